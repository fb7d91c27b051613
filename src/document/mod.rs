//! Any container as one list of blocks. Nothing here knows of automata or of problems.
#![expect(dead_code, reason = "the front ends are not connected yet")]

mod block;
mod pasted;
pub mod typst;
mod writer;

pub use block::{Block, Element};
