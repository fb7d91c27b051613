//! Repairs that keep a DFA deterministic, and a complete one complete.
//!
//! A DFA is right exactly when each state that a word reaches plays the role of the key's state for
//! that word. So words are followed shortest first, and each move on the way is either kept, which
//! casts its target, or edited. A counterexample shows as a clash of roles before it is read to its
//! end. An edited move needs no choice of target: any player of the role will do.
//!
//! Cost: O(k·n^(d+1)) at worst for d edits, and far less in practice, since a bad choice soon clashes.

use smallvec::smallvec;

use super::{Graph, MOST_EDITS, Offer, Part, Search};
use crate::automata::{MinimalDfa, StateId, Symbol};
use crate::budget::Budget;

/// Work for looking at one move or one state.
const STEP_COST: usize = 4;

/// What is wrong as drawn.
#[derive(Clone, Copy)]
enum Fault {
    Start,
    Mark(usize),
    Move(usize, Symbol),
}

pub struct Casting<'a> {
    graph: &'a Graph,
    key: &'a MinimalDfa,
    dead: Option<StateId>,
    start: usize,
    /// By state and symbol, with spare rows for new states.
    targets: Vec<Option<u32>>,
    accepting: Vec<bool>,
    required: usize,
    /// The states as drawn, and those added so far.
    states: usize,
    roles: Vec<Option<StateId>>,
    /// By role: the first state to play it.
    players: Vec<Option<usize>>,
    /// Live states of the key that nobody plays yet.
    vacant: usize,
    /// The states that have a role, in the order in which words reach them.
    cast: Vec<usize>,
    faults: Vec<Fault>,
}

impl<'a> Casting<'a> {
    /// There is none unless the graph is deterministic.
    pub fn new(graph: &'a Graph, key: &'a MinimalDfa) -> Option<Self> {
        let (width, rows) = (key.width(), graph.states + MOST_EDITS);
        let (mut start, mut targets, mut accepting) = (None, vec![None; rows * width], vec![false; rows]);
        for part in &graph.parts {
            match *part {
                Part::Start(state) if start.is_none() => start = Some(state),
                Part::Accept(state) => accepting[state] = true,
                Part::Arrow(from, ref label, to) if label.len() == 1 => {
                    if *targets[from * width + label[0].index()].get_or_insert(to as u32) != to as u32 {
                        return None;
                    }
                }
                _ => return None,
            }
        }
        let mut drawn = targets.chunks(width).take(graph.states);
        let complete = drawn.all(|row| row[..graph.own_symbols].iter().all(Option::is_some));
        let dead = key.dead_state();
        Some(Self {
            graph,
            key,
            dead,
            start: start?,
            targets,
            accepting,
            required: if complete { graph.own_symbols } else { 0 },
            states: graph.states,
            roles: vec![None; rows],
            players: vec![None; key.state_count()],
            vacant: key.state_count() - usize::from(dead.is_some()),
            cast: Vec::with_capacity(rows),
            faults: Vec::with_capacity(MOST_EDITS),
        })
    }

    /// Moves on this many symbols may not be missing.
    pub fn required(&self) -> usize {
        self.required
    }

    /// Offers the repairs of exactly `edits` edits.
    pub fn run(&mut self, edits: usize, offer: &mut Offer, budget: &mut Budget) -> Search {
        self.try_player(self.start, self.key.start(), 0, edits, offer, budget)?;
        if self.graph.end.is_none() {
            self.undoing(|search| {
                search.faults.push(Fault::Start);
                search.follow(0, edits - 1, offer, budget)
            })?;
        }
        Ok(())
    }

    /// Takes back whatever `attempt` decides.
    fn undoing(&mut self, attempt: impl FnOnce(&mut Self) -> Search) -> Search {
        let (cast, faults, states, vacant) = (self.cast.len(), self.faults.len(), self.states, self.vacant);
        attempt(self)?;
        for state in self.cast.drain(cast..) {
            if let Some(role) = self.roles[state].take() {
                self.players[role.index()].take_if(|player| *player == state);
            }
        }
        self.faults.truncate(faults);
        (self.states, self.vacant) = (states, vacant);
        Ok(())
    }

    /// Follows the moves of the cast, from the `next`th on, with `left` edits to spend.
    fn follow(&mut self, mut next: usize, mut left: usize, offer: &mut Offer, budget: &mut Budget) -> Search {
        let width = self.key.width();
        while let Some(&state) = self.cast.get(next / width) {
            budget.spend(STEP_COST)?;
            let on = Symbol::new(next % width);
            let role = self.role_after(state, on);
            next += 1;
            let rest = match self.target(state, on).map(|to| (to, self.roles[to])) {
                None if self.may_be_missing(on, role) => Some(left),
                Some((_, Some(played))) if played == role => Some(left),
                Some((to, None)) => {
                    if left > 0 {
                        self.undoing(|search| match search.blame(Fault::Move(state, on), state, left) {
                            Some(left) => search.follow(next, left, offer, budget),
                            None => Ok(()),
                        })?;
                    }
                    self.give_role(to, role, left)
                }
                _ => self.blame(Fault::Move(state, on), state, left),
            };
            let Some(rest) = rest else { return Ok(()) };
            left = rest;
        }
        match self.faults.iter().find_map(|&fault| self.unfilled_role(fault)) {
            Some(role) => self.audition(role, next, left, offer, budget),
            None if left == 0 => offer(&self.edits(), budget),
            None => Ok(()),
        }
    }

    /// Tries each idle state, and then a new one, in a role that an edited move needs.
    fn audition(&mut self, role: StateId, next: usize, left: usize, offer: &mut Offer, budget: &mut Budget) -> Search {
        budget.spend(STEP_COST * self.states)?;
        for state in 0..self.states {
            if self.roles[state].is_none() {
                self.try_player(state, role, next, left, offer, budget)?;
            }
        }
        let (Some(left), true) = (left.checked_sub(self.graph.state_cost()), self.states < self.roles.len()) else {
            return Ok(());
        };
        self.undoing(|search| {
            search.states += 1;
            search.try_player(search.states - 1, role, next, left, offer, budget)
        })
    }

    fn try_player(
        &mut self,
        state: usize,
        role: StateId,
        next: usize,
        left: usize,
        offer: &mut Offer,
        budget: &mut Budget,
    ) -> Search {
        self.undoing(|search| match search.give_role(state, role, left) {
            Some(left) => search.follow(next, left, offer, budget),
            None => Ok(()),
        })
    }

    /// Gives the edits that are left, unless they cannot suffice.
    fn give_role(&mut self, state: usize, role: StateId, mut left: usize) -> Option<usize> {
        self.roles[state] = Some(role);
        self.cast.push(state);
        if self.players[role.index()].is_none() {
            self.players[role.index()] = Some(state);
            self.vacant -= usize::from(Some(role) != self.dead);
        }
        if self.accepting[state] != self.key.is_accepting(role) {
            left = self.blame(Fault::Mark(state), state, left)?;
        }
        // A live role that no idle state can take needs a new state, with a mark or a move.
        let lacking = self.vacant.saturating_sub(self.states - self.cast.len());
        (lacking * (self.graph.state_cost() + 1) <= left).then_some(left)
    }

    fn blame(&mut self, fault: Fault, state: usize, left: usize) -> Option<usize> {
        self.faults.push(fault);
        left.checked_sub(1).filter(|_| Some(state) != self.graph.end)
    }

    fn target(&self, state: usize, on: Symbol) -> Option<usize> {
        self.targets[state * self.key.width() + on.index()].map(|to| to as usize)
    }

    fn role_after(&self, state: usize, on: Symbol) -> StateId {
        self.key.step(self.roles[state].expect("the cast have roles"), on)
    }

    fn may_be_missing(&self, on: Symbol, role: StateId) -> bool {
        Some(role) == self.dead && on.index() >= self.required
    }

    fn unfilled_role(&self, fault: Fault) -> Option<StateId> {
        let role = match fault {
            Fault::Start => Some(self.key.start()),
            Fault::Mark(_) => None,
            Fault::Move(state, on) => Some(self.role_after(state, on)).filter(|&role| !self.may_be_missing(on, role)),
        };
        role.filter(|role| self.players[role.index()].is_none())
    }

    fn edits(&self) -> Vec<super::Edit> {
        let (mut removed, mut added) = (Vec::new(), Vec::new());
        for &fault in &self.faults {
            match fault {
                Fault::Start => {
                    removed.push(Part::Start(self.start));
                    added.extend(self.players[self.key.start().index()].map(Part::Start));
                }
                Fault::Mark(state) if self.accepting[state] => removed.push(Part::Accept(state)),
                Fault::Mark(state) => added.push(Part::Accept(state)),
                Fault::Move(state, on) => {
                    let arrow = |to| Part::Arrow(state, smallvec![on], to);
                    // A stray symbol is better gone than sent to the dead state.
                    let player = self.players[self.role_after(state, on).index()];
                    removed.extend(self.target(state, on).map(arrow));
                    added.extend(player.filter(|_| on.index() < self.graph.own_symbols).map(arrow));
                }
            }
        }
        self.graph.edits(removed, added, self.states)
    }
}
