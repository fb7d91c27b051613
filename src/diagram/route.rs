//! Arrows and labels between states whose places are fixed.
//!
//! Each part in turn takes the candidate that is least in the way of what has been drawn so far.

use super::geometry::{CHARACTER, Frame, HALF_LINE, HEAD, along, cross, distance, point};
use super::layout::{Curve, Layout, samples};
use super::shape::{Arrow, Shape};
use crate::automata::Point;

/// How far the middle of an arrow may swing to its left, in radii of a state, gentlest first.
const BENDS: [f32; 13] = [0.0, 0.7, -0.7, 1.3, -1.3, 1.9, -1.9, 2.6, -2.6, 3.4, -3.4, 4.4, -4.4];

/// What crossing another arrow costs, against a bend of one radius.
const CROSSING: f32 = 0.9;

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
    drawn: Vec<Outline>,
    /// How often a part had to cross or crowd another.
    flaws: usize,
}

/// A curve as a few straight pieces.
struct Outline {
    stops: [Point; 6],
    bounds: Frame,
}

impl Outline {
    fn of(curve: &[Point]) -> Self {
        let stops: [Point; 6] = std::array::from_fn(|step| along(curve, step as f32 / 5.0));
        let dot = |at: Point| Frame::around(at, point(1.0, 1.0));
        Self { stops, bounds: stops.into_iter().map(dot).fold(dot(stops[0]), Frame::with) }
    }

    fn pieces(&self) -> impl Iterator<Item = [Point; 2]> {
        self.stops.windows(2).map(|piece| [piece[0], piece[1]])
    }

    fn crosses(&self, other: &Outline) -> bool {
        self.bounds.meets(&other.bounds) && self.pieces().any(|a| other.pieces().any(|b| cross(a, b)))
    }
}

/// Draws a shape's arrows around states at the given centres, and counts the flaws.
pub fn between(shape: &Shape, centres: Vec<Point>) -> (Layout, usize) {
    let ports = vec![Vec::new(); shape.states];
    let mut router =
        Router { shape, radius: f32::from(shape.radius), centres: &centres, ports, drawn: Vec::new(), flaws: 0 };
    let mut curves = vec![Curve::new(); shape.arrows.len()];
    // Short arrows go first and stay straight; loops take the room that is left.
    let mut order: Vec<usize> = (0..curves.len()).collect();
    order.sort_by_key(|&at| (centres[shape.arrows[at].from] - centres[shape.arrows[at].to]).length() as u32);
    let (loops, links): (Vec<usize>, _) = order.iter().partition(|&&at| shape.arrows[at].from == shape.arrows[at].to);
    links.into_iter().for_each(|at| curves[at] = router.link(shape.arrows[at]));
    curves.extend((0..shape.starts).map(|state| router.start_mark(state)));
    loops.into_iter().for_each(|at| curves[at] = router.self_loop(shape.arrows[at].from));
    let labels = router.labels(&curves, &order);
    let flaws = router.flaws;
    (Layout { centres, curves, labels }, flaws)
}

/// The first of the candidates that cost least.
fn cheapest<T>(candidates: impl IntoIterator<Item = T>, cost: impl Fn(&T) -> f32) -> T {
    let costed = candidates.into_iter().map(|candidate| (cost(&candidate), candidate));
    costed.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there is a candidate").1
}

impl Router<'_> {
    fn link(&mut self, arrow: Arrow) -> Curve {
        let (from, to, radius) = (self.centres[arrow.from], self.centres[arrow.to], self.radius);
        let opposed = self.shape.arrows.iter().any(|other| (other.to, other.from) == (arrow.from, arrow.to));
        let bent = |bend: f32| {
            let control = (from + to) * 0.5 + (to - from).unit().left() * (2.0 * bend * radius);
            let (out, back) = ((control - from).unit(), (control - to).unit());
            ([from + out * radius, control, to + back * (radius + HEAD)], out, back)
        };
        let mut best = (f32::MAX, 0.0, 0.0);
        for bend in BENDS.into_iter().skip(usize::from(opposed)) {
            // Opposite arrows each keep to their own left, so that they form a lens.
            let effort = bend.abs() + if opposed && bend < 0.0 { 2.0 } else { 0.0 };
            if effort < best.0 {
                let (curve, out, back) = bent(bend);
                let crowding = self.crowding(arrow.from, out, 0.95) + self.crowding(arrow.to, back, 0.95);
                let harm = 2.0 * crowding + self.trespass(&curve, [arrow.from, arrow.to], best.0 - effort);
                best = if effort + harm < best.0 { (effort + harm, bend, harm) } else { best };
            }
        }
        let (_, bend, harm) = best;
        let (curve, out, back) = bent(bend);
        self.ports[arrow.from].push(out);
        self.ports[arrow.to].push(back);
        self.drawn.push(Outline::of(&curve));
        self.flaws += usize::from(harm >= CROSSING);
        if bend == 0.0 { vec![curve[0], curve[2]] } else { curve.into() }
    }

    /// How near a direction is to those in use at a state. Directions whose cosine is below `apart` are clear.
    fn crowding(&self, state: usize, direction: Point, apart: f32) -> f32 {
        self.ports[state].iter().map(|port| (port.dot(direction) - apart).max(0.0) / (1.0 - apart)).sum()
    }

    /// How badly a curve cuts through arrows and through states other than its own. Counting stops at `enough`.
    fn trespass(&self, curve: &[Point], own: [usize; 2], enough: f32) -> f32 {
        let (outline, room) = (Outline::of(curve), self.radius + 14.0);
        let is_near = |centre: Point| outline.bounds.meets(&Frame::around(centre, point(room, room)));
        let near = self.centres.iter().enumerate().filter(|&(state, &centre)| !own.contains(&state) && is_near(centre));
        let depths =
            near.map(|(_, &centre)| outline.pieces().map(|piece| room - distance(centre, piece)).fold(0.0, f32::max));
        let states: f32 = depths.map(|depth| if depth > 11.0 { 20.0 + depth } else { depth / 3.0 }).sum();
        let counted = ((enough - states) / CROSSING + 1.0) as usize;
        states + CROSSING * self.drawn.iter().filter(|other| outline.crosses(other)).take(counted).count() as f32
    }

    /// Claims the clearest side of a state, the nearer to `liked` the better.
    fn free_side(&mut self, state: usize, liked: Point) -> Point {
        let centre = self.centres[state];
        let harm = |side: Point| {
            let reach = [self.radius, self.radius + 45.0].map(|gap| centre + side * gap);
            4.0 * self.crowding(state, side, 0.55) + self.trespass(&reach, [state; 2], f32::MAX)
        };
        let side = match harm(liked) {
            0.0 => liked,
            _ => cheapest(COMPASS, |&side| harm(side) - 0.3 * side.dot(liked).max(0.0)),
        };
        self.flaws += usize::from(harm(side) >= 2.0 * CROSSING);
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

    fn labels(&mut self, curves: &[Curve], order: &[usize]) -> Vec<Point> {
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
            self.flaws += usize::from(clear.is_none());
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
