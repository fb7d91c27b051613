//! Pieces of HTML that the templates share. Every one escapes what it is given.

use std::fmt::{self, Display, Formatter};

use askama::Template;
use askama::filters::{Escaper, Html, HtmlSafe};

use crate::diagnostic::Excerpt;
use base64::display::Base64Display;
use base64::engine::general_purpose::STANDARD;

use crate::diagram::Diagram;
use crate::grading::Listing;
use crate::pdf::{Crop, Place};
use crate::report::terminal::printable;

/// Escaping leaves control characters as they are, so they are replaced in the whole page.
pub fn render(page: &impl Template) -> String {
    printable(page.render().expect("a string takes any text"))
}

/// The shared style sheet and one page's own, without the spacing that makes them readable.
pub fn style(own: &str) -> String {
    let lines = include_str!("page.css").lines().chain(own.lines());
    lines.map(str::trim).filter(|line| !line.starts_with("/*")).collect()
}

pub fn escape(f: &mut Formatter<'_>, text: &str) -> fmt::Result {
    Html.write_escaped_str(f, text)
}

/// A text in which what stands between backticks is code.
pub struct Prose<S>(pub S);

impl<S: AsRef<str>> Display for Prose<S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut rest = self.0.as_ref();
        while let Some((before, (code, after))) = rest.split_once('`').and_then(|(a, b)| Some((a, b.split_once('`')?)))
        {
            escape(f, before)?;
            f.write_str("<code>")?;
            escape(f, code)?;
            f.write_str("</code>")?;
            rest = after;
        }
        escape(f, rest)
    }
}

impl<S: AsRef<str>> HtmlSafe for Prose<S> {}

/// A text as it was written, with line numbers if it has several lines.
impl Display for Listing {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("<pre")?;
        if self.text.contains('\n') {
            f.write_str(" data-lines=\"")?;
            (self.first_line..).zip(self.text.lines()).try_for_each(|(number, _)| writeln!(f, "{number}"))?;
            f.write_str("\"")?;
        }
        f.write_str(">")?;
        escape(f, &self.text)?;
        f.write_str(if self.is_cut { "</pre><small>The rest is not shown.</small>" } else { "</pre>" })
    }
}

impl HtmlSafe for Listing {}

/// A line with one place marked, and carets under it.
pub struct Marked<'a>(pub &'a Excerpt);

impl Marked<'_> {
    /// The line and its carets, as plain text.
    pub fn lines(&self) -> [String; 2] {
        let Excerpt { text, mark } = self.0;
        let (indent, width) = (text[..mark.start].chars().count(), text[mark.clone()].chars().count());
        [text.replace('\t', " "), " ".repeat(indent) + &"^".repeat(width.max(1))]
    }
}

impl Display for Marked<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let ([line, carets], mark) = (self.lines(), &self.0.mark);
        let parts =
            [("<pre class=\"excerpt\">", 0..mark.start), ("<mark>", mark.clone()), ("</mark>", mark.end..line.len())];
        for (tag, range) in parts {
            f.write_str(tag)?;
            escape(f, &line[range])?;
        }
        write!(f, "\n<b aria-hidden=\"true\">{carets}</b></pre>")
    }
}

impl HtmlSafe for Marked<'_> {}

/// A diagram, which may shrink only so far before it scrolls.
pub struct Figure<'a>(pub &'a Diagram);

impl Display for Figure<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "<figure style=\"--width:{}\">{}</figure>", self.0.width, self.0.svg)
    }
}

impl HtmlSafe for Figure<'_> {}

/// A part of a page of a PDF.
pub struct Printed<'a>(pub &'a Crop);

impl Display for Printed<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // A little larger than in print, so that a double ring can be told from a single one.
        const PIXELS_IN_A_POINT: f64 = 1.6;
        let Crop { place: Place { page, area }, png } = self.0;
        let (width, data) = (PIXELS_IN_A_POINT * area.width(), Base64Display::new(png, &STANDARD));
        write!(f, "<figure class=\"printed\"><figcaption>Page {page} of the PDF</figcaption>")?;
        write!(
            f,
            "<img alt=\"The answer, as it is printed\" width=\"{width:.0}\" src=\"data:image/png;base64,{data}\"></figure>"
        )
    }
}

impl HtmlSafe for Printed<'_> {}
