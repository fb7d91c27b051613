//! What stands beside an answer and may change it, though no reader took it in.

use std::ops::Range;

use super::fragments::{Fragment, Standing};
use super::groups::Family;
use super::omissions::Named;
use super::shapes::Shape;
use super::survey::{Candidate, Survey};
use crate::diagnostic::{Diagnostic, quoted};
use crate::notation::Reading;
use crate::sections::Words;
use crate::text::is_among;

/// Words that may take back or add to what stands beside them.
const CHANGES: &str = "not except excluding without minus complement also instead actually nicht ausser excepto кроме";
/// Words that act on a regex if they follow it at once. Further on, they only explain it.
const OPERATORS_AFTER: &str = "followed preceded repeated reversed concatenated intersected starred then plus";
/// Words that act on a regex in a phrase such as "the reverse of".
const OPERATORS_BEFORE: &str = "reverse reversal mirror star closure negation opposite";
/// Words for the moves that an automaton does not list, and for where those go anyway.
const REMAINDERS: &str = "other otherwise remaining missing else";
const DEAD_ENDS: &str = "dead trap sink reject rejects rejected rejecting error fail empty undefined";

impl Survey<'_> {
    /// Why a person should look at an answer even if it is correct.
    pub fn caution(&self, candidate: &Candidate, reading: &Reading) -> Option<Diagnostic> {
        let [first, last] = candidate.ends();
        let machine = reading.object.machine().map(Named::new);
        let may_change = |&at: &usize| {
            let fragment = &self.fragments[at];
            match fragment.shape {
                Shape::Prose if at > first => self.changes_what_precedes(at, candidate),
                Shape::Prose => at + 1 == first && changes_what_follows(&fragment.plain),
                _ if fragment.standing == Standing::OwnLine => {
                    self.is_scrap_beside(at, candidate) && self.remarks_on(at).any(|remark| remark.code.is_error())
                }
                _ => {
                    self.is_on_short_line(at)
                        && machine.as_ref().is_some_and(|machine| machine.is_named_in(&fragment.plain))
                }
            }
        };
        let adds =
            |&at: &usize| at > first && machine.as_ref().is_some_and(|machine| machine.lacks(&self.fragments[at]));
        let at = self.neighbours(candidate).find(may_change).or_else(|| self.loose().find(adds))?;
        let line = &self.block(at).text;
        let is_on_last_line = at > last && self.fragments[at].entry == self.fragments[last].entry;
        let words = if is_on_last_line { &line[self.fragments[last].span.end()..] } else { line };
        let doubt = format!(
            "{} is written next to the answer and may change its meaning",
            quoted(words.trim_start_matches([' ', ',', '.', ';']))
        );
        Some(
            Diagnostic::guess(doubt)
                .help("write the whole answer as a regex, a grammar or an automaton, with no extra words")
                .on(self.whereabouts(at)),
        )
    }

    /// Whether a line of notation that is no object touches a candidate, as the pieces of a typed picture do.
    pub fn has_scrap_beside(&self, candidate: &Candidate) -> bool {
        let is_loose = |at: usize| {
            let Fragment { shape, plain, .. } = &self.fragments[at];
            matches!(shape, Shape::Expression | Shape::Cells)
                && !plain.contains('=')
                && !plain.chars().all(|sign| "(){}[]<>,.;: ".contains(sign))
        };
        self.neighbours(candidate).any(|at| is_loose(at) && self.is_scrap_beside(at, candidate))
    }

    /// The other fragments from the line above a candidate to the line below it.
    pub fn neighbours<'c>(&'c self, candidate: &'c Candidate) -> impl Iterator<Item = usize> + 'c {
        let [first, last] = candidate.ends().map(|at| self.fragments[at].entry);
        let start = self.fragments.partition_point(|fragment| fragment.entry + 1 < first);
        let end = self.fragments.partition_point(|fragment| fragment.entry <= last + 1);
        (start..end).filter(|&at| !candidate.has(at))
    }

    fn is_scrap_beside(&self, at: usize, candidate: &Candidate) -> bool {
        let Fragment { entry, standing, .. } = self.fragments[at];
        let is_above = at < candidate.members[0];
        let is_same_paragraph = self.continues_paragraph(entry + usize::from(is_above));
        let is_no_object = |other: &Candidate| other.is_loose() && other.has(at);
        standing == Standing::OwnLine && is_same_paragraph && self.candidates.iter().any(is_no_object)
    }

    fn is_on_short_line(&self, at: usize) -> bool {
        self.block(at).text.split_whitespace().nth(12).is_none()
    }

    fn changes_what_precedes(&self, at: usize, candidate: &Candidate) -> bool {
        let ([_, last], words) = (candidate.ends(), opening(&self.fragments[at].plain));
        let is_on_its_line = self.fragments[at].entry <= self.fragments[last].entry;
        let goes_on = match candidate.family {
            Family::Regex => {
                let verb = usize::from(words.word(0) == "and");
                let is_same_sentence =
                    self.fragments[at].plain.starts_with(|first: char| first == ',' || first.is_alphabetic());
                is_on_its_line && at == last + 1 && is_same_sentence && has(&words, verb..verb + 1, OPERATORS_AFTER)
            }
            Family::Machine => {
                let line = opening(&self.block(at).text);
                has(&line, 0..3, REMAINDERS) && !has(&line, 0..line.count(), DEAD_ENDS)
            }
            Family::Grammar => false,
        };
        goes_on || (is_on_its_line || self.is_on_short_line(at)) && has(&words, 0..8, CHANGES)
    }
}

fn opening(text: &str) -> Words {
    Words::new(&text[..text.floor_char_boundary(400)])
}

fn has(words: &Words, mut places: Range<usize>, list: &str) -> bool {
    places.any(|at| is_among(words.word(at), list))
}

fn changes_what_follows(text: &str) -> bool {
    let words = Words::new(&text[text.ceil_char_boundary(text.len().saturating_sub(60))..]);
    let ending = words.count().saturating_sub(2)..words.count();
    let is_operand = text.ends_with(" of") && has(&words, ending.clone(), OPERATORS_BEFORE);
    is_operand || !text.ends_with('.') && has(&words, ending, CHANGES)
}
