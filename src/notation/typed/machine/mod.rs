//! Automata and transducers, as edge lists or tables.

mod builder;
mod doubts;
mod edges;
mod grid;
mod heading;
mod labels;
mod lookalikes;
mod marks;
mod moves;
mod sets;
mod shape;
mod table;
#[cfg(test)]
mod tests;
mod words;

pub use edges::read_edges;
pub use grid::Grid;
pub use shape::{is_edge_list, marks_state, stray_row};
pub use table::read_table;
pub use words::call;
