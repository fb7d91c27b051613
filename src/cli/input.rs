//! The arguments that name an input and say how to read it.

use std::path::Path;

use super::warn;
use crate::automata::Alphabet;
use crate::budget::{Budget, Limits};
use crate::candidates;
use crate::error::Error;
use crate::notation::{self, Labels, Notation, Options, Reading};

#[derive(clap::Args, Debug)]
#[command(next_help_heading = "Limits")]
pub struct LimitArgs {
    /// Bytes in one file [default: 16777216]
    #[arg(long, value_name = "BYTES")]
    size_limit: Option<u64>,
    /// Depth of brackets [default: 2000]
    #[arg(long, value_name = "DEPTH")]
    nesting_limit: Option<u64>,
    /// States in one automaton [default: 2000000]
    #[arg(long, value_name = "STATES")]
    state_limit: Option<u64>,
    /// Steps of work on one answer [default: 600000000]
    #[arg(long, value_name = "STEPS")]
    work_limit: Option<u64>,
    /// Pages in one PDF [default: 200]
    #[arg(long, value_name = "PAGES")]
    pdf_page_limit: Option<u64>,
    /// Bytes in one PDF once it is unpacked [default: 134217728]
    #[arg(long, value_name = "BYTES")]
    pdf_inflated_limit: Option<u64>,
    /// Paths, letters and pictures in one PDF [default: 600000]
    #[arg(long, value_name = "PATHS")]
    pdf_path_limit: Option<u64>,
    /// Seconds for opening one PDF [default: 20]
    #[arg(long, value_name = "SECONDS")]
    pdf_time_limit: Option<u64>,
}

impl LimitArgs {
    /// The flags that were given, over the limits that hold otherwise.
    pub fn over(&self, limits: Limits) -> Limits {
        Limits {
            size: self.size_limit.unwrap_or(limits.size),
            nesting: self.nesting_limit.unwrap_or(limits.nesting),
            states: self.state_limit.unwrap_or(limits.states),
            work: self.work_limit.unwrap_or(limits.work),
            pdf_pages: self.pdf_page_limit.unwrap_or(limits.pdf_pages),
            pdf_inflated: self.pdf_inflated_limit.unwrap_or(limits.pdf_inflated),
            pdf_paths: self.pdf_path_limit.unwrap_or(limits.pdf_paths),
            pdf_seconds: self.pdf_time_limit.unwrap_or(limits.pdf_seconds),
        }
    }
}

#[derive(clap::Args, Debug)]
#[command(next_help_heading = "Reading")]
pub struct InputArgs {
    /// The symbols, as `ab` or `u0,u1` [default: those that the input uses]
    #[arg(long, value_name = "SYMBOLS")]
    alphabet: Option<Alphabet>,
    /// What `+` and `.` mean in a regex
    #[arg(long, value_enum, default_value_t, value_name = "NAME")]
    notation: Notation,
    /// How labels such as `0,1` in JFLAP files are read
    #[arg(long, value_enum, default_value_t, value_name = "HOW")]
    labels: Labels,
    #[command(flatten)]
    limits: LimitArgs,
}

impl InputArgs {
    pub fn budget(&self) -> Budget {
        Budget::new(self.limits.over(Limits::default()))
    }

    pub fn options(&self) -> Options {
        Options { alphabet: self.alphabet.clone(), notation: self.notation, labels: self.labels, ..Options::default() }
    }

    pub fn has_alphabet(&self) -> bool {
        self.alphabet.is_some()
    }

    /// Reads a file, standard input (`-`) or the argument itself, and prints any doubts.
    pub fn read(&self, input: &str) -> Result<Reading, Error> {
        let options = self.options();
        let (budget, path) = (&mut self.budget(), Path::new(input));
        let (name, bytes) = match input {
            "-" => ("standard input", budget.limits().read(std::io::stdin().lock())),
            _ if path.is_file() || self.looks_like_a_path(input) => (input, budget.limits().read_file(path)),
            _ => ("", Ok(input.into())),
        };
        let bytes = bytes.map_err(|cause| Error::io("read", Path::new(name), &cause))?;
        let reading = candidates::read_sole(&bytes, &options, budget)
            .map_err(|refusal| Error::in_file(name, refusal.diagnostics))?;
        reading.diagnostics.iter().for_each(|remark| warn(remark, name));
        Ok(reading)
    }

    /// A mistyped file name must not be taken for a regex, though `a.b` and `ab.ba` are regexes.
    fn looks_like_a_path(&self, input: &str) -> bool {
        let is_symbol = |character| self.alphabet.as_ref().is_some_and(|alphabet| alphabet.uses(character));
        let is_typed = input.contains(['\n', '*', '+', '|', '{', '[', '$', '=', '>', '→', '^', '&', '∪', '∩']);
        let has_folder =
            input.contains('/') && !is_symbol('/') || input.starts_with(".\\") || input.get(1..3) == Some(":\\");
        let has_extension = input.rsplit_once('.').is_some_and(|(stem, extension)| {
            let is_foreign = |character: char| match self.alphabet {
                Some(_) => !is_symbol(character),
                None => character.is_alphabetic() && !stem.contains(character) && !"abc".contains(character),
            };
            (2..=8).contains(&extension.len())
                && extension.chars().all(char::is_alphanumeric)
                && extension.contains(is_foreign)
                || self.alphabet.is_none() && notation::is_usual_extension(extension)
        });
        has_folder && Path::new(input).exists() || !is_typed && (has_folder || has_extension)
    }
}
