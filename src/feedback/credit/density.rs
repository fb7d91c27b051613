//! Credit by counting words.
//!
//! Agreement is measured twice, on accepted and on rejected words, and the lower figure counts. So
//! a sparse key gives nothing for rejecting nearly all, nor a dense one for accepting nearly all.

use num_bigint::BigUint;

use super::narrowed;
use crate::automata::MinimalDfa;
use crate::budget::{Budget, Exhausted};

/// Words are counted up to this many symbols more than the key has states.
const FURTHER: usize = 10;
/// Lengths, or runs of them, that the arithmetic spells out.
const LISTED: usize = 24;
/// Each length's share is kept in billionths.
const WHOLE: u64 = 1_000_000_000;

pub fn percent(
    answer: &MinimalDfa,
    key: &MinimalDfa,
    own_symbols: usize,
    arithmetic: &mut Vec<String>,
    budget: &mut Budget,
) -> Result<u64, Exhausted> {
    let longest = key.live_state_count() + FURTHER;
    let wrong = answer.product(key, |ours, theirs| ours != theirs, budget)?.word_counts(longest, budget)?;
    let accepted = answer.product(key, |ours, theirs| ours && theirs, budget)?.word_counts(longest, budget)?;
    // Rejecting a word with a stray symbol is no achievement.
    let neither = answer.product(key, |ours, theirs| !ours && !theirs, budget)?;
    let rejected = narrowed(&neither, own_symbols).word_counts(longest, budget)?;

    arithmetic.push(format!("Words of 0 to {longest} symbols are counted, and each length has the same weight."));
    let sides =
        [("accept", !key.is_empty(), accepted), ("reject", has_rejections(key, own_symbols, budget)?, rejected)];
    let measured = sides.into_iter().filter(|side| side.1);
    let lowest = measured.map(|(verb, _, agreed)| agreement(verb, &agreed, &wrong, arithmetic)).min().unwrap_or(0);
    arithmetic.push(format!("The credit for words is the lowest average: {lowest}%."));
    Ok(lowest)
}

fn has_rejections(key: &MinimalDfa, own_symbols: usize, budget: &mut Budget) -> Result<bool, Exhausted> {
    Ok(!narrowed(key, own_symbols).minimise(budget)?.is_everything())
}

/// The words of one length that count for one side.
struct Tally<'a> {
    length: usize,
    agreed: &'a BigUint,
    all: BigUint,
    share: u64,
}

/// The mean of `agreed / (agreed + wrong)` over the lengths that have such words, in per cent.
fn agreement(verb: &str, agreed: &[BigUint], wrong: &[BigUint], arithmetic: &mut Vec<String>) -> u64 {
    let mut tallies = Vec::new();
    for (length, (agreed, wrong)) in agreed.iter().zip(wrong).enumerate() {
        let all = agreed + wrong;
        if all != BigUint::ZERO {
            tallies.push(Tally { length, agreed, share: u64::try_from(agreed * WHOLE / &all).unwrap_or(WHOLE), all });
        }
    }
    let mean = rounded_percent(tallies.iter().map(|tally| tally.share).sum::<u64>() / tallies.len().max(1) as u64);
    let mut runs = tallies.chunk_by(|one, next| {
        one.length + 1 == next.length && rounded_percent(one.share) == rounded_percent(next.share)
    });
    let mut listed: Vec<String> = runs.by_ref().take(LISTED).map(in_words).collect();
    listed.extend(runs.next().map(|_| "and so on".into()));
    arithmetic.push(format!(
        "Of the words that your answer {verb}s or should {verb}, it is right on {}: on average {mean}%.",
        listed.join(", ")
    ));
    mean
}

/// Lengths in a row that come to the same percentage.
fn in_words(run: &[Tally]) -> String {
    let Tally { length, agreed, all, share } = &run[0];
    match run.len() {
        1 if all.bits() <= 20 => format!("{agreed} of {all} at length {length}"),
        1 => format!("{}% at length {length}", rounded_percent(*share)),
        count => format!("{}% at lengths {length} to {}", rounded_percent(*share), length + count - 1),
    }
}

fn rounded_percent(share: u64) -> u64 {
    (100 * share + WHOLE / 2) / WHOLE
}
