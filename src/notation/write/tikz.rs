//! An automaton or transducer as a picture for TikZ's `automata` library.

use super::names::Drawing;
use super::picture::{arrows, caption, grid};

pub fn write(drawing: &Drawing) -> String {
    let (machine, places, arrows) = (drawing.machine, grid(drawing.machine), arrows(drawing));
    let caption = |id| caption(drawing, id);
    // In millimetres: wide enough for the longest name and an arrow.
    let pitch = 20 + 2 * machine.ids().map(|id| caption(id).chars().count()).max().unwrap_or(0).min(20);
    let mut text = "% needs \\usetikzlibrary{automata}\n".to_owned();
    text += &format!("\\begin{{tikzpicture}}[->, auto, initial text=, x={pitch}mm, y=-{pitch}mm]\n");
    for (id, (column, row)) in machine.ids().zip(&places) {
        let initial = if machine.state(id).start { ", initial" } else { "" };
        let accepting = if machine.state(id).accepting { ", accepting" } else { "" };
        let (at, name) = (id.index(), latex(&caption(id)));
        text += &format!("  \\node[state{initial}{accepting}] (n{at}) at ({column}, {row}) {{${name}$}};\n");
    }
    for (&(from, to), labels) in &arrows {
        let (here, there) = (places[from.index()], places[to.index()]);
        let route = match here.0.abs_diff(there.0).max(here.1.abs_diff(there.1)) {
            0 => "[loop above]",
            1 if !arrows.contains_key(&(to, from)) => "",
            1 => "[bend left=15]",
            _ => "[bend left=35]",
        };
        let (from, to, label) = (from.index(), to.index(), latex(labels));
        text += &format!("  \\path (n{from}) edge{route} node {{${label}$}} (n{to});\n");
    }
    text + "\\end{tikzpicture}\n"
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
