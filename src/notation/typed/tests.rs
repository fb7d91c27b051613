use crate::notation::Syntax;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::testing::*;
use crate::automata::testing::config;
use crate::notation::{read_partition, read_word};

const SCRAPS: &str = "start: |accept: |alphabet: |output: |state|F = |M = (|δ(|p|q₁|S|A|x|y|0|1|ε|Σ|∅|->|→|-|*|+|^|^n| \
    | |\n|\n|\n|\t|,|;|:|=|/|(|)|{|}|[|]|<|>|\"|'|\\|_|.|#|$|&|>=| is |\\to|word|é";

#[test]
fn words_are_read_by_the_alphabet() {
    let alphabet = "u0 u1 e".parse().unwrap();
    let length = |text| read_word(text, &alphabet).map(|word| word.len()).ok();
    assert_eq!(
        ["u0u1", "u₀ e", "", "λ", "eps", "e", "u2"].map(length),
        [Some(2), Some(2), Some(0), Some(0), Some(0), Some(1), None]
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, ..config() })]

    #[test]
    fn any_text_is_read_or_refused_with_an_error(
        scraps in vec(select(SCRAPS.split('|').chain(["|"]).collect::<Vec<_>>()), 0..24),
        lead in select(&["", "start: p\naccept: q\n", "δ x y\n", "\tx\ty\n", "S -> ", "A = "][..]),
        alphabet in select(&["", "xy", "0,1,-,+,>"][..]),
    ) {
        let text = lead.to_owned() + &scraps.concat();
        match attempt(&text, &over(alphabet)) {
            Ok(found) => prop_assert!(found.diagnostics.iter().all(|remark| !remark.code.is_error())),
            Err(refusal) => prop_assert!(refusal.diagnostics[0].code.is_error()),
        }
        let spans = read_partition(&text, &|name| name == "p").into_iter().flatten().flatten().flatten();
        prop_assert!(spans.into_iter().all(|(_, span)| text.get(span.range()).is_some()));
    }
}

#[test]
fn a_regex_may_spell_a_heading() {
    for text in ["acc", "acc*", "acc* + b", "alphabet: a c\nacc"] {
        let reading = crate::notation::read_text(text, &Default::default(), &mut Default::default());
        assert_eq!(reading.unwrap().syntax, Syntax::Regex);
    }
}

#[test]
fn a_grammar_needs_a_nonterminal() {
    assert!(crate::notation::read_text("< not » non =>\"", &Default::default(), &mut Default::default()).is_err());
}
