//! Automata saved by drawing tools.
