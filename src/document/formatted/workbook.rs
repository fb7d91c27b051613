//! An Excel workbook: each sheet is a table, under its name.

use super::line::{Line, Piece};
use super::row;
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::document::Element;
use crate::sheet::{self, workbook};

pub(super) fn lines(zipped: &[u8], budget: &mut Budget) -> Result<Vec<Line>, Diagnostic> {
    let (sheets, mut lines) = (workbook::worksheets(zipped, budget.limits())?, Vec::new());
    let has_drawings = workbook::has_drawings(zipped);
    for sheet in &sheets {
        if sheets.len() > 1 {
            lines.push(Line { element: Element::Heading { level: 1 }, ..line(&sheet.name) });
        }
        for table in sheet.rows.split(Vec::is_empty).filter(|table| !table.is_empty()) {
            let margin = table.iter().filter_map(|row| row.iter().position(|cell| !cell.is_empty())).min();
            let (margin, width) = (margin.unwrap_or(0), table.iter().map(Vec::len).max().unwrap_or(0));
            budget.spend((128 * width).saturating_mul(table.len()))?;
            for cells in table {
                // A title above a table is no row of it.
                let width =
                    if cells.len() == margin + 1 && std::ptr::eq(cells, &table[0]) { margin + 1 } else { width };
                let cell = |at: usize| cells.get(at).map_or(Vec::new(), |text| text.lines().map(line).collect());
                lines.extend(row::lay_out((margin..width).map(cell).collect()));
            }
            lines.push(Line::default());
        }
        lines.extend(has_drawings.then(drawing));
    }
    lines.extend((has_drawings && sheets.is_empty()).then(drawing));
    Ok(lines)
}

fn line(text: &str) -> Line {
    let mut line = Line { has_text: !text.trim().is_empty(), ..Line::default() };
    match sheet::is_lost(text) {
        true => line.pieces.push(Piece::Gap("a cell that Excel turned into a date or an error".to_owned())),
        false => line.push(text, false),
    }
    line
}

fn drawing() -> Line {
    Line { pictures: vec!["a drawing in the workbook".to_owned()], ..Line::default() }
}
