//! `regrade grade`

mod closing;
mod outputs;
mod overrides;
mod platforms;

use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};

use super::class::{self, ClassArgs};
use super::input::LimitArgs;
use super::{Exit, print, tell};
use crate::error::Error;
use crate::grading::{Ledger, Summary};
use crate::report::folder::{Folder, PRIVATE};
use outputs::{OutputArgs, Outputs};
use platforms::Uploads;

/// Grade a class, and write a report for each student
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  regrade grade                                        every assignments/X.toml against submissions/X
  regrade grade hw1.toml download.zip -o reports/hw1   a platform's download, as it came
  regrade grade hw1.toml class --roster roster.csv --gradebook grades.csv

Exits with 0 once the class is graded, whatever the scores.")]
pub struct Args {
    /// The assignment [default: each of assignments/*.toml]
    spec: Option<PathBuf>,
    /// A folder, a zip file or a sheet of answers [default: submissions/X or submissions/X.zip, for X.toml]
    submissions: Option<PathBuf>,
    /// Where the reports go [default: reports/X]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Scores and comments that replace regrade's [default: X.overrides.csv or .xlsx beside X.toml]
    #[arg(long, value_name = "FILE", requires = "spec")]
    overrides: Option<PathBuf>,
    /// How many threads to use [default: one a core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    #[command(flatten)]
    outputs: OutputArgs,
    #[command(flatten)]
    class: ClassArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let threads = rayon::ThreadPoolBuilder::new().num_threads(args.jobs.unwrap_or(0).into()).stack_size(8 << 20);
    threads
        .build_global()
        .map_err(|cause| Error::usage(format!("cannot start threads: {cause}")).help("ask for fewer, with -j"))?;
    if let Some(spec) = &args.spec {
        let submissions = args.submissions.clone().unwrap_or_else(|| class::submissions_of(spec));
        let output = args.output.clone().unwrap_or_else(|| class::beside(spec, "reports"));
        return grade(&args, spec, &submissions, &output).map(|()| Exit::Success);
    }
    // One broken assignment does not hold up the others.
    let mut failure = Error::default();
    for spec in specs()? {
        let (submissions, reports) = (class::submissions_of(&spec), class::beside(&spec, "reports"));
        let output = args.output.as_ref().map_or(reports, |folder| folder.join(spec.file_stem().unwrap_or_default()));
        if !submissions.exists() {
            tell(&format!("{}: skipped, since there is no {} yet", spec.display(), submissions.display()));
        } else if let Err(faults) = grade(&args, &spec, &submissions, &output) {
            failure.append(faults);
        }
    }
    if failure.is_empty() { Ok(Exit::Success) } else { Err(failure) }
}

fn specs() -> Result<Vec<PathBuf>, Error> {
    let entries = std::fs::read_dir("assignments").into_iter().flatten().flatten().map(|entry| entry.path());
    let is_hidden = |path: &Path| path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    let mut specs: Vec<PathBuf> =
        entries.filter(|path| path.extension().is_some_and(|kind| kind == "toml") && !is_hidden(path)).collect();
    specs.sort();
    let help = "start a course folder with `regrade init`, or name the files: regrade grade SPEC SUBMISSIONS";
    if specs.is_empty() { Err(Error::usage("there is no assignments/*.toml here").help(help)) } else { Ok(specs) }
}

fn grade(args: &Args, spec: &Path, submissions: &Path, output: &Path) -> Result<(), Error> {
    let assignment = class::load(spec, &args.limits)?;
    let mut grader = args.class.grader(&assignment)?;
    refuse_nesting(submissions, output)?;
    let class = grader.find(submissions)?;
    let (folder, ledger_name) = (Folder::open(output)?, format!("{PRIVATE}/ledger.json"));
    let last = last_ledger(&folder, &ledger_name)?;
    grader.overrides = overrides::load(args.overrides.as_deref(), spec, &assignment, &class, &last)?;
    grader.explains = args.outputs.has_pages();

    let (outputs, mut sink) = Outputs::begin(&args.outputs, &assignment, &class, &folder)?;
    let (mut summary, mut ledger) = (Summary::new(&assignment, class.layout), last.next(&assignment));
    let progress = progress_bar(class.students.len());
    let graded = grader.class(
        &class,
        |place, result| outputs.prepare(place, result).inspect(|_| progress.inc(1)),
        |result, prepared| {
            ledger.record(&result);
            summary.add(result);
            outputs.collect(prepared, &mut sink)
        },
    );
    progress.finish_and_clear();
    summary.unmatched = graded?;
    summary.warnings = [&grader.overrides.warnings[..], &class.warnings].concat();
    summary.finish();

    let Uploads { mut notes, steps } = outputs.finish(sink, &summary)?;
    folder.write(&ledger_name, &serde_json::to_vec(&ledger).expect("the ledger has only text keys"))?;
    let keeps = outputs.into_keeper();
    notes.extend(closing::earlier_files(&folder.commit(keeps)?));
    print(&closing::summary(&summary, ledger.changes_since(&last).as_deref(), &notes, &steps, output))
}

/// The next run would take the reports for a student's files.
fn refuse_nesting(submissions: &Path, output: &Path) -> Result<(), Error> {
    let absolute = std::path::absolute(output).unwrap_or_default();
    let existing = absolute.ancestors().find_map(|folder| folder.canonicalize().ok());
    match existing
        .zip(submissions.canonicalize().ok())
        .is_some_and(|(output, submissions)| output.starts_with(submissions))
    {
        true => Err(Error::usage(format!("the reports would land among the submissions, in {}", output.display()))
            .help("choose a folder outside them, with -o")),
        false => Ok(()),
    }
}

fn last_ledger(folder: &Folder, name: &str) -> Result<Ledger, Error> {
    let Some(bytes) = folder.read(name)? else { return Ok(Ledger::default()) };
    Ok(serde_json::from_slice(&bytes).unwrap_or_else(|_| {
        tell(&format!(
            "warning: {name} is damaged, so this run cannot say which grades or overridden answers have changed"
        ));
        Ledger::default()
    }))
}

/// It draws nothing unless standard error is a terminal.
fn progress_bar(students: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("grading {bar:40} {pos}/{len} students")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(students as u64).with_style(style)
}
