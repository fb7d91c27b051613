//! The list of all methods.

use std::fmt;

use clap::ValueEnum;

use super::dfa::fast;
use super::expression::{arden, elimination, kleene};
use super::model::Work;
use super::transducers::{self, TransducerKind};
use super::{dfa, grammars, input, machines, nfa};
use crate::automata::{Machine, Transducer};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Side};
use crate::language::Object;
use crate::regex::Regex;

/// What a construction makes.
#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
pub enum Target {
    /// The minimal DFA
    MinDfa,
    /// A DFA
    Dfa,
    /// An NFA without ε-transitions
    Nfa,
    /// An NFA that may have ε-transitions
    Enfa,
    /// A regular expression
    Regex,
    /// A right-linear grammar
    RightLinear,
    /// A left-linear grammar
    LeftLinear,
    /// A grammar without useless symbols, ε-rules or unit rules
    Reduced,
    /// A system of equations
    Equations,
    /// A Moore machine
    Moore,
    /// A Mealy machine
    Mealy,
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}

/// When a method is taken without being asked for. The first in the list that applies is.
#[derive(Clone, Copy, Eq, PartialEq)]
enum Taken {
    Always,
    Never,
    ForRegex,
    WithoutSteps,
}

type Build<T> = fn(&Object, &mut Work) -> Result<T, Diagnostic>;

#[derive(Clone, Copy)]
enum Builder {
    Automaton(Build<Machine>),
    Regex(Build<Regex>),
    Grammar(Build<Grammar>),
    Transducer(Build<Transducer>),
}

/// One way to one target, from any input.
pub struct Method {
    pub target: Target,
    pub name: &'static str,
    /// The heading of its worked solution.
    pub title: &'static str,
    taken: Taken,
    builder: Builder,
}

const fn method(target: Target, name: &'static str, taken: Taken, title: &'static str, builder: Builder) -> Method {
    Method { target, name, title, taken, builder }
}

#[rustfmt::skip]
pub const METHODS: &[Method] = {
    use Builder::{Automaton, Grammar, Regex, Transducer};
    use Taken::{Always, ForRegex, Never, WithoutSteps};
    use TransducerKind::{Mealy, Moore};
    use Side::{Left, Right};
    &[
        method(Target::MinDfa, "fast", WithoutSteps, "The minimal DFA",
            Automaton(|object, work| Ok(fast::minimal(&input::nfa(object, work.budget)?, object.alphabet(), work)?))),
        method(Target::MinDfa, "classes", Always, "Minimisation by k-equivalence",
            Automaton(|object, work| Ok(dfa::classes::build(input::dfa(object, work)?, work)?))),
        method(Target::MinDfa, "table", Never, "Minimisation by implication table",
            Automaton(|object, work| Ok(dfa::implication::build(input::dfa(object, work)?, work)?))),
        method(Target::MinDfa, "rows", Never, "Reduction of the primitive table",
            Automaton(|object, work| Ok(dfa::rows::build(input::dfa(object, work)?, work)?))),
        method(Target::Dfa, "fast", WithoutSteps, "A DFA",
            Automaton(|object, work| Ok(fast::deterministic(&input::nfa(object, work.budget)?, object.alphabet(), work)?))),
        method(Target::Dfa, "subset", Always, "A DFA by the subset construction",
            Automaton(|object, work| Ok(dfa::subset::determinise(&input::enfa(object, work)?, work)?))),
        method(Target::Dfa, "indexing", Never, "A DFA by indexing",
            Automaton(|object, work| Ok(dfa::indexing::build(&input::parts(object, work)?, false, work)?))),
        method(Target::Nfa, "glushkov", ForRegex, "Glushkov's construction",
            Automaton(|object, work| Ok(nfa::glushkov::build(&input::parts(object, work)?, work)?))),
        method(Target::Nfa, "closure", Always, "Removal of ε-transitions",
            Automaton(|object, work| Ok(nfa::closure::remove(&input::enfa(object, work)?, work)?))),
        method(Target::Nfa, "direct", Never, "An NFA built without ε-transitions",
            Automaton(|object, work| Ok(nfa::direct::build(&input::parts(object, work)?, work)?))),
        method(Target::Enfa, "thompson", ForRegex, "Thompson's construction",
            Automaton(|object, work| Ok(nfa::thompson::build(&input::parts(object, work)?, work)?))),
        method(Target::Enfa, "automaton", Always, "An automaton", Automaton(input::enfa)),
        method(Target::Regex, "elimination", Always, "A regex by state elimination",
            Regex(|object, work| Ok(elimination::eliminate(&input::automaton(object, work)?, work)?))),
        method(Target::Regex, "right-equations", Never, "A regex from the right equations",
            Regex(|object, work| Ok(arden::build(&input::linear(object, Right, work)?, Right, work)?))),
        method(Target::Regex, "left-equations", Never, "A regex from the left equations",
            Regex(|object, work| Ok(arden::build(&input::linear(object, Left, work)?, Left, work)?))),
        method(Target::Regex, "kleene", Never, "Kleene's construction",
            Regex(|object, work| Ok(kleene::build(&input::automaton(object, work)?, work)?))),
        method(Target::RightLinear, "direct", ForRegex, "A right-linear grammar from a regex",
            Grammar(|object, work| Ok(grammars::direct::build(&input::parts(object, work)?, Right, work)?))),
        method(Target::RightLinear, "automaton", Always, "A right-linear grammar from an automaton",
            Grammar(|object, work| input::linear(object, Right, work))),
        method(Target::RightLinear, "simple", Never, "A right-linear grammar with one terminal per rule",
            Grammar(|object, work| Ok(grammars::automaton::simple(&input::automaton(object, work)?, Right, work)?))),
        method(Target::LeftLinear, "direct", ForRegex, "A left-linear grammar from a regex",
            Grammar(|object, work| Ok(grammars::direct::build(&input::parts(object, work)?, Left, work)?))),
        method(Target::LeftLinear, "automaton", Always, "A left-linear grammar from an automaton",
            Grammar(|object, work| input::linear(object, Left, work))),
        method(Target::LeftLinear, "simple", Never, "A left-linear grammar with one terminal per rule",
            Grammar(|object, work| Ok(grammars::automaton::simple(&input::automaton(object, work)?, Left, work)?))),
        method(Target::Reduced, "reduction", Always, "Reduction of a grammar",
            Grammar(|object, work| Ok(grammars::reduce::reduce(input::context_free(object, work)?, work)?))),
        method(Target::Equations, "right", Always, "The right equations",
            Grammar(|object, work| input::linear(object, Right, work))),
        method(Target::Equations, "left", Never, "The left equations",
            Grammar(|object, work| input::linear(object, Left, work))),
        method(Target::Moore, "indexing", ForRegex, "A Moore machine by indexing",
            Transducer(|object, work| transducers::by_indexing(object, Moore, false, work))),
        method(Target::Moore, "overlaps", Never, "A Moore machine that finds every match",
            Transducer(|object, work| transducers::by_indexing(object, Moore, true, work))),
        method(Target::Moore, "minimal", Always, "The minimal Moore machine",
            Transducer(|object, work| transducers::minimal(object, Moore, work))),
        method(Target::Moore, "direct", Never, "A Moore machine",
            Transducer(|object, work| transducers::direct(object, Moore, work))),
        method(Target::Mealy, "indexing", ForRegex, "A Mealy machine by indexing",
            Transducer(|object, work| transducers::by_indexing(object, Mealy, false, work))),
        method(Target::Mealy, "overlaps", Never, "A Mealy machine that finds every match",
            Transducer(|object, work| transducers::by_indexing(object, Mealy, true, work))),
        method(Target::Mealy, "minimal", Always, "The minimal Mealy machine",
            Transducer(|object, work| transducers::minimal(object, Mealy, work))),
        method(Target::Mealy, "direct", Never, "A Mealy machine",
            Transducer(|object, work| transducers::direct(object, Mealy, work))),
    ]
};

impl Target {
    pub fn methods(self) -> impl Iterator<Item = &'static Method> {
        METHODS.iter().filter(move |method| method.target == self)
    }

    pub fn default_method(self, object: &Object, with_steps: bool) -> &'static Method {
        let applies = |method: &&Method| match method.taken {
            Taken::Always => true,
            Taken::Never => false,
            Taken::ForRegex => matches!(object, Object::Regex(_)),
            Taken::WithoutSteps => !with_steps,
        };
        self.methods().find(applies).expect("each target has a method that always applies")
    }

    pub fn is_dfa(self) -> bool {
        matches!(self, Target::Dfa | Target::MinDfa)
    }
}

impl Method {
    /// Runs the construction. A DFA comes with its dead state only if it is to be `complete`.
    ///
    /// # Errors
    /// Fails at a limit, and where the object is not known to be regular or is a transducer and the target is not.
    pub fn run(&self, object: &Object, complete: bool, work: &mut Work) -> Result<Object, Diagnostic> {
        Ok(match self.builder {
            Builder::Automaton(build) => Object::Automaton(match build(object, work)? {
                dfa if self.target.is_dfa() && complete => machines::completed(dfa, work.budget)?,
                dfa if self.target.is_dfa() => machines::without_dead_state(dfa),
                machine => machine,
            }),
            Builder::Regex(build) => Object::Regex(build(object, work)?),
            Builder::Grammar(build) => Object::Grammar(build(object, work)?),
            Builder::Transducer(build) => Object::Transducer(build(object, work)?),
        })
    }
}
