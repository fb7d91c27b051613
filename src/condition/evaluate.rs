//! The plain evaluator: each clause's definition, applied to one word. It builds no automaton.

use num_bigint::BigInt;

use super::{Clause, Comparison, Condition, Count, Measure, Operand, PatternId, Place, Term};
use crate::automata::Symbol;
use crate::budget::{Budget, Exhausted};

impl Condition {
    pub fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool, Exhausted> {
        self.holds(&self.clause, word, budget)
    }

    pub(super) fn holds(&self, clause: &Clause, word: &[Symbol], budget: &mut Budget) -> Result<bool, Exhausted> {
        budget.spend(16 + word.len())?;
        Ok(match clause {
            Clause::Implies(sides) => !self.holds(&sides[0], word, budget)? || self.holds(&sides[1], word, budget)?,
            Clause::Or(parts) => self.first_that(true, parts.iter().map(|part| (part, word)), budget)?.is_some(),
            Clause::And(parts) => self.first_that(false, parts.iter().map(|part| (part, word)), budget)?.is_none(),
            Clause::Not(inner) => !self.holds(inner, word, budget)?,
            &Clause::Has(place, pattern) => self.first_match(place, pattern, word, budget)?.is_some(),
            Clause::Count(count) => is_met(count, &self.number(&count.term, word, budget)?),
            Clause::EveryPrefix(inner) => {
                self.first_that(false, prefixes(word).map(|prefix| (&**inner, prefix)), budget)?.is_none()
            }
            Clause::EveryRun(pattern, inner) => {
                self.first_that(false, self.runs(*pattern, word).map(|run| (&**inner, run)), budget)?.is_none()
            }
            &Clause::FollowedBy(first, second) => self.first_unfollowed(first, second, word, budget)?.is_none(),
            &Clause::At { position, is_equal, other } => symbol_at(word, position).is_some_and(|symbol| match other {
                Operand::Position(other) => symbol_at(word, other).is_some_and(|other| (symbol == other) == is_equal),
                Operand::Symbols(pattern) => self.patterns[pattern].symbols.contains(&symbol) == is_equal,
            }),
            Clause::Reversed(inner) => self.holds(inner, &word.iter().rev().copied().collect::<Vec<_>>(), budget)?,
        })
    }

    /// The first test of a clause on a word that has this result.
    pub(super) fn first_that<'a>(
        &self,
        result: bool,
        tests: impl Iterator<Item = (&'a Clause, &'a [Symbol])>,
        budget: &mut Budget,
    ) -> Result<Option<(&'a Clause, &'a [Symbol])>, Exhausted> {
        for (clause, word) in tests {
            if self.holds(clause, word, budget)? == result {
                return Ok(Some((clause, word)));
            }
        }
        Ok(None)
    }

    pub(super) fn first_match<'w>(
        &self,
        place: Place,
        pattern: PatternId,
        word: &'w [Symbol],
        budget: &mut Budget,
    ) -> Result<Option<&'w [Symbol]>, Exhausted> {
        let last_start = if matches!(place, Place::Whole | Place::Start) { 0 } else { word.len() };
        let may_end = |&end: &usize| end == word.len() || matches!(place, Place::Start | Place::Anywhere);
        for start in 0..=last_start {
            if let Some(end) = self.patterns[pattern].regex.match_ends(word, start, budget)?.into_iter().find(may_end) {
                return Ok(Some(&word[start..end]));
            }
        }
        Ok(None)
    }

    /// The end of the first match of `first` after which no match of `second` begins.
    pub(super) fn first_unfollowed(
        &self,
        first: PatternId,
        second: PatternId,
        word: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Option<usize>, Exhausted> {
        for end in self.ends_of_matches(first, word, budget)? {
            if self.first_match(Place::Start, second, &word[end..], budget)?.is_none() {
                return Ok(Some(end));
            }
        }
        Ok(None)
    }

    fn ends_of_matches(
        &self,
        pattern: PatternId,
        word: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Vec<usize>, Exhausted> {
        let mut is_end = vec![false; word.len() + 1];
        for start in 0..word.len() {
            let ends = self.patterns[pattern].regex.match_ends(word, start, budget)?;
            budget.spend(16 + ends.len())?;
            ends.into_iter().filter(|&end| end > start).for_each(|end| is_end[end] = true);
        }
        Ok((0..=word.len()).filter(|&end| is_end[end]).collect())
    }

    pub(super) fn runs<'w>(&self, pattern: PatternId, word: &'w [Symbol]) -> impl Iterator<Item = &'w [Symbol]> {
        word.chunk_by(|left, right| left == right).filter(move |run| self.patterns[pattern].symbols.contains(&run[0]))
    }

    pub(super) fn measure(&self, measure: Measure, word: &[Symbol], budget: &mut Budget) -> Result<usize, Exhausted> {
        Ok(match measure {
            Measure::Length => word.len(),
            Measure::Matches(pattern) => self.ends_of_matches(pattern, word, budget)?.len(),
            Measure::Runs(pattern) => self.runs(pattern, word).count(),
        })
    }

    pub(super) fn number(&self, term: &Term, word: &[Symbol], budget: &mut Budget) -> Result<BigInt, Exhausted> {
        match term {
            Term::Sum(parts) => parts
                .iter()
                .map(|&(factor, measure)| Ok(BigInt::from(factor) * self.measure(measure, word, budget)?))
                .sum(),
            Term::Value(base) => {
                budget.spend(word.len().saturating_mul(word.len()) / 16)?;
                let digits = word.iter().map(|&symbol| Self::digit(&self.alphabet, symbol).unwrap_or(0));
                Ok(digits.fold(BigInt::ZERO, |value, digit| value * base + digit))
            }
        }
    }
}

pub(super) fn prefixes(word: &[Symbol]) -> impl Iterator<Item = &[Symbol]> {
    (0..=word.len()).map(|end| &word[..end])
}

pub(super) fn symbol_at(word: &[Symbol], position: i32) -> Option<Symbol> {
    let skipped = position.unsigned_abs() as usize - 1;
    if position > 0 { word.get(skipped) } else { word.iter().rev().nth(skipped) }.copied()
}

pub(super) fn remainder(number: &BigInt, modulus: i64) -> BigInt {
    (number % modulus + modulus) % modulus
}

pub(super) fn is_met(count: &Count, number: &BigInt) -> bool {
    let compared = count.modulus.map_or_else(|| number.clone(), |modulus| remainder(number, modulus));
    count.bounds.iter().all(|&(comparison, bound)| {
        let order = compared.cmp(&bound.into());
        match comparison {
            Comparison::Equal => order.is_eq(),
            Comparison::Unequal => order.is_ne(),
            Comparison::AtLeast => order.is_ge(),
            Comparison::AtMost => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::Less => order.is_lt(),
        }
    })
}
