//! Tells a folder that wraps a class from the folder of a class's only student.

use rustc_hash::FxHashMap;

use super::files::Owner;
use super::folders::is_clutter;
use super::problems::problem_of;
use super::{Layout, Level, PLATFORMS};
use crate::sections::vocabulary::is_impersonal;
use crate::submissions::file_type::FileType;
use crate::submissions::naming::Named;
use crate::submissions::store::Entry;

const DEEPEST: usize = 8;

/// A class shows itself within this many entries.
const SAMPLE: usize = 200;

impl<'a> Level<'a> {
    /// The level at which the students stand, and whatever lay beside the folders around it.
    pub(super) fn unwrapped(self) -> (Level<'a>, Vec<Entry>) {
        let mut levels = vec![self];
        while let Some(inner) = levels.last().filter(|_| levels.len() <= DEEPEST).and_then(Level::inner) {
            levels.push(inner);
        }
        let depth = (1..levels.len()).rfind(|&depth| levels[depth].is_class(&levels[depth - 1].name)).unwrap_or(0);
        let level = levels.swap_remove(depth);
        let beside = levels.into_iter().take(depth).flat_map(|outer| outer.entries);
        (level, beside.filter(|entry| !entry.holds_files()).collect())
    }

    /// The level within the one folder or zip here, if no student stands beside that.
    fn inner(&self) -> Option<Level<'a>> {
        let mut holders = self.entries.iter().filter(|entry| entry.holds_files());
        let (Some(holder), None) = (holders.next(), holders.next()) else { return None };
        if self.layout() == Layout::Files || self.first_of(&PLATFORMS).is_some() {
            return None;
        }
        let entries = holder.unzipped(&self.search.limits).ok()?.children();
        let is_student = problem_of(holder, &self.search.problems).is_some() || self.search.lists(holder.stem());
        (!is_student).then(|| Level { name: holder.stem().to_owned(), entries, search: self.search })
    }

    fn is_class(&self, outer_name: &str) -> bool {
        let sample = self.entries.iter().take(SAMPLE).filter(|entry| !is_clutter(entry));
        let owners: Vec<_> = sample.map(|entry| (entry, Owner::of(entry, &self.search.problems))).collect();
        // A bare `q1.txt` lies in a student's own folder, where the other files' names are not people's.
        let is_bare = |owner: &Owner| owner.id.is_none() && owner.names_problem;
        let has_bare_answer = owners.iter().any(|(entry, owner)| !entry.holds_files() && is_bare(owner));
        let signed = owners.iter().filter_map(|(entry, owner)| Some((*entry, owner.id?)));
        let signed: Vec<_> = signed.filter(|(entry, _)| entry.holds_files() || !has_bare_answer).collect();
        let is_nobodys = is_impersonal(&self.name) || self.name == outer_name;
        let has_folders = signed.iter().filter(|(entry, _)| entry.holds_files()).count() > usize::from(has_bare_answer);
        self.first_of(&PLATFORMS).is_some()
            || (is_nobodys && (has_folders || self.layout() == Layout::Problems))
            || self.has_rivals(&signed)
    }

    /// Whether two owners answer the same problem, or both have a file that may answer them all.
    fn has_rivals(&self, signed: &[(&Entry, &str)]) -> bool {
        let mut first_owners = FxHashMap::default();
        let mut answers =
            signed.iter().flat_map(|(entry, id)| self.answered(entry).into_iter().map(move |to| (to, id)));
        answers.any(|(problem, id)| *first_owners.entry(problem).or_insert(id) != id)
    }

    /// The problems that the files in an entry are named for; `None` for a file that is named for none.
    fn answered(&self, entry: &Entry) -> Vec<Option<usize>> {
        let files = entry.files().into_iter().filter(|file| !is_clutter(file));
        let answer = |file: Entry| match self.search.problems.named(file.name()) {
            Named::One(problem, _) => Some(Some(problem)),
            _ => (!FileType::of(&file.path).is_printed()).then_some(None),
        };
        files.filter_map(answer).collect()
    }
}
