//! Zips, read in place.

use std::io::{self, Read, Seek, SeekFrom};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashSet;
use zip::ZipArchive;
use zip::result::ZipError;

use super::{Entry, Place, disk, joined, read_within};
use crate::budget::Limits;
use crate::diagnostic::{Diagnostic, shortened};
use crate::submissions::file_type::is_litter;

/// A zip's name is repeated in the path of each file in it, so a long one would cost memory out of all proportion.
const LONGEST_NAME: usize = 1000;

trait Source: Read + Seek + Send {}

impl<T: Read + Seek + Send> Source for T {}

pub struct Archive {
    zip: Mutex<ZipArchive<Box<dyn Source>>>,
    /// In order of name, so that a folder is one run of them.
    members: Vec<Member>,
    pub has_repositories: bool,
    pub bytes_held: u64,
}

struct Member {
    name: String,
    /// Where it is in the zip, or why it is not to be read.
    index: Result<usize, fn() -> Diagnostic>,
}

impl Archive {
    pub fn new(source: impl Read + Seek + Send + 'static, bytes_held: u64) -> Result<Archive, Diagnostic> {
        let mut zip = ZipArchive::new(Box::new(source) as Box<dyn Source>).map_err(damaged)?;
        // The library shows one file of each name, so grading would drop the others unseen.
        if zip.has_duplicate_names() {
            let (start, mut source) = (zip.central_directory_start(), zip.into_inner());
            if repeats_a_file(&mut source, start).map_err(|error| damaged(error.into()))? {
                return Err(Diagnostic::unsupported("the zip file contains two files with the same name")
                    .help("unpack it by hand, keeping both"));
            }
            zip = ZipArchive::new(source).map_err(damaged)?;
        }
        let read_name = crate::decode::name_reader(zip.file_names_raw());
        let (mut members, mut has_repositories) = (Vec::new(), false);
        for (index, name) in zip.file_names_raw().enumerate() {
            let found = zip.by_index_data(index).map_err(damaged)?;
            let name = str::from_utf8(name).map_or_else(|_| read_name(name), str::to_owned);
            let parts: Vec<&str> = name.split(['/', '\\']).filter(|part| !["", ".", ".."].contains(part)).collect();
            has_repositories |= parts.contains(&".git");
            if found.is_dir() || parts.is_empty() || parts.iter().any(|part| is_litter(part)) {
                continue;
            }
            let index: Result<usize, fn() -> Diagnostic> = match (found.is_symlink(), found.encrypted()) {
                (true, _) => Err(disk::link),
                (_, true) => Err(encrypted),
                _ => Ok(index),
            };
            members.push(Member { name: shortened(&parts.join("/"), LONGEST_NAME), index });
        }
        members.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(Archive { zip: Mutex::new(zip), members, has_repositories, bytes_held })
    }

    pub fn children(self: &Arc<Self>, prefix: &str, path: &str) -> Vec<Entry> {
        let mut children = Vec::new();
        let mut rest = self.under(prefix);
        while let Some(member) = rest.first() {
            let Some((folder, _)) = member.name[prefix.len()..].split_once('/') else {
                children.push(self.entry(member, prefix, path));
                rest = &rest[1..];
                continue;
            };
            let inner = format!("{prefix}{folder}/");
            rest = &rest[self.under(&inner).len()..];
            children.push(Entry { path: joined(path, folder), place: Place::Members(self.clone(), inner) });
        }
        children.sort_by(|a, b| a.path.cmp(&b.path));
        children
    }

    pub fn files(self: &Arc<Self>, prefix: &str, path: &str) -> Vec<Entry> {
        self.under(prefix).iter().map(|member| self.entry(member, prefix, path)).collect()
    }

    pub fn read(&self, index: usize, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
        let mut zip = self.zip.lock().unwrap_or_else(PoisonError::into_inner);
        read_within(zip.by_index(index).map_err(damaged)?, limits)
    }

    fn under(&self, prefix: &str) -> &[Member] {
        let from = &self.members[self.members.partition_point(|member| member.name.as_str() < prefix)..];
        &from[..from.partition_point(|member| member.name.starts_with(prefix))]
    }

    fn entry(self: &Arc<Self>, member: &Member, prefix: &str, path: &str) -> Entry {
        let path = joined(path, &member.name[prefix.len()..]);
        match member.index {
            Ok(index) => Entry { path, place: Place::Member(self.clone(), index) },
            Err(cause) => Entry::refused(path, cause()),
        }
    }
}

/// Goes through the zip's own list of names. Some programs list a folder once for each file in it, which does no harm.
fn repeats_a_file(source: &mut dyn Source, list_start: u64) -> io::Result<bool> {
    source.seek(SeekFrom::Start(list_start))?;
    let (mut names, mut header, mut repeats_a_folder) = (FxHashSet::default(), [0; 46], false);
    while source.read_exact(&mut header).is_ok() && header.starts_with(b"PK\x01\x02") {
        let [name, extra, comment] = [28, 30, 32].map(|at| u16::from_le_bytes([header[at], header[at + 1]]));
        let mut name = vec![0; name.into()];
        source.read_exact(&mut name)?;
        source.seek(SeekFrom::Current(i64::from(extra) + i64::from(comment)))?;
        match (name.ends_with(b"/"), names.insert(name)) {
            (false, false) => return Ok(true),
            (true, false) => repeats_a_folder = true,
            (_, true) => {}
        }
    }
    // Else it was a second, Unicode name that the library found twice.
    Ok(!repeats_a_folder)
}

fn encrypted() -> Diagnostic {
    Diagnostic::unsupported("it is locked with a password").help("zip it again without one")
}

fn damaged(error: ZipError) -> Diagnostic {
    match error {
        ZipError::InvalidArchive(_) | ZipError::Io(_) => {
            Diagnostic::unsupported("it is not a complete zip file").help("get a fresh copy, or unpack it by hand")
        }
        _ => Diagnostic::unsupported("the zip file is compressed in a way that regrade cannot read")
            .help("unpack it by hand"),
    }
}
