//! TikZ pictures, those of the FSM designer too.
#![no_main]

use libfuzzer_sys::Corpus;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> Corpus { regrade_fuzz::answer_with(bytes, &["tikzpicture"]) });
