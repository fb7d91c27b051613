use proptest::prelude::*;

use crate::assignment::testing::load;
use crate::assignment::{Assignment, Level};
use crate::automata::testing::{config, machine};
use crate::grading::Verdict::*;
use crate::grading::testing::{assignment, grade_all};
use crate::language::Object;
use crate::notation::write;

fn copy(problem: &str, level: Level) -> Assignment {
    load(&assignment(problem).publish(level).unwrap()).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn each_level_proves_only_what_it_can() {
    for (level, right, has_repair) in
        [(Level::Examples, Undecided, false), (Level::Sealed, Correct, false), (Level::Full, Correct, true)]
    {
        let copy = copy("reference = 'ab*'", level);
        assert_eq!(grade_all(&copy, &["S -> Sb | a"])[0].verdict, right);
        let wrong = &grade_all(&copy, &["ab*+c"])[0];
        assert_eq!(
            (wrong.verdict, &wrong.wrongly_accepted[..], wrong.repair.is_some()),
            (Incorrect, &["c".into()][..], has_repair)
        );
    }
}

#[test]
fn a_sealed_copy_says_when_it_has_no_counterexample() {
    let wrong = &grade_all(&copy("reference = 'a*'", Level::Sealed), &["a*+b^{500}"])[0];
    assert!(
        wrong.verdict == Incorrect
            && wrong.wrongly_accepted.is_empty()
            && wrong.diagnostics[0].message.contains("no counterexample")
    );
}

#[test]
fn slips_in_long_words_are_caught_too() {
    let key = "abbabaabbbaababbaaab(ab+bba)*baabbabaaabbbabaab";
    let copy = copy(&format!("reference = '{key}'"), Level::Sealed);
    for (at, symbol) in key.char_indices().filter(|(_, symbol)| symbol.is_alphabetic()) {
        let slipped = format!("{}{}{}", &key[..at], if symbol == 'a' { 'b' } else { 'a' }, &key[at + 1..]);
        assert!(!grade_all(&copy, &[&slipped])[0].wrongly_rejected.is_empty(), "{slipped}");
    }
}

#[test]
fn every_kind_of_problem_can_be_published() {
    let spec = "reference = '''start: p\np a/0 p\np b/1 p'''\n\
        [[problem]]\nid = 'p2'\nreference = 'a*'\n\
        [[problem]]\nid = 'p3'\nfollows = 'p2'\nform = 'grammar'\n\
        [[problem]]\nid = 'p4'\ntask = 'words'\nreference = 'a*'\n\
        [[problem]]\nid = 'p5'\ntask = 'words'\ngiven = 'a*'";
    let answers = ["start: x\nx a/0 y\ny a/0 x\nx b/1 x\ny b/1 y", "a", "S -> a", "in: a\nout: b", "in: a\nout: b"];
    let outcomes = |level| {
        grade_all(&copy(spec, level), &answers).iter().map(|result| (result.verdict, result.score)).collect::<Vec<_>>()
    };
    let (right, mut expected) = ((Correct, Some(1.0)), [(Incorrect, Some(0.0)); 5]);
    (expected[0], expected[2], expected[3], expected[4]) = (right, (Incorrect, Some(1.0)), right, right);
    assert_eq!(outcomes(Level::Full), expected);
    expected[3] = (Undecided, None);
    assert_eq!(outcomes(Level::Sealed), expected);
    assert_eq!(grade_all(&copy(spec, Level::Sealed), &["start: x\nx a/0 x\nx b/0 x"])[0].verdict, Incorrect);
}

#[test]
fn a_copy_says_no_more_than_it_must() {
    let result = |level, answer| grade_all(&copy("reference = 'a*'\ncounterexamples = 2", level), &[answer]).remove(0);
    let wrong = result(Level::Sealed, "bb*");
    assert_eq!((wrong.wrongly_accepted.len(), wrong.wrongly_rejected.len()), (2, 2));
    assert_eq!([wrong.diagnostics, result(Level::Sealed, "a*").diagnostics], [[], []]);
    assert!(result(Level::Examples, "a*").review[0].contains("that is not a proof"));
}

#[test]
fn a_sealed_copy_tries_the_other_readings() {
    let reviews = |key| grade_all(&copy(&format!("reference = '{key}'"), Level::Sealed), &["b+a"])[0].review.len();
    assert_eq!(["bb*a", "bb*ab"].map(reviews), [1, 0]);
}

#[test]
fn a_sealed_copy_checks_the_first_output() {
    let moore = |first: u8| format!("start: p\noutput: p={first} q=1\np a,b q\nq a,b q");
    let copy = copy(&format!("reference = '''{}'''", moore(0)), Level::Sealed);
    assert_eq!([0, 1].map(|first| grade_all(&copy, &[&moore(first)])[0].verdict), [Correct, Incorrect]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 30, ..config() })]

    #[test]
    fn a_sealed_copy_agrees_with_the_key(key in machine(3), answer in machine(3)) {
        let [key, answer] = [key, answer].map(|machine| write::text(&Object::Automaton(machine)));
        let problem = format!("feedback = 'counterexample'\nreference = '''\n{key}'''");
        let copy = copy(&problem, Level::Sealed);
        prop_assert_eq!(grade_all(&copy, &[&key])[0].verdict, Correct);
        let [truth, sealed] = [&assignment(&problem), &copy].map(|assignment| grade_all(assignment, &[&answer]).remove(0));
        let first = |result: &crate::AnswerResult| (result.verdict, result.wrongly_accepted.first().cloned(), result.wrongly_rejected.first().cloned());
        prop_assert_eq!(first(&sealed), first(&truth));
    }
}
