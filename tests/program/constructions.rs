//! `regrade convert` on exercises of the kind that courses work out by hand, and on its misuse.

use std::process::{Command, Output};

use crate::course::REGRADE;

fn regrade(arguments: &[&str]) -> Output {
    Command::new(REGRADE).args(arguments).output().unwrap()
}

/// What `convert` prints, with one space between the words of a line.
fn convert(input: &str, flags: &str) -> String {
    let output = regrade(&[&["convert", input], &flags.split(' ').collect::<Vec<_>>()[..]].concat());
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout).unwrap();
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n").collect()
}

/// Each of the `wanted` lines is a whole line of the text.
#[track_caller]
fn assert_lines(text: &str, wanted: &[&str]) {
    for line in wanted {
        assert!(text.lines().any(|found| found == *line), "no line `{line}` in:\n{text}");
    }
}

#[track_caller]
fn assert_equivalent(left: &str, right: &str) {
    assert!(regrade(&["equiv", left, right]).status.success(), "{left} is not {right}");
}

const THREE_STARS: &str = "(ab)*+(ac)*+(bc)*";

const THREE_STARS_DFA: &str = "\
δ    a   b   c
→*S0 S1  S2  -
S1   -   S3  S4
S2   -   -   S5
*S3  S6  -   -
*S4  S7  -   -
*S5  -   S2  -
S6   -   S3  -
S7   -   -   S4
";

#[test]
fn three_stars_need_eight_states_and_a_dead_one() {
    for method in ["fast", "classes", "table"] {
        let table = |more: &str| convert(THREE_STARS, &format!("--to min-dfa --format table --method {method}{more}"));
        assert_eq!(table("").lines().count(), 1 + 8);
        assert_eq!(table(" --complete").lines().count(), 1 + 9);
    }
    let numbered = convert(THREE_STARS, "--to min-dfa --format table").replace('q', "S");
    assert_eq!(numbered, convert(THREE_STARS_DFA, "--to enfa --format table"));
}

#[test]
fn k_equivalence_counts_a_missing_move_as_a_class() {
    assert_lines(
        &convert(THREE_STARS_DFA, "--to min-dfa --steps"),
        &[
            "R(0) = {S0,S3,S4,S5} {S1,S2,S6,S7}",
            "R(1) = {S0} {S1} {S2,S7} {S3,S4} {S5} {S6}",
            "R(2) = {S0} {S1} {S2} {S3} {S4} {S5} {S6} {S7}",
        ],
    );
}

#[test]
fn both_systems_of_equations_are_written_and_solved() {
    let right = "start: S0\nS0 = aS1 + bS2 + ε\nS1 = bS3 + cS4\nS2 = cS5\nS3 = aS6 + ε\nS4 = aS7 + ε\n\
                 S5 = bS2 + ε\nS6 = bS3\nS7 = cS4\n";
    let left = "start: S\nS = S0 + S3 + S4 + S5\nS0 = ε\nS1 = S0a\nS2 = S0b + S5b\nS3 = S1b + S6b\n\
                S4 = S1c + S7c\nS5 = S2c\nS6 = S3a\nS7 = S4a\n";
    for (side, system) in [("right", right), ("left", left)] {
        assert_eq!(convert(THREE_STARS_DFA, &format!("--to equations --method {side}")), system);
        assert_eq!(convert(system, &format!("--to regex --method {side}-equations")).trim(), THREE_STARS);
    }
    for method in ["elimination", "kleene"] {
        assert_eq!(convert(THREE_STARS_DFA, &format!("--to regex --method {method}")).trim(), THREE_STARS);
    }
}

#[test]
fn direct_grammars_reduce_with_growing_sets() {
    let right = convert(THREE_STARS, "--to right-linear --method direct");
    assert_lines(&right, &["S1 -> aS2", "S2 -> bS10 | b", "S10 -> S1 | ε", "S14 -> S13 | S12"]);
    assert_lines(
        &convert(THREE_STARS, "--to reduced --steps"),
        &[
            "C₁ = {S2,S4,S6,S10,S11,S12}",
            "C₁ = {S12,S13,S14}",
            "C₀ = {S10,S11,S12}",
            "C₁ = {S10,S11,S12,S13,S14}",
            "S15 → S14 | ε",
        ],
    );
    assert_eq!(
        rules(&convert(&right, "--to reduced")),
        rules(
            "S15 -> aS2 | aS4 | bS6 | ε\nS2 -> b | bS10\nS4 -> c | cS11\nS6 -> c | cS12\n\
             S10 -> aS2\nS11 -> aS4\nS12 -> bS6"
        )
    );
    let left = convert(&convert(THREE_STARS, "--to left-linear --method direct"), "--to reduced");
    assert_eq!(
        rules(&left),
        rules(
            "S15 -> S1b | S3c | S5c | ε\nS1 -> S10a | a\nS3 -> S11a | a\nS5 -> S12b | b\n\
             S10 -> S1b\nS11 -> S3c\nS12 -> S5c"
        )
    );
    assert_lines(&convert(&left, "--to enfa"), &["start: H", "accept: S15 H", "H a S1", "H a S3", "S1 b S15"]);
    assert_equivalent(&convert(&left, "--to right-linear"), THREE_STARS);
}

/// A grammar's rules, in no particular order.
fn rules(grammar: &str) -> std::collections::BTreeSet<(&str, &str)> {
    let lines = grammar.lines().map(|line| line.split_once(" -> ").unwrap());
    lines.flat_map(|(left, sides)| sides.split(" | ").map(move |side| (left, side))).collect()
}

#[test]
fn subsets_are_named_by_their_members() {
    let nfa = "start: q0\naccept: q1\nq0 0 q0\nq0 0,1 q1\nq1 1 q0\nq1 1 q1";
    assert_eq!(
        convert(nfa, "--to dfa --method subset --complete --format table"),
        "δ 0 1\n→{q0} {q0,q1} {q1}\n*{q0,q1} {q0,q1} {q0,q1}\n*{q1} ∅ {q0,q1}\n∅ ∅ ∅\n"
    );
}

#[test]
fn removing_empty_moves_keeps_the_states_and_makes_the_start_accept() {
    let enfa = "start: q0\naccept: q2\nq0 0 q0\nq0 ε q1\nq1 1 q1\nq1 ε q2\nq2 2 q2";
    assert_lines(
        &convert(enfa, "--to nfa --method closure --steps"),
        &["E(q0) = {q0,q1,q2}", "q0 {q0,q1,q2} {q1,q2} {q2} yes", "q1 ∅ {q1,q2} {q2} no", "q2 ∅ ∅ {q2} yes"],
    );
}

#[test]
fn a_moore_machine_signals_each_10110_overlaps_included() {
    let by_hand = "alphabet: u0 u1\nstart: 1\noutput: 1=0 3=0 4=0 9=0 10=0 17=1\n\
                   1 u0 1\n1 u1 3\n3 u0 4\n3 u1 3\n4 u0 1\n4 u1 9\n9 u0 4\n9 u1 10\n10 u0 17\n10 u1 3\n17 u0 1\n17 u1 9";
    for (regex, method) in [("(u0∨u1)*u1u0u1u1u0", "indexing"), ("u1u0u1u1u0", "overlaps")] {
        let moore = convert(regex, &format!("--alphabet u0,u1 --to moore --method {method}"));
        assert_equivalent(&moore, by_hand);
        assert_eq!(moore.matches('=').count(), 6);
    }
    let mealy = convert(by_hand, "--to mealy");
    assert_eq!((mealy.matches('/').count(), mealy.matches("/1").count()), (2 * 5, 1));
}

#[test]
fn merging_equal_rows_says_where_it_stops_short() {
    let cycle = "start: p\naccept: p q\np a q\nq a p";
    let output = regrade(&["convert", cycle, "--to", "min-dfa", "--method", "rows"]);
    assert!(output.status.success() && String::from_utf8_lossy(&output.stderr).contains("not minimal"));
    assert_eq!(convert(cycle, "--to min-dfa --method table"), "start: p\naccept: p\np a p\n");
}

#[test]
fn operands_may_have_different_alphabets() {
    assert_equivalent(&convert("a*", "--op difference --with (aa+b)*"), "a(aa)*");
    assert_equivalent(&convert("a", "--op union --by product --with b --to regex"), "a+b");
    assert_equivalent(&convert("a*", "--alphabet ab --op complement"), "a*b(a+b)*");
}

#[test]
fn each_refusal_names_its_cause() {
    for (arguments, code, cause) in [
        (&["start: p\np a/1 p", "--to", "dfa"][..], 2, "writes outputs"),
        (&["S -> aSb | ε", "--to", "regex"], 2, "self-embedding"),
        (&["S -> aB\naB -> ab", "--to", "reduced"], 2, "not context-free"),
        (&["a", "--to", "dfa", "--method", "kleene"], 2, "subset, indexing"),
        (&["a", "--to", "regex", "--complete"], 2, "only a DFA"),
        (&["a", "--to", "regex", "--format", "dot"], 2, "only for automata"),
        (&["a", "--op", "union"], 2, "--with"),
        (&["a", "--op", "star", "--by", "product"], 2, "--by epsilon"),
        (&["(a+b)*a(a+b)^9", "--to", "dfa", "--method", "subset", "--state-limit", "200"], 3, "--state-limit"),
    ] {
        let output = regrade(&[&["convert"], arguments].concat());
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(code) && message.contains(cause), "{arguments:?}: {message}");
    }
}
