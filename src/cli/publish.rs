//! `regrade publish`

use std::path::PathBuf;

use super::input::LimitArgs;
use super::{Exit, class, replace_file, tell};
use crate::assignment::{Level, is_published};
use crate::error::Error;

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

pub fn run(args: Args) -> Result<Exit, Error> {
    let copy = class::load(&args.spec, &args.limits)?.publish(args.level)?;
    replace_file(&args.output, copy.as_bytes(), "published copy", is_published)?;
    tell(&format!("wrote {} ({} KiB)", args.output.display(), copy.len().div_ceil(1024)));
    Ok(Exit::Success)
}
