//! Messages for a terminal, in which users' text can do nothing but be read.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::diagnostic::Diagnostic;

/// Replaces control characters and those that reorder text. Line ends and tabs stay.
pub fn printable(text: impl Into<String>) -> String {
    let is_active = |character: char| {
        character.is_control() && !matches!(character, '\n' | '\t')
            || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let text: String = text.into();
    // Whole pages come through here, so the bytes are looked at first, without a branch for each.
    let has_code = text.bytes().fold(false, |found, byte| found | matches!(byte, 0..9 | 11..32 | 127));
    let mut others = memchr::memchr2_iter(0xc2, 0xe2, text.as_bytes());
    if has_code || others.any(|at| text[at..].starts_with(is_active)) {
        text.replace(is_active, "\u{fffd}")
    } else {
        text
    }
}

/// The place and the cause, the line with a caret, and the way to mend it. `file` may be empty.
pub fn diagnostic(found: &Diagnostic, file: &str, colour: bool) -> String {
    let level = match found.code {
        code if code.is_error() => Level::ERROR,
        code if code.is_doubt() => Level::WARNING,
        _ => Level::NOTE,
    };
    let place = match (file, found.line, found.column) {
        ("", ..) if let Some(page) = found.page => format!("page {page}: "),
        (file, ..) if let Some(page) = found.page => format!("{file}, page {page}: "),
        ("", None, _) => String::new(),
        ("", Some(line), None) => format!("line {line}: "),
        ("", Some(line), Some(column)) => format!("line {line}, column {column}: "),
        (file, None, _) => format!("{file}: "),
        (file, Some(line), None) => format!("{file}:{line}: "),
        (file, Some(line), Some(column)) => format!("{file}:{line}:{column}: "),
    };
    let title = level.primary_title(printable(format!("{place}{}", found.message)));
    let mut group = annotate_snippets::Group::with_title(title);
    if let Some(excerpt) = &found.excerpt {
        let (before, marked) =
            (printable(&excerpt.text[..excerpt.mark.start]), printable(&excerpt.text[excerpt.mark.clone()]));
        let mark = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
        group = group.element(
            Snippet::source(printable(&excerpt.text)).line_start(found.line.unwrap_or(1) as usize).annotation(mark),
        );
    }
    if let Some(help) = &found.help {
        group = group.element(Level::HELP.message(printable(help)));
    }
    if colour { Renderer::styled() } else { Renderer::plain() }.term_width(200).render(&[group])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Span;

    #[test]
    fn exactly_the_active_characters_are_replaced() {
        let replaced = ('\0'..'\u{3000}').filter(|&character| printable(character) != character.to_string());
        let ranges =
            ['\0'..='\u{8}', '\u{b}'..='\u{1f}', '\u{7f}'..='\u{9f}', '\u{202a}'..='\u{202e}', '\u{2066}'..='\u{2069}'];
        assert!(replaced.eq(ranges.into_iter().flatten()));
    }

    #[test]
    fn the_caret_stands_under_its_character_and_escapes_do_nothing() {
        let text = "first\nε\u{1b}[2J)b";
        let at = text.find(')').unwrap();
        let found = Diagnostic::syntax("stray \u{1b}").at(Span::new(at..at + 1)).help("remove it").located(text);
        let shown = diagnostic(&found, "p1.txt", false);
        assert!(shown.starts_with("error: p1.txt:2:6: stray") && shown.ends_with("help: remove it"), "{shown}");
        assert!(!shown.contains('\u{1b}'));
        let column = |sign| shown.lines().skip(1).find_map(|line| line.chars().position(|found| found == sign));
        assert_eq!(column('^'), column(')'));
    }
}
