//! What a student has handed in, as the desk shows it.

use kurbo::Rect;
use serde_json::{Value, json};

use super::server::Response;
use crate::budget::{Budget, Limits};
use crate::diagnostic::{Diagnostic, shortened};
use crate::document::{Block, Element, NO_FILES, Source};
use crate::grading::{AnswerResult, Grader};
use crate::language::Digest;
use crate::pdf::{self, Place};
use crate::submissions::{Content, Entry, Section, Slot, Student, Unmatched};

const MOST_FILES: usize = 12;
const MOST_LINES: usize = 3000;
const LONGEST_LINE: usize = 20_000;

/// The starts of the pictures that every browser shows.
const PICTURES: [(usize, &[u8], &str); 5] = [
    (0, b"\x89PNG", "image/png"),
    (0, b"\xff\xd8\xff", "image/jpeg"),
    (0, b"GIF8", "image/gif"),
    (8, b"WEBP", "image/webp"),
    (4, b"ftypavif", "image/avif"),
];

/// A file that may hold an answer.
pub struct Handed {
    pub entry: Entry,
    /// The part of it that was taken for the answer.
    pub section: Option<Section>,
}

impl Handed {
    pub fn whole(entry: Entry) -> Self {
        Self { entry, section: None }
    }

    /// The files that were taken for the answer, and then those in which it may have been missed.
    pub fn for_answer(
        student: &Student,
        slot: &Slot,
        result: &AnswerResult,
        left: &[Unmatched],
        grader: &Grader,
    ) -> Vec<Self> {
        let mut files = Vec::new();
        for entry in student.files(&grader.search) {
            let work = slot.works.iter().find(|work| work.file == entry.path);
            let is_named = result.review.iter().any(|reason| reason.contains(entry.name()));
            let is_spare = entry.may_be_work() && left.iter().any(|left| left.file == entry.path);
            let rank = match work {
                Some(work) => usize::from(result.file.as_ref() != Some(&work.file)),
                None if is_named || slot.documents.iter().any(|(file, _)| *file == entry.path) => 2,
                None if is_spare => 3,
                None => continue,
            };
            let section = work
                .and_then(|work| if let Ok(Content::Section(own)) = &work.content { Some(own.clone()) } else { None });
            files.push((rank, Self { entry, section }));
        }
        files.sort_by_key(|(rank, _)| *rank);
        files.into_iter().take(MOST_FILES).map(|(_, file)| file).collect()
    }

    /// The lines with these numbers are pointed out.
    pub fn shown(&self, owner: &str, marked: &[u32], grader: &Grader) -> Value {
        let (limits, address) = (grader.limits(), format!("{owner}/{}", id_of(&self.entry)));
        let mut shown = json!({ "name": self.entry.path, "address": address });
        let (key, content) = match self.entry.read(limits) {
            Err(cause) => ("fault", cause.message.into()),
            Ok(bytes) if picture_type(&bytes, &self.entry).is_some() => ("isPicture", true.into()),
            Ok(bytes) if pdf::recognises(&bytes) => match pdf::pages(&bytes, limits) {
                Ok(pages) => ("pages", pages.all.len().into()),
                Err(cause) => ("fault", cause.message.into()),
            },
            Ok(bytes) => match self.lines(&bytes, marked, limits) {
                Ok(lines) => ("lines", lines.into()),
                Err(cause) => ("fault", cause.message.into()),
            },
        };
        shown[key] = content;
        shown
    }

    /// A document that was split is shown as it is printed, and any other text as it is written.
    fn lines(&self, bytes: &[u8], marked: &[u32], limits: &Limits) -> Result<Vec<Value>, Diagnostic> {
        let line = |number: u32, label: String, text: &str, is_own: bool| {
            let span = number..=number + text.matches('\n').count() as u32;
            let is_marked = marked.iter().any(|line| span.contains(line));
            json!({ "number": number, "label": label, "text": shortened(text, LONGEST_LINE), "isOwn": is_own, "isMarked": is_marked })
        };
        let printed = |block: &Block, label: Option<&String>, is_own: bool| {
            let number = block.number.as_ref().map(|number| format!("{number}. ")).unwrap_or_default();
            let picture = if block.element == Element::Picture { "(picture) " } else { "" };
            line(block.line, number + label.map_or("", String::as_str) + picture, &block.text, is_own)
        };
        if let Some(Section { outline, problem }) = &self.section {
            let first = outline.entries.iter().position(|entry| entry.problem == *problem).unwrap_or(0);
            let entries = outline.entries.iter().skip(first.saturating_sub(MOST_LINES / 2)).take(MOST_LINES);
            return Ok(entries
                .map(|entry| {
                    printed(&entry.block, entry.label.as_ref(), problem.is_some() && entry.problem == *problem)
                })
                .collect());
        }
        let budget = &mut Budget::new(*limits);
        let source = Source::open(bytes, None, budget)?;
        Ok(match source.plain() {
            Some(decoded) => (1..)
                .zip(decoded.text.lines().take(MOST_LINES))
                .map(|(number, text)| line(number, String::new(), text, false))
                .collect(),
            None => source
                .read(None, NO_FILES, budget)?
                .blocks
                .iter()
                .take(MOST_LINES)
                .map(|block| printed(block, None, false))
                .collect(),
        })
    }
}

/// What a page asks for a file by. It never comes to mean another file when the class is read again.
pub fn id_of(file: &Entry) -> String {
    Digest::of(file.path.as_bytes()).label()
}

/// An SVG file runs no script as a picture, and the server's headers keep it from being opened as a page.
fn picture_type(bytes: &[u8], file: &Entry) -> Option<&'static str> {
    let known = PICTURES.iter().find(|(at, start, _)| bytes.get(*at..).is_some_and(|rest| rest.starts_with(start)));
    let ending = file.name().rsplit('.').next().unwrap_or_default().to_ascii_lowercase();
    known.map(|(.., kind)| *kind).or(match &*ending {
        "svg" => Some("image/svg+xml"),
        "bmp" => Some("image/bmp"),
        _ => None,
    })
}

/// The file itself, or a picture of one of its pages.
pub fn download(file: &Entry, page: Option<u32>, limits: &Limits) -> Option<Response> {
    let bytes = file.read(limits).ok()?;
    let Some(page) = page else {
        let kind = picture_type(&bytes, file).unwrap_or("application/octet-stream");
        return Some(Response::untrusted(kind, bytes));
    };
    let whole = Place { page, area: Rect::new(0.0, 0.0, f64::from(u16::MAX), f64::from(u16::MAX)) };
    Some(Response::untrusted("image/png", pdf::crops(&bytes, &[whole], limits).pop()?.png))
}
