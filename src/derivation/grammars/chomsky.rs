//! A grammar's place in the Chomsky hierarchy.

use crate::grammar::{Grammar, Item, Side};

/// The highest type whose shape all the rules have. The language itself may be of a higher one.
///
/// Type 3 is right- or left-linear, 2 context-free, and 1 non-contracting: no right side is shorter than its
/// left side, but for `S → ε` where the start symbol stands on no right side.
pub fn chomsky_type(grammar: &Grammar) -> u8 {
    if grammar.is_linear(Side::Right) || grammar.is_linear(Side::Left) {
        3
    } else if grammar.context_rules().is_empty() {
        2
    } else {
        let grows = grammar.context_rules().iter().all(|rule| rule.left.len() <= rule.right.len());
        u8::from(grows && is_epsilon_free(grammar))
    }
}

/// Whether there is no ε-rule, but for a start symbol that stands on no right side.
pub fn is_epsilon_free(grammar: &Grammar) -> bool {
    let rights = grammar.rules().iter().map(|rule| &rule.right);
    let mut rights = rights.chain(grammar.context_rules().iter().map(|rule| &rule.right));
    let start_is_used = rights.any(|right| right.contains(&Item::Nonterminal(grammar.start())));
    grammar.rules().iter().all(|rule| !rule.right.is_empty() || rule.left == grammar.start() && !start_is_used)
}
