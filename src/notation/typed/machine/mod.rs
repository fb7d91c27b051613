//! Automata and transducers, as edge lists or tables.

mod builder;
mod edges;
mod grid;
mod heading;
mod marks;
mod moves;
mod table;
#[cfg(test)]
mod tests;

pub use edges::{is_edge_list, read_edges};
pub use grid::Grid;
pub use table::read_table;
