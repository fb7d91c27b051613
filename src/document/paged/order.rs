//! The order in which a page is read.
//!
//! It is that of painting, which follows columns and boxes that stand side by side. But a program may paint floating
//! pictures, notes and formulas last, so whatever stands above something that came before it is moved up.

use kurbo::Point;

use super::{Content, Item};
use crate::budget::{Budget, Exhausted};
use crate::figure::gap;

/// A drawing may have a blank border, and a table an empty corner, of so many points.
const LABEL_REACH: f64 = 60.0;

const WIDEST_LABEL: f64 = 25.0;

/// Pictures with nothing between them become one.
pub(super) fn for_reading(painted: Vec<Item>, budget: &mut Budget) -> Result<Vec<Item>, Exhausted> {
    budget.spend(4 * painted.len() * painted.len())?;
    let mut items: Vec<Item> = Vec::new();
    // Where the last column begins: among the items, and on the page.
    let mut column = (0, Point::new(f64::INFINITY, 0.0));
    let bottoms = bottoms_of_blocks(&painted);
    for (item, bottom) in painted.into_iter().zip(bottoms) {
        let own = item.bounds;
        let is_below = |other: &Item| other.bounds.y0 >= own.y1 - 1.0;
        let is_left = |other: &Item| other.bounds.x1 <= own.x0;
        let is_neighbour = |other: &Item| is_left(other) && !is_below(other) && other.bounds.y1 > own.y0 - 12.0;
        // The label of an item may stand at the foot of its drawing, or half way down its table.
        let is_own_label = |at: usize| {
            let label = items[at].bounds;
            let is_near = match item.line() {
                Some(_) => own.x0 - label.x1 < LABEL_REACH && label.y0 < bottom,
                None => gap(label, own) < LABEL_REACH,
            };
            at + 1 == items.len() && is_near
        };
        // The numbers of a list are no column beside its formulas.
        let begins_column = |at: usize| {
            let is_more_than_label = |other: &Item| is_left(other) && other.bounds.width() > WIDEST_LABEL;
            item.line().is_some()
                && items.iter().any(is_neighbour)
                && items[at..].iter().all(is_left)
                && (items.iter().any(is_more_than_label) || own.x0 - items[at].bounds.x1 > 4.0 * LABEL_REACH)
        };
        let first = if own.x1 > column.1.x && own.y1 > column.1.y { column.0 } else { 0 };
        match items[first..].iter().position(is_below).map(|at| first + at) {
            Some(at) if is_left(&items[at]) && (is_own_label(at) || begins_column(at)) => {
                column = (items.len(), Point::new(items[at].bounds.x1, own.y0));
                items.push(item);
            }
            Some(at) => {
                column.0 += usize::from(at < column.0);
                items.insert(at, item);
            }
            None => items.push(item),
        }
    }
    items.dedup_by(|next, kept| {
        let are_pictures = matches!((&next.content, &kept.content), (Content::Picture, Content::Picture));
        kept.bounds = if are_pictures { kept.bounds.union(next.bounds) } else { kept.bounds };
        are_pictures
    });
    Ok(items)
}

/// For each item, how far down the lines reach that are painted next, each close under the one before.
fn bottoms_of_blocks(painted: &[Item]) -> Vec<f64> {
    let goes_on = |above: &Item, below: &Item| {
        above
            .line()
            .zip(below.line())
            .is_some_and(|(above, below)| (0.0..2.5 * above.em).contains(&(below.baseline - above.baseline)))
    };
    painted.chunk_by(goes_on).flat_map(|block| block.iter().map(|_| block[block.len() - 1].bounds.y1)).collect()
}
