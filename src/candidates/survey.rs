//! Reads each group of a passage, and says what it is before any choice is made.

use hashbrown::HashSet;

use super::fragments::{Fragment, Standing, fragments};
use super::groups::{Family, Group, Grouper};
use super::lexicon::Lexicon;
use super::shapes::{Shape, is_description};
use crate::budget::Budget;
use crate::diagnostic::{Code, Diagnostic, Whereabouts};
use crate::document::Block;
use crate::language::Object;
use crate::notation::{self, Key, Options, Reading, Refusal, Syntax};
use crate::pdf::Place;
use crate::sections::{Entry, text_of};

/// What a group turned out to be.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Nature {
    /// A regex, a grammar or an automaton that was read.
    Object,
    /// It looks like one, but it could not be read, or only with symbols or states that do not fit.
    Unclear,
    /// A lone word, `ε` or `∅`. It is an answer only where nothing else is.
    Word,
    /// Other maths, a derivation, or a declaration of nothing.
    Mention,
}

pub struct Candidate {
    /// Its fragments, in order.
    pub members: Vec<usize>,
    pub family: Family,
    pub nature: Nature,
    /// Its lines stand where they do in the file.
    pub outcome: Result<Reading, Refusal>,
}

impl Candidate {
    /// Its first fragment and its last.
    pub fn ends(&self) -> [usize; 2] {
        [self.members[0], self.members[self.members.len() - 1]]
    }

    pub fn has(&self, fragment: usize) -> bool {
        self.members.binary_search(&fragment).is_ok()
    }

    /// Whether it is notation, but nothing like a regex, a grammar or an automaton.
    pub fn is_loose(&self) -> bool {
        matches!(self.nature, Nature::Word | Nature::Mention)
    }
}

/// A passage, cut up and read. Each fragment is prose, a picture, or a member of some candidate.
pub struct Survey<'a> {
    pub passage: &'a [&'a Entry],
    pub options: &'a Options,
    pub fragments: Vec<Fragment>,
    pub candidates: Vec<Candidate>,
}

impl Family {
    fn of(reading: &Reading) -> Self {
        match reading.object {
            Object::Regex(_) => Self::Regex,
            Object::Grammar(_) if reading.syntax == Syntax::Equations => Self::Regex,
            Object::Grammar(_) => Self::Grammar,
            Object::Automaton(_) | Object::Transducer(_) => Self::Machine,
        }
    }
}

impl<'a> Survey<'a> {
    pub fn new(passage: &'a [&'a Entry], options: &'a Options, budget: &mut Budget) -> Result<Self, Diagnostic> {
        let fragments = fragments(passage, options.alphabet.as_ref(), budget)?;
        let lexicon = Lexicon::new(options.alphabet.as_ref());
        let groups = Grouper { passage, fragments: &fragments, lexicon: &lexicon }.groups();
        let mut survey = Self { passage, options, fragments, candidates: Vec::new() };
        let mut alphabet = None;
        for Group { mut members, family } in groups {
            let declares_alphabet = |&at: &usize| survey.fragments[at].shape == Shape::Declaration(Key::Alphabet);
            alphabet =
                members.iter().copied().rfind(declares_alphabet).filter(|_| options.alphabet.is_none()).or(alphabet);
            if family == Some(Family::Regex) {
                members.splice(0..0, alphabet);
            }
            let outcome = survey.read(&members, budget)?;
            let nature = survey.nature(&members, family, &outcome, &lexicon);
            let family = outcome.as_ref().map_or(family.unwrap_or(Family::Machine), Family::of);
            survey.candidates.push(Candidate { members, family, nature, outcome });
        }
        Ok(survey)
    }

    /// What the student wrote of a fragment.
    pub fn source(&self, at: usize) -> &'a str {
        let Fragment { entry, span, .. } = self.fragments[at];
        &self.passage[entry].block.text[span.range()]
    }

    /// The fragments of a candidate, tidied and each on a line.
    pub fn plain_text(&self, candidate: &Candidate) -> String {
        candidate.members.iter().map(|&at| self.fragments[at].plain.as_str()).collect::<Vec<_>>().join("\n")
    }

    /// Whether only a line break stands between a block and the one above it.
    pub fn continues_paragraph(&self, entry: usize) -> bool {
        self.passage.get(entry).is_some_and(|entry| entry.block.is_continuation && entry.label.is_none())
    }

    pub fn block(&self, at: usize) -> &'a Block {
        &self.passage[self.fragments[at].entry].block
    }

    pub fn whereabouts(&self, at: usize) -> Whereabouts {
        self.block(at).whereabouts()
    }

    /// Where some fragments are printed, with one place for each page.
    pub fn places(&self, members: &[usize]) -> Vec<Place> {
        Place::by_page(members.iter().filter_map(|&at| self.block(at).place))
    }

    /// The fragment that says most about a candidate: its last one that is no declaration.
    pub fn main(&self, candidate: &Candidate) -> &Fragment {
        let is_body = |fragment: &&Fragment| !matches!(fragment.shape, Shape::Declaration(_) | Shape::Letter(_));
        let members = || candidate.members.iter().rev().map(|&at| &self.fragments[at]);
        members()
            .filter(is_body)
            .max_by_key(|fragment| fragment.standing)
            .unwrap_or(&self.fragments[candidate.members[0]])
    }

    /// Reads some fragments as one text. It fails only if the budget is too small even to begin.
    pub fn read(&self, members: &[usize], budget: &mut Budget) -> Result<Result<Reading, Refusal>, Diagnostic> {
        let placed = members.iter().map(|&at| {
            let Fragment { entry, span, .. } = self.fragments[at];
            let block = &self.passage[entry].block;
            (block, block.text[..span.start()].chars().count(), self.source(at))
        });
        let drawing = members.last().map(|&at| self.block(at)).filter(|block| block.is_painted());
        let text = if drawing.is_some() { String::new() } else { text_of(placed) };
        budget.spend(2000 + 8 * text.len())?;
        let remarks = members.iter().flat_map(|&at| self.remarks_on(at));
        let (errors, doubts): (Vec<_>, Vec<_>) = remarks.partition(|remark| remark.code.is_error());
        if !errors.is_empty() {
            return Ok(Err(Refusal { text, diagnostics: errors }));
        }
        let mut outcome = match drawing.and_then(|block| block.figure.as_ref()) {
            Some(figure) => notation::read_figure(figure, self.options, budget),
            None => notation::read_text(&text, self.options, budget),
        };
        let (Ok(Reading { diagnostics, .. }) | Err(Refusal { diagnostics, .. })) = &mut outcome;
        diagnostics.iter_mut().for_each(|found| self.add_page(found, members));
        if let Ok(reading) = &mut outcome {
            reading.diagnostics.extend(doubts);
        }
        Ok(outcome)
    }

    fn add_page(&self, found: &mut Diagnostic, members: &[usize]) {
        let reached = members.partition_point(|&at| Some(self.block(at).line) <= found.line);
        let Some(&at) = members.get(reached.saturating_sub(1)) else { return };
        if let Whereabouts { line, page: Some(page) } = self.whereabouts(at) {
            (found.line, found.page) = (found.line.or(Some(line)), Some(page));
        }
    }

    pub fn remarks_on(&self, at: usize) -> impl Iterator<Item = Diagnostic> {
        let Fragment { entry, span, .. } = self.fragments[at];
        let block = &self.passage[entry].block;
        let touches = move |remark: &&Diagnostic| {
            remark.span.is_none_or(|own| own.start() < span.end() && span.start() < own.end())
        };
        block.remarks.iter().filter(touches).map(|remark| remark.clone().anywhere().on(block.whereabouts()))
    }

    fn nature(
        &self,
        members: &[usize],
        family: Option<Family>,
        outcome: &Result<Reading, Refusal>,
        lexicon: &Lexicon,
    ) -> Nature {
        let is_clean = outcome.as_ref().is_ok_and(is_clean);
        let Some(&last) = members.last() else { return Nature::Mention };
        let Fragment { plain, standing, shape, .. } = &self.fragments[last];
        match family {
            None => Nature::Mention,
            Some(Family::Regex) => {
                let text: String = members.iter().map(|&at| self.fragments[at].plain.as_str()).collect();
                let body = text.rsplit('=').next().filter(|_| !is_description(&text)).unwrap_or(&text).trim();
                let is_sign = |sign: char| "*+|∪∨?[^Σ&∩~¬".contains(sign) && !lexicon.is_symbol(sign);
                let has_operator = text.contains(is_sign) && !matches!(body, "Σ" | "+")
                    || [" U ", " or ", " union "].iter().any(|word| body.contains(word));
                let is_universe =
                    matches!(body.replace(['^', '{', '}', ' '], "").as_str(), "Σ*") && *standing < Standing::Conclusion;
                let says_member = text.split('∈').skip(1).any(|set| set.trim_start().starts_with(['Σ', '{']));
                match is_clean {
                    true if says_member && !is_description(&text) => Nature::Mention,
                    true if has_operator && !is_universe => Nature::Object,
                    true if body.starts_with('{')
                        && body.contains(',')
                        && *standing == Standing::OwnLine
                        && members.len() == 1
                        && body == text =>
                    {
                        Nature::Object
                    }
                    true => Nature::Word,
                    false if looks_like_regex(&text, lexicon) => Nature::Unclear,
                    false => Nature::Mention,
                }
            }
            Some(_) if is_clean => Nature::Object,
            // One line that cannot be read is more often a step of a proof than an automaton.
            Some(_)
                if members.len() == 1
                    && !matches!(shape, Shape::Drawing | Shape::Tuple)
                    && (*shape == Shape::Move || has_relation(plain) || *standing < Standing::Conclusion) =>
            {
                Nature::Mention
            }
            Some(_) if members.len() < 3 && members.iter().all(|&at| self.fragments[at].shape == Shape::Cells) => {
                Nature::Mention
            }
            Some(_) => Nature::Unclear,
        }
    }
}

/// Whether nothing suggests that a reading is of something else than an answer, such as a table of the working.
fn is_clean(reading: &Reading) -> bool {
    let is_incomplete = match &reading.object {
        Object::Automaton(machine) => machine.accepting().next().is_none(),
        Object::Grammar(grammar) => {
            grammar.rules().iter().map(|rule| rule.left).collect::<HashSet<_>>().len() < grammar.nonterminal_count()
        }
        _ => false,
    };
    let has = |code| reading.diagnostics.iter().any(|found| found.code == code);
    !(has(Code::UnknownSymbol) || is_incomplete && has(Code::Guess))
}

fn has_relation(text: &str) -> bool {
    text.contains(['∈', '∉', '⊆', '⊇', '≠', '⊢', '∀', '∃']) || text.contains(">=") || text.contains("<=")
}

/// Whether a text has the signs of a regex, and mostly symbols between them.
fn looks_like_regex(text: &str, lexicon: &Lexicon) -> bool {
    let body = text.split_once('=').map_or(text, |(_, body)| body);
    let letters = || body.chars().filter(|sign| sign.is_alphanumeric());
    let symbols = letters().filter(|&sign| lexicon.is_symbol(sign) || "εΣλ".contains(sign)).count();
    let has_sign = body.contains(['*', '+', '|', '∪', '\u{fffd}', '@']);
    has_sign
        && 3 * symbols >= letters().count().max(1)
        && !has_relation(text)
        && !is_description(text)
        && !text.contains("->")
}
