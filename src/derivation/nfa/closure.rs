//! ε-closures, and the removal of ε-moves by them.

use crate::automata::{Machine, Nfa, StateId};
use crate::budget::{Budget, Exhausted};
use crate::derivation::input;
use crate::derivation::machines::{PIECE_COST, set_of, states_of, symbol_row, symbol_table};
use crate::derivation::model::{Work, yes_or_no};
use crate::diagnostic::Diagnostic;
use crate::language::Object;

/// Follows the moves of a machine from sets of states. Every set that it gives is sorted.
pub struct Walker {
    nfa: Nfa,
    /// All false between calls.
    seen: Vec<bool>,
}

impl Walker {
    pub fn new(machine: &Machine, budget: &mut Budget) -> Result<Self, Exhausted> {
        let nfa = machine.to_nfa(budget)?;
        Ok(Self { seen: vec![false; nfa.state_count()], nfa })
    }

    pub fn closure(&mut self, mut pending: Vec<StateId>, budget: &mut Budget) -> Result<Vec<StateId>, Exhausted> {
        let (mut closed, mut visits) = (Vec::new(), 0);
        while let Some(state) = pending.pop() {
            visits += 1;
            if !std::mem::replace(&mut self.seen[state.index()], true) {
                closed.push(state);
                pending.extend(self.nfa.empty_moves(state));
            }
        }
        closed.iter().for_each(|state| self.seen[state.index()] = false);
        budget.spend(24 + 8 * visits)?;
        closed.sort_unstable();
        Ok(closed)
    }

    /// For each symbol, the closure of the states that it leads to.
    pub fn row(&mut self, states: &[StateId], budget: &mut Budget) -> Result<Vec<Vec<StateId>>, Exhausted> {
        let mut targets = vec![Vec::new(); self.nfa.width()];
        for &(symbol, to) in states.iter().flat_map(|&state| self.nfa.moves(state)) {
            targets[symbol.index()].push(to);
        }
        targets.into_iter().map(|seeds| self.closure(seeds, budget)).collect()
    }

    pub fn accepts(&self, states: &[StateId]) -> bool {
        states.iter().any(|&state| self.nfa.is_accepting(state))
    }

    /// Shows each state's closure, if the machine has ε-moves.
    pub fn show_closures(&mut self, machine: &Machine, work: &mut Work) -> Result<(), Exhausted> {
        if !work.is_recording() || !self.nfa.has_empty_moves() {
            return Ok(());
        }
        work.step("The ε-closures")?;
        work.say("E(q) holds q and every state that ε-moves alone lead to from q.")?;
        for id in machine.ids() {
            let closure = self.closure(vec![id], work.budget)?;
            work.formula(|| format!("E({}) = {}", machine.name(id), set_of(machine, &closure)))?;
        }
        Ok(())
    }
}

pub fn build(object: &Object, work: &mut Work) -> Result<Machine, Diagnostic> {
    Ok(remove(&input::enfa(object, work)?, work)?)
}

/// δ′(q, a) = E(δ(E(q), a)), and a start state also accepts if its closure does.
fn remove(machine: &Machine, work: &mut Work) -> Result<Machine, Exhausted> {
    let (mut walker, mut result) = (Walker::new(machine, work.budget)?, states_of(machine));
    walker.show_closures(machine, work)?;
    work.step("Moves without ε")?;
    work.say("From a state, follow ε-moves, then read the symbol, then follow ε-moves again.")?;
    work.say("A start state now also accepts if ε-moves lead from it to an accepting state.")?;
    symbol_table("state", machine, "accepts", work)?;
    for id in machine.ids() {
        let closure = walker.closure(vec![id], work.budget)?;
        result.state_mut(id).accepting |= machine.state(id).start && walker.accepts(&closure);
        let row = walker.row(&closure, work.budget)?;
        for (symbol, targets) in machine.alphabet().symbols().zip(&row) {
            work.budget.spend(PIECE_COST * targets.len())?;
            targets.iter().for_each(|&to| result.connect(id, &[symbol], to));
        }
        let cells = row.iter().map(|targets| set_of(machine, targets));
        work.row(|| symbol_row(machine.name(id), cells, yes_or_no(result.state(id).accepting)))?;
    }
    Ok(result)
}
