//! Which runs make one printed line.
//!
//! TeX paints a line from left to right. A browser paints the plain text of a page first and its formulas later, and
//! leaves gaps in a formula for what is raised or lowered. So the order of painting helps, but places decide.

use super::letters::{Letter, UNKNOWN};
use super::runs::Run;
use crate::budget::{Budget, Exhausted};
use crate::figure::gap;

/// The runs of one line so far, from left to right. Never empty.
struct Gathered(Vec<Run>);

impl Gathered {
    fn first(&self) -> &Run {
        &self.0[0]
    }

    fn right(&self) -> f64 {
        self.0.iter().map(|run| run.extent.x1).fold(f64::NEG_INFINITY, f64::max)
    }

    /// In ems. It is negative for a run within the line.
    fn distance_to(&self, run: &Run) -> f64 {
        (run.extent.x0 - self.right()).max(self.first().extent.x0 - run.extent.x1) / self.first().base.em
    }

    fn is_level_with(&self, run: &Run) -> bool {
        self.first().is_level_with(&run.base) || self.0[self.0.len() - 1].is_level_with(&run.base)
    }

    /// Whether a run stands on none of its letters. What is raised may stand over what is lowered.
    fn has_room_for(&self, run: &Run, budget: &mut Budget) -> Result<bool, Exhausted> {
        let em = self.first().base.em;
        for own in self.0.iter().filter(|own| own.extent.x0 < run.extent.x1 && run.extent.x0 < own.extent.x1) {
            budget.spend(4 * own.letters.len() * run.letters.len())?;
            let covers =
                |letter: &Letter| run.letters.iter().any(|other| (letter.left..letter.right).contains(&other.middle()));
            if own.letters.iter().any(|letter| letter.em > 0.9 * em && covers(letter)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether a run that is painted straight after it goes on with it, however far to the right.
    fn goes_on_with(&self, run: &Run) -> bool {
        let (base, distance) = (&self.first().base, self.distance_to(run));
        let is_script = distance < 0.3 && (run.base.baseline - base.baseline).abs() < 0.6 * base.em;
        run.extent.x0 > self.right() - 0.5 * base.em && (is_script || self.is_level_with(run))
    }

    /// Whether a run is the exponent of one of its brackets, which may be so tall that the two are not level.
    fn has_bracket_under(&self, run: &Run) -> bool {
        let bears = |letter: &Letter| {
            ")]}".contains(letter.sign)
                && run.base.em < 0.9 * letter.em
                && (run.extent.x0 - letter.right).abs() < 0.15 * letter.em
                && (0.0..1.6 * letter.em).contains(&(letter.baseline - run.base.baseline))
        };
        self.0.iter().flat_map(|own| &own.letters).any(bears)
    }

    fn add(&mut self, run: Run) {
        self.0.insert(self.0.partition_point(|own| own.extent.x0 <= run.extent.x0), run);
    }
}

pub(super) fn lines(runs: Vec<Option<Run>>, budget: &mut Budget) -> Result<Vec<Run>, Exhausted> {
    let mut lines: Vec<Gathered> = Vec::new();
    for (count, run) in runs.into_iter().flatten().enumerate() {
        budget.spend(20 * count)?;
        match own_line(&lines, &run, budget)? {
            Some(at) => lines[at].add(run),
            None => lines.push(Gathered(vec![run])),
        }
    }
    // Two parts of a line may have grown towards each other.
    for later in (1..lines.len()).rev() {
        budget.spend(20 * lines[..later].iter().map(|line| line.0.len()).sum::<usize>() * lines[later].0.len())?;
        let touches = |line: &Gathered, run: &Run| line.is_level_with(run) && line.distance_to(run) < 0.6;
        let earlier = (0..later).rfind(|&at| lines[later].0.iter().any(|run| touches(&lines[at], run)));
        if let Some(at) = earlier
            && lines[later].0.iter().try_fold(true, |fits, run| Ok(fits && lines[at].has_room_for(run, budget)?))?
        {
            lines.remove(later).0.into_iter().for_each(|run| lines[at].add(run));
        }
    }
    Ok(lines.into_iter().filter_map(|line| line.0.into_iter().reduce(joined)).map(settled).collect())
}

/// A run that is not painted in turn has to be close to its line, since the page may have columns.
fn own_line(lines: &[Gathered], run: &Run, budget: &mut Budget) -> Result<Option<usize>, Exhausted> {
    let Some(latest) = lines.last() else { return Ok(None) };
    if latest.goes_on_with(run) {
        return Ok(Some(lines.len() - 1));
    }
    for (at, line) in lines.iter().enumerate().rev().filter(|(_, line)| line.is_level_with(run)) {
        // The row of a table does not join the label that stands beside the middle of the table.
        let (above, em) = (latest.first().extent, line.first().base.em);
        let is_in_block = above.x0 > line.right() && (0.0..2.0 * em).contains(&(run.extent.y0 - above.y1));
        if line.distance_to(run) < 2.0 && !is_in_block && line.has_room_for(run, budget)? {
            return Ok(Some(at));
        }
    }
    let is_near = |line: &Gathered| (line.first().base.baseline - run.base.baseline).abs() < 3.0 * run.base.em;
    Ok(lines.iter().rposition(|line| is_near(line) && line.has_bracket_under(run)))
}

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
                && (line.extent.x0..line.extent.x1 + 0.5 * em).contains(&area.center().x)
                && (is_small || is_squeezed)
        };
        if let Some(host) = lines.iter().position(holds) {
            lines[host].insert(UNKNOWN, area);
            lines.remove(at);
        }
    }
    Ok(())
}
