//! The size of a mistake.
