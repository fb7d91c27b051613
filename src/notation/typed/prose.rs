//! Titles and explanations that stand around an answer.

use super::Outline;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::Reader;
use crate::notation::label::spells_empty;

/// Words that make a title of any line that they begin.
const TITLES: [&str; 12] = [
    "problem",
    "question",
    "exercise",
    "task",
    "homework",
    "assignment",
    "part",
    "answer",
    "solution",
    "my",
    "dfa",
    "nfa",
];

/// Whether a run of letters is more likely a word of some language than a row of symbols.
pub fn is_wordy(reader: &Reader, word: &str) -> bool {
    let is_spelt = match reader.known() {
        Some(known) => known.spell(word).is_some(),
        None => !word.contains(|letter: char| !letter.is_ascii() || ('g'..='w').contains(&letter)),
    };
    // `aSbT` is the right side of a rule.
    let is_cased_as_word =
        !word.chars().skip(1).any(char::is_uppercase) || word.len() > 3 && !word.contains(char::is_lowercase);
    word.chars().count() >= 3 && !is_spelt && is_cased_as_word && !spells_empty(word) && !word.contains(['ε', 'λ'])
}

/// Whether a line is meant for a person.
pub fn is_prose(reader: &Reader, line: &str) -> bool {
    if !line.as_bytes().windows(2).any(|pair| pair.iter().all(|&byte| byte > b'@')) {
        return false;
    }
    let words = || line.split(|sign: char| !sign.is_alphabetic()).filter(|word| !word.is_empty()).take(40);
    let wordy = words().filter(|word| is_wordy(reader, word)).count();
    let tokens: Vec<&str> = line.split_whitespace().take(40).collect();
    if line.contains("->") || line.contains(['=', '*', '+', '|', '∪', 'δ', '{']) {
        // Signs may be spoken of, but only in a sentence.
        let plain = tokens.iter().filter(|token| token.chars().all(char::is_alphabetic)).count();
        return wordy >= 3 && plain >= 4 && 2 * plain > tokens.len() + 1 && !line.contains("->") && !line.contains('|');
    }
    let is_title = words().next().is_some_and(|first| TITLES.iter().any(|title| title.eq_ignore_ascii_case(first)));
    let is_label = |token: &str| {
        token.split(',').all(|part| {
            part.chars().count() <= 1
                || !is_wordy(reader, part) && part.len() > 2
                || reader.knows(part)
                || spells_empty(part)
        })
    };
    let is_move = match tokens[..] {
        [_, label, _] => is_label(label.trim_end_matches(',')),
        [_] => line.contains(','),
        _ => false,
    };
    let is_heading = line.trim_end().ends_with(':');
    is_title && !(is_move && reader.knows(tokens[1.min(tokens.len() - 1)]))
        || wordy > 0 && !is_move && (tokens.len() > 1 || is_heading || reader.known().is_some())
}

pub fn skipped(line: &str, span: Span) -> Diagnostic {
    let doubt = Diagnostic::guess(format!("{} was taken for a remark and left out", quoted(line.trim())));
    doubt.at(span).help("start a remark with `#`")
}

/// Drops the titles above an answer. The last line always stays.
pub fn skip_leading(reader: &mut Reader, outline: &mut Outline) {
    let declared = outline.start.iter().chain(&outline.accept).map(|value| outline.span(value).start()).min();
    let is_above = |line: &str| declared.is_none_or(|at| outline.span(line).start() < at);
    let candidates = &outline.body[..outline.body.len().saturating_sub(usize::from(declared.is_none()))];
    let count =
        candidates.iter().take_while(|line| is_above(line) && (is_rule(line) || is_prose(reader, line))).count();
    for line in outline.body.drain(..count).filter(|line| !is_rule(line)) {
        reader.report(skipped(line, Span::of(line, outline.text)));
    }
}

/// Whether a line is only drawn, as under a heading or between the rows of a table.
pub fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"-=+|: \t_".contains(&byte))
        && (line.contains("--") || line.contains("==") || line.contains("-:") || line.contains("|-"))
}
