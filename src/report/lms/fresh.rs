//! A sheet to import, for an instructor who has downloaded none.

use super::{Grade, Import, Platform, number, pitfalls, warning};
use crate::submissions::{Identity, Key};

/// The least sheet that a platform takes. A student whom the platform could not find is left out, with a warning.
pub fn fresh(platform: Platform, title: &str, grades: &[Grade]) -> Import {
    let max_score = number(grades.first().map_or(0.0, |grade| grade.max_score));
    let mut sheet = head(platform, &inert(title), &max_score).concat();
    let mut left_out = Vec::new();
    for Grade { student, score, .. } in grades {
        match row(platform, student, &score.map(number).unwrap_or_default()) {
            Some(row) => sheet += &row,
            None => left_out.push(student.id.clone()),
        }
    }
    let about =
        format!("left out, since they have no id that {platform} knows (fill in its own sheet with --gradebook)");
    let dropped = pitfalls::dropped_heading(Some(platform), title);
    Import { bytes: sheet.into_bytes(), warnings: warning(&about, &left_out).into_iter().chain(dropped).collect() }
}

fn head(platform: Platform, title: &str, max_score: &str) -> Vec<String> {
    let line = |cells: &[&str]| line(platform, cells);
    match platform {
        Platform::Canvas => vec![
            line(&["Student", "ID", "SIS User ID", "SIS Login ID", "Section", title]),
            line(&["    Points Possible", "", "", "", "", max_score]),
        ],
        Platform::Moodle => vec![line(&["Identifier", "Full name", "Grade", "Last modified (grade)"])],
        Platform::Blackboard => vec![line(&["Username", title])],
        Platform::Brightspace => {
            vec![line(&["OrgDefinedId", "Username", &format!("{title} Points Grade"), "End-of-Line Indicator"])]
        }
    }
}

fn row(platform: Platform, student: &Identity, score: &str) -> Option<String> {
    let key = |key| student.key(key).unwrap_or_default();
    let (mut number, mut login) = (key(Key::Number), key(Key::Login));
    // A folder's name is taken for a student number or a login; another platform's id is neither.
    let is_platforms = student.keys.iter().any(|(key, _)| key.is_platforms());
    if number.is_empty() && login.is_empty() && !is_platforms {
        *(if student.id.bytes().all(|byte| byte.is_ascii_digit()) { &mut number } else { &mut login }) = &student.id;
    }
    let name = inert(student.name.as_deref().unwrap_or(&student.id));
    let marked = |id: &str| if id.is_empty() { String::new() } else { format!("#{id}") };
    let line = |ids: &[&str], cells: &[&str]| ids.iter().any(|id| !id.is_empty()).then(|| line(platform, cells));
    match platform {
        Platform::Canvas => {
            let id = key(Key::Canvas);
            line(&[id, number, login], &[&name, &inert(id), &inert(number), &inert(login), "", score])
        }
        Platform::Moodle if student.is_team => None,
        Platform::Moodle => {
            line(&[key(Key::Moodle)], &[&format!("Participant {}", key(Key::Moodle)), &name, score, "-"])
        }
        Platform::Blackboard => {
            let login = if login.is_empty() && student.keys.is_empty() { number } else { login };
            line(&[login], &[&inert(login), score])
        }
        Platform::Brightspace => line(&[number, login], &[&marked(number), &marked(login), score, "#"]),
    }
}

/// Blackboard wants every cell quoted.
fn line(platform: Platform, cells: &[&str]) -> String {
    let written = |cell: &&str| match platform == Platform::Blackboard || cell.contains([',', ';', '"', '\r', '\n']) {
        true => format!("\"{}\"", cell.replace('"', "\"\"")),
        false => (*cell).to_owned(),
    };
    cells.iter().map(written).collect::<Vec<_>>().join(",") + "\r\n"
}

/// Keeps a spreadsheet from running someone's name as a formula.
fn inert(text: &str) -> String {
    if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { format!("'{text}") } else { text.to_owned() }
}
