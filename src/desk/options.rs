//! What else could be graded for an answer: another candidate, another reading, or another file.

use std::panic::{AssertUnwindSafe, catch_unwind};

use serde_json::{Value, json};

use super::files::Handed;
use crate::assignment::Question;
use crate::budget::Budget;
use crate::candidates::{self, Found};
use crate::diagnostic::shortened;
use crate::document::Source;
use crate::grading::{AnswerResult, Attempts, Grader};
use crate::notation::{Reading, write};
use crate::worksheet;

/// There is one key for each.
const MOST_OFFERED: usize = 9;

/// Only so many are graded, the nearest to the answer first.
const MOST_TRIED: usize = 40;

/// A longer text is no short answer.
const LONGEST_TEXT: usize = 2000;

struct Offer {
    label: String,
    text: String,
    /// Whether it lies outside the part of the file that was taken for the answer.
    is_elsewhere: bool,
}

/// Each with the result that it would get. The best come first, and what lies elsewhere comes after the rest.
pub fn of(files: &[Handed], attempts: &Attempts, result: &AnswerResult, grader: &Grader) -> Vec<Value> {
    let question = attempts.question;
    let in_file =
        |file: &Handed| catch_unwind(AssertUnwindSafe(|| offers(file, question, result, grader))).ok().flatten();
    let mut offers: Vec<Offer> = files.iter().filter(|_| !result.manual).filter_map(in_file).flatten().collect();
    offers.sort_by_key(|offer| offer.is_elsewhere);
    let mut tried: Vec<(Offer, AnswerResult)> = Vec::new();
    for offer in offers.into_iter().take(MOST_TRIED) {
        if tried.iter().all(|(other, _)| other.text != offer.text) {
            let outcome = attempts.result_of(&offer.text);
            tried.push((offer, outcome));
        }
    }
    let is_of_use = |offer: &Offer, score: f64| {
        !offer.is_elsewhere || result.file.is_none() || score > result.score.unwrap_or_default()
    };
    tried.retain(|(offer, outcome)| outcome.score.is_some_and(|score| is_of_use(offer, score)));
    let score = |outcome: &AnswerResult| outcome.score.unwrap_or_default();
    tried.sort_by(|a, b| score(&b.1).total_cmp(&score(&a.1)));
    tried.truncate(MOST_OFFERED);
    tried.sort_by_key(|(offer, _)| offer.is_elsewhere);
    let shown = |(offer, outcome): (Offer, AnswerResult)| json!({ "label": offer.label, "text": offer.text, "verdict": outcome.verdict, "score": outcome.score, "hasDoubts": !outcome.review.is_empty() });
    tried.into_iter().map(shown).collect()
}

fn offers(file: &Handed, question: &Question, result: &AnswerResult, grader: &Grader) -> Option<Vec<Offer>> {
    let (bytes, budget) = (file.entry.read(grader.limits()).ok()?, &mut Budget::new(*grader.limits()));
    let is_graded = result.file.as_ref() == Some(&file.entry.path);
    if !question.task.yields_object() {
        let whole = || Some(Source::open(&bytes, None, budget).ok()?.plain()?.text.clone());
        let text = file.section.as_ref().map(|section| section.text()).or_else(whole)?;
        let offer = Offer { label: file.entry.name().to_owned(), text: text.trim().to_owned(), is_elsewhere: false };
        return (offer.text.len() < LONGEST_TEXT).then(|| vec![offer]);
    }
    let mut found: Vec<(Found, bool)> = Vec::new();
    match &file.section {
        Some(section) => {
            for part in section.outline.entries.chunk_by(|a, b| a.problem == b.problem && a.section() == b.section()) {
                let is_elsewhere = section.problem.is_some() && part[0].problem != section.problem;
                let own =
                    Found::in_passage(&part.iter().collect::<Vec<_>>(), &question.options, budget).unwrap_or_default();
                found.extend(own.into_iter().map(|one| (one, is_elsewhere)));
            }
        }
        None => {
            let all = candidates::list(&bytes, &question.options, budget).ok()?;
            let is_elsewhere = !is_graded && all.len() > 1;
            found.extend(all.into_iter().map(|one| (one, is_elsewhere)));
        }
    }
    let mut offers = Vec::new();
    for (Found { section, whereabouts, outcome, .. }, is_elsewhere) in found {
        let Ok(reading) = outcome else { continue };
        let under = section.filter(|_| is_elsewhere).map(|number| format!(", under {number}")).unwrap_or_default();
        let place = format!("{}, {whereabouts}{under}", shortened(file.entry.name(), 40));
        let others = reading.alternatives.iter().filter(|_| !is_elsewhere).filter_map(|other| {
            let again = reading.reread(other.reading, &question.options, budget)?;
            Some((format!("{place}, {}", other.reading.condition()), again))
        });
        let readings: Vec<(String, Reading)> = [(place.clone(), reading.clone())].into_iter().chain(others).collect();
        offers.extend(readings.into_iter().filter_map(|(label, reading)| {
            Some(Offer { label, text: as_text(reading, question, budget)?, is_elsewhere })
        }));
    }
    Some(offers)
}

/// A text that is read back as the same object. It is the student's own wherever that will do.
fn as_text(reading: Reading, question: &Question, budget: &mut Budget) -> Option<String> {
    let plain = write::text(&reading.object);
    let own = Some(reading.text.trim().to_owned()).filter(|_| reading.syntax.is_typed());
    let reads_back = |text: &String| {
        let again = candidates::choose_in_file(text.as_bytes(), question.asked(), budget).answer;
        again
            .and_then(Result::ok)
            .is_some_and(|again| write::is_same(&reading.object, &again.object, budget).unwrap_or(false))
    };
    let placed = reading.object.machine().is_some().then(|| worksheet::as_text(&mut reading.clone()).ok()).flatten();
    own.into_iter().chain(placed).chain([plain]).map(|text| text.trim().to_owned()).find(reads_back)
}
