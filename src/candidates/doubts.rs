//! When a choice is too unsure to cost a student points.

use super::fragments::{Fragment, Standing};
use super::groups::Family;
use super::shapes::Shape;
use super::survey::{Candidate, Nature, Survey};
use crate::diagnostic::{Code, Diagnostic, quoted, shortened};
use crate::document::Element;
use crate::notation::{Reading, Refusal};
use crate::sections::vocabulary::means_solution;
use crate::sections::{Words, text_of};

impl Survey<'_> {
    /// Why a person has to look before the answer loses any points.
    pub fn unread(&self, chosen: Option<usize>, unclear: Option<usize>) -> Option<Diagnostic> {
        let picture = self.fragments.iter().position(|fragment| fragment.shape == Shape::Picture);
        let picture = picture.map(|at| may_be_in_picture().on(self.whereabouts(at)));
        let Some(chosen) = chosen else { return picture };
        let other = unclear.filter(|&at| at != chosen).map(|at| self.cannot_read(at, "it may be the answer"));
        picture.or(other).or_else(|| {
            self.is_uncertain(chosen).then(|| {
                let cause = Diagnostic::unsupported(
                    "it is not clear where the answer begins and ends, or which symbols it uses",
                );
                cause
                    .help("write the whole answer on a line of its own, after `Answer:`")
                    .on(self.whereabouts(self.candidates[chosen].members[0]))
            })
        })
    }

    /// Whether prose may have been read into a candidate, or more notation beside it may be a part of it.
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
        let may_be_in_pieces = candidate.family != Family::Regex || candidate.nature == Nature::Word;
        self.may_depend_on_the_rest(candidate) && !self.is_plainly_alone(at)
            || may_be_in_pieces && (self.has_scrap_beside(candidate) || self.may_lack_a_piece(candidate))
            || is_in_sentence
                && (has_article || main.standing < Standing::Conclusion && self.candidates.iter().any(shares_line))
    }

    /// Whether a candidate reads as it does only if nothing else in its passage bears on it.
    fn may_depend_on_the_rest(&self, candidate: &Candidate) -> bool {
        let last = &self.fragments[candidate.ends()[1]];
        match (candidate.nature, &candidate.outcome) {
            // `a b` may head a table whose rows were not recognised.
            (Nature::Word, _) if last.shape == Shape::Cells => true,
            // A `+` at the end reads as "one or more", but its second operand may follow. So may all the moves.
            (Nature::Object | Nature::Word, Ok(reading)) => {
                last.plain.ends_with(" +") || reading.object.machine().is_some_and(|machine| machine.moves().is_empty())
            }
            _ => true,
        }
    }

    /// Whether a candidate is plainly all of the answer, so that a slip in it is the student's.
    pub fn is_plainly_alone(&self, at: usize) -> bool {
        let candidate = &self.candidates[at];
        let is_title = |entry: usize| {
            let block = &self.passage[entry].block;
            matches!(block.element, Element::Heading { .. })
                || block.text.split_whitespace().nth(2).is_none() && block.text.ends_with(':')
        };
        let is_harmless = |(place, fragment): (usize, &Fragment)| {
            candidate.has(place)
                || fragment.shape == Shape::Prose
                    && (is_title(fragment.entry)
                        || fragment.plain.len() < 12 && fragment.plain.ends_with(':')
                        || !fragment.plain.contains(char::is_alphanumeric)
                        || fragment.plain.starts_with(['#', '%', '/']))
        };
        self.fragments.iter().enumerate().all(is_harmless)
    }

    pub fn outcome_as_answer(&self, at: usize) -> Result<Reading, Refusal> {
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
    pub fn nothing_found(&self) -> Option<Refusal> {
        let is_content = |fragment: &Fragment| {
            let words = Words::new(&shortened(&fragment.plain, 40));
            let is_heading = matches!(self.passage[fragment.entry].block.element, Element::Heading { .. });
            fragment.shape != Shape::Prose || !is_heading && !words.iter().all(means_solution)
        };
        let first = self.fragments.iter().position(is_content)?;
        let text = text_of(self.passage.iter().map(|entry| (&entry.block, 0, entry.block.text.as_str())));
        let cause = self.unread(None, None).unwrap_or_else(|| {
            let cause = Diagnostic::unsupported("no regex, grammar or automaton was found, apart from the question");
            cause.help("write the answer on a line of its own, after `Answer:`").on(self.whereabouts(first))
        });
        let is_only_pictures = self.fragments.iter().all(|fragment| fragment.shape == Shape::Picture);
        Some(Refusal { text: if is_only_pictures { String::new() } else { text }, diagnostics: vec![cause] })
    }

    pub fn cannot_read(&self, at: usize, consequence: &str) -> Diagnostic {
        let candidate = &self.candidates[at];
        let first = candidate.members[0];
        let what =
            if self.block(first).is_painted() { "this drawing".into() } else { quoted(&self.excerpt(candidate)) };
        let cause = Diagnostic::unsupported(format!("regrade cannot read {what}, and {consequence}"));
        cause.help("run `regrade read` on the file to see why").on(self.whereabouts(first))
    }
}

pub fn may_be_in_picture() -> Diagnostic {
    Diagnostic::unsupported("the answer may be in a picture, which regrade cannot read")
        .help("to have it graded by regrade, type the answer or hand in a JFLAP file")
}
