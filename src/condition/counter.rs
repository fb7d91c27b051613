//! The DFA of a count: a remainder, or a counter that stops once its comparison can no longer change.

use smallvec::SmallVec;

use super::compile::{Compiler, Horizon, explore, reach};
use super::{Comparison, Condition, Count, Measure, Term};
use crate::automata::{Dfa, StateId, Symbol};
use crate::budget::{Budget, Exhausted};

/// Also says whether the counter can pass the horizon.
pub fn build(
    compiler: &Compiler,
    count: &Count,
    horizon: Horizon,
    budget: &mut Budget,
) -> Result<(Dfa, bool), Exhausted> {
    let alphabet = &compiler.condition.alphabet;
    let (width, holds) =
        (alphabet.len(), |number: i64| count.bounds.iter().all(|&(test, bound)| passes(test, number, bound)));
    let dfa = match (&count.term, count.modulus) {
        (&Term::Value(base), modulus) => {
            let next = |&value: &i64, on| {
                let value = value * i64::from(base) + i64::from(Condition::digit(alphabet, on).unwrap_or(0));
                modulus.map_or(value.min(range(count).1.max(0) + 1), |modulus| value % modulus)
            };
            explore(width, 0, next, |&value| holds(value), budget)?
        }
        (Term::Sum(parts), Some(modulus)) => {
            let gains = Gains::new(compiler, parts, budget)?;
            let next = |&(state, sum): &(usize, i64), on| {
                let (target, gain) = gains.step(state, on);
                (target, (sum + gain).rem_euclid(modulus))
            };
            explore(width, (0, 0), next, |&(_, sum)| holds(sum), budget)?
        }
        (Term::Sum(parts), None) => {
            return bounded(&Gains::new(compiler, parts, budget)?, range(count), holds, horizon, budget);
        }
    };
    Ok((dfa, false))
}

fn passes(test: Comparison, number: i64, bound: i64) -> bool {
    match test {
        Comparison::Equal => number == bound,
        Comparison::Unequal => number != bound,
        Comparison::AtLeast => number >= bound,
        Comparison::AtMost => number <= bound,
        Comparison::Greater => number > bound,
        Comparison::Less => number < bound,
    }
}

/// The least and the greatest constant. Beyond them every number gives the same result.
fn range(count: &Count) -> (i64, i64) {
    let constants = || count.bounds.iter().map(|&(_, bound)| bound);
    (constants().min().unwrap_or(0), constants().max().unwrap_or(0))
}

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
enum Counter {
    At {
        state: usize,
        sum: i64,
    },
    /// Whatever follows, the comparison has this result.
    Settled(bool),
    PastHorizon,
}

fn bounded(
    gains: &Gains,
    (low, high): (i64, i64),
    holds: impl Fn(i64) -> bool,
    horizon: Horizon,
    budget: &mut Budget,
) -> Result<(Dfa, bool), Exhausted> {
    let (most_gained, most_lost) = (gains.best(1, budget)?, gains.best(-1, budget)?);
    let slack = horizon.distance * gains.moves.iter().map(|(_, gain)| gain.abs()).max().unwrap_or(0);
    // A sum that can fall only so far is settled in the end, however high it has to climb for that.
    let counter = |state: usize, sum: i64| match (most_lost[state], most_gained[state]) {
        (Some(lost), _) if sum - lost > high => Counter::Settled(holds(high + 1)),
        (_, Some(gained)) if sum + gained < low => Counter::Settled(holds(low - 1)),
        (None, _) if sum > high.max(0) + slack => Counter::PastHorizon,
        (_, None) if sum < low.min(0) - slack => Counter::PastHorizon,
        _ => Counter::At { state, sum },
    };
    let next = |from: &Counter, on| match *from {
        Counter::At { state, sum } => {
            let (target, gain) = gains.step(state, on);
            counter(target, sum + gain)
        }
        last => last,
    };
    let (states, targets) = reach(gains.width, counter(0, 0), next, budget)?;
    let accepts = |counter: &Counter| match *counter {
        Counter::At { sum, .. } => holds(sum),
        Counter::Settled(result) => result,
        Counter::PastHorizon => horizon.lets_in,
    };
    let dfa = Dfa::new(gains.width, StateId::new(0), targets, states.iter().map(accepts).collect());
    Ok((dfa, states.contains(&Counter::PastHorizon)))
}

/// A DFA that starts in state 0, and whose moves say how much a sum gains by each symbol.
struct Gains {
    width: usize,
    /// A row of targets with their gains for each state.
    moves: Vec<(usize, i64)>,
}

impl Gains {
    fn new(compiler: &Compiler, parts: &[(i64, Measure)], budget: &mut Budget) -> Result<Self, Exhausted> {
        type States = SmallVec<[StateId; 4]>;
        let markers =
            parts.iter().map(|&(_, measure)| compiler.marker(measure, budget)).collect::<Result<Vec<_>, _>>()?;
        let (width, start) = (compiler.condition.alphabet.len(), markers.iter().map(|marker| marker.start()).collect());
        let step =
            |states: &States, on| markers.iter().zip(states).map(|(marker, &state)| marker.step(state, on)).collect();
        let (states, targets) =
            budget.attempt(parts.len().max(1) as u64, |budget| reach(width, start, step, budget))?;
        let gain = |states: &States| {
            let marked =
                parts.iter().zip(&markers).zip(states).filter(|((_, marker), state)| marker.is_accepting(**state));
            marked.map(|(((factor, _), _), _)| factor).sum()
        };
        Ok(Self {
            width,
            moves: targets.into_iter().map(|target| (target.index(), gain(&states[target.index()]))).collect(),
        })
    }

    fn step(&self, state: usize, on: Symbol) -> (usize, i64) {
        self.moves[state * self.width + on.index()]
    }

    /// For each state, the most that any word can add to the sum times `sign`. None if there is no most.
    ///
    /// This is Bellman and Ford's method: what still grows after a round for each state lies before a gainful cycle.
    fn best(&self, sign: i64, budget: &mut Budget) -> Result<Vec<Option<i64>>, Exhausted> {
        let count = self.moves.len() / self.width;
        let mut best = vec![Some(0); count];
        for round in 0.. {
            budget.spend(4 * self.moves.len())?;
            let mut has_grown = false;
            for (at, &(target, gain)) in self.moves.iter().enumerate() {
                let (old, new) = (best[at / self.width], best[target].map(|rest| rest + sign * gain));
                if old.is_some_and(|old| new.is_none_or(|new| new > old)) {
                    (best[at / self.width], has_grown) = (new.filter(|_| round < count), true);
                }
            }
            if !has_grown {
                break;
            }
        }
        Ok(best)
    }
}
