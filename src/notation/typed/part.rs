//! What one line would be in a grammar or an automaton, told from its shape alone.

use super::declaration::marks;
use super::keys::{Key, LONGEST_KEY, key, letter_key};
use super::machine::{call, marks_state};
use super::tuple;
use crate::notation::names::{group_length, items, outside_brackets};

/// Only so many symbols of a step in a derivation are looked at.
const MOST_TYPED_SYMBOLS: usize = 40;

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

/// Whether a name starts as most nonterminals do: `S` or `<rest>`.
pub fn is_usual_nonterminal(name: &str) -> bool {
    name.starts_with(|first: char| first.is_uppercase() || first == '<')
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
    // `*->` marks a state that both starts and accepts.
    let is_name = left.starts_with('<') && left.ends_with('>')
        || items(left).count() == 1 && !left.contains(['-', ':', '=', '(']) && left != "*";
    // Between two rules on one line stand a right side and a left side.
    let is_chain = right.rsplit("->").skip(1).any(|text| items(text).count() < 2);
    let ends_in_word = right.rsplit("->").next().is_some_and(|last| !last.contains(char::is_uppercase));
    Some(match is_name {
        true if is_chain || ends_in_word && is_spaced_out(right) && may_be_derivation(right) => Part::Derivation,
        true if !right.contains(':') => Part::Rule(left),
        _ => Part::Move,
    })
}

/// Whether what follows the first arrow of a line may be the steps of a derivation, as in `S -> a S -> a b`.
/// The same line may also be two rules, of which the second begins at the second `S`.
pub fn may_be_derivation(right: &str) -> bool {
    let forms: Vec<&str> = right.split("->").collect();
    let terminals = |form: &&str| form.matches(|sign: char| sign.is_lowercase() || sign.is_numeric()).count();
    let grows_to_word = match forms[..] {
        [_, _, .., last] => forms.iter().map(terminals).is_sorted() && !last.contains(char::is_uppercase),
        _ => false,
    };
    let has_steps = forms.len() > 1 && forms.windows(2).all(|pair| is_step(pair[0], pair[1]));
    !right.contains(['|', ',', ';']) && (grows_to_word || has_steps)
}

/// Whether no nonterminal touches the symbol before it. In `aA A` the space would have to mean something more.
fn is_spaced_out(text: &str) -> bool {
    items(text).all(|item| is_usual_nonterminal(item) || !item.contains(char::is_uppercase))
}

/// Whether `next` is `form` with one nonterminal replaced.
fn is_step(form: &str, next: &str) -> bool {
    let symbols: Vec<&str> = items(form).take(MOST_TYPED_SYMBOLS).collect();
    let next: String = items(next).collect();
    let is_replaced = |at: usize| {
        let rest = next.strip_prefix(&symbols[..at].concat());
        is_usual_nonterminal(symbols[at]) && rest.is_some_and(|rest| rest.ends_with(&symbols[at + 1..].concat()))
    };
    is_spaced_out(form) && (0..symbols.len()).any(is_replaced)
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
