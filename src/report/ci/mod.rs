//! One student's results, for the services that check their commits and uploads. One file a format.
//!
//! Every format quotes the text report, and so tells a student just what `feedback` allows.

mod github;
mod gradescope;
mod junit;
mod prairielearn;

pub use github::step_summary;
pub use gradescope::Visibility;

use crate::diagnostic::{counted, shortened};
use crate::grading::{AnswerResult, Disclosed, DisclosedAnswer, StudentResult};
use crate::report::pages::{answer_text, student_text};
use crate::report::terminal::printable;

/// How `check` prints its results.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq, clap::ValueEnum)]
pub enum Format {
    /// The student's report
    #[default]
    Text,
    /// One student, as in results.json
    Json,
    /// Annotations and a step summary for GitHub Actions
    Github,
    /// JUnit XML, for GitLab and Jenkins
    Junit,
    /// The results.json of a Gradescope autograder
    Gradescope,
    /// The results.json of a PrairieLearn external grader
    Prairielearn,
}

impl Format {
    pub fn write(self, checked: &Checked) -> String {
        match self {
            Format::Text => student_text(checked.title, checked.disclosed),
            Format::Json => json_line(checked.record.unwrap_or(checked.student())),
            Format::Github => github::log(checked),
            Format::Junit => junit::report(checked),
            Format::Gradescope => gradescope::results(checked),
            Format::Prairielearn => prairielearn::results(checked),
        }
    }

    /// Whether the notes are part of the output, since a service shows students nothing else.
    pub fn holds_notes(self) -> bool {
        !matches!(self, Format::Text | Format::Json)
    }
}

/// What one run of `check` found.
pub struct Checked<'a> {
    /// The spec's file name, without its extension.
    pub name: &'a str,
    pub title: &'a str,
    pub disclosed: &'a Disclosed<'a>,
    /// The full record, for the JSON of someone who holds the keys.
    pub record: Option<&'a StudentResult>,
    pub visibility: Option<Visibility>,
    /// A few lines on the files that were not checked.
    pub notes: &'a [String],
}

impl Checked<'_> {
    fn student(&self) -> &StudentResult {
        self.disclosed.student()
    }

    /// The head of the text report, which has the total and says if it is still open, and then the notes.
    fn overview(&self) -> String {
        let report = student_text(&one_line(self.title), self.disclosed);
        let head = report.split("\n\n").next().unwrap_or_default();
        format!("{}\n{}", shortened(head, 500), self.notes_alone()).trim_end().to_owned()
    }

    fn notes_alone(&self) -> String {
        self.notes.iter().map(|note| format!("Note: {}\n", printable(shortened(note, 500)))).collect()
    }

    /// An equal share of some bytes for each answer.
    fn share_of(&self, bytes: usize) -> usize {
        bytes / self.student().answers.len().max(1)
    }
}

/// One answer's part of the text report, in at most `room` bytes.
fn details(answer: DisclosedAnswer, room: usize) -> String {
    cut(answer_text(answer).trim_end(), room)
}

/// The verdict and the score, in a few words.
fn outcome(answer: &AnswerResult) -> String {
    match answer.score {
        Some(score) => format!("{}, {score} / {}", answer.verdict, answer.max_score),
        None if answer.manual => "to be scored by a person".to_owned(),
        None => format!("{}, to be scored by a person", answer.verdict),
    }
}

/// The problem and how it went.
fn headline(answer: &AnswerResult) -> String {
    format!("{}: {}", one_line(&answer.problem), outcome(answer))
}

fn one_line(text: &str) -> String {
    printable(shortened(text, 100)).replace('\n', " ")
}

/// A text in at most `room` bytes. It loses its middle, since a report ends with the advice.
fn cut(text: &str, room: usize) -> String {
    if text.len() <= room {
        return text.to_owned();
    }
    let gap = |bytes| format!("\n    [{} left out]\n    ", counted(bytes, "byte"));
    let Some(kept) = room.checked_sub(gap(text.len()).len()) else { return String::new() };
    let (end, start) = (text.floor_char_boundary(kept / 3), text.ceil_char_boundary(text.len() - kept * 2 / 3));
    [&text[..end], &gap(start - end), &text[start..]].concat()
}

fn json_line(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("results have only text keys") + "\n"
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::cut;

    proptest! {
        #![proptest_config(crate::automata::testing::config())]
        #[test]
        fn a_cut_text_fits_and_keeps_both_ends(middle in "[aε😀\n]{0,120}", room in 0..300_usize) {
            let text = format!("<{middle}>");
            let short = cut(&text, room);
            prop_assert!(short.len() <= room);
            prop_assert_eq!(short == text, text.len() <= room);
            prop_assert!(room < 40 || short.starts_with('<') && short.ends_with('>'));
        }
    }
}
