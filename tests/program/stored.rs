//! What users stored with a release opens in every later one. The files under `tests/stored` never change.

use serde_json::Value;

use crate::course::{Course, files_in, repository};

fn format_1() -> Course {
    let course = Course::with_examples();
    files_in(&repository().join("tests/stored/format-1")).iter().for_each(|(name, bytes)| course.write(name, bytes));
    course
}

/// Wording may change, and so may the choice among equally small repairs.
const PROSE: [&str; 9] = ["message", "help", "why", "review", "extent", "credit", "hints", "changes", "text"];

/// Every stored field is still there, with its value.
fn assert_holds(stored: &Value, now: &Value, path: &str) {
    match (stored, now) {
        (Value::Object(fields), Value::Object(current)) => {
            for (name, value) in fields {
                let current = current.get(name).unwrap_or_else(|| panic!("{path}.{name} is gone"));
                match PROSE.contains(&name.as_str()) {
                    true => assert_eq!(std::mem::discriminant(value), std::mem::discriminant(current), "{path}.{name}"),
                    false => assert_holds(value, current, &format!("{path}.{name}")),
                }
            }
        }
        (Value::Array(items), Value::Array(current)) if items.len() == current.len() => {
            items
                .iter()
                .zip(current)
                .enumerate()
                .for_each(|(at, (item, current))| assert_holds(item, current, &format!("{path}[{at}]")));
        }
        _ => assert_eq!(stored, now, "{path}"),
    }
}

#[test]
fn a_spec_and_its_overrides_still_give_the_stored_results() {
    let course = format_1();
    let stored = course.json("reports/results.json");
    let said = course.ok(&["grade", "spec.toml", "class", "-o", "reports", "--write", "json"]);
    assert_holds(&stored, &course.json("reports/results.json"), "results");
    assert!(said.contains("no grade has changed"), "{said}");
}

#[test]
fn a_published_copy_still_gives_the_same_verdicts() {
    let course = format_1();
    for student in course.json("reports/results.json")["students"].as_array().unwrap() {
        let id = student["id"].as_str().unwrap();
        let checked = course.run(&["check", "published.toml", &format!("class/{id}"), "--student", id, "--json"]);
        let checked: Value = serde_json::from_str(&checked.out).unwrap();
        for (at, stored) in student["answers"].as_array().unwrap().iter().enumerate() {
            for field in ["verdict", "wrongly_accepted", "wrongly_rejected"] {
                assert_eq!(checked["answers"][at][field], stored[field], "{id} {at} {field}");
            }
        }
    }
}
