//! File names, files with several answers, short answers, and all of grading behind them.
#![no_main]

use std::sync::LazyLock;

static FOLDER: LazyLock<tempfile::TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| regrade::fuzzing::submission(bytes, FOLDER.path()));
