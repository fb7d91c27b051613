//! The files of simulators and of draw.io, Mermaid diagrams, and Typst's package `finite`.
#![no_main]

use libfuzzer_sys::Corpus;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> Corpus {
    regrade_fuzz::answer_with(
        bytes,
        &["\":", "states", "initial", "@NFA", "mxCell", "stateDiagram", "flowchart", "automaton("],
    )
});
