use proptest::prelude::*;

use super::*;
use crate::automata::Machine;
use crate::automata::Symbol;
use crate::automata::testing::{alphabet, config, dfa};
use crate::feedback::testing::{key_for, minimal, reading};

const RULES: [Partial; 3] = [Partial::Density, Partial::Edit, Partial::Best];

fn credit(rule: Partial, answer: &str, key: &str, edits: Option<usize>) -> Result<Credit, Exhausted> {
    let answer = reading(answer);
    award(rule, &answer.object, &minimal(&answer.object), &key_for(&answer, key), edits, &mut Budget::default())
}

fn share(rule: Partial, answer: &str, key: &str, edits: Option<usize>) -> f64 {
    credit(rule, answer, key, edits).unwrap().share
}

#[test]
fn answers_without_thought_earn_nothing() {
    for rule in RULES {
        for (answer, key) in [("∅", "ab"), ("(a+b)*", "(a+b)(a+b)*"), ("(a+b+c)*", "a(a+b)*"), ("(a+b)*+c", "a(a+b)*")]
        {
            assert_eq!(share(rule, answer, key, Some(1)), 0.0, "{answer}");
        }
    }
}

#[test]
fn one_wrong_word_earns_at_least_half() {
    for rule in RULES {
        for (answer, key) in [("b", "∅"), ("a", "a+b"), ("(a+b)(a+b)*", "(a+b)*"), ("(a+b)*+c", "(a+b)*")] {
            assert!((0.5..=0.95).contains(&share(rule, answer, key, None)), "{answer}");
        }
    }
}

#[test]
fn density_is_not_fooled_by_a_sparse_or_a_dense_key() {
    assert_eq!(share(Partial::Density, "bb*", "aa*", None), 0.0);
    assert_eq!(share(Partial::Density, "(a+b)*a(a+b)*", "(a+b)*b(a+b)*", None), 0.08);
    assert_eq!(share(Partial::Density, "a+aa+aaa", "a+aa+aaa+aaaa+aaaaa", None), 0.6);
    // This key rejects nothing, so only the accepted words count: (1 + 11 × 1/2) / 12.
    assert_eq!(share(Partial::Density, "ε+a(a+b)*", "(a+b)*", None), 0.54);
}

#[test]
fn the_arithmetic_joins_only_neighbouring_lengths_with_one_share() {
    for (answer, key, lengths) in [
        ("aa(a+b)*", "a(a+b)*", "0 of 1 at length 1, 50% at lengths 2 to 12:"),
        ("a+aaa", "a+b+aaa+bbb", "1 of 2 at length 1, 1 of 2 at length 3:"),
        ("a(a+b)^{20}", "(a+b)^{21}", "50% at length 21:"),
    ] {
        let accepted = &credit(Partial::Density, answer, key, None).unwrap().arithmetic[1];
        assert!(accepted.contains(&format!("it is right on {lengths}")), "{accepted}");
    }
}

#[test]
fn edits_are_set_against_the_size_of_the_answer() {
    let found = credit(Partial::Edit, "aa(a+b)*", "ab(a+b)*", Some(1)).unwrap();
    assert_eq!(found.share, 0.67);
    assert!(found.arithmetic[1].contains("leaves 4 of 6"));
    assert_eq!(share(Partial::Edit, "aa(a+b)*", "ab(a+b)*", None), 0.0);
    assert_eq!(share(Partial::Best, "aa(a+b)*", "ab(a+b)*", Some(1)), 0.67);
}

#[test]
fn each_form_has_its_size() {
    for (answer, edits, size, expected) in [
        ("start: p\naccept: q\np a,b q\nq a,b p", 2, "6 parts (states and transitions).", 0.33),
        ("S -> aS | bA\nA -> a | b | bA", 1, "7 parts (nonterminals and alternatives).", 0.71),
        ("a+bb+ab*", 1, "8 parts (symbols and operators).", 0.75),
        ("aaaaaaaaaabbbbbbbbbb", 3, "20 parts (symbols and operators), of which 18 count.", 0.67),
    ] {
        let found = credit(Partial::Edit, answer, "ab(a+b)*", Some(edits)).unwrap();
        assert_eq!((&found.arithmetic[0], found.share), (&format!("Your answer has {size}"), expected));
    }
}

#[test]
fn padding_soon_stops_paying() {
    let padded = |times| share(Partial::Edit, &("a(a+b)*".to_owned() + &"+aa".repeat(times)), "b(a+b)*", Some(1));
    // The key has two states over two symbols, so at most 2 × 2 × 3 parts count.
    assert_eq!([padded(5), padded(50)], [0.83; 2]);
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn density_depends_on_the_language_alone(answer in dfa(4), key in dfa(4)) {
        let budget = &mut Budget::default();
        let (language, key) = (answer.minimise(budget).unwrap(), key.minimise(budget).unwrap());
        prop_assume!(language != key);
        let drawn = Object::Automaton(Machine::from_dfa(&answer, &alphabet(), true));
        let plain = award(Partial::Density, &drawn, &language, &key, None, budget).unwrap();
        prop_assert!((0.0..=0.95).contains(&plain.share));

        // A stray symbol that is never read widens the alphabet, but not the language.
        let places: Vec<Symbol> = Symbol::all(2).collect();
        let [language, key] = [language, key].map(|dfa| dfa.widened(&places, 3, budget).unwrap().minimise(budget).unwrap());
        let strayed = award(Partial::Density, &reading("c").object, &language, &key, Some(1), budget).unwrap();
        prop_assert_eq!(strayed, plain);
    }
}
