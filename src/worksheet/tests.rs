use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use serde_json::{Value, json};

use super::Worksheet;

fn ask(sheet: &mut Worksheet, request: Value) -> Value {
    let mut reply: Value = serde_json::from_str(&sheet.respond(request.to_string().as_bytes())).unwrap();
    reply.get_mut("ok").map(Value::take).unwrap_or(reply)
}

fn open(problem: &str) -> Worksheet {
    let mut sheet = Worksheet::default();
    let outline =
        ask(&mut sheet, json!({ "open": { "name": "hw", "spec": format!("[[problem]]\nid = 'p1'\n{problem}") } }));
    assert_eq!(outline["title"], "hw", "{outline}");
    sheet
}

fn state(name: &str, at: usize, is_accepting: bool, output: &str) -> Value {
    json!({ "name": name, "x": 90.0 * at as f64, "y": -40.0, "isStart": at == 0, "isAccepting": is_accepting, "output": output })
}

/// The drawing as it was understood, and the preview of its text.
fn drawn(sheet: &mut Worksheet, drawing: &Value) -> (Value, Value) {
    let written = ask(sheet, json!({ "write": { "problem": 0, "drawing": drawing } }));
    let preview = ask(sheet, json!({ "preview": { "problem": 0, "text": written["text"] } }));
    (written, preview)
}

/// The states and the arrows, in an order that does not depend on how the states are numbered.
fn parts(drawing: &Value, has_places: bool) -> Vec<String> {
    let (states, arrows) = (drawing["states"].as_array().unwrap(), drawing["arrows"].as_array().unwrap());
    let name = |end: &Value| &states[end.as_u64().unwrap() as usize]["name"];
    let arrows =
        arrows.iter().map(|arrow| format!("{} {} {}", name(&arrow["from"]), arrow["label"], name(&arrow["to"])));
    let described = |state: &Value| {
        ["name", "isStart", "isAccepting", if has_places { "x" } else { "name" }]
            .map(|key| state[key].to_string())
            .join(" ")
    };
    let mut parts: Vec<String> = states.iter().map(described).chain(arrows).collect();
    parts.sort();
    parts
}

proptest! {
    #![proptest_config(crate::automata::testing::config())]

    #[test]
    fn a_drawing_comes_back_from_its_text_with_no_guess(
        alphabet in select(&[["a", "b"], ["0", "1"], ["#", "-"], ["(", ")"], ["u0", "u1"], [",", "e"]][..]),
        names in subsequence(&["q0", "a", "1", "start", "q_0'", "{q0,q1}", "S", "accept", "é"][..], 1..5).prop_shuffle(),
        moves in vec((0..4_usize, 0..3_usize, 0..4_usize), 0..7),
        accepting in any::<[bool; 4]>(),
    ) {
        let sheet = &mut open(&format!("alphabet = {alphabet:?}\nreference = '∅'"));
        let states: Vec<Value> = names.iter().enumerate().map(|(at, name)| state(name, at, accepting[at], "")).collect();
        let arrow = |&(from, label, to): &(usize, usize, usize)| {
            json!({ "from": from % names.len(), "to": to % names.len(), "label": alphabet.get(label).unwrap_or(&"") })
        };
        let (written, preview) = drawn(sheet, &json!({ "states": states, "arrows": moves.iter().map(arrow).collect::<Vec<_>>() }));
        prop_assert!(preview["notes"] == json!([]) && !preview["drawing"].is_null(), "{}\n{preview}", written["text"].as_str().unwrap());
        // Only odd names and symbols may need JSON, which holds no positions.
        let has_places = !written["text"].as_str().unwrap().starts_with('{');
        prop_assert!(has_places || !["a", "0"].contains(&alphabet[0]) || names.iter().any(|name| name.len() > 2), "{written}");
        prop_assert_eq!(parts(&preview["drawing"], has_places), parts(&written["drawing"], has_places), "{}", written["text"].as_str().unwrap());
        let checked = ask(sheet, json!({ "check-answers": { "answers": [written["text"]] } }));
        let answer = &checked["result"]["answers"][0];
        prop_assert!(answer["review"] == json!([]) && answer["diagnostics"] == json!([]), "{answer}");
    }
}

#[test]
fn labels_are_rewritten_as_they_were_understood() {
    let sheet = &mut open("alphabet = 'ab'\nreference = 'a'");
    for (label, understood, note) in
        [("a,b ,a", "a, b", None), ("eps", "ε", None), ("Σ", "a, b", None), ("c", "c", Some("not in the alphabet"))]
    {
        let (written, preview) = drawn(
            sheet,
            &json!({ "states": [state("p", 0, true, "")], "arrows": [{ "from": 0, "to": 0, "label": label }] }),
        );
        assert_eq!(written["drawing"]["arrows"][0]["label"], understood);
        assert!(
            note.map_or(preview["notes"] == json!([]), |note| preview["notes"].to_string().contains(note)),
            "{preview}"
        );
    }
}

#[test]
fn outputs_stand_on_arrows_or_in_states() {
    let sheet = &mut open("alphabet = 'ab'\nreference = \"start: p\\np a/1 p\\np b/1 p\"");
    for (output, label, form) in [("", "a/1, b/1", "mealy"), ("1", "a, b", "moore")] {
        let drawing =
            json!({ "states": [state("p", 0, false, output)], "arrows": [{ "from": 0, "to": 0, "label": label }] });
        let (written, preview) = drawn(sheet, &drawing);
        assert_eq!(preview["drawing"], drawing);
        let answer =
            ask(sheet, json!({ "check-answers": { "answers": [written["text"]] } }))["result"]["answers"][0].take();
        assert_eq!((&answer["verdict"], &answer["form"]), (&json!("correct"), &json!(form)));
    }
}

#[test]
fn nothing_is_checked_against_a_variant_that_nobody_chose() {
    let problem = "[[problem.variant]]\nreference = 'a'\n[[problem.variant]]\nreference = 'b'";
    let (sheet, check) = (&mut open(problem), json!({ "check-answers": { "answers": ["b"] } }));
    assert!(ask(sheet, check.clone())["error"].as_str().unwrap().contains("variants"));
    ask(
        sheet,
        json!({ "open": { "name": "hw", "spec": format!("[[problem]]\nid = 'p1'\n{problem}"), "variant": "2" } }),
    );
    assert_eq!(ask(sheet, check)["result"]["answers"][0]["verdict"], "correct");
}
