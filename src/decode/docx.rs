//! The text of a Word document, its tables and equations included.

use std::io::{Cursor, Read};

use roxmltree::Node;
use zip::ZipArchive;

use super::page::{Font, Level, Page, Style};
use super::{Decoded, binary};
use crate::budget::{Budget, Limits, deeper};
use crate::diagnostic::Diagnostic;

/// A file that each kind of zipped document holds.
const OTHER_KINDS: [(&str, &str); 5] = [
    ("content.xml", "an OpenDocument file (.odt, .ods or .odp)"),
    ("Index/Document.iwa", "a Pages, Numbers or Keynote document"),
    ("Index.zip", "a Pages, Numbers or Keynote document"),
    ("xl/workbook.xml", "an Excel workbook"),
    ("ppt/presentation.xml", "a PowerPoint presentation"),
];

pub(super) fn text(zipped: &[u8], limits: &Limits) -> Result<Decoded, Diagnostic> {
    let damaged = || binary::refusal("a damaged document or zip archive");
    let mut archive = ZipArchive::new(Cursor::new(zipped)).map_err(|_| damaged())?;
    // Word on the web numbers the main part.
    let Some(main) = ["word/document.xml", "word/document2.xml"].iter().find_map(|name| archive.index_for_name(name))
    else {
        let kind = OTHER_KINDS.iter().find(|(name, _)| archive.index_for_name(name).is_some());
        return Err(binary::refusal(kind.map_or("a zip archive", |(_, kind)| kind)));
    };
    let mut bytes = Vec::new();
    let part = archive.by_index(main).map_err(|_| damaged())?;
    part.take(limits.largest_file() + 1).read_to_end(&mut bytes).map_err(|_| damaged())?;
    limits.allow_size(bytes.len())?;

    let xml = super::decode_plain(&bytes)?.text;
    let document = super::parse_xml(&xml, &mut Budget::new(*limits))?.map_err(|_| damaged())?;
    let mut walk = Walk { page: Page::default(), limits, depth: 0 };
    walk.children(document.root_element(), Style::default())?;
    walk.page.finish()
}

struct Walk<'a> {
    page: Page,
    limits: &'a Limits,
    depth: usize,
}

impl Walk<'_> {
    fn children(&mut self, parent: Node, style: Style) -> Result<(), Diagnostic> {
        self.depth += 1;
        self.limits.allow_depth(self.depth)?;
        deeper(|| parent.children().filter(Node::is_element).try_for_each(|node| self.element(node, style)))?;
        self.depth -= 1;
        Ok(())
    }

    fn element(&mut self, node: Node, style: Style) -> Result<(), Diagnostic> {
        match node.tag_name().name() {
            "t" => self.page.write(node.text().unwrap_or_default(), style),
            "r" => self.children(node, run_style(node, style))?,
            "sym" => self.symbol(node, style),
            "tab" | "ptab" => self.page.mark('\t'),
            "br" | "cr" => self.page.mark('\n'),
            "noBreakHyphen" => self.page.write("-", style),
            "p" => {
                self.children(node, style)?;
                // A tracked change may have joined this paragraph to the next.
                if descend(node, &["pPr", "rPr", "del"]).is_none() {
                    self.page.mark('\n');
                }
            }
            "tr" if descend(node, &["trPr", "del"]).is_some() => {}
            "tr" | "mr" => {
                self.page.start_row();
                self.children(node, style)?;
                self.page.end_row();
            }
            "tc" => {
                self.children(node, style)?;
                self.page.end_cell();
            }
            "drawing" | "pict" | "object" | "AlternateContent" | "contentPart" => self.page.picture(),
            "altChunk" => self.page.refuse("another document"),
            "instrText" if node.text().is_some_and(super::is_drawing_field) => self.page.refuse("a formula field"),
            "fldSimple" if attribute(node, "instr").is_some_and(super::is_drawing_field) => {
                self.page.refuse("a formula field");
            }
            "del" | "moveFrom" => {}
            name if name.ends_with("Pr") => {}
            _ => self.equation(node, style)?,
        }
        Ok(())
    }

    fn equation(&mut self, node: Node, style: Style) -> Result<(), Diagnostic> {
        let parent = node.parent_element().map_or("", |parent| parent.tag_name().name());
        match (parent, node.tag_name().name()) {
            (_, "sup" | "sub") if style.level != Level::Base => self.page.refuse("an exponent or index on another"),
            (_, name @ ("sup" | "sub")) => {
                let level = if name == "sup" { Level::Raised } else { Level::Lowered };
                self.children(node, Style { level, ..style })?;
                // A power of a power is not one longer exponent.
                self.page.close_run();
            }
            (_, "d") => self.brackets(node, style)?,
            (_, "f" | "bar" | "acc" | "nary" | "rad" | "sPre" | "limLow" | "limUpp" | "groupChr" | "phant") => {
                self.page.refuse("an equation with a fraction, bar, accent or large operator");
            }
            ("mr", "e") => {
                self.children(node, style)?;
                self.page.end_cell();
            }
            ("eqArr", "e") | ("oMathPara", "oMath") => {
                self.children(node, style)?;
                self.page.end_line();
            }
            _ => self.children(node, style)?,
        }
        Ok(())
    }

    /// An equation stores its brackets, and the bars between their parts, as settings.
    fn brackets(&mut self, node: Node, style: Style) -> Result<(), Diagnostic> {
        let sign = |name, usual| descend(node, &["dPr", name]).and_then(|set| attribute(set, "val")).unwrap_or(usual);
        let (open, between, close) = (sign("begChr", "("), sign("sepChr", "|"), sign("endChr", ")"));
        for (at, part) in node.children().filter(|part| part.tag_name().name() == "e").enumerate() {
            self.page.write(if at == 0 { open } else { between }, style);
            self.children(part, style)?;
        }
        self.page.write(close, style);
        Ok(())
    }

    fn symbol(&mut self, node: Node, style: Style) {
        let font = Font::named(attribute(node, "font").unwrap_or_default());
        let code = attribute(node, "char").and_then(|hex| u32::from_str_radix(hex, 16).ok());
        match code.and_then(char::from_u32) {
            Some(sign) if font != Font::Plain || sign < '\u{f000}' => {
                self.page.write(&sign.to_string(), Style { font, ..style });
            }
            _ => self.page.refuse("a sign from a font of symbols"),
        }
    }
}

fn run_style(run: Node, mut style: Style) -> Style {
    let groups = run.children().filter(|group| group.tag_name().name() == "rPr");
    for setting in groups.flat_map(|group| group.children()) {
        match (setting.tag_name().name(), attribute(setting, "val")) {
            ("vertAlign", Some("superscript")) => style.level = Level::Raised,
            ("vertAlign", Some("subscript")) => style.level = Level::Lowered,
            // In half points; smaller shifts only tidy a line.
            ("position", Some(shift)) if shift.parse().is_ok_and(|up: i32| up >= 6) => style.level = Level::Raised,
            ("strike" | "dstrike" | "vanish", on) => style.struck |= !matches!(on, Some("0" | "false" | "off")),
            ("rFonts", _) => style.font = Font::named(attribute(setting, "ascii").unwrap_or_default()),
            _ => {}
        }
    }
    style
}

fn descend<'a, 'x>(node: Node<'a, 'x>, path: &[&str]) -> Option<Node<'a, 'x>> {
    path.iter().try_fold(node, |node, name| node.children().find(|child| child.tag_name().name() == *name))
}

fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|attribute| attribute.name() == name).map(|attribute| attribute.value())
}
