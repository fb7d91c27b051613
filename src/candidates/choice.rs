//! Which candidate of a passage is the answer, and why the others are not. The key plays no part.

use super::cues::Mark;
use super::fragments::Standing;
use super::groups::Family;
use super::ranking::{MOST_COMPARED, Rank};
use super::set_aside::{Reason, SetAside};
use super::shapes::Shape;
use super::survey::{Candidate, Nature, Survey};
use crate::budget::Budget;
use crate::diagnostic::{Code, Diagnostic, Whereabouts};
use crate::language::Form;
use crate::notation::{Options, Reading, Refusal};
use crate::pdf::Place;

/// All that a choice may know of the question.
#[derive(Clone, Copy)]
pub struct Asked<'a> {
    pub options: &'a Options,
    /// Empty allows every form.
    pub forms: &'a [Form],
    pub prompt: Option<&'a str>,
    pub given: &'a [Reading],
}

#[derive(Default)]
pub struct Choice {
    /// None if nothing at all was written.
    pub answer: Option<Result<Reading, Refusal>>,
    /// The other candidates, each with its place. One matters only if it would score more.
    pub rivals: Vec<(Whereabouts, Reading)>,
    /// The answer as it would be if it began or ended elsewhere. These matter in the same way.
    pub cuts: Vec<(Whereabouts, Reading)>,
    /// Something that cannot be read, and may hold the answer.
    pub unread: Option<Diagnostic>,
    /// Why a person should look even if the answer is correct.
    pub caution: Option<Diagnostic>,
    pub set_aside: Vec<SetAside>,
    /// Where the answer is printed, in a file that has pages.
    pub places: Vec<Place>,
}

impl From<Result<Reading, Refusal>> for Choice {
    fn from(outcome: Result<Reading, Refusal>) -> Self {
        Self { answer: Some(outcome), ..Self::default() }
    }
}

fn family_of(form: Form) -> Family {
    match form {
        Form::Regex | Form::Equations | Form::SetBuilder => Family::Regex,
        Form::Grammar | Form::RightLinear | Form::LeftLinear => Family::Grammar,
        Form::Nfa | Form::Dfa | Form::Moore | Form::Mealy => Family::Machine,
    }
}

impl Survey<'_> {
    pub fn choose(self, asked: Asked, budget: &mut Budget) -> Result<Choice, Diagnostic> {
        let ranks = self.ranks();
        let mut reasons = self.objections(asked, &ranks);
        let is_wanted = |candidate: &Candidate| {
            asked.forms.is_empty() || asked.forms.iter().any(|&form| family_of(form) == candidate.family)
        };
        let best = |nature: Nature, must_be_wanted: bool| {
            let fits = |&at: &usize| {
                self.candidates[at].nature == nature
                    && reasons[at].is_none()
                    && (!must_be_wanted || is_wanted(&self.candidates[at]))
            };
            (0..ranks.len()).filter(fits).max_by_key(|&at| ranks[at])
        };
        let (object, unclear) = (best(Nature::Object, true), best(Nature::Unclear, true));
        let word = best(Nature::Word, true).filter(|&at| self.is_lone_word(at, ranks[at], object.map(|at| ranks[at])));
        let chosen = word
            .or(object)
            .or(unclear)
            .or_else(|| best(Nature::Object, false))
            .or_else(|| best(Nature::Unclear, false))
            .or_else(|| self.only_notation());
        let mut choice = Choice { unread: self.unread(chosen, unclear), ..Choice::default() };
        if let Some(at) = chosen {
            let outranks =
                |&other: &usize| other != at && ranks[other] > ranks[at] && ranks[other].standing == Standing::OwnLine;
            let later = unclear.filter(outranks).map(|other| self.cannot_read(other, "it may be the final answer"));
            choice.caution = self.candidates[at]
                .outcome
                .as_ref()
                .ok()
                .and_then(|reading| self.caution(&self.candidates[at], reading));
            choice.caution = choice.caution.or(later.map(|doubt| Diagnostic { code: Code::Guess, ..doubt }));
            choice.places = self.places(&self.candidates[at].members);
            choice.cuts = self.other_cuts(at, budget)?;
        }
        for (at, candidate) in self.candidates.iter().enumerate() {
            reasons[at] = match candidate.nature {
                _ if chosen == Some(at) => None,
                Nature::Object if is_wanted(candidate) => reasons[at].or(Some(Reason::Working)),
                Nature::Object => reasons[at].or(Some(Reason::OtherForm)),
                // Proofs are full of formulas that only look like regexes, and a list of them all would help nobody.
                Nature::Unclear if self.main(candidate).standing < Standing::Conclusion => None,
                Nature::Unclear => Some(Reason::Unreadable),
                Nature::Word | Nature::Mention => None,
            };
        }
        choice.set_aside = self.listed(&reasons);
        let answer = chosen.map(|at| self.outcome_as_answer(at)).or_else(|| self.nothing_found().map(Err));
        for (at, candidate) in self.candidates.into_iter().enumerate().rev() {
            let is_rival =
                chosen != Some(at) && reasons[at] != Some(Reason::Question) && choice.rivals.len() < MOST_COMPARED;
            let place = self.passage[self.fragments[candidate.members[0]].entry].block.whereabouts();
            choice.rivals.extend(candidate.outcome.ok().filter(|_| is_rival).map(|reading| (place, reading)));
        }
        Ok(Choice { answer, ..choice })
    }

    /// Whether a word is the answer: it is called so or is the end of a chain, or it has a line to itself and no rival.
    fn is_lone_word(&self, at: usize, rank: Rank, rival: Option<Rank>) -> bool {
        let first = self.candidates[at].members[0];
        let is_step = |candidate: &Candidate| self.main(candidate).shape == Shape::Step;
        let ends_chain = !is_step(&self.candidates[at])
            && rival.is_some_and(|rival| {
                self.candidates.get(rival.place..at).is_some_and(|steps| steps.iter().all(is_step))
            });
        let is_only = rival.is_none() && self.candidates.iter().all(|other| other.nature != Nature::Unclear);
        let is_announced = rank.announcement > rival.map_or(Mark::None, |rival| rival.announcement)
            && rank.standing == Standing::OwnLine;
        ends_chain || is_announced || is_only && self.fragments[first].standing == Standing::OwnLine
    }

    /// The one line of notation in a passage is its answer, however little it looks like one.
    fn only_notation(&self) -> Option<usize> {
        let [only] = &self.candidates[..] else { return None };
        let is_answer =
            self.main(only).standing == Standing::OwnLine && (only.outcome.is_err() || self.is_plainly_alone(0));
        (only.nature == Nature::Mention && is_answer).then_some(0)
    }
}
