//! Minimisation by the implication table, which has a cell for each pair of states.

use super::merge::{Partition, prepared};
use crate::automata::{Machine, StateId};
use crate::budget::Exhausted;
use crate::derivation::machines::Table;
use crate::derivation::model::{Work, subscript};

/// Two different states, the later one first.
type Pair = (StateId, StateId);

fn cell((later, earlier): Pair) -> usize {
    later.index() * (later.index() - 1) / 2 + earlier.index()
}

fn pairs(machine: &Machine) -> impl Iterator<Item = Pair> + use<> {
    machine.ids().flat_map(|later| StateId::all(later.index()).map(move |earlier| (later, earlier)))
}

/// Invariant: after round `r`, just the pairs that a word of `r` symbols or fewer tells apart are crossed
/// out, where a missing move tells at once. Cost: O(k·n²) a round.
pub fn build(given: Machine, work: &mut Work) -> Result<Machine, Exhausted> {
    let machine = prepared(given, work)?;
    let table = Table::new(&machine, work.budget)?;
    let round_cost = machine.state_count().pow(2).saturating_mul(4 + machine.alphabet().len());
    work.budget.spend(round_cost.saturating_mul(2))?;
    let rows = |(later, earlier): Pair| table.row(later).iter().zip(table.row(earlier));
    let implied = |pair| rows(pair).filter_map(|(&p, &q)| Some((p?.max(q?), p?.min(q?))).filter(|(p, q)| p != q));
    let differs = |pair: Pair| {
        machine.state(pair.0).accepting != machine.state(pair.1).accepting
            || rows(pair).any(|(p, q)| p.is_some() != q.is_some())
    };
    let name = |(later, earlier): Pair| format!("({},{})", machine.name(earlier), machine.name(later));
    let mut crossed: Vec<Option<u32>> = pairs(&machine).map(|pair| differs(pair).then_some(0)).collect();

    work.step("Fill in the implication table")?;
    work.say("Cross out a pair if only one of its states accepts, or if only one has a transition on some symbol.")?;
    work.say("Any other cell lists the pairs that its states move to. It is equivalent (≡) if all of those are.")?;
    triangle(&machine, work, |pair| match implied(pair).map(name).collect::<Vec<_>>() {
        _ if differs(pair) => "×".to_owned(),
        needed if needed.is_empty() => "≡".to_owned(),
        needed => needed.join(" "),
    })?;

    work.step("Cross out what follows")?;
    work.say("In each round, cross out the pairs that list a pair crossed out before.")?;
    for round in 1.. {
        work.budget.spend(round_cost)?;
        let mut changed = false;
        for pair in pairs(&machine) {
            let is_earlier = |&other: &Pair| crossed[cell(other)].is_some_and(|when| when < round);
            if let (None, Some(cause)) = (crossed[cell(pair)], implied(pair).find(is_earlier)) {
                (crossed[cell(pair)], changed) = (Some(round), true);
                work.formula(|| format!("×{} {} ⇒ {}", subscript(round as usize), name(pair), name(cause)))?;
            }
        }
        if !changed {
            work.say(format_args!("Round {round} crosses out nothing, so the pairs that are left are equivalent."))?;
            break;
        }
    }
    triangle(&machine, work, |pair| {
        crossed[cell(pair)].map_or("≡".to_owned(), |round| format!("×{}", subscript(round as usize)))
    })?;
    let first_equal = |id: StateId| StateId::all(id.index()).find(|&other| crossed[cell((id, other))].is_none());
    Partition::by(machine.ids().map(|id| first_equal(id).unwrap_or(id))).merge(&machine, work)
}

fn triangle(machine: &Machine, work: &mut Work, content: impl Fn(Pair) -> String) -> Result<(), Exhausted> {
    let columns = StateId::all(machine.state_count().saturating_sub(1));
    if machine.state_count() < 2 {
        return work.say("With one state, the table is empty.");
    }
    work.table([""].into_iter().chain(columns.clone().map(|id| machine.name(id))))?;
    for later in machine.ids().skip(1) {
        let cells =
            columns.clone().map(|earlier| if earlier < later { content((later, earlier)) } else { String::new() });
        work.row(|| [machine.name(later).to_owned()].into_iter().chain(cells))?;
    }
    Ok(())
}
