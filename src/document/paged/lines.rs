//! Runs to printed lines.

use std::cell::Cell;
use std::collections::BTreeSet;

use super::letters::{Letter, UNKNOWN};
use super::runs::Run;
use super::spelling::spelt;
use crate::budget::{Budget, Exhausted};
use crate::figure::gap;

/// One printed line, once it is spelt.
pub(super) struct Line {
    /// Tabs stand between the cells of a row.
    pub text: String,
    pub baseline: f64,
    /// The size of most of its letters.
    pub em: f64,
    /// How thick its letters are: the first few, and all.
    pub weights: [f32; 2],
    /// The width of its first word.
    pub first_word: f64,
    pub is_boxed: bool,
    pub has_struck_text: bool,
    pub has_likely_sign: bool,
}

/// Runs that are painted in turn are one line however far apart they are. Others are only if they are close, since
/// they may stand in different columns.
pub(super) fn gather(runs: Vec<Option<Run>>, budget: &mut Budget) -> Result<Vec<Run>, Exhausted> {
    let mut lines: Vec<Vec<Run>> = Vec::new();
    for run in runs.into_iter().flatten() {
        budget.spend(20 * lines.len() + 20 * lines.last().map_or(0, Vec::len))?;
        let compared = Cell::new(0);
        let joins = |(at, line): (usize, &Vec<Run>)| {
            let (first, last) = (&line[0], &line[line.len() - 1]);
            let (em, gap) = (first.base.em, (run.extent.x0 - last.extent.x1).max(first.extent.x0 - run.extent.x1));
            let is_next = at + 1 == lines.len() && run.extent.x0 > last.extent.x1 - 0.5 * em;
            let is_script = is_next && gap < 0.3 * em && (run.base.baseline - first.base.baseline).abs() < 0.6 * em;
            let is_free = || {
                let overlaps = |own: &&Run| own.extent.x0 < run.extent.x1 && run.extent.x0 < own.extent.x1;
                line.iter().filter(overlaps).all(|own| {
                    compared.update(|count| count + own.letters.len() * run.letters.len());
                    own.leaves_room_for(&run, em)
                })
            };
            // The row of a table does not join the label that stands beside the middle of the table.
            let is_in_block = || {
                let above = lines.last().filter(|_| at + 1 < lines.len()).map(|above| above[0].extent);
                above.is_some_and(|above| {
                    above.x0 > last.extent.x1 && (0.0..2.0 * em).contains(&(run.extent.y0 - above.y1))
                })
            };
            let is_level = first.is_level_with(&run.base) || last.is_level_with(&run.base);
            is_script || is_level && (is_next || gap < 2.0 * em && is_free() && !is_in_block())
        };
        let own_line = lines.iter().enumerate().rposition(joins);
        budget.spend(4 * compared.get())?;
        match own_line {
            Some(at) => {
                let place = lines[at].partition_point(|own| own.extent.x0 <= run.extent.x0);
                lines[at].insert(place, run);
            }
            None => lines.push(vec![run]),
        }
    }
    Ok(lines.into_iter().filter_map(|line| line.into_iter().reduce(joined)).map(settled).map(with_bars).collect())
}

/// A few signs that are stacked within a line, such as the limits of a sum, are a part of it that cannot be read.
pub(super) fn take_in_stacks(lines: &mut Vec<Run>, budget: &mut Budget) -> Result<(), Exhausted> {
    for at in (0..lines.len()).rev() {
        budget.spend(8 * lines.len())?;
        let (stack, area) = (&lines[at], lines[at].extent);
        let holds = |line: &Run| {
            let (em, count) = (line.base.em, stack.letters.len());
            let is_small = stack.base.em < 0.75 * em && count <= 8 && gap(area, line.extent) < 0.35 * em;
            let is_squeezed = count <= 2 && (stack.base.baseline - line.base.baseline).abs() < 0.8 * em;
            line.letters.len() > count
                && (line.extent.x0..line.extent.x1).contains(&area.center().x)
                && (is_small || is_squeezed)
        };
        if let Some(host) = lines.iter().position(holds) {
            lines[host].insert(UNKNOWN, area);
            lines.remove(at);
        }
    }
    Ok(())
}

/// In TeX's usual font for text, `|` prints as a long dash. After the last word of a line, it is taken for one.
fn with_bars(mut line: Run) -> Run {
    if line.letters.iter().all(|letter| letter.sign != '—') {
        return line;
    }
    let is_word = |run: &[Letter]| run.iter().map(|letter| letter.sign).collect::<BTreeSet<_>>().len() > 2;
    let is_in_word =
        |a: &Letter, b: &Letter| a.sign.is_lowercase() && b.sign.is_lowercase() && b.left - a.right < 0.1 * a.em;
    let count: usize = line.letters.chunk_by(is_in_word).rev().take_while(|run| !is_word(run)).map(<[_]>::len).sum();
    let start = line.letters.len() - count;
    let notation = &mut line.letters[start..];
    if notation.iter().any(|letter| "*∗→".contains(letter.sign)) {
        for dash in notation[..count - 1].iter_mut().skip(1).filter(|letter| letter.sign == '—') {
            (dash.sign, dash.is_likely) = ('|', true);
        }
    }
    line
}

/// A browser paints what is raised or lowered after the rest of its line, into the gaps that it has left.
fn joined(mut line: Run, next: Run) -> Run {
    (line.extent, line.painted) = (line.extent.union(next.extent), line.painted.min(next.painted));
    for word in next.letters.chunk_by(|a, b| b.left - a.right < 0.2 * a.em) {
        let place = line.letters.iter().rposition(|letter| letter.middle() < word[0].left).map_or(0, |at| at + 1);
        line.letters.splice(place..place, word.iter().copied());
    }
    line
}

/// Takes for the base a letter that is like most of the large ones.
fn settled(mut line: Run) -> Run {
    let largest = line.letters.iter().map(|letter| letter.em).fold(0.0, f64::max);
    let mut large: Vec<Letter> = line.letters.iter().copied().filter(|letter| letter.em > 0.85 * largest).collect();
    large.sort_by(|a, b| a.baseline.total_cmp(&b.baseline).then(a.em.total_cmp(&b.em)));
    line.base = large.get(large.len() / 2).copied().unwrap_or(line.base);
    line
}

impl Line {
    /// `cuts` are the places at which one cell ends and the next begins, from left to right.
    pub fn new(run: &Run, cuts: &[f64], is_boxed: bool) -> Self {
        let mut cells = vec![Vec::new(); cuts.len() + 1];
        for letter in &run.letters {
            cells[cuts.partition_point(|&cut| cut < letter.middle())].push(*letter);
        }
        let weight = |most: usize| {
            let letters = run.letters.iter().filter(|letter| letter.sign.is_alphanumeric()).take(most);
            let (count, sum) = letters.fold((0.0, 0.0), |(count, sum), letter| (count + 1.0, sum + letter.weight));
            sum / f32::max(count, 1.0)
        };
        let first_word = run.letters.chunk_by(|a, b| b.left - a.right < 0.2 * a.em).next().unwrap_or_default();
        Self {
            text: cells.iter().map(|cell| spelt(cell, &run.base)).collect::<Vec<_>>().join("\t"),
            baseline: run.base.baseline,
            em: run.base.em,
            weights: [weight(first_word.len().min(6)), weight(usize::MAX)],
            first_word: first_word.last().map_or(0.0, |last| last.right - run.extent.x0),
            is_boxed,
            has_struck_text: run.letters.iter().any(|letter| letter.is_struck),
            has_likely_sign: run.has_likely_sign(),
        }
    }

    pub fn is_row(&self) -> bool {
        self.text.contains('\t')
    }
}
