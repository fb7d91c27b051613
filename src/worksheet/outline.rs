//! What the page shows of an assignment before anything is answered.

use serde_json::{Value, json};

use crate::assignment::{Assignment, Question, Task};
use crate::automata::Alphabet;
use crate::language::Form;
use crate::report::pages::Markdown;

/// A problem has no `question` until the student's variant is known.
pub fn of<'a>(assignment: &'a Assignment, question: impl Fn(usize) -> Option<&'a Question>) -> Value {
    let problems = assignment.problems.iter().enumerate().map(|(at, problem)| {
        json!({ "id": problem.id, "points": problem.points, "isBonus": problem.is_bonus, "question": question(at).map(asked) })
    });
    let varied = assignment.problems.iter().find(|problem| problem.questions.len() > 1);
    let variants = varied.into_iter().flat_map(|problem| &problem.questions).map(|question| &question.variant);
    json!({
        // The build looks for this text in the module, to know which sources it was made from.
        "sources": env!("REGRADE_SOURCES"),
        "title": assignment.title,
        "variants": variants.collect::<Vec<_>>(),
        "variantFollowsId": assignment.variant_column.is_none(),
        "problems": problems.collect::<Vec<_>>(),
    })
}

pub fn asked(question: &Question) -> Value {
    let (brief, forms) = (&question.brief, &question.rules.forms);
    let html = |text: &String| Markdown::new(text, brief.has_dollar).to_string();
    let is_machine = |form: &Form| matches!(form, Form::Dfa | Form::Nfa | Form::Moore | Form::Mealy);
    let must_be_machine =
        question.has_outputs() || question.task != Task::Language || !forms.is_empty() && forms.iter().all(is_machine);
    let kind = match question.task {
        Task::Manual => "essay",
        Task::Choice(_) => "choice",
        _ if !question.task.yields_object() => "short",
        _ if must_be_machine => "machine",
        _ if forms.is_empty() || forms.iter().any(is_machine) => "any",
        _ => "text",
    };
    let choices = brief.choices.iter().flat_map(|choices| choices.texts.iter().zip(choices.listed().1));
    json!({
        "kind": kind,
        "variant": question.variant,
        "prompt": brief.prompt.as_ref().map(html),
        "given": brief.given,
        "example": example(question),
        "alphabet": question.options.alphabet.iter().flat_map(Alphabet::names).collect::<Vec<_>>(),
        "hasOutputs": question.has_outputs(),
        "choices": choices.map(|(text, lettered)| json!({ "text": text, "html": html(&lettered) })).collect::<Vec<_>>(),
        "takesSeveral": brief.choices.as_ref().is_some_and(|choices| choices.takes_several),
    })
}

/// The shape of an answer, for the empty text box.
fn example(question: &Question) -> &'static str {
    match (&question.task, question.rules.forms.first()) {
        (Task::Words { .. }, _) => "in: ab, aab\nout: ε",
        (Task::Pumping { .. }, _) => "x = a, y = b, z = ε",
        (Task::ChomskyType, _) => "type 0",
        (Task::Partitions, _) => "{p, q} {r}\n{p} {q} {r}",
        (Task::Number | Task::Manual | Task::Choice(_), _) => "",
        (_, Some(Form::RightLinear)) => "S -> aS | bA\nA -> ε",
        (_, Some(Form::LeftLinear)) => "S -> Sa | Ab\nA -> ε",
        (Task::Language, None | Some(Form::Regex)) if !question.has_outputs() => "(ab|c)*",
        (_, Some(Form::Equations | Form::SetBuilder)) => "",
        _ => "start: p\naccept: q\np a q",
    }
}
