//! One answer and one problem to one result, and a whole class in parallel.
//!
//! Reports are made from these by `report::pages::student_html(title, &StudentResult)`,
//! `student_text(title, &StudentResult)` and `index_html(&Summary, page_names: &[String])`, each giving a `String`;
//! `page_names[i]` is the file stem of `summary.students[i]` under `students/`. `check` prints `student_text`.

mod evidence;
mod explain;
mod result;
mod summary;

use evidence::Evidence;
pub use explain::*;
pub use result::{AnswerResult, Detail, Overridden, Repair, Results, StudentResult, Verdict, Violation};
pub use summary::{Cell, Group, ProblemSummary, ReviewItem, Row, Summary};
