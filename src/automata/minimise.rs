//! Hopcroft's minimisation over a refinable partition, and the canonical numbering of its result.

use std::ops::Deref;

use super::{Dfa, Groups, StateId};
use crate::budget::{Budget, Exhausted};

/// With fewer states than this, a DFA fits the cache and Hopcroft's algorithm needs no head start.
const FEW_STATES: usize = 256;

/// States whose targets are numbered together.
const BATCH: usize = 128;

/// The minimal complete DFA of a language, numbered breadth first from state 0.
///
/// Two of them over one alphabet are equal exactly when their languages are.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct MinimalDfa(Dfa);

impl Deref for MinimalDfa {
    type Target = Dfa;

    fn deref(&self) -> &Dfa {
        &self.0
    }
}

impl MinimalDfa {
    /// The state from which no word is accepted, if there is one.
    pub fn dead_state(&self) -> Option<StateId> {
        self.states().find(|&state| self.is_sink(state))
    }

    /// The states of the smallest DFA that may leave moves out. Even ∅ needs its start state.
    pub fn live_state_count(&self) -> usize {
        (self.state_count() - usize::from(self.dead_state().is_some())).max(1)
    }

    pub fn is_empty(&self) -> bool {
        self.is_sink(self.start())
    }

    pub fn is_everything(&self) -> bool {
        self.state_count() == 1 && self.is_accepting(self.start())
    }
}

impl Dfa {
    /// Merges equivalent states and drops unreachable ones. Cost: O(k·n·log n).
    pub fn minimise(&self, budget: &mut Budget) -> Result<MinimalDfa, Exhausted> {
        let classes = self.equivalence_classes(budget)?;
        let mut number = vec![None; self.state_count()];
        let mut representatives = Vec::with_capacity(self.state_count());
        number[classes[self.start().index()] as usize] = Some(StateId::new(0));
        representatives.push(self.start());
        let mut targets = Vec::with_capacity(self.state_count() * self.width());
        let mut accepting = Vec::with_capacity(self.state_count());
        let mut known = Vec::new();
        // Each step is taken for a whole batch, so that its reads from memory overlap.
        while let Some(batch) = representatives[accepting.len()..].chunks(BATCH).next() {
            let first = targets.len();
            accepting.extend(batch.iter().map(|&state| self.is_accepting(state)));
            batch.iter().for_each(|&state| targets.extend(self.row(state).iter().copied()));
            known.extend(
                targets[first..].iter().map(|to| classes[to.index()] as usize).map(|class| (class, number[class])),
            );
            for (target, (class, old)) in targets[first..].iter_mut().zip(known.drain(..)) {
                *target = old.unwrap_or_else(|| {
                    *number[class].get_or_insert_with(|| {
                        representatives.push(*target);
                        StateId::new(representatives.len() - 1)
                    })
                });
            }
        }
        Ok(MinimalDfa(Dfa::new(self.width(), StateId::new(0), targets, accepting)))
    }

    /// A number for each state, shared by exactly those that accept the same words.
    pub fn equivalence_classes(&self, budget: &mut Budget) -> Result<Vec<u32>, Exhausted> {
        let rounds = if self.state_count() < FEW_STATES { 0 } else { 2 * self.state_count().ilog2() };
        self.refine(Partition::by_key(&self.signatures(rounds, budget)?), budget)
    }

    /// A hash of what each state does on the words of up to `rounds` symbols, whose last bit says
    /// whether it accepts. Equivalent states get the same one, so a collision costs time, never truth.
    ///
    /// These passes run through memory in order, and tell most states of a large DFA apart. They end as soon as one
    /// of them tells few more apart.
    fn signatures(&self, rounds: u32, budget: &mut Budget) -> Result<Vec<u32>, Exhausted> {
        budget.spend(8 * self.state_count())?;
        let mix = |hash: u32, more: u32| (hash.rotate_left(13) ^ more).wrapping_add(1).wrapping_mul(0x9e37_79b1);
        let mut signatures: Vec<u32> = self.states().map(|state| self.is_accepting(state).into()).collect();
        let (mut next, mut kinds) = (Vec::new(), 0);
        for _ in 0..rounds {
            budget.spend(self.state_count() * self.width().div_ceil(2))?;
            next.extend(self.states().zip(&signatures).map(|(state, &own)| {
                let hash = self.row(state).iter().fold(mix(0, own), |hash, to| mix(hash, signatures[to.index()]));
                (hash ^ hash >> 15) & !1 | own & 1
            }));
            std::mem::swap(&mut signatures, &mut next);
            next.clear();
            let before = std::mem::replace(&mut kinds, roughly_distinct(&signatures));
            if kinds < before + before / 8 + 1 {
                break;
            }
        }
        Ok(signatures)
    }

    /// Hopcroft's algorithm, from any partition that keeps equivalent states together and accepting ones apart.
    ///
    /// Invariant: the partition is stable against every block that is not waiting, or is the larger
    /// half of one that it is stable against. So only smaller halves wait, and a state serves in a
    /// splitter at most log n times.
    fn refine(&self, mut partition: Partition, budget: &mut Budget) -> Result<Vec<u32>, Exhausted> {
        let (states, width) = (self.state_count(), self.width());
        budget.spend(states * (32 + 12 * width))?;
        // A state that is alone in its block has nothing to be split from.
        let crowded = (0..partition.blocks.len() as u32)
            .map(|block| partition.members(block))
            .filter(|members| members.len() > 1);
        let moves = crowded
            .flatten()
            .flat_map(|&from| self.row(from).iter().enumerate().map(move |(on, to)| (to.index() * width + on, from)));
        let sources = Groups::new(states * width, moves.clone());
        // A block that none of these moves enters splits nothing.
        let mut is_entered = vec![false; partition.blocks.len()];
        moves.for_each(|(target, _)| is_entered[partition.places[target / width].block as usize] = true);
        partition.waiting.retain(|&block| is_entered[block as usize]);

        let mut splitter = Vec::with_capacity(states / 2);
        while partition.blocks.len() < states
            && let Some(block) = partition.waiting.pop()
        {
            splitter.clear();
            splitter.extend_from_slice(partition.members(block));
            for symbol in 0..width {
                let mut steps = splitter.len();
                for target in &splitter {
                    let before = sources.get(target.index() * width + symbol);
                    steps += before.len();
                    before.iter().for_each(|&state| partition.mark(state));
                }
                budget.spend(steps)?;
                partition.split();
            }
        }
        Ok(partition.places.into_iter().map(|place| place.block).collect())
    }
}

/// A number that grows with the count of different hashes, and is the same on every machine.
fn roughly_distinct(hashes: &[u32]) -> usize {
    let mut seen = vec![0u64; hashes.len().div_ceil(32)];
    let words = seen.len() as u64;
    hashes.iter().for_each(|&hash| seen[((u64::from(hash) * words) >> 32) as usize] |= 1 << (hash >> 1 & 63));
    seen.iter().map(|word| word.count_ones() as usize).sum()
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    at: u32,
}

/// A range of `Partition::states`, whose marked members are `start..unmarked`.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

/// Sets of states that can be split in time proportional to the part split off.
struct Partition {
    states: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
    waiting: Vec<u32>,
}

impl Partition {
    /// A block for each key. All but one wait: stability against the rest implies it against that one.
    fn by_key(keys: &[u32]) -> Self {
        let mut sorted: Vec<u64> = keys.iter().zip(0..).map(|(&key, state)| u64::from(key) << 32 | state).collect();
        sorted.sort_unstable();
        let states: Vec<StateId> = sorted.iter().map(|&entry| StateId::new(entry as u32 as usize)).collect();
        let (mut blocks, mut places) = (Vec::with_capacity(keys.len()), vec![Place { block: 0, at: 0 }; keys.len()]);
        let mut start = 0;
        for run in sorted.chunk_by(|a, b| a >> 32 == b >> 32) {
            let end = start + run.len() as u32;
            (start..end).for_each(|at| places[states[at as usize].index()] = Place { block: blocks.len() as u32, at });
            blocks.push(Block { start, unmarked: start, end });
            start = end;
        }
        let largest = (0..blocks.len()).max_by_key(|&at| blocks[at].end - blocks[at].start);
        let waiting = (0..blocks.len()).filter(|&at| Some(at) != largest).map(|at| at as u32).collect();
        Self { states, places, blocks, touched: Vec::new(), waiting }
    }

    fn members(&self, block: u32) -> &[StateId] {
        let Block { start, end, .. } = self.blocks[block as usize];
        &self.states[start as usize..end as usize]
    }

    /// Marks a state, which must not be marked already: in a DFA it has one move on each symbol.
    #[inline]
    fn mark(&mut self, state: StateId) {
        let Place { block: number, at } = self.places[state.index()];
        let block = &mut self.blocks[number as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(number);
        }
        let displaced = std::mem::replace(&mut self.states[block.unmarked as usize], state);
        self.states[at as usize] = displaced;
        self.places[displaced.index()].at = at;
        self.places[state.index()].at = block.unmarked;
        block.unmarked += 1;
    }

    /// Parts marked from unmarked states. The smaller side becomes a new block and waits.
    fn split(&mut self) {
        while let Some(number) = self.touched.pop() {
            let Block { start, unmarked, end } = self.blocks[number as usize];
            let marked = Block { start, unmarked: start, end: unmarked };
            let rest = Block { start: unmarked, unmarked, end };
            let (smaller, larger) = if unmarked - start <= end - unmarked { (marked, rest) } else { (rest, marked) };
            self.blocks[number as usize] = larger;
            if smaller.start < smaller.end {
                let new = self.blocks.len() as u32;
                for state in &self.states[smaller.start as usize..smaller.end as usize] {
                    self.places[state.index()].block = new;
                }
                self.blocks.push(smaller);
                self.waiting.push(new);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::{config, dfa, words};

    /// Which of the words are accepted from a state. Those shorter than n tell n states apart.
    fn behaviour(dfa: &Dfa, from: StateId) -> Vec<bool> {
        words(8).map(|word| dfa.is_accepting(word.iter().fold(from, |state, &on| dfa.step(state, on)))).collect()
    }

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn classes_are_the_states_with_one_behaviour(dfa in dfa(9), rounds in 0..4u32, kept_bits in 1..=32u32) {
            let budget = &mut Budget::default();
            // Dropping bits forces the collisions that a full hash would hardly ever have.
            let keys: Vec<u32> = dfa.signatures(rounds, budget)?.iter().map(|hash| hash & u32::MAX >> (32 - kept_bits)).collect();
            let classes = dfa.refine(Partition::by_key(&keys), budget)?;
            let behaviours: Vec<_> = dfa.states().map(|state| behaviour(&dfa, state)).collect();
            for (p, q) in (0..classes.len()).flat_map(|p| (0..p).map(move |q| (p, q))) {
                prop_assert_eq!(classes[p] == classes[q], behaviours[p] == behaviours[q]);
            }
        }

        #[test]
        fn the_result_is_minimal_and_canonical(dfa in dfa(7)) {
            let budget = &mut Budget::default();
            let minimal = dfa.minimise(budget)?;
            prop_assert_eq!(behaviour(&minimal, minimal.start()), behaviour(&dfa, dfa.start()));
            let reached: HashSet<_> = words(6).map(|word| dfa.after(&word)).collect();
            let residuals: HashSet<_> = reached.into_iter().map(|state| behaviour(&dfa, state)).collect();
            prop_assert_eq!(minimal.state_count(), residuals.len());
            let live = residuals.iter().filter(|accepted| accepted.contains(&true)).count();
            prop_assert_eq!(minimal.live_state_count(), live.max(1));
            prop_assert_eq!(minimal.is_empty(), live == 0);
            prop_assert_eq!(minimal.is_everything(), words(6).all(|word| dfa.accepts(&word)));

            let mirror = dfa.to_nfa(budget)?.reversed(budget)?.determinise(budget)?;
            let back = mirror.to_nfa(budget)?.reversed(budget)?.determinise(budget)?;
            prop_assert_eq!(back.minimise(budget)?, minimal);
        }
    }
}
