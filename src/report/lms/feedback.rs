//! The students' reports, in the forms in which a platform hands them back.

use std::io::{self, Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{DateTime, System, ZipWriter};

use super::{Import, Platform, warning};
use crate::submissions::{Identity, Key};

/// Packs each student's page where the platform looks for it. The same pages give the same bytes.
pub fn feedback_zip(platform: Platform, pages: &[(&Identity, &[u8])]) -> io::Result<Import> {
    let options = SimpleFileOptions::default().last_modified_time(DateTime::DEFAULT).system(System::Unix);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let (mut left_out, has_teams) = (Vec::new(), pages.iter().any(|(student, _)| student.is_team));
    for (student, page) in pages {
        match start_of_name(platform, student, has_teams) {
            Some(start) => zip.start_file(start + "feedback.html", options)?,
            None => {
                left_out.push(student.id.clone());
                continue;
            }
        }
        zip.write_all(page)?;
    }
    let about = match platform {
        Platform::Moodle if has_teams => "no feedback, since their teams handed in nothing".to_owned(),
        Platform::Moodle => {
            "no feedback, since they have no Moodle participant id (give the grading worksheet as --roster)".to_owned()
        }
        _ => format!("no feedback, since {platform} only accepts feedback for a file in its own download"),
    };
    Ok(Import { bytes: zip.finish()?.into_inner(), warnings: warning(&about, &left_out).into_iter().collect() })
}

fn start_of_name(platform: Platform, student: &Identity, has_teams: bool) -> Option<String> {
    let is_from = |keys: &[Key]| keys.iter().any(|key| student.key(*key).is_some());
    match platform {
        Platform::Moodle => {
            // In a team assignment, Moodle would take a participant's id from the worksheet for a team's.
            let is_usable =
                |id: &&str| id.parse::<u64>().is_ok() && (!has_teams || student.is_team || student.return_to.is_some());
            let id = student.key(Key::Moodle).filter(is_usable)?;
            Some(format!("{}_{id}_assignsubmission_file_", plain_name(student)))
        }
        Platform::Canvas => student
            .return_to
            .clone()
            .filter(|_| is_from(&[Key::Canvas, Key::Anonymous]) && !is_from(&[Key::Moodle, Key::Brightspace])),
        Platform::Brightspace => student.return_to.clone().filter(|_| is_from(&[Key::Brightspace])),
        Platform::Blackboard => None,
    }
}

/// A report for one cell of Blackboard's sheet: HTML on one line, in ASCII so that any encoding can hold it.
pub(super) fn in_a_cell(report: &str) -> String {
    let escaped = |sign: char| match sign {
        '\n' => "<br>".to_owned(),
        ' '..='~' if !"<>&\"".contains(sign) => sign.to_string(),
        _ => format!("&#{};", u32::from(sign)),
    };
    format!("<pre>{}</pre>", report.trim_end().chars().map(escaped).collect::<String>())
}

/// Moodle splits the name at each `_`, and skips one that starts with `.` or `~`.
fn plain_name(student: &Identity) -> String {
    let name = student.name.as_deref().unwrap_or_default();
    let words: Vec<&str> = name.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "Participant".to_owned() } else { words.join(" ") }
}
