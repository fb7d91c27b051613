//! `regrade review`

use super::grade::{self, RunArgs, overrides};
use super::{Exit, class, open_in_browser, print, tell};
use crate::desk::{Desk, Server, Setup};
use crate::error::Error;

/// Review the answers that need a person, one at a time, in your browser
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  regrade review assignments/hw1.toml
  regrade review hw1.toml download.zip --gradebook grades.csv --name 'Your tutor'

Each decision is saved at once in the overrides file. Stop the desk with Ctrl+C.")]
pub struct Args {
    /// The port to use on this computer [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address, and open no browser
    #[arg(long)]
    no_open: bool,
    /// Who you are, for the reports of students whose answer you enter [default: "Your instructor"]
    #[arg(long, value_name = "NAME")]
    name: Option<String>,
    #[command(flatten)]
    run: RunArgs,
}

pub fn run(Args { port, no_open, name, run: args }: Args) -> Result<Exit, Error> {
    args.start_threads()?;
    let jobs = args.jobs()?;
    let [job] = &jobs[..] else {
        let cause =
            if jobs.is_empty() { "no assignment has submissions" } else { "several assignments have submissions" };
        return Err(Error::usage(cause).help("choose one: regrade review SPEC"));
    };
    job.refuse_nesting()?;
    let (spec, assignment) = (std::fs::read(&job.spec).ok(), class::load(&job.spec, &args.limits)?);
    let server = Server::bind(port.unwrap_or(0)).map_err(|cause| {
        Error::usage(format!("cannot start the desk: {cause}")).help("choose another port, with --port")
    })?;
    let overrides = overrides::location(args.overrides.as_deref(), &job.spec);
    let notice = format!("Decisions are saved in {}. Stop the desk with Ctrl+C.", overrides.display());
    let (ledger, finish) = (|| grade::last_ledger(&job.output), || grade::grade(&args, job));
    let has_new_spec = || std::fs::read(&job.spec).ok() != spec;
    tell("Grading the class…");
    let desk = Desk::open(Setup {
        assignment: &assignment,
        grader: args.class.grader(&assignment)?,
        submissions: &job.submissions,
        overrides,
        name,
        ledger: &ledger,
        has_new_spec: &has_new_spec,
        finish: &finish,
        makes_uploads: args.outputs.makes_uploads(),
    })?;
    print(&format!("The desk is at {}\n{notice}", server.address()))?;
    if !no_open {
        open_in_browser(server.address().as_ref());
    }
    desk.serve(server);
    Ok(Exit::Success)
}
