//! The signs that only enclose a regex.

use crate::notation::names::{inside, unquoted};
use crate::notation::{Notation, Reader};

/// Takes off quotes, slashes, Markdown's bold and `L(…)` around a regex, and a full stop or comma after it.
pub fn without_delimiters<'t>(reader: &Reader, text: &'t str, is_last: bool, is_alone: bool) -> &'t str {
    let is_free = |sign: char| !reader.uses(sign);
    let ends_sentence = reader.options.notation == Notation::Textbook && is_last && !text.ends_with("..");
    let text = text
        .strip_suffix(|last| (last == '.' && ends_sentence || last == ',' && text.len() > 1) && is_free(last))
        .unwrap_or(text);
    let between = |mark: &str| {
        text.strip_prefix(mark)?.strip_suffix(mark).filter(|inner| !inner.is_empty() && mark.chars().all(is_free))
    };
    let in_quotes = || {
        let quotation = text.strip_prefix('r').filter(|_| is_free('r')).unwrap_or(text);
        let has_operator =
            |inner: &str| inner.len() > 1 && inner.contains(|sign| "*+|(∪".contains(sign) && is_free(sign));
        unquoted(quotation).filter(|inner| has_operator(inner)).map(|_| &quotation[1..quotation.len() - 1])
    };
    // Beside other statements `L` may be a named part. With no alphabet, it is a symbol only if it stands again.
    let is_operator = is_alone && is_free('L') && (reader.known().is_some() || text.matches('L').count() == 1);
    let language_of = || inside(text.strip_prefix('L').filter(|_| is_operator)?, '(');
    between("/").or_else(|| between("**")).or_else(in_quotes).or_else(language_of).unwrap_or(text)
}
