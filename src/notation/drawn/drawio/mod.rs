//! draw.io's XML. It knows only shapes, lines and text, so what is not attached is told by where it lies.

mod cell;
mod geometry;
mod picture;

use base64::Engine;
use roxmltree::{Document, Node};

use super::graph::several_automata;
use super::tags::root_name;
use crate::budget::Budget;
use crate::decode;
use crate::diagnostic::{Diagnostic, Span};
use crate::language::Object;
use crate::notation::{Format, Reader, Syntax};

pub(super) const FORMAT: Format = Format { syntax: Syntax::Drawio, recognises, read };

fn recognises(text: &str) -> bool {
    matches!(root_name(text), Some("mxfile" | "mxGraphModel"))
}

fn read(reader: &mut Reader, text: &str) -> Result<Object, Diagnostic> {
    let xml = text.trim_start();
    let (whole, offset) = (Span::of(xml, text), text.len() - xml.len());
    let span = |node: Node| Span::new(node.range().start + offset..node.range().end + offset);
    let document = parse(xml, whole, reader.budget)?;
    let root = document.root_element();
    let mut pages = Vec::new();
    for page in root
        .children()
        .filter(|child| child.has_tag_name("diagram"))
        .chain(root.has_tag_name("mxGraphModel").then_some(root))
    {
        let cells = match page.text().map(str::trim).filter(|packed| !packed.is_empty()) {
            Some(packed) => {
                let unpacked = unpack(packed, span(page), reader.budget)?;
                let inner = parse(&unpacked, span(page), reader.budget)?;
                cell::read_all(reader, inner.root(), &|_| span(page))?
            }
            None => cell::read_all(reader, page, &span)?,
        };
        pages.extend((!cells.is_empty()).then_some((cells, span(page))));
    }
    match &pages[..] {
        [] => Err(Diagnostic::unsupported("nothing is drawn in this draw.io file").at(whole)),
        [(cells, _)] => picture::read(reader, cells),
        [_, (_, second), ..] => Err(several_automata(*second)),
    }
}

fn parse<'x>(xml: &'x str, span: Span, budget: &mut Budget) -> Result<Document<'x>, Diagnostic> {
    decode::xml::parse(xml, budget)?.map_err(|_| damaged(span))
}

/// A compressed page is its XML, percent-encoded, deflated, and then written in Base64.
fn unpack(packed: &str, span: Span, budget: &mut Budget) -> Result<String, Diagnostic> {
    let packed: String = packed.split_whitespace().collect();
    let deflated = base64::engine::general_purpose::STANDARD.decode(packed).map_err(|_| damaged(span))?;
    let encoded = budget.limits().read(flate2::read::DeflateDecoder::new(&deflated[..])).map_err(|_| damaged(span))?;
    budget.limits().allow_size(encoded.len())?;
    // Setting up to inflate costs as much as a few pages of text.
    budget.spend(50_000 + 10 * encoded.len())?;
    Ok(percent_encoding::percent_decode(&encoded).decode_utf8().map_err(|_| damaged(span))?.into_owned())
}

fn damaged(span: Span) -> Diagnostic {
    Diagnostic::unsupported("the draw.io file is damaged").at(span).help("save it again, and hand in the whole file")
}

#[cfg(test)]
mod tests;
