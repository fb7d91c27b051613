//! Two words that a DFA sends to one state although the language tells them apart.

use crate::automata::{Dfa, Machine, MinimalDfa, StateId, Symbol, Trail, Word};
use crate::budget::{Budget, Exhausted};

/// A proof that one state does two jobs: whatever follows, the DFA treats both words alike.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Confusion {
    pub state: StateId,
    /// With the suffix, a word of the language.
    pub inside: Word,
    /// With the suffix, a word outside the language.
    pub outside: Word,
    pub suffix: Word,
}

/// Finds the first state that two words reach while they reach different states of the key.
///
/// The key is minimal, so some suffix parts any two of its states. Until the clash each drawn state
/// is visited once. There is nothing to find in a machine that is no DFA.
pub fn confusion(machine: &Machine, key: &MinimalDfa, budget: &mut Budget) -> Result<Option<Confusion>, Exhausted> {
    budget.spend(machine.moves().len() + machine.state_count())?;
    let Some(start) = machine.starts().next().filter(|_| machine.is_deterministic()) else { return Ok(None) };
    let outgoing = machine.outgoing();
    let mut first_visits: Vec<Option<(usize, StateId)>> = vec![None; machine.state_count()];
    let (mut trail, mut visit) = (Trail::starting_at((start, key.start())), 0);
    while let Some((state, meant)) = trail.get(visit) {
        match first_visits[state.index()] {
            Some((first, other)) if other != meant => {
                return parted(state, (trail.word_to(first), other), (trail.word_to(visit), meant), key, budget);
            }
            Some(_) => {}
            None => {
                let mut moves: Vec<_> =
                    outgoing.get(state.index()).iter().map(|&at| &machine.moves()[at as usize]).collect();
                moves.sort_by_key(|arrow| arrow.label[0]);
                for arrow in moves {
                    budget.spend(48)?;
                    trail.push((arrow.to, key.step(meant, arrow.label[0])), visit, arrow.label[0]);
                }
                first_visits[state.index()] = Some((visit, meant));
            }
        }
        visit += 1;
    }
    Ok(None)
}

/// Finds the first suffix that the key accepts after just one of two words.
fn parted(
    state: StateId,
    (first, after_first): (Word, StateId),
    (second, after_second): (Word, StateId),
    key: &Dfa,
    budget: &mut Budget,
) -> Result<Option<Confusion>, Exhausted> {
    budget.spend(8 * key.state_count() * key.width())?;
    let found = key.with_start(after_first).differences(&key.with_start(after_second), 1, budget)?;
    let suffixes = found.only_left.into_iter().map(|suffix| (suffix, &first, &second));
    let suffixes = suffixes.chain(found.only_right.into_iter().map(|suffix| (suffix, &second, &first)));
    let shortest = suffixes.min_by_key(|(suffix, ..)| suffix.len());
    Ok(shortest.map(|(suffix, inside, outside)| Confusion {
        state,
        inside: inside.clone(),
        outside: outside.clone(),
        suffix,
    }))
}

impl Confusion {
    /// The word of the language and the word outside it, on which the DFA must agree.
    pub fn whole_words(&self) -> [Vec<Symbol>; 2] {
        [&self.inside, &self.outside].map(|word| [&word[..], &self.suffix].concat())
    }
}
