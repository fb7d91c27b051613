//! A file that is just one answer does not pay for the search through a document.

use std::cell::LazyCell;

use super::lexicon::Lexicon;
use super::shapes::is_notation;
use crate::automata::Machine;
use crate::budget::Budget;
use crate::document::pasted;
use crate::notation::{self, Options, Part, Reading, Refusal, Syntax};
use crate::sections::may_be_labelled;
use crate::tidy;

/// A larger automaton was written by a program, which adds no sentences.
const MOST_TYPED_STATES: usize = 100;

/// Reads a text as it stands, if it holds nothing but notation and comments: no markup, no label and no prose.
pub fn read(text: &str, options: &Options, budget: &mut Budget) -> Option<Result<Reading, Refusal>> {
    let lexicon = Lexicon::new(options.alphabet.as_ref());
    let is_markup = |sign: char| "`$".contains(sign) && !lexicon.is_symbol(sign);
    let has_markup = memchr::memchr3(b'`', b'$', b'\\', text.as_bytes()).is_some()
        && (text.matches(is_markup).nth(1).is_some() || text.contains("\\begin{"));
    let has_headings = memchr::memchr(b'#', text.as_bytes()).is_some()
        && text.lines().any(|line| line.starts_with("##") && line.contains(char::is_alphanumeric));
    if (has_markup || has_headings) && notation::saved_syntax(text).is_none_or(|syntax| !is_whole_file(text, syntax)) {
        return None;
    }
    let outcome = notation::read_text(text, options, budget);
    let is_bare = match &outcome {
        Ok(reading) if !reading.syntax.is_typed() => is_whole_file(text, reading.syntax),
        // These readers refuse or doubt each line that is not theirs. To that of regexes, any letters are symbols.
        Ok(reading)
            if matches!(reading.syntax, Syntax::EdgeList | Syntax::Table | Syntax::Grammar) && !has_doubts(reading) =>
        {
            !reading.object.machine().is_some_and(|machine| has_sentence_as_move(machine, text, &lexicon))
        }
        Ok(reading) if reading.syntax == Syntax::Grammar && text.lines().any(is_derivation) => false,
        Err(_) if let Some(syntax) = notation::saved_syntax(text) => is_whole_file(text, syntax),
        _ => text.lines().all(|line| is_plainly_notation(line) || is_bare_line(line.trim(), &lexicon)),
    };
    is_bare.then_some(outcome)
}

/// "Take a DFA" reads as a move. Its first word is then a state that cannot be reached and is never named again.
fn has_sentence_as_move(machine: &Machine, text: &str, lexicon: &Lexicon) -> bool {
    let (reachable, is_small) = (LazyCell::new(|| machine.reachable()), machine.state_count() < MOST_TYPED_STATES);
    let is_word = |name: &str| {
        name.chars().all(char::is_alphabetic) && lexicon.is_wordy(name) && text.matches(name).nth(1).is_none()
    };
    is_small && machine.ids().any(|id| is_word(machine.name(id)) && !reachable[id.index()])
}

fn is_derivation(line: &str) -> bool {
    Part::of(tidy::plain(line, None).trim()) == Some(Part::Derivation)
}

pub fn has_doubts(reading: &Reading) -> bool {
    reading.diagnostics.iter().any(|found| found.code.is_doubt())
}

/// A drawing may stand in a document, but the other files of tools are told only as a whole.
fn is_whole_file(text: &str, syntax: Syntax) -> bool {
    let is_comment = |line: &&str| line.trim().is_empty() || line.trim_start().starts_with(['%', '/']);
    let start: usize = text.split_inclusive('\n').take_while(is_comment).map(str::len).sum();
    let rest = text[start..].trim();
    match syntax {
        Syntax::Finite => false,
        Syntax::Tikz => {
            !text.contains("tikzpicture")
                && ["\\node", "\\tikz", "\\usetikz", "\\path", "\\draw"].iter().any(|start| rest.starts_with(start))
        }
        Syntax::Dot => {
            rest.ends_with('}')
                && !text.contains("```")
                && pasted::length(rest).is_some_and(|length| length == rest.len())
                || rest.starts_with("graph")
        }
        _ => {
            !text.contains("```") && !rest.starts_with("<!--") || rest.contains("</structure>") && rest.starts_with('<')
        }
    }
}

/// Whether a line is as plain as `q0 a q1` or `(a+b)*abb`. Most lines are, so this looks at each byte only once.
#[inline]
fn is_plainly_notation(line: &str) -> bool {
    let (mut rare_letters, bytes) = (0, line.as_bytes());
    // Few words of any language go without two letters from beyond `c`.
    let is_plain = |&byte: &u8| {
        rare_letters = match byte {
            b'a'..=b'c' | b'A'..=b'Z' | 0x80..=0xce | 0xe2 => rare_letters,
            b'd'..=b'z' | 0xcf..=0xe1 | 0xe3.. => rare_letters + 1,
            _ => 0,
        };
        rare_letters < 2 && !matches!(byte, b'.' | b':' | b'#' | b'<' | b'!' | b'~')
    };
    let starts_plainly = !matches!(
        bytes,
        [b'-' | b'*' | b'+' | b'>', b' ' | b'*' | b'-', ..]
            | [_, b')', ..]
            | [_, _, b')', b' ', ..]
            | [b' ' | b'\t', ..]
    );
    starts_plainly && bytes.iter().all(is_plain)
}

fn is_bare_line(line: &str, lexicon: &Lexicon) -> bool {
    let is_ruler =
        line.len() > 2 && line.bytes().all(|byte| byte == line.as_bytes()[0]) && line.starts_with(['*', '-', '=', '_']);
    let has_markup = line.starts_with("##")
        || line.starts_with("**")
        || ["</", "<br", "<img", "![", "~~"].iter().any(|sign| line.contains(sign));
    let is_comment = line.starts_with(['#', '%']) || line.starts_with("//");
    if is_ruler || has_markup || is_comment {
        return !is_ruler && !has_markup;
    }
    !may_be_labelled(line) && is_notation(tidy::Tidied::new(line, lexicon.alphabet).text.trim(), lexicon)
}
