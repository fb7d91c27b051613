//! Which text is the label of which arrow.

use std::collections::BTreeSet;

use super::arrows::{End, Link};
use super::groups::Group;
use super::{Path, Scene, Text, gap};
use crate::budget::{Budget, Exhausted};

/// How far a label may be from its arrow, in ems.
pub(super) const REACH: f64 = 1.6;

/// To be given to an arrow by its place alone, a text has to be so many times farther from every other.
const MARGIN: f64 = 1.5;

pub fn says_start(text: &str) -> bool {
    let text = if text.len() > 200 { "" } else { text };
    let text = text.trim_matches(|sign: char| !sign.is_alphabetic()).to_lowercase();
    ["start", "init", "initial", "begin", "entry", "inicio", "início", "début", "начало", "старт"].contains(&&*text)
}

/// Whether a text has more letters in a row than a label or a name usually does.
pub fn has_word(text: &str) -> bool {
    text.split(|sign: char| !sign.is_alphabetic()).any(|word| word.chars().count() > 3)
}

impl Text {
    /// Whether it may be a list of symbols, and is no caption, sentence or number of an item.
    pub(super) fn may_be_label(&self) -> bool {
        !has_word(&self.text) && !self.text.ends_with(['.', ')', ':']) && self.bounds.width() < 12.0 * self.em
    }

    /// Whether it is the next line of another text, or goes on beside it.
    fn adjoins(&self, other: &Text) -> bool {
        gap(self.bounds, other.bounds) < 0.9 * self.em && (self.em - other.em).abs() < 0.1 * self.em
    }
}

impl<'a> Scene<'a> {
    /// The texts that are painted straight after an arrow.
    fn texts_after(&self, link: usize) -> Vec<(usize, &'a Text)> {
        let shapes = self.shapes;
        let unused_text = |at: usize| Some((at, shapes[at].text().filter(|_| !self.is_used[at])?));
        let Link { shaft, parts, .. } = &self.links[link];
        self.after(*shaft).filter(|at| !parts.contains(at)).map_while(unused_text).collect()
    }

    fn add_label(&mut self, link: usize, text: usize) {
        self.links[link].label.push(text);
        self.is_used[text] = true;
    }

    pub(super) fn shaft(&self, link: usize) -> &'a Path {
        self.shapes[self.links[link].shaft].path().expect("a shaft is a path")
    }

    pub(super) fn label_in_order(&mut self) {
        for link in 0..self.links.len() {
            if let Some(&(text, _)) = self.texts_after(link).first() {
                self.add_label(link, text);
            }
        }
    }

    pub(super) fn label_nearby(&mut self, group: &mut Group, budget: &mut Budget) -> Result<(), Exhausted> {
        let points: usize = group.links.iter().map(|&link| self.shaft(link).points().len()).sum();
        let texts = self.unused().filter(|&at| self.shapes[at].text().is_some()).count();
        budget.spend((20 * points).saturating_mul(texts) + 10 * group.links.len() * self.shapes.len())?;
        group.links.iter().for_each(|&link| self.mark_start(link));
        group.links.iter().for_each(|&link| self.take_following(link, group));
        if self.take_nearest(group) {
            group.doubts.push("some labels were given to the arrows that are nearest to them");
        } else if self.looks_otherwise(group) {
            group.doubts.push("some labels are nearer to other arrows than to their own");
        }
        Ok(())
    }

    /// Takes the dot or the word at the tail of a start arrow.
    fn mark_start(&mut self, link: usize) {
        let End::Free(tail) = self.links[link].tail else { return };
        let is_word = |text: &Text| {
            says_start(&text.text) && self.shaft(link).distance_to_area(text.bounds) < 2.0 * REACH * text.em
        };
        let is_mark = |&at: &usize| self.is_dot_at(at, tail) || self.shapes[at].text().is_some_and(is_word);
        for mark in self.unused().filter(is_mark).collect::<Vec<_>>() {
            self.links[link].parts.push(mark);
            self.is_used[mark] = true;
        }
    }

    fn take_following(&mut self, link: usize, group: &Group) {
        let mut last: Option<&Text> = None;
        for (at, text) in self.texts_after(link) {
            let ems = self.shaft(link).distance_to_area(text.bounds) / text.em;
            let is_stacked = last.is_some_and(|last| text.adjoins(last));
            let is_nearest = || ems < 3.0 * REACH && self.by_distance(text, group)[0].1 == link;
            let fits = match (group.order.contains(&at), last) {
                (true, _) => ems <= REACH || is_stacked || is_nearest(),
                // After the last arrow, the page goes on.
                (false, None) if self.links[link].tail.ring().is_none() => false,
                (false, None) if text.may_be_label() => ems <= REACH || is_nearest(),
                (false, None) => ems <= REACH / 3.0,
                (false, Some(_)) => text.may_be_label() && (is_stacked || ems <= REACH / 2.0),
            };
            if !fits {
                return;
            }
            self.add_label(link, at);
            last = Some(text);
        }
    }

    /// The arrows of a group, each with its distance from a text, the nearest first.
    fn by_distance(&self, text: &Text, group: &Group) -> Vec<(f64, usize)> {
        let distance = |&link: &usize| (self.shaft(link).distance_to(text.bounds.center()), link);
        let mut all: Vec<_> = group.links.iter().map(distance).collect();
        all.sort_by(|a, b| a.0.total_cmp(&b.0));
        all
    }

    /// Gives texts that are left over to arrows that have no label, and says whether it did.
    fn take_nearest(&mut self, group: &Group) -> bool {
        let is_bare = |link: usize| self.links[link].label.is_empty() && self.links[link].tail.ring().is_some();
        let owner = |at: usize| {
            let text = self.shapes[at].text().filter(|text| text.may_be_label())?;
            let all = self.by_distance(text, group);
            let (least, link) = all[0];
            let is_clear = all.get(1).is_none_or(|&(next, _)| next > MARGIN * least);
            let is_near = self.shaft(link).distance_to_area(text.bounds) <= REACH * text.em;
            (is_clear && is_near && is_bare(link)).then_some((link, at))
        };
        if !group.links.iter().any(|&link| is_bare(link)) {
            return false;
        }
        let found: Vec<_> = self.unused().filter_map(owner).collect();
        found.iter().for_each(|&(link, text)| self.add_label(link, text));
        !found.is_empty()
    }

    /// Whether a reader who goes by distance finds a label for each arrow too, but other moves.
    fn looks_otherwise(&self, group: &Group) -> bool {
        let (mut painted, mut seen, mut labelled) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        let step =
            |link: usize, text: &'a Text| (self.links[link].tail.ring(), &text.text, self.links[link].head.ring());
        for &link in &group.links {
            for text in self.links[link].label.iter().filter_map(|&at| self.shapes[at].text()) {
                let nearest = self.by_distance(text, group)[0].1;
                painted.insert(step(link, text));
                seen.insert(step(nearest, text));
                labelled.insert(nearest);
            }
        }
        painted != seen && group.links.iter().all(|link| labelled.contains(link) || self.links[*link].label.is_empty())
    }
}
