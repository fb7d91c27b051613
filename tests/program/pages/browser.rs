//! Drives the reports in headless Chromium.

use std::io::Write;
use std::process::Command;

use super::{Graded, SLIPPED_DFA};

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                     --disable-component-update --disable-sync --window-size=500,900 --dump-dom";

/// What every test's script may use. The page is replaced by what the script says.
const PRELUDE: &str = r#"
const said = [], say = (...parts) => said.push(parts.join(" "));
const all = query => [...document.querySelectorAll(query)], one = query => all(query)[0];
const texts = query => all(query).map(part => part.textContent.trim()).join(",");
const namesOf = query => all(query).map(state => one(".names").children[all(".states *").indexOf(state)].textContent);
const open = word => { word.open = true; word.dispatchEvent(new Event("toggle")); };
"#;

fn chromium() -> Option<&'static str> {
    let runs = |name: &&str| Command::new(name).arg("--version").output().is_ok_and(|done| done.status.success());
    let found = ["chromium", "chromium-browser", "google-chrome"].into_iter().find(runs);
    if found.is_none() {
        assert!(std::env::var_os("CI").is_none(), "CI is set, but no Chromium is installed");
        // Written past the test harness, which would hide it.
        std::io::stderr().write_all(b"skipped: no Chromium is installed\n").unwrap();
    }
    found
}

/// Runs a script at the end of a report, and holds what it says against `expected`.
fn drive(class: &Graded, report: &str, script: &str, expected: &[&str]) {
    let Some(chromium) = chromium() else { return };
    let (page, profile) = (class.path("driven.html"), tempfile::tempdir().unwrap());
    let finish = r#"document.documentElement.textContent = ["", ...said, ""].join("¶")"#;
    let driver = format!("<script>{{ {PRELUDE} try {{ {script} }} catch (fault) {{ say(fault) }} {finish} }}</script>");
    std::fs::write(&page, class.read(report) + &driver).unwrap();

    let mut command = Command::new(chromium);
    command.args(FLAGS.split_whitespace()).arg(format!("--user-data-dir={}", profile.path().display()));
    // Chromium's sandbox refuses to start under root.
    if Command::new("id").arg("-u").output().is_ok_and(|done| done.stdout == b"0\n") {
        command.arg("--no-sandbox");
    }
    let done = command.arg(&page).output().unwrap();
    let dom = String::from_utf8_lossy(&done.stdout);
    let parts: Vec<&str> = dom.split('¶').collect();
    assert!(parts.len() > 2, "{dom}{}", String::from_utf8_lossy(&done.stderr));
    assert_eq!(&parts[1..parts.len() - 1], expected);
}

#[test]
fn a_counterexample_lights_its_path_and_steps_through_it() {
    let script = r#"
        const tell = () => say(texts("output mark") || "ε", namesOf(".states .now"), all(".arrows .lit").length);
        tell();
        for (let step = 0; step < 3; step++) { all(".stepper button")[1].click(); tell(); }
        one(".stepper button").click(); tell();
        open(all(".word")[1]); tell();
        say("fits a phone:", document.documentElement.scrollWidth <= innerWidth);
    "#;
    let expected = ["abab q0 4", "ε q0 0", "a q1 1", "ab q2 2", "a q1 1", "aabab q0 5", "fits a phone: true"];
    drive(&Graded::new("", &[("s01", SLIPPED_DFA)]), "students/s01.html", script, &expected);
}

#[test]
fn stepping_marks_the_part_of_a_regex_that_matches() {
    let script = r#"
        open(all(".word").find(word => word.querySelector("summary code").textContent == "bb"));
        for (const step of all(".chosen li")) { step.click(); say(texts("figure mark"), texts("output mark")); }
    "#;
    let class = Graded::new("", &[("s01", "\n# 𝔸 takes two units in a script\nb(a|b)*\n")]);
    drive(&class, "students/s01.html", script, &["b b", "(a|b)* bb"]);
}

#[test]
fn the_score_table_sorts_and_filters() {
    let script = r##"
        const shown = () => say(texts("#scores tbody tr:not([hidden]) th"));
        const total = all("#scores thead button")[1];
        total.click(); shown();
        total.click(); shown();
        Object.assign(one("#scores input"), { value: "S02" }).dispatchEvent(new Event("input")); shown();
    "##;
    let class = Graded::new("", &[("s01", "(a+b)*ab"), ("s02", "ab"), ("s03", "(a|b)*ab")]);
    drive(&class, "index.html", script, &["s02,s01,s03", "s01,s03,s02", "s02"]);
}
