//! Every writer against its reader.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use super::{Format, equations, text, write};
use crate::automata::testing::{config, dfa, machine, words};
use crate::automata::{Alphabet, Machine, Outputs, Symbol, Transducer};
use crate::budget::Budget;
use crate::grammar::testing::{grammar, linear_grammar};
use crate::grammar::{Grammar, Side};
use crate::language::{Form, Object};
use crate::notation::{Options, read_text};
use crate::regex::testing::extended_regex;

const FORMATS: [Format; 6] = [Format::Text, Format::Table, Format::Json, Format::Jflap, Format::Dot, Format::Tikz];

const NAMES: [&str; 34] = [
    "q0",
    "q_0",
    "q₀",
    "q1",
    "0",
    "1",
    "a",
    "S",
    "S1",
    "S'",
    "e",
    "ε",
    "{q0,q1}",
    "{q1,q0}",
    "{q0}",
    "[q0,q1]",
    "[q1,q0]",
    "∅",
    "-",
    "",
    "two words",
    "start",
    "accept:",
    "#",
    "*p",
    "->",
    "a,b",
    "\"",
    "<&>",
    "\\x",
    "p/q",
    "p=q",
    "é",
    "50%",
];

const SYMBOLS: [&str; 27] = [
    "a", "b", "e", "E", "U", "S", "0", "1", "u0", "u1", "#", "+", "*", "(", ",", "-", ">", "|", "ε", "é", "\\", "{",
    "=", ":", ".", "_", "$",
];

fn alphabet() -> impl Strategy<Value = Alphabet> {
    let names = prop_oneof![subsequence(&SYMBOLS[..8], 2), subsequence(&SYMBOLS[..], 2)];
    names.prop_map(|names| Alphabet::new(names).unwrap())
}

fn names() -> impl Strategy<Value = Vec<&'static str>> {
    prop_oneof![Just(vec!["q0", "q1", "q2", "q3"]), vec(select(&NAMES[..]), 4)]
}

fn dressed_machine(plain: &Machine, names: &[&str], alphabet: Alphabet) -> Machine {
    let mut machine = Machine::new(alphabet);
    plain.ids().for_each(|id| _ = machine.add_state(names[id.index()], plain.state(id).clone()));
    plain.moves().iter().for_each(|arrow| machine.add_move(arrow.clone()));
    machine
}

fn dressed_grammar(plain: &Grammar, names: &[&str], alphabet: Alphabet) -> Grammar {
    let mut grammar = Grammar::new(alphabet);
    plain.nonterminals().for_each(|name| _ = grammar.add_nonterminal(names[name.index()]));
    plain.rules().iter().for_each(|rule| grammar.add_rule(rule.clone()));
    grammar
}

/// Reads what was written, with no alphabet to help.
fn read_back(written: &str) -> Result<Object, TestCaseError> {
    match read_text(written, &Options::default(), &mut Budget::default()) {
        Ok(reading) => Ok(reading.object),
        Err(refusal) => Err(TestCaseError::fail(format!("{}:\n{written}", refusal.diagnostics[0].message))),
    }
}

/// What an object makes of a word of the given alphabet: its outputs, or whether it accepts.
fn behaviour(object: &Object, word: &[Symbol], alphabet: &Alphabet) -> Option<String> {
    let word = object.alphabet().translate(word, alphabet)?;
    match object {
        Object::Transducer(transducer) => transducer.run(&word).map(|texts| texts.join("\n")),
        _ => object.accepts(&word, &mut Budget::default()).unwrap().then(String::new),
    }
}

fn check_text(object: &Object, written: &str) -> Result<(), TestCaseError> {
    let read = read_back(written)?;
    for word in words(4) {
        let [found, wanted] = [&read, object].map(|it| behaviour(it, &word, object.alphabet()));
        prop_assert_eq!(found, wanted, "on {}:\n{}", object.alphabet().show(&word), written);
    }
    prop_assert!(read.alphabet().names().all(|name| object.alphabet().get(name).is_some()), "strays in:\n{}", written);
    match (object, &read) {
        (Object::Grammar(given), Object::Grammar(read)) => {
            prop_assert!([Side::Left, Side::Right].iter().all(|&side| read.is_linear(side) || !given.is_linear(side)));
        }
        _ => prop_assert_eq!(read.form(), object.form(), "{}", written),
    }
    if let (Some(given), Some(read), true) = (object.machine(), read.machine(), object.form() != Form::Nfa) {
        prop_assert_eq!(read.state_count(), given.state_count(), "{}", written);
    }
    Ok(())
}

fn check(object: &Object) -> Result<(), TestCaseError> {
    check_text(object, &text(object))?;
    FORMATS[1..].iter().try_for_each(|&format| write(object, format).map_or(Ok(()), |it| check_text(object, &it)))
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn automata_read_back(plain in machine(4), names in names(), alphabet in alphabet()) {
        check(&Object::Automaton(dressed_machine(&plain, &names, alphabet)))?;
    }

    #[test]
    fn transducers_read_back(
        dfa in dfa(4),
        names in names(),
        alphabet in alphabet(),
        texts in vec(select(&["0", "1", "0", "1", "xy", "", "a b", "e"][..]).prop_map(String::from), 8),
    ) {
        let mut machine = dressed_machine(&Machine::from_dfa(&dfa, &alphabet, true), &names, alphabet);
        machine.ids().for_each(|id| machine.state_mut(id).accepting = false);
        let (states, moves) = (machine.state_count(), machine.moves().len());
        for outputs in [Outputs::Moore(texts[..states].to_vec()), Outputs::Mealy(texts[..moves].to_vec())] {
            check(&Object::Transducer(Transducer::new(machine.clone(), outputs).unwrap()))?;
        }
    }

    #[test]
    fn grammars_read_back(plain in prop_oneof![grammar(), linear_grammar()], names in names(), alphabet in alphabet()) {
        check(&Object::Grammar(dressed_grammar(&plain, &names, alphabet)))?;
    }

    #[test]
    fn equations_read_back(plain in linear_grammar(), names in names(), alphabet in alphabet()) {
        let grammar = dressed_grammar(&plain, &names, alphabet);
        check_text(&Object::Grammar(grammar.clone()), &equations(&grammar))?;
    }

    #[test]
    fn regexes_read_back(mut regex in extended_regex(), alphabet in alphabet()) {
        regex.relabel(alphabet, &[Symbol::new(0), Symbol::new(1)]);
        check(&Object::Regex(regex))?;
    }
}

#[test]
fn a_plain_automaton_fits_every_format() {
    let object = read_back("start: p\naccept: q\np a q\nq ε p").unwrap();
    assert!(FORMATS.iter().all(|&format| write(&object, format).is_ok()));
    assert_eq!(
        write(&object, Format::Json).unwrap().trim(),
        r#"{"alphabet": ["a"], "states": ["p", "q"], "start": ["p"], "accept": ["q"], "edges": [["p", "a", "q"], ["q", "", "p"]]}"#
    );
}

#[test]
fn pictures_hold_symbols_that_look_like_signs() {
    for symbol in ["!", "\\", "$", "ε", "u0", "#", ",", "_", "%", "{", "+"] {
        let json = serde_json::json!({"alphabet": ["a", symbol], "start": "p", "accept": "q",
                                      "edges": [["p", symbol, "q"], ["q", "a", "p"], ["p", "", "p"]]});
        let object = read_back(&json.to_string()).unwrap();
        for format in [Format::Dot, Format::Tikz] {
            check_text(&object, &write(&object, format).unwrap_or_else(|_| panic!("{symbol} {format:?}"))).unwrap();
        }
    }
}

#[test]
fn a_numbered_name_stays_apart_from_its_look_alike() {
    let plain = read_back("start: p\naccept: s\np a q\nq a r\nr b s").unwrap();
    let names = ["q", "q", "q2", "q_2"];
    check(&Object::Automaton(dressed_machine(plain.machine().unwrap(), &names, plain.alphabet().clone()))).unwrap();
}

#[test]
fn the_spaces_in_a_regex_are_not_taken_for_symbols_or_for_those_of_a_move() {
    for source in ["alphabet: q 0 1\nq0∖q1", "alphabet: a \" \"\na *∖a", "alphabet: u0 \" \"\nu0 u0u0"] {
        check(&read_back(source).unwrap()).unwrap();
    }
}

#[test]
fn a_text_that_would_be_misread_is_not_given_out() {
    let object = read_back(r#"{"start": "p", "accept": "p", "edges": [["p", "\n", "p"]]}"#).unwrap();
    assert!(write(&object, Format::Text).unwrap_err().message.contains("read as an operator"));
    assert!(write(&object, Format::Json).is_ok());
}

#[test]
fn a_word_on_an_arrow_is_not_taken_for_a_remark() {
    let object =
        read_back(r#"{"start": "p", "accept": "r", "edges": [["q", "turn", "r"], ["p", "turn", "q"]]}"#).unwrap();
    assert_eq!(read_back(&text(&object)).unwrap().machine().unwrap().moves().len(), 2);
}
