//! One answer and one problem to one result, and a whole class in parallel.

mod batch;
mod cache;
mod crops;
mod disclosure;
mod evidence;
mod explain;
mod findings;
mod graded;
mod judge;
mod ledger;
mod overrides;
mod requirements;
mod result;
mod rivals;
mod short;
mod student;
mod summary;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod work_hash;
mod working;

pub use batch::Grader;
use disclosure::Disclosure;
pub use disclosure::{Disclosed, DisclosedAnswer};
use evidence::Evidence;
pub use explain::*;
use graded::{Exhibit, Graded};
pub use graded::{Facts, GradedStudent};
pub use judge::Detail;
pub use ledger::{Change, Ledger};
pub use overrides::{Decision, Overrides, Subject};
use result::rounded;
pub use result::{AnswerResult, FORMAT, Overridden, Repair, Results, StudentResult, Verdict, Violation};
pub use student::Attempts;
pub use summary::{Group, ProblemSummary, Summary};
