//! The output folder: reports are replaced whole, and nothing that regrade did not write is lost.
//!
//! A run writes into a staging folder and moves its files into place only at the end, so a run that
//! fails or is killed leaves the last good reports. A manifest lists the files that are regrade's own.

mod edits;

use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use self::edits::{Checksums, checksum, spare_name};
use crate::disk::{self, absent_is_fine};
use crate::error::Error;

/// The folder of regrade's own bookkeeping, inside the output folder.
pub const PRIVATE: &str = ".regrade";

const CLOSE_IT: &str = "close the file if another program has it open, and grade again";

/// An output folder that this run alone may write. Names are relative, with `/` between folders.
pub struct Folder {
    root: PathBuf,
    staging: PathBuf,
    /// What earlier runs wrote.
    owned: BTreeSet<String>,
    checksums: Checksums,
    written: Mutex<Vec<Written>>,
    /// The system releases it when the process ends, however it ends.
    _lock: File,
}

/// A file of this run.
struct Written {
    name: String,
    checksum: String,
    /// Whether it differs from the file in place.
    is_new: bool,
}

/// What became of the files of earlier runs.
#[derive(Default)]
pub struct Earlier {
    pub left_over: Vec<String>,
    pub removed: Vec<String>,
    /// Those that had been edited by hand, each with the name under which it was kept.
    pub edited: Vec<(String, String)>,
}

impl Folder {
    pub fn open(root: &Path) -> Result<Self, Error> {
        let (private, failed) = (root.join(PRIVATE), |cause| Error::io("write to", root, &cause));
        let last_run = fs::metadata(&private).and_then(|found| found.modified()).ok();
        fs::create_dir_all(&private).map_err(failed)?;
        let lock =
            File::options().write(true).create(true).truncate(false).open(private.join("lock")).map_err(failed)?;
        // Some network disks have no locks, which is no reason to refuse them.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            let message = format!("another run of regrade is writing to {}", root.display());
            return Err(Error::usage(message).help("wait until it ends, or choose another folder with -o"));
        }
        let manifest = read_if_there(&private.join("files"))?.unwrap_or_default();
        let stays_inside = |name: &&str| Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
        let owned = String::from_utf8_lossy(&manifest).lines().filter(stays_inside).map(String::from).collect();
        let checksums = read_if_there(&private.join("checksums"))?.unwrap_or_default();
        let checksums = Checksums::parse(&String::from_utf8_lossy(&checksums), last_run);
        let folder = Self {
            root: root.into(),
            staging: private.join("staging"),
            owned,
            checksums,
            written: Mutex::default(),
            _lock: lock,
        };
        absent_is_fine(fs::remove_dir_all(&folder.staging))
            .and_then(|()| fs::create_dir(&folder.staging))
            .map_err(failed)?;
        Ok(folder)
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<(), Error> {
        let is_new = self.differs(name, bytes)?;
        if is_new {
            fs::write(self.staged(name), bytes).map_err(|cause| self.failed(name, &cause))?;
        }
        self.note(name, is_new, bytes)
    }

    /// Begins a file that is too large to hold. [`Folder::close`] ends it.
    pub fn create(&self, name: &str) -> io::Result<BufWriter<File>> {
        File::create(self.staged(name)).map(|file| BufWriter::with_capacity(1 << 16, file))
    }

    pub fn close(&self, name: &str) -> Result<(), Error> {
        let staged = || File::open(self.staged(name)).map_err(|cause| self.failed(name, &cause));
        let buffered = || staged().map(|file| BufReader::with_capacity(1 << 16, file));
        self.note(name, self.differs(name, buffered()?)?, buffered()?)
    }

    pub fn failed(&self, name: &str, cause: &io::Error) -> Error {
        Error::io("write", &self.root.join(name), cause)
    }

    /// Moves this run's files into place. Of the earlier runs' other files, those that `keep` picks stay.
    pub fn commit(self, keep: impl Fn(&str) -> bool) -> Result<Earlier, Error> {
        let mut written = std::mem::take(&mut *self.written.lock().unwrap_or_else(PoisonError::into_inner));
        // The bookkeeping moves last, so that a run that dies here is not remembered as done.
        written.sort_by(|a, b| (a.name.starts_with(PRIVATE), &a.name).cmp(&(b.name.starts_with(PRIVATE), &b.name)));
        let current: BTreeSet<&str> = written.iter().map(|file| file.name.as_str()).collect();
        let (kept, gone): (Vec<&str>, Vec<&str>) =
            self.owned.iter().map(String::as_str).filter(|name| !current.contains(name)).partition(|name| keep(name));

        // A read-only folder or an open file that is found half way would leave old and new reports side by side.
        let folders: BTreeSet<&str> =
            current.iter().map(|name| name.rsplit_once('/').map_or("", |(folder, _)| folder)).collect();
        folders.into_iter().try_for_each(|folder| prepare(&self.root.join(folder)))?;
        for name in written.iter().filter(|file| file.is_new).map(|file| file.name.as_str()).chain(gone.iter().copied())
        {
            disk::ensure_replaceable(&self.root.join(name))
                .map_err(|cause| self.failed(name, &cause).help(CLOSE_IT))?;
        }
        self.set_manifest(current.iter().chain(&kept).chain(&gone))?;
        let sums: Vec<_> = written.iter().map(|file| (file.name.clone(), file.checksum.clone())).collect();
        self.set_private("checksums", &Checksums::text(self.checksums.known.iter().chain(&sums)))?;
        let mut earlier =
            Earlier { left_over: kept.iter().map(|&name| name.to_owned()).collect(), ..Earlier::default() };
        // Removing comes first: on a disk that ignores case, an old name and a new one may be one file.
        for name in gone.into_iter().filter(|name| self.root.join(name).exists()) {
            earlier.edited.extend(self.keep_if_edited(name)?);
            absent_is_fine(fs::remove_file(self.root.join(name))).map_err(|cause| self.failed(name, &cause))?;
            earlier.removed.push(name.to_owned());
        }
        for Written { name, .. } in written.iter().filter(|file| file.is_new) {
            earlier.edited.extend(self.keep_if_edited(name)?);
            let moved = disk::rename(&self.staged(name), &self.root.join(name));
            moved.map_err(|cause| self.failed(name, &cause).help(CLOSE_IT))?;
        }
        self.set_manifest(current.iter().chain(&kept))?;
        let still_known = self.checksums.known.iter().filter(|(name, _)| kept.binary_search(&name.as_str()).is_ok());
        self.set_private("checksums", &Checksums::text(still_known.chain(&sums)))?;
        Ok(earlier)
    }

    fn keep_if_edited(&self, name: &str) -> Result<Option<(String, String)>, Error> {
        let path = self.root.join(name);
        if name.starts_with(PRIVATE) || !self.owned.contains(name) || !self.checksums.is_edited(name, &path) {
            return Ok(None);
        }
        let spare = spare_name(&self.root, name);
        disk::rename(&path, &self.root.join(&spare)).map_err(|cause| self.failed(name, &cause).help(CLOSE_IT))?;
        Ok(Some((name.to_owned(), spare)))
    }

    fn staged(&self, name: &str) -> PathBuf {
        self.staging.join(name.replace('/', "#"))
    }

    fn note(&self, name: &str, is_new: bool, content: impl BufRead) -> Result<(), Error> {
        let checksum = checksum(content).map_err(|cause| self.failed(name, &cause))?;
        self.written.lock().unwrap_or_else(PoisonError::into_inner).push(Written {
            name: name.into(),
            checksum,
            is_new,
        });
        Ok(())
    }

    /// Whether the file in place has to be replaced, which is refused unless it is regrade's own.
    fn differs(&self, name: &str, content: impl BufRead) -> Result<bool, Error> {
        let path = self.root.join(name);
        let is_same = match File::open(&path) {
            Err(cause) if cause.kind() == ErrorKind::NotFound => return Ok(true),
            opened => {
                opened.and_then(|file| same_bytes(BufReader::with_capacity(1 << 16, file), content)).unwrap_or(false)
            }
        };
        let is_owned = || {
            name.starts_with(PRIVATE)
                || self.owned.contains(name)
                || self.owned.iter().any(|own| own.eq_ignore_ascii_case(name))
        };
        match is_same || is_owned() {
            true => Ok(!is_same),
            false => Err(Error::usage(format!("{} was not written by regrade, and would be lost", path.display()))
                .help("move it away, or choose another folder with -o")),
        }
    }

    fn set_manifest<'a>(&self, names: impl Iterator<Item = &'a &'a str>) -> Result<(), Error> {
        let text: String = names.collect::<BTreeSet<_>>().into_iter().flat_map(|name| [name, "\n"]).collect();
        self.set_private("files", &text)
    }

    fn set_private(&self, name: &str, text: &str) -> Result<(), Error> {
        let name = format!("{PRIVATE}/{name}");
        if !self.differs(&name, text.as_bytes())? {
            return Ok(());
        }
        fs::write(self.staged(&name), text)
            .and_then(|()| disk::rename(&self.staged(&name), &self.root.join(&name)))
            .map_err(|cause| self.failed(&name, &cause))
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        // Whatever stays behind is cleared by the next run.
        let _ = fs::remove_dir_all(&self.staging);
    }
}

/// Makes a folder, and finds out whether it can be written.
fn prepare(folder: &Path) -> Result<(), Error> {
    let probe = folder.join(".regrade-probe");
    let outcome =
        fs::create_dir_all(folder).and_then(|()| fs::write(&probe, "")).and_then(|()| fs::remove_file(&probe));
    outcome.map_err(|cause| Error::io("write to", folder, &cause))
}

fn same_bytes(mut left: impl BufRead, mut right: impl BufRead) -> io::Result<bool> {
    loop {
        let (ours, theirs) = (left.fill_buf()?, right.fill_buf()?);
        let length = ours.len().min(theirs.len());
        if length == 0 || ours[..length] != theirs[..length] {
            return Ok(ours.is_empty() && theirs.is_empty());
        }
        left.consume(length);
        right.consume(length);
    }
}

pub fn read_if_there(path: &Path) -> Result<Option<Vec<u8>>, Error> {
    match fs::read(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(None),
        read => read.map(Some).map_err(|cause| Error::io("read", path, &cause)),
    }
}
