//! Results as pages, tables and the formats of other programs.

pub mod ci;
pub mod folder;
pub mod gradebook;
pub mod json;
pub mod lms;
pub mod names;
pub mod pages;
pub mod steps;
pub mod terminal;
