//! An edit of a regex in words.

use std::ops::Range;

use super::edits::Edit;
use super::spelling::Spelling;
use super::tokens::{Times, Token, TokenKind, partners};
use crate::diagnostic::{Span, quoted};
use crate::feedback::repair::Change;

/// A hint takes in this many atoms, since pointing at one would give the edit away.
const HINTED_ATOMS: usize = 3;
/// But it does not take in a neighbour of more tokens than this unless it must.
const LONGEST_STEP: usize = 10;

/// Describes the edit that turns `old` into `new`. The span is a place in the spelling's text.
pub fn change(edit: Edit, old: &[Token], new: &[Token], spelling: &Spelling) -> Change {
    // A new sign of union is quoted with something on either side.
    let extent = if let Edit::Part(gap) = edit { gap - 1..gap + 1 } else { edit.extent() };
    described(&action(edit, old, spelling), extent, old, new, spelling)
}

/// Describes putting other tokens in the place of a stretch, which may be empty.
pub fn replacement(stretch: Range<usize>, old: &[Token], new: &[Token], spelling: &Spelling) -> Change {
    let put_in = &new[stretch.start..stretch.end + new.len() - old.len()];
    let action = match (&old[stretch.clone()], put_in) {
        ([], [sign, rest @ ..]) if sign.kind == TokenKind::Or => {
            format!("Add the alternative {}", quoted(&spelling.row(rest)))
        }
        ([], _) => format!("Insert {}", quoted(&spelling.row(put_in))),
        (gone, _) => format!("Replace {} by {}", quoted(&spelling.row(gone)), quoted(&spelling.row(put_in))),
    };
    described(&action, stretch, old, new, spelling)
}

fn described(action: &str, extent: Range<usize>, old: &[Token], new: &[Token], spelling: &Spelling) -> Change {
    let near = surroundings(old, extent);
    let before = quoted(&spelling.row(&old[near.clone()]));
    let after = quoted(&spelling.row(&new[near.start..near.end + new.len() - old.len()]));
    let solution = match [&before, &after].iter().any(|quote| quote.ends_with("…`")) {
        true => format!("{action}."),
        false => format!("{action}: {before} becomes {after}."),
    };

    // The hint quotes the text as written, which shows nothing of any earlier edit.
    let source = spelling.source;
    let origins = old[near].iter().filter_map(|token| token.origin).map(usize::from);
    let written =
        origins.clone().min().zip(origins.max()).map_or(0..source.tokens.len(), |(first, last)| first..last + 1);
    let written = tidy(&source.tokens, &partners(&source.tokens), written);
    let span = Span::new(source.places[written.start].sign.start..source.places[written.end - 1].end);
    let hint = match written.len() == source.tokens.len() {
        true => "Look at your regex as a whole.".into(),
        false => format!("Look at the part {}.", quoted(&source.text[span.range()])),
    };
    Change { hint, solution, span: Some(span), ..Change::default() }
}

fn action(edit: Edit, old: &[Token], spelling: &Spelling) -> String {
    let row = |range: Range<usize>| quoted(&spelling.row(&old[range]));
    let atom = |kind| quoted(&spelling.sign(Token::new(kind, Times::ONCE)));
    match edit {
        Edit::Replace(at, kind) => format!("Replace {} by {}", atom(old[at].kind), atom(kind)),
        Edit::Repeat(at, Times::ONCE) => format!("Remove a {}", quoted(&spelling.postfix(old[at]))),
        Edit::Repeat(at, _) if old[at].times == Times::ONCE => "Add a star".into(),
        Edit::Repeat(..) => "Change how often a part may repeat".into(),
        Edit::Wrap(start, end, Times::ONCE) => format!("Put brackets around {}", row(start..end)),
        Edit::Wrap(start, end, _) => format!("Put a star on {}", row(start..end)),
        Edit::Insert(_, kind) | Edit::Lengthen(_, kind, _) => format!("Insert {}", atom(kind)),
        Edit::Delete(at) => format!("Delete {}", row(at..at + 1)),
        Edit::Drop(start, end) => {
            let alternative = if old[start].kind == TokenKind::Or { start + 1..end } else { start..end - 1 };
            format!("Remove the alternative {}", row(alternative))
        }
        Edit::Append(_, kind) | Edit::Widen(_, kind) => format!("Add the alternative {}", atom(kind)),
        Edit::Part(_) => "Turn a concatenation into a union".into(),
        Edit::Join(_) => "Turn a union into a concatenation".into(),
        Edit::MoveBracket(..) | Edit::SwapWithSign(_) => "Move a bracket".into(),
        Edit::Unwrap(..) => "Remove a pair of brackets".into(),
    }
}

/// Widens a stretch until it holds the partner of each of its brackets.
fn balanced(partners: &[usize], mut stretch: Range<usize>) -> Range<usize> {
    for at in stretch.clone() {
        stretch = stretch.start.min(partners[at])..stretch.end.max(partners[at] + 1);
    }
    stretch
}

/// The least stretch round another that is a run of operands, or of whole alternatives.
fn tidy(tokens: &[Token], partners: &[usize], stretch: Range<usize>) -> Range<usize> {
    let Range { mut start, mut end } = balanced(partners, stretch);
    let mut outermost =
        std::iter::successors(Some(start), |&at| Some(partners.get(at)? + 1)).take_while(|&at| at < end);
    if outermost.any(|at| tokens[at].kind == TokenKind::Or) {
        while start > 0 && tokens[start - 1].ends_operand() {
            start = partners[start - 1];
        }
        while tokens.get(end).is_some_and(|token| token.begins_operand()) {
            end = partners[end] + 1;
        }
    }
    start..end
}

/// The stretch round an edit that a hint names. It grows by its smaller neighbour each time.
fn surroundings(tokens: &[Token], extent: Range<usize>) -> Range<usize> {
    let partners = partners(tokens);
    let mut near = tidy(tokens, &partners, extent.clone());
    loop {
        let left = near.start.checked_sub(1).map(|start| start..near.end);
        let right = (near.end < tokens.len()).then(|| near.start..near.end + 1);
        let wider = [left, right].into_iter().flatten().map(|wider| tidy(tokens, &partners, wider));
        let Some(wider) = wider.min_by_key(Range::len) else { return near };
        let enough = tokens[near.clone()].iter().filter(|token| token.is_atom()).count() >= HINTED_ATOMS;
        let (grown, is_leap) = (near.len() > extent.len().max(1), wider.len() > near.len() + LONGEST_STEP);
        if enough && grown || is_leap && (enough || grown) {
            return near;
        }
        near = wider;
    }
}
