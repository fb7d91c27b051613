//! A state diagram that was recognised from its shapes.

use super::graph::{Arrow, Graph, Node, Outline, cost_of_markup};
use super::point;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Span};
use crate::figure::Figure;
use crate::notation::{Options, Reader, Reading, Refusal, Syntax};
use crate::tidy;

/// A printed state is some 25 points wide, and one that regrade draws about twice as many pixels.
const PIXELS_IN_A_POINT: f64 = 1.6;

/// Reads a drawing from a page. It has no text, so its diagnostics have no lines.
pub fn read_figure(figure: &Figure, options: &Options, budget: &mut Budget) -> Result<Reading, Refusal> {
    let mut reader = Reader::new(options, budget);
    reader.syntax = Syntax::Drawing;
    let outcome = plain(figure, &mut reader).and_then(|figure| {
        let mut graph = graph(&figure, &mut reader, PIXELS_IN_A_POINT, |_| Span::default());
        graph.hide_start_points(|_| false);
        graph.finish(&mut reader, "draw an arrow to it from outside")
    });
    let mut outcome = reader.finish(outcome, String::new());
    let (Ok(Reading { diagnostics, .. }) | Err(Refusal { diagnostics, .. })) = &mut outcome;
    for found in diagnostics {
        (found.span, found.line, found.column, found.excerpt) = (None, None, None, None);
    }
    outcome
}

fn plain(figure: &Figure, reader: &mut Reader) -> Result<Figure, Diagnostic> {
    let mut figure = figure.clone();
    let names = figure.states.iter_mut().map(|state| &mut state.name);
    for text in names.chain(figure.arrows.iter_mut().map(|arrow| &mut arrow.label)) {
        reader.budget.spend(cost_of_markup(text))?;
        *text = tidy::plain(text, reader.known());
    }
    Ok(figure)
}

/// `span_of` says where in the source a shape is written.
pub(super) fn graph(figure: &Figure, reader: &mut Reader, scale: f64, span_of: impl Fn(usize) -> Span) -> Graph {
    let mut graph = Graph::default();
    for (at, state) in figure.states.iter().enumerate() {
        graph.add(Node {
            key: format!("n{at}"),
            text: state.name.clone(),
            outline: Outline::State,
            accepting: state.is_double,
            position: point(Some((scale * state.centre.x) as f32), Some((scale * state.centre.y) as f32)),
            span: span_of(state.shape),
            ..Node::default()
        });
    }
    for arrow in &figure.arrows {
        let span = span_of(arrow.shape);
        let from = arrow.from.unwrap_or_else(|| graph.add(Node { span, ..Node::default() }));
        graph.arrows.push(Arrow { from, to: arrow.to, label: arrow.label.clone(), span });
    }
    figure.doubts.iter().for_each(|&doubt| reader.report(Diagnostic::guess(doubt)));
    graph
}
