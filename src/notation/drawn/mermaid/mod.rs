//! Mermaid's flowcharts and state diagrams, and PlantUML's state diagrams, on which Mermaid's are modelled.

mod flowchart;
mod states;

use hashbrown::HashMap;

use super::graph::{Graph, Node, Outline};
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::language::Object;
use crate::notation::{Format, Reader, Syntax};

pub(super) const FLOWCHART: Format =
    Format { syntax: Syntax::Mermaid, recognises: |text| flowchart::body(text).is_some(), read: flowchart::read };
pub(super) const STATES: Format =
    Format { syntax: Syntax::Mermaid, recognises: |text| states::mermaid_body(text).is_some(), read: states::read };
pub(super) const PLANTUML: Format =
    Format { syntax: Syntax::PlantUml, recognises: |text| states::plantuml_body(text).is_some(), read: states::read };

/// What follows the settings and comments at the top.
fn after_preamble(text: &str) -> &str {
    let mut rest = text.trim_start();
    if let Some((_, after)) = rest.strip_prefix("---\n").and_then(|settings| settings.split_once("\n---")) {
        rest = after.trim_start();
    }
    while rest.starts_with("%%") {
        let closing = if rest.starts_with("%%{") { "}%%" } else { "\n" };
        rest = rest.split_once(closing).map_or("", |(_, after)| after.trim_start());
    }
    rest
}

fn is_in_name(sign: char) -> bool {
    sign.is_alphanumeric() || matches!(sign, '_' | '\'')
}

/// Whether a text is `accepting`, `finalNode`, `Final state` or the like.
fn says_accepting(text: &str) -> bool {
    let text = text.trim().to_lowercase();
    let word = text.strip_suffix(" state").unwrap_or(&text);
    !word.contains(' ') && (word.starts_with("accept") || word.starts_with("final"))
}

/// A diagram while it is being read.
struct Diagram<'t, 'r, 'o> {
    text: &'t str,
    reader: &'r mut Reader<'o>,
    graph: Graph,
    places: HashMap<&'t str, usize>,
    /// Which node was given which class or description. A node may be named before it is drawn.
    classes: Vec<(&'t str, &'t str)>,
    /// The subgraph that is open.
    cluster: Option<usize>,
}

impl<'t, 'r, 'o> Diagram<'t, 'r, 'o> {
    fn new(reader: &'r mut Reader<'o>, text: &'t str) -> Self {
        Self { text, reader, graph: Graph::default(), places: HashMap::new(), classes: Vec::new(), cluster: None }
    }

    fn span(&self, part: &str) -> Span {
        Span::of(part, self.text)
    }

    fn unreadable(&self, part: &str) -> Diagnostic {
        let error =
            Diagnostic::unsupported(format!("{} cannot be read in a {}", quoted(part), self.reader.syntax.name()));
        error.at(self.span(part)).help("use only states and labelled arrows")
    }

    /// Finds or adds a node.
    fn node(&mut self, key: &'t str) -> Result<usize, Diagnostic> {
        self.reader.budget.spend(300 + 4 * key.len())?;
        let (span, cluster) = (self.span(key), self.cluster);
        let node =
            || Node { key: key.into(), text: key.into(), outline: Outline::Plain, cluster, span, ..Node::default() };
        Ok(*self.places.entry(key).or_insert_with(|| self.graph.add(node())))
    }

    /// The plain text of a label or name, which may stand in quotes.
    fn shown(&mut self, source: &str) -> Result<String, Diagnostic> {
        let mut text = source.trim();
        for quote in ['"', '`'] {
            let inside = text.strip_prefix(quote).and_then(|rest| rest.strip_suffix(quote));
            text = inside.filter(|inside| !inside.contains(quote)).unwrap_or(text);
        }
        let html =
            if self.reader.syntax == Syntax::PlantUml { text.replace("\\n", "\n") } else { with_html_entities(text) };
        self.reader.plain_html(&html, self.span(source))
    }

    /// Reads what follows `class`: nodes with commas between them, and the name of a class.
    fn assign_class(&mut self, assignment: &'t str) -> Result<(), Diagnostic> {
        let (keys, class) = assignment.trim().rsplit_once(char::is_whitespace).unwrap_or_default();
        self.reader.budget.spend(keys.len().saturating_mul(class.len()))?;
        self.classes.extend(keys.split(',').map(|key| (key.trim(), class)));
        Ok(())
    }

    fn finish(mut self, how_to_start: &str, how_to_accept: &str) -> Result<Object, Diagnostic> {
        for &(key, class) in self.classes.iter().filter(|(_, class)| says_accepting(class)) {
            if let Some(node) = self.places.get(key).map(|&at| &mut self.graph.nodes[at]).filter(|node| !node.accepting)
            {
                node.accepting = true;
                let doubt = Diagnostic::guess(format!("{} was read as marking an accepting state", quoted(class)));
                self.reader.report(doubt.at(Span::of(class, self.text)).help(how_to_accept));
            }
        }
        self.graph.require_accepting(how_to_accept)?;
        self.graph.finish(self.reader, how_to_start)
    }
}

/// Mermaid writes `#949;` for `&#949;`, and `#epsilon;` for `&epsilon;`.
fn with_html_entities(text: &str) -> String {
    let mut pieces = text.split('#');
    let mut html = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let name =
            piece.split_once(';').map(|(name, _)| name).filter(|name| name.len() > 1 && name.chars().all(is_in_name));
        html += match name.filter(|_| !html.ends_with('&')) {
            Some(name) if name.starts_with(char::is_numeric) => "&#",
            Some(_) => "&",
            None => "#",
        };
        html += piece;
    }
    html
}

#[cfg(test)]
mod tests;
