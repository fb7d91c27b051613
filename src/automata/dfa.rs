//! Complete deterministic automata, as one row-major table.

use super::{Nfa, NfaBuilder, StateId, Symbol};
use crate::budget::{Budget, Exhausted};

/// A DFA over the symbols `0..width`. Every state has a move on every symbol.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct Dfa {
    width: usize,
    start: StateId,
    targets: Vec<StateId>,
    accepting: Vec<bool>,
}

impl Dfa {
    /// Takes a table with one row of `width` targets for each entry of `accepting`.
    pub fn new(width: usize, start: StateId, targets: Vec<StateId>, accepting: Vec<bool>) -> Self {
        assert!(start.index() < accepting.len() && targets.len() == width * accepting.len());
        Self { width, start, targets, accepting }
    }

    /// The one-state DFA of every word.
    pub fn everything(width: usize) -> Self {
        Self::new(width, StateId::new(0), vec![StateId::new(0); width], vec![true])
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::all(self.state_count())
    }

    pub fn start(&self) -> StateId {
        self.start
    }

    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    /// The targets of one state, by symbol.
    #[inline]
    pub fn row(&self, from: StateId) -> &[StateId] {
        &self.targets[from.index() * self.width..][..self.width]
    }

    #[inline]
    pub fn step(&self, from: StateId, on: Symbol) -> StateId {
        self.targets[from.index() * self.width + on.index()]
    }

    /// The state that a word leads to.
    pub fn after(&self, word: &[Symbol]) -> StateId {
        word.iter().fold(self.start, |state, &symbol| self.step(state, symbol))
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.is_accepting(self.after(word))
    }

    /// The DFA of the words that are accepted from one state.
    pub fn with_start(&self, start: StateId) -> Dfa {
        Dfa { start, ..self.clone() }
    }

    pub fn complement(&self) -> Dfa {
        Dfa { accepting: self.accepting.iter().map(|accepts| !accepts).collect(), ..self.clone() }
    }

    /// The same language over a wider alphabet, in which symbol `i` stands at `places[i]`.
    pub fn widened(&self, places: &[Symbol], width: usize, budget: &mut Budget) -> Result<Dfa, Exhausted> {
        let dead = StateId::new(self.state_count());
        budget.spend(4 * width * (dead.index() + 1))?;
        let mut targets = vec![dead; width * (dead.index() + 1)];
        for state in self.states() {
            for (place, &target) in places.iter().zip(self.row(state)) {
                targets[state.index() * width + place.index()] = target;
            }
        }
        Ok(Dfa::new(width, self.start, targets, [&self.accepting[..], &[false]].concat()))
    }

    /// Whether the state rejects and every move stays in it.
    pub fn is_sink(&self, state: StateId) -> bool {
        !self.is_accepting(state) && self.row(state).iter().all(|&target| target == state)
    }

    /// The same states as an NFA, without the moves into sinks.
    pub fn to_nfa(&self, budget: &mut Budget) -> Result<Nfa, Exhausted> {
        let mut nfa = NfaBuilder::new(self.width, self.state_count());
        let sinks: Vec<bool> = self.states().map(|state| self.is_sink(state)).collect();
        nfa.start(self.start);
        for from in self.states() {
            if self.is_accepting(from) {
                nfa.accept(from);
            }
            for (symbol, &to) in Symbol::all(self.width).zip(self.row(from)).filter(|(_, to)| !sinks[to.index()]) {
                nfa.add_path(from, &[symbol], to, budget)?;
            }
        }
        Ok(nfa.build())
    }
}
