//! A text's declarations, and the lines that are left when they are taken out.

use super::keys::{Key, LONGEST_KEY, key, letter_key};
use crate::automata::Alphabet;
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::Reader;
use crate::notation::label::EMPTY_SIGNS;
use crate::notation::names::{group_length, inside, items, outside_brackets, pieces, unquoted};

/// Every field holds slices of `text`. A key may be declared several times, and the values add up.
#[derive(Default)]
pub struct Outline<'t> {
    pub text: &'t str,
    /// Lines that are not blank, with their indentation: a table's first cell may be empty.
    pub body: Vec<&'t str>,
    pub start: Vec<&'t str>,
    pub accept: Vec<&'t str>,
    pub states: Vec<&'t str>,
    pub outputs: Vec<&'t str>,
    pub epsilon: Option<&'t str>,
    /// The parts of `(Q, Σ, δ, q0, F)` or `(V, Σ, P, S)`.
    pub tuple: Vec<&'t str>,
    /// Whether the start is declared as `initial q0`, as in formats that put the symbol last.
    pub has_bare_initial: bool,
}

/// One declaration, and what follows it.
struct Declaration<'t> {
    key: Key,
    value: &'t str,
    rest: &'t str,
}

struct Scanner<'r, 'a, 't> {
    reader: &'r mut Reader<'a>,
    outline: Outline<'t>,
    /// Whether `Q = …` and `F = …` are declarations, and not equations.
    has_letter_keys: Option<bool>,
    /// Words that might have been keys, but are the names of states.
    state_words: Vec<&'t str>,
    /// Whether a search for a closing bracket has run to the end of the text. None is repeated.
    has_unclosed_bracket: bool,
}

impl<'t> Outline<'t> {
    pub fn new(reader: &mut Reader, text: &'t str) -> Result<Self, Diagnostic> {
        let outline = Outline { text, body: Vec::with_capacity(32), ..Outline::default() };
        let mut scanner =
            Scanner { reader, outline, has_letter_keys: None, state_words: Vec::new(), has_unclosed_bracket: false };
        scanner.lines(text)?;
        scanner.tuple_alphabet()?;
        Ok(scanner.outline)
    }

    pub fn span(&self, part: &str) -> Span {
        Span::of(part, self.text)
    }

    /// The text from the start of one part to the end of a later one.
    pub fn between(&self, first: &str, last: &str) -> &'t str {
        &self.text[self.span(first).to(self.span(last)).range()]
    }

    pub fn is_one_word(&self) -> bool {
        matches!(self.body[..], [line] if !line.trim().contains(' '))
    }
}

#[inline]
fn split_line(text: &str) -> (&str, &str) {
    memchr::memchr(b'\n', text.as_bytes()).map_or((text, &text[text.len()..]), |end| (&text[..end], &text[end + 1..]))
}

/// Whether a line is as short and plain as `q1 a q2`. Most lines of a long text are.
#[inline]
fn is_plainly_body(line: &str) -> bool {
    let bytes = line.as_bytes();
    let first_word = bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
    let is_short_or_numbered = first_word < 3 || bytes[first_word - 1].is_ascii_digit();
    first_word > 0
        && is_short_or_numbered
        && bytes.get(first_word) == Some(&b' ')
        && bytes
            .iter()
            .fold(0, |seen, byte| seen + usize::from(*byte == b' ') + 9 * usize::from(matches!(byte, b':' | b'=')))
            < 3
        && !line[first_word..].starts_with(" is ")
}

impl<'t> Scanner<'_, '_, 't> {
    fn lines(&mut self, mut text: &'t str) -> Result<(), Diagnostic> {
        while !text.is_empty() {
            self.reader.budget.spend(32)?;
            let (line, rest) = split_line(text);
            if is_plainly_body(line) {
                self.outline.body.push(line);
                text = rest;
                continue;
            }
            let bare = self.without_bullet(line.trim());
            let from_bare = &text[Span::of(bare, text).start()..];
            text = if bare.is_empty() {
                rest
            } else if let Some(rest) = self.tuple(bare, from_bare)? {
                rest
            } else if let Some(declaration) = self.declaration(bare, from_bare)? {
                self.declare(declaration)?
            } else {
                self.outline.body.push(if bare.len() < line.trim().len() { bare } else { line });
                rest
            };
        }
        Ok(())
    }

    /// Takes off `- `, `· ` or `2. `, where these cannot be part of a regex.
    fn without_bullet(&self, line: &'t str) -> &'t str {
        let after_number = line.trim_start_matches(|first: char| first.is_ascii_digit());
        let numbered = after_number.strip_prefix(['.', ')']).filter(|_| after_number.len() < line.len());
        let bulleted = || line.strip_prefix(['-', '·']).filter(|_| !self.reader.uses('-'));
        let is_item =
            |rest: &&str| rest.starts_with(' ') && (rest.contains([':', '=', '>']) || !self.outline.start.is_empty());
        numbered.or_else(bulleted).filter(is_item).map_or(line, str::trim_start)
    }

    /// The length of the group with which `text` starts, which may run over several lines.
    fn group(&mut self, text: &str) -> Option<usize> {
        let length = if self.has_unclosed_bracket { None } else { group_length(text) };
        self.has_unclosed_bracket |= length.is_none() && text.starts_with(['{', '[', '(']);
        length
    }

    fn has_letter_keys(&mut self) -> bool {
        let text = self.outline.text;
        let has = |parts: &[&str]| parts.iter().any(|part| text.contains(part));
        !self.outline.tuple.is_empty()
            || *self.has_letter_keys.get_or_insert_with(|| {
                has(&["->", "δ", "Δ", "elta("]) || has(&["F = {", "F={", "F:"]) && has(&["Q", "tart", "nitial"])
            })
    }

    fn key(&mut self, phrase: &str) -> Option<Key> {
        let phrase = phrase.trim();
        key(phrase).or_else(|| letter_key(phrase).filter(|_| self.has_letter_keys()))
    }

    /// Reads `M = (Q, Σ, δ, q0, F)`, and gives what follows it.
    fn tuple(&mut self, line: &'t str, text: &'t str) -> Result<Option<&'t str>, Diagnostic> {
        let Some(open) = line.bytes().take(LONGEST_KEY).position(|byte| byte == b'(') else { return Ok(None) };
        let lead = line[..open].trim_end();
        let starts_well =
            line[open + 1..].trim_start().starts_with(['{', 'Q', 'K', 'V', 'N', 'Σ']) || line.ends_with('(');
        if !starts_well || !(lead.is_empty() || lead.ends_with(['=', ':'])) || !self.outline.tuple.is_empty() {
            return Ok(None);
        }
        self.reader.budget.spend(text.len().min(1 << 16))?;
        let Some(length) = self.group(&text[open..]) else { return Ok(None) };
        let parts: Vec<&str> = pieces(&text[open + 1..open + length - 1], |sign| sign == ',').take(8).collect();
        if parts.len() < 4 || !parts.iter().any(|part| *part == "Σ" || part.starts_with('{')) {
            return Ok(None);
        }
        if parts.len() > 5 {
            let error = Diagnostic::unsupported("this tuple has more than the five parts of a finite automaton");
            let help =
                "pushdown automata and Turing machines cannot be read; write a Mealy or Moore machine as a table";
            return Err(error.at(self.outline.span(line)).help(help));
        }
        let is_body = |set: &&str| set.contains("->") || set.contains('=') || parts.len() == 5 && set.starts_with('(');
        let bodies = parts.iter().skip(2).filter_map(|part| inside(part, '{')).filter(is_body);
        self.outline.body.extend(bodies.take(1).flat_map(str::lines).filter(|line| !line.trim().is_empty()));
        self.outline.tuple = parts;
        let rest = text[open + length..].trim_start_matches([',', '.', ';', ':', ' ']);
        Ok(Some(
            ["where", "with"].iter().find_map(|word| rest.strip_prefix(word)).unwrap_or(rest).trim_start_matches(':'),
        ))
    }

    /// Declares the alphabet of a five-tuple: the one of its first two sets that lacks the start.
    fn tuple_alphabet(&mut self) -> Result<(), Diagnostic> {
        let [first, second, third, fourth, _] = self.outline.tuple[..] else { return Ok(()) };
        let holds_start = |set| items(inside(set, '{').unwrap_or_default()).any(|name| name == third || name == fourth);
        let is_swapped = first == "Σ" || second == "Q" || holds_start(second) && !holds_start(first);
        let (states, alphabet) = if is_swapped { (second, first) } else { (first, second) };
        self.outline.states.extend(states.starts_with('{').then_some(states));
        if alphabet.starts_with('{') { self.declare_alphabet(alphabet) } else { Ok(()) }
    }

    /// `line` is the first line of `text`.
    fn declaration(&mut self, line: &'t str, text: &'t str) -> Result<Option<Declaration<'t>>, Diagnostic> {
        let rest = &text[line.len()..];
        if let Some(at) = line.bytes().take(LONGEST_KEY).position(|byte| matches!(byte, b':' | b'=')) {
            let (phrase, value) = (&line[..at], &line[at + 1..]);
            // In `q0: a -> q1` and `start: a -> q1` a state heads its moves.
            let lists_moves = |key| {
                matches!(key, Key::Start | Key::Accept)
                    && value
                        .split([';', ':', '='])
                        .next()
                        .is_some_and(|part| part.contains("->") && !part.contains('('))
            };
            if let Some(key) = self.key(phrase).filter(|&key| !lists_moves(key)) {
                return Ok(Some(self.value(key, value, &text[at + 1..])));
            }
            return Ok(marks(value).map(|key| Declaration { key, value: phrase.trim(), rest }));
        }
        if let Some((left, right)) = [" is ", " are "].iter().find_map(|verb| line.split_once(verb)) {
            let declared = key(left).map(|key| (key, right)).or_else(|| Some((marks(right)?, left)));
            return Ok(declared.map(|(key, value)| Declaration {
                key,
                value: value.trim().trim_end_matches('.'),
                rest,
            }));
        }
        self.without_sign(line, rest)
    }

    /// Reads `start q0`, and a heading such as `Transitions`.
    fn without_sign(&mut self, line: &'t str, rest: &'t str) -> Result<Option<Declaration<'t>>, Diagnostic> {
        if !line.starts_with(|first: char| first.is_ascii_alphabetic()) || line.contains(['>', '|']) {
            return Ok(None);
        }
        if line.len() < LONGEST_KEY && key(line) == Some(Key::Body) && !rest.trim_start().is_empty() {
            return Ok(Some(Declaration { key: Key::Body, value: &line[..0], rest }));
        }
        let (word, mut value) = line.split_once([' ', '\t']).unwrap_or((line, &line[line.len()..]));
        let is_terse = || self.outline.text.starts_with("initial ") || self.outline.text.contains("\ninitial ");
        let key = match key(word) {
            _ if self.state_words.contains(&word) => return Ok(None),
            Some(key @ (Key::Start | Key::Accept)) => key,
            Some(key @ (Key::States | Key::Alphabet | Key::Epsilon)) => {
                self.reader.budget.spend(self.outline.text.len())?;
                if word != "alphabet" && !is_terse() {
                    return Ok(None);
                }
                key
            }
            _ => return Ok(None),
        };
        if let Some(names) = ["state ", "states ", "State ", "States "].iter().find_map(|noun| value.strip_prefix(noun))
        {
            value = names;
        } else {
            self.reader.budget.spend(self.outline.text.len())?;
            let words = self.outline.text.split(|sign: char| !sign.is_alphanumeric() && sign != '_');
            if value.is_empty() && self.outline.start.is_empty()
                || words.filter(|other| *other == word).nth(1).is_some()
            {
                self.state_words.push(word);
                return Ok(None);
            }
        }
        self.outline.has_bare_initial |= word == "initial";
        Ok(Some(Declaration { key, value: value.trim(), rest }))
    }

    /// Finds where a value ends: `line` is the rest of the line, and `text` all that follows the sign.
    fn value(&mut self, key: Key, line: &'t str, text: &'t str) -> Declaration<'t> {
        let line = if line.starts_with("**") && key == Key::Body { &line[2..] } else { line }.trim();
        let text = &text[Span::of(line, text).start()..];
        let group = self.group(text);
        if key == Key::Body {
            let is_wrapped = |&length: &usize| {
                let inner = &text[1..length - 1];
                let lists =
                    inner.contains("->") || inner.contains(')') && inner.contains(',') && self.has_letter_keys();
                text.starts_with('{')
                    && lists
                    && !text[length..].trim_start_matches(' ').starts_with([',', '-']) | inner.contains("->")
            };
            let length = group.filter(is_wrapped).unwrap_or(0);
            let value = text.get(1..length.saturating_sub(1)).unwrap_or(&text[..0]);
            return Declaration { key, value, rest: &text[length..] };
        }
        let line = &text[..line.len().max(group.unwrap_or(0))];
        let end = if key == Key::Output { line.find(';').unwrap_or(line.len()) } else { self.value_end(line) };
        Declaration { key, value: line[..end].trim_end().trim_end_matches([',', '.']), rest: &text[end..] }
    }

    /// A value ends at a `;`, or where the next declaration or move on its line begins.
    fn value_end(&mut self, line: &str) -> usize {
        if memchr::memchr3(b';', b':', b'=', line.as_bytes()).is_none() {
            return line.len();
        }
        let Some((at, sign)) = outside_brackets(line).find(|(_, sign)| matches!(sign, ';' | ':' | '=')) else {
            return line.len();
        };
        if sign == ';' {
            let is_list = items(&line[at..]).take(3).count() == line[at..].split(';').skip(1).take(3).count();
            return if is_list && !line.contains([':', '=', '>', '(']) { line.len() } else { at };
        }
        let gaps = outside_brackets(&line[..at])
            .filter(|&(gap, sign)| matches!(sign, ' ' | ',' | '\t') && at - gap < LONGEST_KEY);
        let gaps: Vec<usize> = gaps.map(|(gap, _)| gap).collect();
        // "q0, accept states" must keep its `q0`, though that word may stand in a key.
        let is_key = |phrase: &str| {
            phrase.trim().len() <= 3 || phrase.split_whitespace().next().is_some_and(|first| first.len() > 2)
        };
        let mut phrases = gaps.into_iter().map(|gap| (gap, &line[gap + 1..at]));
        let next = phrases
            .find(|&(_, phrase)| phrase.trim().starts_with("δ(") || is_key(phrase) && self.key(phrase).is_some());
        next.map_or(line.len(), |(gap, _)| gap)
    }

    /// Keeps a declaration, and gives the text that follows it.
    fn declare(&mut self, Declaration { key, mut value, mut rest }: Declaration<'t>) -> Result<&'t str, Diagnostic> {
        if value.is_empty() && matches!(key, Key::Start | Key::Accept | Key::States | Key::Alphabet) {
            // The value may stand alone on the next line.
            let (next, after) = split_line(split_line(rest).1);
            let is_set = inside(next.trim(), '{').is_some();
            if is_set
                || next.len() > 1
                    && next.starts_with(char::is_alphabetic)
                    && next.trim().chars().all(char::is_alphanumeric)
                    && self.key(next).is_none()
            {
                (value, rest) = (next.trim(), after);
            }
        }
        let outline = &mut self.outline;
        match key {
            Key::Start => outline.start.push(value),
            Key::Accept => outline.accept.push(value),
            Key::StartAndAccept => {
                [&mut outline.start, &mut outline.accept].into_iter().for_each(|list| list.push(value))
            }
            Key::States => outline.states.push(value),
            Key::Output => outline.outputs.push(value),
            Key::Epsilon => outline.epsilon = Some(value),
            Key::Alphabet => self.declare_alphabet(value)?,
            Key::Body => outline.body.extend(value.lines().filter(|line| !line.trim().is_empty())),
            Key::Aside => {}
        }
        // Each declaration that shares a line makes us look at the rest of that line again.
        self.reader.budget.spend(split_line(rest).0.len())?;
        let parted = rest.trim_start_matches([',', ';', ' ']);
        Ok(if key == Key::Body && value.is_empty() { rest } else { parted.strip_prefix(".\n").unwrap_or(parted) })
    }

    fn declare_alphabet(&mut self, value: &str) -> Result<(), Diagnostic> {
        let span = self.outline.span(value);
        let mut names = symbols(value);
        // Some list ε with the symbols, but a first line that was written for us means what it says.
        if value.starts_with('{') {
            names.retain(|name| name.strip_prefix(EMPTY_SIGNS) != Some(""));
        }
        if names.iter().any(|name| matches!(name.as_str(), "..." | "…" | "..")) {
            return Err(Diagnostic::unsupported("an alphabet with dots cannot be read")
                .at(span)
                .help("list every symbol"));
        }
        self.reader.declare(names, span)
    }
}

/// The marks that "the start state" or "accepting" give to a state.
fn marks(phrase: &str) -> Option<Key> {
    key(phrase.trim().trim_end_matches('.')).filter(|key| matches!(key, Key::Start | Key::Accept | Key::StartAndAccept))
}

/// The symbols of `a b`, `{a, b}` or `ab`.
fn symbols(value: &str) -> Vec<String> {
    let list = inside(value, '{').or_else(|| inside(value, '['));
    let names: Vec<&str> = items(list.unwrap_or(value)).collect();
    match names[..] {
        [word] if list.is_none() && unquoted(word).is_none() => word.chars().map(String::from).collect(),
        _ => names.into_iter().map(|name| unquoted(name).unwrap_or(name.into()).into_owned()).collect(),
    }
}

/// Lines at the top in which an alphabet is looked for before the text is tidied.
const HEAD_LINES: usize = 12;

/// The symbols of an `alphabet:` line that tidying would otherwise change, such as `#` or a Cyrillic `а`.
pub fn announced_alphabet(source: &str) -> Option<Alphabet> {
    let mut lines = source.lines().take(HEAD_LINES).filter_map(|line| line.split_once([':', '=']));
    let (_, value) = lines.find(|(phrase, _)| key(phrase) == Some(Key::Alphabet))?;
    let value = value.trim();
    let value =
        group_length(value).map_or_else(|| value.split(" # ").next().unwrap_or(value), |length| &value[..length]);
    let is_markup =
        |name: &str| name.len() > 1 && name.contains(['\\', '$', '_']) || name.contains(|sign| sign >= '\u{2000}');
    let mut alphabet = Alphabet::default();
    for name in symbols(value).iter().take(1000).filter(|name| value.contains('"') || !is_markup(name)) {
        alphabet.intern(name);
    }
    Some(alphabet)
}
