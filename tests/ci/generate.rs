//! `completions`, `man`, `schema` and `licences`

use crate::Desk;

#[test]
fn completions_and_manual_pages_know_the_flags() {
    let desk = Desk::with(&[]);
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(desk.regrade(&format!("completions {shell}")).exits(0).out.contains("submitter"), "{shell}");
    }
    let page = desk.regrade("man check").exits(0).out;
    assert!(page.contains(r"\-\-watch"));
    desk.regrade("man -o man1").exits(0);
    assert_eq!(desk.read("man1/regrade-check.1"), page);
    desk.regrade("man chek").refuses("`check`");
}

#[test]
fn the_schemas_describe_each_field_that_is_written() {
    let desk = Desk::with(&[]);
    desk.regrade("init").exits(0);
    let schema = desk.regrade("schema results").exits(0).json();
    let described = &schema["definitions"]["AnswerResult"];
    let answer = &desk.regrade("check assignments/example.toml submissions/example/s02 --json").json()["answers"][1];
    assert!(answer.as_object().unwrap().keys().all(|key| described["properties"][key].is_object()));
    assert!(described["required"].as_array().unwrap().iter().all(|key| answer.get(key.as_str().unwrap()).is_some()));
    let spec = desk.regrade("schema spec").exits(0).json();
    assert!(spec["properties"]["problem"]["items"]["properties"]["reference"].is_object());
}

#[test]
fn the_binary_says_where_the_source_of_its_epl_code_is() {
    let notice = Desk::with(&[]).regrade("licences").exits(0).out;
    assert!(notice.contains("EPL-2.0") && notice.contains("github.com/graphviz-pure/graphviz-pure"));
}
