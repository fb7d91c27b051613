//! Text as editors, word processors and LaTeX leave it, to the plain text that the readers expect.
//!
//! Each pass records what it replaced, so that spans lead back to the author's own text. No pass
//! rewrites a character of the alphabet, or anything between double quotes.

mod arrows;
mod commands;
mod frame;
mod latex;
mod macros;
mod rewriter;
mod signs;
mod subscripts;
#[cfg(test)]
mod tests;
mod tex;

use std::borrow::Cow;

pub use commands::{Command, command};
pub use latex::unknown_command;
pub use macros::{COMPUTED, DEEPEST_MACRO, Macros, endless_macro};
pub use rewriter::quoted_length;
use rewriter::{Origins, Rewriter};
pub use tex::{Tex, without_comments};

use crate::automata::Alphabet;
use crate::diagnostic::{Diagnostic, Span};

/// A plain text, and the way back to its source.
pub struct Tidied<'a> {
    pub text: Cow<'a, str>,
    /// Where subscripts stand in `text`, now that their marks are gone. In order.
    pub subscripts: Vec<Span>,
    pub was_latex: bool,
    /// With spans in the source.
    pub diagnostics: Vec<Diagnostic>,
    passes: Vec<Origins>,
}

/// The passes that a text needs, as bits.
mod needs {
    pub const FRAME: u8 = 1;
    pub const LATEX: u8 = 2;
    pub const SIGNS: u8 = 4;
    pub const SUBSCRIPTS: u8 = 8;
    pub const ACCENTS: u8 = 16;

    const BY_BYTE: [u8; 256] = {
        let (mut table, mut byte) = ([0; 256], 0);
        while byte < 256 {
            table[byte] = match byte as u8 {
                b'#' | b'%' | b'`' | b'~' | b'/' => FRAME,
                b'\\' | b'$' => LATEX,
                0xcc | 0xcd => ACCENTS,
                b'=' | 0..9 | 11..32 | 127.. => SIGNS,
                b'_' => SUBSCRIPTS,
                _ => 0,
            };
            byte += 1;
        }
        table
    };

    pub fn of(text: &str) -> u8 {
        text.bytes().fold(0, |needs, byte| needs | BY_BYTE[usize::from(byte)])
    }
}

impl<'a> Tidied<'a> {
    /// Tidies a whole answer. Plain text is only looked at, once.
    pub fn new(source: &'a str, alphabet: Option<&Alphabet>) -> Self {
        Self::by_passes(source, alphabet, u8::MAX)
    }

    /// What a formula prints, given with its `$` signs. Nothing else is changed.
    pub fn maths(formula: &'a str) -> Self {
        let mut tidied = Self::unchanged(formula);
        tidied.pass(None, latex::print);
        tidied
    }

    fn unchanged(source: &'a str) -> Self {
        let (subscripts, diagnostics, passes) = (Vec::new(), Vec::new(), Vec::new());
        Self { text: source.into(), subscripts, was_latex: false, diagnostics, passes }
    }

    fn by_passes(source: &'a str, alphabet: Option<&Alphabet>, allowed: u8) -> Self {
        let mut tidied = Self::unchanged(source);
        let mut needed = needs::of(source);
        if needed & allowed & needs::FRAME != 0 {
            tidied.pass(alphabet, frame::strip);
        }
        if needed & needs::LATEX != 0 {
            tidied.was_latex = tidied.pass(alphabet, latex::print);
        }
        if needed & needs::ACCENTS != 0 {
            tidied.pass(alphabet, signs::compose_accents);
        }
        if needed & needs::SIGNS != 0 && tidied.pass(alphabet, signs::unify) {
            needed |= needs::SUBSCRIPTS;
        }
        if allowed & needs::FRAME != 0 && arrows::are_improvised(&tidied.text, alphabet) {
            tidied.pass(alphabet, arrows::mend);
        }
        if needed & needs::SUBSCRIPTS != 0 && tidied.pass(alphabet, subscripts::unmark) {
            tidied.subscripts = tidied.passes.last().map(Origins::replacements).unwrap_or_default();
        }
        tidied
    }

    /// Runs one pass, and tells whether it changed anything.
    fn pass(&mut self, alphabet: Option<&Alphabet>, pass: fn(&mut Rewriter)) -> bool {
        let mut rewriter = Rewriter::new(&self.text, alphabet);
        pass(&mut rewriter);
        let (rewritten, diagnostics) = rewriter.finish();
        for mut found in diagnostics {
            found.span = found.span.map(|span| self.origin(span));
            self.diagnostics.push(found);
        }
        let Some((text, origins)) = rewritten else { return false };
        self.text = text.into();
        self.passes.push(origins);
        true
    }

    pub fn is_changed(&self) -> bool {
        !self.passes.is_empty()
    }

    /// The part of the source from which a part of the tidied text came.
    pub fn origin(&self, span: Span) -> Span {
        self.passes.iter().rev().fold(span, |span, origins| origins.of(span))
    }
}

/// A fragment such as a label or a name, without markup and trimmed: `$q_{0}$` is `q0`, and
/// `\texttt{a}, \varepsilon` is `a, ε`. Unknown commands stay as they are, backslash and all.
pub fn plain(fragment: &str, alphabet: Option<&Alphabet>) -> String {
    Tidied::by_passes(fragment, alphabet, !needs::FRAME).text.trim().to_owned()
}

/// The Latin letter that a Cyrillic one looks like, or the other way round.
pub fn twin(letter: char) -> Option<char> {
    signs::twins().find_map(|(cyrillic, latin)| match letter {
        _ if letter == cyrillic => Some(latin),
        _ => (letter == latin).then_some(cyrillic),
    })
}
