//! What the words around a candidate say about it.

use super::fragments::{Fragment, Standing};
use super::shapes::Shape;
use super::survey::{Candidate, Survey};
use crate::notation::Key;
use crate::sections::Words;
use crate::sections::vocabulary::{means_answer, means_solution};
use crate::text::is_among;

/// Words with which a question begins.
const REQUESTS: &str = "give convert construct find write simplify describe design build draw consider determine \
    geben konstruieren construir construya obtener construa построить";
/// Words with which an explanation of the answer begins.
const EXPLANATIONS: &str = "explanation justification reasoning check verification example examples note";

/// How plainly a student calls something their answer, the least first.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Mark {
    None,
    /// It stands somewhere under "Solution".
    InSolution,
    /// "Answer:" stands right before it.
    Announced,
    /// It is boxed, or called final.
    Final,
}

impl Survey<'_> {
    /// The words on a candidate's line before it, or else a short line above that leads up to it.
    fn lead(&self, candidate: &Candidate) -> Words {
        let first = candidate
            .members
            .iter()
            .copied()
            .find(|&at| self.fragments[at].shape != Shape::Declaration(Key::Alphabet))
            .unwrap_or(0);
        let is_in_chain = |fragment: &&Fragment| fragment.shape == Shape::Step || fragment.plain == "=";
        let before = self.fragments[..first].iter().rev().take(32).find(|fragment| !is_in_chain(fragment));
        let leads = |words: &&Fragment| {
            words.shape == Shape::Prose
                && (words.entry == self.fragments[first].entry || words.plain.ends_with(':') || words.plain.len() < 20)
        };
        let text = before.filter(leads).map_or("", |words| &words.plain);
        let sentence = text.trim_end_matches('.').rsplit(". ").next().unwrap_or(text);
        Words::new(&sentence[sentence.ceil_char_boundary(sentence.len().saturating_sub(120))..])
    }

    /// For each block, whether the nearest lead-in above it is "Solution" and not "Explanation".
    pub fn solution_blocks(&self) -> Vec<bool> {
        let mut is_solution = false;
        let step = |text: &str| {
            let words = Words::new(&text[..text.floor_char_boundary(24)]);
            is_solution = means_solution(words.word(0)) || is_solution && !is_among(words.word(0), EXPLANATIONS);
            is_solution
        };
        self.passage.iter().map(|entry| entry.block.text.as_str()).map(step).collect()
    }

    pub fn mark(&self, candidate: &Candidate, solution_blocks: &[bool]) -> Mark {
        let (lead, entry) = (self.lead(candidate), self.main(candidate).entry);
        let has = |wanted: &dyn Fn(&str) -> bool| lead.iter().any(wanted);
        let is_final = has(&|word| matches!(word, "final" | "finally")) && !has(&|word| word.starts_with("state"));
        match () {
            _ if self.passage[entry].block.is_boxed || is_final => Mark::Final,
            _ if has(&means_answer) && !has(&|word| word == "alternative") => Mark::Announced,
            _ if solution_blocks[entry] => Mark::InSolution,
            _ => Mark::None,
        }
    }

    /// Whether it stands in a sentence that asks for something, and so belongs to the question.
    pub fn is_in_request(&self, candidate: &Candidate) -> bool {
        let main = self.main(candidate);
        let text = &self.passage[main.entry].block.text;
        let before = &text[..main.span.start()];
        let is_same_sentence = !before.contains(". ") && !before.trim_end().ends_with([':', '.', '?']);
        main.standing < Standing::OwnLine
            && is_same_sentence
            && is_among(Words::new(&text[..text.floor_char_boundary(24)]).word(0), REQUESTS)
    }
}
