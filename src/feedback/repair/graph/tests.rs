//! The steered searches against plain enumeration of edits.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use super::{Edit, Graph, Part};
use crate::automata::testing::{alphabet, config, dfa, machine, words};
use crate::automata::{Machine, MinimalDfa, NfaBuilder, StateId, Word};
use crate::budget::Budget;
use crate::feedback::repair::{Stop, found};

fn language(graph: &Graph) -> MinimalDfa {
    let (mut nfa, budget) = (NfaBuilder::new(2, graph.states), &mut Budget::default());
    for part in &graph.parts {
        match part {
            Part::Start(state) => nfa.start(StateId::new(*state)),
            Part::Accept(state) => nfa.accept(StateId::new(*state)),
            Part::Arrow(from, word, to) => nfa.add_path(StateId::new(*from), word, StateId::new(*to), budget).unwrap(),
        }
    }
    nfa.build().determinise(budget).unwrap().minimise(budget).unwrap()
}

fn applied(graph: &Graph, edit: &Edit) -> Graph {
    let mut edited = graph.clone();
    edited.parts.retain(|part| Some(part) != edit.removed());
    edited.parts.extend(edit.added().cloned());
    if let Edit::NewState(state) | Edit::Add(Part::Arrow(.., state)) | Edit::Replace(_, Part::Arrow(.., state)) = edit {
        edited.states = edited.states.max(state + 1);
    }
    edited.states = edited.states.max(edit.added().map_or(0, |part| part.state() + 1));
    edited
}

/// Every single edit that brings in no label longer than one symbol.
fn all_edits(graph: &Graph) -> Vec<Edit> {
    let is_automaton = graph.end.is_none();
    let mut parts = Vec::new();
    for from in (0..graph.states).filter(|&state| Some(state) != graph.end) {
        parts.push(Part::Accept(from));
        parts.extend(is_automaton.then_some(Part::Start(from)));
        parts.extend(words(1).flat_map(|word| (0..graph.states).map(move |to| Part::Arrow(from, word.clone(), to))));
    }
    parts.retain(|part| !graph.parts.contains(part));
    let mut edits = Vec::from_iter(is_automaton.then_some(Edit::NewState(graph.states)));
    edits.extend(parts.iter().filter(|part| !matches!(part, Part::Start(_))).cloned().map(Edit::Add));
    let editable = |part: &&Part| is_automaton || !matches!(part, Part::Start(_)) && Some(part.state()) != graph.end;
    for old in graph.parts.iter().filter(editable) {
        edits.push(Edit::Remove(old.clone()));
        edits.extend(
            parts.iter().filter(|new| graph.can_replace(old, new)).map(|new| Edit::Replace(old.clone(), new.clone())),
        );
    }
    edits
}

/// Whether an automaton is a DFA, and whether a complete one.
fn shape(graph: &Graph) -> (bool, bool) {
    let mut cells = Vec::new();
    for part in &graph.parts {
        match part {
            Part::Arrow(from, word, to) if !cells.contains(&(from, word, to)) => cells.push((from, word, to)),
            _ => {}
        }
    }
    let is_plain = |(at, &(from, word, _)): (usize, &(_, &Word, _))| {
        word.len() == 1 && cells[..at].iter().all(|other| (other.0, other.1) != (from, word))
    };
    let starts = graph.parts.iter().filter(|part| matches!(part, Part::Start(_))).count();
    let deterministic = graph.end.is_none() && starts == 1 && cells.iter().enumerate().all(is_plain);
    (deterministic, deterministic && cells.len() == 2 * graph.states)
}

fn keeps_shape(old: &Graph, new: &Graph) -> bool {
    let (old, new) = (shape(old), shape(new));
    old.0 <= new.0 && old.1 <= new.1
}

fn is_within(edits: usize, original: &Graph, graph: &Graph, key: &MinimalDfa) -> bool {
    keeps_shape(original, graph) && language(graph) == *key
        || edits > 0 && all_edits(graph).iter().any(|edit| is_within(edits - 1, original, &applied(graph, edit), key))
}

/// The key lies a few edits away, so the search must do as well, and enumeration no better.
fn check(graph: &Graph, picks: &[Index]) -> Result<(), TestCaseError> {
    let mut right = graph.clone();
    for pick in picks {
        let mut options: Vec<Graph> = all_edits(&right).iter().map(|edit| applied(&right, edit)).collect();
        options.retain(|option| keeps_shape(graph, option));
        right = pick.get(&options).clone();
    }
    let key = language(&right);
    if language(graph) == key {
        return Ok(());
    }
    let mut repair = Vec::new();
    let mut offer = |edits: &[Edit], _: &mut Budget| {
        repair = edits.to_vec();
        found(String::new(), String::new(), Vec::new())
    };
    prop_assert!(matches!(graph.search(&key, &mut offer, &mut Budget::default()), Err(Stop::Found(_))));
    let mended = repair.iter().fold(graph.clone(), |graph, edit| applied(&graph, edit));
    prop_assert!(language(&mended) == key && keeps_shape(graph, &mended), "{repair:?}");
    prop_assert!(repair.len() <= picks.len() && !is_within(repair.len() - 1, graph, graph, &key), "{repair:?}");
    Ok(())
}

/// A right-linear grammar with the moves of a machine. Its last state becomes the end.
fn as_grammar(machine: &Machine) -> Graph {
    let (mut graph, end) = (Graph::of(machine), machine.state_count() - 1);
    graph.parts.retain(|part| match part {
        Part::Start(state) => *state == 0,
        Part::Accept(state) => *state != end,
        Part::Arrow(from, word, to) => *from != end && (*to != end || !word.is_empty()),
    });
    graph.parts.push(Part::Accept(end));
    Graph { end: Some(end), ..graph }
}

fn picks() -> impl Strategy<Value = Vec<Index>> {
    vec(any::<Index>(), 1..=3)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn dfas_get_the_smallest_repair(dfa in dfa(4), complete: bool, picks in picks()) {
        check(&Graph::of(&Machine::from_dfa(&dfa, &alphabet(), complete)), &picks)?;
    }

    #[test]
    fn each_rebuilt_state_gives_the_key_and_keeps_the_shape(machine in machine(4), dfa in dfa(3), key in dfa(4), form in 0..3) {
        let machine = if form == 0 { machine } else { Machine::from_dfa(&dfa, &alphabet(), form == 1) };
        let (graph, key) = (Graph::of(&machine), key.minimise(&mut Budget::default())?);
        let required = if shape(&graph).1 { 2 } else { 0 };
        for repair in super::rebuild::repairs(&graph, &key, required, &mut Budget::default())? {
            let mended = repair.iter().fold(graph.clone(), |graph, edit| applied(&graph, edit));
            prop_assert!(language(&mended) == key && keeps_shape(&graph, &mended), "{repair:?}");
        }
    }

    #[test]
    fn nfas_get_the_smallest_repair(machine in machine(4), picks in picks()) {
        check(&Graph::of(&machine), &picks)?;
    }

    #[test]
    fn grammars_get_the_smallest_repair(
        machine in machine(4).prop_filter("a start and an end", |machine| machine.state_count() > 1),
        picks in picks(),
    ) {
        check(&as_grammar(&machine), &picks)?;
    }
}
