//! Random conditions over `{0, 1}`, for property tests.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// The text of a condition, without its braces.
pub fn clause() -> impl Strategy<Value = String> {
    let pattern = || select(&["0", "1", "01", "00", "010", "0*", "1Σ", "0+11", "(01)*1", "ε", "∅"][..]);
    let symbols = || select(&["0", "1", "Σ"][..]);
    let measure = prop_oneof![
        Just("length".to_owned()),
        pattern().prop_map(|pattern| format!("count(\"{pattern}\")")),
        symbols().prop_map(|symbols| format!("runs(\"{symbols}\")")),
    ];
    let sum = vec((select(&["+", "+", "-", "+ 2*", "- 3*"][..]), measure), 1..3)
        .prop_map(|parts| parts.iter().map(|(sign, measure)| format!("{sign} {measure} ")).collect::<String>());
    let term = prop_oneof![4 => sum, 1 => (2..4).prop_map(|base| format!("value({base})"))];
    let comparison = || select(&["=", "!=", "<", "<=", ">", ">="][..]);
    let test = prop_oneof![
        (comparison(), -2..5).prop_map(|(sign, bound)| format!("# {sign} {bound}")),
        (-2..2, 0..4).prop_map(|(low, high)| format!("{low} <= # < {high}")),
        (2..5, comparison(), 0..2).prop_map(|(modulus, sign, bound)| format!("# mod {modulus} {sign} {bound}")),
        Just("# is odd".to_owned()),
    ];
    let position = || select(&[1, 2, 3, -1, -2][..]);
    let leaf = prop_oneof![
        3 => (select(&["matches", "starts", "ends", "contains"][..]), pattern()).prop_map(|(verb, pattern)| format!("{verb} \"{pattern}\"")),
        5 => (test, term).prop_map(|(test, term)| test.replace('#', &term)),
        1 => (pattern(), pattern()).prop_map(|(first, second)| format!("every \"{first}\" followed by \"{second}\"")),
        1 => (position(), select(&["=", "!="][..]), position()).prop_map(|(at, sign, other)| format!("at({at}) {sign} at({other})")),
        1 => (position(), select(&["=", "!="][..]), symbols()).prop_map(|(at, sign, other)| format!("at({at}) {sign} \"{other}\"")),
    ];
    leaf.prop_recursive(3, 6, 2, |inner| {
        let heads = ["not", "every prefix", "every run of \"0\"", "every run of \"Σ\"", "reversed"];
        prop_oneof![
            (inner.clone(), select(&["and", "or", "implies"][..]), inner.clone())
                .prop_map(|(left, link, right)| format!("({left}) {link} ({right})")),
            (select(heads.to_vec()), inner).prop_map(|(head, inner)| format!("{head} ({inner})")),
        ]
    })
}
