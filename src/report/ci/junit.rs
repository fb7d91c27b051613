//! JUnit XML, in the part of it that both GitLab and Jenkins read.

use super::{Checked, details, outcome};
use crate::grading::{AnswerResult, Verdict};

/// GitLab takes files under 30 MB, and escaping makes a text up to six times as long.
const ROOM: usize = 4 << 20;

/// One test case a problem.
pub fn report(checked: &Checked) -> String {
    let (answers, name) = (&checked.student().answers, attribute(checked.name));
    let count = |tag| answers.iter().filter(|answer| element(answer) == Some(tag)).count();
    let counts = format!(r#"tests="{}" failures="{}" errors="{}""#, answers.len(), count("failure"), count("error"));
    let skipped = Some(count("skipped")).filter(|&count| count > 0).map(|count| format!(r#" skipped="{count}""#));
    let skipped = skipped.unwrap_or_default();
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml += &format!("<testsuites {counts}>\n<testsuite name=\"{name}\" {counts}{skipped}>\n");
    for disclosed in checked.disclosed.answers() {
        let answer = disclosed.result;
        let file = answer.file.as_ref().map(|file| format!(" file=\"{}\"", attribute(file))).unwrap_or_default();
        let report = text(&details(disclosed, checked.share_of(ROOM)));
        let body = match element(answer) {
            Some("skipped") => format!(r#"<skipped message="{}"/><system-out>{report}</system-out>"#, outcome(answer)),
            Some(tag) => format!(r#"<{tag} type="{}" message="{}">{report}</{tag}>"#, answer.verdict, outcome(answer)),
            None => format!("<system-out>{report}</system-out>"),
        };
        let problem = attribute(&answer.problem);
        xml += &format!("<testcase classname=\"{name}\" name=\"{problem}\"{file}>{body}</testcase>\n");
    }
    xml + &format!("<system-out>{}</system-out>\n</testsuite>\n</testsuites>\n", text(&checked.overview()))
}

/// An undecided answer is an error, the checker's own failing. Were it skipped, the suite would show as passed.
fn element(answer: &AnswerResult) -> Option<&'static str> {
    match answer.verdict {
        Verdict::Correct => None,
        _ if answer.is_skipped() => Some("skipped"),
        Verdict::Undecided => Some("error"),
        _ => Some("failure"),
    }
}

/// XML 1.0 has no way at all to write most control characters, or the last two of the basic plane.
fn text(raw: &str) -> String {
    let is_banned = |sign| matches!(sign, '\0'..='\u{8}' | '\u{b}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}');
    raw.replace(is_banned, "\u{fffd}").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn attribute(raw: &str) -> String {
    text(raw).replace('"', "&quot;").replace('\n', "&#10;").replace('\t', "&#9;")
}
