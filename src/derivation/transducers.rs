//! Moore and Mealy machines: from a language, each from the other, and minimised.

use std::collections::BTreeMap;

use super::dfa::merge::Partition;
use super::dfa::{classes, indexing, subset};
use super::input;
use super::machines::{PIECE_COST, completed, marks, restricted};
use super::model::Work;
use crate::automata::{Machine, Outputs, StateId, Transducer};
use crate::budget::Exhausted;
use crate::diagnostic::Diagnostic;
use crate::language::Object;

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum TransducerKind {
    Moore,
    Mealy,
}

/// The least machine that writes 1 after each word of the language or, with `overlaps`, after each match in it.
pub fn by_indexing(
    object: &Object,
    kind: TransducerKind,
    overlaps: bool,
    work: &mut Work,
) -> Result<Transducer, Diagnostic> {
    let dfa = subset::renamed(&indexing::build(&input::parts(object, work)?, overlaps, work)?, work)?;
    Ok(minimised(&as_kind(signalling(&dfa, work)?, kind, work)?, work)?)
}

/// The machine of the wanted kind, with no state merged.
pub fn direct(object: &Object, kind: TransducerKind, work: &mut Work) -> Result<Transducer, Diagnostic> {
    let given = match object {
        Object::Transducer(transducer) => transducer.clone(),
        _ => signalling(&completed(input::dfa(object, work)?, work.budget)?, work)?,
    };
    Ok(as_kind(given, kind, work)?)
}

pub fn minimal(object: &Object, kind: TransducerKind, work: &mut Work) -> Result<Transducer, Diagnostic> {
    Ok(minimised(&direct(object, kind, work)?, work)?)
}

fn joined(machine: Machine, outputs: Outputs) -> Transducer {
    Transducer::new(machine, outputs).expect("these constructions keep a machine deterministic")
}

fn shown(transducer: Transducer, work: &mut Work) -> Result<Transducer, Exhausted> {
    if work.is_recording() {
        work.object(&Object::Transducer(transducer.clone()))?;
    }
    Ok(transducer)
}

/// A complete DFA as a Moore machine.
fn signalling(dfa: &Machine, work: &mut Work) -> Result<Transducer, Exhausted> {
    work.step("Assign the outputs")?;
    work.say("A state that accepts writes 1, and any other writes 0.")?;
    let outputs = dfa.ids().map(|id| u8::from(dfa.state(id).accepting).to_string()).collect();
    let mut machine = dfa.clone();
    dfa.ids().for_each(|id| machine.state_mut(id).accepting = false);
    shown(joined(machine, Outputs::Moore(outputs)), work)
}

fn as_kind(given: Transducer, kind: TransducerKind, work: &mut Work) -> Result<Transducer, Exhausted> {
    let machine = given.machine();
    match (given.outputs(), kind) {
        (Outputs::Moore(texts), TransducerKind::Mealy) => {
            work.step("From Moore to Mealy")?;
            work.say("Each transition writes what its target wrote. The output before the first symbol is lost.")?;
            let written = || machine.moves().iter().map(|arrow| &texts[arrow.to.index()]);
            work.budget.spend(written().map(|text| PIECE_COST + text.len()).sum())?;
            shown(joined(machine.clone(), Outputs::Mealy(written().cloned().collect())), work)
        }
        (Outputs::Mealy(texts), TransducerKind::Moore) => {
            work.step("From Mealy to Moore")?;
            work.say("Each state gets one copy for each output with which it is entered, and that copy writes it.")?;
            work.say("The copy that is the start state writes nothing, so the outputs stay exactly the same.")?;
            shown(split_by_output(machine, texts, work)?, work)
        }
        _ => Ok(given),
    }
}

fn split_by_output(machine: &Machine, texts: &[String], work: &mut Work) -> Result<Transducer, Exhausted> {
    let entries = machine.moves().iter().zip(texts).map(|(arrow, text)| (arrow.to, text.as_str()));
    let entries = entries.chain(machine.starts().map(|id| (id, "")));
    let mut copies: BTreeMap<(StateId, &str), StateId> = entries.map(|entry| (entry, StateId::default())).collect();
    work.budget.allow_states(copies.len())?;
    let mut moore = Machine::new(machine.alphabet().clone());
    for (&(id, text), copy) in &mut copies {
        let name = if text.is_empty() { machine.name(id).to_owned() } else { format!("{}_{text}", machine.name(id)) };
        work.budget.spend(PIECE_COST + name.len())?;
        *copy = moore.add_state(&name, marks(machine.state(id).start && text.is_empty(), false));
    }
    let outgoing = machine.outgoing();
    for (&(id, _), &copy) in &copies {
        for &at in outgoing.get(id.index()) {
            work.budget.spend(2 * PIECE_COST)?;
            let arrow = &machine.moves()[at as usize];
            moore.connect(copy, &arrow.label, copies[&(arrow.to, texts[at as usize].as_str())]);
        }
    }
    Ok(joined(moore, Outputs::Moore(copies.keys().map(|&(_, text)| text.to_owned()).collect())))
}

/// The outputs of some states and moves.
fn outputs_at(outputs: &Outputs, states: &[StateId], moves: &[usize]) -> Outputs {
    match outputs {
        Outputs::Moore(texts) => Outputs::Moore(states.iter().map(|id| texts[id.index()].clone()).collect()),
        Outputs::Mealy(texts) => Outputs::Mealy(moves.iter().map(|&at| texts[at].clone()).collect()),
    }
}

fn minimised(given: &Transducer, work: &mut Work) -> Result<Transducer, Exhausted> {
    let (whole, reachable) = (given.machine(), given.machine().reachable());
    let states: Vec<StateId> = whole.ids().filter(|id| reachable[id.index()]).collect();
    let moves: Vec<usize> = (0..whole.moves().len()).filter(|&at| reachable[whole.moves()[at].from.index()]).collect();
    let (machine, outputs) =
        (restricted(whole, |id| reachable[id.index()]), outputs_at(given.outputs(), &states, &moves));

    work.step("The classes R(0)")?;
    work.say("Leave out any unreachable state. States with the same outputs begin in one class.")?;
    let alike = match &outputs {
        Outputs::Moore(texts) => Partition::by(texts.iter()),
        Outputs::Mealy(texts) => {
            let mut rows = vec![BTreeMap::new(); machine.state_count()];
            for (arrow, text) in machine.moves().iter().zip(texts) {
                rows[arrow.from.index()].insert(&arrow.label, text);
            }
            Partition::by(rows.into_iter())
        }
    };
    let partition = classes::refine(&machine, alike, work, |_| ())?;
    work.step("Merge the equivalent states")?;
    partition.show_merges(&machine, work)?;
    let (merged, states, moves) = partition.quotient(&machine);
    Ok(joined(merged, outputs_at(&outputs, &states, &moves)))
}
