//! Text to objects and back, one file a format.
//!
//! The kind of a text is told from its content. Files saved by tools are tried first, each by its
//! [`Format`]; anything else is taken for something that a person typed.

mod class;
mod condition;
mod draft;
mod drawn;
mod ids;
mod label;
pub mod names;
mod options;
mod other_readings;
mod partition;
mod positions;
mod reader;
mod syntax;
mod typed;
mod vocabulary;
pub mod write;

pub use condition::read_condition;
pub use drawn::read_figure;
pub use label::spells_empty;
pub use names::canonical_name;
pub use options::{Labels, Notation, Options};
pub use other_readings::{Alternative, OtherReading};
pub use partition::read_partition;
use reader::Reader;
pub use syntax::{Syntax, is_usual_extension};
pub use typed::{Key, Part, is_keyword, is_usual_nonterminal, marks};
pub use vocabulary::is_posix_operator;

use std::sync::Arc;

use crate::automata::{Alphabet, Word};
use crate::budget::Budget;
use crate::condition::Condition;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::language::{Form, Object};
use crate::tidy;

/// One file format.
struct Format {
    syntax: Syntax,
    /// Whether a text is meant to be in this format, however broken. Every answer passes through
    /// here, so this must be quick on other texts.
    recognises: fn(&str) -> bool,
    /// Reads the text. Spans point into it. Errors that need not stop the reading go to
    /// [`Reader::report`]; they refuse the text just as a returned one does.
    read: fn(&mut Reader, &str) -> Result<Object, Diagnostic>,
}

/// How an edit to the object may be spliced into its text.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Layout {
    /// Each node's span is its own text, without its brackets.
    Regex,
    /// Each rule's span is one alternative.
    Grammar,
    /// Each move's span is its whole line.
    EdgeList,
    /// Each move's span is its target.
    Table,
    /// Spans only show where to look: drawings, LaTeX, named parts, equations.
    Other,
}

/// A text that was understood.
#[derive(Clone, Debug)]
pub struct Reading {
    /// Its alphabet is the given one in order, then any other symbols by code point.
    pub object: Object,
    /// The decoded source, with `\n` line ends. All spans point into it.
    pub text: String,
    pub syntax: Syntax,
    pub layout: Layout,
    /// Whether the first row of a table was taken for the start state, since none was named.
    pub assumes_start: bool,
    /// The other readings that could give another language.
    pub alternatives: Vec<Alternative>,
    /// Notes and doubts, located; never errors.
    pub diagnostics: Vec<Diagnostic>,
    /// The condition of which the object is the minimal DFA, if the text is one.
    pub condition: Option<Arc<Condition>>,
}

impl Reading {
    /// The object's form, unless it was written in a notation that is a form of its own.
    pub fn form(&self) -> Form {
        match self.syntax {
            Syntax::Equations => Form::Equations,
            Syntax::SetBuilder => Form::SetBuilder,
            _ => self.object.form(),
        }
    }
}

/// A text that was not understood.
#[derive(Clone, Debug)]
pub struct Refusal {
    /// As much of the source as could be decoded.
    pub text: String,
    /// Located, with at least one error.
    pub diagnostics: Vec<Diagnostic>,
}

impl Refusal {
    /// The error that decides what becomes of the answer. Our own failings come before the author's.
    #[cfg(test)]
    pub fn code(&self) -> crate::diagnostic::Code {
        use crate::diagnostic::Code;
        let found = |code: &Code| self.diagnostics.iter().any(|diagnostic| diagnostic.code == *code);
        [Code::Limit, Code::Unsupported].into_iter().find(found).unwrap_or(Code::Syntax)
    }

    pub fn without_text(error: impl Into<Diagnostic>) -> Self {
        Self { text: String::new(), diagnostics: vec![error.into()] }
    }
}

fn saved_format(text: &str) -> Option<&'static Format> {
    drawn::FORMATS.iter().find(|format| (format.recognises)(text))
}

/// The syntax of a text that a tool saved or that draws a picture. What a person types has none here.
pub fn saved_syntax(text: &str) -> Option<Syntax> {
    saved_format(text).map(|format| format.syntax)
}

/// Reads one object, in any notation. The text has `\n` line ends, and no title or prose.
pub fn read_text(text: &str, options: &Options, budget: &mut Budget) -> Result<Reading, Refusal> {
    budget.limits().allow_size(text.len()).map_err(Refusal::without_text)?;
    let mut reader = Reader::new(options, budget);
    let outcome = match saved_format(text) {
        Some(format) => {
            reader.syntax = format.syntax;
            (format.read)(&mut reader, text)
        }
        None => typed::read(&mut reader, text).map(|mut object| {
            object.machine_mut().into_iter().for_each(|machine| positions::apply(text, machine));
            object
        }),
    };
    reader.finish(outcome, text.to_owned())
}

/// Reads one word. Nothing at all, `ε` and its other spellings are the empty word, unless the
/// alphabet spells them.
pub fn read_word(text: &str, alphabet: &Alphabet) -> Result<Word, Diagnostic> {
    if let Some(word) = alphabet.spell(text) {
        return Ok(word);
    }
    let plain = tidy::plain(text, Some(alphabet));
    let bare = &*names::unquoted(&plain).unwrap_or(plain.as_str().into());
    alphabet.spell(bare).or_else(|| label::spells_empty(bare).then(Word::new)).ok_or_else(|| {
        Diagnostic::syntax(format!("{} is not a word over the alphabet {alphabet}", quoted(text)))
            .at(Span::new(0..text.len()))
            .help("use only those symbols, or write ε for the empty word")
    })
}
