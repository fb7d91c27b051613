//! Repairs of NFAs and grammars, steered by counterexamples.
//!
//! A word wrongly accepted has a path, of which some part must go. A word wrongly rejected needs a
//! new part that leads out of the states that it reaches. Either way there are few choices, and
//! every repair makes one of them. Taking a part out and putting another in its place is one edit,
//! so the second half is free, and is chosen only once a counterexample asks for it.

use super::samples::{ACCEPTING, Rows, STARTS, Sample, Set, members};
use super::{Graph, Offer, Part, Search};
use crate::automata::MinimalDfa;
use crate::budget::{Budget, Exhausted};

/// States that a repair may add, room permitting.
const SPARE_STATES: usize = 2;
/// Work for one candidate, beside running words on it.
const CANDIDATE_COST: usize = 24;
/// Work for each piece of a word that is run.
const PIECE_COST: usize = 2;
/// Work for setting up an exact comparison.
const COMPARISON_COST: usize = 3_000;

/// The words of one verdict.
#[derive(Default)]
struct Samples {
    words: Vec<Sample>,
    /// The word that refuted the last candidate will most likely refute the next.
    last_failed: usize,
}

pub struct Steering<'a> {
    graph: &'a Graph,
    key: &'a MinimalDfa,
    rows: Rows,
    /// The longest label that an arrow between any two states may have.
    longest: usize,
    room: usize,
    /// The states as drawn, and those added so far.
    states: usize,
    /// Words to reject, and words to accept.
    samples: [Samples; 2],
    /// By row: parts that were edited, or that an earlier branch has tried, and so stay as they are.
    settled: Vec<Set>,
    /// For each family of parts that can replace each other: those put in less those taken out.
    balances: Vec<i8>,
    /// Parts taken out whose place is still open.
    openings: usize,
    /// A stack of the choices of every level, as rows and states.
    choices: Vec<(usize, Set)>,
    edited: Vec<(usize, usize)>,
}

impl<'a> Steering<'a> {
    /// There is none for a graph with more states than a set holds.
    pub fn new(graph: &'a Graph, key: &'a MinimalDfa, budget: &mut Budget) -> Result<Option<Self>, Exhausted> {
        let room = (graph.states + SPARE_STATES).min(Set::BITS as usize);
        if room < graph.states {
            return Ok(None);
        }
        budget.spend(graph.parts.len() * room * 2 * size_of::<Set>())?;
        let lengths = graph.parts.iter().map(|part| if let Part::Arrow(_, label, _) = part { label.len() } else { 1 });
        let longest = lengths.max().unwrap_or(1) + usize::from(graph.end.is_some());
        let rows = Rows::new(graph, room);
        let (settled, balances) = (vec![0; rows.sets.len()], vec![0; rows.sets.len()]);
        let (samples, openings, choices, edited) = Default::default();
        Ok(Some(Self {
            graph,
            key,
            rows,
            longest,
            room,
            states: graph.states,
            samples,
            settled,
            balances,
            openings,
            choices,
            edited,
        }))
    }

    /// Offers the repairs that take exactly `left` more edits.
    pub fn run(&mut self, left: usize, offer: &mut Offer, budget: &mut Budget) -> Search {
        let (wanted, word) = loop {
            if let Some(failure) = self.failure(left, budget)? {
                break failure;
            }
            if !self.learn(budget)? {
                return if left == 0 { offer(&self.edits(), budget) } else { Ok(()) };
            }
        };
        let first = self.choices.len();
        if !wanted {
            self.list_removals(word);
        } else if left > 0 || self.openings > 0 {
            self.list_additions(word, left);
        }
        budget.spend(CANDIDATE_COST + 8 * (self.choices.len() - first))?;
        for at in first..self.choices.len() {
            let (row, states) = self.choices[at];
            self.choices[at].1 &= !self.settled[row];
            for state in members(states & !self.settled[row]) {
                self.settled[row] |= 1 << state;
                self.choose(row, state, left, offer, budget)?;
            }
        }
        self.choices.drain(first..).for_each(|(row, states)| self.settled[row] &= !states);
        Ok(())
    }

    /// A sample on which the candidate fails, with its run left in the rows.
    ///
    /// While edits are left it is the one with the fewest choices: short, and if possible wrongly
    /// accepted. After that, whichever ends the branch soonest.
    fn failure(&mut self, left: usize, budget: &mut Budget) -> Result<Option<(bool, usize)>, Exhausted> {
        let hopeless = left == 0 && self.openings == 0;
        for wanted in [hopeless, !hopeless] {
            let Samples { words, last_failed } = &mut self.samples[usize::from(wanted)];
            let first = if left == 0 { *last_failed } else { 0 };
            for at in (first..words.len()).chain(0..first) {
                budget.spend(8 + PIECE_COST * words[at].pieces.len())?;
                if self.rows.accepts(&words[at]) != wanted {
                    *last_failed = at;
                    return Ok(Some((wanted, at)));
                }
            }
        }
        Ok(None)
    }

    /// Compares exactly, and keeps the counterexamples if there are any.
    fn learn(&mut self, budget: &mut Budget) -> Result<bool, Exhausted> {
        budget.spend(COMPARISON_COST)?;
        let found =
            self.rows.to_nfa(self.key.width(), budget)?.determinise(budget)?.differences(self.key, 1, budget)?;
        for (samples, words) in self.samples.iter_mut().zip([&found.only_left, &found.only_right]) {
            for word in words {
                let at = samples.words.partition_point(|known| known.length <= word.len());
                samples.words.insert(at, self.rows.sample(word, self.longest, self.graph.end.is_some(), budget)?);
            }
        }
        self.settled.resize(self.rows.sets.len(), 0);
        self.balances.resize(self.rows.sets.len(), 0);
        Ok(!found.is_empty())
    }

    fn list_removals(&mut self, word: usize) {
        let end = self.graph.end;
        self.rows.trace(&self.samples[0].words[word], |row, state| {
            let fixed = end.is_some() && row == STARTS || row == ACCEPTING && Some(state) == end;
            if !fixed {
                self.choices.push((row, 1 << state));
            }
        });
    }

    /// Lists marks and moves on one symbol before the less usual labels.
    fn list_additions(&mut self, word: usize, left: usize) {
        let sample = &self.samples[1].words[word];
        let reached = |read: usize| self.rows.layers[read].1;
        let end = self.graph.end.map_or(0, |end| 1 << end);
        let anywhere = Set::MAX >> (Set::BITS as usize - self.room.min(self.states + 1));
        self.choices.push((ACCEPTING, reached(sample.length)));
        for plain in [true, false] {
            for piece in sample.pieces.iter().filter(|piece| (piece.end - piece.start == 1) == plain) {
                let targets = if piece.end - piece.start > self.longest { end } else { anywhere };
                // In a grammar, ε into the end is the accepting mark, and nothing more is read there.
                let useless = if piece.start == piece.end || piece.end < sample.length { end } else { 0 };
                for from in members(reached(piece.start) & !end) {
                    let row = self.rows.row(piece.label, from);
                    if left > 0 || self.balances[self.family(row, from)] < 0 {
                        self.choices.push((row, targets & !useless & !reached(piece.end)));
                    }
                }
            }
        }
        if end == 0 {
            self.choices.push((STARTS, anywhere & !reached(0)));
        }
    }

    /// The row that keeps the balance for a part. In a grammar, any alternative can become any other.
    fn family(&self, row: usize, state: usize) -> usize {
        match self.graph.end {
            Some(_) => self.rows.row(0, self.rows.arrows_in(row).map_or(state, |(_, from)| from)),
            None => row,
        }
    }

    /// Puts a part in or takes it out, searches on, and takes that back.
    fn choose(&mut self, row: usize, state: usize, left: usize, offer: &mut Offer, budget: &mut Budget) -> Search {
        let (family, step) = (self.family(row, state), if self.rows.has(row, state) { -1 } else { 1 });
        let (balance, states, openings) = (self.balances[family], self.states, self.openings);
        let is_new = state == states;
        let cost = usize::from(balance * step >= 0) + usize::from(is_new) * self.graph.state_cost();
        let Some(left) = left.checked_sub(cost) else { return Ok(()) };
        self.states += usize::from(is_new);
        if family != ACCEPTING {
            self.balances[family] += step;
            self.openings = openings + usize::from(step < 0 && balance <= 0) - usize::from(step > 0 && balance < 0);
        }
        self.rows.toggle(row, state);
        self.edited.push((row, state));
        if self.balances[STARTS] > 0 {
            self.give_up_a_start(left, offer, budget)?;
        } else {
            self.run(left, offer, budget)?;
        }
        self.edited.pop();
        self.rows.toggle(row, state);
        (self.balances[family], self.states, self.openings) = (balance, states, openings);
        Ok(())
    }

    /// A start can be moved, but not added.
    fn give_up_a_start(&mut self, left: usize, offer: &mut Offer, budget: &mut Budget) -> Search {
        for old in members(self.rows.sets[STARTS] & !self.settled[STARTS]) {
            self.settled[STARTS] |= 1 << old;
            self.choose(STARTS, old, left, offer, budget)?;
            self.settled[STARTS] &= !(1 << old);
        }
        Ok(())
    }

    fn edits(&self) -> Vec<super::Edit> {
        let parts = |present: bool| {
            let edited = self.edited.iter().filter(|&&(row, state)| self.rows.has(row, state) == present);
            edited.map(|&(row, state)| self.rows.part(row, state)).collect()
        };
        self.graph.edits(parts(false), parts(true), self.states)
    }
}
