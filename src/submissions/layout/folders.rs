//! A folder or a zip for each student, named for them.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::{Claim, Level, Scheme, Shares, files};
use crate::submissions::directory::shape;
use crate::submissions::file_type::FileType;
use crate::submissions::store::Entry;

pub const SCHEME: Scheme = Scheme {
    description: "one folder per student",
    example: "s01/q1.jff",
    recognises: |level| level.entries.iter().any(Entry::holds_files),
    share_out: |level| Ok(share_out(level, "")),
};

/// Gives each folder to the student whom it names after `prefix`, and each loose file that plainly names a student.
pub fn share_out(level: Level, prefix: &str) -> Shares {
    let id = |entry: &Entry| {
        entry.stem().strip_prefix(prefix).filter(|id| !id.is_empty()).unwrap_or(entry.stem()).to_owned()
    };
    let ids =
        LazyCell::new(|| level.entries.iter().filter(|entry| entry.holds_files()).map(id).collect::<FxHashSet<_>>());
    let shapes = LazyCell::new(|| ids.iter().filter_map(|id| shape(id)).collect::<FxHashSet<_>>());
    let is_student = |id: &str| {
        ids.contains(id)
            || level.search.lists(id)
            || level.search.roster.is_none() && shape(id).is_some_and(|shape| shapes.contains(&shape))
    };
    Shares::by(level.entries.clone(), "it is not in any student's folder", |entry| match entry.holds_files() {
        true => Some(Claim::new(&id(entry), entry, "")),
        false => files::claim(entry, &level.search.problems).filter(|claim| is_student(&claim.id)),
    })
}

/// Whether an entry beside the students' work is surely none of it.
pub fn is_clutter(entry: &Entry) -> bool {
    !entry.holds_files()
        && (entry.refusal().is_some() || matches!(FileType::of(&entry.path), FileType::Aside | FileType::ByProduct))
}
