//! Graphviz's DOT: what its nodes and edges look like, and so what they mean.

mod syntax;

use super::graph::{Arrow, Graph, Node, Outline, cost_of_markup};
use super::point;
use crate::decode;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::language::Object;
use crate::notation::Syntax;
use crate::notation::{Format, Reader};
use syntax::{Attributes, Id, Key};

pub(super) const FORMAT: Format = Format { syntax: Syntax::Dot, recognises: syntax::recognises, read };

fn read(reader: &mut Reader, text: &str) -> Result<Object, Diagnostic> {
    reader.declare_from_comment(text, "//")?;
    let source = syntax::parse(text, reader.unfence(text), reader.budget)?;
    let mut is_met = vec![false; source.nodes.len()];
    source.edges.iter().flat_map(|edge| [edge.from, edge.to]).for_each(|end| is_met[end] = true);
    let mut graph = Graph::default();
    for (node, is_met) in source.nodes.iter().zip(is_met) {
        graph.add(drawn(reader, node, is_met)?);
    }
    for edge in source.edges.iter().filter(|edge| !edge.attributes.word(Key::Style).contains("invis")) {
        let label = label(reader, &edge.attributes, edge.span)?;
        let arrow = Arrow { from: edge.from, to: edge.to, label, span: edge.span };
        match &*edge.attributes.word(Key::Dir) {
            "back" => graph.arrows.push(Arrow { from: edge.to, to: edge.from, ..arrow }),
            // A guess, since its tail may as well be drawn as a dot, or not at all.
            "both" => graph.add_both_ways(reader, arrow),
            _ => graph.arrows.push(arrow),
        }
    }
    graph.finish(reader, "draw an arrow to it from an invisible node: `start [shape=point]; start -> q0`")
}

fn drawn(reader: &mut Reader, node: &syntax::Node, is_met: bool) -> Result<Node, Diagnostic> {
    let attributes = &node.attributes;
    let number = |key| attributes.word(key).parse::<f32>().ok();
    let (shape, rings) = (attributes.word(Key::Shape), number(Key::Peripheries));
    let style = attributes.word(Key::Style);
    // dot2tex hands styles on to TikZ.
    let has_style = |name: &str| style.split([',', ' ']).any(|word| word == name);
    let is_unseen = shape == "point" || style.contains("invis");
    let text = match attributes.get(Key::Label) {
        _ if is_unseen => String::new(),
        Some(label) if label.source().len() > 8 || label.text() != "\\N" => shown(reader, label, node.span)?,
        _ => node.name.trim().to_owned(),
    };
    let is_blank = matches!(&*attributes.word(Key::Color), "white" | "#ffffff" | "transparent" | "none" | "invis");
    let is_boxed = matches!(&*shape, "box" | "rect" | "rectangle" | "note" | "record" | "mrecord");
    let is_caption = is_boxed && !is_met && text.contains(char::is_whitespace);
    let lacks_outline = is_unseen
        || is_caption
        || is_blank
        || matches!(&*shape, "none" | "plain" | "plaintext")
        || [rings, number(Key::Penwidth)].contains(&Some(0.0))
        || text.is_empty() && number(Key::Width).is_some_and(|inches| inches < 0.1);
    let place = attributes.word(Key::Pos);
    let (x, y) = place.trim_end_matches('!').split_once(',').unwrap_or_default();
    Ok(Node {
        key: node.name.clone(),
        text,
        outline: if lacks_outline { Outline::Absent } else { Outline::Plain },
        start: has_style("initial"),
        accepting: has_style("accepting") || rings.map_or(shape.starts_with("double"), |rings| rings >= 2.0),
        // Inches and points both occur, and only the proportions matter.
        position: point(x.trim().parse().ok().map(|x: f32| 72.0 * x), y.trim().parse().ok().map(|y: f32| -72.0 * y)),
        cluster: node.cluster,
        span: node.span,
    })
}

fn label(reader: &mut Reader, attributes: &Attributes, span: Span) -> Result<String, Diagnostic> {
    let mut label = String::new();
    for key in [Key::Texlbl, Key::Label, Key::Xlabel, Key::Taillabel, Key::Headlabel] {
        if let Some(id) = attributes.get(key).filter(|_| label.is_empty()) {
            label = shown(reader, id, span)?;
        }
    }
    let is_greek = attributes.word(Key::Fontname) == "symbol";
    let respelt = |item: &str| match item.trim() {
        "e" | "l" if is_greek => "ε".to_owned(),
        name @ ("lamb" | "lmb" | "lmbd") if reader.known().is_none_or(|known| known.spell(name).is_none()) => {
            "ε".into()
        }
        _ => item.to_owned(),
    };
    Ok(label.split(',').map(respelt).collect::<Vec<_>>().join(","))
}

/// The text that Graphviz shows for a label, or that dot2tex does.
fn shown(reader: &mut Reader, id: Id, span: Span) -> Result<String, Diagnostic> {
    reader.budget.spend(1000 + cost_of_markup(id.source()))?;
    let source = id.text();
    let text = if id.is_html() { without_tags(&source) } else { without_escapes(&source) };
    let text = decode::unescape(&text).map_err(|entity| {
        Diagnostic::unsupported(format!("the character {} is unknown", quoted(entity)))
            .at(span)
            .help("type the character itself")
    })?;
    // In DOT, `_`, braces and a lone `$` are only themselves.
    let has_markup = |line: &str| !line.is_ascii() || line.len() > 2 && line.contains(['\\', '$']);
    let lines = text.trim().lines().map(|line| if has_markup(line) { reader.plain(line) } else { line.to_owned() });
    Ok(lines.collect::<Vec<_>>().join("\n"))
}

fn without_escapes(source: &str) -> String {
    let unbroken =
        |part: &str| part.replace("\\lambda", "λ").replace("\\n", "\n").replace("\\l", "\n").replace("\\r", "\n");
    source.split("\\\\").map(unbroken).collect::<Vec<_>>().join("\\")
}

fn without_tags(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (tag, after) in pieces.filter_map(|piece| piece.split_once('>')) {
        text += match tag.trim_end_matches('/').split(' ').next().unwrap_or_default().to_lowercase().as_str() {
            "br" | "/td" => "\n",
            "sup" => "^",
            // An overline negates; the sign makes sure that the label is refused.
            "o" => "¬",
            _ => "",
        };
        text += after;
    }
    text
}

#[cfg(test)]
mod tests;
