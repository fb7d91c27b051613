//! Which of the things that look like labels are labels. The document as a whole decides.

use std::collections::BTreeSet;

use super::Ids;
use super::label::{Label, Lead};
use crate::document::{Block, Element};

/// The labels of one block, outermost first: `2. a) …` has two.
pub type Labels = Vec<Label>;

const MOST_ON_A_LINE: usize = 3;

/// The labels of each block. `admits_titles` lets a word that stands before only one number count too.
pub fn find(blocks: &[Block], ids: &Ids, admits_titles: bool) -> Vec<Labels> {
    let is_all_code = blocks.iter().all(|block| block.element == Element::Code);
    let mut found: Vec<Labels> = (0..blocks.len()).map(|at| written(blocks, at, ids, is_all_code)).collect();
    let habits = Habits::of(blocks, &found);
    for (block, labels) in blocks.iter().zip(&mut found) {
        if labels.first().is_some_and(|first| !habits.admit(first, block, admits_titles)) {
            labels.clear();
        }
    }
    // Where the author numbers some headings of a level, the numbers that LaTeX gives the others mean nothing.
    let mut written_levels: Vec<Element> =
        blocks.iter().zip(&found).filter(|(_, labels)| !labels.is_empty()).map(|(block, _)| block.element).collect();
    written_levels.retain(|element| matches!(element, Element::Heading { .. }));
    written_levels.dedup();
    for (block, labels) in blocks.iter().zip(&mut found) {
        let is_renumbered = labels.first().is_some_and(|first| first.lead != Lead::Nothing || first.steps.len() > 1);
        if !is_renumbered && !written_levels.contains(&block.element) {
            labels.splice(0..0, Label::printed(block));
        }
    }
    found
}

fn written(blocks: &[Block], at: usize, ids: &Ids, is_all_code: bool) -> Labels {
    let (block, mut labels) = (&blocks[at], Labels::new());
    let goes_on_with_list = block.is_continuation && at > 0 && opens_list_of_states(&blocks[at - 1].text);
    let may_have_label = match block.element {
        Element::Drawing | Element::Picture => false,
        Element::Code => is_all_code || block.text.split(' ').next().is_some_and(|first| first.ends_with(['.', ')'])),
        _ => !goes_on_with_list || !block.text.chars().all(char::is_alphanumeric),
    };
    let below = blocks.get(at + 1).filter(|next| next.is_continuation).map_or("", |next| &next.text);
    let mut taken = 0;
    while may_have_label
        && labels.len() < MOST_ON_A_LINE
        && let Some(mut label) = Label::written(block, &block.text[taken..], below, ids)
    {
        let is_first = labels.is_empty() && block.number.is_none();
        // A second label is a part, as in `2. a)`. But `(a) (b)*`, `1. 0` and a row `1 | 2` hold only one.
        let is_part = label.lead == Lead::Nothing
            && !label.steps[0].is_number()
            && labels.iter().all(|outer| outer.steps.last().is_some_and(|step| step.is_number()));
        let stands_for_number = labels.is_empty() && (label.lead != Lead::Nothing || label.closer.is_some());
        if !(is_first || is_part || stands_for_number)
            || block.element == Element::Row && label.closer.is_none() && label.lead != Lead::Problem
        {
            break;
        }
        label.length += taken;
        taken = label.length;
        labels.push(label);
    }
    labels
}

fn opens_list_of_states(line: &str) -> bool {
    ["start:", "accept:", "final:"].iter().any(|key| line.eq_ignore_ascii_case(key))
}

/// How a document writes its labels.
struct Habits {
    /// The numbers of the problems that have a heading, or a label that says "problem".
    titled: BTreeSet<Option<u32>>,
    /// Whether `q0` stands as a label does, outside comments and in them. Problems are not numbered from 0.
    names_states: [bool; 2],
    /// The unknown words that stand before a number, once for each time.
    words: Vec<String>,
    /// The levels of the headings that say "problem".
    problem_levels: Vec<Element>,
}

impl Habits {
    fn of(blocks: &[Block], found: &[Labels]) -> Self {
        let mut habits =
            Self { titled: BTreeSet::new(), names_states: [false; 2], words: Vec::new(), problem_levels: Vec::new() };
        for (block, label) in blocks.iter().zip(found).filter_map(|(block, labels)| Some((block, labels.first()?))) {
            let is_heading = matches!(block.element, Element::Heading { .. });
            match &label.lead {
                Lead::Problem if is_heading && !habits.problem_levels.contains(&block.element) => {
                    habits.problem_levels.push(block.element)
                }
                Lead::Name if label.number() == Some(0) && label.named.is_none() => {
                    habits.names_states[usize::from(label.is_comment)] = true;
                }
                Lead::Unknown(word) => habits.words.push(word.clone()),
                _ => {}
            }
            if label.lead == Lead::Problem || label.lead == Lead::Name && is_heading && !label.is_comment {
                habits.titled.insert(label.number());
            }
        }
        habits.words.sort_unstable();
        habits
    }

    fn admit(&self, label: &Label, block: &Block, admits_titles: bool) -> bool {
        let is_heading = matches!(block.element, Element::Heading { .. });
        match &label.lead {
            Lead::Problem => true,
            Lead::Name if is_heading && !label.is_comment => true,
            Lead::Name if self.names_states[usize::from(label.is_comment)] => false,
            Lead::Name if label.is_comment => self.titled.is_empty(),
            Lead::Name => !self.titled.contains(&label.number()),
            Lead::Nothing => label.number() != Some(0) && (is_heading || !label.is_comment),
            // Among the headings of problems, it is that word mistyped.
            Lead::Unknown(_) if self.problem_levels.contains(&block.element) => true,
            Lead::Unknown(word) => {
                let recurs = self.words.get(self.words.partition_point(|other| other < word) + 1) == Some(word);
                admits_titles || recurs && (is_heading || self.titled.is_empty())
            }
        }
    }
}
