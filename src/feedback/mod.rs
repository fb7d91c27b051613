//! What can be said of a wrong answer beyond its counterexamples.

pub mod credit;
pub mod extent;
pub mod repair;
pub mod why;
