//! The search that automata and linear grammars share, over bare states and arrows.

mod deterministic;
mod general;
mod samples;
#[cfg(test)]
mod tests;

use deterministic::Casting;
use general::Steering;

use super::{Search, round};
use crate::automata::{Machine, MinimalDfa, Move, Word};
use crate::budget::Budget;

/// Any answer is searched this deep, as far as the budget goes.
const FEW_EDITS: usize = 3;
/// No answer is searched deeper. Nor, beyond a few edits, is more than half of it redrawn.
const MOST_EDITS: usize = 8;

/// Something that an edit puts in or takes out.
#[derive(Clone, Debug, Eq, PartialEq)]
pub enum Part {
    Start(usize),
    Accept(usize),
    Arrow(usize, Word, usize),
}

impl From<&Move> for Part {
    fn from(arrow: &Move) -> Self {
        Part::Arrow(arrow.from.index(), arrow.label.clone(), arrow.to.index())
    }
}

impl Part {
    /// The state that bears the mark, or that the arrow leaves.
    pub fn state(&self) -> usize {
        let (Part::Start(state) | Part::Accept(state) | Part::Arrow(state, ..)) = self;
        *state
    }
}

/// An automaton, or a right-linear grammar seen as one.
#[derive(Clone, Debug)]
pub struct Graph {
    pub states: usize,
    pub parts: Vec<Part>,
    /// Only in a grammar: the state, itself beyond editing, to which alternatives without a nonterminal lead.
    pub end: Option<usize>,
    /// How many symbols are the problem's own. A complete DFA has moves on these.
    pub own_symbols: usize,
}

/// One step of a repair. New states are numbered on from the old.
#[derive(Clone, Debug)]
pub enum Edit {
    NewState(usize),
    Add(Part),
    Remove(Part),
    Replace(Part, Part),
}

impl Edit {
    pub fn removed(&self) -> Option<&Part> {
        if let Edit::Remove(old) | Edit::Replace(old, _) = self { Some(old) } else { None }
    }

    pub fn added(&self) -> Option<&Part> {
        if let Edit::Add(new) | Edit::Replace(_, new) = self { Some(new) } else { None }
    }
}

/// Is shown each list of edits that gives the right language, fewest first.
pub type Offer<'a> = dyn FnMut(&[Edit], &mut Budget) -> Search + 'a;

impl Graph {
    pub fn of(machine: &Machine) -> Self {
        let starts = machine.starts().map(|state| Part::Start(state.index()));
        let accepting = machine.accepting().map(|state| Part::Accept(state.index()));
        let parts = starts.chain(accepting).chain(machine.moves().iter().map(Part::from)).collect();
        Self { states: machine.state_count(), parts, end: None, own_symbols: machine.alphabet().own_symbols() }
    }

    /// Deepens the search an edit at a time.
    ///
    /// A DFA stays a DFA. A grammar need not stay deterministic, but if it is, that is tried first.
    pub fn search(&self, key: &MinimalDfa, offer: &mut Offer, budget: &mut Budget) -> Search {
        budget.spend((self.states + MOST_EDITS) * (32 + 16 * key.width()))?;
        let mut deterministic = Casting::new(self, key);
        let mut general = None;
        if deterministic.is_none() || self.end.is_some() {
            general = Steering::new(self, key, budget)?;
        }
        for edits in 1..=((self.states + self.parts.len()) / 2).clamp(FEW_EDITS, MOST_EDITS) {
            if let Some(search) = &mut deterministic
                && !round(edits, budget, |budget| search.run(edits, offer, budget))?
            {
                deterministic = None;
            }
            if let Some(search) = &mut general
                && !round(edits, budget, |budget| search.run(edits, offer, budget))?
            {
                general = None;
            }
        }
        Ok(())
    }

    /// What it costs to bring in a state. A nonterminal comes with its alternatives.
    fn state_cost(&self) -> usize {
        usize::from(self.end.is_none())
    }

    /// Whether a single edit can put one part in the place of another.
    fn can_replace(&self, old: &Part, new: &Part) -> bool {
        match (old, new) {
            _ if self.end.is_some() => old.state() == new.state(),
            (Part::Start(_), Part::Start(_)) => true,
            (Part::Arrow(from, label, _), Part::Arrow(source, word, _)) => from == source && label == word,
            _ => false,
        }
    }

    /// The fewest edits that take some parts out, put others in, and leave `states` states.
    fn edits(&self, mut removed: Vec<Part>, added: Vec<Part>, states: usize) -> Vec<Edit> {
        let mut edits: Vec<Edit> = (self.states..states).filter(|_| self.end.is_none()).map(Edit::NewState).collect();
        for new in added {
            edits.push(match removed.iter().position(|old| self.can_replace(old, &new)) {
                Some(at) => Edit::Replace(removed.remove(at), new),
                None => Edit::Add(new),
            });
        }
        edits.extend(removed.into_iter().map(Edit::Remove));
        edits
    }
}
