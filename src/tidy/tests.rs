use proptest::prelude::*;

use super::*;
use crate::automata::testing::config;

#[test]
fn fragments_lose_their_markup() {
    for (written, means) in [
        (r"$q_{12}$", "q12"),
        (r"\(q_\text{odd}\)", "q_odd"),
        ("q₁₂", "q12"),
        ("q1_12", "q1_12"),
        (r"{\tt x}, \texttt{y},~\varepsilon", "x, y, ε"),
        (r"\Large x", "x"),
        (r"$x,\mbox{ }y$", "x, y"),
        (r"$\{p, r\}$", "{p, r}"),
        (r"$\Sigma \setminus \{x\}$", "Σ ∖ {x}"),
        (r"\mystery{x}", r"\mystery{x}"),
        ("𝑥³＋𝜖", "x^{3}+ε"),
        ("e\u{301}", "é"),
        ("\"q_1\" q_1", "\"q_1\" q1"),
        ("$", "$"),
        (r"$S^{\prime\prime}_1$", "S''1"),
        (r"\multicolumn{1}{c}{x}", "x"),
        (r"$\underbrace{x}_{\text{one}}{}^*$", "x^*"),
        ("\u{f053}\u{f0ae}\u{f065}", "Σ->ε"),
    ] {
        assert_eq!(plain(written, None), means, "{written}");
    }
}

#[test]
fn characters_of_the_alphabet_are_spared() {
    let alphabet: Alphabet = "а,ø,#,$".parse().unwrap();
    assert_eq!(Tidied::new("$аø#$∗", Some(&alphabet)).text, "$аø#$*");
}

#[test]
fn cyrillic_words_stay_whole() {
    assert_eq!(plain("ответ: ас", Some(&"ac".parse().unwrap())), "ответ: ac");
    assert_eq!(plain("аб", None), "аб");
}

#[test]
fn spans_lead_back_through_every_pass() {
    let source = "% note\n$\\mathtt{x} \\cup y_{1}∗$";
    let tidied = Tidied::new(source, None);
    let origin = |part: &str| {
        let at = tidied.text.find(part).unwrap();
        &source[tidied.origin(Span::new(at..at + part.len())).range()]
    };
    assert_eq!([origin("x"), origin("∪"), origin("y1"), origin("*")], ["x", "\\cup", "y_{1}", "∗"]);
}

#[test]
fn plain_text_is_not_copied() {
    assert!(matches!(Tidied::new("start: p\np ε q\n", None).text, Cow::Borrowed(_)));
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn every_span_leads_to_whole_characters(source in r##"(\\tt|\\to|\\verb|\\begin|\\def|[\\{}$_^a1"#₁²∗сж \n\u{301}]){0,14}"##) {
        let tidied = Tidied::new(&source, None);
        for (at, found) in tidied.text.char_indices() {
            prop_assert!(source.get(tidied.origin(Span::new(at..at + found.len_utf8())).range()).is_some());
        }
    }
}
