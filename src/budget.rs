//! Limits, and the count of work that enforces them.
//!
//! Work is counted, never timed, so an answer gets the same verdict on every machine. One unit is
//! one elementary step or one byte kept, which lets a single number bound both time and memory.
//! Only the opening of a PDF is timed too, since another crate does that work.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::turns::{Load, Turn};

/// How large and how hard one input may be.
#[derive(Clone, Copy, Debug, Deserialize, Eq, JsonSchema, PartialEq, Serialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Limits {
    /// Bytes in one file.
    pub size: u64,
    /// Depth of brackets.
    pub nesting: u64,
    /// States in one automaton.
    pub states: u64,
    /// Units of work spent on one answer.
    pub work: u64,
    /// Pages in one PDF.
    #[serde(skip_serializing_if = "is::<PDF_PAGES>")]
    pub pdf_pages: u64,
    /// Bytes in one PDF once it is unpacked, without its pictures.
    #[serde(skip_serializing_if = "is::<PDF_INFLATED>")]
    pub pdf_inflated: u64,
    /// Paths, letters and pictures in one PDF.
    #[serde(skip_serializing_if = "is::<PDF_PATHS>")]
    pub pdf_paths: u64,
    /// Seconds for opening one PDF.
    #[serde(skip_serializing_if = "is::<PDF_SECONDS>")]
    pub pdf_seconds: u64,
}

const PDF_PAGES: u64 = 200;
const PDF_INFLATED: u64 = 128 << 20;
const PDF_PATHS: u64 = 600_000;
const PDF_SECONDS: u64 = 20;

/// A published copy leaves these limits out unless they are changed, so that it opens in a program from before them.
fn is<const DEFAULT: u64>(value: &u64) -> bool {
    *value == DEFAULT
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// Offsets and state ids are 32 bits wide, whatever the limits say.
const CEILING: u64 = 1 << 30;

impl Limits {
    pub(crate) const DEFAULT: Self = Self {
        size: 16 << 20,
        nesting: 2_000,
        states: 2_000_000,
        work: 600_000_000,
        pdf_pages: PDF_PAGES,
        pdf_inflated: PDF_INFLATED,
        pdf_paths: PDF_PATHS,
        pdf_seconds: PDF_SECONDS,
    };

    pub(crate) fn largest_file(&self) -> u64 {
        self.size.min(CEILING)
    }

    /// Reads to the end, or to one byte past the limit, which is enough to refuse it.
    pub(crate) fn read(&self, source: impl Read) -> io::Result<Vec<u8>> {
        // Most answers fit, and so take one read.
        let mut bytes = Vec::with_capacity(4096);
        source.take(self.largest_file() + 1).read_to_end(&mut bytes).map(|_| bytes)
    }

    pub(crate) fn read_file(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.read(File::open(path)?)
    }

    pub(crate) fn allow_size(&self, bytes: usize) -> Result<(), Exhausted> {
        within(bytes, self.largest_file(), Limit::Size)
    }

    pub(crate) fn allow_depth(&self, depth: usize) -> Result<(), Exhausted> {
        within(depth, self.nesting, Limit::Nesting)
    }
}

fn within(amount: usize, value: u64, limit: Limit) -> Result<(), Exhausted> {
    if amount as u64 <= value { Ok(()) } else { Err(limit.reached(value)) }
}

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Limit {
    Size,
    Nesting,
    States,
    Work,
    PdfPages,
    PdfInflated,
    PdfPaths,
    PdfSeconds,
}

impl Limit {
    pub fn reached(self, value: u64) -> Exhausted {
        Exhausted { limit: self, value }
    }
}

/// A limit was reached. This says nothing about whether the input is right.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Exhausted {
    limit: Limit,
    value: u64,
}

impl Exhausted {
    /// Names the flag and the spec key that raise the limit.
    pub fn help(&self) -> String {
        let (flag, key) = match self.limit {
            Limit::Size => ("size", "size"),
            Limit::Nesting => ("nesting", "nesting"),
            Limit::States => ("state", "states"),
            Limit::Work => ("work", "work"),
            Limit::PdfPages => ("pdf-page", "pdf_pages"),
            Limit::PdfInflated => ("pdf-inflated", "pdf_inflated"),
            Limit::PdfPaths => ("pdf-path", "pdf_paths"),
            Limit::PdfSeconds => ("pdf-time", "pdf_seconds"),
        };
        format!("raise the limit with --{flag}-limit, or with `{key}` in the spec's [limits] table")
    }
}

impl fmt::Display for Exhausted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.value;
        match self.limit {
            Limit::Size => write!(f, "the file is larger than the limit of {value} bytes"),
            Limit::Nesting => write!(f, "brackets are nested deeper than the limit of {value}"),
            Limit::States => write!(f, "the automaton needs more than the limit of {value} states"),
            Limit::Work => write!(f, "this takes more than the limit of {value} steps of work"),
            Limit::PdfPages => write!(f, "the PDF has more than the limit of {value} pages"),
            Limit::PdfInflated => write!(f, "the PDF unpacks to more than the limit of {value} bytes"),
            Limit::PdfPaths => write!(f, "the PDF has more than the limit of {value} paths and letters"),
            Limit::PdfSeconds => write!(f, "opening the PDF takes more than the limit of {value} seconds"),
        }
    }
}

impl std::error::Error for Exhausted {}

/// What is left to spend on one input.
#[derive(Debug)]
pub struct Budget {
    limits: Limits,
    left: u64,
    /// What may still be spent before the next of [`TURNS`] is needed.
    before_turn: u64,
    /// None if it takes no turns. Otherwise there is an entry for each that it has come to.
    turns: Option<Vec<Option<Turn>>>,
}

/// Each turn, after the further units that may be spent without it.
const TURNS: [(u64, Load); 2] = [(4_000_000, Load::Medium), (44_000_000, Load::Large)];

impl Default for Budget {
    fn default() -> Self {
        Self::new(Limits::default())
    }
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self { limits, left: limits.work, before_turn: u64::MAX, turns: None }
    }

    /// For work on one student's file, which many threads do at once. Once it has spent much, it waits for a turn.
    /// So it is not for work whose outcome other threads with a turn may be waiting for.
    pub fn taking_turns(limits: Limits) -> Self {
        Self { before_turn: TURNS[0].0, turns: Some(Vec::new()), ..Self::new(limits) }
    }

    /// A full budget under the same limits.
    pub fn renewed(&self) -> Self {
        if self.turns.is_some() { Self::taking_turns(self.limits) } else { Self::new(self.limits) }
    }

    pub fn spent(&self) -> u64 {
        self.limits.work - self.left
    }

    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    #[inline]
    pub fn spend(&mut self, units: usize) -> Result<(), Exhausted> {
        let left = self.left.checked_sub(units as u64);
        self.left = left.ok_or(Exhausted { limit: Limit::Work, value: self.limits.work })?;
        match self.before_turn.checked_sub(units as u64) {
            Some(before_turn) => self.before_turn = before_turn,
            None => self.take_turns(units as u64),
        }
        Ok(())
    }

    #[cold]
    fn take_turns(&mut self, mut units: u64) {
        while units > self.before_turn {
            units -= std::mem::replace(&mut self.before_turn, u64::MAX);
            let Some(turns) = &mut self.turns else { return };
            turns.extend(TURNS.get(turns.len()).map(|&(_, load)| Turn::wait(load)));
            self.before_turn = TURNS.get(turns.len()).map_or(u64::MAX, |&(free, _)| free);
        }
        self.before_turn -= units;
    }

    #[inline]
    pub fn allow_states(&self, count: usize) -> Result<(), Exhausted> {
        within(count, self.limits.states.min(CEILING), Limit::States)
    }

    /// Runs an attempt on one `divisor`th of what is left, so that its failure leaves room for another.
    pub fn attempt<T>(&mut self, divisor: u64, run: impl FnOnce(&mut Budget) -> T) -> T {
        let kept = self.left - self.left / divisor;
        self.left -= kept;
        let outcome = run(self);
        self.left += kept;
        outcome
    }
}

/// Wraps each level of a recursion over user input: the stack grows on the heap when it runs low.
#[inline]
pub fn deeper<T>(run: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(96 << 10, 2 << 20, run)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_attempt_leaves_the_rest() {
        let mut budget = Budget::new(Limits { work: 100, ..Limits::default() });
        let refusal = budget.attempt(4, |part| part.spend(25).and_then(|()| part.spend(1))).unwrap_err();
        assert!(refusal.help().contains("--work-limit"));
        assert!(budget.spend(75).is_ok());
        assert!(budget.spend(1).is_err());
    }
}
