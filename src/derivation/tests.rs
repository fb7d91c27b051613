//! Every method, from every kind of input, against the engine and the plain simulators.

use clap::ValueEnum;
use proptest::prelude::*;

use super::grammars::chomsky::is_epsilon_free;
use super::methods::METHODS;
use super::*;
use crate::automata::testing::{config, dfa, machine, words};
use crate::automata::{Machine, MinimalDfa, StateId, Symbol, Transducer};
use crate::budget::{Budget, Limits};
use crate::diagnostic::Code;
use crate::grammar::testing::{derived_words, grammar, linear_grammar as any_linear_grammar};
use crate::grammar::{Grammar, Side};
use crate::language::{Form, Object};
use crate::regex::testing::extended_regex;

fn acceptor() -> impl Strategy<Value = Object> {
    prop_oneof![
        extended_regex().prop_map(Object::Regex),
        machine(4).prop_map(Object::Automaton),
        partial_dfa().prop_map(Object::Automaton),
        any_linear_grammar().prop_map(Object::Grammar),
    ]
}

/// DFAs that may have both dead states and missing moves.
fn partial_dfa() -> impl Strategy<Value = Machine> {
    (dfa(5), any::<u16>(), any::<u16>()).prop_map(|(dfa, first, second)| {
        let whole = Machine::from_dfa(&dfa, &crate::automata::testing::alphabet(), true);
        let mut partial = machines::states_of(&whole);
        let kept = whole.moves().iter().enumerate().filter(|(at, _)| (first | second) >> at & 1 == 1);
        kept.for_each(|(_, arrow)| partial.add_move(arrow.clone()));
        partial
    })
}

fn language(object: &Object) -> MinimalDfa {
    let budget = &mut Budget::default();
    object.to_nfa(budget).unwrap().unwrap().determinise(budget).unwrap().minimise(budget).unwrap()
}

fn accepts(object: &Object, word: &[Symbol]) -> bool {
    object.accepts(word, &mut Budget::default()).unwrap()
}

fn named(target: Target, name: &str) -> &'static Method {
    target.methods().find(|method| method.name == name).unwrap()
}

fn run(method: &Method, object: &Object) -> Object {
    method.run(object, false, &mut Work::new(&mut Budget::default(), false)).unwrap()
}

fn is_reduced(grammar: &Grammar) -> bool {
    let is_chain = |right: &[_]| matches!(right, [crate::grammar::Item::Nonterminal(_)]);
    let useful = grammar.productive().into_iter().chain(grammar.reachable()).all(|holds| holds);
    (useful || grammar.rules().is_empty())
        && is_epsilon_free(grammar)
        && !grammar.rules().iter().any(|rule| is_chain(&rule.right))
}

fn has_its_form(method: &Method, result: &Object, wanted: &MinimalDfa) -> bool {
    let one_terminal = |grammar: &Grammar| {
        let terminals = |rule: &crate::grammar::Rule| rule.right.len() - rule.nonterminals().count();
        is_reduced(grammar) && grammar.rules().iter().all(|rule| rule.right.is_empty() || terminals(rule) == 1)
    };
    match (method.target, result) {
        (Target::MinDfa, Object::Automaton(dfa)) if method.name != "rows" => {
            dfa.is_deterministic() && dfa.state_count() == wanted.live_state_count()
        }
        (Target::MinDfa | Target::Dfa, _) => result.form() == Form::Dfa,
        (Target::Nfa, Object::Automaton(nfa)) => nfa.moves().iter().all(|arrow| arrow.label.len() == 1),
        (Target::Enfa, Object::Automaton(nfa)) => nfa.moves().iter().all(|arrow| arrow.label.len() <= 1),
        (Target::Regex, Object::Regex(regex)) => regex.extended_operators().next().is_none(),
        (Target::Reduced, Object::Grammar(grammar)) => is_reduced(grammar),
        (target, Object::Grammar(grammar)) => {
            let side = if target == Target::LeftLinear || method.name == "left" { Side::Left } else { Side::Right };
            grammar.is_linear(side) && (method.name != "simple" || one_terminal(grammar))
        }
        _ => false,
    }
}

fn transducer(method: &Method, object: &Object) -> Transducer {
    let Object::Transducer(transducer) = run(method, object) else { panic!("{} gave no transducer", method.name) };
    transducer
}

fn is_transducer(method: &Method) -> bool {
    matches!(method.target, Target::Moore | Target::Mealy)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn every_method_keeps_the_language_and_gives_its_form(object in acceptor(), recording: bool) {
        let wanted = language(&object);
        for method in METHODS.iter().filter(|method| !is_transducer(method)) {
            let mut budget = Budget::default();
            let mut work = Work::new(&mut budget, recording);
            let result = method.run(&object, false, &mut work).unwrap();
            prop_assert_eq!(&language(&result), &wanted, "{} {}", method.target, method.name);
            prop_assert!(has_its_form(method, &result, &wanted), "{} {}: {:?}", method.target, method.name, result);
            for block in work.into_derivation(String::new()).steps.iter().flat_map(|step| &step.blocks) {
                if let Block::Table(rows) = block {
                    prop_assert!(rows.iter().all(|row| row.len() == rows[0].len()));
                }
            }
        }
    }

    #[test]
    fn a_complete_minimal_dfa_has_every_move_and_no_state_to_spare(object in acceptor()) {
        let wanted = language(&object);
        for method in Target::MinDfa.methods() {
            let mut budget = Budget::default();
            let mut work = Work::new(&mut budget, false);
            let result = method.run(&object, true, &mut work).unwrap();
            let dfa = result.machine().unwrap();
            prop_assert_eq!(dfa.moves().len(), 2 * dfa.state_count());
            prop_assert_eq!(dfa.state_count() == wanted.state_count(), work.remarks.is_empty(), "{}", method.name);
            prop_assert_eq!(&language(&result), &wanted);
        }
    }

    #[test]
    fn reduction_keeps_the_words_of_any_context_free_grammar(given in grammar()) {
        let Object::Grammar(reduced) = run(named(Target::Reduced, "reduction"), &Object::Grammar(given.clone())) else {
            panic!("reduction gave no grammar");
        };
        prop_assert!(is_reduced(&reduced));
        prop_assert_eq!(derived_words(&reduced, 4), derived_words(&given, 4));
    }

    #[test]
    fn transducers_write_1_after_the_words_of_the_language(object in acceptor()) {
        let wanted = language(&object);
        for method in METHODS.iter().filter(|method| is_transducer(method)) {
            let machine = transducer(method, &object);
            for word in words(4).skip(usize::from(method.target == Target::Mealy)) {
                let mut beginnings = 0..=if method.name == "overlaps" { word.len() } else { 0 };
                let signal = if beginnings.any(|at| wanted.accepts(&word[at..])) { "1" } else { "0" };
                prop_assert_eq!(machine.run(&word).unwrap().pop(), Some(signal), "{} {}", method.target, method.name);
            }
        }
        prop_assert_eq!(transducer(named(Target::Moore, "minimal"), &object).machine().state_count(), wanted.state_count());
    }

    #[test]
    fn a_mealy_machine_keeps_its_outputs_through_moore_and_back(mut dfa in partial_dfa(), bits: u32) {
        dfa.ids().for_each(|id| dfa.state_mut(id).accepting = false);
        let texts = (0..dfa.moves().len()).map(|at| ["", "x", "y", "x"][bits as usize >> (2 * at) & 3].to_owned()).collect();
        let given = Transducer::new(dfa, crate::automata::Outputs::Mealy(texts)).unwrap();
        let convert = |target, from: &Transducer| transducer(named(target, "minimal"), &Object::Transducer(from.clone()));
        let (moore, least) = (convert(Target::Moore, &given), convert(Target::Mealy, &given));
        let back = convert(Target::Mealy, &moore);
        prop_assert_eq!(back.machine().state_count(), least.machine().state_count());
        for word in words(5) {
            prop_assert_eq!(back.run(&word), given.run(&word));
            prop_assert_eq!(moore.run(&word).map(|texts| texts.concat()), given.run(&word).map(|texts| texts.concat()));
        }
    }

    #[test]
    fn operations_agree_with_their_definitions(left in acceptor(), right in acceptor()) {
        let (first, second) = (language(&left), language(&right));
        for &operation in Operation::value_variants() {
            for technique in operation.techniques().iter().copied().map(Some).chain([None]) {
                let result = operation.apply(technique, &left, &right, &mut Work::new(&mut Budget::default(), true)).unwrap();
                prop_assert!(technique != Some(Technique::Direct) || result.moves().iter().all(|it| !it.label.is_empty()));
                let result = Object::Automaton(result);
                for word in words(4) {
                    let splits = || (0..=word.len()).map(|at| word.split_at(at));
                    let wanted = match operation {
                        Operation::Union => first.accepts(&word) || second.accepts(&word),
                        Operation::Intersection => first.accepts(&word) && second.accepts(&word),
                        Operation::Difference => first.accepts(&word) && !second.accepts(&word),
                        Operation::Complement => !first.accepts(&word),
                        Operation::Reversal => first.accepts(&word.iter().rev().copied().collect::<Vec<_>>()),
                        Operation::Concatenation => splits().any(|(u, v)| first.accepts(u) && second.accepts(v)),
                        // Shorter words come first, so the result is already known to be right on `v`.
                        Operation::Star => word.is_empty() || splits().skip(1).any(|(u, v)| first.accepts(u) && accepts(&result, v)),
                    };
                    prop_assert_eq!(accepts(&result, &word), wanted, "{:?} {:?}", operation, technique);
                }
            }
        }
    }

    #[test]
    fn k_equivalent_states_agree_on_the_words_up_to_k(dfa in dfa(6)) {
        let machine = Machine::from_dfa(&dfa, &crate::automata::testing::alphabet(), true);
        let reachable: Vec<StateId> = machine.ids().filter(|id| machine.reachable()[id.index()]).collect();
        let rows = k_equivalence(&machine, &mut Budget::default()).unwrap();
        for k in 0..=rows.len() {
            let verdicts = |from: StateId| -> Vec<bool> {
                words(k).map(|word| dfa.is_accepting(word.iter().fold(from, |state, &on| dfa.step(state, on)))).collect()
            };
            let classes = &rows[k.min(rows.len() - 1)];
            for (&p, &q) in reachable.iter().flat_map(|p| reachable.iter().map(move |q| (p, q))) {
                let together = classes.iter().any(|class| class.contains(&p) && class.contains(&q));
                prop_assert_eq!(together, verdicts(p) == verdicts(q));
            }
        }
    }

    #[test]
    fn a_small_budget_ends_every_method_with_a_limit(object in acceptor(), work in 0..20_000u64) {
        for method in METHODS {
            let mut budget = Budget::new(Limits { work, ..Limits::default() });
            if let Err(refusal) = method.run(&object, true, &mut Work::new(&mut budget, true)) {
                prop_assert_eq!(refusal.code, Code::Limit);
            }
        }
    }
}
