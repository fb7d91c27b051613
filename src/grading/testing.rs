//! Assignments and classes from a few lines of text, for tests.

use super::{AnswerResult, GradedStudent, StudentResult};
use crate::assignment::Assignment;
use crate::assignment::testing::load;

/// An assignment over `{a, b}` whose first problem is `p1`, with the given lines.
pub fn assignment(problem: &str) -> Assignment {
    load(&format!("alphabet = 'ab'\n[[problem]]\nid = 'p1'\n{problem}\n")).unwrap_or_else(|error| panic!("{error}"))
}

/// Grades one student, `s01`, who hands in these files.
pub fn grade_files(assignment: &Assignment, files: &[(&str, &[u8])]) -> (StudentResult, Vec<String>) {
    let (graded, unmatched) = grade_student(assignment, files);
    (graded.result, unmatched)
}

pub fn grade_student(assignment: &Assignment, files: &[(&str, &[u8])]) -> (GradedStudent, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    let own = folder.path().join("s01");
    std::fs::create_dir(&own).unwrap();
    files.iter().for_each(|(name, bytes)| std::fs::write(own.join(name), bytes).unwrap());
    let grader = super::Grader::new(assignment, None, None);
    let (result, unmatched) = grader.student(&crate::submissions::one_student(&[own], &grader.search).unwrap());
    (result, unmatched.into_iter().map(|left| left.file.rsplit('/').next().unwrap().to_owned()).collect())
}

/// Grades the answers to `p1`, `p2` and so on.
pub fn grade_all(assignment: &Assignment, answers: &[&str]) -> Vec<AnswerResult> {
    let names: Vec<String> = (1..=answers.len()).map(|number| format!("p{number}.txt")).collect();
    let files: Vec<_> = names.iter().zip(answers).map(|(name, text)| (name.as_str(), text.as_bytes())).collect();
    grade_files(assignment, &files).0.answers
}

pub fn grade(problem: &str, answer: &str) -> AnswerResult {
    grade_all(&assignment(problem), &[answer]).remove(0)
}

/// The violations' messages, on one line.
pub fn violations(result: &AnswerResult) -> String {
    result.violations.iter().map(|violation| violation.message.as_str()).collect::<Vec<_>>().join(" / ")
}
