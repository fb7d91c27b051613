//! Repairs of automata: from the machine as drawn to a graph, and from edits back to words and text.

mod edge_list;
mod table;

use std::ops::Range;

use super::graph::{Edit, Graph, Part};
use super::splice::fresh_name;
use super::{Change, Search, Task};
use crate::automata::{Machine, Move, State, StateId, Word};
use crate::budget::Budget;
use crate::diagnostic::quoted;
use crate::language::Object;
use crate::notation::{Layout, canonical_name, read_word};

pub fn search(task: &Task, machine: &Machine, budget: &mut Budget) -> Search {
    let mut offer = |edits: &[Edit], budget: &mut Budget| {
        let mended = Mended { text: &task.reading.text, old: machine, new: edited(machine, edits), edits };
        let spliced = match task.layout() {
            Layout::EdgeList => edge_list::splice(&mended),
            Layout::Table => table::splice(&mended),
            _ => None,
        };
        let changes = edits.iter().map(|edit| mended.change(edit)).collect();
        task.offer(Object::Automaton(mended.new), spliced, changes, budget)
    };
    Graph::of(machine).search(task.key, &mut offer, budget)
}

fn as_move(part: &Part) -> Option<(StateId, Word, StateId)> {
    if let Part::Arrow(from, label, to) = part {
        Some((StateId::new(*from), label.clone(), StateId::new(*to)))
    } else {
        None
    }
}

/// The machine after the edits. A redirected move keeps its place and its span; a new one has an empty span.
fn edited(old: &Machine, edits: &[Edit]) -> Machine {
    let mut new = Machine::new(old.alphabet().clone());
    old.ids().for_each(|id| _ = new.add_state(old.name(id), old.state(id).clone()));
    for _ in edits.iter().filter(|edit| matches!(edit, Edit::NewState(_))) {
        new.add_state(&new_name(&new), State::default());
    }
    for arrow in old.moves() {
        let part = Part::from(arrow);
        match edits.iter().find(|edit| edit.removed() == Some(&part)) {
            None => new.add_move(arrow.clone()),
            Some(Edit::Replace(_, Part::Arrow(.., to))) => {
                new.add_move(Move { to: StateId::new(*to), ..arrow.clone() })
            }
            Some(_) => {}
        }
    }
    for edit in edits {
        for (part, present) in [(edit.removed(), false), (edit.added(), true)] {
            match part {
                Some(&Part::Start(state)) => new.state_mut(StateId::new(state)).start = present,
                Some(&Part::Accept(state)) => new.state_mut(StateId::new(state)).accepting = present,
                _ => {}
            }
        }
        if let Edit::Add(Part::Arrow(from, label, to)) = edit {
            new.connect(StateId::new(*from), label, StateId::new(*to));
        }
    }
    new
}

/// A name in the author's manner: `s3` after `s0`, `s1` and `s2`.
fn new_name(machine: &Machine) -> String {
    let first = machine.name(StateId::new(0));
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let stem = if stem.len() < first.len() && stem.chars().all(char::is_alphabetic) { stem } else { "q" };
    let names = (machine.state_count()..).map(|number| format!("{stem}{number}"));
    fresh_name(names, |name| machine.ids().any(|id| machine.name(id) == name))
}

/// A machine before and after its repair.
struct Mended<'a> {
    text: &'a str,
    old: &'a Machine,
    new: Machine,
    edits: &'a [Edit],
}

impl Mended<'_> {
    fn change(&self, edit: &Edit) -> Change {
        let part = edit.removed().or(edit.added());
        let state = part.map(Part::state).filter(|&state| state < self.old.state_count()).map(StateId::new);
        let hint = match (part, state) {
            (Some(Part::Start(_)), _) => "Look at how your automaton begins to read a word.".into(),
            (_, Some(state)) => {
                format!(
                    "Look at state {}: whether it should accept, and where its transitions lead.",
                    quoted(self.old.name(state))
                )
            }
            _ => "Ask whether your states can tell apart all the cases that matter.".into(),
        };
        Change {
            hint,
            solution: self.solution(edit),
            span: state.map(|state| self.old.state(state).span),
            state,
            removed: edit.removed().and_then(|old| self.old.moves().iter().position(|arrow| Part::from(arrow) == *old)),
            added: edit.added().and_then(as_move),
        }
    }

    /// A state's name as its author writes it, subscripts and all.
    fn spelt(&self, state: StateId) -> &str {
        let (name, written) = (self.new.name(state), &self.text[self.new.state(state).span.range()]);
        if written == name || canonical_name(written) == name { written } else { name }
    }

    /// A label in the author's spelling of the empty word.
    fn spelt_label(&self, label: &Word) -> String {
        let alphabet = self.new.alphabet();
        let empty_move = self.old.moves().iter().find(|arrow| label.is_empty() && arrow.label.is_empty());
        let mut words = empty_move.into_iter().flat_map(|arrow| self.text[arrow.span.range()].split(is_punctuation));
        let sign = words.find(|word| !word.is_empty() && read_word(word, alphabet).is_ok_and(|read| read.is_empty()));
        sign.map_or_else(|| alphabet.show(label), str::to_owned)
    }

    fn solution(&self, edit: &Edit) -> String {
        let name = |state: &usize| quoted(self.new.name(StateId::new(*state)));
        let arrow = |from, label: &Word| {
            format!("transition from {} on {}", name(from), quoted(&self.new.alphabet().show(label)))
        };
        match edit {
            Edit::NewState(state) => format!("Add a state {}.", name(state)),
            Edit::Replace(Part::Arrow(from, label, old), Part::Arrow(.., new)) => {
                format!("Let the {} lead to {} instead of {}.", arrow(from, label), name(new), name(old))
            }
            Edit::Replace(old, new) => format!("Start in {} instead of {}.", name(&new.state()), name(&old.state())),
            Edit::Add(Part::Arrow(from, label, to)) => format!("Add a {} to {}.", arrow(from, label), name(to)),
            Edit::Remove(Part::Arrow(from, label, to)) => format!("Remove the {} to {}.", arrow(from, label), name(to)),
            Edit::Add(Part::Accept(state)) => format!("Make {} accepting.", name(state)),
            Edit::Remove(Part::Accept(state)) => format!("Make {} non-accepting.", name(state)),
            Edit::Add(Part::Start(state)) => format!("Start in {}.", name(state)),
            Edit::Remove(Part::Start(state)) => format!("Do not start in {}.", name(state)),
        }
    }
}

fn is_punctuation(sign: char) -> bool {
    !sign.is_alphanumeric() && !matches!(sign, '_' | '\'')
}

/// Where a name stands in a text, other than within a longer one.
fn word_places<'a>(text: &'a str, name: &'a str) -> impl Iterator<Item = Range<usize>> + 'a {
    text.match_indices(name).map(|(at, _)| at..at + name.len()).filter(|place| {
        let neighbours = [text[..place.start].chars().next_back(), text[place.end..].chars().next()];
        neighbours.into_iter().flatten().all(is_punctuation)
    })
}
