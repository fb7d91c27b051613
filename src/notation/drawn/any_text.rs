//! Any text that begins like a diagram is read or refused.

use proptest::prelude::*;

use crate::budget::Budget;
use crate::notation::{Options, read_text};

const FLOWCHART: &str = r#"graph LR\n(start|[pqé]|\(\(\(|\)\)\)|-->|--|-\.|==|@\{|shape:|:::|subgraph |end|class |%%|[|"&;<>~#()\[\]{} \n]){0,30}"#;
const STATES: &str =
    r#"(stateDiagram|@startuml)\n(\[\*\]|[pqé]|-->|-u|state |note |class |" as |:::|@enduml|[-:";#{}<> \n]){0,30}"#;
const FINITE: &str =
    r#"(#let t = )?#automaton\((\(p: |q: |p-q: |final: |style: |labels: |"[pq]"|\$é\$|none|t|\.\.|[(),]){0,20}\)"#;
const DRAWIO: &str = "<mxGraphModel>(<mxCell id='[pq]' (edge|vertex)='1'( parent='[pq]')?( source='[pq]')?( target='[pq]')?\
    ( value='[aé]')? style='(ellipse|doubleEllipse|text|group|exitX=NaN)'>\
    <mxGeometry x='(0|9|inf|NaN)' width='(-1|40|50|1e38)'/></mxCell>){0,6}</mxGraphModel>";

proptest! {
    #![proptest_config(crate::automata::testing::config())]
    #[test]
    fn any_diagram_is_read_or_refused(text in prop_oneof![FLOWCHART, STATES, FINITE, DRAWIO]) {
        match read_text(&text, &Options::default(), &mut Budget::default()) {
            Ok(reading) => prop_assert!(reading.diagnostics.iter().all(|remark| !remark.code.is_error())),
            Err(refusal) => prop_assert!(refusal.diagnostics[0].code.is_error()),
        }
    }
}
