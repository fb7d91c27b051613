//! Files saved by tools: JFLAP, drawings, and the data files of simulators.

mod data;
mod dot;
mod drawio;
mod figure;
mod finite;
mod foreign;
mod graph;
mod jflap;
mod mermaid;
mod scan;
mod tags;
mod tikz;

pub use self::figure::read_figure;
use super::Format;
use super::draft::Draft;
use crate::automata::{Point, StateId};
use crate::diagnostic::{Diagnostic, Span};

/// Formats that may quote others come first.
pub(super) const FORMATS: &[Format] = &[
    foreign::FORMAT,
    drawio::FORMAT,
    jflap::FORMAT,
    data::JSON,
    dot::FORMAT,
    mermaid::FLOWCHART,
    mermaid::STATES,
    mermaid::PLANTUML,
    finite::FORMAT,
    tikz::FORMAT,
    data::DOTY,
    data::MATA,
    data::GAMBATOOLS,
    data::ATT,
];

impl Draft {
    /// Adds a state, even if another has the same name.
    fn fresh(&mut self, name: &str, span: Span) -> StateId {
        let count = self.machine().state_count();
        let id = self.state(name, span);
        if id.index() == count {
            return id;
        }
        // No text holds a zero byte, so this key is new.
        let id = self.state(&format!("\0{count}"), span);
        self.rename(id, name);
        id
    }
}

fn point(x: Option<f32>, y: Option<f32>) -> Option<Point> {
    Some(Point { x: x.filter(|x| x.is_finite())?, y: y.filter(|y| y.is_finite())? })
}

/// The refusal of something that is sound, but no regex, grammar or finite-state machine.
fn other_model(what: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::unsupported(format!("this file contains {what}")).at(span);
    error.help("regrade reads finite automata, regexes, grammars, and Mealy and Moore machines")
}

#[cfg(test)]
mod any_text;
#[cfg(test)]
mod tests;
