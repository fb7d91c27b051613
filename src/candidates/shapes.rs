//! What a piece of a line looks like, before any reader sees it.

use super::lexicon::{Lexicon, is_common, is_ideograph, runs_of_letters};
use crate::diagnostic::Span;
use crate::notation::names::{group_length, outside_brackets, pieces};
use crate::notation::{Key, Part, is_keyword, is_usual_nonterminal};

/// Words that may stand between the operands of a regex, or the alternatives of a rule.
const INNER_WORDS: [&str; 9] = ["or", "union", "sigma", "phi", "emptyset", "null", "empty", "where", "and"];

#[derive(Clone, Debug, Eq, PartialEq)]
pub enum Shape {
    Prose,
    Declaration(Key),
    /// `F = {q1}`, which declares something only beside moves or rules.
    Letter(Key),
    Tuple,
    /// With its left side.
    Rule(String),
    Derivation,
    Move,
    /// A row of a table whose cells are parted by the container.
    Row,
    /// Only names and symbols, as in a move or a row.
    Cells,
    /// Any other notation: a regex, or maths of some other kind.
    Expression,
    /// An expression that an `=` leads on from.
    Step,
    Drawing,
    Picture,
}

/// Whether a line of a file is all notation, so that there is nothing to cut off it.
pub fn is_notation(line: &str, lexicon: &Lexicon) -> bool {
    lead_length(line).is_none() && shape_of_whole(line, lexicon).is_some()
}

/// The tokens of a line. A set that describes its words is one token, whatever words it holds.
pub fn tokens(line: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::new(), line.trim_start());
    while let Some(first) = rest.chars().next() {
        let (mut end, mut last) = (0, first);
        while let Some(sign) = rest[end..].chars().next() {
            let ends_lead = end > 2 && last == ':' && rest[..end - 1].chars().all(char::is_alphabetic);
            if sign.is_whitespace() || is_ideograph(sign) != is_ideograph(first) || ends_lead {
                break;
            }
            let near = &rest[end..rest.floor_char_boundary(end + 400)];
            let describes = |&length: &usize| is_description(&near[..length]);
            end += if sign == '{' { group_length(near).filter(describes).unwrap_or(1) } else { sign.len_utf8() };
            last = sign;
        }
        tokens.push(&rest[..end]);
        rest = rest[end..].trim_start();
    }
    tokens
}

/// Whether a text holds a set such as `{w | w ends in b}`.
pub fn is_description(text: &str) -> bool {
    let Some((_, inner)) = text.split_once('{') else { return false };
    (inner.contains(['|', ':']) || inner.contains(" such that ") || inner.contains(" where "))
        && !inner.contains("->")
        && !text.contains("_{")
        || inner.contains(['∈', '∉'])
        || inner.contains(">=")
}

/// The length of what only introduces the rest of a line: `G1:`, `δ:`, `P =` before a set of rules, or a bullet.
pub fn lead_length(line: &str) -> Option<usize> {
    if let Some(rest) = line
        .strip_prefix(['·', '∴'])
        .or_else(|| ["- ", "* ", "> ", "-> "].iter().find_map(|mark| line.strip_prefix(mark)))
    {
        // Before the cells of a row, the sign marks a state.
        let is_row = (line.starts_with(['*', '>']) || line.starts_with("->"))
            && (shape_of(rest.trim_start_matches("->")) == Shape::Cells
                || !rest.contains(['*', '+', '|', '=', ':', '>', '(']));
        return (!is_row).then_some(line.len() - rest.len());
    }
    let (at, sign) =
        outside_brackets(&line[..line.floor_char_boundary(48)]).find(|(_, sign)| matches!(sign, ':' | '='))?;
    let (head, rest) = (line[..at].trim(), line[at + 1..].trim());
    let is_lead = match Part::of(rest) {
        _ if head.contains(['*', '+', '|', '>'])
            || matches!(Part::of(line), Some(Part::Declaration(..) | Part::Letter(_))) =>
        {
            false
        }
        Some(Part::Rule(_)) if sign == '=' => true,
        _ if sign == '=' => {
            rest.is_empty() && head.starts_with(['δ', 'Δ']) && !head.ends_with(')')
                || rest.starts_with('{') && !head.starts_with(['δ', 'Δ']) && (rest.len() == 1 || rest.contains("->"))
        }
        Some(Part::Rule(left)) => is_usual_nonterminal(left),
        Some(Part::Tuple | Part::Declaration(..) | Part::Letter(_)) => true,
        Some(_) => head.starts_with(['δ', 'Δ']),
        None => {
            rest.contains(['*', '+', '|', '∪']) && Part::of(line).is_none()
                || rest.is_empty() && head.starts_with(['δ', 'Δ'])
        }
    };
    is_lead.then_some(at + 1)
}

/// Whether a word may stand in "the start state is p, and the only final state is q".
pub fn is_in_declaration(word: &str) -> bool {
    runs_of_letters(word)
        .all(|run| is_keyword(run) || ["is", "are", "the", "only", "both"].contains(&&*run.to_lowercase()))
}

/// The shape of a line that holds no prose.
pub fn shape_of_whole(line: &str, lexicon: &Lexicon) -> Option<Shape> {
    let (shape, part) = (shape_of(line), Part::of(line));
    let checked = match part {
        Some(Part::Declaration(_, value)) if Span::of(value, line).start() > 0 => {
            &line[Span::of(value, line).start()..]
        }
        Some(Part::Declaration(_, value)) => value,
        _ => line,
    };
    let all = tokens(checked);
    let has_equals = line.contains('=');
    // The headings of a table may be any words, if its corner says what it is.
    let is_header = all.first().is_some_and(|corner| corner.eq_ignore_ascii_case("state"))
        && !all.iter().any(|token| is_common(token));
    let is_allowed = |at: usize| {
        let word = lexicon.letters_of(all[at]).unwrap_or_default();
        match shape {
            Shape::Rule(_) | Shape::Expression => {
                let is_joint = matches!(word, "or" | "union" | "where" | "and");
                let is_inside = (1..all.len() - 1).contains(&at) && (has_equals || matches!(word, "or" | "union"));
                INNER_WORDS.contains(&&*word.to_lowercase()) && (!is_joint || is_inside)
            }
            Shape::Tuple | Shape::Letter(_) => at + 1 < all.len() && runs_of_letters(word).all(is_keyword),
            Shape::Declaration(_) => is_in_declaration(word),
            Shape::Cells if is_header => true,
            _ => runs_of_letters(word).all(|run| is_keyword(run) || !lexicon.is_wordy(run)),
        }
    };
    let has_words = (0..all.len()).any(|at| lexicon.is_word(all[at]) && !is_allowed(at));
    // An alphabet of all the letters spells any sentence.
    let is_sentence = part.is_none()
        && all.len() > 2
        && all
            .iter()
            .any(|token| is_common(token) && lexicon.spells(token) && lexicon.is_symbol('t') && lexicon.is_symbol('h'));
    let is_regex = matches!(shape, Shape::Declaration(key) if key != Key::Alphabet)
        && checked.contains(['*', '+', '^'])
        && !checked.contains("(final)")
        && !checked.trim_start_matches('*').contains(',');
    (!has_words && !is_sentence && !is_regex).then_some(shape)
}

pub fn shape_of(text: &str) -> Shape {
    let is_cell = |cell: &str| {
        let name = cell.trim_start_matches(['-', '>', '*', '<']).trim_end_matches([':', '.']);
        let name = name
            .strip_suffix(['*', '+'])
            .filter(|stem| stem.ends_with(char::is_numeric) && stem.starts_with(char::is_alphabetic))
            .unwrap_or(name);
        name.chars().all(|sign| sign.is_alphanumeric() || "_'{}[](),/\\∖∅⊥✓\" -".contains(sign))
    };
    let cells = || pieces(text, |sign| " \t,;|&".contains(sign)).filter(|cell| !cell.is_empty());
    match Part::of(text) {
        Some(Part::Declaration(key, _)) => Shape::Declaration(key),
        Some(Part::Letter(key)) => Shape::Letter(key),
        Some(Part::Tuple) => Shape::Tuple,
        Some(Part::Rule(left)) => Shape::Rule(left.to_owned()),
        Some(Part::Derivation) => Shape::Derivation,
        Some(Part::Move) => Shape::Move,
        Some(Part::Ruler) => Shape::Prose,
        None if text.starts_with(['δ', 'Δ'])
            && text.split_once('=').is_some_and(|(_, set)| set.trim_start().starts_with('{')) =>
        {
            Shape::Move
        }
        None if cells().nth(1).is_some() && cells().all(is_cell) => Shape::Cells,
        None => Shape::Expression,
    }
}
