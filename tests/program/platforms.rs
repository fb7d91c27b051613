//! The way from a platform's download back to the platform, and the instructor's own files on that way.

use std::io::Cursor;

use crate::course::Course;

const SPEC: &str = "title = 'Quiz 1'\nalphabet = 'ab'\n[[problem]]\nid = 'q1'\nreference = 'a*'\npoints = 4\n";

fn course(files: &[(&str, &str)]) -> Course {
    Course::with(&[&[("hw.toml", SPEC)], files].concat())
}

fn grade(course: &Course, arguments: &str) -> String {
    course.regrade(&format!("grade hw.toml class -o out {arguments}")).exits(0).out
}

fn packed(course: &Course, name: &str) -> Vec<String> {
    let zip = zip::ZipArchive::new(Cursor::new(std::fs::read(course.path(name)).unwrap())).unwrap();
    zip.file_names().map(|name| name.unwrap().into_owned()).collect()
}

#[test]
fn a_moodle_team_gets_its_members_rows_and_one_report() {
    let rows = [("1", "One", "Red"), ("2", "Two", "Red"), ("3", "Three", "Blue"), ("4", "Four", "Green")];
    let rows = rows.map(|(id, name, team)| format!("Participant {id},Synthetic {name},{team},,4.00,-\n")).concat();
    let course = course(&[
        ("ws.csv", &format!("Identifier,Full name,Group,Grade,Maximum grade,Last modified (grade)\n{rows}")),
        ("class/Red_3_assignsubmission_file/q1.txt", "a*"),
        ("class/Blue_1_assignsubmission_file/q1.txt", "(b"),
    ]);
    let said = grade(&course, "--roster ws.csv --gradebook ws.csv --write moodle,moodle-feedback");
    let upload = course.read("out/upload.csv");
    assert_eq!(
        upload.lines().skip(1).map(|line| line.split(',').nth(3).unwrap()).collect::<Vec<_>>(),
        ["4", "4", "0", "0"]
    );
    let expected = ["Blue_1_assignsubmission_file_feedback.html", "Red_3_assignsubmission_file_feedback.html"];
    assert_eq!(packed(&course, "out/moodle-feedback.zip"), expected);
    assert!(!course.read("out/moodle.csv").contains("Participant 3"), "a team's id was passed off as a participant's");
    assert!(said.contains("ready for Moodle; 1 score in it is still waiting for review"), "{said}");
    let order = ["1. decide on 1 open answer", "2. upload upload.csv", "4. upload moodle-feedback.zip"]
        .map(|step| said.find(step));
    assert!(order[0].is_some() && order.is_sorted(), "{said}");
}

#[test]
fn reports_go_back_under_the_names_of_the_download() {
    let canvas = course(&[("class/one_LATE_11_901_my_q1.txt", "a*"), ("class/two_12_text.html", "<p>a*</p>")]);
    assert!(
        grade(&canvas, "--write canvas-feedback")
            .contains("only accepts feedback for a file in its own download: `12`")
    );
    assert_eq!(packed(&canvas, "out/canvas-feedback.zip"), ["one_LATE_11_901_feedback.html"]);

    let brightspace = course(&[
        ("class/11-5 - Synthetic One - Oct 9, 2026 930 AM/q1.txt", "b"),
        ("class/11-5 - Synthetic One - Oct 10, 2026 930 AM/q1.txt", "a*"),
    ]);
    grade(&brightspace, "--write brightspace-feedback");
    let expected = ["11-5 - Synthetic One - Oct 10, 2026 930 AM/feedback.html"];
    assert_eq!(packed(&brightspace, "out/brightspace-feedback.zip"), expected);
}

#[test]
fn blackboard_gets_percentages_and_reports_that_stay_text() {
    let sheet = "Username,Quiz 1 [Total Pts: 4 Percentage] |7,Feedback to Learner,Feedback Format\ns01\n";
    let course = course(&[("class/s01/q1.txt", "a* # <b>\"ε\",</b>"), ("bb.csv", sheet)]);
    course.regrade("grade hw.toml class -o out --write blackboard-feedback").refuses("--gradebook");
    assert!(grade(&course, "--gradebook bb.csv --write blackboard-feedback").contains("written in percent"));
    let upload = course.read("out/upload.csv");
    let row = csv::Reader::from_reader(upload.as_bytes()).records().next().unwrap().unwrap();
    assert_eq!((&row[1], &row[3]), ("100", "HTML"));
    assert!(row[2].contains("q1: correct") && row[2].is_ascii() && !row[2].contains("<b>"), "{upload}");
}

#[test]
fn a_doubtful_column_is_not_filled_and_an_older_upload_does_not_stay() {
    let course = course(&[("class/s01/q1.txt", "a*"), ("g.csv", "id,Quiz 1\ns01,\n")]);
    grade(&course, "--gradebook g.csv");
    course.write("g.csv", "id,Quiz 1 retake\ns01,\n");
    let said = grade(&course, "--gradebook g.csv");
    assert!(said.contains("--column") && said.contains("had to be removed, such as upload.csv"), "{said}");
    assert!(!course.path("out/upload.csv").exists());
}

#[test]
fn a_nearly_right_name_for_the_overrides_is_pointed_out() {
    let course = course(&[
        ("class/s01/q1.txt", "b"),
        ("hw2.toml", SPEC),
        ("hw2.overrides.csv", ""),
        ("~$hw.overrides.xlsx", ""),
    ]);
    assert!(!grade(&course, "").contains("warning"));
    for name in ["hw.override.csv", "hw-overrides.csv", "hw.overrides.csv.csv", "hw.overrides (1).csv", "Overrides.csv"]
    {
        course.write(name, "student,problem,score\ns01,q1,2\n");
        assert!(grade(&course, "").contains(&format!("`{name}` was not read")), "{name}");
    }
}

#[test]
fn a_file_that_was_edited_by_hand_is_kept() {
    let course = course(&[("class/s01/q1.txt", "b"), ("class/s02/q1.txt", "b")]);
    grade(&course, "");
    course.write("class/s01/q1.txt", "a*");
    assert!(!grade(&course, "").contains("edited"));
    std::fs::remove_dir_all(course.path("class/s02")).unwrap();
    course.write("out/students/s02.txt", "See me.");
    for (text, kept) in [("first", "gradebook.edited.csv"), ("second", "gradebook.edited-2.csv")] {
        course.write("out/gradebook.csv", text);
        assert!(
            grade(&course, "").contains(&format!("gradebook.csv had been edited by hand; your version is now {kept}"))
        );
        assert_eq!(course.read(&format!("out/{kept}")), text);
    }
    assert_eq!(course.read("out/students/s02.edited.txt"), "See me.");
    assert!(course.read("out/gradebook.csv").contains("s01"));
}

#[test]
fn no_report_names_a_file_that_may_be_another_students() {
    let course = course(&[("class/s01/q1.txt", "a*"), ("class/someone/q1.txt", "a*"), ("r.csv", "id\ns01\ns02\n")]);
    assert!(grade(&course, "--roster r.csv").contains("`someone/q1.txt` may be this student's work"));
    assert!(["txt", "html"].iter().all(|kind| !course.read(&format!("out/students/s02.{kind}")).contains("someone")));
}

#[test]
fn gradescope_results_can_be_held_back() {
    let course = course(&[("q1.txt", "a*")]);
    let results =
        |flag: &str| course.regrade(&format!("check hw.toml q1.txt --format gradescope {flag}")).exits(0).json();
    assert_eq!(results("--visibility after-published")["visibility"], "after_published");
    assert!(results("").get("visibility").is_none());
    course.regrade("check hw.toml q1.txt --visibility hidden").refuses("--format gradescope");
}
