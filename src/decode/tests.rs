use std::io::{Cursor, Write};

use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};
use proptest::prelude::*;

use super::*;
use crate::automata::testing::config;
use crate::diagnostic::Code;

fn over(alphabet: &str, bytes: &[u8]) -> Result<Decoded, Diagnostic> {
    decode(bytes, alphabet.parse().ok().as_ref(), &Limits::default())
}

#[test]
fn every_line_end_becomes_a_newline() {
    let text = decode_plain("a\r\nb\rc\r\r\nd\u{2028}é\u{b}f\n\u{1a}".as_bytes()).unwrap().text;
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
                assert_eq!(decode_plain(&bytes).unwrap().text, text, "{bytes:?}");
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

fn zipped(name: &str, content: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(content.as_bytes()).unwrap();
    archive.finish().unwrap().into_inner()
}

/// A Word document, in whose body `[text]` stands for a plain run.
fn word(body: &str) -> Vec<u8> {
    let body = body.replace('[', "<r><t>").replace(']', "</t></r>");
    zipped("word/document.xml", &format!("<document xmlns='word'><body>{body}</body></document>"))
}

#[test]
fn documents_give_the_text_that_they_show() {
    let raised = "<r><rPr><vertAlign val='superscript'/></rPr>";
    let row = "<tr><tc><p/></tc><tc><p>[a]</p></tc></tr><tr><tc><p>[p]</p></tc><tc><p>[q,]</p><p>[r]</p></tc></tr>";
    let cases: Vec<(Vec<u8>, &str)> = vec![
        (word(&format!("<p>[a]{raised}<t>+</t></r>[b]{raised}<t>1</t></r>{raised}<t>2</t></r></p>")), "a^+b^{12}"),
        (word("<p>[S]<r><sym font='Wingdings' char='F0E0'/><sym font='Symbol' char='F065'/></r></p>"), "S→ε"),
        (word("<p><r><rPr><rFonts ascii='Symbol'/></rPr><t>l+0</t></r></p>"), "λ+0"),
        (word("<p>[a]<del><r><delText>b</delText></r></del><ins>[c]</ins></p>"), "ac"),
        (word("<p><oMath><sSup><e><d><e>[a]</e><e>[b]</e></d></e><sup>[*]</sup></sSup></oMath></p>"), "(a|b)^*"),
        (word(&format!("<tbl>{row}</tbl>")), "\ta\np\tq, r"),
        (word("<tbl><tr><tc><p>[S -> aS]</p><p>[S -> b]</p></tc></tr></tbl>"), "S -> aS\nS -> b"),
        (br"{\rtf1{\fonttbl\f0 Helvetica;}{\*\x y}\f0 a\super +\nosupersub \uc0\u949 \{b\}}".into(), "a^+ε{b}"),
        (
            br"{\rtf1{\fonttbl{\f1\fcharset161 Arial;}{\f2 Symbol;}}{\f1\'e5}{\f2 l}\u8594?\par q\sub 1}".into(),
            "ελ→\nq₁",
        ),
        (br"{\rtf1\trowd\intbl\cell a\cell\row\intbl p\cell q\cell\row}".into(), "\ta\np\tq"),
        ("<p>(a+&epsilon;)<sup>+</sup>\n b</p><p>S -&gt; &#x3bb;<br>&eacute;</p>".into(), "(a+ε)^+ b\nS -> λ\né"),
        ("<table><tr><th><th>a<tr><td><p>p</p></td> <td>q<sub>0</sub></table>".into(), "\ta\np\tq₀"),
        ("<html><head><title>x</title></head><pre>p a q\nq b p</pre></html>".into(), "p a q\nq b p"),
        ("a<span style='vertical-align: super'>*</span>\nb".into(), "a^*\nb"),
        ("<p><img data-equation-content='a^*'></p>".into(), "$a^*$"),
        ("<math><msup><mi>a</mi><mo>+</mo></msup><annotation>x</annotation></math>".into(), "a^+"),
        ("<p title=it's>a<span\nSTYLE = 'Vertical-Align: super !important'>+</span>b</p>".into(), "a^+b"),
        ("<style>p{x:y}.c1{vertical-align:super}</style><p>a<span class='c0 c1'>+</span>b</p>".into(), "a^+b"),
        ("<p><math><mi>a</mi></math><span aria-hidden='true'>a</span></p>".into(), "a"),
        ("<math><msup><msup><mi>a</mi><mn>2</mn></msup><mn>3</mn></msup></math>".into(), "a^{2}^{3}"),
        (word("<p><sSup><e><sSup><e>[a]</e><sup>[2]</sup></sSup></e><sup>[3]</sup></sSup></p>"), "a^{2}^{3}"),
        (br"{\rtf1\deff1{\fonttbl{\f0 Symbol;}{\f1 Arial;}}a\plain q\dn4 1}".into(), "aq₁"),
        ("<p> ::= a<p> | <b>".into(), "<p> ::= a<p> | <b>"),
    ];
    for (bytes, text) in cases {
        let decoded = over("ab", &bytes).unwrap();
        assert_eq!((decoded.text.trim_end(), decoded.diagnostics), (text, vec![]));
    }
}

#[test]
fn what_a_document_shows_but_we_skip_is_a_guess() {
    let pages = ["<p>a<s>b</s></p>", "<p>a<b hidden>b</b></p>", r"{\rtf1 a\strike b}"].map(Vec::from);
    for bytes in pages.into_iter().chain([word("<p>[a]</p><p><r><drawing/></r></p>")]) {
        let decoded = over("ab", &bytes).unwrap();
        assert_eq!((decoded.text.trim(), decoded.diagnostics[0].code), ("a", Code::Guess));
    }
}

#[test]
fn documents_that_would_be_misread_are_refused() {
    let cases: Vec<(Vec<u8>, &str)> = vec![
        (word("<p><r><drawing/></r></p>"), "only a picture"),
        (word("<p>[a+]<r><object/></r></p>"), "within a line"),
        (word("<p><oMath><bar><e>[a]</e></bar></oMath></p>"), "bar"),
        (word("<p><r><sym font='Webdings' char='F065'/></r></p>"), "font of symbols"),
        (zipped("content.xml", ""), "OpenDocument"),
        (word("<p>[a]</p>")[..60].into(), "damaged"),
        (br"{\rtf1 ab".into(), "cut short"),
        (word("<p>[a]<fldSimple instr='SYMBOL 101'/></p>"), "formula field"),
        (br"{\rtf1 a{\*\shppict{\pict ff}}b}".into(), "within a line"),
        ("<p><span style='text-decoration: underline overline'>a</span></p>".into(), "bar"),
        ("<p>a<script type='math/tex'>b</script></p>".into(), "formula"),
        ("<p>a&unheard;</p>".into(), "&unheard;"),
    ];
    for (bytes, cause) in cases {
        let refusal = over("ab", &bytes).unwrap_err();
        assert!(refusal.code == Code::Unsupported && refusal.message.contains(cause), "{refusal:?}");
    }
}

#[test]
fn a_document_may_not_unpack_past_the_size_limit() {
    let bytes = word(&"<p/>".repeat(10_000));
    assert_eq!(decode(&bytes, None, &Limits { size: 5_000, ..Limits::default() }).unwrap_err().code, Code::Limit);
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn no_bytes_leave_a_carriage_return(bytes in prop::collection::vec(any::<u8>(), 0..24)) {
        prop_assert!(over("ab", &bytes).map_or(true, |decoded| !decoded.text.contains('\r')));
    }
}
