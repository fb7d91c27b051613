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
        ("second try.txt", "(a*", Verdict::Incorrect, 1),
        ("notes.txt", "(a*", Verdict::Incorrect, 0),
    ] {
        let answer = first(&[("p1.txt", "b"), ("p2.txt", "(ab)*"), (name, text)]);
        assert_eq!((answer.verdict, answer.review.len()), (verdict, reasons), "{name}: {text}");
    }
    assert!(first(&[("p1.txt", "a*"), ("p2.txt", "(ab)*"), ("scan.pdf", "%PDF-1.4")]).review.is_empty());
}

/// The verdict on `answer`, when the student also hands in a file that belongs to no problem.
fn beside(problem: &str, answer: &str, (name, text): (&str, &str)) -> Verdict {
    let spec = assignment(&format!("{problem}\n[[problem]]\nid = 'p2'\nreference = 'b'"));
    grade_files(&spec, &[("p1.txt", answer.as_bytes()), ("p2.txt", b"b"), (name, text.as_bytes())]).0.answers[0].verdict
}

#[test]
fn notes_count_only_if_they_would_earn_over_half_of_the_points() {
    let files = [("second try.txt", "aa(a+b)*"), ("notes.txt", "aa(a+b)*"), ("notes.txt", "a(a+b)*")];
    let verdicts = files.map(|file| beside("reference = 'a(a+b)*'\npartial = 'density'", "bb", file));
    assert_eq!(verdicts, [Verdict::Undecided, Verdict::Incorrect, Verdict::Undecided]);
}

#[test]
fn an_unused_file_may_hold_a_short_answer() {
    let verdict = |text| beside("task = 'words'\nreference = 'a*'", "in: b\nout: a", ("second try.txt", text));
    assert_eq!(["in: a\nout: b", "in: bb\nout: aa"].map(verdict), [Verdict::Undecided, Verdict::Incorrect]);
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
    let results = ["a*", "aa*", "start: p\naccept: q\np a q\nq a q"].map(|answer| grade(problem, answer));
    assert_eq!(
        results.map(|result| (result.score, result.credit.len())),
        [(Some(2.0), 0), (Some(2.0), 2), (Some(7.0), 1)]
    );
}

#[test]
fn credit_that_is_unknown_goes_to_a_person_unless_none_could_be_due() {
    let marked = |form: &str| grade(&format!("reference = 'a*b*'\npartial = 'density'\n{form}"), "S -> aSb | aS | ε");
    assert_eq!(marked("").verdict, Verdict::Undecided);
    let formless = marked("form = 'regex'\nwrong_form_credit = 0");
    assert_eq!((formless.verdict, formless.credit.len()), (Verdict::Incorrect, 0));
}

#[test]
fn follow_through_credit_that_is_unknown_or_too_easy_goes_to_a_person() {
    let chain = assignment("reference = '(a+b)*abb'\n[[problem]]\nid = 'p2'\nfollows = 'p1'");
    let carried_on = |answer| grade_all(&chain, &[answer, answer]).remove(1);
    let outcomes = ["ε", "(a+b)*aba"].map(carried_on).map(|answer| (answer.score, answer.review.len()));
    assert_eq!(outcomes, [(Some(1.0), 1), (Some(1.0), 0)]);
    for (key, answer, share, score, reviews) in [
        ("(a+b)*abba", "(a+b)*ab", 1.0, Some(1.0), 0),
        ("(a+b)*abba", "(a+b)*a", 1.0, Some(1.0), 1),
        ("(a+b)*abba", "(a+b)*a", 0.0, Some(0.0), 0),
        ("(a+b)*abba", "abba", 1.0, Some(1.0), 1),
        ("abba", "abab", 1.0, Some(1.0), 0),
        ("a*b*", "S -> aSb | ε", 1.0, None, 1),
        ("a*b*", "S -> aSb | ε", 0.0, Some(0.0), 0),
    ] {
        let chain =
            format!("reference = '{key}'\n[[problem]]\nid = 'p2'\nfollows = 'p1'\nfollow_through_credit = {share}");
        let result = grade_all(&assignment(&chain), &[answer, answer]).remove(1);
        assert_eq!((result.score, result.review.len()), (score, reviews), "{answer} at {share}");
    }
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
