//! The smallest regexes over a few symbols, with one for each set of short words.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use super::tokens::{Times, Token, TokenKind};
use crate::automata::Symbol;

/// A bit for each of the first words: shortest first, then in the order of the alphabet.
pub type WordSet = u128;

/// With more symbols, a set has no room for the words of two.
const MOST_SYMBOLS: usize = 10;

const MOST_ENTRIES: usize = 30_000;
const MOST_PARTS: usize = 9;

/// What binds loosest in a regex, tightest first.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
enum Binding {
    Operand,
    Concatenation,
    Union,
}

pub struct Entry {
    /// Its symbols are the first ones of the alphabet.
    tokens: Vec<Token>,
    pub parts: usize,
    pub words: WordSet,
    binding: Binding,
}

impl Entry {
    /// Adds its tokens, over these symbols. It gets brackets if it is a union and has neighbours.
    pub fn write(&self, symbols: &[TokenKind], has_neighbours: bool, tokens: &mut Vec<Token>) {
        let start = tokens.len();
        self.write_as(if has_neighbours { Binding::Concatenation } else { Binding::Union }, tokens);
        for token in &mut tokens[start..] {
            if let TokenKind::Symbol(symbol) = token.kind {
                token.kind = symbols[symbol.index()];
            }
        }
    }

    fn write_as(&self, loosest: Binding, tokens: &mut Vec<Token>) {
        let bracket = |kind| (self.binding > loosest).then_some(Token::new(kind, Times::ONCE));
        tokens.extend(bracket(TokenKind::Open));
        tokens.extend_from_slice(&self.tokens);
        tokens.extend(bracket(TokenKind::Close));
    }
}

pub struct Catalogue {
    /// By their number of parts.
    pub entries: Vec<Entry>,
    symbols: usize,
    /// By length: the bit of its first word. One more entry marks the end.
    offsets: Vec<usize>,
    seen: FxHashSet<WordSet>,
}

impl Catalogue {
    /// It is made once, and depends on nothing else, so it costs no answer any of its budget.
    pub fn over(symbols: usize) -> Option<&'static Self> {
        static MADE: [OnceLock<Catalogue>; MOST_SYMBOLS] = [const { OnceLock::new() }; MOST_SYMBOLS];
        Some(MADE.get(symbols.checked_sub(1)?)?.get_or_init(|| Self::new(symbols)))
    }

    fn new(symbols: usize) -> Self {
        let next = |&(end, count): &(usize, usize)| Some((end + count, count * symbols));
        let offsets = std::iter::successors(Some((0, 1)), next).map(|(offset, _)| offset);
        let offsets = offsets.take_while(|&offset| offset <= WordSet::BITS as usize).take(24).collect();
        let mut catalogue = Self { entries: Vec::new(), symbols, offsets, seen: FxHashSet::default() };
        for (bit, kind) in [TokenKind::Empty].into_iter().chain(Symbol::all(symbols).map(TokenKind::Symbol)).enumerate()
        {
            catalogue.add(1, 1 << bit, Binding::Operand, |_| vec![Token::new(kind, Times::ONCE)]);
        }
        (2..=MOST_PARTS).for_each(|parts| catalogue.add_all_with(parts));
        catalogue
    }

    /// The word of a bit, by the places of its symbols.
    pub fn word(&self, bit: usize) -> impl Iterator<Item = usize> {
        let length = self.offsets.partition_point(|&offset| offset <= bit) - 1;
        let number = bit - self.offsets[length];
        (0..length as u32).rev().map(move |place| number / self.symbols.pow(place) % self.symbols)
    }

    fn add(&mut self, parts: usize, words: WordSet, binding: Binding, tokens: impl FnOnce(&[Entry]) -> Vec<Token>) {
        if self.entries.len() < MOST_ENTRIES && self.seen.insert(words) {
            self.entries.push(Entry { tokens: tokens(&self.entries), parts, words, binding });
        }
    }

    fn with(&self, parts: usize) -> std::ops::Range<usize> {
        let before = |parts| self.entries.partition_point(|entry| entry.parts < parts);
        before(parts)..before(parts + 1)
    }

    fn add_all_with(&mut self, parts: usize) {
        for inner in self.with(parts - 1) {
            self.add(parts, self.star(self.entries[inner].words), Binding::Operand, |entries| {
                let mut tokens = Vec::new();
                entries[inner].write_as(Binding::Operand, &mut tokens);
                tokens.last_mut().into_iter().for_each(|last| last.times = Times::STAR);
                tokens
            });
        }
        for binding in [Binding::Concatenation, Binding::Union] {
            let sign = (binding == Binding::Union).then_some(Token::new(TokenKind::Or, Times::ONCE));
            let operands = parts - sign.iter().count();
            for (lefts, rights) in (1..operands).map(|left| (left, operands - left)) {
                for (left, right) in self
                    .with(lefts)
                    .flat_map(|left| self.with(rights).map(move |right| (left, right)))
                    .collect::<Vec<_>>()
                {
                    // Both operators are associative, so the right side need not use the same one.
                    if self.entries[right].binding == binding || self.entries.len() == MOST_ENTRIES {
                        continue;
                    }
                    let (first, second) = (self.entries[left].words, self.entries[right].words);
                    let words = if sign.is_some() { first | second } else { self.concatenation(first, second) };
                    self.add(parts, words, binding, |entries| {
                        let mut tokens = Vec::new();
                        entries[left].write_as(binding, &mut tokens);
                        tokens.extend(sign);
                        entries[right].write_as(binding, &mut tokens);
                        tokens
                    });
                }
            }
        }
    }

    /// The words of one length, with the first in the lowest bit.
    fn of_length(&self, words: WordSet, length: usize) -> WordSet {
        words >> self.offsets[length]
            & WordSet::MAX >> (WordSet::BITS as usize - (self.offsets[length + 1] - self.offsets[length]))
    }

    fn concatenation(&self, first: WordSet, second: WordSet) -> WordSet {
        let (lengths, mut words) = (self.offsets.len() - 1, 0);
        for (front, back) in (0..lengths).flat_map(|front| (0..lengths - front).map(move |back| (front, back))) {
            let (mut fronts, backs) = (self.of_length(first, front), self.of_length(second, back));
            while fronts != 0 && backs != 0 {
                let stride = self.offsets[back + 1] - self.offsets[back];
                words |= backs << (self.offsets[front + back] + fronts.trailing_zeros() as usize * stride);
                fronts &= fronts - 1;
            }
        }
        words
    }

    fn star(&self, inner: WordSet) -> WordSet {
        let mut words = inner | 1;
        loop {
            let longer = self.concatenation(words, words);
            if std::mem::replace(&mut words, longer) == longer {
                return words;
            }
        }
    }
}
