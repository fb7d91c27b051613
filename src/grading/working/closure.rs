//! ε-removal. Courses take the closure before a move, after it, or both, so the answer is held
//! against the way that it is nearest to.

use super::RULE;
use super::names::{Names, show};
use crate::automata::{Machine, StateId, Walker};
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::{Span, quoted};
use crate::grading::findings::Findings;

/// Whether the closure is taken before a move, and whether after it.
const WAYS: [(bool, bool); 3] = [(true, true), (true, false), (false, true)];

pub fn check(nfa: &Machine, answer: &Machine, findings: &mut Findings, budget: &mut Budget) -> Result<(), Exhausted> {
    let names = Names::of(nfa);
    let originals = answer.ids().map(|id| names.state(answer.name(id)).ok_or(id)).collect::<Result<Vec<_>, _>>();
    let originals = match originals {
        Ok(originals) => originals,
        Err(new) => {
            let message = format!(
                "{} is not a state of the automaton that you started from; removing ε-transitions keeps the states",
                quoted(answer.name(new))
            );
            findings.add(RULE, [(message, answer.state(new).span)]);
            return Ok(());
        }
    };
    let (input, output) = (Walker::new(nfa), Walker::new(answer));
    let ways =
        WAYS.into_iter().map(|way| slips(&input, &output, &originals, way, budget)).collect::<Result<Vec<_>, _>>()?;
    findings.add(RULE, ways.into_iter().min_by_key(Vec::len).unwrap_or_default());

    for (id, &original) in answer.ids().zip(&originals) {
        let may_accept = input.closure(vec![original], budget)?.iter().any(|&state| nfa.state(state).accepting);
        let cause = match answer.state(id).accepting {
            true if !may_accept => "should not be accepting: no ε-transitions lead from it to an accepting state",
            false if nfa.state(original).accepting => "should stay accepting",
            _ => continue,
        };
        findings.add(RULE, [(format!("{} {cause}", quoted(answer.name(id))), answer.state(id).span)]);
    }
    Ok(())
}

fn slips(
    input: &Walker,
    output: &Walker,
    originals: &[StateId],
    (before, after): (bool, bool),
    budget: &mut Budget,
) -> Result<Vec<(String, Span)>, Exhausted> {
    let (nfa, answer, mut slips) = (input.machine(), output.machine(), Vec::new());
    for (id, name) in answer.ids().flat_map(|id| answer.alphabet().names().map(move |name| (id, name))) {
        let from = vec![originals[id.index()]];
        let from = if before { input.closure(from, budget)? } else { from };
        let expected = input.step(&from, name, budget)?;
        let expected = if after { input.closure(expected, budget)? } else { expected };
        let mut found: Vec<StateId> =
            output.step(&[id], name, budget)?.iter().map(|to| originals[to.index()]).collect();
        found.sort_unstable();
        if found != expected {
            budget.spend(400)?;
            let place = format!("from {} on {}", quoted(answer.name(id)), quoted(name));
            slips.push((
                format!("{place} you reach {}; it should be {}", show(nfa, &found), show(nfa, &expected)),
                answer.state(id).span,
            ));
        }
    }
    Ok(slips)
}
