//! Distances on the page.

use crate::automata::Point;

/// The box around a shape.
#[derive(Clone, Copy)]
pub struct Frame {
    pub corner: Point,
    pub width: f32,
    pub height: f32,
}

impl Frame {
    /// The point at these fractions of its width and height.
    pub fn at(self, across: f32, down: f32) -> Point {
        Point { x: self.corner.x + across * self.width, y: self.corner.y + down * self.height }
    }

    pub fn centre(self) -> Point {
        self.at(0.5, 0.5)
    }

    /// How far a point lies outside, which is negative inside.
    pub fn distance(self, point: Point) -> f32 {
        let centre = self.centre();
        ((point.x - centre.x).abs() - self.width / 2.0).max((point.y - centre.y).abs() - self.height / 2.0)
    }

    /// Whether two shapes are so placed that one is a ring around the other.
    pub fn is_ring_with(self, other: Frame) -> bool {
        let (inner, outer) = (self.width.min(other.width), self.width.max(other.width));
        inner < outer && outer <= 2.0 * inner && distance(self.centre(), other.centre()) <= inner / 4.0
    }
}

/// Unlike `hypot`, this gives the same bits on every machine.
fn distance(from: Point, to: Point) -> f32 {
    let (across, down) = (to.x - from.x, to.y - from.y);
    (across * across + down * down).sqrt()
}

/// How far a point lies from the straight lines through the points of a route.
pub fn distance_to_route(point: Point, route: &[Point]) -> f32 {
    let to_line = |ends: &[Point]| {
        let (start, across, down) = (ends[0], ends[1].x - ends[0].x, ends[1].y - ends[0].y);
        let along =
            ((point.x - start.x) * across + (point.y - start.y) * down) / (across * across + down * down).max(1.0);
        let along = along.clamp(0.0, 1.0);
        distance(point, Point { x: start.x + along * across, y: start.y + along * down })
    };
    route.windows(2).map(to_line).fold(f32::INFINITY, f32::min)
}
