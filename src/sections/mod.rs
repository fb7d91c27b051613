//! A document's outline as it is printed, matched to the ids of the problems.
//!
//! Nothing here knows of containers or notations. `label` reads one label, `labels` says which of them count,
//! `nesting` gives each block its full number, and this file matches those numbers to ids.

mod ids;
mod label;
mod labels;
mod nesting;
mod numeral;
#[cfg(test)]
mod tests;
pub mod vocabulary;
mod words;

use std::collections::BTreeSet;
use std::sync::Arc;

pub use self::ids::Ids;
use self::label::{Label, Lead};
use self::nesting::Nesting;
use self::numeral::Numeral;
pub use self::words::Words;
use crate::diagnostic::Diagnostic;
use crate::document::{Block, Document, Element};

/// Every block of a document, with its place in the outline.
#[derive(Debug)]
pub struct Outline {
    pub entries: Vec<Entry>,
    pub remarks: Vec<Diagnostic>,
    pub pdf: Option<Arc<[u8]>>,
}

#[derive(Clone, Debug)]
pub struct Entry {
    /// Without its label.
    pub block: Block,
    /// The label as it was written, if the block has one. A number that the container prints is empty here.
    pub label: Option<String>,
    pub problem: Option<usize>,
    /// Whether it stands under a heading such as "Remarks", of the same rank as its problem's.
    pub is_appendix: bool,
    /// Whether its own label says more than a number: a heading, `Problem 2` or `q2:`.
    pub is_titled: bool,
    path: Arc<[Numeral]>,
    named: Option<usize>,
}

impl Entry {
    pub fn is_within(&self, other: &Entry) -> bool {
        self.path.starts_with(&other.path)
    }

    /// Its full number, such as `2a`.
    pub fn section(&self) -> Option<String> {
        (!self.path.is_empty()).then(|| numeral::written(&self.path))
    }
}

/// A way to turn the numbers of a document into those of the ids.
#[derive(Clone, Copy, Default)]
struct Alignment<'a> {
    /// Leading steps that count something else, as the sheet's number does in `Exercise 3.1`.
    dropped: usize,
    /// The problem's number, where the document holds only its parts.
    added: Option<&'a Numeral>,
}

impl Outline {
    /// `parent` is the number of the problem whose parts the file holds, if its name says so.
    pub fn new(document: Document, ids: &Ids, parent: Option<&str>) -> Self {
        let parent = parent.and_then(Numeral::new);
        let mut entries = numbered(&document.blocks, ids, false);
        if assign(&mut entries, ids, parent.as_ref()) == 0 {
            let mut with_titles = numbered(&document.blocks, ids, true);
            if assign(&mut with_titles, ids, parent.as_ref()) > 0 {
                entries = with_titles;
            }
        }
        Self { entries, remarks: document.remarks, pdf: document.pdf }
    }

    /// The problems that have a section.
    pub fn problems(&self) -> BTreeSet<usize> {
        self.entries.iter().filter_map(|entry| entry.problem).collect()
    }

    pub fn section(&self, problem: usize) -> Vec<&Entry> {
        self.entries.iter().filter(|entry| entry.problem == Some(problem)).collect()
    }

    /// The letters and numbers under a problem's label that look like labels themselves, but have nothing after them.
    /// In `4. a)`, and in `8.` under `Problem 5`, they may be the answer.
    pub fn bare_labels(&self, problem: usize, id: &str) -> Vec<String> {
        let Some(start) = self.entries.iter().position(|entry| entry.problem == Some(problem)) else {
            return Vec::new();
        };
        let (head, length) = (
            &self.entries[start],
            self.entries[start..].iter().take_while(|entry| entry.problem == Some(problem)).count(),
        );
        let is_blank = self.entries[start..start + length].iter().all(|entry| entry.block.text.is_empty());
        let next = self
            .entries
            .get(start + length)
            .filter(|next| is_blank && (head.is_titled || next.problem < Some(problem)));
        let last_step = |entry: &Entry| Some(numeral::written(std::slice::from_ref(entry.path.last()?)));
        let is_bare = |entry: &&Entry| entry.label.is_some() && entry.block.text.is_empty();
        let below = self.entries[start + 1..start + length].iter().chain(next).filter(|entry| !entry.is_titled);
        let beside = Some(head).filter(|head| {
            head.path.len() > 1 && last_step(head).is_some_and(|step| !Words::new(id).folded().ends_with(&step))
        });
        beside.into_iter().chain(below).filter(is_bare).filter_map(last_step).collect()
    }
}

/// Whether a line begins with something like a label.
pub fn may_be_labelled(line: &str) -> bool {
    label::may_begin(line)
        && Label::written(&Block::default(), line, "", &Ids::default())
            .is_some_and(|label| label.closer.is_some() || label.lead != Lead::Nothing)
}

/// Parts of blocks as one text, in which each keeps its line and column of the file.
///
/// Each item is a block, the number of columns before the part, and the part.
pub fn text_of<'a>(blocks: impl IntoIterator<Item = (&'a Block, usize, &'a str)>) -> String {
    let (mut text, mut line) = (String::new(), 1);
    for (block, before, part) in blocks {
        let gap = (block.line as usize).saturating_sub(line).max(usize::from(!text.is_empty()));
        text.extend(std::iter::repeat_n('\n', gap).chain(std::iter::repeat_n(' ', block.indent as usize + before)));
        text += part;
        line += gap + part.matches('\n').count();
    }
    text
}

fn numbered(blocks: &[Block], ids: &Ids, admits_titles: bool) -> Vec<Entry> {
    let (mut nesting, mut path) = (Nesting::default(), Arc::<[Numeral]>::default());
    let entry = |(block, labels): (&Block, labels::Labels)| {
        let entered = labels.iter().enumerate().take_while(|(at, label)| nesting.enter(label, block, *at == 0)).count();
        let last = labels[..entered].last();
        match (last, block.element) {
            (Some(_), _) => path = nesting.path().into(),
            (None, Element::Heading { level }) => nesting.pass_heading(level, &block.text),
            _ => {}
        }
        let length = last.map_or(0, |label| label.length);
        let is_heading = matches!(block.element, Element::Heading { level } if level > 1);
        Entry {
            block: block.without_start(length),
            label: last.map(|_| block.text[..length].to_owned()),
            problem: None,
            is_appendix: nesting.is_appendix,
            is_titled: labels[..entered].first().is_some_and(|first| match first.lead {
                Lead::Problem => true,
                Lead::Name => !first.is_comment,
                Lead::Nothing => is_heading && first.number().is_some(),
                Lead::Unknown(_) => false,
            }),
            path: path.clone(),
            named: nesting.named(),
        }
    };
    blocks.iter().zip(labels::find(blocks, ids, admits_titles)).map(entry).collect()
}

/// Gives the entries their problems, by the alignment that finds the most. Says how many it finds.
fn assign(entries: &mut [Entry], ids: &Ids, parent: Option<&Numeral>) -> usize {
    let heads: Vec<&Entry> = entries.iter().filter(|entry| entry.label.is_some()).collect();
    // What is titled as a problem is one, and its parts are not.
    let shortest_title = heads.iter().filter(|head| head.is_titled).map(|head| head.path.len()).min();
    let may_drop = |dropped: &usize| {
        shortest_title.is_none_or(|length| length > *dropped)
            || matches(&heads, ids, Alignment::default()).iter().all(Option::is_none)
    };
    let shifted = (1..3).filter(may_drop).map(|dropped| Alignment { dropped, added: None });
    let within = |added| Alignment { dropped: 0, added: Some(added) };
    let alignments = parent
        .map(within)
        .into_iter()
        .chain([Alignment::default()])
        .chain(shifted)
        .chain(ids.common_number().map(within));
    let count = |found: &Vec<Option<usize>>| found.iter().flatten().collect::<BTreeSet<_>>().len();
    let all: Vec<_> = alignments.map(|alignment| matches(&heads, ids, alignment)).collect();
    let best = all.into_iter().rev().max_by_key(count).unwrap_or_default();
    let (found, mut of_heads, mut current) = (count(&best), best.into_iter(), None);
    for entry in entries {
        if entry.label.is_some() {
            current = of_heads.next().flatten();
        }
        entry.problem = current;
    }
    found
}

/// The problem of each labelled entry: that of the longest start of its number which is an id.
fn matches(heads: &[&Entry], ids: &Ids, Alignment { dropped, added }: Alignment) -> Vec<Option<usize>> {
    let path = |head: &Entry| -> Vec<Numeral> {
        let is_part =
            head.path.first().is_some_and(|first| !first.is_number() || !head.is_titled && Some(first) != added);
        added
            .filter(|_| is_part || head.path.len() == 1 && !head.is_titled)
            .into_iter()
            .chain(head.path.iter().skip(dropped))
            .cloned()
            .collect()
    };
    let paths: Vec<Vec<Numeral>> = heads.iter().map(|head| path(head)).collect();
    let longest = |path: &[Numeral], find: &dyn Fn(&[Numeral]) -> Option<usize>| {
        (1..=path.len()).rev().find_map(|length| find(&path[..length]))
    };
    let exact: Vec<Option<usize>> = paths.iter().map(|path| longest(path, &|start| ids.numbered(start))).collect();
    // `1.` and `2.` stand for parts a and b only of a problem none of whose parts is found by its own letter.
    let lettered: BTreeSet<String> =
        exact.iter().flatten().filter_map(|&problem| ids.path(problem).first()).map(Numeral::to_string).collect();
    let by_place = |path: &[Numeral]| {
        longest(path, &|start| ids.placed(start)).filter(|_| !lettered.contains(&path[0].to_string()))
    };
    // A numbered list in the question may stand between a problem and its parts.
    let found: BTreeSet<usize> = exact.iter().flatten().copied().collect();
    let by_ends = |path: &[Numeral]| match path {
        [first, .., _, last] if !last.is_number() => {
            ids.numbered(&[first.clone(), last.clone()]).filter(|problem| !found.contains(problem))
        }
        _ => None,
    };
    let problem = |at: usize| {
        let is_more_exact =
            |&own: &usize| heads[at].named.is_none_or(|named| ids.path(own).len() > ids.path(named).len());
        exact[at]
            .filter(is_more_exact)
            .or(heads[at].named)
            .or_else(|| by_ends(&paths[at]))
            .or_else(|| by_place(&paths[at]))
    };
    (0..heads.len()).map(problem).collect()
}
