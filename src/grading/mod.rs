//! One answer and one problem to one result, and a whole class in parallel.

mod batch;
mod cache;
mod evidence;
mod explain;
mod findings;
mod judge;
mod ledger;
mod overrides;
mod requirements;
mod result;
mod short;
mod student;
mod summary;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod working;

pub use batch::Grader;
use evidence::Evidence;
pub use explain::*;
pub use ledger::{Change, Ledger};
pub use overrides::Overrides;
use result::rounded;
pub use result::{AnswerResult, Detail, FORMAT, Overridden, Repair, Results, StudentResult, Verdict, Violation};
pub use summary::{Group, ProblemSummary, Summary};
