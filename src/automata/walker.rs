//! Stepping through a machine as it was drawn, by sets of its own states.

use std::collections::BTreeSet;

use super::{Groups, Machine, Move, StateId, Symbol};
use crate::budget::{Budget, Exhausted};

/// A machine with its moves listed by state. Sets of states are sorted.
pub struct Walker<'a> {
    machine: &'a Machine,
    outgoing: Groups<u32>,
}

impl<'a> Walker<'a> {
    pub fn new(machine: &'a Machine) -> Self {
        Self { machine, outgoing: machine.outgoing() }
    }

    pub fn machine(&self) -> &'a Machine {
        self.machine
    }

    /// The moves from a state with exactly this label.
    pub fn moves(&self, from: StateId, label: &[Symbol]) -> impl Iterator<Item = &'a Move> {
        self.outgoing
            .get(from.index())
            .iter()
            .map(|&at| &self.machine.moves()[at as usize])
            .filter(move |arrow| *arrow.label == *label)
    }

    /// Where one move on the symbol of this name leads, without any ε-move.
    pub fn step(&self, set: &[StateId], name: &str, budget: &mut Budget) -> Result<Vec<StateId>, Exhausted> {
        let Some(symbol) = self.machine.alphabet().get(name) else { return Ok(Vec::new()) };
        set.iter().try_for_each(|&state| self.charge(state, budget))?;
        let label = [symbol];
        let targets: BTreeSet<StateId> =
            set.iter().flat_map(|&state| self.moves(state, &label)).map(|arrow| arrow.to).collect();
        Ok(targets.into_iter().collect())
    }

    /// The states that ε-moves lead to, and the set itself.
    pub fn closure(&self, mut pending: Vec<StateId>, budget: &mut Budget) -> Result<Vec<StateId>, Exhausted> {
        let mut closure = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if closure.insert(state) {
                self.charge(state, budget)?;
                pending.extend(self.moves(state, &[]).map(|arrow| arrow.to));
            }
        }
        Ok(closure.into_iter().collect())
    }

    fn charge(&self, state: StateId, budget: &mut Budget) -> Result<(), Exhausted> {
        budget.spend(32 + 8 * self.outgoing.get(state.index()).len())
    }
}
