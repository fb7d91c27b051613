//! A regex in a sentence may run on: over the end of a line, or into rows of symbols that were taken for words.

use super::lexicon::{Lexicon, is_common};
use super::survey::{Candidate, Survey};
use crate::sections::Entry;
use crate::tidy;

/// So many lines and bytes on each side of a regex are looked at.
const MOST_LINES: usize = 3;
const MOST_BYTES: usize = 400;

impl Survey<'_> {
    /// The regex with what may belong to it before it, after it, and on both sides.
    pub fn run_on(&self, candidate: &Candidate) -> Vec<String> {
        let lexicon = Lexicon::new(self.options.alphabet.as_ref());
        let [before, after] = self.surroundings(candidate).map(|text| tidy::plain(&text, lexicon.alphabet));
        let is_stop = |sign: char| ".,;:=<>/#%".contains(sign) && !lexicon.is_symbol(sign);
        let may_belong = |token: &&str| {
            *token == "U" || lexicon.has_only_symbols(token) && !is_common(token) && !lexicon.is_word(token)
        };
        let regex = self.plain_text(candidate);
        let before =
            before.rsplit(is_stop).next().filter(|_| !regex.contains('=')).unwrap_or_default().split_whitespace();
        let mut before: Vec<&str> = before.rev().take_while(may_belong).collect();
        before.reverse();
        let after = after.split(is_stop).next().unwrap_or_default().split_whitespace();
        let after: Vec<&str> = after.take_while(may_belong).collect();

        // The outermost token may still be a word, such as "a".
        let counts = |all: usize| (0..=all).filter(move |&count| count == 0 || count + 1 >= all);
        let widths = counts(before.len()).flat_map(|left| counts(after.len()).map(move |right| (left, right)));
        let widened = |(left, right): (usize, usize)| {
            [&before[before.len() - left..], &[regex.as_str()], &after[..right]].concat().join(" ")
        };
        widths.skip(1).map(widened).collect()
    }

    /// The text of the paragraph before a candidate, and after it.
    fn surroundings(&self, candidate: &Candidate) -> [String; 2] {
        let [first, last] = candidate.ends().map(|at| &self.fragments[at]);
        let line = |entry: usize| self.passage[entry].block.text.as_str();
        let above = (1..=first.entry).rev().take_while(|&entry| self.continues_paragraph(entry)).take(MOST_LINES);
        // A line that holds only the last symbol and the full stop looks like a label.
        let goes_on = |entry: &&&Entry| entry.block.is_continuation;
        let below = self.passage[last.entry + 1..].iter().take_while(goes_on).take(MOST_LINES);
        let below = below.flat_map(|entry| [" ", entry.label.as_deref().unwrap_or_default(), &entry.block.text]);
        // So does the first symbol of a line, before a formula.
        let label = self.passage[first.entry].label.as_deref().unwrap_or_default();
        let start = [label, &line(first.entry)[..first.span.start()]].concat();
        let before = above.fold(start, |text, entry| format!("{} {text}", line(entry - 1)));
        let after: String = [&line(last.entry)[last.span.end()..]].into_iter().chain(below).collect();
        [
            before[before.ceil_char_boundary(before.len().saturating_sub(MOST_BYTES))..].to_owned(),
            after[..after.floor_char_boundary(MOST_BYTES)].to_owned(),
        ]
    }
}
