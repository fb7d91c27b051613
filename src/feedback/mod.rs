//! What can be said of a wrong answer beyond its counterexamples.

pub mod credit;
pub mod extent;
pub mod repair;
#[cfg(test)]
mod testing;
pub mod why;
