//! A laid-out machine as SVG. It needs no style sheet, and takes its ink from the text around it.

use std::fmt::{self, Display, Formatter, Write};

use super::Marks;
use super::geometry::{Frame, HEAD};
use super::layout::Layout;
use super::shape::{LONGEST_LABEL, LONGEST_NAME, Sketch};
use crate::automata::Point;
use crate::diagnostic::{counted, shortened};

pub fn paint(sketch: &Sketch, (layout, frame): &(Layout, Frame), marks: &Marks, id: &str) -> String {
    let mut svg = String::with_capacity(700 + 110 * (layout.centres.len() + layout.curves.len()));
    write!(svg, "{}", Painter { sketch, layout, frame, marks, id }).expect("a string takes any text");
    svg
}

struct Painter<'a> {
    sketch: &'a Sketch<'a>,
    layout: &'a Layout,
    frame: &'a Frame,
    marks: &'a Marks,
    id: &'a str,
}

impl Display for Painter<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (width, height) = self.pixel(self.frame.high);
        let (id, states, head) = (Escaped(self.id), counted(self.layout.centres.len(), "state"), HEAD as u8);
        write!(
            f,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" id=\"{id}\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" \
             height=\"{height}\" role=\"img\" aria-label=\"a diagram of {states}\" \
             font-family=\"ui-monospace,Menlo,Consolas,monospace\" font-size=\"14\" text-anchor=\"middle\" \
             fill=\"currentColor\"><marker id=\"{id}-head\" markerUnits=\"userSpaceOnUse\" markerWidth=\"{head}\" \
             markerHeight=\"8\" refY=\"4\" orient=\"auto\"><path d=\"M0 0l{head} 4-{head} 4z\" \
             style=\"fill:context-stroke\"/></marker><g fill=\"none\" stroke=\"currentColor\" stroke-width=\"1.3\">\
             <g class=\"arrows\" marker-end=\"url(#{id}-head)\">"
        )?;
        self.arrows(f)?;
        f.write_str("</g><g class=\"states\">")?;
        self.states(f)?;
        f.write_str("</g></g><g class=\"labels\">")?;
        self.labels(f)?;
        f.write_str("</g><g class=\"names\">")?;
        for state in self.sketch.machine.ids() {
            let centre = self.layout.centres[self.sketch.numbers[state.index()]];
            self.text(f, centre, &self.sketch.name(state), LONGEST_NAME)?;
        }
        f.write_str("</g></svg>")
    }
}

impl Painter<'_> {
    fn pixel(&self, at: Point) -> (i32, i32) {
        ((at.x - self.frame.low.x + 0.5) as i32, (at.y - self.frame.low.y + 0.5) as i32)
    }

    fn arrows(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (arrow, curve) in self.layout.curves.iter().enumerate() {
            let style = match self.sketch.moves_of_arrow.get(arrow) {
                Some(moves) if moves.iter().any(|at| self.marks.added.contains(at)) => ADDED_ARROW,
                Some(moves) if moves.iter().all(|at| self.marks.removed.contains(at)) => REMOVED_ARROW,
                _ => "",
            };
            write!(f, "<path{style} d=\"")?;
            for (at, &control) in curve.iter().enumerate() {
                let command = match (at, curve.len()) {
                    (0, _) => 'M',
                    (1, 3) => 'Q',
                    (1, 4..) => 'C',
                    _ => ' ',
                };
                let (x, y) = self.pixel(control);
                write!(f, "{command}{x} {y}")?;
            }
            f.write_str("\"/>")?;
        }
        Ok(())
    }

    /// Each state's circle in order of id, then the rings of those that accept or are marked.
    fn states(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (machine, radius) = (self.sketch.machine, self.sketch.shape.radius);
        let circles = machine.ids().map(|state| (state, radius, ""));
        let rings = machine.accepting().map(|state| (state, radius - 4, ""));
        let marked = machine.ids().filter(|state| self.marks.states.contains(state));
        for (state, radius, style) in circles.chain(rings).chain(marked.map(|state| (state, radius + 5, MARKED))) {
            let (x, y) = self.pixel(self.layout.centres[self.sketch.numbers[state.index()]]);
            write!(f, "<circle{style} cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"/>")?;
        }
        Ok(())
    }

    fn labels(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (moves, &place) in self.sketch.moves_of_arrow.iter().zip(&self.layout.labels) {
            let style = |at: &usize| match (self.marks.added.contains(at), self.marks.removed.contains(at)) {
                (true, _) => ADDED_LABEL,
                (_, true) => REMOVED_LABEL,
                _ => "",
            };
            let parts: smallvec::SmallVec<[_; 2]> = moves.iter().map(|&at| self.sketch.label(at)).collect();
            let whole = parts.join(",");
            if whole.chars().count() > LONGEST_LABEL || moves.iter().all(|at| style(at).is_empty()) {
                self.text(f, place, &whole, LONGEST_LABEL)?;
                continue;
            }
            self.open_text(f, place)?;
            for (count, (at, part)) in moves.iter().zip(&parts).enumerate() {
                write!(f, "{}<tspan{}>{}</tspan>", if count == 0 { "" } else { "," }, style(at), Escaped(part))?;
            }
            f.write_str("</text>")?;
        }
        Ok(())
    }

    fn open_text(&self, f: &mut Formatter<'_>, centre: Point) -> fmt::Result {
        let (x, y) = self.pixel(centre);
        write!(f, "<text x=\"{x}\" y=\"{}\">", y + 4)
    }

    fn text(&self, f: &mut Formatter<'_>, centre: Point, text: &str, most: usize) -> fmt::Result {
        self.open_text(f, centre)?;
        if text.chars().nth(most).is_none() {
            return write!(f, "{}</text>", Escaped(text));
        }
        write!(f, "<title>{}</title>{}</text>", Escaped(&shortened(text, 300)), Escaped(&shortened(text, most)))
    }
}

// Marks differ in line and weight, so they need no colour; a page may add one by class.
const ADDED_ARROW: &str = " class=\"added\" stroke-width=\"3\"";
const REMOVED_ARROW: &str = " class=\"removed\" stroke-dasharray=\"3 4\"";
const ADDED_LABEL: &str = " class=\"added\" font-weight=\"bold\"";
const REMOVED_LABEL: &str = " class=\"removed\" text-decoration=\"line-through\"";
const MARKED: &str = " class=\"marked\" stroke-width=\"2.5\" stroke-dasharray=\"5 4\"";

/// Text that stays text in XML, which also forbids most control characters.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '<' | '>' | '&' | '"' => write!(f, "&#{};", u32::from(character)),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => f.write_char(char::REPLACEMENT_CHARACTER),
            _ => f.write_char(character),
        })
    }
}
