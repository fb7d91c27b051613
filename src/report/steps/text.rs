//! Steps for a terminal.

use crate::derivation::{Block, Derivation};
use crate::notation::write::{aligned, sketch};

pub fn render(derivation: &Derivation) -> String {
    let indented = |text: &str| text.lines().flat_map(|line| ["    ", line, "\n"]).collect::<String>();
    let mut out = format!("{}\n", derivation.title);
    for (step, number) in derivation.steps.iter().zip(1..) {
        out += &format!("\n{number}. {}\n", step.title);
        for block in &step.blocks {
            out += &match block {
                Block::Sentence(sentence) => format!("{sentence}\n"),
                Block::Table(rows) => indented(&aligned(rows)),
                Block::Formulas(lines) => indented(&lines.join("\n")),
                Block::Machine(machine, outputs) => indented(&sketch(machine, outputs.as_ref())),
                Block::Listing(text) => text.clone(),
            };
        }
    }
    out
}
