//! The built program, used as its users use it.

mod commands;
mod course;
#[cfg(unix)]
mod docs;
mod examples;
mod invariance;
mod mishaps;
mod stored;
