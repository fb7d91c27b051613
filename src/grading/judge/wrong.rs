//! What more is to be said of an incorrect answer, and what it still earns.

use super::{Detail, Trial, are_equivalent};
use crate::assignment::Key;
use crate::automata::MinimalDfa;
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::feedback::credit::{self, Partial};
use crate::feedback::{extent, repair};
use crate::grading::findings::Findings;
use crate::grading::{Disclosure, Repair, Verdict, requirements, rounded};
use crate::language::{Form, Language, Object, fingerprint};

/// A share of the points with the reasons for it, if any is due; or why that could not be worked out.
type Offer = Result<Option<(f64, Vec<String>)>, &'static str>;

impl Trial<'_> {
    /// Names the wrong language and, as far as the question needs them, sizes up and repairs the mistake.
    pub(super) fn study(&mut self, answer: &mut Language, key: &Language) {
        let (question, alphabet) = (self.case.question, self.reading.object.alphabet());
        if question.partial != Partial::None {
            // Points depend on this DFA, so it is worth more than the first try.
            let _ = self.budget.attempt(2, |budget| answer.minimise(budget).map(drop));
        }
        let Some(dfa) = answer.minimal() else { return };
        let language = *self.facts.language.insert(fingerprint(dfa, alphabet, ""));
        let hints = Disclosure::of(question.brief.feedback).hints && self.case.detail >= Detail::Record;
        if !(hints || self.case.detail == Detail::Page || question.partial != Partial::None) || key.minimal().is_none()
        {
            return;
        }
        let Ok(key) = key.minimal_over(alphabet, self.budget) else { return };
        // Advice has a budget of its own, so that the score does not depend on whether it is wanted.
        let advice = &mut self.budget.renewed();
        if hints {
            self.result.extent = advice.attempt(16, |budget| extent::describe(dfa, &key, alphabet, budget));
            self.result.extent.splice(..0, question.name_near_miss(language, self.case.limits));
        }
        if hints || question.partial.counts_edits() {
            self.find_repair(&key, &mut advice.renewed());
        }
        self.dfas = Some((dfa.clone(), key.into_owned()));
    }

    fn find_repair(&mut self, key: &MinimalDfa, budget: &mut Budget) {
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
        self.repair = repair::smallest(self.reading, &question.options, key, &keeps_form, budget);
        self.result.repair = self.repair.as_ref().map(|found| Repair {
            edits: found.edits,
            text: found.text.clone(),
            hints: found.changes.iter().map(|change| change.hint.clone()).collect(),
            changes: found.changes.iter().map(|change| change.solution.clone()).collect(),
        });
    }

    /// A foreseen mistake's score comes first; otherwise the better of the two kinds of credit counts.
    pub(super) fn score_wrong(&mut self) {
        let question = self.case.question;
        let offers = [self.partial_credit(), self.follow_through()];
        let failure = offers.iter().find_map(|offer| offer.as_ref().err().copied());
        let offers = offers.into_iter().flatten().flatten();
        let (share, mut reasons) =
            offers.reduce(|best, next| if next.0 >= best.0 { next } else { best }).unwrap_or_default();
        // Or a wrong answer in the wrong form could earn more than a right one.
        let slips_count = self.facts.follows_through;
        let is_broken = self.result.violations.iter().any(|violation| slips_count || !violation.is_revealing());
        let form_share = if is_broken { question.wrong_form_credit } else { 1.0 };
        let deduction = is_broken
            .then(|| format!("Your answer also breaks a requirement, so you get {} of that.", percent(form_share)));
        reasons.extend(deduction.filter(|_| share > 0.0));
        self.result.decide(Verdict::Incorrect, share * form_share);
        self.result.credit = reasons;

        let foreseen = question.mistakes.iter().find(|mistake| Some(mistake.language) == self.facts.language);
        self.result.comment = foreseen.map(|mistake| mistake.comment.clone());
        match foreseen.and_then(|mistake| mistake.score) {
            Some(score) => {
                let most = rounded(question.points * form_share);
                self.result.score = Some(score.min(most));
                let given = format!("Your instructor gives {score} of {} for this mistake.", question.points);
                let cap = format!("Your answer also breaks a requirement, so it earns at most {most}.");
                self.result.credit = [given].into_iter().chain((score > most).then_some(cap)).collect();
            }
            // The students' copy lacks the language that credit is measured against; the instructor's has it.
            None if let (Some(cause), Key::Sealed(_)) = (failure, &question.key) => {
                self.result.review.push(cause.into())
            }
            None if let Some(cause) = failure.filter(|_| form_share > 0.0) => {
                self.result.reopen(Diagnostic::unsupported(cause).help("a person has to give the score"));
            }
            None => {}
        }
    }

    fn partial_credit(&mut self) -> Offer {
        let rule = self.case.question.partial;
        if rule == Partial::None {
            return Ok(None);
        }
        let edits = self.repair.as_ref().map(|repair| repair.edits);
        let awarded = self
            .dfas
            .as_ref()
            .and_then(|(answer, key)| credit::award(rule, &self.reading.object, answer, key, edits, self.budget).ok());
        let credit = awarded.ok_or("the answer is wrong, but its partial credit could not be worked out")?;
        Ok(Some((credit.share, credit.arithmetic)))
    }

    fn follow_through(&mut self) -> Offer {
        let Some(previous) = self.case.previous.map(|reading| &reading.object) else { return Ok(None) };
        let share = self.case.question.follow_through_credit;
        let outcome = are_equivalent(&self.reading.object, previous, self.budget);
        let failure = "the answer is wrong, and could not be compared with the student's previous answer";
        self.facts.follows_through = if share > 0.0 { outcome.map_err(|_| failure)? } else { outcome.unwrap_or(false) };
        if !self.facts.follows_through {
            return Ok(None);
        }
        let language = Language::of(previous, self.budget).ok();
        let dfa = language.as_ref().and_then(Language::minimal);
        if dfa.is_some_and(|dfa| dfa.is_empty() || dfa.is_everything()) {
            let reason = "Continuing from an answer that accepts no word, or every word, earns 0%.";
            return Ok(Some((0.0, vec![reason.into()])));
        }
        if share > 0.0 && dfa.is_some_and(|dfa| self.is_much_simpler(dfa)) {
            let reason = "it earns follow-through credit, but for a much simpler language than the problem's";
            self.result.review.push(reason.into());
        }
        Ok(Some((
            share,
            vec![format!("This step follows correctly from your previous answer, so it earns {}.", percent(share))],
        )))
    }

    /// Whether a language needs at most half of the key's states, or is finite where the key's is not.
    fn is_much_simpler(&mut self, dfa: &MinimalDfa) -> bool {
        let Key::Language(key) = self.key else { return false };
        let mut is_finite =
            |dfa: &MinimalDfa| self.budget.attempt(16, |budget| dfa.size(budget)).is_ok_and(|size| size.is_some());
        key.minimal()
            .is_none_or(|key| 2 * dfa.live_state_count() <= key.live_state_count() || is_finite(dfa) && !is_finite(key))
    }
}

fn percent(share: f64) -> String {
    format!("{}%", rounded(share * 100.0))
}
