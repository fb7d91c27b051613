//! A sheet's bytes as text and back again, with no byte changed on the way.

use crate::diagnostic::Diagnostic;

#[derive(Clone, Copy)]
pub enum Encoding {
    Utf8,
    Utf16 {
        is_big_endian: bool,
    },
    /// Stands in for any legacy code page: it gives each byte a character, so every byte comes back.
    Windows1252,
}

impl Encoding {
    /// A byte-order mark stays in the text, and so is written again.
    pub fn decode(bytes: &[u8]) -> Result<(Encoding, String), Diagnostic> {
        let refusal = |cause| Diagnostic::unsupported(cause).help("download the gradebook again as CSV");
        let is_big_endian = match bytes {
            [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                return Err(refusal("this is a workbook, not text"));
            }
            [0xff, 0xfe, ..] | [_, 0, ..] => false,
            [0xfe, 0xff, ..] | [0, _, ..] => true,
            _ => {
                let legacy = || (Encoding::Windows1252, encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0);
                let (encoding, text) =
                    str::from_utf8(bytes).map_or_else(|_| legacy(), |text| (Encoding::Utf8, text.into()));
                return Ok((encoding, text.into_owned()));
            }
        };
        let encoding = if is_big_endian { encoding_rs::UTF_16BE } else { encoding_rs::UTF_16LE };
        let text =
            encoding.decode_without_bom_handling_and_without_replacement(bytes).filter(|text| !text.contains('\0'));
        Ok((
            Encoding::Utf16 { is_big_endian },
            text.ok_or_else(|| refusal("this is neither UTF-8 nor UTF-16"))?.into_owned(),
        ))
    }

    pub fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Encoding::Utf8 => text.into(),
            Encoding::Utf16 { is_big_endian: true } => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Encoding::Utf16 { is_big_endian: false } => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Windows1252 => encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
        }
    }
}
