//! A passage as a list of fragments, each of them prose or one piece of notation.

use hashbrown::HashSet;

use super::lexicon::{Lexicon, is_common, possible_names};
use super::line::Line;
use super::shapes::{Shape, shape_of_whole};
use crate::automata::Alphabet;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Span};
use crate::document::{Block, Element};
use crate::notation::is_keyword;
use crate::sections::Entry;
use crate::tidy::Tidied;

/// How much a piece of notation stands out, the least first.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Standing {
    /// In the words of a heading, or in a cell of some other table.
    Aside,
    MidSentence,
    /// At the end of its line, or after a colon.
    Conclusion,
    OwnLine,
}

/// A part of one block. The fragments of a block cover its text.
#[derive(Clone, Debug)]
pub struct Fragment {
    /// The block, by its place in the passage.
    pub entry: usize,
    pub span: Span,
    /// Tidied and trimmed.
    pub plain: String,
    pub shape: Shape,
    pub standing: Standing,
}

pub fn fragments(
    passage: &[&Entry],
    alphabet: Option<&Alphabet>,
    budget: &mut Budget,
) -> Result<Vec<Fragment>, Diagnostic> {
    let is_text = |block: &Block| !matches!(block.element, Element::Drawing | Element::Picture);
    budget.spend(
        passage.iter().map(|entry| 200 + if is_text(&entry.block) { 100 * entry.block.text.len() } else { 0 }).sum(),
    )?;
    let lines: Vec<Tidied> = passage
        .iter()
        .map(|entry| Tidied::new(if is_text(&entry.block) { &entry.block.text } else { "" }, alphabet))
        .collect();
    let mut lexicon = Lexicon::new(alphabet);
    lexicon.learn(lines.iter().map(|line| &*line.text));
    let (mut found, mut table_end, mut holds_moves) = (Vec::<Fragment>::new(), 0, false);
    let mut states = HashSet::new();
    for (at, (entry, tidied)) in passage.iter().zip(&lines).enumerate() {
        let block = &entry.block;
        if block.element == Element::Row && at >= table_end {
            let goes_on = |next: &&&Entry| next.block.element == Element::Row && next.block.is_continuation;
            table_end = at + 1 + passage[at + 1..].iter().take_while(goes_on).count();
            holds_moves = is_transition_table(&lines[at..table_end]);
        }
        let above = found
            .last()
            .filter(|above| block.is_continuation && above.entry + 1 == at && above.standing == Standing::OwnLine);
        match above.map(|above| (&above.shape, &above.plain)) {
            Some((Shape::Declaration(_) | Shape::Move | Shape::Cells, plain)) => {
                states.extend(names_in(plain).map(str::to_owned))
            }
            _ => states.clear(),
        }
        let mut line = Line::new(at, block, tidied, &lexicon, &mut found);
        match block.element {
            Element::Drawing => line.whole(Shape::Drawing),
            Element::Picture => line.whole(Shape::Picture),
            Element::Row if holds_moves => line.whole(Shape::Row),
            Element::Row if !tidied.text.contains("->") && !tidied.text.contains('=') => {
                tidied.text.split('\t').for_each(|cell| line.cut(cell))
            }
            _ if goes_on_with_machine(&tidied.text, &states, &lexicon) => line.whole(Shape::Move),
            _ => line.cut(&tidied.text),
        }
        line.cover(block.text.len());
        // Under a regex, `+ab` is the rest of it, and no state with a mark.
        if let [.., above, last] = &mut found[..]
            && (&above.shape, &last.shape) == (&Shape::Expression, &Shape::Move)
            && last.plain.starts_with('+')
        {
            last.shape = Shape::Expression;
        }
    }
    Ok(found)
}

fn names_in(text: &str) -> impl Iterator<Item = &str> {
    possible_names(text).filter(|name| !is_common(name)).take(64)
}

/// Whether an odd line begins with one of the states above it. The reader of automata must then see all of it.
fn goes_on_with_machine(line: &str, states: &HashSet<String>, lexicon: &Lexicon) -> bool {
    let mut words = possible_names(line);
    let starts_with_state =
        words.next().is_some_and(|first| states.contains(first) && !is_keyword(first) && !lexicon.spells(first));
    starts_with_state
        && words.next().is_some_and(|second| states.contains(second) || !lexicon.is_wordy(second))
        && !matches!(
            shape_of_whole(line.trim(), lexicon),
            Some(Shape::Cells | Shape::Declaration(_) | Shape::Letter(_) | Shape::Rule(_) | Shape::Tuple)
        )
}

/// Whether the states that head the rows, or the columns, stand in the other cells too.
fn is_transition_table<'t>(rows: &'t [Tidied]) -> bool {
    let cut: Vec<(&str, &str)> = rows.iter().take(64).filter_map(|row| row.text.trim_end().split_once('\t')).collect();
    let Some(((_, top), body)) = cut.split_first() else { return false };
    // The first column may hold only marks.
    let head_of = |&(head, rest): &(&'t str, &'t str)| {
        names_in(if names_in(head).next().is_none() { rest.split('\t').next().unwrap_or(head) } else { head })
    };
    let heads: HashSet<&str> = body.iter().flat_map(head_of).chain(names_in(top)).collect();
    let has_regexes = body.iter().any(|(_, cells)| cells.contains(")*") || cells.contains(")^"))
        || top.contains(")*")
        || top.contains(" | ");
    !has_regexes
        && body.iter().any(|(_, cells)| names_in(cells).any(|name| heads.contains(name)))
        && !body.iter().all(|(_, cells)| cells.contains("->") || cells.contains('='))
}
