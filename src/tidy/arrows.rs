//! What people type in a grammar for want of an arrow: `S: aS`, `S > aS`.

use super::Rewriter;
use crate::automata::Alphabet;
use crate::diagnostic::{Diagnostic, Span, quoted};

/// The arrows of the fonts Wingdings and Symbol become `à` and `®` when they are pasted as plain text.
const STAND_INS: [&str; 6] = ["- >", "<-", ":", ">", "à", "®"];

/// The nonterminal, the stand-in for an arrow, and the right side of a line.
fn rule(line: &str) -> Option<(&str, &str, &str)> {
    let line = line.trim_start();
    let tail = line.strip_prefix(|first: char| first.is_ascii_uppercase())?;
    let tail = tail.trim_start_matches(|next: char| next.is_ascii_digit() || "_'".contains(next));
    let (name, rest) = (&line[..line.len() - tail.len()], tail.trim_start());
    let (arrow, right) = rest.split_at(STAND_INS.iter().find(|arrow| rest.starts_with(*arrow))?.len());
    (!right.contains(['>', ':', '=', '*', '{'])).then_some((name, arrow, right))
}

/// Whether every line is such a rule, and one of the first few uses a nonterminal.
pub fn are_improvised(text: &str, alphabet: Option<&Alphabet>) -> bool {
    let rules = || text.lines().filter(|line| !line.trim().is_empty()).map(rule);
    let is_symbol = |name: &str| alphabet.is_some_and(|alphabet| alphabet.get(name).is_some());
    let sample = || rules().flatten().take(8);
    text.trim_start().starts_with(|first: char| first.is_ascii_uppercase())
        && rules().all(|rule| rule.is_some_and(|(name, arrow, _)| !is_symbol(name) && !is_symbol(arrow)))
        && sample().any(|(name, ..)| sample().any(|(.., right)| right.contains(name)))
}

pub fn mend(text: &mut Rewriter) {
    let source = text.source;
    for (at, (_, arrow, _)) in source.lines().filter_map(rule).enumerate() {
        text.keep(Span::of(arrow, source).start() - text.before().len());
        if at == 0 {
            let doubt = format!("{} was read as the arrow of a rule", quoted(arrow));
            text.report(arrow.len(), || Diagnostic::guess(doubt).help("write the arrow as `->`"));
        }
        text.replace(arrow.len(), "->");
    }
}
