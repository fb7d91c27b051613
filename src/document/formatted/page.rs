//! Collects the printed lines of a formatted document, keeping the formatting that bears on their meaning.

use std::mem::take;

use super::line::{Line, Piece};
use super::row;
use super::style::{Level, Style};
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::Diagnostic;
use crate::document::Element;

/// The bytes kept for a line, a cell, a gap or a picture, here and as a block.
const COST_OF_PART: usize = 400;

pub(super) struct Page<'b> {
    /// The lines of the innermost open cell, or else of the document.
    lines: Vec<Line>,
    open: Line,
    /// The raised or lowered run that is still open.
    run: String,
    run_style: Style,
    rows: Vec<OpenRow>,
    budget: &'b mut Budget,
    /// Once the budget is spent no more parts are kept, and `finish` fails.
    exhausted: Option<Exhausted>,
}

struct OpenRow {
    lines_before: Vec<Line>,
    cells: Vec<Vec<Line>>,
    opens_paragraph: bool,
}

impl<'b> Page<'b> {
    pub fn new(budget: &'b mut Budget) -> Self {
        let (open, run, run_style) = Default::default();
        Self { lines: Vec::new(), open, run, run_style, rows: Vec::new(), budget, exhausted: None }
    }

    fn affords(&mut self, parts: usize) -> bool {
        self.exhausted = self.exhausted.or(self.budget.spend(parts.saturating_mul(COST_OF_PART)).err());
        self.exhausted.is_none()
    }

    /// Makes the open line a heading or an item.
    pub fn label(&mut self, element: Element, number: Option<String>) {
        (self.open.element, self.open.number) = (element, number);
    }

    pub fn write(&mut self, text: &str, style: Style) {
        if style.is_struck {
            self.open.has_struck_text |= !text.trim().is_empty();
            return;
        }
        for stored in text.chars() {
            if style.is_listed && self.open.element == Element::Line {
                self.open.element = Element::Code;
            }
            match style.font.sign(stored) {
                None => self.gap("a character from a symbol font", style),
                Some('\n' | '\u{2028}' | '\u{2029}') => self.break_line(),
                Some('\t') => self.sign('\t', Style { level: Level::Base, ..style }),
                Some('\u{a0}' | '\r') => self.sign(' ', style),
                Some(sign) => self.sign(sign, style),
            }
        }
    }

    fn sign(&mut self, sign: char, style: Style) {
        if !sign.is_whitespace() {
            // Maths is in italics as a matter of course.
            self.open.is_emphasised |= !self.open.has_text && style.is_emphasised && !style.is_formula;
            self.open.is_boxed |= style.is_boxed;
            self.open.has_text = true;
        }
        if style.level != self.run_style.level {
            self.close_run();
        }
        self.run_style = style;
        match style.level {
            Level::Base => self.open.push(sign.encode_utf8(&mut [0; 4]), style.is_formula),
            Level::Raised | Level::Lowered => self.run.push(sign),
        }
    }

    /// Writes the open run as `^{…}` or `_{…}`.
    pub fn close_run(&mut self) {
        let (run, Style { level, is_formula, .. }) = (take(&mut self.run), self.run_style);
        if !run.trim().is_empty() {
            let mark = if level == Level::Raised { '^' } else { '_' };
            self.open.push(&format!("{mark}{{{}}}", run.trim()), is_formula);
        }
        if run.ends_with(char::is_whitespace) {
            self.open.push(" ", is_formula);
        }
    }

    /// Marks the place of something that cannot be read.
    pub fn gap(&mut self, what: &str, style: Style) {
        self.close_run();
        if style.is_struck {
            self.open.has_struck_text = true;
        } else if self.affords(1) {
            self.open.pieces.push(Piece::Gap(what.to_owned()));
            self.open.has_text = true;
        }
    }

    /// Adds a picture that stands in the line, as a letter does.
    pub fn picture(&mut self, name: &str) {
        self.close_run();
        if self.affords(1) {
            self.open.pieces.push(Piece::Picture);
            self.open.pictures.push(name.to_owned());
        }
    }

    /// The shapes that float beside one line count as one picture, since a drawn automaton has dozens.
    pub fn floating_picture(&mut self, name: &str) {
        if self.open.pictures.is_empty() {
            self.open.pictures.push(name.to_owned());
        }
    }

    pub fn is_after_space(&self) -> bool {
        let last = if self.run.is_empty() { self.open.pieces.last().map_or(" ", Piece::text) } else { &self.run };
        last.ends_with(' ')
    }

    /// Ends the line, even an empty one.
    pub fn break_line(&mut self) {
        self.close_run();
        let line = take(&mut self.open);
        if self.affords(1) {
            self.lines.push(line);
        }
    }

    /// Ends the line, unless nothing was written on it. A label goes on waiting for its text.
    pub fn end_line(&mut self) {
        self.close_run();
        if !self.open.pieces.is_empty() || !self.open.pictures.is_empty() || self.open.has_struck_text {
            self.break_line();
        }
    }

    /// Ends the line, even if it has only a label.
    pub fn end_item(&mut self) {
        self.end_line();
        if self.open.is_labelled() { self.break_line() } else { self.open.element = Element::Line }
    }

    pub fn end_paragraph(&mut self) {
        self.end_item();
        self.open.opens_paragraph = true;
    }

    pub fn is_in_row(&self) -> bool {
        !self.rows.is_empty()
    }

    pub fn start_row(&mut self) {
        self.end_item();
        let opens_paragraph = self.open.opens_paragraph;
        self.rows.push(OpenRow { lines_before: take(&mut self.lines), cells: Vec::new(), opens_paragraph });
    }

    pub fn end_cell(&mut self) {
        self.end_item();
        let Some(row) = self.rows.len().checked_sub(1) else { return };
        let cell = take(&mut self.lines);
        // What nested tables hold is laid out once for each of them.
        if self.affords(1 + cell.iter().map(|line| 1 + line.pieces.len()).sum::<usize>()) {
            self.rows[row].cells.push(cell);
        }
    }

    pub fn end_row(&mut self) {
        self.end_item();
        if self.is_in_row() && !self.lines.iter().all(Line::is_blank) {
            self.end_cell();
        }
        if let Some(OpenRow { lines_before, cells, opens_paragraph }) = self.rows.pop() {
            let mut lines = row::lay_out(cells);
            if let Some(first) = lines.first_mut() {
                first.opens_paragraph |= opens_paragraph;
            }
            self.lines = lines_before;
            self.lines.extend(lines);
        }
    }

    pub fn finish(mut self) -> Result<Vec<Line>, Diagnostic> {
        self.end_item();
        while self.is_in_row() {
            self.end_row();
        }
        self.exhausted.map_or(Ok(self.lines), |exhausted| Err(exhausted.into()))
    }
}
