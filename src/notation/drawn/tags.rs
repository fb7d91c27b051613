//! The little HTML and XML that has to be understood without a parser.

use super::graph::cost_of_markup;
use crate::decode;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::Reader;

/// The name of the first element, if the text begins like XML.
pub(super) fn root_name(text: &str) -> Option<&str> {
    let mut rest = text.trim_start().strip_prefix('<')?;
    while rest.starts_with(['?', '!']) {
        let closes = |&at: &usize| !rest.starts_with("!--") || rest[..at].ends_with("--");
        let end = memchr::memchr_iter(b'>', rest.as_bytes()).find(closes)?;
        rest = rest[end..].split_once('<')?.1;
    }
    // A grammar may begin with the nonterminal `<svg>`, but has no tag that ends.
    let is_xml = || rest.contains("</") || rest.contains("/>") || rest.contains("=\"");
    Some(tag_name(rest)).filter(|_| is_xml())
}

fn tag_name(tag: &str) -> &str {
    tag.split(|sign: char| !sign.is_ascii_alphanumeric()).next().unwrap_or(tag)
}

impl Reader<'_> {
    /// [`Reader::plain`] for each line that is not blank, paid for.
    pub(super) fn plain_lines(&mut self, text: &str) -> Result<String, Diagnostic> {
        self.budget.spend(200 + cost_of_markup(text))?;
        let lines: Vec<String> = text.lines().map(|line| self.plain(line)).filter(|line| !line.is_empty()).collect();
        Ok(lines.join("\n"))
    }

    /// The plain text of a label or name that is written in HTML.
    pub(super) fn plain_html(&mut self, html: &str, span: Span) -> Result<String, Diagnostic> {
        let refusal = |message: String| Diagnostic::unsupported(message).at(span).help("use plain text");
        let mut pieces = html.split('<');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let Some((tag, after)) = piece.split_once('>') else {
                text.extend(["<", piece]);
                continue;
            };
            let has_line = tag.contains("overline") || tag.contains("line-through");
            text += match &*tag_name(tag.trim_start_matches('/')).to_lowercase() {
                "br" | "div" | "p" if !has_line => "\n",
                "b" | "i" | "u" | "em" | "strong" | "span" | "font" | "code" | "sub" if !has_line => "",
                "sup" if tag.starts_with('/') => "",
                "sup" => "^",
                _ => return Err(refusal(format!("the markup {} cannot be read", quoted(&format!("<{tag}>"))))),
            };
            text += after;
        }
        let text = decode::unescape(&text)
            .map_err(|entity| refusal(format!("the character {} is unknown", quoted(entity))))?;
        self.plain_lines(&text)
    }
}
