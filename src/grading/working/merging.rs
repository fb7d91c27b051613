//! Minimisation: where a state's name lists the states that were merged into it, they must be equivalent.

use super::RULE;
use super::names::Names;
use crate::automata::{Dfa, Machine, StateId};
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::quoted;
use crate::grading::findings::Findings;

pub fn check(input: &Machine, answer: &Machine, findings: &mut Findings, budget: &mut Budget) -> Result<(), Exhausted> {
    Names::charge(answer, budget)?;
    let names = Names::of(input);
    let sets: Vec<_> = answer.ids().map(|id| names.set(answer.name(id))).collect();
    // Without brackets, a name such as 12 may be a mere number. It counts only if all names spell sets.
    let all_spell =
        sets.iter().all(Option::is_some) && sets.iter().flatten().map(Vec::len).sum::<usize>() <= input.state_count();
    // Determinising what is deterministic already keeps each state's id.
    let dfa = input.to_nfa(budget)?.determinise(budget)?;
    let classes = dfa.equivalence_classes(budget)?;
    for (id, set) in answer.ids().zip(sets).filter(|&(id, _)| all_spell || answer.name(id).starts_with(['{', '['])) {
        let Some((&first, rest)) = set.as_deref().and_then(<[_]>::split_first) else { continue };
        let Some(&other) = rest.iter().find(|state| classes[state.index()] != classes[first.index()]) else { continue };
        let found = starting_at(&dfa, first, budget)?.differences(&starting_at(&dfa, other, budget)?, 1, budget)?;
        let word =
            found.only_left.into_iter().chain(found.only_right).min_by_key(|word| word.len()).unwrap_or_default();
        let (first, other, word) =
            (quoted(input.name(first)), quoted(input.name(other)), quoted(&input.alphabet().show(&word)));
        findings.add(
            RULE,
            [(
                format!("{first} and {other} cannot be merged: {word} is accepted from only one of them"),
                answer.state(id).span,
            )],
        );
    }
    Ok(())
}

fn starting_at(dfa: &Dfa, start: StateId, budget: &mut Budget) -> Result<Dfa, Exhausted> {
    budget.spend(4 * dfa.state_count() * dfa.width())?;
    Ok(dfa.with_start(start))
}
