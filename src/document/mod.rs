//! Any container as one list of blocks. Nothing here knows of automata or of problems.
//!
//! A container is told from its content, never from its name.

mod block;
mod counting;
mod formatted;
mod latex;
mod markdown;
mod notebook;
mod paged;
pub mod pasted;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
pub mod typst;
mod writer;

use std::sync::Arc;

pub use self::block::{Block, Element};
use self::counting::Counting;
pub use self::counting::roman_value;
use self::latex::Latex;
use self::writer::Writer;
use crate::automata::Alphabet;
use crate::budget::Budget;
use crate::decode::{Decoded, decode};
use crate::diagnostic::Diagnostic;
use crate::pdf;

/// Gives the bytes of another file that was handed in, by the name under which a document asks for it.
pub type Files<'a> = &'a dyn Fn(&str) -> Option<Vec<u8>>;

/// For a document that stands alone.
pub const NO_FILES: Files = &|_| None;

#[derive(Clone, Debug)]
pub struct Document {
    pub blocks: Vec<Block>,
    /// What had to be guessed about the whole file, such as its encoding.
    pub remarks: Vec<Diagnostic>,
    /// The file, if its pages can be shown.
    pub pdf: Option<Arc<[u8]>>,
}

/// A file, before it is taken apart.
pub enum Source<'b> {
    Text(Decoded),
    Office(&'b [u8]),
    RichText(&'b [u8]),
    Pdf(&'b [u8]),
    /// A PDF that is open already.
    #[cfg(any(fuzzing, test))]
    Pages(&'b [pdf::Page]),
}

impl<'b> Source<'b> {
    /// The alphabet helps to choose among old code pages.
    ///
    /// # Errors
    /// Refuses pictures and other files that hold no text we can read, naming their kind.
    pub fn open(bytes: &'b [u8], alphabet: Option<&Alphabet>, budget: &Budget) -> Result<Self, Diagnostic> {
        budget.limits().allow_size(bytes.len())?;
        Ok(match bytes {
            [b'P', b'K', 3, 4, ..] => Self::Office(bytes),
            [b'{', b'\\', b'r', b't', b'f', ..] => Self::RichText(bytes),
            _ if pdf::recognises(bytes) => Self::Pdf(bytes),
            _ => Self::Text(decode(bytes, alphabet)?),
        })
    }

    /// The text, unless its container's own signs stand all through it.
    pub fn plain(&self) -> Option<&Decoded> {
        match self {
            Self::Text(decoded) if !notebook::recognises(&decoded.text) && !formatted::is_html(&decoded.text) => {
                Some(decoded)
            }
            _ => None,
        }
    }

    /// The signs of the alphabet are never markup.
    pub fn read(&self, alphabet: Option<&Alphabet>, files: Files, budget: &mut Budget) -> Result<Document, Diagnostic> {
        let (mut writer, mut remarks) = (Writer::default(), Vec::new());
        writer.line = 1;
        match self {
            Self::Office(zipped) => formatted::office(zipped, &mut writer, budget)?,
            Self::RichText(bytes) => formatted::rtf(bytes, &mut writer, budget)?,
            Self::Pdf(bytes) => paged::read(&pdf::pages(bytes, budget.limits())?.all, &mut writer, budget)?,
            #[cfg(any(fuzzing, test))]
            Self::Pages(pages) => paged::read(pages, &mut writer, budget)?,
            Self::Text(Decoded { text, diagnostics }) => {
                remarks.clone_from(diagnostics);
                let mut latex = Latex::new(&mut writer, files, budget);
                match text {
                    _ if notebook::recognises(text) => notebook::read(text, alphabet, &mut latex),
                    _ if formatted::is_html(text) => formatted::html(text, latex.writer, latex.budget),
                    _ if typst::recognises(text) => typst::read(text, latex.writer, latex.budget),
                    _ if latex::recognises(text) => latex.print(text),
                    _ => markdown::read(text, alphabet, &mut latex),
                }?;
            }
        }
        let blocks = writer.finish();
        // Pays for the outline too, which keeps a copy of each block with its full number.
        budget.spend(2000 * blocks.len())?;
        let pdf = if let Self::Pdf(bytes) = *self { Some(bytes.into()) } else { None };
        Ok(Document { blocks, remarks, pdf })
    }
}
