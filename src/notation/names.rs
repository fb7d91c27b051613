//! Names of states, and lists of them.

use super::tidy;

/// What stands between a pair of double or single quotes.
pub fn unquoted(text: &str) -> Option<&str> {
    let quote = text.chars().next().filter(|first| matches!(first, '"' | '\''))?;
    let inner = text[1..].strip_suffix(quote)?;
    (inner.len() == 1 || !inner.contains(quote)).then_some(inner)
}

/// Splits at each parting sign that stands outside brackets and quotes. Pieces are trimmed, and may
/// be empty.
pub fn pieces(text: &str, parts: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let (mut depth, mut in_quotes) = (0u32, false);
        for (at, sign) in text.char_indices() {
            match sign {
                '"' => in_quotes = !in_quotes,
                _ if in_quotes => {}
                '{' | '[' | '(' => depth += 1,
                '}' | ']' | ')' => depth = depth.saturating_sub(1),
                _ if depth == 0 && parts(sign) => {
                    rest = Some(&text[at + sign.len_utf8()..]);
                    return Some(text[..at].trim());
                }
                _ => {}
            }
        }
        Some(text.trim())
    })
}

/// The one spelling of a state's name: `q_{0}` and `q₀` are `q0`, and `{q1, q0}` is `{q0,q1}`.
pub fn canonical_name(name: &str) -> String {
    tidy::plain(name, None)
}
