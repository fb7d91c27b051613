//! Markdown, LaTeX, Typst, notebooks, Rich Text, HTML and Word documents, and the encodings.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| regrade_fuzz::document(bytes));
