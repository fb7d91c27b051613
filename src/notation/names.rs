//! Names of states, quotes, and lists.

use std::borrow::Cow;

use crate::tidy::{self, quoted_length};

/// The length of the `"quoted"` or `'quoted'` text with which a text starts. A single quote may as well be a
/// prime, so its partner must be near.
pub fn quotation_length(text: &str) -> Option<usize> {
    match text.strip_prefix('\'') {
        Some(inner) => inner.bytes().take(80).position(|byte| byte == b'\'').map(|length| length + 2),
        None => quoted_length(text),
    }
}

/// What stands between a pair of quotes. In double ones, `\"` and `\\` are escapes.
pub fn unquoted(text: &str) -> Option<Cow<'_, str>> {
    if let Some(inner) = text.strip_prefix('\'') {
        return inner.strip_suffix('\'').filter(|inner| !inner.contains('\'')).map(Cow::from);
    }
    let inner = (quoted_length(text)? == text.len()).then(|| &text[1..text.len() - 1])?;
    if !inner.contains('\\') {
        return Some(inner.into());
    }
    Some(inner.split("\\\\").map(|part| part.replace("\\\"", "\"")).collect::<Vec<_>>().join("\\").into())
}

/// The characters that stand outside brackets and quotes, with their places.
pub fn outside_brackets(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut quote_end) = (0u32, 0);
    text.char_indices().filter(move |&(at, sign)| {
        match sign {
            _ if at < quote_end => {}
            '"' if let Some(length) = quoted_length(&text[at..]) => quote_end = at + length,
            '{' | '[' | '(' => depth += 1,
            '}' | ']' | ')' if depth > 0 => depth -= 1,
            _ => return depth == 0,
        }
        false
    })
}

/// Splits at each parting sign outside brackets and quotes. Pieces are trimmed, and may be empty.
pub fn pieces(text: &str, parts: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    let cuts = outside_brackets(text).filter(move |&(_, sign)| parts(sign));
    let mut start = 0;
    cuts.map(|(at, sign)| (at, at + sign.len_utf8()))
        .chain([(text.len(), text.len())])
        .map(move |(end, next)| text[std::mem::replace(&mut start, next)..end].trim())
}

/// The items of a list that is parted by commas or spaces.
pub fn items(text: &str) -> impl Iterator<Item = &str> {
    pieces(text, |sign| matches!(sign, ',' | ';' | ' ' | '\t' | '\n')).filter(|item| !item.is_empty())
}

/// The length of the bracketed group with which a text starts, if that is ever closed.
pub fn group_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (0usize, 0);
    text.starts_with(['{', '[', '(']).then_some(())?;
    loop {
        match *text.as_bytes().get(at)? {
            b'"' => at += quoted_length(&text[at..]).map_or(0, |length| length - 1),
            b'{' | b'[' | b'(' => depth += 1,
            b'}' | b']' | b')' if depth == 1 => return Some(at + 1),
            b'}' | b']' | b')' => depth -= 1,
            _ => {}
        }
        at += 1;
    }
}

/// What stands inside, if the whole text is one group that opens with this bracket.
pub fn inside(text: &str, open: char) -> Option<&str> {
    (text.starts_with(open) && group_length(text)? == text.len()).then(|| text[1..text.len() - 1].trim())
}

/// The one spelling of a state's name: `q_{0}` and `q₀` are `q0`, and `{q1, q0}` is `{q0,q1}`.
pub fn canonical_name(name: &str) -> String {
    state_key(&tidy::plain(name, None)).into_owned()
}

/// [`canonical_name`] of a text that is plain already. Only braces are sorted: `(p,q)` and `[p,q]`
/// may be pairs.
#[inline]
pub fn state_key(name: &str) -> Cow<'_, str> {
    match name.as_bytes().first() {
        Some(b'"' | b'\'') => unquoted(name).unwrap_or(name.into()),
        // LaTeX does not print the space in `[S_1 S_3]`.
        Some(b'[') if name.contains(' ') && !name.contains(',') && name[1..].starts_with(char::is_alphabetic) => {
            name.replace(' ', "").into()
        }
        Some(&open @ (b'{' | b'[' | b'(')) => with_members(name, open == b'{').map_or(name.into(), Cow::from),
        _ => name.into(),
    }
}

/// A bracketed name with one comma between its members, which are perhaps sorted.
pub fn with_members(name: &str, sorted: bool) -> Option<String> {
    let mut members: Vec<&str> = items(inside(name, name.chars().next()?)?).collect();
    if sorted {
        members
            .sort_by_key(|member| (member.trim_end_matches(|last: char| last.is_ascii_digit()), member.len(), *member));
        members.dedup();
    }
    Some(match members[..] {
        [] | ["∅"] => "∅".to_owned(),
        _ => [&name[..1], &members.join(","), &name[name.len() - 1..]].concat(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_has_one_spelling() {
        for (written, name) in [
            ("{q_{10}, q₂,q2}", "{q2,q10}"),
            ("[r, p]", "[r,p]"),
            ("[S_1 S_3]", "[S1S3]"),
            ("{ }", "∅"),
            (r#""a \"b\" \\""#, r#"a "b" \"#),
            ("{open", "{open"),
        ] {
            assert_eq!(canonical_name(written), name);
        }
    }

    #[test]
    fn lists_are_split_outside_brackets_and_quotes() {
        assert_eq!(items(r#"p, {q, r} "s t",(u,v)"#).collect::<Vec<_>>(), ["p", "{q, r}", "\"s t\"", "(u,v)"]);
        assert_eq!(inside("{p} {q}", '{'), None);
    }
}
