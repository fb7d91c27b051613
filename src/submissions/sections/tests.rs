use proptest::prelude::*;

use super::*;
use crate::submissions::testing::problems;

const IDS: &str = "q1 q2a q2b q3";

fn brief(text: &str) -> String {
    let problems = problems(IDS);
    let line = |(problem, section): (usize, Section)| {
        format!("{}={}", problems.id(problem), section.text.as_deref().map_or("!", str::trim))
    };
    split(text, None, &problems).into_iter().map(line).collect::<Vec<_>>().join(" ")
}

#[test]
fn headings_come_in_many_styles() {
    for text in [
        "Synthetic One\nq1: a*\nq3: (b)*",
        "q1:a*\nq3:(b)*",
        "Q1) a*\n\nQ 3 - (b)*\n",
        "# Homework 1\n\n## q1\na*\n\n## Remarks\nhard\n## q3: no a\n(b)*\n",
        "# q1\na*\n# q3\n(b)*",
        "Problem 1 (4 points): the words of a alone\na*\n-----\nProblem 3.\n(b)*",
        "- **Q1:** a*\n- **Q3** (b)*",
        "=== q1 ===\na*\n=== q3 ===\n(b)*",
        "[q1]\na*\n[q3]\n(b)*",
        "q1\na*\nq3\n(b)*\nq4\nc",
        "q1 = a*\nq3 = (b)*",
        "1. a*\n3) (b)*\n4. c",
        "\\section*{Question 1}\na*\n\\section*{Question 3}\n(b)*\n\\end{document}",
        "```\nq1: a*\nq3: (b)*\n```",
    ] {
        assert_eq!(brief(text), "q1=a* q3=(b)*", "{text}");
    }
}

#[test]
fn parts_follow_their_number() {
    assert_eq!(brief("## Problem 2\n(a) (a)(b)\nb) b\nc) c\n## Problem 3\n(a) b"), "q2a=(a)(b) q2b=b q3=(a) b");
    assert_eq!(brief("Q2 (a): a\n2b. b\n"), "q2a=a\n2b. b q2b=!");
    assert_eq!(brief("2. a) a\n   b) b\n3. a\n"), "q2a=a q2b=b q3=a");
    assert_eq!(split("a) a\nb) b", Some("2".into()), &problems(IDS)).len(), 2);
}

#[test]
fn states_are_not_headings() {
    for automaton in [
        "start: q0\naccept: q1\nq0 a q1\nq1 b q3\nq3, a -> q1",
        "start: q1\nq1: a -> q3\nq3: b -> q1",
        "a b\n->q1 q3 q1\n*q3 q3 q1",
        "start: q0\naccept:\nq1\nq0 a q1",
        "# q0: even\n# q1: odd\nstart: q0",
        "q1 = a q3\nq3 = b q1 + ε",
    ] {
        assert_eq!(brief(automaton), "", "{automaton}");
        assert_eq!(brief(&format!("q1: a\nq3:\n{automaton}")), format!("q1=a q3={automaton}"));
    }
}

#[test]
fn regexes_are_not_headings() {
    assert_eq!(brief("1.\n0*\n3.\n(1)*"), "q1=0* q3=(1)*");
    assert_eq!(brief("q2a:\n(b) a*"), "q2a=(b) a*");
    assert_eq!(brief("## Part 3\nq1: a\nq3: b"), "q1=a q3=b");
    for regex in ["a", "a*", "(a) b*", "a. b"] {
        assert!(!starts_with_heading(regex.as_bytes(), 0, &problems("a b")), "{regex}");
    }
}

#[test]
fn an_unclear_heading_is_never_guessed() {
    assert_eq!(brief("q1: a\nq3: b\nq1: c\nq2a: d"), "q1=! q2a=d q3=!");
    assert_eq!(brief("My answer to q1 is a\nq3: b"), "q1=! q3=b");
    assert!(split("S -> aS\nq3: b", None, &problems(IDS))[&3].notes.iter().any(|note| note.code.is_doubt()));
}

#[test]
fn lines_and_columns_are_the_files() {
    let sections = split("title\n\nq3: S -> aA\nA -> b\n", None, &problems(IDS));
    assert_eq!(sections[&3].text.as_deref(), Ok("\n\n    S -> aA\nA -> b\n"));
}

proptest! {
    #![proptest_config(crate::automata::testing::config())]
    #[test]
    fn a_section_holds_only_what_stands_at_that_place(text in "(q1|q3|Problem 2|[ab0é½]|[#*:.() =-]|\n|```){0,30}") {
        let lines: Vec<Vec<char>> = text.lines().map(|line| line.chars().collect()).collect();
        for section in split(&text, None, &problems(IDS)).into_values().filter_map(|section| section.text.ok()) {
            for (line, written) in section.lines().zip(&lines) {
                prop_assert!(line.chars().zip(written).all(|(kept, written)| kept == ' ' || kept == *written));
            }
        }
    }
}
