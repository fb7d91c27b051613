//! What is painted but cannot be seen is no part of the work: white text, and whatever is painted over.

use kurbo::Rect;

use crate::budget::{Budget, Exhausted};
use crate::pdf::Mark;

pub(super) fn visible<'m>(marks: &'m [Mark], budget: &mut Budget) -> Result<Vec<&'m Mark>, Exhausted> {
    let covers: Vec<(usize, Rect)> =
        marks.iter().enumerate().filter_map(|(at, mark)| Some((at, cover(mark)?))).collect();
    let mut seen: Vec<&Mark> = Vec::with_capacity(marks.len());
    for (at, mark) in marks.iter().enumerate() {
        let (area, later) = (middle(mark), &covers[covers.partition_point(|&(cover, _)| cover <= at)..]);
        budget.spend(later.len())?;
        // A picture may be a clear sheet with a few strokes on it, so it is kept whatever lies over it.
        if !matches!(mark, Mark::Image(_)) && later.iter().any(|(_, cover)| cover.contains_rect(area)) {
            continue;
        }
        if matches!(mark, Mark::Glyph(glyph) if glyph.colour.is_blank()) {
            budget.spend(seen.len())?;
            if !seen.iter().any(|below| is_backdrop(below, area)) {
                continue;
            }
        }
        seen.push(mark);
    }
    Ok(seen)
}

/// The area that a mark hides.
fn cover(mark: &Mark) -> Option<Rect> {
    let area = match mark {
        Mark::Image(area) => *area,
        Mark::Path(path) if path.points().len() <= 6 && path.is_upright() && path.fill?.is_opaque() => path.bounds(),
        _ => return None,
    };
    (area.size().min_side() > 3.0).then_some(area)
}

/// The part of a mark without which it cannot be made out.
fn middle(mark: &Mark) -> Rect {
    match mark {
        Mark::Glyph(glyph) => {
            glyph.ink.inflate(-glyph.ink.width() / 4.0, -glyph.ink.height() / 4.0) + glyph.origin.to_vec2()
        }
        Mark::Path(path) => path.bounds().inflate(0.5, 0.5),
        Mark::Image(area) => *area,
    }
}

fn is_backdrop(mark: &Mark, area: Rect) -> bool {
    match mark {
        Mark::Glyph(_) => false,
        Mark::Path(path) => path.fill.is_some_and(|fill| !fill.is_blank()) && path.bounds().contains_rect(area),
        Mark::Image(bounds) => bounds.contains_rect(area),
    }
}
