//! Files and folders, alike whether they lie on disk or in a zip.

mod archive;
mod disk;

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use self::archive::Archive;
use super::file_type::{FileType, file_name, stem};
use crate::budget::Limits;
use crate::diagnostic::Diagnostic;

/// A file or a folder. Nothing is listed or read until it is asked for.
#[derive(Clone)]
pub struct Entry {
    /// Relative to the submissions, with `/` between folders.
    pub path: String,
    place: Place,
}

#[derive(Clone)]
enum Place {
    File(PathBuf),
    Folder(PathBuf),
    Member(Arc<Archive>, usize),
    /// The members whose names start with this.
    Members(Arc<Archive>, String),
    /// Bytes in memory, such as text that a platform keeps inside a file of its own.
    Held(Arc<[u8]>),
    Refused(Box<Diagnostic>),
    /// A place for a file that was left empty. It is a folder with nothing in it.
    Nothing,
}

impl Entry {
    /// What the user named, to be shown as `path`. Being the user's own, it may be a link.
    pub fn open(location: &Path, path: String) -> Result<Entry, Diagnostic> {
        Ok(Entry { path, place: disk::place(location)? })
    }

    /// The last part of a location, even if that is written `.`.
    pub fn name_of(location: &Path) -> String {
        let resolved = || location.canonicalize().ok()?.file_name().map(disk::readable);
        location.file_name().map(disk::readable).or_else(resolved).unwrap_or_else(|| "student".to_owned())
    }

    pub fn typed(path: String, text: &str) -> Entry {
        Self::held(path, text.as_bytes())
    }

    pub fn held(path: String, bytes: &[u8]) -> Entry {
        Entry { path, place: Place::Held(bytes.into()) }
    }

    pub fn nothing() -> Entry {
        Entry { path: String::new(), place: Place::Nothing }
    }

    /// A file that is not to be read: an error says why it cannot be, a note why it need not be.
    pub fn refused(path: String, cause: Diagnostic) -> Entry {
        Entry { path, place: Place::Refused(Box::new(cause)) }
    }

    pub fn name(&self) -> &str {
        file_name(&self.path)
    }

    /// A file's name without its ending, or a folder's whole name.
    pub fn stem(&self) -> &str {
        if self.is_folder() { self.name() } else { stem(self.name()) }
    }

    /// Whether its name is that of an answer, more than of a note or a backup.
    pub fn may_be_work(&self) -> bool {
        !matches!(FileType::of(&self.path), FileType::Aside | FileType::ByProduct)
    }

    /// Whether it is named as a photo, a PDF or the like.
    pub fn is_printed(&self) -> bool {
        FileType::of(&self.path).is_printed()
    }

    pub fn is_folder(&self) -> bool {
        matches!(self.place, Place::Folder(_) | Place::Members(..) | Place::Nothing)
    }

    /// Whether this is a zip or a folder, and not a hidden one.
    pub fn holds_files(&self) -> bool {
        let is_zip = || self.refusal().is_none() && FileType::of(&self.path) == FileType::Zip;
        !self.name().starts_with('.') && (self.is_folder() || is_zip())
    }

    pub fn is_repository(&self) -> bool {
        match &self.place {
            Place::Folder(location) => location.join(".git").symlink_metadata().is_ok(),
            Place::Members(archive, _) => archive.has_repositories,
            _ => false,
        }
    }

    /// Why this can be neither listed nor read, if that is already known.
    pub fn refusal(&self) -> Option<&Diagnostic> {
        if let Place::Refused(cause) = &self.place { Some(cause) } else { None }
    }

    /// What lies directly in a folder, in order of name.
    pub fn children(&self) -> Vec<Entry> {
        match &self.place {
            Place::Folder(location) => disk::children(location, &self.path),
            Place::Members(archive, prefix) => archive.children(prefix, &self.path),
            _ => Vec::new(),
        }
    }

    /// The files at any depth of a folder, in order of name, or else the file itself.
    pub fn files(&self) -> Vec<Entry> {
        match &self.place {
            Place::Folder(location) => disk::files(location, &self.path),
            Place::Members(archive, prefix) => archive.files(prefix, &self.path),
            Place::Nothing => Vec::new(),
            _ => vec![self.clone()],
        }
    }

    /// A zip as a folder, and a folder as itself. Nothing is ever unpacked to disk.
    pub fn unzipped(&self, limits: &Limits) -> Result<Entry, Diagnostic> {
        let archive = match &self.place {
            Place::Folder(_) | Place::Members(..) => return Ok(self.clone()),
            Place::File(location) => Archive::new(io::BufReader::new(disk::open(location)?), 0)?,
            _ => {
                let bytes = self.read(limits)?;
                let held = bytes.len() as u64;
                Archive::new(io::Cursor::new(bytes), held)?
            }
        };
        Ok(Entry { path: self.path.clone(), place: Place::Members(Arc::new(archive), String::new()) })
    }

    /// The memory that an opened zip takes up. One on disk is read from there, and takes none.
    pub fn bytes_held(&self) -> u64 {
        if let Place::Members(archive, _) = &self.place { archive.bytes_held } else { 0 }
    }

    pub fn read(&self, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
        match &self.place {
            Place::File(location) => read_within(disk::open(location)?, limits),
            Place::Member(archive, index) => archive.read(*index, limits),
            Place::Held(bytes) => read_within(&bytes[..], limits),
            Place::Refused(cause) => Err((**cause).clone()),
            Place::Folder(_) | Place::Members(..) | Place::Nothing => {
                Err(Diagnostic::unsupported("this is a folder, not a file"))
            }
        }
    }
}

pub fn joined(folder: &str, name: &str) -> String {
    if folder.is_empty() || name.is_empty() { [folder, name].concat() } else { [folder, "/", name].concat() }
}

/// Counts the bytes that really come: a zip may lie about sizes, and asking the disk costs a system call.
fn read_within(source: impl Read, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
    let bytes = limits.read(source).map_err(|error| unreadable(&error))?;
    limits.allow_size(bytes.len())?;
    Ok(bytes)
}

/// Gives the error's kind, since its own text differs from system to system.
fn unreadable(error: &io::Error) -> Diagnostic {
    match error.kind() {
        io::ErrorKind::NotFound => Diagnostic::unsupported("there is no such file or folder").help("check the path"),
        kind => Diagnostic::unsupported(format!("it cannot be read ({kind})"))
            .help("check its permissions, or get a fresh copy"),
    }
}
