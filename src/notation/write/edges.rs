//! An automaton or transducer as an edge list.

use std::borrow::Cow;

use super::names::{self, Drawing};
use crate::automata::StateId;

pub fn write(drawing: &Drawing) -> String {
    let machine = drawing.machine;
    let mut heads = vec![false; machine.state_count()];
    machine.moves().iter().for_each(|arrow| heads[arrow.from.index()] = true);
    let spelt: Vec<Cow<str>> = machine.ids().map(|id| drawing.typed(id, heads[id.index()])).collect();
    let line = |key: &str, states: &mut dyn Iterator<Item = StateId>| {
        states.fold(key.to_owned(), |line, id| line + " " + &spelt[id.index()]) + "\n"
    };

    // Unless its letters are known to be symbols, a long word makes its move look like a remark.
    let has_long_words = machine.moves().iter().any(|arrow| arrow.label.len() > 2);
    let mut text = names::alphabet_line(machine.alphabet(), has_long_words);
    // With punctuation for symbols, only `accept:` and arrows tell the lines from remarks, rules or equations.
    let has_punctuation = text.contains('"');
    // An unreachable state may stand in no move, or only in moves that look like remarks.
    let has_unreachable = machine.reachable().contains(&false);
    // Or its move looks like the headings of a table, if symbols are named as states are.
    let may_be_table = has_unreachable && spelt.iter().any(|name| machine.alphabet().get(name).is_some());
    if has_unreachable {
        text += &line("states:", &mut machine.ids());
    }
    text += &line("start:", &mut machine.starts());
    if drawing.outputs.is_none() || has_punctuation {
        text += &line("accept:", &mut machine.accepting());
    }
    let outputs = machine.ids().filter_map(|id| Some((&spelt[id.index()], drawing.state_output(id)?)));
    let outputs: String = outputs.map(|(state, output)| format!(" {state}={}", names::symbol(output))).collect();
    if !outputs.is_empty() {
        text.extend(["output:", &outputs, "\n"]);
    }
    for (at, arrow) in machine.moves().iter().enumerate() {
        let label = names::label(&arrow.label, machine.alphabet());
        let (before, after) =
            if (has_punctuation || may_be_table) && label != "-" { (", ", " -> ") } else { (" ", " ") };
        text.extend([&spelt[arrow.from.index()], before, &label]);
        if let Some(output) = drawing.move_output(at) {
            text.extend(["/", &names::symbol(output)]);
        }
        text.extend([after, &spelt[arrow.to.index()], "\n"]);
    }
    text
}
