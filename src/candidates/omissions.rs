//! Notation that belongs to no object, and may be a part of a grammar or an automaton that was left out.

use hashbrown::{HashMap, HashSet};

use super::fragments::{Fragment, Standing};
use super::groups::{Family, bracket_balance, may_be_comment};
use super::lexicon::{declared_in, possible_names};
use super::shapes::Shape;
use super::survey::{Candidate, Survey};
use crate::automata::{Machine, StateId, Symbol};
use crate::notation::{Key, marks};

/// The words of "final state is".
const LONGEST_PHRASE: usize = 3;

impl Survey<'_> {
    /// The fragments of notation that belong to no object, apart from comments.
    pub fn loose(&self) -> impl Iterator<Item = usize> {
        let others = self.candidates.iter().filter(|other| other.is_loose());
        others.flat_map(|other| &other.members).copied().filter(|&at| !may_be_comment(self.block(at)))
    }

    /// Whether a part of a grammar or an automaton may stand elsewhere. A move further down is a caution instead.
    pub fn may_lack_a_piece(&self, candidate: &Candidate) -> bool {
        let Ok(reading) = &candidate.outcome else { return false };
        let Some(machine) = reading.object.machine().map(Named::new) else {
            return candidate.family == Family::Grammar && self.has_torn_rule(candidate);
        };
        self.has_torn_list(candidate)
            || candidate.members.iter().any(|&at| self.is_torn_declaration(at, candidate))
            || self.loose().any(|at| self.is_torn_move(at))
            || self.loose().any(|at| at < candidate.members[0] && machine.lacks(&self.fragments[at]))
            || reading.assumes_start && self.other_texts(candidate).any(|text| machine.may_start_elsewhere(text))
    }

    /// All that a passage holds beside a candidate. The last line of a sentence, such as `q2.`, may pass for a label.
    fn other_texts(&self, candidate: &Candidate) -> impl Iterator<Item = &str> {
        let others = (0..self.fragments.len()).filter(|&at| !candidate.has(at));
        let labels = self.passage.iter().skip(1).filter_map(|entry| entry.label.as_deref());
        others.map(|at| self.fragments[at].plain.as_str()).chain(labels)
    }

    /// Whether the line of a declaration ends in "and", a comma or a colon, and nothing was taken from the next one.
    fn has_torn_list(&self, candidate: &Candidate) -> bool {
        let is_torn = |(place, &at): (usize, &usize)| {
            let (Fragment { entry, shape, .. }, line) = (&self.fragments[at], self.block(at).text.trim_end());
            let next = candidate.members.get(place + 1).map(|&next| self.fragments[next].entry);
            matches!(shape, Shape::Declaration(_))
                && (line.ends_with(" and") || line.ends_with([',', ':']))
                && next.is_none_or(|next| next > entry + 1)
        };
        candidate.members.iter().enumerate().any(is_torn)
    }

    /// Whether a part of a declaration may belong to the words beside it, as `p` does in "Here start: p, q is final"
    /// and in "F = {q}, p is the start".
    fn is_torn_declaration(&self, at: usize, candidate: &Candidate) -> bool {
        let (Shape::Declaration(key) | Shape::Letter(key)) = self.fragments[at].shape else { return false };
        let in_same_sentence = |other: usize| {
            let [first, second] = self.fragments.get(at.min(other)..=at.max(other))? else { return None };
            let touches = first.entry == second.entry || self.continues_paragraph(second.entry);
            (touches && !first.plain.ends_with('.') && !candidate.has(other)).then(|| &*self.fragments[other].plain)
        };
        let (before, after) = (in_same_sentence(at.saturating_sub(1)), in_same_sentence(at + 1));
        let leads_in = |words: &str| {
            let starts = words.rmatch_indices(' ').map(|(space, _)| space).chain([0]);
            starts.take(LONGEST_PHRASE).any(|start| marks(words[start..].trim_end_matches(':')).is_some())
        };
        let next_word = after.and_then(|words| possible_names(words).next());
        before.is_some_and(leads_in)
            || matches!(next_word, Some("is" | "are"))
            || key == Key::StartAndAccept
                && (before.is_some_and(|words| !words.ends_with(':')) || matches!(next_word, Some("state" | "states")))
    }

    /// Whether a line break has cut `δ(p, a)` off from its `= q`.
    fn is_torn_move(&self, at: usize) -> bool {
        let Fragment { plain, entry, .. } = &self.fragments[at];
        let target = self.passage.get(entry + 1).and_then(|below| below.block.text.strip_prefix('='));
        plain.starts_with(['δ', 'Δ']) && target.is_some_and(|target| !target.trim_start().starts_with(['δ', 'Δ']))
    }

    /// Whether a line break may have torn a rule in two: `A` and `-> b`, or in a sentence `A -> b` and `S`.
    fn has_torn_rule(&self, candidate: &Candidate) -> bool {
        let starts_line = |at: usize| {
            let pair = self.fragments.get(at.saturating_sub(1)..=at);
            matches!(pair, Some([above, own]) if above.entry < own.entry && self.continues_paragraph(own.entry))
        };
        let is_piece = |at: usize| {
            !matches!(self.fragments[at].shape, Shape::Prose | Shape::Rule(_) | Shape::Derivation)
                && (starts_line(at) || starts_line(at + 1))
        };
        let is_in_sentence = candidate.members.iter().any(|&at| self.fragments[at].standing < Standing::OwnLine);
        is_in_sentence && self.neighbours(candidate).any(is_piece)
            || self.loose().any(|at| self.fragments[at].plain.starts_with("->"))
    }
}

/// An automaton as a text speaks of it: by the names of its states.
pub struct Named<'m> {
    machine: &'m Machine,
    states: HashMap<&'m str, StateId>,
    moves: HashSet<(StateId, &'m [Symbol], StateId)>,
}

impl<'m> Named<'m> {
    pub fn new(machine: &'m Machine) -> Self {
        let states = machine.ids().map(|id| (machine.name(id), id)).collect();
        let moves = machine.moves().iter().map(|arrow| (arrow.from, &arrow.label[..], arrow.to)).collect();
        Self { machine, states, moves }
    }

    /// Whether a text names a state. A lone digit, `a` or `I` is more often something else.
    pub fn is_named_in(&self, text: &str) -> bool {
        possible_names(text)
            .filter(|name| name.len() > 1 || name.starts_with(char::is_alphabetic) && !matches!(*name, "a" | "A" | "I"))
            .any(|name| self.states.contains_key(name))
    }

    /// Whether a text names a state other than the start, as "we begin in q" would.
    fn may_start_elsewhere(&self, text: &str) -> bool {
        possible_names(text).filter_map(|name| self.states.get(name)).any(|&id| !self.machine.state(id).start)
    }

    /// Whether a fragment says something that is not yet true of the automaton.
    pub fn lacks(&self, Fragment { shape, plain, .. }: &Fragment) -> bool {
        let declared = || {
            let names = possible_names(declared_in(plain).unwrap_or_default());
            names.filter_map(|name| Some(self.machine.state(*self.states.get(name)?)))
        };
        match shape {
            Shape::Declaration(Key::Start) => declared().next().is_some_and(|state| !state.start),
            Shape::Declaration(Key::Accept) | Shape::Letter(Key::Accept) => declared().any(|state| !state.accepting),
            Shape::Expression if plain.contains('=') => false,
            Shape::Move | Shape::Cells | Shape::Expression => self.lacks_move(plain).unwrap_or(false),
            _ => false,
        }
    }

    /// For `p a q`, `p -> q : a` or `δ(p, a) = {q, r}`. None if a text names more than states and one symbol.
    fn lacks_move(&self, text: &str) -> Option<bool> {
        let arguments = text.split_once('(').map_or(text, |(_, arguments)| arguments);
        let mut names = possible_names(arguments);
        let (from, mut rest) = (*self.states.get(names.next()?)?, Vec::from_iter(names));
        // The end of the move went into the next line.
        if bracket_balance(text) > 0 {
            return Some(true);
        }
        let (at, symbol) =
            rest.iter().enumerate().find_map(|(at, name)| Some((at, self.machine.alphabet().get(name)?)))?;
        rest.remove(at);
        let targets: Vec<StateId> = rest.iter().map(|name| self.states.get(name).copied()).collect::<Option<_>>()?;
        Some(targets.iter().any(|&to| !self.moves.contains(&(from, &[symbol][..], to))))
    }
}
