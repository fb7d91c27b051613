//! What one run remembers for the next: the scores, and which answer each override was first applied to.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Decision, FORMAT, Facts, GradedStudent};
use crate::assignment::Assignment;

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default)]
pub struct Ledger {
    format: u32,
    problems: Vec<String>,
    /// For each student, in the order of `problems`.
    scores: BTreeMap<String, Vec<Option<f64>>>,
    /// By student, and then by problem.
    overrides: BTreeMap<String, BTreeMap<String, Pin>>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
struct Pin {
    score: Option<f64>,
    comment: Option<String>,
    /// The text that was graded in place of the work.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    entered: Option<String>,
    answer: String,
}

/// A score that differs from the last run's. None stands for undecided.
#[derive(Debug, PartialEq)]
pub struct Change {
    pub student: String,
    pub problem: String,
    pub before: Option<f64>,
    pub after: Option<f64>,
}

impl Ledger {
    /// The next run's ledger. Pins stay, so that one run without the overrides file does not lose them.
    pub fn next(&self, assignment: &Assignment) -> Self {
        let problems = assignment.problems.iter().map(|problem| problem.id.clone()).collect();
        Self { format: FORMAT, problems, scores: BTreeMap::new(), overrides: self.overrides.clone() }
    }

    pub fn record(&mut self, GradedStudent { result, facts, .. }: &GradedStudent) {
        self.scores.insert(result.id.clone(), result.answers.iter().map(|answer| answer.score).collect());
        for (answer, facts) in result.answers.iter().zip(facts) {
            if let Some(applied) = answer.overridden.as_ref().filter(|applied| !applied.stale) {
                let pin = Pin {
                    score: applied.score,
                    comment: applied.comment.clone(),
                    entered: applied.answer.clone(),
                    answer: Self::answer_hash(facts),
                };
                self.overrides.entry(result.id.clone()).or_default().insert(answer.problem.clone(), pin);
            }
        }
    }

    /// The scores that both runs have, and that differ. There is nothing to say after a first run.
    pub fn changes_since(&self, last: &Ledger) -> Option<Vec<Change>> {
        let places: Vec<_> = self.problems.iter().map(|id| last.problems.iter().position(|old| old == id)).collect();
        let mut changes = Vec::new();
        for (student, scores, old) in
            self.scores.iter().filter_map(|(id, scores)| Some((id, scores, last.scores.get(id)?)))
        {
            for ((problem, &after), place) in self.problems.iter().zip(scores).zip(&places) {
                if let Some(&before) = place.and_then(|at| old.get(at)).filter(|&&before| before != after) {
                    changes.push(Change { student: student.clone(), problem: problem.clone(), before, after });
                }
            }
        }
        (!last.scores.is_empty()).then_some(changes)
    }

    /// An edited row is a new decision, and so has no first answer yet.
    pub(super) fn first_answer(&self, row: &Decision) -> Option<String> {
        let pin = self.overrides.get(&row.student)?.get(&row.problem)?;
        (pin.score == row.score && pin.comment == row.comment && pin.entered == row.answer).then(|| pin.answer.clone())
    }

    /// Whether a hash from this or an older ledger is that of an answer.
    pub(super) fn is_hash_of(hash: &str, facts: &Facts) -> bool {
        // An older ledger has an empty hash for whatever was not opened, and no PDF was.
        let was_unread = hash.is_empty() && (facts.content.is_none() || facts.is_printed);
        was_unread
            || hash == Self::answer_hash(facts)
            || facts.placed_content.is_some_and(|placed| placed.to_string() == hash)
    }

    fn answer_hash(facts: &Facts) -> String {
        facts.content.map_or("none".to_owned(), |digest| digest.to_string())
    }
}
