use std::io::Write;

use base64::Engine;
use flate2::{Compression, write::DeflateEncoder};

use crate::budget::{Budget, Limits};
use crate::diagnostic::Code;
use crate::notation::drawn::tests::{assert_outlines, assert_refusals};
use crate::notation::{Options, read_text};

/// A cell whose id is its text, centred on the x axis.
fn shape(text: &str, style: &str, x: i32, size: i32) -> String {
    let (x, y) = (x - size / 2, -size / 2);
    format!(
        "<mxCell id='{text}' value='{text}' style='{style}' vertex='1'><mxGeometry x='{x}' y='{y}' width='{size}' height='{size}'/></mxCell>"
    )
}

/// A line with the id `e`, whose ends lie at the rims of `p` and `q` unless they are attached.
fn line(attributes: &str) -> String {
    let ends = "<mxPoint x='22' as='sourcePoint'/><mxPoint x='175' as='targetPoint'/>";
    format!("<mxCell id='e' edge='1' {attributes}><mxGeometry>{ends}</mxGeometry></mxCell>")
}

/// A page on which `p` starts, at 0, and `q` accepts, at 200.
fn model(cells: &str) -> String {
    let start = "<mxCell edge='1' target='p'><mxGeometry><mxPoint x='-80' as='sourcePoint'/></mxGeometry></mxCell>";
    let states = shape("p", "ellipse", 0, 40) + &shape("q", "ellipse;shape=doubleEllipse", 200, 40);
    format!("<mxGraphModel><root>{states}{start}{cells}</root></mxGraphModel>")
}

fn packed(xml: &str) -> String {
    let mut deflater = DeflateEncoder::new(Vec::new(), Compression::default());
    deflater.write_all(xml.replace('<', "%3C").as_bytes()).unwrap();
    let text = base64::engine::general_purpose::STANDARD.encode(deflater.finish().unwrap());
    format!("<mxfile><diagram>{text}</diagram><diagram/></mxfile>")
}

#[test]
fn attached_arrows_and_labels_are_read() {
    let child = "<mxCell parent='e' vertex='1' style='html=1' value='&lt;b>&amp;epsilon;&lt;/b>&lt;br>b'/>";
    let hidden = format!("<mxCell id='layer' visible='0'/>{}", line("parent='layer'"));
    assert_outlines(&[
        (packed(&model(&line("source='q' target='q' value='a,b'"))), ">p *q; q a q; q b q"),
        (model(&(line("source='p' target='q'") + child)), ">p *q; p ε q; p b q"),
        (model(&line("value='a' style='endArrow=none;startArrow=block'")), ">p *q; q a p"),
        (format!("<?xml version='1.0'?><mxfile><diagram>\n{}</diagram></mxfile>", model(&hidden)), ">p *q"),
    ]);
}

#[test]
fn loose_parts_are_told_by_their_place() {
    assert_outlines(&[
        (model(&shape("", "ellipse", 2, 50)), ">*p *q"),
        (model(&(shape("", "ellipse", 400, 40) + &shape("r", "text", 400, 20))), ">p *q r"),
        (model(&(line("") + &shape("a", "text", 100, 20))), ">p *q; p a q ?"),
        (model(&(line("value='a'") + &shape("b", "text", 100, 20))), ">p *q; p a q ?"),
        (model(&shape("My answer", "rounded=1", 900, 80)), ">p *q"),
    ]);
}

#[test]
fn what_is_unclear_is_refused() {
    let page = format!("<diagram>{}</diagram>", model(""));
    let unclear = [
        (model(&line("")), "no label"),
        (model(&line("value='a' style='endArrow=none'")), "no direction"),
        (model(&(line("").repeat(2) + &shape("a", "text", 100, 20))), "which arrow `a` labels"),
        (model(&line("value='a'").replace("175", "120")), "where no state is"),
        (model(&shape("r", "ellipse", 0, 50)), "on top of"),
        (model("").replace("shape=doubleEllipse", "fillColor=green"), "no accepting state"),
        (format!("<mxfile>{page}{page}</mxfile>"), "more than one"),
        ("<mxfile><diagram>abc</diagram></mxfile>".into(), "damaged"),
    ];
    assert_refusals(Code::Unsupported, &unclear);
}

#[test]
fn a_page_is_unpacked_only_up_to_the_size_limit() {
    let budget = &mut Budget::new(Limits { size: 10_000, ..Limits::default() });
    let refusal = read_text(&packed(&model(&" ".repeat(20_000))), &Options::default(), budget).unwrap_err();
    assert_eq!(refusal.code(), Code::Limit);
}
