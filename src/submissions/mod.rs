//! Who handed in what.

use std::fmt;
use std::path::{Path, PathBuf};

use schemars::JsonSchema;
use serde::Serialize;
use walkdir::WalkDir;

use crate::budget::Limits;
use crate::diagnostic::Diagnostic;

/// One problem whose answers are looked for.
pub struct Wanted {
    pub id: String,
    pub files: Vec<String>,
}

/// Turns a file's bytes into its text, if it has any.
pub type Decode = fn(&[u8], &Limits) -> Option<String>;

/// What to look for, prepared once for a whole class.
pub struct Search {
    problems: Vec<Wanted>,
}

impl Search {
    pub fn new(problems: Vec<Wanted>, _: Option<Layout>, _: Option<Roster>, _: Limits, _: Decode) -> Self {
        Self { problems }
    }
}

/// How the files of a class are arranged.
#[derive(Clone, Copy, Debug, Eq, JsonSchema, PartialEq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Layout {
    /// A folder a student.
    Folders,
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a folder a student")
    }
}

/// The list of who takes the course.
#[derive(Clone, Debug)]
pub struct Roster;

impl Roster {
    /// Reads a table of students.
    pub fn parse(_: &str) -> Result<Roster, Diagnostic> {
        Err(Diagnostic::unsupported("rosters cannot be read yet"))
    }
}

/// Why no submissions could be found.
#[derive(Debug)]
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

pub struct Class {
    pub layout: Layout,
    pub students: Vec<Student>,
    pub unmatched: Vec<Unmatched>,
}

pub struct Student {
    pub id: String,
    pub name: Option<String>,
    pub late: bool,
    pub group: Vec<String>,
    paths: Vec<PathBuf>,
}

pub struct HandIn {
    pub answers: Vec<Slot>,
    pub unmatched: Vec<Unmatched>,
}

#[derive(Default)]
pub struct Slot {
    pub candidates: Vec<Candidate>,
    pub perhaps: Vec<String>,
    pub doubt: Option<String>,
}

pub struct Candidate {
    pub file: String,
    pub content: Result<Vec<u8>, Diagnostic>,
    pub notes: Vec<Diagnostic>,
}

/// A file that was found and not graded.
#[derive(Clone, Debug, Eq, JsonSchema, Ord, PartialEq, PartialOrd, Serialize)]
pub struct Unmatched {
    /// Its path within the submissions, with `/` between folders.
    pub file: String,
    /// Why it was not graded.
    pub why: String,
}

pub fn find(path: &Path, search: &Search) -> Result<Class, Error> {
    let folders = WalkDir::new(path).min_depth(1).max_depth(1).sort_by_file_name().into_iter();
    let students = folders.map(|entry| one_student(&[entry.map_err(|e| Error(e.to_string()))?.into_path()], search));
    Ok(Class { layout: Layout::Folders, students: students.collect::<Result<_, _>>()?, unmatched: Vec::new() })
}

pub fn one_student(paths: &[PathBuf], _: &Search) -> Result<Student, Error> {
    let id = paths.first().and_then(|path| path.file_name()).unwrap_or_default().to_string_lossy().into_owned();
    Ok(Student { id, name: None, late: false, group: Vec::new(), paths: paths.to_vec() })
}

impl Student {
    pub fn column(&self, _heading: &str) -> Option<&str> {
        None
    }

    pub fn hand_in(&self, search: &Search) -> HandIn {
        let answers = search.problems.iter().map(|_| Slot::default()).collect();
        let mut found = HandIn { answers, unmatched: Vec::new() };
        let entries = self.paths.iter().flat_map(|path| WalkDir::new(path).sort_by_file_name()).flatten();
        for entry in entries.filter(|entry| entry.file_type().is_file()) {
            let file = format!("{}/{}", self.id, entry.file_name().to_string_lossy());
            let stem = entry.path().file_stem().unwrap_or_default();
            match search.problems.iter().position(|problem| stem.eq_ignore_ascii_case(&problem.id)) {
                Some(at) => {
                    let content = std::fs::read(entry.path()).map_err(|e| Diagnostic::unsupported(e.to_string()));
                    found.answers[at].candidates.push(Candidate { file, content, notes: Vec::new() });
                }
                None => found.unmatched.push(Unmatched { file, why: "its name holds no problem's id".into() }),
            }
        }
        found
    }
}
