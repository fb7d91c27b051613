//! `regrade autograder`

pub mod binary;
mod sources;

use std::io::{Cursor, Write};
use std::path::PathBuf;

use clap::ValueEnum;
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{DateTime, System, ZipArchive, ZipWriter};

use super::generate::NOTICE;
use super::{Exit, replace_file, tell, warn};
use crate::assignment::{Assignment, Task};
use crate::error::Error;
use crate::report::ci::Visibility;
use sources::Sources;

/// Build the zip file of a Gradescope autograder
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Example:
  regrade autograder assignments/hw1.toml -o hw1-autograder.zip

The zip contains regrade and the reference answers. Upload it under Configure Autograder. Do not give it to students.")]
pub struct Args {
    /// The assignment
    spec: PathBuf,
    /// The zip file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// regrade for Linux on x86-64: its zip file, its wheel or the program [default: this program]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
    /// When students can see their results [default: at once]
    #[arg(long, value_enum, value_name = "WHEN")]
    visibility: Option<Visibility>,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let assignment = Assignment::load(&args.spec)?;
    assignment.warnings.iter().for_each(|(file, warning)| warn(warning, file));
    if assignment.has_variants() && assignment.variant_column.is_some() {
        return Err(Error::usage("the spec takes variants from a roster, but an autograder has no roster")
            .help("remove `variant_column`, so that each student's id chooses, or grade the export with --roster"));
    }
    let (sources, program) = (Sources::of(&args.spec)?, binary::for_linux(args.binary.as_deref())?);
    let zip = pack(&sources, &program, args.visibility)
        .map_err(|cause| Error::usage(format!("cannot pack the zip: {cause}")))?;
    replace_file(&args.output, &zip, "an autograder from regrade", is_autograder)?;
    let points = assignment.points(|problem| problem.questions.iter().any(|question| question.task != Task::Manual));
    tell(&format!("wrote {}; set the autograder's points to {}", args.output.display(), points as f32));
    Ok(Exit::Success)
}

/// The same spec and binary give the same bytes.
fn pack(sources: &Sources, program: &[u8], visibility: Option<Visibility>) -> ZipResult<Vec<u8>> {
    const FORMAT: &str = "--format gradescope";
    let spec = sources.spec.replace('\'', r"'\''");
    let flag =
        visibility.and_then(|when| when.to_possible_value()).map(|when| format!(" --visibility {}", when.get_name()));
    let [setup, run] = [include_str!("setup.sh"), include_str!("run_autograder.sh")].map(|script| {
        script.replace(FORMAT, &[FORMAT, flag.as_deref().unwrap_or_default()].concat()).replace("@SPEC@", &spec)
    });
    let programs = [("setup.sh", setup.as_bytes()), ("run_autograder", run.as_bytes()), ("regrade", program)];
    let data = sources.files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice()));
    let data = data.chain([("NOTICE", NOTICE.as_bytes())]).map(|file| (file, 0o644));

    let options = SimpleFileOptions::default().last_modified_time(DateTime::DEFAULT).system(System::Unix);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for ((name, bytes), mode) in programs.into_iter().map(|file| (file, 0o755)).chain(data) {
        zip.start_file(name, options.unix_permissions(mode))?;
        zip.write_all(bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}

fn is_autograder(bytes: &[u8]) -> bool {
    let zip = ZipArchive::new(Cursor::new(bytes));
    zip.is_ok_and(|zip| ["run_autograder", "regrade"].iter().all(|name| zip.index_for_name(name).is_some()))
}
