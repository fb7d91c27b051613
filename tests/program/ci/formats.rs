//! `check --format`

use serde_json::json;

use super::spec;
use crate::course::Course;

const RIGHT: &str = "(a*b*)*ab";
const WRONG: &str = "a*b*ab";
const SHOWN_TO_STUDENTS: [&str; 5] = ["text", "github", "junit", "gradescope", "prairielearn"];

/// Correct, incorrect, invalid on its third line, and undecided.
fn mixed() -> Course {
    let answers = [("w/p1.txt", RIGHT), ("w/p2.txt", WRONG), ("w/p3.txt", "\n\nab)"), ("w/p4.pdf", "%PDF-1.4")];
    Course::with(&[&answers[..], &[("hw.toml", &spec("points = 2", 4))]].concat())
}

fn commands(log: &str) -> Vec<&str> {
    let token = log.lines().next().unwrap().strip_prefix("::stop-commands::").unwrap();
    log.split_once(&format!("\n::{token}::\n")).unwrap().1.lines().collect()
}

#[test]
fn github_annotates_the_line_and_appends_to_the_summary() {
    let course = mixed();
    course.write("summary.md", "earlier\n");
    let log = course.regrade("check hw.toml w --format github").exits(1).out;
    let heads: Vec<&str> = commands(&log).iter().map(|line| line.split(",title=").next().unwrap()).collect();
    let expected =
        ["::error file=w/p2.txt,line=1", "::error file=w/p3.txt,line=3,col=3", "::warning file=w/p4.pdf,line=1"];
    assert_eq!(heads, expected);
    let summary = course.read("summary.md");
    assert!(summary.starts_with("earlier\n") && summary.contains("| p4 | undecided, to be scored by a person |"));
}

#[test]
fn github_takes_a_students_text_for_neither_a_command_nor_markdown() {
    let course = Course::with(&[("hw.toml", &spec("", 1)), ("w/p1, 100%.txt", "::notice::hi\n```\n<b>%0A")]);
    let log = course.regrade("check hw.toml w --format github").out;
    let [only] = commands(&log)[..] else { panic!("{log}") };
    assert!(only.contains(" file=w/p1%2C 100%25.txt,") && only.contains("<b>%250A"), "{only}");
    let summary = course.read("summary.md");
    let quoting: Vec<&str> = summary.lines().filter(|line| line.contains(['`', '<'])).collect();
    assert!(!quoting.is_empty() && quoting.iter().all(|line| line.starts_with("    ")), "{summary}");
}

#[test]
fn each_format_keeps_to_its_limits() {
    let course = Course::with(&[("hw.toml", &spec("feedback = 'verdict'", 120))]);
    let long = format!("{WRONG}\n{}", format!("# {}\n", "\"".repeat(100)).repeat(150));
    (1..=120).for_each(|number| course.write(&format!("w/p{number}.txt"), &long));
    let log = course.regrade("check hw.toml w --format github").exits(1).out;
    assert!(log.len() > 1 << 20, "the reports must be long enough to need cutting");
    assert_eq!(commands(&log).len(), 10);
    assert!(commands(&log)[9].starts_with("::error title=111 more answers::p10: incorrect"));
    assert!(course.read("summary.md").len() < 1 << 20);
    let results = course.regrade("check hw.toml w --format prairielearn");
    assert!(results.out.len() < 1_000_000);
    assert_eq!(results.json()["tests"].as_array().unwrap().len(), 120);
}

#[test]
fn junit_is_well_formed_and_an_undecided_answer_is_an_error() {
    let course = mixed();
    course.write("w/p3.txt", "a</failure>&]]>\u{1}\u{ffff}(");
    let xml = course.regrade("check hw.toml w --format junit").exits(1).out;
    let document = roxmltree::Document::parse(&xml).unwrap();
    let cases = document.descendants().filter(|node| node.has_tag_name("testcase"));
    let bodies: Vec<_> = cases.map(|case| case.first_element_child().unwrap()).collect();
    let tags: Vec<&str> = bodies.iter().map(|body| body.tag_name().name()).collect();
    assert_eq!([tags[0], tags[1], tags[3]], ["system-out", "failure", "error"]);
    assert!(bodies[2].text().unwrap().contains("a</failure>&]]>"), "{xml}");
}

#[test]
fn gradescope_says_that_an_undecided_answer_is_still_open() {
    let course = mixed();
    course.write("w/holiday.txt", "sun");
    let results = course.regrade("check hw.toml w --format gradescope").exits(1).json();
    assert_eq!((&results["score"], &results["output_format"]), (&json!(2.0), &json!("text")));
    let top = results["output"].as_str().unwrap();
    assert!(top.contains("1 answer still to be scored by a person") && top.contains("holiday.txt"), "{top}");
    let (right, open) = (&results["tests"][0], &results["tests"][3]);
    assert_eq!((&right["status"], &right["score"]), (&json!("passed"), &json!(2.0)));
    assert_eq!((&open["status"], open.get("score")), (&json!("failed"), None));
}

#[test]
fn prairielearn_scores_a_fraction_or_nothing() {
    let course = mixed();
    let open = course.regrade("check hw.toml w --format prairielearn");
    assert_eq!((&open.json()["gradable"], open.json().get("score")), (&json!(false), None));
    assert!(open.out.contains("p4") && !open.out.contains("correct"), "a free attempt tells nothing of the others");
    std::fs::remove_file(course.path("w/p4.pdf")).unwrap();
    assert_eq!(course.regrade("check hw.toml w --format prairielearn").json()["score"], 0.25);
    course.write("free.toml", spec("points = 0", 1));
    assert_eq!(course.regrade("check free.toml w/p1.txt --format prairielearn").json()["score"], 1.0);
}

#[test]
fn every_format_tells_what_feedback_allows_and_no_more() {
    // Each level adds one of these: a counterexample, the size of the repair, and the repair.
    let secrets = ["`bab`", "would make your answer right", "How to fix it"];
    for (allowed, level) in ["verdict", "counterexample", "hint", "solution"].into_iter().enumerate() {
        let course = Course::with(&[("hw.toml", &spec(&format!("feedback = '{level}'"), 1)), ("p1.txt", "(a+b)*aab")]);
        let expected = [0, 1, 2].map(|at| at < allowed);
        for format in SHOWN_TO_STUDENTS {
            let shown = course.regrade(&format!("check hw.toml p1.txt --format {format}")).exits(1).out;
            assert_eq!(secrets.map(|secret| shown.contains(secret)), expected, "{level}, {format}: {shown}");
        }
        assert_eq!(secrets.map(|secret| course.read("summary.md").contains(secret)), expected, "{level}");

        course.regrade("publish hw.toml -o copy.toml --level full").exits(0);
        let answer = &course.regrade("check copy.toml p1.txt --json").exits(1).json()["answers"][0];
        let has_text = answer["repair"]["text"].as_str().is_some_and(|text| !text.is_empty());
        assert_eq!([answer["wrongly_rejected"] != json!([]), answer["repair"].is_object(), has_text], expected);
    }
}

#[test]
fn a_proof_and_a_bonus_that_is_left_out_fail_no_pipeline() {
    let more =
        "[[problem]]\nid = 'p2'\ntask = 'manual'\npoints = 3\n[[problem]]\nid = 'p3'\nreference = 'a'\nbonus = true\n";
    let course = Course::with(&[
        ("hw.toml", &(spec("", 1) + more)),
        ("own/p1.txt", "(a+b)*ab"),
        ("own/p2.txt", "By induction."),
    ]);
    let check = |format: &str| course.regrade(&format!("check hw.toml own --format {format}")).exits(0);
    assert!(check("text").out.contains("p2: scored by a person, ? / 3"));
    assert!(!check("github").out.contains("::warning") && !check("github").out.contains("::error"));
    assert!(check("junit").out.contains(r#"tests="3" failures="0" errors="0" skipped="2""#));
    assert_eq!(check("prairielearn").json()["score"], 1.0);
    let tests = check("gradescope").json()["tests"].take();
    assert!(tests.as_array().unwrap().iter().all(|test| test["status"] == "passed"));
    assert_eq!([0, 1, 2].map(|at| tests[at]["max_score"].as_f64().unwrap()), [1.0, 0.0, 0.0]);
}

#[test]
fn a_counterexample_says_which_clause_decides_it() {
    let spec = |feedback: &str| {
        format!(
            "alphabet = '01'\nfeedback = '{feedback}'\n[[problem]]\nid = 'p1'\nreference = '{{w | length is even and not contains \"11\"}}'"
        )
    };
    let course =
        Course::with(&[("all.toml", &spec("counterexample")), ("none.toml", &spec("verdict")), ("p1.txt", "(ΣΣ)*")]);
    let said = |name: &str| course.regrade(&format!("check {name}.toml p1.txt")).exits(1).out;
    assert!(said("all").contains("Your answer accepts `0011`, which is not in the language: it contains `11`."));
    assert!(!said("none").contains("11"));
}
