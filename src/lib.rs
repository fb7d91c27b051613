//! Grades regexes, grammars and finite automata by proof, with counterexamples.

mod assignment;
mod automata;
mod budget;
mod cli;
mod derivation;
mod diagnostic;
mod diagram;
mod error;
mod feedback;
mod grading;
mod grammar;
mod language;
mod notation;
mod regex;
mod report;
mod submissions;

pub use cli::run_command_line;
