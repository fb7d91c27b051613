//! `completions`, `man`, `schema` and `licences`

use crate::course::Course;

#[test]
fn completions_and_manual_pages_know_the_flags() {
    let course = Course::with(&[]);
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(course.regrade(&format!("completions {shell}")).exits(0).out.contains("submitter"), "{shell}");
    }
    let page = course.regrade("man check").exits(0).out;
    assert!(page.contains(r"\-\-watch"));
    course.regrade("man -o man1").exits(0);
    assert_eq!(course.read("man1/regrade-check.1"), page);
    course.regrade("man chek").refuses("`check`");
}

#[test]
fn the_schemas_describe_each_field_that_is_written() {
    let course = Course::with(&[]);
    course.regrade("init").exits(0);
    let schema = course.regrade("schema results").exits(0).json();
    let described = &schema["definitions"]["AnswerResult"];
    let answer = &course.regrade("check assignments/example.toml submissions/example/s02 --json").json()["answers"][1];
    assert!(answer.as_object().unwrap().keys().all(|key| described["properties"][key].is_object()));
    assert!(described["required"].as_array().unwrap().iter().all(|key| answer.get(key.as_str().unwrap()).is_some()));
    let spec = course.regrade("schema spec").exits(0).json();
    assert!(spec["properties"]["problem"]["items"]["properties"]["reference"].is_object());
}

#[test]
fn the_binary_says_where_the_source_of_its_epl_code_is() {
    let notice = Course::with(&[]).regrade("licences").exits(0).out;
    assert!(notice.contains("GNU Lesser General Public License") && notice.contains("\nmimalloc (MIT)"));
}
