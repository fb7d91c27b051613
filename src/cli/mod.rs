//! Arguments, the terminal and exit codes. One file a command.

mod autograder;
mod check;
mod class;
mod convert;
mod equiv;
mod generate;
mod grade;
mod info;
mod init;
mod input;
mod lint;
mod publish;
mod read;
mod review;
mod run;
mod variants;

use std::ffi::OsStr;
use std::io::{ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::diagnostic::Diagnostic;
use crate::disk::Replacement;
use crate::error::Error;
use crate::report::terminal;

/// Grades regexes, grammars and finite automata by proof, with counterexamples.
#[derive(Debug, Parser)]
#[command(name = "regrade", version, max_term_width = 110, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  regrade init course               start a course folder
  regrade grade                     grade every assignment in it
  regrade check hw1.toml my-work    check your own answers
  regrade equiv '(a+b)*' '(a*b*)*'  compare two answers

Exit codes: 0 success, 1 wrong or different, 2 wrong usage or unreadable input, 3 limit reached or undecided.";

#[derive(Debug, Subcommand)]
enum Command {
    Init(init::Args),
    Grade(grade::Args),
    Review(review::Args),
    Check(check::Args),
    Equiv(equiv::Args),
    Convert(convert::Args),
    Run(run::Args),
    Info(info::Args),
    /// List each regex, grammar and automaton that is found in a homework file
    Read(read::Args),
    Lint(lint::Args),
    Publish(publish::Args),
    Variants(variants::Args),
    Autograder(autograder::Args),
    #[command(flatten)]
    Generate(generate::Command),
}

/// How a command ended, if it did not fail.
#[derive(Clone, Copy, Debug)]
enum Exit {
    Success = 0,
    Wrong = 1,
    Undecided = 3,
}

/// Runs the `regrade` program on this process's arguments.
pub fn run_command_line() -> ExitCode {
    #[cfg(feature = "pdf")]
    if let Some(code) = crate::pdf::serve_pdf_reader() {
        return code;
    }
    let outcome = match Cli::parse().command {
        Command::Init(args) => init::run(args),
        Command::Grade(args) => grade::run(args),
        Command::Review(args) => review::run(args),
        Command::Check(args) => check::run(args),
        Command::Equiv(args) => equiv::run(args),
        Command::Convert(args) => convert::run(args),
        Command::Run(args) => run::run(args),
        Command::Info(args) => info::run(args),
        Command::Read(args) => read::run(args),
        Command::Lint(args) => lint::run(args),
        Command::Publish(args) => publish::run(args),
        Command::Variants(args) => variants::run(args),
        Command::Autograder(args) => autograder::run(args),
        Command::Generate(command) => generate::run(command),
    };
    ExitCode::from(match outcome {
        Ok(exit) => exit as u8,
        Err(failure) => {
            show(&failure);
            if failure.is_limit() { 3 } else { 2 }
        }
    })
}

/// Writes to standard output as it is. A reader that has had enough, such as `head`, is no failure.
fn write_out(text: &str) -> Result<(), Error> {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(Error::usage(format!("cannot write the output: {cause}")))
        }
        _ => Ok(()),
    }
}

/// Prints text that may hold users' own, ending it with a line end.
fn print(text: &str) -> Result<(), Error> {
    write_out(&(terminal::printable(text) + if text.ends_with('\n') { "" } else { "\n" }))
}

fn print_json(value: &impl serde::Serialize) -> Result<(), Error> {
    write_out(&(serde_json::to_string(value).expect("results have only text keys") + "\n"))
}

/// Writes a file whole or not at all. One that is there already must be empty, or an earlier `kind` of ours.
fn replace_file(path: &Path, bytes: &[u8], kind: &str, is_ours: impl Fn(&[u8]) -> bool) -> Result<(), Error> {
    let may_go = || path.is_file() && std::fs::read(path).is_ok_and(|old| old.is_empty() || is_ours(&old));
    if path.exists() && !may_go() {
        return Err(Error::usage(format!("{} already exists and is not {kind}, so it would be lost", path.display()))
            .help("choose another name"));
    }
    Replacement::write(path, bytes).and_then(Replacement::commit).map_err(|cause| Error::io("write", path, &cause))
}

/// Hands a page or an address to the system's browser. No shell sees it.
fn open_in_browser(page: &OsStr) {
    if open::that_detached(page).is_err() {
        tell(&format!("warning: no browser could be started; open {} yourself", page.display()));
    }
}

/// Prints a line on standard error. If that is closed, there is nobody left to tell.
fn tell(text: &str) {
    let _ = writeln!(std::io::stderr(), "{}", terminal::printable(text));
}

fn warn(diagnostic: &Diagnostic, file: &str) {
    // The stream drops the colours unless it is a terminal that wants them.
    let _ = writeln!(anstream::stderr(), "{}", terminal::diagnostic(diagnostic, file, true));
}

fn show(failure: &Error) {
    const MOST: usize = 8;
    failure.diagnostics().take(MOST).for_each(|(file, diagnostic)| warn(diagnostic, file.unwrap_or_default()));
    if let more @ 1.. = failure.diagnostics().skip(MOST).count() {
        tell(&format!("and {more} more"));
    }
}

/// A word for people, who need to see the empty one.
fn shown(word: &str) -> &str {
    if word.is_empty() { "ε" } else { word }
}

fn shown_list(words: &[String]) -> String {
    words.iter().map(|word| shown(word)).collect::<Vec<_>>().join(", ")
}
