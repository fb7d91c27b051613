use crate::diagnostic::Diagnostic;
use crate::grading::testing::{assignment, grade_student};
use crate::grading::{AnswerResult, Change, Facts, Grader, Ledger, Overrides};
use crate::submissions::Roster;

const PROBLEM: &str = "reference = 'a'\npoints = 4";
const ROSTER: &str =
    "login,number,email,name\ns01,0041,,Synthetic One\ns02,07,two@example.edu,Synthetic Two\ns03,007,,";

fn parse_after(table: &str, ledger: &Ledger) -> Result<Overrides, Vec<Diagnostic>> {
    let assignment = assignment(PROBLEM);
    let class = Grader::new(&assignment, None, Some(Roster::parse(ROSTER).unwrap())).search.roster_students().unwrap();
    Overrides::parse(table, &assignment, &class, ledger)
}

fn parse(table: &str) -> Result<Overrides, Vec<Diagnostic>> {
    parse_after(table, &Ledger::default())
}

/// One run over one answer, which moves the ledger on.
fn run(table: &str, answer: &str, ledger: &mut Ledger) -> (AnswerResult, Option<Vec<Change>>) {
    let assignment = assignment(PROBLEM);
    let (mut student, _) = grade_student(&assignment, &[("p1.txt", answer.as_bytes())]);
    parse_after(table, ledger).unwrap().apply("s01", &mut student.result.answers[0], &student.facts[0]);
    let last = std::mem::replace(ledger, ledger.next(&assignment));
    ledger.record(&student);
    (student.result.answers.remove(0), ledger.changes_since(&last))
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
fn faulty_rows_are_all_refused() {
    let faults =
        parse("student,problem,score\ns01,p11,1\ns01,p1,5\n\ns01,p1,0,5\ns02,p1,1\ns02,p1,0\ns03,p1,NaN").unwrap_err();
    assert_eq!(faults.iter().map(|fault| fault.line.unwrap()).collect::<Vec<_>>(), [2, 3, 5, 7, 8]);
    assert_eq!(faults[0].help.as_deref(), Some("did you mean `p1`?"));
    assert!(parse("s01,p1,1").is_err());
}

#[test]
fn no_slip_moves_text_into_another_cell() {
    for (rows, line, cause) in [
        ("s01,p1,1,\"see me\ns02,p1,2,fine", 2, "never closed"),
        ("s01,p1,1,\"see me\ns02,p1,2,\"fine\"", 2, "never closed"),
        ("s01,p1,1,\"see me\ns02,p1,2,fine\"", 2, "not closed"),
        ("s01,p1,1,ok\ns02,p1,2,5", 3, "the comma in `2,5`"),
        ("s01,p1,2,25,close", 2, "the comma in `2,25`"),
    ] {
        let fault = &parse(&format!("student,problem,score,comment\n{rows}\n")).unwrap_err()[0];
        assert!(fault.line == Some(line) && fault.message.contains(cause), "{rows}: {fault}");
    }
    for rows in ["s01,p1,\"2,5\",\"one, two\nand p1, three, four\"", "s01,p1,2,5 states are too many", "s01,p1,2,\"5\""]
    {
        assert_eq!(parse(&format!("student,problem,score,comment\n{rows}")).unwrap().warnings, [""; 0]);
    }
}

#[test]
fn students_are_found_as_the_roster_knows_them() {
    for (student, id) in
        [("S01", "s01"), ("41", "s01"), ("0041.0", "s01"), ("two", "s02"), ("\"Two, Synthetic\"", "s02")]
    {
        let mut answer = AnswerResult { problem: "p1".into(), ..AnswerResult::default() };
        parse(&format!("Student,Question,Marks\n{student},P01,3")).unwrap().apply(id, &mut answer, &Facts::default());
        assert_eq!(answer.score, Some(3.0), "{student}");
    }
}

#[test]
fn what_has_no_effect_is_warned_of() {
    let warnings =
        parse("student,name,problem,scroe,comment,empty\ns1,,p1,1,a\ns02,Kim,p1,1,b\ns03,,p1,1,c\n7,,p1,1,d")
            .unwrap()
            .warnings;
    let expected = [
        "`scroe`",
        "`s1`; did you mean `s01`?",
        "`Synthetic Two`, and the row says `Kim`",
        "`7` may mean `s02` or `s03`",
    ];
    assert!(
        warnings.len() == 4 && warnings.iter().zip(expected).all(|(told, part)| told.contains(part)),
        "{warnings:?}"
    );
}
