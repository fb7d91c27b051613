//! The subset construction, with states named by their sets.

use rustc_hash::FxHashMap;

use crate::automata::{Machine, StateId, Walker};
use crate::budget::{Budget, Exhausted};
use crate::derivation::machines::{PIECE_COST, marks, set_of, symbol_row, symbol_table};
use crate::derivation::model::{Work, yes_or_no};
use crate::derivation::nfa::closure::show_closures;

/// The complete DFA of the sets that words lead to, in the order found. Arrows read at most one symbol.
pub fn determinise(machine: &Machine, work: &mut Work) -> Result<Machine, Exhausted> {
    let walker = Walker::new(machine);
    show_closures(&walker, work)?;
    work.step("The subset construction")?;
    work.say("The first row is the set of all states that the NFA can be in before reading anything.")?;
    work.say("A cell has all states that the NFA can be in after its symbol, and each new set gets a row.")?;
    work.say("A set accepts if one of its members does.")?;
    symbol_table("set", machine, "accepts", work)?;

    let mut dfa = Machine::new(machine.alphabet().clone());
    let (mut known, mut sets) = (FxHashMap::default(), Vec::new());
    let mut state_of = |set: Vec<StateId>, dfa: &mut Machine, sets: &mut Vec<_>, budget: &mut Budget| {
        if let Some(&id) = known.get(&set) {
            budget.spend(PIECE_COST + 4 * dfa.name(id).len())?;
            return Ok(id);
        }
        let name = set_of(machine, &set);
        budget.spend(2 * PIECE_COST + 8 * (set.len() + name.len()))?;
        budget.allow_states(sets.len() + 1)?;
        let id = dfa.add_state(&name, marks(sets.is_empty(), walker.accepts(&set)));
        sets.push(set.clone());
        known.insert(set, id);
        Ok::<_, Exhausted>(id)
    };
    state_of(walker.closure(machine.starts().collect(), work.budget)?, &mut dfa, &mut sets, work.budget)?;
    let mut from = StateId::new(0);
    while let Some(set) = sets.get(from.index()) {
        let mut row = Vec::new();
        for (symbol, target) in machine.alphabet().symbols().zip(walker.row(set, work.budget)?) {
            let to = state_of(target, &mut dfa, &mut sets, work.budget)?;
            dfa.connect(from, &[symbol], to);
            row.push(to);
        }
        let cells = row.iter().map(|&to| dfa.name(to).to_owned());
        work.row(|| symbol_row(dfa.name(from), cells, yes_or_no(dfa.state(from).accepting)))?;
        from = StateId::new(from.index() + 1);
    }
    Ok(dfa)
}

/// The same machine with the names `S0`, `S1`, ….
pub fn renamed(machine: &Machine, work: &mut Work) -> Result<Machine, Exhausted> {
    work.step("Give the sets short names")?;
    let mut short = Machine::new(machine.alphabet().clone());
    for id in machine.ids() {
        short.add_state(&format!("S{}", id.index()), machine.state(id).clone());
        work.formula(|| format!("{} = {}", short.name(id), machine.name(id)))?;
    }
    machine.moves().iter().for_each(|arrow| short.add_move(arrow.clone()));
    work.machine(&short)?;
    Ok(short)
}
