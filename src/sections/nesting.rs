//! Follows `Problem 2`, `(a)`, `(b)`, `3.` to the numbers `2`, `2a`, `2b` and `3`.

use super::Words;
use super::label::{Label, Lead};
use super::numeral::Numeral;
use super::vocabulary::means_solution;
use crate::document::{Block, Element};

/// No outline is deeper.
const DEEPEST: usize = 8;

/// One step of the number that holds at some place in a document.
struct Open {
    step: Option<Numeral>,
    named: Option<usize>,
    /// The heading or numbered item that opened it. Any other label counts as a line.
    element: Element,
    is_worded: bool,
    closer: Option<char>,
    indent: u32,
    /// Whether a heading without a number has stood since, so that a new number is not a part of this one.
    is_over: bool,
}

#[derive(Default)]
pub struct Nesting {
    open: Vec<Open>,
    /// Whether the text stands under a heading such as "Remarks", of the same rank as its problem's.
    pub is_appendix: bool,
}

impl Open {
    fn level(&self) -> Option<u8> {
        if let Element::Heading { level } = self.element { Some(level) } else { None }
    }
}

impl Nesting {
    pub fn path(&self) -> Vec<Numeral> {
        self.open.iter().filter_map(|open| open.step.clone()).collect()
    }

    /// The problem whose id an open label spelt out.
    pub fn named(&self) -> Option<usize> {
        self.open.iter().rev().find_map(|open| open.named)
    }

    /// Takes in a heading that has no label.
    pub fn pass_heading(&mut self, level: u8, title: &str) {
        let is_solution = Words::new(title).iter().take(3).any(means_solution);
        let is_peer = |open: &Open| open.level().is_some_and(|own| own >= level);
        self.is_appendix |= !is_solution && self.open.iter().any(is_peer);
        self.is_appendix &= !is_solution;
        for open in &mut self.open {
            open.is_over |= open.level().is_none() || !is_solution && is_peer(open);
        }
    }

    /// Takes in a label, and says whether it is one.
    pub fn enter(&mut self, label: &Label, block: &Block, is_first: bool) -> bool {
        let is_structural = is_first && (label.length == 0 || matches!(block.element, Element::Heading { .. }));
        let element = if is_structural { block.element } else { Element::Line };
        let is_worded = label.lead != Lead::Nothing;
        let new = |step: Option<&Numeral>| Open {
            step: step.cloned(),
            named: None,
            element,
            is_worded,
            closer: label.closer,
            indent: block.indent,
            is_over: false,
        };
        let kept = match &label.steps[..] {
            [step] if !is_worded && label.closer.is_none() => self.sibling(|open| follows(step, open) == Some(1)),
            [step] if !is_first || !is_worded && !step.is_number() => {
                Some(self.place_of_part(step, &new(None), is_first))
            }
            [step] => Some(self.place_of_number(step, &new(None))),
            [first, ..] if !first.is_number() => Some(self.place_of_part(first, &new(None), is_first)),
            _ => Some(0),
        };
        let Some(kept) = kept else { return false };
        self.open.truncate(kept.min(DEEPEST));
        self.open.extend(label.steps.iter().map(Some).chain(label.steps.is_empty().then_some(None)).map(new));
        self.open.last_mut().into_iter().for_each(|open| open.named = label.named);
        self.is_appendix = false;
        true
    }

    /// The innermost open step that a label takes the place of.
    fn sibling(&self, fits: impl Fn(&Open) -> bool) -> Option<usize> {
        self.open.iter().rposition(fits)
    }

    /// Within the lists of a container, depth decides.
    fn by_depth(&self, new: &Open) -> Option<usize> {
        let Element::Item { depth } = new.element else { return None };
        let depth_of = |open: &Open| if let Element::Item { depth } = open.element { Some(depth) } else { None };
        let outermost_closed = self.open.iter().position(|open| depth_of(open).is_some_and(|other| other >= depth));
        outermost_closed.or_else(|| self.open.last().and_then(depth_of).map(|_| self.open.len()))
    }

    /// How many open steps stay around a letter or a Roman numeral.
    fn place_of_part(&self, step: &Numeral, new: &Open, is_first: bool) -> usize {
        let is_lettered = |open: &Open| open.step.as_ref().is_some_and(|other| !other.is_number());
        let is_next = |open: &Open| follows(step, open) == Some(1);
        let next = || {
            self.sibling(|open| is_next(open) && open.indent.abs_diff(new.indent) < 2).or_else(|| self.sibling(is_next))
        };
        let begins_inner_list = |&at: &usize| {
            step.is_roman_one()
                || step.place() == Some(1)
                    && new.indent > self.open[at].indent + 1
                    && self.open[at].level().is_none()
                    && !self.open[at].is_over
        };
        // Word starts a list of letters at depth 1, though it stands under a number.
        let by_depth = self.by_depth(new).filter(|&at| self.open.get(at).is_none_or(is_lettered));
        let is_sibling = |open: &Open| {
            open.step.as_ref().is_some_and(|other| {
                other.is_letter() == step.is_letter() && !other.is_number() && !other.is_roman_one()
            })
        };
        let other = || self.open.iter().position(is_sibling).filter(|at| !begins_inner_list(at));
        by_depth.or_else(|| next().or_else(other).filter(|_| is_first)).unwrap_or(self.open.len())
    }

    /// How many open steps stay around a number.
    fn place_of_number(&self, step: &Numeral, new: &Open) -> usize {
        let first = |closes: &dyn Fn(&Open) -> bool| self.open.iter().position(closes).unwrap_or(self.open.len());
        if let Some(level) = new.level() {
            // Under "Problem 5" and then "Solutions", the heading `1.` is no part of problem 5.
            let is_closed = |open: &Open| match open.level() {
                Some(own) => own >= level || open.is_over,
                None => new.is_worded || !open.is_worded,
            };
            return first(&is_closed);
        }
        if new.is_worded {
            return first(&|open| open.level().is_none() || open.is_over);
        }
        let is_alike = |open: &Open| {
            !open.is_worded
                && (open.element != new.element || open.closer == new.closer && open.indent.abs_diff(new.indent) < 2)
        };
        let is_numbered = |open: &Open| open.level().is_none() && open.step.as_ref().is_some_and(Numeral::is_number);
        let after = |distance: fn(u32) -> bool, must_be_alike: bool| {
            self.sibling(|open| {
                is_numbered(open) && follows(step, open).is_some_and(distance) && (!must_be_alike || is_alike(open))
            })
        };
        let goes_on = || after(|distance| distance == 1, true).or_else(|| after(|distance| distance == 1, false));
        let starts_again = || {
            self.open
                .iter()
                .position(|open| open.is_over && !open.is_worded && (is_numbered(open) || open.level().is_some()))
        };
        let by_depth = self.by_depth(new).filter(|&at| self.open.get(at).is_none_or(is_numbered));
        by_depth
            .or_else(goes_on)
            .or_else(|| after(|distance| distance > 0, true))
            .or_else(starts_again)
            .unwrap_or(self.open.len())
    }
}

fn follows(step: &Numeral, open: &Open) -> Option<u32> {
    step.distance_from(open.step.as_ref()?)
}
