//! DOT's grammar, and its rules for which attributes reach which node or edge.

use hashbrown::HashMap;

use crate::budget::{Budget, deeper};
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::drawn::graph::several_automata;
use crate::notation::drawn::scan::{Scanner, unfenced};

/// The attributes that bear on meaning, in the order of [`KEYS`].
#[derive(Clone, Copy)]
pub(super) enum Key {
    Texlbl,
    Label,
    Xlabel,
    Taillabel,
    Headlabel,
    Shape,
    Style,
    Color,
    Peripheries,
    Penwidth,
    Width,
    Dir,
    Fontname,
    Pos,
    /// Tells apart the edges between two nodes.
    Name,
}

const KEYS: &str =
    "texlbl label xlabel taillabel headlabel shape style color peripheries penwidth width dir fontname pos key";

/// A name or value as it is written: bare, in `<>`, or as quoted strings joined by `+`.
#[derive(Clone, Copy)]
pub(super) struct Id<'a>(&'a str);

impl<'a> Id<'a> {
    pub fn is_html(self) -> bool {
        self.0.starts_with('<')
    }

    pub fn text(self) -> String {
        if self.is_html() {
            return self.0[1..self.0.len() - 1].to_owned();
        }
        let (mut scanner, mut text) = (Scanner::new(self.0, self.0, COMMENTS), String::new());
        while let Ok(Some(part)) = scanner.quoted('"') {
            text += &part.replace("\\\"", "\"").replace("\\\n", "");
            scanner.eat("+");
        }
        text + scanner.rest
    }

    pub fn source(self) -> &'a str {
        self.0
    }

    fn is(self, keyword: &str) -> bool {
        self.0.eq_ignore_ascii_case(keyword)
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Attributes<'a>([Option<Id<'a>>; Key::Name as usize + 1]);

impl<'a> Attributes<'a> {
    pub fn get(&self, key: Key) -> Option<Id<'a>> {
        self.0[key as usize]
    }

    /// A short value in lower case; empty if it is not set.
    pub fn word(&self, key: Key) -> String {
        self.get(key).filter(|id| id.0.len() < 100).map(|id| id.text().trim().to_lowercase()).unwrap_or_default()
    }

    fn update(&mut self, newer: &Self) {
        self.0.iter_mut().zip(newer.0).for_each(|(old, new)| *old = new.or(*old));
    }
}

pub(super) struct Node<'a> {
    pub name: String,
    pub attributes: Attributes<'a>,
    pub cluster: Option<usize>,
    pub span: Span,
}

pub(super) struct Edge<'a> {
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes<'a>,
    pub span: Span,
}

#[derive(Default)]
pub(super) struct Source<'a> {
    pub nodes: Vec<Node<'a>>,
    pub edges: Vec<Edge<'a>>,
}

/// What a pair of braces passes on to the nodes and edges that are created within it.
#[derive(Clone, Copy, Default)]
struct Scope<'a> {
    node: Attributes<'a>,
    edge: Attributes<'a>,
    cluster: Option<usize>,
    depth: usize,
    /// Its place in [`Parser::subgraphs`].
    subgraph: usize,
}

/// What a subgraph has gathered so far. It goes on from there when it is opened again.
#[derive(Default)]
struct Subgraph<'a> {
    node: Attributes<'a>,
    edge: Attributes<'a>,
    nodes: Vec<usize>,
}

struct Parser<'a, 'b> {
    scanner: Scanner<'a>,
    budget: &'b mut Budget,
    source: Source<'a>,
    names: HashMap<String, usize>,
    subgraphs: Vec<Subgraph<'a>>,
    /// By the subgraph around each, and its own name.
    subgraph_names: HashMap<(usize, String), usize>,
    /// Whether there is at most one edge between two nodes.
    is_strict: bool,
    /// The edges that a later statement may change, by their ends and their `key`.
    known_edges: HashMap<(usize, usize, String), usize>,
}

/// About twice the bytes of a node or an edge. It is no `size_of`, since work has to count the same on every machine.
const PART_COST: usize = 550;

const COMMENTS: &[&str] = &["//", "/*", "#"];

fn id<'a>(scanner: &mut Scanner<'a>) -> Result<Option<Id<'a>>, Diagnostic> {
    scanner.peek();
    let start = scanner.rest;
    if scanner.quoted('"')?.is_some() {
        while scanner.rest.trim_start().starts_with('+') && scanner.eat("+") {
            scanner.quoted('"')?.ok_or_else(|| scanner.expected("a text in quotes"))?;
        }
    } else if scanner.group('<', '>')?.is_none() {
        let is_negative = matches!(start.as_bytes(), [b'-', b'0'..=b'9' | b'.', ..]);
        scanner.take(is_negative.into());
        scanner.take_while(|sign| {
            sign.is_alphanumeric() || "_.".contains(sign) || !sign.is_ascii() && !sign.is_whitespace()
        });
    }
    let written = &start[..start.len() - scanner.rest.len()];
    Ok((!written.is_empty()).then_some(Id(written)))
}

/// Reads up to the opening brace, and gives the keyword and whether the graph is strict.
fn heading<'a>(scanner: &mut Scanner<'a>) -> Option<(Id<'a>, bool)> {
    let mut word = || Id(scanner.take_while(|sign| sign.is_ascii_alphabetic()));
    let first = word();
    let keyword = if first.is("strict") { word() } else { first };
    if !keyword.is("digraph") && !keyword.is("graph") {
        return None;
    }
    id(scanner).ok()?;
    Some((keyword, first.is("strict")))
}

pub(super) fn recognises(text: &str) -> bool {
    let mut scanner = Scanner::new(text, unfenced(text), COMMENTS);
    heading(&mut scanner).is_some_and(|(keyword, _)| keyword.is("digraph") || scanner.eat("{"))
}

/// Reads a whole graph, which is `part` of `text`.
pub(super) fn parse<'a>(text: &'a str, part: &'a str, budget: &mut Budget) -> Result<Source<'a>, Diagnostic> {
    let mut scanner = Scanner::new(text, part, COMMENTS);
    let (keyword, is_strict) = heading(&mut scanner).ok_or_else(|| scanner.expected("`digraph`"))?;
    if keyword.is("graph") {
        let error = Diagnostic::unsupported("the edges of a `graph` have no direction").at(scanner.span(keyword.0));
        return Err(error.help("write `digraph`, and `->` for each edge"));
    }
    let (source, names, subgraph_names, known_edges) = Default::default();
    let subgraphs = vec![Subgraph::default()];
    let mut parser = Parser { scanner, budget, source, names, subgraphs, subgraph_names, is_strict, known_edges };
    parser.block(Scope::default())?;
    parser.scanner.eat(";");
    let after = parser.scanner.here();
    match parser.scanner.peek() {
        None => Ok(parser.source),
        Some(_) if recognises(parser.scanner.rest) => Err(several_automata(after)),
        Some(_) => Err(parser.scanner.expected("nothing after the graph")),
    }
}

impl<'a> Parser<'a, '_> {
    fn id(&mut self, what: &str) -> Result<Id<'a>, Diagnostic> {
        id(&mut self.scanner)?.ok_or_else(|| self.scanner.expected(what))
    }

    /// Reads statements in braces, and gives the nodes that they mention.
    fn block(&mut self, mut scope: Scope<'a>) -> Result<Vec<usize>, Diagnostic> {
        scope.depth += 1;
        self.budget.limits().allow_depth(scope.depth)?;
        self.scanner.expect("{")?;
        let own = &mut self.subgraphs[scope.subgraph];
        scope.node.update(&own.node);
        scope.edge.update(&own.edge);
        let mut mentioned = std::mem::take(&mut own.nodes);
        while !self.scanner.eat("}") {
            if !self.scanner.eat(";") {
                deeper(|| self.statement(&mut scope, &mut mentioned))?;
            }
        }
        self.budget.spend(16 * mentioned.len())?;
        mentioned.sort_unstable();
        mentioned.dedup();
        self.subgraphs[scope.subgraph].nodes.clone_from(&mentioned);
        Ok(mentioned)
    }

    fn statement(&mut self, scope: &mut Scope<'a>, mentioned: &mut Vec<usize>) -> Result<(), Diagnostic> {
        let (start, before) = (self.scanner.here(), self.scanner);
        match id(&mut self.scanner)? {
            Some(word) if word.is("node") || word.is("edge") => {
                let (newer, own) = (self.attributes()?, &mut self.subgraphs[scope.subgraph]);
                let defaults =
                    if word.is("node") { [&mut scope.node, &mut own.node] } else { [&mut scope.edge, &mut own.edge] };
                defaults.into_iter().for_each(|defaults| defaults.update(&newer));
                return Ok(());
            }
            Some(word) if word.is("graph") => return self.attributes().map(drop),
            Some(_) if self.scanner.eat("=") => return self.id("a value").map(drop),
            _ => self.scanner = before,
        }
        let mut ends = vec![self.ends(scope)?];
        while self.scanner.eat("->") {
            ends.push(self.ends(scope)?);
        }
        let attributes = self.attributes()?;
        mentioned.extend(ends.iter().flat_map(|(nodes, _)| nodes));
        // Graphviz ignores attributes that follow a pair of braces.
        if let [(nodes, false)] = &ends[..] {
            nodes.iter().for_each(|&node| self.source.nodes[node].attributes.update(&attributes));
        }
        let span = self.scanner.since(start);
        for pair in ends.windows(2) {
            for &from in &pair[0].0 {
                pair[1].0.iter().try_for_each(|&to| self.connect(Edge { from, to, attributes, span }, scope))?;
            }
        }
        Ok(())
    }

    fn connect(&mut self, edge: Edge<'a>, scope: &Scope<'a>) -> Result<(), Diagnostic> {
        self.budget.spend(PART_COST)?;
        let edges = &mut self.source.edges;
        let key = if self.is_strict { Some(String::new()) } else { edge.attributes.get(Key::Name).map(Id::text) };
        self.budget.spend(key.as_ref().map_or(0, String::len))?;
        let at =
            key.map_or(edges.len(), |key| *self.known_edges.entry((edge.from, edge.to, key)).or_insert(edges.len()));
        if at == edges.len() {
            edges.push(Edge { attributes: scope.edge, ..edge });
        }
        edges[at].attributes.update(&edge.attributes);
        Ok(())
    }

    /// The nodes on one side of an arrow, and whether they stand in braces.
    fn ends(&mut self, scope: &Scope<'a>) -> Result<(Vec<usize>, bool), Diagnostic> {
        if self.scanner.peek() == Some('{') {
            let subgraph = self.subgraph(scope, None)?;
            return Ok((self.block(Scope { subgraph, ..*scope })?, true));
        }
        let mut name = self.id("a node's name or `}`")?;
        if name.is("subgraph") {
            let name = id(&mut self.scanner)?.map(Id::text);
            let is_cluster = name.as_ref().is_some_and(|name| name.starts_with("cluster"));
            let subgraph = self.subgraph(scope, name)?;
            let cluster = scope.cluster.or(is_cluster.then_some(subgraph));
            return Ok((self.block(Scope { cluster, subgraph, ..*scope })?, true));
        }
        let mut nodes = Vec::new();
        loop {
            nodes.push(self.node(name, scope)?);
            while self.scanner.eat(":") {
                self.id("a port")?;
            }
            if !self.scanner.eat(",") {
                return Ok((nodes, false));
            }
            name = self.id("a node's name")?;
        }
    }

    fn subgraph(&mut self, scope: &Scope<'a>, name: Option<String>) -> Result<usize, Diagnostic> {
        let next = self.subgraphs.len();
        let at = name.map_or(next, |name| *self.subgraph_names.entry((scope.subgraph, name)).or_insert(next));
        if at == next {
            self.budget.spend(2 * PART_COST)?;
            self.subgraphs.push(Subgraph::default());
        }
        Ok(at)
    }

    fn node(&mut self, name: Id, scope: &Scope<'a>) -> Result<usize, Diagnostic> {
        let (nodes, span) = (&mut self.source.nodes, self.scanner.span(name.0));
        let at = *self.names.entry(name.text()).or_insert(nodes.len());
        if at == nodes.len() {
            self.budget.spend(PART_COST)?;
            nodes.push(Node { name: name.text(), attributes: scope.node, cluster: None, span });
        }
        nodes[at].cluster = nodes[at].cluster.or(scope.cluster);
        Ok(at)
    }

    fn attributes(&mut self) -> Result<Attributes<'a>, Diagnostic> {
        let mut attributes = Attributes::default();
        while self.scanner.eat("[") {
            while !self.scanner.eat("]") {
                let key = self.id("an attribute or `]`")?.text();
                self.scanner.expect("=")?;
                let value = self.id("a value")?;
                if let Some(at) = KEYS.split(' ').position(|known| known == key) {
                    attributes.0[at] = Some(value);
                }
                self.scanner.take_while(|sign| sign == ',' || sign == ';');
            }
        }
        Ok(attributes)
    }
}
