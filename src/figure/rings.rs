//! States: circles, ellipses and boxes, single or double, and the names in them.

use kurbo::{Point, Rect, Vec2};

use super::arrows::End;
use super::{Path, Scene, Shape, Stroke, gap};
use crate::budget::{Budget, Exhausted};

/// How far a ring may be from an ellipse, as a share of its radius.
const ROUNDNESS: f64 = 0.04;

/// Anything narrower is a dot.
const LEAST_WIDTH: f64 = 5.5;

pub(super) struct Ring {
    /// Of its outermost line.
    pub bounds: Rect,
    /// Its paths, in order.
    pub shapes: Vec<usize>,
    pub is_double: bool,
    is_box: bool,
    /// Whether the same line is drawn twice, as for two states in one place.
    pub is_repeated: bool,
    pub name: Vec<usize>,
}

pub fn is_ellipse(path: &Path) -> bool {
    let on_rim = |point: Point| (radii_from_centre(path.bounds(), point) - 1.0).abs() <= ROUNDNESS;
    path.is_closed() && path.segments().all(|line| on_rim(line.p0) && on_rim(line.midpoint()))
}

/// 1 on the rim of the ellipse within some bounds, and less inside it.
fn radii_from_centre(bounds: Rect, point: Point) -> f64 {
    let offset = point - bounds.center();
    2.0 * Vec2::new(offset.x / bounds.width(), offset.y / bounds.height()).length()
}

/// Whether a path is a rectangle, perhaps with round corners.
pub fn is_box(path: &Path) -> bool {
    let (bounds, corner) = (path.bounds(), (0.2 * path.bounds().size().min_side()).min(6.0));
    let inner = bounds.inflate(-corner, -corner);
    path.is_closed() && !is_ellipse(path) && path.segments().all(|side| !inner.contains(side.midpoint()))
}

fn is_ring(path: &Path) -> bool {
    let width = path.bounds().size().min_side();
    let is_dot = width < LEAST_WIDTH || width < 2.0 * LEAST_WIDTH && path.fill.is_some_and(|fill| fill.is_dark());
    let is_state_sized = (2.0 * LEAST_WIDTH..80.0).contains(&width) && path.bounds().width() < 200.0;
    !is_dot && is_ellipse(path) || is_state_sized && is_box(path)
}

impl Ring {
    /// How far a point is from the rim, inside or outside.
    pub fn distance_to(&self, point: Point) -> f64 {
        if self.is_box {
            let Rect { x0, y0, x1, y1 } = self.bounds;
            let depth = (point.x - x0).min(x1 - point.x).min(point.y - y0).min(y1 - point.y);
            return depth.max(gap(self.bounds, Rect::from_points(point, point)));
        }
        let offset = point - self.bounds.center();
        let (across, down) = (self.bounds.width() / 2.0, self.bounds.height() / 2.0);
        let radii = radii_from_centre(self.bounds, point);
        // Dividing by the slope keeps this true beside the long side of a flat ellipse.
        let slope = Vec2::new(offset.x / (across * across), offset.y / (down * down)).length() / radii;
        if radii < 0.1 { across.min(down) } else { (radii - 1.0).abs() / slope }
    }

    /// How far from the rim an arrow may stop.
    pub fn reach(&self) -> f64 {
        (0.12 * self.bounds.size().min_side()).clamp(3.5, 7.0)
    }

    fn is_concentric(&self, bounds: Rect) -> bool {
        let (own, other) = (self.bounds.height(), bounds.height());
        self.bounds.center().distance(bounds.center()) < 0.06 * own && own.min(other) > 0.55 * own.max(other)
    }

    fn add(&mut self, at: usize, path: &Path, shapes: &[Shape]) {
        for earlier in self.shapes.iter().rev().take(8).filter_map(|&own| shapes[own].path()) {
            let is_same_size = (earlier.bounds().height() - path.bounds().height()).abs() < 0.6;
            match (earlier.stroke, path.stroke) {
                // TikZ draws a double ring as one wide line, with a narrow one of another colour along its middle.
                (Some(Stroke { width, colour }), Some(over)) if is_same_size && earlier.is_stroked() => {
                    self.is_double |= over.width < width && over.colour != colour;
                    self.is_repeated |= over.width == width && over.colour == colour;
                }
                _ => self.is_double |= !is_same_size && earlier.is_stroked() && path.is_stroked(),
            }
        }
        self.bounds = self.bounds.union(path.bounds());
        self.shapes.push(at);
    }
}

impl Scene<'_> {
    pub(super) fn find_rings(&mut self, budget: &mut Budget) -> Result<(), Exhausted> {
        for (at, shape) in self.shapes.iter().enumerate() {
            let Some(path) = shape.path().filter(|path| is_ring(path)) else { continue };
            budget.spend(4 * self.rings.len())?;
            let is_box = !is_ellipse(path);
            match self.rings.iter_mut().rfind(|ring| ring.is_box == is_box && ring.is_concentric(path.bounds())) {
                Some(ring) => ring.add(at, path, self.shapes),
                None if path.is_visible() => self.rings.push(Ring {
                    bounds: path.bounds(),
                    shapes: vec![at],
                    is_double: false,
                    is_box,
                    is_repeated: false,
                    name: Vec::new(),
                }),
                None => continue,
            }
            self.is_used[at] = true;
        }
        Ok(())
    }

    /// A box is a state only if an arrow meets it. Any other is a frame, or the cell of a table.
    pub(super) fn drop_bare_boxes(&mut self) {
        let mut is_kept: Vec<bool> = self.rings.iter().map(|ring| !ring.is_box).collect();
        for ring in self.links.iter().flat_map(|link| [link.tail, link.head]).filter_map(End::ring) {
            is_kept[ring] = true;
        }
        let mut places = Vec::new();
        for (ring, is_kept) in std::mem::take(&mut self.rings).into_iter().zip(is_kept) {
            places.push(self.rings.len());
            match is_kept {
                true => self.rings.push(ring),
                false => ring.shapes.iter().for_each(|&shape| self.is_used[shape] = false),
            }
        }
        for end in self.links.iter_mut().flat_map(|link| [&mut link.tail, &mut link.head]) {
            if let End::Ring(ring) | End::Crowded(ring) = end {
                *ring = places[*ring];
            }
        }
    }

    pub(super) fn name_rings(&mut self, budget: &mut Budget) -> Result<(), Exhausted> {
        for at in 0..self.rings.len() {
            let ring = &self.rings[at];
            let lies_within = |text: &usize, radii: f64| {
                let centre = self.shapes[*text].text().map(|text| text.bounds.center());
                !self.is_used[*text] && centre.is_some_and(|centre| radii_from_centre(ring.bounds, centre) < radii)
            };
            let following = |&path: &usize| self.after(path).take_while(|text| lies_within(text, 1.0));
            let mut name: Vec<usize> = ring.shapes.iter().flat_map(following).collect();
            if name.is_empty() {
                budget.spend(4 * self.shapes.len())?;
                name.extend((0..self.shapes.len()).filter(|text| lies_within(text, 0.4)));
            }
            name.sort_unstable();
            name.dedup();
            name.iter().for_each(|&text| self.is_used[text] = true);
            self.rings[at].shapes.extend(&name);
            // Some programs write the name once for each ring.
            name.dedup_by_key(|text| self.shapes[*text].text().map(|text| &text.text));
            self.rings[at].name = name;
        }
        Ok(())
    }
}
