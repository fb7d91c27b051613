//! Who handed in what.
//!
//! [`find`] looks only at the top of a download and says who is there. [`Student::hand_in`] then lists, matches
//! and reads one student's files, so that a class is read in parallel and never held in memory at once.
//!
//! Invariant: every file but system litter is some [`Candidate`]'s, or is [`Unmatched`] with a reason.

mod class;
mod gather;
mod hand_in;
mod kind;
mod layout;
mod naming;
mod roster;
mod sections;
mod store;
mod student;
#[cfg(test)]
mod testing;

use schemars::JsonSchema;
use serde::Serialize;

pub use self::class::{Class, find, one_student};
pub use self::layout::Layout;
pub use self::naming::Words;
pub use self::roster::{Identity, Key, Platform, Roster, Row};
pub use self::student::Student;
use crate::budget::Limits;
use crate::diagnostic::Diagnostic;

/// One problem whose answers are looked for.
pub struct Wanted {
    pub id: String,
    /// Patterns for the answer's file name. With none, it is the file whose name holds the id.
    pub files: Vec<String>,
}

/// Turns a file's bytes into its text, if it has any.
pub type Decode = fn(&[u8], &Limits) -> Option<String>;

/// What to look for, prepared once for a whole class.
pub struct Search {
    problems: naming::Problems,
    layout: Option<Layout>,
    roster: Option<Roster>,
    limits: Limits,
    decode: Decode,
}

impl Search {
    pub fn new(
        problems: Vec<Wanted>,
        layout: Option<Layout>,
        roster: Option<Roster>,
        limits: Limits,
        decode: Decode,
    ) -> Self {
        Self { problems: naming::Problems::new(problems), layout, roster, limits, decode }
    }

    /// Everyone on the roster, before anything is handed in.
    pub fn roster_students(&self) -> Option<Vec<Student>> {
        let mut class =
            Class { layout: Layout::Folders, students: Vec::new(), unmatched: Vec::new(), warnings: Vec::new() };
        self.roster.as_ref()?.enrol(&mut class);
        Some(class.students)
    }
}

/// All that one student handed in.
pub struct HandIn {
    /// One for each problem, in order.
    pub answers: Vec<Slot>,
    pub unmatched: Vec<Unmatched>,
}

/// What was found for one problem.
#[derive(Default)]
pub struct Slot {
    /// None when the answer is missing; several are rivals.
    pub candidates: Vec<Candidate>,
    /// For an empty slot, files that look meant for it.
    pub perhaps: Vec<String>,
    /// Why an empty slot may be our failing and not the student's.
    pub doubt: Option<String>,
}

/// A file, or a section of one, that answers a problem.
#[derive(Clone)]
pub struct Candidate {
    pub file: String,
    /// A section is UTF-8, padded with blank lines so that its line numbers are the file's.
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

/// A cause and its remedy on one line.
fn explained(cause: &Diagnostic) -> String {
    match &cause.help {
        Some(help) => format!("{}; {help}", cause.message),
        None => cause.message.clone(),
    }
}
