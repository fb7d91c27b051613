use super::Dialect;
use crate::budget::Budget;
use crate::diagnostic::{Code, Span};
use crate::notation::{Options, Reader, read_text};

/// The words of a label, or `?` if it is unsupported.
fn words(label: &str, dialect: &Dialect, alphabet: &str) -> String {
    let (options, budget) = (Options { alphabet: alphabet.parse().ok(), ..Options::default() }, &mut Budget::default());
    let mut reader = Reader::new(&options, budget);
    match reader.label(label, dialect, Span::default()) {
        Ok(choices) => choices.iter().map(|choice| reader.universe().show(&choice.word)).collect::<Vec<_>>().join(" "),
        Err(error) if error.code == Code::Unsupported => "?".into(),
        Err(error) => panic!("{label}: {error}"),
    }
}

#[test]
fn negations_and_classes_mean_the_same_in_every_format_that_has_them() {
    let cases = [
        ("!x", "y z 5"),
        ("¬ x", "y z 5"),
        ("Not x", "y z 5"),
        ("≠x", "y z 5"),
        ("[^xy]", "z 5"),
        ("!(x,5)", "y z"),
        ("!x-y", "z 5"),
        ("x, ![x-z]", "x 5"),
        ("[x-y|0-9]", "x y 5"),
        ("\\d", "5"),
        ("!x, y", "?"),
        ("!xy", "?"),
        ("!!x", "?"),
        ("c != x", "?"),
        ("[x][y]", "?"),
    ];
    for (label, expected) in cases {
        for dialect in [&Dialect::DRAWN, &Dialect::TYPED, &Dialect::JFLAP] {
            assert_eq!(words(label, dialect, "xyz5"), expected, "{label}");
        }
    }
}

#[test]
fn a_negation_is_refused_where_it_cannot_be_read() {
    assert_eq!(words("!x", &Dialect::DRAWN, ""), "?");
    assert_eq!(["!x", "not x", "[^x]", "x-z"].map(|label| words(label, &Dialect::DATA, "xyz")), ["?"; 4]);
}

#[test]
fn a_range_wins_over_its_symbols_and_a_negation_sign_does_not() {
    for dialect in [&Dialect::DRAWN, &Dialect::JFLAP] {
        assert_eq!(["1-3", "3-1", "!1"].map(|label| words(label, dialect, "1,2,3,-,!")), ["1 2 3", "3-1", "!1"]);
    }
}

#[test]
fn a_tool_takes_fewer_spellings_for_the_empty_word() {
    let is_empty = |label, dialect| {
        let (options, budget) = (Options::default(), &mut Budget::default());
        Reader::new(&options, budget).label(label, dialect, Span::default()).unwrap()[0].word.is_empty()
    };
    let dialects = [&Dialect::JFLAP, &Dialect::DATA, &Dialect::DRAWN, &Dialect::TYPED];
    let takers = |label| dialects.into_iter().filter(|dialect| is_empty(label, dialect)).count();
    assert_eq!(["λ", "eps", "!", "_", "e"].map(takers), [4, 3, 2, 1, 0]);
}

#[test]
fn a_ring_distance_marks_an_accepting_state() {
    let picture = r"\begin{tikzpicture}[ring/.style={double distance=1mm}]
        \node[state,initial] (p) {}; \node[state,ring] (q) {}; \end{tikzpicture}";
    let found = read_text(picture, &Options::default(), &mut Budget::default()).unwrap();
    let machine = found.object.machine().unwrap();
    assert_eq!(machine.accepting().map(|id| machine.name(id)).collect::<Vec<_>>(), ["q"]);
    assert_eq!(found.diagnostics, []);
}
