//! Folders on disk. A walk never passes through a link, so it can neither leave its folder nor loop.

use std::ffi::OsStr;
use std::fs::File;
use std::io;
use std::path::Path;

use walkdir::{DirEntry, WalkDir};

use super::{Entry, Place, joined, unreadable};
use crate::diagnostic::Diagnostic;
use crate::submissions::file_type::is_litter;

pub fn place(location: &Path) -> Result<Place, Diagnostic> {
    match location.metadata().map_err(|error| unreadable(&error))? {
        found if found.is_dir() => Ok(Place::Folder(location.to_owned())),
        found if found.is_file() => Ok(Place::File(location.to_owned())),
        _ => Err(special()),
    }
}

pub fn open(location: &Path) -> Result<File, Diagnostic> {
    File::open(location).map_err(|error| unreadable(&error))
}

pub fn children(folder: &Path, path: &str) -> Vec<Entry> {
    sorted(walk(folder, path, 1))
}

pub fn files(folder: &Path, path: &str) -> Vec<Entry> {
    sorted(walk(folder, path, usize::MAX).filter(|entry| !entry.is_folder()))
}

fn sorted(entries: impl Iterator<Item = Entry>) -> Vec<Entry> {
    let mut entries: Vec<Entry> = entries.collect();
    entries.sort_unstable_by(|a, b| a.path.cmp(&b.path));
    entries
}

fn walk(folder: &Path, path: &str, depth: usize) -> impl Iterator<Item = Entry> {
    let walk = WalkDir::new(folder).min_depth(1).max_depth(depth).into_iter();
    let is_wanted = |found: &DirEntry| found.depth() == 0 || !found.file_name().to_str().is_some_and(is_litter);
    let shown = move |location: &Path| {
        let parts = location.strip_prefix(folder).into_iter().flatten();
        parts.fold(path.to_owned(), |path, part| joined(&path, &readable(part)))
    };
    walk.filter_entry(is_wanted).map(move |found| match found {
        Ok(found) if found.depth() == 1 => {
            Entry { path: joined(path, &readable(found.file_name())), place: place_in(folder, found) }
        }
        Ok(found) => Entry { path: shown(found.path()), place: place_in(folder, found) },
        Err(error) => {
            let kind = error.io_error().map_or(io::ErrorKind::Other, io::Error::kind);
            Entry::refused(shown(error.path().unwrap_or(folder)), unreadable(&kind.into()))
        }
    })
}

/// Goes by the type in the directory entry, which costs no system call.
fn place_in(folder: &Path, found: DirEntry) -> Place {
    match found.file_type() {
        kind if kind.is_file() => Place::File(found.into_path()),
        kind if kind.is_dir() => Place::Folder(found.into_path()),
        kind if kind.is_symlink() => linked(folder, found.path()).unwrap_or_else(|| Place::Refused(Box::new(link()))),
        _ => Place::Refused(Box::new(special())),
    }
}

/// The file that a link leads to, if it lies in the same student's folder.
fn linked(folder: &Path, link: &Path) -> Option<Place> {
    let target = link.canonicalize().ok()?;
    (target.starts_with(folder.canonicalize().ok()?) && target.is_file()).then_some(Place::File(target))
}

pub fn link() -> Diagnostic {
    Diagnostic::unsupported("it is a symbolic link, which was not followed").help("hand in the file itself")
}

/// Opening a pipe would wait for ever.
fn special() -> Diagnostic {
    Diagnostic::unsupported("it is a pipe or a device, not a file").help("save its content in a file")
}

/// A name as text. Bytes that are not UTF-8 are read as Latin-1, which keeps unlike names apart.
pub fn readable(name: &OsStr) -> String {
    let mut text = String::with_capacity(name.len());
    for chunk in name.as_encoded_bytes().utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
    }
    text
}
