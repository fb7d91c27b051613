//! The LaTeX that the FSM designer exports. It holds geometry alone: circles, shafts, heads and texts.

use super::{argument, command, not_understood, printed};
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::Reader;
use crate::notation::drawn::graph::{Arrow, Graph, Node, Outline};
use crate::notation::drawn::point;
use crate::notation::drawn::scan::Scanner;

/// How far apart two places may be and still be one. The export rounds to two decimals.
const TOLERANCE: f64 = 0.15;

type Place = (f64, f64);

fn distance(a: Place, b: Place) -> f64 {
    ((a.0 - b.0).powi(2) + (a.1 - b.1).powi(2)).sqrt()
}

struct Shaft {
    ends: [Place; 2],
    tip: Option<Place>,
    label: String,
    span: Span,
}

#[derive(Default)]
struct Shapes {
    graph: Graph,
    /// The centre and radius of each node.
    circles: Vec<(Place, f64)>,
    shafts: Vec<Shaft>,
}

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
    let mut shapes = Shapes::default();
    while scanner.peek().is_some() && !scanner.rest.starts_with("\\end") {
        reader.budget.spend(200 + 4 * shapes.circles.len())?;
        shapes.statement(reader, scanner)?;
    }
    for shaft in std::mem::take(&mut shapes.shafts) {
        reader.budget.spend(8 * shapes.circles.len())?;
        shapes.connect(shaft)?;
    }
    Ok(shapes.graph)
}

/// Reads `N` numbers in round brackets.
fn numbers<const N: usize>(scanner: &mut Scanner, between: char) -> Result<[f64; N], Diagnostic> {
    let mut before = *scanner;
    let inside = scanner.group('(', ')')?.unwrap_or_default();
    let numbers: Option<Vec<f64>> = inside.split(between).map(|number| number.trim().parse().ok()).collect();
    numbers.and_then(|numbers| numbers.try_into().ok()).ok_or_else(|| not_understood(&mut before))
}

fn place(scanner: &mut Scanner) -> Result<Place, Diagnostic> {
    numbers::<2>(scanner, ',').map(Place::from)
}

fn unclear(message: &str, span: Span) -> Diagnostic {
    Diagnostic::unsupported(message)
        .at(span)
        .help("move the states apart in the designer, and export the picture again")
}

impl Shapes {
    fn statement(&mut self, reader: &mut Reader, scanner: &mut Scanner) -> Result<(), Diagnostic> {
        let (start, mut before) = (scanner.here(), *scanner);
        let name = command(scanner).filter(|name| matches!(*name, "draw" | "fill"));
        let name = name.ok_or_else(|| not_understood(&mut before))?;
        scanner.group('[', ']')?;
        let at = place(scanner)?;
        let mut add_shaft =
            |to, span| self.shafts.push(Shaft { ends: [at, to], tip: None, label: String::new(), span });
        if name == "fill" {
            while scanner.eat("--") {
                place(scanner)?;
            }
            let shaft = self.shafts.last_mut().filter(|shaft| shaft.tip.is_none());
            shaft.ok_or_else(|| unclear("this arrowhead belongs to no line", start))?.tip = Some(at);
        } else if scanner.eat("--") {
            add_shaft(place(scanner)?, scanner.since(start));
        } else if scanner.eat("arc") {
            let [from, to, radius] = numbers(scanner, ':')?;
            let (from, to) = (from.to_radians(), to.to_radians());
            let end = (at.0 + radius * (to.cos() - from.cos()), at.1 + radius * (to.sin() - from.sin()));
            add_shaft(end, scanner.since(start));
        } else if scanner.eat("circle") {
            let [radius] = numbers(scanner, ',')?;
            self.add_circle(at, radius, scanner.since(start))?;
        } else if scanner.eat("node") {
            let is_label = scanner.group('[', ']')?.is_some();
            let text = printed(reader, argument(scanner)?)?;
            self.add_text(at, text, is_label, scanner.since(start))?;
        } else {
            return Err(not_understood(scanner));
        }
        if scanner.eat(";") { Ok(()) } else { Err(not_understood(scanner)) }
    }

    fn centred_at(&self, at: Place) -> Option<usize> {
        self.circles.iter().position(|&(centre, _)| distance(centre, at) < TOLERANCE)
    }

    fn add_circle(&mut self, centre: Place, radius: f64, span: Span) -> Result<(), Diagnostic> {
        match self.centred_at(centre) {
            Some(node) if (self.circles[node].1 - radius).abs() < TOLERANCE => {
                return Err(unclear("this state lies on top of another", span));
            }
            Some(node) => {
                self.graph.nodes[node].accepting = true;
                self.circles[node].1 = radius.max(self.circles[node].1);
            }
            None => {
                // The export divides the designer's pixels by ten.
                let position = point(Some(10.0 * centre.0 as f32), Some(-10.0 * centre.1 as f32));
                let key = format!("n{}", self.circles.len());
                self.graph.add(Node { key, outline: Outline::State, position, span, ..Node::default() });
                self.circles.push((centre, radius));
            }
        }
        Ok(())
    }

    fn add_text(&mut self, at: Place, text: String, is_label: bool, span: Span) -> Result<(), Diagnostic> {
        let slot = match self.centred_at(at) {
            Some(node) if !is_label => Some(&mut self.graph.nodes[node].text),
            _ => self.shafts.last_mut().map(|shaft| &mut shaft.label),
        };
        let slot = slot.filter(|slot| slot.is_empty());
        *slot.ok_or_else(|| unclear("this text belongs to no state or arrow", span))? = text;
        Ok(())
    }

    /// The state on whose rim a place lies.
    fn rim_at(&self, at: Place, span: Span) -> Result<Option<usize>, Diagnostic> {
        let touches = |&(centre, radius): &(Place, f64)| (distance(centre, at) - radius).abs() < TOLERANCE;
        let (first, last) = (self.circles.iter().position(touches), self.circles.iter().rposition(touches));
        if first == last { Ok(first) } else { Err(unclear("this arrow touches two states at one end", span)) }
    }

    fn connect(&mut self, Shaft { ends: [first, second], tip, label, span }: Shaft) -> Result<(), Diagnostic> {
        let tip = tip.ok_or_else(|| unclear("this line has no arrowhead", span))?;
        let tail = if distance(tip, first) < distance(tip, second) { second } else { first };
        let to = self.rim_at(tip, span)?.ok_or_else(|| unclear("this arrow points at no state", span))?;
        let from = self.rim_at(tail, span)?.unwrap_or_else(|| self.graph.add(Node { span, ..Node::default() }));
        self.graph.arrows.push(Arrow { from, to, label, span });
        Ok(())
    }
}
