//! Equal files are judged at most twice. Most files occur only once, so a result is kept only from the second on.

use std::hash::BuildHasher;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::judge::{Case, Detail};
use super::{Graded, crops};
use crate::language::Digest;
use crate::submissions::{Content, Section};

/// Roughly the bytes that the cache may keep. Once it is full, new files are simply judged.
const ROOM: usize = 32 << 20;

/// The question, by its address, the file, and how much of the result is worked out.
type Key = (usize, Digest, Detail);

#[derive(Default)]
pub struct Cache(Mutex<Entries>);

#[derive(Default)]
struct Entries {
    /// The hashes of the keys that have been asked for. Two keys with one hash only cost some room.
    seen: FxHashSet<u64>,
    results: FxHashMap<Key, Arc<OnceLock<Graded>>>,
    used: usize,
}

impl Cache {
    pub fn judge(&self, case: &Case, handed_in: &Content) -> Graded {
        let bytes = match handed_in {
            Content::File(bytes) => bytes,
            // The result of a section depends on the rest of its document too.
            Content::Section(section) => {
                let mut graded = case.judge(handed_in);
                // An answer has not changed just because one above it has grown by a line.
                let placed = section.text();
                let lines: Vec<&str> = placed.lines().filter(|line| !line.is_empty()).collect();
                graded.facts.content = Some(Digest::of(lines.join("\n").as_bytes()));
                graded.facts.placed_content = Some(Digest::of(placed.as_bytes()));
                if let Some(pdf) = &section.outline.pdf {
                    graded.facts.content = Some(printed_digest(section, pdf, &lines));
                    (graded.facts.placed_content, graded.facts.is_printed) = (None, true);
                    crops::choose_places(section, &mut graded);
                }
                return graded;
            }
        };
        let content = Digest::of(bytes);
        // An answer in a chain depends on the one before it too.
        let entry = case
            .previous
            .is_none()
            .then(|| self.entry((std::ptr::from_ref(case.question).addr(), content, case.detail), case, bytes));
        let mut graded = match entry.flatten() {
            Some(entry) => entry.get_or_init(|| case.judge(handed_in)).clone(),
            None => case.judge(handed_in),
        };
        graded.facts.content = Some(content);
        graded
    }

    fn entry(&self, key: Key, case: &Case, bytes: &[u8]) -> Option<Arc<OnceLock<Graded>>> {
        let mut entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if entries.seen.insert(FxBuildHasher.hash_one(key)) {
            return None;
        }
        if !entries.results.contains_key(&key) {
            let size = if case.detail == Detail::Page { 8192 } else { 1024 } + bytes.len();
            entries.used = Some(entries.used + size).filter(|&used| used <= ROOM)?;
        }
        Some(entries.results.entry(key).or_default().clone())
    }
}

/// The text of a section says nothing of its drawings. What could not be read may have changed if the file has.
fn printed_digest(section: &Section, pdf: &[u8], lines: &[&str]) -> Digest {
    let mut content = lines.join("\n");
    for block in section.entries().into_iter().map(|entry| &entry.block) {
        match &block.figure {
            Some(figure) => content += &figure.to_string(),
            None if block.is_painted() || block.remarks.iter().any(|remark| remark.code.is_error()) => {
                return Digest::of(pdf);
            }
            None => {}
        }
    }
    Digest::of(content.as_bytes())
}
