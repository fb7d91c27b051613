//! Replacing a file whole or not at all, on every system.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// On Windows, a virus scanner may have a new file open for a moment. These are the waits for it, in milliseconds.
const WAITS: &[u64] = if cfg!(windows) { &[10, 40, 150, 500] } else { &[] };

/// The next content of a file. It lies beside that file, and is removed unless it is committed.
pub struct Replacement<'a> {
    target: &'a Path,
    path: PathBuf,
}

impl<'a> Replacement<'a> {
    pub fn write(target: &'a Path, bytes: &[u8]) -> io::Result<Self> {
        let replacement = Self { target, path: target.with_added_extension(format!("{}.draft~", std::process::id())) };
        let mut file = File::create(&replacement.path)?;
        fs::metadata(target).map_or(Ok(()), |old| file.set_permissions(old.permissions()))?;
        file.write_all(bytes)?;
        file.sync_all()?;
        Ok(replacement)
    }

    pub fn commit(self) -> io::Result<()> {
        rename(&self.path, self.target)?;
        // Not every system can open a folder to make the new name last.
        drop(File::open(folder_of(self.target)).and_then(|folder| folder.sync_all()));
        Ok(())
    }
}

impl Drop for Replacement<'_> {
    fn drop(&mut self) {
        drop(fs::remove_file(&self.path));
    }
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    patiently(|| fs::rename(from, to))
}

/// Fails if another program has the file open in a way that keeps it in place, as Excel does on Windows.
#[cfg(windows)]
pub fn ensure_replaceable(path: &Path) -> io::Result<()> {
    use std::os::windows::fs::OpenOptionsExt;
    const DELETE: u32 = 0x1_0000;
    patiently(|| absent_is_fine(File::options().access_mode(DELETE).open(path).map(drop)))
}

/// Other systems replace a file even while it is open.
#[cfg(not(windows))]
pub fn ensure_replaceable(_: &Path) -> io::Result<()> {
    Ok(())
}

pub fn absent_is_fine(outcome: io::Result<()>) -> io::Result<()> {
    outcome.or_else(|cause| if cause.kind() == io::ErrorKind::NotFound { Ok(()) } else { Err(cause) })
}

fn patiently(attempt: impl Fn() -> io::Result<()>) -> io::Result<()> {
    WAITS.iter().fold(attempt(), |outcome, &wait| {
        outcome.or_else(|_| {
            std::thread::sleep(Duration::from_millis(wait));
            attempt()
        })
    })
}
