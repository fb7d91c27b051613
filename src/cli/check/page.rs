//! The student's web page: where it may go, and opening it.

use std::path::{Path, PathBuf};

use super::is_hidden;
use crate::cli::{open_in_browser, replace_file};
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
        return Err(Error::usage(format!(
            "{} would be in the folder of your answers, and would be read as one of them",
            page.display()
        ))
        .help("write it outside their folder, as with --html ../report.html"));
    }
    Ok(())
}

/// Replaces an earlier report, and nothing else.
pub fn write(file: &Path, page: &str) -> Result<(), Error> {
    let frame = page.split("<title>").next().unwrap_or(page);
    replace_file(file, page.as_bytes(), "a report", |old| old.starts_with(frame.as_bytes()))
}

/// An absolute name cannot be taken for an option.
pub fn open(file: &Path) {
    open_in_browser(std::path::absolute(file).as_deref().unwrap_or(file).as_os_str());
}
