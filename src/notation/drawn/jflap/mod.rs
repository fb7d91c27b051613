//! JFLAP's XML files, in the layouts of versions 4 to 7 and of the version 8 beta.

mod grammar;
mod label;
mod machine;
mod regex;

use roxmltree::Error;

use super::other_model;
use crate::decode::xml::{self, Element};
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::language::Object;
use crate::notation::vocabulary::{Meaning, Sureness};
use crate::notation::{Format, Labels, Reader, Syntax};

pub(super) const FORMAT: Format = Format { syntax: Syntax::Jflap, recognises, read };

fn recognises(text: &str) -> bool {
    let text = text.trim_start();
    // A grammar may have a nonterminal `<structure>`, but no end tag.
    ["<?xml", "<!DOCTYPE", "<!--"].iter().any(|opening| text.starts_with(opening))
        || text.starts_with("<structure") && text.contains("</")
}

fn read(reader: &mut Reader, text: &str) -> Result<Object, Diagnostic> {
    let xml = text.trim_start();
    let tree = xml::parse_tree(xml, reader.budget)?.map_err(|error| malformed(&error, xml, text))?;
    let (file, root) = (File { text, offset: text.len() - xml.len() }, tree.root());
    if root.name() != "structure" {
        let what = format!("XML of the kind {}, which is not JFLAP's", quoted(root.name()));
        return Err(other_model(&what, file.span(root)));
    }
    let (body, kind, place) = match root.attribute("type") {
        Some(_) => unwrapped(root),
        None => root.child("type").map_or((root, "", root), |kind| (root, kind.text().trim(), kind)),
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
fn unwrapped<'a>(mut node: Element<'a>) -> (Element<'a>, &'a str, Element<'a>) {
    loop {
        let kind = node.attribute("type").unwrap_or_default();
        match node.child("structure") {
            Some(inner) if matches!(kind, "editor_panel" | "transition_graph") => node = inner,
            _ => return (node, kind, node),
        }
    }
}

fn is_long_symbol(node: Element) -> bool {
    node.name() == "symbol" && node.text().chars().nth(1).is_some()
}

fn malformed(error: &Error, xml: &str, text: &str) -> Diagnostic {
    let found = match error {
        Error::DtdDetected => Diagnostic::unsupported("the file has a DOCTYPE, which JFLAP never writes"),
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream | Error::NoRootNode => {
            let end = text.trim_end().len();
            let error = Diagnostic::syntax("the JFLAP file is incomplete").at(Span::new(end..end));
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
    fn span(self, node: Element) -> Span {
        Span::new(node.range().start + self.offset..node.range().end + self.offset)
    }

    /// Where a slice of an element's content stands. Content with entities is a copy, and stands nowhere.
    fn span_in(self, node: Element, part: &str) -> Span {
        let is_in_place = self.text.as_bytes().as_ptr_range().contains(&part.as_ptr());
        if is_in_place { Span::of(part, self.text) } else { self.span(node) }
    }
}

/// The elements in one part of a JFLAP 8 structure.
fn part<'a>(body: Element<'a>, kind: &str) -> impl Iterator<Item = Element<'a>> + use<'a> {
    let found = body.children().find(|child| child.attribute("type") == Some(kind));
    found.into_iter().flat_map(|part| part.children())
}

impl Reader<'_> {
    fn is_literal(&self) -> bool {
        self.options.labels == Labels::Literal
    }

    /// Says that the intended reading differs from JFLAP's own.
    fn jflap_differs(&mut self, written: &str, meant: &str, span: Span) {
        let message =
            format!("{} was read as {meant}, but JFLAP itself reads it character by character", quoted(written));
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
