//! What stands around an answer: comments, code fences and backticks.

use super::{Rewriter, latex};
use crate::diagnostic::Diagnostic;

/// Bytes in a `/* comment */`. The bound keeps the pass linear.
const LONGEST_BLOCK: usize = 1000;

pub fn strip(text: &mut Rewriter) {
    let is_latex = text.source.contains('%') && latex::is_latex(text.source, text.alphabet);
    while let Some(sign) = text.seek(|byte| matches!(byte, b'#' | b'%' | b'`' | b'~' | b'/')) {
        let (before, after) = (text.before(), &text.rest()[1..]);
        let starts_line = || before.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|last| last == '\n');
        match sign {
            _ if text.is_symbol(sign) && !(sign == '%' && is_latex) || before.ends_with('\\') => text.keep(1),
            '#' if is_member(before, after) => text.keep(1),
            '#' => {
                if !before.is_empty() && !before.ends_with(char::is_whitespace) {
                    text.report(1, || {
                        Diagnostic::guess("`#` is not in the alphabet, so the rest of the line was read as a comment")
                            .help("put a space before a comment")
                    });
                }
                text.drop_line();
            }
            '%' if is_latex || starts_line() || before.ends_with(' ') && starts_with_word(after) => text.drop_line(),
            '/' if let Some(length) = block_length(before, after) => text.replace(1 + length, " "),
            '/' if after.starts_with('/') => text.drop_line(),
            '`' if after.starts_with("``") && starts_line() && is_fence(after) => text.drop_line(),
            '~' if after.strip_prefix("~~").is_some_and(|rest| rest.is_empty() || rest.starts_with('\n')) => {
                text.drop_line()
            }
            '`' => text.replace(1, ""),
            _ => text.keep(1),
        }
    }
}

/// In `n % 2` the sign starts no comment.
fn starts_with_word(text: &str) -> bool {
    text.strip_prefix(' ').is_some_and(|rest| rest.chars().take(2).filter(|next| next.is_alphabetic()).count() == 2)
}

/// The length of a `/* comment */` after its first sign.
fn block_length(before: &str, after: &str) -> Option<usize> {
    let inner = after.strip_prefix('*').filter(|_| before.is_empty() || before.ends_with(char::is_whitespace))?;
    inner[..inner.floor_char_boundary(LONGEST_BLOCK)].find("*/").map(|length| length + 3)
}

/// Whether a sign stands in a set, as in `{a, b, #}`.
fn is_member(before: &str, after: &str) -> bool {
    before.trim_end_matches(' ').ends_with([',', '{']) && after.trim_start_matches(' ').starts_with([',', '}'])
}

/// Whether a line of backticks holds at most the name of a language.
fn is_fence(line: &str) -> bool {
    line.lines().next().unwrap_or_default().trim_start_matches('`').trim().chars().all(char::is_alphabetic)
}
