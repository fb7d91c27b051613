//! Languages as a prompt states them: `{w | count("0") is even and not contains "11"}`.
//!
//! `compile` builds the DFA. `evaluate` tests one word by the definitions, and shares nothing with it.

mod compile;
mod counter;
mod english;
mod evaluate;
mod near;
mod reasons;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

pub use self::compile::Failure;
pub use self::near::NearMiss;
use crate::automata::{Alphabet, Symbol};
use crate::regex::Regex;

/// The words over an alphabet for which a clause holds.
#[derive(Debug)]
pub struct Condition {
    pub alphabet: Alphabet,
    pub clause: Clause,
    /// Each over the whole alphabet.
    pub patterns: Vec<Pattern>,
    /// As it was written, from brace to brace, on one line and without its comments.
    pub source: String,
}

/// A quoted regex.
#[derive(Debug)]
pub struct Pattern {
    pub regex: Regex,
    pub text: String,
    /// The symbols that it matches by themselves.
    pub symbols: Vec<Symbol>,
}

/// A place in [`Condition::patterns`]. Clauses hold only this, which makes them cheap to copy and to compare.
pub type PatternId = usize;

#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub enum Clause {
    Implies(Box<[Clause; 2]>),
    Or(Vec<Clause>),
    And(Vec<Clause>),
    Not(Box<Clause>),
    Has(Place, PatternId),
    Count(Count),
    /// The empty word and the word itself are prefixes too.
    EveryPrefix(Box<Clause>),
    /// Each longest block of one repeated symbol of the pattern.
    EveryRun(PatternId, Box<Clause>),
    /// Directly after each non-empty match of the first comes a match of the second.
    FollowedBy(PatternId, PatternId),
    /// Positions count from 1, or back from -1. It is false if the word has no such position.
    At {
        position: i32,
        is_equal: bool,
        other: Operand,
    },
    Reversed(Box<Clause>),
}

/// Where in the word a match has to be.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Place {
    Whole,
    Start,
    End,
    Anywhere,
}

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Operand {
    Position(i32),
    /// Any of a pattern's symbols.
    Symbols(PatternId),
}

/// A number taken from the word, and what it has to be.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct Count {
    pub term: Term,
    /// With this, the remainder is compared. It is never negative.
    pub modulus: Option<i64>,
    /// All of these hold.
    pub bounds: Vec<(Comparison, i64)>,
}

#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub enum Term {
    /// Each measure with its factor.
    Sum(Vec<(i64, Measure)>),
    /// The word as a numeral in this base, high digit first. Every symbol is a digit of it.
    Value(u32),
}

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Measure {
    Length,
    /// The places at which a non-empty match ends.
    Matches(PatternId),
    Runs(PatternId),
}

#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Comparison {
    Equal,
    Unequal,
    AtLeast,
    AtMost,
    Greater,
    Less,
}

impl Comparison {
    /// The same test with its two sides exchanged.
    pub fn flipped(self) -> Self {
        match self {
            Self::AtLeast => Self::AtMost,
            Self::AtMost => Self::AtLeast,
            Self::Greater => Self::Less,
            Self::Less => Self::Greater,
            symmetric => symmetric,
        }
    }
}

impl Condition {
    /// A symbol's worth in a numeral.
    pub fn digit(alphabet: &Alphabet, symbol: Symbol) -> Option<u32> {
        alphabet.name(symbol).parse::<char>().ok()?.to_digit(36)
    }
}
