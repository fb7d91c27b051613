//! Straight lines and frames, and what they do to the text beside them.

use kurbo::Rect;

use super::letters::{Letter, UNKNOWN};
use super::runs::Run;
use crate::budget::{Budget, Exhausted};
use crate::figure::{Shape, is_box, is_ellipse};

/// A filled rectangle that is no thicker than this is a rule.
const THICKEST: f64 = 2.5;

/// How far the end of a bar may be from that of the letters which it is over or under.
const OVERHANG: f64 = 2.4;

/// Each rule is a rectangle of no thickness.
#[derive(Default)]
pub(super) struct Rules {
    across: Vec<Rect>,
    down: Vec<Rect>,
}

impl Rules {
    /// Takes the rules, the frames and the patches of colour behind text out of some shapes.
    pub fn take(shapes: &mut [Option<&Shape>], budget: &mut Budget) -> Result<Self, Exhausted> {
        let texts: Vec<Rect> = shapes.iter().flatten().filter_map(|shape| Some(shape.text()?.bounds)).collect();
        let mut rules = Self::default();
        for slot in shapes {
            let Some(path) = slot.and_then(Shape::path) else { continue };
            let bounds = path.bounds();
            if path.is_upright() && path.is_stroked() {
                path.segments().for_each(|side| rules.add(Rect::from_points(side.p0, side.p1)));
            } else if path.is_upright() {
                rules.add(bounds);
            } else if is_box(path) || is_ellipse(path) {
                budget.spend(texts.len())?;
                let holds_text = texts.iter().any(|text| bounds.overlaps(*text));
                // A ring with a short name in it may be a state whose arrows were not found.
                if !holds_text || is_ellipse(path) && bounds.width() < 2.0 * bounds.height() && bounds.height() > 16.0 {
                    continue;
                }
                let sides = [bounds.x0, bounds.x1].map(|x| Rect::new(x, bounds.y0, x, bounds.y1));
                rules.down.extend(sides.into_iter().filter(|_| path.is_stroked()));
            } else {
                continue;
            }
            *slot = None;
        }
        Ok(rules)
    }

    fn add(&mut self, area: Rect) {
        let middle = area.center();
        if area.height() <= THICKEST && area.width() > area.height().max(1.5) {
            self.across.push(Rect::new(area.x0, middle.y, area.x1, middle.y));
        } else if area.width() <= THICKEST && area.height() > 2.0 * THICKEST {
            self.down.push(Rect::new(middle.x, area.y0, middle.x, area.y1));
        }
    }

    pub fn count(&self) -> usize {
        self.across.len() + self.down.len()
    }

    /// The upright rules at the height of a line, from left to right. Two that are close are one.
    pub fn beside(&self, line: &Run) -> Vec<Rect> {
        let height = line.base.baseline - 0.3 * line.base.em;
        let mut beside: Vec<Rect> =
            self.down.iter().copied().filter(|rule| (rule.y0..rule.y1).contains(&height)).collect();
        beside.sort_by(|a, b| a.x0.total_cmp(&b.x0));
        beside.dedup_by(|next, kept| next.x0 - kept.x0 < 3.5);
        beside
    }

    /// Marks the letters that are struck out or have a bar over them, and adds the underscores that TeX draws as rules.
    pub fn mark(&self, lines: &mut [Run], budget: &mut Budget) -> Result<(), Exhausted> {
        for rule in &self.across {
            budget.spend(4 * lines.len())?;
            let is_near = |line: &&mut Run| line.extent.inflate(3.0, 0.4 * line.base.em).overlaps(*rule);
            let mut bars = Vec::new();
            for line in lines.iter_mut().filter(is_near) {
                budget.spend(8 * line.letters.len())?;
                match (line.base.baseline - rule.y0) / line.base.em {
                    0.12..0.42 if !has_letters_above_and_below(line, *rule) => {
                        under(line, *rule).for_each(|letter| letter.is_struck = true)
                    }
                    -0.1..0.12 if rule.width() < 0.7 * line.base.em && under(line, *rule).next().is_none() => {
                        add_underscore(line, *rule)
                    }
                    rise => bars.extend(misfit(line, *rule).map(|misfit| (misfit, rise > 0.0, line))),
                }
            }
            // Between two lines, it belongs to the one whose letters it fits better.
            if let Some((_, true, line)) = bars.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)) {
                under(line, *rule).for_each(|letter| letter.sign = UNKNOWN);
            }
        }
        Ok(())
    }
}

fn under(line: &mut Run, rule: Rect) -> impl Iterator<Item = &mut Letter> {
    line.letters.iter_mut().filter(move |letter| (rule.x0..rule.x1).contains(&letter.middle()))
}

/// Whether a rule is the bar of a fraction.
fn has_letters_above_and_below(line: &mut Run, rule: Rect) -> bool {
    under(line, rule).all(|letter| letter.ink.y1 < rule.y0 || letter.ink.y0 > rule.y0)
}

/// How far the ends of a rule are from those of the letters along it, unless they are too far for it to be their bar.
fn misfit(line: &mut Run, rule: Rect) -> Option<f64> {
    let (left, right) =
        under(line, rule).map(|letter| (letter.left, letter.right)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
    Some((left - rule.x0).abs().max((right - rule.x1).abs())).filter(|&misfit| misfit < OVERHANG)
}

fn add_underscore(line: &mut Run, rule: Rect) {
    let place = line.letters.iter().position(|letter| letter.middle() > rule.x0).unwrap_or(line.letters.len());
    line.letters.insert(place, Letter { sign: '_', left: rule.x0, right: rule.x1, ink: rule, ..line.base });
}
