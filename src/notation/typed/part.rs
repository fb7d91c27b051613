//! What one line would be in a grammar or an automaton, told from its shape alone.

use super::declaration::marks;
use super::keys::{Key, LONGEST_KEY, key, letter_key};
use super::machine::{call, marks_state};
use super::tuple;
use crate::notation::names::{group_length, items, outside_brackets};

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Part<'t> {
    /// `start: q0`, with the value that it gives.
    Declaration(Key, &'t str),
    /// `F = {q1}`. Where there are no moves or rules, it may as well name a part of a regex.
    Letter(Key),
    Tuple,
    /// With its left side.
    Rule(&'t str),
    /// `S -> aS -> aab`
    Derivation,
    Move,
    /// A line that is only drawn, as between the rows of a table.
    Ruler,
}

impl<'t> Part<'t> {
    /// The line has been tidied and trimmed.
    pub fn of(line: &'t str) -> Option<Self> {
        if is_ruler(line) {
            return Some(Self::Ruler);
        }
        if is_tuple(line) {
            return Some(Self::Tuple);
        }
        let opened = line.strip_prefix('{').map_or(line, str::trim_start);
        declaration(opened).or_else(|| with_arrow(opened)).or_else(|| is_move(opened).then_some(Self::Move))
    }
}

pub fn is_ruler(line: &str) -> bool {
    line.bytes().all(|byte| b"-=+|: \t_".contains(&byte))
        && (line.contains("--") || line.contains("==") || line.contains("-:") || line.contains("|-"))
}

fn is_tuple(line: &str) -> bool {
    tuple::opening(line).is_some_and(|(open, has_name)| {
        let group = &line[open..];
        let length = if group.starts_with('<') { group.rfind('>').map(|at| at + 1) } else { group_length(group) };
        match length {
            Some(length) => tuple::parts(&group[..length], has_name).is_some(),
            // It goes on below.
            None => has_name && group.starts_with(['(', '<']) && !group.contains(['*', '+']),
        }
    })
}

fn declaration(line: &str) -> Option<Part<'_>> {
    let head = &line[..line.floor_char_boundary(LONGEST_KEY)];
    let declares = |key: &Key| !matches!(key, Key::Body | Key::Aside);
    if let Some(at) = head.find([':', '=']) {
        let (phrase, value) = (line[..at].trim(), line[at + 1..].trim());
        let is_list =
            !outside_brackets(value).any(|(_, sign)| "*+|∪^>".contains(sign)) && !value.contains(['*', '^', '>', '∈']);
        return match (key(phrase).or(phrase.eq_ignore_ascii_case("end").then_some(Key::Accept)), letter_key(phrase)) {
            (Some(key), _) if declares(&key) => Some(Part::Declaration(key, value)),
            (None, Some(Key::Start))
                if is_list
                    && phrase.starts_with('S')
                    && value.contains(',')
                    && group_length(value) == Some(value.len()) =>
            {
                Some(Part::Letter(Key::States))
            }
            (None, Some(key)) if declares(&key) && is_list => Some(Part::Letter(key)),
            _ => marks(value).map(|key| Part::Declaration(key, phrase)),
        };
    }
    if let Some((left, right)) = [" is ", " are ", "->"].iter().find_map(|verb| line.split_once(verb)) {
        let first_clause = right.split([',', ';', '.']).next().unwrap_or(right);
        let by_left = key(left).filter(declares).map(|key| Part::Declaration(key, first_clause));
        let by_right = || {
            marks(first_clause)
                .or_else(|| marks(first_clause.split(" and ").next()?))
                .map(|key| Part::Declaration(key, left))
        };
        return by_left.or_else(by_right).filter(|_| !right.contains(['>', '|']) && !left.is_empty());
    }
    let (word, value) = line.split_once([' ', '\t'])?;
    let key =
        marks(word).filter(|_| word.len() > 3).or(word.eq_ignore_ascii_case("alphabet").then_some(Key::Alphabet))?;
    Some(Part::Declaration(key, value))
}

fn with_arrow(line: &str) -> Option<Part<'_>> {
    let (left, right) = line.split_once("->")?;
    let left = left.trim_end_matches('-').trim_end();
    let is_name = left.starts_with('<') && left.ends_with('>')
        || items(left).count() == 1 && !left.contains(['-', ':', '=', '(']);
    // Between two rules on one line stand a right side and a left side.
    let between: Vec<&str> = right.split("->").collect();
    let is_chain = between[..between.len() - 1].iter().any(|text| items(text).count() < 2);
    let terminals = |text: &&str| text.matches(|sign: char| sign.is_lowercase() || sign.is_numeric()).count();
    let grows_to_word = between.len() > 2
        && !right.contains(['|', ',', ';'])
        && between.iter().map(terminals).is_sorted()
        && !between[between.len() - 1].contains(char::is_uppercase);
    Some(match is_name {
        true if is_chain || grows_to_word => Part::Derivation,
        true if !right.contains(':') => Part::Rule(left),
        _ => Part::Move,
    })
}

/// `δ(p, a) = q`, `(p, a, q)`, `((p, a), {q})` or a state with its marks.
fn is_move(line: &str) -> bool {
    let first = line.find('(').and_then(|open| Some(&line[..open + group_length(&line[open..])?]));
    let is_call = first.and_then(call).is_some_and(|(name, arguments)| match name {
        "" => {
            !arguments.contains(['*', '+', '|'])
                && (items(arguments).count() > 2 || arguments.starts_with('(') || line.contains('='))
        }
        _ => line[first.map_or(0, str::len)..].trim_start().starts_with('=') && !matches!(name, "L" | "R"),
    });
    is_call || line.len() < 32 && !line.trim_end_matches('}').ends_with('*') && marks_state(line)
}
