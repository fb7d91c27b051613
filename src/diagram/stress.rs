//! A layout for any shape: states stand about as far apart as the shortest way between them is long.
//!
//! This is stress majorisation (Gansner, Koren and North, 2004), one state at a time. Cost: O(n³ + rounds · n²).

use super::geometry::point;
use super::layout::Layout;
use super::shape::Shape;
use super::{lattice, route};
use crate::automata::Point;

const ROUNDS: usize = 40;

/// The least distance between two states, where an arrow has the length 1.
const CLOSEST: f32 = 0.85;

pub fn lay_out(shape: &Shape) -> Layout {
    let (distances, mut places) = (distances(shape), in_columns(shape));
    for _ in 0..ROUNDS {
        (0..shape.states).for_each(|state| places[state] = relaxed(state, &places, &distances[state]));
    }
    spread(&mut places);
    // The more arrows cross, the more room their labels need.
    let length = (2.0 * lattice::pitch(shape).x + 16.0) * (1.0 + shape.arrows.len() as f32 / 120.0);
    route::between(shape, turned(&places).map(|place| place * length).collect()).0
}

/// How many arrows lie between each two states, whichever way they point. Separate parts count as near neighbours.
fn distances(shape: &Shape) -> Vec<Vec<f32>> {
    let mut distances = vec![vec![f32::INFINITY; shape.states]; shape.states];
    for arrow in &shape.arrows {
        (distances[arrow.from][arrow.to], distances[arrow.to][arrow.from]) = (1.0, 1.0);
    }
    for via in 0..shape.states {
        let onwards = distances[via].clone();
        for row in &mut distances {
            let first = row[via];
            row.iter_mut().zip(&onwards).for_each(|(known, second)| *known = known.min(first + second));
        }
    }
    let longest = distances.iter().flatten().copied().filter(|distance| distance.is_finite()).fold(1.0, f32::max);
    distances.iter_mut().flatten().for_each(|distance| *distance = distance.min(longest.max(1.5)));
    distances
}

/// A first placing, with a column for each distance from the start.
fn in_columns(shape: &Shape) -> Vec<Point> {
    // States are numbered breadth first, so the first arrow into one comes from the column before.
    let mut columns = vec![0; shape.states];
    for state in shape.starts..shape.states {
        let before = shape.arrows.iter().find(|arrow| arrow.to == state && arrow.from < state);
        columns[state] = before.map_or(0, |arrow| columns[arrow.from] + 1);
    }
    let place = |(state, &column): (usize, &usize)| {
        let count = |among: &[usize]| among.iter().filter(|&&other| other == column).count() as f32;
        // States that begin exactly on one line would never leave it.
        let nudge = [0.0, -0.1, 0.15][state % 3];
        point(column as f32, count(&columns[..state]) - (count(&columns) - 1.0) / 2.0 + nudge)
    };
    columns.iter().enumerate().map(place).collect()
}

/// The mean of the places at which the others would have a state, in which the near ones weigh most.
fn relaxed(state: usize, places: &[Point], distances: &[f32]) -> Point {
    let (mut sum, mut weights) = (point(0.0, 0.0), 0.0);
    for (_, (&other, &distance)) in places.iter().zip(distances).enumerate().filter(|&(at, _)| at != state) {
        let weight = 1.0 / (distance * distance);
        (sum, weights) = (sum + (other + (places[state] - other).unit() * distance) * weight, weights + weight);
    }
    if weights > 0.0 { sum * (1.0 / weights) } else { places[state] }
}

/// Pushes apart the states that stand too close, and then enlarges the whole if some still do.
fn spread(places: &mut [Point]) {
    let count = places.len();
    let pairs = || (0..count).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
    for _ in 0..ROUNDS / 2 {
        for (earlier, later) in pairs() {
            let apart = places[later] - places[earlier];
            if apart.dot(apart) < CLOSEST * CLOSEST {
                let direction = if apart.length() < 0.01 { point(0.0, 1.0) } else { apart.unit() };
                let push = direction * ((CLOSEST - apart.length()) / 2.0);
                (places[earlier], places[later]) = (places[earlier] - push, places[later] + push);
            }
        }
    }
    let closest = pairs().map(|(earlier, later)| (places[later] - places[earlier]).length()).fold(CLOSEST, f32::min);
    places.iter_mut().for_each(|place| *place = *place * (CLOSEST / closest.max(0.1)));
}

/// The places, turned so that the first state stands to the left of the middle.
fn turned(places: &[Point]) -> impl Iterator<Item = Point> {
    let middle = places.iter().fold(point(0.0, 0.0), |sum, &place| sum + place) * (1.0 / places.len() as f32);
    let inwards = middle - places[0];
    let across = if inwards.length() > 0.1 { inwards.unit() } else { point(1.0, 0.0) };
    places.iter().map(move |&place| point((place - places[0]).dot(across), (places[0] - place).dot(across.left())))
}
