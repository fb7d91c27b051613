//! What is left to settle, and what has been.

use rustc_hash::FxHashSet;
use serde::Serialize;
use serde_json::{Value, json};

use super::{Desk, MOST_OFFERED, Setup};
use crate::grading::{AnswerResult, GradedStudent, Subject, Verdict};
use crate::language::Digest;
use crate::report::pages;

const NEW_SPEC: &str = "The assignment has changed since the desk started. Start it again to see the new results.";

/// It is sent after each decision and may have thousands of items, so it is written with no tree in between.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct List<'a> {
    title: &'a str,
    name: Option<&'a str>,
    problems: Vec<&'a str>,
    /// By problem.
    comments: Vec<Vec<Value>>,
    warnings: Vec<&'a str>,
    items: Vec<Listed>,
    makes_uploads: bool,
}

#[derive(Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
enum Listed {
    Loose {
        loose: usize,
        is_settled: bool,
    },
    /// The first of the students with one likeness stands for them all.
    Answer {
        student: usize,
        problem: usize,
        is_settled: bool,
    },
}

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

    pub(super) fn list(&self) -> List<'_> {
        let Setup { assignment, grader, .. } = &self.setup;
        let loose = self.class.loose_work().enumerate().map(|(at, file)| {
            let decision = grader.overrides.get(&Subject::LooseFile(file.path.clone()));
            Listed::Loose { loose: at, is_settled: decision.is_some_and(|decision| grader.is_about(decision, file)) }
        });
        let mut items: Vec<Listed> = loose.collect();
        for problem in 0..assignment.problems.len() {
            let mut seen = FxHashSet::default();
            let is_first = |&student: &usize| self.likeness(student, problem).is_some_and(|own| seen.insert(own));
            items.extend((0..self.class.students.len()).filter(is_first).map(|student| Listed::Answer {
                student,
                problem,
                is_settled: self.standings[student][problem].review.is_empty(),
            }));
        }
        let warnings = grader.overrides.warnings.iter().chain(&self.class.warnings).map(String::as_str);
        List {
            title: &assignment.title,
            name: self.setup.name.as_deref(),
            problems: assignment.problems.iter().map(|problem| problem.id.as_str()).collect(),
            comments: assignment.problems.iter().map(|problem| self.comments(&problem.id)).collect(),
            warnings: (self.setup.has_new_spec)().then_some(NEW_SPEC).into_iter().chain(warnings).collect(),
            items,
            makes_uploads: self.setup.makes_uploads,
        }
    }

    /// Those on this problem, each with a score that went with it, the commonest first.
    fn comments(&self, problem: &str) -> Vec<Value> {
        let own = self.setup.grader.overrides.decisions().filter(|row| row.problem == problem);
        let mut all: Vec<(&String, Option<f64>)> =
            own.filter_map(|row| Some((row.comment.as_ref()?, row.score))).collect();
        all.sort_by_key(|(comment, _)| *comment);
        let mut alike: Vec<_> = all.chunk_by(|a, b| a.0 == b.0).collect();
        alike.sort_by_key(|uses| std::cmp::Reverse(uses.len()));
        alike.into_iter().take(MOST_OFFERED).map(|uses| json!({ "text": uses[0].0, "score": uses[0].1 })).collect()
    }

    pub(super) fn called(&self, student: usize) -> String {
        let student = &self.class.students[student];
        pages::name_with_id(student.name.as_deref(), &student.id)
    }
}
