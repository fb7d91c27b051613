//! Results as pages, tables and the formats of other programs.

#[cfg(feature = "cli")]
pub mod ci;
pub mod folder;
pub mod gradebook;
pub mod json;
pub mod lms;
pub mod names;
pub mod pages;
#[cfg(feature = "cli")]
pub mod steps;
pub mod terminal;
