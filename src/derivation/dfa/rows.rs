//! Reduction of the primitive table: states with equal rows are merged. This may miss the minimum.

use super::merge::{Partition, prepared};
use crate::automata::Machine;
use crate::budget::Exhausted;
use crate::derivation::machines::{Table, symbol_row, symbol_table};
use crate::derivation::model::{Work, yes_or_no};
use crate::diagnostic::counted;

pub fn build(given: Machine, work: &mut Work) -> Result<Machine, Exhausted> {
    let mut machine = prepared(given, work)?;
    for round in 1usize.. {
        work.budget.spend(machine.state_count() * (128 + 64 * machine.alphabet().len()))?;
        let table = Table::new(&machine, work.budget)?;
        work.step(format_args!("Look for equal rows, round {round}"))?;
        symbol_table("state", &machine, "accepts", work)?;
        for id in machine.ids() {
            let cells = table.row(id).iter().map(|to| to.map_or("-", |to| machine.name(to)).to_owned());
            work.row(|| symbol_row(machine.name(id), cells, yes_or_no(machine.state(id).accepting)))?;
        }
        let equal = Partition::by(machine.ids().map(|id| (machine.state(id).accepting, table.row(id))));
        if equal.count() == machine.state_count() {
            work.say("No two rows are equal.")?;
            // This merges no states, but drops any move that was given twice.
            machine = equal.quotient(&machine).0;
            break;
        }
        equal.show_merges(&machine, work)?;
        machine = equal.quotient(&machine).0;
    }
    let minimal = machine.to_nfa(work.budget)?.determinise(work.budget)?.minimise(work.budget)?;
    let is_complete = Table::new(&machine, work.budget)?.is_complete();
    let least = if is_complete { minimal.state_count() } else { minimal.live_state_count() };
    if least < machine.state_count() {
        work.remark(format!(
            "merging equal rows is not enough: the result is not minimal, and `classes` or `table` would remove {} \
             more",
            counted(machine.state_count() - least, "state")
        ))?;
    }
    Ok(machine)
}
