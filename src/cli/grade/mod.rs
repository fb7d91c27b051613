//! `regrade grade`

mod closing;
mod outputs;
pub mod overrides;
mod platforms;

use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};

use super::class::{self, ClassArgs};
use super::input::LimitArgs;
use super::{Exit, print, tell};
use crate::error::Error;
use crate::grading::{Ledger, Summary};
use crate::report::folder::{Folder, PRIVATE, read_if_there};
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
    #[command(flatten)]
    run: RunArgs,
}

/// What to grade, and what to write.
#[derive(clap::Args, Debug)]
pub struct RunArgs {
    /// The assignment [default: each of assignments/*.toml]
    spec: Option<PathBuf>,
    /// A folder, a zip file or a sheet of answers [default: submissions/X or submissions/X.zip, for X.toml]
    submissions: Option<PathBuf>,
    /// Where the reports go [default: reports/X]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Scores and comments that replace regrade's [default: X.overrides.csv or .xlsx beside X.toml]
    #[arg(long, value_name = "FILE", requires = "spec")]
    pub overrides: Option<PathBuf>,
    /// How many threads to use [default: one per core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    #[command(flatten)]
    pub outputs: OutputArgs,
    #[command(flatten)]
    pub class: ClassArgs,
    #[command(flatten)]
    pub limits: LimitArgs,
}

/// The files of one assignment.
pub struct Job {
    pub spec: PathBuf,
    pub submissions: PathBuf,
    pub output: PathBuf,
}

impl RunArgs {
    pub fn start_threads(&self) -> Result<(), Error> {
        let threads = rayon::ThreadPoolBuilder::new().num_threads(self.jobs.unwrap_or(0).into()).stack_size(8 << 20);
        threads.build_global().map_err(|cause| {
            Error::usage(format!("cannot start threads: {cause}")).help("ask for fewer threads with -j")
        })
    }

    /// The assignment that is named, or else each one in the course folder that has submissions.
    pub fn jobs(&self) -> Result<Vec<Job>, Error> {
        if let Some(spec) = self.spec.clone() {
            let submissions = self.submissions.clone().unwrap_or_else(|| class::submissions_of(&spec));
            let output = self.output.clone().unwrap_or_else(|| class::beside(&spec, "reports"));
            return Ok(vec![Job { spec, submissions, output }]);
        }
        let job = |spec: PathBuf| {
            let (submissions, reports) = (class::submissions_of(&spec), class::beside(&spec, "reports"));
            let output =
                self.output.as_ref().map_or(reports, |folder| folder.join(spec.file_stem().unwrap_or_default()));
            if !submissions.exists() {
                tell(&format!("{}: skipped, since there is no {} yet", spec.display(), submissions.display()));
                return None;
            }
            Some(Job { spec, submissions, output })
        };
        Ok(specs()?.into_iter().filter_map(job).collect())
    }
}

pub fn run(Args { run: args }: Args) -> Result<Exit, Error> {
    args.start_threads()?;
    // One broken assignment does not hold up the others.
    let mut failure = Error::default();
    for job in args.jobs()? {
        if let Err(faults) = grade(&args, &job).and_then(|summary| print(&summary)) {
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

/// Grades one assignment and writes its reports. Gives what the instructor is told at the end.
pub fn grade(args: &RunArgs, job: &Job) -> Result<String, Error> {
    let Job { spec, submissions, output } = job;
    let assignment = class::load(spec, &args.limits)?;
    let mut grader = args.class.grader(&assignment)?;
    job.refuse_nesting()?;
    let mut class = grader.find(submissions)?;
    let folder = Folder::open(output)?;
    let last = last_ledger(output)?;
    grader.follow(overrides::load(args.overrides.as_deref(), spec, &assignment, &class, &last)?, &mut class);
    grader.detail = args.outputs.detail();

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
    folder.write(&ledger_name(), &serde_json::to_vec(&ledger).expect("the ledger has only text keys"))?;
    let keeps = outputs.into_keeper();
    notes.extend(closing::earlier_files(&folder.commit(keeps)?));
    Ok(closing::summary(&summary, ledger.changes_since(&last).as_deref(), &notes, &steps, output))
}

impl Job {
    /// The next run would take the reports for a student's files.
    pub fn refuse_nesting(&self) -> Result<(), Error> {
        let Self { submissions, output, .. } = self;
        let absolute = std::path::absolute(output).unwrap_or_default();
        let existing = absolute.ancestors().find_map(|folder| folder.canonicalize().ok());
        match existing
            .zip(submissions.canonicalize().ok())
            .is_some_and(|(output, submissions)| output.starts_with(submissions))
        {
            true => Err(Error::usage(format!(
                "the reports would be written inside the submissions folder, in {}",
                output.display()
            ))
            .help("choose a folder outside it, with -o")),
            false => Ok(()),
        }
    }
}

fn ledger_name() -> String {
    format!("{PRIVATE}/ledger.json")
}

pub fn last_ledger(output: &Path) -> Result<Ledger, Error> {
    let name = ledger_name();
    let Some(bytes) = read_if_there(&output.join(&name))? else { return Ok(Ledger::default()) };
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
