//! A regex as the row of signs that its author sees, which is what edits work on.

use std::ops::Range;

use crate::automata::{Alphabet, Symbol};
use crate::diagnostic::Span;
use crate::regex::{Node, NodeId, Regex};

/// Longer regexes are not searched.
const MOST_TOKENS: usize = 1_000;

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum TokenKind {
    Symbol(Symbol),
    Empty,
    Nothing,
    Any,
    Open,
    Close,
    Or,
}

/// How often an operand stands.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Times {
    pub min: u16,
    pub max: u16,
}

impl Times {
    pub const UNBOUNDED: u16 = u16::MAX;
    pub const ONCE: Self = Self { min: 1, max: 1 };
    pub const STAR: Self = Self { min: 0, max: Self::UNBOUNDED };
    pub const PLUS: Self = Self { min: 1, max: Self::UNBOUNDED };
    pub const OPTIONAL: Self = Self { min: 0, max: 1 };

    pub fn covers(self, other: Times) -> bool {
        self.min <= other.min && other.max <= self.max
    }

    fn new(min: u32, max: Option<u32>) -> Option<Self> {
        let small = |count: u32| u16::try_from(count).ok().filter(|&count| usize::from(count) <= MOST_TOKENS);
        Some(Self { min: small(min)?, max: max.map_or(Some(Self::UNBOUNDED), small)? })
    }
}

/// One sign. An atom or a closing bracket carries the postfix sign that follows it.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Token {
    pub kind: TokenKind,
    pub times: Times,
    /// Its place among the tokens as written, unless an edit brought it in.
    pub origin: Option<u16>,
}

impl Token {
    pub fn new(kind: TokenKind, times: Times) -> Self {
        Self { kind, times, origin: None }
    }

    pub fn is_atom(self) -> bool {
        !matches!(self.kind, TokenKind::Open | TokenKind::Close | TokenKind::Or)
    }

    pub fn begins_operand(self) -> bool {
        !matches!(self.kind, TokenKind::Close | TokenKind::Or)
    }

    pub fn ends_operand(self) -> bool {
        !matches!(self.kind, TokenKind::Open | TokenKind::Or)
    }
}

/// Where a token is written, and where its postfix sign ends.
#[derive(Clone, Debug)]
pub struct Place {
    pub sign: Range<usize>,
    pub end: usize,
}

/// The tokens of a regex, found in its text.
pub struct Source<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token>,
    pub places: Vec<Place>,
}

impl<'a> Source<'a> {
    /// Takes atoms and postfix signs from the tree, and brackets and unions from the text between them.
    /// This is a guess where the text holds other constructs: `[ab]` looks like a concatenation.
    pub fn new(regex: &Regex, text: &'a str) -> Option<Self> {
        let (mut atoms, mut repeats) = landmarks(regex)?;
        let mut source = Self { text, tokens: Vec::new(), places: Vec::new() };
        let mut at = text[..atoms.last()?.0.start()].trim_end_matches(['(', '{', '[', ' ', '\t']).len();
        let mut depth = 0usize;
        while depth > 0 || !atoms.is_empty() || !repeats.is_empty() {
            let sign = text.get(at..)?.chars().next()?;
            let next_atom = atoms.last().map_or(text.len(), |atom| atom.0.start());
            if let Some((span, kind)) = atoms.pop_if(|atom| atom.0.start() == at) {
                at = source.push(kind, span.range());
                continue;
            }
            let kind = match sign {
                _ if sign.is_whitespace() => None,
                ')' | '}' | ']' => Some(TokenKind::Close),
                _ if let Some((end, times)) = repeats.pop_if(|repeat| repeat.0 <= next_atom) => {
                    at = source.repeat(times, at..end)?;
                    continue;
                }
                '(' | '{' | '[' => Some(TokenKind::Open),
                '+' | '|' | '∪' | '∨' | 'U' | ',' => Some(TokenKind::Or),
                '·' | '°' | '∘' | '.' => None,
                _ => return None,
            };
            depth = (depth + usize::from(kind == Some(TokenKind::Open)))
                .checked_sub(usize::from(kind == Some(TokenKind::Close)))?;
            let range = at..at + sign.len_utf8();
            at = kind.map_or(range.end, |kind| source.push(kind, range));
        }
        (source.tokens.len() <= MOST_TOKENS && is_well_formed(&source.tokens)).then_some(source)
    }

    fn push(&mut self, kind: TokenKind, sign: Range<usize>) -> usize {
        let end = sign.end;
        self.tokens.push(Token { kind, times: Times::ONCE, origin: u16::try_from(self.tokens.len()).ok() });
        self.places.push(Place { sign, end });
        end
    }

    /// Hangs a postfix sign on the last token. Two in a row act as one, where one can say the same.
    fn repeat(&mut self, times: Times, sign: Range<usize>) -> Option<usize> {
        let last = self.tokens.last_mut().filter(|last| last.ends_operand() && !sign.is_empty())?;
        last.times = match last.times {
            Times::ONCE => times,
            inner if inner.min <= 1 && times.min <= 1 => {
                let max = inner.max.saturating_mul(times.max);
                Times { min: inner.min * times.min, max }
            }
            _ => return None,
        };
        self.places.last_mut()?.end = sign.end;
        Some(sign.end)
    }
}

/// Whether a regex has only the textbook's operators, and is short enough with its named parts written out.
pub fn fits(regex: &Regex) -> bool {
    landmarks(regex).is_some()
}

type Landmarks = (Vec<(Span, TokenKind)>, Vec<(usize, Times)>);

/// The atoms of a regex and the ends of its postfix signs, last first.
fn landmarks(regex: &Regex) -> Option<Landmarks> {
    let (mut atoms, mut repeats, mut pending) = (Vec::new(), Vec::new(), vec![regex.root()]);
    while let Some(id) = pending.pop() {
        let span = regex.span(id);
        match *regex.node(id) {
            Node::Symbol(symbol) => atoms.push((span, TokenKind::Symbol(symbol))),
            Node::Empty => atoms.push((span, TokenKind::Empty)),
            Node::Nothing => atoms.push((span, TokenKind::Nothing)),
            Node::Any => atoms.push((span, TokenKind::Any)),
            Node::Concat(ref parts) | Node::Union(ref parts) => pending.extend(parts),
            Node::Repeat { inner, min, max } => {
                repeats.push((span.end(), Times::new(min, max)?));
                pending.push(inner);
            }
            _ => return None,
        }
        if atoms.len() + repeats.len() > MOST_TOKENS {
            return None;
        }
    }
    Some((atoms, repeats))
}

/// Whether no alternative is blank. Brackets are taken to be balanced.
fn is_well_formed(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|first| first.begins_operand())
        && tokens.last().is_some_and(|last| last.ends_operand())
        && tokens.windows(2).all(|pair| pair[0].ends_operand() || pair[1].begins_operand())
}

/// The symbols and operators among some tokens. Brackets and concatenation do not count.
pub fn parts(tokens: &[Token]) -> usize {
    let count = |token: &Token| {
        usize::from(token.is_atom() || token.kind == TokenKind::Or) + usize::from(token.times != Times::ONCE)
    };
    tokens.iter().map(count).sum()
}

/// For each bracket the place of its partner, and for any other token its own.
pub fn partners(tokens: &[Token]) -> Vec<usize> {
    let (mut partners, mut open): (Vec<usize>, Vec<usize>) = ((0..tokens.len()).collect(), Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        if token.kind == TokenKind::Open {
            open.push(at);
        } else if let Some(partner) = open.pop_if(|_| token.kind == TokenKind::Close) {
            partners.swap(at, partner);
        }
    }
    partners
}

/// The tree of well-formed tokens, in which `Σ` is the first `own_symbols` symbols.
pub fn to_regex(tokens: &[Token], alphabet: &Alphabet, own_symbols: usize) -> Regex {
    let mut regex = Regex::new(alphabet.clone());
    let mut add = |node| regex.add(node, Span::default());
    // The finished alternatives and the open one, for each bracket that is open.
    let mut outer: Vec<(Vec<NodeId>, Vec<NodeId>)> = Vec::new();
    let (mut alternatives, mut run) = (Vec::new(), Vec::new());
    for token in tokens.iter().chain([&Token::new(TokenKind::Or, Times::ONCE)]) {
        if matches!(token.kind, TokenKind::Or | TokenKind::Close) {
            alternatives.push(add(Node::Concat(std::mem::take(&mut run))));
        }
        let node = match token.kind {
            TokenKind::Symbol(symbol) => Node::Symbol(symbol),
            TokenKind::Empty => Node::Empty,
            TokenKind::Nothing => Node::Nothing,
            TokenKind::Any => Node::Union(Symbol::all(own_symbols).map(|symbol| add(Node::Symbol(symbol))).collect()),
            TokenKind::Or => continue,
            TokenKind::Open => {
                outer.push((std::mem::take(&mut alternatives), std::mem::take(&mut run)));
                continue;
            }
            TokenKind::Close => {
                let inner = Node::Union(alternatives);
                (alternatives, run) = outer.pop().unwrap_or_default();
                inner
            }
        };
        let (inner, Times { min, max }) = (add(node), token.times);
        let repeat = Node::Repeat { inner, min: min.into(), max: (max != Times::UNBOUNDED).then_some(max.into()) };
        run.push(if token.times == Times::ONCE { inner } else { add(repeat) });
    }
    let root = add(Node::Union(alternatives));
    regex.set_root(root);
    regex
}
