//! Nondeterministic automata with ε-moves and a set of start states.

use super::{Groups, StateId, Symbol};
use crate::budget::{Budget, Exhausted};

/// An NFA over the symbols `0..width`.
#[derive(Clone, Debug)]
pub struct Nfa {
    width: usize,
    starts: Vec<StateId>,
    accepting: Vec<bool>,
    moves: Groups<(Symbol, StateId)>,
    empty_moves: Groups<StateId>,
}

/// Collects the parts of an [`Nfa`] in any order.
#[derive(Debug)]
pub struct NfaBuilder {
    width: usize,
    starts: Vec<StateId>,
    accepting: Vec<bool>,
    moves: Vec<(StateId, Symbol, StateId)>,
    empty_moves: Vec<(StateId, StateId)>,
}

/// Work for one move: its bytes in the builder and in the finished table.
const MOVE_COST: usize = 20;

impl NfaBuilder {
    /// Begins an NFA that already has the first `states` ids.
    pub fn new(width: usize, states: usize) -> Self {
        let (moves, accepting) = (Vec::with_capacity(2 * states + 16), vec![false; states]);
        Self { width, starts: Vec::new(), accepting, moves, empty_moves: Vec::new() }
    }

    pub fn add_state(&mut self, budget: &mut Budget) -> Result<StateId, Exhausted> {
        budget.allow_states(self.accepting.len() + 1)?;
        self.accepting.push(false);
        Ok(StateId::new(self.accepting.len() - 1))
    }

    pub fn start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    pub fn accept(&mut self, state: StateId) {
        self.accepting[state.index()] = true;
    }

    /// Adds a path that reads `word`: an ε-move, one move, or a chain through new states.
    #[inline]
    pub fn add_path(
        &mut self,
        mut from: StateId,
        word: &[Symbol],
        to: StateId,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        budget.spend(MOVE_COST * word.len().max(1))?;
        let Some((&last, before)) = word.split_last() else {
            self.empty_moves.push((from, to));
            return Ok(());
        };
        for &symbol in before {
            let next = self.add_state(budget)?;
            self.moves.push((from, symbol, next));
            from = next;
        }
        self.moves.push((from, last, to));
        Ok(())
    }

    /// Adds a copy of `inner` whose words lead from `from` to `to`.
    pub fn embed(&mut self, from: StateId, inner: &Nfa, to: StateId, budget: &mut Budget) -> Result<(), Exhausted> {
        let copies = inner.states().map(|_| self.add_state(budget)).collect::<Result<Vec<_>, _>>()?;
        for (source, symbol, target) in inner.edges() {
            self.add_path(copies[source.index()], symbol.as_slice(), copies[target.index()], budget)?;
        }
        for start in inner.starts() {
            self.add_path(from, &[], copies[start.index()], budget)?;
        }
        for end in inner.states().filter(|&state| inner.is_accepting(state)) {
            self.add_path(copies[end.index()], &[], to, budget)?;
        }
        Ok(())
    }

    pub fn build(self) -> Nfa {
        let states = self.accepting.len();
        Nfa {
            width: self.width,
            starts: self.starts,
            accepting: self.accepting,
            moves: Groups::new(states, self.moves.iter().map(|&(from, on, to)| (from.index(), (on, to)))),
            empty_moves: Groups::new(states, self.empty_moves.iter().map(|&(from, to)| (from.index(), to))),
        }
    }
}

impl Nfa {
    pub fn width(&self) -> usize {
        self.width
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::all(self.state_count())
    }

    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    #[inline]
    pub fn moves(&self, from: StateId) -> &[(Symbol, StateId)] {
        self.moves.get(from.index())
    }

    #[inline]
    pub fn empty_moves(&self, from: StateId) -> &[StateId] {
        self.empty_moves.get(from.index())
    }

    pub fn has_empty_moves(&self) -> bool {
        self.empty_moves.total() > 0
    }

    /// Every move; an ε-move has no symbol.
    pub fn edges(&self) -> impl Iterator<Item = (StateId, Option<Symbol>, StateId)> + Clone {
        self.states().flat_map(move |from| {
            let empty = self.empty_moves(from).iter().map(move |&to| (from, None, to));
            empty.chain(self.moves(from).iter().map(move |&(on, to)| (from, Some(on), to)))
        })
    }

    /// Follows all paths at once. Gives whether one accepts, and how many moves were taken in all.
    pub fn simulate(&self, word: &[Symbol], budget: &mut Budget) -> Result<(bool, u64), Exhausted> {
        let (mut pending, mut seen_at) = (self.starts.clone(), vec![usize::MAX; self.state_count()]);
        let (mut accepted, mut taken) = (false, 0);
        for read in 0..=word.len() {
            let mut next = Vec::new();
            while let Some(state) = pending.pop() {
                if std::mem::replace(&mut seen_at[state.index()], read) != read {
                    budget.spend(4 + self.moves(state).len() + self.empty_moves(state).len())?;
                    accepted |= read == word.len() && self.is_accepting(state);
                    taken += self.empty_moves(state).len();
                    pending.extend(self.empty_moves(state));
                    next.extend(
                        self.moves(state).iter().filter(|(on, _)| word.get(read) == Some(on)).map(|&(_, to)| to),
                    );
                }
            }
            taken += next.len();
            pending = next;
        }
        Ok((accepted, taken as u64))
    }

    /// The NFA of the words that are accepted from one state.
    pub fn with_start(&self, start: StateId) -> Nfa {
        Nfa { starts: vec![start], ..self.clone() }
    }

    /// The NFA of the mirrored words.
    pub fn reversed(&self, budget: &mut Budget) -> Result<Nfa, Exhausted> {
        let mut mirror = NfaBuilder::new(self.width, self.state_count());
        mirror.starts.extend(self.states().filter(|&state| self.is_accepting(state)));
        self.starts.iter().for_each(|&start| mirror.accept(start));
        for (from, symbol, to) in self.edges() {
            mirror.add_path(to, symbol.as_slice(), from, budget)?;
        }
        Ok(mirror.build())
    }

    /// The same NFA over a wider alphabet, in which symbol `i` stands at `places[i]`.
    pub fn widened(&self, places: &[Symbol], width: usize) -> Nfa {
        let moves = self.edges().filter_map(|(from, on, to)| Some((from.index(), (places[on?.index()], to))));
        Nfa { width, moves: Groups::new(self.state_count(), moves), ..self.clone() }
    }
}
