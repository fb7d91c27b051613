//! Where the regexes of a text begin and end, and what they are called.

use super::{Lexer, Outline, Statement, Token};
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::names::{outside_brackets, pieces, unquoted};
use crate::notation::typed::prose::{is_prose, is_rule, is_wordy, skipped};
use crate::notation::{Notation, Reader};

/// A line, or a piece of one. Without a name it may go on with the part before it.
pub struct Part<'t> {
    pub name: Option<&'t str>,
    text: &'t str,
    follows_semicolon: bool,
}

pub fn split<'t>(reader: &mut Reader, outline: &Outline<'t>) -> Result<Vec<Part<'t>>, Diagnostic> {
    let mut parts = Vec::new();
    let mut follows_semicolon = false;
    for line in &outline.body {
        if !parts.is_empty() && (is_rule(line) || is_prose(reader, line)) {
            reader.report(skipped(line, outline.span(line)));
            continue;
        }
        let line = if parts.is_empty() { without_label(reader, outline, line.trim()) } else { line.trim() };
        if memchr::memchr2(b';', b'=', line.as_bytes()).is_none() {
            parts.push(Part { name: None, text: line, follows_semicolon: std::mem::take(&mut follows_semicolon) });
            continue;
        }
        let splits = !reader.uses(';');
        for (at, text) in pieces(line, |sign| splits && sign == ';').enumerate() {
            reader.budget.spend(64)?;
            follows_semicolon |= at > 0;
            if !text.is_empty() {
                parts.push(Part { name: None, text, follows_semicolon: std::mem::take(&mut follows_semicolon) });
                split_at_equals_signs(reader, outline, &mut parts);
            }
        }
    }
    if parts.is_empty() {
        parts.push(Part { name: None, text: outline.body[0], follows_semicolon });
    }
    Ok(parts)
}

/// Takes off what stands before a regex and is no part of it: `Problem 2:`, `b)`, `the regex is`.
fn without_label<'t>(reader: &mut Reader, outline: &Outline, line: &'t str) -> &'t str {
    let head = &line[..line.floor_char_boundary(80)];
    let is_label = |label: &str| !label.contains(['*', '+', '|', '{', '[', '=', '?', '"']);
    let by_colon = head.find(':').filter(|_| !reader.uses(':')).map(|at| (at, at + 1));
    let by_verb = || {
        let at = head.rfind(" is ")?;
        head[..at].split(' ').any(|word| is_wordy(reader, word)).then_some((at, at + 3))
    };
    let by_number = || {
        let (number, _) = head.split_once(' ')?;
        let is_symbol = |number: &str| reader.known().is_none_or(|known| known.spell(number).is_some());
        let counts =
            number.strip_suffix(')').is_some_and(|name| name.len() <= 2 && name.chars().all(char::is_alphanumeric))
                || number.strip_suffix('.').is_some_and(|digits| {
                    digits.len() <= 3 && digits.ends_with(char::is_numeric) && !is_symbol(digits)
                });
        (counts && !reader.uses(')')).then_some((number.len(), number.len()))
    };
    let found = by_colon.or_else(by_verb).or_else(by_number);
    if matches!(line.as_bytes(), [b'(', b'a'..=b'z', b')', b' ', ..]) {
        let doubt =
            Diagnostic::guess(format!("{} was read as a part of the regex, not as its number", quoted(&line[..3])));
        reader.report(doubt.at(outline.span(&line[..3])));
    }
    match found {
        Some((end, next)) if is_label(&line[..end]) && !line[next..].trim().is_empty() => {
            reader.report(skipped(&line[..next], outline.span(&line[..next])));
            line[next..].trim_start()
        }
        _ => line,
    }
}

/// Turns the last part, `A = x, B = y`, into one part for each name.
fn split_at_equals_signs<'t>(reader: &mut Reader, outline: &Outline<'t>, parts: &mut Vec<Part<'t>>) {
    let Some(Part { text, follows_semicolon, .. }) = parts.pop_if(|_| !reader.uses('=')) else { return };
    let mut sides = pieces(text, |sign| sign == '=');
    let mut current = Part { name: None, text: sides.next().unwrap_or(text), follows_semicolon };
    for (at, side) in sides.enumerate() {
        match name_at_end(reader, current.text, at == 0) {
            Some((before, name)) => {
                if !before.is_empty() {
                    parts.push(Part { text: before, ..current });
                }
                current.name = Some(name);
            }
            None => {
                // A regex is being rewritten step by step, on this line or from the one before.
                let earlier = if current.text.is_empty() { parts.pop() } else { None };
                current = earlier.unwrap_or(current);
                let doubt =
                    Diagnostic::guess(format!("only what follows {} and its `=` was read", quoted(current.text)));
                reader.report(doubt.at(outline.span(current.text)));
            }
        }
        current.text = side;
    }
    parts.push(current);
}

/// The name that ends the text before an `=`, and the regex that stands before the name.
fn name_at_end<'t>(reader: &Reader, text: &'t str, is_first: bool) -> Option<(&'t str, &'t str)> {
    // The first name on a line may have several words.
    let cut = outside_brackets(text).filter(|&(_, sign)| sign == ',' || !is_first && matches!(sign, ' ' | '\t')).last();
    let (before, name) =
        cut.map_or((&text[..0], text), |(at, _)| (text[..=at].trim_end(), text[at + 1..].trim_start()));
    let is_name = name.starts_with(|first: char| first.is_alphabetic() || first == '<')
        && !name.contains(['*', '+', '|', '^', '∪', 'ε', '?'])
        && (is_first && name.chars().count() == 1 || reader.known().is_none_or(|known| known.spell(name).is_none()));
    let stands_apart = is_first
        || before.ends_with(',')
        || !before.ends_with(['+', '|', '∪', '∨'])
            && (name.starts_with(char::is_uppercase) || name.ends_with(char::is_numeric) && name.len() > 1);
    (is_name && stands_apart).then(|| (before.trim_end_matches(','), name))
}

/// Lexes each part, and joins those that go on with the one before.
pub fn lex<'t>(lexer: &mut Lexer<'_, '_, 't>, parts: &[Part<'t>]) -> Result<Vec<Statement<'t>>, Diagnostic> {
    let mut statements: Vec<Statement> = Vec::with_capacity(parts.len());
    for (at, part) in parts.iter().enumerate() {
        let text = without_delimiters(lexer.reader, part.text, at + 1 == parts.len());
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

/// Takes off quotes, slashes and anchors around a regex, and a full stop or comma after it.
fn without_delimiters<'t>(reader: &Reader, mut text: &'t str, is_last: bool) -> &'t str {
    let is_free = |sign: char| !reader.uses(sign);
    let is_textbook = reader.options.notation == Notation::Textbook;
    text = text
        .strip_suffix(|last| is_free(last) && (last == '.' && is_textbook && is_last || last == ',' && text.len() > 1))
        .unwrap_or(text);
    let has_operator = |inner: &str| inner.len() > 1 && inner.contains(|sign| "*+|(∪".contains(sign) && is_free(sign));
    if unquoted(text).is_some_and(|inner| has_operator(&inner))
        || text.len() > 2 && text.starts_with('/') && text.ends_with('/') && is_free('/')
    {
        text = &text[1..text.len() - 1];
    }
    text
}
