//! Where each platform takes a file.

use super::Platform;

pub fn sheet_step(platform: Platform, file: &str) -> String {
    let place = match platform {
        Platform::Canvas => "Grades, then Import",
        Platform::Moodle => "the assignment's submissions, then Upload grading worksheet",
        Platform::Blackboard => "the Grade Center, then Work Offline and Upload",
        Platform::Brightspace => "Grades, then Import",
    };
    format!("upload {file} to {platform}: {place}")
}

pub fn zip_step(platform: Platform, file: &str) -> String {
    let place = match platform {
        Platform::Canvas => "the assignment, then Re-Upload Submissions",
        Platform::Moodle => {
            "Upload multiple feedback files in a zip; do this after the worksheet, or Moodle skips its rows"
        }
        Platform::Brightspace | Platform::Blackboard => "the assignment's submissions, then Add Feedback Files",
    };
    format!("upload {file} to {platform}: {place}")
}
