//! What the tests of all formats share.

use crate::budget::{Budget, Limits};
use crate::diagnostic::Code;
use crate::notation::{Options, Reading, read_text};

pub fn reading(text: &str, options: &Options) -> Reading {
    read_text(text, options, &mut Budget::default()).unwrap_or_else(|refusal| panic!("{text}\n{refusal:#?}"))
}

/// A machine on one line: its states, marked `>` and `*`, then its moves.
pub fn outline(reading: &Reading) -> String {
    let machine = reading.object.machine().unwrap();
    let states = machine.ids().map(|id| {
        let mark = |sign: &str, is_set: bool| sign.repeat(is_set.into());
        mark(">", machine.state(id).start) + &mark("*", machine.state(id).accepting) + machine.name(id)
    });
    let moves = machine.moves().iter().map(|arrow| {
        format!("; {} {} {}", machine.name(arrow.from), machine.alphabet().show(&arrow.label), machine.name(arrow.to))
    });
    states.collect::<Vec<_>>().join(" ") + &moves.collect::<String>()
}

/// Each text must read as its outline, with a guess if and only if the outline ends in ` ?`.
pub fn assert_outlines<T: AsRef<str>>(cases: &[(T, &str)]) {
    for (text, expected) in cases {
        let found = reading(text.as_ref(), &Options::default());
        let doubt = if found.diagnostics.iter().any(|remark| remark.code.is_doubt()) { " ?" } else { "" };
        assert_eq!(outline(&found) + doubt, *expected, "{}\n{:#?}", text.as_ref(), found.diagnostics);
        assert_survives_cuts(text.as_ref());
    }
}

/// Each text must be refused with the code, and with a located message that holds the cause.
pub fn assert_refusals<T: AsRef<str>>(code: Code, cases: &[(T, &str)]) {
    for (text, cause) in cases {
        let text = text.as_ref();
        let refusal = read_text(text, &Options::default(), &mut Budget::default()).expect_err(text);
        let is_named = refusal.diagnostics.iter().any(|found| found.message.contains(cause) && found.line.is_some());
        assert!(refusal.code() == code && is_named, "{text}\n{:#?}", refusal.diagnostics);
    }
}

/// A file that is cut short, or that lacks a character, is read or refused with a cause.
fn assert_survives_cuts(text: &str) {
    for (at, sign) in text.char_indices() {
        for damaged in [text[..at].to_owned(), [&text[..at], &text[at + sign.len_utf8()..]].concat()] {
            if let Err(refusal) = read_text(&damaged, &Options::default(), &mut Budget::default()) {
                assert!(refusal.diagnostics[0].code.is_error(), "{damaged}");
            }
        }
    }
}

/// In each text one long part is used many times over, so the work is far more than the length.
#[test]
fn what_is_repeated_is_paid_for_each_time() {
    let (long, blank, many) = ("x".repeat(5000), " ".repeat(5000), |part: &str| part.repeat(500));
    let texts = [
        format!("digraph {{ edge [label=\"{blank}\"] {} }}", many("p -> q ")),
        format!(r"\def\x{{{long}}} {} \begin{{tikzpicture}}\end{{tikzpicture}}", many(r"\x")),
        format!(r"\node {{}}; \foreach \i in {{1,...,500}} {{{blank}}}"),
        format!(
            r#"{{"type": "NEA", "automaton": {{"States": [{{"ID": 1,
                "Transitions": [{{"Target": "{long}", "Labels": [{}]}}]}}]}}}}"#,
            many("0,")
        ),
    ];
    for text in texts {
        let budget = &mut Budget::new(Limits { work: 2_000_000, ..Limits::default() });
        assert_eq!(read_text(&text, &Options::default(), budget).unwrap_err().code(), Code::Limit, "{}", &text[..20]);
    }
}
