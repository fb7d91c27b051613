//! Automata that are stored as lists of states and moves, in which a label is exactly what it says.

mod doty;
mod json;
mod lines;
mod tree;

pub(super) use doty::FORMAT as DOTY;
pub(super) use json::FORMAT as JSON;
pub(super) use lines::{ATT, GAMBATOOLS, MATA};

use crate::automata::{StateId, Word};
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::language::Object;
use crate::notation::Reader;
use crate::notation::draft::Draft;
use crate::notation::label::Dialect;

/// A name or symbol, and where it stands.
type Name<'a> = (&'a str, Span);

/// A machine whose file may list its states before it uses them.
struct Listing<'r, 'o> {
    reader: &'r mut Reader<'o>,
    draft: Draft,
    has_listed_states: bool,
}

impl<'r, 'o> Listing<'r, 'o> {
    fn new(reader: &'r mut Reader<'o>, symbols: &[Name], states: &[Name]) -> Result<Self, Diagnostic> {
        let span = symbols.first().map(|(_, span)| *span).unwrap_or_default();
        reader.declare(symbols.iter().map(|(name, _)| name).filter(|name| !name.is_empty()), span)?;
        let mut draft = Draft::new(reader);
        states.iter().for_each(|&(name, span)| _ = draft.state(name, span));
        Ok(Self { reader, draft, has_listed_states: !states.is_empty() })
    }

    fn state(&mut self, (name, span): Name) -> StateId {
        if self.has_listed_states && self.draft.find(name).is_none() {
            let doubt = Diagnostic::guess(format!("{} is not in the list of states, and was added", quoted(name)));
            self.reader.report(doubt.at(span).help("check its spelling"));
        }
        self.draft.state(name, span)
    }

    fn mark(&mut self, starts: &[Name], accepting: &[Name]) {
        for &name in starts {
            let id = self.state(name);
            self.draft.marks(id).start = true;
        }
        for &name in accepting {
            let id = self.state(name);
            self.draft.marks(id).accepting = true;
        }
    }

    /// The one word of a label. A fault is reported, and refuses the file in the end.
    fn word(&mut self, (label, span): Name) -> Word {
        let choices = self.reader.label(label, &Dialect::DATA, span).map_err(|error| self.reader.report(error));
        choices.ok().and_then(|mut choices| choices.pop()).map(|choice| choice.word).unwrap_or_default()
    }

    fn connect(&mut self, from: Name, word: Word, output: Option<&str>, to: Name) -> Result<(), Diagnostic> {
        self.reader.budget.spend(64 + from.0.len() + to.0.len() + 4 * word.len() + output.map_or(0, str::len))?;
        let (source, target) = (self.state(from), self.state(to));
        self.draft.add_move(source, word, output.map(str::to_owned), target, to.1);
        Ok(())
    }

    fn finish(self, how_to_start: &str) -> Result<Object, Diagnostic> {
        self.draft.finish(self.reader, how_to_start)
    }
}

#[cfg(test)]
mod tests;
