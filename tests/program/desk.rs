//! The desk's server, asked as its page asks and as nobody else may. `web/tests/desk.test.js` tests the page.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::course::Course;

const SPEC: &str = "alphabet = 'ab'\n[[problem]]\nid = 'p1'\nreference = 'a*b'\npoints = 2\n";
const PHOTO: &[u8] = b"\x89PNG one";

/// A running desk. It is killed when it is dropped.
struct Desk {
    child: Child,
    host: String,
    token: String,
}

impl Drop for Desk {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}

impl Desk {
    fn start(course: &Course) -> Self {
        let arguments = ["review", "hw.toml", "class", "-o", "out", "--layout", "folders", "--no-open"];
        let mut child = course.command(&arguments).stdout(Stdio::piped()).spawn().unwrap();
        let line = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let [_, _, host, token, _] = line.split('/').collect::<Vec<_>>()[..] else { panic!("{line}") };
        Self { child, host: host.into(), token: token.into() }
    }

    /// The whole response.
    fn send(&self, request: &str, headers: &[(&str, &str)], body: &str) -> String {
        let headers: String = headers.iter().map(|(name, value)| format!("{name}: {value}\r\n")).collect();
        let (mut stream, mut response) = (TcpStream::connect(&self.host).unwrap(), Vec::new());
        let whole =
            format!("{request} HTTP/1.1\r\n{headers}Content-Length: {}\r\nConnection: close\r\n\r\n{body}", body.len());
        stream.write_all(whole.as_bytes()).and_then(|()| stream.read_to_end(&mut response)).unwrap();
        String::from_utf8_lossy(&response).into_owned()
    }

    fn get(&self, address: &str) -> String {
        self.send(&format!("GET /{}/{address}", self.token), &[("Host", &self.host)], "")
    }

    fn call(&self, call: Value) -> Value {
        let headers = [("Host", &*self.host), ("Origin", &format!("http://{}", self.host))];
        let response = self.send(&format!("POST /{}/call", self.token), &headers, &call.to_string());
        serde_json::from_str(response.split_once("\r\n\r\n").unwrap().1).unwrap()
    }

    fn item(&self, student: usize) -> Value {
        self.call(json!({ "answer": { "student": student, "problem": 0 } }))["ok"].take()
    }

    /// Gives a score to the first student of an item, as it was when it was fetched.
    fn score(&self, item: &Value, score: f64) -> Value {
        let own = &item["members"][0];
        let after = json!({ "student": own["student"], "problem": "p1", "score": score, "workHash": own["workHash"] });
        self.call(json!({ "change": { "changes": [{ "before": own["decision"], "after": after }] } }))
    }

    /// The open items: each loose file, and each answer with the number of students who gave it.
    fn left(&self) -> Vec<String> {
        let list = self.call(json!({ "list": {} }));
        let open = list["ok"]["items"].as_array().unwrap().iter().filter(|item| item["isSettled"] == false);
        let named = |item: &Value| match item["student"].as_u64() {
            Some(student) => {
                let members = self.item(student as usize)["members"].take();
                format!("{} x{}", members[0]["title"].as_str().unwrap(), members.as_array().unwrap().len())
            }
            None => self.call(json!({ "loose": item }))["ok"]["path"].as_str().unwrap().to_owned() + " x1",
        };
        open.map(named).collect()
    }
}

fn course() -> Course {
    let course = Course::with(&[("hw.toml", SPEC)]);
    course.write("class/s1/p1.png", PHOTO);
    course.write("class/s2/p1.png", b"\x89PNG two");
    course
}

fn scores(course: &Course) -> Vec<Value> {
    course.ok(&["grade", "hw.toml", "class", "-o", "out", "--layout", "folders"]);
    course.json("out/results.json")["students"]
        .as_array()
        .unwrap()
        .iter()
        .map(|student| student["score"].clone())
        .collect()
}

#[test]
fn a_request_needs_the_token_the_host_and_the_origin() {
    let course = course();
    let desk = Desk::start(&course);
    let (host, token, origin) = (&*desk.host, &*desk.token, &*format!("http://{}", desk.host));
    assert!(host.starts_with("127.0.0.1:") && token.len() == 32 && Desk::start(&course).token != token);
    let (get, post) = (&*format!("GET /{token}/"), &*format!("POST /{token}/call"));
    for (request, headers, status) in [
        (get, &[("Host", host)][..], "200"),
        (post, &[("Host", host), ("Origin", origin)], "200"),
        ("GET /", &[("Host", host)], "403"),
        ("GET //student/0/0", &[("Host", host)], "403"),
        (&format!("GET /{}/", &token[1..]), &[("Host", host)], "403"),
        (get, &[("Host", "other.invalid")], "403"),
        (get, &[], "403"),
        (get, &[("Host", host), ("Origin", "http://other.invalid")], "403"),
        (post, &[("Host", host)], "403"),
        (post, &[("Host", host), ("Origin", "null")], "403"),
    ] {
        assert_eq!(&desk.send(request, headers, "")[9..12], status, "{request} {headers:?}");
    }
}

#[test]
fn files_are_served_by_their_ids_and_never_as_pages() {
    let course = course();
    course.write("class/s3/p1.html", "<html><script>alert(1)</script>");
    course.write("class/s4/p1.svg", "<svg onload='alert(1)'/>");
    let desk = Desk::start(&course);
    let address = |student| desk.item(student)["files"][0]["address"].as_str().unwrap().to_owned();
    assert_eq!(&desk.get(&address(0).replace("student/0/", "student/1/"))[9..12], "404");
    for (student, kind) in [(0, "image/png"), (2, "application/octet-stream"), (3, "image/svg+xml")] {
        let response = desk.get(&address(student));
        for header in [kind, "content-disposition: attachment", "default-src 'none'; sandbox", "nosniff"] {
            assert!(response.contains(header), "{response}");
        }
    }
    for address in
        ["../hw.toml", "student/0/../../hw.toml", "student/s1/p1.png", "student/9/0", "student/0/1", "own/../hw.toml"]
    {
        assert_eq!(&desk.get(address)[9..12], "404", "{address}");
    }
    assert!(desk.call(json!({ "answer": { "student": 0, "problem": 9 } }))["error"].is_string());
}

#[test]
fn a_decision_outlives_the_desk_and_comes_back_when_its_work_changes() {
    let course = course();
    let desk = Desk::start(&course);
    desk.score(&desk.item(0), 1.5);
    drop(desk);
    assert_eq!(scores(&course), [json!(1.5), Value::Null]);
    assert_eq!(Desk::start(&course).left(), ["s2 x1"]);
    course.write("class/s1/p1.png", b"\x89PNG other");
    let desk = Desk::start(&course);
    assert_eq!(desk.left(), ["s1 x1", "s2 x1"]);
    assert!(desk.item(0)["reasons"][0].as_str().unwrap().contains("has changed"));
}

#[test]
fn neither_another_tab_nor_an_editor_loses_a_decision() {
    let course = course();
    let desk = Desk::start(&course);
    let (in_one_tab, in_another) = (desk.item(0), desk.item(0));
    desk.score(&in_one_tab, 1.0);
    assert_eq!(desk.score(&in_another, 2.0)["ok"][0], "overtaken");

    let (second, by_hand) = (desk.item(1), "student,problem,score,mine\r\ns1,p1,0.5,keep\r\n");
    course.write("hw.overrides.csv", "student,problem,score\ns1,p1,\"open\n");
    assert!(desk.score(&second, 2.0)["error"].as_str().unwrap().contains("quotation mark"));
    assert!(course.read("hw.overrides.csv").ends_with("\"open\n"));
    course.write("hw.overrides.csv", by_hand);
    assert!(desk.score(&second, 3.0)["error"].as_str().unwrap().contains("not a valid score"));
    assert_eq!(course.read("hw.overrides.csv"), by_hand);
    desk.score(&second, 2.0);
    assert!(course.read("hw.overrides.csv").contains("mine,work_hash\r\ns1,p1,0.5,keep\r\ns2,p1,2,,h"));
    assert_eq!(scores(&course), [0.5, 2.0]);
}

#[test]
fn the_same_work_is_one_item_and_the_same_language_can_join_it() {
    let course = course();
    for (name, content) in [("s3/p1.png", PHOTO), ("s4/p1.txt", b"c*b"), ("s5/p1.txt", b"(c*)*b"), ("s6/p1.txt", b"cb")]
    {
        course.write(&format!("class/{name}"), content);
    }
    let desk = Desk::start(&course);
    assert_eq!(desk.left(), ["s1 x2", "s2 x1", "s4 x1", "s5 x1", "s6 x1"]);
    let students = |list: &Value| list.as_array().unwrap().iter().map(|one| one["student"].clone()).collect::<Vec<_>>();
    assert_eq!(students(&desk.item(0)["members"]), ["s1", "s3"]);
    assert_eq!(students(&desk.item(3)["alike"]), ["s5"]);
}

#[test]
fn each_rival_file_is_offered_and_a_loose_file_is_given_only_while_it_is_the_same() {
    let course = Course::with(&[("hw.toml", SPEC), ("class/s1/p1.txt", "ab"), ("class/s1/p1 (2).txt", "a*b")]);
    course.write("class/s2/notes.md", "");
    course.write("class/p1.txt", "b+aa*b");
    let desk = Desk::start(&course);
    let options = desk.item(0)["options"].take();
    assert_eq!([&options[0]["text"], &options[1]["text"], &options[0]["verdict"]], ["a*b", "ab", "correct"]);
    let loose = desk.call(json!({ "loose": { "loose": 0 } }))["ok"].take();
    let after = json!({ "student": "s2", "looseFile": loose["path"], "workHash": loose["workHash"] });
    desk.call(json!({ "change": { "changes": [{ "after": after }] } }));
    assert_eq!((desk.left(), scores(&course)), (vec!["s1 x1".to_owned()], vec![Value::Null, json!(2.0)]));
    course.write("class/p1.txt", "a*b");
    assert_eq!(Desk::start(&course).left(), ["p1.txt x1", "s1 x1", "s2 x1"]);
}

#[test]
fn an_entered_answer_is_graded_in_full_and_says_who_entered_it() {
    let course = course();
    course.write(
        "hw.overrides.csv",
        "student,problem,answer,entered_by\ns1,p1,\"S -> aS\nS -> b\",\ns2,p1,a*,The tutor\n",
    );
    assert_eq!(scores(&course), [2.0, 0.0]);
    let report = course.read("out/students/s2.txt");
    assert!(report.contains("The tutor read your work") && report.contains("Your answer rejects `b`"), "{report}");
    assert!(!report.contains("on the list"), "{report}");
}

#[test]
fn the_desk_does_not_write_over_a_workbook() {
    let course = course();
    course.write("hw.overrides.xlsx", "");
    course.regrade("review hw.toml class --no-open").refuses("workbook");
}

#[test]
fn a_text_is_tried_after_the_students_own_previous_answer() {
    let second = "[[problem]]\nid = 'p2'\nfollows = 'p1'\nfollow_through_credit = 0.5\nreference = 'a*b'\n";
    let course = Course::with(&[("hw.toml", &format!("{SPEC}{second}")), ("class/s1/p1.txt", "a*bb")]);
    course.write("class/s1/p2.png", PHOTO);
    let preview = Desk::start(&course).call(json!({ "preview": { "student": 0, "problem": 1, "text": "a*a*bb" } }));
    assert_eq!((&preview["ok"]["verdict"], &preview["ok"]["score"]), (&json!("incorrect"), &json!(0.5)));
}

#[test]
fn the_desk_says_when_the_assignment_has_changed() {
    let course = course();
    let desk = Desk::start(&course);
    let warnings = || desk.call(json!({ "list": {} }))["ok"]["warnings"].to_string();
    assert_eq!(warnings(), "[]");
    course.write("hw.toml", SPEC.replace("a*b", "ab*"));
    assert!(warnings().contains("assignment has changed"));
}
