//! `regrade publish`

use std::path::{Path, PathBuf};

use super::input::LimitArgs;
use super::{Exit, Failure, class, tell};
use crate::assignment::{Level, is_published};

/// Make the copy of an assignment that students check themselves against
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Example:
  regrade publish assignments/hw1.toml -o hw1-check.toml

Any offline checker can be questioned until it yields the language. No level is a secret.")]
pub struct Args {
    /// The assignment
    spec: PathBuf,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// How much of each key the copy holds
    #[arg(long, value_enum, default_value_t)]
    level: Level,
    #[command(flatten)]
    limits: LimitArgs,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let copy = class::load(&args.spec, &args.limits)?.publish(args.level)?;
    refuse_to_lose(&args.output)?;
    // Writing beside it and then renaming leaves the old copy whole, should this fail.
    let draft = args.output.with_added_extension(format!("{}.draft", std::process::id()));
    let written = std::fs::write(&draft, &copy).and_then(|()| std::fs::rename(&draft, &args.output));
    written
        .inspect_err(|_| drop(std::fs::remove_file(&draft)))
        .map_err(|cause| Failure::io("write", &args.output, &cause))?;
    tell(&format!("wrote {} ({} KiB)", args.output.display(), copy.len().div_ceil(1024)));
    Ok(Exit::Success)
}

/// Above all, the spec itself must not be replaced by a copy that lacks its keys.
fn refuse_to_lose(output: &Path) -> Result<(), Failure> {
    match std::fs::read(output) {
        Ok(old) if !old.is_empty() && !is_published(&old) => {
            Err(Failure::usage(format!("{} is no published copy, and would be lost", output.display()))
                .help("choose another name with -o"))
        }
        _ => Ok(()),
    }
}
