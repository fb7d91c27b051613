//! Whatever goes wrong around a run, the last good reports stay whole.

use std::collections::BTreeMap;
use std::process::Stdio;
use std::time::Duration;

use crate::course::{Course, files_in};

const GRADE: [&str; 2] = ["grade", "assignments/hw1.toml"];

fn reports(course: &Course) -> BTreeMap<String, Vec<u8>> {
    files_in(&course.path("reports/hw1")).into_iter().filter(|(name, _)| !name.contains(".regrade")).collect()
}

fn graded() -> Course {
    let course = Course::with_examples();
    course.ok(&GRADE);
    course
}

#[test]
fn a_killed_run_leaves_each_file_old_or_new_and_the_next_run_completes() {
    let course = graded();
    let (spec, overrides, old) =
        (course.read(GRADE[1]), course.read("assignments/hw1.overrides.csv"), reports(&course));
    let retitled = spec.replace("Homework 1", "Sheet 1").replace("points = 4", "points = 5");
    course.write(GRADE[1], &retitled);
    course.ok(&GRADE);
    let new = reports(&course);
    // Where a kill lands is up to chance. What is asserted holds wherever it does.
    for (round, wait) in (0..14).map(|round| (round, Duration::from_micros(1500 + (300 << (round * 3 / 4))))) {
        course.write(GRADE[1], if round % 2 == 0 { &spec } else { &retitled });
        let mut run = course.command(&GRADE).stdout(Stdio::null()).spawn().unwrap();
        std::thread::sleep(wait);
        run.kill().and_then(|()| run.wait()).unwrap();
        let left = reports(&course);
        assert!(
            left.keys().eq(old.keys()) && left.iter().all(|(name, bytes)| *bytes == old[name] || *bytes == new[name])
        );
    }
    course.ok(&GRADE);
    assert!(reports(&course) == new && course.read("assignments/hw1.overrides.csv") == overrides);
}

#[test]
fn a_run_that_fails_changes_nothing() {
    let course = graded();
    let before = reports(&course);
    course.write("submissions/hw1/s01/p1.txt", "b");
    course.write("sheet.csv", "\0\0 no sheet");
    assert_eq!(course.run(&[&GRADE[..], &["--gradebook", "sheet.csv"]].concat()).code, 2);
    course.write("assignments/hw1.overrides.csv", "student,problem,score\ns01,p1,many");
    let ran = course.run(&GRADE);
    assert!(ran.code == 2 && ran.err.contains("hw1.overrides.csv:2:1"), "{}", ran.err);
    assert!(reports(&course) == before);
}

#[test]
fn only_regrades_own_files_are_replaced_or_removed() {
    let course = graded();
    course.write("reports/hw1/students/s06.notes.txt", "mine");
    std::fs::rename(course.path("submissions/hw1/s06"), course.path("s06")).unwrap();
    course.ok(&GRADE);
    let left: Vec<String> = reports(&course).into_keys().filter(|name| name.contains("s06")).collect();
    assert_eq!(left, ["students/s06.notes.txt"]);

    course.write("reports/hw1/students/s06.txt", "mine too");
    std::fs::rename(course.path("s06"), course.path("submissions/hw1/s06")).unwrap();
    let ran = course.run(&GRADE);
    assert!(ran.code == 2 && ran.err.contains("s06.txt was not written by regrade"), "{}", ran.err);
    assert_eq!(course.read("reports/hw1/students/s06.txt"), "mine too");
}

#[test]
fn a_second_run_into_a_busy_folder_is_refused() {
    let course = graded();
    let lock = std::fs::File::create(course.path("reports/hw1/.regrade/lock")).unwrap();
    lock.lock().unwrap();
    let ran = course.run(&GRADE);
    assert!(ran.code == 2 && ran.err.contains("another run"), "{}", ran.err);
}

#[test]
fn reports_never_land_among_the_submissions() {
    let ran = Course::with_examples().run(&[&GRADE[..], &["-o", "submissions/hw1/out"]].concat());
    assert!(ran.code == 2 && ran.err.contains("inside the submissions"), "{}", ran.err);
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let course = Course::with_examples();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let status = course.command(&GRADE).stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
    assert!(status.success() && reports(&course).contains_key("index.html"));
}

#[cfg(unix)]
#[test]
fn missing_permissions_end_in_a_clear_message() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;

    use crate::course::{REGRADE, finish};

    let course = Course::with_examples();
    let allow =
        |name: &str, mode| std::fs::set_permissions(course.path(name), PermissionsExt::from_mode(mode)).unwrap();
    // Permissions do not bind root, so then a copy of the program runs as nobody.
    let is_root = course.path("").metadata().unwrap().uid() == 0;
    let program = course.path("regrade");
    assert!(std::process::Command::new("cp").arg(REGRADE).arg(&program).status().unwrap().success());
    let grade = || {
        let mut command = std::process::Command::new(&program);
        finish(if is_root { command.uid(65534) } else { &mut command }.args(GRADE).current_dir(course.path("")))
    };
    allow("", 0o777);
    allow("submissions/hw1/s01/p1.txt", 0o000);
    assert_eq!(grade().code, 0);
    assert_eq!(course.json("reports/hw1/results.json")["students"][0]["answers"][0]["verdict"], "undecided");

    let before = reports(&course);
    allow("submissions/hw1/s01/p1.txt", 0o644);
    allow("reports/hw1/students", 0o555);
    let ran = grade();
    allow("reports/hw1/students", 0o755);
    assert!(ran.code == 2 && ran.err.contains("cannot write to") && reports(&course) == before, "{}", ran.err);
}

#[cfg(windows)]
#[test]
fn a_gradebook_that_is_open_in_a_spreadsheet_keeps_all_the_old_reports() {
    use std::os::windows::fs::OpenOptionsExt;
    const SHARE_READ: u32 = 1;

    let course = Course::with_examples();
    let arguments = "grade assignments/hw1.toml submissions/hw1 -o out";
    course.regrade(arguments).exits(0);
    let reports =
        || ["gradebook.csv", "index.html", "students/s01.txt"].map(|name| course.read(&format!("out/{name}")));
    let before = reports();
    course.write("submissions/hw1/s01/p1.txt", "b");
    for name in ["out/gradebook.csv", "out/students/s01.txt"] {
        let _open = std::fs::File::options().read(true).share_mode(SHARE_READ).open(course.path(name)).unwrap();
        course.regrade(arguments).refuses("close the file");
        assert_eq!(reports(), before);
    }
    course.regrade(arguments).exits(0);
    assert_ne!(reports(), before);
}
