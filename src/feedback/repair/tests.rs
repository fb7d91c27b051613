//! Repairs from text to text.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::*;
use crate::automata::testing::{alphabet, config, dfa};
use crate::automata::{Dfa, Machine};
use crate::budget::Limits;
use crate::feedback::testing::{key_for, language, minimal, options, reading};
use crate::notation::write::{Format, write};
use crate::notation::{Notation, read_text};

pub fn repair(answer: &str, key: &str) -> Option<Repair> {
    let answer = reading(answer);
    smallest(&answer, &options(), &key_for(&answer, key), &|_| true, &mut Budget::default())
}

/// Each case is an answer, a key, the number of edits and the mended text.
fn expect(cases: &[(&str, &str, usize, &str)]) {
    let outcome = |answer, key| repair(answer, key).map(|repair| (repair.before, repair.edits, repair.text));
    let found: Vec<_> = cases.iter().map(|&(answer, key, ..)| outcome(answer, key)).collect();
    let expected = cases.iter().map(|&(answer, _, edits, text)| Some((answer.to_owned(), edits, text.to_owned())));
    let faults: Vec<_> = found.into_iter().zip(expected).filter(|(found, expected)| found != expected).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_regex_has_every_kind_of_edit() {
    let edits = [
        ("aa(a+b)*", "ab(a+b)*"),
        ("ab(a+b)", "ab(a+b)*"),
        ("a*b(a+b)*", "ab(a+b)*"),
        ("aabb", "a(ab)*b"),
        ("aa+ab+bbb", "(aa+ab)*+bbb"),
        ("abba", "ababa"),
        ("abab", "aab"),
        ("aa+bab+bb", "aa+bb"),
        ("aa+bb", "aa+bb+ε"),
        ("aabb", "aa+bb"),
        ("aa+bb", "aabb"),
        ("bb(aab)*", "b(baab)*"),
        ("b(ab*)", "b(ab)*"),
        ("aa+bbab", "(aa+bb)ab"),
        ("aa(ab+bb)", "aaab+bb"),
        ("(ab)^{3}", "(ab)^{4}"),
    ];
    expect(&edits.map(|(answer, key)| (answer, key, 1, key)));
}

#[test]
fn a_regex_keeps_its_authors_signs() {
    expect(&[
        ("# mine\n(ab ∪ bb)^*b ∪ λ\n", "(ab+bb)*b+ε+a", 1, "# mine\n(ab ∪ bb)^*b ∪ λ ∪ a\n"),
        ("(a|eps)b(b|a)", "(a+ε)b(b+ε)", 1, "(a|eps)b(b|eps)"),
        ("a·b·b·a", "bba", 1, "b·b·a"),
        ("a·b·a", "abba", 1, "a·b·b·a"),
        ("[a+b]*a", "(a+b)*b", 1, "[a+b]*b"),
        ("Σ*aΣ", "Σ*aΣΣ", 1, "Σ*aΣΣ"),
        ("b{a,b}", "b(a+b)*", 1, "b{a,b}*"),
        ("ba+", "baa*b", 1, "ba^+b"),
        ("a+b|bbb", "aa*b", 1, "a^+b"),
        ("ac(a+b)*", "ab(a+b)*", 1, "ab(a+b)*"),
        ("bbab(a+b)", "abbb(a+b)*", 3, "abbb(a+b)*"),
    ]);
}

#[test]
fn a_posix_regex_gets_posix_signs() {
    let (options, budget) = (Options { notation: Notation::Posix, ..options() }, &mut Budget::default());
    let answer = read_text("a+bb", &options, budget).unwrap();
    let repair = smallest(&answer, &options, &language("aa*+bb"), &|_| true, budget).unwrap();
    assert_eq!(repair.text, "a+|bb");
}

#[test]
fn what_cannot_be_spliced_is_written_out() {
    let repair = repair("[ab]aa", "(a+b)ab").unwrap();
    assert_eq!((&*repair.before, &*repair.text, repair.changes[0].span), ("(a+b)aa\n", "(a+b)ab\n", None));
}

#[test]
fn a_grammar_is_mended_in_place() {
    expect(&[
        ("S -> aS | b\n", "a*b+a*", 1, "S -> aS | b | ε\n"),
        ("S → bS|aS|λ", "a*", 1, "S → aS|λ"),
        ("S -> aS | bS | ε", "a*", 1, "S -> aS | ε"),
        ("S -> aS\nS -> bS\nS -> ε\n", "a*", 1, "S -> aS\nS -> ε\n"),
        ("S -> Sab | b", "b(ba)*", 1, "S -> Sba | b"),
        ("S -> aaS | ε", "(aa)*+(aa)*babba", 1, "S -> aaS | ε | babba"),
        ("<s> ::= a <t>\n<t> ::= b <t> | a", "a(ba)*a", 1, "<s> ::= a <t>\n<t> ::= b <s> | a"),
        ("S -> aS | bA", "a*bb*", 2, "S -> aS | bA\nA -> ε | bA"),
    ]);
}

#[test]
fn an_edge_list_is_mended_in_place() {
    expect(&[
        ("start: p\naccept: q\np a q\nq b q\n", "ab*+ε", 1, "start: p\naccept: q p\np a q\nq b q\n"),
        ("start: p\naccept:\np a p\n", "a*", 1, "start: p\naccept: p\np a p\n"),
        ("start: p\nfinal: {p, q}\np -a-> q\n", "a", 1, "start: p\nfinal: {q}\np -a-> q\n"),
        ("start: p\naccept: q\np a q\nq b p\n", "(ba)*", 1, "start: q\naccept: q\np a q\nq b p\n"),
        ("start: p\naccept: q\np a,b q\n", "b*a", 1, "start: p\naccept: q\np a q\np b p\n"),
        ("start: p\naccept: q\np a,b q\n", "b", 1, "start: p\naccept: q\np b q\n"),
        ("start: p\naccept: q\np a q\nq b q\nq a q\n", "aa*", 1, "start: p\naccept: q\np a q\nq a q\n"),
        ("start: p\naccept: q\n(p, a, q)\n", "ab*", 1, "start: p\naccept: q\n(p, a, q)\n(q, b, q)\n"),
        ("start: p\naccept: q\nδ(p,a) = {p,q}\n", "a", 1, "start: p\naccept: q\nδ(p,a) = {q}\n"),
        (
            "start: p\naccept: q\np ab q\np λ q\nq b q\n",
            "(ab)*b*",
            1,
            "start: p\naccept: q\np ab q\np λ q\np ab p\nq b q\n",
        ),
        ("start: s0\naccept: s1\ns0 a s1\n", "a+ab", 3, "start: s0\naccept: s1 s2\ns0 a s1\ns1 b s2\n"),
    ]);
}

#[test]
fn a_table_is_mended_in_place() {
    expect(&[
        ("\ta\tb\n->p\tq\tp\n*q\tq\tq\n", "(a+b)*a", 1, "\ta\tb\n->p\tq\tp\n*q\tq\tp\n"),
        ("  a b\n→p q -\nq - q\n", "ab*", 1, "  a b\n→p q -\n*q - q\n"),
        ("  a b\n→p q ∅\n*q q q\n", "ab*", 1, "  a b\n→p q ∅\n*q ∅ q\n"),
        (",a,b\n->p,q,\n*q,,\n", "ab*", 1, ",a,b\n->p,q,\n*q,,q\n"),
        ("  a b\n->p q -\n*q - p\n", "(ba)*", 1, "  a b\np q -\n->*q - p\n"),
        ("  a b ⊥\np q - 1\nq - q 1\n", "ab*", 1, "  a b ⊥\np q - 0\nq - q 1\n"),
        ("  a b\n->p {p,q} {p}\n*q {} {}\n", "(a+b)*(a+b)", 1, "  a b\n->p {p,q} {p,q}\n*q {} {}\n"),
        (
            "| | a | b |\n|-|-|-|\n| ->p | q | - |\n| *q | - | - |\n",
            "a+ab",
            3,
            "| | a | b |\n|-|-|-|\n| ->p | q | - |\n| *q | - | q2 |\n| *q2 | - | - |\n",
        ),
    ]);
}

#[test]
fn a_complete_dfa_stays_complete() {
    let repair = repair("start: p\naccept: p\np a,b p\n", "a*").unwrap();
    assert_eq!(repair.text, "start: p\naccept: p\np a p\np b q1\nq1 a q1\nq1 b q1\n");
    let repair = self::repair("start: p\naccept: p\np a,b p\nd a,b d\n", "a*").unwrap();
    assert_eq!(repair.changes[0].solution, "Let the transition from `p` on `b` lead to `d` instead of `p`.");
    assert_eq!(repair.changes[0].removed, Some(1));
}

#[test]
fn a_repair_that_breaks_the_form_is_passed_over() {
    let answer = reading("start: p\naccept: r\np a q\np a r\nq b r\np b q\n");
    let key = language("(a+ab+bb)(a+ab+bb)*");
    let has_empty_move = |object: &Object| object.machine().unwrap().moves().iter().any(|arrow| arrow.label.is_empty());
    let mended = |keeps_form: &dyn Fn(&Object) -> bool| {
        reading(&smallest(&answer, &options(), &key, keeps_form, &mut Budget::default()).unwrap().text).object
    };
    assert!(has_empty_move(&mended(&|_| true)));
    assert!(!has_empty_move(&mended(&|object| !has_empty_move(object))));
}

#[test]
fn a_hint_is_the_same_whatever_the_edit() {
    let hint = |answer, key| repair(answer, key).unwrap().changes.remove(0).hint;
    let machine = "start: p\naccept: q\np a q\n";
    assert_eq!(hint(machine, "a+ε"), hint(machine, "b*a"));
    assert_eq!(hint("bb(aa+b)*bb", "bb(ab+b)*bb"), "Look at the part `aa+b`.");
    assert_eq!(hint("bb(aa+b)*bb", "bb(aa*+b)*bb"), "Look at the part `aa+b`.");
}

#[test]
fn a_hopeless_search_leaves_most_of_the_budget() {
    let limits = Limits { work: 6_000_000, ..Limits::default() };
    let (answer, budget) = (reading("(aab+bba)*ab(a+bb)*"), &mut Budget::new(limits));
    assert!(smallest(&answer, &options(), &language("(a+b)*a(a+b)(a+b)(a+b)(a+b)"), &|_| true, budget).is_none());
    assert!(budget.spend(4_900_000).is_ok());
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn slips_in_a_dfa_are_undone_in_any_format(
        right in dfa(9),
        slips in vec((any::<Index>(), any::<Option<Index>>()), 1..=3),
        format in select(&[Format::Text, Format::Table, Format::Jflap][..]),
    ) {
        let mut targets: Vec<StateId> = right.states().flat_map(|state| right.row(state)).copied().collect();
        let mut accepting: Vec<bool> = right.states().map(|state| right.is_accepting(state)).collect();
        for (place, target) in &slips {
            match target {
                Some(target) => *place.get_mut(&mut targets) = StateId::new(target.index(accepting.len())),
                None => *place.get_mut(&mut accepting) ^= true,
            }
        }
        let wrong = Machine::from_dfa(&Dfa::new(2, right.start(), targets, accepting), &alphabet(), true);
        let (answer, budget) = (reading(&write(&Object::Automaton(wrong), format).unwrap()), &mut Budget::default());
        let key = right.minimise(budget).unwrap();
        if minimal(&answer.object) != key {
            let repair = smallest(&answer, &options(), &key, &|_| true, budget).unwrap();
            prop_assert!(repair.edits <= slips.len());
            prop_assert_eq!(language(&repair.text), key);
            prop_assert_eq!(repair.before == answer.text, format != Format::Jflap);
        }
    }
}

#[test]
fn of_two_repairs_of_one_size_a_mark_comes_before_a_move() {
    let answer = "start: p\naccept: r\np a q\nq a t\np b r\n";
    assert_eq!(repair(answer, "aa+b").unwrap().changes[0].solution, "Make `t` accepting.");
}

#[test]
fn a_dfa_gets_the_states_that_it_lacks() {
    let answer = "start: p\naccept: q\np a q\np b p\nq a q\nq b p\n";
    let found = repair(answer, "(a+b)*aab").unwrap();
    assert_eq!(found.changes.iter().filter(|change| change.solution.starts_with("Add a state")).count(), 2);
}
