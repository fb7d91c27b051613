//! Any container as one list of blocks. Nothing here knows of automata or of problems.
#![expect(dead_code, reason = "the front ends are not connected yet")]

mod block;
mod formatted;
mod pasted;
mod writer;

pub use block::{Block, Element};
