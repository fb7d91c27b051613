//! Where everything goes, worked out once for each shape.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use super::geometry::{Frame, along, point};
use super::shape::Shape;
use super::{lattice, route, stress};
use crate::automata::Point;

/// The places of a shape's parts, in the shape's order.
#[derive(Debug)]
pub struct Layout {
    pub centres: Vec<Point>,
    /// The arrows, then the marks of the start states.
    pub curves: Vec<Curve>,
    pub labels: Vec<Point>,
}

/// Control points: two for a line, three for a parabola, four for a loop.
pub type Curve = Vec<Point>;

/// Points along a curve, close enough to stand for it.
pub fn samples(curve: &[Point]) -> impl Iterator<Item = Point> {
    (0..7u8).map(|step| along(curve, f32::from(step) / 6.0))
}

impl Layout {
    /// The least rectangle that holds everything.
    pub fn frame(&self, shape: &Shape) -> Frame {
        let reach = f32::from(shape.radius) + 8.0;
        let states = self.centres.iter().map(|&centre| Frame::around(centre, point(reach, reach)));
        let curves = self.curves.iter().flat_map(|curve| samples(curve)).map(|at| Frame::around(at, point(3.0, 3.0)));
        let labels =
            self.labels.iter().zip(&shape.arrows).map(|(&at, arrow)| Frame::of_label(at, arrow.characters + 1));
        states.chain(curves).chain(labels).reduce(Frame::with).expect("a shape has a state")
    }
}

/// Layouts kept at a time, of a few kilobytes each.
const REMEMBERED: usize = 8_192;

/// The layout of a shape, with its frame.
pub fn of(shape: &Shape) -> Arc<(Layout, Frame)> {
    match own_places(shape) {
        // Routing is quick, and two people's positions are seldom the same, so it is not remembered.
        Some(centres) => framed(route::between(shape, centres).0, shape),
        None => remembered(Shape { positions: None, ..shape.clone() }),
    }
}

fn framed(layout: Layout, shape: &Shape) -> Arc<(Layout, Frame)> {
    let frame = layout.frame(shape);
    Arc::new((layout, frame))
}

/// A layout depends on the shape alone, so the cache never shows in the output.
fn remembered(shape: Shape) -> Arc<(Layout, Frame)> {
    type Cache = HashMap<Shape, Arc<(Layout, Frame)>>;
    static KNOWN: LazyLock<Mutex<Cache>> = LazyLock::new(Mutex::default);
    let known = || KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(found) = known().get(&shape) {
        return found.clone();
    }
    let found = framed(lattice::lay_out(&shape).unwrap_or_else(|| stress::lay_out(&shape)), &shape);
    let mut known = known();
    if known.len() == REMEMBERED {
        known.clear();
    }
    known.insert(shape, found.clone());
    found
}

/// The author's positions, scaled to leave room for arrows, unless states overlap or lie far apart.
fn own_places(shape: &Shape) -> Option<Vec<Point>> {
    let places: Vec<Point> = shape.positions.as_ref()?.iter().map(|&(x, y)| point(x as f32, y as f32)).collect();
    let gaps = || places.iter().enumerate().flat_map(|(at, &a)| places[..at].iter().map(move |&b| (a - b).length()));
    let (closest, furthest) = (gaps().fold(f32::MAX, f32::min), gaps().fold(0.0, f32::max));
    let diameter = 2.0 * f32::from(shape.radius);
    // Crowded pairs get less room than others would, so that one of them does not blow up the picture.
    let scale = ((diameter + 70.0) / closest).min((720.0 / furthest).max((diameter + 30.0) / closest));
    (closest > 0.0 && furthest <= 30.0 * closest).then(|| places.iter().map(|&at| (at - places[0]) * scale).collect())
}
