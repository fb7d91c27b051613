//! A repair spliced into the cells and marks of a transition table.

use std::ops::Range;

use super::{Mended, word_places};
use crate::automata::{Machine, StateId, Word};
use crate::diagnostic::Span;
use crate::feedback::repair::graph::{Edit, Part};
use crate::feedback::repair::splice::{Splice, line_around};
use crate::notation::read_word;

const START_MARKS: [&str; 6] = ["-->", "->", "=>", "→", "⇒", ">"];
const NO_MOVE: [&str; 4] = ["∅", "{}", "Ø", "-"];
/// The heading of a column of 0 and 1 that says which states accept.
const ACCEPT_HEADING: &str = "⊥";

pub fn splice(mended: &Mended) -> Option<String> {
    let (table, mut splice) = (Table::of(mended)?, Splice::new(mended.text));
    let mut rewritten = Vec::new();
    for edit in mended.edits {
        let parts = [edit.removed(), edit.added()].into_iter().flatten();
        for part in parts.filter(|part| part.state() < mended.old.state_count()) {
            let state = StateId::new(part.state());
            match part {
                Part::Start(_) => table.mark_start(state, &mut splice)?,
                Part::Accept(_) => table.mark_accepting(state, &mut splice)?,
                Part::Arrow(_, label, _) if !rewritten.contains(&(state, label)) => {
                    rewritten.push((state, label));
                    table.rewrite_cell(state, label, &mut splice)?;
                }
                Part::Arrow(..) => {}
            }
        }
        if let Edit::NewState(state) = *edit {
            splice.add_line(Span::of(table.rows.last()?, mended.text).end(), &table.new_row(StateId::new(state))?);
        }
    }
    Some(splice.finish())
}

struct Table<'a> {
    mended: &'a Mended<'a>,
    /// What parts the cells; a space stands for any run of blanks.
    parting: char,
    headings: Vec<&'a str>,
    rows: Vec<&'a str>,
}

impl<'a> Table<'a> {
    fn of(mended: &'a Mended) -> Option<Self> {
        let (text, first) = (mended.text, mended.old.moves().first()?);
        let sample = &text[line_around(text, first.span.start())];
        let parting = ['|', '\t', ';', ','].into_iter().find(|&sign| split(sample, sign).len() > 1).unwrap_or(' ');
        let is_content = |line: &&str| line.contains(char::is_alphanumeric) && !line.trim_start().starts_with('#');
        let mut lines = text
            .lines()
            .filter(is_content)
            .skip_while(|line| !split(line, parting).iter().any(|cell| is_heading_of(cell, &first.label, mended.old)));
        let headings = split(lines.next()?, parting);
        Some(Self { mended, parting, headings, rows: lines.collect() })
    }

    /// The row of a state, and the place of its name there.
    fn row(&self, state: StateId) -> Option<(&'a str, Span)> {
        self.rows.iter().find_map(|row| {
            let name = word_places(row, self.mended.spelt(state)).next()?;
            (!row[..name.start].contains(char::is_alphanumeric)).then(|| (*row, Span::of(&row[name], self.mended.text)))
        })
    }

    /// The cell under a heading. Columns are counted from the right, since the corner may be blank.
    fn cell(&self, row: &'a str, is_heading: impl Fn(&str) -> bool) -> Option<&'a str> {
        let column = self.headings.iter().rev().position(|heading| is_heading(heading))?;
        split(row, self.parting).into_iter().nth_back(column)
    }

    fn place(&self, part: &str) -> Range<usize> {
        Span::of(part, self.mended.text).range()
    }

    fn mark_start(&self, state: StateId, splice: &mut Splice) -> Option<()> {
        let (row, name) = self.row(state)?;
        let mark = START_MARKS.into_iter().find(|mark| self.rows.iter().any(|row| row.contains(mark))).unwrap_or("->");
        if self.mended.new.state(state).start {
            let starred = self.mended.text[..name.start()].ends_with('*');
            splice.insert(name.start() - usize::from(starred), mark);
        } else if let Some((_, old)) = row.match_indices(mark).next() {
            splice.replace(self.place(old), "");
        }
        Some(())
    }

    fn mark_accepting(&self, state: StateId, splice: &mut Splice) -> Option<()> {
        let ((row, name), accepting) = (self.row(state)?, self.mended.new.state(state).accepting);
        match self.cell(row, |heading| heading == ACCEPT_HEADING) {
            Some(cell) => splice.replace(self.place(cell), u8::from(accepting).to_string()),
            None if accepting => splice.insert(name.start(), "*"),
            None => splice.replace(self.place(row.matches('*').next()?), ""),
        }
        Some(())
    }

    fn rewrite_cell(&self, state: StateId, label: &Word, splice: &mut Splice) -> Option<()> {
        let old = self.mended.old;
        let cell = match old.moves().iter().find(|arrow| arrow.from == state && arrow.label == *label) {
            Some(arrow) => {
                let row = &self.mended.text[line_around(self.mended.text, arrow.span.start())];
                split(row, self.parting).into_iter().find(|cell| self.place(cell).contains(&arrow.span.start()))?
            }
            None => self.cell(self.row(state)?.0, |heading| is_heading_of(heading, label, old))?,
        };
        splice.replace(self.place(cell), self.targets(state, label, cell));
        Some(())
    }

    /// What a cell is to hold, in the manner of what it `held`.
    fn targets(&self, state: StateId, label: &Word, held: &str) -> String {
        let moves = self.mended.new.moves().iter().filter(|arrow| arrow.from == state && arrow.label == *label);
        let names: Vec<&str> = moves.map(|arrow| self.mended.spelt(arrow.to)).collect();
        let list = names.join(if held.contains(", ") { ", " } else { "," });
        let was_set = held.starts_with(['{', '"']) && !self.mended.old.ids().any(|id| self.mended.spelt(id) == held);
        match names.len() {
            0 => {
                let is_used = |sign: &&str| self.rows.iter().any(|row| split(row, self.parting).contains(sign));
                NO_MOVE.into_iter().find(is_used).unwrap_or("-").to_owned()
            }
            1 if !was_set => list,
            2.. if self.parting == ',' => format!("\"{{{list}}}\""),
            _ => format!("{{{list}}}"),
        }
    }

    fn new_row(&self, state: StateId) -> Option<String> {
        let (marks, model) = (self.mended.new.state(state), *self.rows.last()?);
        let has_column = self.headings.contains(&ACCEPT_HEADING);
        let start = if marks.start { "->" } else { "" };
        let mut cells =
            vec![[start, if marks.accepting && !has_column { "*" } else { "" }, self.mended.spelt(state)].concat()];
        for heading in self.headings.iter().filter(|heading| !heading.is_empty()) {
            match read_word(heading, self.mended.old.alphabet()) {
                Ok(label) => cells.push(self.targets(state, &label, "")),
                Err(_) if *heading == ACCEPT_HEADING => cells.push(u8::from(marks.accepting).to_string()),
                Err(_) => {}
            }
        }
        Some(match self.parting {
            '|' if model.trim_start().starts_with('|') => format!("| {} |", cells.join(" | ")),
            '|' => cells.join(" | "),
            parting => cells.join(&parting.to_string()),
        })
    }
}

fn is_heading_of(heading: &str, label: &Word, machine: &Machine) -> bool {
    !heading.is_empty() && read_word(heading, machine.alphabet()).is_ok_and(|word| word == *label)
}

/// The trimmed cells of a line. What stands in braces or quotes is not parted.
fn split(line: &str, parting: char) -> Vec<&str> {
    let (mut depth, mut quoted) = (0usize, false);
    let parts = |sign: char| {
        quoted ^= sign == '"';
        depth = (depth + usize::from(matches!(sign, '{' | '['))).saturating_sub(usize::from(matches!(sign, '}' | ']')));
        depth == 0 && !quoted && sign == parting
    };
    line.split(parts).map(str::trim).filter(|cell| parting != ' ' || !cell.is_empty()).collect()
}
