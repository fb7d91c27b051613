//! Assignments: reading a spec, checking its keys, and making the students' copy.

mod build;
mod given;
mod key;
mod layers;
mod publish;
mod question;
mod samples;
mod seal;
mod source;
mod spec;
mod task;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod warnings;

use std::path::Path;

pub use publish::{Level, is_published};
pub use question::{Brief, Choices, Feedback, Key, Mistake, Question, Requirement, Rules, Task};
pub use seal::Seal;
pub use spec::{RubricItem, schema};

use crate::budget::Limits;
use crate::diagnostic::{Diagnostic, quoted, suggestion};
use crate::error::Error;
use crate::language::Digest;
use source::Source;

/// A set of problems whose keys have been checked.
#[derive(Debug)]
pub struct Assignment {
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) limits: Limits,
    pub(crate) problems: Vec<Problem>,
    /// The heading of the roster's column that names each student's variant.
    pub(crate) variant_column: Option<String>,
    /// Guesses made in reading the keys, and their other readings, each with its file.
    pub(crate) warnings: Vec<(String, Diagnostic)>,
    source: Digest,
}

/// One place in the assignment, and one column of the gradebook.
#[derive(Debug)]
pub struct Problem {
    pub id: String,
    pub points: f64,
    pub is_bonus: bool,
    pub files: Vec<String>,
    /// The earlier problem whose answer this one works on.
    pub follows: Option<usize>,
    /// One question, or one for each variant.
    pub questions: Vec<Question>,
}

impl Assignment {
    /// Reads a spec or a published copy, and checks every key.
    ///
    /// # Errors
    /// Lists each fault in the spec and in the files that it names.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::load_with(path.as_ref(), &|limits| limits)
    }

    /// Reads a spec or a published copy from its text. `name` stands in for the file's name.
    ///
    /// # Errors
    /// As for [`Assignment::load`].
    pub fn from_toml(name: &str, text: &str) -> Result<Self, Error> {
        Self::parse(Path::new(&format!("{name}.toml")), text.as_bytes(), &|limits| limits)
    }

    /// As [`Assignment::load`], with the last word on the spec's limits.
    pub(crate) fn load_with(path: &Path, adjust: &dyn Fn(Limits) -> Limits) -> Result<Self, Error> {
        let bytes = std::fs::read(path).map_err(|cause| Error::io("read", path, &cause))?;
        Self::parse(path, &bytes, adjust)
    }

    pub(crate) fn parse(path: &Path, bytes: &[u8], adjust: &dyn Fn(Limits) -> Limits) -> Result<Self, Error> {
        build::assignment(&Source::new(path, bytes)?, adjust)
    }

    /// The title, or the spec's file name if it has none.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The warnings as a page shows them. It names each file without its folder, to be the same on every machine.
    pub(crate) fn warning_sentences(&self) -> Vec<String> {
        let sentence = |(file, warning): &(String, Diagnostic)| {
            let name = Path::new(file).file_name().unwrap_or_default().display();
            let help = warning.help.as_ref().map(|help| format!("; {help}")).unwrap_or_default();
            format!("{name}, {warning}{help}")
        };
        self.warnings.iter().map(sentence).collect()
    }

    /// The points of the problems that pass a test, without any bonus.
    pub(crate) fn points(&self, counts: impl Fn(&Problem) -> bool) -> f64 {
        let sum: f64 = self
            .problems
            .iter()
            .filter(|problem| !problem.is_bonus && counts(problem))
            .map(|problem| problem.points)
            .sum();
        // An empty sum is -0, which would be printed with its sign.
        sum + 0.0
    }

    pub(crate) fn has_variants(&self) -> bool {
        self.problems.iter().any(|problem| problem.questions.len() > 1)
    }
}

impl Problem {
    /// The question of one student: the variant `chosen` for them, or else one by a hash of their id.
    pub fn question(&self, student: &str, chosen: Option<&str>) -> Result<&Question, Diagnostic> {
        let name = match (&self.questions[..], chosen) {
            ([only], _) => return Ok(only),
            (all, None) => return Ok(&all[(Digest::of(student.as_bytes()).number() % all.len() as u64) as usize]),
            (_, Some(name)) => name.trim(),
        };
        let is_named = |question: &&Question| {
            question.variant.as_ref().is_some_and(|own| own.to_lowercase() == name.to_lowercase())
        };
        self.questions.iter().find(is_named).ok_or_else(|| {
            let names: Vec<&str> = self.questions.iter().filter_map(|question| question.variant.as_deref()).collect();
            Diagnostic::unsupported(format!("{} has no variant {}", self.id, quoted(name)))
                .help(suggestion(name, &names))
        })
    }
}
