//! An automaton or transducer as one JSON object.

use serde_json::Value;

use super::names::Drawing;
use crate::automata::StateId;

pub fn write(drawing: &Drawing) -> String {
    let (machine, alphabet) = (drawing.machine, drawing.machine.alphabet());
    let string = |text: &str| Value::from(text).to_string();
    let names: Vec<String> = machine.ids().map(|id| string(drawing.name(id))).collect();
    let symbols: Vec<String> = alphabet.names().map(string).collect();
    let list = |ids: &mut dyn Iterator<Item = StateId>| {
        ids.map(|id| names[id.index()].as_str()).collect::<Vec<_>>().join(", ")
    };
    let mut text = format!(
        r#"{{"alphabet": [{}], "states": [{}], "start": [{}], "accept": [{}], "edges": ["#,
        symbols.join(", "),
        names.join(", "),
        list(&mut machine.starts()),
        list(&mut machine.accepting()),
    );
    for (at, arrow) in machine.moves().iter().enumerate() {
        text.extend([if at == 0 { "[" } else { ", [" }, &names[arrow.from.index()], ", "]);
        match arrow.label[..] {
            [symbol] => text += &symbols[symbol.index()],
            _ => text += &string(&alphabet.write(&arrow.label)),
        }
        text.extend([", ", &names[arrow.to.index()]]);
        if let Some(output) = drawing.move_output(at) {
            text.extend([", ", &string(output)]);
        }
        text.push(']');
    }
    text.push(']');
    let output_of = |id: StateId| Some(format!("{}: {}", names[id.index()], string(drawing.state_output(id)?)));
    let outputs: Vec<String> = machine.ids().filter_map(output_of).collect();
    if !outputs.is_empty() {
        text.extend([r#", "outputs": {"#, &outputs.join(", "), "}"]);
    }
    text + "}\n"
}
