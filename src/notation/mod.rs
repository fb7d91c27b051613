//! Text to objects and back, one file a format.

pub mod decode;
mod drawn;
pub mod write;
