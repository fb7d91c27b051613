//! Ways to a nondeterministic automaton.

pub mod closure;
pub mod direct;
pub mod fragment;
pub mod glushkov;
pub mod thompson;
