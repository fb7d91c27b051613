//! Whether the `*`, `+`, `-` or `>` that starts a line is Markdown's, or a part of an answer.

use crate::automata::Alphabet;

pub struct Bullets<'t> {
    alphabet: Option<&'t Alphabet>,
    /// Whether a list may begin or go on here. Under a line of text, the sign may mark a state.
    is_expected: bool,
    /// Whether the line above stopped as in the middle of a regex, so that a `+` is union.
    is_in_regex: bool,
}

impl<'t> Bullets<'t> {
    /// At the start of a paragraph.
    pub fn new(alphabet: Option<&'t Alphabet>) -> Self {
        Self { alphabet, is_expected: true, is_in_regex: false }
    }

    /// Takes note of a line, which `is_listed` if it is an item, a heading or a quotation.
    pub fn pass(&mut self, line: &str, is_listed: bool) {
        let last = line.split_whitespace().next_back().unwrap_or_default().trim_start_matches('`');
        let ends_in_regex = last.chars().all(|sign| self.is_symbol(sign) || "()*+|ελ".contains(sign));
        self.is_in_regex = ends_in_regex && !(is_listed && line.trim_start().starts_with('+'));
        self.is_expected = is_listed || line.trim_end().ends_with(':');
    }

    pub fn is_bullet(&self, line: &str) -> bool {
        let is_plain = self.is_expected || line.starts_with('-') || line.contains(['$', '`']) || line.contains("**");
        let is_notation = line.starts_with(|sign| self.is_symbol(sign) || sign == '+' && self.is_in_regex);
        is_plain && !is_notation && !self.is_marked_row(line)
    }

    /// Whether a line is a row of a table, with the marks of its state. In a list of moves, a symbol comes second.
    fn is_marked_row(&self, line: &str) -> bool {
        let row = line.trim_start_matches(['*', '>', ' ']).trim_end();
        let cells = || row.split([' ', '\t', '|']).filter(|cell| !cell.is_empty());
        let is_cell = |cell: &str| cell.chars().all(|sign| sign.is_alphanumeric() || "{},_-∅".contains(sign));
        let is_aligned = row.contains(['\t', '|']) || row.contains("  ");
        let has_shape = if cells().nth(1).is_some_and(|second| second.chars().all(|sign| self.is_symbol(sign))) {
            // States that are numbers may look like symbols.
            is_aligned && row.starts_with(char::is_numeric)
        } else {
            is_aligned || cells().all(|cell| cell.len() < 4)
        };
        line.starts_with(['*', '>']) && cells().nth(2).is_some() && cells().all(is_cell) && has_shape
    }

    fn is_symbol(&self, sign: char) -> bool {
        self.alphabet.is_some_and(|alphabet| alphabet.uses(sign))
    }
}
