//! Who is in a class.

use std::path::{Path, PathBuf};

use super::file_type::{FileType, stem};
use super::layout::{Claim, Level, Shares};
use super::store::Entry;
use super::student::Upload;
use super::{Layout, Search, Student, Unmatched, explained};
use crate::diagnostic::Diagnostic;
use crate::error::Error;

/// The students found in one download.
pub struct Class {
    pub layout: Layout,
    /// In order of id.
    pub students: Vec<Student>,
    /// Files that are no student's.
    pub unmatched: Vec<Unmatched>,
    /// What the instructor should know about how the roster fits.
    pub warnings: Vec<String>,
}

/// Finds the students in a folder or a zip, without opening their files.
pub fn find(path: &Path, search: &Search) -> Result<Class, Error> {
    let fail = |cause| Error::in_file(path.display(), [cause]);
    let (level, wrapping) = top(path, search).map_err(fail)?.unwrapped();
    let layout = search.layout.unwrap_or_else(|| level.layout());
    let Shares { claims, mut set_aside } = layout.share_out(level).map_err(fail)?;
    set_aside.extend(wrapping.into_iter().map(|entry| (entry, "it lies outside the folder that holds the class")));
    let mut class = Class { layout, students: students(claims), unmatched: unmatched(set_aside), warnings: Vec::new() };
    if class.students.is_empty() && (search.roster.is_none() || !class.unmatched.is_empty()) {
        let cause = Diagnostic::unsupported(format!("no student's work was found, looking for {layout}"));
        return Err(fail(cause.help(format!("expected paths such as `{}`; --layout names others", layout.example()))));
    }
    if let Some(roster) = &search.roster {
        roster.enrol(&mut class);
    }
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
        uploads.push(Upload { entry, own, is_superseded: false });
    }
    let id = match (paths, uploads.as_slice()) {
        ([path], [upload]) if upload.entry.is_folder() => Entry::name_of(path),
        _ => "student".to_owned(),
    };
    let is_lone_file =
        matches!(uploads.as_slice(), [upload] if !upload.entry.is_folder() && upload.file_type() != FileType::Zip);
    Ok(Student { id, uploads, any_name_fits: is_lone_file && search.problems.count() == 1, ..Student::default() })
}

fn top<'a>(path: &Path, search: &'a Search) -> Result<Level<'a>, Diagnostic> {
    let name = Entry::name_of(path);
    let root = Entry::open(path, String::new())?;
    let entries = match FileType::of(&name) {
        _ if root.is_folder() => root.children(),
        FileType::Zip => root.unzipped(&search.limits)?.children(),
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

/// Joins the claims of each id. Of several attempts the last counts; those that cannot be dated are rivals.
fn students(mut claims: Vec<Claim>) -> Vec<Student> {
    claims.sort_by(|a, b| a.id.cmp(&b.id));
    let mut students = Vec::new();
    let mut claims = claims.into_iter().peekable();
    while let Some(first) = claims.next() {
        let mut student = Student { id: first.id.clone(), ..Student::default() };
        let mut own = vec![first];
        own.extend(std::iter::from_fn(|| claims.next_if(|claim| claim.id == student.id)));
        let last = own.iter().filter_map(|claim| claim.attempt).max();
        student.uploads.reserve_exact(own.len());
        for Claim { name, late, attempt, keys, group, entry, own, .. } in own {
            let is_superseded = attempt.is_some() && attempt < last;
            student.name = student.name.or(name);
            if !is_superseded {
                (student.late, student.keys, student.group) = (student.late || late, keys, group);
            }
            student.uploads.push(Upload { entry, own, is_superseded });
        }
        students.push(student);
    }
    students
}

fn unmatched(set_aside: Vec<(Entry, &str)>) -> Vec<Unmatched> {
    let files = set_aside.iter().flat_map(|(entry, why)| entry.files().into_iter().map(move |file| (file, *why)));
    let listed = |(file, why): (Entry, &str)| Unmatched {
        why: file.refusal().map_or_else(|| why.to_owned(), explained),
        file: file.path,
    };
    let mut unmatched: Vec<Unmatched> = files.map(listed).collect();
    unmatched.sort();
    unmatched
}
