//! Assignments from a few lines of text, for tests.

use crate::assignment::Assignment;

/// An assignment over `{a, b}` whose first problem is `p1`, with the given lines.
pub fn assignment(problem: &str) -> Assignment {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hw.toml");
    std::fs::write(&path, format!("alphabet = 'ab'\n[[problem]]\nid = 'p1'\n{problem}\n")).unwrap();
    Assignment::load(path).unwrap_or_else(|error| panic!("{error}"))
}
