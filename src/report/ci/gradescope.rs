//! The `results.json` of a Gradescope autograder.

use serde_json::json;

use super::{Checked, details, headline, json_line};
use crate::grading::Verdict;

/// Gradescope states no limit. This much keeps its page usable.
const ROOM: usize = 400 << 10;

/// From when on Gradescope shows students their results.
#[derive(Clone, Copy, Debug, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Visibility {
    /// At once
    Visible,
    /// After the due date, or the late due date if there is one
    #[value(alias = "after_due_date")]
    AfterDueDate,
    /// Once you publish the grades
    #[value(alias = "after_published")]
    AfterPublished,
    /// Never
    Hidden,
}

/// Gradescope cannot leave a total open. An undecided test has no score, and both its name and the top say why.
///
/// Points past the maximum are its extra credit, and it keeps those that a person gives apart from the autograder's.
pub fn results(checked: &Checked) -> String {
    let tests = checked.disclosed.answers().map(|disclosed| {
        let answer = disclosed.result;
        let mut test = json!({
            "name": headline(answer),
            "max_score": if answer.bonus || answer.manual { 0.0 } else { answer.max_score },
            "status": if answer.verdict == Verdict::Correct || answer.is_skipped() { "passed" } else { "failed" },
            "output": details(disclosed, checked.share_of(ROOM)),
            "tags": std::iter::once(answer.verdict.name())
                .chain((!answer.review.is_empty()).then_some("review"))
                .collect::<Vec<_>>(),
        });
        if let Some(score) = answer.score {
            test["score"] = score.into();
        }
        test
    });
    let mut results = json!({
        "score": checked.student().decided_score(),
        "output": checked.overview(),
        // The default would take the student's `<` for HTML.
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": tests.collect::<Vec<_>>(),
    });
    if let Some(visibility) = checked.visibility {
        results["visibility"] = json!(visibility);
    }
    json_line(&results)
}
