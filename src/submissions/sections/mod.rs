//! One file that holds several answers, under headings or as `q1: …` lines.

mod heading;
mod outline;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use self::heading::{Style, heading};
use self::outline::{Mark, Outline, outline};
use super::naming::{Problems, Words};
use crate::diagnostic::{Diagnostic, quoted};

/// What a file says under one problem's heading.
pub struct Section {
    /// Each character stands at its line and column in the file. Empty if nothing was written.
    pub text: Result<String, Diagnostic>,
    pub notes: Vec<Diagnostic>,
}

/// The sections of a file, by problem. There are none unless it has a heading for some problem.
pub fn split(text: &str, parent: Option<String>, problems: &Problems) -> BTreeMap<usize, Section> {
    let Outline { headings, passed_over } = outline(text, parent, problems);
    let mut sections = cut(text, &headings);
    if sections.is_empty() {
        return sections;
    }
    refuse_repeats(&mut sections, &headings, problems);

    let preamble = || text.lines().take(headings[0].line).enumerate();
    if let Some((line, _)) = preamble().find(|(_, written)| is_notation(written)) {
        let note = Diagnostic::guess(format!("line {} was not read, since it stands above every heading", line + 1));
        sections.values_mut().for_each(|section| section.notes.push(note.clone()));
    }
    // A heading that was not understood must not become a quiet zero.
    let marked = passed_over.iter().filter(|mark| mark.heading.style != Style::Part);
    let marked = marked.filter_map(|mark| Some((mark.line, mark.heading.problem?)));
    let mentioned =
        preamble().flat_map(|(line, written)| problems.mentioned(start_of(written)).map(move |at| (line, at)));
    for (line, problem) in marked.chain(mentioned) {
        if sections.get(&problem).is_none_or(|section| section.text.as_ref().is_ok_and(String::is_empty)) {
            let cause = format!("line {} may or may not be the heading of {}", line + 1, quoted(problems.id(problem)));
            let above = headings[..headings.partition_point(|mark| mark.line < line)].last();
            if let Some(around) = above.and_then(|mark| sections.get_mut(&mark.heading.problem?)) {
                around.notes.push(Diagnostic::guess(&cause));
            }
            sections.insert(problem, refused(&cause));
        }
    }
    sections
}

/// What stands under the first heading of each problem.
fn cut(text: &str, headings: &[Mark]) -> BTreeMap<usize, Section> {
    let mut sections = BTreeMap::new();
    let mut lines = text.lines().enumerate().peekable();
    for (at, mark) in headings.iter().enumerate() {
        let end = headings.get(at + 1).map_or(usize::MAX, |next| next.line);
        let run = std::iter::from_fn(|| lines.next_if(|(line, _)| *line < end));
        let mut own = run.filter(|(line, _)| *line >= mark.line).map(|(_, written)| written);
        if let Some((problem, first)) = mark.heading.problem.zip(own.next()) {
            sections.entry(problem).or_insert_with(|| section(mark, first, own));
        }
    }
    sections
}

/// Of two headings for one problem, one may be a line of the answer above it, which was then cut short.
fn refuse_repeats(sections: &mut BTreeMap<usize, Section>, headings: &[Mark], problems: &Problems) {
    let mut first_places = BTreeMap::new();
    for (second, mark) in headings.iter().enumerate() {
        let Some(problem) = mark.heading.problem else { continue };
        let first = *first_places.entry(problem).or_insert(second);
        if first != second {
            let (id, lines) = (quoted(problems.id(problem)), [first, second].map(|at| headings[at].line + 1));
            let cause = format!("lines {} and {} both look like the heading of {id}", lines[0], lines[1]);
            let touched = [first.saturating_sub(1), second - 1, second].map(|at| headings[at].heading.problem);
            sections.extend(touched.into_iter().flatten().map(|problem| (problem, refused(&cause))));
        }
    }
}

/// Whether a file that is named for a problem starts with that problem's heading, as in `q1: a*b`.
pub fn starts_with_heading(bytes: &[u8], problem: usize, problems: &Problems) -> bool {
    let start = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii_start();
    let start = &start[..start.len().min(256)];
    let line = start[..memchr::memchr2(b'\n', b'\r', start).unwrap_or(start.len())].utf8_chunks().next();
    let line = line.map_or("", |line| line.valid());
    heading(line, problems).is_some_and(|found| {
        // For a problem called `a`, the line `(a) b*` is a regex.
        let is_no_regex = found.key.starts_with(|first: char| first.is_ascii_digit()) || line.contains(':');
        found.problem == Some(problem) && (found.style == Style::Title || (found.style == Style::Label && is_no_regex))
    })
}

fn refused(cause: &str) -> Section {
    let help = "give each answer one heading, such as `## q1`, or a file of its own";
    Section { text: Err(Diagnostic::unsupported(cause).help(help)), notes: Vec::new() }
}

fn section<'a>(mark: &Mark, first: &str, below: impl Iterator<Item = &'a str>) -> Section {
    let mut body = String::new();
    let closes_fence = |line: &str| mark.is_fenced && line.trim() == "```";
    for line in below.take_while(|line| !ends_section(line, first) && !closes_fence(line)) {
        body.extend(["\n", if is_rule(line) { "" } else { line }]);
    }
    let (rest, has_body) = (mark.heading.rest, !body.trim().is_empty());
    let mut notes =
        vec![Diagnostic::note(format!("this is the part of the file that starts on line {}", mark.line + 1))];
    let mut text = "\n".repeat(mark.line);
    if has_body && is_title(rest, first) {
        notes.push(Diagnostic::note(format!("{} was taken for a title", quoted(rest.trim()))));
    } else if let Some(label) = first.strip_suffix(rest) {
        text.extend(label.chars().map(|_| " ").chain([rest]));
    }
    text += body.trim_end();
    Section { text: Ok(if text.trim().is_empty() { String::new() } else { text + "\n" }), notes }
}

/// A Markdown heading of the same rank, such as `## Remarks`, or the end of a LaTeX list or document.
fn ends_section(line: &str, heading: &str) -> bool {
    let rank = |line: &str| line.len() - line.trim_start_matches('#').len();
    let is_peer = rank(line) > 1 && rank(line) == rank(heading) && line[rank(line)..].starts_with(' ');
    is_peer || ["\\end{document}", "\\end{enumerate}", "\\end{description}"].contains(&line.trim())
}

/// A line drawn between answers, or under a heading.
fn is_rule(line: &str) -> bool {
    let line = line.trim();
    line.len() >= 3 && ['-', '=', '_', '*'].iter().any(|&sign| line.chars().all(|other| other == sign))
}

/// Whether what follows a label describes the answer below it, and is not its first line.
fn is_title(rest: &str, line: &str) -> bool {
    const WORDS: [&str; 20] = [
        "the",
        "that",
        "with",
        "words",
        "strings",
        "language",
        "number",
        "even",
        "odd",
        "ends",
        "starts",
        "contains",
        "dfa",
        "nfa",
        "regex",
        "regular",
        "grammar",
        "automaton",
        "answer",
        "solution",
    ];
    let is_prose = || Words::new(start_of(rest)).iter().any(|word| WORDS.contains(&word));
    !rest.trim().is_empty() && !is_notation(rest) && (line.starts_with(['#', '\\', '%', '/']) || is_prose())
}

fn is_notation(line: &str) -> bool {
    ["->", "→", "::=", "start:", "digraph"].iter().any(|sign| line.contains(sign))
}

/// As much of a line as is searched for words.
fn start_of(line: &str) -> &str {
    &line[..line.floor_char_boundary(200)]
}
