//! A condition's minimal DFA, built from the inside out.
//!
//! A difference such as `count("a") - count("b")` has no bound of its own, yet the rest of the condition may keep it
//! small. So a counter is followed only up to a horizon, and the words beyond are once all let in and once all left out.
//! The true language lies between the two results. If they are equal, it is found.

use std::hash::Hash;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Clause, Condition, Count, Measure, Operand, PatternId, Place, counter};
use crate::automata::{Dfa, MinimalDfa, Nfa, NfaBuilder, StateId, Symbol};
use crate::budget::{Budget, Exhausted};

/// Why a condition has no DFA.
#[derive(Debug)]
pub enum Failure {
    Limit(Exhausted),
    /// This count can move away without end, and still matter.
    Unbounded(Count),
}

impl From<Exhausted> for Failure {
    fn from(limit: Exhausted) -> Self {
        Self::Limit(limit)
    }
}

/// How far past its own constants a counter is followed, in turn.
const HORIZONS: [i64; 3] = [4, 32, 256];

impl Condition {
    pub fn compile(&self, budget: &mut Budget) -> Result<MinimalDfa, Failure> {
        Compiler::new(self).exactly(&self.clause, &HORIZONS, budget).map(Rc::unwrap_or_clone)
    }
}

/// What is done with the words on which a counter passes the horizon.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(super) struct Horizon {
    pub distance: i64,
    pub lets_in: bool,
}

pub(super) struct Compiler<'c> {
    pub condition: &'c Condition,
    /// Only the exact results, so that they hold under any horizon.
    known: FxHashMap<Clause, Rc<MinimalDfa>>,
    /// The counts that have passed the horizon so far.
    cut: Vec<Count>,
}

impl<'c> Compiler<'c> {
    pub fn new(condition: &'c Condition) -> Self {
        Self { condition, known: FxHashMap::default(), cut: Vec::new() }
    }

    pub fn exactly(
        &mut self,
        clause: &Clause,
        horizons: &[i64],
        budget: &mut Budget,
    ) -> Result<Rc<MinimalDfa>, Failure> {
        self.cut.clear();
        for &distance in horizons {
            let least = self.clause(clause, Horizon { distance, lets_in: false }, budget)?;
            if self.cut.is_empty() || least == self.clause(clause, Horizon { distance, lets_in: true }, budget)? {
                return Ok(least);
            }
        }
        Err(Failure::Unbounded(self.cut.swap_remove(0)))
    }

    fn clause(&mut self, clause: &Clause, horizon: Horizon, budget: &mut Budget) -> Result<Rc<MinimalDfa>, Exhausted> {
        budget.spend(1000)?;
        if let Some(known) = self.known.get(clause) {
            return Ok(known.clone());
        }
        let cuts = self.cut.len();
        let dfa = Rc::new(self.build(clause, horizon, budget)?.minimise(budget)?);
        if self.cut.len() == cuts {
            self.known.insert(clause.clone(), dfa.clone());
        }
        Ok(dfa)
    }

    fn build(&mut self, clause: &Clause, horizon: Horizon, budget: &mut Budget) -> Result<Dfa, Exhausted> {
        let (width, opposite) = (self.width(), Horizon { lets_in: !horizon.lets_in, ..horizon });
        match clause {
            Clause::Or(parts) => {
                self.combine(parts, Dfa::everything(width).complement(), |a, b| a || b, horizon, budget)
            }
            Clause::And(parts) => self.combine(parts, Dfa::everything(width), |a, b| a && b, horizon, budget),
            Clause::Not(inner) => Ok(self.clause(inner, opposite, budget)?.complement()),
            Clause::Implies(sides) => {
                let (premise, conclusion) =
                    (self.clause(&sides[0], opposite, budget)?, self.clause(&sides[1], horizon, budget)?);
                premise.product(&conclusion, |premise, conclusion| !premise || conclusion, budget)
            }
            &Clause::Has(place, pattern) => self.has(place, pattern, budget),
            Clause::Count(count) => {
                let (dfa, is_cut) = counter::build(self, count, horizon, budget)?;
                self.cut.extend(is_cut.then(|| count.clone()));
                Ok(dfa)
            }
            Clause::EveryPrefix(inner) => {
                let inner = self.clause(inner, horizon, budget)?;
                let holding = |state| Some(state).filter(|&state| inner.is_accepting(state));
                explore(
                    width,
                    holding(inner.start()),
                    |state, on| holding(inner.step((*state)?, on)),
                    Option::is_some,
                    budget,
                )
            }
            Clause::EveryRun(pattern, inner) => {
                let inner = self.clause(inner, horizon, budget)?;
                every_run(&self.condition.patterns[*pattern].symbols, &inner, budget)
            }
            &Clause::FollowedBy(first, second) => {
                let (before, after) =
                    (self.marker(Measure::Matches(first), budget)?, self.has(Place::Start, second, budget)?);
                Ok(joined(&before.to_nfa(budget)?, &after.complement().to_nfa(budget)?, budget)?.complement())
            }
            &Clause::At { position, is_equal, other } => self.at(position, is_equal, other, budget),
            Clause::Reversed(inner) => reversed(&*self.clause(inner, horizon, budget)?, budget),
        }
    }

    fn width(&self) -> usize {
        self.condition.alphabet.len()
    }

    fn combine(
        &mut self,
        parts: &[Clause],
        mut all: Dfa,
        rule: fn(bool, bool) -> bool,
        horizon: Horizon,
        budget: &mut Budget,
    ) -> Result<Dfa, Exhausted> {
        for part in parts {
            let part = self.clause(part, horizon, budget)?;
            all = Dfa::clone(&*all.product(&part, rule, budget)?.minimise(budget)?);
        }
        Ok(all)
    }

    fn has(&self, place: Place, pattern: PatternId, budget: &mut Budget) -> Result<Dfa, Exhausted> {
        let matches = self.condition.patterns[pattern].regex.to_nfa(budget)?;
        let dfa = match place {
            Place::Whole | Place::Start => matches.determinise(budget)?,
            Place::End | Place::Anywhere => joined(&Dfa::everything(self.width()).to_nfa(budget)?, &matches, budget)?,
        };
        if matches!(place, Place::Whole | Place::End) {
            return Ok(dfa);
        }
        let searching = |state| Some(state).filter(|&state| !dfa.is_accepting(state));
        explore(
            self.width(),
            searching(dfa.start()),
            |state, on| searching(dfa.step((*state)?, on)),
            Option::is_none,
            budget,
        )
    }

    /// The words whose last symbol adds one to a measure.
    pub fn marker(&self, measure: Measure, budget: &mut Budget) -> Result<MinimalDfa, Exhausted> {
        let width = self.width();
        let non_empty = explore(width, false, |_, _| true, |&has_begun| has_begun, budget)?;
        match measure {
            Measure::Length => non_empty,
            Measure::Matches(pattern) => {
                let matches = self.has(Place::Whole, pattern, budget)?.product(&non_empty, |a, b| a && b, budget)?;
                joined(&Dfa::everything(width).to_nfa(budget)?, &matches.to_nfa(budget)?, budget)?
            }
            Measure::Runs(pattern) => {
                let symbols = &self.condition.patterns[pattern].symbols;
                let step = |&(last, _): &_, on| (Some(on), last != Some(on) && symbols.contains(&on));
                explore(width, (None, false), step, |&(_, begins_run)| begins_run, budget)?
            }
        }
        .minimise(budget)
    }

    fn at(&self, position: i32, is_equal: bool, other: Operand, budget: &mut Budget) -> Result<Dfa, Exhausted> {
        let width = self.width();
        let other = match other {
            Operand::Position(other) => other,
            Operand::Symbols(pattern) => {
                let symbols = &self.condition.patterns[pattern].symbols;
                return symbol_at(width, position, |symbol| symbols.contains(&symbol) == is_equal, budget);
            }
        };
        let mut all = Dfa::everything(width).complement().minimise(budget)?;
        for first in Symbol::all(width) {
            let ours = symbol_at(width, position, |symbol| symbol == first, budget)?;
            let theirs = symbol_at(width, other, |symbol| (symbol == first) == is_equal, budget)?;
            all =
                all.product(&ours.product(&theirs, |a, b| a && b, budget)?, |a, b| a || b, budget)?.minimise(budget)?;
        }
        Ok(Dfa::clone(&all))
    }
}

/// The DFA whose states are all the values that can be reached from `start`.
pub(super) fn explore<S: Clone + Eq + Hash>(
    width: usize,
    start: S,
    step: impl Fn(&S, Symbol) -> S,
    accepts: impl Fn(&S) -> bool,
    budget: &mut Budget,
) -> Result<Dfa, Exhausted> {
    let (states, targets) = reach(width, start, step, budget)?;
    Ok(Dfa::new(width, StateId::new(0), targets, states.iter().map(accepts).collect()))
}

/// The values that can be reached, `start` first, and a row of targets for each.
pub(super) fn reach<S: Clone + Eq + Hash>(
    width: usize,
    start: S,
    step: impl Fn(&S, Symbol) -> S,
    budget: &mut Budget,
) -> Result<(Vec<S>, Vec<StateId>), Exhausted> {
    let (mut ids, mut states) = (FxHashMap::from_iter([(start.clone(), StateId::new(0))]), vec![start]);
    let (mut targets, mut done) = (Vec::new(), 0);
    while let Some(state) = states.get(done).cloned() {
        budget.spend(128 + 32 * width)?;
        budget.allow_states(states.len())?;
        for symbol in Symbol::all(width) {
            targets.push(*ids.entry(step(&state, symbol)).or_insert_with_key(|next| {
                states.push(next.clone());
                StateId::new(states.len() - 1)
            }));
        }
        done += 1;
    }
    Ok((states, targets))
}

fn joined(first: &Nfa, second: &Nfa, budget: &mut Budget) -> Result<Dfa, Exhausted> {
    let ([start, middle, end], mut nfa) = ([0, 1, 2].map(StateId::new), NfaBuilder::new(first.width(), 3));
    nfa.start(start);
    nfa.accept(end);
    nfa.embed(start, first, middle, budget)?;
    nfa.embed(middle, second, end, budget)?;
    nfa.build().determinise(budget)
}

fn reversed(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa, Exhausted> {
    dfa.to_nfa(budget)?.reversed(budget)?.determinise(budget)
}

fn symbol_at(
    width: usize,
    position: i32,
    fits: impl Fn(Symbol) -> bool,
    budget: &mut Budget,
) -> Result<Dfa, Exhausted> {
    // The symbols still to be read, and then whether the last of them fitted.
    let step = |&(left, has_fitted): &(u32, bool), on| (left.saturating_sub(1), has_fitted || left == 1 && fits(on));
    let forwards = explore(width, (position.unsigned_abs(), false), step, |&(_, has_fitted)| has_fitted, budget)?;
    if position > 0 { Ok(forwards) } else { reversed(&forwards, budget) }
}

fn every_run(symbols: &[Symbol], inner: &Dfa, budget: &mut Budget) -> Result<Dfa, Exhausted> {
    #[derive(Clone, Copy, Eq, Hash, PartialEq)]
    enum Progress {
        Between,
        Within(Symbol, StateId),
        Failed,
    }
    let may_end = |progress: &Progress| match *progress {
        Progress::Between => true,
        Progress::Within(_, state) => inner.is_accepting(state),
        Progress::Failed => false,
    };
    let step = |progress: &Progress, on| match *progress {
        Progress::Within(symbol, state) if symbol == on => Progress::Within(on, inner.step(state, on)),
        _ if !may_end(progress) => Progress::Failed,
        _ if symbols.contains(&on) => Progress::Within(on, inner.step(inner.start(), on)),
        _ => Progress::Between,
    };
    explore(inner.width(), Progress::Between, step, may_end, budget)
}
