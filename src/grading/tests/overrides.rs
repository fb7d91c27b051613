use crate::grading::testing::{assignment, grade_files};
use crate::grading::{AnswerResult, Change, Ledger, Overrides};

/// One run over one answer, which moves the ledger on.
fn run(table: &str, answer: &str, ledger: &mut Ledger) -> (AnswerResult, Option<Vec<Change>>) {
    let assignment = assignment("reference = 'a'\npoints = 4");
    let (mut student, _) = grade_files(&assignment, &[("p1.txt", answer.as_bytes())]);
    Overrides::parse(table, &assignment, ledger).unwrap().apply("s01", &mut student.answers[0]);
    let last = std::mem::replace(ledger, ledger.next(&assignment));
    ledger.record(&student);
    (student.answers.remove(0), ledger.changes_since(&last))
}

#[test]
fn an_override_is_flagged_from_when_its_answer_changes_until_its_row_does() {
    let (ledger, row) = (&mut Ledger::default(), "student,problem,score\ns01,p1,3");
    let state = |(answer, _): (AnswerResult, _)| {
        (answer.score, answer.overridden.is_some_and(|own| own.stale), answer.review.len())
    };
    assert_eq!(state(run(row, "(a", ledger)), (Some(3.0), false, 0));
    assert_eq!(state(run(row, "(a", ledger)), (Some(3.0), false, 0));
    assert_eq!(state(run("", "b", ledger)), (Some(0.0), false, 0));
    assert_eq!(state(run(row, "b", ledger)), (Some(3.0), true, 1));
    assert_eq!(state(run(row, "b", ledger)), (Some(3.0), true, 1));
    assert_eq!(state(run("student,problem,score,comment\ns01,p1,3,seen", "b", ledger)), (Some(3.0), false, 0));
}

#[test]
fn a_second_run_says_what_changed() {
    let ledger = &mut Ledger::default();
    assert_eq!(run("", "b", ledger).1, None);
    assert_eq!(run("", "bb", ledger).1, Some(Vec::new()));
    let change = Change { student: "s01".into(), problem: "p1".into(), before: Some(0.0), after: Some(4.0) };
    assert_eq!(run("", "a", ledger).1, Some(vec![change]));
}

#[test]
fn tables_are_read_as_spreadsheets_save_them() {
    for table in [
        "sep=;\nStudent ID;Problem;Points;Comment\n\ns01; P1 ;2,5;ok\n;;;",
        "comment\tscore\tproblem\tid\n\"ok\"\t2.5\tp1\ts01",
    ] {
        let applied = run(table, "b", &mut Ledger::default()).0.overridden.unwrap();
        assert_eq!(
            (applied.score, applied.comment.as_deref(), applied.computed_score),
            (Some(2.5), Some("ok"), Some(0.0))
        );
    }
    let commented = run("student,problem,comment\ns01,p1,see me", "(", &mut Ledger::default()).0;
    assert_eq!((commented.score, commented.review.len()), (Some(0.0), 1));
}

#[test]
fn faulty_rows_are_all_refused_and_strangers_are_warned_of() {
    let assignment = assignment("reference = 'a'");
    let parse =
        |rows: &str| Overrides::parse(&format!("student,problem,score\n{rows}"), &assignment, &Ledger::default());
    let faults = parse("s01,p11,1\ns01,p1,2\n\ns01,p1,0,5\ns02,p1,1\ns02,p1,0\ns03,p1,NaN").unwrap_err();
    assert_eq!(faults.iter().map(|fault| fault.line.unwrap()).collect::<Vec<_>>(), [2, 3, 5, 7, 8]);
    assert_eq!(faults[0].help.as_deref(), Some("did you mean `p1`?"));
    assert!(Overrides::parse("s01,p1,1", &assignment, &Ledger::default()).is_err());
    assert!(
        parse("s1,p1,1\ns02,p1,1").unwrap().unused(&["s01", "s02"]).concat().ends_with("`s1`; did you mean `s01`?")
    );
}
