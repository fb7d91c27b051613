//! A result together with what grading learnt on the way. None of that is stored.

use std::sync::Arc;

use super::{AnswerResult, Explanation, StudentResult};
use crate::assignment::Brief;
use crate::language::Digest;
use crate::pdf::{Crop, Place};

/// One answer, as the judge leaves it.
#[derive(Clone, Debug, Default)]
pub struct Graded {
    pub result: AnswerResult,
    pub facts: Facts,
    pub exhibit: Exhibit,
}

/// One student, with the facts and the exhibit of each of their answers.
#[derive(Debug)]
pub struct GradedStudent {
    pub result: StudentResult,
    pub facts: Vec<Facts>,
    pub exhibits: Vec<Exhibit>,
}

/// What later steps of grading need to know of an answer.
#[derive(Clone, Copy, Debug, Default)]
pub struct Facts {
    /// The hash of the file's bytes.
    pub content: Option<Digest>,
    /// The hash of all that a person sees of the answer, photos too. It is only worked out where it is needed.
    pub work: Option<Digest>,
    /// For a section, the hash of its text on its own lines of the file. Older ledgers hold this one.
    pub placed_content: Option<Digest>,
    /// The fingerprint of the answer's language, where it is not the key's.
    pub language: Option<Digest>,
    /// Whether the file gives its states coordinates.
    pub is_drawing: bool,
    /// Whether the file holds no text at all, as a picture does.
    pub is_opaque: bool,
    /// Whether the file is a PDF.
    pub is_printed: bool,
    /// Whether a wrong answer has the language of the student's own previous one.
    pub follows_through: bool,
}

/// What a page shows beside the result.
#[derive(Clone, Debug, Default)]
pub struct Exhibit {
    pub brief: Arc<Brief>,
    /// Present when pages are written and there is a file to explain.
    pub explanation: Option<Arc<Explanation>>,
    /// The parts of a PDF that are to be shown.
    pub places: Vec<Place>,
    /// Their pictures, when pages are written.
    pub crops: Vec<Crop>,
}
