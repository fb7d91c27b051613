//! The letters and lines on the pages of a PDF to a document, and its answers.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| regrade::fuzzing::pages(bytes));
