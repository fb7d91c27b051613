//! Random regexes over `{a, b}`, for property tests.

use proptest::collection::vec;
use proptest::prelude::*;

use super::{Node, NodeId, Regex};
use crate::automata::Symbol;
use crate::automata::testing::alphabet;
use crate::diagnostic::Span;

/// Regexes with every operator.
pub fn extended_regex() -> impl Strategy<Value = Regex> {
    with_operators(18)
}

/// Runs a random program for a stack machine, which yields a tree whatever the program is.
fn with_operators(operators: u8) -> impl Strategy<Value = Regex> {
    vec((0..operators, 0..3u32, 0..3u32), 1..14).prop_map(|program| {
        let mut regex = Regex::new(alphabet());
        let mut stack: Vec<NodeId> = Vec::new();
        for (operator, x, y) in program {
            let mut operand = |at: u32| {
                stack.pop().unwrap_or_else(|| regex.add(Node::Symbol(Symbol::new(at as usize % 2)), Span::default()))
            };
            let node = match operator {
                0..=3 => Node::Symbol(Symbol::new(operator as usize % 2)),
                4 => {
                    if x == 0 {
                        Node::Nothing
                    } else {
                        Node::Empty
                    }
                }
                5..=7 => Node::Concat(vec![operand(x), operand(y)]),
                8 | 9 => Node::Union(vec![operand(x), operand(y)]),
                10 | 11 => Node::star(operand(x)),
                12 => Node::Repeat { inner: operand(y), min: x, max: y.checked_sub(1).map(|more| x + more) },
                13 => Node::Any,
                14 => Node::Intersection(operand(x), operand(y)),
                15 => Node::Difference(operand(x), operand(y)),
                16 => Node::Complement(operand(x)),
                _ => Node::Reverse(operand(x)),
            };
            stack.push(regex.add(node, Span::default()));
        }
        let root = regex.add(Node::Concat(stack), Span::default());
        regex.set_root(root);
        regex
    })
}
