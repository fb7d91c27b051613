//! The pages of a small class.

mod browser;
mod content;

use std::path::PathBuf;

use crate::course::Course;

/// Meant to accept the words that end in `ab`, but `q2` goes to `q0` on `a`.
pub const SLIPPED_DFA: &str = "start: q0\naccept: q2\nq0 a q1\nq0 b q0\nq1 a q1\nq1 b q2\nq2 a q0\nq2 b q0\n";

pub struct Graded(Course);

impl Graded {
    /// Grades one answer a student to the problem `p1`, the words that end in `ab`.
    pub fn new(settings: &str, answers: &[(&str, &str)]) -> Self {
        let spec = format!("alphabet = \"ab\"\n[[problem]]\nid = \"p1\"\nreference = \"(b+a)*ab\"\n{settings}\n");
        let course = Course::with(&[("hw.toml", &spec)]);
        course.write_zip(
            "class.zip",
            answers.iter().map(|(student, answer)| (format!("class/{student}/p1.txt"), answer)),
        );
        course.regrade("grade hw.toml class.zip -o out").exits(0);
        Self(course)
    }

    pub fn path(&self, report: &str) -> PathBuf {
        self.0.path("out").join(report)
    }

    pub fn read(&self, report: &str) -> String {
        self.0.read(&format!("out/{report}"))
    }
}
