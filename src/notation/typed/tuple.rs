//! An automaton as `(Q, Σ, δ, q0, F)`, or a grammar as `(V, Σ, P, S)`. Books differ on the order of the parts.

use super::keys::{Key, LONGEST_KEY};
use crate::notation::names::{inside, items, pieces};

/// Parts that are looked at. Other machines have up to seven.
const MOST_PARTS: usize = 8;

/// Whether a name is that of a transition function: `δ`, `δ'`, `δ_D`, `delta`.
pub fn is_delta(name: &str) -> bool {
    let is_index =
        |rest: &str| rest.len() < 8 && rest.chars().all(|sign| sign.is_alphanumeric() || "_'".contains(sign));
    ["δ", "Δ", "delta", "Delta"].iter().any(|stem| name.strip_prefix(stem).is_some_and(is_index))
}

/// What stands in a part that looks like a list of moves or rules.
fn listing(part: &str) -> Option<&str> {
    let is_move = |first: &str| {
        inside(first, '(').is_some_and(|inner| items(inner).count() > 2 || inner.trim_start().starts_with('('))
    };
    inside(part, '{').filter(|set| set.contains("->") || set.contains('=') || items(set).next().is_some_and(is_move))
}

/// Which part of an automaton's tuple is its transition function.
fn place_of_delta(parts: &[&str]) -> Option<usize> {
    let is_function = |at: &usize| matches!(parts[*at], "d" | "f" | "T") || listing(parts[*at]).is_some();
    let unnamed = || (parts.len() == 5).then(|| [2, 4, 3].into_iter().find(is_function).unwrap_or(2));
    parts.iter().position(|part| is_delta(part)).or_else(unnamed)
}

/// The moves or rules that a tuple holds itself. A set in the place of δ counts however it looks, so none is passed over.
pub fn body<'t>(parts: &[&'t str]) -> Option<&'t str> {
    match place_of_delta(parts) {
        Some(at) => inside(parts[at], '{').or_else(|| inside(parts[at], '[')).filter(|set| !is_delta(set.trim())),
        None => parts.iter().skip(2).find_map(|part| listing(part)),
    }
}

/// The part that promises transitions. An empty set does not.
pub fn promised_moves<'t>(parts: &[&'t str]) -> Option<&'t str> {
    place_of_delta(parts).map(|at| parts[at]).filter(|part| part.contains(char::is_alphanumeric))
}

/// Where the bracket stands with which a line may open a tuple, and whether a name stands before it.
pub fn opening(line: &str) -> Option<(usize, bool)> {
    let open = line.bytes().take(LONGEST_KEY).position(|byte| b"(<{[".contains(&byte))?;
    let (lead, first) = (line[..open].trim_end(), line[open + 1..].trim_start());
    let starts_well = first.is_empty() || first.starts_with(['{', 'Q', 'K', 'V', 'N', 'S', 'T', 'Σ']);
    let has_name = lead.ends_with(['=', ':']) || matches!(lead, "M" | "G");
    // In `δ = {(q0, a, q1), …}` and `Q = {…}` a set stands for one part only.
    let is_set = line[open..].starts_with('{')
        && !first.starts_with('{')
        && !(first.contains('Σ') && first.contains(['δ', 'Δ']));
    (starts_well && (lead.is_empty() || has_name) && !is_set).then_some((open, has_name))
}

/// The parts of a bracketed group, if it is a tuple. Only a round one can do without a name.
pub fn parts(group: &str, has_name: bool) -> Option<Vec<&str>> {
    let parts = pieces(&group[1..group.len() - 1], |sign| matches!(sign, ',' | ';')).take(MOST_PARTS);
    // In `(Q = {p,q}, …)` the letter adds nothing.
    let parts: Vec<&str> = parts.map(|part| pieces(part, |sign| sign == '=').last().unwrap_or(part)).collect();
    let is_letter = |part: &&str| part.len() < 5 && part.starts_with(char::is_uppercase);
    let has_sets = parts.iter().any(|part| *part == "Σ" || part.starts_with('{'));
    let is_tuple = parts.iter().any(|part| is_delta(part))
        || group.starts_with(['(', '<']) && (has_sets || has_name && parts.iter().all(is_letter));
    (parts.len() >= 4 && is_tuple).then_some(parts)
}

/// Whether the words after a tuple only lead on to the next line: "where δ is given by".
pub fn only_introduces(text: &str) -> bool {
    const WORDS: &str = "where with be a an DFA NFA grammar P R is are given defined by as follows below the \
        transition transitions function table rules productions and in";
    let mut words = text.split([' ', ',', '.', ';', ':']).filter(|word| !word.is_empty());
    words.all(|word| is_delta(word) || WORDS.split(' ').any(|known| known == word))
}

/// What each part of an automaton's tuple gives. A grammar's tuple gives nothing here.
pub fn roles<'t>(parts: &[&'t str]) -> Vec<(Key, &'t str)> {
    let Some(delta) = place_of_delta(parts) else { return Vec::new() };
    let others = [&parts[..delta], &parts[delta + 1..]].concat();
    match others[..] {
        [states, start, accept] => vec![(Key::States, states), (Key::Start, start), (Key::Accept, accept)],
        [first, second, start, accept] => {
            let starts: Vec<&str> = items(inside(start, '{').unwrap_or(start)).take(MOST_PARTS).collect();
            let holds_start = |set| items(inside(set, '{').unwrap_or_default()).any(|name| starts.contains(&name));
            let is_swapped =
                first.starts_with('Σ') || second.starts_with('Q') || holds_start(second) && !holds_start(first);
            let (states, alphabet) = if is_swapped { (second, first) } else { (first, second) };
            vec![(Key::States, states), (Key::Alphabet, alphabet), (Key::Start, start), (Key::Accept, accept)]
        }
        _ => Vec::new(),
    }
}
