//! `regrade lint`

use std::path::PathBuf;

use super::input::LimitArgs;
use super::{Exit, class, print, shown_list};
use crate::assignment::{Key, Question, Task};
use crate::automata::Dfa;
use crate::budget::{Budget, Exhausted};
use crate::derivation::chomsky_type;
use crate::diagnostic::counted;
use crate::error::Error;
use crate::language::{Language, Object};

/// Check a spec, and show the first words of each reference answer
#[derive(clap::Args, Debug)]
#[command(after_help = "Example:\n  regrade lint assignments/hw1.toml")]
pub struct Args {
    /// The assignment
    spec: PathBuf,
    #[command(flatten)]
    limits: LimitArgs,
}

const WORDS: usize = 8;

pub fn run(args: Args) -> Result<Exit, Error> {
    let assignment = class::load(&args.spec, &args.limits)?;
    let points = assignment.points(|_| true);
    let bonus: f64 = assignment.problems.iter().filter(|problem| problem.is_bonus).map(|problem| problem.points).sum();
    let bonus = if bonus > 0.0 { format!(", and {bonus} as a bonus") } else { String::new() };
    let mut lines = vec![format!(
        "{}: {}, {points} in all{bonus}",
        assignment.title,
        counted(assignment.problems.len(), "problem")
    )];
    for problem in &assignment.problems {
        if let Some(before) = problem.follows {
            lines.push(format!("{}: follows {}", problem.id, assignment.problems[before].id));
            continue;
        }
        for question in &problem.questions {
            let variant = question.variant.as_ref().map(|name| format!(", variant {name}")).unwrap_or_default();
            lines.push(format!(
                "{}{variant}: {}",
                problem.id,
                describe(question, &mut Budget::new(assignment.limits))?
            ));
        }
    }
    print(&lines.join("\n")).map(|()| Exit::Success)
}

fn describe(question: &Question, budget: &mut Budget) -> Result<String, Exhausted> {
    Ok(match (&question.key, &question.task, question.given.first().map(|given| &given.object)) {
        (Key::Language(_), ..) => {
            let keys = question.keys().filter_map(Key::language).map(|language| first_words(language, budget));
            keys.collect::<Result<Vec<_>, _>>()?.join("\n  or else ")
        }
        (Key::Short(key), Task::Choice(choices), _) => {
            format!("of {}, {}", counted(choices.texts.len(), "choice"), choices.named(key))
        }
        (Key::Short(number), ..) => format!("the number {number}"),
        (Key::None, Task::Manual, _) => "scored by a person".into(),
        (Key::Sealed(_), Task::Choice(_) | Task::Number, _) => "sealed".into(),
        (Key::Transducer(key), ..) => {
            format!("a machine with outputs and {}", counted(key.machine().state_count(), "state"))
        }
        (Key::Sealed(seal), ..) => format!("sealed, with {}", counted(seal.examples.len(), "labelled word")),
        (Key::None, Task::ChomskyType, Some(Object::Grammar(grammar))) => format!("type {}", chomsky_type(grammar)),
        (Key::None, ..) => "the partitions of the given DFA".into(),
    })
}

fn first_words(language: &Language, budget: &mut Budget) -> Result<String, Exhausted> {
    let alphabet = language.alphabet();
    let Some(dfa) = language.minimal() else {
        return Ok(format!(
            "over {alphabet}; its DFA is too large for the limits, so there will be no repairs or partial credit"
        ));
    };
    let mut list = |dfa: &Dfa| -> Result<String, Exhausted> {
        let words: Vec<String> = dfa.first_words(WORDS + 1, budget)?.iter().map(|word| alphabet.write(word)).collect();
        Ok(match words.len() {
            0 => "no word".into(),
            1..=WORDS => format!("only {}", shown_list(&words)),
            _ => format!("{}, …", shown_list(&words[..WORDS])),
        })
    };
    let states = counted(dfa.live_state_count(), "state");
    let meaning = language.condition().map(|condition| format!("\n  {}", condition.in_english())).unwrap_or_default();
    Ok(format!(
        "over {alphabet}, {states} in the minimal DFA{meaning}\n  accepts {}\n  rejects {}",
        list(dfa)?,
        list(&dfa.complement())?
    ))
}
