//! An automaton as its author drew it: their names, their labels, their places in the source.

use std::collections::HashSet;

use super::{Alphabet, Dfa, Groups, Nfa, NfaBuilder, StateId, Symbol, Word};
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::Span;

/// A place in a drawing, with `y` growing downwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

/// What a drawing says of one state.
#[derive(Clone, Debug, Default)]
pub struct State {
    pub start: bool,
    pub accepting: bool,
    pub position: Option<Point>,
    /// Where the state is first named.
    pub span: Span,
}

/// One arrow with one label: the empty word, a symbol or a longer word.
#[derive(Clone, Debug)]
pub struct Move {
    pub from: StateId,
    pub label: Word,
    pub to: StateId,
    pub span: Span,
}

/// An automaton with named states. Names need not be unique, and moves may repeat.
#[derive(Clone, Debug)]
pub struct Machine {
    alphabet: Alphabet,
    /// All names end to end, so that a large automaton costs no allocation per state.
    names: String,
    name_ends: Vec<u32>,
    states: Vec<State>,
    moves: Vec<Move>,
}

impl Machine {
    pub fn new(alphabet: Alphabet) -> Self {
        let (name_ends, states, moves) = (Vec::with_capacity(16), Vec::with_capacity(16), Vec::with_capacity(32));
        Self { alphabet, names: String::with_capacity(48), name_ends, states, moves }
    }

    /// Draws a DFA with the names `q0`, `q1`, …. Sinks are left out unless `complete` is set.
    pub fn from_dfa(dfa: &Dfa, alphabet: &Alphabet, complete: bool) -> Self {
        let mut machine = Self::new(alphabet.clone());
        let left_out: Vec<bool> = dfa.states().map(|state| !complete && dfa.is_sink(state)).collect();
        let mut drawn = vec![StateId::default(); dfa.state_count()];
        for state in dfa.states().filter(|&state| state == dfa.start() || !left_out[state.index()]) {
            let marks = State { start: state == dfa.start(), accepting: dfa.is_accepting(state), ..State::default() };
            drawn[state.index()] = machine.add_state(&format!("q{}", machine.state_count()), marks);
        }
        for from in dfa.states() {
            for (symbol, to) in alphabet.symbols().zip(dfa.row(from)).filter(|(_, to)| !left_out[to.index()]) {
                machine.connect(drawn[from.index()], &[symbol], drawn[to.index()]);
            }
        }
        machine
    }

    /// Makes room at once, because a large list that grows is copied again and again.
    pub(crate) fn reserve(&mut self, states: usize, moves: usize) {
        self.name_ends.reserve(states);
        self.states.reserve(states);
        self.moves.reserve(moves);
    }

    pub fn add_state(&mut self, name: &str, state: State) -> StateId {
        self.names.push_str(name);
        self.name_ends.push(self.names.len() as u32);
        self.states.push(state);
        StateId::new(self.states.len() - 1)
    }

    pub fn add_move(&mut self, arrow: Move) {
        self.moves.push(arrow);
    }

    /// Adds a move that stands in no source text.
    pub fn connect(&mut self, from: StateId, label: &[Symbol], to: StateId) {
        self.add_move(Move { from, label: label.into(), to, span: Span::default() });
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::all(self.state_count())
    }

    #[inline]
    pub fn name(&self, id: StateId) -> &str {
        let start = id.index().checked_sub(1).map_or(0, |before| self.name_ends[before]);
        &self.names[start as usize..self.name_ends[id.index()] as usize]
    }

    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }

    pub fn state_mut(&mut self, id: StateId) -> &mut State {
        &mut self.states[id.index()]
    }

    pub fn starts(&self) -> impl Iterator<Item = StateId> {
        self.ids().filter(|&id| self.state(id).start)
    }

    pub fn accepting(&self) -> impl Iterator<Item = StateId> {
        self.ids().filter(|&id| self.state(id).accepting)
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The places in [`Machine::moves`] of the moves that leave each state.
    pub fn outgoing(&self) -> Groups<u32> {
        Groups::new(
            self.state_count(),
            self.moves.iter().enumerate().map(|(at, arrow)| (arrow.from.index(), at as u32)),
        )
    }

    /// Which states some path leads to from a start state.
    pub fn reachable(&self) -> Vec<bool> {
        let (outgoing, mut seen) = (self.outgoing(), vec![false; self.state_count()]);
        let mut stack: Vec<StateId> = self.starts().collect();
        while let Some(state) = stack.pop() {
            if !std::mem::replace(&mut seen[state.index()], true) {
                stack.extend(outgoing.get(state.index()).iter().map(|&at| self.moves[at as usize].to));
            }
        }
        seen
    }

    /// The moves that no DFA may have: those on ε or a word, and second choices on one symbol.
    pub fn nondeterministic_moves(&self) -> impl Iterator<Item = &Move> {
        // A table is far quicker than a map, unless a wide alphabet would leave it mostly empty.
        // The width comes from the labels, since a machine that is being read has no final alphabet yet.
        let width = self.moves.iter().flat_map(|arrow| &arrow.label).map(|on| on.index() + 1).max().unwrap_or(0);
        let cells = width.saturating_mul(self.state_count());
        let mut table = vec![None; if cells <= 16 * self.moves.len() { cells } else { 0 }];
        let mut map = rustc_hash::FxHashMap::default();
        self.moves.iter().filter(move |arrow| {
            let [symbol] = arrow.label[..] else { return true };
            let cell = arrow.from.index() * width + symbol.index();
            *table.get_mut(cell).unwrap_or_else(|| map.entry(cell).or_default()).get_or_insert(arrow.to) != arrow.to
        })
    }

    /// Whether no arrow reads more than one symbol.
    pub fn has_only_short_labels(&self) -> bool {
        self.moves.iter().all(|arrow| arrow.label.len() <= 1)
    }

    /// Whether this is a DFA. Moves may be missing.
    pub fn is_deterministic(&self) -> bool {
        self.starts().count() == 1 && self.nondeterministic_moves().next().is_none()
    }

    /// Moves to another alphabet, in which symbol `i` stands at `places[i]`.
    pub fn relabel(&mut self, alphabet: Alphabet, places: &[Symbol]) {
        self.moves.iter_mut().flat_map(|arrow| &mut arrow.label).for_each(|symbol| *symbol = places[symbol.index()]);
        self.alphabet = alphabet;
    }

    pub fn map_spans(&mut self, map: &dyn Fn(Span) -> Span) {
        self.states.iter_mut().for_each(|state| state.span = map(state.span));
        self.moves.iter_mut().for_each(|arrow| arrow.span = map(arrow.span));
    }

    /// The NFA in which each drawn state keeps its id.
    pub fn to_nfa(&self, budget: &mut Budget) -> Result<Nfa, Exhausted> {
        budget.allow_states(self.state_count())?;
        let mut nfa = NfaBuilder::new(self.alphabet.len(), self.state_count());
        self.starts().for_each(|state| nfa.start(state));
        self.accepting().for_each(|state| nfa.accept(state));
        for arrow in &self.moves {
            nfa.add_path(arrow.from, &arrow.label, arrow.to, budget)?;
        }
        Ok(nfa.build())
    }

    /// Follows the arrows as drawn. This is the plain simulator: it uses nothing of the engine.
    pub fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool, Exhausted> {
        budget.spend(self.state_count() + self.moves.len())?;
        let mut arrows: Vec<&Move> = self.moves.iter().collect();
        arrows.sort_unstable_by_key(|arrow| arrow.from);
        let mut pending: Vec<(StateId, usize)> = self.starts().map(|state| (state, 0)).collect();
        let mut seen = HashSet::with_hasher(rustc_hash::FxBuildHasher);
        seen.reserve(2 * word.len());
        while let Some((state, read)) = pending.pop() {
            if read == word.len() && self.state(state).accepting {
                return Ok(true);
            }
            if seen.insert((state, read)) {
                let first = arrows.partition_point(|arrow| arrow.from < state);
                for arrow in arrows[first..].iter().take_while(|arrow| arrow.from == state) {
                    budget.spend(40 + arrow.label.len())?;
                    if word[read..].starts_with(&arrow.label) {
                        pending.push((arrow.to, read + arrow.label.len()));
                    }
                }
            }
        }
        Ok(false)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::{config, machine};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn choices_agree_with_comparing_every_pair(mut machine in machine(4), spread in prop_oneof![Just(1), Just(1000)]) {
            machine.relabel(Alphabet::default(), &[Symbol::new(0), Symbol::new(spread)]);
            let clash = |a: &Move, b: &Move| a.from == b.from && a.label == b.label && a.to != b.to;
            let is_choice = |a: &Move| a.label.len() != 1 || machine.moves().iter().any(|b| clash(a, b));
            prop_assert_eq!(machine.nondeterministic_moves().next().is_some(), machine.moves().iter().any(is_choice));
        }
    }
}
