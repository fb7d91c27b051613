//! Joins a roster to the students who handed something in.

use rustc_hash::{FxHashMap, FxHashSet};

use super::pairing::{Pairing, rotations};
use super::{Identity, Roster};
use crate::diagnostic::{counted, quoted};
use crate::submissions::naming::Words;
use crate::submissions::{Class, Student};

impl Roster {
    /// Gives each student their row, and adds a student for each row that is left.
    pub(in crate::submissions) fn enrol(&self, class: &mut Class) {
        let identities: Vec<Identity> = class.students.iter().map(Student::identity).collect();
        let pairing = self.pair(&identities.iter().collect::<Vec<_>>());
        let pairs = || identities.iter().zip(&pairing.rows);
        let strangers: Vec<&Identity> = pairs().filter(|(_, row)| row.is_none()).map(|(who, _)| who).collect();
        if let Some(first) = strangers.first() {
            let (count, first) = (counted(strangers.len(), "student"), quoted(&first.id));
            class.warnings.push(format!("the roster has no row for {count} who handed in work, such as {first}"));
        }
        // Group work comes under the group's name, and logins may be unknown to the roster.
        let misfits = pairs().filter(|(who, row)| row.is_none_or(|row| self.contradicts(row, who))).count();
        let misfit = (2 * misfits > identities.len())
            .then(|| "most of the work is not named as on the roster, so some of it may be this student's".to_owned());
        for (student, row) in class.students.iter_mut().zip(&pairing.rows) {
            student.name = row.and_then(|row| self.name(row)).or(student.name.take());
            student.listing = row.map(|row| (self.clone(), row));
        }
        self.add_absent(class, &pairing, &strangers, misfit);
        class.students.sort_by(|a, b| a.id.cmp(&b.id));
    }

    fn add_absent(&self, class: &mut Class, pairing: &Pairing, strangers: &[&Identity], misfit: Option<String>) {
        let folded = |who: &&Identity| Words::new(who.name.as_ref().unwrap_or(&who.id)).folded().to_owned();
        let stray_names: FxHashSet<String> = strangers.iter().map(folded).collect();
        let mut ids: FxHashSet<String> = class.students.iter().map(|student| student.id.clone()).collect();
        let mut first_rows = FxHashMap::default();
        for row in 0..self.rows().len() {
            let listed = self.listed_id(row, pairing.column);
            let first = *first_rows.entry(listed.clone()).or_insert(row);
            if pairing.is_taken[row] || (first != row && self.repeats(first, row)) {
                continue;
            }
            let name = self.name(row);
            let has_namesake = name.iter().flat_map(|name| rotations(name)).any(|name| stray_names.contains(&name));
            let is_clash = ids.contains(&listed) && first == row;
            let namesake = "work came under this name or id, but could not be tied to this row of the roster";
            let doubt = (has_namesake || is_clash).then(|| namesake.to_owned()).or_else(|| misfit.clone());
            let id = if ids.contains(&listed) { format!("{listed} (row {})", row + 1) } else { listed };
            ids.insert(id.clone());
            class.students.push(Student { id, name, doubt, listing: Some((self.clone(), row)), ..Student::default() });
        }
    }

    /// A row's id of the kind that the other students have, or else whatever tells it apart.
    fn listed_id(&self, row: usize, column: Option<usize>) -> String {
        let like_the_others = column.map(|column| self.id(row, column)).filter(|id| !id.is_empty()).map(str::to_owned);
        like_the_others.or_else(|| self.keys(row).next().map(|(_, id)| id)).unwrap_or_else(|| self.label(row))
    }
}
