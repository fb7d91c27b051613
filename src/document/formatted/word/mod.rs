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
const OTHER_KINDS: [(&str, &str); 4] = [
    ("content.xml", "an OpenDocument file (.odt, .ods or .odp)"),
    ("Index/Document.iwa", "a Pages, Numbers or Keynote document"),
    ("Index.zip", "a Pages, Numbers or Keynote document"),
    ("ppt/presentation.xml", "a PowerPoint presentation"),
];

pub(super) fn lines(zipped: &[u8], budget: &mut Budget) -> Result<Vec<Line>, Diagnostic> {
    let mut archive = ZipArchive::new(Cursor::new(zipped)).map_err(|_| damaged())?;
    let kind = OTHER_KINDS.iter().find(|(name, _)| archive.index_for_name(name).is_some());
    let main = part_name(&mut archive, "", "officeDocument", "document", budget)?;
    let Some(body) = unpack(&mut archive, &main, budget)?.filter(|_| kind.is_none()) else {
        return Err(decode::refusal(kind.map_or("a zip archive", |(_, kind)| kind)));
    };
    let mut part = |kind| {
        let name = part_name(&mut archive, &main, kind, kind, budget)?;
        unpack(&mut archive, &name, budget)
    };
    let (styles, numbering) = (part("styles")?, part("numbering")?);
    let styles = parse(styles.as_deref().unwrap_or("<styles/>"), budget)?;
    let numbering = parse(numbering.as_deref().unwrap_or("<numbering/>"), budget)?;
    let body = parse(&body, budget)?;
    if body.root_element().tag_name().name() != "document" {
        return Err(decode::refusal("an office document that is not a Word document"));
    }
    let (styles, numbering) = (Styles::new(styles.root_element()), Numbering::new(numbering.root_element()));
    body::lines(body.root_element(), styles, numbering, budget)
}

/// The part of some kind that `owner` links to, or else the one with the usual name. The archive's own name is empty.
fn part_name(
    archive: &mut Archive,
    owner: &str,
    kind: &str,
    usual: &str,
    budget: &mut Budget,
) -> Result<String, Diagnostic> {
    let (folder, file) = owner.split_at(owner.rfind('/').map_or(0, |at| at + 1));
    let links = unpack(archive, &format!("{folder}_rels/{file}.rels"), budget)?;
    let links = parse(links.as_deref().unwrap_or("<Relationships/>"), budget)?;
    let is_wanted =
        |link: &roxmltree::Node| link.attribute("Type").and_then(|url| url.rsplit('/').next()) == Some(kind);
    let target = links.root_element().children().find(is_wanted).and_then(|link| link.attribute("Target"));
    let linked = target.map(|target| target.strip_prefix('/').map_or_else(|| [folder, target].concat(), str::to_owned));
    // Word on the web numbers its parts.
    let mut names = linked.into_iter().chain(["", "2"].map(|number| format!("word/{usual}{number}.xml")));
    Ok(names.find(|name| archive.index_for_name(name).is_some()).unwrap_or_default())
}

/// The text of a part, if the archive has it.
fn unpack(archive: &mut Archive, name: &str, budget: &mut Budget) -> Result<Option<String>, Diagnostic> {
    let Some(index) = archive.index_for_name(name) else { return Ok(None) };
    let part = archive.by_index(index).map_err(|_| damaged())?;
    let bytes = budget.limits().read(part).map_err(|_| damaged())?;
    budget.limits().allow_size(bytes.len())?;
    budget.spend(bytes.len())?;
    Ok(Some(decode::decode(&bytes, None)?.text))
}

fn parse<'x>(xml: &'x str, budget: &mut Budget) -> Result<Document<'x>, Diagnostic> {
    decode::xml::parse(xml, budget)?.map_err(|_| damaged())
}

fn damaged() -> Diagnostic {
    decode::refusal("a damaged document or zip archive")
}
