//! The front ends for formatted documents: Word, Excel, Rich Text and HTML.
//!
//! Each walks through its markup and writes on a `Page`, which collects the lines as they would be printed. Only then
//! do they become blocks, since it takes later lines to tell what a row of a table is, or where a pasted file ends.

mod html;
mod line;
mod page;
mod print;
mod row;
mod rtf;
mod style;
mod word;
mod workbook;

pub(super) use self::style::{Font, Level};
use super::writer::Writer;
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;

/// Reads a Word document or an Excel workbook. Any other zip archive is refused by name.
pub(super) fn office(zipped: &[u8], writer: &mut Writer, budget: &mut Budget) -> Result<(), Diagnostic> {
    let lines = if crate::sheet::workbook::recognises(zipped) { workbook::lines } else { word::lines };
    lines(zipped, budget).map(|lines| print::print(&lines, writer))
}

pub(super) fn rtf(bytes: &[u8], writer: &mut Writer, budget: &mut Budget) -> Result<(), Diagnostic> {
    rtf::lines(bytes, budget).map(|lines| print::print(&lines, writer))
}

/// Reads a page or a part of one, counting printed lines on from the writer's.
pub(super) fn html(text: &str, writer: &mut Writer, budget: &mut Budget) -> Result<(), Diagnostic> {
    html::lines(text, budget).map(|lines| print::print(&lines, writer))
}

/// Whether a text is a page or comes from a platform's text box, and does not merely hold some tags.
pub(super) fn is_html(text: &str) -> bool {
    html::is_page(text) || html::is_fragment(text)
}

/// Whether this instruction of a Word field draws a sign or a formula that is stored nowhere as text.
fn is_drawing_field(instruction: &str) -> bool {
    matches!(instruction.split_whitespace().next(), Some("SYMBOL" | "EQ"))
}

#[cfg(test)]
mod tests;
