//! What the heading of a table's column says.

use super::words::call;
use crate::notation::Reader;
use crate::notation::label::is_set_of_symbols;
use crate::notation::names::{pieces, unquoted};
use crate::notation::typed::keys::{Key, key};
use crate::notation::typed::tuple::is_delta;

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Column<'t> {
    /// The moves on a label.
    Moves(&'t str),
    Start,
    Accept,
    /// Marks of both kinds, such as `start` and `final`.
    Marks,
    Output,
    Remarks,
    /// Nothing: its cells must tell.
    Unheaded,
}

fn is_one_of(word: &str, known: &[&str]) -> bool {
    known.iter().any(|other| other.eq_ignore_ascii_case(word))
}

/// Words that add nothing to the heading that follows them.
pub fn is_filler(word: &str) -> bool {
    is_one_of(
        word.trim_end_matches(':'),
        &["current", "present", "next", "input", "inputs", "symbol", "on", "for", "read", "/", "\\", "∖"],
    )
}

/// Whether a cell can only be the corner of a table.
pub fn is_corner(cell: &str) -> bool {
    let mut words = cell.split([' ', '/', '\\', '∖', '(', ')', '*']);
    cell.is_empty() || words.any(|word| is_delta(word) || is_one_of(word, &["state", "states", "Σ"]))
}

/// The order of the parts of a move.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Order {
    TargetLast,
    SymbolLast,
}

/// The order in which a line names the three parts of a move, if it does nothing else: `from, symbol, to`.
pub fn parts_of_move(line: &str) -> Option<Order> {
    let words = || line.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty());
    let place = |known: &[&str]| words().position(|word| is_one_of(word, known));
    let is_word = |word: &str| word.len() > 1 && word.chars().all(char::is_alphabetic);
    if !words().all(is_word) || words().nth(6).is_some() {
        return None;
    }
    let from = place(&["from", "state", "source", "current"])?;
    let label = place(&["symbol", "input", "read", "label", "on"])?;
    match place(&["to", "target", "destination"]).filter(|&to| from < to && to < label) {
        Some(_) => Some(Order::SymbolLast),
        None => (from < label && label < place(&["to", "next", "target", "destination"])?).then_some(Order::TargetLast),
    }
}

/// Whether a heading is plainly a label: symbols of the alphabet, ε, classes, or single characters.
pub fn is_label(reader: &Reader, heading: &str) -> bool {
    let is_symbol = |part: &str| match reader.known() {
        _ if reader.knows(part) || !part.is_empty() && reader.is_empty_word(part) || unquoted(part).is_some() => true,
        _ if is_set_of_symbols(part) => true,
        Some(_) => false,
        None => part.chars().count() == 1 && part.chars().all(char::is_alphanumeric),
    };
    reader.knows(heading) || pieces(heading, |sign| sign == ',').all(is_symbol)
}

pub fn column<'t>(reader: &Reader, heading: &'t str) -> Option<Column<'t>> {
    let heading = heading.strip_prefix("**").and_then(|bold| bold.strip_suffix("**")).unwrap_or(heading);
    let word = heading.trim_end_matches(['?', ':']);
    Some(match key(word) {
        _ if heading.is_empty() => Column::Unheaded,
        _ if reader.knows(heading) => Column::Moves(heading),
        None if is_set_of_symbols(heading) => Column::Moves(heading),
        Some(Key::Accept) => Column::Accept,
        Some(Key::Start) => Column::Start,
        _ if matches!(word, "⊥" | "*" | "F" | "∈F" | "∈ F") || is_one_of(word, &["acc", "fin"]) => Column::Accept,
        _ if is_one_of(word, &["type", "kind", "status"]) => Column::Marks,
        _ if is_one_of(word, &["output", "outputs", "out", "o/p"]) => Column::Output,
        _ if is_one_of(
            word,
            &["remark", "remarks", "comment", "comments", "meaning", "note", "notes", "description"],
        ) =>
        {
            Column::Remarks
        }
        _ if heading.len() > 3 && is_filler(heading) => return None,
        _ => Column::Moves(label(heading)?),
    })
}

/// The label in `a`, `Input a`, `x=a` or `δ(q,a)`.
fn label(heading: &str) -> Option<&str> {
    if unquoted(heading).is_some() {
        return Some(heading);
    }
    let in_call = call(heading).and_then(|(_, arguments)| arguments.split_once(',')).map(|(_, label)| label);
    let mut label = in_call.or_else(|| heading.split_once('=').map(|(_, label)| label)).unwrap_or(heading).trim();
    while let Some((_, rest)) = label.split_once(' ').filter(|(word, _)| is_filler(word) || is_corner(word)) {
        label = rest.trim_start();
    }
    let label = label.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(label);
    let is_plain =
        |part: &str| !part.is_empty() && part.chars().all(|sign| sign.is_alphanumeric() || "-'\"[]".contains(sign));
    pieces(label, |sign| sign == ',')
        .all(|part| is_set_of_symbols(part) || part.split(',').map(str::trim).all(is_plain))
        .then_some(label)
}
