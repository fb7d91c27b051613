//! Work that lies where it does not belong: outside every student's folder, under an unknown name, or with someone else.
//!
//! Nothing here gives work to anyone. It only sees to it that a person looks before points are lost or won by it.

use std::sync::Arc;

use rayon::iter::{IndexedParallelIterator, IntoParallelRefIterator, ParallelIterator};
use rustc_hash::FxHashMap;

use super::directory::Mentions;
use super::file_type::{FileType, file_name, stem};
use super::identity::rotations;
use super::layout::original_id;
use super::naming::{Fit, Named};
use super::store::Entry;
use super::student::Upload;
use super::{Search, Slot, Student, Work};
use crate::diagnostic::{Code, quoted};
use crate::sections::Words;
use crate::sections::vocabulary::is_impersonal;
use crate::text::is_among;

/// The stray work that bears on one student.
#[derive(Default)]
pub struct Strays {
    /// A file elsewhere that has this student's id or name in its path.
    named: Option<String>,
    nobodys: Arc<Nobodys>,
    /// This student's own files that seem to be someone else's.
    borrowed: Vec<String>,
}

/// Work that names no student.
#[derive(Default)]
struct Nobodys {
    first: Option<String>,
    /// The first file that is named for each problem, and under `None` for no problem.
    by_problem: FxHashMap<Option<usize>, String>,
}

impl Nobodys {
    /// Notes a file that may be missing from anyone's work.
    fn add(&mut self, file: &Entry, name: &str, search: &Search) {
        let problem = if let Named::One(problem, _) = search.problems.named(name) { Some(problem) } else { None };
        self.first.get_or_insert_with(|| file.path.clone());
        self.by_problem.entry(problem).or_insert_with(|| file.path.clone());
    }

    fn may_answer(&self, problem: usize) -> Option<&String> {
        self.by_problem.get(&Some(problem)).or(self.by_problem.get(&None))
    }
}

impl Strays {
    pub fn weigh(&self, slots: &mut [Slot]) {
        let has_nothing = slots.iter().flat_map(|slot| &slot.works).all(|work| self.is_borrowed(work));
        let likely = self.named.as_ref().or(self.nobodys.first.as_ref().filter(|_| has_nothing));
        for (problem, slot) in slots.iter_mut().enumerate() {
            let is_empty = slot.works.is_empty();
            // The student reads the doubt, so it names no file that may be someone else's.
            if is_empty && likely.is_some() && slot.doubt.is_none() {
                slot.doubt =
                    Some("some work could not be matched to a student, and it may be this student's".to_owned());
            }
            let possible = likely.or(self.nobodys.may_answer(problem).filter(|_| is_empty));
            slot.elsewhere = possible.map(|file| format!("{} may be this student's work", quoted(file)));
            let borrowed = slot.works.iter().find(|work| self.is_borrowed(work));
            slot.borrowed = borrowed.map(|work| format!("{} may be another student's work", quoted(&work.file)));
        }
    }

    /// The work may lie within a borrowed zip.
    fn is_borrowed(&self, work: &Work) -> bool {
        let mut rests = self.borrowed.iter().filter_map(|file| work.file.strip_prefix(file));
        rests.any(|rest| rest.is_empty() || rest.starts_with('/'))
    }
}

/// Tells each student of the stray work that may be theirs. `loose` lies with no student.
pub fn trace(students: &mut [Student], loose: &[Entry], search: &Search) {
    let is_common =
        |id: &str| matches!(search.problems.named(id), Named::One(_, fit) if fit < Fit::Loose) || is_impersonal(id);
    let mentions = Mentions::new(students, is_common);
    let mut named: Vec<(usize, String)> = Vec::new();
    let mut nobodys = Nobodys::default();
    for file in loose.iter().filter(|file| is_a_persons(file)) {
        let owners = mentions.in_path(&file.path);
        named.extend(owners.iter().map(|&owner| (owner, file.path.clone())));
        let is_answer = file.may_be_work() || matches!(search.problems.named(&file.path), Named::One(..));
        if owners.is_empty() && is_answer && !is_instructors(file) {
            nobodys.add(file, &file.path, search);
        }
    }
    let absent = absent_by_name(students);
    for (at, student) in students.iter().enumerate() {
        let Some(work) = student.uploads.iter().find(|upload| is_a_persons(&upload.entry)) else { continue };
        let owners = other_owners(at, students, &mentions, &absent, search);
        named.extend(owners.iter().map(|&owner| (owner, work.entry.path.clone())));
        if owners.is_empty() && student.is_untied {
            nobodys.first.get_or_insert_with(|| work.entry.path.clone());
            // A few answers under an unknown name may be the rest of someone's work.
            let is_fragment = student.keys.is_empty() && student.uploads.len() < search.problems.count();
            for file in student.uploads.iter().filter(|file| is_fragment && is_a_persons(&file.entry)) {
                nobodys.add(&file.entry, &file.own, search);
            }
        }
    }
    // Looking into zips costs time, so it is done only when it can spare someone a 0 for absence.
    let opens_zips = students.iter().any(|student| student.uploads.is_empty());
    let nested =
        students.par_iter().enumerate().map(|(at, student)| nested(at, student, &mentions, search, opens_zips));
    let (nested, nobodys): (Vec<_>, _) = (nested.collect(), Arc::new(nobodys));
    for (student, found) in students.iter_mut().zip(nested) {
        named.extend(found.iter().flat_map(|found| found.owners.iter().map(|&owner| (owner, found.file.clone()))));
        let borrowed = found.into_iter().filter(|found| !found.is_shared).map(|found| found.file).collect();
        student.strays = Strays { named: None, nobodys: nobodys.clone(), borrowed };
    }
    for (owner, file) in named {
        students[owner].strays.named.get_or_insert(file);
    }
}

fn absent_by_name(students: &[Student]) -> FxHashMap<String, Vec<usize>> {
    let mut absent: FxHashMap<String, Vec<usize>> = FxHashMap::default();
    for (at, student) in students.iter().enumerate().filter(|(_, student)| student.uploads.is_empty()) {
        student.name.iter().flat_map(|name| rotations(name)).for_each(|name| absent.entry(name).or_default().push(at));
    }
    absent
}

/// The other students to whom all of one student's work may belong, going by its id and name.
fn other_owners(
    at: usize,
    students: &[Student],
    mentions: &Mentions,
    absent: &FxHashMap<String, Vec<usize>>,
    search: &Search,
) -> Vec<usize> {
    let student = &students[at];
    let mut owners = Vec::new();
    if !student.keys.iter().any(|(key, _)| key.is_platforms()) {
        owners.extend(if student.is_untied {
            mentions.in_path(&student.id)
        } else {
            mentions.in_own_path(&student.id, &search.problems)
        });
        let original = original_id(&student.id).map(|(original, _)| original);
        owners.extend(original.and_then(|id| Student::place_among(students, id)));
    }
    if student.listing.is_none() {
        let name = Words::new(student.name.as_ref().unwrap_or(&student.id));
        owners.extend(absent.get(name.folded()).into_iter().flatten());
    }
    owners.retain(|&owner| owner != at);
    owners
}

/// A file among one student's that bears another's name.
struct Nested {
    file: String,
    /// Empty for an id that nobody in the class has.
    owners: Vec<usize>,
    /// Whether it bears the student's own name too.
    is_shared: bool,
}

fn nested(at: usize, student: &Student, mentions: &Mentions, search: &Search, opens_zips: bool) -> Vec<Nested> {
    let mut found = Vec::new();
    let mut examine = |file: &Upload| {
        let mut owners = mentions.in_own_path(&file.own, &search.problems).into_vec();
        let is_shared = owners.contains(&at);
        owners.retain(|&owner| owner != at);
        let is_strangers = |folder: &str| {
            mentions.looks_like_id(folder) && search.problems.problem_part(folder).is_none() && !is_impersonal(folder)
        };
        let is_foreign =
            !owners.is_empty() || !is_shared && !student.is_untied && file.own.rsplit('/').skip(1).any(is_strangers);
        if is_foreign && is_a_persons(&file.entry) {
            found.push(Nested { file: file.entry.path.clone(), owners, is_shared });
        }
    };
    // Most files are named for their problem and nothing else.
    for file in student.uploads.iter().filter(|file| search.problems.with_id(stem(&file.own)).is_none()) {
        examine(file);
        if opens_zips && file.file_type() == FileType::Zip {
            let members = file.entry.unzipped(&search.limits).map(|zip| zip.files()).unwrap_or_default();
            members.into_iter().for_each(|member| examine(&file.part(member)));
        }
    }
    found
}

/// Not a platform's own file, and not hidden. Even a README or a backup may be all that is left of an answer.
fn is_a_persons(file: &Entry) -> bool {
    file.refusal().is_none_or(|cause| cause.code != Code::Note)
        && !file.path.starts_with('.')
        && !file.path.contains("/.")
}

pub fn may_be_a_students(file: &Entry) -> bool {
    is_a_persons(file) && file.may_be_work() && !is_instructors(file)
}

fn is_instructors(file: &Entry) -> bool {
    const THEIRS: &str = "rubric key grades gradebook roster overrides instructions template metadata";
    Words::new(file_name(&file.path)).iter().any(|word| is_among(word, THEIRS))
}
