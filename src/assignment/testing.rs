//! Specs from text, for tests.

use super::Assignment;
use crate::error::Error;

pub fn load(spec: &str) -> Result<Assignment, Error> {
    Assignment::parse("hw.toml".as_ref(), spec.as_bytes(), &|limits| limits)
}
