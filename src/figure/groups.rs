//! Which states and arrows make one drawing, and whether anything in it is left unexplained.

use std::ops::RangeInclusive;

use kurbo::Rect;

use super::labels::REACH;
use super::{Drawing, Scene, Shape, gap};
use crate::budget::{Budget, Exhausted};

pub(super) struct Group {
    /// These two are in the order of painting.
    pub rings: Vec<usize>,
    pub links: Vec<usize>,
    /// From the first of its rings and arrows to be painted to the last.
    pub order: RangeInclusive<usize>,
    pub doubts: Vec<&'static str>,
}

const MAY_BE_A_PART: &str = "two automata are drawn together, and they may be meant as one NFA";

impl Group {
    fn absorb(&mut self, other: Group) {
        self.rings.extend(other.rings);
        self.links.extend(other.links);
        self.order = *self.order.start().min(other.order.start())..=*self.order.end().max(other.order.end());
    }
}

impl Scene<'_> {
    /// Each has an arrow. What is painted in one go is one drawing, even if no arrow joins its parts.
    pub(super) fn groups(&self, budget: &mut Budget) -> Result<Vec<Group>, Exhausted> {
        let of_ring = self.rings.iter().enumerate().map(|(at, ring)| {
            let (first, last) = (ring.shapes.iter().min(), ring.shapes.iter().max());
            let order = *first.unwrap_or(&0)..=*last.unwrap_or(&0);
            Group { rings: vec![at], links: Vec::new(), order, doubts: Vec::new() }
        });
        let of_link = self.links.iter().enumerate().map(|(at, link)| {
            let rings = [link.tail, link.head].into_iter().filter_map(|end| end.ring());
            let shapes = || rings.clone().map(|ring| self.rings[ring].shapes[0]).chain([link.shaft, link.last_shape()]);
            let order = shapes().min().unwrap_or(0)..=shapes().max().unwrap_or(0);
            Group { rings: Vec::new(), links: vec![at], order, doubts: Vec::new() }
        });
        // An arrow spans the order from its rings to itself, so whatever is connected overlaps.
        let mut parts: Vec<Group> = of_ring.chain(of_link).collect();
        parts.sort_by_key(|part| *part.order.start());
        let mut groups = merged(parts, |group, next| next.order.start() <= group.order.end());
        budget.spend(10 * groups.len() * (self.links.len() + self.rings.len()))?;
        groups = merged(groups, |group, next| {
            self.are_painted_together(group, next) && !(self.has_start(group) && self.has_start(next))
        });
        groups.retain(|group| !group.links.is_empty());
        for at in 1..groups.len() {
            if self.are_painted_together(&groups[at - 1], &groups[at]) {
                groups[at - 1..=at].iter_mut().for_each(|group| group.doubts.push(MAY_BE_A_PART));
            }
        }
        for group in &mut groups {
            group.rings.sort_unstable();
            group.links.sort_unstable();
        }
        Ok(groups)
    }

    fn has_start(&self, group: &Group) -> bool {
        group.links.iter().any(|&link| self.links[link].tail.ring().is_none())
    }

    /// Whether one group is near the one before it, with nothing but a label painted in between.
    fn are_painted_together(&self, group: &Group, next: &Group) -> bool {
        let between = &self.shapes[group.order.end() + 1..*next.order.start()];
        let (first, second) = (self.bounds(group), self.bounds(next));
        let is_label = |shape: &Shape| {
            let is_beside = |bounds: Rect, em: f64| gap(bounds, first).min(gap(bounds, second)) < REACH * em;
            shape.text().is_some_and(|text| {
                (text.may_be_label() || super::says_start(&text.text)) && is_beside(text.bounds, text.em)
            })
        };
        let is_near = gap(first, second) < 4.0 * self.rings[next.rings[0]].bounds.height();
        is_near && between.len() < 8 && between.iter().all(|shape| !shape.is_visible() || is_label(shape))
    }

    fn members(&self, group: &Group) -> impl Iterator<Item = usize> {
        let of_links = group.links.iter().map(|&link| &self.links[link]);
        let of_links = of_links.flat_map(|link| link.parts.iter().chain(&link.label).chain([&link.shaft]));
        group.rings.iter().flat_map(|&ring| &self.rings[ring].shapes).chain(of_links).copied()
    }

    fn bounds(&self, group: &Group) -> Rect {
        self.members(group).map(|at| self.shapes[at].bounds()).reduce(|all, one| all.union(one)).unwrap_or_default()
    }

    pub(super) fn drawing(&self, mut group: Group, budget: &mut Budget) -> Result<Drawing, Exhausted> {
        let (bounds, mut shapes) = (self.bounds(&group), self.members(&group).collect::<Vec<_>>());
        let mut strays = Vec::new();
        for at in self.unused() {
            let (shape, is_among) = (&self.shapes[at], group.order.contains(&at));
            budget.spend(10 + shape.path().map_or(0, |path| 20 * path.points().len()))?;
            let is_stray = match shape {
                Shape::Image(area) => area.overlaps(bounds.inflate(-1.0, -1.0)),
                Shape::Path(path) => {
                    let is_frame = path.is_closed() && path.bounds().inflate(1.0, 1.0).contains_rect(bounds);
                    !is_frame && path.bounds().overlaps(bounds) && path.distance_to_area(bounds) == 0.0
                }
                Shape::Text(text) if gap(text.bounds, bounds) > REACH * text.em => false,
                Shape::Text(text) => {
                    let distances = group.links.iter().map(|&link| self.shaft(link).distance_to_area(text.bounds));
                    let ems = distances.fold(f64::INFINITY, f64::min) / text.em;
                    let is_inside = bounds.contains(text.bounds.center());
                    if text.may_be_label() && ems < REACH / 2.0 && !is_among && !is_inside {
                        group.doubts.push("some text beside an arrow was not read as its label");
                    }
                    is_among && (is_inside || ems < REACH) || is_inside && (text.may_be_label() || ems < REACH)
                }
            };
            strays.extend(is_stray.then_some(at));
        }
        let figure = strays.first().map_or_else(|| self.figure(&group), |&stray| Err(self.stray(stray)));
        // What is painted before or after a drawing belongs to the page too.
        shapes.extend(strays.into_iter().filter(|at| group.order.contains(at)));
        shapes.sort_unstable();
        let bounds = shapes.iter().fold(bounds, |all, &at| all.union(self.shapes[at].bounds()));
        Ok(Drawing { shapes, bounds, figure })
    }
}

fn merged(parts: Vec<Group>, belongs: impl Fn(&Group, &Group) -> bool) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    for part in parts {
        match groups.last_mut() {
            Some(last) if belongs(last, &part) => last.absorb(part),
            _ => groups.push(part),
        }
    }
    groups
}
