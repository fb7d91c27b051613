//! Sets that head no move, in a text whose states are named like sets.
//!
//! Braces then hold a set of states. But a subset construction may well end in a `{q,r}` that has no
//! moves, and its author should not be told that the result is no DFA. So such a set is one state
//! where that cannot change the language: where its members stand nowhere but in this very set.

use hashbrown::HashMap;

use super::builder::{Builder, members};
use super::marks::is_nothing;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::names::{items, state_key};

/// For each name, the number of the one set that holds it, if it stands nowhere else.
pub type Members<'t> = HashMap<&'t str, Option<usize>>;

const BRACKETS: [char; 4] = ['{', '}', '[', ']'];

impl<'t> Builder<'_, '_, 't> {
    /// Whether a bracketed text that heads no move is one state all the same.
    pub fn is_one_state(&mut self, written: &str, span: Span) -> Result<bool, Diagnostic> {
        let Some(set) = members(written).filter(|set| self.has_set_names && !set.is_empty()) else { return Ok(false) };
        let is_named = |name: &str| {
            name.starts_with(['{', '[', '(']) || is_nothing(name) || self.find_head(&state_key(name)).is_some()
        };
        if items(set).any(is_named) {
            return Ok(false);
        }
        if written.starts_with('[') && self.has_square_names {
            return Ok(true);
        }
        if self.set_members.is_none() {
            self.reader.budget.spend(32 * self.outline.text.len())?;
            self.set_members = Some(self.find_members());
        }
        let is_private = |name| self.set_members.as_ref().is_some_and(|all| matches!(all.get(name), Some(Some(_))));
        let is_one = items(set).all(is_private);
        if !is_one && items(set).nth(1).is_some() {
            let doubt = format!(
                "{} has no transitions of its own, so it was read as several states, not as one",
                quoted(written)
            );
            self.reader.report(
                Diagnostic::guess(doubt)
                    .at(span)
                    .help("if it is one state, give it transitions or put its name in double quotes"),
            );
        }
        Ok(is_one)
    }

    fn find_members(&self) -> Members<'t> {
        let (text, mut numbers, mut found) = (self.outline.text, HashMap::new(), Members::new());
        for part in text.split(BRACKETS) {
            let span = Span::of(part, text);
            let is_set = text[..span.start()].ends_with(['{', '[']) && text[span.end()..].starts_with(['}', ']']);
            let set = is_set.then(|| &text[span.start() - 1..=span.end()]);
            if set.is_some_and(|set| self.named_head(set).is_some()) {
                continue;
            }
            let next = numbers.len();
            let number = set.map(|set| *numbers.entry(state_key(set)).or_insert(next));
            for name in part.split(|sign: char| !sign.is_alphanumeric() && !"_'".contains(sign)) {
                let owner = found.entry(name).or_insert(number);
                *owner = number.filter(|_| *owner == number);
            }
        }
        found
    }
}
