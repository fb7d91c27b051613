//! An automaton or transducer as a picture for TikZ's `automata` library.

use std::f64::consts::PI;

use super::names::Drawing;
use super::picture::{alphabet_comment, arrows, caption, grid};
use crate::automata::Machine;

pub fn write(drawing: &Drawing) -> String {
    let (machine, places, arrows) = (drawing.machine, places(drawing.machine), arrows(drawing));
    let caption = |id| caption(drawing, id);
    // In millimetres: wide enough for the longest name and an arrow.
    let pitch = 20 + 2 * machine.ids().map(|id| caption(id).chars().count()).max().unwrap_or(0).min(20);
    let mut text = alphabet_comment(machine.alphabet(), "%") + "% needs \\usetikzlibrary{automata}\n";
    text += &format!("\\begin{{tikzpicture}}[->, auto, initial text=, x={pitch}mm, y=-{pitch}mm]\n");
    for (id, (x, y)) in machine.ids().zip(&places) {
        let initial = if machine.state(id).start { ", initial" } else { "" };
        let accepting = if machine.state(id).accepting { ", accepting" } else { "" };
        let (at, name) = (id.index(), latex(&caption(id)));
        text += &format!("  \\node[state{initial}{accepting}] (n{at}) at ({x:.2}, {y:.2}) {{${name}$}};\n");
    }
    for (&(from, to), labels) in &arrows {
        let (here, there) = (places[from.index()], places[to.index()]);
        let passes_others = here.1 == 0.0 && there.1 == 0.0 && (here.0 - there.0).abs() > 1.0;
        let route = match (from == to, passes_others) {
            (true, _) if here.1 > 0.0 => "[loop below]",
            (true, _) => "[loop above]",
            (_, true) => "[bend left=35]",
            _ if arrows.contains_key(&(to, from)) => "[bend left=15]",
            _ => "",
        };
        let (from, to, label) = (from.index(), to.index(), latex(labels));
        text += &format!("  \\path (n{from}) edge{route} node {{${label}$}} (n{to});\n");
    }
    text + "\\end{tikzpicture}\n"
}

/// The states in a row if they form a chain, else round a circle, where no arrow runs through a third state.
fn places(machine: &Machine) -> Vec<(f64, f64)> {
    let (cells, count) = (grid(machine), machine.state_count() as f64);
    if cells.iter().all(|&(_, row)| row == 0) {
        return cells.iter().map(|&(column, _)| (column as f64, 0.0)).collect();
    }
    let radius = 0.6 / (PI / count).sin();
    let rounded = |length: f64| (length * 100.0).round() / 100.0 + 0.0;
    let angles = machine.ids().map(|id| 2.0 * PI * id.index() as f64 / count);
    angles.map(|angle| (rounded(-radius * angle.cos()), rounded(-radius * angle.sin()))).collect()
}

/// Plain text as it stands in LaTeX's maths mode.
pub fn latex(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match (c, command(c)) {
            (_, Some(name)) => out.extend(["{\\", name, "}"]),
            ('{' | '}' | '#' | '$' | '%' | '&' | '_', _) => out.extend(['\\', c]),
            ('₀'..='₉', _) => out += &format!("{{}}_{}", c as u32 - '₀' as u32),
            ('^', _) => out += "\\hat{}",
            (c, _) if c.is_control() => out.push(' '),
            (c, _) if c.is_ascii() => out.push(c),
            (c, _) => out += &format!("\\mbox{{{c}}}"),
        }
    }
    out
}

fn command(sign: char) -> Option<&'static str> {
    Some(match sign {
        '\\' => "backslash",
        '~' => "sim",
        'ε' => "varepsilon",
        'ϵ' => "epsilon",
        'λ' => "lambda",
        'Λ' => "Lambda",
        'δ' => "delta",
        'Σ' => "Sigma",
        '∅' => "emptyset",
        '∪' => "cup",
        '∩' => "cap",
        '∖' => "setminus",
        '¬' => "neg",
        '→' => "to",
        '⇒' => "Rightarrow",
        '∈' => "in",
        '×' => "times",
        '≡' => "equiv",
        '·' => "cdot",
        '…' => "ldots",
        _ => return None,
    })
}
