//! A cursor that replaces parts of a text and remembers where they were.

use crate::automata::Alphabet;
use crate::diagnostic::{Diagnostic, Span};

/// Bytes between a pair of quotes. The bound keeps the search for the second one cheap.
const LONGEST_QUOTE: usize = 1000;

/// The length, quotes included, of the `"quoted"` text with which a text starts.
pub fn quoted_length(text: &str) -> Option<usize> {
    let mut escaped = false;
    let mut inner = text.strip_prefix('"')?.bytes().take(LONGEST_QUOTE).take_while(|&byte| byte != b'\n');
    let closes = |byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    };
    inner.position(closes).map(|length| length + 2)
}

/// One replacement: where it stands in the new text, and what it took the place of.
struct Edit {
    new: Span,
    old: Span,
}

/// The replacements of one pass, in order.
pub struct Origins(Vec<Edit>);

impl Origins {
    /// The old span of a new one. Text that was deleted next to it is left out.
    pub fn of(&self, span: Span) -> Span {
        let last_before = |limit: usize| self.0[..self.0.partition_point(|edit| edit.new.start() < limit)].last();
        let start = match last_before(span.start() + 1) {
            Some(edit) if span.start() < edit.new.end() => edit.old.start(),
            Some(edit) => span.start() - edit.new.end() + edit.old.end(),
            None => span.start(),
        };
        let end = last_before(span.end())
            .map_or(span.end(), |edit| edit.old.end() + span.end().saturating_sub(edit.new.end()));
        Span::new(start..end.max(start))
    }

    pub fn replacements(&self) -> Vec<Span> {
        self.0.iter().map(|edit| edit.new).collect()
    }
}

/// Diagnostics kept from one pass.
const MOST_DIAGNOSTICS: usize = 20;

pub struct Rewriter<'a> {
    pub source: &'a str,
    pub alphabet: Option<&'a Alphabet>,
    at: usize,
    /// How much of the source `new` accounts for.
    copied: usize,
    new: String,
    edits: Vec<Edit>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Rewriter<'a> {
    pub fn new(source: &'a str, alphabet: Option<&'a Alphabet>) -> Self {
        Self { source, alphabet, at: 0, copied: 0, new: String::new(), edits: Vec::new(), diagnostics: Vec::new() }
    }

    pub fn before(&self) -> &'a str {
        &self.source[..self.at]
    }

    pub fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    /// Whether the alphabet has a use for this character.
    pub fn is_symbol(&self, character: char) -> bool {
        self.alphabet.is_some_and(|alphabet| alphabet.uses(character))
    }

    /// Moves to the next character outside quotes whose first byte is wanted.
    pub fn seek(&mut self, wanted: impl Fn(u8) -> bool) -> Option<char> {
        loop {
            self.at += self.rest().bytes().position(|byte| byte == b'"' || wanted(byte))?;
            match self.rest().chars().next()? {
                '"' => self.at += quoted_length(self.rest()).unwrap_or(1),
                found => return Some(found),
            }
        }
    }

    pub fn keep(&mut self, length: usize) {
        self.at += length;
    }

    pub fn replace(&mut self, length: usize, with: &str) {
        self.new.push_str(&self.source[self.copied..self.at]);
        let new = Span::new(self.new.len()..self.new.len() + with.len());
        self.edits.push(Edit { new, old: Span::new(self.at..self.at + length) });
        self.new.push_str(with);
        self.at += length;
        self.copied = self.at;
    }

    pub fn drop_line(&mut self) {
        self.replace(self.rest().find('\n').unwrap_or(self.rest().len()), "");
    }

    /// Reports something about the next `length` bytes.
    pub fn report(&mut self, length: usize, found: impl FnOnce() -> Diagnostic) {
        if self.diagnostics.len() < MOST_DIAGNOSTICS {
            self.diagnostics.push(found().at(Span::new(self.at..self.at + length)));
        }
    }

    /// The new text, unless nothing was replaced.
    pub fn finish(mut self) -> (Option<(String, Origins)>, Vec<Diagnostic>) {
        if self.edits.is_empty() {
            return (None, self.diagnostics);
        }
        self.new.push_str(&self.source[self.copied..]);
        (Some((self.new, Origins(self.edits))), self.diagnostics)
    }
}
