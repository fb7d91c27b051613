use std::io::{Cursor, Write};

use proptest::prelude::*;

use super::{Budget, Diagnostic, Writer, is_html};
use crate::automata::testing::config;
use crate::budget::Limits;
use crate::diagnostic::Code;
use crate::document::{Block, Element};

fn read_within(bytes: &[u8], limits: Limits) -> Result<Vec<Block>, Diagnostic> {
    let (mut writer, mut budget) = (Writer::default(), Budget::new(limits));
    match bytes {
        [b'P', b'K', ..] => super::office(bytes, &mut writer, &mut budget)?,
        [b'{', ..] => super::rtf(bytes, &mut writer, &mut budget)?,
        _ => super::html(std::str::from_utf8(bytes).unwrap(), &mut writer, &mut budget)?,
    }
    Ok(writer.finish())
}

fn read(bytes: impl AsRef<[u8]>) -> Vec<Block> {
    read_within(bytes.as_ref(), Limits::default()).unwrap()
}

/// Each block as its element, number and text, with `+` before one that continues another.
fn outline(bytes: impl AsRef<[u8]>) -> Vec<String> {
    let describe = |block: &Block| {
        let element = match block.element {
            Element::Heading { level } => format!("h{level}"),
            Element::Item { depth } => format!("item{depth}"),
            other => format!("{other:?}").to_lowercase(),
        };
        let number = block.number.as_ref().map(|number| format!("({number})")).unwrap_or_default();
        format!("{}{element}{number} {}", if block.is_continuation { "+" } else { "" }, block.text).trim_end().into()
    };
    read(bytes).iter().map(describe).collect()
}

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A Word document, in whose body `[text]` stands for a plain run.
fn word_with(body: &str, styles: &str, numbering: &str) -> Vec<u8> {
    let body = body.replace('[', "<r><t>").replace(']', "</t></r>");
    zipped(&[
        ("word/document.xml", &format!("<document xmlns='word'><body>{body}</body></document>")),
        ("word/styles.xml", &format!("<styles>{styles}</styles>")),
        ("word/numbering.xml", &format!("<numbering>{numbering}</numbering>")),
    ])
}

fn word(body: &str) -> Vec<u8> {
    word_with(body, "", "")
}

fn level(index: u8, format: &str, template: &str, more: &str) -> String {
    format!("<lvl ilvl='{index}'><start val='1'/><numFmt val='{format}'/><lvlText val='{template}'/>{more}</lvl>")
}

/// A definition, and a list with the same id that uses it.
fn list(id: u8, levels: &[String]) -> String {
    let levels = levels.concat();
    format!(
        "<abstractNum abstractNumId='{id}'>{levels}</abstractNum><num numId='{id}'><abstractNumId val='{id}'/></num>"
    )
}

/// Empty paragraphs, each in a list and at a level.
fn items(places: &[(u8, u8)]) -> String {
    let item = |(list, level): &(u8, u8)| {
        format!("<p><pPr><numPr><ilvl val='{level}'/><numId val='{list}'/></numPr></pPr></p>")
    };
    places.iter().map(item).collect()
}

#[test]
fn documents_give_the_text_that_they_show() {
    let raised = "<r><rPr><vertAlign val='superscript'/></rPr>";
    let row = "<tr><tc><p/></tc><tc><p>[a]</p></tc></tr><tr><tc><p>[p]</p></tc><tc><p>[q,]</p><p>[r]</p></tc></tr>";
    let cases: Vec<(Vec<u8>, &str)> = vec![
        (word(&format!("<p>[a]{raised}<t>+</t></r>[b]{raised}<t>1</t></r>{raised}<t>2</t></r></p>")), "a^{+}b^{12}"),
        (word("<p>[S]<r><sym font='Wingdings' char='F0E0'/><sym font='Symbol' char='F065'/></r></p>"), "S→ε"),
        (word("<p><r><rPr><rFonts ascii='Symbol'/></rPr><t>l+0</t></r></p>"), "λ+0"),
        (word("<p>[a]<del><r><delText>b</delText></r></del><ins>[c]</ins></p>"), "ac"),
        (word("<p><oMath><sSup><e><d><e>[a]</e><e>[b]</e></d></e><sup>[*]</sup></sSup></oMath></p>"), "(a|b)^{*}"),
        (word(&format!("<tbl>{row}</tbl>")), "\ta\np\tq, r"),
        (word("<tbl><tr><tc><p>[S -> aS]</p><p>[S -> b]</p></tc></tr></tbl>"), "S -> aS\nS -> b"),
        (br"{\rtf1{\fonttbl\f0 Helvetica;}{\*\x y}\f0 a\super +\nosupersub \uc0\u949 \{b\}}".into(), "a^{+}ε{b}"),
        (
            br"{\rtf1{\fonttbl{\f1\fcharset161 Arial;}{\f2 Symbol;}}{\f1\'e5}{\f2 l}\u8594?\par q\sub 1}".into(),
            "ελ→\nq_{1}",
        ),
        (br"{\rtf1\trowd\intbl\cell a\cell\row\intbl p\cell q\cell\row}".into(), "\ta\np\tq"),
        ("<p>(a+&epsilon;)<sup>+</sup>\n b</p><p>S -&gt; &#x3bb;<br>&eacute;</p>".into(), "(a+ε)^{+} b\nS -> λ\né"),
        ("<table><tr><th><th>a<tr><td><p>p</p></td> <td>q<sub>0</sub></table>".into(), "\ta\np\tq_{0}"),
        ("<html><head><title>x</title></head><pre>p a q\nq b p</pre></html>".into(), "p a q\nq b p"),
        ("a<span style='vertical-align: super'>*</span>\nb".into(), "a^{*}\nb"),
        ("<p><img data-equation-content='a^*'></p>".into(), "$a^*$"),
        ("<math><msup><mi>a</mi><mo>+</mo></msup><annotation>x</annotation></math>".into(), "a^{+}"),
        ("<p title=it's>a<span\nSTYLE = 'Vertical-Align: super !important'>+</span>b</p>".into(), "a^{+}b"),
        ("<style>p{x:y}.c1{vertical-align:super}</style><p>a<span class='c0 c1'>+</span>b</p>".into(), "a^{+}b"),
        ("<p><math><mi>a</mi></math><span aria-hidden='true'>a</span></p>".into(), "a"),
        ("<math><msup><msup><mi>a</mi><mn>2</mn></msup><mn>3</mn></msup></math>".into(), "a^{2}^{3}"),
        (word("<p><sSup><e><sSup><e>[a]</e><sup>[2]</sup></sSup></e><sup>[3]</sup></sSup></p>"), "a^{2}^{3}"),
        (br"{\rtf1\deff1{\fonttbl{\f0 Symbol;}{\f1 Arial;}}a\plain q\dn4 1}".into(), "aq_{1}"),
    ];
    for (bytes, text) in cases {
        let blocks = read(bytes);
        assert_eq!(blocks.iter().map(|block| block.text.as_str()).collect::<Vec<_>>().join("\n"), text);
        assert!(blocks.iter().all(|block| block.remarks.is_empty()), "{blocks:?}");
    }
}

#[test]
fn lines_are_counted_as_printed_and_an_empty_one_ends_the_paragraph() {
    let html = "<p>a</p><p>b<br>c</p><p>&nbsp;</p><p style='white-space: pre'>\td</p>";
    let documents = [
        word("<p>[a]</p><p>[b]<r><br/></r>[c]</p><p/><p><r><tab/></r>[d]</p>"),
        br"{\rtf1 a\par b\line c\par\par\tab d}".into(),
        html.into(),
    ];
    for bytes in documents {
        assert_eq!(outline(&bytes), ["line a", "+line b", "+line c", "line \td"]);
        assert_eq!(read(bytes).iter().map(|block| block.line).collect::<Vec<_>>(), [1, 2, 3, 5]);
    }
    let mut writer = Writer::default();
    writer.line = 7;
    super::html(html, &mut writer, &mut Budget::default()).unwrap();
    assert_eq!(writer.finish()[3].line, 11);
}

#[test]
fn a_table_that_only_frames_lines_keeps_them() {
    let framed = "<table><tr><td>1a<td>S -> aS<br>S -> b<tr><td>1b<td>a*</table>then";
    assert_eq!(outline(framed), ["line 1a", "line S -> aS", "+line S -> b", "row 1b\ta*", "line then"]);
    let nested = "<table><tr><td>2<td><table><tr><td><td>a<tr><td>p<td>q</table></table>";
    assert_eq!(outline(nested), ["line 2", "row \ta", "+row p\tq"]);
    let wrapped = "<table><tr><td>Current<br>state<td>a</table><table><tr><td>→p<br>(start)<td>{p,<br>q}</table>";
    assert_eq!(outline(wrapped), ["row Current state\ta", "row →p (start)\t{p, q}"]);
}

#[test]
fn word_counts_levels_and_restarts_them() {
    let levels = [
        level(0, "decimal", "%1.", ""),
        level(1, "lowerLetter", "%1(%2)", ""),
        level(2, "upperRoman", "%3", "<lvlRestart val='1'/>"),
        level(3, "bullet", "o", ""),
    ];
    let body = items(&[(1, 0), (1, 1), (1, 2), (1, 1), (1, 2), (1, 3), (1, 0), (1, 1), (1, 2), (0, 0), (1, 9)]);
    assert_eq!(
        outline(word_with(&body, "", &list(1, &levels))).join(" "),
        "item1(1) item2(a) item3(I) item2(b) item3(II) item4 item1(2) item2(a) item3(I)"
    );
}

#[test]
fn lists_of_one_definition_count_on_unless_they_override_the_start() {
    let numbering = [
        &list(1, &["<styleLink val='Mine'/>".into(), level(0, "decimal", "%1)", "")]),
        "<num numId='2'><abstractNumId val='1'/><lvlOverride ilvl='0'><startOverride val='7'/></lvlOverride></num>",
        &format!(
            "<num numId='3'><abstractNumId val='1'/><lvlOverride ilvl='0'>{}</lvlOverride></num>",
            level(0, "lowerRoman", "%1", "")
        ),
        &list(4, &["<numStyleLink val='Mine'/>".into()]),
        &list(5, &[level(0, "upperLetter", "%1", "")]),
    ];
    let body = items(&[(1, 0), (2, 0), (2, 0), (3, 0), (5, 0), (4, 0)]);
    assert_eq!(
        outline(word_with(&body, "", &numbering.concat())).join(" "),
        "item1(1) item1(7) item1(8) item1(ix) item1(A) item1(10)"
    );
}

#[test]
fn styles_give_headings_and_their_numbers() {
    let styles = "<style styleId='Kop1'><name val='heading 1'/><pPr><numPr><numId val='1'/></numPr></pPr></style>\
        <style styleId='Mine'><basedOn val='Kop1'/></style>\
        <style styleId='Part'><basedOn val='Kop1'/><pPr><outlineLvl val='1'/></pPr></style>\
        <style styleId='Circle'><basedOn val='Circle'/><pPr><outlineLvl val='9'/></pPr></style>";
    let numbering =
        list(1, &[level(0, "decimal", "Problem %1:", ""), level(1, "lowerLetter", "%2)", "<pStyle val='Part'/>")]);
    let body = ["Kop1", "Part", "Circle", "Mine"].map(|style| format!("<p><pPr><pStyle val='{style}'/></pPr>[x]</p>"));
    let unnumbered = "<p><pPr><pStyle val='Kop1'/><numPr><numId val='0'/></numPr></pPr>[x]</p>";
    assert_eq!(
        outline(word_with(&(body.concat() + unnumbered), styles, &numbering)),
        ["h1(1) Problem 1: x", "h2(a) x", "line x", "h1(2) Problem 2: x", "h1 x"]
    );
}

#[test]
fn character_styles_are_inherited_and_can_be_switched_off() {
    let styles = "<style styleId='Up'><rPr><vertAlign val='superscript'/></rPr></style>\
        <style styleId='Out'><rPr><strike/></rPr></style><style styleId='Gone'><basedOn val='Out'/></style>";
    let run = |style, more, text| format!("<r><rPr><rStyle val='{style}'/>{more}</rPr><t>{text}</t></r>");
    let runs = [run("Up", "", "+"), run("Gone", "", "b"), run("Gone", "<strike val='0'/>", "c")].concat();
    assert_eq!(outline(word_with(&format!("<p>[a]{runs}</p>"), styles, "")), ["line a^{+}c"]);
}

#[test]
fn emphasis_frames_and_formulas_are_kept() {
    let documents = [
        word(
            "<p><r><rPr><b/></rPr><t>So </t></r><oMath><borderBox><e>[a*]</e></borderBox></oMath></p><p>[x]<r><rPr><b/></rPr><t>y</t></r></p>",
        ),
        "<p><b>So</b> <code style='border: 1px solid'>a*</code></p><p>x<b>y</b></p>".into(),
    ];
    for blocks in documents.map(read) {
        let [first, second] = &blocks[..] else { panic!("{blocks:?}") };
        assert_eq!(first.formulas.iter().map(|run| &first.text[run.range()]).collect::<Vec<_>>(), ["a*"]);
        assert!(first.is_emphasised && first.is_boxed && !second.is_emphasised && !second.is_boxed);
    }
    let bordered = |sides| read(word(&format!("<p><pPr><pBdr>{sides}</pBdr></pPr>[a]</p>")))[0].is_boxed;
    assert!(bordered("<top/><left/><bottom/><right/>") && !bordered("<bottom/>"));
    assert!(read(br"{\rtf1{\b So} a}")[0].is_emphasised);
}

#[test]
fn html_has_headings_lists_and_listings() {
    let page = "<h2>Sheet</h2><ol start=3><li><p>x<p>y<li><ol type=a><li>p<li value=5>q<li><ul><li>r</ul></ol>\
        <li style='list-style-type: lower-roman'>z</ol><pre>a\n\n  b</pre>";
    assert_eq!(
        outline(page).join(", "),
        "h2 Sheet, item1(3) x, +line y, item1(4), item2(a) p, item2(e) q, item2(f), item3 r, item1(v) z, code a, +code b"
    );
    assert_eq!(read(page).last().unwrap().indent, 2);
}

#[test]
fn rich_text_keeps_the_printed_labels() {
    let text =
        br"{\rtf1{\listtext\pard 2.\tab}\pard x\par{\listtext (b)\tab}\pard\ilvl1 y\par\pard{\pntext o\tab}z\par w}";
    assert_eq!(outline(text), ["item1(2) x", "item2(b) y", "item1 z", "+line w"]);
}

#[test]
fn a_pasted_file_is_one_drawing() {
    let body = "<p>[See:]</p><p>[digraph {]</p><p/><p>[p -> q }]<oMath>[ done]</oMath></p><p>[2)]</p>";
    assert_eq!(outline(word(body)), ["line See:", "drawing digraph {\n\np -> q }", "line done", "+line 2)"]);
    assert_eq!(
        outline("<ol><li>&lt;structure><br>&lt;/structure></ol>"),
        ["item1(1)", "drawing <structure>\n</structure>"]
    );
}

#[test]
fn struck_text_is_left_out_as_a_guess() {
    for page in ["<p>a<s>b</s></p>", "<p>a<b hidden>b</b></p>", r"{\rtf1 a\strike b}", "<p>a</p><p><s>b</s></p>"] {
        let blocks = read(page);
        assert_eq!((blocks.len(), blocks[0].text.as_str(), blocks[0].remarks[0].code), (1, "a", Code::Guess));
    }
}

#[test]
fn pictures_are_blocks_of_their_own() {
    assert_eq!(outline(word("<p><r><drawing/></r></p>")), ["picture"]);
    assert_eq!(outline(word("<p>[a]</p><p><r><drawing/></r></p>")), ["line a", "picture"]);
    let shape = "<r><drawing><anchor><docPr name='Oval'/><txbxContent><p>[q0]</p></txbxContent></anchor></drawing></r>";
    assert_eq!(outline(word(&format!("<p>[a]{shape}{shape}[b]</p>"))), ["line ab", "picture Oval"]);
    assert_eq!(outline("<p>a<img src='e.png'>b</p>"), ["line a\u{fffd}b", "picture e.png"]);
}

#[test]
fn what_would_be_misread_is_a_gap() {
    let cases: Vec<(Vec<u8>, &str)> = vec![
        (word("<p>[a+]<r><object/></r></p>"), "within a line"),
        (word("<p><oMath><bar><e>[a]</e></bar></oMath></p>"), "bar"),
        (word("<p><r><sym font='Webdings' char='F065'/></r></p>"), "symbol font"),
        (word("<p>[a]<fldSimple instr='SYMBOL 101'/></p>"), "formula field"),
        (br"{\rtf1 a{\*\shppict{\pict ff}}b}".into(), "within a line"),
        ("<p><span style='text-decoration: underline overline'>a</span></p>".into(), "bar"),
        ("<p>a<script type='math/tex'>b</script></p>".into(), "formula"),
        ("<p>a&unheard;</p>".into(), "&unheard;"),
        ("<p>a<b".into(), "never closed"),
    ];
    for (bytes, cause) in cases {
        let block = read(bytes).remove(0);
        let [gap] = &block.remarks[..] else { panic!("{block:?}") };
        assert!(gap.code == Code::Unsupported && gap.message.contains(cause), "{gap:?}");
        assert_eq!(&block.text[gap.span.unwrap().range()], "\u{fffd}");
    }
    let page = "<p>&lt;&what;&gt; <math><mfrac><mn>1</mn><mn>2</mn></mfrac></math></p><p>a*</p>";
    assert_eq!(outline(page), ["line <\u{fffd}> \u{fffd}", "+line a*"]);
    assert_eq!(read(page)[1].remarks, []);
}

#[test]
fn the_main_part_is_the_one_that_the_package_names() {
    let links = r#"<Relationships><Relationship Type="x/officeDocument" Target="/text/main.xml"/></Relationships>"#;
    let body = |text: &str| format!("<document><body><p><r><t>{text}</t></r></p></body></document>");
    let parts = [("_rels/.rels", links), ("word/document.xml", &body("old")), ("text/main.xml", &body("new"))];
    assert_eq!(outline(zipped(&parts)), ["line new"]);
}

#[test]
fn damaged_and_foreign_files_are_refused() {
    let cases: Vec<(Vec<u8>, &str)> = vec![
        (zipped(&[("content.xml", "")]), "OpenDocument"),
        (word("<p>[a]</p>")[..60].into(), "damaged"),
        (word_with("<p>[a]</p>", "", "<num>"), "damaged"),
        (br"{\rtf1 ab".into(), "incomplete"),
    ];
    for (bytes, cause) in cases {
        let refusal = read_within(&bytes, Limits::default()).unwrap_err();
        assert!(refusal.code == Code::Unsupported && refusal.message.contains(cause), "{refusal:?}");
    }
}

#[test]
fn a_document_may_not_pass_the_limits() {
    let (usual, many) = (Limits::default(), "<p/>".repeat(10_000));
    let cases = [
        (word(&many), Limits { size: 5_000, ..usual }),
        (word_with("", &many, ""), Limits { size: 5_000, ..usual }),
        (format!("<pre>{}</pre>", "a\n".repeat(1_000)).into(), Limits { work: 50_000, ..usual }),
        (word(&("<p>".repeat(50_000) + &"</p>".repeat(50_000))), usual),
        ("<div>".repeat(50_000).into(), usual),
        ("{".repeat(50_000).into(), usual),
    ];
    for (bytes, limits) in cases {
        assert_eq!(read_within(&bytes, limits).unwrap_err().code, Code::Limit);
    }
}

#[test]
fn a_text_that_only_holds_tags_is_not_html() {
    let pages = [
        "<!DOCTYPE html>a*",
        "<?xml version='1.0'?>\n<html><body>a</body></html>",
        "<!-- saved -->\n<p>a*<br></p>\n\n<p>b\n\nc</p>",
        "<div>\n  <p>a</p>\n\n</div>",
        "<table><tr><th><th>a</table>",
        "<style>p{x:y}</style><p>a</p>",
        "<math><mi>a</mi></math>",
    ];
    let others = [
        "<p> ::= a<p> | <b>",
        "<body> ::= a<body> | b",
        "a<sup>*</sup><br>b",
        "<img src='a.png'>\n\n# 1\na*",
        "<div align='center'>Sheet</div>\n\n1. a*\n\n<div>end</div>",
        "<div>\n\n# 1\n\na*\n</div>",
        "<?xml version='1.0'?><structure><note><p>a</p></note></structure>",
        "digraph { p [label=<<b>p</b>>] }",
    ];
    pages.iter().for_each(|text| assert!(is_html(text), "{text}"));
    others.iter().for_each(|text| assert!(!is_html(text), "{text}"));
}

const HTML_PARTS: &str = "<p>|</p>|<ol>|</ol>|<li>|<table>|<tr>|</tr>|<td>|<pre>|<h1>|<s>|<sup>|<code>|<br>|<img>|<|&no;|\
    digraph {|}|é| |\n|\t|&#13;";
const RTF_PARTS: &str = r"{|}|\par |\intbl |\cell |\row |\listtext |\super |\strike |\pict |\'e5|\u8232?|\tab |a|1.| ";

fn soup(parts: &'static str) -> impl Strategy<Value = String> {
    let part = prop::sample::select(parts.split('|').collect::<Vec<_>>());
    prop::collection::vec(part, 0..30).prop_map(|parts| parts.concat())
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_markup_gives_blocks_of_one_line(html in soup(HTML_PARTS), rtf in soup(RTF_PARTS)) {
        is_html(&html);
        for text in [html, format!(r"{{\rtf1 {rtf}}}")] {
            for block in read_within(text.as_bytes(), Limits::default()).unwrap_or_default() {
                prop_assert!(block.element == Element::Drawing || !block.text.contains(['\n', '\r']));
                prop_assert!(block.formulas.iter().all(|run| block.text.get(run.range()).is_some()));
            }
        }
    }
}
