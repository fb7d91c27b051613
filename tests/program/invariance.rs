//! Changes that mean nothing change nothing.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;

use crate::course::{Course, files_in};

#[test]
fn the_thread_count_and_the_output_folder_change_no_byte() {
    let course = Course::with_examples();
    course.ok(&["grade", "-j", "1", "-o", "one"]);
    course.ok(&["grade", "-j", "7", "-o", "elsewhere/seven"]);
    assert!(files_in(&course.path("one")) == files_in(&course.path("elsewhere/seven")));
}

#[test]
fn a_students_result_depends_on_nobody_else() {
    let course = Course::with_examples();
    course.ok(&["grade", "assignments/hw1.toml", "-o", "before"]);
    // The others come in the opposite order, and s02 goes from second place to first.
    for (old, new) in [("s01", "z9"), ("s03", "z8"), ("s04", "z7")] {
        std::fs::rename(course.path(&format!("submissions/hw1/{old}")), course.path(&format!("submissions/hw1/{new}")))
            .unwrap();
    }
    course.ok(&["grade", "assignments/hw1.toml", "-o", "after"]);
    assert_eq!(course.read("before/students/s02.html"), course.read("after/students/s02.html"));
}

type Moves = Vec<(usize, char, usize)>;

fn edge_list(moves: &Moves, accepting: usize, names: [&str; 4]) -> String {
    let lines: String = moves.iter().map(|&(from, on, to)| format!("{} {on} {}\n", names[from], names[to])).collect();
    format!("start: {}\naccept: {}\n{lines}", names[0], names[accepting])
}

fn grammar(moves: &Moves, accepting: usize) -> String {
    let names = ['S', 'A', 'B', 'C'];
    let rules: String = moves.iter().map(|&(from, on, to)| format!("{} -> {on}{}\n", names[from], names[to])).collect();
    format!("start: S\n{rules}{} -> ε\n", names[accepting])
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn names_order_format_and_encoding_change_no_grade(
        (moves, shuffled) in vec((0..4usize, prop::char::range('a', 'b'), 0..4usize), 4..10)
            .prop_map(|moves| [moves, vec![(0, 'a', 1)]].concat())
            .prop_flat_map(|moves| (Just(moves.clone()), Just(moves).prop_shuffle())),
        accepting in 0..4usize,
    ) {
        let course = Course::with_examples();
        course.write("hw.toml", "alphabet = 'ab'\npoints = 100\npartial = 'density'\n[[problem]]\nid = 'p1'\nreference = 'a(a+b)*'");
        let plain = edge_list(&moves, accepting, ["q0", "q1", "q2", "q3"]);
        let utf16 = format!("\u{feff}{}", plain.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect();
        let mut spellings: Vec<Vec<u8>> = vec![utf16, edge_list(&shuffled, accepting, ["Z", "état", "7", "x_1"]).into()];
        spellings.extend([grammar(&moves, accepting), grammar(&shuffled, accepting), plain.clone()].map(Vec::from));
        for format in ["table", "json", "jflap", "dot", "tikz"] {
            spellings.push(course.ok(&["convert", &plain, "--alphabet=ab", "--to", "nfa", "--format", format]).into());
        }
        spellings.push(course.ok(&["convert", &plain, "--alphabet=ab", "--to", "regex"]).into());
        spellings.iter().enumerate().for_each(|(at, bytes)| course.write(&format!("class/s{at:02}/p1.txt"), bytes));
        course.ok(&["grade", "hw.toml", "class", "-o", "out", "--write", "json"]);

        let results = course.json("out/results.json");
        let grade = |student: &Value| ["verdict", "score", "wrongly_accepted", "wrongly_rejected"].map(|field| student["answers"][0][field].clone());
        for at in 0..spellings.len() {
            prop_assert_eq!(grade(&results["students"][at]), grade(&results["students"][0]), "{}", String::from_utf8_lossy(&spellings[at]));
        }
    }
}
