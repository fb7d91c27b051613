//! Answers amid the rest of a student's homework.

use std::io::{Cursor, Write};

use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::assignment::Assignment;
use crate::assignment::testing::load;
use crate::automata::testing::{config, machine};
use crate::grading::testing::{assignment, grade, grade_files};
use crate::grading::{AnswerResult, Verdict};
use crate::grammar::testing::linear_grammar;
use crate::language::Object;
use crate::notation::write;
use crate::regex::testing::extended_regex;

fn sheet(keys: &[(&str, &str)]) -> Assignment {
    let problems =
        keys.iter().map(|(id, key)| format!("[[problem]]\nid = '{id}'\nextended = true\nreference = '''{key}'''\n"));
    load(&format!("alphabet = 'ab'\n{}", problems.collect::<String>())).unwrap()
}

/// The verdicts on the problems `1` (a*) and `2` (b*), with `!` after those that are listed for review.
fn verdicts(files: &[(&str, &str)]) -> String {
    let files: Vec<_> = files.iter().map(|(name, text)| (*name, text.as_bytes())).collect();
    let told = |answer: &AnswerResult| format!("{}{}", answer.verdict, if answer.review.is_empty() { "" } else { "!" });
    grade_files(&sheet(&[("1", "a*"), ("2", "b*")]), &files).0.answers.iter().map(told).collect::<Vec<_>>().join(" ")
}

#[test]
fn points_are_lost_only_if_nothing_unused_could_win_them_back() {
    for (text, expected) in [
        ("1. At first I had aa*.\n\n   So: ab*\n2. bb*", "incorrect incorrect"),
        ("1. At first I had a*.\n\n   So: ab*\n2. bb*", "undecided! incorrect"),
        ("1. ab*\n\n![](one.png)\n\n2. b*\n\n![](two.png)", "undecided! correct"),
        ("1. b*\n2. a*", "incorrect! incorrect!"),
        ("1. ab*\n2. b*\n7. a*", "undecided! correct"),
        ("1. a*, except aa\n2. b*, except bb", "correct! correct!"),
    ] {
        assert_eq!(verdicts(&[("homework.md", text)]), expected, "{text}");
    }
}

#[test]
fn a_note_beside_a_regex_costs_no_points_unseen() {
    let verdict = |text: &str| grade("alphabet = '01'\nreference = '0*1'", text).verdict;
    for frame in ["X", "X\n", "My answer is below.\n\nX\n", "R = X", "Answer: X", "# Regex\n\n$X$\n"] {
        for ending in [" [1]", "[1]", " (1)", "??", " ?", "?? [1]", "    10"] {
            let text = frame.replace('X', &format!("0*1{ending}"));
            assert!(matches!(verdict(&text), Verdict::Undecided | Verdict::Correct), "{text}");
            let text = frame.replace('X', &format!("1*0{ending}"));
            assert_eq!(verdict(&text), Verdict::Incorrect, "{text}");
        }
    }
    assert_eq!(["[1] 0*1", "1 0*1"].map(verdict), [Verdict::Undecided; 2]);
    assert_eq!(verdict("0*1?"), Verdict::Incorrect);
}

#[test]
fn an_answer_is_missing_only_if_nothing_may_be_it() {
    for (text, expected) in [
        ("Synthetic One\n\nProblem 1\na*", "correct missing"),
        ("Problem 1\na*\nProblem 2\nAnswer:", "correct missing"),
        ("Problem 1\na*\nProblem 22", "correct missing"),
        ("## Problem 1\na*\n## Problem 22 is left out", "correct missing"),
        ("Problem 1\nI do not know.", "undecided! missing"),
        ("Problem 1\na*\nProblem 2\nall the words of b alone", "correct undecided!"),
        ("Problem 1\na*\nProblem 22\nall the words of b alone", "correct undecided!"),
        ("Problem 1\nAnswer: a*\n\nAnd the second\n\nbb*", "correct undecided!"),
    ] {
        assert_eq!(verdicts(&[("homework.txt", text)]), expected, "{text}");
    }
}

#[test]
fn words_that_lead_up_to_the_parts_of_a_problem_are_no_answer() {
    let text = b"Problem 1\nThe parts are below.\n\n(a) a*";
    let answers = grade_files(&sheet(&[("1a", "a*"), ("1b", "b*")]), &[("homework.txt", text)]).0.answers;
    assert_eq!([answers[0].verdict, answers[1].verdict], [Verdict::Correct, Verdict::Missing]);
}

#[test]
fn a_readme_and_a_numbered_sheet_are_homework() {
    for name in ["README.md", "Homework 1.md", "Blatt 2.txt"] {
        assert_eq!(verdicts(&[(name, "1. aa*\n2. b*")]), "incorrect correct", "{name}");
    }
}

#[test]
fn latex_takes_in_the_files_beside_it() {
    let main =
        "\\input{defs}\\begin{document}\\section{One}$\\many{a}$\\section{Two}\\input{parts/last}\\end{document}";
    let files = [("main.tex", main), ("defs.tex", "\\newcommand{\\many}[1]{#1^*}"), ("last.tex", "$\\many b$")];
    assert_eq!(verdicts(&files), "correct correct");
}

#[test]
fn the_reason_for_review_points_at_the_text_that_would_score_more() {
    let reasons = |text: &str| grade("reference = '(a+b)*ab'", text).review.concat();
    let reason = reasons("(a+b)*ab\n\nI think that this one works too:\n\na*b*ab");
    assert!(reason.starts_with("line 1: this was not chosen"), "{reason}");
    assert!(reasons("(a+b)*ab??").contains("begin or end somewhere else"));
}

#[test]
fn a_result_tells_what_was_set_aside() {
    let result = grade("reference = 'b*'", "At first I had aa*.\n\nAnswer: b*");
    let aside: Vec<_> = result.set_aside.iter().map(|aside| (aside.line, aside.text.as_str(), aside.why)).collect();
    assert_eq!((result.verdict, aside), (Verdict::Correct, vec![(1, "aa*", crate::Reason::Working)]));
}

#[derive(Clone, Copy, Debug)]
enum Container {
    Plain,
    Markdown,
    Latex,
    Typst,
    Notebook,
    Html,
    RichText,
    Word,
}

impl Container {
    const ALL: [Self; 8] =
        [Self::Plain, Self::Markdown, Self::Latex, Self::Typst, Self::Notebook, Self::Html, Self::RichText, Self::Word];

    /// A file with these paragraphs, each of which is prose or an answer.
    fn file(self, paragraphs: &[(bool, &str)]) -> Vec<u8> {
        let each = |prose: &dyn Fn(&str) -> String, answer: &dyn Fn(&str) -> String| -> String {
            paragraphs
                .iter()
                .map(|&(is_answer, text)| if is_answer { answer(text.trim_end()) } else { prose(text) })
                .collect()
        };
        let (spaced, fenced) = (|text: &str| format!("{text}\n\n"), |text: &str| format!("```\n{text}\n```\n\n"));
        let escaped = |text: &str| text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let rich = |text: &str| {
            let sign =
                |sign: char| if sign == '\n' { "\\line ".to_owned() } else { format!("\\u{}?", u32::from(sign)) };
            text.chars().map(sign).collect::<String>() + "\\par\\par "
        };
        let word = |text: &str| {
            text.lines().map(|line| format!("<p><r><t>{}</t></r></p>", escaped(line))).collect::<String>() + "<p/>"
        };
        match self {
            Self::Plain => each(&spaced, &spaced),
            Self::Markdown => each(&spaced, &fenced),
            Self::Latex => {
                "\\begin{document}\n".to_owned()
                    + &each(&spaced, &|text| format!("\\begin{{verbatim}}\n{text}\n\\end{{verbatim}}\n"))
            }
            Self::Typst => "#set text(size: 11pt)\n\n".to_owned() + &each(&spaced, &fenced),
            Self::Notebook => {
                serde_json::json!({"cells": [{"cell_type": "markdown", "source": each(&spaced, &fenced)}]}).to_string()
            }
            Self::Html => each(&|text| format!("<p>{text}</p>"), &|text| format!("<pre>{}</pre>", escaped(text))),
            Self::RichText => format!("{{\\rtf1 {}}}", each(&rich, &rich)),
            Self::Word => {
                let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
                archive.start_file("word/document.xml", zip::write::SimpleFileOptions::default()).unwrap();
                write!(archive, "<document><body>{}</body></document>", each(&word, &word)).unwrap();
                return archive.finish().unwrap().into_inner();
            }
        }
        .into_bytes()
    }
}

fn answer() -> impl Strategy<Value = String> {
    let objects = prop_oneof![
        extended_regex().prop_map(Object::Regex),
        linear_grammar().prop_map(Object::Grammar),
        machine(3).prop_map(Object::Automaton),
    ];
    (objects, any::<bool>()).prop_map(|(object, as_table)| {
        let table = as_table.then(|| write::write(&object, write::Format::Table).ok()).flatten();
        table.unwrap_or_else(|| write::text(&object))
    })
}

const LABELS: [[&str; 2]; 5] =
    [["Problem 1", "Problem 2"], ["1.", "2."], ["Q1:", "Q2:"], ["Oefening 1", "Oefening 2"], ["1) Here", "2) Here"]];
const PROSE: [&str; 6] = [
    "",
    "Solution",
    "Answer:",
    "This took me a while.",
    "Wir lesen jedes Zeichen einzeln.",
    "A word such as ab shows why.",
];

#[test]
fn a_stray_answer_matters_only_if_it_would_earn_more_than_half() {
    let verdict = |share: f64| {
        let spec = assignment(&format!("reference = 'a*'\nform = 'grammar'\nwrong_form_credit = {share}"));
        grade_files(&spec, &[("hw.md", b"1. S -> b\n7. a*")]).0.answers[0].verdict
    };
    assert_eq!([0.5, 0.6].map(verdict), [Verdict::Incorrect, Verdict::Undecided]);
}

fn spaced_regex() -> impl Strategy<Value = String> {
    let word = select(&["a", "b", "ab", "bba", "a*", "b*"][..]).prop_map(String::from);
    word.prop_recursive(3, 8, 2, |part| {
        let joined = (part.clone(), select(&[" ", " + ", " ∪ "][..]), part.clone())
            .prop_map(|(left, sign, right)| left + sign + &right);
        prop_oneof![3 => joined, 1 => part.prop_map(|inner| format!("({inner})*"))]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, ..config() })]

    #[test]
    fn a_document_gives_the_result_of_its_bare_answers_or_none(
        answers in [answer(), answer()],
        is_own_key in any::<bool>(),
        labels in select(&LABELS[..]),
        prose in [select(&PROSE[..]), select(&PROSE[..]), select(&PROSE[..]), select(&PROSE[..])],
        container in select(&Container::ALL[..]),
    ) {
        let keys = if is_own_key { [answers[0].as_str(), &answers[1]] } else { ["a(ba)*", "(a+bb)*"] };
        let assignment = sheet(&[("1", keys[0]), ("2", keys[1])]);
        let bare = grade_files(&assignment, &[("1.txt", answers[0].as_bytes()), ("2.txt", answers[1].as_bytes())]).0.answers;
        let section = |at: usize| [(false, labels[at]), (false, prose[2 * at]), (true, answers[at].as_str()), (false, prose[2 * at + 1])];
        let file = container.file(&[&[(false, "Synthetic One")][..], &section(0), &section(1)].concat());
        for (wrapped, bare) in grade_files(&assignment, &[("homework.txt", &file)]).0.answers.into_iter().zip(bare) {
            // A right answer with an operator in it has no excuse to go unread.
            let may_be_open = bare.verdict != Verdict::Correct || bare.form != Some(crate::Form::Regex) || !answers.iter().all(|text| text.contains('*'));
            let outcome = |answer: &AnswerResult| (answer.verdict, answer.wrongly_accepted.clone(), answer.wrongly_rejected.clone());
            prop_assert!(may_be_open && wrapped.verdict == Verdict::Undecided || outcome(&wrapped) == outcome(&bare), "{:?}", wrapped);
        }
    }

    /// A printed sentence may end its line at any space, also in the middle of a regex.
    #[test]
    fn a_right_regex_never_fails_unseen_when_its_sentence_wraps(
        regex in spaced_regex(),
        sentence in select(&["The answer is @.", "So we get @ as the result.", "@ is what we need.", "- Thus R = @", "Take `@`."][..]),
        space in any::<Index>(),
    ) {
        let text = wrapped(&sentence.replace('@', &regex), space);
        let result = grade(&format!("reference = '{regex}'"), &text);
        prop_assert!(result.verdict == Verdict::Correct || !result.review.is_empty(), "{:?}", text);
    }

    #[test]
    fn a_right_automaton_never_fails_unseen_when_its_declarations_wrap(
        [p, q] in select(&[["p", "q"], ["A", "B"], ["q0", "q1"]][..]),
        opening in select(&["", "Here ", "In my DFA, the states are @ and #, "][..]),
        start in select(&["the start state is @", "@ is the start state", "start: @"][..]),
        accept in select(&["the final state is #", "# is accepting", "accepting states: {#}", "F = {#}"][..]),
        joint in select(&[" and ", ", ", "; ", ". "][..]),
        (is_start_first, is_table, space) in any::<(bool, bool, Index)>(),
    ) {
        let clauses = if is_start_first { [start, accept] } else { [accept, start] };
        let sentence = wrapped(&format!("{opening}{}.", clauses.join(joint)), space);
        let moves = if is_table { "state a b\n# # @\n@ # @" } else { "# a #\n# b @\n@ a #\n@ b @" };
        let text = format!("{sentence}\n\n{moves}").replace('@', p).replace('#', q);
        let result = grade("reference = '(a+b)*a'", &text);
        prop_assert!(result.verdict == Verdict::Correct || !result.review.is_empty(), "{:?}", text);
    }
}

/// A sentence with a line break in place of one of its spaces.
fn wrapped(sentence: &str, space: Index) -> String {
    let spaces: Vec<usize> = sentence.match_indices(' ').map(|(at, _)| at).collect();
    let at = *space.get(&spaces);
    format!("{}\n{}", &sentence[..at], &sentence[at + 1..])
}
