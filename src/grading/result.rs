//! The outcome of grading, as it is stored in `results.json`. Doc comments become its JSON Schema.

use std::fmt;

use schemars::JsonSchema;
use serde::Serialize;

use crate::candidates::SetAside;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Form, OutputDifference};
use crate::submissions::Unmatched;

/// The version of `results.json`. Fields may be added without changing it.
pub const FORMAT: u32 = 1;

/// The results of a class.
#[derive(Clone, Debug, JsonSchema, Serialize)]
#[non_exhaustive]
pub struct Results {
    /// The version of this format.
    pub format: u32,
    /// The spec's file name, without its extension.
    pub assignment: String,
    /// In order of id.
    pub students: Vec<StudentResult>,
    /// Every file that was found and is no answer's `file`.
    pub unmatched: Vec<Unmatched>,
}

/// The results of one student.
#[derive(Clone, Debug, JsonSchema, Serialize)]
#[non_exhaustive]
pub struct StudentResult {
    /// The platform's own id, or the name of the student's folder or file.
    pub id: String,
    /// The name, where the export or the roster gives one.
    pub name: Option<String>,
    /// Whether the platform marked the submission as late. It changes no score.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub late: bool,
    /// The members of the student's group.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub group: Vec<String>,
    /// The sum of the scores, or `null` while any of them is.
    pub score: Option<f64>,
    /// The sum of the points, without any bonus.
    pub max_score: f64,
    /// One for each problem, in the spec's order.
    pub answers: Vec<AnswerResult>,
}

/// The result of one student on one problem.
#[derive(Clone, Debug, Default, JsonSchema, Serialize)]
#[non_exhaustive]
pub struct AnswerResult {
    /// The problem's id.
    pub problem: String,
    /// The variant that the student was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub variant: Option<String>,
    /// The file that was graded, relative to the submissions.
    pub file: Option<String>,
    /// What kind of thing the answer is.
    pub form: Option<Form>,
    /// What was shown about the answer. An override changes it only by giving another text to grade.
    pub verdict: Verdict,
    /// The points earned, or `null` if a person has yet to decide.
    pub score: Option<f64>,
    /// The problem's points.
    pub max_score: f64,
    /// Whether the points count toward the student's score, but not toward their maximum.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub bonus: bool,
    /// Whether only a person can score this problem.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub manual: bool,
    /// The first words that the answer accepts and should not.
    pub wrongly_accepted: Vec<String>,
    /// The first words that the answer rejects and should not.
    pub wrongly_rejected: Vec<String>,
    /// For a Moore or Mealy machine, a shortest input on which its output is wrong.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wrong_output: Option<OutputDifference>,
    /// Requirements that are broken, and mistakes in the steps or in a short answer.
    pub violations: Vec<Violation>,
    /// Why the file could not be read or decided, and every guess made in reading it.
    pub diagnostics: Vec<Diagnostic>,
    /// What else in the answer's section could have been the answer, and why it was not graded.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub set_aside: Vec<SetAside>,
    /// The reasons why a person should look.
    pub review: Vec<String>,
    /// The smallest change found that makes the answer right.
    pub repair: Option<Repair>,
    /// The size of the mistake, in sentences.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub extent: Vec<String>,
    /// How a score between nothing and full was calculated, with one sentence per step.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub credit: Vec<String>,
    /// In a chain of problems, the one at which the student's language first differed from the reference answer's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_slip: Option<String>,
    /// What the spec says to everyone who hands in this wrong language.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub comment: Option<String>,
    /// The instructor's override. Its score has replaced regrade's own.
    #[serde(rename = "override", skip_serializing_if = "Option::is_none")]
    pub overridden: Option<Overridden>,
}

/// What was shown about an answer.
#[derive(Clone, Copy, Debug, Default, Eq, JsonSchema, Ord, PartialEq, PartialOrd, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// The languages are equal, and every requirement is met.
    Correct,
    /// The languages are equal, but a requirement is broken.
    WrongForm,
    /// The languages differ.
    Incorrect,
    /// The file is empty or cannot be read.
    Invalid,
    /// Nothing was handed in.
    Missing,
    /// regrade could not decide. A person has to.
    #[default]
    Undecided,
}

impl Verdict {
    /// From best to least known; `verdict as usize` is the place in this list.
    pub(crate) const ALL: [Verdict; 6] =
        [Self::Correct, Self::WrongForm, Self::Incorrect, Self::Invalid, Self::Missing, Self::Undecided];

    /// The name, as it stands in `results.json`.
    pub fn name(self) -> &'static str {
        ["correct", "wrong-form", "incorrect", "invalid", "missing", "undecided"][self as usize]
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// One broken requirement, or one mistake in the steps.
#[derive(Clone, Debug, Eq, JsonSchema, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Violation {
    /// `form`, `max_states`, `extended`, a name from `require`, `working` or `answer`.
    pub rule: &'static str,
    /// What is wrong, in the student's own names.
    pub message: String,
    /// The line of the file, counted from 1.
    pub line: Option<u32>,
}

impl Violation {
    /// Whether the message gives away part of the right answer, so that `feedback = "verdict"` hides it.
    pub(super) fn is_revealing(&self) -> bool {
        matches!(self.rule, "working" | "answer")
    }
}

/// A change that was proved to make an answer right.
#[derive(Clone, Debug, Eq, JsonSchema, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Repair {
    /// The number of edits.
    pub edits: usize,
    /// The student's own text with the edits made; for a drawing, an edge list.
    pub text: String,
    /// For each edit, where to look. None of them gives the edit away.
    pub hints: Vec<String>,
    /// Each edit in words.
    pub changes: Vec<String>,
}

/// A row of the overrides file, as it was applied.
#[derive(Clone, Debug, JsonSchema, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Overridden {
    /// The instructor's score, or `null` for a comment alone.
    pub score: Option<f64>,
    /// The instructor's comment.
    pub comment: Option<String>,
    /// The text that was graded in place of what was handed in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub answer: Option<String>,
    /// Who gave that text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub entered_by: Option<String>,
    /// The score that regrade gave.
    pub computed_score: Option<f64>,
    /// Whether the answer has changed since the override was first applied.
    pub stale: bool,
}

impl AnswerResult {
    /// Whether a student's check passes over it: regrade cannot score it, or it is a bonus that was left out.
    pub(crate) fn is_skipped(&self) -> bool {
        self.manual || self.bonus && self.verdict == Verdict::Missing
    }

    /// Sets the verdict, and the score as a share of the points.
    pub(super) fn decide(&mut self, verdict: Verdict, share: f64) {
        (self.verdict, self.score) = (verdict, Some(rounded(share * self.max_score)));
    }

    /// For a problem that only a person can score.
    pub(super) fn leave_to_a_person(&mut self) {
        (self.verdict, self.score) = (Verdict::Undecided, None);
        self.review.push("a person scores this problem".to_owned());
    }

    /// Takes a verdict back, since the text that it is about may not be the answer.
    pub(super) fn reopen(&mut self, cause: Diagnostic) {
        (self.credit, self.extent, self.comment, self.repair) = Default::default();
        self.review.insert(0, cause.to_string());
        self.diagnostics.insert(0, cause);
        (self.verdict, self.score) = (Verdict::Undecided, None);
    }

    /// Sends the answer to a person, with the first of the errors as the reason.
    pub(super) fn refuse(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.diagnostics.extend(diagnostics);
        let is_ours = |found: &&Diagnostic| matches!(found.code, Code::Limit | Code::Unsupported);
        let ours = self.diagnostics.iter().find(is_ours);
        (self.verdict, self.score) =
            if ours.is_some() { (Verdict::Undecided, None) } else { (Verdict::Invalid, Some(0.0)) };
        self.review
            .extend(ours.or(self.diagnostics.iter().find(|found| found.code.is_error())).map(Diagnostic::to_string));
    }
}

impl StudentResult {
    /// The sum of the scores that are decided.
    pub fn decided_score(&self) -> f64 {
        rounded(self.answers.iter().filter_map(|answer| answer.score).sum())
    }

    pub(super) fn add_up(&mut self) {
        self.score = self.answers.iter().all(|answer| answer.score.is_some()).then(|| self.decided_score());
        self.max_score =
            rounded(self.answers.iter().filter(|answer| !answer.bonus).map(|answer| answer.max_score).sum());
    }
}

/// To four places, so that sums of shares print as people expect. An empty sum is 0, not -0.
pub fn rounded(score: f64) -> f64 {
    (score * 1e4).round() / 1e4 + 0.0
}
