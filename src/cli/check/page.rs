//! The student's web page: where it may go, and opening it.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::is_hidden;
use crate::cli::{replace_file, tell};
use crate::error::Error;

/// The page quotes each answer under its problem's id, so the next check would take it for a rival.
pub fn refuse_among(page: &Path, answers: &[PathBuf]) -> Result<(), Error> {
    let absolute = std::path::absolute(page).unwrap_or_default();
    let Some((folder, name)) = absolute.parent().and_then(|folder| folder.canonicalize().ok()).zip(page.file_name())
    else {
        return Ok(());
    };
    let place = folder.join(name);
    let would_be_read = |answers: PathBuf| {
        place.strip_prefix(answers).is_ok_and(|rest| !rest.iter().any(|part| is_hidden(&part.to_string_lossy())))
    };
    if answers.iter().filter_map(|path| path.canonicalize().ok()).any(would_be_read) {
        return Err(Error::usage(format!("{} would land among your answers, and be taken for one", page.display()))
            .help("write it outside their folder, as with --html ../report.html"));
    }
    Ok(())
}

/// Replaces an earlier report, and nothing else.
pub fn write(file: &Path, page: &str) -> Result<(), Error> {
    let frame = page.split("<title>").next().unwrap_or(page);
    replace_file(file, page.as_bytes(), "report", |old| old.starts_with(frame.as_bytes()))
}

/// Hands the page to the system's opener. No shell sees the name, and an absolute one cannot read as an option.
pub fn open(file: &Path) {
    let opener = match std::env::consts::OS {
        "windows" => "explorer",
        "macos" => "open",
        _ => "xdg-open",
    };
    let started = std::path::absolute(file).and_then(|page| {
        Command::new(opener).arg(page).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn()
    });
    match started {
        // An opener may last as long as the browser does.
        Ok(mut child) => drop(std::thread::spawn(move || child.wait())),
        Err(cause) => tell(&format!("warning: cannot run {opener}: {cause}; open {} yourself", file.display())),
    }
}
