//! Lays out a row of a table: as one line of cells, or as a mere frame around the lines in them.

use super::line::{Line, Piece};
use crate::document::Element;

pub(super) fn lay_out(mut cells: Vec<Vec<Line>>) -> Vec<Line> {
    for cell in &mut cells {
        cell.truncate(cell.iter().rposition(|line| !line.is_blank()).map_or(0, |last| last + 1));
        cell.drain(..cell.iter().take_while(|line| line.is_blank()).count());
    }
    match &mut cells[..] {
        [only] if only.is_empty() => vec![Line::default()],
        [only] => std::mem::take(only),
        several if several.iter().all(|cell| fits_one_line(cell)) => vec![joined(cells)],
        _ => {
            cells.iter_mut().filter_map(|cell| cell.first_mut()).for_each(|first| first.opens_paragraph = true);
            cells.into_iter().flatten().collect()
        }
    }
}

/// Whether a cell loses nothing on one line: it has no more, or they only wrap a heading or a set of names.
fn fits_one_line(cell: &[Line]) -> bool {
    let has_structure = cell.iter().any(|line| line.is_labelled() || line.element == Element::Row);
    !has_structure && (cell.len() <= 1 || cell.iter().all(|line| is_only_names(&line.text())))
}

/// Whether a line is a word or two, or a list of single words, perhaps after a mark such as `→`.
fn is_only_names(line: &str) -> bool {
    let names = line.trim_start_matches(|sign: char| !sign.is_alphanumeric());
    names.chars().all(|sign| sign.is_alphanumeric() || " ,_{}()".contains(sign))
        && names.split(',').all(|name| name.split_whitespace().count() <= 2)
}

fn joined(cells: Vec<Vec<Line>>) -> Line {
    let mut row = Line { element: Element::Row, ..Line::default() };
    for (column, cell) in cells.into_iter().enumerate() {
        if column > 0 {
            row.push("\t", false);
        }
        for (at, line) in cell.into_iter().filter(|line| !line.is_blank()).enumerate() {
            if at > 0 {
                row.push(" ", false);
            }
            append(&mut row, line);
        }
    }
    row
}

/// Adds a line of a cell, without its tabs and the spaces around it.
fn append(row: &mut Line, line: Line) {
    row.is_emphasised |= !row.has_text && line.is_emphasised;
    row.is_boxed |= line.is_boxed;
    row.has_text |= line.has_text;
    row.has_struck_text |= line.has_struck_text;
    row.pictures.extend(line.pictures);
    let count = line.pieces.len();
    for (at, mut piece) in line.pieces.into_iter().enumerate() {
        if let Piece::Text { text, .. } = &mut piece {
            let kept = if at == 0 { text.trim_start() } else { text.as_str() };
            *text = if at + 1 == count { kept.trim_end() } else { kept }.replace('\t', " ");
        }
        if !piece.text().is_empty() {
            row.pieces.push(piece);
        }
    }
}
