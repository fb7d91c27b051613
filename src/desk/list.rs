//! What is left to settle, and what has been.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::Desk;
use crate::grading::{GradedStudent, Subject, Verdict};
use crate::language::Digest;

/// What the desk remembers of one answer.
pub struct Standing {
    pub variant: Option<String>,
    pub verdict: Verdict,
    pub score: Option<f64>,
    pub review: Vec<String>,
    pub work: Option<Digest>,
    pub language: Option<Digest>,
}

impl Standing {
    pub fn of(GradedStudent { result, facts, .. }: GradedStudent) -> Vec<Self> {
        let standings = result.answers.into_iter().zip(facts).map(|(answer, facts)| Self {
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

impl Desk<'_> {
    /// Answers with one likeness are one item: the same work, with the same result and the same decision, if any.
    pub(super) fn likeness(&self, student: usize, problem: usize) -> Option<String> {
        let Standing { variant, verdict, score, review, work, .. } = self.standings[student].get(problem)?;
        let decided = self.decision(student, problem).map(|row| (row.score, &row.comment, &row.answer));
        // A reason may name a line, which differs from one document to the next, or a file that is one student's.
        let reasons: Vec<&str> = review.iter().map(|reason| reason.trim_start_matches(|sign| sign != ':')).collect();
        let of_files: Vec<&String> = review.iter().filter(|reason| reason.contains('/')).collect();
        (decided.is_some() || !review.is_empty())
            .then(|| format!("{:?}", (variant, verdict, score, work, reasons, of_files, decided)))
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
