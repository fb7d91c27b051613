//! Conditions as keys, alternatives, and problems that a person scores.

use crate::assignment::Level;
use crate::assignment::testing::load;
use crate::grading::Verdict::*;
use crate::grading::testing::{assignment, grade, grade_all, grade_files};

#[test]
fn a_near_miss_of_a_condition_is_named() {
    let problem = r#"reference = '{w | count("a") = 2 and ends "b"}'"#;
    for (answer, built, asked) in [
        ("Σ*aΣ*aΣ*b", "have at least 2 copies of `a` and end with `b`", "have exactly 2 copies of `a`"),
        ("b*ab*b+ε", "have exactly 1 copy of `a` and end with `b`, and also ε", "have exactly 2 copies of `a`"),
        (
            "bb*(ε+ab*+ab*ab*)",
            "have at most 2 copies of `a` and start with `b`",
            "have exactly 2 copies of `a` and end with `b`",
        ),
    ] {
        let expected =
            format!("Your answer accepts exactly the words that {built}. The problem asks for words that {asked}.");
        assert_eq!(grade(problem, answer).extent[0], expected);
    }
    assert!(
        grade(problem, "b*ab*ab*").extent[0]
            .ends_with("2 copies of `a`. The problem also asks that they end with `b`.")
    );
    assert!(!grade(problem, "(aab)*").extent.concat().contains("exactly the words"));
    assert!(grade(&format!("{problem}\nfeedback = 'counterexample'"), "Σ*aΣ*aΣ*b").extent.is_empty());
}

#[test]
fn a_near_miss_may_have_another_position_or_modulus() {
    for (clause, answer, built) in [
        (r#"at(3) = "a""#, "ΣaΣ*", "have `a` as the 2nd symbol"),
        (r#"at(3) = "a""#, "ΣΣΣaΣ*", "have `a` as the 4th symbol"),
        (r#"at(3) = "a""#, "Σ*aΣΣ", "have `a` as the 3rd last symbol"),
        (r#"at(3) = "a""#, "ΣΣbΣ*", "have a 3rd symbol other than `a`"),
        ("length mod 3 = 0", "(ΣΣ)*", "have an even length"),
        ("length mod 3 = 0", "(ΣΣΣΣ)*", "have a length that is divisible by 4"),
        ("length mod 3 = 0", "Σ(ΣΣΣ)*", "have a length that leaves 1 when divided by 3"),
        (r#"not contains "aa""#, "ε+a+bΣ*+abΣ*", "do not start with `aa`"),
    ] {
        let said = grade(&format!("reference = '{{w | {clause}}}'"), answer).extent.remove(0);
        assert!(said.starts_with(&format!("Your answer accepts exactly the words that {built}.")), "{said}");
    }
}

#[test]
fn an_alternative_may_differ_only_on_long_words() {
    let spec = assignment("reference = 'a*'\nalternatives = 'a*+b^{500}'");
    for copy in [load(&spec.publish(Level::Sealed).unwrap()).unwrap(), spec] {
        assert_eq!(["a*", "b^{500}+a*"].map(|answer| grade_all(&copy, &[answer])[0].verdict), [Correct; 2]);
    }
}

#[test]
fn a_condition_is_checked_against_a_second_reference_and_is_no_answer() {
    let both = |other: &str| {
        load(&format!("alphabet = 'ab'\n[[problem]]\nid = 'p'\nreference = ['{{w | ends \"ab\"}}', '{other}']"))
    };
    assert!(
        both("(a+b)*ab").is_ok()
            && both("a*b*ab").unwrap_err().to_string().contains("differs from the first reference")
    );
    let marked = |answer| grade("reference = 'Σ*b'\nwrong_form_credit = 0.5", answer);
    let outcomes = [r#"{w | ends "b"}"#, r#"{w | ends "a"}"#].map(marked).map(|result| (result.verdict, result.score));
    assert_eq!(outcomes, [(WrongForm, Some(0.0)), (Incorrect, Some(0.0))]);
    assert_eq!(grade("reference = '{a | bb}'", "a+bb").verdict, Correct);
}

#[test]
fn each_alternative_is_right_in_every_copy_and_feedback_is_against_the_nearest() {
    let spec =
        assignment("reference = 'Σ*a'\nalternatives = '{w | starts \"b\"}'\n[[problem]]\nid = 'p2'\nfollows = 'p1'");
    for (level, right) in [(Level::Full, Correct), (Level::Sealed, Correct), (Level::Examples, Undecided)] {
        let text = spec.publish(level).unwrap();
        assert_eq!(text.contains("starts"), level == Level::Full);
        let copy = load(&text).unwrap();
        assert!(grade_all(&copy, &["bΣ*", "Σ*a"]).iter().all(|answer| answer.verdict == right));
        let near = grade_all(&copy, &["bΣΣ*"]).remove(0);
        assert_eq!(
            (near.verdict, near.wrongly_accepted, near.wrongly_rejected),
            (Incorrect, vec![], vec!["b".to_owned()])
        );
    }
}

#[test]
fn a_sealed_copy_checks_a_choice_and_a_number_without_holding_them() {
    let spec = assignment(
        "task = 'choice'\nchoices = ['x1', 'x2', 'x3']\nanswer = ['x1', 'x3']\n[[problem]]\nid = 'p2'\ntask = 'number'\nanswer = 987654\n\
         [[problem]]\nid = 'p3'\ntask = 'manual'\nrubric = [{ text = 'secret', points = 1 }]",
    );
    for (level, right, wrong) in [
        (Level::Full, Correct, Incorrect),
        (Level::Sealed, Correct, Incorrect),
        (Level::Examples, Undecided, Undecided),
    ] {
        let text = spec.publish(level).unwrap();
        assert!(text.contains("\nanswer =") == (level == Level::Full) && !text.contains("secret"), "{text}");
        let verdicts = |answers| {
            grade_all(&load(&text).unwrap(), answers).into_iter().map(|answer| answer.verdict).collect::<Vec<_>>()
        };
        assert_eq!(verdicts(&["c, a", "987654"]), [right, right, Missing]);
        assert_eq!(verdicts(&["x1", "4", "Proof."]), [wrong, wrong, Undecided]);
    }
}

#[test]
fn a_choice_or_a_number_may_look_like_a_label() {
    let spec = assignment(
        "task = 'choice'\nchoices = ['x1', 'x2', 'x3']\nanswer = ['x1', 'x3']\n[[problem]]\nid = 'p2'\ntask = 'number'\nanswer = 8",
    );
    for (text, verdicts) in [
        ("# Problem 1\n(a)\n(c)\n# Problem 2\n8.\n", [Correct, Correct]),
        ("# Problem 1\n(a)\nx3\n# Problem 2\n(7)\n", [Correct, Incorrect]),
        ("1. b)\n2. 8\n", [Incorrect, Correct]),
        ("# Problem 1\n# Problem 2\n8\n", [Missing, Correct]),
        ("1.\n2. 8\n", [Missing, Correct]),
    ] {
        let answers = grade_files(&spec, &[("all.md", text.as_bytes())]).0.answers;
        assert_eq!([answers[0].verdict, answers[1].verdict], verdicts, "{text}");
    }
}

#[test]
fn a_proof_is_missing_only_if_nothing_may_hold_it() {
    let spec = assignment("reference = 'a'\nbonus = true\n[[problem]]\nid = 'p2'\ntask = 'manual'\npoints = 5");
    for (name, text, verdict) in [
        ("p2.txt", "By induction.", Undecided),
        ("p2.jpg", "", Undecided),
        ("my proof.txt", "By induction.", Undecided),
        ("notes.txt", "It took an hour.", Missing),
    ] {
        let student = grade_files(&spec, &[("p1.txt", b"a"), (name, text.as_bytes())]).0;
        assert_eq!(
            (student.answers[1].verdict, student.decided_score(), student.max_score),
            (verdict, 1.0, 5.0),
            "{name}"
        );
    }
}

#[test]
fn settings_that_do_not_fit_their_task_are_refused() {
    for (lines, cause) in [
        ("task = 'choice'\nchoices = ['yes', 'no']\nanswer = 'yse'", "not one of the choices"),
        ("task = 'choice'\nchoices = ['yes']\nanswer = 'yes'", "from 2 to 26"),
        ("task = 'number'\nanswer = 'four'", "whole number"),
        ("task = 'manual'\nreference = 'a'", "cannot have `reference`"),
        ("task = 'manual'\nrubric = [{ text = 'x', points = 2 }]", "worth more"),
        ("reference = 'a'\nanswer = 4", "another task"),
        ("task = 'words'\nreference = 'a+aa'\nalternatives = 'a'", "alternatives"),
        ("reference = '{w | length = 2}'", "needs an alphabet"),
    ] {
        let error = load(&format!("[[problem]]\nid = 'p'\n{lines}")).unwrap_err().to_string();
        assert!(error.contains(cause), "{lines}: {error}");
    }
}
