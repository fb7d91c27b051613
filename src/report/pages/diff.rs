//! A repair as the lines that it changes in the student's own text.

use std::fmt::{self, Display, Formatter};

use askama::filters::HtmlSafe;
use similar::{ChangeTag, TextDiff};

use super::markup::escape;
use crate::diagnostic::shortened;
use crate::grading::Solution;

const MOST_LINES: usize = 60;
const LONGEST_LINE: usize = 400;

/// Lines marked `-`, `+` or, for the neighbours, with a space.
pub struct Diff(pub Vec<(char, String)>);

impl Diff {
    pub fn of(solution: &Solution) -> Self {
        let [before, after] = [&solution.before, &solution.after].map(|text| text.trim_matches('\n').to_owned() + "\n");
        let (diff, mut lines) = (TextDiff::from_lines(&before, &after), Vec::new());
        for hunk in diff.grouped_ops(1) {
            if !lines.is_empty() {
                lines.push((' ', "…".into()));
            }
            lines.extend(hunk.iter().flat_map(|op| diff.iter_changes(op)).take(MOST_LINES).map(|change| {
                let sign = match change.tag() {
                    ChangeTag::Delete => '-',
                    ChangeTag::Insert => '+',
                    ChangeTag::Equal => ' ',
                };
                (sign, shortened(change.value().trim_end(), LONGEST_LINE))
            }));
        }
        lines.truncate(MOST_LINES);
        Self(lines)
    }

    /// The line that this one replaces or is replaced by.
    fn counterpart(&self, at: usize) -> Option<&str> {
        let (other, wanted) = if self.0[at].0 == '-' { (at + 1, '+') } else { (at.checked_sub(1)?, '-') };
        self.0.get(other).filter(|(sign, _)| *sign == wanted).map(|(_, text)| text.as_str())
    }
}

/// HTML, with the words or characters that differ marked.
impl Display for Diff {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("<pre class=\"diff\">")?;
        for (at, (sign, line)) in self.0.iter().enumerate() {
            let tag = match sign {
                '-' => "del",
                '+' => "ins",
                _ => "span",
            };
            write!(f, "<{tag}>{sign} ")?;
            match self.counterpart(at).filter(|_| *sign != ' ') {
                Some(other) => mark_own(f, line, other)?,
                None => escape(f, line)?,
            }
            writeln!(f, "</{tag}>")?;
        }
        f.write_str("</pre>")
    }
}

impl HtmlSafe for Diff {}

/// Writes a line, marking what the other lacks.
fn mark_own(f: &mut Formatter<'_>, line: &str, other: &str) -> fmt::Result {
    let diff = if line.contains(' ') { TextDiff::from_words(line, other) } else { TextDiff::from_chars(line, other) };
    for change in diff.iter_all_changes() {
        match change.tag() {
            ChangeTag::Equal => escape(f, change.value())?,
            ChangeTag::Delete => {
                f.write_str("<mark>")?;
                escape(f, change.value())?;
                f.write_str("</mark>")?;
            }
            ChangeTag::Insert => {}
        }
    }
    Ok(())
}
