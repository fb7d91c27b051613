//! Equal files are judged once.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::AnswerResult;
use super::judge::Case;
use crate::language::Digest;

/// Roughly the bytes that the cache may keep. Once it is full, new files are simply judged.
const ROOM: usize = 32 << 20;

/// The question, by its address, and the file.
type Key = (usize, Digest);

#[derive(Default)]
pub struct Cache(Mutex<Entries>);

#[derive(Default)]
struct Entries {
    results: HashMap<Key, Arc<OnceLock<AnswerResult>>, rustc_hash::FxBuildHasher>,
    used: usize,
}

impl Cache {
    pub fn judge(&self, case: &Case, bytes: &[u8]) -> AnswerResult {
        let content = Digest::of(bytes);
        // An answer in a chain depends on the one before it too.
        let entry = case
            .previous
            .is_none()
            .then(|| self.entry((std::ptr::from_ref(case.question).addr(), content), case, bytes));
        let mut result = match entry.flatten() {
            Some(entry) => entry.get_or_init(|| case.judge(bytes)).clone(),
            None => case.judge(bytes),
        };
        result.detail.content = Some(content);
        result
    }

    fn entry(&self, key: Key, case: &Case, bytes: &[u8]) -> Option<Arc<OnceLock<AnswerResult>>> {
        let mut entries = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if !entries.results.contains_key(&key) {
            let size = if case.explains { 8192 } else { 1024 } + bytes.len();
            entries.used = Some(entries.used + size).filter(|&used| used <= ROOM)?;
        }
        Some(entries.results.entry(key).or_default().clone())
    }
}
