//! What more is to be said of an incorrect answer, and what it still earns.

use super::{Trial, are_equivalent};
use crate::assignment::{Feedback, Partial};
use crate::automata::MinimalDfa;
use crate::budget::Budget;
use crate::feedback::credit::{self, Measure};
use crate::feedback::{extent, repair};
use crate::grading::findings::Findings;
use crate::grading::{Repair, Verdict, requirements, rounded};
use crate::language::{Form, Language, Object, fingerprint};

impl Trial<'_> {
    /// Names the wrong language and, as far as the question needs them, sizes up and repairs the mistake.
    pub(super) fn study(&mut self, answer: &mut Language, key: &Language) {
        let (question, alphabet) = (self.case.question, self.reading.object.alphabet());
        if question.partial != Partial::None {
            // Points depend on this DFA, so it is worth more than the first try.
            let _ = self.budget.attempt(2, |budget| answer.minimise(budget).map(drop));
        }
        let Some(dfa) = answer.minimal() else { return };
        self.result.detail.language = Some(fingerprint(dfa, alphabet, ""));
        let hints = question.brief.feedback >= Feedback::Hint && !self.is_for_score;
        if !(hints || self.case.explains || question.partial != Partial::None) || key.minimal().is_none() {
            return;
        }
        let Ok(key) = key.minimal_over(alphabet, self.budget) else { return };
        if hints {
            self.result.extent = self.budget.attempt(16, |budget| extent::describe(dfa, &key, alphabet, budget));
        }
        if hints || matches!(question.partial, Partial::Edit | Partial::Best) {
            self.find_repair(&key);
        }
        self.dfas = Some((dfa.clone(), key.into_owned()));
    }

    fn find_repair(&mut self, key: &MinimalDfa) {
        let (question, written_as) = (self.case.question, self.result.form);
        let (limits, broken) = (self.case.limits, &self.result.violations);
        // A repair may leave a requirement broken, but must not break another.
        let keeps_form = |object: &Object| {
            let form =
                written_as.filter(|form| matches!(form, Form::Equations | Form::SetBuilder)).unwrap_or(object.form());
            let mut findings = Findings::new("");
            requirements::check(question, object, form, &mut findings, &mut Budget::new(limits)).is_ok()
                && findings.violations.iter().all(|new| broken.iter().any(|old| old.rule == new.rule))
        };
        self.repair = repair::smallest(self.reading, &question.options, key, &keeps_form, self.budget);
        self.result.repair = self.repair.as_ref().map(|found| Repair {
            edits: found.edits,
            text: found.text.clone(),
            hints: found.changes.iter().map(|change| change.hint.clone()).collect(),
            changes: found.changes.iter().map(|change| change.solution.clone()).collect(),
        });
    }

    /// A foreseen mistake's score has the last word; otherwise the better of the two kinds of credit counts.
    pub(super) fn score_wrong(&mut self) {
        let question = self.case.question;
        let offers = [self.partial_credit(), self.follow_through()].into_iter().flatten();
        let (mut share, mut reasons) =
            offers.reduce(|best, next| if next.0 >= best.0 { next } else { best }).unwrap_or_default();
        // Or a wrong answer in the wrong form could earn more than a right one.
        let slips_count = self.result.detail.follows_through;
        if share > 0.0 && self.result.violations.iter().any(|violation| slips_count || !violation.is_revealing()) {
            share *= question.wrong_form_credit;
            reasons.push(format!(
                "A requirement is broken too, which leaves {} of that.",
                percent(question.wrong_form_credit)
            ));
        }
        self.result.decide(Verdict::Incorrect, share);
        self.result.credit = reasons;

        let foreseen = question.mistakes.iter().find(|mistake| Some(mistake.language) == self.result.detail.language);
        self.result.comment = foreseen.map(|mistake| mistake.comment.clone());
        if let Some(score) = foreseen.and_then(|mistake| mistake.score) {
            self.result.score = Some(score);
            self.result.credit =
                vec![format!("Your instructor gives {score} of {} for this mistake.", question.points)];
        }
    }

    fn partial_credit(&mut self) -> Option<(f64, Vec<String>)> {
        let rule = match self.case.question.partial {
            Partial::None => return None,
            Partial::Density => Measure::Density,
            Partial::Edit => Measure::Edit,
            Partial::Best => Measure::Best,
        };
        let edits = self.repair.as_ref().map(|repair| repair.edits);
        let awarded = self
            .dfas
            .as_ref()
            .and_then(|(answer, key)| credit::award(rule, &self.reading.object, answer, key, edits, self.budget).ok());
        if awarded.is_none() {
            self.result.review.push("it is wrong, but its partial credit could not be worked out".into());
        }
        awarded.map(|credit| (credit.share, credit.arithmetic))
    }

    fn follow_through(&mut self) -> Option<(f64, Vec<String>)> {
        let (previous, share) = (&self.case.previous?.object, self.case.question.follow_through_credit);
        match are_equivalent(&self.reading.object, previous, self.budget) {
            Ok(true) => self.result.detail.follows_through = true,
            Ok(false) => return None,
            Err(_) => {
                self.result
                    .review
                    .push("it is wrong, and could not be compared with the student's previous answer".into());
                return None;
            }
        }
        let language = Language::of(previous, self.budget).ok();
        let is_idle = |dfa: &MinimalDfa| dfa.is_empty() || dfa.is_everything();
        Some(match language.as_ref().and_then(Language::minimal).is_some_and(is_idle) {
            true => (0.0, vec!["Carrying on from an answer that accepts no word, or every word, earns 0%.".into()]),
            false => {
                (share, vec![format!("It is right for your own previous answer, which earns {}.", percent(share))])
            }
        })
    }
}

fn percent(share: f64) -> String {
    format!("{}%", rounded(share * 100.0))
}
