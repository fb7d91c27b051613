//! Inclusion between NFAs that are too large to determinise.
//!
//! A word leads to a state `p` of the smaller NFA and a subset `S` of the larger. If `(p, S')` was
//! reached with `S' ⊆ S`, every suffix that refutes inclusion from `(p, S)` does so from there too,
//! so `(p, S)` is dropped (De Wulf, Doyen, Henzinger and Raskin, 2006).

use super::product::Trail;
use super::subset::Subsets;
use super::{Nfa, StateId, Symbol, Word};
use crate::budget::{Budget, Exhausted};

/// Up to `most` words that `smaller` accepts and `larger` does not. None proves inclusion.
///
/// They are the first such words if the budget allows; otherwise there is one shortest word.
pub fn first_words_only_in(
    smaller: &Nfa,
    larger: &Nfa,
    most: usize,
    budget: &mut Budget,
) -> Result<Vec<Word>, Exhausted> {
    let mut shortest = Vec::new();
    search(smaller, larger, Order::SmallSetsFirst, 1, &mut shortest, budget)?;
    if shortest.is_empty() {
        return Ok(shortest);
    }
    let mut first = Vec::new();
    // Running out here loses nothing: every word found before it is in its right place.
    let _ = budget.attempt(8, |budget| search(smaller, larger, Order::Alphabetical, most, &mut first, budget));
    Ok(if first.is_empty() { shortest } else { first })
}

/// How the words of one length are visited.
#[derive(Clone, Copy, Eq, PartialEq)]
enum Order {
    /// Prunes the most.
    SmallSetsFirst,
    /// Finds words in the order in which they are listed.
    Alphabetical,
}

fn search(
    smaller: &Nfa,
    larger: &Nfa,
    order: Order,
    most: usize,
    found: &mut Vec<Word>,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let (mut left, mut right) = (Subsets::new(smaller, budget)?, Subsets::new(larger, budget)?);
    let mut reached: Vec<Vec<StateId>> = vec![Vec::new(); smaller.state_count()];
    let mut trail = Trail::starting_at((StateId::new(0), StateId::new(0)));
    let (mut level, mut fresh) = (vec![0], Vec::new());
    let (mut left_row, mut right_row) = (Vec::new(), Vec::new());
    while !level.is_empty() {
        let next_level = trail.len();
        for &visit in &level {
            let (states, subset) = trail.get(visit).expect("a level lists entries of the trail");
            if left.is_accepting(states) && !right.is_accepting(subset) {
                found.push(trail.word_to(visit));
                if found.len() == most {
                    return Ok(());
                }
            }
            fresh.clear();
            let set = right.members(subset);
            for &state in left.members(states) {
                let earlier = &mut reached[state.index()];
                budget.spend(8 + earlier.len() * (4 + set.len()))?;
                if earlier.iter().filter(|&&other| is_subset(right.members(other), set)).nth(most - 1).is_none() {
                    earlier.push(subset);
                    fresh.push(state);
                }
            }
            if fresh.is_empty() {
                continue;
            }
            let states = left.intern(&fresh, budget)?;
            left.push_row(states, &mut left_row, budget)?;
            right.push_row(subset, &mut right_row, budget)?;
            for (pair, symbol) in left_row.drain(..).zip(right_row.drain(..)).zip(Symbol::all(smaller.width())) {
                trail.push(pair, visit, symbol);
            }
        }
        level = (next_level..trail.len()).collect();
        if order == Order::SmallSetsFirst {
            level.sort_by_key(|&visit| trail.get(visit).map(|(_, subset)| right.members(subset).len()));
        }
    }
    Ok(())
}

fn is_subset(part: &[StateId], whole: &[StateId]) -> bool {
    let mut rest = whole.iter();
    part.len() <= whole.len() && part.iter().all(|state| rest.find(|&other| other >= state) == Some(state))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::{config, machine};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn antichains_agree_with_the_product(a in machine(6), b in machine(6), most in 1..4usize) {
            let budget = &mut Budget::default();
            let (a, b) = (a.to_nfa(budget)?, b.to_nfa(budget)?);
            let expected = a.determinise(budget)?.differences(&b.determinise(budget)?, most, budget)?;
            prop_assert_eq!(first_words_only_in(&a, &b, most, budget)?, expected.only_left);
        }
    }
}
