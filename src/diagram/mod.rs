//! State diagrams as inline SVG: at the author's own positions where there are any, else laid out.

mod geometry;
mod lattice;
mod layout;
mod paint;
mod route;
mod shape;
mod stress;
#[cfg(test)]
mod tests;

use crate::automata::{Machine, Outputs, Point, StateId};
use shape::Sketch;

/// Beyond these a table is easier to read than a picture.
pub const MOST_STATES: usize = 25;
const MOST_ARROWS: usize = 75;
const MOST_MOVES: usize = 2_000;

/// What a diagram singles out. Moves go by their place in [`Machine::moves`].
#[derive(Clone, Debug, Default)]
pub struct Marks {
    pub states: Vec<StateId>,
    pub added: Vec<usize>,
    pub removed: Vec<usize>,
}

/// A drawing whose parts a page can find again.
///
/// The children of the groups `arrows` and `labels` go by arrow, those of `states` by state id.
#[derive(Clone, Debug)]
pub struct Diagram {
    pub svg: String,
    /// In pixels, at natural size.
    pub width: u32,
    /// The arrow that stands for each move. Moves between the same two states share one.
    pub arrow_of_move: Vec<usize>,
}

/// Draws a machine, unless it is too large. `id` must be unique in the page that holds the drawing.
pub fn svg(machine: &Machine, outputs: Option<&Outputs>, id: &str) -> Option<String> {
    draw(machine, outputs, &Marks::default(), id).map(|diagram| diagram.svg)
}

/// Where [`draw`] would put each state.
pub fn centres(machine: &Machine, outputs: Option<&Outputs>) -> Option<Vec<Point>> {
    let sketch = sketch(machine, outputs)?;
    let placed = layout::of(&sketch.shape);
    Some(machine.ids().map(|state| placed.0.centres[sketch.numbers[state.index()]] - placed.1.low).collect())
}

fn sketch<'a>(machine: &'a Machine, outputs: Option<&'a Outputs>) -> Option<Sketch<'a>> {
    let is_small = (1..=MOST_STATES).contains(&machine.state_count()) && machine.moves().len() <= MOST_MOVES;
    is_small.then(|| Sketch::of(machine, outputs)).filter(|sketch| sketch.shape.arrows.len() <= MOST_ARROWS)
}

/// As [`svg`], with some states and moves singled out.
pub fn draw(machine: &Machine, outputs: Option<&Outputs>, marks: &Marks, id: &str) -> Option<Diagram> {
    let sketch = sketch(machine, outputs)?;
    let placed = layout::of(&sketch.shape);
    let (svg, frame) = (paint::paint(&sketch, &placed, marks, id), placed.1);
    Some(Diagram { svg, width: (frame.high.x - frame.low.x) as u32, arrow_of_move: sketch.arrow_of_move })
}
