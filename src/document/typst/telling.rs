//! Tells Typst from Markdown, LaTeX and plain text, which share its `#`, `$` and `=`.

use super::maths::sign;
use crate::text::is_among;

/// Functions that often begin a line.
const FUNCTIONS: &str = "align automaton block box canvas cetz.canvas diagram enum figure finite.automaton grid \
    heading image pagebreak rect table text";

pub fn is_typst(text: &str) -> bool {
    if memchr::memchr3(b'#', b'$', b'=', text.as_bytes()).is_none() {
        return false;
    }
    // What stands in a code fence is only quoted.
    let unfenced = || text.split("```").step_by(2);
    let lines = || unfenced().flat_map(str::lines).map(str::trim);
    if lines().any(is_statement) {
        return true;
    }
    let has_signs =
        lines().any(is_call) || unfenced().any(|part| has_own_maths(part) || part.split("\n\n").any(is_heading));
    has_signs && !lines().any(is_markdown_or_latex)
}

fn is_statement(line: &str) -> bool {
    let Some((keyword, rest)) = line.strip_prefix('#').and_then(|code| code.split_once(' ')) else { return false };
    let after_name = rest.trim_start_matches(|sign| typst_syntax::is_id_continue(sign) || sign == '.');
    match keyword {
        "import" => rest.starts_with("\"@") || rest.contains(".typ\""),
        "include" => rest.ends_with(".typ\""),
        "set" => after_name.starts_with('('),
        "let" => after_name.starts_with('(') || after_name.strip_prefix(" = ").is_some_and(is_typst_value),
        "show" => after_name.starts_with(": set ") || after_name.starts_with(".where("),
        "show:" => after_name.starts_with(['(']) || after_name.starts_with(" =>"),
        _ => false,
    }
}

/// `#let x = a*b` may be a comment in a plain answer.
fn is_typst_value(value: &str) -> bool {
    value.starts_with(['[', '$', '"']) || value == "(" || value.starts_with('(') && value.contains(':')
}

fn is_call(line: &str) -> bool {
    let name = line.strip_prefix('#').and_then(|code| code.split_once(['(', '['])).map(|(name, _)| name);
    name.is_some_and(|name| is_among(name, FUNCTIONS))
}

/// Whether a paragraph begins like `= Problem 1`, and not like a step of working or a ruled title.
fn is_heading(paragraph: &str) -> bool {
    let line = paragraph.trim_start().lines().next().unwrap_or_default().trim_end();
    let title = line.strip_prefix('=').and_then(|rest| rest.trim_start_matches('=').strip_prefix(' '));
    let mut letters = title.unwrap_or_default().chars();
    letters.next().is_some_and(char::is_uppercase)
        && letters.take(3).filter(|letter| letter.is_lowercase()).count() == 3
        && !line.ends_with('=')
}

fn is_markdown_or_latex(line: &str) -> bool {
    let is_command = |rest: &str| rest.bytes().take(2).filter(u8::is_ascii_alphabetic).count() == 2;
    line.starts_with('#') && line.trim_start_matches('#').starts_with(' ')
        || line.split('\\').skip(1).any(is_command)
        || ["$$", "\\\\", "^{", "_{"].iter().any(|mark| line.contains(mark))
}

/// Whether some formula has a sign by its bare name, or a lone `\` at the end of a line.
fn has_own_maths(text: &str) -> bool {
    let mut parts = text.split('$');
    let mut before = parts.next().unwrap_or_default();
    while let (Some(formula), Some(after)) = (parts.next(), parts.next()) {
        // A `$` that ends a rule of a grammar opens no formula.
        let begins_line = before.rsplit('\n').next().is_some_and(|line| line.trim().is_empty());
        let opens = begins_line || !formula.trim_start_matches(' ').starts_with('\n');
        let words = formula.split('"').step_by(2).flat_map(|maths| maths.split(|sign: char| !sign.is_alphabetic()));
        let has_name = || words.into_iter().any(|word| word.len() > 3 && word.is_ascii() && sign(word).is_some());
        let has_break = || formula.lines().any(|line| line.trim_end().ends_with('\\')) || formula.contains("&->");
        if opens && (has_break() || has_name()) {
            return true;
        }
        before = after;
    }
    false
}
