//! Documents for the tests of several modules.

use super::{Document, NO_FILES, Source};
use crate::budget::Budget;

pub fn document(text: &str) -> Document {
    let budget = &mut Budget::default();
    Source::open(text.as_bytes(), None, budget).and_then(|source| source.read(None, NO_FILES, budget)).unwrap()
}
