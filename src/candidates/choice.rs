//! Which candidate of a passage is the answer, and why the others are not. The key plays no part.

use schemars::JsonSchema;
use serde::Serialize;

use super::cues::Mark;
use super::fragments::{Shape, Standing};
use super::groups::Family;
use super::survey::{Candidate, Nature, Survey};
use crate::budget::Budget;
use crate::diagnostic::{Code, Diagnostic, quoted, shortened};
use crate::language::Form;
use crate::notation::{Options, Reading, Refusal, Syntax, write};
use crate::tidy;

/// Candidates that are compared with each other, and that a report lists.
const MOST_COMPARED: usize = 200;
const MOST_LISTED: usize = 12;

/// All that a choice may know of the question.
#[derive(Clone, Copy)]
pub struct Asked<'a> {
    pub options: &'a Options,
    /// Empty allows every form.
    pub forms: &'a [Form],
    pub prompt: Option<&'a str>,
    pub given: &'a [Reading],
}

/// Why something that could have been the answer was not taken for it.
#[derive(Clone, Copy, Debug, Eq, JsonSchema, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reason {
    /// It repeats the question.
    Question,
    /// It is a part of another candidate, named in a sentence.
    Part,
    /// The problem asks for another form.
    OtherForm,
    /// Another candidate is marked as the answer, or comes later.
    Working,
    /// It could not be read.
    Unreadable,
    /// It is a picture.
    Picture,
}

impl Reason {
    /// The reason, as a report words it.
    pub(crate) fn sentence(self) -> &'static str {
        match self {
            Self::Question => "it repeats the question",
            Self::Part => "it is a part of a longer expression",
            Self::OtherForm => "the problem asks for another form",
            Self::Working => "it was taken for working or explanation",
            Self::Unreadable => "regrade cannot read it",
            Self::Picture => "regrade cannot read pictures",
        }
    }
}

/// Something beside the answer that was not graded.
#[derive(Clone, Debug, Eq, JsonSchema, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SetAside {
    /// The line on which it begins, counted from 1.
    pub line: u32,
    /// The start of its text.
    pub text: String,
    /// Why it was not graded.
    pub why: Reason,
}

#[derive(Default)]
pub struct Choice {
    /// None if nothing at all was written.
    pub answer: Option<Result<Reading, Refusal>>,
    /// What else the student may have meant, each with its line. It matters only if it would score more.
    pub rivals: Vec<(u32, Reading)>,
    /// Something that cannot be read, and may hold the answer.
    pub unread: Option<Diagnostic>,
    /// Why a person should look even if the answer is correct.
    pub caution: Option<Diagnostic>,
    pub set_aside: Vec<SetAside>,
}

impl From<Result<Reading, Refusal>> for Choice {
    fn from(outcome: Result<Reading, Refusal>) -> Self {
        Self { answer: Some(outcome), ..Self::default() }
    }
}

/// The later a field, the less it counts.
#[derive(Clone, Copy, Eq, Ord, PartialEq, PartialOrd)]
pub struct Rank {
    announcement: Mark,
    is_main_text: bool,
    mark: Mark,
    pub standing: Standing,
    place: usize,
}

fn family_of(form: Form) -> Family {
    match form {
        Form::Regex | Form::Equations | Form::SetBuilder => Family::Regex,
        Form::Grammar | Form::RightLinear | Form::LeftLinear => Family::Grammar,
        Form::Nfa | Form::Dfa | Form::Moore | Form::Mealy => Family::Machine,
    }
}

/// A text without what differs between two ways of typing it.
fn squashed(text: &str) -> String {
    text.chars()
        .filter(|sign| !sign.is_whitespace() && !"^{}$`".contains(*sign))
        .map(|sign| if "∪|".contains(sign) { '+' } else { sign })
        .collect()
}

fn at_line(diagnostic: Diagnostic, line: u32) -> Diagnostic {
    Diagnostic { line: Some(line), ..diagnostic }
}

impl Survey<'_> {
    pub fn ranks(&self) -> Vec<Rank> {
        let solution_blocks = self.solution_blocks();
        let rank = |(place, candidate): (usize, &Candidate)| {
            let (mark, main) = (self.mark(candidate, &solution_blocks), self.main(candidate));
            let is_description = candidate.outcome.as_ref().is_ok_and(|reading| reading.syntax == Syntax::SetBuilder);
            Rank {
                announcement: if mark >= Mark::Announced && main.shape != Shape::Step { mark } else { Mark::None },
                is_main_text: !self.passage[main.entry].is_appendix,
                mark: mark.min(Mark::InSolution),
                standing: match candidate.family {
                    _ if is_description => Standing::Aside,
                    // A sentence may well end in the answer if that is a regex, but seldom in more than one rule or move.
                    Family::Regex if main.standing == Standing::Conclusion => Standing::OwnLine,
                    _ => main.standing,
                },
                place,
            }
        };
        self.candidates.iter().enumerate().map(rank).collect()
    }

    /// Why each candidate cannot be the answer, whatever else stands beside it.
    pub fn objections(&self, asked: Asked, ranks: &[Rank]) -> Vec<Option<Reason>> {
        let body = |candidate: &Candidate| squashed(self.main(candidate).plain.rsplit('=').next().unwrap_or_default());
        let bodies: Vec<String> = self.candidates.iter().map(body).collect();
        let prompt = squashed(&tidy::plain(asked.prompt.unwrap_or_default(), asked.options.alphabet.as_ref()));
        let given: Vec<String> = asked.given.iter().map(|given| write::text(&given.object)).collect();
        let regexes = || {
            (0..bodies.len()).filter(|&at| {
                self.candidates[at].family == Family::Regex && self.candidates[at].nature == Nature::Object
            })
        };
        let wholes: Vec<usize> = regexes().rev().take(MOST_COMPARED).collect();
        let objection = |(at, candidate): (usize, &Candidate)| {
            let is_in_sentence = candidate.family == Family::Regex && self.main(candidate).standing < Standing::OwnLine;
            let is_unmarked = ranks[at].mark == Mark::None;
            let is_in_prompt = is_unmarked
                && (is_in_sentence || stands_whole_in(&prompt, &bodies[at]))
                && prompt.contains(&bodies[at]);
            let is_given = !given.is_empty()
                && candidate.outcome.as_ref().is_ok_and(|reading| given.contains(&write::text(&reading.object)));
            let holds = |&whole: &usize| {
                ranks[whole].mark >= ranks[at].mark
                    && bodies[whole].len() > bodies[at].len()
                    && bodies[whole].contains(&bodies[at])
            };
            if is_in_prompt && candidate.family == Family::Regex || is_given || self.is_in_request(candidate) {
                return Some(Reason::Question);
            }
            (is_in_sentence && ranks[at].announcement == Mark::None && wholes.iter().any(holds)).then_some(Reason::Part)
        };
        self.candidates.iter().enumerate().map(objection).collect()
    }

    pub fn choose(self, asked: Asked, budget: &mut Budget) -> Result<Choice, Diagnostic> {
        let ranks = self.ranks();
        let mut reasons = self.objections(asked, &ranks);
        let is_wanted = |candidate: &Candidate| {
            asked.forms.is_empty() || asked.forms.iter().any(|&form| family_of(form) == candidate.family)
        };
        let best = |nature: Nature, must_be_wanted: bool| {
            let fits = |&at: &usize| {
                self.candidates[at].nature == nature
                    && reasons[at].is_none()
                    && (!must_be_wanted || is_wanted(&self.candidates[at]))
            };
            (0..ranks.len()).filter(fits).max_by_key(|&at| ranks[at])
        };
        let (object, unclear) = (best(Nature::Object, true), best(Nature::Unclear, true));
        let word = best(Nature::Word, true).filter(|&at| self.is_lone_word(at, ranks[at], object.map(|at| ranks[at])));
        let chosen = word
            .or(object)
            .or(unclear)
            .or_else(|| best(Nature::Object, false))
            .or_else(|| best(Nature::Unclear, false))
            .or_else(|| self.only_notation());
        let mut choice = Choice { unread: self.unread(chosen, unclear), ..Choice::default() };
        if let Some(at) = chosen {
            let outranks =
                |&other: &usize| other != at && ranks[other] > ranks[at] && ranks[other].standing == Standing::OwnLine;
            let later = unclear.filter(outranks).map(|other| self.cannot_read(other, "it may be the final answer"));
            choice.caution = self.candidates[at]
                .outcome
                .as_ref()
                .ok()
                .and_then(|reading| self.caution(&self.candidates[at], reading));
            choice.caution = choice.caution.or(later.map(|doubt| Diagnostic { code: Code::Guess, ..doubt }));
            choice.rivals = self.other_cuts(at, budget)?;
        }
        for (at, candidate) in self.candidates.iter().enumerate() {
            reasons[at] = match candidate.nature {
                _ if chosen == Some(at) => None,
                Nature::Object if is_wanted(candidate) => reasons[at].or(Some(Reason::Working)),
                Nature::Object => reasons[at].or(Some(Reason::OtherForm)),
                Nature::Unclear => Some(Reason::Unreadable),
                Nature::Word | Nature::Mention => None,
            };
        }
        choice.set_aside = self.listed(&reasons);
        let answer = chosen.map(|at| self.outcome_as_answer(at)).or_else(|| self.nothing_found().map(Err));
        for (at, candidate) in self.candidates.into_iter().enumerate().rev() {
            let is_rival =
                chosen != Some(at) && reasons[at] != Some(Reason::Question) && choice.rivals.len() < MOST_COMPARED;
            let line = self.passage[self.fragments[candidate.members[0]].entry].block.line;
            choice.rivals.extend(candidate.outcome.ok().filter(|_| is_rival).map(|reading| (line, reading)));
        }
        Ok(Choice { answer, ..choice })
    }

    /// Whether a word is the answer: it is called so or is the end of a chain, or it has a line to itself and no rival.
    fn is_lone_word(&self, at: usize, rank: Rank, rival: Option<Rank>) -> bool {
        let first = self.candidates[at].members[0];
        let ends_chain = first > 0
            && self.fragments[first - 1].shape == Shape::Step
            && rival.is_some_and(|rival| {
                rival.place + 1 == at && self.main(&self.candidates[rival.place]).shape == Shape::Step
            });
        let is_only = rival.is_none() && self.candidates.iter().all(|other| other.nature != Nature::Unclear);
        let is_announced = rank.announcement > rival.map_or(Mark::None, |rival| rival.announcement)
            && rank.standing == Standing::OwnLine;
        ends_chain || is_announced || is_only && self.fragments[first].standing == Standing::OwnLine
    }

    /// The one line of notation in a passage is its answer, however little it looks like one.
    fn only_notation(&self) -> Option<usize> {
        let [only] = &self.candidates[..] else { return None };
        let is_answer =
            self.main(only).standing == Standing::OwnLine && (only.outcome.is_err() || self.is_plainly_alone(0));
        (only.nature == Nature::Mention && is_answer).then_some(0)
    }

    /// Why a person has to look before the answer loses any points.
    fn unread(&self, chosen: Option<usize>, unclear: Option<usize>) -> Option<Diagnostic> {
        let picture = self.fragments.iter().position(|fragment| fragment.shape == Shape::Picture).map(|at| {
            let cause = Diagnostic::unsupported("the answer may be in a picture, which regrade cannot read");
            at_line(cause.help("to have it graded by regrade, type the answer or hand in a JFLAP file"), self.line(at))
        });
        let Some(chosen) = chosen else { return picture };
        let other = unclear.filter(|&at| at != chosen).map(|at| self.cannot_read(at, "it may be the answer"));
        picture.or(other).or_else(|| {
            self.is_uncertain(chosen).then(|| {
                let cause = Diagnostic::unsupported(
                    "it is not clear where the answer begins and ends, or which symbols it uses",
                );
                at_line(
                    cause.help("write the whole answer on a line of its own, after `Answer:`"),
                    self.line(self.candidates[chosen].members[0]),
                )
            })
        })
    }

    /// Whether prose may have been read into a candidate, or may join it to more notation on its line.
    fn is_uncertain(&self, at: usize) -> bool {
        let (candidate, main) = (&self.candidates[at], self.main(&self.candidates[at]));
        let shares_line = |other: &Candidate| {
            let fragment = self.main(other);
            fragment.entry == main.entry
                && fragment.span != main.span
                && fragment.shape != Shape::Step
                && other.nature != Nature::Mention
        };
        let is_in_sentence = main.standing < Standing::OwnLine && candidate.family == Family::Regex;
        let follows_colon = self.passage[main.entry].block.text[..main.span.start()].trim_end().ends_with(':');
        let has_article =
            main.plain.starts_with("a ") && self.passage[main.entry].block.formulas.is_empty() && !follows_colon;
        candidate.nature != Nature::Object && candidate.nature != Nature::Word && !self.is_plainly_alone(at)
            || is_in_sentence
                && (has_article
                    || (!follows_colon || main.standing < Standing::Conclusion)
                        && self.candidates.iter().any(shares_line)
                        && main.standing < Standing::Conclusion)
    }

    /// Whether a candidate is plainly all of the answer, so that a slip in it is the student's.
    fn is_plainly_alone(&self, at: usize) -> bool {
        let candidate = &self.candidates[at];
        let is_title = |entry: usize| {
            let block = &self.passage[entry].block;
            matches!(block.element, crate::document::Element::Heading { .. })
                || block.text.split_whitespace().nth(2).is_none() && block.text.ends_with(':')
        };
        let is_harmless = |(place, fragment): (usize, &super::fragments::Fragment)| {
            candidate.members.binary_search(&place).is_ok()
                || fragment.shape == Shape::Prose
                    && (is_title(fragment.entry)
                        || fragment.plain.len() < 12 && fragment.plain.ends_with(':')
                        || !fragment.plain.contains(char::is_alphanumeric)
                        || fragment.plain.starts_with(['#', '%', '/']))
        };
        self.fragments.iter().enumerate().all(is_harmless)
    }

    fn outcome_as_answer(&self, at: usize) -> Result<Reading, Refusal> {
        self.candidates[at].outcome.clone().map_err(|mut refusal| {
            if !self.is_plainly_alone(at) {
                // Where the text around it may be the cause, the failing is ours, and one message says enough.
                refusal.diagnostics.truncate(1);
                refusal
                    .diagnostics
                    .iter_mut()
                    .filter(|error| error.code == Code::Syntax)
                    .for_each(|error| error.code = Code::Unsupported);
            }
            refusal
        })
    }

    /// The refusal of a passage that holds something, but no answer.
    fn nothing_found(&self) -> Option<Refusal> {
        let is_content = |fragment: &super::fragments::Fragment| {
            let words = crate::sections::Words::new(&shortened(&fragment.plain, 40));
            let is_heading =
                matches!(self.passage[fragment.entry].block.element, crate::document::Element::Heading { .. });
            fragment.shape != Shape::Prose
                || !is_heading && !words.iter().all(crate::sections::vocabulary::means_solution)
        };
        let first = self.fragments.iter().position(is_content)?;
        let text =
            crate::sections::text_of(self.passage.iter().map(|entry| (&entry.block, 0, entry.block.text.as_str())));
        let cause = self.unread(None, None).unwrap_or_else(|| {
            let cause = Diagnostic::unsupported("no regex, grammar or automaton was found, apart from the question");
            at_line(cause.help("write the answer on a line of its own, after `Answer:`"), self.line(first))
        });
        let is_only_pictures = self.fragments.iter().all(|fragment| fragment.shape == Shape::Picture);
        Some(Refusal { text: if is_only_pictures { String::new() } else { text }, diagnostics: vec![cause] })
    }

    pub fn cannot_read(&self, at: usize, consequence: &str) -> Diagnostic {
        let candidate = &self.candidates[at];
        let cause = Diagnostic::unsupported(format!(
            "regrade cannot read {}, and {consequence}",
            quoted(&self.excerpt(candidate))
        ));
        at_line(cause.help("`regrade read` on the file says why"), self.line(candidate.members[0]))
    }

    fn excerpt(&self, candidate: &Candidate) -> String {
        let lines: Vec<&str> = candidate.members.iter().take(8).map(|&at| self.source(at).trim()).collect();
        let text = lines.join("; ");
        let drawn = text.find("\\begin{tikzpicture}").map_or(text.as_str(), |at| &text[at..]);
        shortened(&shortened(drawn, 400).split_whitespace().collect::<Vec<_>>().join(" "), 80)
    }

    fn listed(&self, reasons: &[Option<Reason>]) -> Vec<SetAside> {
        let candidates = self.candidates.iter().zip(reasons).filter_map(|(candidate, why)| {
            Some(SetAside { why: (*why)?, line: self.line(candidate.members[0]), text: self.excerpt(candidate) })
        });
        let pictures = (0..self.fragments.len()).filter(|&at| self.fragments[at].shape == Shape::Picture);
        let pictures = pictures.map(|at| SetAside {
            line: self.line(at),
            text: shortened(self.source(at), 80),
            why: Reason::Picture,
        });
        let mut all: Vec<SetAside> = candidates.chain(pictures).collect();
        all.sort_by_key(|aside| aside.line);
        all.split_off(all.len().saturating_sub(MOST_LISTED))
    }
}

/// Whether a prompt holds a regex as a whole, and not as a part of a longer one.
fn stands_whole_in(prompt: &str, regex: &str) -> bool {
    let is_sign = |sign: char| "()*+".contains(sign);
    regex.len() > 3
        && prompt
            .match_indices(regex)
            .any(|(at, _)| !prompt[..at].ends_with(is_sign) && !prompt[at + regex.len()..].starts_with(is_sign))
}
