//! `init`

use crate::course::{Course, finish};

#[test]
fn a_new_course_is_graded_at_once() {
    let course = Course::with(&[]);
    course.regrade("init").exits(0);
    assert!(course.regrade("grade").exits(0).out.contains("2 correct, 2 incorrect, 1 invalid, 1 missing"));
}

#[test]
fn nothing_is_overwritten_and_no_synthetic_student_joins_a_real_class() {
    let own =
        [("c/assignments/example.toml", "mine"), ("c/.gitignore", "mine"), ("c/submissions/example/x/p1.txt", "a")];
    let course = Course::with(&own);
    assert!(course.regrade("init c").exits(0).out.contains("kept  assignments/example.toml"));
    assert!(own.iter().all(|(name, text)| course.read(name) == *text));
    assert!(!course.path("c/submissions/example/s01").exists());
    course.regrade("init c/.gitignore").refuses("cannot make the folder");
}

#[test]
fn a_named_binary_that_cannot_serve_is_refused_before_anything_is_written() {
    let course = Course::with(&[("regrade.exe", "MZ")]);
    course.regrade("init c --ci github --binary regrade.exe").refuses("not a program for Linux on x86-64");
    assert!(!course.path("c").exists());
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[test]
fn the_starters_pipelines_fail_and_then_pass() {
    use serde_json::Value;

    let pipelines = [
        ("github", ".github/workflows/regrade.yml", "/jobs/regrade/steps/1/run", "summary.md"),
        ("gitlab", ".gitlab-ci.yml", "/regrade/script", "starter/.regrade/junit.xml"),
    ];
    for (service, file, place, artefact) in pipelines {
        let course = Course::with(&[]);
        course.regrade(&format!("init --ci {service}")).exits(0);
        assert!(!course.read("starter/assignment.toml").contains("is even"));
        let pipeline: Value = serde_saphyr::from_str(&course.read(&format!("starter/{file}"))).unwrap();
        let steps = pipeline.pointer(place).unwrap();
        let steps = steps.as_array().map_or(std::slice::from_ref(steps), Vec::as_slice);
        let script: Vec<&str> = steps.iter().map(|step| step.as_str().unwrap()).collect();
        let run = || finish(course.program("sh", "-ec").arg(script.join("\n")).current_dir(course.path("starter")));

        assert!(run().exits(1).out.contains("p1: missing"));
        for name in ["p1.txt", "p2.txt"] {
            course.write(&format!("starter/{name}"), course.read(&format!("submissions/example/s01/{name}")));
        }
        run().exits(0);
        assert!(course.read(artefact).contains("5 / 5"));
        std::fs::remove_file(course.path("starter/.regrade/regrade.gz")).unwrap();
        run().refuses("there is no checker");
    }
}
