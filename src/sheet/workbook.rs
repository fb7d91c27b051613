//! Excel workbooks (`.xlsx`).

use std::io::{self, Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use zip::ZipArchive;

use crate::budget::Limits;
use crate::decode::Decoded;
use crate::diagnostic::{Diagnostic, quoted};

/// Stands for a date, which is what Excel makes of `1-2` or `3/4`. What was typed is not stored.
pub const DATE: &str = "#DATE!";

/// A sheet that is shown and holds something.
pub struct Worksheet {
    pub name: String,
    /// From the first row and the first column, with no empty cell at the end of a row.
    pub rows: Vec<Vec<String>>,
}

pub fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
        && ZipArchive::new(Cursor::new(bytes)).is_ok_and(|zip| zip.index_for_name("xl/workbook.xml").is_some())
}

/// Whether anything floats above the cells, such as a picture or a text box.
pub fn has_drawings(bytes: &[u8]) -> bool {
    let is_drawing = |name: &[u8]| name.starts_with(b"xl/media/") || name.starts_with(b"xl/drawings/drawing");
    let Ok(mut zip) = ZipArchive::new(Cursor::new(bytes)) else { return false };
    let places: Vec<usize> =
        (zip.file_names_raw().enumerate()).filter(|(_, name)| is_drawing(name)).map(|(at, _)| at).collect();
    // Google Sheets writes an empty drawing for each sheet.
    places.into_iter().any(|at| {
        let mut start = Vec::new();
        let is_read = zip.by_index(at).is_ok_and(|part| part.take(1 << 16).read_to_end(&mut start).is_ok());
        !is_read || !start.starts_with(b"<?xml") || memchr::memmem::find(&start, b"Anchor").is_some()
    })
}

/// The first sheet as CSV.
pub(super) fn text(bytes: &[u8], limits: &Limits) -> Result<Decoded, Diagnostic> {
    let sheets = worksheets(bytes, limits)?;
    let written = |cell: &String| match cell.contains(super::SEPARATORS) || cell.contains(['"', '\n']) {
        true => format!("\"{}\"", cell.replace('"', "\"\"")),
        false => cell.clone(),
    };
    let rows = sheets.iter().take(1).flat_map(|sheet| &sheet.rows);
    let text = rows.map(|row| row.iter().map(written).collect::<Vec<_>>().join(",") + "\n").collect();
    let others = (sheets.len() > 1).then(|| {
        Diagnostic::guess(format!("only the first sheet, {}, was read", quoted(&sheets[0].name)))
            .help("put all the rows on that sheet")
    });
    Ok(Decoded { text, diagnostics: others.into_iter().collect() })
}

pub fn worksheets(bytes: &[u8], limits: &Limits) -> Result<Vec<Worksheet>, Diagnostic> {
    limits.allow_size(inflated_size(bytes, limits).map_err(|_| damaged())?)?;
    let mut size = 0;
    let read = catch_unwind(AssertUnwindSafe(|| read(bytes, &mut size, limits)));
    limits.allow_size(size)?;
    read.ok().and_then(Result::ok).ok_or_else(damaged)
}

/// Counts what really comes out, up to just past the limit: a zip may lie about sizes.
fn inflated_size(bytes: &[u8], limits: &Limits) -> io::Result<usize> {
    let (mut zip, mut size) = (ZipArchive::new(Cursor::new(bytes))?, 0);
    for at in 0..zip.len() {
        let room = limits.largest_file().saturating_add(1).saturating_sub(size);
        size += io::copy(&mut zip.by_index(at)?.take(room), &mut io::sink())?;
    }
    Ok(usize::try_from(size).unwrap_or(usize::MAX))
}

/// Stops once `size`, the memory that the cells take, is past the limit. One far-off cell can ask for millions.
fn read(bytes: &[u8], size: &mut usize, limits: &Limits) -> Result<Vec<Worksheet>, XlsxError> {
    let mut book = Xlsx::new(Cursor::new(bytes))?;
    let shown = book.sheets_metadata().iter().filter(|sheet| sheet.visible == SheetVisible::Visible);
    let names: Vec<String> =
        shown.filter(|sheet| sheet.typ == SheetType::WorkSheet).map(|sheet| sheet.name.clone()).collect();
    let mut sheets = Vec::new();
    for name in names {
        let (mut cells, mut rows) = (book.worksheet_cells_reader(&name)?, Vec::<Vec<String>>::new());
        while let Some(cell) = cells.next_cell()? {
            let (text, (row, column)) = (shown_text(cell.get_value()), cell.get_position());
            let (row, column) = (row as usize, column as usize);
            if text.is_empty() {
                continue;
            }
            let added = row.saturating_sub(rows.len()) + column.saturating_sub(rows.get(row).map_or(0, Vec::len));
            *size = size.saturating_add(text.len() + added.saturating_mul(24));
            if limits.allow_size(*size).is_err() {
                return Ok(sheets);
            }
            rows.resize_with(rows.len().max(row + 1), Vec::new);
            let width = rows[row].len().max(column + 1);
            rows[row].resize_with(width, String::new);
            rows[row][column] = text;
        }
        sheets.extend((!rows.is_empty()).then_some(Worksheet { name, rows }));
    }
    Ok(sheets)
}

fn shown_text(value: &DataRef) -> String {
    let lines = |text: &str| text.replace("\r\n", "\n").replace('\r', "\n");
    match value {
        DataRef::Empty => String::new(),
        DataRef::String(text) => lines(text),
        DataRef::SharedString(text) => lines(text),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => DATE.to_owned(),
        DataRef::Error(error) => error.to_string(),
    }
}

fn damaged() -> Diagnostic {
    Diagnostic::unsupported("this Excel workbook is damaged").help("open it, and save it as CSV")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Code;
    use crate::sheet::testing::{of_cells, workbook};

    #[test]
    fn cells_keep_their_places_and_their_text() {
        let book = workbook(&[&[&["id", "", "note"], &[], &["20260042", "2.5", "a, \"b\"\nc"]]]);
        let read = crate::sheet::text(&book, &Limits::default()).unwrap();
        assert_eq!(read.text, "id,,note\n\n20260042,2.5,\"a, \"\"b\"\"\nc\"\n");
        assert!(read.diagnostics.is_empty());
    }

    #[test]
    fn a_second_sheet_is_never_passed_over_in_silence() {
        let read = text(&workbook(&[&[], &[&["a"]], &[&["b"]]]), &Limits::default()).unwrap();
        assert_eq!(read.text, "a\n");
        assert_eq!(read.diagnostics[0].message, "only the first sheet, `Sheet 2`, was read");
    }

    #[test]
    fn a_far_off_cell_or_a_damaged_part_is_refused() {
        let refusal = |cells: &str| text(&of_cells(&[cells.to_owned()]), &Limits::default()).unwrap_err().code;
        assert_eq!(refusal(r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>"#), Code::Limit);
        assert_eq!(refusal(r#"<row r="1"><c r="A1" t="s"><v>99</v></c></row>"#), Code::Unsupported);
    }
}
