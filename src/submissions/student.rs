//! One student, before any of their files is opened.

use super::Roster;
use super::roster::{Identity, Key};
use super::store::Entry;

/// Someone who handed in work, or is on the roster.
#[derive(Default)]
pub struct Student {
    /// The platform's own, and unique in the class.
    pub id: String,
    pub name: Option<String>,
    pub late: bool,
    /// The ids of the others who handed in the same work.
    pub group: Vec<String>,
    pub(super) keys: Vec<(Key, String)>,
    /// The roster, and this student's row in it.
    pub(super) listing: Option<(Roster, usize)>,
    pub(super) uploads: Vec<Upload>,
    /// Whether the one upload was itself given as the answer to the one problem.
    pub(super) any_name_fits: bool,
    /// Why work that seems to be missing may have been handed in under another name.
    pub(super) doubt: Option<String>,
}

/// A file or folder that belongs to a student.
#[derive(Clone)]
pub struct Upload {
    pub entry: Entry,
    /// Its path as the student gave it, without what the platform added. Empty if it only names the student.
    pub own: String,
    /// Whether a later attempt has taken its place.
    pub is_superseded: bool,
}

impl Student {
    /// This student's cell in a column of the roster.
    pub fn column(&self, heading: &str) -> Option<&str> {
        let (roster, row) = self.listing.as_ref()?;
        Some(roster.rows()[*row].text(roster.column(heading)?)).filter(|cell| !cell.is_empty())
    }

    /// All that the download and the roster call this student.
    pub fn identity(&self) -> Identity {
        let listed = self.listing.iter().flat_map(|(roster, row)| roster.keys(*row));
        Identity {
            id: self.id.clone(),
            name: self.name.clone(),
            keys: self.keys.iter().cloned().chain(listed).collect(),
        }
    }
}
