//! A text's kind is told from its content, so each target keeps only the inputs that stay with its reader.

use std::io::{Cursor, Write};

use libfuzzer_sys::Corpus;

pub fn answer_if(bytes: &[u8], belongs: impl Fn(&str) -> bool) -> Corpus {
    if !std::str::from_utf8(bytes).is_ok_and(belongs) {
        return Corpus::Reject;
    }
    regrade::fuzzing::answer(bytes);
    Corpus::Keep
}

pub fn answer_with(bytes: &[u8], marks: &[&str]) -> Corpus {
    answer_if(bytes, |text| marks.iter().any(|mark| text.contains(mark)))
}

/// A Word document's XML is zipped here, since no mutation of a zip gets past its checksum.
pub fn document(bytes: &[u8]) {
    if !bytes.starts_with(b"<w:document") {
        return regrade::fuzzing::answer(bytes);
    }
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    zip.start_file("word/document.xml", stored).unwrap();
    zip.write_all(bytes).unwrap();
    regrade::fuzzing::answer(&zip.finish().unwrap().into_inner());
}
