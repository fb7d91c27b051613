//! The LaTeX that the FSM designer exports. It holds geometry alone: circles, shafts, heads and texts.

use std::f64::consts::TAU;

use kurbo::{Point, Rect, Vec2};

use super::{argument, command, not_understood, printed};
use crate::diagnostic::Diagnostic;
use crate::figure::{self, Colour, Path, Shape, Stroke, Text};
use crate::notation::Reader;
use crate::notation::drawn::graph::Graph;
use crate::notation::drawn::scan::Scanner;

/// The export divides the designer's pixels by this.
const PIXELS: f64 = 10.0;

/// The straight pieces that stand for a circle or an arc.
const STEPS: u8 = 48;

fn skip_styles(scanner: &mut Scanner) -> Result<(), Diagnostic> {
    while scanner.eat("\\tikzstyle") {
        scanner.take_while(|sign| sign != '[');
        scanner.group('[', ']')?;
    }
    Ok(())
}

/// Whether a picture begins by drawing a circle at given coordinates.
pub(super) fn recognises(mut scanner: Scanner) -> bool {
    skip_styles(&mut scanner).is_ok()
        && scanner.eat("\\draw")
        && scanner.group('[', ']').is_ok()
        && place(&mut scanner).is_ok()
        && scanner.eat("circle")
}

/// Reads up to the end of the picture.
pub(super) fn read(reader: &mut Reader, scanner: &mut Scanner) -> Result<Graph, Diagnostic> {
    skip_styles(scanner)?;
    let (mut shapes, mut spans) = (Vec::new(), Vec::new());
    while scanner.peek().is_some() && !scanner.rest.starts_with("\\end") {
        reader.budget.spend(4000)?;
        let start = scanner.here();
        shapes.push(statement(reader, scanner)?);
        spans.push(scanner.since(start));
    }
    let figure = figure::read(&shapes, reader.budget)?.map_err(|unclear| {
        let error = Diagnostic::unsupported(unclear.cause).at(spans[unclear.shape]);
        error.help("move the states apart in the designer, and export the picture again")
    })?;
    Ok(crate::notation::drawn::figure::graph(&figure, reader, 1.0, |shape| spans[shape]))
}

/// Reads `N` numbers in round brackets.
fn numbers<const N: usize>(scanner: &mut Scanner, between: char) -> Result<[f64; N], Diagnostic> {
    let mut before = *scanner;
    let inside = scanner.group('(', ')')?.unwrap_or_default();
    let numbers: Option<Vec<f64>> = inside.split(between).map(|number| number.trim().parse().ok()).collect();
    numbers.and_then(|numbers| numbers.try_into().ok()).ok_or_else(|| not_understood(&mut before))
}

fn place(scanner: &mut Scanner) -> Result<Point, Diagnostic> {
    numbers::<2>(scanner, ',').map(|[x, y]| Point::new(PIXELS * x, -PIXELS * y))
}

fn statement(reader: &mut Reader, scanner: &mut Scanner) -> Result<Shape, Diagnostic> {
    let mut before = *scanner;
    let name = command(scanner).filter(|name| matches!(*name, "draw" | "fill"));
    let is_filled = name.ok_or_else(|| not_understood(&mut before))? == "fill";
    scanner.group('[', ']')?;
    let at = place(scanner)?;
    let shape = if scanner.eat("node") {
        scanner.group('[', ']')?;
        let text = printed(reader, argument(scanner)?)?;
        Shape::Text(Text { text, bounds: Rect::from_points(at, at), em: 2.0 * PIXELS })
    } else {
        let stroke = (!is_filled).then_some(Stroke { width: 1.0, colour: Colour::BLACK });
        let path = Path::new(points(at, scanner)?, stroke, is_filled.then_some(Colour::BLACK));
        Shape::Path(path.ok_or_else(|| not_understood(&mut before))?)
    };
    if scanner.eat(";") { Ok(shape) } else { Err(not_understood(scanner)) }
}

/// The rest of a path that begins at a place.
fn points(at: Point, scanner: &mut Scanner) -> Result<Vec<Point>, Diagnostic> {
    let (centre, radius, from, to) = if scanner.eat("arc") {
        let [from, to, radius] = numbers(scanner, ':')?;
        let (from, to, radius) = (-from.to_radians(), -to.to_radians(), PIXELS * radius);
        (at - radius * Vec2::from_angle(from), radius, from, to)
    } else if scanner.eat("circle") {
        let [radius] = numbers(scanner, ',')?;
        (at, PIXELS * radius, 0.0, TAU)
    } else {
        let mut points = vec![at];
        while scanner.eat("--") {
            points.push(place(scanner)?);
        }
        return Ok(points);
    };
    let angle = |step: u8| from + (to - from) * f64::from(step) / f64::from(STEPS);
    Ok((0..=STEPS).map(|step| centre + radius * Vec2::from_angle(angle(step))).collect())
}
