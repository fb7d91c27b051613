//! Grades regexes, grammars and finite automata by proof, with counterexamples.

mod automata;
mod budget;
mod derivation;
mod diagnostic;
mod diagram;
mod feedback;
mod grammar;
mod language;
mod notation;
mod regex;
mod report;
mod submissions;
