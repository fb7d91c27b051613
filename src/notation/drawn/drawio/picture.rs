//! Puts the cells of a page together: rings with their states, lines with their ends, loose text with its arrow.

use hashbrown::{HashMap, HashSet};

use super::cell::{Cell, End, Figure};
use super::geometry::{Frame, distance_to_route};
use crate::automata::Point;
use crate::diagnostic::{Diagnostic, Span, quoted, shortened};
use crate::figure::says_start;
use crate::language::Object;
use crate::notation::Reader;
use crate::notation::drawn::graph::{Arrow, Graph, Node, Outline, undirected};
use crate::notation::drawn::point;

/// How many pixels short of a shape a loose end may stop.
const REACH_OF_END: f32 = 10.0;
/// How many pixels from its arrow the middle of a loose label may lie.
const REACH_OF_LABEL: f32 = 40.0;

pub fn read(reader: &mut Reader, cells: &[Cell]) -> Result<Object, Diagnostic> {
    // Each cell is compared with each other cell and each waypoint.
    let size = |cell: &Cell| if let Figure::Line { waypoints, .. } = &cell.figure { 2 + waypoints.len() } else { 1 };
    reader.budget.spend(cells.iter().map(size).sum::<usize>().saturating_mul(10 * cells.len()))?;
    let lines = || {
        cells.iter().filter_map(|cell| match &cell.figure {
            Figure::Line { ends, waypoints } => Some((cell, ends, waypoints)),
            _ => None,
        })
    };
    let attached: HashSet<&str> = lines().flat_map(|(_, ends, _)| ends).filter_map(|end| end.cell.as_deref()).collect();
    let mut picture = Picture { by_id: cells.iter().map(|cell| (&*cell.id, cell)).collect(), ..Picture::default() };
    let mut texts = Vec::new();
    for cell in cells {
        match cell.figure {
            // A box of words that no arrow meets is only text.
            Figure::Shape { is_round, is_double }
                if is_round || cell.text.is_empty() || attached.contains(&*cell.id) =>
            {
                picture.add_shape(cell, is_round, is_double)?;
            }
            Figure::Shape { .. } | Figure::Text if !cell.text.is_empty() => texts.push(cell),
            _ => {}
        }
    }
    for (cell, ends, waypoints) in lines() {
        picture.add_line(reader, cell, ends, waypoints)?;
    }
    for text in texts {
        picture.place_text(reader, text, attached.contains(&*text.id))?;
    }
    let mut graph = picture.graph;
    graph.hide_start_points(|_| false);
    graph.require_accepting("draw each accepting state as a double ellipse")?;
    graph.finish(reader, "draw an arrow to it from empty space")
}

#[derive(Default)]
struct Picture<'c> {
    graph: Graph,
    by_id: HashMap<&'c str, &'c Cell>,
    /// The node of each shape, by its id. A ring shares the node of its state.
    nodes: HashMap<&'c str, usize>,
    /// The frames that loose ends and names may meet, each with its node.
    frames: Vec<(Frame, usize)>,
    /// Roughly how each arrow of the graph runs.
    routes: Vec<Vec<Point>>,
    /// The arrows that were labelled by loose text.
    labelled_loosely: HashSet<usize>,
}

impl<'c> Picture<'c> {
    fn add_shape(&mut self, cell: &'c Cell, is_round: bool, is_double: bool) -> Result<(), Diagnostic> {
        let partner = self.frames.iter().find(|(frame, _)| is_round && frame.is_ring_with(cell.frame));
        let at = partner.map(|&(_, at)| at).unwrap_or_else(|| {
            let (key, centre) = (format!("n{}", self.graph.nodes.len()), cell.frame.centre());
            let position = point(Some(centre.x), Some(centre.y));
            self.graph.add(Node { key, outline: Outline::Plain, position, span: cell.span, ..Node::default() })
        });
        let node = &mut self.graph.nodes[at];
        node.accepting |= is_double || partner.is_some();
        if node.text.is_empty() {
            node.text.clone_from(&cell.text);
        } else if !cell.text.is_empty() && cell.text != node.text {
            return Err(Diagnostic::unsupported("two states lie on top of each other")
                .at(cell.span)
                .help("move them apart"));
        }
        self.nodes.insert(&cell.id, at);
        self.frames.extend(is_round.then_some((cell.frame, at)));
        Ok(())
    }

    fn add_line(
        &mut self,
        reader: &mut Reader,
        cell: &Cell,
        ends: &[End; 2],
        waypoints: &[Point],
    ) -> Result<(), Diagnostic> {
        let [(from, start), (to, finish)] = [self.meet(&ends[0], cell.span)?, self.meet(&ends[1], cell.span)?];
        let arrow = Arrow { from, to, label: cell.text.trim().into(), span: cell.span };
        match (ends[0].has_head, ends[1].has_head) {
            (false, true) => self.graph.arrows.push(arrow),
            (true, false) => self.graph.arrows.push(Arrow { from: to, to: from, ..arrow }),
            (true, true) => self.graph.add_both_ways(reader, arrow),
            (false, false) => return Err(undirected(cell.span)),
        }
        self.routes.resize(self.graph.arrows.len(), [&[start], waypoints, &[finish]].concat());
        Ok(())
    }

    /// The node at the end of a line, which is new and invisible if no shape is there, and where the line ends.
    fn meet(&mut self, end: &End, span: Span) -> Result<(usize, Point), Diagnostic> {
        let cell = end.cell.as_deref().and_then(|id| self.by_id.get(id).copied());
        if cell.is_some_and(|cell| matches!(cell.figure, Figure::Line { .. })) {
            let error = Diagnostic::unsupported("this arrow is attached to another arrow").at(span);
            return Err(error.help("draw it from state to state"));
        }
        let place = cell.map_or(end.point, |cell| cell.frame.at(end.anchor.0, end.anchor.1));
        let shape = match cell {
            Some(cell) => self.nodes.get(&*cell.id).copied().or_else(|| self.shape_at(cell.frame.centre(), 0.0)),
            None => self.shape_at(place, REACH_OF_END),
        };
        let text = || cell.map(|cell| shortened(&cell.text, 60)).unwrap_or_default();
        Ok((shape.unwrap_or_else(|| self.graph.add(Node { text: text(), span, ..Node::default() })), place))
    }

    /// The node of the one state that is within reach of a point.
    fn shape_at(&self, point: Point, reach: f32) -> Option<usize> {
        let mut near = self.frames.iter().filter(|(frame, _)| frame.distance(point) <= reach).map(|&(_, at)| at);
        near.next().filter(|&first| near.all(|other| other == first))
    }

    /// Text is the name of the blank state that it lies in, or the label of the one arrow that it lies by.
    fn place_text(&mut self, reader: &mut Reader, cell: &Cell, is_attached: bool) -> Result<(), Diagnostic> {
        let centre = cell.frame.centre();
        if let Some(at) = self.shape_at(centre, 0.0).filter(|&at| self.graph.nodes[at].text.is_empty()) {
            self.graph.nodes[at].text.clone_from(&cell.text);
            return Ok(());
        }
        let distances: Vec<f32> = self.routes.iter().map(|route| distance_to_route(centre, route)).collect();
        let least = distances.iter().copied().fold(f32::INFINITY, f32::min);
        if least > REACH_OF_LABEL || is_attached || says_start(&cell.text) {
            return Ok(());
        }
        let near: Vec<usize> = (0..distances.len()).filter(|&at| distances[at] <= 1.5 * least).collect();
        let text = quoted(&cell.text);
        let help = "double-click an arrow to type its label";
        let doubt = match near[..] {
            [at] if self.graph.arrows[at].label.is_empty() => {
                self.graph.arrows[at].label.clone_from(&cell.text);
                self.labelled_loosely.insert(at);
                "a separate piece of text was read as the label of the nearest arrow".to_owned()
            }
            _ if near
                .iter()
                .any(|at| self.labelled_loosely.contains(at) || self.graph.arrows[*at].label.is_empty()) =>
            {
                return Err(Diagnostic::unsupported(format!("it is unclear which arrow {text} labels"))
                    .at(cell.span)
                    .help(help));
            }
            _ => format!("the separate text {text} was left out"),
        };
        reader.report(Diagnostic::guess(doubt).at(cell.span).help(help));
        Ok(())
    }
}
