//! Whatever a person types.

use super::Reader;
use crate::diagnostic::Diagnostic;
use crate::language::Object;

pub fn read(_reader: &mut Reader, _text: &str) -> Result<Object, Diagnostic> {
    Err(Diagnostic::unsupported("typed text cannot be read"))
}
