//! How strong each candidate's claim to be the answer is, and what rules one out.

use super::choice::Asked;
use super::cues::Mark;
use super::fragments::Standing;
use super::groups::Family;
use super::set_aside::Reason;
use super::shapes::Shape;
use super::survey::{Candidate, Nature, Survey};
use crate::notation::{Syntax, write};
use crate::tidy;

/// Only the last so many candidates are compared with others.
pub const MOST_COMPARED: usize = 200;

/// The later a field, the less it counts.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
pub struct Rank {
    pub announcement: Mark,
    is_main_text: bool,
    mark: Mark,
    pub standing: Standing,
    pub place: usize,
}

impl Survey<'_> {
    pub fn ranks(&self) -> Vec<Rank> {
        let solution_blocks = self.solution_blocks();
        let rank = |(place, candidate): (usize, &Candidate)| {
            let (mark, main) = (self.mark(candidate, &solution_blocks), self.main(candidate));
            let is_description = candidate.outcome.as_ref().is_ok_and(|reading| reading.syntax == Syntax::SetBuilder);
            Rank {
                announcement: if mark >= Mark::Announced && main.shape != Shape::Step { mark } else { Mark::None },
                is_main_text: !self.passage[main.entry].is_appendix,
                mark: mark.min(Mark::InSolution),
                standing: match candidate.family {
                    _ if is_description => Standing::Aside,
                    // A sentence may well end in the answer if that is a regex, but seldom in more than one rule or move.
                    Family::Regex if main.standing == Standing::Conclusion => Standing::OwnLine,
                    _ => main.standing,
                },
                place,
            }
        };
        self.candidates.iter().enumerate().map(rank).collect()
    }

    /// Why each candidate cannot be the answer, whatever else stands beside it.
    pub fn objections(&self, asked: Asked, ranks: &[Rank]) -> Vec<Option<Reason>> {
        let body = |candidate: &Candidate| squashed(self.main(candidate).plain.rsplit('=').next().unwrap_or_default());
        let bodies: Vec<String> = self.candidates.iter().map(body).collect();
        let prompt = squashed(&tidy::plain(asked.prompt.unwrap_or_default(), asked.options.alphabet.as_ref()));
        let given: Vec<String> = asked.given.iter().map(|given| write::text(&given.object)).collect();
        let regexes = || {
            (0..bodies.len()).filter(|&at| {
                self.candidates[at].family == Family::Regex && self.candidates[at].nature == Nature::Object
            })
        };
        let wholes: Vec<usize> = regexes().rev().take(MOST_COMPARED).collect();
        let objection = |(at, candidate): (usize, &Candidate)| {
            let is_in_sentence = candidate.family == Family::Regex && self.main(candidate).standing < Standing::OwnLine;
            let is_unmarked = ranks[at].mark == Mark::None;
            let is_in_prompt = is_unmarked
                && (is_in_sentence || stands_whole_in(&prompt, &bodies[at]))
                && prompt.contains(&bodies[at]);
            let is_given = !given.is_empty()
                && candidate.outcome.as_ref().is_ok_and(|reading| given.contains(&write::text(&reading.object)));
            let holds = |&whole: &usize| {
                ranks[whole].mark >= ranks[at].mark
                    && bodies[whole].len() > bodies[at].len()
                    && bodies[whole].contains(&bodies[at])
            };
            if is_in_prompt && candidate.family == Family::Regex || is_given || self.is_in_request(candidate) {
                return Some(Reason::Question);
            }
            (is_in_sentence && ranks[at].announcement == Mark::None && wholes.iter().any(holds)).then_some(Reason::Part)
        };
        self.candidates.iter().enumerate().map(objection).collect()
    }
}

/// A text without what differs between two ways of typing it.
fn squashed(text: &str) -> String {
    text.chars()
        .filter(|sign| !sign.is_whitespace() && !"^{}$`".contains(*sign))
        .map(|sign| if "∪|".contains(sign) { '+' } else { sign })
        .collect()
}

/// Whether a prompt holds a regex as a whole, and not as a part of a longer one.
fn stands_whole_in(prompt: &str, regex: &str) -> bool {
    let is_sign = |sign: char| "()*+".contains(sign);
    regex.len() > 3
        && prompt
            .match_indices(regex)
            .any(|(at, _)| !prompt[..at].ends_with(is_sign) && !prompt[at + regex.len()..].starts_with(is_sign))
}
