//! The `results.json` of a PrairieLearn external grader.

use serde_json::{Value, json};

use super::{Checked, details, headline, json_line};
use crate::grading::{AnswerResult, DisclosedAnswer, StudentResult, Verdict};

/// The file may hold 1 MB, and JSON's escapes make a report up to twice as long.
const ROOM: usize = 400_000;

const UNDECIDED: &str = "The grader could not decide an answer. That does not mean that it is wrong. \
                         Change it as the report says, or ask your instructor to look at it.";
const UNREAD: &str = "No answer could be read.";

/// Work that gets no score is not gradable, which costs no attempt. It then shows only the answers
/// that stand in the way, or a stray picture would buy free tries at all the others.
pub fn results(checked: &Checked) -> String {
    let student = checked.student();
    let tests = |is_shown: fn(&AnswerResult) -> bool| -> Vec<Value> {
        let shown = checked.disclosed.answers().filter(|answer| is_shown(answer.result));
        shown.map(|answer| test(answer, checked.share_of(ROOM))).collect()
    };
    let refusal = |cause, tests| json!({ "gradable": false, "format_errors": [cause], "message": checked.notes_alone(), "tests": tests });
    let is_unread = |answer: &AnswerResult| matches!(answer.verdict, Verdict::Invalid | Verdict::Missing);
    // A question has either an external grader or a person for each of its points.
    let own = || student.answers.iter().filter(|answer| !answer.manual);
    json_line(&match own().map(|answer| answer.score).sum::<Option<f64>>() {
        None => refusal(UNDECIDED, tests(|answer| answer.score.is_none() && !answer.manual)),
        Some(_) if student.answers.iter().all(is_unread) => refusal(UNREAD, tests(|_| true)),
        Some(score) => json!({
            "gradable": true,
            "score": fraction(score, student),
            "message": checked.overview(),
            "tests": tests(|_| true),
        }),
    })
}

fn test(disclosed: DisclosedAnswer, room: usize) -> Value {
    let answer = disclosed.result;
    let (name, output) = (headline(answer), details(disclosed, room));
    json!({ "name": name, "points": answer.score, "max_points": answer.max_score, "output": output })
}

/// An assignment without points is all or nothing.
fn fraction(score: f64, student: &StudentResult) -> f64 {
    let own = || student.answers.iter().filter(|answer| !answer.manual && !answer.bonus);
    match own().map(|answer| answer.max_score).sum::<f64>() {
        0.0 => own().all(|answer| answer.verdict == Verdict::Correct).into(),
        most => (score / most).clamp(0.0, 1.0),
    }
}
