//! Partial credit for a wrong answer. All arithmetic is on whole numbers, so every machine agrees.

mod density;
mod edit;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::automata::{Dfa, MinimalDfa};
use crate::budget::{Budget, Exhausted};
use crate::language::Object;

/// How an incorrect answer may earn part of the points.
#[derive(Clone, Copy, Debug, Default, Deserialize, Eq, JsonSchema, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Partial {
    /// It earns nothing.
    #[default]
    None,
    /// By the share of words on which it agrees with the reference.
    Density,
    /// By the number of edits that repair it, against its size.
    Edit,
    /// By whichever of `density` and `edit` gives more.
    Best,
}

impl Partial {
    pub fn counts_words(self) -> bool {
        matches!(self, Self::Density | Self::Best)
    }

    pub fn counts_edits(self) -> bool {
        matches!(self, Self::Edit | Self::Best)
    }
}

/// What a wrong answer earns, and why.
#[derive(Clone, Debug, PartialEq)]
pub struct Credit {
    /// A whole percentage of the points, from 0 to 0.95.
    pub share: f64,
    /// The sum, a sentence a step.
    pub arithmetic: Vec<String>,
}

/// The most that a wrong answer earns, in per cent.
const CEILING: u64 = 95;
/// The least that an answer earns when it is wrong on a single word, in per cent.
const NEAR_MISS: u64 = 50;

/// The credit for a wrong answer, where `edits` is the size of its repair if one was found.
pub fn award(
    rule: Partial,
    object: &Object,
    answer: &MinimalDfa,
    key: &MinimalDfa,
    edits: Option<usize>,
    budget: &mut Budget,
) -> Result<Credit, Exhausted> {
    let own_symbols = object.alphabet().own_symbols().min(key.width());
    if let Some(words) = without_thought(answer, key, own_symbols, budget)? {
        return Ok(Credit { share: 0.0, arithmetic: vec![format!("An answer that accepts {words} earns 0%.")] });
    }
    let (mut percent, mut arithmetic) = (0, Vec::new());
    if rule.counts_words() {
        percent = density::percent(answer, key, own_symbols, &mut arithmetic, budget)?;
    }
    if rule.counts_edits() {
        percent = percent.max(edit::percent(object, key, own_symbols, edits, &mut arithmetic));
    }
    if rule == Partial::Best {
        arithmetic.push(format!("You get the higher of the two: {percent}%."));
    }
    if percent > CEILING {
        percent = CEILING;
        arithmetic.push(format!("A wrong answer earns at most {CEILING}%."));
    } else if percent < NEAR_MISS && differ_on_one_word(answer, key, budget)? {
        percent = NEAR_MISS;
        arithmetic.push(format!("An answer that is wrong on a single word earns at least {NEAR_MISS}%."));
    }
    Ok(Credit { share: percent as f64 / 100.0, arithmetic })
}

/// The DFA of the words over the first `width` symbols alone.
fn narrowed(dfa: &Dfa, width: usize) -> Dfa {
    let targets = dfa.states().flat_map(|state| &dfa.row(state)[..width]).copied().collect();
    Dfa::new(width, dfa.start(), targets, dfa.states().map(|state| dfa.is_accepting(state)).collect())
}

/// What the answer accepts, if that is ∅ or Σ*. Strays do not disguise Σ*.
fn without_thought(
    answer: &MinimalDfa,
    key: &MinimalDfa,
    own_symbols: usize,
    budget: &mut Budget,
) -> Result<Option<&'static str>, Exhausted> {
    if answer.is_empty() {
        return Ok(Some("no word"));
    }
    let mut is_everything = |dfa: &Dfa| Ok(narrowed(dfa, own_symbols).minimise(budget)?.is_everything());
    Ok((answer.is_everything() || is_everything(answer)? && !is_everything(key)?).then_some("every word"))
}

fn differ_on_one_word(answer: &MinimalDfa, key: &MinimalDfa, budget: &mut Budget) -> Result<bool, Exhausted> {
    Ok(answer.product(key, |ours, theirs| ours != theirs, budget)?.size(budget)? == Some(BigUint::from(1u8)))
}
