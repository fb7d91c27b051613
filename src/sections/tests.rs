use proptest::prelude::*;

use super::*;
use crate::automata::testing::config;
use crate::document::testing::document;

const IDS: &str = "q1 q2a q2b q3";

fn outline(ids: &str, text: &str, parent: Option<&str>) -> Outline {
    Outline::new(document(text), &Ids::new(ids.split(' ')), parent)
}

/// What stands in each problem's section, apart from its headings.
fn brief_of(ids: &str, text: &str, parent: Option<&str>) -> String {
    let outline = outline(ids, text, parent);
    let line = |problem: usize| {
        let blocks = outline.section(problem).into_iter().map(|entry| &entry.block);
        let lines = blocks.filter(|block| !block.text.is_empty() && !matches!(block.element, Element::Heading { .. }));
        let lines: Vec<&str> = lines.map(|block| block.text.as_str()).collect();
        format!("{}={}", ids.split(' ').nth(problem).unwrap(), lines.join("\n"))
    };
    outline.problems().into_iter().map(line).collect::<Vec<_>>().join(" ")
}

fn brief(text: &str) -> String {
    brief_of(IDS, text, None)
}

#[test]
fn labels_come_in_many_styles() {
    for text in [
        "Synthetic One\nq1: a*\nq3: (b)*",
        "q1:a*\nq3:(b)*",
        "Q1) a*\n\nQ 3 - (b)*\n",
        "# Homework 1\n\n## q1\na*\n\n## q3: no a\n(b)*\n",
        "# q1\na*\n# q3\n(b)*",
        "% q1\na*\n% q3\n(b)*",
        "Problem 1 (4 points):\na*\n-----\nProblem 3.\n(b)*",
        "- **Q1:** a*\n- **Q3** (b)*",
        "=== q1 ===\na*\n=== q3 ===\n(b)*",
        "[q1]\na*\n[q3]\n(b)*",
        "q1\na*\nq3\n(b)*\nq4\nc",
        "q1 = a*\nq3 = (b)*",
        "1. a*\n3) (b)*\n4. c",
        "1、a*\n3、(b)*",
        "\\section*{Question 1}\na*\n\\section*{Question 3}\n(b)*\n\\end{document}",
        "```\nq1: a*\nq3: (b)*\n```",
        "## Tehtävä 1\na*\n## Tehtävä 3\n(b)*",
        "Harjoitus 7\n\nTehtävä 1\na*\n\nTehtävä 3\n(b)*",
        "## 第1题\na*\n## 第3题\n(b)*",
        "## Exercise 6.1\na*\n## Exercise 6.3\n(b)*",
        "## Answer for Q1\n## Solution\na*\n## Answer for Q3\n(b)*",
        "## Problem 1\na*\n## Porblem 3\n(b)*",
        "| | |\n|--|--|\n| 1. | a* |\n| 3. | (b)* |",
    ] {
        assert_eq!(brief(text).replace(['\t', ' '], ""), "q1=a*q3=(b)*", "{text}");
    }
}

#[test]
fn parts_follow_their_number() {
    for text in [
        "## Problem 2\n(a) x\nb) y\nc) z\n## Problem 3\n(a) z",
        "Q2 (a): x\n2b. y\n3. z",
        "2. a) x\n   b) y\n3. z\n",
        "Problem 2\n1. x\n2. y\nProblem 3\nz",
        "Problem 2\n(i) x\n(ii) y\n\n3) z",
        "Задание 2\nа) x\nб) y\nЗадание 3\nz",
        "## 2\n## Part a\nx\n## Part b\ny\n## 3\nz",
        "## 2.\n(1)\n(2)\n\na) x\nb) y\n## 3.\nz",
        "2.\n(a) x\n      (a)\n      (b)\n(b) y\n3.\nz",
        "\\begin{enumerate}\\addtocounter{enumi}{1}\\item\\begin{enumerate}\\item x\\item y\\end{enumerate}\\item z",
        "\\begin{questions}\\setcounter{question}{1}\\question[4]\\begin{parts}\\part x\n\\part y\\end{parts}\\question z",
    ] {
        assert_eq!(brief(text), "q2a=x q2b=y q3=z", "{text}");
    }
    assert_eq!(brief_of(IDS, "a) x\nb) y", Some("2")), "q2a=x q2b=y");
}

#[test]
fn questions_may_come_first_and_answers_later() {
    assert_eq!(brief("## 1. Say why\n## 3. Say how\n## Answers\n### 1.\nx\n### 3.\ny"), "q1=x q3=y");
    assert_eq!(brief("1. why\n3. how\n\n## Answers\n\n1) x\n3) y"), "q1=why\nx q3=how\ny");
}

#[test]
fn the_parts_of_one_problem_are_not_other_problems() {
    assert_eq!(brief_of("1 2 3", "## Problem 1\n1. x\n2. y\n3. z", None), "1=x\ny\nz");
    assert_eq!(brief_of("1 2", "Problem 1\nStep 1: x\nStep 2: y", None), "1=Step 1: x\nStep 2: y");
}

#[test]
fn ids_may_be_names() {
    assert_eq!(brief_of("even-as dfa1 re1", "even as: x\n## re1\ny\n## DFA 1\nz", None), "even-as=x dfa1=z re1=y");
}

#[test]
fn states_are_not_labels() {
    for automaton in [
        "start: q0\naccept: q1\nq0 a q1\nq1 b q3\nq3, a -> q1",
        "start: q1\nq1: a -> q3\nq3: b -> q1",
        "a b\n->q1 q3 q1\n*q3 q3 q1",
        "start: q0\naccept:\nq1\nq0 a q1",
        "start: 1\n1: a -> 3\n3: b -> 1",
        "q1 = a q3\nq3 = b q1 + ε",
    ] {
        assert_eq!(brief(automaton), "", "{automaton}");
        assert_eq!(brief(&format!("q1: a\nq3:\n{automaton}")), format!("q1=a q3={automaton}"));
    }
    assert_eq!(brief("# q0: even\n# q1: odd\nstart: q0"), "");
}

#[test]
fn regexes_are_not_labels() {
    assert_eq!(brief("1.\n0*\n3.\n(1)*\n1\n1.0*\n[01]\nL(M) = a"), "q1=0* q3=(1)*\n1\n1.0*\n[01]\nL(M) = a");
}

#[test]
fn lines_and_columns_are_the_files() {
    let outline = outline(IDS, "title\n\nq3: S -> aA\nA -> b\n", None);
    let blocks = outline.section(3).into_iter().map(|entry| (&entry.block, 0, entry.block.text.as_str()));
    assert_eq!(text_of(blocks), "\n\n    S -> aA\nA -> b");
}

#[test]
fn a_space_that_does_not_break_is_a_space_in_a_label() {
    let text = "Problem\u{a0}2\n(a)\u{a0}a*\n(b)\u{a0}b*";
    assert_eq!(brief_of(IDS, text, None), brief_of(IDS, &text.replace('\u{a0}', " "), None));
    assert_eq!(outline(IDS, text, None).problems().len(), 2);
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn an_outline_keeps_all_of_each_block(text in "(q1|q3|Problem 2|Part |[abi0é½第]|[#*:.()' =-]|\n|```){0,30}") {
        let (blocks, entries) = (document(&text).blocks, outline(IDS, &text, None).entries);
        prop_assert_eq!(blocks.len(), entries.len());
        for (block, entry) in blocks.iter().zip(entries) {
            prop_assert_eq!(&block.text, &(entry.label.unwrap_or_default() + &entry.block.text));
        }
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_quick_test_turns_no_label_away(
        line in r"(# |== |\[|- )?(Problem|Part|q|Ответ|第|)[ .#]?\(?(1|12|a|B|iv|б|一|x|ab)(\.2|a| \(b\))?[).:、= ]{0,2}( a\*| S -> b|)",
    ) {
        let is_label = Label::written(&Block::default(), &line, "", &Ids::default()).is_some();
        prop_assert!(!is_label || label::may_begin(&line));
    }
}
