//! What stood beside an answer and was not graded, as reports list it.

use schemars::JsonSchema;
use serde::Serialize;

use super::shapes::Shape;
use super::survey::{Candidate, Survey};
use crate::diagnostic::{Whereabouts, shortened};

/// The last so many are listed.
const MOST_LISTED: usize = 12;

/// Why something that could have been the answer was not taken for it.
#[derive(Clone, Copy, Debug, Eq, JsonSchema, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reason {
    /// It repeats the question.
    Question,
    /// It is a part of another candidate, named in a sentence.
    Part,
    /// The problem asks for another form.
    OtherForm,
    /// Another candidate is marked as the answer, or comes later.
    Working,
    /// It could not be read.
    Unreadable,
    /// It is a picture.
    Picture,
}

impl Reason {
    /// The reason, as a report words it.
    pub(crate) fn sentence(self) -> &'static str {
        match self {
            Self::Question => "it repeats the question",
            Self::Part => "it is a part of a longer expression",
            Self::OtherForm => "the problem asks for another form",
            Self::Working => "it seems to be a step or an explanation",
            Self::Unreadable => "regrade cannot read it",
            Self::Picture => "regrade cannot read pictures",
        }
    }
}

/// Something beside the answer that was not graded.
#[derive(Clone, Debug, Eq, JsonSchema, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SetAside {
    /// The line on which it begins, counted from 1.
    pub line: u32,
    /// In a PDF, the page on which it begins, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<u32>,
    /// The start of its text.
    pub text: String,
    /// Why it was not graded.
    pub why: Reason,
}

impl Survey<'_> {
    pub fn excerpt(&self, candidate: &Candidate) -> String {
        let lines: Vec<&str> = candidate.members.iter().take(8).map(|&at| self.source(at).trim()).collect();
        let text = lines.join("; ");
        let drawn = text.find("\\begin{tikzpicture}").map_or(text.as_str(), |at| &text[at..]);
        shortened(&shortened(drawn, 400).split_whitespace().collect::<Vec<_>>().join(" "), 80)
    }

    pub fn listed(&self, reasons: &[Option<Reason>]) -> Vec<SetAside> {
        let candidates = self.candidates.iter().zip(reasons).filter_map(|(candidate, why)| {
            let Whereabouts { line, page } = self.whereabouts(candidate.members[0]);
            Some(SetAside { why: (*why)?, line, page, text: self.excerpt(candidate) })
        });
        let pictures = (0..self.fragments.len()).filter(|&at| self.fragments[at].shape == Shape::Picture);
        let pictures = pictures.map(|at| SetAside {
            line: self.whereabouts(at).line,
            page: self.whereabouts(at).page,
            text: shortened(self.source(at), 80),
            why: Reason::Picture,
        });
        let mut all: Vec<SetAside> = candidates.chain(pictures).collect();
        all.sort_by_key(|aside| aside.line);
        all.split_off(all.len().saturating_sub(MOST_LISTED))
    }
}
