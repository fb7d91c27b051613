use crate::grading::Verdict::*;
use crate::grading::testing::{assignment, grade_all, violations};

const CHAIN: &str = "reference = 'ab*'\n\
    [[problem]]\nid = 'p2'\nfollows = 'p1'\nform = 'grammar'\npoints = 4\nfollow_through_credit = 0.75\n\
    [[problem]]\nid = 'p3'\nfollows = 'p2'";

#[test]
fn a_slip_costs_its_own_step_and_is_named_in_the_later_ones() {
    for (answers, scores, first_slips) in [
        (["ab*", "S -> Sb | a", "ab*"], [1.0, 4.0, 1.0], [None, None]),
        (["a*b", "S -> aS | b", "a*b"], [0.0, 3.0, 1.0], [Some("p1"), Some("p1")]),
        (["ab*", "S -> aS | b", "a*b"], [1.0, 0.0, 1.0], [Some("p2"), Some("p2")]),
        (["a*b", "S -> a", "ab*"], [0.0, 0.0, 1.0], [Some("p1"), None]),
        (["a*b", "a*b", "b"], [0.0, 0.0, 0.0], [Some("p1"), Some("p1")]),
        (["(a+b)*", "S -> aS | bS | ε", "(a+b)*"], [0.0, 0.0, 0.0], [Some("p1"), Some("p1")]),
        (["∅", "S -> aS", "∅"], [0.0, 0.0, 0.0], [Some("p1"), Some("p1")]),
        (["(", "S -> a", "a"], [0.0, 0.0, 1.0], [None, Some("p2")]),
    ] {
        let results = grade_all(&assignment(CHAIN), &answers);
        assert_eq!(results.iter().map(|result| result.score.unwrap()).collect::<Vec<_>>(), scores, "{answers:?}");
        assert_eq!([1, 2].map(|at| results[at].first_slip.as_deref()), first_slips, "{answers:?}");
    }
}

#[test]
fn the_better_of_partial_and_follow_through_credit_counts() {
    for (share, is_followed) in [(1.0, true), (0.1, false)] {
        let lines = format!(
            "reference = 'a*'\n[[problem]]\nid = 'p2'\nfollows = 'p1'\npartial = 'density'\nfollow_through_credit = {share}"
        );
        let score = grade_all(&assignment(&lines), &["aa*", "a*a"])[1].score.unwrap();
        assert!(score >= 0.5 && (score == 1.0) == is_followed, "{score}");
    }
}

#[test]
fn a_construction_works_on_the_students_own_automaton() {
    let chain = assignment("reference = 'ab*'\n[[problem]]\nid = 'p2'\nfollows = 'p1'\ntask = 'subset'");
    let own = "start: p\naccept: q\np a p\np a q";
    let right = &grade_all(&chain, &[own, "start: {p}\naccept: {p,q}\n{p} a {p,q}\n{p,q} a {p,q}"])[1];
    assert_eq!((right.verdict, right.score, right.violations.len()), (Incorrect, Some(1.0), 0));
    let slipped = &grade_all(&chain, &[own, "start: {p}\naccept: {q}\n{p} a {q}\n{q} a {q}"])[1];
    assert!(slipped.score == Some(0.0) && violations(slipped).contains("it should be `{p,q}`"));
    let unchecked = &grade_all(&chain, &["ab*", "start: p\naccept: q\np a q\nq b q"])[1];
    assert!(unchecked.verdict == Correct && unchecked.review[0].contains("not checked"));
}

#[test]
fn a_moore_machine_may_follow_from_a_wrong_mealy_machine() {
    let chain = assignment("reference = '''start: p\np a/0 p\np b/0 p'''\n[[problem]]\nid = 'p2'\nfollows = 'p1'");
    let moore = |outputs: &str| format!("start: x\noutput: {outputs}\nx a x\nx b y\ny a x\ny b y");
    let score = |outputs| grade_all(&chain, &["start: p\np a/0 p\np b/1 p", &moore(outputs)])[1].score;
    assert_eq!(["x=0 y=1", "x=1 y=0"].map(score), [Some(1.0), Some(0.0)]);
}

#[test]
fn a_step_with_an_alphabet_of_its_own_is_still_compared_on_every_word() {
    for alphabet in ["a", "ba"] {
        let spec =
            assignment(&format!("reference = 'a*+b'\n[[problem]]\nid = 'p2'\nfollows = 'p1'\nalphabet = '{alphabet}'"));
        let step = grade_all(&spec, &["a*+b", "aa*"]).remove(1);
        assert_eq!(
            (step.verdict, step.wrongly_rejected),
            (Incorrect, vec![String::new(), "b".to_owned()]),
            "{alphabet}"
        );
    }
}
