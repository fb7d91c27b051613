//! `regrade equiv`

use serde::Serialize;

use super::input::InputArgs;
use super::{Exit, print, print_json, shown, shown_list, warn};
use crate::budget::Budget;
use crate::error::Error;
use crate::language::{Language, Object, OutputDifference, Undecided, first_output_difference};

/// Decide whether two inputs describe the same language
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  regrade equiv '(a+b)*' '(a*b*)*'
  regrade equiv answer.jff 'S -> aS | b' --json

Exits with 0 if they are equivalent, 1 if they differ, and 3 if that cannot be decided.")]
pub struct Args {
    /// A file, `-` for standard input, or the text itself
    left: String,
    /// The input to compare it with
    right: String,
    /// How many counterexamples to list for each input
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u16).range(1..=1000))]
    counterexamples: u16,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: InputArgs,
}

#[derive(Default, Serialize)]
struct Outcome {
    verdict: &'static str,
    only_left: Vec<String>,
    only_right: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    outputs: Option<Outputs>,
}

/// Where two transducers part.
#[derive(Serialize)]
struct Outputs {
    input: String,
    left: Option<String>,
    right: Option<String>,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let readings = args.reading.read(&args.left).and_then(|left| Ok((left, args.reading.read(&args.right)?)));
    let compared = match readings {
        Ok((left, right)) => {
            match compare(&left.object, &right.object, args.counterexamples.into(), &mut args.reading.budget()) {
                Err(why @ Undecided::NoAcceptor(_)) => return Err(crate::diagnostic::Diagnostic::from(why).into()),
                compared => compared.map_err(|why| warn(&why.into(), "")),
            }
        }
        Err(failure) if failure.is_limit() => {
            super::show(&failure);
            Err(())
        }
        Err(failure) => return Err(failure),
    };
    let (verdict, exit) = match &compared {
        Ok(Outcome { only_left, only_right, outputs: None, .. }) if only_left.is_empty() && only_right.is_empty() => {
            ("equivalent", Exit::Success)
        }
        Ok(_) => ("different", Exit::Wrong),
        Err(()) => ("undecided", Exit::Undecided),
    };
    let outcome = Outcome { verdict, ..compared.unwrap_or_default() };
    if args.json { print_json(&outcome) } else { print(&describe(&outcome)) }.map(|()| exit)
}

fn compare(left: &Object, right: &Object, most: usize, budget: &mut Budget) -> Result<Outcome, Undecided> {
    if let (Object::Transducer(left), Object::Transducer(right)) = (left, right) {
        let difference = first_output_difference(left, right, budget)?;
        let outputs = difference.map(|OutputDifference { input, found, expected }| Outputs {
            input,
            left: found,
            right: expected,
        });
        return Ok(Outcome { outputs, ..Outcome::default() });
    }
    let comparison = Language::of(left, budget)?.compare(&Language::of(right, budget)?, most, budget)?;
    Ok(Outcome { only_left: comparison.only_left(), only_right: comparison.only_right(), ..Outcome::default() })
}

fn describe(outcome: &Outcome) -> String {
    let mut lines = vec![outcome.verdict.to_owned()];
    for (side, words) in [("first", &outcome.only_left), ("second", &outcome.only_right)] {
        if !words.is_empty() {
            lines.push(format!("only the {side} accepts: {}", shown_list(words)));
        }
    }
    if let Some(Outputs { input, left, right }) = &outcome.outputs {
        let does = |output: &Option<String>| {
            output.as_ref().map_or("has no transition".into(), |text| format!("writes {}", shown(text)))
        };
        lines.push(format!("on {}, the first {} and the second {}", shown(input), does(left), does(right)));
    }
    lines.join("\n")
}
