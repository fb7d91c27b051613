//! Separated values, with the place of each cell kept so that one can be rewritten and the rest left alone.

#[cfg(test)]
pub mod testing;
pub mod workbook;

use std::ops::Range;

use crate::budget::Limits;
use crate::decode::{Decoded, decode};
use crate::diagnostic::{Diagnostic, Span, line_of};

/// What may stand between cells. Where two fit equally well, the later is the likelier.
pub const SEPARATORS: [char; 4] = ['|', '\t', ';', ','];

/// A table as separated values, from a workbook or from text in any encoding.
pub fn text(bytes: &[u8], limits: &Limits) -> Result<Decoded, Diagnostic> {
    match workbook::recognises(bytes) {
        true => workbook::text(bytes, limits),
        false => decode(bytes, None).map_err(|fault| fault.help("save the table as CSV or as an .xlsx workbook")),
    }
}

/// Whether a cell shows what a spreadsheet program made of its text, and no longer the text.
pub fn is_lost(cell: &str) -> bool {
    ["#NAME?", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NULL!", "#N/A", "#ERROR!", workbook::DATE].contains(&cell)
}

/// One line of a sheet; a quoted cell may make it several lines of text.
#[derive(Debug)]
pub struct Row {
    /// Never empty.
    cells: Vec<Cell>,
}

#[derive(Debug)]
struct Cell {
    text: Box<str>,
    span: Span,
}

impl Row {
    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// A cell without its quotes and outer spaces, or nothing past the last.
    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| &*cell.text)
    }

    /// Where the whole row is written.
    pub fn span(&self) -> Span {
        Span::new(self.place(0).start..self.place(self.width()).end)
    }

    /// Where a cell is written, quotes included. Past the last cell, the end of the row.
    pub fn place(&self, column: usize) -> Range<usize> {
        let end = self.cells.last().map_or(0, |cell| cell.span.end());
        self.cells.get(column).map_or(end..end, |cell| cell.span.range())
    }
}

/// The rows that are not blank. Ends after the first error.
pub fn rows(text: &str, separator: char) -> impl Iterator<Item = Result<Row, Diagnostic>> {
    let mut at = text.len() - text.trim_start_matches('\u{feff}').len();
    let all = std::iter::from_fn(move || {
        (at < text.len()).then(|| row(text, &mut at, separator).inspect_err(|_| at = text.len()))
    });
    all.filter(|row| !row.as_ref().is_ok_and(|row| row.texts().all(str::is_empty)))
}

/// The line on which each row starts. It takes one pass over the text if the rows are in order.
pub fn lines<'a>(text: &'a str, rows: impl IntoIterator<Item = &'a Row>) -> impl Iterator<Item = u32> {
    rows.into_iter().scan((1, 0), move |(line, counted), row| {
        let start = row.span().start();
        let (first, from) = if start < *counted { (1, 0) } else { (*line, *counted) };
        (*line, *counted) = (first + line_of(&text[from..], start - from) - 1, start);
        Some(*line)
    })
}

fn row(text: &str, at: &mut usize, separator: char) -> Result<Row, Diagnostic> {
    let mut cells = Vec::new();
    loop {
        let cell = cell(text, *at, separator)?;
        let end = cell.span.end();
        cells.push(cell);
        *at = end + 1;
        if !text[end..].starts_with(separator) {
            return Ok(Row { cells });
        }
    }
}

fn cell(text: &str, start: usize, separator: char) -> Result<Cell, Diagnostic> {
    let mut content = String::new();
    let mut rest = &text[start..];
    if let Some(mut inner) = rest.trim_start_matches(' ').strip_prefix('"') {
        loop {
            let (part, after) = inner.split_once('"').ok_or_else(|| unclosed(text, start))?;
            content += part;
            rest = after;
            let Some(after) = after.strip_prefix('"') else { break };
            content.push('"');
            inner = after;
        }
    }
    let length = rest.find([separator, '\r', '\n']).unwrap_or(rest.len());
    // The mark that seemed to close the cell opens one in a later row.
    if content.contains(['\r', '\n']) && !rest[..length].trim().is_empty() {
        return Err(unclosed(text, start));
    }
    content += &rest[..length];
    Ok(Cell { text: trimmed(&content).into(), span: Span::new(start..text.len() - rest.len() + length) })
}

/// The text of a cell, without the spaces around it.
pub fn trimmed(text: &str) -> &str {
    text.trim_matches(|sign: char| sign.is_whitespace() || ['\u{200b}', '\u{feff}'].contains(&sign))
}

pub fn unclosed(text: &str, at: usize) -> Diagnostic {
    let found = Diagnostic::syntax("this quotation mark is never closed").at(Span::new(at..at + 1));
    found.help("close it, or save the sheet as CSV again").located(text)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_later_rows_quotation_mark_closes_no_cell() {
        let fault = rows("a,b\n1,\"open\n2,\"closed\"\n", ',').find_map(Result::err).unwrap();
        assert_eq!((fault.line, fault.message.as_str()), (Some(2), "this quotation mark is never closed"));
    }

    proptest! {
        #![proptest_config(crate::automata::testing::config())]
        #[test]
        fn reads_what_the_csv_crate_writes(table in prop::collection::vec(["x[é,;\"\r\n ]{0,4}y", "(z\")?"], 1..4)) {
            let mut writer = csv::WriterBuilder::new().delimiter(b';').from_writer(Vec::new());
            table.iter().try_for_each(|row| writer.write_record(row)).unwrap();
            let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
            let read: Vec<Vec<String>> =
                rows(&text, ';').map(|row| row.unwrap().texts().map(str::to_owned).collect()).collect();
            prop_assert_eq!(read, table);
        }
    }
}
