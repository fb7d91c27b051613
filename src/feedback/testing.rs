//! Texts over `{a, b}` as objects and languages, for tests.

use crate::automata::MinimalDfa;
use crate::automata::testing::alphabet;
use crate::budget::Budget;
use crate::language::Object;
use crate::notation::{Options, Reading, read_text};

pub fn options() -> Options {
    Options { alphabet: Some(alphabet()), ..Options::default() }
}

pub fn reading(text: &str) -> Reading {
    read_text(text, &options(), &mut Budget::default()).unwrap()
}

pub fn minimal(object: &Object) -> MinimalDfa {
    let budget = &mut Budget::default();
    object.to_nfa(budget).unwrap().unwrap().determinise(budget).unwrap().minimise(budget).unwrap()
}

pub fn language(text: &str) -> MinimalDfa {
    minimal(&reading(text).object)
}

/// The language of a key, over the alphabet of an answer that may have strays.
pub fn key_for(answer: &Reading, key: &str) -> MinimalDfa {
    let mut key = reading(key).object;
    key.widen(answer.object.alphabet());
    minimal(&key)
}
