//! One student, before any of their files is opened.

use super::gather::Allowance;
use super::identity::means_team;
use super::store::{Entry, joined};
use super::strays::Strays;
use super::{Identity, Key, Roster, Search};
use crate::sections::Words;

/// Someone who handed in work, or is on the roster.
#[derive(Default)]
pub struct Student {
    /// The platform's own, and unique in the class.
    pub id: String,
    pub name: Option<String>,
    pub late: bool,
    /// The others who handed in the same work.
    pub group: Vec<String>,
    /// Whether this is a team on the roster, and no one person.
    pub(super) is_team: bool,
    pub(super) keys: Vec<(Key, String)>,
    pub(super) return_to: Option<String>,
    /// The roster, and this student's row in it.
    pub(super) listing: Option<(Roster, usize)>,
    /// Whether the work may belong to rows of the roster that it could not be tied to.
    pub(super) is_untied: bool,
    pub(super) uploads: Vec<Upload>,
    pub(super) strays: Strays,
}

/// A file or folder that belongs to a student.
#[derive(Clone)]
pub struct Upload {
    pub entry: Entry,
    /// Its path as the student gave it, without what the platform added. Empty if it only names the student.
    pub own: String,
    /// The problem that it answers, where that does not depend on its name.
    pub problem: Option<usize>,
    /// Whether a later attempt has taken its place.
    pub is_superseded: bool,
}

impl Upload {
    pub fn new(entry: Entry, own: String) -> Self {
        Self { entry, own, problem: None, is_superseded: false }
    }

    /// A file within this folder or zip.
    pub fn part(&self, entry: Entry) -> Upload {
        let own = joined(&self.own, entry.path[self.entry.path.len()..].trim_start_matches('/'));
        Upload { entry, own, ..*self }
    }

    /// The files at any depth of a folder, or else the file itself.
    pub fn into_files(self) -> Vec<Upload> {
        if self.entry.is_folder() {
            self.entry.files().into_iter().map(|file| self.part(file)).collect()
        } else {
            vec![self]
        }
    }
}

impl Student {
    /// The place of an id among students who are in order of id.
    pub(super) fn place_among(students: &[Student], id: &str) -> Option<usize> {
        students.binary_search_by(|student| student.id.as_str().cmp(id)).ok()
    }

    /// Every file of this student, those in their zips too.
    pub fn files(&self, search: &Search) -> Vec<Entry> {
        let files = Allowance::new(search.limits, search.problems.count()).files(&self.uploads);
        files.iter().map(|file| file.entry.clone()).collect()
    }

    /// This student's cell in a column of the roster.
    pub fn column(&self, heading: &str) -> Option<&str> {
        let (roster, row) = self.listing.as_ref()?;
        Some(roster.rows()[*row].text(roster.column(heading)?)).filter(|cell| !cell.is_empty())
    }

    /// All that the download and the roster call this student.
    pub fn identity(&self) -> Identity {
        let listed = self.listing.iter().filter(|_| !self.is_team).flat_map(|(roster, row)| roster.keys(*row));
        Identity {
            id: self.id.clone(),
            name: self.name.clone(),
            keys: self.keys.iter().cloned().chain(listed).collect(),
            is_team: self.is_team || self.name.as_ref().is_some_and(|name| means_team(Words::new(name).word(0))),
            return_to: self.return_to.clone(),
        }
    }
}
