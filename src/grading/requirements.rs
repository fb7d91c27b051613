//! What is asked of an answer besides its language. Each violation names the state or rule at fault.

use std::collections::HashMap;

use super::findings::Findings;
use crate::assignment::{Question, Requirement};
use crate::automata::{Alphabet, Machine, Move, StateId, Symbol};
use crate::budget::Budget;
use crate::diagnostic::{Span, quoted};
use crate::grammar::{Grammar, Item, Rule, Side};
use crate::language::{Form, Object, Undecided};

/// `form` is the object's own, or that of the notation that it was written in.
pub fn check(
    question: &Question,
    object: &Object,
    form: Form,
    findings: &mut Findings,
    budget: &mut Budget,
) -> Result<(), Undecided> {
    let rules = &question.rules;
    if !rules.forms.is_empty() && !rules.forms.iter().any(|&wanted| fits(object, form, wanted)) {
        wrong_form(&rules.forms, object, form, findings);
    }
    match object {
        Object::Regex(regex) if !rules.extended => {
            let message = "intersection, difference, complement and reversal are not allowed in this regex";
            findings.add("extended", regex.extended_operators().take(1).map(|span| (message.into(), span)));
        }
        Object::Grammar(grammar) => {
            rules.require.iter().for_each(|&requirement| of_grammar(requirement, grammar, findings))
        }
        _ => {}
    }
    let Some(machine) = object.machine() else { return Ok(()) };
    if let Some(most) = rules.max_states.filter(|&most| machine.state_count() > most) {
        let message = format!("there are {} states, and the most allowed is {most}", machine.state_count());
        findings.add_one("max_states", message);
    }
    for requirement in &rules.require {
        match requirement {
            Requirement::Complete => {
                findings.add(
                    "complete",
                    missing_moves(machine, question.options.alphabet.as_ref().unwrap_or(machine.alphabet())),
                );
            }
            Requirement::Minimal => minimal(object, machine, findings, budget)?,
            Requirement::EpsilonFree => {
                let empty = machine.moves().iter().filter(|arrow| arrow.label.is_empty());
                findings.add("epsilon-free", empty.map(|arrow| choice(machine, arrow)));
            }
            Requirement::SingleStart => findings.add("single-start", further_starts(machine)),
            Requirement::Reachable => findings.add("reachable", unreachable(machine)),
            Requirement::Reduced | Requirement::ChainFree => {}
        }
    }
    Ok(())
}

fn fits(object: &Object, form: Form, wanted: Form) -> bool {
    match (form, wanted, object) {
        (Form::Dfa, Form::Nfa, _) => true,
        (Form::RightLinear, Form::LeftLinear, Object::Grammar(grammar)) => grammar.is_linear(Side::Left),
        _ => form == wanted,
    }
}

fn wrong_form(allowed: &[Form], object: &Object, form: Form, findings: &mut Findings) {
    let wanted = allowed.iter().map(Form::to_string).collect::<Vec<_>>().join(" or ");
    let found = if form == Form::Grammar { "a grammar that is not linear".into() } else { form.to_string() };
    findings.add_one("form", format!("this is {found}, and the problem asks for {wanted}"));
    match object {
        Object::Automaton(machine) if allowed.contains(&Form::Dfa) => findings.add("form", choices(machine)),
        Object::Grammar(grammar) if form != Form::Equations => {
            for (linear, side, end) in
                [(Form::RightLinear, Side::Right, "right"), (Form::LeftLinear, Side::Left, "left")]
            {
                let misfit = grammar.rules().iter().find(|rule| allowed.contains(&linear) && !rule.is_linear(side));
                let cause = format!("has a nonterminal that is not at its {end} end");
                findings.add("form", misfit.map(|rule| about_rule(grammar, rule, &cause)));
            }
        }
        _ => {}
    }
}

fn about_state(machine: &Machine, state: StateId, cause: &str) -> (String, Span) {
    (format!("{} {cause}", quoted(machine.name(state))), machine.state(state).span)
}

fn about_rule(grammar: &Grammar, rule: &Rule, cause: &str) -> (String, Span) {
    (format!("{} {cause}", quoted(&grammar.show_rule(rule))), rule.span)
}

/// All that makes a machine no DFA.
fn choices(machine: &Machine) -> impl Iterator<Item = (String, Span)> {
    further_starts(machine).chain(machine.nondeterministic_moves().map(|arrow| choice(machine, arrow)))
}

fn choice(machine: &Machine, arrow: &Move) -> (String, Span) {
    let label = quoted(&machine.alphabet().write(&arrow.label));
    let cause = match arrow.label.len() {
        0 => format!("has an ε-transition to {}", quoted(machine.name(arrow.to))),
        1 => format!("has two transitions on {label}"),
        _ => format!("has a transition on the word {label}, not on one symbol"),
    };
    (about_state(machine, arrow.from, &cause).0, arrow.span)
}

fn further_starts(machine: &Machine) -> impl Iterator<Item = (String, Span)> {
    let mut starts = machine.starts();
    let first = starts.next().map(|first| quoted(machine.name(first))).unwrap_or_default();
    starts.map(move |state| about_state(machine, state, &format!("is a start state, and so is {first}")))
}

fn unreachable(machine: &Machine) -> impl Iterator<Item = (String, Span)> {
    let reached = machine.reachable();
    machine
        .ids()
        .filter(move |state| !reached[state.index()])
        .map(|state| about_state(machine, state, "cannot be reached from the start"))
}

fn missing_moves(machine: &Machine, alphabet: &Alphabet) -> impl Iterator<Item = (String, Span)> {
    let read: rustc_hash::FxHashSet<(StateId, &[Symbol])> =
        machine.moves().iter().map(|arrow| (arrow.from, &arrow.label[..])).collect();
    machine.ids().filter_map(move |state| {
        let has_move = |name| machine.alphabet().get(name).is_some_and(|symbol| read.contains(&(state, &[symbol][..])));
        let lacking = alphabet.names().find(|name| !has_move(name))?;
        Some(about_state(machine, state, &format!("has no transition on {}", quoted(lacking))))
    })
}

fn minimal(object: &Object, machine: &Machine, findings: &mut Findings, budget: &mut Budget) -> Result<(), Undecided> {
    if !machine.is_deterministic() {
        findings.add("minimal", choices(machine).map(|(cause, span)| (format!("this is not a DFA: {cause}"), span)));
        return Ok(());
    }
    findings.add("minimal", unreachable(machine));
    let (classes, reached) = (state_classes(object, machine, budget)?, machine.reachable());
    let mut first_of = HashMap::new();
    let twins = machine.ids().filter(|state| reached[state.index()]).filter_map(|state| {
        let own_output = if let Object::Transducer(transducer) = object { transducer.output_in(state) } else { None };
        let first = *first_of.entry((classes[state.index()], own_output)).or_insert(state);
        let cause = || format!("and {} can be merged", quoted(machine.name(state)));
        (first != state).then(|| (about_state(machine, first, &cause()).0, machine.state(state).span))
    });
    findings.add("minimal", twins);
    Ok(())
}

/// A number for each state of a deterministic machine, shared by those with the same future.
pub fn state_classes(object: &Object, machine: &Machine, budget: &mut Budget) -> Result<Vec<u32>, Undecided> {
    let runs = if let Object::Transducer(transducer) = object { Some(transducer.acceptor(budget)?) } else { None };
    // Determinising what is deterministic already keeps each state's id.
    Ok(runs.as_ref().unwrap_or(machine).to_nfa(budget)?.determinise(budget)?.equivalence_classes(budget)?)
}

fn of_grammar(requirement: Requirement, grammar: &Grammar, findings: &mut Findings) {
    let rules = || grammar.rules().iter();
    match requirement {
        Requirement::EpsilonFree => {
            let start_recurs = rules().any(|rule| rule.nonterminals().any(|name| name == grammar.start()));
            let empty = rules().filter(|rule| rule.right.is_empty() && (rule.left != grammar.start() || start_recurs));
            let cause =
                "is an ε-rule; only the start symbol may have one, and only if it is not on the right side of any rule";
            findings.add("epsilon-free", empty.map(|rule| about_rule(grammar, rule, cause)));
        }
        Requirement::ChainFree => {
            let chains = rules().filter(|rule| matches!(rule.right[..], [Item::Nonterminal(_)]));
            findings.add("chain-free", chains.map(|rule| about_rule(grammar, rule, "is a unit rule (a chain rule)")));
        }
        Requirement::Reduced => {
            for (is_fine, cause) in [
                (grammar.productive(), "derives no word"),
                (grammar.reachable(), "cannot be reached from the start symbol"),
            ] {
                findings.add(
                    "reduced",
                    grammar.nonterminals().filter(|name| !is_fine[name.index()]).map(|name| {
                        let mention = rules()
                            .find(|rule| rule.left == name)
                            .or_else(|| rules().find(|rule| rule.nonterminals().any(|used| used == name)));
                        (
                            format!("{} {cause}", quoted(grammar.name(name))),
                            mention.map(|rule| rule.span).unwrap_or_default(),
                        )
                    }),
                );
            }
        }
        Requirement::Complete | Requirement::Minimal | Requirement::SingleStart | Requirement::Reachable => {}
    }
}
