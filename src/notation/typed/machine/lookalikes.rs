//! Names of states that look like something else: `+1` like a marked `1`, and `empty` like no state at all.
//!
//! Both are told by what the text says about its accepting states.

use hashbrown::HashSet;

use super::builder::{Builder, members};
use super::marks::{Marks, is_word_for_nothing, unmarked};
use crate::diagnostic::Span;
use crate::notation::OtherReading::{PlusAsAcceptMark, TargetAsNoState};
use crate::notation::names::items;
use crate::notation::typed::Outline;
use crate::notation::typed::keys::{Key, key};
use crate::notation::vocabulary::{Meaning, Sureness};
use crate::text::is_number;

/// What a text says about its accepting states, other than by a `+`.
pub struct Accepting<'t> {
    listed: HashSet<&'t str>,
    is_said: bool,
}

impl<'t> Accepting<'t> {
    fn new(outline: &Outline<'t>) -> Self {
        let lists = || outline.accept.iter().copied().chain(outline.in_tuple(Key::Accept));
        let mut marks = Meaning::AcceptMark.each().chain(Meaning::TrailingAcceptMark.each());
        let mut words = outline.body.iter().flat_map(|line| line.split(|sign: char| !sign.is_alphabetic()));
        let is_said = lists().next().is_some()
            || marks.any(|(mark, sureness)| sureness < Sureness::Guess && outline.text.contains(mark))
            || words.any(|word| key(word) == Some(Key::Accept));
        Self { listed: lists().flat_map(|list| items(members(list).unwrap_or(list))).collect(), is_said }
    }
}

/// Whether a name is a number with a plus sign.
pub fn is_signed_number(name: &str) -> bool {
    name.strip_prefix('+').is_some_and(is_number)
}

impl<'t> Builder<'_, '_, 't> {
    fn accepting(&mut self) -> &Accepting<'t> {
        self.accepting.get_or_insert_with(|| Accepting::new(self.outline))
    }

    /// As [`unmarked`], but `+1` keeps its sign where something else says which states accept, and does not list `1`.
    pub fn name_and_marks<'n>(&mut self, written: &'n str, span: Span) -> (&'n str, Marks) {
        let (name, marks) = unmarked(written);
        let place = Span::of(name, written);
        let signed = place.start().checked_sub(1).and_then(|at| written.get(at..place.end()));
        let Some(signed) = signed.filter(|signed| is_signed_number(signed)) else { return (name, marks) };
        let accepting = self.accepting();
        if !accepting.is_said || accepting.listed.contains(name) || self.reader.reads_as(PlusAsAcceptMark, span) {
            return (name, marks);
        }
        (signed, unmarked(&written.replacen(signed, name, 1)).1)
    }

    /// Whether a target such as `empty` is a state, since it is listed as accepting.
    pub fn is_accepting_word(&mut self, target: &str, span: Span) -> bool {
        is_word_for_nothing(target)
            && self.accepting().listed.contains(target)
            && !self.reader.reads_as(TargetAsNoState, span)
    }
}
