//! The built program, used as its users use it.

mod accounting;
mod ci;
mod commands;
mod constructions;
mod course;
mod desk;
#[cfg(unix)]
mod docs;
mod examples;
mod invariance;
mod layers;
mod mishaps;
mod pages;
mod pdf;
mod platforms;
mod stored;
