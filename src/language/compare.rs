//! Deciding whether two languages are equal, by the cheapest way that gives a proof.

use super::{Form, Language, context_free};
use crate::automata::{Alphabet, Differences, Nfa, Word, first_words_only_in};
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::{self, Diagnostic};

/// A proof that two languages are equal, or words that show that they are not.
#[derive(Clone, Debug)]
pub struct Comparison {
    /// The symbols of both languages, in which the words are spelled.
    pub alphabet: Alphabet,
    pub differences: Differences,
}

impl Comparison {
    pub fn is_equal(&self) -> bool {
        self.differences.is_empty()
    }

    pub fn only_left(&self) -> Vec<String> {
        self.differences.only_left.iter().map(|word| self.alphabet.write(word)).collect()
    }

    pub fn only_right(&self) -> Vec<String> {
        self.differences.only_right.iter().map(|word| self.alphabet.write(word)).collect()
    }
}

/// Why there is neither a proof nor a counterexample.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Undecided {
    Limit(Exhausted),
    /// The language may not be regular.
    SelfEmbedding,
    /// A transducer, or a grammar that is not context-free.
    NoAcceptor(Form),
    /// The plain simulator did not bear out a counterexample.
    Unconfirmed,
}

impl From<Exhausted> for Undecided {
    fn from(exhausted: Exhausted) -> Self {
        Self::Limit(exhausted)
    }
}

impl From<Undecided> for Diagnostic {
    fn from(undecided: Undecided) -> Self {
        match undecided {
            Undecided::Limit(exhausted) => exhausted.into(),
            Undecided::SelfEmbedding => Diagnostic::unsupported(
                "a nonterminal of this grammar derives itself with symbols on both sides, so the language may not \
                 be regular, and equality cannot be proved",
            )
            .help("write the grammar so that nonterminals appear only at the right end of rules, or only at the left"),
            Undecided::NoAcceptor(Form::Grammar) => {
                Diagnostic::unsupported("this grammar is not context-free, so its language cannot be worked out")
                    .help("put exactly one nonterminal on the left of each arrow")
            }
            Undecided::NoAcceptor(form) => {
                Diagnostic::unsupported(format!("this is {form}: it writes outputs, and accepts no language"))
                    .help("if a label such as `a/b` means `a` or `b`, write it `a,b`")
            }
            Undecided::Unconfirmed => {
                Diagnostic::unsupported("regrade's two ways of running this answer disagree").help(diagnostic::OUR_BUG)
            }
        }
    }
}

impl Language<'_> {
    /// Compares with `other`, giving up to `most` words each way. Each word has been replayed on both.
    pub fn compare(&self, other: &Language, most: usize, budget: &mut Budget) -> Result<Comparison, Undecided> {
        let alphabet = other.alphabet().union(self.alphabet());
        let differences = self.differences(other, &alphabet, most, budget)?;
        // The search may have spent everything, and a counterexample in hand should not be lost to that.
        let replay = &mut budget.renewed();
        for (words, mine) in [(&differences.only_left, true), (&differences.only_right, false)] {
            for word in words {
                if self.accepts(word, &alphabet, replay)? != mine || other.recalls(word, &alphabet, budget)? == mine {
                    return Err(Undecided::Unconfirmed);
                }
            }
        }
        Ok(Comparison { alphabet, differences })
    }

    fn differences(
        &self,
        other: &Language,
        alphabet: &Alphabet,
        most: usize,
        budget: &mut Budget,
    ) -> Result<Differences, Undecided> {
        if self.minimal.is_none() || other.minimal.is_none() {
            let (Some(left), Some(right)) = (self.nfa_over(alphabet), other.nfa_over(alphabet)) else {
                return context_free::differences(self, other, alphabet, most, budget);
            };
            if let Some(found) = without_determinising(&left, &right, most, budget) {
                return Ok(found);
            }
        }
        let (left, right) = (self.minimal_over(alphabet, budget)?, other.minimal_over(alphabet, budget)?);
        Ok(if left == right { Differences::default() } else { left.differences(&right, most, budget)? })
    }
}

/// A word either way settles the matter; equality needs both searches to finish.
fn without_determinising(left: &Nfa, right: &Nfa, most: usize, budget: &mut Budget) -> Option<Differences> {
    let mut only_in = |smaller: &Nfa, larger| -> Option<Vec<Word>> {
        let words = budget.attempt(6, |budget| first_words_only_in(smaller, larger, most, budget)).ok();
        // The DFAs may be the last way left, so this takes nothing from their budget.
        let is_simulated = || budget.renewed().attempt(2, |budget| smaller.is_simulated_by(larger, budget)) == Ok(true);
        words.or_else(|| is_simulated().then(Vec::new))
    };
    let (only_left, only_right) = (only_in(left, right), only_in(right, left));
    let finished = only_left.is_some() && only_right.is_some();
    let found = Differences { only_left: only_left.unwrap_or_default(), only_right: only_right.unwrap_or_default() };
    (finished || !found.is_empty()).then_some(found)
}

#[cfg(test)]
mod tests {
    use std::borrow::Cow;

    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::{config, machine, words};
    use crate::budget::Limits;
    use crate::grammar::testing::grammar;
    use crate::language::Object;
    use crate::regex::testing::extended_regex;

    fn object() -> impl Strategy<Value = Object> {
        prop_oneof![
            machine(5).prop_map(Object::Automaton),
            extended_regex().prop_map(Object::Regex),
            grammar().prop_map(Object::Grammar)
        ]
    }

    proptest! {
        #![proptest_config(config())]

        /// However small the budget, and whichever way is taken, a verdict that is given is true.
        #[test]
        fn every_way_agrees_with_enumeration(a in object(), b in object(), with_dfas: bool, work in 10..18u32) {
            let ample = &mut Budget::default();
            let (mut left, mut right) = (Language::new(Cow::Borrowed(&a), ample).unwrap(), Language::new(Cow::Borrowed(&b), ample).unwrap());
            if with_dfas {
                let _ = (left.minimise(ample), right.minimise(ample));
            }
            let differ = words(5).any(|word| a.accepts(&word, ample) != b.accepts(&word, ample));
            match left.compare(&right, 2, &mut Budget::new(Limits { work: 1 << work, ..Limits::default() })) {
                Ok(found) => prop_assert!(!(differ && found.is_equal())),
                Err(why) => prop_assert_ne!(why, Undecided::Unconfirmed),
            }
            if differ {
                let budget = &mut Budget::new(Limits { work: 3_000_000, ..Limits::default() });
                prop_assert!(!left.compare(&right, 1, budget).unwrap().is_equal());
            }
        }
    }
}
