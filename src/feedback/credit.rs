//! Partial credit.
