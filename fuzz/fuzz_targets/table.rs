//! Rosters, overrides and gradebooks.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| regrade::fuzzing::table(bytes));
