//! Layout by graphviz-pure, a port of Graphviz under the Eclipse Public License 2.0.
//!
//! It sees only DOT made here from numbers, never a name or label that someone wrote.

use super::geometry::point;
use super::layout::Layout;
use super::shape::Shape;
use crate::automata::Point;

const POINTS_PER_INCH: f32 = 72.0;

/// Lays a shape out from left to right.
pub fn lay_out(shape: &Shape) -> Option<Layout> {
    let source = dot(shape);
    // A fault in the library must cost one picture its looks, not a class its reports.
    let rendered = std::panic::catch_unwind(|| graphviz_pure::render_dot(&source, "dot", "plain").ok());
    read_plain(&rendered.ok()??.into_output(), shape)
}

/// States go by their numbers. The mark of start state `i` comes from a node numbered `states + i`.
fn dot(shape: &Shape) -> String {
    let width = 2.0 * f32::from(shape.radius) / POINTS_PER_INCH;
    let mut source = format!(
        "digraph{{rankdir=LR;nodesep=0.3;ranksep=0.3;node[shape=circle,fixedsize=true,label=\"\",width={width}];\
         edge[fontname=Courier,fontsize=14,arrowsize=0.8];"
    );
    source.extend((0..shape.states).map(|state| format!("{state};")));
    source.extend(
        shape
            .arrows
            .iter()
            .map(|arrow| format!("{}->{}[label={}];", arrow.from, arrow.to, "x".repeat(usize::from(arrow.characters)))),
    );
    source.extend((0..shape.starts).map(|start| format!("{0}[width=0.02];{0}->{start};", shape.states + start)));
    source + "}"
}

/// Reads `node NAME X Y …` and `edge FROM TO COUNT X Y … [LABEL X Y] …`, in inches with `y` upwards.
fn read_plain(plain: &str, shape: &Shape) -> Option<Layout> {
    let mut centres = vec![None; shape.states + shape.starts];
    let mut curves = vec![None; shape.arrows.len() + shape.starts];
    let mut labels = vec![None; shape.arrows.len()];
    for line in plain.lines() {
        let fields: Vec<&str> = line.split(' ').collect();
        let number = |at: usize| fields.get(at)?.parse::<usize>().ok();
        let length = |at: usize| Some(fields.get(at)?.parse::<f32>().ok()? * POINTS_PER_INCH);
        let place = |at: usize| Some(point(length(at)?, -length(at + 1)?));
        if fields[0] == "node" {
            *centres.get_mut(number(1)?)? = place(2);
        } else if fields[0] == "edge" {
            let (from, to, count) = (number(1)?, number(2)?, number(3).filter(|count| *count > 1)?);
            let arrow = shape.arrows.binary_search_by_key(&(from, to), |arrow| (arrow.from, arrow.to));
            if let Ok(arrow) = arrow {
                labels[arrow] = place(5 + 2 * count);
            }
            let curve: Option<Vec<Point>> = (0..count).map(|at| place(4 + 2 * at)).collect();
            *curves.get_mut(arrow.unwrap_or(shape.arrows.len() + to))? = curve;
        }
    }
    centres.truncate(shape.states);
    Some(Layout { centres: all(centres)?, curves: all(curves)?, labels: all(labels)? })
}

fn all<T>(parts: Vec<Option<T>>) -> Option<Vec<T>> {
    parts.into_iter().collect()
}
