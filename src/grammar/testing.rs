//! Random grammars over `{a, b}` and brute-force generation, for property tests.

use std::collections::HashSet;

use proptest::collection::vec;
use proptest::prelude::*;

use super::{Grammar, Item, Nonterminal, Rule};
use crate::automata::testing::alphabet;
use crate::automata::{Symbol, Word};
use crate::diagnostic::Span;

const NAMES: [&str; 3] = ["S", "A", "B"];

fn terminal() -> impl Strategy<Value = Item> {
    (0..2usize).prop_map(|at| Item::Terminal(Symbol::new(at)))
}

fn nonterminal() -> impl Strategy<Value = Item> {
    (0..NAMES.len()).prop_map(|at| Item::Nonterminal(Nonterminal::new(at)))
}

fn with_bodies(body: impl Strategy<Value = Vec<Item>>) -> impl Strategy<Value = Grammar> {
    vec((0..NAMES.len(), body), 1..8).prop_map(|rules| {
        let mut grammar = Grammar::new(alphabet());
        NAMES.into_iter().for_each(|name| _ = grammar.add_nonterminal(name));
        for (left, right) in rules {
            grammar.add_rule(Rule { left: Nonterminal::new(left), right, span: Span::default() });
        }
        grammar
    })
}

/// Any context-free grammar.
pub fn grammar() -> impl Strategy<Value = Grammar> {
    with_bodies(vec(prop_oneof![3 => terminal(), 2 => nonterminal()], 0..4))
}

/// Right- or left-linear grammars.
pub fn linear_grammar() -> impl Strategy<Value = Grammar> {
    any::<bool>().prop_flat_map(|left| {
        with_bodies((vec(terminal(), 0..3), prop::option::weighted(0.6, nonterminal())).prop_map(
            move |(mut body, next)| {
                body.extend(next);
                if left {
                    body.reverse();
                }
                body
            },
        ))
    })
}

/// The words of at most `longest` symbols, by applying every rule until nothing is new.
pub fn derived_words(grammar: &Grammar, longest: usize) -> HashSet<Word> {
    let mut sets = vec![HashSet::<Word>::new(); grammar.nonterminal_count()];
    loop {
        let before = sets.clone();
        for rule in grammar.rules() {
            let mut words = HashSet::from([Word::new()]);
            for item in &rule.right {
                let parts = match *item {
                    Item::Terminal(symbol) => HashSet::from([Word::from_slice(&[symbol])]),
                    Item::Nonterminal(name) => sets[name.index()].clone(),
                };
                let joined = words
                    .iter()
                    .flat_map(|word| parts.iter().map(move |part| word.iter().chain(part).copied().collect()));
                words = joined.filter(|word: &Word| word.len() <= longest).collect();
            }
            sets[rule.left.index()].extend(words);
        }
        if sets == before {
            return sets.swap_remove(grammar.start().index());
        }
    }
}
