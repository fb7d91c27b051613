//! Linear grammars and automata, each from the other: a nonterminal is a state, and a rule a move.

use rustc_hash::FxHashSet;

use super::{linear_rule, reduce};
use crate::automata::{Machine, StateId, Word};
use crate::budget::{Budget, Exhausted};
use crate::derivation::machines::{PIECE_COST, add_fresh, fresh, marks, spelt_out, trimmed};
use crate::derivation::model::Work;
use crate::grammar::{Grammar, Nonterminal, Side};

/// A grammar with exactly one terminal in each rule, but for `S → ε` where the language holds ε.
pub fn simple(machine: &Machine, side: Side, work: &mut Work) -> Result<Grammar, Exhausted> {
    let machine = spelt_out(machine, work)?;
    reduce::reduce(grammar_of(&machine, side, work)?, work)
}

/// The right- or left-linear grammar of a machine, with a nonterminal for each useful state.
pub fn linear_grammar(machine: &Machine, side: Side, budget: &mut Budget) -> Result<Grammar, Exhausted> {
    grammar_of(machine, side, &mut Work::new(budget, false))
}

pub fn grammar_of(machine: &Machine, side: Side, work: &mut Work) -> Result<Grammar, Exhausted> {
    let machine = trimmed(machine, work)?;
    work.budget.spend(PIECE_COST * (machine.state_count() + machine.moves().len()))?;
    work.step("From the automaton to a grammar")?;
    let mut grammar = named_after_states(&machine, work)?;
    let name = |id: StateId| Nonterminal::new(id.index());
    let (starts, ends): (Vec<_>, Vec<_>) = (machine.starts().collect(), machine.accepting().collect());
    let (roots, leaves) = if side == Side::Right { (starts, ends) } else { (ends, starts) };
    work.say(match side {
        Side::Right => "A transition from A to B on a gives A → aB, and an accepting state A gives A → ε.",
        Side::Left => "A transition from A to B on a gives B → Aa, and a start state A gives A → ε.",
    })?;
    let mut seen = FxHashSet::default();
    for arrow in machine.moves().iter().filter(|arrow| seen.insert((arrow.from, &arrow.label, arrow.to))) {
        let (own, other) = if side == Side::Right { (arrow.from, arrow.to) } else { (arrow.to, arrow.from) };
        grammar.add_rule(linear_rule(name(own), &arrow.label, Some(name(other)), side));
    }
    leaves.into_iter().for_each(|id| grammar.add_rule(linear_rule(name(id), &[], None, side)));
    if let [only] = roots[..] {
        grammar.set_start(name(only));
    } else {
        let start = grammar.add_nonterminal(fresh("S", grammar.nonterminals().map(|name| grammar.name(name))));
        grammar.set_start(start);
        roots.into_iter().for_each(|id| grammar.add_rule(linear_rule(start, &[], Some(name(id)), side)));
        let kind = if side == Side::Right { "start" } else { "accepting" };
        work.say(format_args!("The new start symbol {} leads to each {kind} state.", grammar.name(start)))?;
    }
    work.grammar(&grammar)?;
    Ok(grammar)
}

/// States like `q1` give nonterminals like `Q1`. If some name is of another kind, all are numbered.
fn named_after_states(machine: &Machine, work: &mut Work) -> Result<Grammar, Exhausted> {
    let fits = |name: &str| {
        let mut rest = name.chars();
        rest.next().is_some_and(|c| c.is_ascii_alphabetic()) && rest.all(|c| c.is_ascii_digit() || c == '\'')
    };
    let mut taken = FxHashSet::default();
    let keep = machine.ids().map(|id| machine.name(id)).all(|name| fits(name) && taken.insert(name.to_uppercase()));
    work.say(if keep {
        "Each state is a nonterminal, written with a capital."
    } else {
        "Each state is a nonterminal:"
    })?;
    let mut grammar = Grammar::new(machine.alphabet().clone());
    for id in machine.ids() {
        if keep {
            grammar.add_nonterminal(machine.name(id).to_uppercase());
        } else {
            grammar.add_nonterminal(format!("S{}", id.index()));
            work.formula(|| format!("S{} = {}", id.index(), machine.name(id)))?;
        }
    }
    Ok(grammar)
}

/// The automaton of a grammar that is linear on the given side. Its arrows may read words.
pub fn machine_of(grammar: &Grammar, side: Side, work: &mut Work) -> Result<Machine, Exhausted> {
    work.budget.allow_states(grammar.nonterminal_count())?;
    work.budget.spend(PIECE_COST * grammar.rules().len())?;
    let (mut machine, is_right) = (Machine::new(grammar.alphabet().clone()), side == Side::Right);
    for name in grammar.nonterminals() {
        let is_start = name == grammar.start();
        machine.add_state(grammar.name(name), marks(is_start && is_right, is_start && !is_right));
    }
    let state = |name: Nonterminal| StateId::new(name.index());
    // The far end of a rule without a nonterminal. A left-linear grammar always needs it, to start from.
    let mut extra = (!is_right).then(|| add_fresh(&mut machine, "H", marks(true, false)));
    let start_is_used = grammar.rules().iter().any(|rule| rule.nonterminals().any(|name| name == grammar.start()));
    for rule in grammar.rules() {
        let word: Word = rule.right.iter().filter_map(|item| item.terminal()).collect();
        let own = state(rule.left);
        if is_right && rule.right.is_empty() {
            machine.state_mut(own).accepting = true;
            continue;
        }
        let other = rule.nonterminals().next().map(state);
        let other =
            other.unwrap_or_else(|| *extra.get_or_insert_with(|| add_fresh(&mut machine, "F", marks(false, true))));
        if is_right {
            machine.connect(own, &word, other);
        } else if rule.right.is_empty() && rule.left == grammar.start() && !start_is_used {
            machine.state_mut(other).accepting = true;
        } else {
            machine.connect(other, &word, own);
        }
    }
    work.step("From the grammar to an automaton")?;
    work.say(if is_right {
        "Each nonterminal is a state, and the start symbol is the start state. A → wB is a transition from A to B on \
         w, A → w is a transition to a new accepting state, and A → ε makes A accept."
    } else {
        "Each nonterminal is a state, and the start symbol accepts. A → Bw is a transition from B to A on w, and A → \
         w is a transition to A from a new start state."
    })?;
    work.machine(&machine)?;
    Ok(machine)
}
