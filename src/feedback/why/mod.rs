//! Why an answer accepts or rejects a word, told in the answer's own states, parts and rules.

mod confusion;
mod derive;
mod explore;
mod matching;
mod run;
#[cfg(test)]
mod tests;

use std::fmt;

pub use confusion::confusion;

use crate::automata::{Alphabet, StateId, Symbol};
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::{Span, quoted};
use crate::language::Object;

/// Steps kept of one trace. Nobody reads more, and the ending still tells the outcome.
const MOST_STEPS: usize = 200;

/// What the steps of a trace are.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum TraceKind {
    /// States, or sets of them, each reached by a label.
    Run,
    /// Parts of a regex, each with the symbols that it matches.
    Match,
    /// Sentential forms, each reached by a rule.
    Derivation,
}

/// What becomes of one word.
#[derive(Clone, Debug)]
pub struct Trace {
    pub kind: TraceKind,
    pub accepted: bool,
    pub steps: Vec<Step>,
    /// Whether there were more steps than these.
    pub is_cut: bool,
    /// Where it ends or sticks: a lower-case sentence with the author's text in backticks.
    pub ending: String,
}

/// One moment of a trace.
#[derive(Clone, Debug, Default)]
pub struct Step {
    /// The states, the part of the regex, or the sentential form.
    pub subject: String,
    /// The label read, the symbols matched, or the rule used. Empty where a run or derivation begins.
    pub by: String,
    /// How many symbols of the word are dealt with after this step.
    pub read: usize,
    /// The states that a machine is in.
    pub states: Vec<StateId>,
    /// The moves that led there, by their place in the machine's list.
    pub moves: Vec<usize>,
    /// Where the part or rule is written.
    pub span: Option<Span>,
    /// Whether a part of a regex was only begun.
    pub is_unfinished: bool,
}

/// An answer made ready for tracing several words.
pub struct Tracer<'a>(Prepared<'a>);

enum Prepared<'a> {
    Machine(run::Runner<'a>),
    Regex(Box<matching::Matcher<'a>>),
    Grammar(derive::Deriver<'a>),
}

impl<'a> Tracer<'a> {
    pub fn new(object: &'a Object, budget: &mut Budget) -> Result<Self, Exhausted> {
        Ok(Self(match object {
            Object::Automaton(machine) => Prepared::Machine(run::Runner::new(machine, false)),
            Object::Transducer(transducer) => Prepared::Machine(run::Runner::new(transducer.machine(), true)),
            Object::Regex(regex) => Prepared::Regex(Box::new(matching::Matcher::new(regex, budget)?)),
            Object::Grammar(grammar) => Prepared::Grammar(derive::Deriver::new(grammar)),
        }))
    }

    /// Follows a word through the answer: one way to accept it, or else how far the answer gets.
    pub fn trace(&mut self, word: &[Symbol], budget: &mut Budget) -> Result<Trace, Exhausted> {
        match &mut self.0 {
            Prepared::Machine(runner) => runner.trace(word, budget),
            Prepared::Regex(matcher) => matcher.trace(word, budget),
            Prepared::Grammar(deriver) => deriver.trace(word, budget),
        }
    }
}

impl Trace {
    /// Takes no more steps than are kept, and one to see whether there are others.
    fn new(kind: TraceKind, accepted: bool, steps: impl IntoIterator<Item = Step>, ending: String) -> Self {
        let mut steps: Vec<Step> = steps.into_iter().take(MOST_STEPS + 1).collect();
        let is_cut = steps.len() > MOST_STEPS;
        steps.truncate(MOST_STEPS);
        Self { kind, accepted, steps, is_cut, ending }
    }

    /// The steps as one line of plain text.
    pub fn steps_line(&self) -> String {
        let mut line = String::with_capacity(16 * self.steps.len());
        for (at, step) in self.steps.iter().enumerate() {
            let (subject, by) = (step.subject.as_str(), step.by.as_str());
            match (self.kind, at) {
                (TraceKind::Match, _) => {
                    line.extend([if at == 0 { "`" } else { ", then `" }, subject, "` ", step.verb(), " `", by, "`"]);
                }
                (_, 0) => line.push_str(subject),
                (TraceKind::Run, _) => line.extend([" -", by, "-> ", subject]),
                (TraceKind::Derivation, _) => line.extend([" => ", subject]),
            }
        }
        line + if self.is_cut { " …" } else { "" }
    }
}

impl Step {
    /// What stands between a part of a regex and its symbols.
    pub fn verb(&self) -> &'static str {
        if self.is_unfinished { "begins with" } else { "matches" }
    }
}

/// A line of steps, if there are any, and a line with the ending.
impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}{}", self.steps_line(), if self.steps.is_empty() { "" } else { "\n" }, self.ending)
    }
}

/// Choices in a sentence: `a`, `a` or `b`, and so on, without flooding it.
fn either<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut names: Vec<String> = names.take(7).map(quoted).collect();
    if let Some(seventh) = names.get_mut(6) {
        *seventh = "another symbol".into();
    }
    match names.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} or {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

/// Where a regex or grammar gives up, and what it would have taken there.
fn shortfall(who: &str, alphabet: &Alphabet, word: &[Symbol], read: usize, mut next: Vec<Symbol>) -> String {
    let shown = |part: &[Symbol]| quoted(&alphabet.show(part));
    next.sort_unstable();
    next.dedup();
    let wanted = either(next.iter().map(|&symbol| alphabet.name(symbol)));
    let place = if read == 0 { "at the start".into() } else { format!("after {}", shown(&word[..read])) };
    match (word.get(read), next.is_empty()) {
        (Some(&symbol), false) => format!("{place} the {who} allows {wanted}, but not {}", shown(&[symbol])),
        (Some(&symbol), true) => format!("{place} the {who} allows nothing more, but {} comes next", shown(&[symbol])),
        (None, false) => format!("the word ends, but {place} the {who} still needs {wanted}"),
        (None, true) => format!("the word ends, but {place} the {who} has no way to finish"),
    }
}
