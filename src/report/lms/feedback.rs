//! Moodle's zip of feedback files.

use std::io::{self, Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{DateTime, System, ZipWriter};

use super::{Import, warning};
use crate::submissions::{Identity, Key};

/// Packs each student's HTML report where Moodle looks for it. The same reports give the same bytes.
pub fn moodle_feedback<'a>(reports: impl IntoIterator<Item = (&'a Identity, Vec<u8>)>) -> io::Result<Import> {
    let options = SimpleFileOptions::default().last_modified_time(DateTime::DEFAULT).system(System::Unix);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let mut left_out = Vec::new();
    for (student, report) in reports {
        let Some(id) = student.key(Key::Moodle).filter(|id| id.parse::<u64>().is_ok()) else {
            left_out.push(student.id.clone());
            continue;
        };
        zip.start_file(format!("{}_{id}_assignsubmission_file_feedback.html", plain_name(student)), options)?;
        zip.write_all(&report)?;
    }
    let about = "without feedback, for want of a Moodle participant id (give the grading worksheet as --roster)";
    Ok(Import { bytes: zip.finish()?.into_inner(), warnings: warning(about, &left_out).into_iter().collect() })
}

/// Moodle splits the name at each `_`, and skips one that starts with `.` or `~`.
fn plain_name(student: &Identity) -> String {
    let name = student.name.as_deref().unwrap_or_default();
    let words: Vec<&str> = name.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "Participant".to_owned() } else { words.join(" ") }
}
