//! The text of a regex to tokens. What the alphabet can spell is symbols, but for the cases in `clashes`.

use super::set_builder::Variables;
use super::{Dictionary, Outline, Token, Tokens};
use crate::automata::Symbol;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::OtherReading::SignAsSymbol;
use crate::notation::vocabulary::{self, EMPTY_SIGNS, Meaning, Sureness};
use crate::notation::{Notation, Reader};

/// Work for one token: its bytes, and those of the node that it becomes.
pub const TOKEN_COST: usize = 64;

pub struct Lexer<'r, 'a, 't> {
    pub reader: &'r mut Reader<'a>,
    pub outline: &'r Outline<'t>,
    /// Whether union is spelt some other way than `+`.
    pub has_union_sign: bool,
    /// Whether the line stands between anchors, as a programmer's regex does: `^…$` or `\b…\b`.
    pub(super) is_anchored: bool,
    pub(super) line_start: usize,
    pub(super) rest: &'t str,
    pub(super) tokens: Tokens,
    pub(super) brackets: Vec<char>,
    /// The exponents of the set-builder language that is being read.
    pub(super) variables: Option<Variables<'t>>,
    /// With no alphabet: one bit for each digit that the text uses as a symbol, once that has been asked.
    pub(super) digit_symbols: Option<u16>,
    pub(super) names: &'r Dictionary<'t>,
}

impl<'r, 'a, 't> Lexer<'r, 'a, 't> {
    pub fn new(reader: &'r mut Reader<'a>, outline: &'r Outline<'t>, names: &'r Dictionary<'t>) -> Self {
        let (tokens, brackets) = (Vec::new(), Vec::new());
        Self {
            reader,
            outline,
            has_union_sign: false,
            is_anchored: false,
            line_start: 0,
            rest: "",
            tokens,
            brackets,
            variables: None,
            digit_symbols: None,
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
        let opens = text.starts_with('^') && !self.reader.knows("^") || text.starts_with("\\b");
        self.is_anchored = opens && (text.ends_with('$') && !self.reader.knows("$") || text.ends_with("\\b"));
        self.line_start = self.outline.span(text).start();
        self.tokens.reserve(text.len().min(1 << 10));
        self.lex_all(text)?;
        // Among definitions such as `digits = digit+`, the next line does not go on from a `+` that is never union.
        if self.is_posix()
            && self.names.len() > 0
            && let Some((last @ Token::Plus, span)) = self.tokens.last_mut()
            && !self.reader.reads_as(SignAsSymbol, *span)
        {
            *last = Token::repeat(1, None);
        }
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

    /// The span of the next bytes.
    pub(super) fn span_ahead(&self, length: usize) -> Span {
        self.outline.span(&self.rest[..length])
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
        let help = match token {
            Token::Or | Token::Symbol(_) => "write union as `+` or `|`",
            Token::Empty => "write the empty word as `ε` or `eps`",
            Token::Any => "write `Σ` for any symbol",
            _ => "write the language with union, concatenation and star",
        };
        self.reader.report(doubt.at(self.outline.span(written)).help(help));
        self.push(token, length)
    }

    pub(super) fn follows_operand(&self) -> bool {
        self.tokens.last().is_some_and(|(last, _)| last.ends_operand())
    }

    /// Whether an alternative starts here.
    pub(super) fn is_at_start(&self) -> bool {
        matches!(self.tokens.last(), None | Some((Token::Or | Token::Open(_), _)))
    }

    fn token(&mut self, first: char) -> Result<(), Diagnostic> {
        let symbol = self.reader.known().and_then(|known| known.longest_prefix(self.rest));
        if let Some((place, length)) = self.names.longest_prefix(self.rest)
            && symbol.is_none_or(|(_, symbol_length)| {
                symbol_length < length || symbol_length == length && self.name_beats_symbol(place)
            })
        {
            return self.push(Token::Name(place as u32), length);
        }
        if let Some((token, length)) = self.keyword() {
            self.has_union_sign |= token == Token::Or;
            return self.push(token, length);
        }
        match symbol {
            Some((_, length)) if first.is_ascii_punctuation() && self.operator_beats_symbol(length) => self.sign(first),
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
    fn keyword(&self) -> Option<(Token, usize)> {
        let (meaning, word) = vocabulary::keyword(self.rest, self.reader.least_sureness())?;
        let token = match meaning {
            Meaning::EmptySet => Token::Nothing,
            Meaning::AnySymbol => Token::Any,
            Meaning::Union => Token::Or,
            _ => Token::Empty,
        };
        let is_apart = token != Token::Or || self.is_spaced(word.len());
        (is_apart && self.reader.spelt(word).is_none()).then_some((token, word.len()))
    }

    /// Whether the next bytes stand between two spaces, after an operand.
    fn is_spaced(&self, length: usize) -> bool {
        let before = &self.outline.text[..self.outline.span(self.rest).start()];
        self.follows_operand() && before.ends_with(' ') && self.rest[length..].starts_with(' ')
    }

    /// A letter or digit that is not in the alphabet.
    fn letter(&mut self, first: char) -> Result<(), Diagnostic> {
        let (length, has_alphabet) = (first.len_utf8(), self.reader.known().is_some());
        let letter = &self.rest[..length];
        if has_alphabet && Meaning::EmptyWord.fits(letter, Sureness::WithAlphabet) {
            let may_be_sigma = first == 'E' && self.rest[length..].starts_with(['*', '^']);
            return if may_be_sigma {
                self.guess(Token::Empty, 1, "ε, not as Σ")
            } else {
                self.push(Token::Empty, length)
            };
        }
        match Meaning::Union.of(letter) {
            Some(Sureness::WithAlphabet) if has_alphabet => self.union(length),
            Some(Sureness::WithAlphabet) if self.is_spaced(length) => {
                let symbol = Token::Symbol(self.symbol(length));
                self.guess(symbol, length, "a symbol, since no alphabet is given")
            }
            Some(Sureness::Guess) if has_alphabet && self.is_spaced(length) => {
                self.has_union_sign = true;
                self.guess(Token::Or, length, "union")
            }
            _ => {
                let symbol = Token::Symbol(self.symbol(length));
                self.push(symbol, length)
            }
        }
    }

    fn symbol(&mut self, length: usize) -> Symbol {
        let name = &self.rest[..length];
        self.reader.symbol(name, self.outline.span(name))
    }

    pub(super) fn union(&mut self, length: usize) -> Result<(), Diagnostic> {
        self.has_union_sign = true;
        self.push(Token::Or, length)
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
}
