//! The signs of a regex: everything in it that is no symbol, letter or name.

use super::lexer::TOKEN_COST;
use super::{Lexer, Token};
use crate::automata::Symbol;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::notation::label::spells_empty;
use crate::notation::names::{quotation_length, unquoted};

/// The length of `<eps>` or `<epsilon>`, if the `<` starts one.
fn angled_empty(after: &str) -> Option<usize> {
    let length = after.bytes().take(12).position(|byte| byte == b'>')?;
    (length > 1 && spells_empty(&after[..length])).then_some(length + 2)
}

impl<'t> Lexer<'_, '_, 't> {
    pub(super) fn sign(&mut self, sign: char) -> Result<(), Diagnostic> {
        let (length, after) = (sign.len_utf8(), &self.rest[sign.len_utf8()..]);
        let is_at_start = matches!(self.tokens.last(), None | Some((Token::Or | Token::Open(_), _)));
        match sign {
            '*' => self.push(Token::repeat(0, None), 1),
            '+' => self.push(Token::Plus, 1),
            '?' if self.is_posix() && matches!(self.tokens.last(), Some((Token::Plus | Token::Power(_), _))) => {
                self.guess(Token::repeat(0, Some(1)), 1, "optional, not as lazy")
            }
            '?' => self.push(Token::repeat(0, Some(1)), 1),
            '|' | '∪' | '∨' => self.union(length),
            ',' | ';' if self.brackets.last() == Some(&'{') => self.push(Token::Or, 1),
            ',' | '/' => self.guess(Token::Or, 1, "union"),
            '(' if after.starts_with("?:") => self.open('(', 3),
            '(' if after.starts_with('?') => Err(self.unsupported(2, "look-arounds and flags")),
            '(' => self.open('(', 1),
            '{' => self.brace(),
            '[' => self.square_bracket(),
            ')' => self.close('('),
            ']' => self.close('['),
            '}' => self.close('{'),
            '$' if self.is_end_anchor(after) => self.anchor(is_at_start),
            '_' | '$' | '&' | '^' | '€' if self.stands_alone(after) => self.guess(Token::Empty, length, "ε"),
            '<' if let Some(length) = angled_empty(after) => self.push(Token::Empty, length),
            '^' if is_at_start && !after.starts_with(['*', '+', '{']) => self.anchor(false),
            '^' => self.exponent(),
            '∅' => self.push(Token::Nothing, length),
            '!' if after.starts_with('(') => self.guess(Token::Empty, 1, "ε, not as complement"),
            '!' => self.push(Token::Empty, 1),
            '.' if !self.is_posix() && after.starts_with('.') => {
                Err(self.dots(self.rest.len() - after.trim_start_matches('.').len()))
            }
            '.' if !self.is_posix() && after.starts_with(['*', '+']) => {
                self.needs_alphabet(1)?;
                self.guess(Token::Any, 1, "any symbol")
            }
            '.' if !self.is_posix() => self.push(Token::Dot, 1),
            '·' => self.push(Token::Dot, length),
            '×' => self.guess(Token::Dot, length, "concatenation"),
            'Σ' | '.' | '~' | '¬' => {
                self.needs_alphabet(length)?;
                self.push(if matches!(sign, 'Σ' | '.') { Token::Any } else { Token::Not }, length)
            }
            '&' | '∩' | '∧' => self.push(Token::And, length),
            '∖' => self.push(Token::Minus, length),
            '-' if self.follows_operand() => self.guess(Token::Minus, 1, "set difference"),
            '\\' => self.backslash(after),
            '"' | '\'' => self.quotation(sign),
            '…' => Err(self.dots(length)),
            _ => Err(self.unknown(sign)),
        }
    }

    /// A sign from beyond the keyboard may be some book's spelling of one that we know.
    fn unknown(&mut self, sign: char) -> Diagnostic {
        let code = if sign.is_ascii() && !"<>:=".contains(sign) { Code::Syntax } else { Code::Unsupported };
        let shown = quoted(&sign.escape_debug().to_string());
        let help = match self.reader.known() {
            Some(known) => format!("the symbols are {known}, and the signs are + * ( ) ε ∅"),
            None => "if it is a symbol, put it in double quotes or give the alphabet".to_owned(),
        };
        let error = Diagnostic::new(code, format!("{shown} is neither a symbol nor a sign of a regex"));
        error.at(self.take(sign.len_utf8())).help(help)
    }

    fn dots(&mut self, length: usize) -> Diagnostic {
        self.unsupported(length, "dots that stand for more of the same")
    }

    fn close(&mut self, bracket: char) -> Result<(), Diagnostic> {
        self.brackets.pop();
        self.push(Token::Close(bracket), 1)
    }

    fn is_end_anchor(&self, after: &str) -> bool {
        let before = &self.outline.text[..self.outline.span(self.rest).start()];
        let ends = after.trim_start().is_empty() || after.starts_with('|') || self.is_posix() && after.starts_with(')');
        ends && (before.ends_with('^') || !matches!(self.tokens.last(), None | Some((Token::Or | Token::Open(_), _))))
    }

    /// An anchor adds nothing, since a regex always describes whole words. With nothing between them, `^$` is ε.
    fn anchor(&mut self, is_empty_word: bool) -> Result<(), Diagnostic> {
        let span = self.take(1);
        self.tokens.extend(is_empty_word.then_some((Token::Empty, span)));
        Ok(())
    }

    /// Whether a sign is one whole alternative, as in `(a+_)`.
    fn stands_alone(&self, after: &str) -> bool {
        let next = after.trim_start().chars().next();
        let follows_union = matches!(self.tokens.last(), Some((Token::Or | Token::Plus, _)));
        let starts_union = matches!(self.tokens.last(), None | Some((Token::Open(_), _)));
        let is_before_union = matches!(next, Some('+' | '|' | '∪')) && !self.rest.starts_with("^+");
        is_before_union && (follows_union || starts_union) || follows_union && next == Some(')')
    }

    fn needs_alphabet(&mut self, length: usize) -> Result<(), Diagnostic> {
        self.reader.every_symbol(self.outline.span(&self.rest[..length])).map(drop)
    }

    /// Pushes symbols as one operand: a word, or a choice among them.
    fn push_group(&mut self, symbols: &[Symbol], is_choice: bool, length: usize) -> Result<(), Diagnostic> {
        self.reader.budget.spend(TOKEN_COST * symbols.len())?;
        let span = self.take(length);
        let bracket = if is_choice { '{' } else { '(' };
        self.tokens.push((Token::Open(bracket), span));
        for (at, &symbol) in symbols.iter().enumerate() {
            self.tokens.extend((is_choice && at > 0).then_some((Token::Or, span)));
            self.tokens.push((Token::Symbol(symbol), span));
        }
        self.tokens.push((Token::Close(bracket), span));
        Ok(())
    }

    /// A class such as `[a-c]`, or a bracket like any other.
    fn square_bracket(&mut self) -> Result<(), Diagnostic> {
        let is_operator = |sign| "[(){}+|*∪∨ε·".contains(sign) && !self.reader.uses(sign);
        let end = self.rest[1..].find(|sign| sign == ']' || sign == '[' || !self.is_posix() && is_operator(sign));
        let Some(inner) =
            end.map(|end| &self.rest[1..=end]).filter(|inner| self.rest[1 + inner.len()..].starts_with(']'))
        else {
            if self.rest.starts_with("[[:") {
                return Err(self.unsupported(self.rest.len(), "named classes"));
            }
            let doubt = Diagnostic::guess("`[` and `]` were read as brackets, not as a class of symbols");
            self.reader.report(doubt.at(self.outline.span(&self.rest[..1])).help("write `(` and `)`"));
            return self.open('[', 1);
        };
        let (length, span) = (inner.len() + 2, self.outline.span(&self.rest[..inner.len() + 2]));
        let symbols = self.reader.class(inner, span).inspect_err(|_| self.rest = &self.rest[length..])?;
        if !self.is_posix() && symbols.len() > 1 && !inner.contains(['-', ',', '^']) {
            let doubt = format!("{} was read as a choice of one symbol, not as a word", quoted(&self.rest[..length]));
            self.reader
                .report(Diagnostic::guess(doubt).at(span).help("write `(a+b)` for a choice, or `(ab)` for a word"));
        }
        self.push_group(&symbols, true, length)
    }

    /// Set difference, or an escape.
    fn backslash(&mut self, after: &'t str) -> Result<(), Diagnostic> {
        let Some(next) = after.chars().next() else { return self.guess(Token::Minus, 1, "set difference") };
        let length = 1 + next.len_utf8();
        let is_symbol = self.reader.knows(&after[..next.len_utf8()]);
        let letters = &after[..after.bytes().take_while(u8::is_ascii_alphabetic).count()];
        let is_command = self.reader.known().map_or(letters.len() > 3, |known| known.spell(letters).is_none());
        match next {
            'd' if !is_symbol && (self.is_posix() || letters.len() == 1 && is_command) => {
                let digits = self.reader.class("0-9", self.outline.span(&self.rest[..2]))?;
                self.push_group(&digits, true, 2)
            }
            _ if next.is_ascii_punctuation() && (is_symbol || self.is_posix()) => {
                self.take(1);
                let symbol = self.symbol(1);
                self.push(Token::Symbol(symbol), 1)
            }
            '1'..='9' if self.is_posix() => Err(self.unsupported(length, "back-references")),
            _ if is_command && self.names.longest_prefix(after).is_none() => {
                Err(self.unsupported(1 + letters.len(), &quoted(&self.rest[..=letters.len()])))
            }
            _ => self.push(Token::Minus, 1),
        }
    }

    fn quotation(&mut self, quote: char) -> Result<(), Diagnostic> {
        let length = quotation_length(self.rest);
        let Some((length, inner)) = length.and_then(|length| Some((length, unquoted(&self.rest[..length])?))) else {
            if quote == '\'' && self.follows_operand() {
                return Err(self.unsupported(1, "a prime after a regex"));
            }
            let error = Diagnostic::syntax(format!("this `{quote}` is never closed")).at(self.take(1));
            return Err(error.help("add the second quote, or remove this one"));
        };
        let word = self.reader.quoted_word(&inner, self.outline.span(&self.rest[..length]));
        self.push_group(&word, false, length)
    }
}
