//! Other ways to cut a passage into answers. They are never graded, but a person looks if one would score more.

use super::fragments::Standing;
use super::groups::Family;
use super::notes;
use super::shapes::Shape;
use super::survey::{Candidate, Nature, Survey};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Whereabouts};
use crate::notation::{self, Reading};

/// Lines or candidates that are tried one by one.
const MOST_TRIED: usize = 12;

impl Survey<'_> {
    pub fn other_cuts(&self, chosen: usize, budget: &mut Budget) -> Result<Vec<(Whereabouts, Reading)>, Diagnostic> {
        let candidate = &self.candidates[chosen];
        let is_kin = |other: &&Candidate| {
            other.family == candidate.family && matches!(other.nature, Nature::Object | Nature::Unclear)
        };
        let kin: Vec<&Candidate> = self.candidates.iter().filter(is_kin).collect();
        let mut texts: Vec<String> = self.with_label(candidate).into_iter().collect();
        let mut cuts: Vec<Vec<usize>> = Vec::new();
        if candidate.family == Family::Regex {
            // Lines that were joined may be answers of their own, and answers may be the cases of one.
            cuts.extend(
                candidate
                    .members
                    .iter()
                    .rev()
                    .take(MOST_TRIED)
                    .filter(|_| candidate.members.len() > 1)
                    .map(|&at| vec![at]),
            );
            let bodies: Vec<&str> = kin
                .iter()
                .rev()
                .take(MOST_TRIED)
                .rev()
                .filter_map(|other| self.main(other).plain.rsplit('=').next())
                .collect();
            texts.extend(self.without_notes(candidate));
            texts.extend(self.run_on(candidate));
            for first in 0..bodies.len().saturating_sub(1) {
                // Which sign is union in the whole depends on how the parts use `+`.
                texts.extend([")∪(", ")+(", ")("].map(|joint| format!("({})", bodies[first..].join(joint))));
            }
        } else {
            // A heading or a remark may have cut one answer in two.
            let runs = (0..kin.len().saturating_sub(1)).rev().take(MOST_TRIED).map(|first| &kin[first..]);
            cuts.extend(runs.map(|run| run.iter().flat_map(|other| &other.members).copied().collect()));
            // A rule that a sentence names may be one of the rules.
            let mut all: Vec<usize> =
                self.loose().filter(|&at| matches!(self.fragments[at].shape, Shape::Rule(_))).collect();
            if candidate.family == Family::Grammar && !all.is_empty() {
                all.extend(kin.iter().flat_map(|other| &other.members));
                all.sort_unstable();
                cuts.push(all);
            }
        }
        let mut readings = Vec::new();
        for members in cuts {
            readings.extend(self.read(&members, budget)?.ok());
        }
        readings.extend(texts.iter().filter_map(|text| notation::read_text(text, self.options, budget).ok()));
        Ok(readings.into_iter().map(|reading| (self.whereabouts(candidate.members[0]), reading)).collect())
    }

    fn without_notes(&self, candidate: &Candidate) -> Vec<String> {
        let ends_sentence = self.main(candidate).standing < Standing::OwnLine;
        notes::without_notes(&self.plain_text(candidate), ends_sentence).map(str::to_owned).collect()
    }

    /// A regex with the label before it, where that could be a part of the regex: `(a) b*`, `1. 0*`.
    pub fn with_label(&self, candidate: &Candidate) -> Option<String> {
        let main = self.main(candidate);
        let entry = self.passage[main.entry];
        let printed = || Some(format!("{}. ", entry.block.number.as_ref()?));
        let label = entry.label.clone().filter(|label| !label.is_empty()).or_else(printed)?;
        let name = label.trim().strip_suffix('.').or_else(|| label.trim().strip_prefix('(')?.strip_suffix(')'))?;
        let is_spelt = self.options.alphabet.as_ref().map_or(
            main.plain.contains(name) || label.starts_with('(') && name.starts_with(char::is_alphabetic),
            |alphabet| alphabet.spell(name).is_some(),
        );
        (candidate.family == Family::Regex && main.standing == Standing::OwnLine && is_spelt)
            .then(|| label + &entry.block.text)
    }
}
