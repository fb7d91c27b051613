//! The `results.json` of a Gradescope autograder.

use serde_json::json;

use super::{Checked, details, headline, json_line};
use crate::grading::Verdict;

/// Gradescope states no limit. This much keeps its page usable.
const ROOM: usize = 400 << 10;

/// Gradescope cannot leave a total open. An undecided test has no score, and both its name and the top say why.
pub fn results(checked: &Checked) -> String {
    let tests = checked.student.answers.iter().map(|answer| {
        let mut test = json!({
            "name": headline(answer),
            "max_score": answer.max_score,
            "status": if answer.verdict == Verdict::Correct { "passed" } else { "failed" },
            "output": details(answer, checked.share_of(ROOM)),
            "tags": std::iter::once(answer.verdict.name())
                .chain((!answer.review.is_empty()).then_some("review"))
                .collect::<Vec<_>>(),
        });
        if let Some(score) = answer.score {
            test["score"] = score.into();
        }
        test
    });
    json_line(&json!({
        "score": checked.student.decided_score(),
        "output": checked.overview(),
        // The default would take the student's `<` for HTML.
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": tests.collect::<Vec<_>>(),
    }))
}
