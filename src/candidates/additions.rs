//! Lines below an automaton that belong to nothing, and give it a role or a move that it lacks.

use hashbrown::{HashMap, HashSet};

use super::fragments::Fragment;
use super::lexicon::{declared_in, possible_names};
use super::shapes::Shape;
use crate::automata::{Machine, StateId, Symbol};
use crate::notation::Key;

/// An automaton as a text speaks of it: by the names of its states.
pub struct Named<'m> {
    machine: &'m Machine,
    states: HashMap<&'m str, StateId>,
    moves: HashSet<(StateId, &'m [Symbol], StateId)>,
}

impl<'m> Named<'m> {
    pub fn new(machine: &'m Machine) -> Self {
        let states = machine.ids().map(|id| (machine.name(id), id)).collect();
        let moves = machine.moves().iter().map(|arrow| (arrow.from, &arrow.label[..], arrow.to)).collect();
        Self { machine, states, moves }
    }

    /// Whether a text names a state. A lone digit, `a` or `I` is more often something else.
    pub fn is_named_in(&self, text: &str) -> bool {
        possible_names(text)
            .filter(|name| name.len() > 1 || name.starts_with(char::is_alphabetic) && !matches!(*name, "a" | "A" | "I"))
            .any(|name| self.states.contains_key(name))
    }

    /// Whether a fragment says something that is not yet true of the automaton.
    pub fn lacks(&self, Fragment { shape, plain, .. }: &Fragment) -> bool {
        let declared = || {
            let names = possible_names(declared_in(plain).unwrap_or_default());
            names.filter_map(|name| Some(self.machine.state(*self.states.get(name)?)))
        };
        match shape {
            Shape::Declaration(Key::Start) => declared().next().is_some_and(|state| !state.start),
            Shape::Declaration(Key::Accept) | Shape::Letter(Key::Accept) => declared().any(|state| !state.accepting),
            Shape::Move | Shape::Cells => self.moves_in(plain).is_some_and(|moves| {
                moves.iter().any(|(from, symbol, to)| !self.moves.contains(&(*from, &[*symbol][..], *to)))
            }),
            _ => false,
        }
    }

    /// The moves of `p a q`, `p -> q : a` or `δ(p, a) = {q, r}`, if it names nothing but states and one symbol.
    fn moves_in(&self, text: &str) -> Option<Vec<(StateId, Symbol, StateId)>> {
        let arguments = text.split_once('(').map_or(text, |(_, arguments)| arguments);
        let mut names: Vec<&str> = possible_names(arguments).collect();
        let (at, symbol) = (1..names.len()).find_map(|at| Some((at, self.machine.alphabet().get(names[at])?)))?;
        names.remove(at);
        let states: Vec<StateId> = names.iter().map(|name| self.states.get(name).copied()).collect::<Option<_>>()?;
        Some(states[1..].iter().map(|&to| (states[0], symbol, to)).collect())
    }
}
