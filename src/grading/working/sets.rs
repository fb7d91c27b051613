//! The subset and product constructions: each state of the answer stands for a set of the input's.
//!
//! Where every name spells its set, each move is held against the names, so one slip is reported
//! once. Otherwise (states called A, B, C) a state stands for the set by which it is first reached.

use std::collections::VecDeque;

use super::RULE;
use super::names::{Names, show};
use crate::automata::Acceptance;
use crate::automata::{Machine, StateId, Symbol, Walker};
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::quoted;
use crate::grading::findings::Findings;

/// One set of states for each input.
type Sets = Vec<Vec<StateId>>;

struct Construction<'a> {
    inputs: Vec<Walker<'a>>,
    /// Whether a state accepts, from whether the first and the last input do.
    rule: fn(bool, bool) -> bool,
}

pub fn subsets(nfa: &Machine, answer: &Machine, findings: &mut Findings, budget: &mut Budget) -> Result<(), Exhausted> {
    Names::charge(answer, budget)?;
    let (names, walker) = (Names::of(nfa), Walker::new(nfa));
    // An answer may reuse the input's names, q0 and q1, for states of its own.
    let is_relabelled = answer.ids().all(|id| {
        !answer.name(id).starts_with(['{', '[']) && names.set(answer.name(id)).is_none_or(|set| set.len() < 2)
    });
    let mut spelt = Vec::new();
    for id in answer.ids() {
        // Some courses name a state by its set before the ε-closure.
        spelt.push(
            names
                .set(answer.name(id))
                .filter(|_| !is_relabelled)
                .map(|set| walker.closure(set, budget))
                .transpose()?
                .map(|set| vec![set]),
        );
    }
    Construction { inputs: vec![walker], rule: |accepts, _| accepts }.check(answer, spelt, findings, budget)
}

pub fn product(
    left: &Machine,
    right: &Machine,
    operation: Acceptance,
    answer: &Machine,
    findings: &mut Findings,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    Names::charge(answer, budget)?;
    let (first, second) = (Names::of(left), Names::of(right));
    let spelt =
        answer.ids().map(|id| first.pair(&second, answer.name(id)).map(|(p, q)| vec![vec![p], vec![q]])).collect();
    Construction { inputs: vec![Walker::new(left), Walker::new(right)], rule: operation.rule() }
        .check(answer, spelt, findings, budget)
}

impl Construction<'_> {
    fn check(
        &self,
        answer: &Machine,
        spelt: Vec<Option<Sets>>,
        findings: &mut Findings,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let walker = Walker::new(answer);
        // A dead state is often just called "dead". Any other unspelt name means that names are only labels.
        let is_sink =
            |id| !answer.state(id).accepting && answer.moves().iter().all(|arrow| arrow.from != id || arrow.to == id);
        let unspelt: Vec<StateId> = answer.ids().filter(|id| spelt[id.index()].is_none()).collect();
        let has_sets = unspelt.len() < 2 && unspelt.into_iter().all(is_sink);
        let mut meanings = if has_sets { spelt } else { vec![None; answer.state_count()] };

        let Some(start) = answer.starts().next() else { return Ok(()) };
        let expected = self
            .inputs
            .iter()
            .map(|input| input.closure(input.machine().starts().collect(), budget))
            .collect::<Result<Sets, _>>()?;
        if !self.agree(meanings[start.index()].get_or_insert_with(|| expected.clone()), &expected) {
            let message = format!("you start in {}; it should be {}", quoted(answer.name(start)), self.show(&expected));
            findings.add(RULE, [(message, answer.state(start).span)]);
        }
        let (mut queue, mut seen) = (VecDeque::from([start]), vec![false; answer.state_count()]);
        while let Some(from) = queue.pop_front() {
            let Some(sets) =
                meanings[from.index()].clone().filter(|_| !std::mem::replace(&mut seen[from.index()], true))
            else {
                continue;
            };
            self.check_accepting(answer, from, &sets, findings);
            for symbol in answer.alphabet().symbols() {
                let (expected, arrow) =
                    (self.step(&sets, symbol, answer, budget)?, walker.moves(from, &[symbol]).next());
                let place =
                    || format!("from {} on {}", quoted(answer.name(from)), quoted(answer.alphabet().name(symbol)));
                let slip = match arrow {
                    None if self.is_dead(&expected) => None,
                    None => Some((format!("{} you have no transition", place()), answer.state(from).span)),
                    Some(arrow) => {
                        queue.push_back(arrow.to);
                        let found = meanings[arrow.to.index()].get_or_insert_with(|| expected.clone());
                        let name = quoted(answer.name(arrow.to));
                        let name =
                            if has_sets { name } else { format!("{name}, which stands for {}", self.show(found)) };
                        (!self.agree(found, &expected)).then(|| (format!("{} you reach {name}", place()), arrow.span))
                    }
                };
                findings.add(
                    RULE,
                    slip.map(|(found, span)| (format!("{found}; it should be {}", self.show(&expected)), span)),
                );
            }
        }
        Ok(())
    }

    fn check_accepting(&self, answer: &Machine, state: StateId, sets: &Sets, findings: &mut Findings) {
        let accepts = |at: usize| sets[at].iter().any(|&member| self.inputs[at].machine().state(member).accepting);
        let should = (self.rule)(accepts(0), accepts(sets.len() - 1));
        if answer.state(state).accepting != should {
            let message =
                format!("{} should {}be accepting", quoted(answer.name(state)), if should { "" } else { "not " });
            findings.add(RULE, [(message, answer.state(state).span)]);
        }
    }

    fn step(&self, sets: &Sets, symbol: Symbol, answer: &Machine, budget: &mut Budget) -> Result<Sets, Exhausted> {
        let name = answer.alphabet().name(symbol);
        self.inputs.iter().zip(sets).map(|(input, set)| input.closure(input.step(set, name, budget)?, budget)).collect()
    }

    /// Whether the sets can never accept because one of them is empty. Such a state may be left out.
    fn is_dead(&self, sets: &Sets) -> bool {
        let (first, last) = (!sets[0].is_empty(), !sets[sets.len() - 1].is_empty());
        ![(first, last), (first, false), (false, last)].into_iter().any(|(left, right)| (self.rule)(left, right))
    }

    fn agree(&self, found: &Sets, expected: &Sets) -> bool {
        found == expected || self.is_dead(found) && self.is_dead(expected)
    }

    fn show(&self, sets: &Sets) -> String {
        if let [set] = &sets[..] {
            return show(self.inputs[0].machine(), set);
        }
        let names = self
            .inputs
            .iter()
            .zip(sets)
            .map(|(input, set)| set.first().map_or("∅", |&state| input.machine().name(state)));
        quoted(&format!("({})", names.collect::<Vec<_>>().join(",")))
    }
}
