//! A Word document: a zip archive, with XML parts for its body, its styles and its numbering.

mod body;
mod numbering;
mod styles;
mod xml;

use std::io::Cursor;

use roxmltree::Document;
use zip::ZipArchive;

use self::numbering::Numbering;
use self::styles::Styles;
use super::line::Line;
use crate::budget::Budget;
use crate::decode;
use crate::diagnostic::Diagnostic;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// A file that each kind of zipped document holds.
const OTHER_KINDS: [(&str, &str); 5] = [
    ("content.xml", "an OpenDocument file (.odt, .ods or .odp)"),
    ("Index/Document.iwa", "a Pages, Numbers or Keynote document"),
    ("Index.zip", "a Pages, Numbers or Keynote document"),
    ("xl/workbook.xml", "an Excel workbook"),
    ("ppt/presentation.xml", "a PowerPoint presentation"),
];

pub(super) fn lines(zipped: &[u8], budget: &mut Budget) -> Result<Vec<Line>, Diagnostic> {
    let mut archive = ZipArchive::new(Cursor::new(zipped)).map_err(|_| damaged())?;
    let Some(body) = unpack(&mut archive, "document", budget)? else {
        let kind = OTHER_KINDS.iter().find(|(name, _)| archive.index_for_name(name).is_some());
        return Err(decode::refusal(kind.map_or("a zip archive", |(_, kind)| kind)));
    };
    let (styles, numbering) = (unpack(&mut archive, "styles", budget)?, unpack(&mut archive, "numbering", budget)?);
    let styles = parse(styles.as_deref().unwrap_or("<styles/>"), budget)?;
    let numbering = parse(numbering.as_deref().unwrap_or("<numbering/>"), budget)?;
    let body = parse(&body, budget)?;
    let (styles, numbering) = (Styles::new(styles.root_element()), Numbering::new(numbering.root_element()));
    body::lines(body.root_element(), styles, numbering, budget)
}

/// The text of a part, if the archive has it.
fn unpack(archive: &mut Archive, name: &str, budget: &mut Budget) -> Result<Option<String>, Diagnostic> {
    // Word on the web numbers its parts.
    let found = ["", "2"].iter().find_map(|number| archive.index_for_name(&format!("word/{name}{number}.xml")));
    let Some(index) = found else { return Ok(None) };
    let part = archive.by_index(index).map_err(|_| damaged())?;
    let bytes = budget.limits().read(part).map_err(|_| damaged())?;
    budget.limits().allow_size(bytes.len())?;
    budget.spend(bytes.len())?;
    Ok(Some(decode::decode(&bytes, None)?.text))
}

fn parse<'x>(xml: &'x str, budget: &mut Budget) -> Result<Document<'x>, Diagnostic> {
    decode::parse_xml(xml, budget)?.map_err(|_| damaged())
}

fn damaged() -> Diagnostic {
    decode::refusal("a damaged document or zip archive")
}
