//! What the three ways to minimise share: the states that go first, and the merging of classes.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::automata::{Machine, StateId};
use crate::budget::Exhausted;
use crate::derivation::machines::{self, Table, restricted, set_of};
use crate::derivation::model::Work;

/// The class of each state. Classes are numbered in the order of their first members.
#[derive(Clone, Eq, PartialEq)]
pub struct Partition {
    class_of: Vec<usize>,
    count: usize,
}

impl Partition {
    /// Puts states together exactly when their keys are equal.
    pub fn by<K: Eq + Hash>(keys: impl Iterator<Item = K>) -> Self {
        let mut numbers = FxHashMap::default();
        let number = |key| {
            let next = numbers.len();
            *numbers.entry(key).or_insert(next)
        };
        let class_of = keys.map(number).collect();
        Self { class_of, count: numbers.len() }
    }

    pub fn class_of(&self, state: StateId) -> usize {
        self.class_of[state.index()]
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn classes(&self) -> Vec<Vec<StateId>> {
        let mut classes = vec![Vec::new(); self.count];
        StateId::all(self.class_of.len()).for_each(|state| classes[self.class_of(state)].push(state));
        classes
    }

    /// The machine with one state for each class, which has the name and the moves of its first member.
    /// Also gives those members, and the places of their moves in the old machine.
    pub fn quotient(&self, machine: &Machine) -> (Machine, Vec<StateId>, Vec<usize>) {
        let firsts: Vec<StateId> = self.classes().iter().map(|class| class[0]).collect();
        let merged_id = |state| StateId::new(self.class_of(state));
        let mut merged = Machine::new(machine.alphabet().clone());
        firsts.iter().for_each(|&first| _ = merged.add_state(machine.name(first), machine.state(first).clone()));
        machine.starts().for_each(|start| merged.state_mut(merged_id(start)).start = true);
        let (mut kept, mut seen) = (Vec::new(), FxHashSet::default());
        for (at, arrow) in machine.moves().iter().enumerate() {
            if firsts[self.class_of(arrow.from)] == arrow.from && seen.insert((arrow.from, &arrow.label)) {
                merged.connect(merged_id(arrow.from), &arrow.label, merged_id(arrow.to));
                kept.push(at);
            }
        }
        (merged, firsts, kept)
    }

    /// Lists the classes of several states, each under the name that it keeps.
    pub fn show_merges(&self, machine: &Machine, work: &mut Work) -> Result<(), Exhausted> {
        if self.count == machine.state_count() {
            return work.say("No two states are equivalent, so nothing is merged.");
        }
        work.say("Each class becomes one state, named after its first member.")?;
        let mut merged = self.classes().into_iter().filter(|class| class.len() > 1);
        merged
            .try_for_each(|class| work.formula(|| format!("{} = {}", machine.name(class[0]), set_of(machine, &class))))
    }

    pub fn merge(&self, machine: &Machine, work: &mut Work) -> Result<Machine, Exhausted> {
        work.step("Merge the equivalent states")?;
        self.show_merges(machine, work)?;
        Ok(self.quotient(machine).0)
    }
}

/// A DFA whose states are all reachable, and in which a missing move differs from every drawn one.
pub fn prepared(given: Machine, work: &mut Work) -> Result<Machine, Exhausted> {
    let reachable = machines::reachable(&given);
    work.step("Drop the unreachable states")?;
    work.say("Begin with the start state, and add the states that one transition leads to until nothing is new.")?;
    reachable.show(false, |at| given.name(StateId::new(at)), work)?;
    let lost: Vec<StateId> = given.ids().filter(|id| !reachable.has(id.index())).collect();
    if lost.is_empty() {
        work.say("Every state is reachable.")?;
    } else {
        work.say(format_args!("Remove the others: {}.", set_of(&given, &lost)))?;
    }
    let machine = restricted(&given, |id| reachable.has(id.index()));

    let live = machines::live(&machine);
    let dead: Vec<StateId> = machine.ids().filter(|id| !live.has(id.index())).collect();
    if dead.is_empty() || Table::new(&machine, work.budget)?.is_complete() {
        return Ok(machine);
    }
    work.step("Drop the dead states")?;
    work.say(
        "No word is accepted from these states, so a transition into one has the same effect as a missing transition.",
    )?;
    work.formula(|| set_of(&machine, &dead))?;
    Ok(restricted(&machine, |id| live.has(id.index()) || machine.state(id).start))
}
