use std::io::{Cursor, Read};

use super::fill::Filled;
use super::*;
use crate::submissions::Key;

fn grade(id: &str, name: &str, key: Option<Key>, score: Option<f64>) -> Grade {
    let keys = key.map(|key| (key, id.to_owned())).into_iter().collect();
    let name = Some(name.to_owned()).filter(|name| !name.is_empty());
    Grade {
        student: Identity { id: id.to_owned(), name, keys, ..Identity::default() },
        score,
        max_score: 10.0,
        report: None,
    }
}

fn pair(key: Key) -> [Grade; 2] {
    [grade("11", "Synthetic One", Some(key), Some(8.5)), grade("12", "Synthetic Two", Some(key), None)]
}

fn filled(sheet: &[u8], column: Option<&str>, title: &str, grades: &[Grade]) -> Filled {
    match fill(sheet, column, title, grades).unwrap() {
        Filling::Done(filled) => filled,
        Filling::Unsure { column } => panic!("unsure of {column}"),
    }
}

/// Fills a sheet whose cells to be filled are written `‹before›after›`.
fn check(template: &str, column: Option<&str>, grades: &[Grade]) -> Filled {
    let version = |which: usize| -> String {
        let pieces = template.split(['‹', '›']).enumerate();
        pieces.filter(|(at, _)| [0, which].contains(&(at % 3))).map(|(_, piece)| piece).collect()
    };
    let filled = filled(version(1).as_bytes(), column, "Homework 1: Regexes", grades);
    assert_eq!(str::from_utf8(&filled.bytes).unwrap(), version(2));
    filled
}

const CANVAS: &str = "\u{feff}Student,ID,SIS User ID,SIS Login ID,Section,Homework 10 (7),Homework 1 (8),Final \
                      Score\r\n\
                      ,,,,,,Manual Posting,\r\n    Points Possible,,,,,5.00,10.00,(read only)\r\n\
                      \"Two, Synthetic\",12,11,s02,\"A\r\nB\",4.00,‹0.00››,40\r\n\
                      \"One, Synthetic\",11,12,s01,A,\"\",‹›8.5›, 7 \r\n\"Three, Synthetic\",13,,s03,A,,3,";

#[test]
fn canvas_keeps_every_other_byte() {
    let filled = check(CANVAS, None, &pair(Key::Canvas));
    assert_eq!((filled.platform, filled.column.as_str()), (Some(Platform::Canvas), "Homework 1 (8)"));
    let expected = [
        "not graded, so their rows were not changed: `Three, Synthetic`",
        "had another grade, now replaced: `12`",
        "left empty, since an answer is undecided: `12`",
    ];
    assert_eq!(filled.warnings, expected);
}

#[test]
fn moodle_is_known_in_another_language_and_keeps_its_decimal_comma() {
    let sheet = "ID,\"Vollständiger Name\",Status,Bewertung,Bestwertung,\"Zuletzt geändert (Abgabe)\",\
                 \"Zuletzt geändert (Bewertung)\"\nTeilnehmer/in11,\"Synthetic One\",x,‹›\"8,5\"›,\"100,00\",-,-\n\
                 Teilnehmer/in12,\"Synthetic Two\",x,,\"100,00\",-,-\n";
    let filled = check(sheet, None, &pair(Key::Moodle));
    assert!(filled.warnings.last().unwrap().contains("out of 100, the assignment out of 10"));
}

#[test]
fn blackboard_stays_quoted_in_any_encoding() {
    let sheet = |score: &str| {
        format!(
            "\"Last Name\"\t\"Username\"\t\"Total [Total Pts: up to 10 Score] |1\"\t\"HW [Total Pts: 10 Score] |2\"\r\n\
             \"Oné\"\t\"11\"\t\"\"\t\"{score}\"\r\n"
        )
    };
    let encoders: [fn(&str) -> Vec<u8>; 3] = [
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|sign| sign as u8).collect(),
    ];
    for encode in encoders {
        let filled = filled(&encode(&sheet("Needs Grading")), None, "Homework", &pair(Key::Login)[..1]);
        assert_eq!(filled.bytes, encode(&sheet("8.5")));
    }
}

#[test]
fn brightspace_goes_by_names_and_never_guesses_between_namesakes() {
    let sheet = "OrgDefinedId,Last Name,First Name,Homework 1 Points Grade <Numeric MaxPoints:10>,End-of-Line \
                 Indicator\n\
                 #901,One,Synthetic,‹›8.5›,#\n#902,Two,Synthetic,,#\n#903,Two,Synthetic,,#\n";
    let mut grades = pair(Key::Brightspace);
    grades[1].score = Some(1.0);
    let filled = check(sheet, None, &grades);
    assert!(filled.warnings[0].ends_with("in the gradebook: `12`"));
    assert!(filled.warnings[2].ends_with("by name alone: `11`"));
}

#[test]
fn a_student_who_left_does_not_take_a_namesakes_row() {
    let mut grades = pair(Key::Canvas).to_vec();
    grades.push(grade("99", "Synthetic Three", Some(Key::Canvas), Some(1.0)));
    assert!(check(CANVAS, Some("homework 1"), &grades).warnings[0].ends_with("`99`"));
}

#[test]
fn short_rows_grow_and_the_excused_stay_so() {
    check("id;name;old;new\n11;One‹›;;8.5›\n12;Two;1;EX\n", Some("new"), &pair(Key::Id));
}

#[test]
fn a_column_is_filled_only_if_it_is_clearly_the_assignments() {
    let is_filled = |heading: &str, named, title| {
        let sheet = format!("Student,ID,Section,{heading} (7)\nA,11,x,\n");
        matches!(fill(sheet.as_bytes(), named, title, &pair(Key::Canvas)).unwrap(), Filling::Done(_))
    };
    for (heading, title) in
        [("QUIZ #01", "Quiz 1"), ("HW1", "Homework 1"), ("Quiz 1: DFAs", "Quiz 1"), ("Quiz 1", "Quiz 1 - DFAs")]
    {
        assert!(is_filled(heading, None, title), "{heading}");
    }
    for heading in ["Quiz 1 retake", "Quiz 1: Retake", "Quiz 1b", "Quiz 1.2", "Quiz 10", "Essay"] {
        assert!(!is_filled(heading, None, "Quiz 1") && is_filled(heading, Some(heading), "Quiz 1"), "{heading}");
    }
    assert!(!is_filled("Quiz 1", None, "Quiz 1 retake") && !is_filled("Quiz 1 retake", Some("Quiz 1"), ""));
}

#[test]
fn what_an_import_would_skip_is_said() {
    let sheet = "Identifier,Full name,Grade,Maximum grade,Grade can be changed,Last modified (grade)\n\
                 Participant 11,Synthetic One,‹›8.5›,5.00,No,-\nParticipant 12,Synthetic Two,‹3››,5.00,Yes,-\n";
    let said = check(sheet, None, &pair(Key::Moodle)).warnings.join("\n");
    for part in ["maximum: `Synthetic One`", "locked: `Synthetic One`", "empty cell: `Synthetic Two`"] {
        assert!(said.contains(part), "{said}");
    }
    let scale = b"Identifier,Grade,Scale,Last modified (grade)\nParticipant 11,,\"Fail\nPass\",-\n";
    assert!(fill(scale, None, "", &pair(Key::Moodle)).unwrap_err().message.contains("scale"));
    assert!(fresh(Platform::Canvas, "Final grade quiz", &pair(Key::Canvas)).warnings[0].contains("`Final grade`"));
    assert!(fresh(Platform::Canvas, "Final quiz", &pair(Key::Anonymous)).warnings.concat().ends_with("`11`, `12`"));
}

#[test]
fn refusals_say_what_to_do() {
    let refusal = |sheet: &[u8], title| fill(sheet, None, title, &pair(Key::Canvas)).unwrap_err().help.unwrap();
    let sheet = b"Student,ID,Section,Quiz 1 (7),Quiz 2 (8)\nA,1,x,,\n";
    assert_eq!(refusal(sheet, "Quiz"), "name one with --column: `Quiz 1 (7)`, `Quiz 2 (8)`");
    assert!(refusal(sheet, "Quiz 2").contains("--roster"));
    assert!(refusal(b"PK\x03\x04", "").contains("CSV"));
}

#[test]
fn fresh_sheets_have_each_platforms_shape() {
    let text = |platform, grades: &[Grade]| String::from_utf8(fresh(platform, "HW, 1", grades).bytes).unwrap();
    assert_eq!(
        text(
            Platform::Canvas,
            &[grade("11", "=One", Some(Key::Canvas), Some(2.0 / 3.0)), grade("s02", "", None, None)]
        ),
        "Student,ID,SIS User ID,SIS Login ID,Section,\"HW, 1\"\r\n    Points Possible,,,,,10\r\n\
         '=One,11,,,,0.67\r\ns02,,,s02,,\r\n"
    );
    assert!(text(Platform::Moodle, &pair(Key::Moodle)).contains("\nParticipant 11,Synthetic One,8.5,-\r\n"));
    assert!(text(Platform::Blackboard, &pair(Key::Login)).ends_with("\"11\",\"8.5\"\r\n\"12\",\"\"\r\n"));
    assert!(text(Platform::Brightspace, &pair(Key::Number)).ends_with("Indicator\r\n#11,,8.5,#\r\n#12,,,#\r\n"));
}

#[test]
fn one_platforms_id_is_never_passed_off_as_anothers() {
    for platform in [Platform::Canvas, Platform::Moodle, Platform::Blackboard, Platform::Brightspace] {
        assert!(fresh(platform, "HW", &pair(Key::Brightspace)).warnings[0].ends_with("`11`, `12`"));
    }
}

#[test]
fn feedback_lies_where_moodle_looks() {
    let grades = [grade("11", "../Syn_thetic", Some(Key::Moodle), None), grade("s02", "", None, None)];
    let pack =
        || feedback_zip(Platform::Moodle, &grades.each_ref().map(|grade| (&grade.student, &b"report"[..]))).unwrap();
    assert_eq!(pack().bytes, pack().bytes);
    assert!(pack().warnings[0].ends_with("`s02`"));
    let mut zip = zip::ZipArchive::new(Cursor::new(pack().bytes)).unwrap();
    let mut report = String::new();
    zip.by_name("Syn thetic_11_assignsubmission_file_feedback.html").unwrap().read_to_string(&mut report).unwrap();
    assert_eq!((zip.len(), report.as_str()), (1, "report"));
}
