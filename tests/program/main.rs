//! The built program, used as its users use it.

mod commands;
mod course;
#[cfg(unix)]
mod docs;
mod examples;
mod invariance;
mod layers;
mod mishaps;
mod stored;
