//! Stepping through a machine as it was drawn, by sets of its own states.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::{Groups, Machine, Move, StateId, Symbol};
use crate::budget::{Budget, Exhausted};

/// A machine with its moves listed by state. Sets of states are sorted.
pub struct Walker<'a> {
    machine: &'a Machine,
    outgoing: Groups<u32>,
    /// Where the ε-moves of each state lead.
    silent: Groups<StateId>,
}

impl<'a> Walker<'a> {
    pub fn new(machine: &'a Machine) -> Self {
        let silent = machine.moves().iter().filter(|arrow| arrow.label.is_empty());
        let silent = Groups::new(machine.state_count(), silent.map(|arrow| (arrow.from.index(), arrow.to)));
        Self { machine, outgoing: machine.outgoing(), silent }
    }

    pub fn machine(&self) -> &'a Machine {
        self.machine
    }

    /// The moves from a state with exactly this label.
    pub fn moves(&self, from: StateId, label: &[Symbol]) -> impl Iterator<Item = &'a Move> {
        self.leaving(from).filter(move |arrow| *arrow.label == *label)
    }

    fn leaving(&self, from: StateId) -> impl Iterator<Item = &'a Move> {
        self.outgoing.get(from.index()).iter().map(|&at| &self.machine.moves()[at as usize])
    }

    pub fn accepts(&self, set: &[StateId]) -> bool {
        set.iter().any(|&state| self.machine.state(state).accepting)
    }

    /// Where one move on the symbol of this name leads, without any ε-move.
    pub fn step(&self, set: &[StateId], name: &str, budget: &mut Budget) -> Result<Vec<StateId>, Exhausted> {
        let Some(symbol) = self.machine.alphabet().get(name) else { return Ok(Vec::new()) };
        set.iter().try_for_each(|state| budget.spend(32 + 8 * self.outgoing.get(state.index()).len()))?;
        let label = [symbol];
        let targets: BTreeSet<StateId> =
            set.iter().flat_map(|&state| self.moves(state, &label)).map(|arrow| arrow.to).collect();
        Ok(targets.into_iter().collect())
    }

    /// The states that ε-moves lead to, and the set itself.
    pub fn closure(&self, mut pending: Vec<StateId>, budget: &mut Budget) -> Result<Vec<StateId>, Exhausted> {
        let (mut seen, mut visits) = (FxHashSet::default(), 0);
        while let Some(state) = pending.pop() {
            visits += 1;
            if seen.insert(state) {
                pending.extend(self.silent.get(state.index()));
            }
        }
        budget.spend(24 + 8 * visits)?;
        let mut closure: Vec<StateId> = seen.into_iter().collect();
        closure.sort_unstable();
        Ok(closure)
    }

    /// For each symbol, the closure of the states that one move on it leads to.
    pub fn row(&self, set: &[StateId], budget: &mut Budget) -> Result<Vec<Vec<StateId>>, Exhausted> {
        let mut targets = vec![Vec::new(); self.machine.alphabet().len()];
        for arrow in set.iter().flat_map(|&state| self.leaving(state)) {
            if let [symbol] = arrow.label[..] {
                targets[symbol.index()].push(arrow.to);
            }
        }
        targets.into_iter().map(|seeds| self.closure(seeds, budget)).collect()
    }
}
