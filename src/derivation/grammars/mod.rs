//! Ways to a grammar, and from one.

pub mod automaton;
pub mod chomsky;
pub mod direct;
pub mod reduce;

use crate::automata::Symbol;
use crate::diagnostic::Span;
use crate::grammar::{Item, Nonterminal, Rule, Side};

/// `left → word next`, or `left → next word` on the left side.
fn linear_rule(left: Nonterminal, word: &[Symbol], next: Option<Nonterminal>, side: Side) -> Rule {
    let (word, next) = (word.iter().copied().map(Item::Terminal), next.map(Item::Nonterminal));
    let right = match side {
        Side::Right => word.chain(next).collect(),
        Side::Left => next.into_iter().chain(word).collect(),
    };
    Rule { left, right, span: Span::default() }
}
