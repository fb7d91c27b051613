//! Judging against a students' copy, which has a fingerprint and labelled words but no key.

use super::{Trial, lacks_outputs};
use crate::assignment::Seal;
use crate::automata::{Dfa, Differences, Word};
use crate::diagnostic::Diagnostic;
use crate::language::{Language, Object, Undecided};

impl Trial<'_> {
    pub(super) fn fits_seal(&mut self, seal: &Seal) -> Result<bool, Diagnostic> {
        let is_right = if seal.is_of_transducer() { self.outputs_fit(seal) } else { self.language_fits(seal) }?;
        if !is_right && self.differences.is_empty() {
            self.result.diagnostics.push(Diagnostic::note(
                "the fingerprint proves this answer wrong, but this copy of the assignment has no counterexample for \
                 it",
            ));
        }
        Ok(is_right)
    }

    fn outputs_fit(&mut self, seal: &Seal) -> Result<bool, Diagnostic> {
        let Object::Transducer(answer) = &self.reading.object else { return Err(lacks_outputs(&self.reading.object)) };
        let mut runs = answer.runs(self.budget)?;
        let alphabet = runs.alphabet().clone();
        let starts_alike = answer.first_output().zip(seal.first_output()).is_none_or(|(ours, theirs)| ours == theirs);
        Ok(seal.matches(runs.minimise(self.budget)?, &alphabet).ok_or_else(|| cannot_prove(seal))? && starts_alike)
    }

    fn language_fits(&mut self, seal: &Seal) -> Result<bool, Diagnostic> {
        let mut language = Language::of(&self.reading.object, self.budget)?;
        let alphabet = self.reading.object.alphabet();
        let proof = self.budget.attempt(2, |budget| language.minimise(budget).map(|dfa| seal.matches(dfa, alphabet)));
        if proof == Ok(Some(true)) {
            return Ok(true);
        }
        let found = self.counterexamples(&language, seal)?;
        let is_refuted = !found.is_empty();
        self.note(found);
        if is_refuted { Ok(false) } else { proof?.ok_or_else(|| cannot_prove(seal)) }
    }

    /// The first labelled words on which the answer is wrong, and those of its own that leave the alphabet.
    fn counterexamples(&mut self, language: &Language, seal: &Seal) -> Result<Differences, Undecided> {
        let (alphabet, most) = (language.alphabet(), self.case.question.counterexamples);
        let mut found = Differences::default();
        for (word, wanted) in &seal.examples {
            let side = if *wanted { &mut found.only_right } else { &mut found.only_left };
            let Some(word) = alphabet.translate(word, &seal.alphabet).filter(|_| side.len() < most) else { continue };
            let accepted = language
                .minimal()
                .map_or_else(|| language.object().accepts(&word, self.budget), |dfa| Ok(dfa.accepts(&word)));
            match accepted {
                Ok(accepted) => side.extend((accepted != *wanted).then_some(word)),
                Err(_) => break,
            }
        }
        let replay = &mut self.budget.renewed();
        if let Some(dfa) = language.minimal().filter(|_| alphabet.len() > seal.alphabet.len()) {
            let allowed = Dfa::everything(seal.alphabet.len()).widened(
                &seal.alphabet.places_in(alphabet),
                alphabet.len(),
                replay,
            )?;
            found.only_left.extend(dfa.differences(&allowed, most, replay)?.only_left);
            found.only_left.sort_by_key(|word: &Word| (word.len(), word.clone()));
            found.only_left.truncate(most);
        }
        for (word, accepted) in
            found.only_left.iter().map(|word| (word, true)).chain(found.only_right.iter().map(|word| (word, false)))
        {
            if language.object().accepts(word, replay)? != accepted {
                return Err(Undecided::Unconfirmed);
            }
        }
        Ok(found)
    }
}

pub fn lacks_key() -> Diagnostic {
    Diagnostic::unsupported("this copy of the assignment has nothing to check this answer against")
        .help("only your instructor's own copy can decide it")
}

fn cannot_prove(seal: &Seal) -> Diagnostic {
    match seal.examples.len() {
        0 => lacks_key(),
        count => Diagnostic {
            message: format!(
                "it is right on all {count} words in this copy of the assignment, but that is not a proof"
            ),
            ..lacks_key()
        },
    }
}
