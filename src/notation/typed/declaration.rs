//! One declaration: `start: q0`, `F = {q1}`, `accept q1` or `q0 is the start state`.

use super::keys::{Key, LONGEST_KEY, key, letter_key};
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::Reader;
use crate::notation::names::{group_length, inside, outside_brackets};

pub struct Declaration<'t> {
    pub key: Key,
    pub value: &'t str,
    /// All the text that follows it.
    pub rest: &'t str,
}

/// Finds the declarations of one text.
pub struct Finder<'t> {
    text: &'t str,
    /// Whether `Q = …` and `F = …` are declarations, and not equations, once that has been asked.
    has_letter_keys: Option<bool>,
    /// Words that might have been keys, but are the names of states.
    state_words: Vec<&'t str>,
}

#[inline]
pub fn split_line(text: &str) -> (&str, &str) {
    memchr::memchr(b'\n', text.as_bytes()).map_or((text, &text[text.len()..]), |end| (&text[..end], &text[end + 1..]))
}

/// The marks that "the start state" or "accepting" give to a state.
fn marks(phrase: &str) -> Option<Key> {
    key(phrase.trim().trim_end_matches('.')).filter(|key| matches!(key, Key::Start | Key::Accept | Key::StartAndAccept))
}

impl<'t> Finder<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, has_letter_keys: None, state_words: Vec::new() }
    }

    pub fn expect_letter_keys(&mut self) {
        self.has_letter_keys = Some(true);
    }

    fn has_letter_keys(&mut self) -> bool {
        let has = |parts: &[&str]| parts.iter().any(|part| self.text.contains(part));
        *self.has_letter_keys.get_or_insert_with(|| {
            has(&["->", "δ", "Δ", "delta("]) || has(&["F = {", "F={", "F:"]) && has(&["Q", "start", "Start"])
        })
    }

    fn key(&mut self, phrase: &str) -> Option<Key> {
        let phrase = phrase.trim();
        key(phrase).or_else(|| letter_key(phrase).filter(|_| self.has_letter_keys()))
    }

    /// All the text after a part of it.
    fn after(&self, part: &str) -> &'t str {
        &self.text[Span::of(part, self.text).end()..]
    }

    /// The bracketed group that starts where `part` does, which may run over several lines, and what follows it.
    pub fn group(&self, reader: &mut Reader, part: &str) -> Result<Option<(&'t str, &'t str)>, Diagnostic> {
        if !part.starts_with(['{', '[', '(']) {
            return Ok(None);
        }
        let text = self.after(&part[..0]);
        let length = group_length(text);
        reader.budget.spend(8 * length.unwrap_or(text.len()))?;
        Ok(length.map(|length| text.split_at(length)))
    }

    /// The declaration with which a trimmed line starts.
    pub fn declaration(&mut self, reader: &mut Reader, line: &'t str) -> Result<Option<Declaration<'t>>, Diagnostic> {
        let rest = self.after(line);
        if let Some(at) = line.bytes().take(LONGEST_KEY).position(|byte| matches!(byte, b':' | b'=')) {
            let (phrase, value) = (&line[..at], &line[at + 1..]);
            let value = value.strip_prefix("**").filter(|_| phrase.starts_with("**")).unwrap_or(value).trim_start();
            // In `start: a -> q1` a state of that name heads its moves.
            let lists_moves = || value.split([';', ':', '=', '(']).next().is_some_and(|part| part.contains("->"));
            return match self.key(phrase) {
                Some(Key::Body) => self.body(reader, value).map(Some),
                Some(key) if !lists_moves() => self.value(reader, key, value).map(Some),
                _ => Ok(marks(value).map(|key| Declaration { key, value: phrase.trim(), rest })),
            };
        }
        if let Some((left, right)) = [" is ", " are "].iter().find_map(|verb| line.split_once(verb)) {
            let declared = key(left).map(|key| (key, right)).or_else(|| Some((marks(right)?, left)));
            return Ok(declared.map(|(key, value)| Declaration {
                key,
                value: value.trim().trim_end_matches('.'),
                rest,
            }));
        }
        self.without_sign(reader, line)
    }

    /// Reads `start q0`, and a heading such as `Transitions`.
    fn without_sign(&mut self, reader: &mut Reader, line: &'t str) -> Result<Option<Declaration<'t>>, Diagnostic> {
        let rest = self.after(line);
        if !line.starts_with(|first: char| first.is_ascii_alphabetic()) || line.contains(['>', '|']) {
            return Ok(None);
        }
        if line.len() < LONGEST_KEY && key(line) == Some(Key::Body) && !rest.trim_start().is_empty() {
            return Ok(Some(Declaration { key: Key::Body, value: &line[..0], rest }));
        }
        let (word, value) = line.split_at(line.find([' ', '\t']).unwrap_or(line.len()));
        let is_key = |key: &Key| matches!(key, Key::Start | Key::Accept) || word.eq_ignore_ascii_case("alphabet");
        let Some(key) = key(word).filter(is_key) else { return Ok(None) };
        let value = value.trim_start();
        let names = ["state ", "states ", "State ", "States "].iter().find_map(|noun| value.strip_prefix(noun));
        if names.is_none() && (value.is_empty() && key != Key::Accept || self.is_state(reader, word)?) {
            return Ok(None);
        }
        Ok(Some(Declaration { key, value: names.unwrap_or(value).trim(), rest }))
    }

    /// A word such as `start` is a state's name if it stands in the text more than once.
    fn is_state(&mut self, reader: &mut Reader, word: &'t str) -> Result<bool, Diagnostic> {
        if !self.state_words.contains(&word) {
            reader.budget.spend(self.text.len())?;
            let words = self.text.split(|sign: char| !sign.is_alphanumeric() && sign != '_');
            self.state_words.extend(words.filter(|other| *other == word).nth(1));
        }
        Ok(self.state_words.contains(&word))
    }

    /// Takes the braces off `P = {…}` and `δ = {…}`. Anything else after such a key is an ordinary line.
    fn body(&mut self, reader: &mut Reader, line: &'t str) -> Result<Declaration<'t>, Diagnostic> {
        if let Some((group, rest)) = self.group(reader, line)?
            && let Some(value) = inside(group, '{')
            && (value.contains("->") || value.starts_with(['(', 'δ']) && value.contains(',') && self.has_letter_keys())
        {
            return Ok(Declaration { key: Key::Body, value, rest });
        }
        Ok(Declaration { key: Key::Body, value: &line[..0], rest: self.after(&line[..0]) })
    }

    /// Finds the value that starts with `line`, the rest of its line.
    fn value(&mut self, reader: &mut Reader, key: Key, line: &'t str) -> Result<Declaration<'t>, Diagnostic> {
        let mut value = match self.group(reader, line)? {
            Some((group, _)) if group.len() > line.len() => group,
            _ => line,
        };
        if value.is_empty() {
            // The value may stand alone on the next line.
            let next = split_line(split_line(self.after(line)).1).0.trim_end();
            let is_name = !next.is_empty() && next.chars().all(char::is_alphanumeric) && !reader.knows(next);
            if inside(next.trim_start(), '{').is_some() || is_name && self.key(next).is_none() {
                value = next.trim_start();
            }
        }
        let end = if key == Key::Output { value.find(';').unwrap_or(value.len()) } else { self.value_end(value) };
        let value = &value[..end];
        Ok(Declaration { key, value: value.trim_end().trim_end_matches([',', '.']), rest: self.after(value) })
    }

    /// A value ends at a `;`, or where the next declaration or move on its line begins.
    fn value_end(&mut self, line: &str) -> usize {
        let first_sign = memchr::memchr3(b';', b':', b'=', line.as_bytes())
            .and_then(|_| outside_brackets(line).find(|(_, sign)| matches!(sign, ';' | ':' | '=')));
        let Some((at, sign)) = first_sign else { return line.len() };
        if sign == ';' {
            let is_list = line.split(';').all(|name| name.trim().chars().all(char::is_alphanumeric));
            return if is_list { line.len() } else { at };
        }
        let is_gap = |&(gap, sign): &(usize, char)| matches!(sign, ' ' | ',' | '\t') && at - gap < LONGEST_KEY;
        let starts_next = |&gap: &usize| {
            let phrase = line[gap + 1..at].trim();
            // In `start: q0 accept: q1` the `q0` must stay, though that word may stand in a key.
            let starts_with_name = phrase.split_once(' ').is_some_and(|(first, _)| first.len() <= 2);
            phrase.starts_with("δ(") || !starts_with_name && self.key(phrase).is_some()
        };
        outside_brackets(&line[..at]).filter(is_gap).map(|(gap, _)| gap).find(starts_next).unwrap_or(line.len())
    }
}
