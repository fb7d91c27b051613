//! Shapes on a page to states and arrows.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| regrade::fuzzing::figure(bytes));
