//! Problems with several right languages.

use super::Trial;
use crate::assignment::Key;
use crate::automata::Word;
use crate::diagnostic::Diagnostic;
use crate::grading::Graded;
use crate::language::Language;

/// Nearness goes by the words of up to this length.
const LONGEST: usize = 12;

impl<'a> Trial<'a> {
    /// The key that the answer is equal to, or else the nearest. Fails if one of them can be neither proved nor refuted.
    pub(super) fn best_key(&mut self) -> Result<&'a Key, Diagnostic> {
        let question = self.case.question;
        if question.alternatives.is_empty() {
            return Ok(&question.key);
        }
        let (answer, mut failure) = (Language::of(&self.reading.object, self.budget)?, None);
        for key in question.keys() {
            match self.is_equal(&answer, key) {
                Ok(true) => return Ok(key),
                Ok(false) => {}
                Err(cause) => failure = failure.or(Some(cause)),
            }
        }
        let nearest = question
            .keys()
            .filter_map(|key| Some((self.distance(&answer, key)?, key)))
            .min_by_key(|(distance, _)| *distance);
        failure.map_or(Ok(nearest.map_or(&question.key, |(_, key)| key)), Err)
    }

    fn is_equal(&mut self, answer: &Language, key: &Key) -> Result<bool, Diagnostic> {
        let Graded { mut result, mut facts, .. } = self.case.blank();
        match key {
            Key::Language(key) => Ok(answer.compare(key, 1, self.budget)?.is_equal()),
            Key::Sealed(seal) => {
                Trial::new(self.case, self.reading, self.budget, &mut result, &mut facts).fits_seal(seal)
            }
            _ => Ok(false),
        }
    }

    /// On how many short words the answer is wrong.
    fn distance(&mut self, answer: &Language, key: &Key) -> Option<u64> {
        let (dfa, alphabet) = (answer.minimal()?, answer.alphabet());
        match key {
            Key::Sealed(seal) => {
                let short = seal.examples.iter().filter(|(word, _)| word.len() <= LONGEST);
                let is_wrong = |(word, wanted): &&(Word, bool)| {
                    alphabet.translate(word, &seal.alphabet).is_some_and(|word| dfa.accepts(&word) != *wanted)
                };
                Some(short.filter(is_wrong).count() as u64)
            }
            _ => self.budget.attempt(16, |budget| {
                let wrong =
                    dfa.product(&*key.language()?.minimal_over(alphabet, budget).ok()?, |a, b| a != b, budget).ok()?;
                Some(
                    u64::try_from(wrong.word_counts(LONGEST, budget).ok()?.into_iter().sum::<num_bigint::BigUint>())
                        .unwrap_or(u64::MAX),
                )
            }),
        }
    }
}
