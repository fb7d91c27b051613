//! Exit codes and JSON fields, on which scripts depend.

use serde_json::{Value, json};

use crate::course::Course;

fn json_of(course: &Course, arguments: &[&str], code: i32) -> Value {
    let ran = course.run(&[arguments, &["--json"]].concat());
    assert_eq!(ran.code, code, "{arguments:?}: {}", ran.err);
    serde_json::from_str(&ran.out).unwrap()
}

#[test]
fn equiv_has_three_verdicts() {
    let course = Course::with_examples();
    for (left, right, code, verdict, only_left) in [
        ("(a+b)*", "(a*b*)*", 0, "equivalent", json!([])),
        ("a*", "aa*", 1, "different", json!([""])),
        ("S -> aSa | ε", "(aa)*", 3, "undecided", json!([])),
        ("((a^{999})^{999})^{999}", "a", 3, "undecided", json!([])),
    ] {
        let found = json_of(&course, &["equiv", left, right, "--work-limit=1000000"], code);
        assert_eq!(found, json!({"verdict": verdict, "only_left": only_left, "only_right": []}));
    }
}

#[test]
fn run_and_info_print_their_facts() {
    let course = Course::with_examples();
    let runs = json!([{"word": "", "accepted": true}, {"word": "ac", "accepted": false}]);
    assert_eq!(json_of(&course, &["run", "a*", "ε", "ac"], 0), runs);
    let outputs = json!([{"word": "aa", "output": "11"}, {"word": "b", "output": null}]);
    assert_eq!(json_of(&course, &["run", "start: p\np a/1 p", "aa", "b"], 0), outputs);
    let compared = &json_of(&course, &["run", "(a+b)*ab", "aab", "--compare"], 0)[0];
    assert_eq!((&compared["agree"], &compared["recognisers"][3]["steps"]), (&json!(true), &json!(3)));

    let info = json_of(&course, &["info", "S -> ab | b"], 0);
    for (field, fact) in
        [("form", json!("right-linear")), ("min_states", json!(3)), ("finite", json!(true)), ("size", json!("2"))]
    {
        assert_eq!(info[field], fact, "{field}");
    }
    let info = json_of(&course, &["info", "S -> aSb | ε"], 0);
    assert_eq!((&info["chomsky_type"], &info["min_states"]), (&json!(2), &Value::Null));
}

#[test]
fn check_tells_wrong_from_undecided() {
    let course = Course::with_examples();
    course.write("one.toml", "[[problem]]\nid = 'p1'\nreference = '(aa)*'");
    for (answer, code) in [("(aa)*", 0), ("a*", 1), ("(", 1), ("S -> aSa | ε", 3)] {
        course.write("mine/p1.txt", answer);
        assert_eq!(json_of(&course, &["check", "one.toml", "mine"], code)["answers"][0]["file"], "mine/p1.txt");
    }
    assert!(course.run(&["check", "assignments/hw2.toml", "submissions/hw2/s01"]).err.contains("--variant"));
}

#[test]
fn a_mistyped_file_name_is_no_regex() {
    let course = Course::with_examples();
    for name in ["answer.jff", "p1.txt", "text.txt", "hw/p1", "notes.docx", "P1.TXT", "my answer (1).jff"] {
        let ran = course.run(&["info", name]);
        assert!(ran.code == 2 && ran.err.contains("cannot read"), "{name}: {}", ran.err);
    }
    for regex in ["a.b", "ab.ba", "01.10", "(a+b).ab", "xy.yx"] {
        course.ok(&["info", regex]);
    }
}

#[test]
fn each_limit_names_its_flag() {
    let course = Course::with_examples();
    for flag in ["--size-limit", "--nesting-limit", "--state-limit", "--work-limit"] {
        let ran = course.run(&["info", "(((a+b)*a(a+b)))", flag, "2"]);
        assert!(ran.code == 3 && ran.err.contains(flag), "{flag}: {}", ran.err);
    }
}

#[test]
fn nesting_up_to_the_limit_overflows_nothing() {
    let course = Course::with_examples();
    course.write("deep.toml", "feedback = 'solution'\n[[problem]]\nid = 'p1'\nreference = '(a+b)*'");
    course.write("class/s01/p1.txt", format!("{}a{}", "(b".repeat(1999), ")*".repeat(1999)));
    course.write("class/s02/p1.txt", "(".repeat(100_000));
    course.ok(&["grade", "deep.toml", "class", "-o", "out", "--work-limit=30000000"]);
    let students = &course.json("out/results.json")["students"];
    assert_eq!([0, 1].map(|at| students[at]["answers"][0]["verdict"].clone()), ["incorrect", "undecided"]);
    course.ok(&["convert", "class/s01/p1.txt", "--to", "enfa"]);
}

#[test]
fn publish_never_replaces_what_it_did_not_write() {
    let (course, spec) = (Course::with_examples(), "assignments/hw1.toml");
    let before = course.read(spec);
    assert_eq!(course.run(&["publish", spec, "-o", spec]).code, 2);
    assert_eq!(course.read(spec), before);
    course.ok(&["publish", spec, "-o", "copy.toml"]);
    let first = course.read("copy.toml");
    course.ok(&["publish", spec, "-o", "copy.toml"]);
    assert_eq!(course.read("copy.toml"), first);
}

#[test]
fn a_page_is_published_or_the_error_says_what_to_build() {
    let (course, spec) = (Course::with_examples(), "assignments/hw1.toml");
    let ran = course.run(&["publish", spec, "-o", "hw1.html"]);
    if cfg!(has_web_module) {
        assert!(course.read("hw1.html").starts_with("<!doctype html>"), "{}", ran.err);
        course.ok(&["publish", spec, "-o", "hw1.html"]);
        course.write("index.html", "<!doctype html>\n<p>The course</p>");
        assert_eq!(course.run(&["publish", spec, "-o", "index.html"]).code, 2);
    } else {
        assert!(ran.code == 2 && ran.err.contains("web/build"), "{}", ran.err);
    }
}

#[test]
fn a_roster_column_gives_the_variants() {
    let course = Course::with_examples();
    course.write(
        "v.toml",
        "variant_column = 'Sheet'\n[[problem]]\nid = 'p1'\nvariant = [{ reference = 'a' }, { reference = 'b' }]",
    );
    course.write("roster.csv", "id;name;Sheet\ns01;Synthetic One;2\ns02;Synthetic Two;1\ns03;Synthetic Three;\n");
    ["s01", "s02", "s03"].iter().for_each(|id| course.write(&format!("class/{id}/p1.txt"), "b"));
    assert!(course.run(&["grade", "v.toml", "class"]).err.contains("--roster"));
    assert_eq!(
        course.ok(&["variants", "v.toml", "--roster", "roster.csv"]),
        "id,name,p1\ns01,Synthetic One,2\ns02,Synthetic Two,1\ns03,Synthetic Three,\n"
    );
    course.ok(&["grade", "v.toml", "class", "--roster", "roster.csv"]);
    let expected =
        "\u{feff}id,name,p1,total\r\ns01,Synthetic One,1,1\r\ns02,Synthetic Two,0,0\r\ns03,Synthetic Three,,\r\n";
    assert_eq!(course.read("reports/v/gradebook.csv"), expected);
}
