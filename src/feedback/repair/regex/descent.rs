//! Repairs of three edits or more, which are too many to try them all.
//!
//! The few regexes that get the most sample words right are edited further, one edit a round. So a repair that is
//! found here need not be the smallest.

use rustc_hash::FxHashSet;

use super::edits::{self, Edit, Repertoire};
use super::tokens::{Token, parts};
use super::{EDIT_COST, Mender, TOKEN_COST};
use crate::budget::Budget;
use crate::feedback::repair::Search;

/// Regexes that are kept after a round.
const WIDTH: usize = 16;

/// Between these two, a regex gets one edit for each two of its symbols and operators.
const FEWEST_ROUNDS: usize = 3;
const MOST_ROUNDS: usize = 6;

/// A regex on the way to a repair.
struct Attempt {
    tokens: Vec<Token>,
    path: Vec<Edit>,
    mistakes: u32,
}

impl Mender<'_> {
    pub(super) fn descend(&mut self, budget: &mut Budget) -> Search {
        let written = &self.source.tokens;
        let (mut attempts, mut seen) =
            (vec![Attempt { tokens: written.clone(), path: Vec::new(), mistakes: 0 }], FxHashSet::default());
        seen.extend(self.screen.mistakes(written, u32::MAX, budget)?.map(|own| own.hash));
        let (mut edits, mut edited) = (Vec::new(), Vec::new());
        for depth in 0..(parts(written) / 2).clamp(FEWEST_ROUNDS, MOST_ROUNDS) {
            // Longer repairs are rarer, and get a narrower search.
            let width = if depth < 2 { WIDTH } else { WIDTH / 2 };
            let mut best: Vec<Attempt> = Vec::new();
            for attempt in &attempts {
                edits::list(&attempt.tokens, &self.atoms, Repertoire::Everything, &mut edits);
                budget.spend(TOKEN_COST * attempt.tokens.len() + EDIT_COST * edits.len())?;
                for &edit in &edits {
                    edit.apply(&attempt.tokens, &mut edited);
                    let most = best.get(width - 1).map_or(u32::MAX, |worst| worst.mistakes.saturating_sub(1));
                    let Some(mistakes) = self.screen.mistakes(&edited, most, budget)? else { continue };
                    let path = || [&attempt.path[..], &[edit]].concat();
                    if mistakes.count() == 0 && self.is_right(&edited, 1, budget)? {
                        self.path = path();
                        self.offer(&edited, budget)?;
                    } else if seen.insert(mistakes.hash) {
                        let place = best.partition_point(|other| other.mistakes <= mistakes.count());
                        best.insert(
                            place,
                            Attempt { tokens: edited.clone(), path: path(), mistakes: mistakes.count() },
                        );
                        best.truncate(width);
                    }
                }
            }
            attempts = best;
        }
        Ok(())
    }
}
