//! HTML within Markdown.

use super::Markdown;
use crate::diagnostic::Diagnostic;
use crate::document::formatted;

/// Elements that are read as a page of their own.
const WHOLE: [&str; 11] = ["table", "ol", "ul", "pre", "math", "h1", "h2", "h3", "h4", "h5", "h6"];
const STRUCK: [&str; 3] = ["s", "del", "strike"];
/// Elements whose text stays where it is.
const AROUND_TEXT: [&str; 18] = [
    "sup",
    "sub",
    "div",
    "p",
    "center",
    "figure",
    "figcaption",
    "details",
    "summary",
    "span",
    "font",
    "b",
    "strong",
    "i",
    "em",
    "u",
    "code",
    "a",
];

/// A grammar's `<p>` or `<a>` is never closed.
pub fn closed_in(text: &str) -> Vec<&'static str> {
    let names = WHOLE.into_iter().chain(STRUCK).chain(AROUND_TEXT);
    if text.contains("</") { names.filter(|name| text.contains(&format!("</{name}>"))).collect() } else { Vec::new() }
}

impl Markdown<'_, '_, '_> {
    /// Reads the tag or comment that begins here, and says whether there is one.
    pub(super) fn tag(&mut self) -> Result<bool, Diagnostic> {
        if self.rest.starts_with("<!--") {
            self.take(self.rest.find("-->").map_or(self.rest.len(), |at| at + 3));
            return Ok(true);
        }
        let Some(tag) = self.enclosed(1, ">") else { return Ok(false) };
        let (closes, length) = (tag.starts_with('/'), tag.len() + 2);
        let name = tag.trim_start_matches('/').split([' ', '/', '\n']).next().unwrap_or_default();
        let through_end = || self.rest.find(&format!("</{name}>")).map_or(self.rest.len(), |at| at + name.len() + 3);
        match name {
            "br" | "hr" => self.latex.writer.end_line(),
            "img" => self.latex.writer.picture(
                tag.split_once("src=").and_then(|(_, after)| after.split(['"', '\'']).nth(1)).unwrap_or_default(),
            ),
            _ if !self.closed_tags.contains(&name) => return Ok(false),
            "sup" | "sub" if closes => self.latex.writer.prose("}"),
            "sup" => self.latex.writer.prose("^{"),
            "sub" => self.latex.writer.prose("_{"),
            _ if !closes && STRUCK.contains(&name) => {
                self.strike(through_end());
                return Ok(true);
            }
            _ if !closes && WHOLE.contains(&name) => {
                let page = self.take(through_end());
                formatted::html(page, self.latex.writer, self.latex.budget)?;
                return Ok(true);
            }
            "b" | "strong" | "i" | "em" | "u" => self.latex.writer.is_emphasising = !closes,
            _ => {}
        }
        self.take(length);
        Ok(true)
    }
}
