//! The engine's own DFAs, which come without working.

use crate::automata::{Dfa, Machine};
use crate::derivation::input;
use crate::derivation::model::Work;
use crate::diagnostic::Diagnostic;
use crate::language::Object;

pub fn deterministic(object: &Object, work: &mut Work) -> Result<Machine, Diagnostic> {
    let dfa = input::nfa(object, work.budget)?.determinise(work.budget)?;
    drawn("A DFA of the language", &dfa, object, work)
}

pub fn minimal(object: &Object, work: &mut Work) -> Result<Machine, Diagnostic> {
    let dfa = input::nfa(object, work.budget)?.determinise(work.budget)?.minimise(work.budget)?;
    drawn("The minimal DFA of the language", &dfa, object, work)
}

fn drawn(title: &str, dfa: &Dfa, object: &Object, work: &mut Work) -> Result<Machine, Diagnostic> {
    // A move here costs less than elsewhere: whatever DFA the engine can build should also be printed.
    work.budget.spend(dfa.state_count() * dfa.width())?;
    let machine = Machine::from_dfa(dfa, object.alphabet(), false);
    work.step(title)?;
    work.say("This comes from the fast algorithm, which keeps no working.")?;
    work.machine(&machine)?;
    Ok(machine)
}
