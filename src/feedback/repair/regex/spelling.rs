//! Edited tokens as text, in the author's own signs and spacing.

use std::borrow::Cow;

use super::tokens::{Source, Times, Token, TokenKind};
use crate::automata::Alphabet;
use crate::notation::{Notation, is_posix_operator};

pub struct Spelling<'a> {
    pub source: &'a Source<'a>,
    pub alphabet: &'a Alphabet,
    pub notation: Notation,
    /// Whether to write every one-or-more as `^+` and every union as `|`, so that no `+` is in doubt.
    pub guarded: bool,
}

impl<'a> Spelling<'a> {
    /// The whole text, with these tokens in the place of those written.
    pub fn text(&self, tokens: &[Token]) -> String {
        let Source { text, places, .. } = self.source;
        [&text[..places[0].sign.start], &self.row(tokens), &text[places[places.len() - 1].end..]].concat()
    }

    pub fn row(&self, tokens: &[Token]) -> String {
        let mut row = String::new();
        for (at, &token) in tokens.iter().enumerate() {
            if at > 0 {
                row += self.gap(tokens[at - 1], token);
            }
            row += &self.sign(token);
            row += &self.postfix(token);
        }
        row
    }

    /// The token's own place as written if it is still `alike` there, else that of any that is.
    fn model(&self, token: Token, alike: impl Fn(&Token) -> bool) -> Option<usize> {
        let written = &self.source.tokens;
        token.origin.map(usize::from).filter(|&at| alike(&written[at])).or_else(|| written.iter().position(alike))
    }

    pub fn sign(&self, token: Token) -> Cow<'a, str> {
        let Source { text, places, tokens } = self.source;
        let written = self.model(token, |other| other.kind == token.kind).map(|at| &text[places[at].sign.clone()]);
        let bare_plus = || tokens.iter().any(|&other| other.times == Times::PLUS && self.postfix(other) == "+");
        Cow::from(match (token.kind, written) {
            (TokenKind::Or, Some("+")) if self.guarded => "|",
            (TokenKind::Open | TokenKind::Close | TokenKind::Or, Some("{" | "}" | "[" | "]" | ","))
                if token.origin.is_none() =>
            {
                plain_sign(token.kind)
            }
            (_, Some(sign)) => sign,
            (TokenKind::Symbol(symbol), None) => match self.alphabet.name(symbol) {
                name if self.notation == Notation::Posix && is_posix_operator(name) => {
                    return format!("\\{name}").into();
                }
                name => name,
            },
            (TokenKind::Or, None)
                if self.guarded || self.notation == Notation::Posix || self.alphabet.uses('+') || bare_plus() =>
            {
                "|"
            }
            (TokenKind::Empty, None) if self.alphabet.uses('ε') => "()",
            (kind, None) => plain_sign(kind),
        })
    }

    pub fn postfix(&self, token: Token) -> String {
        if token.times == Times::ONCE {
            return String::new();
        }
        let Source { text, places, .. } = self.source;
        let model = self.model(token, |other| other.times == token.times);
        let written = model.map(|at| &text[places[at].sign.end..places[at].end]);
        let posix = self.notation == Notation::Posix;
        match (token.times, written) {
            (_, Some("+")) if !posix && self.guarded => "^+".into(),
            (_, Some(sign)) => sign.into(),
            (Times::STAR, None) => "*".into(),
            (Times::PLUS, None) => if posix { "+" } else { "^+" }.into(),
            (Times::OPTIONAL, None) => "?".into(),
            (Times { min, max }, None) => {
                let caret = if posix { "" } else { "^" };
                match max {
                    Times::UNBOUNDED => format!("{caret}{{{min},}}"),
                    _ if min == max => format!("{caret}{{{min}}}"),
                    _ => format!("{caret}{{{min},{max}}}"),
                }
            }
        }
    }

    /// What stood between these two as written, or else between the first two of their sorts.
    fn gap(&self, left: Token, right: Token) -> &'a str {
        let Source { text, places, tokens } = self.source;
        let sorts = |left: Token, right: Token| {
            (left.ends_operand(), right.begins_operand(), left.kind == TokenKind::Or || right.kind == TokenKind::Or)
        };
        let own =
            right.origin.map(usize::from).filter(|&at| left.origin.is_some_and(|before| usize::from(before) + 1 == at));
        let alike = || (1..tokens.len()).find(|&at| sorts(tokens[at - 1], tokens[at]) == sorts(left, right));
        let gap = own.or_else(alike).map_or("", |at| &text[places[at - 1].end..places[at].sign.start]);
        let run_together = own.is_none() && self.alphabet.has_long_symbols() && left.is_atom() && right.is_atom();
        if gap.is_empty() && run_together { " " } else { gap }
    }
}

/// Tokens in the signs of the `posix` notation, whatever they were written in.
pub fn in_posix(tokens: &[Token], alphabet: &Alphabet) -> String {
    let source = &Source { text: "", tokens: Vec::new(), places: Vec::new() };
    let unwritten: Vec<Token> = tokens.iter().map(|token| Token::new(token.kind, token.times)).collect();
    Spelling { source, alphabet, notation: Notation::Posix, guarded: false }.row(&unwritten)
}

fn plain_sign(kind: TokenKind) -> &'static str {
    match kind {
        TokenKind::Open => "(",
        TokenKind::Close => ")",
        TokenKind::Or => "+",
        TokenKind::Nothing => "∅",
        TokenKind::Any => "Σ",
        TokenKind::Empty | TokenKind::Symbol(_) => "ε",
    }
}
