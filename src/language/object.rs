//! The four things that an answer can be.

use std::fmt;

use schemars::JsonSchema;
use serde::Serialize;

use crate::automata::{Alphabet, Machine, Nfa, Outputs, Symbol, Transducer};
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::Span;
use crate::grammar::{Grammar, Side};
use crate::regex::Regex;

/// A regex, grammar or machine, with its author's names and source spans.
#[derive(Clone, Debug)]
pub enum Object {
    Regex(Regex),
    Grammar(Grammar),
    Automaton(Machine),
    Transducer(Transducer),
}

/// What kind of thing an answer is, judged from its content.
#[derive(Clone, Copy, Debug, Eq, JsonSchema, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Form {
    /// A regular expression.
    Regex,
    /// A grammar that is neither right- nor left-linear.
    Grammar,
    /// A grammar whose nonterminals stand only at the right end of rules.
    RightLinear,
    /// A grammar whose nonterminals stand only at the left end of rules.
    LeftLinear,
    /// An automaton that may have ε-moves, words on arrows, choices and several start states.
    Nfa,
    /// An automaton with none of those. Moves may be missing.
    Dfa,
    /// A machine with an output in each state.
    Moore,
    /// A machine with an output on each move.
    Mealy,
    /// A system of equations between languages.
    Equations,
    /// A language such as `{a^n b^m | n, m ≥ 0}`.
    SetBuilder,
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Form::Regex => "a regex",
            Form::Grammar => "a grammar",
            Form::RightLinear => "a right-linear grammar",
            Form::LeftLinear => "a left-linear grammar",
            Form::Nfa => "an NFA",
            Form::Dfa => "a DFA",
            Form::Moore => "a Moore machine",
            Form::Mealy => "a Mealy machine",
            Form::Equations => "a system of equations",
            Form::SetBuilder => "a set-builder language",
        })
    }
}

impl Object {
    /// The narrowest form that fits.
    pub fn form(&self) -> Form {
        match self {
            Object::Regex(_) => Form::Regex,
            Object::Grammar(grammar) if grammar.is_linear(Side::Right) => Form::RightLinear,
            Object::Grammar(grammar) if grammar.is_linear(Side::Left) => Form::LeftLinear,
            Object::Grammar(_) => Form::Grammar,
            Object::Automaton(machine) if machine.is_deterministic() => Form::Dfa,
            Object::Automaton(_) => Form::Nfa,
            Object::Transducer(transducer) => match transducer.outputs() {
                Outputs::Moore(_) => Form::Moore,
                Outputs::Mealy(_) => Form::Mealy,
            },
        }
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Object::Regex(regex) => regex.alphabet(),
            Object::Grammar(grammar) => grammar.alphabet(),
            Object::Automaton(machine) => machine.alphabet(),
            Object::Transducer(transducer) => transducer.machine().alphabet(),
        }
    }

    /// The states and arrows, if the object has any.
    pub fn machine(&self) -> Option<&Machine> {
        match self {
            Object::Automaton(machine) => Some(machine),
            Object::Transducer(transducer) => Some(transducer.machine()),
            Object::Regex(_) | Object::Grammar(_) => None,
        }
    }

    /// For positions and spans; a transducer's states and moves must stay as they are.
    pub fn machine_mut(&mut self) -> Option<&mut Machine> {
        match self {
            Object::Automaton(machine) => Some(machine),
            Object::Transducer(transducer) => Some(transducer.machine_mut()),
            Object::Regex(_) | Object::Grammar(_) => None,
        }
    }

    pub fn outputs(&self) -> Option<&Outputs> {
        if let Object::Transducer(transducer) = self { Some(transducer.outputs()) } else { None }
    }

    /// Moves to an alphabet that holds all of the object's symbols.
    pub fn widen(&mut self, wider: &Alphabet) {
        if self.alphabet() == wider {
            return;
        }
        let places = self.alphabet().places_in(wider);
        match self {
            Object::Regex(regex) => regex.relabel(wider.clone(), &places),
            Object::Grammar(grammar) => grammar.relabel(wider.clone(), &places),
            Object::Automaton(machine) => machine.relabel(wider.clone(), &places),
            Object::Transducer(transducer) => transducer.machine_mut().relabel(wider.clone(), &places),
        }
    }

    pub fn map_spans(&mut self, map: &dyn Fn(Span) -> Span) {
        match self {
            Object::Regex(regex) => regex.map_spans(map),
            Object::Grammar(grammar) => grammar.map_spans(map),
            Object::Automaton(machine) => machine.map_spans(map),
            Object::Transducer(transducer) => transducer.machine_mut().map_spans(map),
        }
    }

    /// Whether the object defines a language that regrade can test words against.
    pub fn is_acceptor(&self) -> bool {
        match self {
            Object::Grammar(grammar) => grammar.context_rules().is_empty(),
            other => !matches!(other, Object::Transducer(_)),
        }
    }

    /// An NFA of the language, unless the object is no acceptor or a self-embedding grammar.
    pub fn to_nfa(&self, budget: &mut Budget) -> Result<Option<Nfa>, Exhausted> {
        match self {
            Object::Regex(regex) => regex.to_nfa(budget).map(Some),
            Object::Grammar(grammar) if self.is_acceptor() => grammar.to_nfa(budget),
            Object::Automaton(machine) => machine.to_nfa(budget).map(Some),
            Object::Grammar(_) | Object::Transducer(_) => Ok(None),
        }
    }

    /// Runs an acceptor as it was written, by a plain simulator that shares nothing with the engine.
    pub fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool, Exhausted> {
        match self {
            Object::Regex(regex) => regex.accepts(word, budget),
            Object::Grammar(grammar) => grammar.accepts(word, budget),
            Object::Automaton(machine) => machine.accepts(word, budget),
            Object::Transducer(_) => Ok(false),
        }
    }
}
