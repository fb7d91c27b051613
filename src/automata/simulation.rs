//! A proof of inclusion that needs no subsets: the larger NFA can answer each move of the smaller.
//!
//! A state `q` simulates `p` if it accepts whenever `p` does, and has for each move of `p` one with the same label to a
//! state that simulates its target. It then accepts every word that `p` does. An ε-move has a label like any other.

use std::collections::VecDeque;

use super::{Nfa, StateId};
use crate::budget::{Budget, Exhausted};

impl Nfa {
    /// Whether `larger` simulates this NFA, reading forwards or backwards. If not, it may include it all the same.
    pub fn is_simulated_by(&self, larger: &Nfa, budget: &mut Budget) -> Result<bool, Exhausted> {
        let (forwards, backwards) = ([self, larger], [&self.reversed(budget)?, &larger.reversed(budget)?]);
        Ok(budget.attempt(2, |budget| simulates(forwards, backwards, budget)) == Ok(true)
            || simulates(backwards, forwards, budget)?)
    }

    /// Each move from a state, with the number of its label. That of ε comes after the symbols'.
    fn labelled_moves(&self, from: StateId) -> impl Iterator<Item = (usize, StateId)> {
        let empty = self.empty_moves(from).iter().map(|&to| (self.width(), to));
        self.moves(from).iter().map(|&(on, to)| (on.index(), to)).chain(empty)
    }
}

fn members(set: &[u64]) -> impl Iterator<Item = StateId> {
    set.iter().enumerate().flat_map(|(block, &word)| {
        let rests = std::iter::successors(Some(word), |&rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| StateId::new(64 * block + rest.trailing_zeros() as usize))
    })
}

fn insert(set: &mut [u64], state: StateId) {
    set[state.index() / 64] |= 1 << (state.index() % 64);
}

/// Invariant: each state's set holds all that simulate it, and its sources have been checked against it unless it waits.
/// Cost: O(n·m) bits for n and m states.
fn simulates([smaller, larger]: [&Nfa; 2], mirrors: [&Nfa; 2], budget: &mut Budget) -> Result<bool, Exhausted> {
    let (words, labels) = (larger.state_count().div_ceil(64).max(1), larger.width() + 1);
    budget.spend((8 * words).saturating_mul(smaller.state_count() + 2 * labels))?;
    // At first a state is ruled out only by its mark, and by the labels for which it has no move.
    let (mut accepting, mut all, mut sources) = (vec![0; words], vec![0; words], vec![0; words * labels]);
    for state in larger.states() {
        insert(if larger.is_accepting(state) { &mut accepting } else { &mut all }, state);
        larger.labelled_moves(state).for_each(|(label, _)| insert(&mut sources[label * words..], state));
    }
    all.iter_mut().zip(&accepting).for_each(|(word, more)| *word |= more);
    let mut sets: Vec<Vec<u64>> = smaller
        .states()
        .map(|state| if smaller.is_accepting(state) { accepting.clone() } else { all.clone() })
        .collect();
    for state in smaller.states() {
        for (label, _) in smaller.labelled_moves(state) {
            budget.spend(1 + words / 4)?;
            narrow(&mut sets[state.index()], &sources[label * words..]);
        }
    }
    let (mut waiting, mut is_waiting) = (VecDeque::from_iter(smaller.states()), vec![true; smaller.state_count()]);
    while let Some(target) = waiting.pop_front() {
        is_waiting[target.index()] = false;
        sources.fill(0);
        let mut steps = words * labels / 8;
        for (label, source) in members(&sets[target.index()]).flat_map(|member| mirrors[1].labelled_moves(member)) {
            insert(&mut sources[label * words..], source);
            steps += 1;
        }
        for (label, source) in mirrors[0].labelled_moves(target) {
            steps += 1 + words / 4;
            if narrow(&mut sets[source.index()], &sources[label * words..])
                && !std::mem::replace(&mut is_waiting[source.index()], true)
            {
                waiting.push_back(source);
            }
        }
        budget.spend(steps)?;
    }
    let mut starts = vec![0; words];
    larger.starts().iter().for_each(|&start| insert(&mut starts, start));
    Ok(smaller
        .starts()
        .iter()
        .all(|start| sets[start.index()].iter().zip(&starts).any(|(word, start)| word & start != 0)))
}

/// Keeps what another set holds too, and says whether anything went.
fn narrow(set: &mut [u64], allowed: &[u64]) -> bool {
    let lost = set
        .iter_mut()
        .zip(allowed)
        .fold(0, |lost, (word, allowed)| lost | std::mem::replace(word, *word & allowed) & !allowed);
    lost != 0
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::{config, machine};

    /// The definition, applied until it rules out no more pairs.
    fn by_definition(smaller: &Nfa, larger: &Nfa) -> bool {
        let mut pairs: Vec<_> = smaller.states().flat_map(|p| larger.states().map(move |q| (p, q))).collect();
        for _ in 0..pairs.len() {
            let known = pairs.clone();
            pairs.retain(|&(p, q)| {
                let is_answered = |(label, to)| {
                    larger.labelled_moves(q).any(|(own, other)| own == label && known.contains(&(to, other)))
                };
                smaller.is_accepting(p) <= larger.is_accepting(q) && smaller.labelled_moves(p).all(is_answered)
            });
        }
        smaller.starts().iter().all(|&p| larger.starts().iter().any(|&q| pairs.contains(&(p, q))))
    }

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn simulation_follows_its_definition_and_proves_inclusion(a in machine(3), b in machine(5)) {
            let budget = &mut Budget::default();
            let (a, b) = (a.to_nfa(budget)?, b.to_nfa(budget)?);
            let is_simulated = a.is_simulated_by(&b, budget)?;
            prop_assert_eq!(is_simulated, by_definition(&a, &b) || by_definition(&a.reversed(budget)?, &b.reversed(budget)?));
            let only_in_a = a.determinise(budget)?.differences(&b.determinise(budget)?, 1, budget)?.only_left;
            prop_assert!(b.is_simulated_by(&b, budget)? && (!is_simulated || only_in_a.is_empty()));
        }
    }
}
