//! A quick layout for simple shapes: states on a lattice, so that no arrows cross.
//!
//! It looks like a drawing in a textbook, and is used only where it leaves no flaw.

use super::geometry::{CHARACTER, cross, distance, point};
use super::layout::Layout;
use super::route;
use super::shape::Shape;
use crate::automata::Point;

/// Where a state may stand from its first neighbour, in half columns and rows, best first.
const OFFSETS: [(f32, f32); 7] =
    [(2.0, 0.0), (1.0, 1.0), (1.0, -1.0), (3.0, 1.0), (3.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)];

/// The search gives up after so many places tried, or so many whole placings with a flaw.
const MOST_TRIES: usize = 400;
const MOST_ROUTINGS: usize = 4;
const MOST_STATES: usize = 9;

struct Search<'a> {
    shape: &'a Shape,
    pitch: Point,
    centres: Vec<Point>,
    tries: usize,
    routings: usize,
}

/// A layout without crossings or crowded labels, if one is soon found.
pub fn lay_out(shape: &Shape) -> Option<Layout> {
    if shape.states > MOST_STATES {
        return None;
    }
    let mut search = Search { shape, pitch: pitch(shape), centres: vec![point(0.0, 0.0)], tries: 0, routings: 0 };
    search.extend()
}

/// Half a column's width and a row's height.
pub fn pitch(shape: &Shape) -> Point {
    let longest = shape.arrows.iter().map(|arrow| arrow.characters).max().unwrap_or(0);
    let column = 2.0 * f32::from(shape.radius) + 56.0 + f32::from(longest) * CHARACTER;
    point(column / 2.0, 2.0 * f32::from(shape.radius) + 56.0)
}

impl Search<'_> {
    /// Places the remaining states by backtracking.
    fn extend(&mut self) -> Option<Layout> {
        let next = self.centres.len();
        if next == self.shape.states {
            self.routings += 1;
            let (layout, flaws) = route::between(self.shape, self.centres.clone());
            return (flaws == 0).then_some(layout);
        }
        let neighbours = self.links(next).filter(|&(_, later)| later == next).map(|(earlier, _)| earlier);
        let anchor = self.centres[neighbours.min().unwrap_or(next - 1)];
        for (columns, rows) in OFFSETS {
            self.tries += 1;
            if self.tries > MOST_TRIES || self.routings == MOST_ROUTINGS {
                return None;
            }
            self.centres.push(anchor + point(columns * self.pitch.x, rows * self.pitch.y));
            if let Some(layout) = self.is_clear(next).then(|| self.extend()).flatten() {
                return Some(layout);
            }
            self.centres.pop();
        }
        None
    }

    /// The pairs of states up to `last` that an arrow joins, the earlier one first.
    fn links(&self, last: usize) -> impl Iterator<Item = (usize, usize)> {
        let pairs = self.shape.arrows.iter().map(|arrow| (arrow.from.min(arrow.to), arrow.from.max(arrow.to)));
        pairs.filter(move |&(earlier, later)| earlier != later && later <= last)
    }

    /// Whether the newest state keeps straight arrows apart. Arrows along a row can arch over others.
    fn is_clear(&self, newest: usize) -> bool {
        let (place, room) = (self.centres[newest], f32::from(self.shape.radius) + 14.0);
        let line = |(a, b): (usize, usize)| [self.centres[a], self.centres[b]];
        let slanting = || self.links(newest).filter(|&(a, b)| self.centres[a].y != self.centres[b].y);
        let hits = |link: (usize, usize), state: usize| {
            state != link.0 && state != link.1 && distance(self.centres[state], line(link)) < room
        };
        let apart =
            |a: (usize, usize), b: (usize, usize)| a.0 == b.0 || a.0 == b.1 || a.1 == b.1 || !cross(line(a), line(b));
        place.x >= 0.0
            && self.centres[..newest].iter().all(|&other| (other - place).length() > 1.0)
            && slanting().all(|link| match link.1 == newest {
                true => !(0..newest).any(|state| hits(link, state)) && slanting().all(|other| apart(link, other)),
                false => !hits(link, newest),
            })
    }
}
