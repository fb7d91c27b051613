//! The text of a regex to tokens. What the alphabet can spell is always symbols.

use super::set_builder::Variables;
use super::{Dictionary, Outline, Token, Tokens};
use crate::automata::Symbol;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::label::{EMPTY_NAMES, EMPTY_SIGNS};
use crate::notation::names::{quoted_length, unquoted};
use crate::notation::{Notation, Reader};

/// Work for one token: its bytes, and those of the node that it becomes.
const TOKEN_COST: usize = 64;

pub struct Lexer<'r, 'a, 't> {
    pub reader: &'r mut Reader<'a>,
    pub outline: &'r Outline<'t>,
    /// Whether union is spelt some other way than `+`.
    pub has_union_sign: bool,
    pub(super) rest: &'t str,
    pub(super) tokens: Tokens,
    pub(super) brackets: Vec<char>,
    /// The exponents of the set-builder language that is being read.
    pub(super) variables: Option<Variables<'t>>,
    /// With no alphabet: whether the text uses digits as symbols, once that has been asked.
    pub(super) has_digit_symbols: Option<bool>,
    names: &'r Dictionary<'t>,
}

impl<'r, 'a, 't> Lexer<'r, 'a, 't> {
    pub fn new(reader: &'r mut Reader<'a>, outline: &'r Outline<'t>, names: &'r Dictionary<'t>) -> Self {
        let (tokens, brackets) = (Vec::new(), Vec::new());
        Self {
            reader,
            outline,
            has_union_sign: false,
            rest: "",
            tokens,
            brackets,
            variables: None,
            has_digit_symbols: None,
            names,
        }
    }

    pub fn is_in_brackets(&self) -> bool {
        !self.brackets.is_empty()
    }

    /// Lexes one line, which `goes_on` inside the brackets that the last one left open.
    pub fn lex(&mut self, text: &'t str, goes_on: bool) -> Result<Tokens, Diagnostic> {
        if !goes_on {
            self.brackets.clear();
        }
        self.tokens.reserve(text.len().min(1 << 10));
        self.lex_all(text)?;
        Ok(std::mem::take(&mut self.tokens))
    }

    pub(super) fn lex_all(&mut self, text: &'t str) -> Result<(), Diagnostic> {
        self.rest = text;
        while let Some(first) = self.rest.chars().next() {
            self.reader.budget.spend(TOKEN_COST)?;
            let before = self.rest.len();
            let step = self.token(first);
            if self.reader.recover(step)?.is_none() && self.rest.len() == before {
                self.take(first.len_utf8());
            }
        }
        Ok(())
    }

    pub(super) fn is_posix(&self) -> bool {
        self.reader.options.notation == Notation::Posix
    }

    /// Passes over some bytes, and gives their span.
    pub(super) fn take(&mut self, length: usize) -> Span {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        self.outline.span(taken)
    }

    pub(super) fn push(&mut self, token: Token, length: usize) -> Result<(), Diagnostic> {
        let span = self.take(length);
        self.tokens.push((token, span));
        Ok(())
    }

    /// Pushes a token that the text may not have meant.
    pub(super) fn guess(&mut self, token: Token, length: usize, meaning: &str) -> Result<(), Diagnostic> {
        let written = &self.rest[..length];
        let doubt = Diagnostic::guess(format!("{} was read as {meaning}", quoted(written)));
        self.reader.report(doubt.at(self.outline.span(written)));
        self.push(token, length)
    }

    pub(super) fn follows_operand(&self) -> bool {
        self.tokens.last().is_some_and(|(last, _)| last.ends_operand())
    }

    fn token(&mut self, first: char) -> Result<(), Diagnostic> {
        let symbol = self.reader.known().and_then(|known| known.longest_prefix(self.rest));
        if let Some((place, length)) = self.names.longest_prefix(self.rest)
            && symbol.is_none_or(|(_, symbol_length)| symbol_length < length)
        {
            return self.push(Token::Name(place as u32), length);
        }
        if let Some((token, length)) = self.keyword(first) {
            self.has_union_sign |= token == Token::Or;
            return self.push(token, length);
        }
        match symbol {
            Some((symbol, length)) => self.push(Token::Symbol(symbol), length),
            None if first.is_whitespace() => {
                self.take(first.len_utf8());
                Ok(())
            }
            None if EMPTY_SIGNS.contains(&first) => self.push(Token::Empty, first.len_utf8()),
            None if first.is_alphanumeric() && first != 'Σ' => self.letter(first),
            None => self.sign(first),
        }
    }

    /// A word such as `eps`, unless the alphabet spells it.
    fn keyword(&self, first: char) -> Option<(Token, usize)> {
        if !matches!(first.to_ascii_lowercase(), 'e' | 'l' | 'v' | 'o' | 'p' | 's' | 'u') {
            return None;
        }
        let known = self.reader.known();
        let others = [
            ("emptyset", Token::Nothing),
            ("phi", Token::Nothing),
            ("sigma", Token::Any),
            ("union", Token::Or),
            ("or", Token::Or),
        ];
        let words = EMPTY_NAMES.map(|name| (name, Token::Empty)).into_iter();
        let mut words = words.chain(others.into_iter().filter(|_| known.is_some()));
        let (word, token) = words
            .find(|(word, _)| self.rest.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word)))?;
        let is_apart = token != Token::Or || self.is_spaced(word.len());
        (is_apart && known.is_none_or(|known| known.spell(&self.rest[..word.len()]).is_none()))
            .then_some((token, word.len()))
    }

    /// Whether the next bytes stand between two spaces, after an operand.
    fn is_spaced(&self, length: usize) -> bool {
        let before = &self.outline.text[..self.outline.span(self.rest).start()];
        self.follows_operand() && before.ends_with(' ') && self.rest[length..].starts_with(' ')
    }

    /// A letter or digit that is not in the alphabet.
    fn letter(&mut self, first: char) -> Result<(), Diagnostic> {
        let (length, has_alphabet) = (first.len_utf8(), self.reader.known().is_some());
        match first {
            'E' if has_alphabet && self.rest[1..].starts_with(['*', '^']) => self.guess(Token::Empty, 1, "ε, not as Σ"),
            'e' | 'E' if has_alphabet => self.push(Token::Empty, 1),
            'U' if has_alphabet => self.union(1),
            'u' | 'v' | 'V' if has_alphabet && self.is_spaced(1) => {
                self.has_union_sign = true;
                self.guess(Token::Or, 1, "union")
            }
            _ => {
                let symbol = Token::Symbol(self.symbol(length));
                if first == 'U' && self.is_spaced(1) {
                    return self.guess(symbol, 1, "a symbol, since no alphabet is given");
                }
                self.push(symbol, length)
            }
        }
    }

    fn symbol(&mut self, length: usize) -> Symbol {
        let name = &self.rest[..length];
        self.reader.symbol(name, self.outline.span(name))
    }

    fn union(&mut self, length: usize) -> Result<(), Diagnostic> {
        self.has_union_sign = true;
        self.push(Token::Or, length)
    }

    fn sign(&mut self, sign: char) -> Result<(), Diagnostic> {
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
            ',' if self.brackets.last() == Some(&'{') => self.push(Token::Or, 1),
            ',' | '/' => self.guess(Token::Or, 1, "union"),
            '(' if after.starts_with("?:") => self.open('(', 3),
            '(' if after.starts_with('?') => Err(self.unsupported(2, "look-arounds and flags")),
            '(' => self.open('(', 1),
            '{' => self.brace(),
            '[' => self.square_bracket(),
            ')' | ']' | '}' => {
                self.brackets.pop();
                self.push(
                    Token::Close(
                        [('(', ')'), ('[', ']')].iter().find(|pair| pair.1 == sign).map_or('{', |pair| pair.0),
                    ),
                    1,
                )
            }
            '^' if is_at_start && !after.starts_with(['*', '+', '{']) => self.skip(1),
            '$' if !is_at_start
                && (after.trim_start().is_empty()
                    || after.starts_with('|')
                    || self.is_posix() && after.starts_with(')')) =>
            {
                self.skip(1)
            }
            '^' => self.exponent(),
            '∅' => self.push(Token::Nothing, length),
            '!' if after.starts_with('(') => self.guess(Token::Empty, 1, "ε, not as complement"),
            '!' => self.push(Token::Empty, 1),
            '.' if !self.is_posix() && after.starts_with(['*', '+']) => {
                self.needs_alphabet(1)?;
                self.guess(Token::Any, 1, "any symbol")
            }
            '.' if !self.is_posix() => self.push(Token::Dot, 1),
            '·' => self.push(Token::Dot, length),
            'Σ' | '.' | '~' | '¬' => {
                self.needs_alphabet(length)?;
                self.push(if matches!(sign, 'Σ' | '.') { Token::Any } else { Token::Not }, length)
            }
            '&' | '∩' | '∧' => self.push(Token::And, length),
            '∖' => self.push(Token::Minus, length),
            '-' if self.follows_operand() => self.guess(Token::Minus, 1, "set difference"),
            '\\' => self.backslash(after),
            '"' | '\'' => self.quotation(sign),
            '…' => Err(self.unsupported(length, "dots that stand for more of the same")),
            _ => {
                let error = Diagnostic::syntax(format!(
                    "{} is neither a symbol nor a sign of a regex",
                    quoted(&sign.escape_debug().to_string())
                ));
                let help = match self.reader.known() {
                    Some(known) => format!("the symbols are {known}, and the signs are + * ( ) ε ∅"),
                    None => "if it is a symbol, put it in double quotes or give the alphabet".to_owned(),
                };
                Err(error.at(self.take(length)).help(help))
            }
        }
    }

    fn skip(&mut self, length: usize) -> Result<(), Diagnostic> {
        self.take(length);
        Ok(())
    }

    fn needs_alphabet(&mut self, length: usize) -> Result<(), Diagnostic> {
        self.reader.every_symbol(self.outline.span(&self.rest[..length])).map(drop)
    }

    pub(super) fn unsupported(&mut self, length: usize, what: &str) -> Diagnostic {
        let error = Diagnostic::unsupported(format!("{what} cannot be read")).at(self.take(length));
        error.help("write the language with union, concatenation and star")
    }

    pub(super) fn open(&mut self, bracket: char, length: usize) -> Result<(), Diagnostic> {
        self.brackets.push(bracket);
        let allowed = self.reader.budget.limits().allow_depth(self.brackets.len());
        allowed.map_err(|limit| Diagnostic::from(limit).at(self.outline.span(&self.rest[..length])))?;
        self.push(Token::Open(bracket), length)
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
            self.reader.report(doubt.at(self.outline.span(&self.rest[..1])));
            return self.open('[', 1);
        };
        let (length, span) = (inner.len() + 2, self.outline.span(&self.rest[..inner.len() + 2]));
        let symbols = self.reader.class(inner, span).inspect_err(|_| self.rest = &self.rest[length..])?;
        if !self.is_posix() && symbols.len() > 1 && !inner.contains(['-', ',', '^']) {
            let doubt = format!("{} was read as a choice of one symbol, not as a word", quoted(&self.rest[..length]));
            self.reader.report(Diagnostic::guess(doubt).at(span));
        }
        self.push_group(&symbols, true, length)
    }

    /// Set difference, or an escape.
    fn backslash(&mut self, after: &'t str) -> Result<(), Diagnostic> {
        let Some(next) = after.chars().next() else { return self.push(Token::Minus, 1) };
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
        let single = || self.rest[1..].bytes().take(80).position(|byte| byte == b'\'').map(|length| length + 2);
        let length = if quote == '"' { quoted_length(self.rest) } else { single() };
        let Some((length, inner)) = length.and_then(|length| Some((length, unquoted(&self.rest[..length])?))) else {
            let error = Diagnostic::syntax(format!("this `{quote}` is never closed")).at(self.take(1));
            return Err(error.help("add the second quote, or remove this one"));
        };
        let word = self.reader.quoted_word(&inner, self.outline.span(&self.rest[..length]));
        self.push_group(&word, false, length)
    }
}
