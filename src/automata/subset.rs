//! The subset construction.
//!
//! A subset holds only the states that matter after ε-closure: those that accept or have a move on
//! a symbol. Small NFAs keep subsets as bitsets, large ones as interned sorted slices.

use std::collections::hash_map::Entry;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Dfa, Nfa, StateId};
use crate::budget::{Budget, Exhausted};

/// Work for one look-up in a large hash table, which usually misses the cache.
pub(super) const PROBE_COST: usize = 24;

/// Subsets whose moves are worked out before any is looked up.
const BATCH: usize = 64;

impl Nfa {
    /// A DFA of the same language. Cost: O(k·n) for each subset that some word reaches.
    pub fn determinise(&self, budget: &mut Budget) -> Result<Dfa, Exhausted> {
        if let Some(dfa) = already_deterministic(self, budget)? {
            return Ok(dfa);
        }
        match self.state_count().div_ceil(64) {
            0 | 1 => with_bitsets::<1>(self, budget),
            2 => with_bitsets::<2>(self, budget),
            3 => with_bitsets::<3>(self, budget),
            4 => with_bitsets::<4>(self, budget),
            _ => with_slices(self, budget),
        }
    }

    fn matters(&self, state: StateId) -> bool {
        self.is_accepting(state) || !self.moves(state).is_empty()
    }
}

/// Most answers are DFAs already, and only lack a dead state.
fn already_deterministic(nfa: &Nfa, budget: &mut Budget) -> Result<Option<Dfa>, Exhausted> {
    let (&[start], false) = (nfa.starts(), nfa.has_empty_moves()) else { return Ok(None) };
    let (width, dead) = (nfa.width(), StateId::new(nfa.state_count()));
    budget.spend(4 * width * (dead.index() + 1))?;
    let mut targets = vec![dead; width * (dead.index() + 1)];
    for from in nfa.states() {
        for &(symbol, to) in nfa.moves(from) {
            let before = std::mem::replace(&mut targets[from.index() * width + symbol.index()], to);
            if before != dead && before != to {
                return Ok(None);
            }
        }
    }
    let accepting = nfa.states().map(|state| nfa.is_accepting(state)).chain([false]).collect();
    Ok(Some(Dfa::new(width, start, targets, accepting)))
}

#[derive(Clone, Copy, Eq, PartialEq)]
struct Bits<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> std::hash::Hash for Bits<WORDS> {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        // Folding the halves lets high bits reach the low ones, which pick the bucket.
        self.0.iter().for_each(|&word| hasher.write_u64(word ^ (word >> 32)));
    }
}

impl<const WORDS: usize> Bits<WORDS> {
    const EMPTY: Self = Self([0; WORDS]);

    fn of(states: impl IntoIterator<Item = StateId>) -> Self {
        let mut bits = Self::EMPTY;
        states.into_iter().for_each(|state| bits.0[state.index() / 64] |= 1 << (state.index() % 64));
        bits
    }

    #[inline]
    fn add(&mut self, other: &Self) {
        self.0.iter_mut().zip(other.0).for_each(|(word, more)| *word |= more);
    }

    fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(other.0).any(|(word, theirs)| word & theirs != 0)
    }

    fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The union of `rows[i]` over the members `i`.
    #[inline]
    fn image(&self, rows: &[Self]) -> Self {
        let mut image = Self::EMPTY;
        for (block, mut word) in self.0.into_iter().enumerate() {
            while word != 0 {
                image.add(&rows[block * 64 + word.trailing_zeros() as usize]);
                word &= word - 1;
            }
        }
        image
    }
}

fn with_bitsets<const WORDS: usize>(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, Exhausted> {
    let (width, states) = (nfa.width(), nfa.state_count().max(1));
    budget.spend(8 * WORDS * width * states)?;
    let mut closer = Closer::new(nfa);
    let mut closures = Vec::with_capacity(states);
    for state in nfa.states() {
        closures.push(Bits::<WORDS>::of(closer.close([state], budget)?.iter().copied()));
    }
    let mut successors = vec![Bits::EMPTY; width * states];
    for from in nfa.states() {
        for &(symbol, to) in nfa.moves(from) {
            successors[symbol.index() * states + from.index()].add(&closures[to.index()]);
        }
    }
    let finals = Bits::of(nfa.states().filter(|&state| nfa.is_accepting(state)));

    let mut subsets = Vec::with_capacity(24);
    subsets.push(Bits::of(nfa.starts().iter().copied()).image(&closures));
    let mut ids = FxHashMap::with_capacity_and_hasher(24, FxBuildHasher);
    ids.insert(subsets[0], StateId::new(0));
    let (mut targets, mut accepting) = (Vec::with_capacity(24 * width), Vec::with_capacity(24));
    let mut images = Vec::new();
    while accepting.len() < subsets.len() {
        budget.allow_states(subsets.len())?;
        // Look-ups that follow one another closely wait for memory at the same time.
        for subset in subsets[accepting.len()..].iter().take(BATCH) {
            budget.spend(32 * WORDS + width * (PROBE_COST + subset.count()))?;
            accepting.push(subset.meets(&finals));
            images.extend(successors.chunks_exact(states).map(|rows| subset.image(rows)));
        }
        for image in images.drain(..) {
            targets.push(match ids.entry(image) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(new) => {
                    subsets.push(*new.key());
                    *new.insert(StateId::new(subsets.len() - 1))
                }
            });
        }
    }
    Ok(Dfa::new(width, StateId::new(0), targets, accepting))
}

fn with_slices(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa, Exhausted> {
    let mut subsets = Subsets::new(nfa, budget)?;
    let (mut targets, mut accepting) = (Vec::new(), Vec::new());
    while accepting.len() < subsets.count() {
        let id = StateId::new(accepting.len());
        accepting.push(subsets.is_accepting(id));
        subsets.push_row(id, &mut targets, budget)?;
    }
    Ok(Dfa::new(nfa.width(), StateId::new(0), targets, accepting))
}

/// Computes ε-closures without clearing anything between them.
struct Closer<'a> {
    nfa: &'a Nfa,
    round: u64,
    seen_in: Vec<u64>,
    stack: Vec<StateId>,
    closure: Vec<StateId>,
}

impl<'a> Closer<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, round: 0, seen_in: vec![0; nfa.state_count()], stack: Vec::new(), closure: Vec::new() }
    }

    /// The states that matter in the ε-closure of `seeds`, sorted.
    fn close(
        &mut self,
        seeds: impl IntoIterator<Item = StateId>,
        budget: &mut Budget,
    ) -> Result<&[StateId], Exhausted> {
        self.round += 1;
        self.closure.clear();
        self.stack.extend(seeds);
        let mut steps = 0;
        while let Some(state) = self.stack.pop() {
            steps += 1;
            if std::mem::replace(&mut self.seen_in[state.index()], self.round) != self.round {
                self.stack.extend_from_slice(self.nfa.empty_moves(state));
                if self.nfa.matters(state) {
                    self.closure.push(state);
                }
            }
        }
        budget.spend(3 * steps)?;
        self.closure.sort_unstable();
        Ok(&self.closure)
    }
}

/// Sets of states, each stored once in one flat array and named by its place.
#[derive(Default)]
struct Pool {
    members: Vec<StateId>,
    ends: Vec<usize>,
    index: HashTable<(u64, StateId)>,
}

impl Pool {
    fn get(&self, id: StateId) -> &[StateId] {
        let start = id.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.members[start..self.ends[id.index()]]
    }

    fn intern(&mut self, set: &[StateId], budget: &mut Budget) -> Result<StateId, Exhausted> {
        budget.spend(PROBE_COST)?;
        let hash = FxBuildHasher.hash_one(set);
        if let Some(&(_, id)) = self.index.find(hash, |&(known, id)| known == hash && self.get(id) == set) {
            return Ok(id);
        }
        let id = StateId::new(self.ends.len());
        budget.allow_states(id.index() + 1)?;
        budget.spend(48 + 4 * set.len())?;
        self.members.extend_from_slice(set);
        self.ends.push(self.members.len());
        self.index.insert_unique(hash, (hash, id), |entry| entry.0);
        Ok(id)
    }
}

/// The subset automaton, built only as far as it is asked. Subset 0 is the start.
pub(super) struct Subsets<'a> {
    closer: Closer<'a>,
    pool: Pool,
    by_symbol: Vec<Vec<StateId>>,
}

impl<'a> Subsets<'a> {
    pub fn new(nfa: &'a Nfa, budget: &mut Budget) -> Result<Self, Exhausted> {
        let (mut closer, mut pool) = (Closer::new(nfa), Pool::default());
        pool.intern(closer.close(nfa.starts().iter().copied(), budget)?, budget)?;
        Ok(Self { closer, pool, by_symbol: vec![Vec::new(); nfa.width()] })
    }

    fn count(&self) -> usize {
        self.pool.ends.len()
    }

    pub fn members(&self, id: StateId) -> &[StateId] {
        self.pool.get(id)
    }

    pub fn intern(&mut self, sorted: &[StateId], budget: &mut Budget) -> Result<StateId, Exhausted> {
        self.pool.intern(sorted, budget)
    }

    pub fn is_accepting(&self, id: StateId) -> bool {
        self.members(id).iter().any(|&state| self.closer.nfa.is_accepting(state))
    }

    /// Appends the subset that each symbol leads to from subset `id`.
    pub fn push_row(&mut self, id: StateId, row: &mut Vec<StateId>, budget: &mut Budget) -> Result<(), Exhausted> {
        for &state in self.pool.get(id) {
            for &(symbol, to) in self.closer.nfa.moves(state) {
                self.by_symbol[symbol.index()].push(to);
            }
        }
        for seeds in &mut self.by_symbol {
            row.push(self.pool.intern(self.closer.close(seeds.drain(..), budget)?, budget)?);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::{config, machine, words};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn every_representation_agrees_with_simulation(machine in machine(6)) {
            let budget = &mut Budget::default();
            let nfa = machine.to_nfa(budget)?;
            let dfas = [nfa.determinise(budget)?, with_bitsets::<3>(&nfa, budget)?, with_slices(&nfa, budget)?];
            let mirror = nfa.reversed(budget)?.determinise(budget)?;
            for mut word in words(6) {
                let expected = machine.accepts(&word, budget)?;
                prop_assert!(dfas.iter().all(|dfa| dfa.accepts(&word) == expected));
                prop_assert_eq!(nfa.simulate(&word, budget)?.0, expected);
                word.reverse();
                prop_assert_eq!(mirror.accepts(&word), expected);
            }
        }
    }
}
