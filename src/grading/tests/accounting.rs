//! Points are lost for good only if nothing unused could win them back, and are won only by work.

use crate::grading::testing::{assignment, grade, grade_all, grade_files, grade_student};
use crate::grading::{AnswerResult, Verdict};
use crate::sheet::testing::workbook;

const TWO: &str = "reference = 'a*'\n[[problem]]\nid = 'p2'\nreference = '(ab)*'";

fn first(files: &[(&str, &str)]) -> AnswerResult {
    let files: Vec<_> = files.iter().map(|(name, text)| (*name, text.as_bytes())).collect();
    grade_files(&assignment(TWO), &files).0.answers.remove(0)
}

#[test]
fn an_unused_file_counts_only_if_it_may_score_more() {
    for (name, text, verdict, reasons) in [
        ("second try.txt", "ε+aa*", Verdict::Undecided, 1),
        ("second try.txt", "bb", Verdict::Incorrect, 0),
        ("notes.txt", "It took me an hour.", Verdict::Incorrect, 0),
        ("scan.pdf", "%PDF-1.4", Verdict::Incorrect, 1),
    ] {
        let answer = first(&[("p1.txt", "b"), ("p2.txt", "(ab)*"), (name, text)]);
        assert_eq!((answer.verdict, answer.review.len()), (verdict, reasons), "{name}: {text}");
    }
}

#[test]
fn swapped_answers_keep_their_verdicts_and_are_listed() {
    let answer = first(&[("p1.txt", "(ab)*"), ("p2.txt", "a*")]);
    assert_eq!((answer.verdict, answer.review.concat().contains("handed in for p2")), (Verdict::Incorrect, true));
}

#[test]
fn a_foreseen_mistake_earns_no_more_than_the_right_language_in_the_same_form() {
    let problem = "reference = 'a*'\npoints = 10\nform = 'dfa'\nwrong_form_credit = 0.2\n\
                   [[problem.mistake]]\nlanguage = 'aa*'\ncomment = 'x'\nscore = 7";
    let scores = ["a*", "aa*", "start: p\naccept: q\np a q\nq a q"].map(|answer| grade(problem, answer).score);
    assert_eq!(scores, [Some(2.0), Some(2.0), Some(7.0)]);
}

#[test]
fn credit_that_is_unknown_or_too_easy_goes_to_a_person() {
    assert_eq!(grade("reference = 'a*b*'\npartial = 'density'", "S -> aSb | aS | ε").verdict, Verdict::Undecided);
    let chain = assignment("reference = '(a+b)*abb'\n[[problem]]\nid = 'p2'\nfollows = 'p1'");
    let carried_on = |answer| grade_all(&chain, &[answer, answer]).remove(1);
    let outcomes = ["ε", "(a+b)*aba"].map(carried_on).map(|answer| (answer.score, answer.review.len()));
    assert_eq!(outcomes, [(Some(1.0), 1), (Some(1.0), 0)]);
}

#[test]
fn an_answer_has_not_changed_when_its_neighbour_has() {
    let contents = |text: &str| {
        let facts = grade_student(&assignment(TWO), &[("all.txt", text.as_bytes())]).0.facts;
        (facts[0].content.unwrap(), facts[1].content.unwrap())
    };
    let (before, after) = (contents("p1: b\np2: ab\n"), contents("p1:\nS -> aS\nS -> ε\n\np2: ab\n"));
    assert!(before.0 != after.0 && before.1 == after.1);
}

#[test]
fn a_transition_table_may_be_a_workbook() {
    let verdict =
        |rows: &[&[&str]]| grade_files(&assignment(TWO), &[("p2.xlsx", &workbook(&[rows]))]).0.answers[1].verdict;
    assert_eq!(verdict(&[&["", "a", "b"], &["->*0", "1"], &["1", "", "0"]]), Verdict::Correct);
    assert_eq!(
        verdict(&[&[], &["", "My DFA"], &["", "", "a", "b"], &["", "->*p", "q", "-"], &["", "q", "p", "-"]]),
        Verdict::Incorrect
    );
    assert_eq!(verdict(&[&["", "a", "b"], &["->*p", "#NAME?"], &["q", "", "p"]]), Verdict::Undecided);
}
