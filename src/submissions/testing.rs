//! Downloads built for tests.

use std::io::{Cursor, Write};
use std::path::Path;

use tempfile::TempDir;
use zip::write::SimpleFileOptions;

use super::naming::Problems;
use super::{Class, Content, HandIn, Search, Slot, Wanted, find};
use crate::budget::Limits;

fn wanted(ids: &str) -> Vec<Wanted> {
    let one = |problem: &str| {
        let mut parts = problem.split('=').map(str::to_owned);
        Wanted { id: parts.next().unwrap(), files: parts.collect() }
    };
    ids.split(' ').map(one).collect()
}

/// Ids parted by spaces, each followed by its patterns: `q1 q2=b.*`.
pub fn problems(ids: &str) -> Problems {
    Problems::new(wanted(ids))
}

pub fn search(ids: &str) -> Search {
    Search::new(wanted(ids), None, None, Limits::default(), None)
}

pub fn folder(files: &[(&str, impl AsRef<[u8]>)]) -> TempDir {
    let top = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = top.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }
    top
}

pub fn zipped(files: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A slot in brief: its answers parted by `|`, with `!` for one that cannot be read; `?` for doubt, `-` for none.
fn brief(slot: &Slot) -> String {
    let text = |content: &Result<Content, _>| match content {
        Ok(Content::File(bytes)) => String::from_utf8_lossy(bytes).trim().to_owned(),
        Ok(Content::Section(section)) => section.text().trim().to_owned(),
        Err(_) => "!".to_owned(),
    };
    match (slot.works.as_slice(), &slot.doubt) {
        ([], Some(_)) => "?".to_owned(),
        ([], None) => "-".to_owned(),
        (some, _) => some.iter().map(|work| text(&work.content)).collect::<Vec<_>>().join("|"),
    }
}

pub fn answers(hand_in: &HandIn) -> String {
    hand_in.answers.iter().map(brief).collect::<Vec<_>>().join(" ")
}

/// A class in brief: `s01: a b; s02: a -`.
pub fn summary(class: &Class, search: &Search) -> String {
    let lines = class.students.iter().map(|student| format!("{}: {}", student.id, answers(&student.hand_in(search))));
    lines.collect::<Vec<_>>().join("; ")
}

/// Finds a class, and checks that each of `files` is either taken or unmatched.
pub fn accounted(path: &Path, search: &Search, files: &[&str]) -> Class {
    let class = find(path, search).unwrap();
    let mut seen: Vec<String> = class.unmatched.iter().map(|unmatched| unmatched.file.clone()).collect();
    for hand_in in class.students.iter().map(|student| student.hand_in(search)) {
        let taken: Vec<String> = hand_in.answers.into_iter().flat_map(|slot| slot.works).map(|one| one.file).collect();
        assert!(hand_in.unmatched.iter().all(|unmatched| !taken.contains(&unmatched.file)));
        seen.extend(taken.into_iter().chain(hand_in.unmatched.into_iter().map(|unmatched| unmatched.file)));
    }
    for file in files.iter().filter(|file| !file.contains(".git/")) {
        assert!(seen.iter().any(|seen| seen.ends_with(file)), "{file} was dropped");
    }
    class
}
