//! `autograder`, unpacked and run as Gradescope does it.

use serde_json::{Value, json};

use super::spec;
use crate::course::{Course, REGRADE, finish};

const VARIANTS: &str = r"
alphabet = 'ab'
[[problem]]
id = 'p1'
[[problem.variant]]
name = 'A'
reference_file = '../keys/a.txt'
[[problem.variant]]
name = 'B'
reference_file = ['.\own\b.txt']
";

fn submit(course: &Course, users: Value) -> Value {
    course.write("autograder/submission_metadata.json", json!({ "id": 1, "users": users }).to_string());
    finish(&mut course.program("bash", "autograder/source/run_autograder")).exits(0);
    serde_json::from_str(&course.read("autograder/results/results.json")).unwrap()
}

#[test]
fn the_zip_sets_itself_up_and_grades_each_submitter_on_their_variant() {
    let name = "course/hw/it's hw $1.toml";
    let course = Course::with(&[(name, VARIANTS), ("course/keys/a.txt", "a*"), ("course/hw/own/b.txt", "b*")]);
    finish(course.program(REGRADE, "autograder --visibility after-due-date -o hw.zip").arg(name)).exits(0);
    course.write("autograder/submission/p1.txt", "(a*)*");
    let is_a = |id: &String| {
        finish(course.program(REGRADE, "check").args([name, "autograder/submission", "--student", id])).code == 0
    };
    let (a, b): (Vec<String>, Vec<String>) = (100..110).map(|id| id.to_string()).partition(is_a);
    std::fs::remove_dir_all(course.path("course")).unwrap();

    let mut zip = zip::ZipArchive::new(std::fs::File::open(course.path("hw.zip")).unwrap()).unwrap();
    assert_eq!(zip.by_name("run_autograder").unwrap().unix_mode().unwrap() & 0o777, 0o755);
    // Another process copies the program: one that this process had open for writing could be refused as busy.
    zip.extract(course.path("unpacked")).unwrap();
    finish(&mut course.program("cp", "-R unpacked autograder/source")).exits(0);
    finish(&mut course.program("bash", "autograder/source/setup.sh")).exits(0);

    let user = |id: &str| json!({ "sid": id, "email": "synthetic@example.com", "id": 7 });
    assert_eq!(submit(&course, json!([user(&a[0])]))["score"], 1.0);
    assert_eq!(submit(&course, json!([user(&b[0])]))["tests"][0]["name"], "p1: incorrect, 0 / 1");
    let by_email = submit(&course, json!([user("")]));
    assert_eq!(by_email["visibility"], "after_due_date");
    assert!(by_email["output"].as_str().unwrap().contains("synthetic@example.com"));
    for unknown in [json!([]), json!([user(&a[0]), user(&b[0])])] {
        assert!(submit(&course, unknown)["output"].as_str().unwrap().contains("NOT graded"));
    }
}

#[test]
fn what_could_not_work_there_is_refused_here() {
    let course = Course::with(&[("hw.toml", &spec("", 1)), ("other", "#!/bin/sh"), ("key.txt", "a")]);
    course.regrade("autograder hw.toml -o hw.zip --binary other").refuses("not a program for Linux on x86-64");
    course.regrade("autograder hw.toml -o hw.toml").refuses("would be lost");
    course
        .write("far.toml", format!("[[problem]]\nid = 'p1'\nreference_file = '{}'", course.path("key.txt").display()));
    course.regrade("autograder far.toml -o hw.zip").refuses("would not work on Gradescope");
    let variants = "[[problem.variant]]\nreference = 'a'\n[[problem.variant]]\nreference = 'b'";
    course.write("listed.toml", format!("variant_column = 'Group'\n[[problem]]\nid = 'p1'\n{variants}"));
    course.regrade("autograder listed.toml -o hw.zip").refuses("roster");
    assert!(!course.path("hw.zip").exists());
}
