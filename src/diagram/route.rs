//! Arrows and labels between states whose places are fixed.
//!
//! Each part in turn takes the candidate that is least in the way of what has been drawn so far.

use super::geometry::{CHARACTER, Frame, HALF_LINE, HEAD, along, point};
use super::layout::{Curve, Layout, samples};
use super::shape::{Arrow, Shape};
use crate::automata::Point;

/// How far the middle of an arrow may swing to its left, in radii of a state, gentlest first.
const BENDS: [f32; 13] = [0.0, 0.7, -0.7, 1.3, -1.3, 1.9, -1.9, 2.6, -2.6, 3.4, -3.4, 4.4, -4.4];

const SLANT: f32 = std::f32::consts::FRAC_1_SQRT_2;
const UP: Point = point(0.0, -1.0);
const LEFT: Point = point(-1.0, 0.0);
const COMPASS: [Point; 8] = [
    UP,
    point(0.0, 1.0),
    LEFT,
    point(1.0, 0.0),
    point(-SLANT, -SLANT),
    point(SLANT, -SLANT),
    point(-SLANT, SLANT),
    point(SLANT, SLANT),
];

struct Router<'a> {
    shape: &'a Shape,
    radius: f32,
    centres: &'a [Point],
    /// The directions in which arrows leave or meet each state.
    ports: Vec<Vec<Point>>,
}

/// Draws a shape's arrows around states at the given centres.
pub fn between(shape: &Shape, centres: Vec<Point>) -> Layout {
    let ports = vec![Vec::new(); shape.states];
    let mut router = Router { shape, radius: f32::from(shape.radius), centres: &centres, ports };
    let mut curves = vec![Curve::new(); shape.arrows.len()];
    // Short arrows go first and stay straight; loops take the room that is left.
    let mut order: Vec<usize> = (0..curves.len()).collect();
    order.sort_by_key(|&at| (centres[shape.arrows[at].from] - centres[shape.arrows[at].to]).length() as u32);
    let (loops, links): (Vec<usize>, _) = order.iter().partition(|&&at| shape.arrows[at].from == shape.arrows[at].to);
    links.into_iter().for_each(|at| curves[at] = router.link(shape.arrows[at]));
    curves.extend((0..shape.starts).map(|state| router.start_mark(state)));
    loops.into_iter().for_each(|at| curves[at] = router.self_loop(shape.arrows[at].from));
    let labels = router.labels(&curves, &order);
    Layout { centres, curves, labels }
}

/// The first of the candidates that cost least.
fn cheapest<T>(candidates: impl IntoIterator<Item = T>, cost: impl Fn(&T) -> f32) -> T {
    let costed = candidates.into_iter().map(|candidate| (cost(&candidate), candidate));
    costed.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there is a candidate").1
}

impl Router<'_> {
    fn link(&mut self, arrow: Arrow) -> Curve {
        let (from, to) = (self.centres[arrow.from], self.centres[arrow.to]);
        let opposed = self.shape.arrows.iter().any(|other| (other.to, other.from) == (arrow.from, arrow.to));
        let control = |bend: f32| (from + to) * 0.5 + (to - from).unit().left() * (2.0 * bend * self.radius);
        let mut best = (f32::MAX, 0.0);
        for bend in BENDS.into_iter().skip(usize::from(opposed)) {
            // Opposite arrows each keep to their own left, so that they form a lens.
            let plain = bend.abs() + if opposed && bend < 0.0 { 2.0 } else { 0.0 };
            if plain < best.0 {
                let crowding = self.crowding(arrow.from, (control(bend) - from).unit(), 0.95)
                    + self.crowding(arrow.to, (control(bend) - to).unit(), 0.95);
                let cost = plain + 2.0 * crowding + self.trespass(&[from, control(bend), to], [arrow.from, arrow.to]);
                best = if cost < best.0 { (cost, bend) } else { best };
            }
        }
        let (bend, control) = (best.1, control(best.1));
        let (out, back) = ((control - from).unit(), (control - to).unit());
        self.ports[arrow.from].push(out);
        self.ports[arrow.to].push(back);
        let (first, last) = (from + out * self.radius, to + back * (self.radius + HEAD));
        if bend == 0.0 { vec![first, last] } else { vec![first, control, last] }
    }

    /// How near a direction is to those in use at a state. Directions whose cosine is below `apart` are clear.
    fn crowding(&self, state: usize, direction: Point, apart: f32) -> f32 {
        self.ports[state].iter().map(|port| (port.dot(direction) - apart).max(0.0) / (1.0 - apart)).sum()
    }

    /// How badly a curve cuts through states other than its own.
    fn trespass(&self, controls: &[Point], own: [usize; 2]) -> f32 {
        let stops: [Point; 7] = std::array::from_fn(|step| along(controls, step as f32 / 6.0));
        let distance = |centre: Point| {
            let squares = stops.windows(2).map(|piece| {
                let (run, offset) = (piece[1] - piece[0], centre - piece[0]);
                let gap = offset - run * (offset.dot(run) / run.dot(run).max(0.001)).clamp(0.0, 1.0);
                gap.dot(gap)
            });
            squares.fold(f32::MAX, f32::min).sqrt()
        };
        let others = self.centres.iter().enumerate().filter(|(state, _)| !own.contains(state));
        let depths = others.map(|(_, &centre)| self.radius + 14.0 - distance(centre)).filter(|depth| *depth > 0.0);
        depths.map(|depth| if depth > 11.0 { 20.0 + depth } else { depth / 3.0 }).sum()
    }

    /// Claims the clearest side of a state, the nearer to `liked` the better.
    fn free_side(&mut self, state: usize, liked: Point) -> Point {
        let centre = self.centres[state];
        let side = cheapest(COMPASS, |&side| {
            let reach = [centre, centre + side * (self.radius + 45.0)];
            4.0 * self.crowding(state, side, 0.55) + self.trespass(&reach, [state; 2]) - 0.3 * side.dot(liked).max(0.0)
        });
        self.ports[state].push(side);
        side
    }

    fn start_mark(&mut self, state: usize) -> Curve {
        let side = self.free_side(state, LEFT);
        [30.0, HEAD].map(|gap| self.centres[state] + side * (self.radius + gap)).into()
    }

    fn self_loop(&mut self, state: usize) -> Curve {
        let side = self.free_side(state, UP);
        let at = |aside: f32, gap: f32| self.centres[state] + (side + side.left() * aside).unit() * (self.radius + gap);
        vec![at(0.45, 0.0), at(0.45, 38.0), at(-0.45, 38.0), at(-0.45, HEAD)]
    }

    fn labels(&self, curves: &[Curve], order: &[usize]) -> Vec<Point> {
        let ink: Vec<(Frame, Vec<Point>)> = curves.iter().map(|curve| inked(curve)).collect();
        let reach = point(self.radius, self.radius);
        let mut taken: Vec<Frame> = self.centres.iter().map(|&centre| Frame::around(centre, reach)).collect();
        let mut labels = vec![UP; order.len()];
        for &at in order {
            let characters = self.shape.arrows[at].characters;
            let cost = |place: Point| {
                let frame = Frame::of_label(place, characters + 1);
                let near = ink.iter().enumerate().filter(|(other, (bounds, _))| *other != at && bounds.meets(&frame));
                let crossed = near.filter(|(_, (_, dots))| dots.iter().any(|&dot| frame.holds(dot))).count();
                crossed + 4 * taken.iter().filter(|other| other.meets(&frame)).count()
            };
            let places = || label_places(&curves[at], characters);
            let clear = places().find(|&place| cost(place) == 0);
            labels[at] = clear.unwrap_or_else(|| cheapest(places(), |&place| cost(place) as f32));
            taken.push(Frame::of_label(labels[at], characters));
        }
        labels
    }
}

/// A curve's bounds, and dots along it so close that no label fits between two.
fn inked(curve: &[Point]) -> (Frame, Vec<Point>) {
    let bounds = samples(curve).map(|at| Frame::around(at, point(1.0, 1.0))).reduce(Frame::with);
    let bounds = bounds.expect("a curve has points");
    let count = ((bounds.high - bounds.low).length() / 10.0) as usize + 4;
    (bounds, (0..=count).map(|step| along(curve, step as f32 / count as f32)).collect())
}

/// Places beside a curve, best first: at its middle, on the side to which it bulges.
fn label_places(curve: &[Point], characters: u8) -> impl Iterator<Item = Point> {
    let bulge = along(curve, 0.5) - (curve[0] + curve[curve.len() - 1]) * 0.5;
    let outwards = if curve.len() == 2 { point(0.1, -1.0) } else { bulge };
    let stops = [0.5, 0.38, 0.62, 0.26, 0.74, 0.15];
    [1.0, -1.0].into_iter().flat_map(move |side: f32| {
        stops.into_iter().map(move |t| {
            let normal = (along(curve, t + 0.02) - along(curve, t - 0.02)).unit().left();
            let normal = normal * (side * normal.dot(outwards).signum());
            let clearance = normal.x.abs() * f32::from(characters) * CHARACTER / 2.0 + normal.y.abs() * HALF_LINE;
            along(curve, t) + normal * (clearance + 2.5)
        })
    })
}
