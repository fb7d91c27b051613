//! The cases of `passages.txt`: short synthetic answers, each with all that is made of it.

use std::collections::BTreeSet;

use crate::budget::Budget;
use crate::candidates::bare::has_doubts;
use crate::candidates::{Asked, Choice, choose_in_file, list, read_sole_text};
use crate::language::Form;
use crate::notation::{Options, Reading, Refusal, write};

/// The prompt of the cases that ask for one.
const PROMPT: &str = "Simplify (a+b)*b.";

fn written(reading: &Reading) -> String {
    let text = write::text(&reading.object);
    let lines: Vec<&str> = text.lines().filter(|line| !line.starts_with("alphabet: ")).collect();
    lines.join("; ") + if has_doubts(reading) { " (doubt)" } else { "" }
}

fn told(outcome: &Result<Reading, Refusal>) -> String {
    outcome.as_ref().map_or_else(|refusal| format!("refused: {:?}", refusal.code()), written)
}

/// All of a choice that can change a verdict, a score or the review list.
fn chosen(Choice { answer, rivals, cuts, unread, caution, .. }: Choice) -> Vec<String> {
    let mut lines = vec![answer.as_ref().map_or("nothing".to_owned(), told)];
    lines.extend(unread.map(|_| "a person looks before points are lost".to_owned()));
    lines.extend(caution.map(|_| "a person looks in any case".to_owned()));
    for (kind, others) in [("rivals", rivals), ("cuts", cuts)] {
        let texts: BTreeSet<String> = others.iter().map(|(_, reading)| written(reading)).collect();
        lines.extend((!texts.is_empty()).then(|| format!("{kind}: {}", Vec::from_iter(texts).join("   "))));
    }
    lines
}

fn outcome(setting: &str, text: &str) -> Vec<String> {
    let (alphabet, mode) = setting.split_once(' ').unwrap_or((setting, ""));
    let alphabet = (alphabet != "none").then(|| alphabet.parse().unwrap());
    let (options, budget) = (&Options { alphabet, ..Options::default() }, &mut Budget::default());
    let (forms, prompt): (&[Form], _) = match mode {
        "key" => return vec![told(&read_sole_text(text, options, budget))],
        "list" => {
            return list(text.as_bytes(), options, budget).unwrap().iter().map(|one| told(&one.outcome)).collect();
        }
        "dfa" => (&[Form::Dfa], None),
        "prompt" => (&[], Some(PROMPT)),
        _ => (&[], None),
    };
    chosen(choose_in_file(text.as_bytes(), Asked { options, forms, prompt, given: &[] }, budget))
}

#[test]
fn each_passage_has_its_outcome() {
    let (_legend, cases) = include_str!("passages.txt").split_once("\n@ ").unwrap();
    for case in cases.split("\n@ ") {
        let (setting, rest) = case.split_once('\n').unwrap();
        let body = rest.split("\n@@ ").next().unwrap().trim_end();
        let (expected, text): (Vec<&str>, Vec<&str>) = body.lines().partition(|line| line.starts_with("=> "));
        let expected: Vec<&str> = expected.iter().map(|line| &line["=> ".len()..]).collect();
        assert_eq!(outcome(setting, &text.join("\n")), expected, "@ {case}");
    }
}
