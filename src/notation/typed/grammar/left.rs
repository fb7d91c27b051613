//! Which left sides are names, and which are rules with a context, such as `aB -> ab`.

use super::{Outline, Statement};
use crate::diagnostic::{Diagnostic, quoted};
use crate::notation::Reader;
use crate::notation::typed::dictionary::Dictionary;

/// Whether a text can only be one name: `S`, `A'`, `q12`, `S_a` or `<odd>`.
fn is_simple(left: &str) -> bool {
    let tail = left
        .strip_prefix(char::is_alphabetic)
        .map(|tail| tail.trim_matches(|sign: char| sign.is_ascii_digit() || sign == '\''));
    let is_bracketed =
        |(open, close): &(char, char)| left.starts_with(*open) && left.find(*close) == Some(left.len() - 1);
    tail.is_some_and(|tail| tail.is_empty() || tail.starts_with('_') && !tail.contains(' '))
        || [('<', '>'), ('[', ']')].iter().any(is_bracketed)
}

/// Whether a text can only be several items: it has a space, or a terminal before a capital.
fn has_context(reader: &Reader, left: &str) -> bool {
    let lead = left.split(|sign: char| sign.is_uppercase() || sign == '<').next().unwrap_or(left);
    let is_terminal = match reader.known() {
        Some(known) => known.spell(lead).is_some(),
        None => lead.len() <= 2 && !lead.starts_with('q'),
    };
    left.contains([' ', '\t', '<']) || !lead.is_empty() && lead.len() < left.len() && is_terminal
}

/// Whether a name such as `AB` or `Sa` could also be items side by side.
fn falls_apart(reader: &Reader, simple: &Dictionary, mut left: &str, any_capital: bool) -> bool {
    let mut has_nonterminal = false;
    while let Some(first) = left.chars().next() {
        let name = simple.longest_prefix(left).map(|(_, length)| length);
        let name = name.or((any_capital && first.is_uppercase()).then_some(first.len_utf8()));
        let terminal = match reader.known() {
            Some(known) => known.longest_prefix(left).map(|(_, length)| length),
            None => (matches!(first, 'a'..='d' | '0'..='9')).then_some(1),
        };
        has_nonterminal |= name.is_some();
        let Some(length) = name.or(terminal) else { return false };
        left = &left[length..];
    }
    has_nonterminal
}

/// The nonterminals that have rules, in order. Any other left side has a context.
pub fn nonterminals<'t>(
    reader: &mut Reader,
    outline: &Outline<'t>,
    statements: &[Statement<'t>],
) -> Result<Dictionary<'t>, Diagnostic> {
    let mut simple = Dictionary::default();
    let mut others = Vec::new();
    for statement in statements {
        if is_simple(statement.left) {
            simple.insert(statement.left);
        } else {
            others.push(statement);
        }
    }
    if others.is_empty() {
        return Ok(simple);
    }
    let is_sensitive = others.iter().any(|statement| has_context(reader, statement.left));
    let (mut names, mut judged) = (Dictionary::default(), Dictionary::default());
    for (at, statement) in statements.iter().enumerate() {
        let left = statement.left;
        if judged.len() > judged.insert(left) {
            continue;
        }
        let step =
            if is_simple(left) { Ok(true) } else { is_name(reader, outline, &simple, statements, at, is_sensitive) };
        if reader.recover(step)?.unwrap_or(true) {
            names.insert(left);
        }
    }
    Ok(names)
}

fn is_name(
    reader: &mut Reader,
    outline: &Outline,
    simple: &Dictionary,
    statements: &[Statement],
    at: usize,
    is_sensitive: bool,
) -> Result<bool, Diagnostic> {
    let Statement { left, right } = statements[at];
    let (span, has_context) = (outline.span(left), has_context(reader, left));
    let is_odd = |sign: char| !sign.is_alphanumeric() && !"_'-<> \t{},\"".contains(sign) && !reader.uses(sign);
    if left.contains(is_odd) || at == 0 && left.contains([' ', ',']) {
        let error = Diagnostic::unsupported(format!("{} is not one nonterminal", quoted(left))).at(span);
        return Err(error.help("write a rule as `S -> aS`; an automaton needs the lines `start:` and `accept:`"));
    }
    if at == 0 || has_context {
        return Ok(at == 0);
    }
    if !falls_apart(reader, simple, left, is_sensitive) {
        return Ok(true);
    }
    reader.budget.spend(outline.text.len() / 8)?;
    let sorted = |text: &str| {
        let mut bytes = text.as_bytes().to_vec();
        bytes.sort_unstable();
        bytes
    };
    let is_used = statements.iter().any(|other| other.right.contains(left));
    let is_name = !is_sensitive && is_used && sorted(left) != sorted(right);
    if !is_sensitive {
        let reading = if is_name { "one nonterminal" } else { "several items, in a rule with a context" };
        let doubt = Diagnostic::guess(format!("the left side {} was read as {reading}", quoted(left))).at(span);
        reader.report(doubt.help("put a long name in angle brackets, and spaces between several items"));
    }
    Ok(is_name)
}
