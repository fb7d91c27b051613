//! The words, numbers, quoted texts and signs of a condition.

use crate::condition::Comparison;
use crate::diagnostic::{Diagnostic, Span};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'t> {
    Word(&'t str),
    Number(i64),
    /// What stands between the quotes, with its escapes.
    Quoted(&'t str),
    Compare(Comparison),
    Sign(char),
    End,
}

/// Keeps every sum and product far inside 64 bits.
pub const LARGEST: i64 = 1_000_000;

/// A longer spelling stands before any that starts it.
const SPELLINGS: [(&str, Token); 22] = [
    ("=>", Token::Word("implies")),
    ("->", Token::Word("implies")),
    ("→", Token::Word("implies")),
    ("⇒", Token::Word("implies")),
    ("<=", Token::Compare(Comparison::AtMost)),
    ("≤", Token::Compare(Comparison::AtMost)),
    (">=", Token::Compare(Comparison::AtLeast)),
    ("≥", Token::Compare(Comparison::AtLeast)),
    ("!=", Token::Compare(Comparison::Unequal)),
    ("≠", Token::Compare(Comparison::Unequal)),
    ("==", Token::Compare(Comparison::Equal)),
    ("=", Token::Compare(Comparison::Equal)),
    ("<", Token::Compare(Comparison::Less)),
    (">", Token::Compare(Comparison::Greater)),
    ("∧", Token::Word("and")),
    ("∨", Token::Word("or")),
    ("¬", Token::Word("not")),
    ("%", Token::Word("mod")),
    ("|w|", Token::Word("length")),
    ("−", Token::Sign('-')),
    ("·", Token::Sign('*')),
    ("×", Token::Sign('*')),
];

/// The tokens from `start` to the end of the text, and then [`Token::End`]. `#` starts a comment.
pub fn tokens(text: &str, start: usize) -> Result<Vec<(Token<'_>, Span)>, Diagnostic> {
    let (mut found, mut rest) = (Vec::new(), text[start..].trim_start());
    while let Some(first) = rest.chars().next() {
        let run = |is_part: fn(char) -> bool| &rest[..rest.find(|sign| !is_part(sign)).unwrap_or(rest.len())];
        let (token, length) = match first {
            '#' => {
                rest = rest.split_once('\n').map_or("", |(_, after)| after).trim_start();
                continue;
            }
            '0'..='9' => {
                let digits = run(|sign| sign.is_ascii_digit());
                let number = digits.parse().ok().filter(|number| *number <= LARGEST);
                (Token::Number(number.ok_or_else(|| too_large(Span::of(digits, text)))?), digits.len())
            }
            '"' | '\'' | '“' | '‘' => quoted(rest, first).ok_or_else(|| {
                let opening = Span::of(&rest[..first.len_utf8()], text);
                Diagnostic::syntax("this quotation mark is never closed").at(opening).help("close it after the regex")
            })?,
            _ if first.is_alphabetic() => (Token::Word(run(char::is_alphabetic)), run(char::is_alphabetic).len()),
            _ => match SPELLINGS.iter().find(|(spelling, _)| rest.starts_with(spelling)) {
                Some((spelling, token)) => (*token, spelling.len()),
                None => (Token::Sign(first), first.len_utf8()),
            },
        };
        found.push((token, Span::of(&rest[..length], text)));
        rest = rest[length..].trim_start();
    }
    found.push((Token::End, Span::new(text.trim_end().len()..text.trim_end().len())));
    Ok(found)
}

fn quoted(text: &str, opening: char) -> Option<(Token<'_>, usize)> {
    let closing = match opening {
        '“' => '”',
        '‘' => '’',
        straight => straight,
    };
    let (inner, mut is_escaped) = (&text[opening.len_utf8()..], false);
    let end = inner.find(|sign| {
        let was_escaped = std::mem::replace(&mut is_escaped, false);
        is_escaped = sign == '\\' && !was_escaped;
        sign == closing && !was_escaped
    })?;
    Some((Token::Quoted(&inner[..end]), opening.len_utf8() + end + closing.len_utf8()))
}

pub fn too_large(span: Span) -> Diagnostic {
    Diagnostic::syntax("this number is too large").at(span).help(format!("a condition takes numbers up to {LARGEST}"))
}
