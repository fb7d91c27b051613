//! Small changes to machines that many methods need.

use rustc_hash::FxHashSet;

use super::growth::Growth;
use super::model::{Work, set};
use crate::automata::{Machine, State, StateId};
use crate::budget::{Budget, Exhausted};

/// Work for one state or move of a machine: its bytes, here and when written.
pub const PIECE_COST: usize = 64;

pub fn marks(start: bool, accepting: bool) -> State {
    State { start, accepting, ..State::default() }
}

pub fn set_of(machine: &Machine, states: &[StateId]) -> String {
    set(states.iter().map(|&id| machine.name(id)))
}

/// The name itself, or with as many primes as it takes to differ from all of `taken`.
pub fn fresh<'a>(name: &str, taken: impl Iterator<Item = &'a str>) -> String {
    let taken: FxHashSet<&str> = taken.filter(|other| other.starts_with(name)).collect();
    let mut name = name.to_owned();
    while taken.contains(name.as_str()) {
        name.push('\'');
    }
    name
}

pub fn add_fresh(machine: &mut Machine, name: &str, state: State) -> StateId {
    let name = fresh(name, machine.ids().map(|id| machine.name(id)));
    machine.add_state(&name, state)
}

/// The same states, under the same ids, without any move.
pub fn states_of(machine: &Machine) -> Machine {
    let mut bare = Machine::new(machine.alphabet().clone());
    for id in machine.ids() {
        bare.add_state(machine.name(id), machine.state(id).clone());
    }
    bare
}

/// Only the states to `keep`, and the moves between them.
pub fn restricted(machine: &Machine, keep: impl Fn(StateId) -> bool) -> Machine {
    let mut part = Machine::new(machine.alphabet().clone());
    let copy = |id| keep(id).then(|| part.add_state(machine.name(id), machine.state(id).clone()));
    let copies: Vec<Option<StateId>> = machine.ids().map(copy).collect();
    for arrow in machine.moves() {
        if let (Some(from), Some(to)) = (copies[arrow.from.index()], copies[arrow.to.index()]) {
            part.connect(from, &arrow.label, to);
        }
    }
    part
}

pub fn reachable(machine: &Machine) -> Growth {
    let moves = machine.moves().iter().map(|arrow| (arrow.to.index(), vec![arrow.from.index()]));
    Growth::new(machine.state_count(), machine.starts().map(|id| (id.index(), Vec::new())).chain(moves))
}

/// The states from which some word is accepted.
pub fn live(machine: &Machine) -> Growth {
    let moves = machine.moves().iter().map(|arrow| (arrow.from.index(), vec![arrow.to.index()]));
    Growth::new(machine.state_count(), machine.accepting().map(|id| (id.index(), Vec::new())).chain(moves))
}

/// Drops the states on no path from a start state to an accepting one. Start states stay.
pub fn trimmed(machine: &Machine, work: &mut Work) -> Result<Machine, Exhausted> {
    let (reachable, live) = (reachable(machine), live(machine));
    let keep = |id: StateId| machine.state(id).start || reachable.has(id.index()) && live.has(id.index());
    let useless: Vec<StateId> = machine.ids().filter(|&id| !keep(id)).collect();
    if !useless.is_empty() {
        work.step("Drop the useless states")?;
        work.say("No accepted word passes through these states.")?;
        work.formula(|| set_of(machine, &useless))?;
    }
    Ok(restricted(machine, keep))
}

/// Turns each arrow that reads a word into a path through new states, which come after the old ones.
pub fn spelt_out(machine: &Machine, work: &mut Work) -> Result<Machine, Exhausted> {
    if machine.moves().iter().all(|arrow| arrow.label.len() <= 1) {
        return Ok(machine.clone());
    }
    let taken: FxHashSet<&str> = machine.ids().map(|id| machine.name(id)).collect();
    let mut names = (1usize..).map(|number| format!("P{number}")).filter(|name| !taken.contains(name.as_str()));
    let mut spelt = states_of(machine);
    for arrow in machine.moves() {
        work.budget.spend(2 * PIECE_COST * arrow.label.len())?;
        let (leading, last) = arrow.label.split_at(arrow.label.len().saturating_sub(1));
        let mut from = arrow.from;
        for (&symbol, name) in leading.iter().zip(&mut names) {
            let next = spelt.add_state(&name, State::default());
            spelt.connect(from, &[symbol], next);
            from = next;
        }
        spelt.connect(from, last, arrow.to);
        work.budget.allow_states(spelt.state_count())?;
    }
    work.step("One symbol per arrow")?;
    work.say("An arrow that reads a word becomes a path through new states.")?;
    work.machine(&spelt)?;
    Ok(spelt)
}

/// Which states reject and are never left.
fn sinks(machine: &Machine) -> Vec<bool> {
    let mut sinks: Vec<bool> = machine.ids().map(|id| !machine.state(id).accepting).collect();
    machine.moves().iter().filter(|arrow| arrow.from != arrow.to).for_each(|arrow| sinks[arrow.from.index()] = false);
    sinks
}

/// A DFA without its dead state. If that is the start state, it stays, but has no moves.
pub fn without_dead_state(machine: Machine) -> Machine {
    let sinks = sinks(&machine);
    if !sinks.contains(&true) {
        machine
    } else if machine.starts().all(|id| sinks[id.index()]) {
        states_of(&restricted(&machine, |id| machine.state(id).start))
    } else {
        restricted(&machine, |id| !sinks[id.index()])
    }
}

/// A DFA with every move. Those that it lacked lead to its dead state, which is added if need be.
pub fn completed(mut machine: Machine, budget: &mut Budget) -> Result<Machine, Exhausted> {
    let table = Table::new(&machine, budget)?;
    let missing = table.targets.iter().filter(|target| target.is_none()).count();
    if missing == 0 {
        return Ok(machine);
    }
    budget.spend(PIECE_COST * missing)?;
    let (drawn, symbols) = (machine.ids(), machine.alphabet().symbols());
    let dead = sinks(&machine).iter().position(|&sink| sink).map(StateId::new).unwrap_or_else(|| {
        let dead = add_fresh(&mut machine, "dead", State::default());
        symbols.clone().for_each(|symbol| machine.connect(dead, &[symbol], dead));
        dead
    });
    for from in drawn {
        for (symbol, _) in symbols.clone().zip(table.row(from)).filter(|(_, target)| target.is_none()) {
            machine.connect(from, &[symbol], dead);
        }
    }
    Ok(machine)
}

/// The moves of a DFA that may lack some, by state and symbol.
pub struct Table {
    width: usize,
    targets: Vec<Option<StateId>>,
}

impl Table {
    /// Heeds only the moves on one symbol, and of rival moves the last.
    pub fn new(machine: &Machine, budget: &mut Budget) -> Result<Self, Exhausted> {
        let width = machine.alphabet().len();
        budget.spend(8 * width * machine.state_count())?;
        let mut targets = vec![None; width * machine.state_count()];
        for arrow in machine.moves() {
            if let [symbol] = arrow.label[..] {
                targets[arrow.from.index() * width + symbol.index()] = Some(arrow.to);
            }
        }
        Ok(Self { width, targets })
    }

    pub fn row(&self, from: StateId) -> &[Option<StateId>] {
        &self.targets[from.index() * self.width..][..self.width]
    }

    pub fn is_complete(&self) -> bool {
        self.targets.iter().all(Option::is_some)
    }
}

/// Begins a table with a column for each symbol, between two others.
pub fn symbol_table(first: &str, machine: &Machine, last: &str, work: &mut Work) -> Result<(), Exhausted> {
    work.table([first].into_iter().chain(machine.alphabet().names()).chain([last]))
}

/// A row for such a table.
pub fn symbol_row(first: &str, cells: impl Iterator<Item = String>, last: String) -> Vec<String> {
    [first.to_owned()].into_iter().chain(cells).chain([last]).collect()
}
