//! `regrade publish`

use std::path::PathBuf;

use super::generate::NOTICE;
use super::input::LimitArgs;
use super::{Exit, class, replace_file, tell};
use crate::assignment::{Level, is_published};
use crate::error::Error;
use crate::worksheet::page;

/// Make a copy of an assignment with which students can check their own answers
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  regrade publish assignments/hw1.toml -o hw1.html         a page on which students draw, check and save
  regrade publish assignments/hw1.toml -o hw1-check.toml   a file for `regrade check`

A student who tests enough answers against the copy can work out the language. No level keeps it secret.")]
pub struct Args {
    /// The assignment
    spec: PathBuf,
    /// The file to write: a web page if it ends in .html
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// How much the copy contains of each reference answer
    #[arg(long, value_enum, default_value_t)]
    level: Level,
    #[command(flatten)]
    limits: LimitArgs,
}

pub fn run(args: Args) -> Result<Exit, Error> {
    let assignment = class::load(&args.spec, &args.limits)?;
    let mut copy = assignment.publish(args.level)?;
    if args.output.extension().is_some_and(|kind| kind.eq_ignore_ascii_case("html") || kind.eq_ignore_ascii_case("htm"))
    {
        copy = page::html(&assignment.name, &copy, NOTICE)?;
    }
    // An earlier release wrote the plain copy under any name.
    replace_file(&args.output, copy.as_bytes(), "a published copy", |old| is_published(old) || page::is_page(old))?;
    tell(&format!("wrote {} ({} KiB)", args.output.display(), copy.len().div_ceil(1024)));
    Ok(Exit::Success)
}
