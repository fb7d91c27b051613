//! Counterexamples where a grammar is self-embedding. Equality is undecidable there, and is never claimed.

use super::{Language, Object, Undecided};
use crate::automata::{Alphabet, Dfa, Differences, Word};
use crate::budget::Budget;

/// How many words of a language are tried in each round of the bounded search.
const ROUNDS: [usize; 4] = [16, 128, 1024, 8192];

pub fn differences(
    left: &Language,
    right: &Language,
    alphabet: &Alphabet,
    most: usize,
    budget: &mut Budget,
) -> Result<Differences, Undecided> {
    let only_left = budget.attempt(2, |budget| only_in(left, right, alphabet, most, budget));
    let found = Differences { only_left, only_right: only_in(right, left, alphabet, most, budget) };
    if found.is_empty() { Err(Undecided::SelfEmbedding) } else { Ok(found) }
}

/// Words of `ours` that `theirs` lacks: all the first ones if `theirs` is regular, else those that a search meets.
fn only_in(ours: &Language, theirs: &Language, alphabet: &Alphabet, most: usize, budget: &mut Budget) -> Vec<Word> {
    let exact = budget.attempt(2, |budget| {
        let outside = theirs.minimal_over(alphabet, budget)?.complement();
        first_words_in(ours, &outside, alphabet, most, budget)
    });
    exact.unwrap_or_else(|_| {
        let mut found = Vec::new();
        // The search ends where its budget does, and what it has found by then stands.
        let _ = budget.attempt(4, |budget| search(ours, theirs, alphabet, most, &mut found, budget));
        found
    })
}

fn search(
    ours: &Language,
    theirs: &Language,
    alphabet: &Alphabet,
    most: usize,
    found: &mut Vec<Word>,
    budget: &mut Budget,
) -> Result<(), Undecided> {
    let mut tried = 0;
    for count in ROUNDS {
        for word in
            first_words_in(ours, &Dfa::everything(alphabet.len()), alphabet, count, budget)?.into_iter().skip(tried)
        {
            tried += 1;
            if !theirs.accepts(&word, alphabet, budget)? {
                found.push(word);
            }
            if found.len() == most {
                return Ok(());
            }
        }
        if tried < count || !found.is_empty() {
            break;
        }
    }
    Ok(())
}

/// The first words of a language that `filter` accepts too.
fn first_words_in(
    language: &Language,
    filter: &Dfa,
    alphabet: &Alphabet,
    most: usize,
    budget: &mut Budget,
) -> Result<Vec<Word>, Undecided> {
    if let (Object::Grammar(grammar), None) = (language.object(), language.nfa()) {
        let mut grammar = grammar.clone();
        grammar.relabel(alphabet.clone(), &language.alphabet().places_in(alphabet));
        return Ok(grammar.first_words_in(filter, most, budget)?);
    }
    Ok(language.minimal_over(alphabet, budget)?.product(filter, |x, y| x && y, budget)?.first_words(most, budget)?)
}
