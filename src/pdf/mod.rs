//! A PDF as the marks on its pages, and parts of its pages as pictures. Nothing here knows of lines or of automata.
//!
//! The crate that does this has no limits of its own, so it runs in a process that can be given up.

#[cfg(feature = "pdf")]
mod child;
#[cfg(feature = "pdf")]
mod device;
#[cfg(feature = "pdf")]
mod file;
#[cfg(feature = "pdf")]
mod render;
#[cfg(test)]
pub mod testing;

use std::cell::RefCell;
use std::rc::Rc;

use kurbo::{Point, Rect, Size};
use serde::{Deserialize, Serialize};

#[cfg(feature = "pdf")]
pub use self::child::serve_pdf_reader;
#[cfg(feature = "pdf")]
use self::child::{crops as make_crops, pages as read_pages};
use crate::budget::Limits;
use crate::diagnostic::Diagnostic;
use crate::figure::{Colour, Path};
use crate::turns::Turn;

#[derive(Debug, Deserialize, Serialize)]
pub struct Page {
    pub size: Size,
    /// In the order in which they are painted. Places are in points from the top left corner.
    pub marks: Vec<Mark>,
    /// Whether some of it could not be painted, such as text in a broken font.
    pub is_incomplete: bool,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub enum Mark {
    Glyph(Glyph),
    Path(Path),
    Image(Rect),
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Glyph {
    pub meaning: Meaning,
    /// The start of its baseline.
    pub origin: Point,
    /// The direction of its baseline, in radians.
    pub angle: f64,
    pub advance: f64,
    pub em: f64,
    /// What it covers, measured from its origin along its baseline.
    pub ink: Rect,
    /// How thick its lines are, in ems. Nothing if that is not known.
    pub weight: f32,
    pub colour: Colour,
}

/// What a PDF says that a glyph stands for.
#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
pub enum Meaning {
    Sign(char),
    Signs(String),
    /// It says nothing, but the glyph has this sign's place in a font that is made of pictures.
    Likely(char),
    Unknown,
}

/// A part of a page.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Serialize)]
pub struct Place {
    /// Counted from 1.
    pub page: u32,
    pub area: Rect,
}

impl Place {
    /// The least places that cover some others, with one for each stay on a page.
    pub fn by_page(places: impl IntoIterator<Item = Place>) -> Vec<Place> {
        let mut all: Vec<Place> = places.into_iter().collect();
        all.dedup_by(|next, kept| {
            kept.area = if next.page == kept.page { kept.area.union(next.area) } else { kept.area };
            next.page == kept.page
        });
        all
    }
}

/// A picture of a part of a page.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Crop {
    pub place: Place,
    pub png: Vec<u8>,
}

/// The pages of one PDF.
pub struct Pages {
    pub all: Vec<Page>,
    /// Very many marks take as much memory as their reader did, so they keep its turn until they are dropped.
    turn: Option<Turn>,
}

type Opened = Result<Rc<Pages>, Diagnostic>;

/// Some programs write a few bytes before the header. A text that only mentions one has no objects after it.
pub fn recognises(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(1024)];
    match memchr::memchr_iter(b'%', start).find(|&at| start[at..].starts_with(b"%PDF-")) {
        None => false,
        Some(0) => true,
        Some(_) => bytes.len() > 300 && !bytes.starts_with(b"PK") && memchr::memmem::find(bytes, b"endobj").is_some(),
    }
}

/// A file may be looked into once for each problem, and the desk goes back and forth between two. So each thread
/// remembers its last two.
pub fn pages(bytes: &[u8], limits: &Limits) -> Opened {
    type Remembered = Option<(Vec<u8>, Limits, Opened)>;
    thread_local!(static LAST: RefCell<[Remembered; 2]> = const { RefCell::new([None, None]) });
    LAST.with_borrow_mut(|last| {
        if let Some((.., opened)) =
            last.iter().flatten().find(|(own, own_limits, _)| own == bytes && own_limits == limits)
        {
            return opened.clone();
        }
        let opened = read_pages(bytes, limits).map(Rc::new);
        if !opened.as_ref().is_ok_and(|pages| pages.turn.is_some()) {
            *last = [Some((bytes.to_vec(), *limits, opened.clone())), last[0].take()];
        }
        opened
    })
}

/// One for each place, or none at all if they cannot be made.
pub fn crops(bytes: &[u8], places: &[Place], limits: &Limits) -> Vec<Crop> {
    make_crops(bytes, places, limits).unwrap_or_default()
}

fn not_read_here() -> Diagnostic {
    Diagnostic::unsupported("this file is a PDF, which only the `regrade` program can read")
        .help("here, type the answer or use a JFLAP file")
}

#[cfg(not(feature = "pdf"))]
fn read_pages(_: &[u8], _: &Limits) -> Result<Pages, Diagnostic> {
    Err(not_read_here())
}

#[cfg(not(feature = "pdf"))]
fn make_crops(_: &[u8], _: &[Place], _: &Limits) -> Result<Vec<Crop>, Diagnostic> {
    Err(not_read_here())
}
