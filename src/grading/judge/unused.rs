//! Points are lost for good only if nothing that was left unused could win them back.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::{Case, Detail, Trial};
use crate::budget::Budget;
use crate::candidates::{self, Choice, Found};
use crate::diagnostic::{Code, Diagnostic, Whereabouts, quoted};
use crate::document::Element;
use crate::grading::{AnswerResult, Graded, Verdict};
use crate::notation::Reading;
use crate::sections::{Entry, Outline};
use crate::submissions::{Content, Role, Unused};

/// Keeps the search for the parts of a problem cheap.
const MOST_SECTIONS: usize = 200;

const NOT_CHOSEN: &str = "this was not chosen as the answer, but it may score more than the text that was chosen";
const CUT_ELSEWHERE: &str = "the answer may begin or end somewhere else than regrade thought, and then score more";

/// What a document holds outside the section of one problem, as far as it bears on that problem.
enum Elsewhere {
    /// It would score more, and is all that another problem's section holds.
    UnderAnotherProblem(Whereabouts),
    /// It would score more.
    Better(Whereabouts),
    /// It is not the answer to any other problem, or it cannot be read.
    Spare(Whereabouts),
}

fn found_at(place: Whereabouts, cause: &str) -> Diagnostic {
    Diagnostic::unsupported(cause)
        .help("put each answer under its problem's number, and write `Answer:` before it")
        .on(place)
}

impl Case<'_> {
    /// Sends an answer that loses points to a person, if what was not chosen could change that.
    pub(super) fn weigh_unused(&self, choice: &Choice, document: Option<(&Outline, usize)>, result: &mut AnswerResult) {
        let Some(score) = result.score.filter(|_| result.verdict != Verdict::Correct) else {
            result.review.extend(choice.caution.iter().map(Diagnostic::to_string));
            return result.diagnostics.extend(choice.caution.clone());
        };
        let budget = &mut Budget::taking_turns(self.limits);
        let mut better = |others: &[(Whereabouts, Reading)], cause: &str| {
            let found = others.iter().find(|(_, other)| self.score_of(other, budget).is_none_or(|other| other > score));
            found.map(|(place, _)| found_at(*place, cause))
        };
        let cause = choice
            .unread
            .clone()
            .or(choice.caution.clone().map(|caution| Diagnostic { code: Code::Unsupported, ..caution }))
            .or_else(|| better(&choice.rivals, NOT_CHOSEN))
            .or_else(|| better(&choice.cuts, CUT_ELSEWHERE));
        let elsewhere = document
            .filter(|_| cause.is_none())
            .map(|(outline, problem)| self.elsewhere(outline, Some(problem), score));
        let cause = cause.or_else(|| {
            elsewhere.into_iter().flatten().find_map(|found| match found {
                Elsewhere::Better(place) => {
                    Some(found_at(place, "this is outside the problem's section, but it would score more"))
                }
                Elsewhere::UnderAnotherProblem(place) => {
                    result.review.push(format!("{place}: the answer to another problem would score more here"));
                    None
                }
                Elsewhere::Spare(_) => None,
            })
        });
        if let Some(cause) = cause {
            result.reopen(cause);
        }
    }

    /// Sends an answer that loses points to a person, if one of the student's unused files could change that.
    pub fn weigh_unused_files(&self, files: &[Unused], result: &mut AnswerResult) {
        let Some(score) = result.score.filter(|&score| score < result.max_score) else { return };
        let is_missing = result.verdict == Verdict::Missing;
        let mut unread = None;
        // Nothing tells a proof from other prose.
        if let Some(Unused { file, .. }) = files.iter().find(|file| result.manual && file.role != Role::Notes) {
            let cause = Diagnostic::unsupported(format!("the answer may be in {}", quoted(file)));
            return result.reopen(cause.help("name the file after the problem"));
        }
        for Unused { file, bytes, role } in files.iter().filter(|file| is_missing || file.role != Role::EarlierWork) {
            // The examples in a README may well earn a little partial credit.
            let bar = if *role == Role::Notes { score.max(result.max_score / 2.0) } else { score };
            match bytes.as_ref().and_then(|bytes| self.would_score_over(bar, bytes)) {
                Some(true) => {
                    let cause = format!("{} was not graded, but it would score more for this problem", quoted(file));
                    let help = "hand in one file for each problem, named after the problem";
                    return result.reopen(Diagnostic::unsupported(cause).help(help));
                }
                None if *role == Role::Work => unread = unread.or(Some(file)),
                _ => {}
            }
        }
        // What may stand in for a missing answer has been pointed out already.
        let unread = unread.filter(|_| !is_missing);
        result.review.extend(unread.map(|file| format!("{} was not graded, and may contain the answer", quoted(file))));
    }

    /// Whether anything in a file would earn more than a score. None if only a person can tell.
    pub fn would_score_over(&self, score: f64, bytes: &[u8]) -> Option<bool> {
        if !self.question.task.yields_object() {
            let result = Case { detail: Detail::Score, ..*self }.judge(&Content::File(bytes.to_vec())).result;
            return Some(result.score.is_some_and(|other| other > score));
        }
        let budget = &mut Budget::taking_turns(self.limits);
        let list = AssertUnwindSafe(|| candidates::list(bytes, &self.question.options, budget));
        let (found, mut is_known) = (catch_unwind(list).ok()?.ok()?, true);
        for Found { outcome, .. } in found {
            match outcome.ok().and_then(|reading| self.score_of(&reading, budget)) {
                Some(other) if other > score => return Some(true),
                other => is_known &= other.is_some(),
            }
        }
        (is_known || bytes.trim_ascii().is_empty()).then_some(false)
    }

    /// Why a document in which this problem has no answer may hold one all the same.
    pub fn doubt_absence(&self, file: Option<&str>, outline: &Outline) -> Option<Diagnostic> {
        let found = match self.question.task.yields_object() {
            true => self.elsewhere(outline, None, 0.0),
            false => outline
                .entries
                .iter()
                .filter(|entry| entry.problem.is_none())
                .nth(3)
                .map(|entry| Elsewhere::Spare(entry.block.whereabouts()))
                .into_iter()
                .collect(),
        };
        let (Elsewhere::UnderAnotherProblem(place) | Elsewhere::Better(place) | Elsewhere::Spare(place)) =
            found.first()?;
        let cause = format!(
            "no answer was found under this problem's number, but {place} of {} may be one",
            file.map_or("the file".to_owned(), quoted)
        );
        Some(Diagnostic { line: None, page: None, ..found_at(*place, &cause) })
    }

    fn elsewhere(&self, outline: &Outline, own: Option<usize>, score: f64) -> Vec<Elsewhere> {
        let (budget, mut all) = (&mut Budget::taking_turns(self.limits), Vec::new());
        let numbered: Vec<&Entry> = outline
            .entries
            .iter()
            .filter(|entry| entry.problem.is_some() && entry.label.is_some())
            .take(MOST_SECTIONS)
            .collect();
        let parts = outline.entries.chunk_by(|first, second| {
            first.problem == second.problem && (first.problem.is_some() || second.label.is_none())
        });
        for part in parts.filter(|part| own.is_none() || part[0].problem != own) {
            let passage: Vec<&Entry> = part.iter().collect();
            let Ok(found) = Found::in_passage(&passage, &self.question.options, budget) else {
                return vec![Elsewhere::Better(part[0].block.whereabouts())];
            };
            let is_another_answer = part[0].problem.is_some() && found.len() == 1;
            // Under a number that no problem has, even plain words may be a mistyped answer.
            let is_stray = part[0].problem.is_none()
                && part[0].label.is_some()
                && part.iter().any(|entry| {
                    !entry.block.text.is_empty() && !matches!(entry.block.element, Element::Heading { .. })
                });
            let has_parts = numbered.iter().any(|entry| entry.is_within(&part[0]));
            all.extend(
                (is_stray && found.is_empty() && !has_parts).then_some(Elsewhere::Spare(part[0].block.whereabouts())),
            );
            for Found { whereabouts: place, outcome, .. } in found {
                let is_another_answer = is_another_answer && outcome.is_ok();
                let is_better = outcome.is_ok_and(|reading| {
                    self.score_of(&reading, budget).is_some_and(|other| other > score.max(self.question.points / 2.0))
                });
                all.extend(match (is_better, is_another_answer) {
                    (true, true) => Some(Elsewhere::UnderAnotherProblem(place)),
                    (true, false) => Some(Elsewhere::Better(place)),
                    (false, true) => None,
                    (false, false) => Some(Elsewhere::Spare(place)),
                });
            }
        }
        all
    }

    /// What another text would earn, if that can be decided.
    fn score_of(&self, reading: &Reading, budget: &mut Budget) -> Option<f64> {
        let (reading, Graded { mut result, mut facts, .. }) = (self.widened(reading.clone()), self.blank());
        let case = Case { detail: Detail::Score, ..*self };
        budget.attempt(4, |budget| Trial::new(case, &reading, budget, &mut result, &mut facts).run()).ok()?;
        result.score
    }
}
