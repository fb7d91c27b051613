//! ε-closures, and the removal of ε-moves by them.

use crate::automata::{Machine, Walker};
use crate::budget::Exhausted;
use crate::derivation::machines::{PIECE_COST, set_of, states_of, symbol_row, symbol_table};
use crate::derivation::model::{Work, yes_or_no};

/// Shows each state's closure, if the machine has ε-moves.
pub fn show_closures(walker: &Walker, work: &mut Work) -> Result<(), Exhausted> {
    let machine = walker.machine();
    if !work.is_recording() || machine.moves().iter().all(|arrow| !arrow.label.is_empty()) {
        return Ok(());
    }
    work.step("The ε-closures")?;
    work.say("E(q) contains q and every state that ε-transitions alone lead to from q.")?;
    for id in machine.ids() {
        let closure = walker.closure(vec![id], work.budget)?;
        work.formula(|| format!("E({}) = {}", machine.name(id), set_of(machine, &closure)))?;
    }
    Ok(())
}

/// δ′(q, a) = E(δ(E(q), a)), and a start state also accepts if its closure does.
pub fn remove(machine: &Machine, work: &mut Work) -> Result<Machine, Exhausted> {
    let (walker, mut result) = (Walker::new(machine), states_of(machine));
    show_closures(&walker, work)?;
    work.step("Transitions without ε")?;
    work.say("From a state, follow ε-transitions, then read the symbol, then follow ε-transitions again.")?;
    work.say("A start state now also accepts if ε-transitions lead from it to an accepting state.")?;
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
