use super::*;
use crate::submissions::one_student;
use crate::submissions::testing::{answers, folder, search, zipped};

fn handed_in(search: &Search, files: &[(&str, impl AsRef<[u8]>)]) -> HandIn {
    let top = folder(files);
    one_student(&[top.path().to_owned()], search).unwrap().hand_in(search)
}

fn brief(files: &[(&str, impl AsRef<[u8]>)]) -> String {
    answers(&handed_in(&search("q1 q2"), files))
}

#[test]
fn clear_names_are_rivals_and_unclear_ones_stand_by() {
    assert_eq!(brief(&[("q1.txt", "a"), ("q1_final.txt", "b"), ("q1.txt~", "c"), ("all.txt", "q1: d")]), "d|a|b -");
    assert_eq!(brief(&[("q1/q1.txt", "a"), ("q1/tests.txt", "b"), ("q2/answer.txt", "c")]), "a c");
    assert_eq!(brief(&[("q1.txt", "a"), ("README.md", "## q1\nall a\n## q2\nb")]), "a b");
}

#[test]
fn a_named_file_may_have_headings_too() {
    assert_eq!(brief(&[("q1.txt", "Q1: a\nQ2: b")]), "a b");
    assert_eq!(brief(&[("q1.txt", "# q1: even\n# q2: odd")]), "# q1: even\n# q2: odd -");
}

#[test]
fn what_cannot_be_read_is_never_a_quiet_zero() {
    assert_eq!(brief(&[("q1.png", "")]), "! -");
    let beside = handed_in(&search("q1"), &[("q1.png", ""), ("q1.txt", "a")]);
    assert!(answers(&beside) == "a" && beside.answers[0].works[0].notes[0].code.is_doubt());
    assert_eq!(brief(&[("q7.png", "")]), "- -");
    assert_eq!(brief(&[("homework.txt", "a\nb")]), "? ?");
    assert_eq!(brief(&[("q1 and q2.txt", "a\nb")]), "? ?");
    assert_eq!(brief(&[("hw.md", "q1: a\nq2:\n![](scan.png)")]), "a scan.png");
    assert_eq!(brief(&[("hw.txt", "q1: a\nq2:")]), "a -");
    for name in ["scan.pdf", "photo 1.jpg", "hw.rar", "broken.zip"] {
        assert_eq!(brief(&[("q1.txt", "a"), (name, "x")]), "a ?", "{name}");
    }
}

#[test]
fn a_near_miss_is_pointed_out() {
    let found = handed_in(&search("q1 q2"), &[("p2.txt", "b")]);
    assert_eq!(answers(&found), "- -");
    assert!(found.answers[0].perhaps.is_empty() && found.answers[1].perhaps[0].ends_with("/p2.txt"));
}

#[test]
fn one_problem_needs_no_name() {
    let lone = search("q1");
    assert_eq!(answers(&handed_in(&lone, &[("dfa.jff", "a"), ("README.md", "b")])), "a");
    assert_eq!(answers(&handed_in(&lone, &[("q10.txt", "a")])), "-");
    assert_eq!(answers(&handed_in(&search("q1=*.jff"), &[("q1.txt", "a")])), "-");
    let top = folder(&[("q10.txt", "a")]);
    assert_eq!(answers(&one_student(&[top.path().join("q10.txt")], &lone).unwrap().hand_in(&lone)), "a");
}

#[test]
fn zips_are_opened_under_caps() {
    let nested = |depth| (1..depth).fold(zipped(&[("hw\\q1.txt", "a")]), |inner, _| zipped(&[("hw.zip", inner)]));
    assert_eq!(brief(&[("hw.zip", nested(3))]), "a -");
    assert_eq!(brief(&[("hw.zip", nested(4))]), "? ?");
    assert_eq!(brief(&[("hw.zip", zipped(&[("../q1.txt", "a"), ("__MACOSX/._q2.txt", "b")]))]), "a -");

    let names: Vec<String> = (0..10_001).map(|copy| format!("{copy}/q1.txt")).collect();
    let copies = |count: usize| zipped(&names[..count].iter().map(|name| (name.as_str(), "")).collect::<Vec<_>>());
    assert_eq!(brief(&[("hw.zip", copies(13))]), "? -");
    assert_eq!(brief(&[("hw.zip", copies(10_001))]), "? ?");
}

#[test]
fn a_large_file_is_refused_with_the_flag() {
    let mut search = search("q1 q2");
    search.limits.size = 1000;
    let large = "a".repeat(1001);
    let found = handed_in(&search, &[("q1.txt", large.clone().into_bytes()), ("hw.zip", zipped(&[("q2.txt", large)]))]);
    for slot in found.answers {
        assert!(explained(slot.works[0].content.as_ref().unwrap_err()).contains("--size-limit"));
    }
}

#[cfg(unix)]
#[test]
fn links_stay_within_the_students_folder_and_odd_files_are_reported() {
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::symlink;

    let top = folder(&[("s01/kept/draft", "a"), ("s02/q2.txt", "b")]);
    let own = top.path().join("s01");
    symlink("kept/draft", own.join("q1.txt")).unwrap();
    symlink("../s02/q2.txt", own.join("q2.txt")).unwrap();
    symlink("..", own.join("loop")).unwrap();
    assert!(std::process::Command::new("mkfifo").arg(own.join("q3.txt")).status().unwrap().success());
    // Some file systems take only UTF-8.
    let latin = std::fs::write(own.join(std::ffi::OsStr::from_bytes(b"\xe9_q4.txt")), "d");
    latin.or_else(|_| std::fs::write(own.join("q4.txt"), "d")).unwrap();

    let search = search("q1 q2 q3 q4");
    let found = one_student(&[own], &search).unwrap().hand_in(&search);
    assert_eq!(answers(&found), "a ! ! d");
    assert!(found.unmatched[1].why.contains("symbolic link"));
}
