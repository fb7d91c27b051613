//! Classes in a rule: `S -> [a-c]S` is short for three rules.

use smallvec::{SmallVec, smallvec};

use super::side::Sides;
use crate::automata::leading_range;
use crate::diagnostic::{Diagnostic, quoted};
use crate::grammar::Item;
use crate::notation::OtherReading::SignAsOperator;
use crate::notation::class::{is_plainly_class, leading_shorthand};
use crate::notation::{Layout, Notation};

impl<'t> Sides<'_, '_, 't> {
    /// The rows of items that a side stands for: one for each way to choose from its classes.
    pub fn rows(&mut self, text: &'t str) -> Result<SmallVec<[Vec<Item>; 1]>, Diagnostic> {
        self.classes.clear();
        let mut rows: SmallVec<[Vec<Item>; 1]> = smallvec![self.items(text)?];
        // From the right, so that the places of the other classes hold.
        while let Some((place, symbols)) = self.classes.pop() {
            self.reader.layout = Layout::Other;
            let mut longer = SmallVec::new();
            for (&symbol, row) in symbols.iter().flat_map(|symbol| rows.iter().map(move |row| (symbol, row))) {
                self.reader.budget.spend(128 + 16 * row.len())?;
                longer.push([&row[..place], &[Item::Terminal(symbol)], &row[place..]].concat());
            }
            rows = longer;
        }
        Ok(rows)
    }

    /// Reads the class with which a text starts, if any, and gives its length. `place` items stand before it.
    #[inline]
    pub(super) fn class(&mut self, text: &'t str, place: usize) -> Result<Option<usize>, Diagnostic> {
        let Some((class, sign)) = self.leading_class(text) else { return Ok(None) };
        let span = self.outline.span(class);
        // In a grammar of sums, `a-b` is three symbols.
        if self.reader.uses(sign) && !self.reader.reads_as(SignAsOperator, span) {
            return Ok(None);
        }
        if sign == '-' && self.reader.known().is_none() {
            let doubt = Diagnostic::guess(format!("{} was read as a range", quoted(class)));
            self.reader.report(doubt.at(span).help("put a range in square brackets, and a terminal in double quotes"));
        }
        let symbols = self.reader.class(class, span)?;
        self.classes.push((place, symbols));
        Ok(Some(class.len()))
    }

    /// The class with which a text starts, and the sign that makes it one.
    #[inline]
    fn leading_class(&self, text: &'t str) -> Option<(&'t str, char)> {
        if text.starts_with('[') {
            // In some books `[ab]` is an optional part.
            let class = &text[..self.reader.class_length(text)?];
            let is_class = is_plainly_class(class) || self.reader.options.notation == Notation::Posix;
            return (is_class && self.defined(class).is_none()).then_some((class, '['));
        }
        if leading_shorthand(text).is_some() {
            return Some((&text[..2], '\\'));
        }
        let (range, rest) = leading_range(text)?;
        let is_terminal = |end: &char| {
            let name = end.to_string();
            self.defined(&name).is_none() && (self.reader.knows(&name) || !end.is_uppercase())
        };
        (is_terminal(range.start()) && is_terminal(range.end())).then(|| (&text[..text.len() - rest.len()], '-'))
    }
}
