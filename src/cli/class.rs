//! What the commands that work on a class share: the spec, the roster, and where the submissions are.

use std::path::{Path, PathBuf};

use super::input::LimitArgs;
use super::warn;
use crate::assignment::Assignment;
use crate::budget::Limits;
use crate::decode::{self, Decoded};
use crate::diagnostic::{Diagnostic, quoted};
use crate::error::Error;
use crate::grading::Grader;
use crate::sheet;
use crate::submissions::{Layout, NamePattern, Roster};

#[derive(clap::Args, Debug)]
#[command(next_help_heading = "The class")]
pub struct ClassArgs {
    /// How the submissions are arranged [default: recognised from the file names]
    #[arg(long, value_enum)]
    layout: Option<Layout>,
    /// How any other platform names the files, with {id}, {name}, {attempt}, {file} and *
    #[arg(long, value_name = "PATTERN", conflicts_with = "layout")]
    pattern: Option<NamePattern>,
    /// A list of the students, so that students who handed in nothing also get a row
    #[arg(long, value_name = "FILE")]
    pub roster: Option<PathBuf>,
}

impl ClassArgs {
    pub fn grader<'a>(&self, assignment: &'a Assignment) -> Result<Grader<'a>, Error> {
        let read = |path: &PathBuf| {
            let text = read_sheet(path)?;
            Roster::parse(&text).map_err(|fault| Error::in_file(path.display(), [fault.located(&text)]))
        };
        let roster = self.roster.as_ref().map(read).transpose()?;
        if let Some(column) = assignment.variant_column.as_ref().filter(|_| assignment.has_variants())
            && roster.as_ref().is_none_or(|roster| roster.column(column).is_none())
        {
            return Err(Error::usage(format!(
                "the spec takes each student's variant from a roster's column {}",
                quoted(column)
            ))
            .help("give a roster that has this column, with --roster"));
        }
        let mut grader = Grader::new(assignment, self.layout, roster);
        grader.search.pattern = self.pattern.clone();
        Ok(grader)
    }
}

/// Loads a spec, and prints any guess that was made in reading its keys.
pub fn load(spec: &Path, limits: &LimitArgs) -> Result<Assignment, Error> {
    let assignment = Assignment::load_with(spec, &|own| limits.over(own))?;
    assignment.warnings.iter().for_each(|(file, warning)| warn(warning, file));
    Ok(assignment)
}

/// Reads a text in whatever encoding it was saved.
pub fn read_text(path: &Path) -> Result<String, Error> {
    read(path, |bytes| decode::decode(bytes, None))
}

/// Reads a workbook or a CSV file, as CSV.
pub fn read_sheet(path: &Path) -> Result<String, Error> {
    read(path, |bytes| sheet::text(bytes, &Limits { size: 256 << 20, ..Limits::default() }))
}

fn read(path: &Path, decode: impl Fn(&[u8]) -> Result<Decoded, Diagnostic>) -> Result<String, Error> {
    let bytes = std::fs::read(path).map_err(|cause| Error::io("read", path, &cause))?;
    let decoded = decode(&bytes).map_err(|fault| Error::in_file(path.display(), [fault]))?;
    decoded
        .diagnostics
        .iter()
        .filter(|remark| remark.code.is_doubt())
        .for_each(|doubt| warn(doubt, &path.display().to_string()));
    Ok(decoded.text)
}

/// The place of an assignment in a course folder: `submissions/X` or `reports/X` for `assignments/X.toml`.
pub fn beside(spec: &Path, kind: &str) -> PathBuf {
    let course = spec.parent().filter(|folder| folder.ends_with("assignments")).and_then(Path::parent);
    course.unwrap_or(Path::new("")).join(kind).join(spec.file_stem().unwrap_or_default())
}

/// The folder of an assignment's submissions, or else their zip file.
pub fn submissions_of(spec: &Path) -> PathBuf {
    let folder = beside(spec, "submissions");
    Some(folder.with_added_extension("zip")).filter(|zip| zip.is_file() && !folder.exists()).unwrap_or(folder)
}
