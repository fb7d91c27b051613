//! Flowcharts, in which `(((q)))` draws a double ring.

use hashbrown::HashSet;

use super::{Diagram, after_preamble, is_in_name};
use crate::diagnostic::Diagnostic;
use crate::language::Object;
use crate::notation::Reader;
use crate::notation::drawn::graph::{Arrow, undirected};
use crate::notation::drawn::scan::Scanner;

const DOUBLE_RING: &str = "(((";

/// The brackets around a node's text, longest first.
const SHAPES: [(&str, &str); 10] = [
    (DOUBLE_RING, ")))"),
    ("((", "))"),
    ("([", "])"),
    ("[[", "]]"),
    ("[(", ")]"),
    ("{{", "}}"),
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    (">", "]"),
];

/// What follows `flowchart LR` or `graph TD`.
pub fn body(text: &str) -> Option<&str> {
    let start = after_preamble(text);
    let rest = start.strip_prefix("flowchart").or_else(|| start.strip_prefix("graph"))?;
    let spaced = rest.trim_start_matches([' ', '\t']);
    let directed = ["LR", "RL", "TD", "TB", "BT"].iter().find_map(|direction| spaced.strip_prefix(direction));
    let body = directed.or(spaced.starts_with('\n').then_some(spaced))?;
    (body.starts_with([' ', '\t', '\n', ';']) && (directed.is_some() || body.contains("-->"))).then_some(body)
}

pub fn read(reader: &mut Reader, text: &str) -> Result<Object, Diagnostic> {
    let scanner = Scanner::new(text, body(text).unwrap_or_default(), &["%%"]);
    let (subgraphs, outer_clusters, faint) = Default::default();
    let mut chart = Flowchart { diagram: Diagram::new(reader, text), scanner, subgraphs, outer_clusters, faint };
    while chart.scanner.peek().is_some() {
        chart.statement()?;
    }
    chart.finish()
}

struct Flowchart<'t, 'r, 'o> {
    diagram: Diagram<'t, 'r, 'o>,
    scanner: Scanner<'t>,
    subgraphs: Vec<&'t str>,
    outer_clusters: Vec<Option<usize>>,
    /// The nodes and classes that are styled so as not to be seen.
    faint: HashSet<&'t str>,
}

enum Link {
    Forward(String),
    BothWays(String),
    Invisible,
}

impl<'t> Flowchart<'t, '_, '_> {
    fn statement(&mut self) -> Result<(), Diagnostic> {
        if self.scanner.eat(";") {
            return Ok(());
        }
        let mut ahead = self.scanner;
        let first = ahead.take_while(is_in_name);
        let keywords = ["class", "classDef", "style", "subgraph", "end", "direction", "linkStyle", "click", "accTitle"];
        if !keywords.contains(&first) {
            return self.chain();
        }
        let rest = ahead.take(ahead.rest.find([';', '\n']).unwrap_or(ahead.rest.len())).trim();
        self.scanner = ahead;
        let (name, style) = rest.split_once([' ', '[']).unwrap_or((rest, ""));
        match first {
            "class" => self.diagram.assign_class(rest)?,
            "classDef" | "style" if is_faint(style) => self.faint.extend(name.split(',')),
            "subgraph" => {
                self.outer_clusters.push(self.diagram.cluster.replace(self.subgraphs.len()));
                self.subgraphs.push(name);
            }
            "end" if rest.is_empty() => self.diagram.cluster = self.outer_clusters.pop().flatten(),
            _ if first == "end" || rest.contains("->") => return Err(self.diagram.unreadable(first)),
            _ => {}
        }
        Ok(())
    }

    /// Reads `p & q -->|a| r --> s`.
    fn chain(&mut self) -> Result<(), Diagnostic> {
        let mut start = self.scanner.here();
        let mut sources = self.nodes()?;
        while matches!(self.scanner.peek(), Some('-' | '=' | '<' | '~')) {
            let link = self.link()?;
            let next_start = self.scanner.here();
            let targets = self.nodes()?;
            let span = self.scanner.since(start);
            for (&from, &to) in sources.iter().flat_map(|from| targets.iter().map(move |to| (from, to))) {
                let Diagram { reader, graph, .. } = &mut self.diagram;
                reader.budget.spend(200 + span.range().len())?;
                match &link {
                    Link::Forward(label) => graph.arrows.push(Arrow { from, to, label: label.clone(), span }),
                    Link::BothWays(label) => {
                        graph.add_both_ways(reader, Arrow { from, to, label: label.clone(), span })
                    }
                    Link::Invisible => {}
                }
            }
            (sources, start) = (targets, next_start);
        }
        // Looking ahead has skipped the end of the line, if there was one.
        let last = self.scanner.since(start);
        let skipped = &self.diagram.text[last.end()..self.scanner.here().start()];
        let has_ended = skipped.contains('\n') || self.diagram.text[last.range()].contains("%%");
        if has_ended || matches!(self.scanner.peek(), None | Some(';')) { Ok(()) } else { Err(self.unreadable()) }
    }

    fn nodes(&mut self) -> Result<Vec<usize>, Diagnostic> {
        let mut nodes = vec![self.node()?];
        while self.scanner.eat("&") {
            nodes.push(self.node()?);
        }
        Ok(nodes)
    }

    fn node(&mut self) -> Result<usize, Diagnostic> {
        let key = self.scanner.take_while(is_in_name);
        if key.is_empty() {
            return Err(self.unreadable());
        }
        let at = self.diagram.node(key)?;
        if self.scanner.eat("@{") {
            let properties = self.until("}")?;
            self.take_properties(at, properties)?;
        } else if let Some(&(opening, closing)) = SHAPES.iter().find(|(opening, _)| self.scanner.eat(opening)) {
            let text = self.until(closing)?;
            self.diagram.graph.nodes[at].text = self.diagram.shown(text)?;
            self.take_shape(at, opening == DOUBLE_RING);
        }
        if self.scanner.eat(":::") {
            self.diagram.classes.push((key, self.scanner.take_while(is_in_name)));
        }
        Ok(at)
    }

    /// Reads what `q@{ shape: dbl-circ, label: "q" }` holds.
    fn take_properties(&mut self, at: usize, properties: &'t str) -> Result<(), Diagnostic> {
        for (key, value) in properties.split([',', '\n']).filter_map(|property| property.split_once(':')) {
            match (key.trim(), value.trim().trim_matches('"')) {
                ("label", text) => self.diagram.graph.nodes[at].text = self.diagram.shown(text)?,
                ("shape", "sm-circ" | "small-circle" | "start" | "f-circ" | "filled-circle" | "junction") => {
                    self.diagram.graph.nodes[at].text.clear();
                }
                ("shape", shape) => {
                    self.take_shape(
                        at,
                        ["dbl-circ", "double-circle", "fr-circ", "framed-circle", "stop"].contains(&shape),
                    );
                }
                _ => return Err(self.diagram.unreadable(key.trim())),
            }
        }
        Ok(())
    }

    /// The last shape that a node is given is the one that Mermaid draws.
    fn take_shape(&mut self, at: usize, is_double: bool) {
        let node = &mut self.diagram.graph.nodes[at];
        if std::mem::replace(&mut node.accepting, is_double) && !is_double {
            let doubt = Diagnostic::guess("this node loses its double ring to a later shape").at(node.span);
            self.diagram.reader.report(doubt.help("give each node its shape once"));
        }
    }

    /// Reads `-->`, `-->|a|` or `-- a -->`, which may also be thick, dotted or longer.
    fn link(&mut self) -> Result<Link, Diagnostic> {
        let start = self.scanner.here();
        if !self.scanner.take_while(|sign| sign == '~').is_empty() {
            return Ok(Link::Invisible);
        }
        let is_shaft = |sign| matches!(sign, '-' | '=' | '.');
        let points_back = self.scanner.eat("<");
        let mut label = match self.scanner.take_while(is_shaft) {
            "-." if !self.scanner.rest.starts_with('>') => self.until(".-")?,
            shaft @ ("--" | "==") if !self.scanner.rest.starts_with('>') => self.until(shaft)?,
            _ => "",
        };
        self.scanner.rest = self.scanner.rest.trim_start_matches(is_shaft);
        if !self.scanner.eat(">") {
            return Err(undirected(self.scanner.since(start)));
        }
        if label.is_empty() && self.scanner.eat("|") {
            label = self.until("|")?;
        }
        self.diagram.shown(label).map(if points_back { Link::BothWays } else { Link::Forward })
    }

    /// The text before `closing`, which quotes may hide. Only quotes and properties span lines.
    fn until(&mut self, closing: &str) -> Result<&'t str, Diagnostic> {
        let rest = self.scanner.rest;
        let in_quotes = rest.trim_start().strip_prefix('"').and_then(|inside| inside.split_once('"'));
        let from = in_quotes.map_or(0, |(_, after)| rest.len() - after.len());
        let length =
            rest[from..].find(closing).filter(|&length| closing == "}" || !rest[from..][..length].contains('\n'));
        let length = from + length.ok_or_else(|| self.unreadable())?;
        Ok(&self.scanner.take(length + closing.len())[..length])
    }

    fn unreadable(&mut self) -> Diagnostic {
        self.diagram.unreadable(self.scanner.upcoming())
    }

    fn finish(self) -> Result<Object, Diagnostic> {
        let Self { mut diagram, subgraphs, faint, .. } = self;
        if let Some(name) = subgraphs.iter().find(|&name| diagram.places.contains_key(name)) {
            let error = Diagnostic::unsupported("an arrow leads to or from this whole subgraph").at(diagram.span(name));
            return Err(error.help("draw each arrow from state to state"));
        }
        let by_class = diagram.classes.iter().filter(|(_, class)| faint.contains(class)).map(|(key, _)| key);
        let faint: HashSet<usize> =
            faint.iter().chain(by_class).filter_map(|key| diagram.places.get(key).copied()).collect();
        diagram.graph.hide_start_points(|at| faint.contains(&at));
        diagram.finish("draw an arrow to it: `start --> q0`", "give each accepting state a double ring: `q1(((q1)))`")
    }
}

fn is_faint(style: &str) -> bool {
    let hides = |(property, value): (&str, &str)| {
        matches!(property.trim(), "display" | "visibility" | "opacity" | "stroke" | "stroke-width")
            && matches!(value.trim(), "none" | "hidden" | "transparent" | "0" | "0px")
    };
    style.split(',').filter_map(|declaration| declaration.split_once(':')).any(hides)
}
