//! What a level rule does to the letters along it: it strikes them out, underlines them, or changes their meaning.

use kurbo::Rect;

use super::letters::{Letter, UNKNOWN};
use super::rules::Rules;
use super::runs::{Run, WIDE};
use crate::budget::{Budget, Exhausted};

/// How far the end of a snug bar may be from that of its letters, in points.
const OVERHANG: f64 = 2.4;

/// In ems: how far a snug bar may be from its letters.
const CLOSE: f64 = 0.4;

/// In ems: how far any bar may be above its letters, how far it may reach beyond them, and how long it may then be.
const HIGHEST: f64 = 1.3;
const WIDEST_MARGIN: f64 = 2.5;
const LONGEST: f64 = 20.0;

/// How a rule lies to the letters of one line.
struct Fit {
    line: usize,
    /// In ems.
    distance: f64,
    /// How far it reaches beyond them on the left and on the right.
    margins: [f64; 2],
}

impl Fit {
    fn new(at: usize, line: &Run, rule: Rect) -> Option<Self> {
        let letters = line.letters.iter().filter(|letter| is_along(letter, rule));
        let (left, right) =
            letters.map(|letter| (letter.left, letter.right)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
        let distance = (line.extent.y0 - rule.y0).max(rule.y0 - line.extent.y1) / line.base.em;
        Some(Self { line: at, distance, margins: [left - rule.x0, rule.x1 - right] })
    }

    fn misfit(&self) -> f64 {
        self.margins[0].abs().max(self.margins[1].abs())
    }

    fn is_snug(&self) -> bool {
        self.distance < CLOSE && self.misfit() < OVERHANG
    }
}

/// Marks the letters that are struck out or have a bar over them, and adds the underscores that TeX draws as rules.
pub(super) fn mark(rules: &Rules, lines: &mut [Run], budget: &mut Budget) -> Result<(), Exhausted> {
    for (rule, is_side) in rules.across() {
        budget.spend(4 * lines.len() + rules.count())?;
        let (mut above, mut below) = (Vec::new(), Vec::new());
        for (at, line) in lines.iter_mut().enumerate() {
            if !line.extent.inflate(3.0, HIGHEST * line.base.em).overlaps(rule) {
                continue;
            }
            budget.spend(8 * line.letters.len())?;
            match (line.base.baseline - rule.y0) / line.base.em {
                0.12..0.42 if !is_between_letters(line, rule) => {
                    along(line, rule).for_each(|letter| letter.is_struck = true)
                }
                -0.1..0.12 if rule.width() < 0.7 * line.base.em && along(line, rule).next().is_none() => {
                    line.insert('_', rule)
                }
                ..=0.0 => above.extend(Fit::new(at, line, rule)),
                _ => below.extend(Fit::new(at, line, rule)),
            }
        }
        let nearest = |fits: Vec<Fit>| fits.into_iter().min_by(|a, b| a.distance.total_cmp(&b.distance));
        let Some(below) = nearest(below) else { continue };
        let (above, line) = (nearest(above).filter(|above| above.distance < CLOSE), &mut lines[below.line]);
        let is_bar = match above {
            Some(above) if is_denominator(line, &below, &above, rule) => !is_side,
            // Between two lines, it belongs to the one whose letters it fits better.
            Some(above) => below.is_snug() && below.misfit() < above.misfit(),
            None => below.is_snug() || !is_side && is_loose_bar(line, &below, rule),
        };
        along(line, rule).filter(|_| is_bar).for_each(|letter| letter.sign = UNKNOWN);
    }
    Ok(())
}

fn is_along(letter: &Letter, rule: Rect) -> bool {
    (rule.x0..rule.x1).contains(&letter.middle())
}

fn along(line: &mut Run, rule: Rect) -> impl Iterator<Item = &mut Letter> {
    line.letters.iter_mut().filter(move |letter| is_along(letter, rule))
}

/// Whether a rule is the bar of a fraction within a line.
fn is_between_letters(line: &mut Run, rule: Rect) -> bool {
    along(line, rule).all(|letter| letter.ink.y1 < rule.y0 || letter.ink.y0 > rule.y0)
}

/// Whether all of a line is centred under a rule, as the line above it is over the rule.
fn is_denominator(line: &Run, below: &Fit, above: &Fit, rule: Rect) -> bool {
    let is_centred = |fit: &Fit| (fit.margins[0] - fit.margins[1]).abs() < 1.5;
    line.letters.iter().all(|letter| is_along(letter, rule))
        && below.misfit().min(above.misfit()) < OVERHANG
        && below.distance < CLOSE
        && is_centred(below)
        && is_centred(above)
}

/// Whether a rule is a bar with space under it, and neither a divider of the page nor the top of some columns.
fn is_loose_bar(line: &mut Run, fit: &Fit, rule: Rect) -> bool {
    let (em, letters) = (line.base.em, along(line, rule).collect::<Vec<_>>());
    let has_columns = letters.windows(2).any(|pair| pair[1].left - pair[0].right >= WIDE * em);
    fit.misfit() < WIDEST_MARGIN * em && rule.width() < LONGEST * em && !has_columns
}
