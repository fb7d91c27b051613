//! Steps as Markdown, with pipe tables.

use crate::derivation::{Block, Derivation};
use crate::notation::write::sketch;

pub fn render(derivation: &Derivation) -> String {
    let mut out = format!("# {}\n", escaped(&derivation.title));
    for (step, number) in derivation.steps.iter().zip(1..) {
        out += &format!("\n## {number}. {}\n", escaped(&step.title));
        for block in &step.blocks {
            out.push('\n');
            out += &match block {
                Block::Sentence(sentence) => escaped(sentence) + "\n",
                Block::Table(rows) => table(rows),
                Block::Formulas(lines) => fenced(&lines.join("\n")),
                Block::Machine(machine, outputs) => fenced(&sketch(machine, outputs.as_ref())),
                Block::Listing(text) => fenced(text),
            };
        }
    }
    out
}

fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        out.extend("\\`*_[]<>|&#~$".contains(c).then_some('\\'));
        out.push(if c.is_control() { ' ' } else { c });
    }
    out
}

/// A code block whose fence is longer than any run of backticks in it.
fn fenced(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}\n{}\n{fence}\n", text.trim_end())
}

fn table(rows: &[Vec<String>]) -> String {
    let mut out = String::new();
    for (at, row) in rows.iter().enumerate() {
        out.extend(row.iter().map(|cell| format!("| {} ", escaped(cell))));
        out += "|\n";
        if at == 0 {
            out += &("|---".repeat(row.len()) + "|\n");
        }
    }
    out
}
