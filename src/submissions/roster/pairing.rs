//! Which row is which student. A grade in the wrong row is worse than none, so a pair is never a toss-up.

use rustc_hash::FxHashMap;

use super::{Identity, Key, Roster};
use crate::submissions::naming::Words;

/// Students and rows, each in at most one pair.
pub struct Pairing {
    /// The row of each student.
    pub rows: Vec<Option<usize>>,
    /// Whether each row has a student.
    pub is_taken: Vec<bool>,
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
        let (rows, is_taken) = (vec![None; students.len()], vec![false; self.rows().len()]);
        let mut pairing = Pairing { rows, is_taken, by_name: Vec::new(), column: None };
        let mut proposals: Vec<_> = self.key_columns().map(|(at, key)| (at, self.propose(at, key, students))).collect();
        proposals.sort_by_key(|(_, rows)| std::cmp::Reverse(hits(rows)));
        let is_majority = |rows: &[Option<usize>]| 2 * hits(rows) > students.len();
        if proposals.first().is_none_or(|(_, rows)| hits(rows) == 0) {
            let others = (0..self.headings().len()).filter(|&at| !self.identifies(at) && self.platform().is_none());
            let mut others = others.map(|at| (at, self.propose(at, Key::Id, students)));
            proposals = others.find(|(_, rows)| is_majority(rows)).into_iter().collect();
        }
        pairing.column = proposals.first().map(|(column, _)| *column);
        for (_, mut rows) in proposals {
            // A few hits in a column of other numbers are chance, unless the names bear them out.
            if !is_majority(&rows) {
                for (student, row) in students.iter().zip(&mut rows) {
                    *row = row.filter(|&row| !self.contradicts(row, student));
                }
            }
            pairing.accept(&rows);
        }
        let is_by_ids = is_majority(&pairing.rows);
        pairing.by_name = pairing.accept(&self.propose_by_name(students, is_by_ids));
        pairing
    }

    /// The row that each student's ids point to in one column.
    fn propose(&self, column: usize, key: Key, students: &[&Identity]) -> Vec<Option<usize>> {
        let index = self.index(|row| spellings(self.id(row, column)).collect());
        let lookup = |id: &str| spellings(id).find_map(|spelling| index.get(&spelling)).copied().flatten();
        let row = |student: &&Identity| {
            if let Some(id) = student.key(key).filter(|_| [Key::Canvas, Key::Moodle].contains(&key)) {
                return lookup(id);
            }
            let others = student.keys.iter().map(|(_, id)| id.as_str());
            // A folder may be named `Kim_20260042`.
            let is_id = |part: &&str| part.len() >= 4 && part.contains(|sign: char| sign.is_ascii_digit());
            let parts = student.id.split(['_', '-', ' ']).filter(is_id);
            student.key(key).into_iter().chain([student.id.as_str()]).chain(others).chain(parts).find_map(lookup)
        };
        students.iter().map(row).collect()
    }

    /// With `is_by_ids`, a row that has an id is someone else's, even if the name is the same.
    fn propose_by_name(&self, students: &[&Identity], is_by_ids: bool) -> Vec<Option<usize>> {
        let index = self.index(|row| self.name(row).map(|name| rotations(&name)).unwrap_or_default());
        let row =
            |student: &&Identity| *index.get(Words::new(student.name.as_ref().unwrap_or(&student.id)).folded())?;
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
        self.name(row).zip(student.name.as_ref()).is_some_and(|(listed, name)| {
            let name = Words::new(name);
            !Words::new(&listed).iter().any(|word| word.len() > 1 && name.folded().contains(word))
        })
    }
}

impl Pairing {
    /// Makes the pairs that nobody contests, and gives the students in them.
    fn accept(&mut self, proposed: &[Option<usize>]) -> Vec<usize> {
        let open = proposed.iter().enumerate().filter(|(student, _)| self.rows[*student].is_none());
        let mut open: Vec<(usize, usize)> = open.filter_map(|(student, row)| Some((student, (*row)?))).collect();
        let mut suitors = vec![0_usize; self.is_taken.len()];
        open.iter().for_each(|&(_, row)| suitors[row] += 1);
        open.retain(|&(_, row)| suitors[row] == 1 && !self.is_taken[row]);
        for &(student, row) in &open {
            (self.rows[student], self.is_taken[row]) = (Some(row), true);
        }
        open.into_iter().map(|(student, _)| student).collect()
    }
}

fn hits(rows: &[Option<usize>]) -> usize {
    rows.iter().flatten().count()
}

/// An id as written, then as it may also be written: spreadsheets drop leading zeros, and logins lack the domain.
fn spellings(id: &str) -> impl Iterator<Item = String> {
    let id = id.to_lowercase();
    let number = id.strip_suffix(".0").unwrap_or(&id);
    let short = match id.split_once('@') {
        Some((login, _)) => login,
        None if number.bytes().all(|byte| byte.is_ascii_digit()) => number.trim_start_matches('0'),
        None => &id,
    };
    let short = (short != id).then(|| short.to_owned());
    std::iter::once(id).chain(short)
}

/// A name as folded from each of its words on, so that `One, Synthetic` meets `Synthetic One`.
pub fn rotations(name: &str) -> Vec<String> {
    let words = Words::new(name);
    let rotated = |first| words.iter().skip(first).chain(words.iter().take(first)).collect();
    (0..words.count().min(8)).map(rotated).collect()
}
