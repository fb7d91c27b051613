//! What is left to settle, and what has been.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::Desk;
use crate::grading::{AnswerResult, GradedStudent, Subject, Verdict};
use crate::language::Digest;

/// What the desk remembers of one answer.
pub struct Standing {
    pub variant: Option<String>,
    pub verdict: Verdict,
    pub score: Option<f64>,
    pub review: Vec<String>,
    pub work: Option<Digest>,
    pub language: Option<Digest>,
    /// None if it is neither listed nor decided on.
    likeness: Option<Digest>,
}

impl Standing {
    pub fn of(GradedStudent { result, facts, .. }: GradedStudent) -> Vec<Self> {
        let standings = result.answers.into_iter().zip(facts).map(|(answer, facts)| Self {
            likeness: likeness(&answer, facts.work),
            variant: answer.variant,
            verdict: answer.verdict,
            score: answer.score,
            review: answer.review,
            work: facts.work,
            language: facts.language,
        });
        standings.collect()
    }
}

/// Answers with one likeness are one item: the same work, with the same result and the same decision, if any.
fn likeness(answer: &AnswerResult, work: Option<Digest>) -> Option<Digest> {
    let AnswerResult { variant, verdict, score, review, overridden, .. } = answer;
    // A reason may start with a line, which differs from one document to the next.
    let causes = review.iter().map(|reason| {
        let place =
            reason.split_once(": ").filter(|(place, _)| place.starts_with("line ") || place.starts_with("page "));
        place.map_or(reason.as_str(), |(_, cause)| cause)
    });
    let all = || format!("{:?}", (variant, verdict, score, work, causes.collect::<Vec<_>>(), overridden));
    (overridden.is_some() || !review.is_empty()).then(|| Digest::of(all().as_bytes()))
}

impl Desk<'_> {
    pub(super) fn likeness(&self, student: usize, problem: usize) -> Option<Digest> {
        self.standings[student].get(problem)?.likeness
    }

    pub(super) fn list(&self) -> Value {
        let overrides = &self.setup.grader.overrides;
        let loose = self.class.loose_work().enumerate().map(|(at, file)| {
            let hash = || self.setup.grader.hash_of_file(file).label();
            let decision = overrides.get(&Subject::LooseFile(file.path.clone()));
            let is_settled = decision.is_some_and(|row| row.work_hash.as_ref().is_none_or(|then| *then == hash()));
            json!({ "loose": at, "title": file.path, "count": 1, "isSettled": is_settled })
        });
        let mut items: Vec<Value> = loose.collect();
        for problem in 0..self.setup.assignment.problems.len() {
            let (mut groups, mut places) = (Vec::<(usize, usize)>::new(), HashMap::new());
            for student in 0..self.class.students.len() {
                let Some(likeness) = self.likeness(student, problem) else { continue };
                let place = *places.entry(likeness).or_insert(groups.len());
                groups.extend((place == groups.len()).then_some((student, 0)));
                groups[place].1 += 1;
            }
            items.extend(groups.into_iter().map(|(student, count)| {
                let is_settled = self.standings[student][problem].review.is_empty();
                json!({ "student": student, "problem": problem, "title": self.called(student), "count": count, "isSettled": is_settled })
            }));
        }
        json!({
            "title": self.setup.assignment.title,
            "name": self.setup.name,
            "problems": self.setup.assignment.problems.iter().map(|problem| &problem.id).collect::<Vec<_>>(),
            "warnings": overrides.warnings.iter().chain(&self.class.warnings).collect::<Vec<_>>(),
            "items": items,
        })
    }

    pub(super) fn called(&self, student: usize) -> String {
        let student = &self.class.students[student];
        student.name.as_ref().map_or_else(|| student.id.clone(), |name| format!("{name} ({})", student.id))
    }
}
