//! Folders that hold several students, beside the others or above them: `late/1005/`, `secA/1001/`.

use rustc_hash::FxHashSet;

use super::Level;
use super::files::Owner;
use super::folders::is_clutter;
use super::problems::problem_of;
use crate::sections::Words;
use crate::sections::vocabulary::is_impersonal;
use crate::submissions::directory::shape;
use crate::submissions::store::Entry;
use crate::text::is_among;

const DEEPEST: usize = 3;

/// With more folders than this, those that are named like most others are students, and need no look inside.
const FEW: usize = 30;

/// A folder in which everything is named for someone.
struct Signed {
    entries: Vec<Entry>,
    owners: FxHashSet<String>,
}

impl Level<'_> {
    /// Puts the students in such folders in their place, and says whether there were any.
    pub(super) fn open_groupings(&mut self) -> bool {
        (0..DEEPEST).take_while(|_| self.open_one_level()).count() > 0
    }

    fn open_one_level(&mut self) -> bool {
        let folders = || self.entries.iter().filter(|entry| entry.holds_files());
        let is_many = folders().count() > FEW;
        let usual = folders().nth(folders().count() / 2).and_then(|middle| shape(middle.stem()));
        let may_group = |folder: &Entry| {
            let name = folder.stem();
            let is_unusual = || usual.is_some() && shape(name) != usual || names_grouping(name);
            folder.holds_files() && (!is_many || is_unusual()) && !self.search.lists(name)
        };
        let signed: Vec<Option<Signed>> =
            self.entries.iter().map(|entry| may_group(entry).then(|| self.signed(entry)).flatten()).collect();
        if signed.iter().all(Option::is_none) {
            return false;
        }
        let plain = self.entries.iter().zip(&signed).filter(|(entry, signed)| signed.is_none() && !is_clutter(entry));
        let plain: Vec<&str> = plain.filter_map(|(entry, _)| Owner::of(entry, &self.search.problems).id).collect();
        let shapes: FxHashSet<String> = plain.iter().filter_map(|id| shape(id)).collect();
        let is_shaped = |id: &str| shape(id).is_some_and(|shape| shapes.contains(&shape));
        // Students who keep folders such as `mon` and `tue` have the same ones.
        let mut seen = FxHashSet::default();
        let are_distinct = signed.iter().flatten().flat_map(|signed| &signed.owners).all(|owner| seen.insert(owner));
        let is_grouping = |folder: &Entry, Signed { entries, owners }: &Signed| {
            let has_folders = entries.iter().any(Entry::holds_files);
            let is_crowd = owners.len() > 1 || has_folders;
            let are_ids = owners.iter().all(|id| shape(id).is_some() && id.len() > 2);
            names_grouping(folder.stem())
                || is_crowd && owners.iter().any(|id| self.search.lists(id) && !folder.stem().contains(id.as_str()))
                || is_crowd && !is_shaped(folder.stem()) && owners.iter().all(|id| is_shaped(id))
                || plain.is_empty() && are_distinct && are_ids && has_folders && owners.len() > 1
        };
        let opens: Vec<bool> = self
            .entries
            .iter()
            .zip(&signed)
            .map(|(entry, signed)| signed.as_ref().is_some_and(|signed| is_grouping(entry, signed)))
            .collect();
        let entries = std::mem::take(&mut self.entries).into_iter().zip(signed).zip(&opens);
        self.entries = entries
            .flat_map(|((entry, signed), &opens)| signed.filter(|_| opens).map_or(vec![entry], |signed| signed.entries))
            .collect();
        opens.contains(&true)
    }

    fn signed(&self, folder: &Entry) -> Option<Signed> {
        let problems = &self.search.problems;
        let entries = folder.unzipped(&self.search.limits).ok()?.children();
        let owner = |entry: &Entry| {
            let id = Owner::of(entry, problems).id.filter(|_| problem_of(entry, problems).is_none());
            id.or(names_grouping(entry.stem()).then(|| entry.stem())).map(str::to_owned)
        };
        let owners: FxHashSet<String> =
            entries.iter().filter(|entry| !is_clutter(entry)).map(owner).collect::<Option<_>>()?;
        (!owners.is_empty()).then_some(Signed { entries, owners })
    }
}

/// Whether a name is that of a part of a class: `late`, `Section 2`, `late submissions`.
fn names_grouping(name: &str) -> bool {
    const PARTS: &str = "late lates ontime sec section tutorial tut cohort batch resubmit resubmitted resubmission \
                         resubmissions extension extensions makeup email emailed";
    let words = Words::new(name);
    is_among(words.word(0), PARTS) && words.iter().skip(1).all(|word| word.len() < 3 || is_impersonal(word))
}
