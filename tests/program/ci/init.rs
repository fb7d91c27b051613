//! `init`

use std::fs::File;
use std::io::Read;

use flate2::read::GzDecoder;
use zip::ZipArchive;

use crate::course::Course;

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

    use crate::course::finish;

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

/// The start of a static program for Linux on x86-64.
fn linux_program() -> Vec<u8> {
    let mut bytes = b"\x7fELF\x02\x01\x01".to_vec();
    bytes.resize(64, 0);
    (bytes[16], bytes[18]) = (3, 62);
    bytes
}

#[test]
fn any_system_packs_the_released_program_for_linux() {
    let course = Course::with(&[]);
    course.write("unzipped/regrade", linux_program());
    for (file, name) in [
        ("linux.zip", "regrade-linux/regrade"),
        ("linux.whl", "regrade-1.data/scripts/regrade"),
        ("windows.zip", "regrade.exe"),
    ] {
        course.write_zip(file, [("regrade/NOTICE", b"Licences".to_vec()), (name, linux_program())]);
    }
    for (at, released) in ["linux.zip", "linux.whl", "unzipped"].into_iter().enumerate() {
        course.regrade(&format!("init c{at} --ci github --binary {released}")).exits(0);
        let starter = File::open(course.path(&format!("c{at}/starter/.regrade/regrade.gz"))).unwrap();
        assert_eq!(contents(GzDecoder::new(starter)), linux_program());

        course.regrade(&format!("autograder c0/assignments/example.toml -o hw.zip --binary {released}")).exits(0);
        let mut zip = ZipArchive::new(File::open(course.path("hw.zip")).unwrap()).unwrap();
        assert_eq!(contents(zip.by_name("regrade").unwrap()), linux_program());
        assert!(!contents(zip.by_name("run_autograder").unwrap()).contains(&b'\r'));
    }
    course.regrade("init c --ci github --binary windows.zip").refuses("not a program for Linux");
}

fn contents(mut source: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes).unwrap();
    bytes
}
