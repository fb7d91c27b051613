//! The output folder: reports are replaced whole, and no file that regrade did not write is touched.
//!
//! A run writes into a staging folder and moves its files into place only at the end, so a run that
//! fails or is killed leaves the last good reports. A manifest lists the files that are regrade's own.

use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use crate::error::Error;

/// The folder of regrade's own bookkeeping, inside the output folder.
pub const PRIVATE: &str = ".regrade";

/// An output folder that this run alone may write. Names are relative, with `/` between folders.
pub struct Folder {
    root: PathBuf,
    staging: PathBuf,
    /// What earlier runs wrote.
    owned: BTreeSet<String>,
    /// What this run has written, and whether it differs from the file in place.
    written: Mutex<Vec<(String, bool)>>,
    /// The system releases it when the process ends, however it ends.
    _lock: File,
}

impl Folder {
    pub fn open(root: &Path) -> Result<Self, Error> {
        let (private, failed) = (root.join(PRIVATE), |cause| Error::io("write to", root, &cause));
        fs::create_dir_all(&private).map_err(failed)?;
        let lock = File::create(private.join("lock")).map_err(failed)?;
        // Some network disks have no locks, which is no reason to refuse them.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            let message = format!("another run of regrade is writing to {}", root.display());
            return Err(Error::usage(message).help("wait until it ends, or choose another folder with -o"));
        }
        let manifest = read_if_there(&private.join("files"))?.unwrap_or_default();
        let stays_inside = |name: &&str| Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
        let owned = String::from_utf8_lossy(&manifest).lines().filter(stays_inside).map(String::from).collect();
        let folder =
            Self { root: root.into(), staging: private.join("staging"), owned, written: Mutex::default(), _lock: lock };
        absent_is_fine(fs::remove_dir_all(&folder.staging))
            .and_then(|()| fs::create_dir(&folder.staging))
            .map_err(failed)?;
        Ok(folder)
    }

    /// A file as the last run left it.
    pub fn read(&self, name: &str) -> Result<Option<Vec<u8>>, Error> {
        read_if_there(&self.root.join(name))
    }

    pub fn write(&self, name: &str, bytes: &[u8]) -> Result<(), Error> {
        let is_new = self.differs(name, bytes)?;
        if is_new {
            fs::write(self.staged(name), bytes).map_err(|cause| self.failed(name, &cause))?;
        }
        self.note(name, is_new);
        Ok(())
    }

    /// Begins a file that is too large to hold. [`Folder::close`] ends it.
    pub fn create(&self, name: &str) -> io::Result<BufWriter<File>> {
        File::create(self.staged(name)).map(|file| BufWriter::with_capacity(1 << 16, file))
    }

    pub fn close(&self, name: &str) -> Result<(), Error> {
        let staged = File::open(self.staged(name)).map_err(|cause| self.failed(name, &cause))?;
        self.note(name, self.differs(name, BufReader::with_capacity(1 << 16, staged))?);
        Ok(())
    }

    pub fn failed(&self, name: &str, cause: &io::Error) -> Error {
        Error::io("write", &self.root.join(name), cause)
    }

    /// Moves this run's files into place. Of the earlier runs' other files, those that `keep` picks stay,
    /// and are given back; the rest are removed.
    pub fn commit(self, keep: impl Fn(&str) -> bool) -> Result<Vec<String>, Error> {
        let mut written = std::mem::take(&mut *self.written.lock().unwrap_or_else(PoisonError::into_inner));
        // The bookkeeping moves last, so that a run that dies here is not remembered as done.
        written.sort_by(|(a, _), (b, _)| (a.starts_with(PRIVATE), a).cmp(&(b.starts_with(PRIVATE), b)));
        let current: BTreeSet<&str> = written.iter().map(|(name, _)| name.as_str()).collect();
        let (kept, gone): (Vec<&str>, Vec<&str>) =
            self.owned.iter().map(String::as_str).filter(|name| !current.contains(name)).partition(|name| keep(name));

        // A folder that is found read-only half way would leave old and new reports side by side.
        let folders: BTreeSet<&str> =
            current.iter().map(|name| name.rsplit_once('/').map_or("", |(folder, _)| folder)).collect();
        folders.into_iter().try_for_each(|folder| prepare(&self.root.join(folder)))?;
        self.set_manifest(current.iter().chain(&kept).chain(&gone))?;
        // Removing comes first: on a disk that ignores case, an old name and a new one may be one file.
        for name in gone {
            absent_is_fine(fs::remove_file(self.root.join(name))).map_err(|cause| self.failed(name, &cause))?;
        }
        for (name, _) in written.iter().filter(|&&(_, is_new)| is_new) {
            let moved = fs::rename(self.staged(name), self.root.join(name));
            moved.map_err(|cause| {
                self.failed(name, &cause).help("close the file if another program has it open, and grade again")
            })?;
        }
        self.set_manifest(current.iter().chain(&kept))?;
        Ok(kept.into_iter().map(String::from).collect())
    }

    fn staged(&self, name: &str) -> PathBuf {
        self.staging.join(name.replace('/', "#"))
    }

    fn note(&self, name: &str, is_new: bool) {
        self.written.lock().unwrap_or_else(PoisonError::into_inner).push((name.into(), is_new));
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
        let name = format!("{PRIVATE}/files");
        if !self.differs(&name, text.as_bytes())? {
            return Ok(());
        }
        fs::write(self.staged(&name), text)
            .and_then(|()| fs::rename(self.staged(&name), self.root.join(&name)))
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

fn read_if_there(path: &Path) -> Result<Option<Vec<u8>>, Error> {
    match fs::read(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(None),
        read => read.map(Some).map_err(|cause| Error::io("read", path, &cause)),
    }
}

fn absent_is_fine(outcome: io::Result<()>) -> io::Result<()> {
    outcome.or_else(|cause| if cause.kind() == ErrorKind::NotFound { Ok(()) } else { Err(cause) })
}
