//! Alphabets that hold signs, and names that look like signs.

use super::testing::*;
use crate::automata::Alphabet;
use crate::budget::Budget;
use crate::diagnostic::Code;
use crate::language::Form;
use crate::notation::{Notation, Options};

fn with(symbols: &str, notation: Notation) -> Options {
    Options { alphabet: Alphabet::new(symbols.chars().map(String::from)).ok(), notation, ..Options::default() }
}

/// Checks each text against all its words of up to three symbols, shortest first.
#[track_caller]
fn check_words(options: &Options, cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let found = reading(text, options);
        let (alphabet, mut words) = (found.object.alphabet(), vec![Vec::new()]);
        for at in 0..1 + alphabet.len() + alphabet.len().pow(2) {
            let word = words[at].clone();
            words.extend(alphabet.symbols().map(|symbol| [&word[..], &[symbol]].concat()));
        }
        words.retain(|word| found.object.accepts(word, &mut Budget::default()).unwrap());
        assert_eq!(words.iter().map(|word| alphabet.show(word)).collect::<Vec<_>>().join(" "), *expected, "{text}");
        assert!(found.diagnostics.iter().all(|remark| !remark.code.is_doubt()), "{text}: {:?}", found.diagnostics);
    }
}

#[test]
fn a_posix_operator_is_one_unless_it_is_escaped() {
    let cases = [
        ("x+", "x xx xxx"),
        (r"x\+", "x+"),
        ("x[*]", "x*"),
        ("x\"*\"?", "x x*"),
        (r"\(x\)", "(x)"),
        ("(x|[|])", "x |"),
        (r"[\]\\]", r"] \"),
        ("[[(]x]", "(x] [x]"),
        (r"x\.{2}", "x.."),
        (r"^[^x+*()|.\\$?[\]]$", "^"),
        (r"x\$", "x$"),
    ];
    check_words(&with(r"x+*()|.[]\^$?", Notation::Posix), &cases);
    check_words(&with("x.", Notation::Posix), &[("x.", "xx x.")]);
}

#[test]
fn classes_are_cut_down_to_the_alphabet() {
    let cases = [
        (r"\d", "3 4"),
        (r"\D", "d w Q _ -"),
        (r"\w", "d w Q 3 4 _"),
        (r"[\d-]", "3 4 -"),
        ("[[:alpha:]_]", "d w Q _"),
        ("[^[:lower:][:digit:]]", "Q _ -"),
        ("[a-fA-F0-3]", "d 3"),
        (r"w\dd", "w3d w4d"),
    ];
    check_words(&with("dwQ34_-", Notation::Posix), &cases);
    check_words(&with("x ", Notation::Posix), &[(r"x\sx", "x x")]);
    check_refused(&with("x", Notation::Posix), Code::Unsupported, &[("[[:vowel:]]", "no class")]);
    check(&over("xy"), true, &[("x|[0-9]", "x")]);
}

#[test]
fn in_a_textbook_the_symbol_wins() {
    check_words(&with("x3+", Notation::Textbook), &[("x+", "x+"), (r"\dx", "3x"), ("[[:digit:]+]", "3 +")]);
    check_words(&with("bd3", Notation::Textbook), &[(r"Σ\d", "b 3"), (r"Σ\b", "d 3")]);
}

#[test]
fn anchors_add_nothing_and_make_a_dot_any_symbol() {
    let cases = [(r"\bbc\b", "bc"), (r"\b(b|c)\b", "b c"), ("^b.$", "bb bc"), (r"\b.c\b", "bc cc"), ("b.c", "bc")];
    check_words(&with("bc", Notation::Textbook), &cases);
}

#[test]
fn a_defined_name_wins_over_its_letters() {
    let cases = [
        ("on = n|o\non t", "nt ot"),
        ("no = t, too = no no; too n", "ttn"),
        ("t = n|o\nt o", "no oo"),
        ("t = nt", "nt"),
        ("on = o+\non t", "ot oot"),
        ("S -> not o\nnot -> t", "to"),
    ];
    check_words(&with("not", Notation::Posix), &cases);
}

#[test]
fn rules_and_headings_may_hold_classes() {
    let cases = [
        ("S -> [x-y]A\nA -> 1-2", "x1 x2 y1 y2"),
        ("S -> \\d[^1-2y]", "1x 2x"),
        ("state x-y [^x-y]\n->p q -\nq - r\n*r - -", "x1 x2 y1 y2"),
        ("\t\\d\t!x\n->p\tq\t-\n*q\t-\t-", "1 2"),
    ];
    check_words(&with("xy12", Notation::Textbook), &cases);
    assert_eq!(reading(cases[0].0, &over("xy12")).form(), Form::RightLinear);
    let cases = [("S -> 1-3", "1-3"), ("S -> [1-3]", "1 2 3"), ("  1-3 [+-]\n->p q q\n*q - -", "1 2 3 + -")];
    check_words(&with("123+-", Notation::Textbook), &cases);
    check_refused(&over("xy"), Code::Unsupported, &[("S -> [x]y", "`[`"), ("S -> x@", "`@`")]);
    let many = format!("S -> {}", "[a-z]".repeat(30));
    assert_eq!(attempt(&many, &over("")).unwrap_err().code(), Code::Limit);
}

#[test]
fn a_negated_move_is_read_or_refused() {
    let moves =
        ["p !x q", "p ¬x q", "p -[^x]-> q", "p -> q : not x"].map(|line| format!("start: p\naccept: q\n{line}"));
    check_words(&over("xyz"), &moves.each_ref().map(|text| (text.as_str(), "y z")));
    check_refused(&over("xyz"), Code::Unsupported, &[("start: p\naccept: q\np != x q", "`!=`")]);
}

#[test]
fn the_empty_word_may_stand_last() {
    check(&over("xy"), true, &[("x+_", "x+ε"), ("xy | _", "xy+ε"), (r"Σ*\eps", "(x+y)^+"), (r"(x*)\eps", "xx*")]);
    check(&over("xy"), false, &[(r"x+\eps", "x+ε"), (r"$x^*\epsilon$", "x*")]);
}

#[test]
fn a_state_may_be_named_like_a_mark_or_like_nothing() {
    let cases = [
        ("start: 0\naccept: 0\n0 x +1\n+1 y 0", "ε xy"),
        ("start: 0\naccept: +1\n0 x +1\n0 y 1", "x"),
        ("  x y\n->*0 +1 -\n+1 - 0", "ε xy"),
        ("state | x | y\np (start) | - | q\nq (end) | - | -", "y"),
        ("  x y\n->0 1 -\n+1 - -", "x"),
        ("start: p\naccept: empty, q\nδ(p,x) = empty\nδ(p,y) = q", "x y"),
        ("start: p\naccept: q\nδ(p,x) = empty\nδ(p,y) = q", "y"),
    ];
    check_words(&over("xy"), &cases);
    check(&over("xy"), true, &[("start: p\naccept: empty\nδ(p,x) = empty", "x")]);
}
