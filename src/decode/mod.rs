//! Bytes to text: encodings, line ends, entities and XML.

mod binary;
mod code_page;
mod entities;
mod unicode;
pub mod xml;

pub use binary::refusal;
pub use code_page::name_reader;
pub use entities::unescape;

use crate::automata::Alphabet;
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

/// The text of a file. The alphabet helps to choose among old code pages.
///
/// # Errors
/// Refuses PDFs, pictures and other files that hold no text we can read, naming their kind.
pub fn decode(bytes: &[u8], alphabet: Option<&Alphabet>) -> Result<Decoded, Diagnostic> {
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
