//! What the parser's tree leaves out: where each node stands, and which `let` each name refers to.

use hashbrown::{HashMap, HashSet};
use typst_syntax::ast::{self, Arg, AstNode, BinOp, Expr, LetBindingKind, Pattern};
use typst_syntax::{SyntaxKind, SyntaxNode};

use super::Source;
use crate::budget::{Budget, Exhausted, deeper};
use crate::diagnostic::Span;

/// Nodes are told apart by where they are kept.
type Address = *const SyntaxNode;

/// A syntax tree no deeper than the limit on nesting.
pub struct Tree<'a> {
    pub root: &'a SyntaxNode,
    text: &'a str,
    line_ends: Vec<usize>,
    starts: HashMap<Address, usize>,
    /// The `let` of each use of a name.
    bindings: HashMap<Address, ast::LetBinding<'a>>,
    /// Each `let` that is used outside functions, loops and rules.
    used: HashSet<Address>,
}

impl Source<'_> {
    pub fn tree(&self, budget: &mut Budget) -> Result<Tree<'_>, Exhausted> {
        let (starts, bindings, used) = Default::default();
        let line_ends = memchr::memchr_iter(b'\n', self.text.as_bytes()).collect();
        let tree = Tree { root: &self.root, text: self.text, line_ends, starts, bindings, used };
        let mut survey = Survey { tree, budget, visible: HashMap::new(), hidden: Vec::new() };
        survey.visit(&self.root, Place { start: 0, depth: 0, is_use: true, is_followed: true })?;
        Ok(survey.tree)
    }
}

impl<'a> Tree<'a> {
    pub fn span(&self, node: &SyntaxNode) -> Span {
        self.starts.get(&(node as Address)).map(|&start| Span::new(start..start + node.len())).unwrap_or_default()
    }

    pub fn source(&self, node: &SyntaxNode) -> &'a str {
        &self.text[self.span(node).range()]
    }

    pub(super) fn line(&self, node: &SyntaxNode) -> u32 {
        let start = self.span(node).start();
        self.line_ends.partition_point(|&end| end < start) as u32 + 1
    }

    /// The `let` that a name refers to.
    pub fn binding(&self, name: &SyntaxNode) -> Option<ast::LetBinding<'a>> {
        self.bindings.get(&(name as Address)).copied()
    }

    /// What a name was bound to, or what brackets hold. Never the node itself, nor one that leads back to it.
    pub fn meaning(&self, node: &'a SyntaxNode) -> Option<&'a SyntaxNode> {
        let bound = || self.binding(node).filter(is_simple)?.init();
        node.cast().map(ast::Parenthesized::expr).or_else(bound).map(Expr::to_untyped)
    }

    /// The last of a chain of [`Tree::meaning`]s.
    pub fn value(&self, mut node: &'a SyntaxNode, budget: &mut Budget) -> Result<Expr<'a>, Exhausted> {
        while let Some(meaning) = self.meaning(node) {
            budget.spend(20)?;
            node = meaning;
        }
        budget.spend(20 + node.len())?;
        Ok(node.cast().unwrap_or_else(Expr::placeholder))
    }

    pub(super) fn is_used(&self, binding: &SyntaxNode) -> bool {
        self.used.contains(&(binding as Address))
    }

    /// Each `let` that a node needs, in the order of the source.
    pub(super) fn needs(&self, node: &'a SyntaxNode, budget: &mut Budget) -> Result<Vec<&'a SyntaxNode>, Exhausted> {
        let (mut needed, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![node]);
        while let Some(node) = pending.pop() {
            budget.spend(50 + node.leaf_text().len())?;
            pending.extend(node.children());
            let binding = self.binding(node).map(AstNode::to_untyped);
            if let Some(binding) = binding.filter(|&binding| seen.insert(binding as Address)) {
                needed.push(binding);
                pending.push(binding);
            }
        }
        needed.sort_by_key(|binding| self.span(binding));
        Ok(needed)
    }
}

/// The last name in what is called: `canvas` in `cetz.canvas(…)`.
pub fn callee<'a>(call: ast::FuncCall<'a>) -> &'a str {
    match call.callee() {
        Expr::Ident(name) => name.as_str(),
        Expr::FieldAccess(access) => access.field().as_str(),
        _ => "",
    }
}

pub fn named<'a>(args: ast::Args<'a>, name: &str) -> Option<&'a SyntaxNode> {
    args.items().find_map(|arg| match arg {
        Arg::Named(named) if named.name().as_str() == name => Some(named.expr().to_untyped()),
        _ => None,
    })
}

/// The arguments without a name, with any `..spread` among them.
pub fn positional<'a>(args: ast::Args<'a>) -> impl Iterator<Item = &'a SyntaxNode> {
    args.items().filter(|arg| !matches!(arg, Arg::Named(_))).map(Arg::to_untyped)
}

fn is_simple(binding: &ast::LetBinding) -> bool {
    matches!(binding.kind(), LetBindingKind::Normal(Pattern::Normal(_)))
}

/// The name whose value a node changes, as in `table.insert(…)` or `table.q0 = …`.
fn changed_name(node: &SyntaxNode) -> Option<&str> {
    let changes = match node.cast()? {
        Expr::Binary(binary) => matches!(binary.op(), BinOp::Assign | BinOp::AddAssign),
        Expr::FuncCall(call) => matches!(callee(call), "insert" | "push" | "pop" | "remove"),
        _ => false,
    };
    let leftmost = std::iter::successors(changes.then_some(node), |node| node.children().next()).last()?;
    Some(leftmost.leaf_text())
}

#[derive(Clone, Copy)]
struct Place {
    start: usize,
    depth: usize,
    /// Whether a name here stands for a value, and is no key or field.
    is_use: bool,
    /// Whether a reader that runs no code comes by here.
    is_followed: bool,
}

/// The one walk that fills a [`Tree`].
struct Survey<'a, 'b> {
    tree: Tree<'a>,
    budget: &'b mut Budget,
    visible: HashMap<&'a str, ast::LetBinding<'a>>,
    /// Each name that was bound, with what it meant before.
    hidden: Vec<(&'a str, Option<ast::LetBinding<'a>>)>,
}

impl<'a> Survey<'a, '_> {
    fn visit(&mut self, node: &'a SyntaxNode, place: Place) -> Result<(), Exhausted> {
        use SyntaxKind::{
            Closure, CodeBlock, Conditional, ContentBlock, FieldAccess, ForLoop, Ident, LetBinding, MathFieldAccess,
            MathIdent, Named, SetRule, ShowRule, WhileLoop,
        };
        self.budget.limits().allow_depth(place.depth)?;
        self.budget.spend(50 + place.depth)?;
        self.tree.starts.insert(node, place.start);
        let kind = node.kind();
        if matches!(kind, Ident | MathIdent)
            && place.is_use
            && let Some(&binding) = self.visible.get(node.leaf_text().as_str())
        {
            self.tree.bindings.insert(node, binding);
            self.tree.used.extend(place.is_followed.then_some(binding.to_untyped() as Address));
        }
        let needs_running = matches!(kind, Closure | Conditional | ForLoop | WhileLoop | ShowRule | SetRule);
        let (mut start, outer_names) = (place.start, self.hidden.len());
        for (at, child) in node.children().enumerate() {
            let is_use = match kind {
                Named => at > 0,
                FieldAccess | MathFieldAccess => at == 0,
                LetBinding => at + 1 == node.children().len(),
                _ => true,
            };
            let is_followed = place.is_followed && !needs_running;
            deeper(|| self.visit(child, Place { start, depth: place.depth + 1, is_use, is_followed }))?;
            start += child.len();
        }
        if matches!(kind, ContentBlock | CodeBlock) {
            self.leave_scope(outer_names);
        } else if let Some(binding) = node.cast::<ast::LetBinding>() {
            for name in binding.kind().bindings().into_iter().map(ast::Ident::as_str) {
                self.hidden.push((name, self.visible.insert(name, binding)));
            }
        } else if let Some(name) = changed_name(node) {
            self.visible.remove(name);
        }
        Ok(())
    }

    fn leave_scope(&mut self, outer_names: usize) {
        for (name, earlier) in self.hidden.drain(outer_names..).rev() {
            match earlier {
                Some(binding) => self.visible.insert(name, binding),
                None => self.visible.remove(name),
            };
        }
    }
}
