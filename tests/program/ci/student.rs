//! `check --html`, `--open` and `--watch`

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use super::spec;
use crate::course::{Course, REGRADE};

fn course() -> Course {
    Course::with(&[("hw.toml", &spec("", 1)), ("w/p1.txt", "a*b*ab")])
}

#[test]
fn a_plain_check_writes_nothing() {
    let course = course();
    course.regrade("check hw.toml w").exits(1);
    assert_eq!(walkdir::WalkDir::new(course.path("")).min_depth(1).into_iter().count(), 3);
}

#[test]
fn the_page_replaces_only_an_earlier_page_and_stays_out_of_the_answers() {
    let course = course();
    course.regrade("check hw.toml w --json --html page.html").exits(1);
    assert!(course.read("page.html").contains("a*b*ab"));
    course.write("w/p1.txt", "(b*a*)*ab");
    course.regrade("check hw.toml w --html page.html").exits(0);
    assert!(course.read("page.html").contains("(b*a*)*ab"));
    course.regrade("check hw.toml w --html hw.toml").refuses("would be lost");
    course.regrade("check hw.toml w --html w/page.html").refuses("folder of your answers");
    course.regrade("check hw.toml w --html w/.page.html").exits(0);
}

#[cfg(target_os = "linux")]
#[test]
fn the_opener_gets_the_page_as_one_argument_and_may_be_missing() {
    use crate::course::finish;

    let course = course();
    let open = || {
        let mut command = course.program(REGRADE, "check hw.toml w --open");
        finish(command.arg("--html=-a b;c.html").env("PATH", course.path("bin"))).exits(1)
    };
    assert!(open().err.contains("no browser could be started"));

    // The stand-in is made by a shell: a file that this process had open for writing could be refused as busy.
    course.write(
        "make.sh",
        r#"mkdir bin; mkfifo heard; printf '#!/bin/sh\necho "$#:$1" >heard' >bin/xdg-open; chmod +x bin/*"#,
    );
    finish(&mut course.program("sh", "make.sh")).exits(0);
    assert_eq!(open().err, "");
    assert_eq!(course.read("heard"), format!("1:{}\n", course.path("-a b;c.html").canonicalize().unwrap().display()));
}

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

#[test]
fn watching_checks_each_save_and_outlasts_a_broken_spec() {
    let course = course();
    let (reader, writer) = std::io::pipe().unwrap();
    let mut command = course.program(REGRADE, "check hw.toml w --watch");
    let _running =
        Running(command.stdin(Stdio::null()).stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap());
    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(reader).lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
    });
    // The wait only keeps a failure from hanging the suite.
    let sees = |wanted: &str| {
        let mut heard = std::iter::from_fn(|| lines.recv_timeout(Duration::from_secs(120)).ok());
        assert!(heard.any(|line| line.contains(wanted)), "never saw {wanted}");
    };
    sees("p1: incorrect");
    course.write("w/p1.txt", "(b*a*)*ab");
    sees("p1: correct");
    course.write("hw.toml", "[[problem");
    sees("not valid TOML");
    course.write("hw.toml", spec("", 2));
    sees("p2: missing");
    course.write("w/p2.txt", "(a+b)*ab");
    sees("p2: correct");
}
