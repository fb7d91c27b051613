//! Short answers: words, a Chomsky type, a pumping split, partitions, a choice or a number.
//!
//! These have no fixed notation, so whatever is not plainly understood goes to a person.

mod choice;
mod chomsky;
mod number;
mod partitions;
mod pumping;
mod words;

use super::findings::Findings;
use super::judge::Case;
use super::{AnswerResult, Disclosure, Verdict};
use crate::assignment::{Key, Task};
use crate::automata::Word;
use crate::budget::Budget;
use crate::candidates;
use crate::decode::Decoded;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::document::{Element, NO_FILES, Source};
use crate::grading::judge::lacks_key;
use crate::language::{Language, Object};
use crate::notation::read_word;
use crate::sections::vocabulary::{means_answer, means_solution};
use crate::sections::{Ids, Outline, Words};
use crate::submissions::{Content, Section};

const RULE: &str = "answer";

/// One short answer while it is judged. It is right if it ends with no findings.
struct Marking<'a> {
    case: &'a Case<'a>,
    text: &'a str,
    findings: Findings<'a>,
    result: &'a mut AnswerResult,
    budget: Budget,
}

impl Case<'_> {
    /// A choice or a number that was taken for a label, since it is written like one.
    pub fn bare_answer(&self, outline: &Outline, problem: usize) -> Option<String> {
        let may_look_like_label = matches!(self.question.task, Task::Choice(_) | Task::Number);
        may_look_like_label
            .then(|| outline.bare_labels(problem, &self.question.problem).join("\n"))
            .filter(|text| !text.is_empty())
    }
}

/// The text of an answer, without the signs of its container.
fn printed(case: &Case, content: &Content) -> Result<Decoded, Diagnostic> {
    let (alphabet, budget) = (case.question.options.alphabet.as_ref(), &mut Budget::taking_turns(case.limits));
    let section = match content {
        Content::Section(section) => section.clone(),
        Content::File(bytes) => {
            let source = Source::open(bytes, alphabet, budget)?;
            if let Some(decoded) = source.plain() {
                return Ok(decoded.clone());
            }
            let outline = Outline::new(source.read(alphabet, NO_FILES, budget)?, &Ids::default(), None);
            Section { outline: outline.into(), problem: None }
        }
    };
    let blocks = || section.entries().into_iter().map(|entry| &entry.block);
    let picture = blocks().any(|block| block.element == Element::Picture).then(candidates::may_be_in_picture);
    let remarks =
        blocks().flat_map(|block| &block.remarks).chain(&section.outline.remarks).cloned().map(Diagnostic::anywhere);
    let diagnostics: Vec<Diagnostic> = remarks.chain(picture).collect();
    match diagnostics.iter().find(|found| found.code.is_error()) {
        Some(error) => Err(error.clone()),
        None => {
            let bare = section.problem.map(|problem| case.bare_answer(&section.outline, problem));
            Ok(Decoded { text: section.text() + &bare.flatten().unwrap_or_default(), diagnostics })
        }
    }
}

/// Fills in the result, and gives the decoded text.
pub fn judge(case: &Case, content: &Content, result: &mut AnswerResult) -> String {
    let decoded = match printed(case, content) {
        Ok(decoded) => decoded,
        Err(_) if result.manual => {
            result.leave_to_a_person();
            return String::new();
        }
        Err(cause) => {
            result.refuse([cause]);
            return String::new();
        }
    };
    let text = decoded.text;
    if result.manual && !text.trim().is_empty() {
        result.leave_to_a_person();
        return text;
    }
    result.diagnostics = decoded.diagnostics;
    let mut marking = Marking {
        case,
        text: &text,
        findings: Findings::new(&text),
        result,
        budget: Budget::taking_turns(case.limits),
    };
    match (marking.mark(), marking.findings.violations) {
        (Err(cause), _) => result.refuse([cause.located(&text)]),
        (Ok(()), slips) if slips.is_empty() => result.decide(Verdict::Correct, 1.0),
        (Ok(()), slips) => {
            result.violations = slips;
            result.decide(Verdict::Incorrect, 0.0);
            result
                .review
                .extend(result.diagnostics.iter().filter(|found| found.code.is_doubt()).map(Diagnostic::to_string));
        }
    }
    text
}

impl<'a> Marking<'a> {
    fn mark(&mut self) -> Result<(), Diagnostic> {
        if self.lines().next().is_none() {
            return Err(Diagnostic::syntax("the answer is empty").help("write it in this file, and save the file"));
        }
        match &self.case.question.task {
            &Task::Words { inside, outside } => self.words(inside, outside),
            Task::Pumping { word, length } => self.pumping(word, *length),
            Task::ChomskyType => self.chomsky_type(),
            Task::Choice(choices) => self.choice(choices),
            Task::Number => self.number(),
            _ => self.partitions(),
        }
    }

    /// The lines that say anything, without their comments.
    fn lines(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let has_comments = !self.case.question.options.alphabet.as_ref().is_some_and(|alphabet| alphabet.uses('#'));
        let bare = move |line: &'a str| {
            line.split_once('#').filter(|_| has_comments).map_or(line, |(before, _)| before).trim()
        };
        self.text.lines().map(bare).filter(|line| !line.is_empty() && !line.starts_with("```"))
    }

    /// The line that starts with `Answer:`, without that word; or else all lines but those that repeat the prompt.
    fn stated(&self) -> Vec<&'a str> {
        let prompt = Words::new(self.case.question.brief.prompt.as_deref().unwrap_or_default());
        let after_cue = |line: &'a str| {
            let (cue, rest) = line.split_once(':')?;
            Words::new(cue)
                .iter()
                .last()
                .is_some_and(means_answer)
                .then(|| rest.trim_start_matches(['*', ' ']))
                .filter(|rest| !rest.is_empty())
        };
        let repeats_prompt = |line: &str| {
            let words = Words::new(line);
            words.count() > 3 && prompt.folded().contains(words.folded())
        };
        let is_cue = |line: &str| Words::new(line).count() == 1 && means_solution(Words::new(line).word(0));
        let called: Vec<&str> = self.lines().filter_map(after_cue).collect();
        if called.is_empty() {
            self.lines().filter(|line| !repeats_prompt(line) && !is_cue(line)).collect()
        } else {
            called
        }
    }

    /// Whether a choice or a number is the right one.
    fn is_key(&self, canonical: &str) -> Result<bool, Diagnostic> {
        match &self.case.question.key {
            Key::Short(key) => Some(key == canonical),
            Key::Sealed(seal) => seal.matches_short(canonical),
            _ => None,
        }
        .ok_or_else(lacks_key)
    }

    /// The right choice or number, if the student may be told.
    fn disclosed_key(&self) -> Option<&'a str> {
        let Key::Short(key) = &self.case.question.key else { return None };
        Disclosure::of(self.case.question.brief.feedback).solution.then_some(key)
    }

    fn unclear(&self, message: &str, help: &str) -> Diagnostic {
        let first = self.stated().first().copied().or(self.lines().next()).unwrap_or_default();
        Diagnostic::unsupported(message).at(self.span(first)).help(help)
    }

    fn span(&self, part: &str) -> Span {
        Span::of(part, self.text)
    }

    /// What the task works on: the given input, or else the student's previous answer.
    fn input(&self) -> Option<&'a Object> {
        self.case.question.given.first().or(self.case.previous).map(|reading| &reading.object)
    }

    fn language(&self) -> Result<&'a Language<'static>, Diagnostic> {
        self.case.question.key.language().ok_or_else(lacks_key)
    }

    /// A word that cannot be read may be prose that we took for one.
    fn word(&self, text: &str) -> Result<Word, Diagnostic> {
        let word = read_word(text, self.language()?.alphabet());
        word.map_err(|cause| Diagnostic { code: Code::Unsupported, ..cause }.at(self.span(text)))
    }
}

fn lacks_input(kind: &str) -> Diagnostic {
    Diagnostic::unsupported(format!("this problem works on your previous answer, which is not {kind}"))
        .help("fix that answer first")
}
