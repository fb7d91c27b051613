//! Specs from text, for tests.

use super::{Assignment, Source, build};
use crate::error::Error;

pub fn load(spec: &str) -> Result<Assignment, Error> {
    build::assignment(&Source::new("hw.toml".as_ref(), spec.as_bytes())?, &|limits| limits)
}
