//! Results as pages, tables and the formats of other programs.

pub mod lms;
pub mod pages;
pub mod steps;
