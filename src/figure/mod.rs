//! Painted shapes to states and arrows. Nothing here knows which program painted them, or what a label means.
//!
//! The programs that draw automata paint a state and then its name, or a line, its tip and then its label. So the
//! order of the shapes says what belongs together, and their places only have to agree.

mod arrows;
mod groups;
mod labels;
mod rings;
mod shape;
#[cfg(any(fuzzing, test))]
pub mod testing;
#[cfg(test)]
mod tests;

use std::fmt;

use kurbo::{Point, Rect};

use self::arrows::Link;
use self::groups::Group;
pub use self::labels::{has_word, says_start};
use self::rings::Ring;
pub use self::rings::{is_box, is_ellipse};
pub use self::shape::{Colour, Path, Shape, Stroke, Text, diagonal, gap};
use crate::budget::{Budget, Exhausted};

/// A state diagram. Each `shape` is a place in the list of shapes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    pub states: Vec<State>,
    pub arrows: Vec<Arrow>,
    /// Why it may mean something else.
    pub doubts: Vec<&'static str>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    pub name: String,
    pub centre: Point,
    pub is_double: bool,
    pub shape: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Arrow {
    /// None for one that comes from outside.
    pub from: Option<usize>,
    pub to: usize,
    pub label: String,
    pub shape: usize,
}

/// One line for each state and each arrow, without their places.
impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for State { name, is_double, .. } in &self.states {
            writeln!(f, "{}", if *is_double { format!("(({name}))") } else { format!("({name})") })?;
        }
        for Arrow { from, to, label, .. } in &self.arrows {
            writeln!(f, "{}-{label}->{to}", from.map(|from| from.to_string()).unwrap_or_default())?;
        }
        Ok(())
    }
}

/// Why some shapes are not read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unclear {
    pub cause: &'static str,
    pub shape: usize,
}

/// States and arrows that belong together, among other things on a page.
pub struct Drawing {
    /// In order.
    pub shapes: Vec<usize>,
    pub bounds: Rect,
    pub figure: Result<Figure, Unclear>,
}

/// The shapes, and what is known of them so far.
struct Scene<'a> {
    shapes: &'a [Shape],
    /// Whether each is a part of some ring or link.
    is_used: Vec<bool>,
    rings: Vec<Ring>,
    links: Vec<Link>,
}

/// The drawings on a page. Each is refused unless all that lies within its bounds has a part in it.
pub fn find(shapes: &[Shape], budget: &mut Budget) -> Result<Vec<Drawing>, Exhausted> {
    let mut scene = Scene::new(shapes, budget)?;
    let mut groups = scene.groups(budget)?;
    for group in &mut groups {
        scene.label_nearby(group, budget)?;
    }
    groups.into_iter().map(|group| scene.drawing(group, budget)).collect()
}

/// Reads shapes that are one drawing and nothing else, from a program that always paints a label after its arrow.
pub fn read(shapes: &[Shape], budget: &mut Budget) -> Result<Result<Figure, Unclear>, Exhausted> {
    let mut scene = Scene::new(shapes, budget)?;
    scene.label_in_order();
    let (rings, links) = ((0..scene.rings.len()).collect(), (0..scene.links.len()).collect());
    let whole = Group { rings, links, order: 0..=shapes.len(), doubts: Vec::new() };
    Ok(scene.unused().next().map_or_else(|| scene.figure(&whole), |shape| Err(scene.stray(shape))))
}

impl<'a> Scene<'a> {
    fn new(shapes: &'a [Shape], budget: &mut Budget) -> Result<Self, Exhausted> {
        budget.spend(shapes.iter().filter_map(Shape::path).map(|path| 100 + 10 * path.points().len()).sum())?;
        let mut scene = Self { shapes, is_used: vec![false; shapes.len()], rings: Vec::new(), links: Vec::new() };
        scene.find_rings(budget)?;
        scene.find_links(budget)?;
        scene.drop_bare_boxes();
        scene.name_rings(budget)?;
        Ok(scene)
    }

    fn unused(&self) -> impl Iterator<Item = usize> {
        (0..self.shapes.len()).filter(|&at| !self.is_used[at] && self.shapes[at].is_visible())
    }

    /// The shapes that can be seen and are painted after one.
    fn after(&self, shape: usize) -> impl Iterator<Item = usize> + use<'a> {
        const MOST_LOOKED_AT: usize = 40;
        let shapes = self.shapes;
        (shape + 1..shapes.len()).take(MOST_LOOKED_AT).filter(move |&at| shapes[at].is_visible())
    }

    fn stray(&self, shape: usize) -> Unclear {
        let cause = match &self.shapes[shape] {
            Shape::Text(_) => "some text belongs to no state or arrow",
            Shape::Image(_) => "a picture lies over the states",
            Shape::Path(path) if path.is_stroked() && !path.is_closed() => "a line has no arrowhead",
            Shape::Path(_) => "a shape is neither a state nor the head of an arrow",
        };
        Unclear { cause, shape }
    }

    fn figure(&self, group: &Group) -> Result<Figure, Unclear> {
        let mut figure = Figure { doubts: group.doubts.clone(), ..Figure::default() };
        for ring in group.rings.iter().map(|&at| &self.rings[at]) {
            let shape = ring.shapes[0];
            if ring.is_repeated {
                return Err(Unclear { cause: "a state lies on top of another", shape });
            }
            figure.states.push(State {
                name: self.joined(&ring.name, " "),
                centre: ring.bounds.center(),
                is_double: ring.is_double,
                shape,
            });
        }
        let state = |ring: usize| group.rings.partition_point(|&other| other < ring);
        for link in group.links.iter().map(|&at| &self.links[at]) {
            let (shape, label) = (link.shaft, self.joined(&link.label, ","));
            let (from, to) = link.rings().map_err(|cause| Unclear { cause, shape })?;
            let arrow = Arrow { from: from.map(state), to: state(to), label, shape };
            if let Some(back) = arrow.from.filter(|&from| link.is_two_way && from != arrow.to) {
                figure.doubts.push("an arrow with two heads was read as a transition in each direction");
                figure.arrows.push(Arrow { from: Some(arrow.to), to: back, ..arrow.clone() });
            }
            figure.arrows.push(arrow);
        }
        figure.doubts.dedup();
        Ok(figure)
    }

    /// Some texts as one, with a sign between each two. A line of a list may end in its own comma.
    fn joined(&self, texts: &[usize], between: &str) -> String {
        let mut whole = String::new();
        for Text { text, .. } in texts.iter().filter_map(|&at| self.shapes[at].text()) {
            if !whole.is_empty() && !whole.ends_with(between) && !text.starts_with(between) {
                whole += between;
            }
            whole += text;
        }
        whole
    }
}
