//! `regrade check`

use std::path::PathBuf;

use super::input::LimitArgs;
use super::{Exit, Failure, class, print, print_json, tell};
use crate::assignment::Assignment;
use crate::grading::{Grader, StudentResult, Verdict};
use crate::report::pages;
use crate::submissions;

/// Check one student's answers, and write nothing
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  regrade check hw1.toml              the answers in this folder
  regrade check hw1.toml p1.txt p2.jff

Exits with 0 if all are correct, 1 if not, and 3 if none is wrong but some are undecided.")]
pub struct Args {
    /// The assignment, or its published copy
    spec: PathBuf,
    /// A folder, or files [default: this folder]
    paths: Vec<PathBuf>,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
    /// Your id, from which your variant follows
    #[arg(long, value_name = "ID")]
    student: Option<String>,
    /// The name of your variant
    #[arg(long, value_name = "NAME")]
    variant: Option<String>,
    #[command(flatten)]
    limits: LimitArgs,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let assignment = class::load(&args.spec, &args.limits)?;
    let result = check(&args, &assignment)?;
    if args.json { print_json(&result) } else { print(&pages::student_text(&assignment.title, &result)) }?;
    let verdicts = || result.answers.iter().map(|answer| answer.verdict).filter(|&verdict| verdict != Verdict::Correct);
    Ok(match verdicts().min() {
        None => Exit::Success,
        Some(Verdict::Undecided) => Exit::Undecided,
        Some(_) => Exit::Wrong,
    })
}

fn check(args: &Args, assignment: &Assignment) -> Result<StudentResult, Failure> {
    // Checking against somebody else's variant would give verdicts that are true and useless.
    let is_chosen = args.variant.is_some() || args.student.is_some() && assignment.variant_column.is_none();
    if assignment.has_variants() && !is_chosen {
        let flags = if assignment.variant_column.is_some() {
            "--variant NAME"
        } else {
            "--variant NAME, or give your id with --student ID"
        };
        return Err(Failure::usage("this assignment has several variants").help(format!("name yours with {flags}")));
    }
    for problem in assignment.problems.iter().filter(|_| args.variant.is_some()) {
        problem.question("", args.variant.as_deref())?;
    }
    let mut grader = Grader::new(assignment, None, None);
    (grader.explains, grader.variant) = (!args.json, args.variant.clone());
    let paths = if args.paths.is_empty() { vec![".".into()] } else { args.paths.clone() };
    let mut student =
        submissions::one_student(&paths, &grader.search).map_err(|cause| Failure::usage(cause.to_string()))?;
    student.id = args.student.clone().unwrap_or(student.id);
    let (result, unmatched) = grader.student(&student);
    let is_spec = |file: &str| args.spec.file_name().is_some_and(|name| file.rsplit('/').next() == name.to_str());
    for left in unmatched.iter().filter(|left| !is_spec(&left.file)) {
        tell(&format!("note: {} was not checked: {}", left.file, left.why));
    }
    Ok(result)
}
