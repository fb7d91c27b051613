//! One printed line, before it becomes a block.

use crate::document::Element;

#[derive(Default)]
pub(super) struct Line {
    pub element: Element,
    pub number: Option<String>,
    pub pieces: Vec<Piece>,
    /// The names of the pictures that stand in the line or float beside it.
    pub pictures: Vec<String>,
    /// Whether it holds more than spaces and pictures.
    pub has_text: bool,
    pub has_struck_text: bool,
    pub is_emphasised: bool,
    pub is_boxed: bool,
    /// Whether it is set off from the line before, though no empty line parts them.
    pub opens_paragraph: bool,
}

pub(super) enum Piece {
    Text {
        text: String,
        is_formula: bool,
    },
    /// Names something that cannot be read.
    Gap(String),
    Picture,
}

impl Piece {
    pub fn text(&self) -> &str {
        match self {
            Piece::Text { text, .. } => text,
            Piece::Gap(_) | Piece::Picture => "\u{fffd}",
        }
    }
}

impl Line {
    pub fn push(&mut self, more: &str, as_formula: bool) {
        match self.pieces.last_mut() {
            Some(Piece::Text { text, is_formula }) if *is_formula == as_formula => *text += more,
            _ => self.pieces.push(Piece::Text { text: more.to_owned(), is_formula: as_formula }),
        }
    }

    pub fn text(&self) -> String {
        self.pieces.iter().map(Piece::text).collect()
    }

    /// Whether it prints a number or a bullet, even if it has no text.
    pub fn is_labelled(&self) -> bool {
        self.number.is_some() || matches!(self.element, Element::Item { .. })
    }

    pub fn is_blank(&self) -> bool {
        !self.has_text && !self.has_struck_text && !self.is_labelled() && self.pictures.is_empty()
    }
}
