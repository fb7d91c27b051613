//! The engine's own DFAs, which come without working.

use crate::automata::{Alphabet, Dfa, Machine, Nfa};
use crate::budget::Exhausted;
use crate::derivation::model::Work;

pub fn deterministic(nfa: &Nfa, alphabet: &Alphabet, work: &mut Work) -> Result<Machine, Exhausted> {
    let dfa = nfa.determinise(work.budget)?;
    drawn("A DFA of the language", &dfa, alphabet, work)
}

pub fn minimal(nfa: &Nfa, alphabet: &Alphabet, work: &mut Work) -> Result<Machine, Exhausted> {
    let dfa = nfa.determinise(work.budget)?.minimise(work.budget)?;
    drawn("The minimal DFA of the language", &dfa, alphabet, work)
}

fn drawn(title: &str, dfa: &Dfa, alphabet: &Alphabet, work: &mut Work) -> Result<Machine, Exhausted> {
    // A move here costs less than elsewhere: whatever DFA the engine can build should also be printed.
    work.budget.spend(dfa.state_count() * dfa.width())?;
    let machine = Machine::from_dfa(dfa, alphabet, false);
    work.step(title)?;
    work.say("This comes from the fast algorithm, which does not record its steps.")?;
    work.machine(&machine)?;
    Ok(machine)
}
