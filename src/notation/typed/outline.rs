//! A text's declarations, and the lines that are left when they are taken out.

use super::declaration::{Declaration, Finder, split_line};
use super::keys::{Key, key};
use super::tuple;
use crate::automata::Alphabet;
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::Reader;
use crate::notation::label::EMPTY_SIGNS;
use crate::notation::names::{group_length, inside, items, unquoted};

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
    /// The parts of `(Q, Σ, δ, q0, F)` or `(V, Σ, P, S)`.
    pub tuple: Vec<&'t str>,
    /// What the parts of an automaton's tuple give.
    pub roles: Vec<(Key, &'t str)>,
}

/// Whether a line is as short and plain as `q1 a q2`. Most lines of a long text are.
#[inline]
fn is_plainly_body(line: &str) -> bool {
    let bytes = line.as_bytes();
    let first_word = bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
    let is_short_or_numbered = first_word > 0 && (first_word < 3 || bytes[first_word - 1].is_ascii_digit());
    // A sign counts for as much as the third space, which would also rule the line out.
    let weight = |byte: &u8| usize::from(*byte == b' ') + 3 * usize::from(matches!(byte, b':' | b'='));
    is_short_or_numbered
        && bytes.get(first_word) == Some(&b' ')
        && bytes.iter().map(weight).sum::<usize>() < 3
        && !bytes[first_word..].starts_with(b" is ")
}

/// In a long list of moves, such as `q10000 a q10001`.
const USUAL_LINE_LENGTH: usize = 16;

impl<'t> Outline<'t> {
    pub fn new(reader: &mut Reader, text: &'t str) -> Result<Self, Diagnostic> {
        let body = Vec::with_capacity(text.len() / USUAL_LINE_LENGTH + 32);
        let mut outline = Outline { text, body, ..Outline::default() };
        let (mut finder, mut unread) = (Finder::new(text), text.trim_start_matches('\n'));
        while !unread.is_empty() {
            reader.budget.spend(32)?;
            let (line, rest) = split_line(unread);
            unread = if is_plainly_body(line) {
                outline.body.push(line);
                rest
            } else {
                outline.line(reader, &mut finder, line)?.unwrap_or(rest)
            };
        }
        outline.declare_tuple(reader)?;
        Ok(outline)
    }

    pub fn span(&self, part: &str) -> Span {
        Span::of(part, self.text)
    }

    /// The part of an automaton's tuple that gives this.
    pub fn in_tuple(&self, key: Key) -> Option<&'t str> {
        self.roles.iter().find(|(role, _)| *role == key).map(|&(_, part)| part)
    }

    /// Whether something is declared that only an automaton has.
    pub fn declares_automaton(&self) -> bool {
        !self.accept.is_empty() || !self.outputs.is_empty() || !self.roles.is_empty()
    }

    /// The text from the start of one part to the end of a later one.
    pub fn between(&self, first: &str, last: &str) -> &'t str {
        &self.text[self.span(first).to(self.span(last)).range()]
    }

    /// Takes in one line. A declaration may end before or after it does, and so gives what follows.
    fn line(
        &mut self,
        reader: &mut Reader,
        finder: &mut Finder<'t>,
        line: &'t str,
    ) -> Result<Option<&'t str>, Diagnostic> {
        let bare = line.trim();
        if bare.is_empty() {
            return Ok(None);
        }
        if let Some(rest) = self.tuple(reader, finder, bare)? {
            return Ok(Some(rest));
        }
        let opened = bare
            .strip_prefix('{')
            .filter(|rest| rest.starts_with(['Q', 'K']) && rest[1..].trim_start().starts_with('='));
        if let Some(declaration) = finder.declaration(reader, opened.unwrap_or(bare))? {
            if finder.may_run_together(&declaration, bare) {
                let doubt = Diagnostic::guess("this was read as one statement, but it may be parts of two");
                reader.report(doubt.at(self.span(bare)).help("write `start:` and `accept:` each on a line of its own"));
            }
            finder.note(declaration.key);
            return self.declare(reader, declaration).map(Some);
        }
        self.body.push(line);
        Ok(None)
    }

    fn add_lines(&mut self, text: &'t str) {
        self.body.extend(text.lines().filter(|line| !line.trim().is_empty()));
    }

    /// Reads `M = (Q, Σ, δ, q0, F)`, and gives what follows it.
    fn tuple(
        &mut self,
        reader: &mut Reader,
        finder: &mut Finder<'t>,
        line: &'t str,
    ) -> Result<Option<&'t str>, Diagnostic> {
        let Some((open, is_name)) = tuple::opening(line).filter(|_| self.tuple.is_empty()) else { return Ok(None) };
        let Some((group, rest)) = finder.group(reader, &line[open..])? else { return Ok(None) };
        let Some(parts) = tuple::parts(group, is_name) else { return Ok(None) };
        if parts.len() > 5 {
            let error = Diagnostic::unsupported("this tuple has more than the five parts of a finite automaton");
            let help =
                "pushdown automata and Turing machines cannot be read; write a Mealy or Moore machine as a table";
            return Err(error.at(self.span(line)).help(help));
        }
        if let Some(body) = tuple::body(&parts) {
            self.add_lines(body);
        }
        (self.roles, self.tuple) = (tuple::roles(&parts), parts);
        finder.note_tuple(&self.roles);
        let (tail, below) = split_line(rest);
        if tuple::only_introduces(tail) {
            return Ok(Some(below));
        }
        let rest = rest.trim_start_matches([',', '.', ';', ':', ' ']);
        let rest = ["where", "with"].iter().find_map(|word| rest.strip_prefix(word)).unwrap_or(rest);
        Ok(Some(rest.trim_start_matches(':')))
    }

    /// Takes the states and the alphabet of an automaton's tuple, where it spells them out.
    fn declare_tuple(&mut self, reader: &mut Reader) -> Result<(), Diagnostic> {
        let [states, alphabet] =
            [Key::States, Key::Alphabet].map(|key| self.in_tuple(key).filter(|set| set.starts_with('{')));
        self.states.extend(states);
        self.doubt_tuple(reader);
        alphabet.map_or(Ok(()), |set| self.declare_alphabet(reader, set))
    }

    fn doubt_tuple(&self, reader: &mut Reader) {
        if let Some(part) = tuple::promised_moves(&self.tuple).filter(|_| self.body.is_empty()) {
            let doubt = Diagnostic::guess("no transitions were found for this part of the tuple").at(self.span(part));
            reader.report(doubt.help("list them below the tuple, as in `δ(q0, a) = q1`"));
        }
        let [states, start, accept] =
            [Key::States, Key::Start, Key::Accept].map(|key| self.in_tuple(key).unwrap_or_default());
        if start.starts_with('{') && items(inside(states, '{').unwrap_or_default()).any(|state| state == accept) {
            let doubt = Diagnostic::guess("this set was read as the start states, and not as the accepting states");
            reader.report(doubt.at(self.span(start)).help("write the tuple in the order (Q, Σ, δ, q0, F)"));
        }
    }

    /// Keeps a declaration, and gives the text that follows it.
    fn declare(&mut self, reader: &mut Reader, declaration: Declaration<'t>) -> Result<&'t str, Diagnostic> {
        let Declaration { key, value, rest } = declaration;
        match key {
            Key::Start => self.start.push(value),
            Key::Accept => self.accept.push(value),
            Key::StartAndAccept => [&mut self.start, &mut self.accept].into_iter().for_each(|list| list.push(value)),
            Key::States => self.states.push(value),
            Key::Output => self.outputs.push(value),
            Key::Alphabet => self.declare_alphabet(reader, value)?,
            Key::Body => self.add_lines(value),
            Key::Aside => {}
        }
        // Each declaration that shares a line makes us look at the rest of that line again.
        reader.budget.spend(4 * split_line(rest).0.len())?;
        let parted = rest.trim_start_matches([',', ';', ' ']);
        Ok(if key == Key::Body && value.is_empty() { rest } else { parted.strip_prefix(".\n").unwrap_or(parted) })
    }

    fn declare_alphabet(&self, reader: &mut Reader, value: &str) -> Result<(), Diagnostic> {
        let (mut names, span) = (symbols(value), self.span(value));
        // Some put ε in the set of symbols, but a plain list means what it says.
        if value.starts_with('{') {
            names.retain(|name| name.strip_prefix(EMPTY_SIGNS) != Some(""));
        }
        if names.iter().any(|name| matches!(name.as_str(), "..." | "…" | "..")) {
            let error = Diagnostic::unsupported("an alphabet with dots cannot be read");
            return Err(error.at(span).help("list every symbol"));
        }
        reader.declare(names, span)
    }
}

/// The symbols of `a b`, `{a, b}`, `(a+b)` or `ab`.
fn symbols(value: &str) -> Vec<String> {
    let list = ['{', '[', '(']
        .into_iter()
        .find_map(|open| inside(value, open))
        .filter(|list| value.starts_with(['{', '[']) || !list.is_empty());
    let choices: Vec<&str> = list.unwrap_or(value).split(['+', '|', '∪']).map(str::trim).collect();
    if choices.len() > 1 && choices.iter().all(|name| !name.is_empty() && name.chars().all(char::is_alphanumeric)) {
        return choices.into_iter().map(String::from).collect();
    }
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
    let value = lines.find(|(phrase, _)| key(phrase) == Some(Key::Alphabet))?.1.trim();
    let end = group_length(value).or_else(|| value.find(" # ")).unwrap_or(value.len());
    let is_markup =
        |name: &str| name.len() > 1 && name.contains(['\\', '$', '_']) || name.contains(|sign| sign >= '\u{2000}');
    let (mut alphabet, has_quotes) = (Alphabet::default(), value.contains('"'));
    for name in symbols(&value[..end]).iter().take(1000).filter(|name| has_quotes || !is_markup(name)) {
        alphabet.intern(name);
    }
    Some(alphabet)
}
