//! Arrows: a line, a tip at its end, and the rings that it joins.

use kurbo::{Point, Vec2};

use super::{Path, Scene, diagonal, is_ellipse};
use crate::budget::{Budget, Exhausted};

/// The diagonal of the largest tip.
const LARGEST_TIP: f64 = 36.0;

pub(super) struct Link {
    pub shaft: usize,
    /// Its tips, and what marks its tail: a dot, or a word such as "start".
    pub parts: Vec<usize>,
    pub tail: End,
    pub head: End,
    pub is_two_way: bool,
    pub label: Vec<usize>,
}

/// What one end of an arrow touches.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    Free(Point),
    Ring(usize),
    /// It is as near to another ring as to this one.
    Crowded(usize),
}

struct Tip {
    apex: Point,
    shapes: Vec<usize>,
}

impl End {
    pub fn ring(self) -> Option<usize> {
        match self {
            Self::Free(_) => None,
            Self::Ring(ring) | Self::Crowded(ring) => Some(ring),
        }
    }
}

impl Link {
    /// The last of its line and tips to be painted.
    pub fn last_shape(&self) -> usize {
        self.parts.first().map_or(self.shaft, |&tip| tip.max(self.shaft))
    }

    /// Where it comes from and where it goes.
    pub fn rings(&self) -> Result<(Option<usize>, usize), &'static str> {
        match (self.tail, self.head) {
            (End::Crowded(_), _) | (_, End::Crowded(_)) => Err("an arrow touches two states at one end"),
            (End::Free(_), _) if self.is_two_way => Err("an arrow points at no state"),
            (_, End::Free(_)) => Err("an arrow points at no state"),
            (tail, End::Ring(to)) => Ok((tail.ring(), to)),
        }
    }
}

/// The direction in which a line leaves its first point behind.
fn outwards(mut points: impl Iterator<Item = Point>) -> Option<Vec2> {
    let end = points.next()?;
    Some((end - points.find(|point| point.distance(end) > 0.05)?).normalize())
}

/// The apex of some paths, if they are a wedge that points in a direction.
fn apex_of_wedge(pieces: &[&Path], direction: Vec2) -> Option<Point> {
    let points = || pieces.iter().flat_map(|piece| piece.points()).copied();
    let farthest = |way: Vec2| points().max_by(|a, b| way.dot(a.to_vec2()).total_cmp(&way.dot(b.to_vec2())));
    let (apex, aside) = (farthest(direction)?, direction.turn_90());
    let wings = [farthest(aside)? - apex, farthest(-aside)? - apex];
    let width = aside.dot(wings[0] - wings[1]);
    let is_swept_back = |wing: Vec2| aside.dot(wing).abs() > 0.08 * width && direction.dot(wing) < -0.12 * width;
    (width > 0.6 && wings.into_iter().all(is_swept_back)).then_some(apex)
}

impl Scene<'_> {
    pub(super) fn find_links(&mut self, budget: &mut Budget) -> Result<(), Exhausted> {
        if self.rings.is_empty() {
            return Ok(());
        }
        for (at, shape) in self.shapes.iter().enumerate() {
            let is_line = |path: &&Path| path.is_stroked() && !path.is_closed() && !self.is_used[at];
            let Some(shaft) = shape.path().filter(is_line) else { continue };
            budget.spend(400 + 20 * self.rings.len())?;
            if let Some(link) = self.link(at, shaft) {
                link.parts.iter().chain([&at]).for_each(|&part| self.is_used[part] = true);
                self.links.push(link);
            }
        }
        Ok(())
    }

    fn link(&self, at: usize, shaft: &Path) -> Option<Link> {
        let (ends, points) = (shaft.ends(), shaft.points().iter().copied());
        let directions = [outwards(points.clone())?, outwards(points.rev())?];
        let is_piece = |other: &usize| {
            let is_small = |path: &Path| diagonal(path.bounds()) <= LARGEST_TIP && path.points().len() < 100;
            !self.is_used[*other] && self.shapes[*other].path().is_some_and(is_small)
        };
        // The FSM designer paints the label of a loop before its tip.
        let is_text = |other: &usize| self.shapes[*other].text().is_some();
        let after: Vec<usize> = self.after(at).skip_while(is_text).take(4).take_while(is_piece).collect();
        let before: Vec<usize> = (0..at).rev().take(2).take_while(is_piece).collect();
        let tips_among = |pieces: &[usize]| [0, 1].map(|end| self.tip(pieces, ends[end], directions[end]));
        let tips = Some(tips_among(&after)).filter(|tips| tips.iter().any(Option::is_some));
        let (tail, head, is_two_way, mut parts) = match tips.unwrap_or_else(|| tips_among(&before)) {
            [None, None] => return None,
            [None, Some(tip)] => (ends[0], tip.apex, false, tip.shapes),
            [Some(tip), None] => (ends[1], tip.apex, false, tip.shapes),
            [Some(back), Some(tip)] => (back.apex, tip.apex, true, [back.shapes, tip.shapes].concat()),
        };
        parts.sort_unstable_by(|a, b| b.cmp(a));
        parts.dedup();
        // The ink of a thick tip reaches well beyond its path.
        let slack = 4.0 * shaft.stroke.map_or(0.0, |stroke| stroke.width.clamp(1.0, 3.0) - 1.0);
        let (mut from, to) = (self.touched(tail, 0.0), self.touched(head, slack));
        // A very short start arrow lies wholly beside its state.
        if from == to && diagonal(shaft.bounds()) < 1.05 * ends[0].distance(ends[1]) {
            from = End::Free(tail);
        }
        let touches_ring = from.ring().or(to.ring()).is_some();
        touches_ring.then_some(Link { shaft: at, parts, tail: from, head: to, is_two_way, label: Vec::new() })
    }

    /// A tip is one path, which may be painted twice, or else two strokes.
    fn tip(&self, pieces: &[usize], end: Point, direction: Vec2) -> Option<Tip> {
        let paths = pieces.iter().filter_map(|&at| Some((at, self.shapes[at].path()?)));
        let touching: Vec<_> = paths.filter(|(_, path)| path.bounds().inflate(1.5, 1.5).contains(end)).collect();
        let (&(_, first), others) = touching.split_first()?;
        // On a tight curve, a tip that begins where its line ends may turn further than the line does.
        let onwards = Some((first.bounds().center() - end).normalize()).filter(|way| way.dot(direction) > 0.7);
        if let Some(apex) = apex_of_wedge(&[first], direction).or_else(|| apex_of_wedge(&[first], onwards?)) {
            let is_same = |path: &Path| diagonal(path.bounds().union(first.bounds())) < diagonal(first.bounds()) + 0.5;
            let shapes = touching.iter().take_while(|(_, path)| is_same(path)).map(|(at, _)| *at).collect();
            return Some(Tip { apex, shapes });
        }
        let &(_, second) = others.first().filter(|(_, second)| first.points().len() + second.points().len() == 4)?;
        Some(Tip { apex: apex_of_wedge(&[first, second], direction)?, shapes: vec![touching[0].0, touching[1].0] })
    }

    fn touched(&self, point: Point, slack: f64) -> End {
        let distances = self.rings.iter().enumerate().map(|(at, ring)| (ring.distance_to(point), at));
        let mut near: Vec<_> = distances.filter(|&(distance, at)| distance <= self.rings[at].reach() + slack).collect();
        near.sort_by(|a, b| a.0.total_cmp(&b.0));
        match near[..] {
            [] => End::Free(point),
            [(least, ring), (next, _), ..] if next < 1.5 * least + 1.0 => End::Crowded(ring),
            [(_, ring), ..] => End::Ring(ring),
        }
    }

    /// Whether a shape is the dot from which a start arrow comes.
    pub(super) fn is_dot_at(&self, shape: usize, tail: Point) -> bool {
        let is_dot = |path: &Path| path.bounds().inflate(2.0, 2.0).contains(tail) && is_ellipse(path);
        self.shapes[shape].path().is_some_and(is_dot)
    }
}
