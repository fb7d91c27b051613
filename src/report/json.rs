//! `results.json`, written a student at a time and a student to a line.

use std::io::{self, Write};

use crate::grading::{FORMAT, StudentResult};
use crate::submissions::Unmatched;

/// Writes what [`crate::Results`] would serialise to, without holding the class in memory.
pub struct ResultsWriter<W> {
    out: W,
    is_empty: bool,
}

/// One student's line. It can be made in parallel with the others'.
pub fn student_json(student: &StudentResult) -> Vec<u8> {
    let mut line = Vec::with_capacity(320 * student.answers.len());
    serde_json::to_writer(&mut line, student).expect("results have only text keys");
    line
}

impl<W: Write> ResultsWriter<W> {
    pub fn new(mut out: W, assignment: &str) -> io::Result<Self> {
        write!(out, r#"{{"format":{FORMAT},"assignment":{},"students":["#, serde_json::Value::from(assignment))?;
        Ok(Self { out, is_empty: true })
    }

    pub fn add(&mut self, student: &[u8]) -> io::Result<()> {
        self.out.write_all(if std::mem::take(&mut self.is_empty) { b"\n" } else { b",\n" })?;
        self.out.write_all(student)
    }

    pub fn finish(mut self, unmatched: &[Unmatched]) -> io::Result<()> {
        self.out.write_all(b"\n],\"unmatched\":")?;
        serde_json::to_writer(&mut self.out, unmatched)?;
        self.out.write_all(b"}\n")?;
        self.out.flush()
    }
}
