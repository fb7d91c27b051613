//! Images, and paths that are neither automata nor rules. Only a person can read them.

use kurbo::Rect;

use super::letters::UNKNOWN;
use super::runs::Run;
use super::{Content, Item};
use crate::budget::{Budget, Exhausted};
use crate::figure::{Shape, gap, is_ellipse};

/// Shapes that are nearer than this are parts of one picture.
const NEAR: f64 = 14.0;

/// The longest text that is taken for a part of the picture that it stands in.
const LONGEST_LABEL: usize = 12;

pub(super) struct Patch {
    bounds: Rect,
    first: usize,
    last: usize,
    has_ring: bool,
}

/// The shapes in groups. Short texts that are painted along with a group are taken out of the runs.
pub(super) fn patches(
    shapes: &[Option<&Shape>],
    runs: &mut [Option<Run>],
    budget: &mut Budget,
) -> Result<Vec<Patch>, Exhausted> {
    let mut patches: Vec<Patch> = Vec::new();
    for (at, shape) in shapes.iter().enumerate() {
        let Some(shape) = shape.filter(|shape| shape.text().is_none()) else { continue };
        budget.spend(8 * patches.len())?;
        let mut patch =
            Patch { bounds: shape.bounds(), first: at, last: at, has_ring: shape.path().is_some_and(is_ellipse) };
        // Two images may each be an answer, with only a label between them.
        let near = if shape.path().is_some() { NEAR.min(3.0 * patch.bounds.size().max_side()) } else { 1.0 };
        for other in patches.extract_if(.., |other| gap(other.bounds, shape.bounds()) < near) {
            (patch.bounds, patch.first) = (patch.bounds.union(other.bounds), patch.first.min(other.first));
            patch.has_ring |= other.has_ring;
        }
        patches.push(patch);
    }
    for patch in patches.iter_mut().filter(|patch| patch.bounds.size().min_side() > NEAR) {
        let (area, order, has_ring) = (patch.bounds.inflate(NEAR, NEAR), patch.first..patch.last, patch.has_ring);
        // Word paints the labels of an automaton after all its shapes.
        let is_symbol =
            |run: &Run| run.letters.len() < 4 && run.letters.last().is_some_and(|last| last.sign.is_alphanumeric());
        let is_label = |run: &mut Run| {
            (order.contains(&run.painted) && run.letters.len() <= LONGEST_LABEL || has_ring && is_symbol(run))
                && area.contains(run.bounds().center())
        };
        budget.spend(4 * runs.len())?;
        for label in runs.iter_mut().filter_map(|run| run.take_if(&is_label)) {
            patch.bounds = patch.bounds.union(label.bounds());
        }
    }
    Ok(patches)
}

/// A patch that is no higher than a line and stands in one may be a sign, so no answer is read across it.
pub(super) fn pictures(patches: Vec<Patch>, lines: &mut [Run], budget: &mut Budget) -> Result<Vec<Item>, Exhausted> {
    let mut pictures = Vec::new();
    for Patch { bounds, first, .. } in patches {
        budget.spend(8 * lines.len())?;
        let holds = |line: &&mut Run| {
            let em = line.base.em;
            line.extent.inflate(3.0 * em, 0.6 * em).contains_rect(bounds)
        };
        let is_speck = bounds.size().max_side() < 6.5;
        match lines.iter_mut().find(holds) {
            Some(line) if is_speck && bounds.x1 < line.extent.x0 => line.insert('•', bounds),
            Some(line) => line.insert(UNKNOWN, bounds),
            None if is_speck || bounds.size().min_side() < 2.0 => {}
            None => pictures.push(Item { bounds, painted: first, content: Content::Picture }),
        }
    }
    Ok(pictures)
}
