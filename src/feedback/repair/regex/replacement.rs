//! Repairs that put the smallest regex that works in the place of one part, or into one gap.
//!
//! Most places are ruled out at once by counterexamples: some wrong word is accepted even with ∅ there, or some word is
//! missed even with Σ* there.

use std::ops::Range;

use super::catalogue::{Catalogue, Entry, WordSet};
use super::tokens::{Times, Token, TokenKind, parts};
use super::{Mender, TOKEN_COST, edits, words};
use crate::budget::{Budget, Exhausted};
use crate::feedback::repair::Search;

/// So many of the shortest words are each tried in a place, to rule out the regexes that accept them.
const PROBED_WORDS: usize = 15;

/// A place for a new part.
struct Hole {
    stretch: Range<usize>,
    /// Whether the part comes after a new union sign.
    is_new_alternative: bool,
}

impl Hole {
    /// `write` is told whether the part has an operand beside it.
    fn fill(&self, old: &[Token], new: &mut Vec<Token>, write: impl FnOnce(bool, &mut Vec<Token>)) {
        let (before, after) = (&old[..self.stretch.start], &old[self.stretch.end..]);
        new.clear();
        new.extend_from_slice(before);
        new.extend(self.is_new_alternative.then_some(Token::new(TokenKind::Or, Times::ONCE)));
        write(
            new.last().is_some_and(|last| last.ends_operand())
                || after.first().is_some_and(|next| next.begins_operand()),
            new,
        );
        new.extend_from_slice(after);
    }
}

impl Mender<'_> {
    /// A replacement counts as one edit for each symbol and operator of the old part, or of the new one if that has more.
    pub(super) fn replace_part(&mut self, most_edits: usize, budget: &mut Budget) -> Search {
        let written = &self.source.tokens;
        let symbols: Vec<TokenKind> =
            self.atoms.iter().copied().filter(|kind| matches!(kind, TokenKind::Symbol(_))).collect();
        let Some(catalogue) = Catalogue::over(symbols.len()) else { return Ok(()) };
        budget.spend(TOKEN_COST * written.len() * written.len())?;
        let mut best: Option<(usize, Range<usize>, Vec<Token>)> = None;
        let mut tokens = Vec::new();
        for hole in holes(written) {
            let removed = parts(&written[hole.stretch.clone()]);
            let edits = |entry: &Entry| removed.max(entry.parts + usize::from(hole.is_new_alternative));
            let least = best.as_ref().map_or(most_edits.saturating_add(1), |best| best.0);
            let search = |budget: &mut Budget| {
                let Some(forbidden) = self.forbidden_in(&hole, catalogue, &symbols, budget)? else { return Ok(None) };
                let entries = catalogue.entries.iter().take_while(|entry| edits(entry) < least);
                budget.spend(catalogue.entries.len())?;
                for entry in entries.filter(|entry| entry.words & forbidden == 0) {
                    hole.fill(written, &mut tokens, |has_neighbours, new| entry.write(&symbols, has_neighbours, new));
                    if self.screen.passes(&tokens, budget)?
                        && self.is_right(&tokens, 1, budget)?
                        && !self.is_right_alone(entry, &symbols, budget)?
                    {
                        return Ok(Some(entry));
                    }
                }
                Ok::<_, Exhausted>(None)
            };
            // What is left has to pay for the proof of the best so far.
            if removed < least
                && let Ok(Some(entry)) = budget.attempt(3, search)
            {
                best = Some((edits(entry), hole.stretch, tokens.clone()));
            }
        }
        let Some((edits, stretch, tokens)) = best else { return Ok(()) };
        self.offer_as(
            &tokens,
            edits,
            &|spelling| vec![words::replacement(stretch.clone(), written, &tokens, spelling)],
            budget,
        )
    }

    /// A part that is a right answer by itself repairs nothing of the author's.
    fn is_right_alone(&mut self, entry: &Entry, symbols: &[TokenKind], budget: &mut Budget) -> Result<bool, Exhausted> {
        let mut tokens = Vec::new();
        entry.write(symbols, false, &mut tokens);
        Ok(self.screen.passes(&tokens, budget)? && self.is_right(&tokens, 1, budget)?)
    }

    /// Short words that a part in this place must not accept. None if no part at all would do.
    fn forbidden_in(
        &mut self,
        hole: &Hole,
        catalogue: &Catalogue,
        symbols: &[TokenKind],
        budget: &mut Budget,
    ) -> Result<Option<WordSet>, Exhausted> {
        let (written, mut tokens) = (&self.source.tokens, Vec::new());
        let mut mistakes = |part: &[Token]| {
            hole.fill(written, &mut tokens, |_, new| new.extend_from_slice(part));
            self.screen.mistakes(&tokens, u32::MAX, budget).map(Option::unwrap_or_default)
        };
        if mistakes(&[Token::new(TokenKind::Nothing, Times::ONCE)])?.accepted > 0
            || mistakes(&[Token::new(TokenKind::Any, Times::STAR)])?.rejected > 0
        {
            return Ok(None);
        }
        let mut forbidden = 0;
        for bit in 0..PROBED_WORDS {
            let word = [TokenKind::Empty].into_iter().chain(catalogue.word(bit).map(|at| symbols[at]));
            let word: Vec<Token> = word.map(|kind| Token::new(kind, Times::ONCE)).collect();
            forbidden |= WordSet::from(mistakes(&word)?.accepted > 0) << bit;
        }
        Ok(Some(forbidden))
    }
}

/// The places that leave at least half of the author's work, the smallest first.
fn holes(tokens: &[Token]) -> Vec<Hole> {
    let (mut stretches, ends) = edits::stretches(tokens);
    stretches.retain(|stretch| 2 * parts(&tokens[stretch.clone()]) <= parts(tokens));
    stretches.extend((0..=tokens.len()).map(|gap| gap..gap));
    stretches.sort_by_key(|stretch| parts(&tokens[stretch.clone()]));
    let alternatives = ends.into_iter().map(|end| Hole { stretch: end..end, is_new_alternative: true });
    alternatives.chain(stretches.into_iter().map(|stretch| Hole { stretch, is_new_alternative: false })).collect()
}
