//! Where the regexes of a text begin and end, and what they are called.

use super::clashes::names_a_part;
use super::delimiters::without_delimiters;
use super::{Lexer, Outline, Statement, Token};
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::Reader;
use crate::notation::names::{outside_brackets, pieces};

/// A line, or a piece of one. Without a name it may go on with the part before it.
pub struct Clause<'t> {
    pub name: Option<&'t str>,
    text: &'t str,
    follows_semicolon: bool,
}

pub fn split<'t>(reader: &mut Reader, outline: &Outline<'t>) -> Result<Vec<Clause<'t>>, Diagnostic> {
    let mut parts = Vec::new();
    let mut follows_semicolon = false;
    for line in &outline.body {
        let line = line.trim();
        if memchr::memchr2(b';', b'=', line.as_bytes()).is_none() {
            parts.push(Clause { name: None, text: line, follows_semicolon: std::mem::take(&mut follows_semicolon) });
            continue;
        }
        let splits = !reader.uses(';');
        for (at, text) in pieces(line, |sign| splits && sign == ';').enumerate() {
            reader.budget.spend(64)?;
            follows_semicolon |= at > 0;
            if !text.is_empty() {
                parts.push(Clause { name: None, text, follows_semicolon: std::mem::take(&mut follows_semicolon) });
                split_at_equals_signs(reader, outline, &mut parts);
            }
        }
    }
    if parts.is_empty() {
        parts.push(Clause { name: None, text: outline.body[0], follows_semicolon });
    }
    Ok(parts)
}

/// Whether the first `=` of a text belongs to a condition such as `n >= 0`.
fn compares(text: &str) -> bool {
    outside_brackets(text)
        .find(|&(_, sign)| sign == '=')
        .is_some_and(|(at, _)| text[..at].ends_with(['>', '<']) && !text.starts_with('<'))
}

/// Turns the last part, `A = x, B = y`, into one part for each name.
fn split_at_equals_signs<'t>(reader: &mut Reader, outline: &Outline<'t>, parts: &mut Vec<Clause<'t>>) {
    let Some(Clause { text, follows_semicolon, .. }) = parts.pop_if(|last| !reader.uses('=') && !compares(last.text))
    else {
        return;
    };
    let mut sides = pieces(text, |sign| sign == '=');
    let mut current = Clause { name: None, text: sides.next().unwrap_or(text), follows_semicolon };
    for (at, side) in sides.enumerate() {
        match name_at_end(reader, outline, current.text, at == 0) {
            Some((before, name)) => {
                if !before.is_empty() {
                    parts.push(Clause { text: before, ..current });
                }
                current.name = Some(name);
            }
            None => {
                // A regex is being rewritten step by step, on this line or from the one before.
                let earlier = if current.text.is_empty() { parts.pop() } else { None };
                current = earlier.unwrap_or(current);
                let doubt =
                    Diagnostic::guess(format!("only what follows {} and its `=` was read", quoted(current.text)));
                reader.report(
                    doubt
                        .at(outline.span(current.text))
                        .help("keep only the final regex, and start any other line with `#`"),
                );
            }
        }
        current.text = side;
    }
    parts.push(current);
}

/// The name that ends the text before an `=`, and the regex that stands before the name.
fn name_at_end<'t>(
    reader: &mut Reader,
    outline: &Outline,
    text: &'t str,
    is_first: bool,
) -> Option<(&'t str, &'t str)> {
    if let Some((before, name)) = text.rsplit_once(' ')
        && let Some(before) = ["where", "let", "Let", "and"].iter().find_map(|word| before.strip_suffix(word))
        && (before.is_empty() || before.ends_with(' '))
    {
        return Some((before.trim_end_matches([',', ' ']), name));
    }
    // The first name on a line may have several words.
    let cut = outside_brackets(text).filter(|&(_, sign)| sign == ',' || !is_first && matches!(sign, ' ' | '\t')).last();
    let (before, name) =
        cut.map_or((&text[..0], text), |(at, _)| (text[..=at].trim_end(), text[at + 1..].trim_start()));
    let is_name = name.starts_with(|first: char| first.is_alphabetic() || first == '<')
        && !name.contains(['*', '+', '|', '^', '∪', 'ε', '?'])
        && (is_first && name.chars().count() == 1
            || reader.spelt(name).is_none()
            || (is_first || before.ends_with(',')) && names_a_part(reader, outline, name));
    let stands_apart = is_first
        || before.ends_with(',')
        || !before.ends_with(['+', '|', '∪', '∨'])
            && (name.starts_with(char::is_uppercase) || name.ends_with(char::is_numeric) && name.len() > 1);
    (is_name && stands_apart).then(|| (before.trim_end_matches(','), name))
}

/// Lexes each part, and joins those that go on with the one before.
pub fn lex<'t>(lexer: &mut Lexer<'_, '_, 't>, parts: &[Clause<'t>]) -> Result<Vec<Statement<'t>>, Diagnostic> {
    let mut statements: Vec<Statement> = Vec::with_capacity(parts.len());
    for (at, part) in parts.iter().enumerate() {
        let text = without_delimiters(lexer.reader, part.text, at + 1 == parts.len(), parts.len() == 1);
        let before = statements.last().filter(|_| part.name.is_none() && !part.follows_semicolon);
        let is_open = before.is_some() && lexer.is_in_brackets();
        let tokens = lexer.lex(text, is_open)?;
        let span = lexer.outline.span(text);
        let has_sign_at_joint = before.is_some_and(|before| {
            is_open
                || before.tokens.last().is_none_or(|(last, _)| !last.ends_operand())
                || tokens.first().is_none_or(|(first, _)| !first.starts_operand())
        });
        let uses_names = tokens.iter().any(|(token, _)| matches!(token, Token::Name(_)));
        let goes_on = before.is_some() && (has_sign_at_joint || !uses_names);
        match statements.last_mut().filter(|_| goes_on) {
            Some(before) => {
                if !has_sign_at_joint {
                    lexer.reader.report(joined(span));
                }
                before.tokens.extend(tokens);
                before.span = before.span.to(span);
            }
            None => statements.push(Statement { name: part.name, tokens, span }),
        }
    }
    Ok(statements)
}

fn joined(span: Span) -> Diagnostic {
    let doubt = Diagnostic::guess("several lines were joined into one regex").at(span);
    doubt.help("write one regex, and start any other line with `#`")
}
