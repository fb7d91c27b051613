//! Titles and explanations that stand around an answer.

use super::Outline;
use super::keys::LONGEST_KEY;
use super::machine::{marks_state, plain_move};
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::Reader;
use crate::notation::label::spells_empty;

/// Words that make a title of any line that they begin.
const TITLES: [&str; 13] = [
    "ans",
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
        // One letter outside the alphabet is a slip, however often it stands.
        Some(known) => {
            let mut strays = word.chars().filter(|&letter| !known.uses(letter));
            strays.next().map_or_else(|| known.spell(word).is_some(), |first| strays.all(|other| other == first))
        }
        None => !word.contains(|letter: char| !letter.is_ascii() || ('g'..='w').contains(&letter)),
    };
    // `aSbT` is the right side of a rule.
    let is_cased_as_word =
        !word.chars().skip(1).any(char::is_uppercase) || word.len() > 3 && !word.contains(char::is_lowercase);
    word.chars().count() >= 3 && !is_spelt && is_cased_as_word && !spells_empty(word) && !word.contains(['ε', 'λ'])
}

pub fn is_title(word: &str) -> bool {
    TITLES.iter().any(|title| title.eq_ignore_ascii_case(word))
}

/// Words of a line that are looked at.
const MOST_WORDS: usize = 40;

/// Whether a line is meant for a person.
pub fn is_prose(reader: &Reader, line: &str) -> bool {
    let has_two_letters = line.as_bytes().windows(2).any(|pair| pair.iter().all(|&byte| byte > b'@'));
    if !has_two_letters || line.contains("->") || line.contains('|') {
        return false;
    }
    let words = || line.split(|sign: char| !sign.is_alphabetic()).filter(|word| !word.is_empty()).take(MOST_WORDS);
    let wordy = words().filter(|word| is_wordy(reader, word)).count();
    let tokens: Vec<&str> = line.split_whitespace().take(MOST_WORDS).collect();
    if line.contains(['=', '*', '+', '∪', 'δ', '{']) {
        // Signs may be spoken of, but only in a sentence.
        let plain = tokens.iter().filter(|token| token.chars().all(char::is_alphabetic)).count();
        return wordy >= 3 && plain >= 4 && 2 * plain > tokens.len() + 1;
    }
    let is_label = |token: &str| {
        token
            .split(',')
            .all(|part| part.len() != 2 && !is_wordy(reader, part) || reader.knows(part) || spells_empty(part))
    };
    match tokens[..] {
        [_, label, _] if reader.knows(label) => false,
        _ if words().next().is_some_and(is_title) => true,
        [_, label, _] | [_, label, _, _] if is_label(label) => false,
        // With no alphabet, a lone word may well be a regex.
        [word] => wordy > 0 && !word.contains(',') && (word.ends_with(':') || reader.known().is_some()),
        _ => wordy > 0,
    }
}

/// Whether a line has the shape of `start: q0`.
pub fn could_declare(line: &str) -> bool {
    line.split_once([':', '='])
        .is_some_and(|(phrase, value)| !phrase.contains(char::is_numeric) && !value.trim().is_empty())
}

pub fn skipped(line: &str, span: Span) -> Diagnostic {
    let doubt = Diagnostic::guess(format!("{} was taken for a remark and left out", quoted(line.trim())));
    doubt.at(span).help("start a remark with `#`")
}

/// Whether a line above an automaton's declarations can only be a title: `Q2`, `(b)`, `DFA for a*b`.
fn is_heading(line: &str) -> bool {
    let line = line.trim();
    let is_number = line.len() < 12 && line.chars().all(|sign| sign.is_alphanumeric() || ".()-".contains(sign));
    is_number
        || line.split_once(' ').is_some_and(|(first, _)| is_title(first))
            && !line.contains("->")
            && plain_move(line).is_none()
}

/// Drops the titles above an answer. The last line always stays.
pub fn skip_leading(reader: &mut Reader, outline: &mut Outline) {
    let declared = outline.start.iter().chain(&outline.accept).map(|value| outline.span(value).start()).min();
    let is_title = |line: &str| match declared {
        Some(at) => outline.span(line).start() < at && (is_prose(reader, line) || is_heading(line)),
        None => is_prose(reader, line) || line.len() < 12 && is_course_number(reader, line),
    };
    let candidates = &outline.body[..outline.body.len().saturating_sub(usize::from(declared.is_none()))];
    let count = candidates.iter().take_while(|line| is_rule(line) || is_title(line) && !marks_state(line)).count();
    for line in outline.body.drain(..count).filter(|line| !is_rule(line)) {
        reader.report(skipped(line, Span::of(line, outline.text)));
        outline.unknown_key = outline.unknown_key.or(could_declare(line).then_some(line));
    }
}

/// Whether a line is like `CS 301` or `Q2`, and the alphabet lacks its capitals.
fn is_course_number(reader: &Reader, line: &str) -> bool {
    let letters = line.trim().trim_end_matches(|last: char| last.is_ascii_digit()).trim_end();
    let is_stray = |letter: char| letter.is_ascii_uppercase() && !reader.uses(letter);
    reader.known().is_some() && (1..line.trim().len()).contains(&letters.len()) && letters.chars().all(is_stray)
}

/// Takes what numbers or names the rules of a grammar off each line: `(1) S -> aS`, `G = {S -> aS, …`.
pub fn skip_rule_labels(reader: &Reader, outline: &mut Outline) {
    if outline.declares_automaton() {
        return;
    }
    for line in &mut outline.body {
        let Some(arrow) = line.bytes().take(LONGEST_KEY).position(|byte| byte == b'>') else { continue };
        let Some(left) = line[..arrow].strip_suffix('-') else { continue };
        let Some(at) = left.rfind([':', '.', ')', '=', '*']) else { continue };
        let name = left[at + 1..].trim_start_matches(['{', ' ']).trim_end();
        let is_nonterminal =
            name.starts_with(char::is_uppercase) && !name.contains([' ', '-', ',', '\t']) && !reader.knows(name);
        // A mark such as `->` or `*` stands before a state, and a bullet before a space.
        let is_label = if left[at..].starts_with('*') {
            left.trim_start().starts_with("* ")
        } else {
            !left.starts_with(['-', '*'])
        };
        if is_nonterminal && is_label {
            *line = &line[Span::of(name, line).start()..];
        }
    }
}

/// Whether a line is only drawn, as under a heading or between the rows of a table.
pub fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"-=+|: \t_".contains(&byte))
        && (line.contains("--") || line.contains("==") || line.contains("-:") || line.contains("|-"))
}
