//! An automaton or transducer as a Graphviz graph.

use super::names::{Drawing, in_quotes};
use super::picture::{alphabet_comment, arrows, caption};

pub fn write(drawing: &Drawing) -> String {
    let machine = drawing.machine;
    let mut text = alphabet_comment(machine.alphabet(), "//") + "digraph {\n  rankdir=LR;\n";
    for id in machine.ids() {
        let shape = if machine.state(id).accepting { "doublecircle" } else { "circle" };
        let label = in_quotes(&caption(drawing, id));
        text += &format!("  n{} [shape={shape}, label={label}];\n", id.index());
    }
    for at in machine.starts().map(|id| id.index()) {
        text += &format!("  start{at} [shape=point, style=invis];\n  start{at} -> n{at};\n");
    }
    for ((from, to), caption) in arrows(drawing) {
        text += &format!("  n{} -> n{} [label={}];\n", from.index(), to.index(), in_quotes(&caption));
    }
    text + "}\n"
}
