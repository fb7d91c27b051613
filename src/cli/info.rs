//! `regrade info`

use std::borrow::Cow;

use serde::Serialize;

use super::input::InputArgs;
use super::{Exit, print, print_json, shown_list};
use crate::automata::{Alphabet, MinimalDfa};
use crate::budget::Budget;
use crate::derivation::chomsky_type;
use crate::diagnostic::{Diagnostic, shortened};
use crate::error::Error;
use crate::language::{Form, Language, Object, Undecided};
use crate::notation::Reading;

/// Describe an input and its language
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  regrade info '(a+b)*abb'
  regrade info answer.jff --json")]
pub struct Args {
    /// A file, `-` for standard input, or the text itself
    input: String,
    /// Print the facts as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: InputArgs,
}

/// Words are counted up to this length.
const LONGEST_COUNTED: usize = 10;

/// Each fact that does not apply, or that is too costly to find, is None.
#[derive(Serialize)]
struct Info {
    form: Form,
    format: &'static str,
    alphabet: Vec<String>,
    states: Option<usize>,
    chomsky_type: Option<u8>,
    #[serde(flatten)]
    regular: Regular,
}

#[derive(Default, Serialize)]
struct Regular {
    min_states: Option<usize>,
    empty: Option<bool>,
    finite: Option<bool>,
    everything: Option<bool>,
    pumping_length: Option<usize>,
    /// Counts are texts, since they outgrow JSON's numbers.
    size: Option<String>,
    word_counts: Option<Vec<String>>,
    first_words: Option<Vec<String>>,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let info = examine(&args.reading.read(&args.input)?, &mut args.reading.budget())?;
    if args.json { print_json(&info) } else { print(&describe(&info)) }.map(|()| Exit::Success)
}

fn examine(reading: &Reading, budget: &mut Budget) -> Result<Info, Diagnostic> {
    let object = &reading.object;
    let regular = Language::new(Cow::Borrowed(object), budget).and_then(|mut language| {
        let dfa = language.minimise(budget)?;
        Ok(Regular::of(dfa, object.alphabet(), budget))
    });
    let regular = match regular {
        Err(Undecided::SelfEmbedding | Undecided::NoAcceptor(_)) => Regular::default(),
        other => other?,
    };
    Ok(Info {
        form: reading.form(),
        format: reading.syntax.name(),
        alphabet: object.alphabet().names().map(String::from).collect(),
        states: object.machine().map(|machine| machine.state_count()),
        chomsky_type: match object {
            Object::Grammar(grammar) => Some(chomsky_type(grammar)),
            Object::Regex(_) | Object::Automaton(_) => Some(3),
            Object::Transducer(_) => None,
        },
        regular,
    })
}

impl Regular {
    fn of(dfa: &MinimalDfa, alphabet: &Alphabet, budget: &mut Budget) -> Self {
        let size = budget.attempt(2, |budget| dfa.size(budget)).ok();
        let counts = budget.attempt(2, |budget| dfa.word_counts(LONGEST_COUNTED, budget)).ok();
        let first_words = budget.attempt(1024, |budget| dfa.first_words(5, budget)).ok();
        let states = dfa.live_state_count();
        Self {
            min_states: Some(states),
            empty: Some(dfa.is_empty()),
            finite: size.as_ref().map(Option::is_some),
            everything: Some(dfa.is_everything()),
            // An accepted word as long as that visits some live state twice.
            pumping_length: Some(states),
            size: size.flatten().map(|size| size.to_string()),
            word_counts: counts.map(|counts| counts.iter().map(ToString::to_string).collect()),
            first_words: first_words.map(|words| words.iter().map(|word| alphabet.write(word)).collect()),
        }
    }
}

fn describe(info: &Info) -> String {
    let (regular, text) = (&info.regular, |number: usize| number.to_string());
    let size = match (regular.empty, regular.everything, &regular.size) {
        (Some(true), ..) => Some("empty".into()),
        (_, Some(true), _) => Some("every word".into()),
        (.., Some(size)) => Some(format!("finite, of size {size}")),
        _ => regular.finite.map(|_| "infinite".into()),
    };
    let is_unknown = regular.min_states.is_none() && info.form == Form::Grammar;
    let facts = [
        ("form", Some(info.form.to_string())),
        ("read as", Some(info.format.into())),
        ("alphabet", Some(format!("{{{}}}", info.alphabet.join(", ")))),
        ("states as drawn", info.states.map(text)),
        ("Chomsky type", info.chomsky_type.map(|number| number.to_string())),
        ("language", size.or(is_unknown.then(|| "perhaps not regular".into()))),
        ("minimal DFA states", regular.min_states.map(text)),
        ("pumping length", regular.pumping_length.map(text)),
        ("words by length", regular.word_counts.as_ref().map(|counts| format!("{}, …", counts.join(", ")))),
        ("first words", regular.first_words.as_deref().filter(|words| !words.is_empty()).map(shown_list)),
    ];
    facts.into_iter().filter_map(|(name, fact)| Some(format!("{name:<20}{}\n", shortened(&fact?, 200)))).collect()
}
