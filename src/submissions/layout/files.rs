//! Loose files: `s01.txt` with all of a student's answers, or `s01_q1.txt` with one.

use super::folders::is_clutter;
use super::{Claim, Level, Scheme, Shares};
use crate::sections::vocabulary::is_impersonal;
use crate::submissions::file_type::stem;
use crate::submissions::naming::Problems;
use crate::submissions::store::Entry;

pub const SCHEME: Scheme = Scheme {
    description: "one file per student",
    example: "s01.txt",
    recognises,
    share_out: |level| Ok(share_out(level)),
};

fn recognises(level: &Level) -> bool {
    let work = level.entries.iter().filter(|entry| !is_clutter(entry));
    work.map(|entry| if entry.holds_files() { -1 } else { 1 }).sum::<i64>() > 0
}

fn share_out(level: Level) -> Shares {
    let problems = &level.search.problems;
    let owners = || level.entries.iter().filter(|entry| !is_clutter(entry)).map(|entry| Owner::of(entry, problems));
    let unsigned = owners().filter(|owner| owner.id.is_none()).count();
    // `q1.txt` and `q2.txt` are the work of one student, whom only the folder names.
    if 2 * unsigned >= owners().count().max(1) && !owners().any(|owner| owner.id.is_some() && owner.names_problem) {
        return Shares::by(level.entries, "", |entry| Some(Claim::new(&level.name, entry, entry.name())));
    }
    Shares::by(level.entries, "its name does not say who it belongs to", |entry| claim(entry, problems))
}

pub fn claim(entry: &Entry, problems: &Problems) -> Option<Claim> {
    let Owner { id, names_problem } = Owner::of(entry, problems);
    Some(Claim::new(id.filter(|_| !is_clutter(entry))?, entry, if names_problem { entry.name() } else { "" }))
}

/// Whom a name names, once the problem is taken out of it.
pub struct Owner<'a> {
    pub id: Option<&'a str>,
    pub names_problem: bool,
}

impl<'a> Owner<'a> {
    pub fn of(entry: &'a Entry, problems: &Problems) -> Self {
        let name = entry.stem();
        let name = if name.ends_with(".txt") { stem(name) } else { name };
        let trimmed = |part: &'a str| part.trim_matches(|sign: char| !sign.is_alphanumeric());
        let Some(part) = problems.problem_part(name) else {
            let names_problem = !problems.by_pattern(entry.name()).is_empty();
            let is_anyones = is_impersonal(name) || problems.is_prescribed(entry.name());
            return Owner { id: Some(name).filter(|_| !is_anyones), names_problem };
        };
        let (before, after) = (trimmed(&name[..part.start]), trimmed(&name[part.end..]));
        let is_copy_mark = after.len() < 3 && after.parse::<u8>().is_ok();
        let id = [before, if is_copy_mark { "" } else { after }].into_iter().find(|part| !is_impersonal(part));
        Owner { id, names_problem: true }
    }
}
