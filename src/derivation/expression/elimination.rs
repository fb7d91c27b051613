//! From an automaton to a regex by removing one state after another.

use super::algebra::Term;
use super::graph::Graph;
use crate::automata::{Alphabet, Machine};
use crate::budget::Exhausted;
use crate::derivation::machines::{fresh, marks, trimmed};
use crate::derivation::model::Work;
use crate::regex::Regex;

/// With more states left than this, a stage shows only the arrows that changed.
const MOST_DRAWN: usize = 16;

pub fn eliminate(machine: &Machine, work: &mut Work) -> Result<Regex, Exhausted> {
    let machine = trimmed(machine, work)?;
    let mut graph = Graph::new(machine.state_count(), machine.alphabet());
    let (source, sink) = (graph.source(), graph.sink());
    machine.starts().try_for_each(|id| graph.add_word(source, &[], id.index(), work.budget))?;
    machine.accepting().try_for_each(|id| graph.add_word(id.index(), &[], sink, work.budget))?;
    for arrow in machine.moves() {
        graph.add_word(arrow.from.index(), &arrow.label, arrow.to.index(), work.budget)?;
    }
    let old_names = || machine.ids().map(|id| machine.name(id));
    let ends = ["s", "f"].map(|name| fresh(name, old_names()));
    let names: Vec<&str> = old_names().chain(ends.iter().map(String::as_str)).collect();
    let mut left: std::collections::BTreeSet<usize> = (0..names.len()).collect();

    work.step("One start state and one accepting state")?;
    work.say(format_args!("Add {} and {}, joined by ε to the old start and accepting states.", ends[0], ends[1]))?;
    work.say("From now on an arrow may carry any regex, and arrows side by side become one, with their union.")?;
    draw(&graph, &names, left.iter().copied(), work)?;
    while let Some(node) = graph.next(work.budget)? {
        work.step(format_args!("Remove {}", names[node]))?;
        remove(&mut graph, node, &names, work)?;
        left.remove(&node);
        draw(&graph, &names, left.iter().copied(), work)?;
    }
    graph.answer(work.budget)
}

fn remove(graph: &mut Graph, node: usize, names: &[&str], work: &mut Work) -> Result<(), Exhausted> {
    let starred = graph.take_loop(node, work.budget)?;
    if !work.is_recording() {
        return graph.bypass(node, starred, work.budget);
    }
    let mut changes = Vec::new();
    for (&from, &first) in graph.entering(node) {
        for (&to, &last) in graph.leaving(node) {
            let mut show = |term: Term| graph.algebra.show(term, work.budget);
            changes.push((from, to, [show(graph.label(from, to))?, show(first)?, show(starred)?, show(last)?]));
        }
    }
    graph.bypass(node, starred, work.budget)?;
    if changes.is_empty() {
        return work.say("No path leads through it.");
    }
    work.say("Add each path through it to the direct arrow: new = old + in · loop* · out.")?;
    work.table(["from", "to", "old", "in", "loop*", "out", "new"])?;
    for (from, to, pieces) in changes {
        let new = graph.algebra.show(graph.label(from, to), work.budget)?;
        work.row(|| [names[from].to_owned(), names[to].to_owned()].into_iter().chain(pieces).chain([new]))?;
    }
    Ok(())
}

/// Draws the graph as a machine whose symbols are the labels.
fn draw(
    graph: &Graph,
    names: &[&str],
    nodes: impl ExactSizeIterator<Item = usize>,
    work: &mut Work,
) -> Result<(), Exhausted> {
    if !work.is_recording() || nodes.len() > MOST_DRAWN {
        return Ok(());
    }
    let nodes: Vec<usize> = nodes.collect();
    let (mut labels, mut arrows) = (Alphabet::default(), Vec::new());
    for (from, &node) in nodes.iter().enumerate() {
        for (target, &term) in graph.leaving(node) {
            let label = labels.intern(&graph.algebra.show(term, work.budget)?);
            arrows.push((from, label, nodes.partition_point(|other| other < target)));
        }
    }
    let mut picture = Machine::new(labels);
    let add = |&node: &usize| picture.add_state(names[node], marks(node == graph.source(), node == graph.sink()));
    let ids: Vec<_> = nodes.iter().map(add).collect();
    arrows.into_iter().for_each(|(from, label, to)| picture.connect(ids[from], &[label], ids[to]));
    work.machine(&picture)
}
