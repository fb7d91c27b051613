//! Everywhere that one word can take a machine.

use rustc_hash::FxHashSet;

use crate::automata::{Groups, Machine, StateId, Symbol};
use crate::budget::{Budget, Exhausted};

/// A state, reached with so many symbols read.
#[derive(Clone, Copy)]
pub struct Visit {
    pub state: StateId,
    pub read: usize,
    /// The earlier visit and the move that first led here; nothing at a start.
    pub came: Option<(usize, usize)>,
}

/// The visits in breadth-first order, so that the way back from each has the fewest moves.
pub struct Exploration {
    pub visits: Vec<Visit>,
    /// The first visit to an accepting state with the whole word read.
    pub success: Option<usize>,
    /// The most symbols read on any path.
    pub furthest: usize,
}

impl Exploration {
    /// Cost: O(moves · symbols).
    pub fn of(
        machine: &Machine,
        outgoing: &Groups<u32>,
        word: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        budget.spend(machine.state_count())?;
        let mut visits: Vec<Visit> = machine.starts().map(|state| Visit { state, read: 0, came: None }).collect();
        let mut seen: FxHashSet<(StateId, usize)> = visits.iter().map(|visit| (visit.state, 0)).collect();
        let mut at = 0;
        while let Some(&Visit { state, read, .. }) = visits.get(at) {
            for &place in outgoing.get(state.index()) {
                let arrow = &machine.moves()[place as usize];
                let after = read + arrow.label.len();
                budget.spend(1 + arrow.label.len())?;
                if word[read..].starts_with(&arrow.label) && seen.insert((arrow.to, after)) {
                    budget.spend(96)?;
                    visits.push(Visit { state: arrow.to, read: after, came: Some((at, place as usize)) });
                }
            }
            at += 1;
        }
        let success = visits.iter().position(|visit| visit.read == word.len() && machine.state(visit.state).accepting);
        let furthest = visits.iter().map(|visit| visit.read).max().unwrap_or(0);
        Ok(Self { visits, success, furthest })
    }

    /// The visits from a start state to the given one.
    pub fn path_to(&self, last: usize) -> Vec<Visit> {
        let back = std::iter::successors(Some(self.visits[last]), |visit| Some(self.visits[visit.came?.0]));
        let mut path: Vec<Visit> = back.collect();
        path.reverse();
        path
    }

    /// The states in which the most symbols have been read.
    pub fn front(&self) -> impl Iterator<Item = StateId> {
        self.visits.iter().filter(|visit| visit.read == self.furthest).map(|visit| visit.state)
    }
}
