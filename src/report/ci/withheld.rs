//! A student's record, as far as `feedback` lets them see it.

use crate::assignment::Feedback;
use crate::grading::StudentResult;

/// Empties each field that the student's own report would not show.
pub fn without_withheld(mut student: StudentResult) -> StudentResult {
    for answer in &mut student.answers {
        let feedback = answer.detail.brief.feedback;
        if feedback < Feedback::Counterexample {
            (answer.wrongly_accepted, answer.wrongly_rejected, answer.wrong_output) = Default::default();
            answer.violations.retain(|found| !found.is_revealing());
        }
        if feedback < Feedback::Hint {
            (answer.extent, answer.repair) = Default::default();
        }
        if let Some(repair) = answer.repair.as_mut().filter(|_| feedback < Feedback::Solution) {
            (repair.text, repair.changes) = Default::default();
        }
        // The reasons are for the instructor, and may say what would have been right.
        answer.review.fill("this answer is on the list for your instructor to look at".into());
        answer.review.dedup();
    }
    student
}
