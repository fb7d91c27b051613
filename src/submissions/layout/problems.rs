//! A folder for each problem, with a file for each student in it.

use super::files::Owner;
use super::folders::is_clutter;
use super::{Claim, Level, Scheme, Shares};
use crate::sections::Words;
use crate::submissions::naming::Problems;
use crate::submissions::store::Entry;

pub const SCHEME: Scheme = Scheme {
    description: "one folder per problem",
    example: "q1/s01.jff",
    recognises,
    share_out: |level| Ok(share_out(level)),
};

/// Students may be numbered as the problems are, but then their folders hold files named for other problems.
fn recognises(level: &Level) -> bool {
    let problems = &level.search.problems;
    let is_a_problems = |folder: &Entry| {
        let own = problem_of(folder, problems);
        own.is_some() && folder.children().iter().all(|file| problem_of(file, problems).or(own) == own)
    };
    level.mostly(Entry::is_folder) && level.entries.iter().filter(|entry| entry.holds_files()).all(is_a_problems)
}

pub fn problem_of(entry: &Entry, problems: &Problems) -> Option<usize> {
    problems.with_id(Words::new(entry.stem()).folded())
}

fn share_out(level: Level) -> Shares {
    let mut shares = Shares::default();
    for folder in level.entries {
        if !folder.is_folder() || !folder.holds_files() {
            shares.set_aside.push((folder, "it is not in any problem's folder"));
            continue;
        }
        let found = Shares::by(folder.children(), "it is not a student's answer", |entry| {
            let id = Owner::of(entry, &level.search.problems).id.unwrap_or(&level.name);
            // The folder names the problem; of the file's own name only the ending matters.
            let own = [folder.name(), &entry.name()[entry.stem().len()..]].concat();
            (!is_clutter(entry)).then(|| Claim::new(id, entry, &own))
        });
        shares.claims.extend(found.claims);
        shares.set_aside.extend(found.set_aside);
    }
    shares
}
