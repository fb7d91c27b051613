//! From a system of right or left equations to a regex, by substitution and Arden's rule.

use std::collections::BTreeMap;

use super::algebra::Term;
use super::graph::Graph;
use crate::automata::Word;
use crate::budget::Exhausted;
use crate::derivation::model::Work;
use crate::grammar::{Grammar, Nonterminal, Side};
use crate::regex::Regex;

pub fn build(grammar: &Grammar, side: Side, work: &mut Work) -> Result<Regex, Exhausted> {
    let mut system = System::new(grammar, side, work)?;
    let goal = grammar.start().index();
    work.step("The system of equations")?;
    work.say(format_args!("Each nonterminal is an unknown language, and {} is the one we want.", system.name(goal)))?;
    grammar.nonterminals().try_for_each(|name| system.show(name.index(), Term::EMPTY, work))?;
    system.graph.hold_back(goal);
    while let Some(unknown) = system.graph.next(work.budget)? {
        system.solve(unknown, work)?;
    }
    system.solve(goal, work)?;
    system.graph.answer(work.budget)
}

/// A right equation lists the arrows that leave its unknown, and a left one those that enter it.
struct System<'a> {
    grammar: &'a Grammar,
    side: Side,
    graph: Graph,
}

impl<'a> System<'a> {
    fn new(grammar: &'a Grammar, side: Side, work: &mut Work) -> Result<Self, Exhausted> {
        let mut graph = Graph::new(grammar.nonterminal_count(), grammar.alphabet());
        let (source, sink, goal) = (graph.source(), graph.sink(), grammar.start().index());
        match side {
            Side::Right => graph.add_word(source, &[], goal, work.budget)?,
            Side::Left => graph.add_word(goal, &[], sink, work.budget)?,
        }
        for rule in grammar.rules() {
            let word: Word = rule.right.iter().filter_map(|item| item.terminal()).collect();
            let (own, other) = (rule.left.index(), rule.nonterminals().next().map(Nonterminal::index));
            match side {
                Side::Right => graph.add_word(own, &word, other.unwrap_or(sink), work.budget)?,
                Side::Left => graph.add_word(other.unwrap_or(source), &word, own, work.budget)?,
            }
        }
        Ok(Self { grammar, side, graph })
    }

    fn name(&self, unknown: usize) -> &'a str {
        self.grammar.name(Nonterminal::new(unknown))
    }

    /// The coefficients in an unknown's own equation, and those that it has in the others.
    fn terms_and_uses(&self, unknown: usize) -> (&BTreeMap<usize, Term>, &BTreeMap<usize, Term>) {
        let (leaving, entering) = (self.graph.leaving(unknown), self.graph.entering(unknown));
        if self.side == Side::Right { (leaving, entering) } else { (entering, leaving) }
    }

    fn solve(&mut self, unknown: usize, work: &mut Work) -> Result<(), Exhausted> {
        work.step(format_args!("Solve for {}", self.name(unknown)))?;
        self.show(unknown, Term::EMPTY, work)?;
        let is_recursive = self.graph.label(unknown, unknown) != Term::NOTHING;
        let starred = self.graph.take_loop(unknown, work.budget)?;
        if is_recursive {
            work.say(match self.side {
                Side::Right => "By Arden's rule, the least solution of X = pX + q is p*q.",
                Side::Left => "By Arden's rule, the least solution of X = Xp + q is qp*.",
            })?;
            self.show(unknown, starred, work)?;
        }
        let users = self.terms_and_uses(unknown).1.keys().copied();
        let users: Vec<usize> = users.filter(|&user| user < self.graph.source()).collect();
        self.graph.bypass(unknown, starred, work.budget)?;
        if !users.is_empty() {
            work.say(format_args!("Put this in place of {}:", self.name(unknown)))?;
        }
        users.into_iter().try_for_each(|user| self.show(user, Term::EMPTY, work))
    }

    /// Shows an equation, with each of its terms multiplied by `starred` on the outer side.
    fn show(&mut self, unknown: usize, starred: Term, work: &mut Work) -> Result<(), Exhausted> {
        if !work.is_recording() {
            return Ok(());
        }
        let mut summands = Vec::new();
        for (other, term) in self.terms_and_uses(unknown).0.clone() {
            let factors = if self.side == Side::Right { [starred, term] } else { [term, starred] };
            let coefficient = self.graph.algebra.concat(&factors, work.budget)?;
            let algebra = &self.graph.algebra;
            summands.push(match self.side {
                _ if other >= self.graph.source() => algebra.show(coefficient, work.budget)?,
                _ if coefficient == Term::EMPTY => self.name(other).to_owned(),
                Side::Right => format!("{} {}", algebra.show_factor(coefficient, work.budget)?, self.name(other)),
                Side::Left => format!("{} {}", self.name(other), algebra.show_factor(coefficient, work.budget)?),
            });
        }
        let sum = if summands.is_empty() { "∅".to_owned() } else { summands.join(" + ") };
        work.formula(|| format!("{} = {sum}", self.name(unknown)))
    }
}
