use crate::assignment::testing::load;
use crate::grading::Verdict::*;
use crate::grading::testing::{assignment, grade, grade_all, grade_files, grade_student};

const PICTURE: &[u8] = b"\x89PNG\r\n\x1a\n\0\0";

#[test]
fn each_verdict_has_its_score_and_its_review() {
    for (answer, verdict, score, is_reviewed) in [
        ("S -> bS | a", Correct, Some(4.0), false),
        ("b*a", WrongForm, Some(1.0), false),
        ("S -> bS | ε", Incorrect, Some(0.0), false),
        ("S -> bS | c", Incorrect, Some(0.0), true),
        ("S -> bS | aX", Incorrect, Some(0.0), true),
        ("(b", Invalid, Some(0.0), true),
        (" \n", Invalid, Some(0.0), true),
        ("S -> bS | a | bSX\nX -> aX", WrongForm, Some(1.0), false),
        ("start: p\np a/0 p", Undecided, None, true),
    ] {
        let result = grade("reference = 'b*a'\nform = 'grammar'\npoints = 4\nwrong_form_credit = 0.25", answer);
        assert_eq!(
            (result.verdict, result.score, !result.review.is_empty()),
            (verdict, score, is_reviewed),
            "{answer}"
        );
    }
}

#[test]
fn counterexamples_come_shortest_first_in_the_declared_order() {
    let result = grade("reference = 'ε+aaa'\nalphabet = 'ba'\ncounterexamples = 4", "(a+b)(a+b)+a");
    assert_eq!(result.wrongly_accepted, ["a", "bb", "ba", "ab"]);
    assert_eq!(result.wrongly_rejected, ["", "aaa"]);
}

#[test]
fn without_an_alphabet_a_counterexample_may_use_symbols_that_the_answer_lacks() {
    let spec = load("[[problem]]\nid = 'p1'\nreference = 'a+b'").unwrap();
    assert_eq!(grade_all(&spec, &["b"])[0].wrongly_rejected, ["a"]);
}

#[test]
fn an_answer_that_the_other_plus_would_make_right_is_reviewed() {
    assert!(grade("reference = 'bb*a'", "b+a").review[0].contains("`+`"));
    assert!(grade("reference = 'bb*ab'", "b+a").review.is_empty());
}

#[test]
fn a_self_embedding_grammar_is_never_correct() {
    assert_eq!(grade("reference = '(aa)*'", "S -> aSa | ε").verdict, Undecided);
    let result = grade("reference = 'a*b*'", "S -> aSb | ε | ba");
    assert_eq!((&result.wrongly_accepted[0][..], &result.wrongly_rejected[0][..]), ("ba", "a"));
}

#[test]
fn answers_too_large_to_determinise_are_still_decided() {
    let (tail, key) = ("(a+b)".repeat(39), "reference = '(a+b)*a(a+b)^{39}'\n[limits]\nwork = 2000000");
    assert_eq!(grade(key, &format!("(b+a)*a{tail}")).verdict, Correct);
    assert_eq!(grade(key, &format!("(b+a)*a{tail}+bab")).wrongly_accepted, ["bab"]);
    let result = grade(key, "(a^{999})^{999}");
    assert_eq!((result.verdict, result.score), (Undecided, None));
    assert!(result.diagnostics[0].help.as_ref().unwrap().contains("--work-limit"));
}

#[test]
fn transducers_differ_on_a_shortest_input() {
    let key = "reference = '''\nstart: p\np a/0 q\np b/0 p\nq a/1 q\nq b/0 p'''";
    let moore = "start: x\noutput: x=0 y=0 z=1\nx a y\nx b x\ny a z\ny b x\nz b x\nz a ";
    assert_eq!(grade(key, &format!("{moore}z")).verdict, Correct);
    assert_eq!(grade(&format!("{key}\nform = 'mealy'"), &format!("{moore}z")).verdict, WrongForm);
    let wrong = grade(key, &format!("{moore}y")).wrong_output.unwrap();
    assert_eq!(
        (&wrong.input[..], wrong.found.as_deref(), wrong.expected.as_deref()),
        ("aaa", Some("010"), Some("011"))
    );
    assert_eq!(grade(key, "a*").verdict, Undecided);
}

#[test]
fn partial_credit_never_lifts_the_wrong_form_above_a_right_answer_in_it() {
    let problem = "reference = '(ab)*'\npoints = 100\npartial = 'density'\nform = 'regex'\nwrong_form_credit = 0.5";
    let (regex, grammar) = (grade(problem, "ab(ab)*").score.unwrap(), grade(problem, "S -> abS | ab").score.unwrap());
    assert!((50.0..=95.0).contains(&regex));
    assert_eq!(grammar, regex / 2.0);
}

#[test]
fn a_repair_is_sought_only_for_hints_or_for_credit() {
    for (lines, is_sought) in
        [("", true), ("feedback = 'counterexample'", false), ("feedback = 'verdict'\npartial = 'edit'", true)]
    {
        let result = grade(&format!("reference = 'ab*'\n{lines}"), "ab");
        assert_eq!(result.repair.map(|repair| repair.text), is_sought.then(|| "ab*".into()), "{lines}");
    }
}

#[test]
fn a_repair_breaks_no_requirement_that_was_met() {
    let (free, answer) = ("reference = 'a*'", "S -> aS | a");
    assert_eq!(grade(free, answer).repair.unwrap().edits, 1);
    assert_eq!(grade(&format!("{free}\nform = 'regex'"), answer).repair.unwrap().edits, 1);
    let bound = format!("{free}\nrequire = 'epsilon-free'");
    assert!(grade(&bound, answer).repair.is_none_or(|repair| grade(&bound, &repair.text).verdict == Correct));
}

#[test]
fn the_arithmetic_names_each_step_that_changes_the_score() {
    let last_step = |rule: &str, answer| grade(&format!("reference = 'a(a+b)*'\n{rule}"), answer).credit.pop().unwrap();
    assert!(last_step("partial = 'density'\nfeedback = 'verdict'", "aa(a+b)*").contains("46%"));
    assert!(last_step("partial = 'best'", "aa(a+b)*").contains("higher of the two"));
    assert!(!last_step("partial = 'edit'", "aa(a+b)*").contains("higher of the two"));
    assert!(last_step("partial = 'density'\nform = 'dfa'\nwrong_form_credit = 0.25", "aa(a+b)*").contains("25%"));
}

#[test]
fn credit_is_worked_out_for_a_dfa_that_the_first_try_cannot_build() {
    let result = grade("reference = 'a*'\npartial = 'density'\n[limits]\nwork = 4000000", "(a+b)*a(a+b)^{9}");
    assert!(result.verdict == Incorrect && result.review.is_empty(), "{result:?}");
}

#[test]
fn a_foreseen_mistake_reaches_every_spelling_of_its_language() {
    let problem = "reference = 'a*'\npoints = 4\n[[problem.mistake]]\nlanguage = 'aa*'\ncomment = 'Mind ε.'\nscore = 3";
    let result = grade(problem, "S -> aS | a");
    assert_eq!((result.verdict, result.score, result.comment.as_deref()), (Incorrect, Some(3.0), Some("Mind ε.")));
    assert_eq!(grade(problem, "aaa*").comment, None);
}

#[test]
fn rival_files_count_as_one_only_where_they_agree() {
    let assignment = assignment("reference = 'a*'");
    let cases: [(&[u8], &[u8], _, _); 7] = [
        (b"a*", b"S -> aS | eps", Correct, false),
        (b"a", b"a+a", Incorrect, false),
        (b"a*", b"a", Undecided, true),
        (b"a", b"b", Undecided, true),
        (b"a*", b"any number of the first letter", Undecided, true),
        (PICTURE, b"a*", Correct, false),
        (PICTURE, b"a", Incorrect, true),
    ];
    for (first, second, verdict, is_reviewed) in cases {
        let (student, unmatched) = grade_files(&assignment, &[("p1.dat", first), ("p1.txt", second)]);
        let answer = &student.answers[0];
        assert_eq!((answer.verdict, !answer.review.is_empty()), (verdict, is_reviewed), "{second:?}");
        assert!(unmatched.len() == 1 && !answer.file.as_ref().unwrap().ends_with(&unmatched[0]));
    }
}

#[test]
fn a_total_waits_for_every_undecided_answer() {
    let assignment = assignment("reference = 'a'\npoints = 0.1\n[[problem]]\nid = 'p2'\nreference = 'a'\npoints = 0.2");
    let (student, _) = grade_files(&assignment, &[("p1.txt", b"a"), ("p2.png", PICTURE)]);
    assert_eq!((student.score, student.decided_score(), student.max_score), (None, 0.1, 0.3));
    let (student, _) = grade_files(&assignment, &[("p2.txt", b"a")]);
    assert_eq!((student.answers[0].verdict, student.score), (Missing, Some(0.2)));
}

#[test]
fn a_repair_is_looked_for_only_if_it_is_shown_or_earns_credit() {
    use crate::grading::{Detail, Grader};
    let result = |settings: &str, detail| {
        let assignment =
            crate::grading::testing::assignment(&format!("reference = 'a(a+b)*'\nfeedback = 'hint'\n{settings}"));
        let mut grader = Grader::new(&assignment, None, None);
        grader.detail = detail;
        let student = crate::submissions::in_memory(&[("p1.txt", b"aa(a+b)*")], &grader.search);
        let answer = grader.student(&student).0.result.answers.remove(0);
        (answer.repair.is_some(), answer.score)
    };
    assert_eq!(
        [Detail::Score, Detail::Record].map(|detail| result("", detail)),
        [(false, Some(0.0)), (true, Some(0.0))]
    );
    assert_eq!(result("partial = 'edit'", Detail::Score), (true, Some(0.67)));
}

#[test]
fn without_an_alphabet_a_complete_dfa_needs_the_symbols_of_the_reference() {
    let spec = load("[[problem]]\nid = 'p1'\nreference = 'a*+b∅'\nform = 'dfa'\nrequire = ['complete']").unwrap();
    assert_eq!(grade_all(&spec, &["start: p\naccept: p\np a p"])[0].verdict, WrongForm);
}

#[test]
fn a_result_names_the_variant_that_it_answers() {
    assert_eq!(grade("[[problem.variant]]\nname = 'odd'\nreference = 'a'", "a").variant.as_deref(), Some("odd"));
}

#[test]
fn only_several_placed_states_make_a_drawing_that_others_may_have_copied() {
    let is_drawing = |states: &str| {
        let file = format!("<structure><type>fa</type><automaton>{states}</automaton></structure>");
        grade_student(&assignment("reference = 'a'"), &[("p1.jff", file.as_bytes())]).0.facts[0].is_drawing
    };
    let first = "<state id='0'><x>1</x><y>2</y><initial/></state>";
    let others = ["", "<state id='1'/>", "<state id='1'><x>90</x><y>2</y></state>"];
    assert_eq!(others.map(|other| is_drawing(&format!("{first}{other}"))), [false, false, true]);
}
