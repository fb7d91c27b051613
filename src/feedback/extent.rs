//! The size and shape of a mistake, said of the languages alone.

use num_bigint::BigUint;

use crate::automata::{Alphabet, Differences, MinimalDfa, StateId, Symbol, Word};
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::quoted;

/// Beyond this many symbols, pairs of them are not tried for a swap.
const MOST_SWAPPED: usize = 64;

/// Whole sentences on how two languages over `alphabet` differ, the most telling first.
///
/// Each is proved. Whatever the budget cannot settle is left unsaid.
pub fn describe(answer: &MinimalDfa, key: &MinimalDfa, alphabet: &Alphabet, budget: &mut Budget) -> Vec<String> {
    let mut sentences = Vec::new();
    let _ = budget.attempt(16, |budget| add_sentences(answer, key, alphabet, &mut sentences, budget));
    sentences
}

fn add_sentences(
    answer: &MinimalDfa,
    key: &MinimalDfa,
    alphabet: &Alphabet,
    sentences: &mut Vec<String>,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let wrong = answer.product(key, |ours, theirs| ours != theirs, budget)?;
    let first = answer.differences(key, 1, budget)?;
    // A search that was cut short leaves a side empty without proof. It also leaves too little for this.
    budget.spend(128 * (1 + key.width()) + 4 * wrong.state_count())?;
    let Some(example) = first.only_left.iter().chain(&first.only_right).next() else { return Ok(()) };
    if answer.is_empty() || answer.is_everything() {
        sentences
            .push(format!("Your answer accepts {}.", if answer.is_empty() { "no word at all" } else { "every word" }));
        return Ok(());
    }
    if wrong.states().all(|state| wrong.is_accepting(state)) {
        sentences.push("Your answer is the complement: it accepts exactly the words that it should reject.".into());
        return Ok(());
    }
    match wrong.size(budget)? {
        Some(count) if count == BigUint::from(1u8) => {
            let word = if example.is_empty() { "ε, the empty word".into() } else { quoted(&alphabet.show(example)) };
            sentences.push(format!("Your answer is wrong only on {word}."));
            return Ok(());
        }
        Some(count) if count.bits() <= 40 => sentences.push(format!("Your answer is wrong on exactly {count} words.")),
        Some(_) => sentences.push("Your answer is wrong on very many words, but right on all long ones.".into()),
        None => {}
    }
    if first.only_right.is_empty() {
        sentences.push("Your answer accepts every word of the language, but it also accepts other words.".into());
    } else if first.only_left.is_empty() {
        sentences.push("Your answer accepts only words of the language, but it misses some of them.".into());
    } else if let Some((one, other)) = swapped_symbols(answer, key, budget)? {
        let (one, other) = (quoted(alphabet.name(one)), quoted(alphabet.name(other)));
        sentences.insert(0, format!("Your answer would be right if {one} and {other} were swapped."));
    } else if is_mirror_image(answer, key, &first, budget)? {
        sentences.insert(0, "Your answer is the mirror image: it accepts the right words written backwards.".into());
    }
    Ok(())
}

/// Two symbols whose exchange turns one language into the other.
fn swapped_symbols(
    answer: &MinimalDfa,
    key: &MinimalDfa,
    budget: &mut Budget,
) -> Result<Option<(Symbol, Symbol)>, Exhausted> {
    if answer.state_count() != key.state_count() || key.width() > MOST_SWAPPED {
        return Ok(None);
    }
    for other in Symbol::all(key.width()) {
        for one in Symbol::all(other.index()) {
            budget.spend(key.state_count() * key.width())?;
            if match_when_swapped(answer, key, one, other) {
                return Ok(Some((one, other)));
            }
        }
    }
    Ok(None)
}

/// Minimal DFAs of one language are isomorphic, and breadth-first numbers give each state its twin in time.
fn match_when_swapped(answer: &MinimalDfa, key: &MinimalDfa, one: Symbol, other: Symbol) -> bool {
    let swap = |symbol| [(one, other), (other, one)].iter().find(|pair| pair.0 == symbol).map_or(symbol, |pair| pair.1);
    let mut twins: Vec<Option<StateId>> = vec![None; answer.state_count()];
    twins[answer.start().index()] = Some(key.start());
    answer.states().all(|state| {
        twins[state.index()].is_some_and(|twin| {
            answer.is_accepting(state) == key.is_accepting(twin)
                && Symbol::all(key.width()).all(|on| {
                    let target = key.step(twin, swap(on));
                    *twins[answer.step(state, on).index()].get_or_insert(target) == target
                })
        })
    })
}

fn is_mirror_image(
    answer: &MinimalDfa,
    key: &MinimalDfa,
    first: &Differences,
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    // Reversal can blow up, so the counterexamples have the first say.
    let mirrored = |word: &Word| word.iter().rev().copied().collect::<Word>();
    let mut examples = first.only_left.iter().chain(&first.only_right);
    if !examples.all(|word| {
        key.accepts(&mirrored(word)) == answer.accepts(word) && answer.accepts(&mirrored(word)) == key.accepts(word)
    }) {
        return Ok(false);
    }
    Ok(answer.to_nfa(budget)?.reversed(budget)?.determinise(budget)?.minimise(budget)? == *key)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::testing::alphabet;
    use crate::budget::Limits;
    use crate::feedback::testing::language;

    #[test]
    fn each_shape_of_mistake_has_its_sentence() {
        let cases: [(&str, &str, &[&str]); 10] = [
            ("a*", "a*", &[]),
            ("a*b", "a(a+b)*", &[]),
            ("∅", "a", &["no word at all"]),
            ("a*", "aa*", &["wrong only on ε"]),
            ("a*+ab", "a*", &["wrong only on `ab`"]),
            ("a*", "aaaa*", &["exactly 3 words", "also accepts other words"]),
            ("a*", "a*b*", &["misses some of them"]),
            ("a*", "(a+b)*b(a+b)*", &["complement"]),
            ("a*bb", "b*aa", &["`a` and `b` were swapped"]),
            ("aab(a+b)*", "(a+b)*baa", &["mirror image"]),
        ];
        for (answer, key, expected) in cases {
            let said = describe(&language(answer), &language(key), &alphabet(), &mut Budget::default());
            assert_eq!(said.len(), expected.len(), "{answer}: {said:?}");
            assert!(said.iter().zip(expected).all(|(sentence, part)| sentence.contains(part)), "{answer}: {said:?}");
        }
    }

    #[test]
    fn a_short_budget_says_less_but_nothing_false() {
        let (answer, key) = (language("a+bbbbbbbb*"), language("bbbbbbbbb*+aaaaaaaaaaaaa*"));
        for work in (0..200_000).step_by(500) {
            let limits = Limits { work, ..Limits::default() };
            assert_eq!(describe(&answer, &key, &alphabet(), &mut Budget::new(limits)), [""; 0]);
        }
    }
}
