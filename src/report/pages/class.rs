//! The instructor's page: what needs a person, what the class got wrong, and everyone's scores.

use std::borrow::{Borrow, Cow};

use askama::Template;
use rayon::prelude::*;

use super::histogram::Histogram;
use super::markdown::Markdown;
use super::markup::{self, Figure, Prose};
use super::view::{out_of, sentence, word};
use crate::diagnostic::counted;
use crate::diagram::{self, Diagram, Marks};
use crate::grading::{Group, Listing, ProblemSummary, Summary, Verdict};

/// In each problem so many wrong languages are in view, and so many get a picture. The rest are a table.
const GROUPS_IN_VIEW: usize = 6;
const GROUPS_DRAWN: usize = 30;
/// Names before a list folds away.
const NAMES_IN_VIEW: usize = 6;

#[derive(Template)]
#[template(path = "index.html")]
struct Page<'a> {
    summary: &'a Summary,
    page_names: &'a [String],
    totals: Histogram,
    problems: Vec<ProblemView<'a>>,
    style: String,
    script: &'a str,
}

struct ProblemView<'a> {
    summary: &'a ProblemSummary,
    scores: Histogram,
    cards: Vec<Card<'a>>,
}

/// One wrong language, shown by the answer of one of its members.
struct Card<'a> {
    group: &'a Group,
    written: Option<&'a Listing>,
    diagram: Option<Cow<'a, Diagram>>,
}

/// The page. `page_names[i]` is the stem of student `i`'s report under `students/`.
pub fn index_html(summary: &Summary, page_names: &[String]) -> String {
    let most = summary.students.iter().map(|row| row.max_score).fold(0.0, f64::max);
    let totals = Histogram::of(summary.students.iter().filter_map(|row| row.score).collect(), most);
    let problems = (0..summary.problems.len()).into_par_iter().map(|at| ProblemView::of(summary, at)).collect();
    let (style, script) = (markup::style(include_str!("index.css")), include_str!("index.js"));
    markup::render(&Page { summary, page_names, totals, problems, style, script })
}

impl Page<'_> {
    fn who(&self, student: impl Borrow<usize>) -> &str {
        let row = &self.summary.students[*student.borrow()];
        row.name.as_deref().unwrap_or(&row.id)
    }

    /// The address of a student's report.
    fn address(&self, student: impl Borrow<usize>) -> String {
        let Ok(stem) = askama::filters::urlencode_strict(&self.page_names[*student.borrow()]);
        format!("students/{stem}.html")
    }
}

impl<'a> ProblemView<'a> {
    fn of(class: &'a Summary, at: usize) -> Self {
        let summary = &class.problems[at];
        let scores =
            Histogram::of(class.students.iter().filter_map(|row| row.cells[at].score).collect(), summary.points);
        let drawn = summary.groups.iter().take(GROUPS_DRAWN).enumerate();
        Self { summary, scores, cards: drawn.map(|(rank, group)| Card::of(group, &format!("g{at}-{rank}"))).collect() }
    }

    fn undrawn(&self) -> &'a [Group] {
        &self.summary.groups[self.cards.len()..]
    }
}

impl<'a> Card<'a> {
    fn of(group: &'a Group, id: &str) -> Self {
        let Some((_, example)) = &group.example else { return Self { group, written: None, diagram: None } };
        if let Some(diagram) = &example.diagram {
            return Self { group, written: None, diagram: Some(Cow::Borrowed(diagram)) };
        }
        let diagram = example.language.as_ref().and_then(|machine| diagram::draw(machine, None, &Marks::default(), id));
        Self { group, written: example.read_as.as_ref().or(example.source.as_ref()), diagram: diagram.map(Cow::Owned) }
    }

    fn is_wide(&self) -> bool {
        self.diagram.as_ref().is_some_and(|diagram| diagram.width > 900)
    }
}

/// A group's first counterexample each way.
fn fault(group: &Group) -> String {
    let ways = [("accepts", &group.wrongly_accepted), ("rejects", &group.wrongly_rejected)];
    let ways: Vec<String> =
        ways.iter().filter_map(|(does, found)| Some(format!("{does} {}", word(found.as_ref()?)))).collect();
    if ways.is_empty() { "differs from the reference answer".into() } else { format!("wrongly {}", ways.join(" and ")) }
}
