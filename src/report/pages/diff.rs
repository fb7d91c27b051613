//! A repair as the lines that it changes in the student's own text.

use std::fmt::{self, Display, Formatter};

use askama::filters::HtmlSafe;
use imara_diff::{Algorithm, InternedInput};

use super::markup::escape;
use crate::diagnostic::shortened;
use crate::grading::Solution;

const MOST_LINES: usize = 60;
const LONGEST_LINE: usize = 400;

/// Lines marked `-`, `+` or, for the neighbours, with a space.
pub struct Diff(pub Vec<(char, String)>);

impl Diff {
    pub fn of(solution: &Solution) -> Self {
        let [before, after] = [&solution.before, &solution.after].map(|text| text.trim_matches('\n').lines());
        let all = compare(before.collect(), after.collect());
        let is_shown = |at: usize| all[at.saturating_sub(1)..].iter().take(2 + at.min(1)).any(|(sign, _)| *sign != ' ');
        let mut lines = Vec::new();
        for at in (0..all.len()).filter(|&at| is_shown(at)).take(MOST_LINES) {
            if !lines.is_empty() && !is_shown(at - 1) {
                lines.push((' ', "…".into()));
            }
            lines.push((all[at].0, shortened(all[at].1.trim_end(), LONGEST_LINE)));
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
    let by_words = line.contains(' ');
    for (sign, piece) in compare(pieces(line, by_words), pieces(other, by_words)) {
        match sign {
            ' ' => escape(f, piece)?,
            '-' => {
                f.write_str("<mark>")?;
                escape(f, piece)?;
                f.write_str("</mark>")?;
            }
            _ => {}
        }
    }
    Ok(())
}

/// A line's characters, or its words and the spaces between them.
fn pieces(line: &str, by_words: bool) -> Vec<&str> {
    let words = line.split_inclusive(|sign| !by_words || sign == ' ');
    let parted = words.flat_map(|word| word.strip_suffix(' ').map_or([word, ""], |bare| [bare, " "]));
    parted.filter(|piece| !piece.is_empty()).collect()
}

/// The pieces of both lists in order, each marked `-`, `+` or, if both have it, with a space.
fn compare<'t>(before: Vec<&'t str>, after: Vec<&'t str>) -> Vec<(char, &'t str)> {
    let mut input = InternedInput::<&str>::default();
    input.update_before(before.iter().copied());
    input.update_after(after.iter().copied());
    let (mut all, mut done) = (Vec::new(), 0);
    let mut add = |sign: char, pieces: &[&'t str]| all.extend(pieces.iter().map(|&piece| (sign, piece)));
    for hunk in imara_diff::Diff::compute(Algorithm::Myers, &input).hunks() {
        let [removed, added] = [hunk.before, hunk.after].map(|range| range.start as usize..range.end as usize);
        add(' ', &before[std::mem::replace(&mut done, removed.end)..removed.start]);
        add('-', &before[removed]);
        add('+', &after[added]);
    }
    add(' ', &before[done..]);
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    fn diff(before: &str, after: &str) -> Diff {
        Diff::of(&Solution { before: before.into(), after: after.into(), diagram: None })
    }

    #[test]
    fn each_change_is_shown_with_its_neighbours() {
        let shown = diff("A\nb\nc\nd\ne\nf\ng\nh", "a\nb\nc\nd\ne\ng\nh\n").0;
        let lines: Vec<String> = shown.iter().map(|(sign, line)| format!("{sign}{line}")).collect();
        assert_eq!(lines, ["-A", "+a", " b", " …", " e", "-f", " g"]);
    }

    #[test]
    fn a_regex_is_marked_by_characters_and_a_transition_by_words() {
        assert!(diff("a<b", "a*b").to_string().contains("- a<mark>&#60;</mark>b"));
        assert!(diff("q0 a q10", "q0 a q11").to_string().contains("+ q0 a <mark>q11</mark>"));
    }
}
