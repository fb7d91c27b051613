//! Vectors and curves. Only arithmetic and square roots are used, which round alike on every machine.

use std::ops::{Add, Mul, Sub};

use crate::automata::Point;

/// The length of an arrowhead. Curves stop this far short of their target.
pub const HEAD: f32 = 9.0;
/// The width of one character of a label or name.
pub const CHARACTER: f32 = 8.4;
/// Half the height of a label.
pub const HALF_LINE: f32 = 8.0;

pub const fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Point;

    fn mul(self, factor: f32) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

impl Point {
    pub(super) fn dot(self, other: Point) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub(super) fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    pub(super) fn unit(self) -> Point {
        self * (1.0 / self.length().max(0.001))
    }

    /// A quarter turn to the left, as seen on the page.
    pub(super) fn left(self) -> Point {
        point(self.y, -self.x)
    }
}

/// The point at `t` of the Bézier curve with two to four control points.
#[inline]
pub fn along(controls: &[Point], t: f32) -> Point {
    let mix = |from: Point, to: Point| from * (1.0 - t) + to * t;
    let parabola = |a, b, c| mix(mix(a, b), mix(b, c));
    match *controls {
        [a, b] => mix(a, b),
        [a, b, c] => parabola(a, b, c),
        [a, b, c, d] => mix(parabola(a, b, c), parabola(b, c, d)),
        _ => unreachable!("a curve has two to four control points"),
    }
}

/// How far a point is from a segment.
pub fn distance(at: Point, [from, to]: [Point; 2]) -> f32 {
    let (run, offset) = (to - from, at - from);
    (offset - run * (offset.dot(run) / run.dot(run).max(0.001)).clamp(0.0, 1.0)).length()
}

/// Whether two segments cross.
pub fn cross(first: [Point; 2], second: [Point; 2]) -> bool {
    let parts = |[from, to]: [Point; 2], [a, b]: [Point; 2]| {
        let normal = (to - from).left();
        (normal.dot(a - from) > 0.0) != (normal.dot(b - from) > 0.0)
    };
    parts(first, second) && parts(second, first)
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub low: Point,
    pub high: Point,
}

impl Frame {
    pub fn around(centre: Point, reach: Point) -> Self {
        Self { low: centre - reach, high: centre + reach }
    }

    /// The room that a label of so many characters takes.
    pub fn of_label(centre: Point, characters: u8) -> Self {
        Self::around(centre, point(f32::from(characters) * CHARACTER / 2.0, HALF_LINE))
    }

    pub fn with(self, other: Frame) -> Self {
        Self {
            low: point(self.low.x.min(other.low.x), self.low.y.min(other.low.y)),
            high: point(self.high.x.max(other.high.x), self.high.y.max(other.high.y)),
        }
    }

    pub fn meets(&self, other: &Frame) -> bool {
        self.low.x < other.high.x && other.low.x < self.high.x && self.low.y < other.high.y && other.low.y < self.high.y
    }

    pub fn holds(&self, at: Point) -> bool {
        self.meets(&Frame { low: at, high: at })
    }
}
