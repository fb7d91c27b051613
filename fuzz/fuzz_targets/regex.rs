//! Regexes, named parts, equations and set-builder languages, plain or in LaTeX.
#![no_main]

use libfuzzer_sys::Corpus;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> Corpus { regrade_fuzz::answer_if(bytes, |text| !text.contains("->")) });
