//! Minimisation by k-equivalence, also known as the method of Moore, or of Huffman and Mealy.

use super::merge::{Partition, prepared};
use crate::automata::{Machine, StateId};
use crate::budget::{Budget, Exhausted};
use crate::derivation::machines::{Table, restricted, set_of, symbol_row, symbol_table};
use crate::derivation::model::Work;

pub fn build(given: Machine, work: &mut Work) -> Result<Machine, Exhausted> {
    let machine = prepared(given, work)?;
    work.step("The classes R(0)")?;
    work.say("The accepting states form one class, and the others another.")?;
    refine(&machine, by_acceptance(&machine), work, |_| ())?.merge(&machine, work)
}

/// The partitions R(0), R(1), … of a DFA's reachable states. Each differs from the one before, and the
/// last is stable. A missing move counts as leading to a class of its own.
///
/// States are sorted within a class, and classes by their first states.
pub fn k_equivalence(machine: &Machine, budget: &mut Budget) -> Result<Vec<Vec<Vec<StateId>>>, Exhausted> {
    let reachable = machine.reachable();
    let original: Vec<StateId> = machine.ids().filter(|id| reachable[id.index()]).collect();
    let part = restricted(machine, |id| reachable[id.index()]);
    let mut rows = Vec::new();
    refine(&part, by_acceptance(&part), &mut Work::new(budget, false), |partition| {
        let mut classes = partition.classes();
        classes.iter_mut().flatten().for_each(|id| *id = original[id.index()]);
        rows.push(classes);
    })?;
    Ok(rows)
}

pub fn by_acceptance(machine: &Machine) -> Partition {
    Partition::by(machine.ids().map(|id| machine.state(id).accepting))
}

/// Splits classes until no symbol tells two members apart, and shows each partition to `observe`.
/// Cost: O(k·n) a round, for at most n rounds.
pub fn refine(
    machine: &Machine,
    mut partition: Partition,
    work: &mut Work,
    mut observe: impl FnMut(&Partition),
) -> Result<Partition, Exhausted> {
    let table = Table::new(machine, work.budget)?;
    let mut round = 0;
    loop {
        observe(&partition);
        work.formula(|| {
            let classes: Vec<String> = partition.classes().iter().map(|class| set_of(machine, class)).collect();
            format!("R({round}) = {}", classes.join(" "))
        })?;
        if partition.count() == machine.state_count() {
            work.say("Every class has only one state, so no class can split.")?;
            return Ok(partition);
        }
        work.budget.spend(machine.state_count() * (64 + 16 * machine.alphabet().len()))?;
        let leads_to = |id| table.row(id).iter().map(|to| to.map(|to| partition.class_of(to))).collect::<Vec<_>>();
        let finer = Partition::by(machine.ids().map(|id| (partition.class_of(id), leads_to(id))));

        work.step(format_args!("The classes R({})", round + 1))?;
        work.say(format_args!(
            "Number the classes of R({round}). Two states stay together if each symbol takes both to the same class."
        ))?;
        if round == 0 && !table.is_complete() {
            work.say("A missing transition (-) counts as a class of its own.")?;
        }
        symbol_table("state", machine, "own class", work)?;
        let number = |class: Option<usize>| class.map_or("-".to_owned(), |class| (class + 1).to_string());
        for id in partition.classes().into_iter().flatten() {
            let own = Some(partition.class_of(id));
            work.row(|| symbol_row(machine.name(id), leads_to(id).into_iter().map(number), number(own)))?;
        }
        if finer == partition {
            work.formula(|| format!("R({}) = R({round})", round + 1))?;
            return Ok(partition);
        }
        (partition, round) = (finer, round + 1);
    }
}
