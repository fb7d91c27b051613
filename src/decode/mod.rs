//! Bytes to text: encodings, line ends, and the documents that students type their answers into.

mod binary;
mod code_page;
mod css;
mod docx;
mod html;
mod page;
mod rtf;
mod unicode;
mod xml;

pub use html::unescape;
pub use xml::parse as parse_xml;

use crate::automata::Alphabet;
use crate::budget::Limits;
use crate::diagnostic::Diagnostic;

/// A file's text, with `\n` for every line end, and what had to be guessed to get it.
#[derive(Clone, Debug)]
pub struct Decoded {
    pub text: String,
    pub diagnostics: Vec<Diagnostic>,
}

impl From<String> for Decoded {
    fn from(text: String) -> Self {
        Self { text, diagnostics: Vec::new() }
    }
}

/// The text of an answer. The alphabet helps to choose among old code pages.
///
/// # Errors
/// Refuses PDFs, pictures and other files that hold no text we can read, naming their kind.
pub fn decode(bytes: &[u8], alphabet: Option<&Alphabet>, limits: &Limits) -> Result<Decoded, Diagnostic> {
    limits.allow_size(bytes.len())?;
    if bytes.starts_with(b"PK\x03\x04") {
        return docx::text(bytes, limits);
    }
    if bytes.starts_with(b"{\\rtf") {
        return rtf::text(bytes, limits);
    }
    let plain = characters(bytes, alphabet)?;
    if !html::is_html(&plain.text) {
        return Ok(plain);
    }
    let mut shown = html::text(&plain.text, limits)?;
    shown.diagnostics.extend(plain.diagnostics);
    Ok(shown)
}

/// The text of a spec, roster or other plain file: encodings and line ends only.
pub fn decode_plain(bytes: &[u8]) -> Result<Decoded, Diagnostic> {
    characters(bytes, None)
}

fn characters(bytes: &[u8], alphabet: Option<&Alphabet>) -> Result<Decoded, Diagnostic> {
    binary::refuse_known(bytes)?;
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    // Folding with `|` lets the compiler test many bytes at once.
    let has_controls = bytes.iter().fold(false, |found, &byte| found | is_control(byte));
    let mut decoded = match std::str::from_utf8(bytes) {
        Ok(text) if !has_controls => return Ok(with_newlines(text).into()),
        narrow => match (unicode::wide(bytes)?, narrow) {
            (Some(text), _) => Decoded::from(text),
            (None, _) if binary::is_unknown(bytes) => return Err(binary::refusal("binary data")),
            (None, Ok(text)) => Decoded::from(text.to_owned()),
            (None, Err(_)) => code_page::likeliest(bytes, alphabet),
        },
    };
    // DOS editors end a file with Ctrl-Z, and a crash can pad it with zeros.
    let text = decoded.text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    decoded.text = with_newlines(&text.replace(['\u{b}', '\u{c}'], "\n"));
    Ok(decoded)
}

/// Whether this instruction of a Word field draws a sign or a formula that is stored nowhere as text.
fn is_drawing_field(instruction: &str) -> bool {
    matches!(instruction.split_whitespace().next(), Some("SYMBOL" | "EQ"))
}

fn is_control(byte: u8) -> bool {
    (byte < b' ') & (byte != b'\n') & (byte != b'\r') & (byte != b'\t')
}

/// Copies a text, turning each kind of line end into `\n`.
fn with_newlines(text: &str) -> String {
    let mut copy = String::with_capacity(text.len());
    let mut copied = 0;
    // The last two bytes sought are the last bytes of U+2028 and U+2029.
    for at in memchr::memchr3_iter(b'\r', 0xa8, 0xa9, text.as_bytes()) {
        let start = text.floor_char_boundary(at);
        if at < copied || !text[start..].starts_with(['\r', '\u{2028}', '\u{2029}']) {
            continue;
        }
        copy.push_str(&text[copied..start]);
        copy.push('\n');
        // A file that was converted to Windows line ends twice has `\r\r\n`.
        let longer = ["\r\n", "\r\r\n"].into_iter().find(|end| text[start..].starts_with(end));
        copied = longer.map_or(at + 1, |end| start + end.len());
    }
    copy.push_str(&text[copied..]);
    copy
}

#[cfg(test)]
mod tests;
