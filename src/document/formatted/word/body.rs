//! The body of a Word document, its tables and equations included.

use roxmltree::Node;

use super::numbering::{Label, Numbering};
use super::styles::{Settings, Styles};
use super::xml::{attribute, children, descend, value};
use crate::budget::{Budget, Limits, deeper};
use crate::diagnostic::Diagnostic;
use crate::document::Element;
use crate::document::formatted::is_drawing_field;
use crate::document::formatted::line::Line;
use crate::document::formatted::page::Page;
use crate::document::formatted::style::{Font, Level, Style};

pub(super) fn lines<'a>(
    root: Node,
    styles: Styles<'a>,
    numbering: Numbering<'a>,
    budget: &mut Budget,
) -> Result<Vec<Line>, Diagnostic> {
    let limits = *budget.limits();
    let mut walk =
        Walk { page: Page::new(budget), styles, numbering, paragraph: Settings::default(), limits, depth: 0 };
    walk.children(root, Style::default())?;
    walk.page.finish()
}

struct Walk<'a, 'b> {
    page: Page<'b>,
    styles: Styles<'a>,
    numbering: Numbering<'a>,
    /// What the open paragraph sets for its runs.
    paragraph: Settings,
    limits: Limits,
    depth: usize,
}

impl Walk<'_, '_> {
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
            "r" => {
                let own = children(node, "rPr").find_map(|group| value(group, &["rStyle"]));
                self.children(node, self.styles.settings(node, own).over(self.paragraph).style_at(style))?;
            }
            "sym" => self.symbol(node, style),
            "tab" | "ptab" => self.page.write("\t", style),
            "br" | "cr" => self.page.break_line(),
            "noBreakHyphen" => self.page.write("-", style),
            "p" => self.paragraph(node, style)?,
            "tbl" => {
                self.page.end_paragraph();
                self.children(node, style)?;
                self.page.end_paragraph();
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
            "drawing" | "pict" | "object" | "AlternateContent" | "contentPart" => self.picture(node),
            "altChunk" => self.page.gap("another document", style),
            "instrText" if node.text().is_some_and(is_drawing_field) => self.page.gap("a formula field", style),
            "fldSimple" if attribute(node, "instr").is_some_and(is_drawing_field) => {
                self.page.gap("a formula field", style);
            }
            "del" | "moveFrom" => {}
            name if name.ends_with("Pr") => {}
            _ => self.equation(node, style)?,
        }
        Ok(())
    }

    fn paragraph(&mut self, node: Node, style: Style) -> Result<(), Diagnostic> {
        let style_id = value(node, &["pPr", "pStyle"]);
        let settings = self.styles.settings(node, style_id);
        self.paragraph = settings;
        // A tracked change may have joined this paragraph to the next.
        if ["del", "moveFrom"].iter().any(|change| descend(node, &["pPr", "rPr", change]).is_some()) {
            return self.children(node, style);
        }
        let label = settings.list.and_then(|list| self.numbering.next(list, settings.list_level, style_id));
        let heading = settings.heading_level().map(|level| Element::Heading { level });
        if let Some(Label { depth, number, wording }) = label {
            self.page.label(heading.unwrap_or(Element::Item { depth }), number);
            if let Some(wording) = wording {
                self.page.write(&(wording + " "), settings.style_at(style));
            }
        } else if let Some(heading) = heading {
            self.page.label(heading, None);
        }
        self.children(node, style)?;
        self.page.break_line();
        Ok(())
    }

    /// The text boxes in a picture are part of it, and are not read.
    fn picture(&mut self, node: Node) {
        let find = |name| node.descendants().find(|part| part.tag_name().name() == name);
        let name = find("docPr").and_then(|about| attribute(about, "name")).unwrap_or_default();
        let is_placed = |shape| attribute(shape, "style").is_some_and(|css| css.contains("position:absolute"));
        if find("anchor").is_some() || node.children().any(is_placed) {
            self.page.floating_picture(name);
        } else if node.children().any(|shape| attribute(shape, "hr").is_some()) {
            self.page.end_paragraph();
        } else {
            self.page.picture(name);
        }
    }

    fn equation(&mut self, node: Node, style: Style) -> Result<(), Diagnostic> {
        let parent = node.parent_element().map_or("", |parent| parent.tag_name().name());
        let style = Style { is_formula: style.is_formula || node.tag_name().name() == "oMath", ..style };
        match (parent, node.tag_name().name()) {
            (_, "sup" | "sub") if style.level != Level::Base => {
                self.page.gap("an exponent or index on another exponent or index", style)
            }
            (_, name @ ("sup" | "sub")) => {
                let level = if name == "sup" { Level::Raised } else { Level::Lowered };
                self.children(node, Style { level, ..style })?;
                // A power of a power is not one longer exponent.
                self.page.close_run();
            }
            (_, "borderBox") => self.children(node, Style { is_boxed: true, ..style })?,
            (_, "d") => self.brackets(node, style)?,
            (_, "f" | "bar" | "acc" | "nary" | "rad" | "sPre" | "limLow" | "limUpp" | "groupChr" | "phant") => {
                self.page.gap("an equation with a fraction, bar, accent or large operator", style);
            }
            ("mr", "e") => {
                self.children(node, style)?;
                self.page.end_cell();
            }
            ("eqArr", "e") | ("oMathPara", "oMath") => {
                if node.prev_sibling_element().is_some_and(|before| before.tag_name() == node.tag_name()) {
                    self.page.end_line();
                }
                self.children(node, style)?;
            }
            _ => self.children(node, style)?,
        }
        Ok(())
    }

    /// An equation stores its brackets, and the bars between their parts, as settings.
    fn brackets(&mut self, node: Node, style: Style) -> Result<(), Diagnostic> {
        let sign = |name, usual| value(node, &["dPr", name]).unwrap_or(usual);
        let (open, between, close) = (sign("begChr", "("), sign("sepChr", "|"), sign("endChr", ")"));
        let between = &between[..between.ceil_char_boundary(1)];
        for (at, part) in children(node, "e").enumerate() {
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
            _ => self.page.gap("a character from a symbol font", style),
        }
    }
}
