//! Drawings by Typst's package `finite`. Where its table and its picture differ, the picture is read.

mod canvas;
mod table;

use hashbrown::HashMap;
use typst_syntax::ast::{self, AstNode, DictItem, Expr};
use typst_syntax::{SyntaxKind, SyntaxNode};

use super::graph::{Graph, Node, Outline, several_automata};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::document::typst::{Source, Tree, callee};
use crate::language::Object;
use crate::notation::{Format, Reader, Syntax};

pub(super) const FORMAT: Format = Format { syntax: Syntax::Finite, recognises, read };

fn recognises(text: &str) -> bool {
    let Some(code) = text.trim_start().strip_prefix('#') else { return false };
    let first = code.split([' ', '(', '\n']).next().unwrap_or(code);
    matches!(first.rsplit('.').next(), Some("let" | "import" | "automaton" | "canvas"))
        && (code.contains("automaton(") || code.contains("canvas(") && code.contains("state("))
}

fn read(reader: &mut Reader, text: &str) -> Result<Object, Diagnostic> {
    let source = Source::parse(text, reader.budget)?;
    let tree = source.tree(reader.budget)?;
    let mut drawing = Drawing { tree: &tree, reader, graph: Graph::default(), places: HashMap::new() };
    let call = drawing.only_call()?;
    match callee(call) {
        "automaton" => drawing.read_automaton(call)?,
        "canvas" => drawing.read_canvas(call)?,
        _ => return Err(drawing.unreadable(call.to_untyped())),
    }
    drawing.graph.finish(reader, "mark it with `initial`")
}

/// The entries of a dictionary, or the named arguments of a call.
#[derive(Default)]
struct Entries<'a> {
    in_order: Vec<(String, &'a SyntaxNode)>,
    by_key: HashMap<String, &'a SyntaxNode>,
}

impl<'a> Entries<'a> {
    fn get(&self, key: &str) -> Option<&'a SyntaxNode> {
        self.by_key.get(key).copied()
    }
}

struct Drawing<'a, 'r, 'o> {
    tree: &'r Tree<'a>,
    reader: &'r mut Reader<'o>,
    graph: Graph,
    places: HashMap<String, usize>,
}

impl<'a> Drawing<'a, '_, '_> {
    fn only_call(&self) -> Result<ast::FuncCall<'a>, Diagnostic> {
        let mut faulty = self.tree.root;
        while let Some(child) = faulty.children().find(|child| child.diagnosis().errors) {
            faulty = child;
        }
        if let Some(error) = faulty.errors_and_warnings().0.first() {
            let error = Diagnostic::unsupported(format!("Typst has an error here: {}", error.message));
            return Err(error.at(self.tree.span(faulty)).help("hand in a file that compiles"));
        }
        let mut calls = self.tree.root.children().filter(|node| prints(node));
        let first = calls.next().unwrap_or(self.tree.root);
        match calls.next() {
            Some(second) if second.is::<ast::FuncCall>() => Err(several_automata(self.tree.span(second))),
            Some(other) => Err(self.unreadable(other)),
            None => self.call_of_package(first),
        }
    }

    /// A function that the text defines itself may draw anything.
    fn call_of_package(&self, node: &'a SyntaxNode) -> Result<ast::FuncCall<'a>, Diagnostic> {
        let is_imported = |call: &ast::FuncCall| self.tree.binding(call.callee().to_untyped()).is_none();
        node.cast().filter(is_imported).ok_or_else(|| self.unreadable(node))
    }

    fn unreadable(&self, node: &SyntaxNode) -> Diagnostic {
        let error =
            Diagnostic::unsupported(format!("{} cannot be read in an automaton", quoted(self.tree.source(node))));
        error.at(self.tree.span(node)).help("write the states, transitions and labels out")
    }

    fn value(&mut self, node: &'a SyntaxNode) -> Result<Expr<'a>, Diagnostic> {
        Ok(self.tree.value(node, self.reader.budget)?)
    }

    fn string(&mut self, node: &'a SyntaxNode) -> Result<String, Diagnostic> {
        match self.value(node)? {
            Expr::Str(text) => Ok(text.get().into()),
            _ => Err(self.unreadable(node)),
        }
    }

    /// The items of an array. Any other value is one item, and `none` is none.
    fn items(&mut self, node: &'a SyntaxNode) -> Result<Vec<&'a SyntaxNode>, Diagnostic> {
        Ok(match self.value(node)? {
            Expr::Array(array) => array.items().map(AstNode::to_untyped).collect(),
            Expr::None(_) if node.is::<Expr>() => Vec::new(),
            _ => vec![node],
        })
    }

    /// The entries of a dictionary. `()` and `none` have none, nor has a missing value.
    fn entries(&mut self, node: Option<&'a SyntaxNode>) -> Result<Entries<'a>, Diagnostic> {
        let Some(node) = node else { return Ok(Entries::default()) };
        match self.value(node)? {
            Expr::Dict(dictionary) => self.collect(dictionary.items().map(AstNode::to_untyped)),
            _ if self.items(node)?.is_empty() => Ok(Entries::default()),
            _ => Err(self.unreadable(node)),
        }
    }

    /// The named arguments of a call.
    fn options(&mut self, call: ast::FuncCall<'a>) -> Result<Entries<'a>, Diagnostic> {
        self.collect(call.args().items().filter(|arg| !matches!(arg, ast::Arg::Pos(_))).map(AstNode::to_untyped))
    }

    fn collect(&mut self, pairs: impl Iterator<Item = &'a SyntaxNode>) -> Result<Entries<'a>, Diagnostic> {
        let mut entries = Entries::default();
        for pair in pairs {
            let (key, value) = match pair.cast() {
                Some(DictItem::Named(named)) => (named.name().as_str().to_owned(), named.expr().to_untyped()),
                Some(DictItem::Keyed(keyed)) => (self.string(keyed.key().to_untyped())?, keyed.expr().to_untyped()),
                _ => return Err(self.unreadable(pair)),
            };
            self.reader.budget.spend(200 + 2 * key.len())?;
            entries.by_key.insert(key.clone(), value);
            entries.in_order.push((key, value));
        }
        Ok(entries)
    }

    /// The plain text that a value prints.
    fn shown(&mut self, node: &'a SyntaxNode) -> Result<String, Diagnostic> {
        let printed = self.tree.printed(node, self.reader.budget)?;
        self.reader.plain_lines(&printed)
    }

    /// The text of a label, which is content, or a dictionary that may have a `text`.
    fn label(&mut self, label: Option<&'a SyntaxNode>) -> Result<Option<String>, Diagnostic> {
        let text = match label.map(|node| self.value(node)).transpose()? {
            Some(Expr::Dict(_)) => self.entries(label)?.get("text"),
            Some(Expr::Auto(_)) => None,
            _ => label,
        };
        text.map(|text| self.shown(text)).transpose()
    }

    /// The label of a move that has no other: its inputs, each perhaps under another name.
    fn inputs(&mut self, inputs: &'a SyntaxNode, names: &Entries<'a>) -> Result<String, Diagnostic> {
        let mut shown = Vec::new();
        for input in self.items(inputs)? {
            let text = self.shown(input)?;
            shown.push(names.get(&text).map_or(Ok(text), |name| self.shown(name))?);
        }
        Ok(shown.join(","))
    }

    /// Finds or adds a state.
    fn state(&mut self, key: &str, place: &SyntaxNode) -> usize {
        let span = self.tree.span(place);
        let node = || Node { key: key.into(), text: key.into(), outline: Outline::State, span, ..Node::default() };
        *self.places.entry_ref(key).or_insert_with(|| self.graph.add(node()))
    }

    /// The state that a name refers to, which must have been drawn.
    fn known_state(&self, key: &str, place: &SyntaxNode) -> Result<usize, Diagnostic> {
        let error = || Diagnostic::unsupported(format!("no state is called {}", quoted(key))).at(self.tree.span(place));
        self.places.get(key).copied().ok_or_else(|| error().help("check its spelling"))
    }

    /// A state keeps its key for a name if its label cannot be read.
    fn name_state(&mut self, state: usize, label: Option<&'a SyntaxNode>) -> Result<(), Diagnostic> {
        match self.label(label) {
            Ok(Some(text)) => self.graph.nodes[state].text = text,
            Err(error) if error.code == Code::Limit => return Err(error),
            _ => {}
        }
        Ok(())
    }

    /// Follows the options `label`, `initial` and `final` of one state.
    fn style_state(&mut self, state: usize, style: &Entries<'a>) -> Result<(), Diagnostic> {
        self.refuse_invisible(style)?;
        self.name_state(state, style.get("label"))?;
        if let Some(initial) = style.get("initial") {
            self.graph.nodes[state].start = match self.value(initial)? {
                Expr::Bool(is_set) => is_set.get(),
                // These say how the start arrow looks.
                Expr::Str(_) | Expr::Dict(_) => true,
                Expr::Ident(side) if matches!(side.as_str(), "left" | "right" | "top" | "bottom") => true,
                _ => return Err(self.unreadable(initial)),
            };
        }
        if let Some(accepting) = style.get("final") {
            let Expr::Bool(is_set) = self.value(accepting)? else { return Err(self.unreadable(accepting)) };
            self.graph.nodes[state].accepting = is_set.get();
        }
        Ok(())
    }

    /// What has no stroke may be there only to hold something else in place.
    fn refuse_invisible(&self, style: &Entries<'a>) -> Result<(), Diagnostic> {
        style
            .get("stroke")
            .filter(|stroke| stroke.is::<ast::None>())
            .map_or(Ok(()), |stroke| Err(self.unreadable(stroke)))
    }
}

fn prints(node: &SyntaxNode) -> bool {
    use SyntaxKind::{Hash, LetBinding, ModuleImport, Semicolon};
    !node.kind().is_trivia() && !matches!(node.kind(), Hash | Semicolon | LetBinding | ModuleImport)
}

#[cfg(test)]
mod tests;
