//! Ways to a regex. All of them compute in one algebra, which simplifies as it goes.

mod algebra;
pub mod arden;
pub mod elimination;
mod graph;
pub mod kleene;
mod laws;
