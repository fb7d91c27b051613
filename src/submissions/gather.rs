//! Lists and reads one student's files, those in their zips too, at a bounded cost.

use std::borrow::Cow;

use super::file_type::FileType;
use super::store::Entry;
use super::student::Upload;
use crate::budget::Limits;
use crate::diagnostic::{Code, Diagnostic};

const DEEPEST_ZIP: usize = 3;
const MOST_ZIPS: usize = 100;
const MOST_ZIPPED_FILES: usize = 10_000;

/// What one student's files may still cost.
pub struct Allowance {
    limits: Limits,
    bytes: u64,
    zips: usize,
    zipped_files: usize,
}

impl Allowance {
    /// Leaves room for a file of the greatest size for each problem, and for a few more.
    pub fn new(limits: Limits, problems: usize) -> Self {
        let bytes = limits.largest_file().max(1 << 20) * (problems as u64 + 4);
        Self { limits, bytes, zips: MOST_ZIPS, zipped_files: MOST_ZIPPED_FILES }
    }

    /// Every file in some uploads. A zip that cannot be opened stays, as a file that cannot be read.
    pub fn files<'u>(&mut self, uploads: &'u [Upload]) -> Cow<'u, [Upload]> {
        if uploads.iter().all(|upload| !upload.entry.is_folder() && upload.file_type() != FileType::Zip) {
            return uploads.into();
        }
        let mut files = Vec::new();
        self.add(uploads.iter().cloned().flat_map(Upload::into_files).collect(), 0, &mut files);
        files.into()
    }

    pub fn read(&mut self, entry: &Entry) -> Result<Vec<u8>, Diagnostic> {
        self.allow_more()?;
        let content = entry.read(&self.limits);
        self.charge(content.as_ref().map(|bytes| bytes.len() as u64));
        content
    }

    fn allow_more(&self) -> Result<(), Diagnostic> {
        let refusal = || too_much("the files of this student are too large, taken together", "raise --size-limit");
        if self.bytes == 0 { Err(refusal()) } else { Ok(()) }
    }

    fn charge(&mut self, outcome: Result<u64, &Diagnostic>) {
        let wasted = |cause: &Diagnostic| if cause.code == Code::Limit { self.limits.largest_file() } else { 0 };
        self.bytes = self.bytes.saturating_sub(outcome.unwrap_or_else(wasted));
    }

    fn add(&mut self, found: Vec<Upload>, depth: usize, files: &mut Vec<Upload>) {
        for file in found {
            if file.is_superseded || file.file_type() != FileType::Zip {
                files.push(file);
                continue;
            }
            match self.members(&file.entry, depth) {
                Ok(members) => {
                    self.add(members.into_iter().map(|member| file.part(member)).collect(), depth + 1, files)
                }
                Err(cause) => files.push(Upload { entry: Entry::refused(file.entry.path, cause), ..file }),
            }
        }
    }

    fn members(&mut self, zip: &Entry, depth: usize) -> Result<Vec<Entry>, Diagnostic> {
        let past = |cause: String| too_much(&cause, "unpack it by hand");
        if depth == DEEPEST_ZIP {
            return Err(past(format!("zip files are nested more than {DEEPEST_ZIP} levels deep")));
        }
        self.zips = self.zips.checked_sub(1).ok_or_else(|| past(format!("there are more than {MOST_ZIPS} zips")))?;
        self.allow_more()?;
        let folder = zip.unzipped(&self.limits);
        self.charge(folder.as_ref().map(Entry::bytes_held));
        let members = folder?.files();
        let left = self.zipped_files.checked_sub(members.len());
        self.zipped_files =
            left.ok_or_else(|| past(format!("the zip files contain more than {MOST_ZIPPED_FILES} files")))?;
        if members.is_empty() {
            Err(Diagnostic::syntax("the zip is empty").help("hand it in again"))
        } else {
            Ok(members)
        }
    }
}

impl Upload {
    pub fn file_type(&self) -> FileType {
        match FileType::of(if self.own.is_empty() { &self.entry.path } else { &self.own }) {
            // Such as the settings in an editor's hidden folder.
            _ if self.own.starts_with('.') || self.own.contains("/.") => FileType::ByProduct,
            kind => kind,
        }
    }
}

fn too_much(cause: &str, help: &str) -> Diagnostic {
    Diagnostic::new(Code::Limit, cause).help(help)
}
