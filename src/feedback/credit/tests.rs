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
fn there_is_no_credit_unless_a_rule_is_chosen() {}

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
fn padding_soon_stops_paying() {
    let padded = |times| share(Partial::Edit, &("a(a+b)*".to_owned() + &"+aa".repeat(times)), "b(a+b)*", Some(1));
    assert_eq!(padded(5), padded(50));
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
