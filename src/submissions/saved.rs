//! The file that the student's page saves: all answers, each under a line such as `=== p1 ===`.
//!
//! Each answer is then read as a file of its own, just as the page has read it.

use crate::decode::decode;

const FIRST_LINE: &str = "regrade answers 1";
const RULE: &str = "===";

/// One student's answers to one assignment.
#[derive(Debug, Default, PartialEq)]
pub struct Saved {
    pub title: String,
    /// Each problem's id and its answer.
    pub answers: Vec<(String, String)>,
}

impl Saved {
    /// A line of an answer that could pass for a rule gets a `\` before it.
    pub fn text(&self) -> String {
        let mut text = format!("{FIRST_LINE}\nassignment: {}\n", self.title.replace(['\n', '\r'], " "));
        for (id, answer) in &self.answers {
            text += &format!("\n{RULE} {id} {RULE}\n");
            for line in answer.trim_end().split(['\n', '\r', '\u{b}', '\u{c}', '\u{2028}', '\u{2029}']) {
                text.extend([if looks_like_rule(line) { "\\" } else { "" }, line, "\n"]);
            }
        }
        text
    }

    /// None for any other file, and for one with added text that belongs to no answer.
    pub fn read(bytes: &[u8]) -> Option<Saved> {
        // In UTF-16 too, and after a byte-order mark.
        let start = bytes.iter().take(48).filter(|byte| byte.is_ascii() && **byte != 0);
        let text = start.take(FIRST_LINE.len()).eq(FIRST_LINE.as_bytes()).then(|| decode(bytes, None).ok())??.text;
        let (mut lines, mut saved) = (text.lines(), Saved::default());
        lines.next().filter(|line| line.trim_end() == FIRST_LINE)?;
        for line in lines {
            let id = line.trim_end().strip_prefix(RULE).and_then(|rest| rest.strip_suffix(RULE));
            match (id, saved.answers.last_mut()) {
                (Some(id), _) => saved.answers.push((id.trim().to_owned(), String::new())),
                (None, Some(_)) if line.starts_with(RULE) => return None,
                (None, Some((_, answer))) => answer.extend([&line[usize::from(looks_like_rule(line))..], "\n"]),
                (None, None) if line.trim().is_empty() => {}
                (None, None) => {
                    saved.title = line.strip_prefix("assignment:").filter(|_| saved.title.is_empty())?.trim().to_owned()
                }
            }
        }
        saved.answers.iter_mut().for_each(|(_, answer)| answer.truncate(answer.trim_end().len()));
        Some(saved)
    }
}

fn looks_like_rule(line: &str) -> bool {
    line.trim_start_matches('\\').starts_with(RULE)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::automata::testing::config())]
        #[test]
        fn any_answers_come_back_however_the_file_was_saved_again(texts in ["(=== p2 ===|===|\\\\|\n| |ε){0,8}x", "[a#\n]{0,4}b"]) {
            let saved = Saved { title: "Sheet 1".into(), answers: ["p1", "2 (a)"].map(String::from).into_iter().zip(texts).collect() };
            let windows = format!("\u{feff}{}", saved.text().replace('\n', "\r\n"));
            for bytes in [saved.text().into_bytes(), windows.encode_utf16().flat_map(u16::to_le_bytes).collect(), windows.into_bytes()] {
                prop_assert_eq!(&Saved::read(&bytes).unwrap(), &saved);
            }
        }
    }

    #[test]
    fn text_outside_the_answers_makes_it_an_ordinary_document() {
        assert!(Saved::read(b"regrade answers 1\nassignment: x\np1: a*\n=== p2 ===\nb").is_none());
        assert!(Saved::read(b"regrade answers 1\n=== p1 ===\na\n=== p2\nb").is_none());
    }
}
