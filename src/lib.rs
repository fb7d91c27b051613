//! Grades regexes, grammars and finite automata by proof, with counterexamples.
//!
//! Parse two answers and compare them:
//!
//! ```
//! use regrade::Answer;
//!
//! let regex = Answer::parse("(a+b)*ab")?;
//! let grammar = Answer::parse("S -> aS | bS | b")?;
//! let comparison = regex.compare(&grammar)?;
//! assert!(!comparison.is_equivalent());
//! assert_eq!(comparison.only_right, ["b", "bb", "abb"]);
//! # Ok::<(), regrade::Error>(())
//! ```
//!
//! Grade a folder:
//!
//! ```
//! use regrade::{Assignment, Verdict};
//!
//! let results = Assignment::load("assignments/hw1.toml")?.grade("submissions/hw1")?;
//! let first = &results.students[0];
//! assert!(first.answers.iter().all(|answer| answer.verdict == Verdict::Correct));
//! assert_eq!(first.score, Some(first.max_score));
//! # Ok::<(), regrade::Error>(())
//! ```

// Without the program, much that only it uses is left over.
#![cfg_attr(not(all(feature = "cli", feature = "pdf")), allow(dead_code, unused_imports))]

mod answer;
mod assignment;
mod automata;
mod budget;
mod candidates;
#[cfg(feature = "cli")]
mod cli;
mod condition;
mod decode;
mod derivation;
#[cfg(feature = "cli")]
mod desk;
mod diagnostic;
mod diagram;
mod disk;
mod document;
mod error;
mod feedback;
mod figure;
#[cfg(any(fuzzing, test))]
pub mod fuzzing;
mod grading;
mod grammar;
mod language;
mod notation;
mod pdf;
mod regex;
mod report;
mod sections;
mod sheet;
mod submissions;
mod text;
mod tidy;
mod turns;
mod worksheet;

pub use answer::{Answer, Comparison, Settings};
pub use assignment::Assignment;
pub use budget::Limits;
pub use candidates::{Reason, SetAside};
#[cfg(feature = "cli")]
pub use cli::run_command_line;
pub use diagnostic::{Code, Diagnostic};
pub use error::Error;
pub use grading::{AnswerResult, Overridden, Repair, Results, StudentResult, Verdict, Violation};
pub use language::{Form, OutputDifference};
pub use notation::Notation;
#[cfg(feature = "pdf")]
pub use pdf::serve_pdf_reader;
pub use submissions::Unmatched;
#[doc(hidden)]
pub use worksheet::Worksheet;
