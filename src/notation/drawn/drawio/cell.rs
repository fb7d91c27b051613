//! The cells of a page: each shape, text and line, with its place on the page.

use hashbrown::HashMap;
use roxmltree::Node;

use super::geometry::Frame;
use crate::automata::Point;
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::Reader;

pub struct Cell {
    pub id: String,
    pub text: String,
    pub figure: Figure,
    /// Means nothing for a line.
    pub frame: Frame,
    pub span: Span,
}

pub enum Figure {
    Shape {
        is_round: bool,
        is_double: bool,
    },
    /// Text without an outline.
    Text,
    Group,
    Line {
        ends: [End; 2],
        waypoints: Vec<Point>,
    },
}

/// The source or the target of a line.
pub struct End {
    /// The id of the cell to which it is attached.
    pub cell: Option<String>,
    /// Where on that cell, in fractions of its frame.
    pub anchor: (f32, f32),
    /// Where it lies if it is not attached.
    pub point: Point,
    pub has_head: bool,
}

/// What a cell is to the cells that name it as their parent.
#[derive(Clone, Copy)]
enum Parent {
    /// They are placed from this corner.
    At(Point),
    /// They are labels of the line at this place in the list.
    Line(usize),
    Hidden,
}

const ORIGIN: Point = Point { x: 0.0, y: 0.0 };

/// The visible cells below a node. A parent comes before its children.
pub fn read_all(reader: &mut Reader, page: Node, span: &dyn Fn(Node) -> Span) -> Result<Vec<Cell>, Diagnostic> {
    let (mut cells, mut parents) = (Vec::<Cell>::new(), HashMap::new());
    for node in page.descendants().filter(|node| node.has_tag_name("mxCell")) {
        reader.budget.spend(1000 + 20 * node.range().len())?;
        // A cell with a link or other data is wrapped in an element that holds its id and its text.
        let wrapped = |key| node.parent_element().and_then(|wrapper| wrapper.attribute(key));
        let id = node.attribute("id").or(wrapped("id")).unwrap_or_default();
        let value = node.attribute("value").or(wrapped("label")).unwrap_or_default();
        let style = Style(node.attribute("style").unwrap_or_default());
        let parent = node.attribute("parent").map_or(Some(Parent::At(ORIGIN)), |id| parents.get(id).copied());
        let parent = parent.ok_or_else(|| super::damaged(span(node)))?;
        let mut text = || match style.get("html") {
            Some("1") => reader.plain_html(value, span(node)),
            _ => reader.plain_lines(value),
        };
        let role = match parent {
            _ if node.attribute("visible") == Some("0") => Parent::Hidden,
            Parent::Hidden => Parent::Hidden,
            Parent::Line(line) => {
                cells[line].text.extend(["\n", &text()?]);
                parent
            }
            Parent::At(origin) if ["edge", "vertex"].iter().any(|key| node.attribute(*key) == Some("1")) => {
                let geometry = node.children().find(|child| child.has_tag_name("mxGeometry")).unwrap_or(node);
                let (width, height) = (number(geometry, "width"), number(geometry, "height"));
                let frame = Frame { corner: position(geometry, origin), width, height };
                let is_line = node.attribute("edge") == Some("1");
                let figure = if is_line { line(node, geometry, style, origin) } else { style.figure() };
                cells.push(Cell { id: id.into(), text: text()?, figure, frame, span: span(node) });
                if is_line { Parent::Line(cells.len() - 1) } else { Parent::At(frame.corner) }
            }
            // A layer.
            Parent::At(_) => parent,
        };
        parents.insert(id, role);
    }
    Ok(cells)
}

fn line(node: Node, geometry: Node, style: Style, origin: Point) -> Figure {
    let part = |role| geometry.children().find(|child| child.attribute("as") == Some(role));
    let fraction = |key| style.get(key).and_then(|value| value.parse().ok()).unwrap_or(0.5);
    let end = |cell, point, [across, down]: [&'static str; 2], head: &str| End {
        cell: node.attribute(cell).map(str::to_owned),
        anchor: (fraction(across), fraction(down)),
        point: part(point).map_or(origin, |point| position(point, origin)),
        has_head: ["classic", "block", "open"].iter().any(|shape| head.starts_with(shape)),
    };
    let source = end("source", "sourcePoint", ["exitX", "exitY"], style.get("startArrow").unwrap_or("none"));
    let target = end("target", "targetPoint", ["entryX", "entryY"], style.get("endArrow").unwrap_or("classic"));
    let waypoints = part("points").into_iter().flat_map(|list| list.children()).filter(Node::is_element);
    Figure::Line { ends: [source, target], waypoints: waypoints.map(|point| position(point, origin)).collect() }
}

fn number(node: Node, key: &str) -> f32 {
    node.attribute(key).and_then(|value| value.parse().ok()).unwrap_or(0.0)
}

fn position(node: Node, origin: Point) -> Point {
    Point { x: origin.x + number(node, "x"), y: origin.y + number(node, "y") }
}

/// Names and `key=value` pairs, with semicolons between them.
#[derive(Clone, Copy)]
struct Style<'a>(&'a str);

impl<'a> Style<'a> {
    fn has(self, name: &str) -> bool {
        self.0.split(';').any(|entry| entry == name)
    }

    fn get(self, key: &str) -> Option<&'a str> {
        self.0.rsplit(';').find_map(|entry| entry.strip_prefix(key)?.strip_prefix('='))
    }

    fn figure(self) -> Figure {
        let shape = self.get("shape").unwrap_or_default();
        let is_double =
            matches!(shape, "doubleEllipse" | "endState") || self.has("doubleEllipse") || self.has("double=1");
        if self.has("group") {
            Figure::Group
        } else if self.has("text") || self.has("strokeColor=none") && self.has("fillColor=none") {
            Figure::Text
        } else {
            Figure::Shape { is_round: is_double || self.has("ellipse") || shape == "ellipse", is_double }
        }
    }
}
