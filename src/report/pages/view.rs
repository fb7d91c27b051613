//! What a student is told of one answer, in the words that the text and the HTML page share.
//!
//! It tells all that it is given: what `feedback` withholds is gone before it gets here.

use std::sync::LazyLock;

use super::markdown::Markdown;
use crate::assignment::{Brief, Choices};
use crate::diagnostic::{Whereabouts, counted, shortened};
use crate::grading::{AnswerResult, DisclosedAnswer, Explanation, StudentResult, Traced, Verdict};
use crate::language::OutputDifference;
use crate::pdf::Crop;

pub struct View<'a> {
    pub answer: &'a AnswerResult,
    pub explanation: &'a Explanation,
    pub brief: &'a Brief,
    pub crops: &'a [Crop],
    /// Whether a part of a PDF should be shown, but could not be drawn.
    pub lacks_crops: bool,
    follows_through: bool,
}

/// A word on which the answer is wrong.
pub struct Counterexample<'a> {
    pub sentence: String,
    pub traced: Option<&'a Traced>,
}

static UNEXPLAINED: LazyLock<Explanation> = LazyLock::new(Explanation::default);

impl<'a> View<'a> {
    pub fn of(DisclosedAnswer { result, exhibit, follows_through }: DisclosedAnswer<'a>) -> Self {
        let explanation = exhibit.explanation.as_deref().unwrap_or(&UNEXPLAINED);
        let lacks_crops = exhibit.crops.len() < exhibit.places.len();
        Self { lacks_crops, answer: result, explanation, brief: &exhibit.brief, crops: &exhibit.crops, follows_through }
    }

    pub fn score(&self) -> String {
        out_of(self.answer.score, self.answer.max_score) + if self.answer.bonus { " bonus" } else { "" }
    }

    /// Whether the answer waits for a person because that is how its problem is scored.
    pub fn is_for_a_person(&self) -> bool {
        self.answer.manual && self.answer.verdict == Verdict::Undecided
    }

    pub fn label(&self) -> &'static str {
        if self.is_for_a_person() { "Scored by a person" } else { self.answer.verdict.label() }
    }

    /// Something that the instructor wrote.
    pub fn markdown<'t>(&self, text: &'t str) -> Markdown<'t> {
        Markdown::new(text, self.brief.has_dollar)
    }

    pub fn choices(&self) -> Option<(&'static str, Vec<String>)> {
        self.brief.choices.as_ref().map(Choices::listed)
    }

    /// What the verdict means, where nothing else on the page says so.
    pub fn meaning(&self) -> Option<&'static str> {
        match self.answer.verdict {
            Verdict::Undecided if self.answer.manual => {
                self.answer.score.is_none().then_some("A person will score this problem.")
            }
            Verdict::Missing if self.answer.manual => {
                Some("No answer was found for this problem, which a person scores.")
            }
            Verdict::Incorrect if self.follows_through => {
                Some("This step keeps the language of your previous answer, which was not the one asked for.")
            }
            Verdict::Correct | Verdict::Incorrect => None,
            Verdict::WrongForm => Some("The language is right, but the answer is not in the form that was asked for."),
            Verdict::Invalid => Some("The file could not be read as an answer."),
            Verdict::Missing => Some("No answer was found for this problem."),
            Verdict::Undecided => Some("The grader could not decide this one. That does not mean that it is wrong."),
        }
    }

    /// How the file was taken: `Read as a DFA with 3 states (JFLAP file)`.
    pub fn reading(&self) -> Option<String> {
        let form = self.answer.form?.to_string();
        let states = self.explanation.states.map(|count| format!(" with {}", counted(count, "state")));
        let format =
            self.explanation.format.filter(|format| !form.ends_with(format)).map(|format| format!(" ({format})"));
        Some(format!("Read as {form}{}{}", states.unwrap_or_default(), format.unwrap_or_default()))
    }

    /// The file, and how it was taken.
    pub fn caption(&self, file: &str) -> String {
        self.reading().map_or_else(|| format!("From `{file}`"), |reading| format!("{reading} from `{file}`"))
    }

    /// What else could have been the answer.
    pub fn set_aside(&self) -> Vec<String> {
        let told = self.answer.set_aside.iter().map(|aside| {
            let what =
                if aside.text.is_empty() { String::new() } else { format!(", `{}`", aside.text.replace('`', "")) };
            format!(
                "{}{what}: {}.",
                Whereabouts { line: aside.line, page: aside.page }.capitalised(),
                aside.why.sentence()
            )
        });
        told.collect()
    }

    /// Shortest first, whichever way they are wrong.
    pub fn counterexamples(&self) -> Vec<Counterexample<'a>> {
        // A short answer's words are told of among its violations.
        if self.answer.form.is_none() {
            return Vec::new();
        }
        let (answer, traces) = (self.answer, &self.explanation.traces);
        let accepted = answer.wrongly_accepted.iter().map(|found| (found, "accepts", "is not in"));
        let rejected = answer.wrongly_rejected.iter().map(|found| (found, "rejects", "is in"));
        let told = accepted.chain(rejected).map(|(found, does, lies)| {
            let name = if found.is_empty() { "the empty word " } else { "" };
            let reason = self.explanation.reasons.iter().find(|(own, _)| own == found);
            let reason = reason.map(|(_, reason)| format!(": {reason}")).unwrap_or_default();
            (found, format!("Your answer {does} {name}{}, which {lies} the language{reason}.", word(found)))
        });
        let mut told: Vec<_> =
            told.chain(answer.wrong_output.iter().map(|wrong| (&wrong.input, output(wrong)))).collect();
        told.sort_by_key(|(found, _)| found.chars().count());
        let with_trace = |(found, sentence): (&String, String)| Counterexample {
            sentence,
            traced: traces.iter().find(|traced| traced.word == *found),
        };
        told.into_iter().map(with_trace).collect()
    }

    pub fn violations(&self) -> Vec<String> {
        let is_written = self.explanation.source.is_some() || self.explanation.format.is_none();
        let told = self.answer.violations.iter().map(|found| match found.line.filter(|_| is_written) {
            Some(line) => sentence(&format!("{} (line {line})", found.message)),
            None => sentence(&found.message),
        });
        told.collect()
    }

    /// What kind of mistake it is: its size, and a state that does two jobs.
    pub fn insights(&self) -> Vec<String> {
        self.answer.extent.iter().chain(&self.explanation.confusion).map(|text| sentence(text)).collect()
    }

    /// A heading, a first sentence, and either where to look or what to change.
    pub fn repair(&self) -> Option<(&'static str, String, Vec<String>)> {
        let repair = self.answer.repair.as_ref()?;
        let (heading, lines) = match repair.changes.is_empty() {
            false => ("How to fix it", &repair.changes),
            true => ("Where to look", &repair.hints),
        };
        let mut lines: Vec<String> = lines.iter().map(|line| sentence(line)).collect();
        lines.dedup();
        let edits = if repair.edits == 1 { "One edit".into() } else { counted(repair.edits, "edit") };
        Some((heading, format!("{edits} would make your answer right."), lines))
    }

    /// How the score came about.
    pub fn arithmetic(&self) -> Vec<String> {
        self.answer.credit.iter().map(|line| sentence(line)).collect()
    }

    /// What the instructor says or has yet to say.
    pub fn remarks(&self) -> Vec<String> {
        let mut remarks: Vec<String> = self.answer.comment.iter().cloned().collect();
        if let Some(last_word) = &self.answer.overridden {
            let who = last_word.entered_by.as_deref().unwrap_or("Your instructor");
            remarks.extend(
                last_word
                    .answer
                    .as_ref()
                    .map(|_| format!("{who} read your work, and entered the answer that is graded here.")),
            );
            remarks.extend(last_word.comment.clone());
            remarks.extend(last_word.score.map(|score| match last_word.computed_score {
                Some(computed) if computed == score => "Your instructor has checked this score.".into(),
                Some(computed) => format!("Your instructor set the score to {score}; the grader had given {computed}."),
                None => format!("Your instructor set the score to {score}."),
            }));
            remarks
                .extend(last_word.stale.then(|| "The answer has changed since your instructor looked at it.".into()));
        }
        remarks
    }

    pub fn awaits_review(&self) -> Option<&'static str> {
        (!self.answer.review.is_empty() && !self.is_for_a_person())
            .then_some("This answer is on the list for your instructor to look at.")
    }
}

fn output(wrong: &OutputDifference) -> String {
    let does = match &wrong.found {
        Some(found) => format!("writes {}", word(found)),
        None => "has no transition to take".into(),
    };
    let should = match &wrong.expected {
        Some(expected) => format!("write {}", word(expected)),
        None => "have no transition to take".into(),
    };
    format!("On {} your machine {does}, but it should {should}.", word(&wrong.input))
}

/// A word in backticks, with room for any that a person would check.
pub fn word(text: &str) -> String {
    format!("`{}`", if text.is_empty() { "ε".into() } else { shortened(text, 400) })
}

/// A lower-case message with a full stop, and with a capital unless it may begin with someone's name for something.
pub fn sentence(message: &str) -> String {
    let first = message.split([' ', ',', ':']).next().unwrap_or_default();
    let is_word = first.bytes().all(|byte| byte.is_ascii_lowercase()) && (first.len() > 1 || first == "a");
    let mut text = String::with_capacity(message.len() + 1) + message;
    if is_word {
        text[..1].make_ascii_uppercase();
    }
    if !text.ends_with(['.', '?', '!']) {
        text.push('.');
    }
    text
}

pub fn out_of(score: Option<f64>, most: f64) -> String {
    score.map_or_else(|| format!("? / {most}"), |score| format!("{score} / {most}"))
}

/// The student's total, and a caveat while some of it is open.
pub fn total(student: &StudentResult) -> (String, Option<String>) {
    let open = student.answers.iter().filter(|answer| answer.score.is_none()).count();
    let caveat = (open > 0).then(|| format!("so far, with {} still to be scored by a person", counted(open, "answer")));
    (out_of(Some(student.decided_score()), student.max_score), caveat)
}

/// Whose report it is.
pub fn addressee(student: &StudentResult) -> String {
    let who = name_with_id(student.name.as_deref(), &student.id);
    if student.late { who + ", handed in late" } else { who }
}

pub fn name_with_id(name: Option<&str>, id: &str) -> String {
    name.map_or_else(|| id.to_owned(), |name| format!("{name} ({id})"))
}

impl Verdict {
    /// A sign that tells verdicts apart without colour.
    pub(super) fn sign(self) -> char {
        ['✓', '△', '✗', '!', '–', '?'][self as usize]
    }

    pub(super) fn label(self) -> &'static str {
        ["Correct", "Wrong form", "Incorrect", "Invalid", "Missing", "Undecided"][self as usize]
    }
}
