//! What starts with a backslash in a regex: an escape, a class, an anchor, or set difference.

use super::{Lexer, Token};
use crate::diagnostic::{Diagnostic, quoted};
use crate::notation::OtherReading::{BackslashAsLatex, SignAsSymbol};
use crate::notation::class::{leading_escape, leading_shorthand};

impl Lexer<'_, '_, '_> {
    pub(super) fn backslash(&mut self) -> Result<(), Diagnostic> {
        let after = &self.rest[1..];
        let letters = &after[..after.bytes().take_while(u8::is_ascii_alphabetic).count()];
        let is_command = self.reader.known().map_or(letters.len() > 3, |known| known.spell(letters).is_none());
        let is_name = self.names.longest_prefix(after).is_some();
        match after.chars().next() {
            None => self.guess(Token::Minus, 1, "set difference"),
            _ if letters.len() > 1 && !is_name && self.reader.is_empty_word(letters) => {
                self.without_empty_word(letters)
            }
            _ if self.is_shorthand(letters, is_name) => {
                let symbols = self.reader.class(&self.rest[..2], self.span_ahead(2))?;
                self.push_group(&symbols, true, 2)
            }
            Some('b') if self.is_word_boundary(letters) => {
                self.take(2);
                Ok(())
            }
            _ if let Some(sign) = leading_escape(self.rest).filter(|sign| self.is_escaped(sign)) => {
                let symbol = self.reader.symbol(sign, self.span_ahead(2));
                self.push(Token::Symbol(symbol), 2)
            }
            Some('1'..='9') if self.is_posix() => Err(self.unsupported(2, "back-references")),
            _ if is_command && !is_name => {
                Err(self.unsupported(1 + letters.len(), &quoted(&self.rest[..=letters.len()])))
            }
            _ => self.push(Token::Minus, 1),
        }
    }

    fn is_escaped(&self, sign: &str) -> bool {
        self.reader.knows(sign) || self.is_posix() || self.is_anchored && sign == "."
    }

    /// Reads the backslash of `Σ*\eps`.
    fn without_empty_word(&mut self, name: &str) -> Result<(), Diagnostic> {
        if self.reader.reads_as(BackslashAsLatex, self.span_ahead(1)) || !self.follows_operand() {
            return self.push(Token::Empty, 1 + name.len());
        }
        self.guess(Token::Minus, 1, "set difference, not as the start of a LaTeX command")
    }

    /// Whether the letters after a backslash start with a class. In a textbook, `Σ*\d` may take a symbol away.
    fn is_shorthand(&mut self, letters: &str, is_name: bool) -> bool {
        if leading_shorthand(self.rest).is_none() {
            return false;
        }
        let (letter, more) = letters.split_at(1);
        let could_be_operand = is_name || self.reader.has_seen(letter);
        if !self.is_posix() && (could_be_operand || !more.is_empty() && self.reader.spelt(more).is_none()) {
            return false;
        }
        let is_beyond_doubt = !could_be_operand && (self.reader.known().is_some() || self.is_posix() && letter == "d");
        is_beyond_doubt || !self.reader.reads_as(SignAsSymbol, self.span_ahead(2))
    }

    /// Whether a `\b` stands at either end. In a textbook, a last one that has no partner may take `b` away.
    fn is_word_boundary(&mut self, letters: &str) -> bool {
        if self.is_at_start() {
            return self.is_anchored || letters == "b" || self.reader.spelt(&letters[1..]).is_some();
        }
        let after = self.rest[2..].trim_start();
        let is_at_end = after.is_empty() || after.starts_with(['|', '$']);
        is_at_end
            && (self.is_anchored || self.is_posix() || !self.reader.has_seen("b"))
            && !self.reader.reads_as(SignAsSymbol, self.span_ahead(2))
    }
}
