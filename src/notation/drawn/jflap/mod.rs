//! JFLAP's XML files, in the layouts of versions 4 to 7 and of the version 8 beta.

mod grammar;
mod label;
mod machine;
mod regex;

use crate::notation::Syntax;
use roxmltree::{Error, Node};

use super::other_model;
use crate::decode;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::language::Object;
use crate::notation::vocabulary::{Meaning, Sureness};
use crate::notation::{Format, Labels, Reader};

pub(super) const FORMAT: Format = Format { syntax: Syntax::Jflap, recognises, read };

fn recognises(text: &str) -> bool {
    let text = text.trim_start();
    // A grammar may have a nonterminal `<structure>`, but no end tag.
    ["<?xml", "<!DOCTYPE", "<!--"].iter().any(|opening| text.starts_with(opening))
        || text.starts_with("<structure") && text.contains("</")
}

fn read(reader: &mut Reader, text: &str) -> Result<Object, Diagnostic> {
    let xml = text.trim_start();
    let document = decode::parse_xml(xml, reader.budget)?.map_err(|error| malformed(&error, xml, text))?;
    let (file, root) = (File { text, offset: text.len() - xml.len() }, document.root_element());
    if name(root) != "structure" {
        let what = format!("XML of the kind {}, which is not JFLAP's", quoted(name(root)));
        return Err(other_model(&what, file.span(root)));
    }
    let (body, kind, place) = match root.attribute("type") {
        Some(_) => unwrapped(root),
        None => child(root, "type").map_or((root, "", root), |kind| (root, content(kind).trim(), kind)),
    };
    if body.attribute("mode").is_some() && body.descendants().any(is_long_symbol) {
        return Err(other_model("symbols of several characters, in a mode of JFLAP 8", file.span(body)));
    }
    let what = match kind {
        "fa" | "fsa" => return machine::read(reader, file, body, machine::Model::Acceptor),
        "mealy" | "mealy_machine" => return machine::read(reader, file, body, machine::Model::Mealy),
        "moore" | "moore_machine" => return machine::read(reader, file, body, machine::Model::Moore),
        "re" | "regex" => return regex::read(reader, file, body),
        "grammar" => return grammar::read(reader, file, body),
        "pda" => "a pushdown automaton".into(),
        "lsystem" => "an L-system".into(),
        "" => "no `<type>` to say what it is".into(),
        _ if kind.contains("turing") => "a Turing machine".into(),
        _ if kind.contains("pumping") => "a pumping-lemma game".into(),
        _ => format!("a JFLAP structure of the type {}", quoted(kind)),
    };
    Err(other_model(&what, file.span(place)))
}

/// JFLAP 8 wraps a machine in the graph that draws it, and that in the window that edits it.
fn unwrapped<'a, 'x>(mut node: Node<'a, 'x>) -> (Node<'a, 'x>, &'a str, Node<'a, 'x>) {
    loop {
        let kind = node.attribute("type").unwrap_or_default();
        match child(node, "structure") {
            Some(inner) if matches!(kind, "editor_panel" | "transition_graph") => node = inner,
            _ => return (node, kind, node),
        }
    }
}

fn is_long_symbol(node: Node) -> bool {
    name(node) == "symbol" && content(node).chars().nth(1).is_some()
}

fn malformed(error: &Error, xml: &str, text: &str) -> Diagnostic {
    let found = match error {
        Error::DtdDetected => Diagnostic::unsupported("the file has a DOCTYPE, which JFLAP never writes"),
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream | Error::NoRootNode => {
            let end = text.trim_end().len();
            let error = Diagnostic::syntax("the JFLAP file is cut short").at(Span::new(end..end));
            return error.help("save it again from JFLAP, and hand in the whole file");
        }
        _ => Diagnostic::syntax("the JFLAP file is damaged here: it is not well-formed XML"),
    };
    let line = xml.split('\n').nth(error.pos().row as usize - 1).unwrap_or(xml);
    let column = line.char_indices().nth(error.pos().col as usize - 1).map_or(line.len(), |(at, _)| at);
    found.at(Span::of(&line[column..column], text)).help("save it again from JFLAP, without editing it by hand")
}

/// The source, for finding spans.
#[derive(Clone, Copy)]
struct File<'a> {
    text: &'a str,
    /// The blank space before the XML.
    offset: usize,
}

impl File<'_> {
    fn span(self, node: Node) -> Span {
        Span::new(node.range().start + self.offset..node.range().end + self.offset)
    }

    /// Where a slice of an element's content stands. Content with entities is a copy, and stands nowhere.
    fn span_in(self, node: Node, part: &str) -> Span {
        let is_in_place = self.text.as_bytes().as_ptr_range().contains(&part.as_ptr());
        if is_in_place { Span::of(part, self.text) } else { self.span(node) }
    }
}

fn name<'x>(node: Node<'_, 'x>) -> &'x str {
    node.tag_name().name()
}

fn content<'a>(node: Node<'a, '_>) -> &'a str {
    node.text().unwrap_or_default()
}

fn child<'a, 'x>(node: Node<'a, 'x>, wanted: &str) -> Option<Node<'a, 'x>> {
    node.children().find(|&child| name(child) == wanted)
}

/// The content of a child; a missing one is empty.
fn field<'a>(node: Node<'a, '_>, wanted: &str) -> &'a str {
    child(node, wanted).map_or("", content)
}

/// The elements in one part of a JFLAP 8 structure.
fn part<'a, 'x>(body: Node<'a, 'x>, kind: &str) -> impl Iterator<Item = Node<'a, 'x>> + use<'a, 'x> {
    let found = body.children().find(|child| child.attribute("type") == Some(kind));
    found.into_iter().flat_map(|part| part.children()).filter(Node::is_element)
}

impl Reader<'_> {
    fn is_literal(&self) -> bool {
        self.options.labels == Labels::Literal
    }

    /// Says that the intended reading differs from JFLAP's own.
    fn jflap_differs(&mut self, written: &str, meant: &str, span: Span) {
        let message = format!("{} was read as {meant}, but JFLAP itself takes it letter for letter", quoted(written));
        let help = "in JFLAP, give each symbol its own arrow or rule, write union as `+`, and leave ε blank";
        self.report(Diagnostic::note(message).at(span).help(help));
    }

    /// The spelling of the empty word with which a text starts, unless the alphabet spells it.
    fn typed_empty_word<'t>(&self, text: &'t str) -> Option<&'t str> {
        Meaning::EmptyWord.at_start(text, Sureness::Certain).filter(|found| self.is_empty_word(found))
    }

    /// The next symbol of a regex or rule: the longest known one, else one character.
    fn first_symbol<'t>(&self, text: &'t str) -> &'t str {
        let known = self.known().and_then(|known| known.longest_prefix(text));
        &text[..known.map_or(text.ceil_char_boundary(1), |(_, length)| length)]
    }
}

#[cfg(test)]
mod tests;
