//! Turns printed lines into blocks.

use super::line::{Line, Piece};
use crate::diagnostic::Diagnostic;
use crate::document::writer::Writer;
use crate::document::{Element, pasted};

pub(super) fn print(lines: &[Line], writer: &mut Writer) {
    let whole: String = lines.iter().map(|line| line.text() + "\n").collect();
    let (mut start, mut pasted_end) = (0, 0);
    let mut before = Element::Line;
    writer.line = writer.line.max(1);
    for (line, text) in lines.iter().zip(whole.split('\n')) {
        let is_run = |element| matches!(element, Element::Row | Element::Code);
        if line.opens_paragraph || line.element != before && (is_run(before) || is_run(line.element)) {
            writer.end_paragraph();
        }
        let first = start + text.len() - text.trim_start().len();
        if start < pasted_end {
            after_pasted(line, text, pasted_end - start, writer);
        } else if let Some(length) = pasted::length(&whole[first..]) {
            if line.is_labelled() {
                begin(line, writer);
            }
            pasted_end = first + length;
            writer.drawing(&whole[first..pasted_end]);
            after_pasted(line, text, pasted_end - start, writer);
        } else if line.has_text || line.is_labelled() {
            begin(line, writer);
            pieces(line, 0, writer);
        } else if line.is_blank() && line.element != Element::Code {
            writer.end_paragraph();
        }
        // If all of a line is struck out, the doubt falls on the paragraph that it stands in.
        if line.has_struck_text {
            writer.struck_text();
        }
        line.pictures.iter().for_each(|name| writer.picture(name));
        (start, before) = (start + text.len() + 1, line.element);
        writer.line = writer.line.saturating_add(1);
    }
    writer.end_paragraph();
}

fn begin(line: &Line, writer: &mut Writer) {
    writer.begin(line.element);
    writer.block().number.clone_from(&line.number);
}

/// Writes what is left of a line once a pasted file has taken so many of its bytes.
fn after_pasted(line: &Line, text: &str, taken: usize, writer: &mut Writer) {
    if taken < text.len() {
        writer.begin(Element::Line);
        pieces(line, taken, writer);
    }
}

fn pieces(line: &Line, mut to_skip: usize, writer: &mut Writer) {
    for piece in &line.pieces {
        let text = piece.text().get(to_skip..).unwrap_or_default();
        to_skip = to_skip.saturating_sub(piece.text().len());
        match piece {
            _ if text.is_empty() || !line.has_text => {}
            Piece::Text { is_formula: true, .. } if !text.trim().is_empty() => writer.formula(text),
            Piece::Text { .. } => writer.prose(text),
            Piece::Gap(what) => writer.gap(unreadable(what)),
            Piece::Picture => writer.gap(unreadable("a picture or an embedded formula within a line of text")),
        }
    }
    let block = writer.block();
    (block.is_emphasised, block.is_boxed) = (line.is_emphasised, line.is_boxed);
}

fn unreadable(what: &str) -> Diagnostic {
    Diagnostic::unsupported(format!("the document contains {what}, which regrade cannot read"))
        .help("type the answer as plain text, or hand in a JFLAP file")
}
