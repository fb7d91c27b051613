//! Splits HTML into words and tags, however sloppy it is.

use crate::text::is_among_in_any_case;

pub(super) const BLOCKS: &str = "p div li ul ol pre table blockquote h1 h2 h3 h4 h5 h6 hr body html dt dd caption \
    section article figure figcaption center details summary";
/// The elements that have no end tag.
const VOID: &str = "br hr img meta link input col wbr base";

pub(super) enum Token<'a> {
    Words(&'a str),
    /// All that stands between the angle brackets of a start tag.
    Start(&'a str),
    /// The name in an end tag.
    End(&'a str),
    /// A comment or a declaration.
    Comment,
    /// All that follows a `<` which is never closed.
    Unclosed(&'a str),
}

pub(super) fn tokens(mut rest: &str) -> impl Iterator<Item = Token<'_>> {
    std::iter::from_fn(move || {
        let is_tag =
            |at: &usize| rest[at + 1..].starts_with(|next: char| next.is_ascii_alphabetic() || "/!?".contains(next));
        let (words, tag) = rest.split_at(rest.match_indices('<').map(|(at, _)| at).find(is_tag).unwrap_or(rest.len()));
        if !words.is_empty() {
            rest = tag;
            return Some(Token::Words(words));
        }
        let tag = tag.strip_prefix('<')?;
        let Some(end) = tag_end(tag) else {
            rest = "";
            return Some(Token::Unclosed(tag));
        };
        rest = &tag[end + 1..];
        Some(match tag.strip_prefix('/') {
            Some(closing) => Token::End(tag_name(closing)),
            None if tag.starts_with(['!', '?']) => Token::Comment,
            None => Token::Start(&tag[..end]),
        })
    })
}

pub(super) fn is_empty_element(tag: &str) -> bool {
    is_among_in_any_case(tag_name(tag), VOID) || tag.ends_with('/')
}

/// The name at the start of what follows a `<` or `</`.
pub(super) fn tag_name(text: &str) -> &str {
    &text[..text.find(|sign: char| !sign.is_ascii_alphanumeric() && !"-:".contains(sign)).unwrap_or(text.len())]
}

/// Where the `>` of a tag or comment stands.
fn tag_end(tag: &str) -> Option<usize> {
    if tag.starts_with("!--") {
        return tag.find("-->").map(|at| at + 2);
    }
    let (mut quote, mut last) = (None, b' ');
    tag.bytes().position(|byte| {
        match quote {
            None if last == b'=' && matches!(byte, b'"' | b'\'') => quote = Some(byte),
            Some(open) if open == byte => quote = None,
            _ => {}
        }
        last = if byte.is_ascii_whitespace() { last } else { byte };
        byte == b'>' && quote.is_none()
    })
}

/// The value of a tag's attribute, which is empty if there is only the name.
pub(super) fn attribute<'a>(tag: &'a str, wanted: &str) -> Option<&'a str> {
    let mut rest = &tag[tag_name(tag).len()..];
    while !rest.is_empty() {
        let (name, after) =
            rest.split_at(rest.find(|sign: char| sign == '=' || sign.is_whitespace()).unwrap_or(rest.len()));
        let (value, after) = match after.trim_start().strip_prefix('=').map(str::trim_start) {
            Some(text) if text.starts_with(['"', '\'']) => text[1..].split_once(&text[..1])?,
            Some(text) => text.split_once(char::is_whitespace).unwrap_or((text, "")),
            None => ("", after),
        };
        if name.eq_ignore_ascii_case(wanted) {
            return Some(value);
        }
        rest = after.trim_start();
    }
    None
}
