//! Tells HTML from a text that only holds tags: Markdown, a grammar's `<p>`, or XML, JSON and DOT that quote some.

use super::tags::{BLOCKS, Token, is_empty_element, tag_name, tokens};
use crate::text::is_among_in_any_case;

const INLINE: &str = "sup sub span strong em code b i math style";
/// The elements within which an empty line is no sign of Markdown.
const VERBATIM: &str = "p pre code textarea style script";

/// Whether a text declares itself as a page.
pub fn is_page(text: &str) -> bool {
    let text = text.trim();
    let first_tag = || {
        tokens(text).find_map(|token| match token {
            Token::Start(tag) => Some(tag_name(tag)),
            Token::Words(words) if !words.trim().is_empty() => Some(""),
            _ => None,
        })
    };
    let has_doctype = text.get(..14).is_some_and(|start| start.eq_ignore_ascii_case("<!doctype html"));
    has_doctype
        || text.starts_with('<')
            && first_tag().is_some_and(|name| is_among_in_any_case(name, "html head meta body"))
            && text.contains("</")
}

/// Whether all of a text stands within elements of HTML, as what a text box saves does.
pub fn is_fragment(text: &str) -> bool {
    if !text.trim_start().starts_with('<') {
        return false;
    }
    let is_known = |name| is_among_in_any_case(name, BLOCKS) || is_among_in_any_case(name, INLINE);
    let (mut open, mut has_end_tag) = (Vec::new(), false);
    for token in tokens(text) {
        match token {
            Token::Start(tag) if is_empty_element(tag) => {}
            Token::Start(tag) if open.is_empty() && !is_known(tag_name(tag)) => return false,
            Token::Start(tag) => open.push(tag_name(tag)),
            Token::End(name) => {
                has_end_tag = true;
                while open.pop().is_some_and(|inner| !inner.eq_ignore_ascii_case(name)) {}
            }
            Token::Words(words) if words.trim().is_empty() => {}
            // Markdown goes on within an element after an empty line.
            Token::Words(words) => {
                if open
                    .last()
                    .is_none_or(|inner| words.trim_end().contains("\n\n") && !is_among_in_any_case(inner, VERBATIM))
                {
                    return false;
                }
            }
            Token::Comment | Token::Unclosed(_) => {}
        }
    }
    has_end_tag
}
