//! What wins where the alphabet spells an operator or a defined name.

use super::exponent::starts_with_count;
use super::{Lexer, Outline, Token};
use crate::notation::OtherReading::{SignAsOperator, SignAsSymbol};
use crate::notation::Reader;
use crate::notation::vocabulary::is_posix_operator;

/// Whether a word before an `=` is a name, though the alphabet spells it. If the text has only one statement, or goes
/// on with lines such as `= ab`, the word is rather a regex that is being rewritten.
pub fn names_a_part(reader: &mut Reader, outline: &Outline, word: &str) -> bool {
    const SAMPLE: usize = 200;
    let mut lines = outline.body.iter().take(SAMPLE);
    let has_several = outline.body.len() > 1 || outline.body[0].bytes().take(SAMPLE).any(|byte| b";,".contains(&byte));
    has_several
        && word.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
        && !lines.any(|line| line.trim_start().starts_with('='))
        && !reader.reads_as(SignAsSymbol, outline.span(word))
}

impl Lexer<'_, '_, '_> {
    /// Whether a name that is also one symbol is the name here. In `L = LR*` it is the symbol.
    pub(super) fn name_beats_symbol(&mut self, place: usize) -> bool {
        let name = self.names.names()[place];
        let between = self.outline.text.get(self.outline.span(name).end()..self.line_start);
        let is_own_definition = between.is_some_and(|between| between.trim() == "=");
        !is_own_definition && !self.reader.reads_as(SignAsSymbol, self.span_ahead(name.len()))
    }

    /// Whether the next symbol, which has this length, is read as an operator instead.
    #[inline]
    pub(super) fn operator_beats_symbol(&mut self, length: usize) -> bool {
        let sign = &self.rest[..length];
        if !is_posix_operator(sign) || !self.could_be_operator(sign) {
            return false;
        }
        let span = self.span_ahead(length);
        match self.is_posix() {
            true => !self.reader.reads_as(SignAsSymbol, span),
            false => self.reader.reads_as(SignAsOperator, span),
        }
    }

    fn could_be_operator(&self, sign: &str) -> bool {
        let follows_operand = self.follows_operand() || matches!(self.tokens.last(), Some((Token::Plus, _)));
        match sign {
            "]" => self.brackets.last() == Some(&'['),
            "}" => self.brackets.last() == Some(&'{'),
            "{" => follows_operand && starts_with_count(self.rest),
            "^" => self.is_at_start() || !self.is_posix() && follows_operand,
            "$" => self.is_end_anchor(&self.rest[1..]),
            _ if self.is_posix() => true,
            "*" | "+" | "?" | "|" => follows_operand,
            "." => self.rest[1..].starts_with(['*', '+']),
            _ => true,
        }
    }
}
