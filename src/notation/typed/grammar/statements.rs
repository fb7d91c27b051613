//! Where rules and their alternatives begin and end.

use smallvec::SmallVec;

use super::{Outline, Statement};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::notation::Reader;
use crate::notation::typed::part::{is_ruler, may_be_derivation};
use crate::tidy::quoted_length;

const ONE_RULE_A_LINE: &str = "put each rule on a line of its own, and start a derivation with `#`";

/// The places of the bytes outside quotes for which `wanted` holds, given the text from there on.
fn places<'t>(text: &'t str, wanted: impl Fn(&[u8]) -> bool + 't) -> impl Iterator<Item = usize> + 't {
    let (bytes, mut quote_end) = (text.as_bytes(), 0);
    (0..bytes.len()).filter(move |&at| {
        match bytes[at..] {
            _ if at < quote_end => return false,
            [b'"', ..] => quote_end = at + quoted_length(&text[at..]).unwrap_or(0),
            [b'\'', sign, b'\'', ..] if sign.is_ascii_punctuation() && sign != b'\'' => quote_end = at + 3,
            [b'[', ..] | [b'_', b'{', ..] => quote_end = at + index_length(&bytes[at..]),
            _ => {}
        }
        wanted(&bytes[at..])
    })
}

/// The length of the `[p,q]` or `_{0,1}` with which a text starts, or 0. Its commas part nothing.
fn index_length(text: &[u8]) -> usize {
    let inner = text.iter().take(64).skip(2).take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b',').count();
    if matches!(text.get(2 + inner), Some(b']' | b'}')) { 2 + inner } else { 0 }
}

pub fn split<'t>(reader: &mut Reader, outline: &Outline<'t>) -> Result<Vec<Statement<'t>>, Diagnostic> {
    let mut statements: Vec<Statement> = Vec::with_capacity(outline.body.len());
    for (at, line) in outline.body.iter().enumerate() {
        let line = without_end(reader, line.trim(), at + 1 == outline.body.len());
        let step = if line.contains("->") {
            rules(reader, outline, line, &mut statements)
        } else {
            continuation(outline, line, &mut statements)
        };
        reader.recover(step)?;
    }
    Ok(statements)
}

/// Takes off a closing `;`, `,` or `.`, and the braces around a set of rules.
fn without_end<'t>(reader: &Reader, line: &'t str, is_last: bool) -> &'t str {
    let ends = |last| matches!(last, ';' | ',' | '.' | ' ') && !reader.uses(last);
    let line = line.strip_prefix('{').filter(|_| !reader.uses('{')).unwrap_or(line).trim_end_matches(ends);
    let closes_set = || is_last && !reader.uses('}') && line.matches('}').count() > line.matches('{').count();
    line.strip_suffix('}').filter(|_| closes_set()).unwrap_or(line).trim_end_matches(ends).trim()
}

fn rules<'t>(
    reader: &mut Reader,
    outline: &Outline<'t>,
    line: &'t str,
    found: &mut Vec<Statement<'t>>,
) -> Result<(), Diagnostic> {
    let (mut left, mut from, earlier) = (None, 0, found.len());
    for arrow in places(line, |rest| rest.starts_with(b"->")) {
        reader.budget.spend(64)?;
        let text = &line[from..arrow];
        let text = if reader.uses('-') { text } else { text.trim_end_matches('-') }.trim();
        from = arrow + 2;
        let next = match left {
            Some(left) => {
                let cut = text
                    .rfind(|sign| matches!(sign, ';' | ',') && !reader.uses(sign))
                    .or_else(|| text.rfind([' ', '\t']));
                let Some(cut) = cut else {
                    // Below the rules, this is likely a derivation.
                    let code = if found.is_empty() { Code::Syntax } else { Code::Unsupported };
                    let error = Diagnostic::new(code, "this is a second arrow in one rule");
                    return Err(error.at(outline.span(&line[arrow..from])).help(ONE_RULE_A_LINE));
                };
                found.push(Statement {
                    left,
                    right: text[..cut].trim_end().trim_end_matches(|last| last == ',' && !reader.uses(last)),
                });
                text[cut + 1..].trim()
            }
            None => text,
        };
        left = Some(next).filter(|next| !next.is_empty()).or(found.last().map(|last| last.left));
        if left.is_none() {
            let error =
                Diagnostic::syntax("there is no nonterminal before this arrow").at(outline.span(&line[arrow..from]));
            return Err(error.help("write a rule as `S -> aS`"));
        }
    }
    if found.len() > earlier && line.split_once("->").is_some_and(|(_, right)| may_be_derivation(right)) {
        let doubt = Diagnostic::guess("this line was read as several rules, but it may be a derivation");
        reader.report(doubt.at(outline.span(line)).help(ONE_RULE_A_LINE));
    }
    match left {
        Some(left) => found.push(Statement { left, right: line[from..].trim() }),
        None => return continuation(outline, line, found),
    }
    Ok(())
}

/// A line without an arrow goes on with the rule before it, if a `|` joins the two.
fn continuation<'t>(outline: &Outline<'t>, line: &'t str, found: &mut Vec<Statement<'t>>) -> Result<(), Diagnostic> {
    if line.is_empty() || is_ruler(line) {
        return Ok(());
    }
    if let Some(last) = found.last_mut() {
        let (left, right) = (last.left, line.strip_prefix('|'));
        if let Some(before) = last.right.strip_suffix('|') {
            last.right = before;
            found.push(Statement { left, right: right.unwrap_or(line) });
            return Ok(());
        } else if let Some(right) = right {
            found.push(Statement { left, right });
            return Ok(());
        } else if last.right.is_empty() && !line.ends_with(':') {
            last.right = line;
            return Ok(());
        }
    }
    // With a sign in it, this may be a rule or a table in a notation that is unknown to us.
    let code = if line.contains(['=', ':', '>', '\t', '&', ' ', ',']) { Code::Unsupported } else { Code::Syntax };
    let error = Diagnostic::new(code, "this line has no arrow").at(outline.span(line));
    Err(error.help("write a rule as `S -> aS`, start further alternatives with `|`, or start a comment with `#`"))
}

pub fn alternatives<'t>(reader: &mut Reader, outline: &Outline, right: &'t str) -> SmallVec<[&'t str; 8]> {
    let (mut found, mut from) = (SmallVec::new(), 0);
    // A bar that is a symbol must be quoted, since no grammar can do without alternatives.
    let starts_sign = |rest: &[u8]| match rest[0] {
        b'|' | b'/' | b',' | b'+' => true,
        b' ' => rest.starts_with(b" or "),
        _ => rest.starts_with("∪".as_bytes()),
    };
    for at in places(right, starts_sign) {
        let first = right[at..].chars().next().unwrap_or('|');
        let end = at + if first == ' ' { " or".len() } else { first.len_utf8() };
        if first != '|' {
            let (sign, after) = (right[at..end].trim(), right[end..].trim_start());
            let is_regex = sign == "+" && (after.is_empty() || after.starts_with('|') || right[..at].ends_with('^'));
            if is_regex || sign.chars().all(|part| reader.uses(part)) {
                continue;
            }
            let doubt = Diagnostic::guess(format!("{} was read as `|`, which separates alternatives", quoted(sign)));
            reader.report(doubt.at(outline.span(sign)).help("write `|`"));
        }
        found.push(right[from..at].trim());
        from = end;
    }
    found.push(right[from..].trim());
    if let Some(empty) = found.iter().find(|alternative: &&&str| alternative.is_empty()) {
        reader.report(
            Diagnostic::guess("an empty alternative was read as ε")
                .at(outline.span(empty))
                .help("write ε, or remove the `|`"),
        );
    }
    found
}
