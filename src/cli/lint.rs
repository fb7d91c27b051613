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

/// Check a spec, and show the first words of each key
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
    let points: f64 = assignment.problems.iter().map(|problem| problem.points).sum();
    let mut lines =
        vec![format!("{}: {}, {points} in all", assignment.title, counted(assignment.problems.len(), "problem"))];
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
        (Key::Language(language), ..) => first_words(language, budget)?,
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
            "over {alphabet}; its DFA is past the limits, so there will be no repairs or partial credit"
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
    Ok(format!(
        "over {alphabet}, {states} in the minimal DFA\n  accepts {}\n  rejects {}",
        list(dfa)?,
        list(&dfa.complement())?
    ))
}
