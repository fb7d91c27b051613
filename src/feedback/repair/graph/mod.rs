//! The search that automata and linear grammars share, over bare states and arrows.

mod deterministic;
mod general;
mod rebuild;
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
/// No NFA or grammar is searched deeper. Nor, beyond a few edits, is more than half of it redrawn.
const MOST_STEERED: usize = 8;
/// No repair has more. A DFA often lacks states, and each of those takes several edits.
const MOST_EDITS: usize = 12;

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

    /// The part that it takes away, or else the one that it adds.
    fn part(&self) -> Option<&Part> {
        self.removed().or(self.added())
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
    /// A DFA stays a DFA. A grammar need not stay deterministic, but if it is, that is tried first. If a few
    /// edits will not do for an automaton, one of its states gets new moves.
    pub fn search(&self, key: &MinimalDfa, offer: &mut Offer, budget: &mut Budget) -> Search {
        budget.spend((self.states + MOST_EDITS) * (32 + 16 * key.width()))?;
        let mut deterministic = Casting::new(self, key);
        let (mut general, required) = (None, deterministic.as_ref().map_or(0, Casting::required));
        if deterministic.is_none() || self.end.is_some() {
            general = Steering::new(self, key, budget)?;
        }
        let size = self.states + self.parts.len();
        let half = (size / 2).clamp(FEW_EDITS, MOST_STEERED);
        // What is added to an automaton does not redraw it.
        let is_modest = |edits: &[Edit]| {
            let redrawn = edits.iter().filter(|edit| edit.part().is_some_and(|part| part.state() < self.states));
            edits.len() <= half || self.end.is_none() && edits.len() <= size.min(MOST_EDITS) && redrawn.count() <= half
        };
        for edits in 1..=size.clamp(FEW_EDITS, MOST_EDITS) {
            if let Some(search) = deterministic.as_mut().filter(|_| edits <= half || self.end.is_none())
                && !round(edits, budget, |budget| plainest_first(search, edits, &is_modest, offer, budget))?
            {
                deterministic = None;
            }
            if let Some(search) = general.as_mut().filter(|_| edits <= half)
                && !round(edits, budget, |budget| search.run(edits, offer, budget))?
            {
                general = None;
            }
        }
        if self.end.is_some() {
            return Ok(());
        }
        rebuild::repairs(self, key, required, budget)?
            .iter()
            .filter(|edits| is_modest(edits))
            .try_for_each(|edits| offer(edits, budget))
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

/// Offers the repairs of one size as a teacher would: a mark is likelier to be wrong than a move, and a move than
/// the start.
fn plainest_first(
    search: &mut Casting,
    edits: usize,
    is_modest: &dyn Fn(&[Edit]) -> bool,
    offer: &mut Offer,
    budget: &mut Budget,
) -> Search {
    const MOST_COMPARED: usize = 16;
    let mut repairs: Vec<Vec<Edit>> = Vec::new();
    let mut collect = |repair: &[Edit], budget: &mut Budget| {
        budget.spend(64 * repair.len())?;
        repairs.extend((repairs.len() < MOST_COMPARED && is_modest(repair)).then(|| repair.to_vec()));
        Ok(())
    };
    let outcome = budget.attempt(2, |budget| search.run(edits, &mut collect, budget));
    let oddness = |edit: &Edit| match edit.part() {
        Some(Part::Accept(_)) => 0,
        Some(Part::Arrow(..)) | None => 1,
        Some(Part::Start(_)) => 2,
    };
    repairs.sort_by_key(|repair| repair.iter().map(oddness).sum::<usize>());
    repairs.iter().try_for_each(|repair| offer(repair, budget)).and(outcome)
}
