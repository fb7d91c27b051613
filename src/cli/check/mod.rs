//! `regrade check`

mod page;
mod submitter;
mod watch;

use std::io::Write;
use std::path::{Path, PathBuf};

use super::input::LimitArgs;
use super::{Exit, class, tell, write_out};
use crate::assignment::{Assignment, is_published};
use crate::diagnostic::counted;
use crate::error::Error;
use crate::grading::{Detail, GradedStudent, Grader, Verdict};
use crate::report::ci::{self, Checked, Format, Visibility};
use crate::report::pages;
use crate::submissions::{self, Unmatched};

/// Check one student's answers
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  regrade check hw1.toml                                      the answers in this folder
  regrade check hw1.toml p1.txt p2.jff
  regrade check hw1.toml answers --watch                      again on every save
  regrade check hw1.toml answers --html report.html --open    with diagrams, in a browser
  regrade check hw1.toml --format github                      in a workflow

Exits with 0 if all are correct, 1 if not, and 3 if none is wrong but some are undecided.
A problem that a person scores, and a bonus problem that you left out, do not count for this.")]
pub struct Args {
    /// The assignment, or its published copy
    spec: PathBuf,
    /// A folder, or files
    #[arg(default_value = ".")]
    paths: Vec<PathBuf>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t, default_value_if("json", "true", "json"))]
    format: Format,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// With --format gradescope, when students can see the results [default: at once]
    #[arg(long, value_enum, value_name = "WHEN")]
    visibility: Option<Visibility>,
    /// Also write the report as a web page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Open that page in a browser
    #[arg(long, requires = "html")]
    open: bool,
    /// Check again whenever a file is saved, until Ctrl+C
    #[arg(long, conflicts_with = "format")]
    watch: bool,
    /// Your id, which decides your variant
    #[arg(long, value_name = "ID")]
    student: Option<String>,
    /// Take the id from Gradescope's submission_metadata.json
    #[arg(long, value_name = "FILE", conflicts_with_all = ["student", "variant"])]
    submitter: Option<PathBuf>,
    /// The name of your variant
    #[arg(long, value_name = "NAME")]
    variant: Option<String>,
    #[command(flatten)]
    limits: LimitArgs,
}

pub fn run(mut args: Args) -> Result<Exit, Error> {
    args.html.iter().try_for_each(|file| page::refuse_among(file, &args.paths))?;
    if args.visibility.is_some() && args.format != Format::Gradescope {
        return Err(Error::usage("only Gradescope can hide results until later")
            .help("add --format gradescope, or leave --visibility out"));
    }
    let watched = [&args.paths[..], std::slice::from_ref(&args.spec)].concat();
    let (watches, mut once) = (args.watch, || {
        let exit = report(&args)?;
        let opens = std::mem::take(&mut args.open);
        args.html.iter().filter(|_| opens).for_each(|file| page::open(file));
        Ok(exit)
    });
    if watches { watch::forever(&watched, once) } else { once() }
}

fn report(args: &Args) -> Result<Exit, Error> {
    let assignment = class::load(&args.spec, &args.limits)?;
    let (graded, unmatched) = check(args, &assignment)?;
    let disclosed = &graded.disclosed();
    if let Some(file) = &args.html {
        page::write(file, &pages::student_html(&assignment.title, disclosed))?;
    }
    // With the instructor's own spec, JSON is the instructor's record. Every other output is the student's.
    let holds_keys = args.format == Format::Json && !std::fs::read(&args.spec).is_ok_and(|bytes| is_published(&bytes));
    let (record, visibility) = (holds_keys.then_some(&graded.result), args.visibility);
    let notes = notes(&unmatched, &args.spec);
    if !args.format.holds_notes() {
        notes.iter().for_each(|note| tell(&format!("note: {note}")));
    }
    let checked =
        Checked { name: &assignment.name, title: &assignment.title, disclosed, record, visibility, notes: &notes };
    write_out(&args.format.write(&checked))?;
    if args.format == Format::Github {
        add_step_summary(&checked);
    }
    let verdicts = graded.result.answers.iter().filter(|answer| !answer.is_skipped()).map(|answer| answer.verdict);
    Ok(match verdicts.filter(|&verdict| verdict != Verdict::Correct).min() {
        None => Exit::Success,
        Some(Verdict::Undecided) => Exit::Undecided,
        Some(_) => Exit::Wrong,
    })
}

fn check(args: &Args, assignment: &Assignment) -> Result<(GradedStudent, Vec<Unmatched>), Error> {
    let id = match &args.submitter {
        Some(metadata) => submitter::id(metadata, assignment)?,
        None => args.student.clone(),
    };
    // Checking against somebody else's variant would give verdicts that are true and useless.
    let is_chosen = args.variant.is_some() || id.is_some() && assignment.variant_column.is_none();
    if assignment.has_variants() && !is_chosen {
        let by_id = if assignment.variant_column.is_some() { "" } else { ", or give your id with --student ID" };
        let help = format!("choose yours with --variant NAME{by_id}");
        return Err(Error::usage("this assignment has several variants").help(help));
    }
    for problem in assignment.problems.iter().filter(|_| args.variant.is_some()) {
        problem.question("", args.variant.as_deref())?;
    }
    let mut grader = Grader::new(assignment, None, None);
    let has_page = args.format != Format::Json || args.html.is_some();
    (grader.detail, grader.variant) = (if has_page { Detail::Page } else { Detail::Record }, args.variant.clone());
    let mut student = submissions::one_student(&args.paths, &grader.search)?;
    student.id = id.unwrap_or(student.id);
    Ok(grader.student(&student))
}

/// Names the first files that were not checked, and counts the rest: a repository may hide thousands.
fn notes(unmatched: &[Unmatched], spec: &Path) -> Vec<String> {
    const MOST: usize = 10;
    let is_spec = |file: &str| spec.file_name().is_some_and(|name| file.rsplit('/').next() == name.to_str());
    let left = unmatched.iter().filter(|left| !is_spec(&left.file));
    let (hidden, plain): (Vec<_>, Vec<_>) = left.partition(|left| left.file.split('/').any(is_hidden));
    let named = plain.iter().take(MOST).map(|left| format!("{} was not checked: {}", left.file, left.why));
    let counts = [(plain.len().saturating_sub(MOST), "more file"), (hidden.len(), "hidden file")];
    let counts = counts.into_iter().filter(|&(count, _)| count > 0);
    named.chain(counts.map(|(count, noun)| format!("{} not checked", counted(count, noun)))).collect()
}

fn is_hidden(name: &str) -> bool {
    name.starts_with('.') && !matches!(name, "." | "..")
}

/// The verdicts are printed already, so a summary that cannot be written changes no exit code.
fn add_step_summary(checked: &Checked) {
    let Some(path) = std::env::var_os("GITHUB_STEP_SUMMARY").filter(|path| !path.is_empty()) else { return };
    let file = std::fs::File::options().create(true).append(true).open(&path);
    if let Err(cause) = file.and_then(|mut file| file.write_all(ci::step_summary(checked).as_bytes())) {
        tell(&format!("warning: cannot write the step summary to {}: {cause}", path.display()));
    }
}
