//! The signs of a regex: everything in it that is no symbol, letter or name.

use super::lexer::TOKEN_COST;
use super::{Lexer, Token};
use crate::automata::Symbol;
use crate::diagnostic::{Diagnostic, quoted};
use crate::notation::OtherReading::{DotAsConcatenation, SignAsSymbol};
use crate::notation::names::{quotation_length, unquoted};
use crate::notation::vocabulary::{Meaning, Sureness, spells_empty};

/// The length of `<eps>` or `<epsilon>`, if the `<` starts one.
fn angled_empty(after: &str) -> Option<usize> {
    let length = after.bytes().take(12).position(|byte| byte == b'>')?;
    (length > 1 && spells_empty(&after[..length])).then_some(length + 2)
}

impl<'t> Lexer<'_, '_, 't> {
    pub(super) fn sign(&mut self, sign: char) -> Result<(), Diagnostic> {
        let (length, after) = (sign.len_utf8(), &self.rest[sign.len_utf8()..]);
        let (written, is_at_start) = (&self.rest[..length], self.is_at_start());
        match sign {
            '*' => self.push(Token::repeat(0, None), 1),
            '+' => self.push(Token::Plus, 1),
            '?' if self.is_posix() && matches!(self.tokens.last(), Some((Token::Plus | Token::Power(_), _))) => {
                self.guess(Token::repeat(0, Some(1)), 1, "optional, not as lazy")
            }
            '?' => self.push(Token::repeat(0, Some(1)), 1),
            ',' | ';' if self.brackets.last() == Some(&'{') => self.push(Token::Or, 1),
            '(' if after.starts_with("?:") => self.open('(', 3),
            '(' if after.starts_with('?') => Err(self.unsupported(2, "look-arounds and flags")),
            '(' => self.open('(', 1),
            '{' => self.brace(),
            '[' => self.square_bracket(),
            ')' => self.close('('),
            ']' => self.close('['),
            '}' => self.close('{'),
            _ if Meaning::Union.fits(written, Sureness::Usual) => self.union(length),
            _ if Meaning::Union.fits(written, Sureness::Guess) => self.guess(Token::Or, length, "union"),
            '$' if self.is_end_anchor(after) => self.anchor(is_at_start),
            _ if Meaning::EmptyWord.of(written) == Some(Sureness::Guess) && self.stands_alone(after) => {
                self.guess(Token::Empty, length, "ε")
            }
            '<' if let Some(length) = angled_empty(after) => self.push(Token::Empty, length),
            '^' if is_at_start && !after.starts_with(['*', '+', '{']) => self.anchor(false),
            '^' => self.exponent(),
            _ if Meaning::EmptySet.fits(written, Sureness::Certain) => self.push(Token::Nothing, length),
            '!' if after.starts_with('(') => self.guess(Token::Empty, 1, "ε, not as complement"),
            _ if Meaning::EmptyWord.fits(written, Sureness::Usual) => self.push(Token::Empty, length),
            '.' => self.dot(after),
            '·' => self.push(Token::Dot, length),
            '×' => self.guess(Token::Dot, length, "concatenation"),
            'Σ' => self.over_alphabet(Token::Any, length),
            '~' | '¬' => self.over_alphabet(Token::Not, length),
            '&' | '∩' | '∧' => self.push(Token::And, length),
            '∖' => self.push(Token::Minus, length),
            '-' if self.follows_operand() => self.guess(Token::Minus, 1, "set difference"),
            '\\' => self.backslash(),
            '"' | '\'' => self.quotation(sign),
            '…' => Err(self.dots(length)),
            _ => Err(self.unknown(sign)),
        }
    }

    /// Any symbol to a programmer, and concatenation in a textbook.
    fn dot(&mut self, after: &str) -> Result<(), Diagnostic> {
        if self.is_posix() || self.is_anchored && !self.reader.reads_as(DotAsConcatenation, self.span_ahead(1)) {
            self.over_alphabet(Token::Any, 1)
        } else if after.starts_with('.') {
            Err(self.dots(self.rest.len() - after.trim_start_matches('.').len()))
        } else if after.starts_with(['*', '+']) {
            self.needs_alphabet(1)?;
            self.guess(Token::Any, 1, "any symbol")
        } else {
            self.push(Token::Dot, 1)
        }
    }

    /// A sign that we do not know may be some book's spelling of one that we do.
    fn unknown(&mut self, sign: char) -> Diagnostic {
        let shown = quoted(&sign.escape_debug().to_string());
        let help = match self.reader.known() {
            Some(known) => format!("the symbols are {known}, and a regex may also use + * ( ) ε ∅"),
            None => "if it is a symbol, put it in double quotes or give the alphabet".to_owned(),
        };
        let error = Diagnostic::unsupported(format!("{shown} is neither a symbol nor a regex operator"));
        error.at(self.take(sign.len_utf8())).help(help)
    }

    fn dots(&mut self, length: usize) -> Diagnostic {
        self.unsupported(length, "dots that mean `and so on`")
    }

    fn close(&mut self, bracket: char) -> Result<(), Diagnostic> {
        self.brackets.pop();
        self.push(Token::Close(bracket), 1)
    }

    pub(super) fn is_end_anchor(&self, after: &str) -> bool {
        let before = &self.outline.text[..self.outline.span(self.rest).start()];
        let ends = after.trim_start().is_empty() || after.starts_with('|') || self.is_posix() && after.starts_with(')');
        ends && (before.ends_with('^') || !self.is_at_start())
    }

    /// An anchor adds nothing, since a regex always describes whole words. With nothing between them, `^$` is ε.
    fn anchor(&mut self, is_empty_word: bool) -> Result<(), Diagnostic> {
        let span = self.take(1);
        self.tokens.extend(is_empty_word.then_some((Token::Empty, span)));
        Ok(())
    }

    /// Whether a sign is one whole alternative, as in `(a+_)` or `a+_`.
    fn stands_alone(&self, after: &str) -> bool {
        let next = after.trim_start().chars().next();
        let follows_union = matches!(self.tokens.last(), Some((Token::Or | Token::Plus, _)));
        let starts_union = matches!(self.tokens.last(), None | Some((Token::Open(_), _)));
        let is_before_union = matches!(next, Some('+' | '|' | '∪')) && !self.rest.starts_with("^+");
        // A last `^` is rather an exponent that was left unfinished.
        let is_last = next == Some(')') || next.is_none() && !self.rest.starts_with('^');
        is_before_union && (follows_union || starts_union) || follows_union && is_last
    }

    fn needs_alphabet(&mut self, length: usize) -> Result<(), Diagnostic> {
        self.reader.every_symbol(self.span_ahead(length)).map(drop)
    }

    /// Pushes a token whose meaning depends on the alphabet.
    fn over_alphabet(&mut self, token: Token, length: usize) -> Result<(), Diagnostic> {
        self.needs_alphabet(length)?;
        self.push(token, length)
    }

    /// Pushes symbols as one operand: a word, or a choice among them.
    pub(super) fn push_group(&mut self, symbols: &[Symbol], is_choice: bool, length: usize) -> Result<(), Diagnostic> {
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
        let Some(length) = self.class_length() else {
            let doubt = Diagnostic::guess("`[` and `]` were read as brackets, not as a class of symbols");
            self.reader.report(doubt.at(self.span_ahead(1)).help("write `(` and `)`"));
            return self.open('[', 1);
        };
        let (class, span) = (&self.rest[..length], self.span_ahead(length));
        let symbols = self.reader.class(class, span).inspect_err(|_| self.rest = &self.rest[length..])?;
        if !self.is_posix() && symbols.len() > 1 && !class.contains(['-', ',', '^', ':', '\\']) {
            let doubt = format!("{} was read as a choice of one symbol, not as a word", quoted(class));
            self.reader
                .report(Diagnostic::guess(doubt).at(span).help("write `(a+b)` for a choice, or `(ab)` for a word"));
        }
        self.push_group(&symbols, true, length)
    }

    /// The length of the class that starts here. In a textbook, square brackets around an operator are no class.
    fn class_length(&mut self) -> Option<usize> {
        let mut length = self.reader.class_length(self.rest)?;
        // To take a class letter for letter is to end it at the first bracket.
        let first_bracket = 1 + self.rest[1..].find(['[', ']'])?;
        if first_bracket + 1 < length && self.reader.reads_as(SignAsSymbol, self.span_ahead(length)) {
            length = self.rest[first_bracket..].starts_with(']').then_some(first_bracket + 1)?;
        }
        let is_operator = |sign| "(){}+|*∪∨ε·".contains(sign) && !self.reader.uses(sign);
        (self.is_posix() || !self.rest[..length].contains(is_operator)).then_some(length)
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
