//! Checking the working of a named construction, and not only the language that comes of it.

mod closure;
mod merging;
mod names;
mod sets;

pub use names::Names;

use super::findings::Findings;
use crate::assignment::{Question, Task};
use crate::automata::Machine;
use crate::budget::Budget;
use crate::language::{Object, Undecided};
use crate::notation::Reading;

const RULE: &str = "working";

/// Adds each slip to the findings. Gives a reason for review if there is nothing to check the working against.
pub fn check(
    question: &Question,
    previous: Option<&Reading>,
    answer: &Object,
    findings: &mut Findings,
    budget: &mut Budget,
) -> Result<Option<String>, Undecided> {
    // An answer of another form has been told so already.
    let (Object::Automaton(answer), false) = (answer, question.task == Task::Language) else { return Ok(None) };
    let inputs = question.given.iter().chain(previous.filter(|_| question.given.is_empty()));
    let inputs: Vec<&Machine> =
        inputs.filter_map(|input| input.object.machine()).filter(|input| input.has_only_short_labels()).collect();
    match (&question.task, &inputs[..]) {
        (Task::Subset | Task::Product(_) | Task::Minimisation, _) if !answer.is_deterministic() => {}
        (Task::Subset, [nfa]) => sets::subsets(nfa, answer, findings, budget)?,
        (&Task::Product(operation), [left, right]) => sets::product(left, right, operation, answer, findings, budget)?,
        (Task::EpsilonRemoval, [nfa]) => closure::check(nfa, answer, findings, budget)?,
        (Task::Minimisation, [dfa]) if dfa.is_deterministic() => merging::check(dfa, answer, findings, budget)?,
        _ => {
            return Ok(Some(
                "the steps were not checked: the previous answer is not an automaton that it could start from".into(),
            ));
        }
    }
    Ok(None)
}
