//! One line as the heading of an answer.

use crate::submissions::naming::vocabulary::{may_mean_problem, means_problem};
use crate::submissions::naming::{Problems, Words};

/// How a heading is written, the least mistakable first. All but titles can also be lines of an answer.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Style {
    /// `## q1`, `**q1**`, `\section{q1}`, `Problem 1`
    Title,
    /// `q1:`, `q1)`, `q1` alone
    Label,
    /// `# q1`, `% q1`, `// q1`
    Comment,
    /// `q1 = …`
    Equation,
    /// `1.`, `2a)`
    Number,
    /// `(a)`, under the heading of a problem's number
    Part,
}

pub struct Heading<'a> {
    /// `None` for a problem that the assignment lacks, which still ends the answer above it.
    pub problem: Option<usize>,
    pub style: Style,
    /// The problem's number without its part, or the letter of a [`Style::Part`].
    pub key: String,
    /// What follows on the line.
    pub rest: &'a str,
}

/// No label is longer, so a long line costs no more than a short one.
const LONGEST: usize = 64;

pub fn heading<'a>(line: &'a str, problems: &Problems) -> Option<Heading<'a>> {
    let (opening, body) = opened(line.trim_start());
    let start = &body[..body.floor_char_boundary(LONGEST)];
    let start = start.split(|sign: char| !sign.is_alphanumeric() && !" .-_()#".contains(sign)).next()?;
    if !start.starts_with(char::is_alphanumeric) {
        return None;
    }
    let words = Words::new(start);
    let read = |count: usize| {
        let (problem, style) = label(&words, count, problems)?;
        let is_titled = opening == Some(Style::Title) || (opening.is_some() && style == Style::Title);
        let (rest, is_equation) = closed(&body[words.source(0..count).end..], line.contains("**"), is_titled)?;
        let style = match style {
            Style::Title | Style::Part => style,
            _ if is_equation => (style == Style::Label && opening.is_none()).then_some(Style::Equation)?,
            _ => opening.unwrap_or(style),
        };
        // A bare letter or number on a line of its own is an answer.
        let is_bare = opening.is_none() && words.source(0..count).end == body.trim_end().len();
        if (is_bare && (style >= Style::Number || words.folded().len() == 1)) || (style == Style::Part && is_equation) {
            return None;
        }
        let key = words.word((0..count).find(|&at| words.is_number(at)).unwrap_or(count - 1)).to_owned();
        Some(Heading { problem, style, key, rest })
    };
    let readings: Vec<Heading> = (1..=words.count().min(8)).filter_map(read).collect();
    let found = readings.into_iter().max_by_key(|heading| heading.problem.is_some())?;
    (found.style == Style::Title || !speaks_of_states(found.rest, words.word(0))).then_some(found)
}

/// Takes the decoration off the front of a line.
fn opened(line: &str) -> (Option<Style>, &str) {
    const COMMANDS: [&str; 6] = ["\\section", "\\subsection", "\\subsubsection", "\\paragraph", "\\textbf", "\\item["];
    let command = COMMANDS.iter().find_map(|command| line.strip_prefix(command));
    let body = command.unwrap_or(line).trim_start_matches(|sign| "#%/*_=-•[({ \t".contains(sign));
    let marks = &line[..line.len() - body.len()];
    if command.is_some() || ["##", "**", "__", "==", "--"].iter().any(|mark| marks.contains(mark)) {
        (Some(Style::Title), body)
    } else {
        (marks.contains(['#', '%', '/']).then_some(Style::Comment), body)
    }
}

/// Reads the first `count` words as the name of a problem.
fn label(words: &Words, count: usize, problems: &Problems) -> Option<(Option<usize>, Style)> {
    let first = words.word(0);
    let is_spelled_out = count > 1 && means_problem(first);
    let is_abbreviated = count > 1 && ((may_mean_problem(first) && first != "part") || problems.is_prefix(first));
    let name = words.run(usize::from(is_spelled_out)..count);
    let number = usize::from(is_spelled_out || is_abbreviated);
    let style = match (is_spelled_out, words.is_number(0)) {
        (true, _) => Style::Title,
        (_, true) => Style::Number,
        _ => Style::Label,
    };
    let by_id = problems.with_id(words.run(0..count)).or_else(|| problems.with_id(name));
    let by_number = || problems.with_number(words.run(number..count)).filter(|_| words.is_number(number));
    if let Some(problem) = by_id.or_else(by_number) {
        return Some((Some(problem), style));
    }
    if words.is_number(number) && (count == number + 1 || (count == number + 2 && words.is_part(number + 1))) {
        return Some((None, style));
    }
    let is_part = words.is_part(count - 1) && (count == 1 || (count == 2 && first == "part"));
    is_part.then_some((None, Style::Part))
}

/// Takes off what ends a label. Gives the rest of the line, and whether the label ended in `=`.
fn closed(after: &str, is_bold: bool, is_titled: bool) -> Option<(&str, bool)> {
    let after = after_points(after);
    let rest = after.trim_start_matches(|sign| ")]}:.".contains(sign) || (is_bold && sign == '*') || sign == '_');
    let is_spaced = rest.is_empty() || rest.starts_with(char::is_whitespace);
    let closing = &after[..after.len() - rest.len()];
    if let Some((_, rest)) = after.split_once(':').filter(|_| !is_spaced && closing.contains(':')) {
        return Some((rest, false));
    }
    let rest = after_points(rest).trim_start();
    // The star of `1*` closes nothing.
    if rest.chars().all(|sign| "#=-_/:] \t\r".contains(sign) || (is_titled && sign == '*')) {
        return Some(("", false));
    }
    let separated =
        [":", "- ", "– ", "— ", "= "].iter().find_map(|sign| Some((rest.strip_prefix(sign)?, *sign == "= ")));
    separated.or_else(|| (is_spaced && (is_titled || !closing.is_empty())).then_some((rest, false)))
}

/// Skips a remark such as `(4 points)`.
fn after_points(text: &str) -> &str {
    let is_points = |remark: &str| ["point", "pt", "mark"].iter().any(|word| remark.contains(word));
    let bracketed = text.trim_start().strip_prefix(['(', '[']).and_then(|inner| inner.split_once([')', ']']));
    bracketed.filter(|(remark, _)| remark.len() < 20 && is_points(remark)).map_or(text, |(_, rest)| rest)
}

/// Whether a line such as `q1: a -> q2` is a state's, not the start of an answer such as `q1: start: q0`.
fn speaks_of_states(rest: &str, prefix: &str) -> bool {
    let words = Words::new(&rest[..rest.floor_char_boundary(4 * LONGEST)]);
    let is_state = |at: usize| words.word(at - 1) == prefix && words.is_number(at) && words.is_glued(at);
    !["start", "initial", "states", "digraph"].contains(&words.word(0)) && (1..words.count()).any(is_state)
}
