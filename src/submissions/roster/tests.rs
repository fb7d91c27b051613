use super::*;
use crate::submissions::testing::{folder, search, summary};
use crate::submissions::{Class, find};

fn enrolled(roster: &str, files: &[&str]) -> (Class, String) {
    let mut search = search("q1");
    search.roster = Some(Roster::parse(roster).unwrap());
    let top = folder(&files.iter().map(|file| (*file, "a")).collect::<Vec<_>>());
    let class = find(top.path(), &search).unwrap();
    let summary = summary(&class, &search);
    (class, summary)
}

#[test]
fn any_usual_sheet_serves() {
    for roster in [
        "id,name\ns01,Synthetic One\ns02,Synthetic Two\n",
        "\u{feff}sep=;\r\nClass list, spring\r\n\r\nNachname;Vorname;Matrikelnr.\r\nOne;Synthetic;S01\r\n\
         Two;Synthetic;s02\r\n;;\r\n",
        "Student Name\tE-mail\tUser_Name\rSynthetic One\tx@example.edu\ts01\rSynthetic Two\t\ts02",
        "```\n| id | name |\n|---|---|\n| s01 | Synthetic One |\n| s02 | Synthetic Two |\n```\n",
        "Name, Handle\n\"Synthetic One\", \"s01\"\nSynthetic Two, s02\n",
        "Username,First Name,Last Name,End-of-Line Indicator\n#s01,Synthetic,One,#\n#s02,Synthetic,Two,#\n#s02,\
         Synthetic,Two,#",
    ] {
        let (class, summary) = enrolled(roster, &["s01/q1.txt"]);
        assert_eq!(summary, "s01: a; s02: -", "{roster}");
        assert_eq!(class.students[0].name.as_deref(), Some("Synthetic One"));
    }
    assert_eq!(enrolled("s01\ns02\n", &["s01/q1.txt"]).1, "s01: a; s02: -");
}

#[test]
fn a_gradebook_gives_ids_of_the_downloads_kind_and_its_other_columns() {
    let roster = "Student,ID,SIS User ID,Section\n    Points Possible,,,\n\"One, Synthetic\",11,12,A\n\
                  \"Two, Synthetic\",12,11,B\n\"Student, Test\",13,,A\n";
    let (class, summary) = enrolled(roster, &["onesynthetic_11_900_q1.txt"]);
    assert_eq!(summary, "11: a; 12: -");
    assert_eq!(class.students[1].column("section"), Some("B"));
    assert_eq!(class.students[0].identity().key(Key::Number), Some("12"));
}

#[test]
fn ids_are_found_in_other_spellings() {
    let roster = "number,email\n42,one@example.edu\n20260043,two@example.edu\n44,three@example.edu\n";
    assert_eq!(enrolled(roster, &["0042/q1", "Two_20260043/q1", "three/q1"]).1, "0042: a; Two_20260043: a; three: a");
}

#[test]
fn nobody_gets_a_zero_for_work_that_may_be_theirs() {
    let roster = "sid,name\n1,\"One, Synthetic\"\n2,Synthetic Two\n3,Synthetic Two\n4,Synthetic Four\n";
    let files = ["Synthetic One_71_assignsubmission_file/q1", "Synthetic Two_72_assignsubmission_file/q1"];
    let (class, summary) = enrolled(roster, &files);
    assert_eq!(summary, "2: ?; 3: ?; 4: -; 71: a; 72: a");
    assert!(class.warnings[0].contains("`72`"));
    assert_eq!(enrolled("Student,ID,Section\nOne,11,A\nTwo,12,A", &["teamred_11_900_q1.txt"]).1, "11: a; 12: ?");
}

#[test]
fn refusals_give_the_line() {
    for (text, line) in [
        ("", 1),
        ("a,b\n1,2", 1),
        ("kennung\n1\n2", 1),
        ("id,name\n1,\"One\n2,Two", 2),
        ("id,name\n1,\"One\n2,Two\"", 2),
    ] {
        assert_eq!(Roster::parse(text).unwrap_err().line, Some(line), "{text}");
    }
}

#[test]
fn an_id_counts_only_among_its_own_kind_and_never_against_a_name() {
    let files = ["Ann One_501_assignsubmission_file/q1", "Bo Two_502_assignsubmission_file/q1"];
    for heading in ["ID number", "id"] {
        let (class, _) = enrolled(&format!("{heading},name\n502,Ann One\n501,Bo Two\n"), &files);
        assert_eq!(
            class.students.iter().map(|student| student.column(heading).unwrap()).collect::<Vec<_>>(),
            ["502", "501"]
        );
    }
    // Work under a number that is only another student's Canvas id.
    assert_eq!(
        enrolled("Student,ID,SIS User ID,Section\nA,11,901,x\nB,12,902,x\nC,13,903,x", &["901/q1", "902/q1", "13/q1"])
            .1,
        "13: a; 901: a; 902: a; 903: ?"
    );
}

#[test]
fn stray_work_puts_in_doubt_only_those_whose_it_may_be() {
    let roster = "id,name\n1001,Syn One\n1002,Syn Two\n1003,Syn Three\n1004,Syn Four\n";
    for (stray, expected) in [
        ("rubric.pdf", "1003: -; 1004: -"),
        ("1001/IMG_1003.jpg", "1003: -; 1004: -"),
        ("scan.pdf", "1003: ?; 1004: ?"),
        ("Three, Syn.pdf", "1003: ?; 1004: -"),
        ("1001/partner 1004/q1.txt", "1003: -; 1004: ?"),
        ("1003-1/q1.txt", "1003: a; 1004: -"),
    ] {
        let summary = enrolled(roster, &["1001/q1.txt", "1002/q1.txt", stray]).1;
        assert!(summary.ends_with(expected), "{stray}: {summary}");
    }
}

#[test]
fn canvas_may_split_its_names_and_its_test_student_is_nobody() {
    let roster = "LastName,FirstName,ID,Section\nPoints Possible,,,\nOne,Syn,11,A\nStudent,Test,12,A\n";
    assert_eq!(enrolled(roster, &["onesyn_11_900_q1.txt"]).1, "11: a");
}
