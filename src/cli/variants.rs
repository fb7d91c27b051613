//! `regrade variants`

use std::path::PathBuf;

use super::class::{self, ClassArgs};
use super::input::LimitArgs;
use super::{Exit, print, tell};
use crate::error::Error;
use crate::report::gradebook;

/// List which student has which variant, as CSV
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  regrade variants hw2.toml --roster roster.csv   before anyone has handed in
  regrade variants hw2.toml download.zip")]
pub struct Args {
    /// The assignment
    spec: PathBuf,
    /// A folder or zip file [default: the roster alone, or else submissions/X]
    submissions: Option<PathBuf>,
    #[command(flatten)]
    class: ClassArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let assignment = class::load(&args.spec, &args.limits)?;
    if !assignment.has_variants() {
        return Err(
            Error::usage("this assignment has no variants").help("give a problem several [[problem.variant]] tables")
        );
    }
    let grader = args.class.grader(&assignment)?;
    let students = match (&args.submissions, grader.search.roster_students()) {
        (None, Some(listed)) => listed,
        (path, _) => grader.find(&path.clone().unwrap_or_else(|| class::submissions_of(&args.spec)))?.students,
    };
    let problems: Vec<_> = assignment
        .problems
        .iter()
        .filter(|problem| {
            problem.questions.len() > 1 && problem.follows.is_none_or(|at| assignment.problems[at].questions.len() == 1)
        })
        .collect();
    let headings = ["id", "name"]
        .into_iter()
        .chain(problems.iter().map(|problem| problem.id.as_str()))
        .map(String::from)
        .collect();
    let rows = students.iter().map(|student| {
        let variants = problems.iter().map(|problem| {
            let question = grader
                .question(student, problem)
                .inspect_err(|cause| tell(&format!("warning: {}: {cause}", student.id)));
            question.ok().and_then(|question| question.variant.clone()).unwrap_or_default()
        });
        [student.id.clone(), student.name.clone().unwrap_or_default()].into_iter().chain(variants).collect()
    });
    print(&gradebook::table([headings].into_iter().chain(rows), csv::Terminator::Any(b'\n'))).map(|()| Exit::Success)
}
