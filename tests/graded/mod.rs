//! A small class, graded by the real binary, for tests that read its pages.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

/// Meant to accept the words that end in `ab`, but `q2` goes to `q0` on `a`.
pub const SLIPPED_DFA: &str = "start: q0\naccept: q2\nq0 a q1\nq0 b q0\nq1 a q1\nq1 b q2\nq2 a q0\nq2 b q0\n";

pub struct Graded(TempDir);

impl Graded {
    /// Grades one answer a student to the problem `p1`, the words that end in `ab`.
    pub fn new(settings: &str, answers: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let spec = format!("alphabet = \"ab\"\n[[problem]]\nid = \"p1\"\nreference = \"(b+a)*ab\"\n{settings}\n");
        fs::write(folder.path().join("hw.toml"), spec).unwrap();
        for (student, answer) in answers {
            let own = folder.path().join("class").join(student);
            fs::create_dir_all(&own).unwrap();
            fs::write(own.join("p1.txt"), answer).unwrap();
        }
        let mut command = Command::new(env!("CARGO_BIN_EXE_regrade"));
        let done = command.args(["grade", "hw.toml", "class", "-o", "out"]).current_dir(&folder).output().unwrap();
        assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
        Self(folder)
    }

    pub fn path(&self, report: &str) -> PathBuf {
        self.0.path().join("out").join(report)
    }

    pub fn read(&self, report: &str) -> String {
        fs::read_to_string(self.path(report)).unwrap()
    }
}
