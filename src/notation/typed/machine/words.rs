//! A line to its moves, and a move to its words.

use super::marks::unmarked;
use super::shape::plain_move;
use crate::diagnostic::Span;
use crate::notation::names::{group_length, inside, items, outside_brackets, pieces};
use crate::notation::typed::tuple::is_delta;

/// The name and arguments of `δ(p, a)` or `(p, a)`.
pub fn call(text: &str) -> Option<(&str, &str)> {
    let (name, arguments) = text.split_at(text.find(['(', '['])?);
    let arguments = inside(arguments, '(').or_else(|| inside(arguments, '[').filter(|_| !name.is_empty()))?;
    let name = name.trim();
    let has_two = || if is_delta(name) { items(arguments).nth(1).is_some() } else { comma(arguments).is_some() };
    (is_function(name) && has_two()).then_some((name, arguments))
}

fn is_function(name: &str) -> bool {
    name.chars().all(char::is_alphabetic) || is_delta(name)
}

/// Where the bracket stands, if a text starts with `(` or `δ(`.
fn opening(text: &str) -> Option<usize> {
    text.bytes().take(12).position(|byte| byte == b'(').filter(|&at| is_function(&text[..at]))
}

/// Splits `δ(p,a) = q, δ(q,a) = p`, `(p,a,q), (q,a,p)` and `p a q, q a p` into their moves. Any other text is one.
pub fn calls(text: &str) -> impl Iterator<Item = &str> {
    let first = opening(text).and_then(|at| Some(text.split_at(at + group_length(&text[at..])?)));
    let is_list = first.is_some_and(|(first, after)| {
        let (after, is_triple) = (
            after.trim_start(),
            call(first).is_some_and(|(_, inner)| items(inner).count() > 2 || inner.starts_with('(')),
        );
        after.starts_with('=') || after.starts_with("->") || is_triple && after.starts_with([',', '('])
    });
    let has_triples = text.contains(',') && text.split(',').all(|part| plain_move(part).is_some());
    let starts_move = move |&(at, sign): &(usize, char)| {
        has_triples && sign == ','
            || matches!(sign, ',' | ' ' | '\t')
                && opening(&text[at + 1..]).is_some()
                && !text[..at].trim_end().ends_with(['=', '>'])
    };
    let cuts = outside_brackets(if is_list || has_triples { text } else { "" }).filter(starts_move).map(|(at, _)| at);
    let mut start = 0;
    cuts.chain([text.len()])
        .map(move |end| text[std::mem::replace(&mut start, end)..end].trim_matches([',', ' ', '\t']))
}

pub fn comma(text: &str) -> Option<usize> {
    find(text, |sign| sign == ',')
}

pub fn find(text: &str, wanted: impl Fn(char) -> bool) -> Option<usize> {
    outside_brackets(text).find(|&(_, sign)| wanted(sign)).map(|(at, _)| at)
}

pub fn split_at(text: &str, at: usize) -> (&str, &str) {
    (text[..at].trim(), text[at + 1..].trim())
}

/// The words of a line, where a comma binds its neighbours: `p a, b q` has three.
pub fn words(text: &str) -> Vec<&str> {
    let mut words: Vec<&str> = Vec::new();
    for word in pieces(text, |sign| matches!(sign, ' ' | '\t')).filter(|word| !word.is_empty()) {
        // A mark such as `->` belongs to the name after it, and one such as `(final)` to the name before.
        let is_mark = |word: &str| word.len() < 24 && matches!(unmarked(word), ("", marks) if marks.any());
        let binds_back = word.starts_with(',') || word == "/" || word.starts_with('(') && is_mark(word);
        let binds = |last: &str| binds_back || last.len() > 1 && last.ends_with([',', '/']) || is_mark(last);
        match words.last_mut() {
            Some(last) if binds(last) => *last = &text[Span::of(last, text).to(Span::of(word, text)).range()],
            _ => words.push(word),
        }
    }
    words
}
