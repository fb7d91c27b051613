//! One item in full: the work, the question, what regrade made of it, and whom a decision reaches.

use serde_json::{Value, json};

use super::files::Handed;
use super::{Desk, MOST_OFFERED};
use crate::diagnostic::Code;
use crate::error::Error;
use crate::grading::{Decision, Detail, Subject, Verdict};
use crate::report::pages::{self, sentence};
use crate::worksheet;

pub fn unknown() -> Error {
    Error::usage("there is no such item").help("load the page again")
}

impl Desk<'_> {
    pub(super) fn decision(&self, student: usize, problem: usize) -> Option<&Decision> {
        self.setup
            .grader
            .overrides
            .on_answer(&self.class.students[student].id, &self.setup.assignment.problems[problem].id)
    }

    pub(super) fn answer(&self, place: usize, at: usize) -> Result<Value, Error> {
        let (student, problem) =
            self.class.students.get(place).zip(self.setup.assignment.problems.get(at)).ok_or_else(unknown)?;
        let grader = &self.setup.grader;
        let hand_in = student.hand_in(&grader.search);
        let (mut graded, unmatched) =
            grader.hand_in(student, &hand_in, |problem| if problem == at { Detail::Page } else { Detail::Score });
        let exhibit = &mut graded.exhibits[at];
        let crops: Vec<String> = std::mem::take(&mut exhibit.crops).iter().map(pages::crop_html).collect();
        exhibit.places.clear();
        let report = graded.disclosed().answers().nth(at).map(pages::result_html);
        let (result, work) = (&graded.result.answers[at], graded.facts[at].work);
        let handed = Handed::for_answer(student, &hand_in.answers[at], result, &unmatched, grader);
        let doubts = result.diagnostics.iter().filter(|found| found.code != Code::Note).filter_map(|found| found.line);
        let source = graded.exhibits[at].explanation.as_ref().and_then(|explanation| explanation.source.as_ref());
        let start = source.filter(|_| result.form.is_some()).map(|listing| listing.first_line as u32);
        let is_entered = result.overridden.as_ref().is_some_and(|applied| applied.answer.is_some());
        let marked: Vec<u32> = doubts.chain(start).filter(|_| !is_entered).collect();
        let shown = |file: &Handed| {
            let is_graded = result.file.as_ref() == Some(&file.entry.path);
            file.shown(&format!("student/{place}"), if is_graded { &marked } else { &[] }, grader)
        };
        let attempts = grader.attempts(student, problem).ok();
        let question = attempts.as_ref().map(|attempts| attempts.question);
        let options = attempts.map(|attempts| super::options::of(&handed, &attempts, result, grader));
        let mut members = self.members(place, at, |other| self.likeness(other, at) == self.likeness(place, at));
        // The files may have changed since the class was graded, and the decision is about what is shown.
        members.retain(|member| {
            member["student"] != *student.id && member["workHash"] == json!(work.map(|work| work.label()))
        });
        members.insert(0, self.member(place, at));
        members[0]["workHash"] = json!(work.map(|work| work.label()));
        Ok(json!({
            "problem": problem.id,
            "points": problem.points,
            "question": question.map(worksheet::asked),
            "rubric": question.into_iter().flat_map(|question| question.rubric()).collect::<Vec<_>>(),
            "reasons": result.review.iter().map(|reason| sentence(reason)).collect::<Vec<_>>(),
            "verdict": result.verdict,
            "score": result.overridden.as_ref().map_or(result.score, |applied| applied.computed_score),
            "report": report,
            "crops": crops,
            "files": handed.iter().map(shown).collect::<Vec<_>>(),
            "options": options.unwrap_or_default(),
            "isStale": result.overridden.as_ref().is_some_and(|applied| applied.stale),
            "members": members,
            "alike": self.with_same_language(place, at),
        }))
    }

    fn members(&self, own: usize, problem: usize, belongs: impl Fn(usize) -> bool) -> Vec<Value> {
        let standing = |student: usize| self.standings[student].get(problem);
        let is_near = |&other: &usize| {
            standing(other).zip(standing(own)).is_some_and(|(other, own)| {
                other.variant == own.variant
                    && (other.work == own.work || other.language.is_some() && other.language == own.language)
            })
        };
        (0..self.class.students.len())
            .filter(is_near)
            .filter(|&other| belongs(other))
            .map(|other| self.member(other, problem))
            .collect()
    }

    fn member(&self, student: usize, problem: usize) -> Value {
        json!({
            "student": self.class.students[student].id,
            "title": self.called(student),
            "workHash": self.standings[student].get(problem).and_then(|standing| Some(standing.work?.label())),
            "decision": self.decision(student, problem),
        })
    }

    /// The others who have the same wrong language and the same score for it, and on whom nothing is decided.
    fn with_same_language(&self, own: usize, problem: usize) -> Vec<Value> {
        self.members(own, problem, |other| {
            let [theirs, mine] = [other, own].map(|student| &self.standings[student][problem]);
            [theirs, mine].iter().all(|standing| standing.verdict == Verdict::Incorrect && standing.language.is_some())
                && theirs.score == mine.score
                && self.decision(other, problem).is_none()
                && self.likeness(other, problem) != self.likeness(own, problem)
        })
    }

    pub(super) fn loose_file(&self, at: usize) -> Result<Value, Error> {
        let (file, grader) = (self.class.loose_work().nth(at).ok_or_else(unknown)?, &self.setup.grader);
        let listed = |student: usize| json!({ "id": self.class.students[student].id, "title": self.called(student) });
        let claims = |student: usize| {
            let reasons = self.standings[student].iter().flat_map(|standing| &standing.review);
            reasons.filter(|reason| reason.contains(&file.path)).count()
        };
        let mut likely: Vec<usize> = (0..self.class.students.len()).filter(|&student| claims(student) > 0).collect();
        likely.sort_by_key(|&student| {
            (!file.path.contains(&self.class.students[student].id), std::cmp::Reverse(claims(student)))
        });
        Ok(json!({
            "path": file.path,
            "why": self.class.unmatched.iter().find(|left| left.file == file.path).map(|left| sentence(&left.why)),
            "workHash": grader.hash_of_file(file).label(),
            "decision": grader.overrides.get(&Subject::LooseFile(file.path.clone())),
            "files": [Handed::whole(file.clone()).shown("loose", &[], grader)],
            "likely": likely.into_iter().take(MOST_OFFERED).map(listed).collect::<Vec<_>>(),
            "students": (0..self.class.students.len()).map(listed).collect::<Vec<_>>(),
        }))
    }
}
