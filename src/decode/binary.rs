//! Files that hold no text for us, told by their first bytes so that the refusal can name them.

use crate::diagnostic::Diagnostic;

/// The offset of a signature, its bytes, and the kind of file that it marks.
const SIGNATURES: &[(usize, &[u8], &str)] = &[
    (0, b"%PDF", "a PDF"),
    (0, b"%!PS", "a PostScript file"),
    (0, b"\x89PNG", "a PNG picture"),
    (0, b"\xff\xd8\xff", "a JPEG picture"),
    (0, b"GIF87a", "a GIF picture"),
    (0, b"GIF89a", "a GIF picture"),
    (0, b"II*\0\x08", "a TIFF picture"),
    (0, b"MM\0*\0", "a TIFF picture"),
    (8, b"WEBPVP8", "a WebP picture"),
    (4, b"ftyp", "a photo or video"),
    (0, b"\xd0\xcf\x11\xe0", "an old or locked Office document (.doc, .xls or .ppt)"),
    (0, b"PK\x03\x04", "a zip archive"),
    (0, b"PK\x05\x06", "an empty zip archive"),
    (0, b"Rar!\x1a", "a RAR archive"),
    (0, b"7z\xbc\xaf", "a 7-Zip archive"),
    (0, b"\x1f\x8b", "a gzip archive"),
    (257, b"ustar\0", "a tar archive"),
    (0, b"\xac\xed\0\x05", "saved Java data, as JFLAP 3 wrote it"),
    (0, b"\x7fELF", "a program"),
    (0, b"\xca\xfe\xba\xbe", "a program"),
    (0, b"L\0\0\0\x01\x14\x02", "a Windows shortcut to a file"),
    (0, b"book\0\0\0\0mark", "a Mac alias for a file"),
];

pub fn refusal(kind: &str) -> Diagnostic {
    Diagnostic::unsupported(format!("this file is {kind}, which regrade cannot read"))
        .help("hand in the answer as typed text or as a JFLAP file")
}

pub(super) fn refuse_known(bytes: &[u8]) -> Result<(), Diagnostic> {
    let matches =
        |at: usize, signature: &[u8]| bytes.get(at) == signature.first() && bytes[at..].starts_with(signature);
    match SIGNATURES.iter().find(|(at, signature, _)| matches(*at, signature)) {
        Some((_, _, kind)) => Err(refusal(kind)),
        None if bytes.starts_with(b"BM") && matches(6, &[0; 4]) => Err(refusal("a BMP picture")),
        None => Ok(()),
    }
}

/// Whether bytes that are not UTF-16 or UTF-32 hold more control codes than any text does.
pub(super) fn is_unknown(bytes: &[u8]) -> bool {
    let unpadded = bytes.iter().rposition(|&byte| byte != 0).map_or(bytes, |last| &bytes[..=last]);
    let controls = unpadded.iter().filter(|&&byte| super::is_control(byte)).count();
    unpadded.contains(&0) || controls > 2 + unpadded.len() / 20
}
