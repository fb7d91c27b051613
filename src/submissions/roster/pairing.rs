//! Which row is which student. A grade in the wrong row is worse than none, so a pair is never a toss-up.

use rustc_hash::FxHashMap;

use super::Roster;
use crate::sections::Words;
use crate::submissions::identity::{means_team, rotations, share_a_word, spellings};
use crate::submissions::{Identity, Key};

/// Which student has which rows. Only a team has more than one.
pub struct Pairing {
    /// The first row of each student.
    pub rows: Vec<Option<usize>>,
    /// The student of each row.
    pub owners: Vec<Option<usize>>,
    /// Whether each student is a team, which the sheet names beside its members.
    pub is_team: Vec<bool>,
    /// The students who were known by their name alone.
    pub by_name: Vec<usize>,
    /// The column that holds most of the students' ids.
    pub(super) column: Option<usize>,
}

/// Rows by some text of theirs; `None` where two different students share it.
type Index = FxHashMap<String, Option<usize>>;

impl Roster {
    /// Pairs by ids. Names serve only where the sheet has ids of another kind than the students'.
    pub(crate) fn pair(&self, students: &[&Identity]) -> Pairing {
        let (rows, owners) = (vec![None; students.len()], vec![None; self.rows().len()]);
        let mut pairing =
            Pairing { rows, owners, is_team: vec![false; students.len()], by_name: Vec::new(), column: None };
        let names = self.index(|row| self.name(row).map(|name| rotations(&name)).unwrap_or_default());
        let teams = self.teams(students, &names);
        let propose = |column: usize, key: Key| {
            let mut rows = self.propose(column, key, students);
            for ((row, student), team) in rows.iter_mut().zip(students).zip(&teams) {
                // Canvas puts a group's name beside the id of one member.
                let may_differ = key == Key::Canvas && student.key(key).is_some();
                let is_team = student.name.is_some() && !team.is_empty();
                *row = row.filter(|&row| {
                    !is_team && !is_anothers(row, student, &names) && (may_differ || !self.contradicts(row, student))
                });
            }
            (column, rows)
        };
        let mut proposals: Vec<_> = self.key_columns().map(|(column, key)| propose(column, key)).collect();
        proposals.sort_by_key(|(_, rows)| std::cmp::Reverse(hits(rows)));
        let is_majority = |rows: &[Option<usize>]| 2 * hits(rows) > students.len();
        if proposals.first().is_none_or(|(_, rows)| hits(rows) == 0) {
            let others = (0..self.headings().len()).filter(|&at| !self.identifies(at) && self.platform().is_none());
            let others = others.filter(|&at| Some(at) != self.team_column());
            proposals = others.map(|at| propose(at, Key::Id)).find(|(_, rows)| is_majority(rows)).into_iter().collect();
        }
        pairing.column = proposals.first().map(|(column, _)| *column);
        if let [(_, first), (_, second), ..] = &mut proposals[..]
            && hits(first) == hits(second)
        {
            let disputed =
                first.iter_mut().zip(second).filter(|(ours, theirs)| ours.zip(**theirs).is_some_and(|(a, b)| a != b));
            disputed.for_each(|(ours, theirs)| (*ours, *theirs) = (None, None));
        }
        for (place, (column, mut rows)) in proposals.into_iter().enumerate() {
            for (student, row) in students.iter().zip(&mut rows).filter(|_| place > 0) {
                *row = row.filter(|&row| !self.may_be_chance(row, column, student));
            }
            pairing.accept(&rows);
        }
        let is_by_ids = is_majority(&pairing.rows);
        pairing.by_name = pairing.accept(&self.propose_by_name(students, &names, is_by_ids));
        teams.into_iter().enumerate().for_each(|(student, members)| pairing.accept_team(student, members));
        pairing
    }

    /// The row that each student's ids point to in one column.
    fn propose(&self, column: usize, key: Key, students: &[&Identity]) -> Vec<Option<usize>> {
        let index = self.index(|row| spellings(self.id(row, column)).collect());
        let lookup = |id: &str| spellings(id).find_map(|spelling| index.get(&spelling)).copied().flatten();
        let row = |student: &&Identity| {
            if let Some(id) = student.key(key).filter(|_| key.is_platforms()) {
                return lookup(id);
            }
            // A column headed just `id` may hold any kind.
            let may_stand_here =
                |kind: Key| key == Key::Id || kind == Key::Id || !(kind.is_platforms() || key.is_platforms());
            let is_plain = !student.keys.iter().any(|(kind, id)| *id == student.id && !may_stand_here(*kind));
            let others = student.keys.iter().filter(|(kind, _)| may_stand_here(*kind)).map(|(_, id)| id.as_str());
            let whole = student
                .key(key)
                .into_iter()
                .chain(is_plain.then_some(student.id.as_str()))
                .chain(others)
                .find_map(lookup);
            // A folder may be named `Kim_20260042`, but `20260042_20260043` is not one student's.
            let is_id = |part: &&str| is_plain && part.len() >= 4 && part.contains(|sign: char| sign.is_ascii_digit());
            let mut parts = student.id.split(['_', '-', ' ', '+', '&', ',']).filter(is_id).filter_map(lookup);
            whole.or_else(|| parts.next().filter(|&first| parts.all(|other| other == first)))
        };
        students.iter().map(row).collect()
    }

    /// A few hits in a column of other numbers prove nothing, unless the kind or the name bears them out.
    fn may_be_chance(&self, row: usize, column: usize, student: &Identity) -> bool {
        let is_own_kind = self.key_columns().any(|(at, key)| at == column && student.key(key).is_some());
        let names_agree =
            self.name(row).zip(student.name.as_ref()).and_then(|(listed, name)| share_a_word(&listed, name));
        let is_short_number = self.id(row, column).parse::<u32>().is_ok_and(|number| number < 1_000_000);
        is_short_number && !is_own_kind && names_agree != Some(true)
    }

    fn team_column(&self) -> Option<usize> {
        self.headings().iter().position(|heading| means_team(Words::new(heading).folded()))
    }

    /// For each student, the rows that have their name in the column of teams.
    fn teams(&self, students: &[&Identity], names: &Index) -> Vec<Vec<usize>> {
        let mut members: FxHashMap<String, Vec<usize>> = FxHashMap::default();
        if let Some(column) = self.team_column() {
            for (row, cells) in self.rows().iter().enumerate() {
                members.entry(Words::new(cells.text(column)).folded().to_owned()).or_default().push(row);
            }
        }
        let team = |student: &&Identity| {
            let name = Words::new(student.name.as_ref().unwrap_or(&student.id));
            // A folder `2` is no more the work of tutorial group 2 than of student 2.
            let is_name = name.folded().contains(char::is_alphabetic) || student.name.is_some() && name.count() > 0;
            members.get(name.folded()).filter(|_| is_name && !names.contains_key(name.folded())).cloned()
        };
        students.iter().map(|student| team(student).unwrap_or_default()).collect()
    }

    /// With `is_by_ids`, a row that has an id is someone else's, even if the name is the same.
    fn propose_by_name(&self, students: &[&Identity], names: &Index, is_by_ids: bool) -> Vec<Option<usize>> {
        let row =
            |student: &&Identity| *names.get(Words::new(student.name.as_ref().unwrap_or(&student.id)).folded())?;
        let is_open = |row: &usize| !is_by_ids || self.keys(*row).next().is_none();
        students.iter().map(|student| row(student).filter(is_open)).collect()
    }

    fn index(&self, texts: impl Fn(usize) -> Vec<String>) -> Index {
        let mut index = Index::default();
        for row in 0..self.rows().len() {
            for text in texts(row).into_iter().filter(|text| !text.is_empty()) {
                let first = index.entry(text).or_insert(Some(row));
                *first = first.filter(|&first| first == row || self.repeats(first, row));
            }
        }
        index
    }

    /// Whether two rows list one student, as happens to someone in two sections.
    pub(super) fn repeats(&self, first: usize, second: usize) -> bool {
        self.keys(first).next().is_some()
            && self.keys(first).eq(self.keys(second))
            && self.name(first) == self.name(second)
    }

    /// Whether both have a name, and the two share no word.
    pub(super) fn contradicts(&self, row: usize, student: &Identity) -> bool {
        self.name(row).zip(student.name.as_ref()).and_then(|(listed, name)| share_a_word(&listed, name)) == Some(false)
    }
}

/// Whether a student has the very name of another row, and not of this one.
fn is_anothers(row: usize, student: &Identity, names: &Index) -> bool {
    let named = student.name.as_ref().and_then(|name| *names.get(Words::new(name).folded())?);
    named.is_some_and(|named| named != row)
}

impl Pairing {
    /// Makes the pairs that nobody contests, and gives the students in them.
    fn accept(&mut self, proposed: &[Option<usize>]) -> Vec<usize> {
        let open = proposed.iter().enumerate().filter(|(student, _)| self.rows[*student].is_none());
        let mut open: Vec<(usize, usize)> = open.filter_map(|(student, row)| Some((student, (*row)?))).collect();
        let mut suitors = vec![0_usize; self.owners.len()];
        open.iter().for_each(|&(_, row)| suitors[row] += 1);
        open.retain(|&(_, row)| suitors[row] == 1 && self.owners[row].is_none());
        for &(student, row) in &open {
            (self.rows[student], self.owners[row]) = (Some(row), Some(student));
        }
        open.into_iter().map(|(student, _)| student).collect()
    }

    /// A member who handed in work of their own keeps their row.
    fn accept_team(&mut self, student: usize, mut members: Vec<usize>) {
        members.retain(|&row| self.rows[student].is_none() && self.owners[row].is_none());
        if let Some(&first) = members.first() {
            (self.rows[student], self.is_team[student]) = (Some(first), true);
            members.into_iter().for_each(|row| self.owners[row] = Some(student));
        }
    }
}

fn hits(rows: &[Option<usize>]) -> usize {
    rows.iter().flatten().count()
}
