//! Whatever a person types: regexes, grammars, edge lists and tables.
//!
//! The text is tidied, its declarations (`start: q0`) are taken out, and what is left tells its kind.

mod declaration;
mod dictionary;
mod expression;
mod grammar;
mod keys;
mod machine;
mod outline;
mod part;
#[cfg(test)]
mod signs_tests;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod tuple;

pub use declaration::marks;
pub use keys::{Key, is_keyword};
use outline::Outline;
pub use part::{Part, is_usual_nonterminal};

use super::{Layout, Reader};
use crate::diagnostic::{Diagnostic, Span};
use crate::language::Object;
use crate::tidy::Tidied;

pub fn read(reader: &mut Reader, source: &str) -> Result<Object, Diagnostic> {
    let literals = reader.known().cloned().or_else(|| outline::announced_alphabet(source));
    let mut tidied = Tidied::new(source, literals.as_ref());
    let mut remarks = std::mem::take(&mut tidied.diagnostics);
    let mut outcome = match remarks.iter().position(|found| found.code.is_error()) {
        Some(at) => {
            let error = remarks.remove(at);
            remarks.into_iter().for_each(|found| reader.report(found));
            return Err(error);
        }
        None => read_plain(reader, &tidied),
    };
    if tidied.is_changed() {
        let origin = |span| tidied.origin(span);
        reader.map_spans(&origin);
        match &mut outcome {
            Ok(object) => object.map_spans(&origin),
            Err(error) => error.span = error.span.map(origin),
        }
    }
    if tidied.was_latex {
        reader.layout = Layout::Other;
    }
    remarks.into_iter().for_each(|found| reader.report(found));
    outcome
}

fn read_plain(reader: &mut Reader, tidied: &Tidied) -> Result<Object, Diagnostic> {
    let outline = Outline::new(reader, &tidied.text)?;
    if let Some(grid) = machine::Grid::find(reader, &outline) {
        return machine::read_table(reader, &outline, grid);
    }
    if machine::is_edge_list(reader, &outline) {
        machine::read_edges(reader, &outline)
    } else if let Some(part) = outline.tuple.first().filter(|_| outline.body.is_empty()) {
        let error = Diagnostic::unsupported("this looks like the tuple of a grammar, but no rule was found");
        Err(error.at(outline.span(part)).help("write each rule as `S -> aS`"))
    } else if outline.body.is_empty() {
        let error = Diagnostic::syntax("there is no answer here").at(Span::default());
        Err(error.help("write a regex, a grammar or an automaton; the empty word is ε and the empty set is ∅"))
    } else if grammar::has_rules(reader, &outline) {
        grammar::read(reader, &outline, &tidied.subscripts)
    } else if let Some(line) = machine::stray_row(reader, &outline) {
        let error = Diagnostic::unsupported("this looks like a part of an automaton, but its layout cannot be read");
        Err(error
            .at(outline.span(line))
            .help("write `start: q0` and `accept: q1`, and then each transition as `q0 a q1`"))
    } else {
        expression::read(reader, &outline)
    }
}
