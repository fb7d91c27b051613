//! What may stand beside a regex without being a part of it, though it reads as one.

/// Marks in a row that are taken off, as in `a*b?? [1]`.
const MOST_MARKS: usize = 3;

/// The regex without its last mark, without its last two, and so on; and without a number before it.
pub fn without_notes(regex: &str, ends_sentence: bool) -> impl Iterator<Item = &str> {
    let shorter = move |text: &&str| -> Option<usize> {
        let text = text.trim_end();
        let start =
            before_question_marks(text, ends_sentence).or_else(|| before_note(text)).or_else(|| before_gap(text));
        start.map(|start| start.trim_end().len()).filter(|&length| length > 0)
    };
    std::iter::successors(Some(regex), move |text| shorter(text).map(|length| &text[..length]))
        .skip(1)
        .take(MOST_MARKS)
        .chain(after_number(regex))
}

/// A problem's number with no dot after it: `[1] 0* 1`, or `1 0*1` where no other symbols are spaced out.
fn after_number(text: &str) -> Option<&str> {
    let (first, rest) = text.trim().split_once([' ', '\t'])?;
    let bracketed = first.strip_prefix('[').and_then(|inner| inner.strip_suffix(']'));
    let is_number = matches!(bracketed.unwrap_or(first).as_bytes(), [b'1'..=b'9'] | [b'1'..=b'9', b'0'..=b'9']);
    (is_number && (bracketed.is_some() || !rest.trim_start().contains(' '))).then_some(rest.trim_start())
}

/// One `?` directly after a symbol is the operator. Several, or one that stands apart, may show the student's doubt.
fn before_question_marks(text: &str, ends_sentence: bool) -> Option<&str> {
    let start = text.trim_end_matches('?');
    let count = text.len() - start.len();
    (count > 1 || count == 1 && (ends_sentence || start.ends_with(char::is_whitespace))).then_some(start)
}

/// The number of a footnote, a source or an equation: `[1]`, `[^1]`, ` [2, 10]`, ` (1)`.
fn before_note(text: &str) -> Option<&str> {
    let is_square = text.ends_with(']');
    let (start, note) = text.strip_suffix([']', ')'])?.rsplit_once(if is_square { '[' } else { '(' })?;
    let is_number = note.contains(|sign: char| sign.is_ascii_digit())
        && note.chars().all(|sign| sign.is_ascii_digit() || "^,.- ".contains(sign));
    let stands_apart = start.ends_with(char::is_whitespace);
    (is_number && (stands_apart || is_square && note.trim_start_matches('^').len() == 1)).then_some(start)
}

/// Anything far to the right, such as the points.
fn before_gap(text: &str) -> Option<&str> {
    let last_line = text.rfind('\n').map_or(0, |end| end + 1);
    let gap = text[last_line..].rfind("  ").max(text[last_line..].rfind('\t'))?;
    Some(&text[..last_line + gap]).filter(|start| !start[last_line..].trim().is_empty())
}

#[cfg(test)]
mod tests {
    use super::without_notes;

    #[test]
    fn marks_are_taken_off_one_at_a_time() {
        for (regex, expected) in [
            ("0*1 [1]", &["0*1"][..]),
            ("0*1[^1]\n", &["0*1"]),
            ("0*1 (1.1)", &["0*1"]),
            ("b*a?? [2, 10]", &["b*a??", "b*a"]),
            ("b*a ?", &["b*a"]),
            ("0* +\n  1*\t10", &["0* +\n  1*"]),
            ("0* +\n  1*", &[]),
            ("[1] 0* 1", &["0* 1"]),
            ("1 0*1\n", &["0*1"]),
            ("1 0* 1", &[]),
            ("b*a?", &[]),
            ("0*[01]", &[]),
            ("0*(1)", &[]),
            ("0* (0+1)", &[]),
            ("[1]", &[]),
        ] {
            assert_eq!(without_notes(regex, false).collect::<Vec<_>>(), expected, "{regex}");
        }
        assert_eq!(without_notes("b*a?", true).collect::<Vec<_>>(), ["b*a"]);
    }
}
