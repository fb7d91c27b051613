use std::sync::Arc;

use proptest::prelude::*;

use super::Condition;
use super::testing::clause;
use crate::automata::testing::{config, words};
use crate::budget::{Budget, Limits};
use crate::diagnostic::{Code, Diagnostic};
use crate::notation::{Options, read_condition};

fn read(clause: &str) -> Result<Arc<Condition>, Diagnostic> {
    let options = Options { alphabet: Some("01".parse().unwrap()), ..Options::default() };
    let outcome = read_condition(
        &format!("{{w | {clause}}}"),
        &options,
        &mut Budget::new(Limits { work: 4_000_000, ..Limits::default() }),
    )
    .unwrap();
    outcome.map(|reading| reading.condition.unwrap()).map_err(|mut refusal| refusal.diagnostics.remove(0))
}

/// The words of up to three symbols that the plain evaluator accepts.
fn short_words(clause: &str) -> String {
    let condition = read(clause).unwrap_or_else(|fault| panic!("{clause}: {fault}"));
    let accepted = words(3).filter(|word| condition.accepts(word, &mut Budget::default()).unwrap());
    accepted.map(|word| condition.alphabet.show(&word)).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_clause_means_what_the_manual_says() {
    for (clause, expected) in [
        (r#"count("00") = 2"#, "000"),
        (r#"count("0*") = 2 and length = 2"#, "00"),
        (r#"runs("0") = 2 or runs("Σ") = 0"#, "ε 010"),
        (r#"value(2) mod 5 = 0"#, "ε 0 00 000 101"),
        (r#"(count("0") - count("1")) mod 3 = 2"#, "1 00 011 101 110"),
        (r#"1 < length <= 2 and not starts "0""#, "10 11"),
        (r#"count("0") = count("1") + 1 and length < 4"#, "0 001 010 100"),
        (r#"every prefix (0 <= count("0") - count("1") <= 1)"#, "ε 0 01 010"),
        (r#"every run of "Σ" (length is even)"#, "ε 00 11"),
        (r#"every "0" followed by "1" and contains "0""#, "01 011 101"),
        (r#"at(2) != at(-1)"#, "001 010 101 110"),
        (r#"count("0") - length >= -1"#, "ε 0 1 00 01 10 000 001 010 100"),
        (r#"count("0") - count("01") >= 2"#, "00 000 100"),
        (r#"at(-3) = "1" and reversed (starts "01")"#, "110"),
        (
            r#"length = 1 or length = 2 and ends "1" implies starts "0" implies matches "01""#,
            "ε 1 00 01 10 11 000 001 010 011 100 101 110 111",
        ),
    ] {
        assert_eq!(short_words(clause), expected, "{clause}");
    }
}

#[test]
fn a_difference_is_refused_only_if_nothing_bounds_it() {
    let states = |clause: &str| {
        read(clause).map(|condition| condition.compile(&mut Budget::default()).unwrap().live_state_count())
    };
    assert_eq!(states(r#"count("01") = count("10")"#).unwrap(), 5);
    assert_eq!(states(r#"length - count("0") <= 1"#).unwrap(), 2);
    assert_eq!(states(r#"count("0") = count("1") and length <= 20"#).unwrap(), 121);
    for clause in [
        r#"count("0") = count("1")"#,
        r#"every prefix (count("0") - count("1") >= 0)"#,
        r#"count("0") >= count("1") and not count("0") = count("1")"#,
        r#"count("0") >= count("1") implies count("0") = count("1")"#,
    ] {
        assert!(states(clause).unwrap_err().message.contains("may not be regular"), "{clause}");
    }
}

#[test]
fn slips_get_a_place_and_a_suggestion() {
    for (clause, marked, help) in [
        (r#"contians "0""#, "contians", "did you mean `contains`?"),
        (r#"contains 01"#, "01", "quotes"),
        (r#"ends "0" AMD length = 2"#, "AMD", "did you mean `and`?"),
        (r#"length is evn"#, "evn", "did you mean `even`?"),
        (r#"contains "0(1""#, "(", "closing bracket"),
        (r#"contains "02""#, "2", "the alphabet is"),
        (r#"runs("01") = 1"#, r#""01""#, "one symbol"),
        (r#"at(0) = at(1)"#, "0", "at(1)"),
        (r#"length mod 0 = 0"#, "0", "2 or more"),
        (r#"length mod 3 = 3"#, "length mod 3 = 3", "0 to 2"),
        (r#"value(2) + length = 3"#, "value(2) + length", "by itself"),
        (r#"(length = 1"#, "}", ")"),
    ] {
        let fault = read(clause).unwrap_err();
        let excerpt = fault.excerpt.as_ref().unwrap();
        assert_eq!(&excerpt.text[excerpt.mark.clone()], marked, "{clause}: {fault}");
        assert!(fault.help.as_ref().is_some_and(|found| found.contains(help)), "{clause}: {:?}", fault.help);
    }
    for deep in ["(".repeat(5000), "not ".repeat(5000), "length = 1 implies ".repeat(5000)] {
        assert!(read(&(deep + "length = 1")).unwrap_err().message.contains("too deep"));
    }
}

#[test]
fn conditions_and_reasons_are_told_in_english() {
    for (clause, said, word, reason) in [
        (
            r#"count("0") is even and not contains "11""#,
            "have an even number of copies of `0` and do not contain `11`",
            "0110",
            "contains `11`",
        ),
        (
            r#"value(2) mod 5 = 3"#,
            "have a value in base 2 that leaves 3 when divided by 5",
            "111",
            "has the value 7 in base 2, and 7 mod 5 is 2",
        ),
        (
            r#"not (starts "0" and length >= 2) implies ends "1Σ""#,
            "end with a match of `1Σ` if they (do not start with `0` or do not have a length of at least 2)",
            "110",
            "ends with `10`",
        ),
        (
            r#"every run of "0" (length is odd)"#,
            "have only runs of `0` that have an odd length",
            "0100",
            "has the run `00`, which has length 2, an even number",
        ),
        (r#"at(1) = at(-2)"#, "have the same first and 2nd last symbol", "0", "has only 1 symbol"),
    ] {
        let condition = read(clause).unwrap();
        assert_eq!(condition.in_english(), format!("the words that {said}"));
        let word = condition.alphabet.spell(word).unwrap();
        assert_eq!(condition.reason(&word, &mut Budget::default()).unwrap(), format!("it {reason}"));
    }
}

#[test]
fn each_clause_has_its_english() {
    for (clause, said) in [
        (r#"not (starts "0" implies ends "1")"#, "start with `0` but do not end with `1`"),
        (r#"every prefix (not ends "11")"#, "have only prefixes that do not end with `11`"),
        (r#"not every prefix (length < 3)"#, "have a prefix that does not have a length of less than 3"),
        (r#"not every run of "0" (length = 1)"#, "have a run of `0` that does not have a length of exactly 1"),
        (r#"at(2) != at(-1)"#, "have different 2nd and last symbols"),
        (r#"at(11) = "0""#, "have `0` as the 11th symbol"),
        (r#"at(3) != "0""#, "have a 3rd symbol other than `0`"),
        (r#"count("0Σ") >= 2"#, "have at least 2 matches of `0Σ`"),
        (r#"length mod 2 != 1"#, "have an even length"),
        (
            r#"(length - 2*count("0") + runs("1")) mod 3 = 0"#,
            "have a total (the length minus 2 times the number of copies of `0` plus the number of runs of `1`) that \
             is divisible by 3",
        ),
    ] {
        assert_eq!(read(clause).unwrap().in_english(), format!("the words that {said}"));
    }
}

#[test]
fn a_reason_gives_only_the_facts_that_decide() {
    for (clause, word, reason) in [
        (r#"starts "0" and ends "1""#, "01", "starts with `0`, and it ends with `1`"),
        (r#"starts "1" or ends "0""#, "01", "does not start with `1`, and it does not end with `0`"),
        (r#"starts "1" or ends "0""#, "10", "starts with `1`"),
        (r#"starts "0" implies ends "0""#, "01", "starts with `0`, but it does not end with `0`"),
        (r#"matches "0*""#, "00", "matches `0*`"),
        (r#"every run of "0" (length is odd)"#, "1", "has no run of `0` at all"),
        (r#"every run of "0" (length is odd)"#, "0", "has only runs of `0` that have an odd length"),
        (r#"every "0" followed by "1""#, "1", "does not contain `0` at all"),
        (r#"every "0" followed by "1""#, "01", "has `1` directly after every `0`"),
        (r#"count("0") >= 2"#, "0", "has 1 copy of `0`, not at least 2"),
        (r#"count("0") >= 2"#, "00", "has 2 copies of `0`"),
    ] {
        let condition = read(clause).unwrap();
        let word = condition.alphabet.spell(word).unwrap();
        assert_eq!(condition.reason(&word, &mut Budget::default()).unwrap(), format!("it {reason}"));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, ..config() })]

    #[test]
    fn the_dfa_accepts_what_the_plain_evaluator_does(clause in clause()) {
        let budget = &mut Budget::default();
        let condition = match read(&clause) {
            Ok(condition) => condition,
            Err(fault) => {
                let is_unbounded = clause.contains("- ") && fault.message.contains("may not be regular");
                prop_assert!(is_unbounded || fault.code == Code::Limit, "{fault}");
                return Ok(());
            }
        };
        let dfa = condition.compile(budget).unwrap();
        for word in words(6) {
            prop_assert_eq!(dfa.accepts(&word), condition.accepts(&word, &mut budget.renewed())?, "{:?}", word);
        }
    }
}
