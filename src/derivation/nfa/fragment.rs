//! Automata that are put together from smaller ones, whose states they keep.

use rustc_hash::FxHashSet;

use crate::automata::{Alphabet, Machine, Symbol};
use crate::budget::{Budget, Exhausted};
use crate::derivation::machines::{PIECE_COST, marks};
use crate::derivation::model::Work;

/// A move between two of a workshop's states. An ε-move has no symbol.
pub type Edge = (usize, Option<Symbol>, usize);

/// An automaton on some of a workshop's states.
#[derive(Default)]
pub struct Fragment {
    pub states: Vec<usize>,
    pub edges: Vec<Edge>,
    pub starts: Vec<usize>,
    pub ends: Vec<usize>,
}

impl Fragment {
    /// Both automata side by side, with all their start states and all their accepting states.
    pub fn beside(mut self, other: Fragment, budget: &mut Budget) -> Result<Fragment, Exhausted> {
        budget.spend(other.states.len() + other.edges.len())?;
        self.states.extend(other.states);
        self.edges.extend(other.edges);
        self.starts.extend(other.starts);
        self.ends.extend(other.ends);
        Ok(self)
    }

    /// Adds an ε-move from each of some states to each of others.
    pub fn link(&mut self, sources: &[usize], targets: &[usize], budget: &mut Budget) -> Result<(), Exhausted> {
        budget.spend(PIECE_COST * sources.len() * targets.len())?;
        self.edges.extend(sources.iter().flat_map(|&from| targets.iter().map(move |&to| (from, None, to))));
        Ok(())
    }
}

/// Deals out states with names that differ.
pub struct Workshop {
    alphabet: Alphabet,
    names: Vec<String>,
    taken: FxHashSet<String>,
    /// No `q` with a smaller number is free.
    next_number: usize,
}

impl Workshop {
    pub fn new(alphabet: &Alphabet) -> Self {
        Self { alphabet: alphabet.clone(), names: Vec::new(), taken: FxHashSet::default(), next_number: 0 }
    }

    /// Adds a state to a fragment, under the `wanted` name if that is free.
    fn add(&mut self, wanted: &[&str], fragment: &mut Fragment, budget: &mut Budget) -> Result<usize, Exhausted> {
        budget.spend(2 * PIECE_COST)?;
        budget.allow_states(self.names.len() + 1)?;
        let mut name = wanted.iter().find(|&&name| !self.taken.contains(name)).map(|&name| name.to_owned());
        while name.is_none() {
            name = Some(format!("q{}", self.next_number)).filter(|name| !self.taken.contains(name));
            self.next_number += 1;
        }
        self.taken.extend(name.clone());
        self.names.extend(name);
        fragment.states.push(self.names.len() - 1);
        Ok(self.names.len() - 1)
    }

    pub fn add_state(&mut self, fragment: &mut Fragment, budget: &mut Budget) -> Result<usize, Exhausted> {
        self.add(&[], fragment, budget)
    }

    /// A start state and an accepting state, with a move between them for each label.
    pub fn pair(&mut self, labels: &[Option<Symbol>], budget: &mut Budget) -> Result<Fragment, Exhausted> {
        let mut pair = Fragment::default();
        let (start, end) = (self.add_state(&mut pair, budget)?, self.add_state(&mut pair, budget)?);
        let edges = labels.iter().map(|&label| (start, label, end)).collect();
        Ok(Fragment { edges, starts: vec![start], ends: vec![end], ..pair })
    }

    /// Takes in a machine with at most one symbol an arrow. A name that is taken gets a prime.
    pub fn adopt(&mut self, machine: &Machine, budget: &mut Budget) -> Result<Fragment, Exhausted> {
        let (mut copy, first) = (Fragment::default(), self.names.len());
        for name in machine.ids().map(|id| machine.name(id)) {
            self.add(&[name, &format!("{name}'")], &mut copy, budget)?;
        }
        let edges = machine.moves().iter();
        copy.edges.extend(edges.map(|it| (first + it.from.index(), it.label.first().copied(), first + it.to.index())));
        copy.starts.extend(machine.starts().map(|id| first + id.index()));
        copy.ends.extend(machine.accepting().map(|id| first + id.index()));
        Ok(copy)
    }

    pub fn machine(&self, fragment: &Fragment) -> Machine {
        let (mut states, mut edges) = (fragment.states.clone(), fragment.edges.clone());
        states.sort_unstable();
        edges.sort_unstable();
        edges.dedup();
        let mut machine = Machine::new(self.alphabet.clone());
        let ids: Vec<_> = states.iter().map(|&at| machine.add_state(&self.names[at], marks(false, false))).collect();
        let id = |state: usize| ids[states.partition_point(|&other| other < state)];
        fragment.starts.iter().for_each(|&state| machine.state_mut(id(state)).start = true);
        fragment.ends.iter().for_each(|&state| machine.state_mut(id(state)).accepting = true);
        edges.into_iter().for_each(|(from, label, to)| machine.connect(id(from), label.as_slice(), id(to)));
        machine
    }

    /// Draws a fragment into the working, and hands it on.
    pub fn shown(&self, fragment: Fragment, work: &mut Work) -> Result<Fragment, Exhausted> {
        if work.is_recording() {
            work.machine(&self.machine(&fragment))?;
        }
        Ok(fragment)
    }
}
