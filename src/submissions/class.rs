//! Who is in a class.

use std::path::{Path, PathBuf};

use rayon::iter::{IntoParallelRefMutIterator, ParallelIterator};
use rustc_hash::FxHashMap;

use super::file_type::{FileType, stem};
use super::layout::{Claim, Level, Shares};
use super::store::Entry;
use super::student::Upload;
use super::{Layout, Search, Student, Unmatched, explained, strays};
use crate::diagnostic::Diagnostic;
use crate::error::Error;

/// The students found in one download.
pub struct Class {
    pub layout: Layout,
    /// In order of id.
    pub students: Vec<Student>,
    /// Files that are no student's.
    pub unmatched: Vec<Unmatched>,
    /// What the instructor should know about whose work is whose.
    pub warnings: Vec<String>,
    /// The files in `unmatched`.
    pub(super) loose: Vec<Entry>,
}

/// Whose a loose file is, by a person's word.
pub struct Owner<'a> {
    pub file: &'a str,
    /// An id, or nothing for nobody.
    pub student: &'a str,
    pub problem: Option<usize>,
}

impl Class {
    /// The files that lie with no student, and may be somebody's work. Those that were given to somebody are among them.
    pub fn loose_work(&self) -> impl Iterator<Item = &Entry> {
        self.loose.iter().filter(|file| strays::may_be_a_students(file))
    }

    pub fn loose_file(&self, path: &str) -> Option<&Entry> {
        self.loose.iter().find(|file| file.path == path)
    }

    pub fn place_of(&self, id: &str) -> Option<usize> {
        Student::place_among(&self.students, id)
    }

    /// Nobody is listed any longer on account of these files.
    pub fn give(&mut self, owners: &[Owner], search: &Search) {
        if owners.is_empty() {
            return;
        }
        for owner in owners {
            let Some((file, at)) = self.loose_file(owner.file).cloned().zip(self.place_of(owner.student)) else {
                continue;
            };
            let name = file.name().to_owned();
            self.students[at].uploads.push(Upload { problem: owner.problem, ..Upload::new(file, name) });
            self.unmatched.retain(|left| left.file != owner.file);
        }
        let is_open = |file: &&Entry| owners.iter().all(|owner| owner.file != file.path);
        strays::trace(&mut self.students, &self.loose.iter().filter(is_open).cloned().collect::<Vec<_>>(), search);
    }
}

/// Finds the students in a folder, a zip or a sheet, without reading their answers.
pub fn find(path: &Path, search: &Search) -> Result<Class, Error> {
    let fail = |cause| Error::in_file(path.display(), [cause]);
    let (layout, Shares { claims, set_aside, warnings }) =
        top(path, search).and_then(Level::share_out).map_err(fail)?;
    let loose: Vec<_> =
        set_aside.iter().flat_map(|(entry, why)| entry.files().into_iter().map(|file| (file, *why))).collect();
    let (unmatched, loose) = (unmatched(&loose), loose.into_iter().map(|(file, _)| file).collect());
    let mut class = Class { layout, students: students(claims), unmatched, warnings, loose };
    if class.students.is_empty() && (search.roster.is_none() || !class.unmatched.is_empty()) {
        let cause = Diagnostic::unsupported(format!("no student's work was found, looking for {layout}"));
        let help = match layout {
            Layout::Sheet => "the sheet has no rows under its headings".to_owned(),
            Layout::Pattern => "the pattern has to match the whole name of a file or folder".to_owned(),
            _ => format!("expected paths such as `{}`; for other paths, use --layout or --pattern", layout.example()),
        };
        return Err(fail(cause.help(help)));
    }
    class.students.par_iter_mut().for_each(|student| {
        student.uploads = std::mem::take(&mut student.uploads).into_iter().flat_map(Upload::into_files).collect();
    });
    if let Some(roster) = &search.roster {
        roster.enrol(&mut class);
    }
    strays::trace(&mut class.students, &class.loose, search);
    Ok(class)
}

/// Takes some folders and files as the work of one student.
pub fn one_student(paths: &[PathBuf], search: &Search) -> Result<Student, Error> {
    let mut uploads = Vec::new();
    for path in paths {
        let name = Entry::name_of(path);
        // Shown as typed, so that an editor or a CI annotation finds the file.
        let typed = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        let shown = if typed == "." { "" } else { typed.trim_start_matches("./").trim_end_matches('/') };
        let entry = Entry::open(path, shown.to_owned()).map_err(|cause| Error::in_file(path.display(), [cause]))?;
        let own = if entry.is_folder() && paths.len() == 1 { String::new() } else { name };
        uploads.push(Upload::new(entry, own));
    }
    let id = match (paths, uploads.as_slice()) {
        ([path], [upload]) if upload.entry.is_folder() => Entry::name_of(path),
        _ => "student".to_owned(),
    };
    Ok(alone(id, uploads, search))
}

/// Takes some named files as the work of one student.
pub fn in_memory(files: &[(&str, &[u8])], search: &Search) -> Student {
    let upload = |&(name, bytes): &(&str, &[u8])| Upload::new(Entry::held(name.to_owned(), bytes), name.to_owned());
    alone("student".to_owned(), files.iter().map(upload).collect(), search)
}

/// One file that is given for an assignment of one problem needs no particular name.
fn alone(id: String, mut uploads: Vec<Upload>, search: &Search) -> Student {
    if let ([file], 1) = (uploads.as_mut_slice(), search.problems.count())
        && !file.entry.is_folder()
        && file.file_type() != FileType::Zip
    {
        file.problem = Some(0);
    }
    Student { id, uploads, ..Student::default() }
}

fn top<'a>(path: &Path, search: &'a Search) -> Result<Level<'a>, Diagnostic> {
    let name = Entry::name_of(path);
    let root = Entry::open(path, String::new())?;
    let entries = match FileType::of(&name) {
        _ if root.is_folder() => root.children(),
        FileType::Zip => root.unzipped(&search.limits)?.children(),
        FileType::Pdf => return Err(Diagnostic::unsupported("it is a PDF").help("give a folder or a zip file")),
        FileType::Opaque(what) => {
            return Err(Diagnostic::unsupported(format!("it is {what}")).help("give a folder or a zip file"));
        }
        _ => vec![Entry::open(path, name.clone())?],
    };
    if let Some(cause) = entries.iter().find(|entry| entry.path.is_empty()).and_then(Entry::refusal) {
        return Err(cause.clone());
    }
    Ok(Level { name: if root.is_folder() { name } else { stem(&name).to_owned() }, entries, search })
}

/// Joins the claims of each id.
fn students(mut claims: Vec<Claim>) -> Vec<Student> {
    claims.sort_by(|a, b| a.id.cmp(&b.id));
    let mut students = Vec::new();
    let mut claims = claims.into_iter().peekable();
    while let Some(first) = claims.next() {
        let id = first.id.clone();
        let own = std::iter::once(first).chain(std::iter::from_fn(|| claims.next_if(|claim| claim.id == id))).collect();
        students.push(student(id, own));
    }
    students
}

/// Of several attempts the last counts; those that cannot be dated are rivals.
fn student(id: String, claims: Vec<Claim>) -> Student {
    let mut last: FxHashMap<Option<String>, u64> = FxHashMap::default();
    for (part, attempt) in claims.iter().filter_map(|claim| Some((claim.part.clone(), claim.attempt?))) {
        last.entry(part).and_modify(|last| *last = attempt.max(*last)).or_insert(attempt);
    }
    let mut student = Student { id, uploads: Vec::with_capacity(claims.len()), ..Student::default() };
    for Claim { name, late, attempt, part, keys, group, return_to, upload, .. } in claims {
        let is_superseded = attempt.is_some() && attempt < last.get(&part).max(last.get(&None)).copied();
        student.name = student.name.or(name);
        if !is_superseded {
            (student.late, student.keys, student.group) = (student.late || late, keys, group);
            student.return_to = return_to.or(student.return_to);
        }
        student.uploads.push(Upload { is_superseded, ..upload });
    }
    student
}

fn unmatched(loose: &[(Entry, &str)]) -> Vec<Unmatched> {
    let listed = |(file, why): &(Entry, &str)| Unmatched {
        why: file.refusal().map_or_else(|| (*why).to_owned(), explained),
        file: file.path.clone(),
    };
    let mut unmatched: Vec<Unmatched> = loose.iter().map(listed).collect();
    unmatched.sort();
    unmatched
}
