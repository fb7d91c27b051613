//! Ways to a DFA, and to the minimal one.

pub mod classes;
pub mod fast;
pub mod implication;
pub mod indexing;
pub mod merge;
pub mod rows;
pub mod subset;
