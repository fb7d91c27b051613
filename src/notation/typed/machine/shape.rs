//! Whether some lines are an edge list, and in which order the parts of their moves stand.

use hashbrown::HashSet;

use super::builder::is_plain;
use super::heading::{Order, parts_of_move};
use super::marks::{Marks, unmarked};
use super::words::{call, words};
use crate::notation::Reader;
use crate::notation::names::{inside, items};
use crate::notation::typed::Outline;

/// Lines that are looked at to tell how all of them are written.
const SAMPLE: usize = 64;

/// Whether a line is only a state with its marks: `->q0`, `q1 (final)`.
pub fn marks_state(line: &str) -> bool {
    matches!(unmarked(line), (name, marks) if marks.any() && is_plain(name))
}

/// Whether a text that is no table is an edge list, and not a grammar or a regex.
pub fn is_edge_list(reader: &Reader, outline: &Outline) -> bool {
    if outline.declares_automaton() {
        return true;
    }
    let Some(first) = outline.body.first().map(|line| line.trim()) else { return !outline.start.is_empty() };
    let has_marked = |wanted: fn(Marks) -> bool| {
        let mut short_lines = outline.body.iter().take(SAMPLE).filter(|line| line.len() < 32);
        short_lines.any(|line| line.contains(['*', '(', '>']) && wanted(unmarked(line).1) && marks_state(line))
    };
    if outline.body.len() > 2
        && !first.contains('|')
        && has_marked(|marks| marks.accepting)
        && has_marked(|marks| marks.start)
    {
        return true;
    }
    let (bare, marks) = unmarked(first);
    if let Some((left, _)) = bare.split_once("->") {
        // A grammar's first left side is one name, and a move's holds a label too.
        let left = left.trim_end_matches('-').trim_end();
        let is_name = left.starts_with(['<', '[']) || left.contains("_{") || !left.contains(['-', ',', ' ', '\t']);
        return marks.start || !is_name;
    }
    if let Some((left, _)) = first.split_once('=') {
        return call(left.trim()).is_some_and(|(name, _)| !matches!(name, "L" | "R"));
    }
    if !outline.start.is_empty() || marks.start && !reader.uses('>') {
        return true;
    }
    // Moves with no declaration at all: the error should speak of states, not of stray symbols.
    let is_numbered = bare.trim_start_matches('(').starts_with('q') && first.contains(char::is_numeric);
    (outline.body.len() > 1 || is_numbered)
        && outline.body.iter().take(SAMPLE).all(|line| looks_like_move(reader, line))
}

fn looks_like_move(reader: &Reader, line: &str) -> bool {
    let line = line.trim().trim_end_matches(',');
    let is_spelt = |name: &str| reader.known().is_some_and(|known| known.spell(name).is_some());
    let is_state = |name: &&str| is_plain(unmarked(name).0) && !is_spelt(unmarked(name).0);
    let is_label = |label: &&str| !label.contains(['+', '|', '*', '∪', 'U']);
    let parts: Vec<&str> = items(inside(line, '(').unwrap_or(line)).take(8).collect();
    let is_listed = parts.len() == 3 || line.contains(',');
    let [from, labels @ .., to] = &parts[..] else { return false };
    !labels.is_empty() && is_listed && is_state(from) && is_state(to) && labels.iter().all(is_label)
}

/// The three words of a line as plain as `q0 a,b q1`.
#[inline]
pub fn plain_move(line: &str) -> Option<(&str, &str, &str)> {
    let mut words = line.split_ascii_whitespace();
    let (from, label, to) = (words.next()?, words.next()?, words.next()?);
    let is_plain_label = label.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b',' || !byte.is_ascii())
        && !label.starts_with(',')
        && !label.ends_with(',');
    (words.next().is_none() && is_plain_label && is_plain(from) && is_plain(to)).then_some((from, label, to))
}

/// Whether bare lines read `from to symbol`: states stand in the middle, and none stands last.
pub fn has_symbols_last(reader: &Reader, outline: &Outline) -> bool {
    let Some(first) = outline.body.first() else { return false };
    let is_as_usual = match plain_move(first) {
        Some((from, middle, _)) => {
            reader.knows(middle) || reader.known().is_none() && middle.len() < from.len() && middle != "to"
        }
        None => first.contains(['>', '=', ':']),
    };
    if is_as_usual {
        return false;
    }
    if let Some(order) = parts_of_move(first) {
        return order == Order::SymbolLast;
    }
    let parts = |line| match inside(line, '(').unwrap_or(line) {
        listed if words(listed).len() == 1 => items(listed).collect(),
        spaced => words(spaced),
    };
    let is_bare = |row: &Vec<&str>| row.len() == 3 || row.len() > 3 && !row.contains(&"to") && !row.contains(&"on");
    let rows: Vec<Vec<&str>> =
        outline.body.iter().take(SAMPLE).map(|line| parts(line.trim())).filter(is_bare).collect();
    let declared = outline.start.iter().chain(&outline.accept).chain(&outline.states).flat_map(|list| items(list));
    let states: HashSet<&str> = rows.iter().map(|row| row[0]).chain(declared.take(SAMPLE)).collect();
    let holds = |column: usize, wanted: &dyn Fn(&str) -> bool| {
        rows.iter().any(|row| states.contains(row[column]) && wanted(row[column]))
    };
    match reader.known() {
        Some(known) => {
            let is_no_label = |word: &str| known.spell(word).is_none() && !reader.is_empty_word(word);
            holds(1, &is_no_label) && !holds(2, &is_no_label)
        }
        None => holds(1, &|word| !word.starts_with(|first: char| first.is_ascii_digit())) && !holds(2, &|_| true),
    }
}

/// A line of a text that was not recognised as an automaton, yet is full of states and can be no regex.
pub fn stray_row<'t>(reader: &Reader, outline: &Outline<'t>) -> Option<&'t str> {
    let is_state = |word: &&str| {
        let is_numbered = word.len() > 1 && word.as_bytes()[1..].iter().all(u8::is_ascii_digit);
        is_numbered && word.starts_with(['q', 'Q']) && !reader.uses('q') && !reader.uses('Q')
    };
    if outline.body.len() < 2 || outline.body.iter().take(SAMPLE).any(|line| line.contains('=')) {
        return None;
    }
    let has_states = |line: &&&str| line.split(|sign: char| !sign.is_alphanumeric()).filter(is_state).nth(1).is_some();
    outline.body.iter().take(SAMPLE).find(has_states).map(|line| line.trim())
}
