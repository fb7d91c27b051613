//! Whether a part of a word can be repeated at will.

use rustc_hash::FxHashSet;

use super::{Dfa, StateId, Symbol};
use crate::budget::{Budget, Exhausted};

impl Dfa {
    /// The least `i` for which x·yⁱ·z is rejected. None proves that all of x·y*·z is accepted:
    /// once the state after x·yⁱ has been seen before, so have all later ones.
    pub fn first_unpumpable(
        &self,
        x: &[Symbol],
        y: &[Symbol],
        z: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Option<usize>, Exhausted> {
        let after = |from: StateId, word: &[Symbol]| word.iter().fold(from, |state, &symbol| self.step(state, symbol));
        budget.spend(x.len())?;
        let (mut state, mut seen) = (self.after(x), FxHashSet::default());
        while seen.insert(state) {
            budget.spend(16 + y.len() + z.len())?;
            if !self.is_accepting(after(state, z)) {
                return Ok(Some(seen.len() - 1));
            }
            state = after(state, y);
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::{config, dfa, words};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn pumping_agrees_with_trying_each_power(dfa in dfa(6), picks in [0..15usize, 0..15, 0..15]) {
            let [x, y, z] = picks.map(|pick| words(3).nth(pick).unwrap());
            let expected = (0..20).find(|&power| !dfa.accepts(&[&x[..], &y.repeat(power), &z].concat()));
            prop_assert_eq!(dfa.first_unpumpable(&x, &y, &z, &mut Budget::default())?, expected);
        }
    }
}
