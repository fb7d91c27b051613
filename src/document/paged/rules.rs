//! Straight lines and frames.

use kurbo::Rect;

use super::runs::Run;
use crate::budget::{Budget, Exhausted};
use crate::figure::{Shape, is_box, is_ellipse};

/// A filled rectangle that is no thicker than this is a rule.
const THICKEST: f64 = 2.5;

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
            // Ghostscript paints TeX's rules as images.
            if let Some(&Shape::Image(area)) =
                slot.take_if(|shape| matches!(shape, Shape::Image(area) if area.size().min_side() <= THICKEST))
            {
                rules.add(area);
            }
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
        rules.join_pieces();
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

    /// A browser draws the rule between two rows cell by cell.
    fn join_pieces(&mut self) {
        let height = |rule: &Rect| (4.0 * rule.y0).round();
        self.across.sort_by(|a, b| height(a).total_cmp(&height(b)).then(a.x0.total_cmp(&b.x0)));
        self.across.dedup_by(|next, kept| {
            let goes_on = height(next) == height(kept) && next.x0 < kept.x1 + 0.3;
            kept.x1 = if goes_on { kept.x1.max(next.x1) } else { kept.x1 };
            goes_on
        });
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

    /// The level rules, each with whether it meets an upright one as the side of a frame or a table does.
    pub fn across(&self) -> impl Iterator<Item = (Rect, bool)> {
        let is_side = |rule: Rect| self.down.iter().any(|upright| upright.inflate(1.0, 1.0).overlaps(rule));
        self.across.iter().map(move |&rule| (rule, is_side(rule)))
    }
}
