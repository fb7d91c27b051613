//! GitHub Actions: workflow commands on standard output, and Markdown for the step's summary.

use super::{Checked, cut, details, headline, one_line, outcome};
use crate::diagnostic::{Code, counted};
use crate::grading::{DisclosedAnswer, Verdict};
use crate::language::Digest;
use crate::report::terminal::printable;

/// GitHub drops a step's annotations of one level after this many.
const MOST_ANNOTATIONS: usize = 10;
const ANNOTATION_ROOM: usize = 4000;
/// A summary may hold 1 MiB. The rest is for the table and the headings.
const SUMMARY_ROOM: usize = 800 << 10;

/// The report, and then an annotation for each answer that is not correct.
pub fn log(checked: &Checked) -> String {
    let answers = || checked.disclosed.answers();
    let report = answers().fold(checked.overview(), |text, answer| text + "\n\n" + &details(answer, usize::MAX));
    // The student's text could read as a command, so commands are off while it is printed. No text holds its own hash.
    let token = Digest::of(report.as_bytes());
    let mut log = format!("::stop-commands::{token}\n{report}\n::{token}::\n");
    let (undecided, wrong): (Vec<_>, Vec<_>) = answers()
        .filter(|answer| answer.result.verdict != Verdict::Correct && !answer.result.is_skipped())
        .partition(|answer| answer.result.verdict == Verdict::Undecided);
    for (level, answers) in [("error", wrong), ("warning", undecided)] {
        let shown = if answers.len() > MOST_ANNOTATIONS { MOST_ANNOTATIONS - 1 } else { answers.len() };
        log.extend(answers[..shown].iter().map(|&answer| annotation(level, answer)));
        if let rest @ [_, ..] = &answers[shown..] {
            let list =
                cut(&rest.iter().map(|answer| headline(answer.result) + "\n").collect::<String>(), ANNOTATION_ROOM);
            log += &format!("::{level} title={}::{}\n", counted(rest.len(), "more answer"), message(list.trim_end()));
        }
    }
    log
}

fn annotation(level: &str, answer: DisclosedAnswer) -> String {
    let mut properties = String::new();
    if let Some(file) = &answer.result.file {
        let (line, column) = place(answer);
        properties = format!("file={},line={line},", property(file));
        properties.extend(column.map(|column| format!("col={column},")));
    }
    let (title, text) = (property(&headline(answer.result)), message(&details(answer, ANNOTATION_ROOM)));
    format!("::{level} {properties}title={title}::{text}\n")
}

/// The first error, or else the first broken rule, or a doubt, or the answer's start.
fn place(DisclosedAnswer { result: answer, exhibit, .. }: DisclosedAnswer) -> (u32, Option<u32>) {
    let first = |is_wanted: fn(_) -> bool| {
        let mut wanted = answer.diagnostics.iter().filter(|found| is_wanted(found.code));
        wanted.find_map(|found| Some((found.line?, found.column)))
    };
    let source = exhibit.explanation.as_ref().and_then(|explanation| explanation.source.as_ref());
    first(Code::is_error)
        .or_else(|| answer.violations.iter().find_map(|found| Some((found.line?, None))))
        .or_else(|| first(Code::is_doubt))
        .unwrap_or((source.map_or(1, |source| source.first_line as u32), None))
}

fn message(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    message(&printable(text)).replace(':', "%3A").replace(',', "%2C")
}

/// A table of the problems, and the report on each answer that is not correct.
pub fn step_summary(checked: &Checked) -> String {
    let answers = &checked.student().answers;
    let mut page = format!("\n## regrade\n\n{}\n\n| Problem | Result |\n|---|---|\n", code(&checked.overview()));
    for answer in answers {
        page += &format!("| {} | {} |\n", plain(&answer.problem), outcome(answer));
    }
    for answer in checked.disclosed.answers().filter(|answer| answer.result.verdict != Verdict::Correct) {
        let block = cut(&code(&details(answer, usize::MAX)), checked.share_of(SUMMARY_ROOM));
        page += &format!("\n### {}\n\n{block}\n", plain(&answer.result.problem));
    }
    page
}

/// An indented block, which unlike a fenced one cannot be ended from within.
fn code(text: &str) -> String {
    format!("    {}", text.replace('\n', "\n    "))
}

fn plain(text: &str) -> String {
    let escaped = |sign: char| sign.is_ascii_punctuation().then_some('\\').into_iter().chain([sign]);
    one_line(text).chars().flat_map(escaped).collect()
}
