//! The example classes show what they are meant to.

use std::collections::BTreeSet;

use regrade::{Assignment, Form, Verdict};

use crate::course::{Course, files_in, repository};

fn graded(name: &str) -> regrade::Results {
    let assignment = Assignment::load(repository().join(format!("assignments/{name}.toml"))).unwrap();
    assignment.grade(repository().join("submissions").join(name)).unwrap()
}

#[test]
fn the_first_class_has_every_form_and_verdict() {
    let answers: Vec<_> = graded("hw1").students.into_iter().flat_map(|student| student.answers).collect();
    assert_eq!(answers.iter().map(|answer| answer.verdict).collect::<BTreeSet<_>>().len(), 6);
    for form in [Form::Regex, Form::Grammar, Form::RightLinear, Form::LeftLinear, Form::Nfa, Form::Dfa] {
        assert!(answers.iter().any(|answer| answer.form == Some(form)), "{form}");
    }
}

#[test]
fn each_student_in_the_chain_loses_only_the_steps_at_which_they_slip() {
    let lost = |student: &regrade::StudentResult| {
        let slips = student.answers.iter().filter(|answer| answer.score != Some(answer.max_score));
        slips.map(|answer| answer.problem.clone()).collect::<Vec<_>>().join(" ")
    };
    let results = graded("hw2");
    assert_eq!(
        results.students.iter().map(lost).collect::<Vec<_>>(),
        ["", "type regex words", "dfa", "reduced classes minimal solved"]
    );
    let last = &results.students[2].answers[11];
    assert_eq!((last.verdict, last.first_slip.as_deref()), (Verdict::Incorrect, Some("dfa")));
    assert_eq!([0, 1].map(|at| results.students[at].answers[1].variant.as_deref()), [Some("A"), Some("B")]);
}

#[test]
fn the_library_and_the_program_give_the_same_results() {
    let course = Course::with_examples();
    course.ok(&["grade", "assignments/hw2.toml"]);
    assert_eq!(course.json("reports/hw2/results.json"), serde_json::to_value(graded("hw2")).unwrap());
}

#[test]
fn users_text_stays_text_in_every_report() {
    let course = Course::with_examples();
    course.write(
        "hw.toml",
        "title = '<title>x'\nfeedback = 'solution'\n[[problem]]\nid = 'p1'\nprompt = '<em>x'\nreference = 'a'",
    );
    let answer = "start: \"<img/src=x>\"\naccept: q\n\"<img/src=x>\" b q # \u{1b}[2J";
    course.write_zip("class.zip", [("class/=A1/p1.txt", answer), ("class/=A1/\u{1b}[2J<b>x.txt", "")]);
    let said = course.ok(&["grade", "hw.toml", "class.zip", "-o", "out"]);
    for (name, bytes) in files_in(&course.path("out")).into_iter().chain([("terminal".into(), said.into())]) {
        let text = String::from_utf8(bytes).unwrap();
        assert!(!text.contains('\u{1b}'), "{name}");
        assert!(
            !name.ends_with(".html") || ["<img", "<title>x", "<em>x", "<b>x"].iter().all(|tag| !text.contains(tag)),
            "{name}"
        );
    }
    assert!(course.read("out/gradebook.csv").contains("\n'=A1,"));
}
