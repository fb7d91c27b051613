//! UTF-16 and UTF-32, with or without a byte-order mark.

use crate::diagnostic::Diagnostic;

#[derive(Clone, Copy)]
struct Wide {
    width: usize,
    big_endian: bool,
}

/// UTF-32 comes first because its little-endian mark starts with that of UTF-16.
const ENCODINGS: [Wide; 4] = [
    Wide { width: 4, big_endian: false },
    Wide { width: 4, big_endian: true },
    Wide { width: 2, big_endian: false },
    Wide { width: 2, big_endian: true },
];

impl Wide {
    fn units(self, bytes: &[u8]) -> impl Iterator<Item = u32> {
        let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        let chunks = bytes.chunks_exact(self.width);
        chunks.map(move |unit| if self.big_endian { unit.iter().fold(0, append) } else { unit.iter().rfold(0, append) })
    }

    fn decode(self, bytes: &[u8]) -> Option<String> {
        // A tool that knows nothing of UTF-16 may have added a line end of one byte.
        if !matches!(bytes[bytes.len() - bytes.len() % self.width..], [] | [b'\n']) {
            return None;
        }
        match self.width {
            4 => self.units(bytes).map(char::from_u32).collect(),
            _ => char::decode_utf16(self.units(bytes).map(|unit| unit as u16)).map(Result::ok).collect(),
        }
    }

    /// Whether nearly all units are Latin, Greek or Cyrillic letters or signs. Narrow text read two
    /// bytes at a time gives Chinese characters instead.
    fn is_likely(self, bytes: &[u8]) -> bool {
        let is_usual = |unit: &u32| matches!(unit, 9 | 10 | 13 | 0x20..0x500 | 0x2070..0x2300);
        let usual = self.units(bytes).filter(is_usual).count();
        usual > 0 && usual * 4 >= bytes.len() / self.width * 3
    }
}

/// The text, if the bytes are in one of these encodings.
pub(super) fn wide(bytes: &[u8]) -> Result<Option<String>, Diagnostic> {
    if let Some(marked) = ENCODINGS.iter().find(|encoding| encoding.units(bytes).next() == Some(0xfeff)) {
        let damaged = || {
            let message = format!("the file is marked as UTF-{} but is damaged", marked.width * 8);
            Diagnostic::unsupported(message).help("save it again as UTF-8")
        };
        return marked.decode(bytes).map(Some).ok_or_else(damaged);
    }
    if !bytes.iter().any(|&byte| byte < 5) {
        return Ok(None);
    }
    Ok(ENCODINGS.iter().filter(|encoding| encoding.is_likely(bytes)).find_map(|encoding| encoding.decode(bytes)))
}
