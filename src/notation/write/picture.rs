//! What the picture formats share: places for states, and one arrow for each pair of them.

use std::collections::{BTreeMap, VecDeque};

use super::names::{self, Drawing};
use crate::automata::{Alphabet, Machine, Outputs, StateId};

/// Begins the comment in which a picture lists its symbols.
pub const ALPHABET_MARK: &str = "regrade alphabet:";

/// A first line that declares the alphabet, if a reader could not tell the symbols without it.
pub fn alphabet_comment(alphabet: &Alphabet, comment: &str) -> String {
    if names::is_evident(alphabet) {
        return String::new();
    }
    // JSON's own escapes keep the signs that TeX acts on out of the comment.
    let mut list = alphabet.names().collect::<serde_json::Value>().to_string().replace(r"\\", r"\u005c");
    for sign in ['^', '%', '#', '_', '{', '}'] {
        list = list.replace(sign, &format!("\\u{:04x}", u32::from(sign)));
    }
    format!("{comment} {ALPHABET_MARK} {list}\n")
}

/// A column and a row for each state. The column is its distance from the start.
pub fn grid(machine: &Machine) -> Vec<(usize, usize)> {
    let outgoing = machine.outgoing();
    let (mut places, mut heights) = (vec![None; machine.state_count()], vec![0; machine.state_count() + 1]);
    let mut queue: VecDeque<(StateId, usize)> = machine.starts().map(|id| (id, 0)).collect();
    let mut unreached = machine.ids().map(|id| (id, 0));
    while let Some((id, column)) = queue.pop_front().or_else(|| unreached.next()) {
        if places[id.index()].is_none() {
            places[id.index()] = Some((column, heights[column]));
            heights[column] += 1;
            queue.extend(outgoing.get(id.index()).iter().map(|&at| (machine.moves()[at as usize].to, column + 1)));
        }
    }
    places.into_iter().flatten().collect()
}

/// The labels between each pair of states, each text as `spelt`.
fn labels(drawing: &Drawing, spelt: fn(&str) -> String) -> BTreeMap<(StateId, StateId), Vec<String>> {
    let alphabet = drawing.machine.alphabet();
    let mut arrows = BTreeMap::<_, Vec<String>>::new();
    for (at, arrow) in drawing.machine.moves().iter().enumerate() {
        let read = match arrow.label[..] {
            [] => names::empty_word(alphabet).into(),
            _ => spelt(&alphabet.write(&arrow.label)),
        };
        let output = drawing.move_output(at).map(spelt);
        arrows.entry((arrow.from, arrow.to)).or_default().push(with_output(&read, output.as_deref()));
    }
    arrows
}

/// The caption between each pair of states. A label is quoted only if it would blur the list.
pub fn arrows(drawing: &Drawing) -> BTreeMap<(StateId, StateId), String> {
    let spelt = |text: &str| {
        let blurs = |c: char| ",;/()[]{}$\"".contains(c) || text.chars().count() > 1 && "-|*+".contains(c);
        if text.contains(blurs) || text.trim() != text { names::in_quotes(text) } else { text.to_owned() }
    };
    labels(drawing, spelt).into_iter().map(|(pair, labels)| (pair, labels.join(", "))).collect()
}

/// What stands in a state's circle. Only an output may follow a `/` there.
pub fn caption(drawing: &Drawing, id: StateId) -> String {
    with_output(&drawing.name(id).replace('/', "-"), drawing.state_output(id))
}

fn with_output(text: &str, output: Option<&str>) -> String {
    match output {
        None => text.to_owned(),
        Some("") => format!("{text}/ε"),
        Some(output) => format!("{text}/{output}"),
    }
}

/// A picture in plain text, for people: nothing is quoted, so it need not read back.
pub fn sketch(machine: &Machine, outputs: Option<&Outputs>) -> String {
    let drawing = Drawing::new(machine, outputs);
    let list = |items: Vec<String>| if items.is_empty() { "none".to_owned() } else { items.join(" ") };
    let name = |id| drawing.name(id).to_owned();
    let mut text = format!("start: {}", list(machine.starts().map(name).collect()));
    text += &match outputs {
        None => format!("; accept: {}\n", list(machine.accepting().map(name).collect())),
        Some(Outputs::Mealy(_)) => "\n".to_owned(),
        Some(Outputs::Moore(_)) => {
            let states = machine.ids().map(|id| with_output(drawing.name(id), drawing.state_output(id)));
            format!("; outputs: {}\n", list(states.collect()))
        }
    };
    for ((from, to), labels) in labels(&drawing, str::to_owned) {
        text += &format!("{} -{}-> {}\n", drawing.name(from), labels.join(","), drawing.name(to));
    }
    text
}
