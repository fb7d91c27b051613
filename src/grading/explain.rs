//! What a page shows of one answer beyond its result.

use super::Evidence;
use crate::budget::Budget;
use crate::notation::write;

/// One answer, ready to be shown. It depends on nothing but the file and the question.
#[derive(Debug)]
pub struct Explanation {
    pub text: String,
    pub read_as: Option<String>,
}

pub fn explain(evidence: &Evidence, _budget: &mut Budget) -> Explanation {
    Explanation {
        text: evidence.text.to_owned(),
        read_as: evidence.reading.map(|reading| write::text(&reading.object)),
    }
}
