//! Spans and messages as data. Text, HTML and JSON all render the same values.

use std::fmt;
use std::ops::Range;

use schemars::JsonSchema;
use serde::Serialize;

use crate::budget::Exhausted;

/// A range of bytes in a source text.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    /// Where `part`, a slice of `whole`, lies in it.
    pub fn of(part: &str, whole: &str) -> Self {
        let start = part.as_ptr().addr().wrapping_sub(whole.as_ptr().addr());
        if start <= whole.len() { Self::new(start..start + part.len()) } else { Self::default() }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// The least span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

/// What kind of thing a diagnostic reports. The kind decides what becomes of an answer.
#[derive(Clone, Copy, Debug, Eq, JsonSchema, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Code {
    /// The text is empty or malformed: the answer is `invalid`.
    Syntax,
    /// The text may be fine, but regrade cannot read it: the answer is `undecided`.
    Unsupported,
    /// A limit was reached: the answer is `undecided`.
    Limit,
    /// A symbol is not in the alphabet: a wrong answer is listed for review.
    UnknownSymbol,
    /// The text could mean something else: a wrong answer is listed for review.
    Guess,
    /// How the text was read, where that is beyond doubt.
    Note,
}

impl Code {
    /// Whether nothing could be read.
    pub fn is_error(self) -> bool {
        matches!(self, Code::Syntax | Code::Unsupported | Code::Limit)
    }

    /// Whether a wrong answer may be a misreading.
    pub fn is_doubt(self) -> bool {
        matches!(self, Code::UnknownSymbol | Code::Guess)
    }
}

/// One message about one place in a text.
#[derive(Clone, Debug, Eq, JsonSchema, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The kind of message.
    pub code: Code,
    /// The cause, in lower case.
    pub message: String,
    /// A way to mend it.
    pub help: Option<String>,
    /// The line, counted from 1.
    pub line: Option<u32>,
    /// The column in characters, counted from 1.
    pub column: Option<u32>,
    /// In a PDF, the page, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<u32>,
    #[serde(skip)]
    pub(crate) span: Option<Span>,
    #[serde(skip)]
    pub(crate) excerpt: Option<Box<Excerpt>>,
}

/// Where a reader finds something in a file.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Whereabouts {
    pub line: u32,
    /// Where there are pages, nobody counts lines.
    pub page: Option<u32>,
}

impl fmt::Display for Whereabouts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.page {
            Some(page) => write!(f, "page {page}"),
            None => write!(f, "line {}", self.line),
        }
    }
}

impl Whereabouts {
    /// As it begins a sentence.
    pub fn capitalised(self) -> String {
        let mut text = self.to_string();
        text[..1].make_ascii_uppercase();
        text
    }
}

/// The part of a line that is shown above the caret.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Excerpt {
    pub text: String,
    pub mark: Range<usize>,
}

/// Characters shown on either side of a mark.
const CONTEXT: usize = 50;

impl Diagnostic {
    pub(crate) fn new(code: Code, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { code, message, help: None, line: None, column: None, page: None, span: None, excerpt: None }
    }

    pub(crate) fn syntax(message: impl Into<String>) -> Self {
        Self::new(Code::Syntax, message)
    }

    pub(crate) fn unsupported(message: impl Into<String>) -> Self {
        Self::new(Code::Unsupported, message)
    }

    pub(crate) fn guess(message: impl Into<String>) -> Self {
        Self::new(Code::Guess, message)
    }

    pub(crate) fn note(message: impl Into<String>) -> Self {
        Self::new(Code::Note, message)
    }

    pub(crate) fn at(self, span: Span) -> Self {
        Self { span: Some(span), ..self }
    }

    pub(crate) fn on(self, Whereabouts { line, page }: Whereabouts) -> Self {
        Self { line: Some(line), page, ..self }
    }

    pub(crate) fn whereabouts(&self) -> Option<Whereabouts> {
        Some(Whereabouts { line: self.line?, page: self.page })
    }

    /// Forgets the place, which lay in another text.
    pub(crate) fn anywhere(self) -> Self {
        Self { span: None, ..self }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Fills in line, column and excerpt from the text that the span refers to.
    pub(crate) fn located(mut self, text: &str) -> Self {
        let Some(span) = self.span else { return self };
        let start = text.floor_char_boundary(span.start());
        let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
        let end = text.floor_char_boundary(span.end()).clamp(start, line_end);
        self.line = Some(line_of(text, start));
        self.column = Some(text[line_start..start].chars().count() as u32 + 1);

        let before = text[line_start..start].trim_start();
        let mut shown = match before.char_indices().nth_back(CONTEXT) {
            Some((cut, _)) => format!("…{}", &before[cut..]),
            None => before.to_owned(),
        };
        let mark_start = shown.len();
        shown += &shortened(&text[start..end], CONTEXT);
        let mark = mark_start..shown.len();
        shown += &shortened(&text[end..line_end], CONTEXT);
        self.excerpt = Some(Box::new(Excerpt { text: shown, mark }));
        self
    }
}

/// The place and the cause.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.whereabouts().map_or(Ok(()), |place| write!(f, "{place}: "))?;
        f.write_str(&self.message)
    }
}

impl From<Exhausted> for Diagnostic {
    fn from(exhausted: Exhausted) -> Self {
        Self::new(Code::Limit, exhausted.to_string()).help(exhausted.help())
    }
}

/// The line, counted from 1, on which a byte offset lies.
pub fn line_of(text: &str, offset: usize) -> u32 {
    memchr::memchr_iter(b'\n', &text.as_bytes()[..offset.min(text.len())]).count() as u32 + 1
}

/// At most `most` characters of a text, so that no input floods a message.
pub fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// A user's text as it stands inside a message.
pub fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, 60).replace('\n', " "))
}

/// The help for a failure that no input should cause.
pub const OUR_BUG: &str = "this is a bug in regrade: please report it, with the file";

/// A count with its noun: `1 state`, `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The share of two names' letters that both have in the same order: 1 if they are equal, and 0 if they share none.
pub fn likeness(first: &str, second: &str) -> f32 {
    // For each beginning of the second name, the most letters that it shares with what is read of the first.
    let mut shared = vec![0u32; second.chars().count() + 1];
    for letter in first.chars() {
        let mut without_both = 0;
        for (at, other) in second.chars().enumerate() {
            let most = if letter == other { without_both + 1 } else { shared[at].max(shared[at + 1]) };
            without_both = std::mem::replace(&mut shared[at + 1], most);
        }
    }
    let letters = first.chars().count() + shared.len() - 1;
    if letters == 0 { 1.0 } else { 2.0 * shared[shared.len() - 1] as f32 / letters as f32 }
}

/// The known name nearest to a mistyped one, if any is near.
pub fn nearest<'a>(typed: &str, known: &[&'a str]) -> Option<&'a str> {
    let typed = shortened(&typed.to_lowercase(), 100);
    let closeness = |name: &str| likeness(&typed, &name.to_lowercase());
    let scored = known.iter().rev().map(|name| (closeness(name), *name));
    scored.filter(|(ratio, _)| *ratio >= 0.5).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, name)| name)
}

/// Help for a name that is not among the known ones.
pub fn suggestion(typed: &str, known: &[&str]) -> String {
    match nearest(typed, known) {
        Some(name) => format!("did you mean {}?", quoted(name)),
        None if known.is_empty() => "there is nothing to choose from".into(),
        None => {
            format!("choose from {}", known.iter().take(40).map(|name| quoted(name)).collect::<Vec<_>>().join(", "))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters_and_long_lines_are_cut() {
        let text = format!("first\n{})tail", "ε".repeat(500));
        let at = text.find(')').unwrap();
        let found = Diagnostic::syntax("stray").at(Span::new(at..at + 1)).located(&text);
        assert_eq!((found.line, found.column), (Some(2), Some(501)));
        let excerpt = found.excerpt.unwrap();
        assert_eq!(&excerpt.text[excerpt.mark], ")");
        assert!(excerpt.text.chars().count() < 70);
    }

    #[test]
    fn likeness_counts_the_letters_in_the_same_order() {
        let pairs = [("abcd", "acbd"), ("aab", "baaxx"), ("ε", "ε"), ("a", ""), ("", "")];
        assert_eq!(pairs.map(|(first, second)| likeness(first, second)), [0.75, 0.5, 1.0, 0.0, 1.0]);
    }

    #[test]
    fn only_near_names_are_suggested() {
        assert_eq!(nearest("refrence", &["rejects", "reference"]), Some("reference"));
        assert_eq!(nearest("zzz", &["rejects", "reference"]), None);
    }

    fn shared_letters(first: &[u8], second: &[u8]) -> usize {
        match (first, second) {
            ([a, ours @ ..], [b, theirs @ ..]) if a == b => 1 + shared_letters(ours, theirs),
            ([_, ours @ ..], [_, theirs @ ..]) => shared_letters(ours, second).max(shared_letters(first, theirs)),
            _ => 0,
        }
    }

    proptest::proptest! {
        #![proptest_config(crate::automata::testing::config())]

        #[test]
        fn likeness_agrees_with_plain_recursion(first in "[a-c]{1,7}", second in "[a-c]{0,7}") {
            let shared = shared_letters(first.as_bytes(), second.as_bytes());
            assert_eq!(likeness(&first, &second), 2.0 * shared as f32 / (first.len() + second.len()) as f32);
        }
    }
}
