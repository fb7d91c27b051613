//! What a student may see. This is the only place that gives `feedback` its meaning.
//!
//! Every output for students is made from a [`Disclosed`], which no longer holds what is withheld.

use super::{AnswerResult, Exhibit, GradedStudent, StudentResult};
use crate::assignment::Feedback;

/// The kinds of feedback that are shown. Grading asks too, so as not to work out what nobody will see.
#[derive(Clone, Copy)]
pub struct Disclosure {
    /// Words on which the answer is wrong, their traces, and slips in the working.
    pub counterexamples: bool,
    /// The size of the mistake, and where a repair would change something.
    pub hints: bool,
    /// The repair itself, and the right answer to a short question.
    pub solution: bool,
}

impl Disclosure {
    pub fn of(feedback: Feedback) -> Self {
        Self {
            counterexamples: feedback >= Feedback::Counterexample,
            hints: feedback >= Feedback::Hint,
            solution: feedback >= Feedback::Solution,
        }
    }

    fn withhold(self, answer: &mut AnswerResult) {
        if !self.counterexamples {
            (answer.wrongly_accepted, answer.wrongly_rejected, answer.wrong_output) = Default::default();
            answer.violations.retain(|found| !found.is_revealing());
        }
        if !self.hints {
            (answer.extent, answer.repair) = Default::default();
        }
        if let Some(repair) = answer.repair.as_mut().filter(|_| !self.solution) {
            (repair.text, repair.changes) = Default::default();
        }
        // The reasons are for the instructor. They may say what would have been right, or name another student.
        answer.review.fill("this answer is on the list for your instructor to look at".into());
        answer.review.dedup();
    }
}

/// One student's results, as far as they may see them.
pub struct Disclosed<'a> {
    student: StudentResult,
    graded: &'a GradedStudent,
}

/// One answer of a [`Disclosed`].
#[derive(Clone, Copy)]
pub struct DisclosedAnswer<'a> {
    pub result: &'a AnswerResult,
    pub exhibit: &'a Exhibit,
    /// Whether a wrong answer has the language of the student's own previous one.
    pub follows_through: bool,
}

impl GradedStudent {
    pub fn disclosed(&self) -> Disclosed<'_> {
        let mut student = self.result.clone();
        for (answer, exhibit) in student.answers.iter_mut().zip(&self.exhibits) {
            Disclosure::of(exhibit.brief.feedback).withhold(answer);
        }
        Disclosed { student, graded: self }
    }
}

impl Disclosed<'_> {
    pub fn student(&self) -> &StudentResult {
        &self.student
    }

    pub fn answers(&self) -> impl Iterator<Item = DisclosedAnswer<'_>> {
        let answers = self.student.answers.iter().zip(&self.graded.exhibits).zip(&self.graded.facts);
        answers.map(|((result, exhibit), facts)| DisclosedAnswer {
            result,
            exhibit,
            follows_through: facts.follows_through,
        })
    }
}
