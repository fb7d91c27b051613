//! One student's files to their results: missing answers, swapped files and chains of problems.

use super::judge::{Case, Detail};
use super::rivals::settle;
use super::{AnswerResult, Exhibit, Facts, Graded, GradedStudent, Grader, StudentResult, Verdict, crops};
use crate::assignment::{Problem, Question, Task};
use crate::budget::{Budget, Limits};
use crate::diagnostic::{Diagnostic, quoted};
use crate::language::Digest;
use crate::notation::Reading;
use crate::submissions::{Content, HandIn, Slot, Student, Unmatched, Work};

/// Each failing answer is tried against so many others, which keeps a long assignment from costing its square.
const MOST_SWAPPED: usize = 40;

/// A result, and the file that it is of.
pub(super) struct Judged<'a> {
    pub graded: Graded,
    pub work: Option<&'a Work>,
    /// The text that a person has given to be graded in its place.
    pub entered: Option<Content>,
}

/// One student's problem, on which a person tries out texts.
pub struct Attempts<'a> {
    pub question: &'a Question,
    previous: Option<Reading>,
    limits: Limits,
}

impl Attempts<'_> {
    /// What a text would come to as the student's answer.
    pub fn result_of(&self, text: &str) -> AnswerResult {
        let Self { question, limits, .. } = *self;
        Case { question, previous: self.previous.as_ref(), limits, detail: Detail::Score }
            .judge(&Content::File(text.into()))
            .result
    }
}

impl<'a> Grader<'a> {
    /// The results, and the student's files that were not graded.
    pub fn student(&self, student: &Student) -> (GradedStudent, Vec<Unmatched>) {
        self.hand_in(student, &student.hand_in(&self.search), |_| self.detail)
    }

    /// As [`Grader::student`], from files that are sorted already. Each problem has its own detail.
    pub fn hand_in(
        &self,
        student: &Student,
        hand_in: &HandIn,
        detail: impl Fn(usize) -> Detail,
    ) -> (GradedStudent, Vec<Unmatched>) {
        let mut unmatched = hand_in.unmatched.clone();
        let mut judged = self.answers(student, hand_in, hand_in.answers.len(), &detail, &mut unmatched);
        self.point_out_swaps(student, &hand_in.answers, &mut judged);
        let shown = judged.iter_mut().enumerate().filter(|(problem, _)| detail(*problem) == Detail::Page);
        crops::add(shown.map(|(_, answer)| answer), &self.assignment.limits);
        let finish = |Judged { graded: Graded { mut result, facts, exhibit }, .. }| {
            self.overrides.apply(&student.id, &mut result, &facts);
            (result, facts, exhibit)
        };
        let (answers, facts, exhibits): (Vec<AnswerResult>, _, _) = judged.into_iter().map(finish).collect();
        // A file with several answers in it may have lost to a rival for one problem only.
        unmatched.retain(|left| answers.iter().all(|answer| answer.file.as_ref() != Some(&left.file)));
        let (id, name, group) = (student.id.clone(), student.name.clone(), student.group.clone());
        let mut result = StudentResult { id, name, late: student.late, group, score: None, max_score: 0.0, answers };
        result.add_up();
        (GradedStudent { result, facts, exhibits }, unmatched)
    }

    /// The answers to the first so many problems.
    fn answers<'s>(
        &self,
        student: &Student,
        hand_in: &'s HandIn,
        count: usize,
        detail: &impl Fn(usize) -> Detail,
        unmatched: &mut Vec<Unmatched>,
    ) -> Vec<Judged<'s>> {
        let mut judged = Vec::<Judged>::with_capacity(count);
        for (at, problem) in self.assignment.problems.iter().enumerate().take(count) {
            let question = self.question(student, problem);
            let previous = problem.follows.and_then(|before| self.reread(student, before, &judged[before]));
            let case = Case {
                question: question.as_ref().map_or(&problem.questions[0], |question| question),
                previous: previous.as_ref(),
                limits: self.assignment.limits,
                detail: detail(at),
            };
            let mut answer = self.answer(&case, question.as_ref().err(), hand_in, at, unmatched);
            let decision = self.overrides.on_answer(&student.id, &problem.id);
            if self.hashes_work || decision.is_some_and(|decision| decision.work_hash.is_some()) {
                answer.graded.facts.work = Some(self.hash_of_work(student, hand_in, at, &answer.graded.facts));
            }
            if let Some(text) = decision.and_then(|decision| decision.answer.as_ref()).filter(|_| question.is_ok()) {
                enter(text, &case, &mut answer);
            }
            if let Some(before) = problem.follows {
                name_first_slip(&mut answer.graded, &judged[before].graded.result);
            }
            judged.push(answer);
        }
        judged
    }

    pub fn attempts(&self, student: &Student, problem: &'a Problem) -> Result<Attempts<'a>, Diagnostic> {
        let previous = problem.follows.and_then(|before| {
            let hand_in = student.hand_in(&self.search);
            self.reread(
                student,
                before,
                &self.answers(student, &hand_in, before + 1, &|_| Detail::Score, &mut Vec::new())[before],
            )
        });
        Ok(Attempts { question: self.question(student, problem)?, previous, limits: self.assignment.limits })
    }

    /// The question that a student was given.
    pub fn question<'p>(&self, student: &Student, problem: &'p Problem) -> Result<&'p Question, Diagnostic> {
        let column = self.assignment.variant_column.as_ref().filter(|_| problem.questions.len() > 1);
        let chosen = match (&self.variant, column) {
            (Some(variant), _) => Some(variant.as_str()),
            (None, Some(column)) => Some(student.column(column).ok_or_else(|| {
                Diagnostic::unsupported(format!(
                    "the roster gives this student no variant in its column {}",
                    quoted(column)
                ))
                .help("fill in that cell, and grade again")
            })?),
            (None, None) => None,
        };
        problem.question(&student.id, chosen)
    }

    /// `refusal` says why the student has no question. The first variant then takes its place in the case.
    fn answer<'s>(
        &self,
        case: &Case,
        refusal: Option<&Diagnostic>,
        hand_in: &'s HandIn,
        problem: usize,
        unmatched: &mut Vec<Unmatched>,
    ) -> Judged<'s> {
        let slot = &hand_in.answers[problem];
        let judge = |work: &'s Work| {
            let mut graded = match (refusal, &work.content) {
                (None, Ok(content)) => self.cache.judge(case, content),
                (None, Err(_)) if case.question.task == Task::Manual => {
                    let mut graded = case.blank();
                    graded.result.leave_to_a_person();
                    graded
                }
                (Some(cause), _) | (_, Err(cause)) => case.refused(cause.clone()),
            };
            let result = &mut graded.result;
            result.file = Some(work.file.clone());
            result.diagnostics.extend_from_slice(&work.notes);
            if result.verdict != Verdict::Correct {
                result.review.extend(work.notes.iter().filter(|note| note.code.is_doubt()).map(Diagnostic::to_string));
            }
            Judged { graded, work: Some(work), entered: None }
        };
        let mut judged = match &slot.works[..] {
            [] => Judged {
                graded: bare(case, slot, problem).unwrap_or_else(|| missing(case, slot)),
                work: None,
                entered: None,
            },
            [only] => judge(only),
            several => settle(case, several.iter().map(judge).collect(), unmatched),
        };
        let Graded { result, exhibit, .. } = &mut judged.graded;
        case.weigh_unused_files(&hand_in.unused, result);
        let loses_points = result.score.is_none_or(|score| score < result.max_score);
        result.review.extend(slot.elsewhere.iter().filter(|_| loses_points).chain(&slot.borrowed).cloned());
        if refusal.is_some() {
            // The first variant is not this student's to see.
            (result.variant, *exhibit) = (None, Exhibit::default());
        }
        judged
    }

    /// Lists each answer that loses points, if a file that fails its own problem would do better in its place.
    fn point_out_swaps(&self, student: &Student, slots: &[Slot], judged: &mut [Judged]) {
        let failing: Vec<usize> = (0..judged.len())
            .filter(|&at| judged[at].graded.result.verdict != Verdict::Correct && judged[at].entered.is_none())
            .collect();
        for &at in &failing {
            let question = self.question(student, &self.assignment.problems[at]);
            let (Some(score), Ok(question)) = (judged[at].graded.result.score, question) else { continue };
            let case = self.lone_case(question);
            let scores_more = |work: &Work| match &work.content {
                Ok(Content::File(bytes)) => {
                    case.would_score_over(score.max(question.points / 2.0), bytes) == Some(true)
                }
                _ => false,
            };
            let fits = |&other: &usize| match judged[other].graded.facts.language {
                // Most are plainly wrong, and their fingerprints spare a second grading.
                Some(language) => question.is_key(language),
                None => slots[other].works.iter().any(scores_more),
            };
            let mut others = failing.iter().copied().filter(|&other| other != at).take(MOST_SWAPPED);
            if let Some(other) = others.find(fits) {
                let reason =
                    format!("the answer handed in for {} would fit this problem", judged[other].graded.result.problem);
                judged[at].graded.result.review.push(reason);
            }
        }
    }

    /// A question by itself, outside any chain, and only for its score.
    fn lone_case<'q>(&self, question: &'q Question) -> Case<'q> {
        Case { question, previous: None, limits: self.assignment.limits, detail: Detail::Score }
    }

    fn reread(&self, student: &Student, problem: usize, answer: &Judged) -> Option<Reading> {
        let question = self.question(student, &self.assignment.problems[problem]).ok()?;
        let content = answer.entered.as_ref().or_else(|| answer.work?.content.as_ref().ok())?;
        let case = self.lone_case(question);
        let choose = std::panic::AssertUnwindSafe(|| case.choose(content, &mut Budget::taking_turns(case.limits)));
        std::panic::catch_unwind(choose).ok()?.answer?.ok()
    }
}

/// Grades a text in place of the work. What is known of the work itself stays.
fn enter(text: &str, case: &Case, answer: &mut Judged) {
    let content = Content::File(text.into());
    let (mut graded, own) = (case.judge(&content), std::mem::take(&mut answer.graded));
    let Facts { language, follows_through, .. } = graded.facts;
    graded.facts = Facts { language, follows_through, is_drawing: false, ..own.facts };
    (graded.result.file, graded.exhibit.places) = (own.result.file, own.exhibit.places);
    (answer.graded, answer.entered) = (graded, Some(content));
}

/// An answer that looks like a label. It may be one after all, so it loses no points unseen.
fn bare(case: &Case, slot: &Slot, problem: usize) -> Option<Graded> {
    let (file, text) =
        slot.documents.iter().find_map(|(file, outline)| Some((file, case.bare_answer(outline, problem)?)))?;
    let mut graded = case.judge(&Content::File(text.clone().into_bytes()));
    graded.facts.content = Some(Digest::of(text.as_bytes()));
    graded.result.file = Some(file.clone());
    if graded.result.verdict != Verdict::Correct {
        graded.result.review.push(format!("{} was read as the answer, but it may be a label", quoted(&text)));
    }
    Some(graded)
}

fn missing(case: &Case, slot: &Slot) -> Graded {
    let mut graded = case.blank();
    let result = &mut graded.result;
    match &slot.doubt {
        Some(doubt) => result
            .refuse([Diagnostic::unsupported(doubt)
                .help("hand in the answer as a text or JFLAP file, named after the problem")]),
        None if let Some(cause) =
            slot.documents.iter().find_map(|(file, outline)| case.doubt_absence(Some(file), outline)) =>
        {
            result.refuse([cause])
        }
        None => result.decide(Verdict::Missing, 0.0),
    }
    result.review.extend(
        slot.perhaps
            .iter()
            .map(|file| format!("{} was not graded, but its name suggests that it is for this problem", quoted(file))),
    );
    graded
}

fn name_first_slip(Graded { result: answer, facts, .. }: &mut Graded, before: &AnswerResult) {
    if answer.verdict != Verdict::Incorrect {
        return;
    }
    let earlier = (before.verdict == Verdict::Incorrect).then(|| before.first_slip.as_ref().unwrap_or(&before.problem));
    let sentence = match (earlier, before.verdict) {
        (Some(first), _) if facts.follows_through => format!("Your language first changed in {first}."),
        (Some(first), _) => format!("Your language first changed in {first}, and has changed again in this step."),
        (None, Verdict::Correct | Verdict::WrongForm) => {
            format!("Your language was still right in {}; it first changed in this step.", before.problem)
        }
        (None, _) => return,
    };
    answer.first_slip = Some(earlier.unwrap_or(&answer.problem).clone());
    answer.credit.push(sentence);
}
