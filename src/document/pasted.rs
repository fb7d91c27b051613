//! The files of tools, where they were pasted into a text with nothing to set them off.

/// How the first line of such a file begins, and what ends the file.
const OPENINGS: [(&str, End); 15] = [
    ("<?xml", End::Root),
    ("<structure>", End::Root),
    ("<mxfile", End::Root),
    ("<mxGraphModel", End::Root),
    ("digraph", End::Brace),
    ("strict digraph", End::Brace),
    ("{\"", End::Brace),
    ("{'", End::Brace),
    ("@startuml", End::Text("@enduml")),
    ("stateDiagram", End::Unindented),
    ("flowchart ", End::Unindented),
    ("graph LR", End::Unindented),
    ("graph RL", End::Unindented),
    ("graph TD", End::Unindented),
    ("graph TB", End::Unindented),
];

#[derive(Clone, Copy)]
enum End {
    /// The end tag of the root element.
    Root,
    /// The brace that closes the first one.
    Brace,
    Text(&'static str),
    /// The line before the first that is neither indented nor an arrow.
    Unindented,
}

/// The length of the file that a text begins with, if it begins with one. One that never ends takes all the text.
pub fn length(text: &str) -> Option<usize> {
    let (_, end) = OPENINGS.iter().find(|(opening, _)| text.starts_with(opening))?;
    let through = |closing: &str| text.find(closing).map(|at| at + closing.len());
    let length = match end {
        End::Root => root_name(text).and_then(|name| through(&format!("</{name}>"))),
        End::Brace => {
            let head = &text[..text.floor_char_boundary(200)];
            // `digraph` may begin a sentence, and `{"a", "b"}` is a set of words.
            if !head.contains('{') || text.starts_with('{') && !head.lines().next()?.contains(':') {
                return None;
            }
            closing_brace(text)
        }
        End::Text(closing) => through(closing),
        End::Unindented => {
            let mut lines = text.split_inclusive('\n');
            let first = lines.next()?.len();
            let belongs = |line: &&str| line.starts_with(char::is_whitespace) || line.contains(['>', '(', '%']);
            Some(first + lines.take_while(belongs).map(str::len).sum::<usize>())
        }
    };
    Some(text[..length.unwrap_or(text.len())].trim_end().len())
}

fn root_name(xml: &str) -> Option<&str> {
    let tag = xml.split('<').find(|tag| tag.starts_with(char::is_alphabetic))?;
    tag.split(|sign: char| !sign.is_alphanumeric()).next()
}

fn closing_brace(text: &str) -> Option<usize> {
    let (mut depth, mut is_quoted, mut is_escaped) = (0usize, false, false);
    let closes = |byte| {
        match byte {
            _ if is_escaped => {}
            b'"' => is_quoted = !is_quoted,
            b'\n' => is_quoted = false,
            b'{' if !is_quoted => depth += 1,
            b'}' if !is_quoted && depth == 1 => return true,
            b'}' if !is_quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_escaped = byte == b'\\' && !is_escaped;
        false
    };
    text.bytes().position(closes).map(|at| at + 1)
}
