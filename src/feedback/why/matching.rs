//! Which part of a regex matches which symbols.
//!
//! The regex is opened down to the factors of its alternatives. Each such part becomes a piece of
//! one machine with a single way out, so a path through the machine shows where each part ends.

use super::explore::{Exploration, Visit};
use super::{MOST_STEPS, Step, Trace, TraceKind, shortfall};
use crate::automata::{Groups, Machine, State, StateId, Symbol};
use crate::budget::{Budget, Exhausted, deeper};
use crate::diagnostic::shortened;
use crate::regex::{Node, NodeId, Regex};

pub struct Matcher<'a> {
    regex: &'a Regex,
    /// A copy whose root is moved to the part that is to be shown.
    shown: Regex,
    pieces: Pieces,
    outgoing: Groups<u32>,
}

struct Pieces {
    machine: Machine,
    /// The part to which each state belongs. States between parts have none.
    owners: Vec<Option<NodeId>>,
}

impl<'a> Matcher<'a> {
    pub fn new(regex: &'a Regex, budget: &mut Budget) -> Result<Self, Exhausted> {
        let mut pieces = Pieces { machine: Machine::new(regex.alphabet().clone()), owners: Vec::new() };
        let (start, end) = (pieces.state(None), pieces.state(None));
        pieces.machine.state_mut(start).start = true;
        pieces.machine.state_mut(end).accepting = true;
        pieces.open(regex, regex.root(), (start, end), true, budget)?;
        Ok(Self { regex, shown: regex.clone(), outgoing: pieces.machine.outgoing(), pieces })
    }

    pub fn trace(&mut self, word: &[Symbol], budget: &mut Budget) -> Result<Trace, Exhausted> {
        let machine = &self.pieces.machine;
        let found = Exploration::of(machine, &self.outgoing, word, budget)?;
        let ending = if found.success.is_some() {
            "the regex matches the whole word".into()
        } else {
            let moves = found.front().flat_map(|state| self.outgoing.get(state.index()));
            let next = moves.filter_map(|&place| machine.moves()[place as usize].label.first().copied());
            shortfall("regex", machine.alphabet(), word, found.furthest, next.collect())
        };
        let last = found.success.unwrap_or_else(|| self.best_attempt(&found));
        let steps = self.steps(&found.path_to(last), word, budget)?;
        Ok(Trace::new(TraceKind::Match, found.success.is_some(), steps, ending))
    }

    /// A visit that reads the most, stands between two parts if any such does, and has come the longest way.
    fn best_attempt(&self, found: &Exploration) -> usize {
        let rank = |visit: &Visit| (std::cmp::Reverse(visit.read), self.pieces.owners[visit.state.index()].is_some());
        (0..found.visits.len()).rev().min_by_key(|&at| rank(&found.visits[at])).unwrap_or(0)
    }

    fn steps(&mut self, path: &[Visit], word: &[Symbol], budget: &mut Budget) -> Result<Vec<Step>, Exhausted> {
        let (regex, owner) = (self.regex, |visit: &Visit| self.pieces.owners[visit.state.index()]);
        let (mut steps, mut literal_from) = (Vec::<Step>::new(), None);
        let mut stretches = path.chunk_by(|a, b| owner(a) == owner(b)).peekable();
        while let Some(stretch) = stretches.next().filter(|_| steps.len() <= MOST_STEPS) {
            let Some(part) = owner(&stretch[0]) else { continue };
            let (mut from, read, mut span) = (stretch[0].read, stretch[stretch.len() - 1].read, regex.span(part));
            // Symbols that are written side by side make one step.
            let is_literal = matches!(regex.node(part), Node::Symbol(_));
            let touches = |step: &mut Step| step.span.is_some_and(|before| before.end() == span.start());
            if let Some(first) = literal_from.filter(|first| is_literal && read - first <= 60)
                && let Some(before) = steps.pop_if(touches)
            {
                (from, span) = (first, before.span.map_or(span, |before| before.to(span)));
            }
            literal_from = is_literal.then_some(from);
            self.shown.set_root(part);
            let by = shortened(&regex.alphabet().show(&word[from..read]), 60);
            let subject = if is_literal { by.clone() } else { self.shown.to_string() };
            budget.spend(subject.len())?;
            let (subject, is_unfinished) = (shortened(&subject, 60), stretches.peek().is_none());
            steps.push(Step { subject, by, read, span: Some(span), is_unfinished, ..Step::default() });
        }
        Ok(steps)
    }
}

impl Pieces {
    fn state(&mut self, owner: Option<NodeId>) -> StateId {
        self.owners.push(owner);
        self.machine.add_state("", State::default())
    }

    /// Lays a node between two states. A star that is `alone` in its alternative is shown round by round.
    fn open(
        &mut self,
        regex: &Regex,
        id: NodeId,
        (from, to): (StateId, StateId),
        alone: bool,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        budget.spend(128)?;
        deeper(|| match *regex.node(id) {
            Node::Union(ref parts) => {
                parts.iter().try_for_each(|&part| self.open(regex, part, (from, to), alone, budget))
            }
            Node::Concat(ref parts) => {
                let mut before = from;
                for &part in parts {
                    let after = self.state(None);
                    self.open(regex, part, (before, after), alone && parts.len() == 1, budget)?;
                    before = after;
                }
                self.machine.connect(before, &[], to);
                Ok(())
            }
            Node::Repeat { inner, min: min @ (0 | 1), max: None } if alone => {
                let (first, last) = (self.state(None), self.state(None));
                [(from, first), (last, first), (last, to)]
                    .into_iter()
                    .for_each(|(a, b)| self.machine.connect(a, &[], b));
                if min == 0 {
                    // No rounds at all: a piece that matches only ε, and is shown as the whole star.
                    let none = self.state(Some(id));
                    self.machine.connect(from, &[], none);
                    self.machine.connect(none, &[], to);
                }
                self.open(regex, inner, (first, last), false, budget)
            }
            _ => self.add_piece(regex, id, (from, to), budget),
        })
    }

    fn add_piece(
        &mut self,
        regex: &Regex,
        id: NodeId,
        (from, to): (StateId, StateId),
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let (nfa, offset) = (regex.part_to_nfa(id, budget)?, self.owners.len());
        let own = |state: StateId| StateId::new(offset + state.index());
        for state in nfa.states() {
            budget.spend(96)?;
            self.state(Some(id));
            if nfa.is_accepting(state) {
                self.machine.connect(own(state), &[], to);
            }
        }
        nfa.starts().iter().for_each(|&start| self.machine.connect(from, &[], own(start)));
        for (source, symbol, target) in nfa.edges() {
            budget.spend(48)?;
            self.machine.connect(own(source), symbol.as_slice(), own(target));
        }
        Ok(())
    }
}
