//! PDFs from TeX and Graphviz, and files that would take the reader of PDFs down with them.

use std::io::Write;

use serde_json::Value;

use crate::course::Course;

const HOMEWORK: &[u8] = include_bytes!("../pdf/homework.pdf");

fn course() -> Course {
    let course = Course::with(&[("hw.toml", include_str!("../pdf/homework.toml"))]);
    course.write("class/s1/homework.pdf", HOMEWORK);
    course
}

fn verdicts(student: &Value) -> String {
    student["answers"].as_array().unwrap().iter().map(|answer| &answer["verdict"].as_str().unwrap()[..1]).collect()
}

/// One page, which paints the first of some forms. Readers find the objects of a file that has no table of them.
fn pdf_with(content: &[u8], filter: &str, forms: &[String]) -> Vec<u8> {
    let stream = |number: usize, entries: &str, data: &[u8]| {
        let head = format!("{number} 0 obj<<{entries}/Length {}>>stream\n", data.len());
        [head.as_bytes(), data, b"\nendstream endobj\n"].concat()
    };
    let resources = |next: usize| format!("/Resources<</XObject<</Next {next} 0 R>>>>");
    let mut file = format!(
        "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n\
         3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Contents 4 0 R{}>>endobj\n",
        resources(5)
    )
    .into_bytes();
    file.extend(stream(4, filter, content));
    for (number, form) in (5..).zip(forms) {
        file.extend(stream(number, &format!("/Subtype/Form/BBox[0 0 9 9]{}", resources(number + 1)), form.as_bytes()));
    }
    [file, b"trailer<</Root 1 0 R>>\n%%EOF\n".to_vec()].concat()
}

fn deflated(parts: &[&[u8]]) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    parts.iter().for_each(|part| encoder.write_all(part).unwrap());
    encoder.finish().unwrap()
}

#[test]
fn each_answer_of_a_typeset_homework_is_read_and_shown_beside_its_page() {
    let course = course();
    course.ok(&["grade", "hw.toml", "class", "-o", "out"]);
    let student = &course.json("out/results.json")["students"][0];
    assert_eq!(verdicts(student), "ccccccciuuc");
    let answers = student["answers"].as_array().unwrap();
    assert_eq!(answers.iter().filter(|answer| answer["review"][0].is_string()).count(), 2);
    assert_eq!(answers[7]["wrongly_rejected"][0], "ab");
    assert_eq!(answers[8]["diagnostics"][0]["page"], 8);
    let page = course.read("out/students/s1.html");
    assert_eq!(page.matches("src=\"data:image/png;base64,iVBOR").count(), answers.len());
    assert!(page.contains("Page 10 of the PDF"));
}

#[test]
fn read_gives_the_page_and_the_box() {
    let listing = course().regrade("read class/s1/homework.pdf --json --alphabet ab").exits(0).json();
    let drawing = listing["found"].as_array().unwrap().iter().find(|found| found["page"] == 2).unwrap();
    assert_eq!((&drawing["section"], &drawing["form"]), (&"2".into(), &"dfa".into()));
    let [left, top, right, bottom] = [0, 1, 2, 3].map(|side| drawing["box"][side].as_f64().unwrap());
    assert!((100.0..200.0).contains(&(right - left)) && (40.0..80.0).contains(&(bottom - top)), "{drawing}");
}

#[test]
fn a_file_that_is_too_much_costs_only_its_own_answers() {
    let course = course();
    // Each form paints the next ten times and nothing else, so that no count of paths can stop it.
    let endless = pdf_with(b"/Next Do", "", &vec!["/Next Do ".repeat(10); 14]);
    let spaces = vec![b' '; 1 << 20];
    let bomb = pdf_with(&deflated(&[&spaces[..]; 130]), "/Filter/FlateDecode", &[]);
    let lock = format!("/Encrypt<</Filter/Standard/V 1/R 2/P -4/O({0})/U({0})>>", "x".repeat(32));
    let (body, trailer) = HOMEWORK.split_at(memchr::memmem::rfind(HOMEWORK, b"/Root").unwrap());
    let locked = [body, lock.as_bytes(), trailer].concat();
    let files = [(bomb, "unpacks to more"), (HOMEWORK[..30_000].to_vec(), "damaged"), (locked, "password")];
    for (at, (bytes, _)) in files.iter().enumerate() {
        course.write(&format!("class/t{at}/homework.pdf"), bytes);
    }
    course.ok(&["grade", "hw.toml", "class", "-o", "out", "--write", "json"]);
    let students = &course.json("out/results.json")["students"];
    assert_eq!(verdicts(&students[0]), "ccccccciuuc");
    for (at, (_, cause)) in files.iter().enumerate() {
        assert_eq!(verdicts(&students[at + 1]), "u".repeat(11));
        assert!(students[at + 1]["answers"][0]["review"].to_string().contains(cause), "{}", students[at + 1]);
    }
    course.write("endless.pdf", endless);
    assert!(course.regrade("read endless.pdf --pdf-time-limit 1").exits(3).err.contains("limit of 1 seconds"));
}

#[test]
fn memory_is_capped_whatever_the_limits_say() {
    let (course, spaces) = (course(), vec![b' '; 1 << 20]);
    let bomb = deflated(&[&deflated(&[&spaces[..]; 700])]);
    course.write("bomb.pdf", pdf_with(&bomb, "/Filter[/FlateDecode/FlateDecode]", &[]));
    let ran = course.regrade("read bomb.pdf --pdf-inflated-limit 9000000000 --pdf-time-limit 600").exits(3);
    assert!(ran.err.contains("512 MiB of memory"), "{}", ran.err);
}
