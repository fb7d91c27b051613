//! The textbook's constructions. Each records its working in one model, which knows no output format.

mod dfa;
mod expression;
mod grammars;
mod growth;
mod input;
mod machines;
#[cfg(feature = "cli")]
mod methods;
mod model;
mod nfa;
#[cfg(feature = "cli")]
mod operations;
mod parts;
#[cfg(test)]
mod tests;
mod transducers;

pub use dfa::classes::k_equivalence;
pub use grammars::automaton::linear_grammar;
pub use grammars::chomsky::chomsky_type;
#[cfg(feature = "cli")]
pub use methods::{Method, Target};
#[cfg(test)]
pub use model::Step;
pub use model::{Block, Derivation, Work};
#[cfg(feature = "cli")]
pub use operations::{Operation, Technique};
