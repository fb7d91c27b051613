//! Whatever a text describes, as one type, and the comparison of two such things.

mod object;

pub use object::{Form, Object};
