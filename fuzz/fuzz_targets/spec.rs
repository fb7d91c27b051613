//! Specs and published copies.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| regrade::fuzzing::spec(bytes));
