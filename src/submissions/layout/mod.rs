//! Whose file is whose: one file for each way in which a class is handed over.

mod blackboard;
mod brightspace;
mod canvas;
mod files;
mod folders;
mod gradescope;
mod moodle;
mod problems;
mod repositories;
#[cfg(test)]
mod tests;
mod wrapper;

use std::fmt;

use schemars::JsonSchema;
use serde::Serialize;

use super::store::Entry;
use super::{Key, Search};
use crate::diagnostic::Diagnostic;

/// How the files of a class are arranged.
#[derive(Clone, Copy, Debug, Eq, JsonSchema, PartialEq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Layout {
    /// Canvas's download of all submissions.
    Canvas,
    /// Moodle's download of all submissions, with folders or without.
    Moodle,
    /// Blackboard's assignment file download.
    Blackboard,
    /// Brightspace's download of submissions.
    Brightspace,
    /// Gradescope's export of submissions.
    Gradescope,
    /// Cloned repositories, whose names start alike.
    Repositories,
    /// A folder a problem, with a file a student in it.
    Problems,
    /// A file a student, or a file an answer with the student in its name.
    Files,
    /// A folder or a zip a student.
    Folders,
}

/// What is known of one layout.
struct Scheme {
    description: &'static str,
    example: &'static str,
    recognises: fn(&Level) -> bool,
    share_out: fn(Level) -> Result<Shares, Diagnostic>,
}

const PLATFORMS: [Layout; 5] =
    [Layout::Gradescope, Layout::Moodle, Layout::Blackboard, Layout::Brightspace, Layout::Canvas];

impl Layout {
    fn scheme(self) -> Scheme {
        match self {
            Layout::Canvas => canvas::SCHEME,
            Layout::Moodle => moodle::SCHEME,
            Layout::Blackboard => blackboard::SCHEME,
            Layout::Brightspace => brightspace::SCHEME,
            Layout::Gradescope => gradescope::SCHEME,
            Layout::Repositories => repositories::SCHEME,
            Layout::Problems => problems::SCHEME,
            Layout::Files => files::SCHEME,
            Layout::Folders => folders::SCHEME,
        }
    }

    pub(super) fn example(self) -> &'static str {
        self.scheme().example
    }

    pub(super) fn share_out(self, level: Level) -> Result<Shares, Diagnostic> {
        (self.scheme().share_out)(level)
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.scheme().description)
    }
}

/// The folder in which the students stand side by side.
pub struct Level<'a> {
    pub name: String,
    pub entries: Vec<Entry>,
    pub search: &'a Search,
}

impl Level<'_> {
    pub fn layout(&self) -> Layout {
        let plain = || self.first_of(&[Layout::Problems, Layout::Files, Layout::Repositories, Layout::Folders]);
        self.first_of(&PLATFORMS).or_else(plain).unwrap_or(Layout::Folders)
    }

    fn first_of(&self, layouts: &[Layout]) -> Option<Layout> {
        layouts.iter().copied().find(|layout| (layout.scheme().recognises)(self))
    }

    /// Whether at least half of the entries, and at least one, pass a test.
    fn mostly(&self, test: impl Fn(&Entry) -> bool) -> bool {
        let passing = self.entries.iter().filter(|entry| test(entry)).count();
        passing > 0 && 2 * passing >= self.entries.iter().filter(|entry| !folders::is_clutter(entry)).count()
    }
}

/// A file or folder, and whose it is.
pub struct Claim {
    pub id: String,
    pub name: Option<String>,
    pub late: bool,
    /// Greater for a later attempt.
    pub attempt: Option<u64>,
    pub keys: Vec<(Key, String)>,
    pub group: Vec<String>,
    pub entry: Entry,
    /// See [`super::student::Upload::own`].
    pub own: String,
}

impl Claim {
    fn new(id: &str, entry: &Entry, own: &str) -> Self {
        let (id, entry, own) = (id.to_owned(), entry.clone(), own.to_owned());
        Self { id, name: None, late: false, attempt: None, keys: Vec::new(), group: Vec::new(), entry, own }
    }

    /// Records what kind of id the id is.
    fn keyed(self, key: Key) -> Self {
        Self { keys: vec![(key, self.id.clone())], ..self }
    }
}

/// The entries of a level, each with its owner or with the reason why it has none.
#[derive(Default)]
pub struct Shares {
    pub claims: Vec<Claim>,
    pub set_aside: Vec<(Entry, &'static str)>,
}

impl Shares {
    fn by(entries: Vec<Entry>, otherwise: &'static str, claim: impl Fn(&Entry) -> Option<Claim>) -> Self {
        let mut shares = Self::default();
        for entry in entries {
            match claim(&entry) {
                Some(claim) => shares.claims.push(claim),
                None => shares.set_aside.push((entry, otherwise)),
            }
        }
        shares
    }
}

const NOT_THE_PLATFORMS: &str = "it is not named as the platform names a student's work";

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A time written from the year down to the second, as a number that orders such times.
fn moment(time: &str) -> Option<u64> {
    let digits: String = time.chars().filter(char::is_ascii_digit).take(14).collect();
    digits.parse().ok().filter(|_| digits.len() == 14)
}
