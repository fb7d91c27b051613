//! Regular expressions as data.

mod display;
mod matcher;
#[cfg(test)]
pub mod testing;
mod to_nfa;

use crate::automata::{Alphabet, Symbol};
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::Span;

/// A place in one regex's arena.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct NodeId(u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One operator or operand. Children come earlier in the arena, and may be shared.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub enum Node {
    /// The empty set.
    Nothing,
    /// The empty word.
    Empty,
    Symbol(Symbol),
    /// `Σ`: any one symbol of the universe.
    Any,
    Concat(Vec<NodeId>),
    Union(Vec<NodeId>),
    /// Between `min` and `max` copies; star is `0` and no bound.
    Repeat {
        inner: NodeId,
        min: u32,
        max: Option<u32>,
    },
    Intersection(NodeId, NodeId),
    Difference(NodeId, NodeId),
    /// The words over the universe that the operand lacks.
    Complement(NodeId),
    Reverse(NodeId),
}

impl Node {
    pub fn star(inner: NodeId) -> Self {
        Node::Repeat { inner, min: 0, max: None }
    }

    pub fn operands(&self) -> impl Iterator<Item = NodeId> {
        let (listed, own): (&[NodeId], _) = match *self {
            Node::Nothing | Node::Empty | Node::Symbol(_) | Node::Any => (&[], [None, None]),
            Node::Concat(ref parts) | Node::Union(ref parts) => (parts, [None, None]),
            Node::Repeat { inner, .. } | Node::Complement(inner) | Node::Reverse(inner) => (&[], [Some(inner), None]),
            Node::Intersection(left, right) | Node::Difference(left, right) => (&[], [Some(left), Some(right)]),
        };
        listed.iter().copied().chain(own.into_iter().flatten())
    }

    /// Whether the operator lies outside the textbook's definition of a regex.
    fn is_extended(&self) -> bool {
        matches!(self, Node::Intersection(..) | Node::Difference(..) | Node::Complement(_) | Node::Reverse(_))
    }
}

/// A syntax tree in an arena, so that dropping it never recurses.
#[derive(Clone, Debug)]
pub struct Regex {
    alphabet: Alphabet,
    /// The symbols that `Σ` and `~` speak of: the given alphabet, without any strays.
    universe: Vec<Symbol>,
    nodes: Vec<(Node, Span)>,
    /// By node: the most operators on a way down from it.
    heights: Vec<u32>,
    root: NodeId,
}

impl Regex {
    /// Begins a regex whose universe is the whole alphabet. It is `∅` until a root is set.
    pub fn new(alphabet: Alphabet) -> Self {
        let mut nodes = Vec::with_capacity(32);
        nodes.push((Node::Nothing, Span::default()));
        Self { universe: alphabet.symbols().collect(), alphabet, nodes, heights: vec![0], root: NodeId(0) }
    }

    pub fn add(&mut self, node: Node, span: Span) -> NodeId {
        self.heights.push(node.operands().map(|operand| self.heights[operand.index()] + 1).max().unwrap_or(0));
        self.nodes.push((node, span));
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// Pays for the stack that a recursion through the tree needs.
    pub fn spend_on_depth(&self, budget: &mut Budget) -> Result<(), Exhausted> {
        const FRAME_COST: usize = 1024;
        // So much stack is there anyway.
        const FREE_LEVELS: u32 = 1000;
        budget.spend(FRAME_COST.saturating_mul(self.heights[self.root.index()].saturating_sub(FREE_LEVELS) as usize))
    }

    pub fn set_root(&mut self, root: NodeId) {
        self.root = root;
    }

    pub fn root(&self) -> NodeId {
        self.root
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()].0
    }

    pub fn span(&self, id: NodeId) -> Span {
        self.nodes[id.index()].1
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Where `&`, `\`, `~` or `^R` is used.
    pub fn extended_operators(&self) -> impl Iterator<Item = Span> {
        self.nodes.iter().filter(|(node, _)| node.is_extended()).map(|&(_, span)| span)
    }

    /// Moves to another alphabet, in which symbol `i` stands at `places[i]`.
    pub fn relabel(&mut self, alphabet: Alphabet, places: &[Symbol]) {
        for (node, _) in &mut self.nodes {
            if let Node::Symbol(symbol) = node {
                *symbol = places[symbol.index()];
            }
        }
        self.universe.iter_mut().for_each(|symbol| *symbol = places[symbol.index()]);
        self.alphabet = alphabet;
    }

    pub fn map_spans(&mut self, map: &dyn Fn(Span) -> Span) {
        self.nodes.iter_mut().for_each(|(_, span)| *span = map(*span));
    }
}
