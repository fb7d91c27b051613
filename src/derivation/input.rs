//! Any input as the kind of thing that a method starts from. The way there is part of the working.
//!
//! The constructions know nothing of this: each takes just the kind that it works on.

use super::model::Work;
use super::parts::Parts;
use super::{dfa, expression, grammars, machines, nfa};
use crate::automata::{Machine, Nfa};
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Side};
use crate::language::Object;

/// The engine's NFA of the language.
pub fn nfa(object: &Object, budget: &mut Budget) -> Result<Nfa, Diagnostic> {
    object.to_nfa(budget)?.ok_or_else(|| refusal(object))
}

/// Why an object has no automaton.
fn refusal(object: &Object) -> Diagnostic {
    match object {
        Object::Transducer(_) => {
            Diagnostic::unsupported(format!("{} writes outputs and accepts no language", object.form()))
                .help("convert it to `moore` or `mealy`")
        }
        _ if object.is_acceptor() => Diagnostic::unsupported(
            "the grammar is self-embedding (some A derives uAv, with u and v not empty), so it may not be regular",
        )
        .help("keep the nonterminal at the same end of every rule; `reduced` works on any context-free grammar"),
        _ => Diagnostic::unsupported("the grammar is not context-free, so it may not be regular")
            .help("write one nonterminal, and nothing else, on the left of each rule"),
    }
}

/// An automaton, perhaps with ε-moves and words on arrows. A regex gives its position automaton.
pub fn automaton(object: &Object, work: &mut Work) -> Result<Machine, Diagnostic> {
    match object {
        Object::Automaton(machine) => Ok(machine.clone()),
        Object::Regex(regex) => Ok(nfa::glushkov::build(&Parts::new(regex, work)?, work)?),
        Object::Grammar(grammar) => match [Side::Right, Side::Left].into_iter().find(|&side| grammar.is_linear(side)) {
            Some(side) => Ok(grammars::automaton::machine_of(grammar, side, work)?),
            None => Ok(dfa::fast::minimal(&nfa(object, work.budget)?, object.alphabet(), work)?),
        },
        Object::Transducer(_) => Err(refusal(object)),
    }
}

/// An automaton with at most one symbol an arrow. A regex gives Thompson's.
pub fn enfa(object: &Object, work: &mut Work) -> Result<Machine, Diagnostic> {
    match object {
        Object::Regex(regex) => Ok(nfa::thompson::build(&Parts::new(regex, work)?, work)?),
        _ => Ok(machines::spelt_out(&automaton(object, work)?, work)?),
    }
}

/// A DFA, which may lack moves. A given one keeps its names; sets get short ones.
pub fn dfa(object: &Object, work: &mut Work) -> Result<Machine, Diagnostic> {
    let machine = machines::spelt_out(&automaton(object, work)?, work)?;
    if machine.is_deterministic() {
        return Ok(machine);
    }
    let subsets = dfa::subset::determinise(&machine, work)?;
    Ok(dfa::subset::renamed(&subsets, work)?)
}

/// A regex, taken apart.
pub fn parts(object: &Object, work: &mut Work) -> Result<Parts, Diagnostic> {
    match object {
        Object::Regex(regex) => Parts::new(regex, work),
        _ => Parts::new(&expression::elimination::eliminate(&automaton(object, work)?, work)?, work),
    }
}

/// A right- or left-linear grammar, by way of an automaton unless it is one already.
pub fn linear(object: &Object, side: Side, work: &mut Work) -> Result<Grammar, Diagnostic> {
    match object {
        Object::Grammar(grammar) if grammar.is_linear(side) => Ok(grammar.clone()),
        _ => Ok(grammars::automaton::grammar_of(&automaton(object, work)?, side, work)?),
    }
}

/// Any context-free grammar. Other inputs give a right-linear one.
pub fn context_free(object: &Object, work: &mut Work) -> Result<Grammar, Diagnostic> {
    match object {
        Object::Grammar(grammar) if object.is_acceptor() => Ok(grammar.clone()),
        Object::Grammar(_) => Err(refusal(object)),
        Object::Regex(regex) => Ok(grammars::direct::build(&Parts::new(regex, work)?, Side::Right, work)?),
        _ => linear(object, Side::Right, work),
    }
}
