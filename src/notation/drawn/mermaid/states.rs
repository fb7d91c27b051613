//! State diagrams, which have one statement a line. `[*]` is where the start arrow begins and accepting ones end.

use super::{Diagram, after_preamble, is_in_name, says_accepting};
use crate::diagnostic::Diagnostic;
use crate::language::Object;
use crate::notation::Reader;
use crate::notation::drawn::graph::{Arrow, Node, several_automata};
use crate::text::is_among;

/// The first words of lines that only change the look.
const SETTINGS: &str = "direction classDef style accTitle accDescr title caption hide scale skinparam left top !theme";

pub fn mermaid_body(text: &str) -> Option<&str> {
    let rest = after_preamble(text).strip_prefix("stateDiagram")?;
    Some(rest.strip_prefix("-v2").unwrap_or(rest)).filter(|body| body.starts_with([' ', '\t', '\n', ';']))
}

pub fn plantuml_body(text: &str) -> Option<&str> {
    let rest = text.trim_start().strip_prefix("@startuml")?;
    Some(rest.trim_start_matches(|sign| sign != '\n'))
}

pub fn read(reader: &mut Reader, text: &str) -> Result<Object, Diagnostic> {
    let body = mermaid_body(text).or(plantuml_body(text)).unwrap_or_default();
    let mut diagram = Diagram::new(reader, text);
    let mut lines = body.lines().map(|line| line.split("%%").next().unwrap_or(line).trim()).map(without_semicolon);
    while let Some(line) = lines.next() {
        let (first, rest) = line.split_once([' ', '\t', ':']).unwrap_or((line, ""));
        // A state may be called `left` or `note`.
        let keyword = if rest.trim_start().starts_with('-') || rest.starts_with("::") { "" } else { first };
        let block_end = match keyword {
            _ if line.is_empty() || line.starts_with('\'') => None,
            "@enduml" => match lines.find(|line| !line.is_empty()) {
                Some(more) if more.starts_with("@startuml") => return Err(several_automata(diagram.span(more))),
                Some(more) => return Err(diagram.unreadable(more)),
                None => None,
            },
            "note" => (!line.contains([':', '"'])).then_some("end note"),
            _ if is_among(keyword, SETTINGS) => line.ends_with('{').then_some("}"),
            _ => diagram.statement(keyword, line).map(|()| None)?,
        };
        if block_end.is_some_and(|end| !lines.any(|line| line == end)) {
            return Err(diagram.unreadable(line));
        }
    }
    diagram.graph.hide_start_points(|_| false);
    diagram.finish("draw an arrow to it: `[*] --> q0`", "draw an arrow from each accepting state: `q1 --> [*]`")
}

/// A semicolon may end a line, but also an entity such as `#epsilon;`.
fn without_semicolon(line: &str) -> &str {
    if line.contains(['#', '&']) { line } else { line.trim_end_matches(';') }
}

/// What stands between the dashes of `-->`, `->` or `-up[#red]->`, and what follows the arrow.
fn arrow(text: &str) -> Option<(&str, &str)> {
    let (shaft, rest) = text.strip_prefix('-')?.split_once('>')?;
    let is_arrow = shaft.is_empty() || shaft.ends_with('-');
    let direction = shaft.split('[').next().unwrap_or(shaft).trim_matches('-');
    let is_direction = ["up", "down", "left", "right"].iter().any(|known| known.starts_with(direction));
    (is_arrow && is_direction).then_some((shaft, rest))
}

impl<'t> Diagram<'t, '_, '_> {
    fn statement(&mut self, keyword: &str, line: &'t str) -> Result<(), Diagnostic> {
        match keyword {
            "class" => self.assign_class(&line[keyword.len()..]),
            "state" => self.declaration(line[keyword.len()..].trim_start(), line),
            _ => self.transition(line),
        }
    }

    /// Reads what follows `state`: a name or `"text" as name`, perhaps with a description or a colour.
    fn declaration(&mut self, rest: &'t str, line: &'t str) -> Result<(), Diagnostic> {
        let alias = rest.strip_prefix('"').and_then(|rest| rest.split_once("\" as "));
        let (state, rest) = self.end(alias.map_or(rest, |(_, name)| name), line)?;
        // Anything else makes it a choice, a fork or a state with states inside.
        let is_simple = rest.is_empty() || rest.starts_with([':', '#']) && !rest.ends_with('{');
        let state = state.filter(|_| is_simple).ok_or_else(|| self.unreadable(line))?;
        if let Some((text, _)) = alias {
            self.graph.nodes[state].text = self.shown(text)?;
        }
        Ok(())
    }

    /// Reads an arrow, or a state alone or with a description.
    fn transition(&mut self, line: &'t str) -> Result<(), Diagnostic> {
        let (from, rest) = self.end(line, line)?;
        if from.is_some() && (rest.is_empty() || rest.starts_with(':')) {
            let key = line.split(|sign| !is_in_name(sign)).next().unwrap_or(line);
            self.classes.extend(rest.strip_prefix(':').map(|description| (key, description.trim())));
            return Ok(());
        }
        let (shaft, rest) = arrow(rest).ok_or_else(|| self.unreadable(line))?;
        let (to, rest) = self.end(rest, line)?;
        let label = rest.strip_prefix(':').or(rest.is_empty().then_some(rest)).ok_or_else(|| self.unreadable(line))?;
        let (label, span) = (self.shown(label)?, self.span(line));
        match (from, to) {
            _ if shaft.contains("hidden") => {}
            (Some(from), None) if label.is_empty() || says_accepting(&label) || self.reader.is_empty_word(&label) => {
                self.graph.nodes[from].accepting = true;
            }
            (_, None) => {
                let error = Diagnostic::unsupported("this arrow to `[*]` does more than mark an accepting state");
                return Err(error.at(span).help("lead it to a named state, and from there to `[*]` without a label"));
            }
            (from, Some(to)) => {
                let from = from.unwrap_or_else(|| self.graph.add(Node { span, ..Node::default() }));
                self.graph.arrows.push(Arrow { from, to, label, span });
            }
        }
        Ok(())
    }

    /// The state with which a text begins, or none for `[*]`, and the rest of the text.
    fn end(&mut self, text: &'t str, line: &str) -> Result<(Option<usize>, &'t str), Diagnostic> {
        let name = |text: &'t str| text.split_at(text.find(|sign| !is_in_name(sign)).unwrap_or(text.len()));
        let (state, key, mut rest) = match (text.trim_start().strip_prefix("[*]"), name(text.trim_start())) {
            (Some(rest), _) => (None, "", rest),
            (None, ("", _)) => return Err(self.unreadable(line)),
            (None, (key, rest)) => (Some(self.node(key)?), key, rest),
        };
        if let Some((class, after)) = rest.trim_start().strip_prefix(":::").map(name) {
            self.classes.push((key, class));
            rest = after;
        }
        Ok((state, rest.trim_start()))
    }
}
