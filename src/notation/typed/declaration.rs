//! One declaration: `start: q0`, `F = {q1}`, `accept q1` or `q0 is the start state`.

use super::keys::{Key, LONGEST_KEY, key, letter_key};
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::Reader;
use crate::notation::names::{group_length, inside, items, outside_brackets};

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
    /// The letters that a tuple gave its parts.
    letters: Vec<(Key, &'t str)>,
    has_start: bool,
    has_accept: bool,
    has_states: bool,
    /// Words that might have been keys, but are the names of states.
    recurring: Vec<&'t str>,
}

#[inline]
pub fn split_line(text: &str) -> (&str, &str) {
    memchr::memchr(b'\n', text.as_bytes()).map_or((text, &text[text.len()..]), |end| (&text[..end], &text[end + 1..]))
}

/// The marks that "the start state" or "accepting" give to a state.
pub fn marks(phrase: &str) -> Option<Key> {
    key(phrase.trim().trim_end_matches('.')).filter(|key| matches!(key, Key::Start | Key::Accept | Key::StartAndAccept))
}

fn split_at_verb(line: &str) -> Option<(&str, &str)> {
    [" is ", " are "].iter().filter_map(|verb| line.split_once(verb)).min_by_key(|(left, _)| left.len())
}

/// In `q0 is the start state and accept: q1`, the words before the colon are more than its key.
fn holds_a_clause(phrase: &str) -> bool {
    phrase.contains(' ')
        && split_at_verb(phrase).is_some_and(|(_, rest)| rest.contains(" and "))
        && marks(phrase).is_some()
}

impl<'t> Finder<'t> {
    pub fn new(text: &'t str) -> Self {
        Self {
            text,
            has_letter_keys: None,
            letters: Vec::new(),
            has_start: false,
            has_accept: false,
            has_states: false,
            recurring: Vec::new(),
        }
    }

    /// Learns the parts of a tuple. Each is spelt out, or is a letter that a later line may explain.
    pub fn note_tuple(&mut self, roles: &[(Key, &'t str)]) {
        let states = roles.iter().find(|(key, _)| *key == Key::States).and_then(|(_, set)| inside(set, '{'));
        for &(key, part) in roles {
            if part.starts_with(['{', '∅']) || items(states.unwrap_or_default()).any(|state| state == part) {
                self.note(key);
            } else {
                self.letters.push((key, part));
            }
        }
        self.has_letter_keys = Some(true);
    }

    /// Learns that a key has been declared.
    pub fn note(&mut self, key: Key) {
        self.has_start |= matches!(key, Key::Start | Key::StartAndAccept);
        self.has_states |= key == Key::States;
        self.has_accept |= matches!(key, Key::Accept | Key::StartAndAccept);
    }

    fn has_letter_keys(&mut self) -> bool {
        let has = |parts: &[&str]| parts.iter().any(|part| self.text.contains(part));
        *self.has_letter_keys.get_or_insert_with(|| {
            has(&["->", "δ", "Δ", "delta("])
                || has(&["F = {", "F={", "F:", "F' = {", "F1 = {"]) && has(&["Q", "start", "Start", "K = {", "s0"])
                || has(&["Q = {", "Q={"]) && has(&["Σ = {", "Σ={"])
                || has(&["= {", "={"]) && has(&["\t", "\n|"])
        })
    }

    fn key(&mut self, phrase: &str) -> Option<Key> {
        let phrase = phrase.trim();
        let in_tuple = self.letters.iter().find(|(_, letter)| *letter == phrase).map(|&(key, _)| key);
        key(phrase).or(in_tuple).or_else(|| letter_key(phrase).filter(|_| self.has_letter_keys()))
    }

    /// Books differ on `T` and `S`. In an automaton, a `T` of states is those that accept, and a set `S` may be all.
    fn by_members(&self, reader: &Reader, letter: &str, usual: Key, value: &str) -> Key {
        let set = group_length(value).and_then(|length| inside(&value[..length], '{'));
        let members = || items(set.unwrap_or(value));
        let is_symbol =
            |name: &str| if reader.known().is_some() { reader.knows(name) } else { name.chars().count() == 1 };
        let is_automaton = || !self.text.contains("->") || self.text.contains('δ');
        match usual {
            _ if key(letter).is_some() || self.letters.iter().any(|(_, given)| *given == letter) => usual,
            Key::Alphabet if letter.starts_with('T') && !members().any(is_symbol) && is_automaton() => Key::Accept,
            Key::Start if letter.starts_with('S') && members().nth(1).is_some() && !self.has_states => Key::States,
            _ => usual,
        }
    }

    /// Whether the phrase before a `:` or `=` is a state that heads its moves, as in `q0: a -> q1`.
    fn heads_moves(&self, phrase: &str, found: Key, value: &str) -> bool {
        let first = value.split([';', ':', '=', '(']).next().unwrap_or_default();
        let has_arrow = |text: &str| text.trim_start_matches("->").contains("->");
        if found == Key::States
            && phrase.split_once(' ').is_some_and(|(noun, name)| noun.eq_ignore_ascii_case("state") && name.len() <= 2)
        {
            return true;
        }
        if key(phrase).is_some() || phrase.starts_with(['δ', 'Δ', 'Σ']) {
            return found != Key::Body && has_arrow(first);
        }
        let is_set = value.starts_with('{') && !value.contains(':');
        let is_declared = match found {
            Key::Start => self.has_start,
            Key::Accept => self.has_accept,
            _ => self.has_start && self.has_accept && !value.contains(['(', ',']),
        };
        is_declared && !is_set || found != Key::Body && has_arrow(first)
    }

    /// All the text after a part of it.
    fn after(&self, part: &str) -> &'t str {
        &self.text[Span::of(part, self.text).end()..]
    }

    /// The bracketed group that starts where `part` does, which may run over several lines, and what follows it.
    pub fn group(&self, reader: &mut Reader, part: &str) -> Result<Option<(&'t str, &'t str)>, Diagnostic> {
        if !part.starts_with(['{', '[', '(', '<']) {
            return Ok(None);
        }
        let text = self.after(&part[..0]);
        let closes = |&(at, sign): &(usize, char)| sign == '>' && !text[..at].ends_with('-');
        let angled = || outside_brackets(text).find(closes).map(|(at, _)| at + 1);
        let length = if text.starts_with('<') { angled() } else { group_length(text) };
        reader.budget.spend(8 * length.unwrap_or(text.len()))?;
        Ok(length.map(|length| text.split_at(length)))
    }

    /// The declaration with which a trimmed line starts.
    pub fn declaration(&mut self, reader: &mut Reader, line: &'t str) -> Result<Option<Declaration<'t>>, Diagnostic> {
        let sign = line.bytes().take(LONGEST_KEY).position(|byte| matches!(byte, b':' | b'='));
        if let Some(at) = sign.filter(|&at| !holds_a_clause(&line[..at])) {
            return self.with_sign(reader, line, at);
        }
        if let Some((left, right)) = split_at_verb(line) {
            return Ok(self.sentence(left, right));
        }
        match line.split_once("->") {
            Some((phrase, value)) => self.with_arrow(reader, phrase.trim(), value.trim()),
            None => self.without_sign(reader, line),
        }
    }

    /// Whether the declaration on a line may hold a piece of the clause before it, or of the one after it.
    pub fn may_run_together(&self, found: &Declaration, line: &str) -> bool {
        let (after, (first, others)) = (self.after(found.value), line.split_once(' ').unwrap_or_default());
        let begins_early = if after.starts_with(" is ") {
            // "q and r, p is the start state"
            found.value.contains(" and ") || outside_brackets(found.value).any(|(_, sign)| matches!(sign, ',' | ';'))
        } else {
            // "is final and the start state is p", or "A and the final state is B"
            first == "is" || others.starts_with("and ") && key(first).is_none() && !after.starts_with(" are ")
        };
        // "p is the start state and the final", above "state is q"
        let ends_late = found.key == Key::StartAndAccept && found.rest.starts_with("\nstate") || line.ends_with(" is");
        begins_early || ends_late
    }

    /// Reads `start: q0`, `F = {q1}` and `q0: start`, whose sign stands `at` this place.
    fn with_sign(
        &mut self,
        reader: &mut Reader,
        line: &'t str,
        at: usize,
    ) -> Result<Option<Declaration<'t>>, Diagnostic> {
        let (phrase, value, rest) = (line[..at].trim(), &line[at + 1..], self.after(line));
        let value = value.strip_prefix("**").filter(|_| phrase.starts_with("**")).unwrap_or(value).trim_start();
        let is_end = phrase.eq_ignore_ascii_case("end") && !self.has_accept && !value.is_empty();
        let key =
            self.key(phrase).map(|key| self.by_members(reader, phrase, key, value)).or(is_end.then_some(Key::Accept));
        // A word that is defined and then used names a part of a regex.
        let may_name_part = line[at..].starts_with('=') && (key == Some(Key::Aside) || is_end || phrase == "begin");
        if may_name_part && self.recurs(reader, phrase)? {
            return Ok(None);
        }
        match key.filter(|&key| !self.heads_moves(phrase, key, value)) {
            Some(Key::Body) => self.body(reader, value).map(Some),
            Some(key) => self.value(reader, key, value).map(Some),
            // A legend such as `* = accepting` names no state.
            None if !phrase.contains(char::is_alphanumeric) && !phrase.contains('∅') => {
                Ok(marks(value).map(|_| Declaration { key: Key::Aside, value, rest }))
            }
            None => Ok(marks(value).map(|key| Declaration { key, value: phrase, rest })),
        }
    }

    /// Reads `q0 is the start state` and `the start state is q0`. Another such clause may follow.
    fn sentence(&self, left: &'t str, right: &'t str) -> Option<Declaration<'t>> {
        let cut = split_at_verb(right).or_else(|| right.split_once([':', '='])).and_then(|(between, _)| {
            let joints = [". ", "; ", " and ", ", "].into_iter().flat_map(|joint| between.match_indices(joint));
            let mut sides = joints.take(8).map(|(at, joint)| (&right[..at], &between[at + joint.len()..]));
            sides.find(|(first, next)| marks(first).is_some() || key(next).is_some())
        });
        let (right, rest) = cut.map_or((right, self.after(right)), |(first, next)| (first, self.after(&next[..0])));
        let (key, value) = key(left).map(|key| (key, right)).or_else(|| Some((marks(right)?, left)))?;
        let value = ["where ", "and "].iter().fold(value.trim(), |value, word| value.trim_start_matches(word));
        Some(Declaration { key, value: value.trim_end_matches('.'), rest })
    }

    /// Reads `start state -> q0`. With one word on the left, this may as well be a rule or a move.
    fn with_arrow(
        &mut self,
        reader: &mut Reader,
        phrase: &'t str,
        value: &'t str,
    ) -> Result<Option<Declaration<'t>>, Diagnostic> {
        let Some(key) = marks(phrase).filter(|_| !value.contains(['>', '|'])) else { return Ok(None) };
        let is_declaration = match phrase.rsplit_once(' ') {
            Some((_, noun)) => self::key(noun) == Some(Key::States),
            None if phrase.contains('-') || self.recurs(reader, phrase)? => false,
            None if key == Key::Start => {
                let has_accept = ["ccept", "inal"].iter().any(|part| self.text.contains(part));
                has_accept && !self.has_start && !reader.knows(value) && self.recurs(reader, value)?
            }
            None => {
                self.has_start
                    && !self.has_accept
                    && !reader.knows(value)
                    && (value.contains(['{', ',']) || self.recurs(reader, value)?)
            }
        };
        Ok(is_declaration.then(|| Declaration { key, value, rest: self.after(value) }))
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
        // `acc` and `acc* + b` are regexes, unless more of an automaton stands around them.
        let bare_lines = || self.text.lines().filter(|line| !line.contains([':', '#']) && !line.trim().is_empty());
        if !self.has_start && rest.trim_start().is_empty() && key == Key::Accept && bare_lines().nth(1).is_none() {
            return Ok(None);
        }
        let value = value.trim_start();
        let names = ["state ", "states ", "State ", "States "].iter().find_map(|noun| value.strip_prefix(noun));
        if names.is_none() && (value.is_empty() && key != Key::Accept || self.recurs(reader, word)?) {
            return Ok(None);
        }
        Ok(Some(Declaration { key, value: names.unwrap_or(value).trim(), rest }))
    }

    /// Whether a word stands in the text more than once. One such as `start` is then a name, and no key.
    fn recurs(&mut self, reader: &mut Reader, word: &'t str) -> Result<bool, Diagnostic> {
        if !self.recurring.contains(&word) {
            reader.budget.spend(self.text.len())?;
            let words = self.text.split(|sign: char| !sign.is_alphanumeric() && sign != '_');
            self.recurring.extend(words.filter(|other| *other == word).nth(1));
        }
        Ok(self.recurring.contains(&word))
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
            Some((group, _)) if group.len() > line.len() && !line.starts_with('<') => group,
            Some((group, _))
                if key == Key::Alphabet && line.starts_with('{') && line[group.len()..].starts_with(',') =>
            {
                group
            }
            _ => line,
        };
        if key != Key::Aside && (value.is_empty() || value.trim_end().ends_with(',')) {
            value = self.with_lines_below(reader, value);
        }
        let end = if key == Key::Output { value.find(';').unwrap_or(value.len()) } else { self.value_end(value) };
        let value = &value[..end];
        // The declarations may all stand in one pair of braces.
        let closes_all = value.ends_with('}') && outside_brackets(value).any(|(at, _)| at + 1 == value.len());
        if closes_all && !reader.uses('}') {
            return Ok(Declaration { key, value: &value[..value.len() - 1], rest: self.after(value) });
        }
        Ok(Declaration { key, value: value.trim_end().trim_end_matches([',', '.']), rest: self.after(value) })
    }

    /// A list that is empty or ends in a comma may go on below, a name or a few on each line.
    fn with_lines_below(&self, reader: &Reader, mut value: &'t str) -> &'t str {
        loop {
            let next = split_line(split_line(self.after(value)).1).0.trim();
            let list = next.strip_prefix("- ").unwrap_or(next);
            let list = list.strip_suffix('.').unwrap_or(list);
            let names: Vec<&str> = list.split(',').map(str::trim).filter(|name| !name.is_empty()).collect();
            let is_name = |name: &&str| name.chars().all(char::is_alphanumeric) && !reader.knows(name);
            // `p,a,q` is a move, and `a,b` the top of a table.
            let is_list = names.len() == 1 || names.len() == 2 && (reader.known().is_some() || list.contains(' '));
            let is_set =
                value.is_empty() && inside(list, '{').is_some_and(|set| items(set).all(|item| !item.starts_with('(')));
            let goes_on = is_set || is_list && names.iter().all(is_name) && key(list).is_none();
            if !goes_on {
                return value;
            }
            let first = if value.is_empty() { list } else { value };
            value = &self.text[Span::of(first, self.text).to(Span::of(list, self.text)).range()];
        }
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
