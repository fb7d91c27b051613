//! One student's report as a web page.

use std::fmt::{self, Display, Formatter};
use std::sync::LazyLock;

use askama::Template;
use askama::filters::HtmlSafe;

use super::diff::Diff;
use super::markup::{self, Figure, Marked, Printed, Prose, escape};
use super::view::{self, View, sentence};
use crate::feedback::why::{Step, TraceKind};
use crate::grading::{Disclosed, DisclosedAnswer, Explanation, Traced};
use crate::pdf::Crop;

static STYLE: LazyLock<String> = LazyLock::new(|| markup::style(include_str!("student.css")));

#[derive(Template)]
#[template(path = "student.html")]
struct Page<'a> {
    title: &'a str,
    addressee: String,
    total: (String, Option<String>),
    views: Vec<View<'a>>,
    style: &'a str,
    /// Left out where there is nothing to step through.
    script: Option<&'a str>,
}

/// The report, which reads the same without its script.
pub fn student_html(title: &str, disclosed: &Disclosed) -> String {
    let (student, views) = (disclosed.student(), disclosed.answers().map(View::of).collect::<Vec<_>>());
    let script = views.iter().any(|view| !view.explanation.traces.is_empty()).then_some(SCRIPT);
    let (addressee, total) = (view::addressee(student), view::total(student));
    markup::render(&Page { title, addressee, total, views, style: &STYLE, script })
}

#[derive(Template)]
#[template(path = "result.html")]
struct Part<'a> {
    view: View<'a>,
}

/// What the report says of one answer below its question, for a page that has [`style`] and [`SCRIPT`].
pub fn result_html(answer: DisclosedAnswer) -> String {
    markup::render(&Part { view: View::of(answer) })
}

pub fn crop_html(crop: &Crop) -> String {
    Printed(crop).to_string()
}

pub fn style() -> &'static str {
    &STYLE
}

/// It defines `enliven(root)`, which lights up the counterexamples within an element.
pub const SCRIPT: &str = include_str!("student.js");

/// A trace as a list whose items tell the script what to light up.
struct Steps<'a>(&'a Traced, &'a Explanation);

impl Display for Steps<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Traced { trace, symbols, .. } = self.0;
        let class = match trace.kind {
            TraceKind::Run => "run",
            TraceKind::Match => "match",
            TraceKind::Derivation => "derivation",
        };
        write!(f, "<ol class=\"{class}\" data-symbols=\"")?;
        escape(f, &symbols.join("\n"))?;
        f.write_str("\">")?;
        for (at, step) in trace.steps.iter().enumerate() {
            write!(f, "<li data-read=\"{}\"", step.read)?;
            self.pointers(f, step)?;
            let (subject, by) = (fmt::from_fn(|f| escape(f, &step.subject)), fmt::from_fn(|f| escape(f, &step.by)));
            match (trace.kind, at) {
                (TraceKind::Match, _) => write!(f, "><code>{subject}</code> {} <code>{by}</code>", step.verb()),
                (_, 0) => write!(f, "><code>{subject}</code>"),
                (TraceKind::Run, _) => write!(f, "><i>{by}</i><code>{subject}</code>"),
                (TraceKind::Derivation, _) => write!(f, " title=\"{by}\"><i>⇒</i><code>{subject}</code>"),
            }?;
        }
        f.write_str(if trace.is_cut { "</ol>…" } else { "</ol>" })
    }
}

impl HtmlSafe for Steps<'_> {}

impl Steps<'_> {
    /// Where a step is on the diagram, or in the text.
    fn pointers(&self, f: &mut Formatter<'_>, step: &Step) -> fmt::Result {
        if let Some(diagram) = &self.1.diagram {
            numbers(f, "states", step.states.iter().map(|state| state.index()))?;
            return numbers(f, "arrows", step.moves.iter().map(|&at| diagram.arrow_of_move[at]));
        }
        let Some((source, span)) = self.1.source.as_ref().zip(step.span) else { return Ok(()) };
        let ends = source.locate(span).into_iter().flat_map(|range| [range.start, range.end]);
        // Scripts count UTF-16 units.
        numbers(f, "span", ends.map(|end| source.text[..end].encode_utf16().count()))
    }
}

fn numbers(f: &mut Formatter<'_>, name: &str, mut list: impl Iterator<Item = usize>) -> fmt::Result {
    let Some(first) = list.next() else { return Ok(()) };
    write!(f, " data-{name}=\"{first}")?;
    list.try_for_each(|number| write!(f, " {number}"))?;
    f.write_str("\"")
}
