use proptest::prelude::*;

use super::*;
use crate::automata::testing::{alphabet, config, dfa, machine, words};
use crate::automata::{Machine, State};
use crate::grammar::testing::grammar;
use crate::regex::testing::extended_regex;
use crate::regex::{Node, Regex};

fn traced(object: &Object, word: &[Symbol]) -> Trace {
    let budget = &mut Budget::default();
    let found = Tracer::new(object, budget).unwrap().trace(word, budget).unwrap();
    assert_eq!(Ok(found.accepted), object.accepts(word, &mut Budget::default()));
    found
}

fn told(object: &Object, word: &str) -> String {
    traced(object, &alphabet().spell(word).unwrap()).to_string()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn an_accepting_run_is_a_path_that_spells_the_word(machine in machine(5)) {
        let object = Object::Automaton(machine.clone());
        for (found, word) in words(4).map(|word| (traced(&object, &word), word)).filter(|(found, _)| found.accepted) {
            let (mut state, mut spelt) = (found.steps[0].states[0], Vec::new());
            prop_assert!(machine.state(state).start);
            for arrow in found.steps[1..].iter().map(|step| &machine.moves()[step.moves[0]]) {
                prop_assert_eq!(std::mem::replace(&mut state, arrow.to), arrow.from);
                spelt.extend_from_slice(&arrow.label);
            }
            prop_assert!(machine.state(state).accepting && spelt == word[..]);
        }
    }

    #[test]
    fn a_failed_run_lists_just_the_states_that_each_prefix_reaches(machine in machine(4)) {
        let object = Object::Automaton(machine.clone());
        for state in machine.ids() {
            let mut probe = machine.clone();
            machine.ids().for_each(|id| probe.state_mut(id).accepting = id == state);
            for (found, word) in words(3).map(|word| (traced(&object, &word), word)).filter(|(found, _)| !found.accepted) {
                for read in 0..=word.len() {
                    let listed = found.steps.iter().any(|step| step.read == read && step.states.contains(&state));
                    prop_assert_eq!(listed, probe.accepts(&word[..read], &mut Budget::default())?);
                }
            }
        }
    }

    #[test]
    fn the_parts_of_a_match_spell_the_word(regex in extended_regex()) {
        let object = Object::Regex(regex);
        for word in words(4) {
            let found = traced(&object, &word);
            let spelt: String = found.steps.iter().map(|step| step.by.replace('ε', "")).collect();
            let whole = alphabet().write(&word);
            prop_assert!(whole.starts_with(&spelt) && (!found.accepted || whole == spelt));
        }
    }

    #[test]
    fn each_form_follows_from_the_last_by_a_rule(grammar in grammar()) {
        let rules: Vec<String> = grammar.rules().iter().map(|rule| grammar.show_rule(rule).replace("->", "→")).collect();
        let object = Object::Grammar(grammar);
        for word in words(4) {
            let (found, mut form) = (traced(&object, &word), String::from("S"));
            for step in &found.steps[1..] {
                let (left, right) = step.by.split_once(" → ").unwrap();
                prop_assert!(rules.contains(&step.by) && form.trim_start_matches(['a', 'b']).starts_with(left));
                form = form.replacen(left, &right.replace('ε', ""), 1);
                prop_assert_eq!(&form, &step.subject.replace('ε', ""));
            }
            prop_assert!(!found.accepted || form == alphabet().write(&word));
        }
    }

    #[test]
    fn a_confusion_is_a_proof_and_is_found_when_there_is_one(answer in dfa(3), key in dfa(3)) {
        let key = key.minimise(&mut Budget::default())?;
        let found = confusion(&Machine::from_dfa(&answer, &alphabet(), true), &key, &mut Budget::default())?;
        let reached: std::collections::BTreeSet<_> = words(8).map(|word| (answer.after(&word), key.after(&word))).collect();
        prop_assert_eq!(found.is_some(), reached.iter().zip(reached.iter().skip(1)).any(|(a, b)| a.0 == b.0));
        if let Some(found) = found {
            prop_assert_eq!([answer.after(&found.inside), answer.after(&found.outside)], [found.state; 2]);
            prop_assert_eq!(found.whole_words().map(|word| key.accepts(&word)), [true, false]);
        }
    }
}

#[test]
fn a_run_says_where_it_ends_or_sticks() {
    let mut machine = Machine::new(alphabet());
    let p = machine.add_state("p", State { start: true, ..State::default() });
    let q = machine.add_state("q", State { accepting: true, ..State::default() });
    machine.connect(p, &[Symbol::new(0)], q);
    let object = Object::Automaton(machine);
    assert_eq!(told(&object, "a"), "p -a-> q\nthe run ends in `q`, which accepts");
    assert_eq!(told(&object, ""), "p\nthe run ends in `p`, which does not accept");
    assert_eq!(told(&object, "ab"), "p -a-> q\nthe run gets stuck in `q`, which has no transition on `b`");
}

#[test]
fn a_match_names_the_parts_and_a_long_one_is_cut() {
    let mut regex = Regex::new(alphabet());
    let [a, b] = [0, 1].map(|at| regex.add(Node::Symbol(Symbol::new(at)), Span::new(at..at + 1)));
    let star = regex.add(Node::star(a), Span::default());
    let whole = regex.add(Node::Concat(vec![star, b]), Span::default());
    regex.set_root(whole);
    let object = Object::Regex(regex.clone());
    assert_eq!(told(&object, "aab"), "`a*` matches `aa`, then `b` matches `b`\nthe regex matches the whole word");
    assert_eq!(told(&object, "a"), "`a*` matches `a`\nthe word ends, but after `a` the regex still needs `a` or `b`");
    assert!(told(&object, "ba").ends_with("after `b` the regex allows nothing more, but `a` comes next"));
    regex.set_root(star);
    let long = traced(&Object::Regex(regex), &[Symbol::new(0); 1000]);
    assert!(long.is_cut && long.steps.len() == MOST_STEPS);
}
