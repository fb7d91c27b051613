//! `regrade run`

mod compare;

use serde::Serialize;

use super::input::InputArgs;
use super::{Exit, print, print_json, shown};
use crate::automata::{Alphabet, Word};
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::feedback::why::Tracer;
use crate::language::{Object, Undecided};
use crate::notation::read_word;

/// Run words through a regex, grammar or machine, and show what happens to each
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  regrade run answer.jff ab ba ''
  regrade run 'S -> aSb | ε' aabb
  regrade run '(a+b)*abb' aabb abab --compare")]
pub struct Args {
    /// A file, `-` for standard input, or the text itself
    input: String,
    /// The words; '' or ε is the empty word
    #[arg(required = true, value_name = "WORD")]
    words: Vec<String>,
    /// Run them on a grammar, an NFA, a DFA and the minimal DFA of the language, with steps and time
    #[arg(long)]
    compare: bool,
    /// Print the outcomes as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: InputArgs,
}

#[derive(Serialize)]
struct Run {
    word: String,
    #[serde(flatten)]
    outcome: Outcome,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Outcome {
    Accepted(bool),
    /// None where a move is missing.
    Output(Option<String>),
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let (mut object, budget) = (args.reading.read(&args.input)?.object, &mut args.reading.budget());
    if matches!(object, Object::Grammar(_)) && !object.is_acceptor() {
        return Err(Diagnostic::from(Undecided::NoAcceptor(object.form())).into());
    }
    let words = read_words(&args.words, &mut object, args.reading.has_alphabet())?;
    if args.compare {
        return compare::run(&object, &words, args.json, budget);
    }
    let runs = words.iter().map(|word| run_one(&object, word, &mut budget.renewed())).collect::<Result<Vec<_>, _>>()?;
    if args.json {
        return print_json(&runs).map(|()| Exit::Success);
    }
    // An outcome stands even where its trace is past the budget.
    let mut tracer = Tracer::new(&object, budget).ok();
    for (Run { word: text, outcome }, word) in runs.iter().zip(&words) {
        let outcome = match outcome {
            Outcome::Accepted(true) => "accepted".into(),
            Outcome::Accepted(false) => "rejected".into(),
            Outcome::Output(Some(output)) => format!("writes {}", shown(output)),
            Outcome::Output(None) => "no output".into(),
        };
        let trace = tracer.as_mut().and_then(|tracer| tracer.trace(word, &mut budget.renewed()).ok());
        let trace = trace.map(|trace| format!("\n{trace}").replace('\n', "\n  ")).unwrap_or_default();
        print(&format!("{}: {outcome}{trace}", shown(text)))?;
    }
    Ok(Exit::Success)
}

/// Without `--alphabet`, a word may have symbols that the input never uses. It is then simply rejected.
fn read_words(texts: &[String], object: &mut Object, is_declared: bool) -> Result<Vec<Word>, Error> {
    let strange = texts.iter().filter(|text| !is_declared && read_word(text, object.alphabet()).is_err());
    let mut more = Alphabet::default();
    for character in strange.flat_map(|text| text.chars()).filter(|&character| character != ' ') {
        more.intern(character.encode_utf8(&mut [0; 4]));
    }
    object.widen(&object.alphabet().union(&more));
    Ok(texts.iter().map(|text| read_word(text, object.alphabet())).collect::<Result<_, _>>()?)
}

fn run_one(object: &Object, word: &Word, budget: &mut Budget) -> Result<Run, Error> {
    let names: Vec<&str> = word.iter().map(|&symbol| object.alphabet().name(symbol)).collect();
    let outcome = match object {
        Object::Transducer(transducer) => Outcome::Output(transducer.written(&names, true)),
        acceptor => Outcome::Accepted(acceptor.accepts(word, budget)?),
    };
    Ok(Run { word: object.alphabet().write(word), outcome })
}
