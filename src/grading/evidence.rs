//! What judging hands on to explaining.

use super::AnswerResult;
use crate::assignment::Question;
use crate::automata::{Differences, MinimalDfa};
use crate::condition::Condition;
use crate::feedback::repair::Repair;
use crate::notation::Reading;

/// All that was learnt in judging one file.
pub struct Evidence<'a> {
    pub question: &'a Question,
    pub result: &'a AnswerResult,
    /// As much of the file as could be decoded.
    pub text: &'a str,
    /// Lacking for a short answer, and where the file could not be read.
    pub reading: Option<&'a Reading>,
    /// The counterexamples, in the reading's alphabet: `only_left` are wrongly accepted.
    pub differences: &'a Differences,
    /// The minimal DFAs of the answer and of the key, in the reading's alphabet, where a wrong answer has both.
    pub dfas: Option<(&'a MinimalDfa, &'a MinimalDfa)>,
    pub repair: Option<&'a Repair>,
    /// The key, if it is a condition.
    pub condition: Option<&'a Condition>,
}
