//! A folder or a zip for each student, named for them.

use super::{Claim, Level, Scheme, Shares};
use crate::submissions::file_type::FileType;
use crate::submissions::store::Entry;

pub const SCHEME: Scheme = Scheme {
    description: "a folder a student",
    example: "s01/q1.jff",
    recognises: |level| level.entries.iter().any(Entry::holds_files),
    share_out: |level| Ok(share_out(level, "")),
};

/// Gives each folder to the student whom it names after `prefix`.
pub fn share_out(level: Level, prefix: &str) -> Shares {
    Shares::by(level.entries, "it lies outside every student's folder", |entry| {
        let id = entry.stem().strip_prefix(prefix).filter(|id| !id.is_empty()).unwrap_or(entry.stem());
        entry.holds_files().then(|| Claim::new(id, entry, ""))
    })
}

/// Whether an entry beside the students' work is surely none of it.
pub fn is_clutter(entry: &Entry) -> bool {
    !entry.holds_files()
        && (entry.refusal().is_some() || matches!(FileType::of(&entry.path), FileType::Aside | FileType::ByProduct))
}
