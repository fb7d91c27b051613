//! What every container comes to: a list of blocks, each as it would be printed.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Span, Whereabouts};
use crate::figure::Figure;
use crate::pdf::Place;

/// One printed line of a document, or one whole drawing or picture.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Block {
    pub element: Element,
    /// Counted from 1.
    pub line: u32,
    /// Where it is printed, in a container that has pages.
    pub place: Option<Place>,
    /// The characters that stand before the text on its line, where the container tells.
    pub indent: u32,
    /// Without markup. Raised and lowered text is written `^{…}` and `_{…}`, and tabs part the cells of a row.
    pub text: String,
    /// What a drawing on a page shows, if that is clear.
    pub figure: Option<Arc<Figure>>,
    /// The number that the container prints before a heading or an item, at its own level only: `2`, `b` or `iv`.
    pub number: Option<String>,
    /// The parts of the text that are set as maths or as code, in order. All else is prose.
    pub formulas: Vec<Span>,
    /// Whether it goes on with the paragraph, table or listing of the block before it.
    pub is_continuation: bool,
    /// Whether it begins in bold, in italics or underlined.
    pub is_emphasised: bool,
    /// Whether some of it stands in a frame.
    pub is_boxed: bool,
    /// Doubts and errors that hold for an answer in this block. A span in the text narrows one to that part.
    pub remarks: Vec<Diagnostic>,
}

impl Block {
    pub fn whereabouts(&self) -> Whereabouts {
        Whereabouts { line: self.line, page: self.place.map(|place| place.page) }
    }

    /// Whether it is a picture or a drawing on a page, so that its text says nothing of what it shows.
    pub fn is_painted(&self) -> bool {
        self.place.is_some() && matches!(self.element, Element::Drawing | Element::Picture)
    }

    /// The block without the first bytes of its text.
    pub fn without_start(&self, length: usize) -> Self {
        let moved = |span: Span| Span::new(span.start().saturating_sub(length)..span.end().saturating_sub(length));
        let remark = |remark: &Diagnostic| Diagnostic { span: remark.span.map(moved), ..remark.clone() };
        Self {
            indent: self.indent + self.text[..length].chars().count() as u32,
            text: self.text[length..].to_owned(),
            figure: self.figure.clone(),
            number: self.number.clone(),
            formulas: self.formulas.iter().copied().map(moved).filter(|run| run.end() > 0).collect(),
            remarks: self.remarks.iter().map(remark).collect(),
            ..*self
        }
    }
}

/// What a block is in its document.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub enum Element {
    /// The highest level is 1.
    Heading { level: u8 },
    /// The first line of an item in a list. The outermost list has depth 1.
    Item { depth: u8 },
    /// A line of a paragraph.
    #[default]
    Line,
    /// A row of a table.
    Row,
    /// A line of a listing.
    Code,
    /// The source of a drawing, or a tool's file that was pasted in. Its text has several lines.
    /// A drawing on a page has no source, and its text only says that it is one.
    Drawing,
    /// Something that only a person can read. Its text is its name, if it has one.
    Picture,
}
