//! Objects to text, one file a format. What is written reads back as the same language and form.

mod confirm;
mod dot;
mod edges;
mod jflap;
mod json;
mod names;
mod picture;
mod rules;
mod table;
#[cfg(test)]
mod tests;
mod tikz;

pub use confirm::confirmed;
pub use confirm::is_same;
pub use jflap::markup;
pub use picture::{ALPHABET_MARK, sketch};
pub use rules::equations;
pub use table::aligned;
pub use tikz::latex;

use crate::automata::{Machine, Outputs};
use crate::diagnostic::Diagnostic;
use crate::language::Object;
use crate::regex::Regex;

/// A way to write an object down.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Format {
    /// A regex, rules or an edge list.
    Text,
    Table,
    Json,
    Jflap,
    Dot,
    Tikz,
}

/// Writes an object, ending with a line break.
///
/// # Errors
/// Fails if the format cannot hold the object.
pub fn write(object: &Object, format: Format) -> Result<String, Diagnostic> {
    let written = match format {
        Format::Text => Ok(text(object)),
        Format::Jflap => jflap::write(object),
        _ => match object {
            Object::Automaton(automaton) => machine(automaton, None, format),
            Object::Transducer(transducer) => machine(transducer.machine(), Some(transducer.outputs()), format),
            Object::Regex(_) | Object::Grammar(_) => Err(only_machines(object)),
        },
    };
    confirmed(object, written?)
}

/// Why a regex or a grammar cannot be written in a format for machines.
pub fn only_machines(object: &Object) -> Diagnostic {
    Diagnostic::unsupported(format!("this format is only for automata, not {}", object.form()))
        .help("use the format `text` or `jflap`")
}

/// Writes an automaton or, with outputs, a transducer.
///
/// # Errors
/// Fails if the format cannot hold one of its labels.
pub fn machine(machine: &Machine, outputs: Option<&Outputs>, format: Format) -> Result<String, Diagnostic> {
    let drawing = names::Drawing::new(machine, outputs);
    match format {
        Format::Text => Ok(edges::write(&drawing)),
        Format::Table => table::write(&drawing),
        Format::Json => Ok(json::write(&drawing)),
        Format::Jflap => jflap::machine(&drawing),
        Format::Dot => Ok(dot::write(&drawing)),
        Format::Tikz => Ok(tikz::write(&drawing)),
    }
}

/// An edge list, with the positions of the states in a comment.
pub fn with_positions(machine: &Machine, outputs: Option<&Outputs>) -> String {
    let drawing = names::Drawing::new(machine, outputs);
    edges::write(&drawing) + &super::positions::comment(machine, |id| drawing.name(id)).unwrap_or_default()
}

/// The plain notation, to show to people. [`write`] also makes sure that it reads back.
pub fn text(object: &Object) -> String {
    match object {
        Object::Regex(regex) => expression(regex),
        Object::Grammar(grammar) => rules::write(grammar),
        Object::Automaton(machine) => edges::write(&names::Drawing::new(machine, None)),
        Object::Transducer(transducer) => {
            edges::write(&names::Drawing::new(transducer.machine(), Some(transducer.outputs())))
        }
    }
}

fn expression(regex: &Regex) -> String {
    let mut body = format!("{regex}\n");
    // `(start)` would be the mark of a state.
    let is_mark = |rest: &str| rest.split_once(')').is_some_and(|(word, _)| word.len() > 4 && super::is_keyword(word));
    if body.strip_prefix('(').is_some_and(is_mark) {
        body.insert(1, 'ε');
    }
    // `start ∩ p` would declare a state.
    let spells_word = body
        .split(' ')
        .next()
        .is_some_and(|first| regex.alphabet().get(first).is_none() && first.chars().all(char::is_alphabetic));
    if spells_word && matches!(super::Part::of(body.trim_end()), Some(super::Part::Declaration(..))) {
        body.insert(0, 'ε');
    }
    // The first three speak of the alphabet, and without it `q0 ∖ q1` would be a move.
    let needs_alphabet = body.contains(['Σ', '~', '¬', '∩', '∖']);
    // Symbols may happen to spell the first word of some tool's file.
    names::alphabet_line(regex.alphabet(), needs_alphabet || super::saved_syntax(&body).is_some()) + &body
}
