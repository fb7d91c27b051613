//! Checking again on every save. Polling works alike on every system, and on network drives.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::time::{Duration, Instant, SystemTime};

use walkdir::{DirEntry, WalkDir};

use super::is_hidden;
use crate::cli::{Exit, show, tell};
use crate::error::Error;

const PAUSE: Duration = Duration::from_millis(200);

/// Each file with its size and the time of its last change.
type Snapshot = Vec<(PathBuf, u64, Option<SystemTime>)>;

/// A failure is shown and waited out, since the next save may mend it.
pub fn forever(paths: &[PathBuf], mut check: impl FnMut() -> Result<Exit, Error>) -> ! {
    // Taken before each check, so that a save made during one is not missed.
    let mut seen = snapshot(paths);
    loop {
        if std::io::stdout().is_terminal() {
            tell(&"─".repeat(60));
        }
        if let Err(failure) = check() {
            show(&failure);
        }
        tell("\nwatching for the next save; Ctrl+C stops");
        seen = next_change(paths, &seen);
    }
}

/// Waits until the files have changed and then stayed the same, since editors save in several steps.
fn next_change(paths: &[PathBuf], seen: &Snapshot) -> Snapshot {
    let (mut last, mut pause) = (seen.clone(), PAUSE);
    loop {
        std::thread::sleep(pause);
        let start = Instant::now();
        let now = snapshot(paths);
        if now == last && now != *seen {
            return now;
        }
        // A large folder is looked at less often.
        (last, pause) = (now, PAUSE.max(start.elapsed() * 5));
    }
}

fn snapshot(paths: &[PathBuf]) -> Snapshot {
    let is_watched = |entry: &DirEntry| entry.depth() == 0 || !is_hidden(&entry.file_name().to_string_lossy());
    let entries =
        paths.iter().flat_map(|path| WalkDir::new(path).sort_by_file_name().into_iter().filter_entry(is_watched));
    let stamp = |entry: DirEntry| {
        let found = entry.path().metadata().ok().filter(|found| found.is_file())?;
        Some((entry.into_path(), found.len(), found.modified().ok()))
    };
    entries.flatten().filter_map(stamp).collect()
}
