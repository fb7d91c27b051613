//! Words on which a nearly right answer is likely to be wrong.
//!
//! Each takes one move of the key's DFA, wanders on, and ends as an accepted word would: from the
//! state reached, or from some other state, as it would after a misplaced arrow. Some are then
//! spoilt by dropping, doubling or changing a piece, as a misplaced star or symbol would.

use std::collections::{HashSet, VecDeque};

use crate::automata::{Dfa, Groups, MinimalDfa, StateId, Symbol, Word};

const TRIES_PER_MOVE: usize = 60;
const MOST_TRIES: usize = 6000;
/// A longer word would take the room of too many others.
const LONGEST: usize = 2000;

/// Distinct words, the same on every run.
pub fn telling_words(dfa: &MinimalDfa) -> impl Iterator<Item = Word> {
    let (mut sampler, mut seen) = (Sampler::new(dfa), HashSet::new());
    let moves = dfa.state_count() * dfa.width();
    // Stepping by a large prime visits every move in turn, but spreads over a key that has too many.
    let tries =
        (0..(moves * TRIES_PER_MOVE).min(MOST_TRIES) as u64).map(move |at| (at * 1_000_003 % moves as u64) as usize);
    tries.filter_map(move |at| sampler.word(at)).filter(move |word| seen.insert(word.clone()))
}

/// For each state, the next step of a shortest path to a goal.
type Paths = Vec<Option<(StateId, Symbol)>>;

struct Sampler<'a> {
    dfa: &'a Dfa,
    dead: Option<StateId>,
    to_start: Paths,
    to_accepting: Paths,
    random: u64,
}

impl<'a> Sampler<'a> {
    fn new(dfa: &'a MinimalDfa) -> Self {
        let moves =
            dfa.states().flat_map(|from| Symbol::all(dfa.width()).map(move |on| (from, on, dfa.step(from, on))));
        let forwards = Groups::new(dfa.state_count(), moves.clone().map(|(from, on, to)| (from.index(), (to, on))));
        let backwards = Groups::new(dfa.state_count(), moves.map(|(from, on, to)| (to.index(), (from, on))));
        Self {
            dfa,
            dead: dfa.dead_state(),
            to_start: paths(dfa, &forwards, [dfa.start()].into()),
            to_accepting: paths(dfa, &backwards, dfa.states().filter(|&state| dfa.is_accepting(state)).collect()),
            random: 0,
        }
    }

    /// A number below `bound`, from a linear congruential generator with Knuth's constants.
    fn below(&mut self, bound: usize) -> usize {
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        ((self.random >> 33) % bound as u64) as usize
    }

    fn word(&mut self, through: usize) -> Option<Word> {
        let (from, on) = (StateId::new(through / self.dfa.width()), Symbol::new(through % self.dfa.width()));
        let mut word = follow(&self.to_start, from)?;
        word.reverse();
        word.push(on);
        let mut state = self.dfa.step(from, on);
        let reach = [1, 4, 12, 2 * self.dfa.state_count().min(20) + 8][self.below(4)];
        for _ in 0..self.below(reach) {
            let first = self.below(self.dfa.width());
            let mut choices = (first..self.dfa.width()).chain(0..first).map(Symbol::new);
            let Some(on) = choices.find(|&on| Some(self.dfa.step(state, on)) != self.dead) else { break };
            word.push(on);
            state = self.dfa.step(state, on);
        }
        if Some(state) == self.dead || self.below(4) == 0 {
            state = StateId::new(self.below(self.dfa.state_count()));
        }
        word.extend(follow(&self.to_accepting, state)?);
        self.spoil(&mut word);
        Some(word)
    }

    fn spoil(&mut self, word: &mut Word) {
        let start = self.below(word.len());
        let piece = start..start + 1 + self.below((word.len() - start).min(4));
        match self.below(7) {
            0 => drop(word.drain(piece)),
            1 => word.insert_many(start, word[piece].to_vec()),
            2 => word[start] = Symbol::new(self.below(self.dfa.width())),
            _ => {}
        }
    }
}

/// Searches breadth first from the goals along `links`, and notes the way back.
fn paths(dfa: &Dfa, links: &Groups<(StateId, Symbol)>, mut queue: VecDeque<StateId>) -> Paths {
    let (mut back, mut seen) = (vec![None; dfa.state_count()], vec![false; dfa.state_count()]);
    queue.iter().for_each(|goal| seen[goal.index()] = true);
    while let Some(state) = queue.pop_front() {
        for &(next, on) in links.get(state.index()) {
            if !std::mem::replace(&mut seen[next.index()], true) {
                back[next.index()] = Some((state, on));
                queue.push_back(next);
            }
        }
    }
    back
}

fn follow(paths: &Paths, from: StateId) -> Option<Word> {
    let steps = std::iter::successors(paths[from.index()], |(next, _)| paths[next.index()]);
    Some(steps.map(|(_, on)| on).take(LONGEST + 1).collect()).filter(|word: &Word| word.len() <= LONGEST)
}
