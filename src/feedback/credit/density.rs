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
/// Lengths that the arithmetic spells out.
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

    arithmetic.push(format!("Words of 0 to {longest} symbols are counted, and each length weighs the same."));
    let sides =
        [("accept", !key.is_empty(), accepted), ("reject", has_rejections(key, own_symbols, budget)?, rejected)];
    let measured = sides.into_iter().filter(|side| side.1);
    let lowest = measured.map(|(verb, _, agreed)| agreement(verb, &agreed, &wrong, arithmetic)).min().unwrap_or(0);
    arithmetic.push(format!("By words, the lowest average counts: {lowest}%."));
    Ok(lowest)
}

fn has_rejections(key: &MinimalDfa, own_symbols: usize, budget: &mut Budget) -> Result<bool, Exhausted> {
    Ok(!narrowed(key, own_symbols).minimise(budget)?.is_everything())
}

/// The mean of `agreed / (agreed + wrong)` over the lengths that have such words, in per cent.
fn agreement(verb: &str, agreed: &[BigUint], wrong: &[BigUint], arithmetic: &mut Vec<String>) -> u64 {
    let (mut sum, mut lengths, mut listed) = (0, 0, Vec::new());
    for (length, (agreed, wrong)) in agreed.iter().zip(wrong).enumerate() {
        let all = agreed + wrong;
        if all == BigUint::ZERO {
            continue;
        }
        let share = u64::try_from(agreed * WHOLE / &all).unwrap_or(WHOLE);
        (sum, lengths) = (sum + share, lengths + 1);
        match listed.len() {
            ..LISTED if all.bits() <= 20 => listed.push(format!("{agreed} of {all} at length {length}")),
            ..LISTED => listed.push(format!("{}% at length {length}", rounded_percent(share))),
            LISTED => listed.push("and so on".into()),
            _ => {}
        }
    }
    let mean = rounded_percent(sum / lengths.max(1));
    arithmetic.push(format!(
        "Of the words that your answer {verb}s or should {verb}, it is right on {}: on average {mean}%.",
        listed.join(", ")
    ));
    mean
}

fn rounded_percent(share: u64) -> u64 {
    (100 * share + WHOLE / 2) / WHOLE
}
