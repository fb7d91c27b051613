//! Looks students up by whatever someone may call them.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Student;
use super::file_type::stem;
use super::identity::{bare_id, rotations, spellings};
use super::naming::Problems;
use crate::sections::Words;
use crate::sections::vocabulary::{may_mean_problem, means_other};

/// Places in the class, by some text of theirs.
#[derive(Default)]
struct Index(FxHashMap<String, SmallVec<[usize; 1]>>);

impl Index {
    fn add(&mut self, text: String, student: usize) {
        let students = self.0.entry(text).or_default();
        if students.last() != Some(&student) {
            students.push(student);
        }
    }

    fn get(&self, text: &str) -> Option<&[usize]> {
        self.0.get(text).map(SmallVec::as_slice)
    }
}

/// Finds the student whom a cell of the instructor's names.
pub struct Directory {
    exact: Index,
    ids: Index,
    other_ids: Index,
    names: Index,
}

impl Directory {
    pub fn new(students: &[Student]) -> Self {
        let (exact, ids, other_ids, names) = Default::default();
        let mut all = Self { exact, ids, other_ids, names };
        for (at, student) in students.iter().enumerate() {
            all.exact.add(student.id.clone(), at);
            spellings(&student.id).for_each(|id| all.ids.add(id, at));
            student.identity().keys.iter().flat_map(|(_, id)| spellings(id)).for_each(|id| all.other_ids.add(id, at));
            student.name.iter().flat_map(|name| rotations(name)).for_each(|name| all.names.add(name, at));
        }
        all
    }

    /// The student with this very id; or else all who have it in another spelling, as another id, or as their name.
    pub fn find(&self, text: &str) -> Vec<usize> {
        if let Some(found) = self.exact.get(text) {
            return found.to_vec();
        }
        let text = bare_id(text);
        let by_ids = [&self.ids, &self.other_ids].map(|index| spellings(text).find_map(|id| index.get(&id)));
        let by_name = self.names.get(Words::new(text).folded());
        let mut found: Vec<usize> = by_ids.into_iter().chain([by_name]).flatten().flatten().copied().collect();
        found.sort_unstable();
        found.dedup();
        found
    }
}

/// An id or a name has at most so many words.
const LONGEST: usize = 8;

/// Finds the students whose ids or names stand in a path.
#[derive(Default)]
pub struct Mentions {
    /// Ids with a number, long logins and full names, which count wherever they stand.
    distinctive: Index,
    /// Logins such as `max`, which may also be words.
    plain: Index,
    /// The [`shape`] of each numbered id.
    shapes: FxHashSet<String>,
}

impl Mentions {
    /// `is_common` tells the ids that any file may have in its name, such as `q1`.
    pub fn new(students: &[Student], is_common: impl Fn(&str) -> bool) -> Self {
        let mut all = Self::default();
        for (at, student) in students.iter().enumerate().filter(|(_, student)| !student.is_untied) {
            let keys = student.identity().keys;
            for id in keys.iter().map(|(_, id)| id).chain([&student.id]) {
                let id = id.split('@').next().unwrap_or_default();
                let (words, has_digit) = (Words::new(id), id.contains(|sign: char| sign.is_ascii_digit()));
                if words.count() == 0 || id.len() < 2 || is_common(id) {
                    continue;
                }
                // Leading zeros are folded away, and `0001` must not be found in every `q1`.
                let is_numbered = has_digit && id.len() > 2 && (words.folded().len() > 2 || !words.is_number(0));
                let is_distinctive = is_numbered || words.folded().len() > 5;
                let index = if is_distinctive { &mut all.distinctive } else { &mut all.plain };
                index.add(words.folded().to_owned(), at);
            }
            all.shapes.extend(shape(&student.id));
            for name in student.name.iter().map(|name| rotations(name)).filter(|name| name.len() > 1).flatten() {
                all.distinctive.add(name, at);
            }
        }
        all
    }

    /// In a path that is known to be one student's, a plain login counts only if it is all there is beside the problem.
    pub fn in_own_path(&self, path: &str, problems: &Problems) -> SmallVec<[usize; 2]> {
        let mut found = self.in_words(path, &self.distinctive);
        for name in stem(path).split('/').filter(|_| !self.plain.0.is_empty()) {
            let part = problems.problem_part(name).unwrap_or(0..0);
            let rest = Words::new(&[&name[..part.start], &name[part.end..]].join(" "));
            // `1.txt` is named for a problem, even if some student is `01`.
            let is_short_number = rest.is_number(0) && name.len() - part.len() < 4;
            found.extend(self.plain.get(rest.folded()).filter(|_| !is_short_number).into_iter().flatten().copied());
        }
        found
    }

    /// Everyone who may be meant in a path that is nobody's yet.
    pub fn in_path(&self, path: &str) -> SmallVec<[usize; 2]> {
        self.in_words(path, &self.distinctive).into_iter().chain(self.in_words(path, &self.plain)).collect()
    }

    fn in_words(&self, path: &str, index: &Index) -> SmallVec<[usize; 2]> {
        let mut found = SmallVec::new();
        for words in stem(path).split('/').map(Words::new) {
            for start in 0..words.count() {
                let counts_something = || {
                    let before = words.word(start - 1);
                    words.is_glued(start) && before.len() < 4 || means_other(before) || may_mean_problem(before)
                };
                if start > 0 && words.is_number(start) && counts_something() {
                    continue;
                }
                let runs = (start + 1..=words.count().min(start + LONGEST)).map(|end| words.run(start..end));
                found.extend(runs.filter_map(|run| index.get(run)).flatten().copied());
            }
        }
        found
    }

    /// Whether a name is built like the class's ids.
    pub fn looks_like_id(&self, name: &str) -> bool {
        shape(name).is_some_and(|shape| self.shapes.contains(&shape))
    }
}

/// What the numbered ids of one class have in common: `s07` and `s12` are both `s00`.
pub fn shape(id: &str) -> Option<String> {
    let has_number = id.bytes().filter(u8::is_ascii_digit).count() > usize::from(id.starts_with(char::is_numeric));
    has_number.then(|| id.to_lowercase().replace(|sign: char| sign.is_ascii_digit(), "0"))
}
