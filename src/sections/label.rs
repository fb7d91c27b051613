//! What may be a label at the start of one block: `Problem 2`, `q1:`, `3a)`, `(iv)`.

use super::numeral::Numeral;
use super::vocabulary::{may_mean_problem, means_detail, means_other, means_problem, means_solution};
use super::{Ids, Words};
use crate::document::{Block, Element};

/// No label is longer, so a long line costs no more than a short one.
const LONGEST: usize = 80;

/// What may stand on a line before its label.
const MARKS: [char; 11] = ['#', '%', '/', ';', '=', '-', '•', '[', '§', ' ', '\t'];

/// What stands before a label's number.
#[derive(Clone, Debug, Eq, PartialEq)]
pub enum Lead {
    Nothing,
    /// `Problem`, `Answer`, `Aufgabe`.
    Problem,
    /// `q`, or an id. A state may be called so too.
    Name,
    /// A word that we do not know, folded. It may mean "problem", or "homework".
    Unknown(String),
}

#[derive(Clone, Debug)]
pub struct Label {
    pub lead: Lead,
    pub steps: Vec<Numeral>,
    /// The problem whose id it spells out.
    pub named: Option<usize>,
    /// The sign that ends it. With none, it is a label only where one is expected.
    pub closer: Option<char>,
    /// Whether it stands in a comment, or in what Markdown takes for a heading of the first level.
    pub is_comment: bool,
    /// The bytes of the block's text that it takes up.
    pub length: usize,
}

impl Label {
    /// The number with which it begins.
    pub fn number(&self) -> Option<u32> {
        self.steps.first()?.number()
    }

    /// The number that the container prints before a block.
    pub fn printed(block: &Block) -> Option<Self> {
        let steps = vec![Numeral::new(block.number.as_ref()?)?];
        Some(Self { lead: Lead::Nothing, steps, named: None, closer: Some('.'), is_comment: false, length: 0 })
    }

    /// The label that a text begins with. `below` is the next line.
    pub fn written(block: &Block, text: &str, below: &str, ids: &Ids) -> Option<Self> {
        let head = &text[..text.floor_char_boundary(LONGEST)];
        let body = head.trim_start_matches(MARKS);
        let marks = &head[..head.len() - body.len()];
        let is_heading = matches!(block.element, Element::Heading { .. });
        let is_set_off = is_heading || block.is_emphasised || ["==", "--", "["].iter().any(|mark| marks.contains(mark));
        let named = ids.named_in(body);
        let (lead, steps, rest) = match (numbered(body, is_heading, ids), named) {
            (Some(found @ (.., rest)), _) if named.is_none_or(|(_, length)| length <= body.len() - rest.len()) => found,
            (_, Some((problem, length))) => (Lead::Name, ids.path(problem).to_vec(), &body[length..]),
            _ => return None,
        };
        let length = body.len() - rest.len();
        let named =
            named.filter(|&(_, own)| !body[own..length].contains(char::is_alphanumeric)).map(|(problem, _)| problem);
        let is_worded = lead != Lead::Nothing;
        let is_part = body.get(..5).is_some_and(|word| word.eq_ignore_ascii_case("part "));
        // A letter needs no closing sign before a formula, as in ``a `0*1` ``.
        let formula = block
            .formulas
            .first()
            .map(|run| &block.text[run.start()..])
            .filter(|formula| Some(*formula) == text[marks.len() + length..].strip_prefix(' '));
        let stands_before_formula = matches!(body.as_bytes(), [b'a'..=b'h', b' ', ..])
            && formula.is_some_and(|formula| !formula.starts_with(['-', '+', '|', '∪', '*', '^', '=', '∈']));
        let (closer, rest) = closed(
            &text[marks.len() + length..],
            is_worded,
            is_part || stands_before_formula || body[..length].ends_with(')'),
        )?;
        let fits = match (closer, &lead) {
            // `[01]` is a class.
            (Some(']'), Lead::Nothing) => false,
            (Some('='), _) => named.is_some(),
            (Some(':'), Lead::Nothing) => steps[0].is_number() || ids.has_part(&steps[0]),
            // In a table, `(q)` is a state.
            (Some('('), Lead::Nothing) if block.is_continuation && steps[0].place() > Some(12) => {
                steps[0].is_number() || ids.has_part(&steps[0])
            }
            (Some(_), _) => true,
            (None, Lead::Nothing) => {
                steps[0].is_number() && (rest.is_empty() || is_set_off && (steps.len() > 1 || starts_with_word(rest)))
            }
            (None, Lead::Problem) => rest.is_empty() || is_set_off || !rest.starts_with(char::is_lowercase),
            (None, _) => rest.is_empty() || is_set_off,
        };
        let may_be_state = lead == Lead::Name || lead == Lead::Nothing && closer == Some(':');
        let is_state =
            may_be_state && !is_heading && (speaks_of_states(rest, body) || rest.is_empty() && is_move(below));
        let closer = closer.or(is_set_off.then_some(' '));
        let is_comment = marks.contains(['#', '%', '/']) && (marks != "#" || is_worded)
            || block.element == Element::Heading { level: 1 };
        (fits && !is_state).then_some(Self { lead, steps, named, closer, is_comment, length: text.len() - rest.len() })
    }
}

/// A quick test that many lines of notation fail. A label's number comes before any colon or operator.
pub fn may_begin(line: &str) -> bool {
    let head = line.trim_start_matches(MARKS);
    let end = head.find([':', '<', '+', '*', '|', '=', '>']).unwrap_or(head.len());
    let has_numeral = |head: &str| {
        head.contains(char::is_numeric)
            || head.split(|sign: char| !sign.is_alphabetic()).any(|word| Numeral::new(word).is_some())
    };
    has_numeral(&head[..head.floor_char_boundary(end.min(LONGEST))])
}

fn starts_with_word(text: &str) -> bool {
    text.trim_start_matches(['(', '[']).chars().take(3).filter(|sign| sign.is_alphabetic()).count() == 3
}

fn run(text: &str, belongs: fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|sign| !belongs(sign)).unwrap_or(text.len()))
}

/// The words before a number, the number, and what follows it.
fn numbered<'t>(text: &'t str, is_heading: bool, ids: &Ids) -> Option<(Lead, Vec<Numeral>, &'t str)> {
    let unworded = path(text).filter(|(_, rest)| !rest.starts_with(char::is_alphanumeric));
    let (mut words, mut rest) = (Vec::new(), text);
    while words.len() < 4
        && let (word, after) = run(rest, char::is_alphabetic)
        && !word.is_empty()
    {
        if words.last().is_some_and(|last| last == "part") {
            break;
        }
        words.push(Words::new(word).folded().to_owned());
        rest = after.trim_start_matches([' ', '.', '#', '№', '§', '-', '_']);
    }
    // In `a. 01` the letter is the label.
    let is_abbreviation = words.first().is_some_and(|first| may_mean_problem(first) || ids.has_prefix(first));
    match unworded {
        Some((steps, after)) if !is_abbreviation || after.starts_with([')', ':']) || after.starts_with(". ") => {
            return Some((Lead::Nothing, steps, after));
        }
        _ => words.retain(|word| !matches!(word.as_str(), "no" | "nr" | "for" | "to" | "of" | "zu" | "my")),
    }
    let (steps, rest) = path(rest)?;
    let (last, others) = words.split_last()?;
    let lead = match last.as_str() {
        _ if !is_heading && !others.iter().all(|word| means_solution(word)) => return None,
        "part" if !steps[0].is_number() => Lead::Nothing,
        "part" => Lead::Unknown(last.clone()),
        _ if !steps[0].is_number() => return None,
        word if means_problem(word) || means_solution(word) => Lead::Problem,
        word if may_mean_problem(word) || ids.has_prefix(word) => {
            if others.is_empty() {
                Lead::Name
            } else {
                Lead::Problem
            }
        }
        word if means_detail(word) || means_other(word) || word.is_ascii() && word.len() < 4 => return None,
        word => Lead::Unknown(word.to_owned()),
    };
    Some((lead, steps, rest))
}

/// Reads `2`, `2a`, `1.18`, `2 (b)`, `2.b`, `2, part b` or `(iv)`.
fn path(text: &str) -> Option<(Vec<Numeral>, &str)> {
    let (first, mut rest) = step(text)?;
    let mut steps = vec![first];
    while steps[0].is_number() || text.starts_with('(') && (rest.starts_with("(i") || rest.starts_with("(v")) {
        let worded = rest.trim_start_matches([',', ' ']);
        let worded = worded.strip_prefix("part ").or_else(|| worded.strip_prefix("Part "));
        let is_closed = |(part, after): &(Numeral, &str)| {
            !part.is_number() && (after.starts_with([')', ':']) || after.starts_with(". "))
        };
        let next = match rest.strip_prefix(['.', '-']) {
            _ if let Some(after) = worded => step(after),
            Some(after) => step(after),
            None if rest.starts_with(" (") => step(&rest[1..])
                .filter(|(part, after)| !part.is_number() && (after.is_empty() || after.starts_with([' ', ':', '.']))),
            None if rest.starts_with(' ') => step(&rest[1..]).filter(is_closed),
            None => step(rest),
        };
        let Some((part, after)) = next else { break };
        steps.push(part);
        rest = after;
    }
    Some((steps, rest))
}

/// One numeral, perhaps in brackets.
fn step(text: &str) -> Option<(Numeral, &str)> {
    let inner = text.strip_prefix('(');
    let start = inner.unwrap_or(text);
    let is_digit = |sign: char| sign.is_ascii_digit();
    let (written, rest) = run(start, if start.starts_with(is_digit) { is_digit } else { char::is_alphabetic });
    // `101` and `01` are words.
    let numeral = Numeral::new(written).filter(|numeral| numeral.number().is_none_or(|number| number < 100))?;
    Some((numeral, if inner.is_some() { rest.strip_prefix(')')? } else { rest }))
}

/// Takes off what ends a label. Gives its first sign, and the rest of the line.
fn closed(after: &str, is_worded: bool, is_bracketed: bool) -> Option<(Option<char>, &str)> {
    let after = without_points(after.trim_start_matches('\''));
    let (signs, rest) = run(after, |sign| ").:]、．）：题".contains(sign));
    let ends = rest.is_empty() || rest.starts_with(char::is_whitespace);
    // `1.0*` is a regex, and `a)b` one with a slip.
    let is_plain_end = signs.contains(['、', '．', '）', '：'])
        || signs.contains(')') && !rest.starts_with(|next: char| next.is_ascii_lowercase() || next.is_ascii_digit())
        || is_worded && signs.contains(':');
    if !(ends || is_plain_end || signs == "." && starts_with_word(rest)) {
        return None;
    }
    let rest = without_points(rest).trim_start();
    let rest = if rest.chars().all(|sign| "#=-:] ".contains(sign)) { &rest[rest.len()..] } else { rest };
    let dashed =
        [":", "- ", "– ", "— ", "= "].iter().find_map(|sign| Some((sign.chars().next(), rest.strip_prefix(sign)?)));
    Some(match dashed.filter(|_| is_worded) {
        Some((sign, rest)) => (sign, rest.trim_start()),
        None => (is_bracketed.then_some('(').or(signs.chars().next()), rest),
    })
}

/// Skips a remark such as `(4 points)`.
fn without_points(text: &str) -> &str {
    let is_points = |remark: &str| ["point", "pt", "mark", "Punkt", "punto"].iter().any(|word| remark.contains(word));
    let bracketed = text.trim_start().strip_prefix(['(', '[']).and_then(|inner| inner.split_once([')', ']']));
    bracketed.filter(|(remark, _)| remark.len() < 20 && is_points(remark)).map_or(text, |(_, rest)| rest)
}

/// Whether what follows a label such as `q1:` gives the moves of a state, and is not the start of an answer.
fn speaks_of_states(rest: &str, label: &str) -> bool {
    let rest = &rest[..rest.floor_char_boundary(4 * LONGEST)];
    let (words, prefix) = (Words::new(rest), Words::new(label));
    let is_namesake = |at: usize| words.word(at - 1) == prefix.word(0) && words.is_number(at) && words.is_glued(at);
    let starts_answer =
        ["start", "initial", "states", "digraph"].contains(&words.word(0)) || rest.starts_with(['#', '>', '-']);
    !starts_answer && (is_move(rest) || (1..words.count()).any(is_namesake))
}

/// Whether a text begins like `a -> q2`.
fn is_move(text: &str) -> bool {
    let is_label = |left: &str| {
        left.split(',').all(|symbol| symbol.trim().chars().count() == 1) && !left.contains(char::is_uppercase)
    };
    text.split_once("->").or_else(|| text.split_once('→')).is_some_and(|(left, _)| is_label(left.trim_end_matches('-')))
}
