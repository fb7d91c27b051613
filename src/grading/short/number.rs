//! A whole number, with no word beside it that could change it.

use super::{Marking, RULE};
use crate::assignment::Task;
use crate::diagnostic::Diagnostic;
use crate::sections::Words;
use crate::text::is_among;

const NAMES: &str = "zero one two three four five six seven eight nine ten eleven twelve";

/// With any other word that is not in the prompt, a person has to read the answer.
const FILLERS: &str = "the answer is it has have needs need there are exactly a an of in total so n p k minimal minimum \
                       dfa nfa automaton number state states word words string strings class classes equivalence \
                       pumping length";

/// These may turn the sense even if the prompt has them.
const HEDGES: &str = "not no or than least most over under about plus minus times without except more less fewer extra \
                      dead trap sink hundred thousand";

impl Marking<'_> {
    pub(super) fn number(&mut self) -> Result<(), Diagnostic> {
        let prompt = Words::new(self.case.question.brief.prompt.as_deref().unwrap_or_default());
        let text = self.stated().join(" ").to_lowercase().replace(['`', '$'], "").replace("**", "").replace('−', "-");
        let words = text
            .split([' ', '\t', '=', ':'])
            .map(|word| word.trim_end_matches(['.', ',']))
            .filter(|word| !word.is_empty());
        let value = |word: &str| {
            word.parse()
                .ok()
                .or_else(|| NAMES.split(' ').zip(0..).find_map(|(name, value)| (name == word).then_some(value)))
        };
        let is_filler =
            |word: &str| !is_among(word, HEDGES) && (is_among(word, FILLERS) || prompt.iter().any(|own| own == word));
        let numbers: Vec<Option<i64>> =
            words.filter(|word| value(word).is_some() || !is_filler(word)).map(value).take(2).collect();
        let [Some(number)] = numbers[..] else {
            return Err(self
                .unclear("this is not clearly one whole number", "write only the number, or put it after `Answer:`"));
        };
        if !self.is_key(&Task::canonical([number]))? {
            let verdict = self
                .disclosed_key()
                .map_or("which is not right".to_owned(), |right| format!("but the answer is {right}"));
            self.findings.add_one(RULE, format!("you give {number}, {verdict}"));
        }
        Ok(())
    }
}
