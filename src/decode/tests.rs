use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};
use proptest::prelude::*;

use super::*;
use crate::automata::testing::config;
use crate::diagnostic::Code;

fn over(alphabet: &str, bytes: &[u8]) -> Result<Decoded, Diagnostic> {
    decode(bytes, alphabet.parse().ok().as_ref())
}

#[test]
fn every_line_end_becomes_a_newline() {
    let text = decode("a\r\nb\rc\r\r\nd\u{2028}é\u{b}f\n\u{1a}".as_bytes(), None).unwrap().text;
    assert_eq!(text, "a\nb\nc\nd\né\nf\n");
}

#[test]
fn wide_encodings_need_no_mark() {
    for text in ["ε", "a", "(a+ε)b*", "S → aS | λ\n"] {
        for marked in [text.to_owned(), format!("\u{feff}{text}")] {
            let encodings: [Vec<u8>; 5] = [
                marked.bytes().collect(),
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                marked.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
                marked.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
            ];
            for bytes in encodings {
                assert_eq!(decode(&bytes, None).unwrap().text, text, "{bytes:?}");
            }
        }
    }
}

#[test]
fn code_pages_are_chosen_by_what_they_make_of_the_text() {
    let cases = [
        ("(a+ε)b*", WINDOWS_1253, "ab", Code::Note),
        ("aλ+b", WINDOWS_1253, "ab", Code::Note),
        ("(a+å)*", WINDOWS_1252, "aå", Code::Note),
        ("(а+б)*", WINDOWS_1251, "аб", Code::Note),
        ("S → aS | ε", GBK, "ab", Code::Note),
        ("S → aS | ε", SHIFT_JIS, "ab", Code::Note),
        ("a·b # één keer", WINDOWS_1252, "ab", Code::Guess),
        ("s01,Zoë Ångström", WINDOWS_1252, "", Code::Guess),
        ("s01,Первый Образец", WINDOWS_1251, "", Code::Guess),
        ("s01,Πρώτο Δείγμα", WINDOWS_1253, "", Code::Guess),
    ];
    for (text, encoding, alphabet, code) in cases {
        let decoded = over(alphabet, &encoding.encode(text).0).unwrap();
        assert_eq!((decoded.text.as_str(), decoded.diagnostics[0].code), (text, code));
    }
}

#[test]
fn one_stray_byte_does_not_spoil_utf8() {
    let bytes = ["S → aS | ε # caf".as_bytes(), b"\xe9"].concat();
    assert!(over("ab", &bytes).unwrap().text.starts_with("S → aS | ε"));
}

#[test]
fn binaries_are_refused_by_name() {
    let cases: [(&[u8], &str); 5] = [
        (b"%PDF-1.7\n", "PDF"),
        (b"\x89PNG\r\n\x1a\n", "PNG"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", ".doc"),
        (b"\xff\xfea\0\0\xd8", "damaged"),
        (b"\x01\x99\0\0\xf3\x80\x07\x91\xaa", "binary"),
    ];
    for (bytes, name) in cases {
        let refusal = over("ab", bytes).unwrap_err();
        assert!(refusal.code == Code::Unsupported && refusal.message.contains(name), "{refusal:?}");
    }
}

#[test]
fn entities_are_replaced_or_named() {
    assert_eq!(unescape("p &equiv; q&sup2; &sup; &#x3bb;&eacute; & &lbrack;").as_deref(), Ok("p ≡ q² ⊃ λé & ["));
    assert_eq!(unescape("&amp;&unheard;"), Err("&unheard;"));
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn no_bytes_leave_a_carriage_return(bytes in prop::collection::vec(any::<u8>(), 0..24)) {
        prop_assert!(over("ab", &bytes).map_or(true, |decoded| !decoded.text.contains('\r')));
    }
}
