//! Arrows as bitmasks, and words cut into the labels that could read them.

use rustc_hash::FxHashMap;

use super::{Graph, Part};
use crate::automata::{Nfa, NfaBuilder, StateId, Symbol, Word};
use crate::budget::{Budget, Exhausted};

/// A set of states.
pub type Set = u64;

/// The row of the start states.
pub const STARTS: usize = 0;
/// The row of the accepting states. After it, each label has a row of targets for each state.
pub const ACCEPTING: usize = 1;
/// The label of ε-moves.
const EMPTY: usize = 0;
/// No new label is longer.
const LONGEST_NEW: usize = 16;

pub fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(first)
    })
}

/// A stretch of a word that one arrow could read.
#[derive(Clone, Copy)]
pub struct Piece {
    pub start: usize,
    pub end: usize,
    pub label: usize,
}

/// A word on which some candidate has failed.
pub struct Sample {
    pub length: usize,
    /// By their start. At each, the empty piece comes first.
    pub pieces: Vec<Piece>,
}

/// A graph in which every part is one bit of one row.
pub struct Rows {
    pub sets: Vec<Set>,
    /// States that there is room for.
    room: usize,
    labels: Vec<Word>,
    label_ids: FxHashMap<Word, usize>,
    /// By label: how many arrows bear it.
    uses: Vec<usize>,
    /// By length read: the states that the last word run can be in, before and after ε-moves.
    pub layers: Vec<(Set, Set)>,
}

impl Rows {
    pub fn new(graph: &Graph, room: usize) -> Self {
        let (labels, label_ids, uses, layers) = Default::default();
        let mut rows = Self { sets: vec![0; 2], room, labels, label_ids, uses, layers };
        rows.intern(&[]);
        for part in &graph.parts {
            let (row, state) = match *part {
                Part::Start(state) => (STARTS, state),
                Part::Accept(state) => (ACCEPTING, state),
                Part::Arrow(from, ref word, to) => {
                    let label = rows.intern(word);
                    (rows.row(label, from), to)
                }
            };
            if !rows.has(row, state) {
                rows.toggle(row, state);
            }
        }
        rows
    }

    fn intern(&mut self, word: &[Symbol]) -> usize {
        if let Some(&label) = self.label_ids.get(word) {
            return label;
        }
        self.label_ids.insert(word.into(), self.labels.len());
        self.labels.push(word.into());
        self.uses.push(0);
        self.sets.resize(self.sets.len() + self.room, 0);
        self.labels.len() - 1
    }

    pub fn row(&self, label: usize, from: usize) -> usize {
        2 + label * self.room + from
    }

    /// The label and source of a row of arrows.
    pub fn arrows_in(&self, row: usize) -> Option<(usize, usize)> {
        row.checked_sub(2).map(|at| (at / self.room, at % self.room))
    }

    pub fn has(&self, row: usize, state: usize) -> bool {
        self.sets[row] >> state & 1 == 1
    }

    pub fn toggle(&mut self, row: usize, state: usize) {
        self.sets[row] ^= 1 << state;
        if let Some((label, _)) = self.arrows_in(row) {
            self.uses[label] = if self.has(row, state) { self.uses[label] + 1 } else { self.uses[label] - 1 };
        }
    }

    pub fn part(&self, row: usize, state: usize) -> Part {
        match self.arrows_in(row) {
            Some((label, from)) => Part::Arrow(from, self.labels[label].clone(), state),
            None if row == STARTS => Part::Start(state),
            None => Part::Accept(state),
        }
    }

    /// Cuts a word into all its pieces of up to `longest` symbols and, if asked, its `endings`.
    pub fn sample(
        &mut self,
        word: &[Symbol],
        longest: usize,
        endings: bool,
        budget: &mut Budget,
    ) -> Result<Sample, Exhausted> {
        let mut pieces = Vec::new();
        for start in 0..=word.len() {
            let ending = endings && (longest + 1..=LONGEST_NEW).contains(&(word.len() - start));
            for end in (start..=word.len().min(start + longest)).chain(ending.then_some(word.len())) {
                budget.spend(48 + 4 * (end - start) + self.room)?;
                pieces.push(Piece { start, end, label: self.intern(&word[start..end]) });
            }
        }
        Ok(Sample { length: word.len(), pieces })
    }

    fn image(&self, states: Set, label: usize) -> Set {
        let rows = &self.sets[self.row(label, 0)..];
        members(states).fold(0, |image, state| image | rows[state])
    }

    /// Runs a word, and leaves the run in `layers`.
    pub fn accepts(&mut self, sample: &Sample) -> bool {
        self.layers.clear();
        self.layers.resize(sample.length + 1, (0, 0));
        self.layers[0] = (self.sets[STARTS], self.sets[STARTS]);
        for piece in sample.pieces.iter().filter(|piece| self.uses[piece.label] > 0) {
            let mut fresh = self.layers[piece.start].1;
            if piece.label != EMPTY {
                let (image, (entered, reached)) = (self.image(fresh, piece.label), self.layers[piece.end]);
                self.layers[piece.end] = (entered | image, reached | image);
                continue;
            }
            while fresh != 0 {
                fresh = self.image(fresh, EMPTY) & !self.layers[piece.start].1;
                self.layers[piece.start].1 |= fresh;
            }
        }
        self.layers[sample.length].1 & self.sets[ACCEPTING] != 0
    }

    /// Visits each part of one accepting path of the word last run, from its end.
    pub fn trace(&self, sample: &Sample, mut visit: impl FnMut(usize, usize)) -> Option<()> {
        let mut read = sample.length;
        let mut state = members(self.layers[read].1 & self.sets[ACCEPTING]).next()?;
        visit(ACCEPTING, state);
        let source = |among, label, to| members(among).find(|&from| self.has(self.row(label, from), to));
        let mut pieces = sample.pieces.iter().rev();
        loop {
            let mut near = self.layers[read].0;
            let (label, from) = if near >> state & 1 == 0 {
                // The nearest source is taken, so that a cycle of ε-moves is never gone round.
                while self.image(near, EMPTY) >> state & 1 == 0 {
                    near |= self.image(near, EMPTY);
                }
                (EMPTY, source(near, EMPTY, state)?)
            } else if read == 0 {
                visit(STARTS, state);
                return Some(());
            } else {
                let end = read;
                pieces.by_ref().filter(|piece| piece.end == end && piece.start < end).find_map(|piece| {
                    read = piece.start;
                    Some((piece.label, source(self.layers[read].1, piece.label, state)?))
                })?
            };
            visit(self.row(label, from), state);
            state = from;
        }
    }

    pub fn to_nfa(&self, width: usize, budget: &mut Budget) -> Result<Nfa, Exhausted> {
        budget.spend(self.sets.len())?;
        let mut nfa = NfaBuilder::new(width, self.room);
        for (row, &set) in self.sets.iter().enumerate() {
            for state in members(set) {
                match self.part(row, state) {
                    Part::Start(state) => nfa.start(StateId::new(state)),
                    Part::Accept(state) => nfa.accept(StateId::new(state)),
                    Part::Arrow(from, word, to) => nfa.add_path(StateId::new(from), &word, StateId::new(to), budget)?,
                }
            }
        }
        Ok(nfa.build())
    }
}
