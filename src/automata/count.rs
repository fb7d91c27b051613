//! How many words a language has.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::Dfa;
use crate::budget::{Budget, Exhausted};

/// Work for adding a number to another: its bytes.
fn addition_cost(number: &BigUint) -> usize {
    8 + number.bits() as usize / 8
}

impl Dfa {
    /// How many words of each length from 0 to `longest` are accepted. Cost: O(longest·k·n) additions.
    pub fn word_counts(&self, longest: usize, budget: &mut Budget) -> Result<Vec<BigUint>, Exhausted> {
        // Short words reach few of a large DFA's states, so only those are kept.
        let mut arrivals = BTreeMap::from([(self.start(), BigUint::from(1u8))]);
        let mut counts = Vec::new();
        while counts.len() <= longest {
            let mut accepted = BigUint::ZERO;
            for (state, words) in std::mem::take(&mut arrivals) {
                budget.spend((1 + self.width()) * addition_cost(&words))?;
                self.row(state).iter().for_each(|&to| *arrivals.entry(to).or_default() += &words);
                if self.is_accepting(state) {
                    accepted += words;
                }
            }
            counts.push(accepted);
        }
        Ok(counts)
    }

    /// How many words are accepted in all, or nothing if there is no end to them.
    ///
    /// Counts the paths into each state in topological order. The language is infinite exactly when
    /// a cycle keeps some accepting state from its turn. Cost: O(k·n) additions.
    pub fn size(&self, budget: &mut Budget) -> Result<Option<BigUint>, Exhausted> {
        budget.spend(self.state_count() * (32 + 8 * self.width()))?;
        let mut waiting = self.reachable_in_degrees();
        let mut arrivals = BTreeMap::from([(self.start(), BigUint::from(1u8))]);
        let mut ready = Vec::from_iter((waiting[self.start().index()] == 0).then_some(self.start()));
        let mut total = BigUint::ZERO;
        while let Some(state) = ready.pop() {
            let words = arrivals.remove(&state).unwrap_or_default();
            budget.spend((1 + self.width()) * addition_cost(&words))?;
            for &to in self.row(state) {
                *arrivals.entry(to).or_default() += &words;
                waiting[to.index()] -= 1;
                if waiting[to.index()] == 0 {
                    ready.push(to);
                }
            }
            if self.is_accepting(state) {
                total += words;
            }
        }
        Ok(self.states().all(|state| !self.is_accepting(state) || waiting[state.index()] == 0).then_some(total))
    }

    /// For each state, the moves into it from states that some word reaches.
    fn reachable_in_degrees(&self) -> Vec<u32> {
        let (mut degrees, mut queue, mut done) = (vec![0; self.state_count()], vec![self.start()], 0);
        while let Some(&state) = queue.get(done) {
            for &to in self.row(state) {
                degrees[to.index()] += 1;
                if degrees[to.index()] == 1 && to != self.start() {
                    queue.push(to);
                }
            }
            done += 1;
        }
        degrees
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::StateId;
    use crate::automata::testing::{config, dfa, words};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn counts_agree_with_enumeration(dfa in dfa(5)) {
            let mut expected = vec![BigUint::ZERO; 7];
            words(6).filter(|word| dfa.accepts(word)).for_each(|word| expected[word.len()] += 1u8);
            prop_assert_eq!(dfa.word_counts(6, &mut Budget::default()), Ok(expected));
        }

        #[test]
        fn size_agrees_with_enumeration(dfa in dfa(4)) {
            // With n states, a language is infinite exactly when it has a word of n to 2n - 1 symbols.
            let accepted: Vec<_> = words(7).filter(|word| dfa.accepts(word)).collect();
            let expected = accepted.iter().all(|word| word.len() < 4).then(|| BigUint::from(accepted.len()));
            prop_assert_eq!(dfa.size(&mut Budget::default()), Ok(expected));
        }
    }

    #[test]
    fn counts_outgrow_machine_integers() {
        let chain = (0..202).flat_map(|at| [StateId::new((at + 1).min(201)); 2]).collect();
        let dfa = Dfa::new(2, StateId::new(0), chain, (0..202).map(|at| at == 200).collect());
        let expected = BigUint::from(2u8).pow(200);
        assert_eq!(dfa.word_counts(200, &mut Budget::default()).unwrap()[200], expected);
        assert_eq!(dfa.size(&mut Budget::default()), Ok(Some(expected)));
    }
}
