//! Joins a roster to the students who handed something in.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Roster;
use super::pairing::Pairing;
use crate::diagnostic::{counted, quoted};
use crate::submissions::{Class, Identity, Student};

impl Roster {
    /// Gives each student their row, and adds a student for each row that is left.
    pub(in crate::submissions) fn enrol(&self, class: &mut Class) {
        let identities: Vec<Identity> = class.students.iter().map(Student::identity).collect();
        let pairing = self.pair(&identities.iter().collect::<Vec<_>>());
        let mut strangers = identities.iter().zip(&pairing.rows).filter(|(_, row)| row.is_none());
        if let Some((first, _)) = strangers.next() {
            let (count, first) = (counted(1 + strangers.count(), "student"), quoted(&first.id));
            class.warnings.push(format!("the roster has no row for {count} who handed in work, such as {first}"));
        }
        class.warnings.extend(self.rounded_ids());
        for (at, student) in class.students.iter_mut().enumerate() {
            let Some(row) = pairing.rows[at] else {
                student.is_untied = true;
                continue;
            };
            student.listing = Some((self.clone(), row));
            if pairing.is_team[at] {
                let members = (0..self.rows().len()).filter(|&row| pairing.owners[row] == Some(at));
                (student.is_team, student.group) = (true, members.map(|row| self.label(row)).collect());
            } else {
                // Canvas has a group's name beside one member's id, and does not say who the others are.
                student.is_untied = self.contradicts(row, &identities[at]);
                student.name = self.name(row).or(student.name.take());
            }
        }
        self.add_absent(class, &pairing);
        class.students.sort_by(|a, b| a.id.cmp(&b.id));
    }

    fn add_absent(&self, class: &mut Class, pairing: &Pairing) {
        let mut ids: FxHashSet<String> = class.students.iter().map(|student| student.id.clone()).collect();
        let mut first_rows = FxHashMap::default();
        for row in 0..self.rows().len() {
            let listed = self.listed_id(row, pairing.column);
            let first = *first_rows.entry(listed.clone()).or_insert(row);
            if pairing.owners[row].is_some() || (first != row && self.repeats(first, row)) {
                continue;
            }
            let id = if ids.contains(&listed) { format!("{listed} (row {})", row + 1) } else { listed };
            ids.insert(id.clone());
            let (name, listing) = (self.name(row), Some((self.clone(), row)));
            class.students.push(Student { id, name, listing, ..Student::default() });
        }
    }

    /// A warning about ids such as `2.03E+07`, whose other digits are gone.
    fn rounded_ids(&self) -> Option<String> {
        let is_rounded = |id: &String| id.contains("E+") && id.replace(',', ".").parse::<f64>().is_ok();
        let first = (0..self.rows().len()).flat_map(|row| self.keys(row)).map(|(_, id)| id).find(is_rounded)?;
        Some(format!(
            "a spreadsheet program has rounded ids in the roster, such as {}; download it again",
            quoted(&first)
        ))
    }

    /// A row's id of the kind that the other students have, or else whatever tells it apart.
    fn listed_id(&self, row: usize, column: Option<usize>) -> String {
        let like_the_others = column.map(|column| self.id(row, column)).filter(|id| !id.is_empty()).map(str::to_owned);
        like_the_others.or_else(|| self.keys(row).next().map(|(_, id)| id)).unwrap_or_else(|| self.label(row))
    }
}
