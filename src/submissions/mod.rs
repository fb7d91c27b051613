//! Who handed in what.
//!
//! [`find`] goes by names alone, and says who is there. [`Student::hand_in`] then matches and reads one student's
//! files, so that a class is read in parallel and never held in memory at once.
//!
//! Invariant: every file but system litter is some [`Work`]'s, or is [`Unmatched`] with a reason.

mod class;
mod directory;
mod file_type;
mod gather;
mod hand_in;
mod identity;
mod layout;
mod naming;
mod roster;
mod saved;
mod store;
mod strays;
mod student;
#[cfg(test)]
mod testing;

use std::sync::Arc;

use schemars::JsonSchema;
use serde::Serialize;

pub use self::class::{Class, Owner, find, in_memory, one_student};
pub use self::directory::Directory;
pub use self::identity::{Identity, Key, share_a_word};
pub use self::layout::{Layout, NamePattern};
pub use self::roster::{Platform, Roster};
pub use self::saved::Saved;
pub use self::store::Entry;
pub use self::student::Student;
use crate::automata::Alphabet;
use crate::budget::Limits;
use crate::diagnostic::Diagnostic;
use crate::document::Element;
use crate::sections::{self, Ids, Outline, text_of};

/// One problem whose answers are looked for.
pub struct Wanted {
    pub id: String,
    /// Patterns for the answer's file name. With none, it is the file whose name holds the id.
    pub files: Vec<String>,
}

/// What to look for, prepared once for a whole class.
pub struct Search {
    problems: naming::Problems,
    layout: Option<Layout>,
    /// How the files are named, where no layout fits.
    pub pattern: Option<NamePattern>,
    /// The assignment's, to notice answers that were saved for another.
    pub title: Option<String>,
    roster: Option<Roster>,
    limits: Limits,
    ids: Ids,
    /// The symbols of all the problems, which no document may take for markup.
    alphabet: Option<Alphabet>,
}

impl Search {
    pub fn new(
        problems: Vec<Wanted>,
        layout: Option<Layout>,
        roster: Option<Roster>,
        limits: Limits,
        alphabet: Option<Alphabet>,
    ) -> Self {
        let ids = Ids::new(problems.iter().map(|problem| problem.id.as_str()));
        Self {
            problems: naming::Problems::new(problems),
            layout,
            pattern: None,
            title: None,
            roster,
            limits,
            ids,
            alphabet,
        }
    }

    /// Whether there is a roster, and it has this id.
    fn lists(&self, id: &str) -> bool {
        self.roster.as_ref().is_some_and(|roster| roster.lists(id))
    }

    /// Everyone on the roster, before anything is handed in.
    pub fn roster_students(&self) -> Option<Vec<Student>> {
        let mut class = Class {
            layout: Layout::Folders,
            students: Vec::new(),
            unmatched: Vec::new(),
            warnings: Vec::new(),
            loose: Vec::new(),
        };
        self.roster.as_ref()?.enrol(&mut class);
        Some(class.students)
    }
}

/// All that one student handed in.
pub struct HandIn {
    /// One for each problem, in order.
    pub answers: Vec<Slot>,
    pub unmatched: Vec<Unmatched>,
    /// Those of the unmatched files that may hold an answer all the same.
    pub unused: Vec<Unused>,
}

/// A file from which no answer was taken. It is looked into before any points are lost.
pub struct Unused {
    pub file: String,
    /// None if only a person can read it.
    pub bytes: Option<Vec<u8>>,
    pub role: Role,
}

/// What an unused file most likely is.
#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Role {
    Work,
    /// A README or the like, which may as well hold the questions.
    Notes,
    /// Work from an attempt before the last.
    EarlierWork,
}

/// What was found for one problem.
#[derive(Default)]
pub struct Slot {
    /// None when the answer is missing; several are rivals.
    pub works: Vec<Work>,
    /// For an empty slot, files that look meant for it.
    pub perhaps: Vec<String>,
    /// Why an empty slot may be our failing and not the student's.
    pub doubt: Option<String>,
    /// Why the answer may lie outside the student's files. For the instructor's eyes only.
    pub elsewhere: Option<String>,
    /// Why the answer may be someone else's. For the instructor's eyes only.
    pub borrowed: Option<String>,
    /// For an empty slot, the documents that answer other problems, each with its file.
    pub documents: Vec<(String, Arc<Outline>)>,
}

/// A file, or a section of one, that answers a problem.
#[derive(Clone)]
pub struct Work {
    pub file: String,
    pub content: Result<Content, Diagnostic>,
    pub notes: Vec<Diagnostic>,
}

impl Work {
    /// The PDF that it stands in, if it does.
    pub fn pdf(&self) -> Option<&Arc<[u8]>> {
        self.printed()?.outline.pdf.as_ref()
    }

    /// Whether it stands in a PDF that is named as another's file is, and so is most likely made from that.
    pub fn is_print_of(&self, source: &Work) -> bool {
        let name = |work: &Work| file_type::stem(file_type::file_name(&work.file)).to_lowercase();
        self.pdf().is_some() && source.pdf().is_none() && name(self) == name(source)
    }

    /// Whether it stands in a PDF, and a picture is a part of it.
    pub fn has_printed_picture(&self) -> bool {
        self.printed().is_some_and(Section::has_picture)
    }

    /// Whether its text does not tell all that its file shows.
    pub fn needs_eyes(&self) -> bool {
        match &self.content {
            Err(_) => true,
            Ok(Content::File(_)) => false,
            Ok(Content::Section(section)) => section.has_picture(),
        }
    }

    fn printed(&self) -> Option<&Section> {
        match &self.content {
            Ok(Content::Section(section)) if section.outline.pdf.is_some() => Some(section),
            _ => None,
        }
    }

    /// Whether nothing of it can be read, as in a scan.
    fn is_unread(&self) -> bool {
        let is_scan = |section: &Section| section.entries().iter().all(|entry| entry.block.element == Element::Picture);
        self.content.is_err() || self.printed().is_some_and(is_scan)
    }

    /// Whether the labels of other problems may stand in it unseen.
    fn may_hide_answers(&self) -> bool {
        self.content.is_err()
            || self.has_printed_picture() && self.printed().is_some_and(|section| section.problem.is_none())
    }
}

#[derive(Clone, Debug)]
pub enum Content {
    /// The bytes of a file that is all for one problem.
    File(Vec<u8>),
    Section(Section),
}

/// The blocks of a document that are for one problem.
#[derive(Clone, Debug)]
pub struct Section {
    pub outline: Arc<Outline>,
    /// With none, it is all of the document.
    pub problem: Option<usize>,
}

impl Section {
    pub fn entries(&self) -> Vec<&sections::Entry> {
        self.problem.map_or_else(|| self.outline.entries.iter().collect(), |problem| self.outline.section(problem))
    }

    fn has_picture(&self) -> bool {
        self.entries().iter().any(|entry| entry.block.element == Element::Picture)
    }

    /// As it is printed, each block on its own line of the file.
    pub fn text(&self) -> String {
        let written = self.entries().into_iter().map(|entry| &entry.block).filter(|block| !block.text.is_empty());
        text_of(written.map(|block| (block, 0, block.text.as_str()))) + "\n"
    }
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
