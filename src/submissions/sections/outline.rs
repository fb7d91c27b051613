//! Which of the lines that look like headings are headings.
//!
//! `q1` names a state as often as a problem, so the file as a whole decides.

use rustc_hash::FxHashSet;

use super::heading::{Heading, Style, heading};
use crate::submissions::naming::Problems;

/// A line that looks like a heading.
pub struct Mark<'a> {
    /// Counted from 0.
    pub line: usize,
    pub heading: Heading<'a>,
    indent: usize,
    pub is_fenced: bool,
}

pub struct Outline<'a> {
    pub headings: Vec<Mark<'a>>,
    /// Lines that name a problem, and were taken for part of an answer.
    pub passed_over: Vec<Mark<'a>>,
}

/// A file with more lines that look like headings is data, not a sheet of answers.
const MOST_MARKS: usize = 10_000;

/// `parent` is the number of the problem whose parts the file holds, if its name says so.
pub fn outline<'a>(text: &'a str, parent: Option<String>, problems: &Problems) -> Outline<'a> {
    let marks = marks(text, problems);
    let is_heading = judge(&marks, parent.is_some());
    let mut outline = Outline { headings: Vec::new(), passed_over: Vec::new() };
    let mut parts = Parts { number: parent, last: String::new() };
    for mut mark in marks {
        // Right under `q2a:`, the line `(b) a*` is that answer.
        let is_awaited = |above: &Mark| {
            let Heading { problem, style, rest, .. } = above.heading;
            problem.is_some() && style != Style::Part && rest.is_empty() && above.line + 1 == mark.line
        };
        let is_answer = mark.heading.style == Style::Part && outline.headings.last().is_some_and(is_awaited);
        if is_heading(&mark) && !is_answer && parts.place(&mut mark.heading, problems) {
            outline.headings.push(mark);
        } else if mark.heading.problem.is_some() {
            outline.passed_over.push(mark);
        }
    }
    outline
}

fn marks<'a>(text: &'a str, problems: &Problems) -> Vec<Mark<'a>> {
    let (mut marks, mut is_fenced, mut continues_list) = (Vec::new(), false, false);
    for (line, written) in text.lines().enumerate() {
        let trimmed = written.trim_start();
        is_fenced ^= trimmed.starts_with("```") && trimmed.matches("```").count() == 1;
        if let Some(heading) = heading(written, problems).filter(|_| !continues_list) {
            marks.push(Mark { line, heading, indent: written.len() - trimmed.len(), is_fenced });
        }
        let opens_list = |key: &&str| trimmed.trim_end().eq_ignore_ascii_case(key);
        continues_list = ["start:", "accept:", "final:"].iter().any(opens_list) && !text_follows(written, text);
        if marks.len() > MOST_MARKS {
            return Vec::new();
        }
    }
    marks
}

/// Whether the line after `line`, a slice of `text`, holds more than names of states.
fn text_follows(line: &str, text: &str) -> bool {
    let end = crate::diagnostic::Span::of(line, text).end();
    text[end..].lines().nth(1).is_none_or(|next| !next.chars().all(|sign| sign.is_alphanumeric() || sign == ' '))
}

/// Learns how a file writes its headings.
fn judge(marks: &[Mark], has_parent: bool) -> impl Fn(&Mark) -> bool + use<> {
    let all_fenced = marks.iter().all(|mark| mark.is_fenced);
    let open = || marks.iter().filter(|mark| all_fenced || !mark.is_fenced);
    let of_style = |style: Style| open().filter(move |mark| mark.heading.style == style);
    // Problems are not numbered from 0; states are.
    let names_states = |style| of_style(style).any(|mark| mark.heading.key == "0" && mark.heading.problem.is_none());
    let mut styles: Vec<Style> = [Style::Title, Style::Label, Style::Comment, Style::Equation, Style::Number].into();
    styles.retain(|&style| of_style(style).next().is_some() && (style == Style::Title || !names_states(style)));
    let first = open().find(|mark| styles.contains(&mark.heading.style) && mark.heading.style <= Style::Comment);
    let (first_style, indent) = first.map_or((None, 0), |mark| (Some(mark.heading.style), mark.indent));
    let is_list = |style| of_style(style).nth(1).is_some() && !has_parent;
    let lone_style = styles.first().copied().filter(|&style| first.is_none() && is_list(style));
    styles.retain(|&style| match style {
        Style::Title | Style::Label => true,
        Style::Comment => first_style == Some(style),
        _ => lone_style == Some(style),
    });
    let marked = open().filter(|mark| mark.heading.style != Style::Label && styles.contains(&mark.heading.style));
    let marked: FxHashSet<usize> = marked.filter_map(|mark| mark.heading.problem).collect();
    move |mark| {
        let Heading { style, problem, .. } = mark.heading;
        let is_state = mark.indent > indent + 1 || problem.is_some_and(|problem| marked.contains(&problem));
        let fits = style == Style::Part || (styles.contains(&style) && !(style == Style::Label && is_state));
        fits && (all_fenced || !mark.is_fenced)
    }
}

/// Follows `Problem 2`, `(a)`, `(b)` to the problems `2a` and `2b`.
struct Parts {
    number: Option<String>,
    /// The letter of the latest part.
    last: String,
}

impl Parts {
    /// Gives a part its problem. Says whether the heading belongs where it stands.
    fn place(&mut self, heading: &mut Heading, problems: &Problems) -> bool {
        if heading.style != Style::Part {
            *self = Parts { number: Some(heading.key.clone()), last: String::new() };
            return true;
        }
        let Some(number) = &self.number else { return false };
        heading.problem = problems.with_number(&format!("{number}{}", heading.key));
        let belongs = heading.key > self.last && (heading.problem.is_some() || !self.last.is_empty());
        if belongs {
            self.last.clone_from(&heading.key);
        }
        belongs
    }
}
