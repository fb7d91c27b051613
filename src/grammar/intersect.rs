//! The first words that a context-free grammar shares with a DFA.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::{Grammar, Item, Nonterminal};
use crate::automata::{Dfa, StateId, Word};
use crate::budget::{Budget, Exhausted};

/// A rule read up to `dot`, along a path of the DFA.
#[derive(Clone, Copy, Eq, Hash, Ord, PartialEq, PartialOrd)]
struct Progress {
    rule: usize,
    dot: usize,
    from: StateId,
    to: StateId,
}

/// Facts that wait to be accepted, least word first.
struct Agenda(BinaryHeap<Reverse<(usize, Word, Progress)>>);

impl Agenda {
    fn add(&mut self, progress: Progress, word: Word, budget: &mut Budget) -> Result<(), Exhausted> {
        budget.spend(200 + 12 * word.len())?;
        self.0.push(Reverse((word.len(), word, progress)));
        Ok(())
    }

    /// Reads the nonterminal after the dot, which derives `more` and leads to `to`.
    fn join(
        &mut self,
        (progress, word): &(Progress, Word),
        (to, more): &(StateId, Word),
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let joined = word.iter().chain(more).copied().collect();
        self.add(Progress { dot: progress.dot + 1, to: *to, ..*progress }, joined, budget)
    }
}

impl Grammar {
    /// The first `most` words that the grammar derives and the DFA accepts. None proves there are none.
    ///
    /// This is Knuth's generalisation of Dijkstra's algorithm, on the product grammar. Invariant:
    /// facts leave the agenda in the order of their words, which concatenation never lowers, so each
    /// fact needs only its first `most`. Cost: O(most²·|G|·n³) facts for n states.
    pub fn first_words_in(&self, dfa: &Dfa, most: usize, budget: &mut Budget) -> Result<Vec<Word>, Exhausted> {
        let mut agenda = Agenda(BinaryHeap::new());
        for (rule, from) in (0..self.rules.len()).flat_map(|rule| dfa.states().map(move |from| (rule, from))) {
            agenda.add(Progress { rule, dot: 0, from, to: from }, Word::new(), budget)?;
        }
        let mut words_of: FxHashMap<Progress, Vec<Word>> = FxHashMap::default();
        let mut waiting: FxHashMap<(Nonterminal, StateId), Vec<(Progress, Word)>> = FxHashMap::default();
        let mut derived: FxHashMap<(Nonterminal, StateId), Vec<(StateId, Word)>> = FxHashMap::default();
        let mut found: Vec<Word> = Vec::new();
        while found.len() < most
            && let Some(Reverse((_, mut word, progress))) = agenda.0.pop()
        {
            let known = words_of.entry(progress).or_default();
            if known.len() == most || known.last() == Some(&word) {
                continue;
            }
            known.push(word.clone());
            let rule = &self.rules[progress.rule];
            match rule.right.get(progress.dot) {
                Some(&Item::Terminal(symbol)) => {
                    word.push(symbol);
                    agenda.add(
                        Progress { dot: progress.dot + 1, to: dfa.step(progress.to, symbol), ..progress },
                        word,
                        budget,
                    )?;
                }
                Some(&Item::Nonterminal(name)) => {
                    let caller = (progress, word);
                    for part in derived.get(&(name, progress.to)).into_iter().flatten() {
                        agenda.join(&caller, part, budget)?;
                    }
                    waiting.entry((name, progress.to)).or_default().push(caller);
                }
                None => {
                    let whole =
                        (rule.left, progress.from) == (self.start, dfa.start()) && dfa.is_accepting(progress.to);
                    if whole && found.last() != Some(&word) {
                        found.push(word.clone());
                    }
                    let part = (progress.to, word);
                    for caller in waiting.get(&(rule.left, progress.from)).into_iter().flatten() {
                        agenda.join(caller, &part, budget)?;
                    }
                    derived.entry((rule.left, progress.from)).or_default().push(part);
                }
            }
        }
        Ok(found)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::{config, dfa, words};
    use crate::grammar::testing::{derived_words, grammar};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn shared_words_agree_with_enumeration(grammar in grammar(), dfa in dfa(3)) {
            let derived = derived_words(&grammar, 4);
            let expected: Vec<Word> = words(4).filter(|word| derived.contains(word) && dfa.accepts(word)).take(3).collect();
            let mut found = grammar.first_words_in(&dfa, 3, &mut Budget::default())?;
            found.retain(|word| word.len() <= 4);
            prop_assert_eq!(found, expected);
        }
    }
}
