//! The order in which a page is read.
//!
//! It is that of painting, which follows columns and boxes that stand side by side. But a program may paint floating
//! pictures and notes last, so whatever stands above something that came before it is moved up.

use super::Item;
use crate::budget::{Budget, Exhausted};

pub(super) fn for_reading(painted: Vec<Item>, budget: &mut Budget) -> Result<Vec<Item>, Exhausted> {
    budget.spend(4 * painted.len() * painted.len())?;
    let mut items: Vec<Item> = Vec::new();
    // Where the last column begins: among the items, and on the page.
    let mut column = (0, f64::INFINITY);
    for item in painted {
        let own = item.bounds;
        let is_below = |other: &Item| other.bounds.y0 >= own.y1 - 1.0;
        let is_left = |other: &Item| other.bounds.x1 <= own.x0;
        let has_neighbour =
            items.iter().any(|other| is_left(other) && !is_below(other) && other.bounds.y1 > own.y0 - 12.0);
        let first = if own.x1 > column.1 { column.0 } else { 0 };
        let place = items[first..].iter().position(is_below).map(|at| first + at).filter(|&at| {
            // The label of an item may stand at the foot of its drawing.
            let is_own_label = at + 1 == items.len() && is_left(&items[at]) && items[at].bounds.y0 < own.y1 + 45.0;
            !is_own_label
        });
        match place {
            Some(at) if item.line().is_some() && has_neighbour && is_left(&items[at]) => {
                column = (items.len(), own.x0);
                items.push(item);
            }
            Some(at) => {
                column.0 += usize::from(at < column.0);
                items.insert(at, item);
            }
            None => items.push(item),
        }
    }
    Ok(items)
}
