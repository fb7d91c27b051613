//! The label of a typed move, with what its author put around it.

use std::borrow::Cow;

use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::Reader;
use crate::notation::label::{Choices, read_as_empty, unreadable};

/// Labels that stand for whatever other moves leave over, or perhaps for every symbol.
const CATCH_ALLS: [&str; 8] = ["*", "any", "anything", "all", "else", "other", "otherwise", "default"];

/// Takes off the shaft of `-a-` or `=a=>`, and words such as `on input`.
pub fn bare<'t>(reader: &Reader, mut label: &'t str) -> &'t str {
    if label.len() < 2 || reader.knows(label) {
        return label;
    }
    let is_shaft = |sign: char| "-=>".contains(sign) && !reader.uses(sign);
    if label.starts_with('=') || label.starts_with('-') && label.ends_with(is_shaft) {
        label = Some(label.trim_matches(is_shaft)).filter(|inner| !inner.is_empty()).unwrap_or(label);
    }
    for lead in ["on ", "input ", "label=", "+ "] {
        let is_spelt = || reader.known().is_some_and(|known| known.spell(lead.trim_end()).is_some());
        label = label.strip_prefix(lead).filter(|_| !is_spelt()).unwrap_or(label);
    }
    label
}

/// Reads a label as [`Reader::label`] does, but refuses what is left over from a line that was split wrongly.
pub fn choices(reader: &mut Reader, label: &str, span: Span) -> Result<Choices, Diagnostic> {
    if reader.knows(label) {
        return reader.label(label, span);
    }
    let is_free = |word: &str| reader.known().is_some_and(|known| known.spell(word).is_none());
    let text: Cow<str> = match label {
        "_" => "".into(),
        "Sigma" if is_free(label) => "Σ".into(),
        _ if reader.stands_in_for_empty(label) || label == "-" && is_free(label) => {
            reader.report(read_as_empty(label, span));
            "".into()
        }
        _ if CATCH_ALLS.contains(&label) && is_free(label) => {
            let error = Diagnostic::unsupported(format!("it is not clear which symbols {} stands for", quoted(label)));
            return Err(error.at(span).help("list them, as in `a,b`, or write `Σ` for every symbol"));
        }
        _ if label.contains(' ') && !label.contains('"') && !reader.knows("or") && !reader.knows("and") => {
            label.replace(" or ", ",").replace(" and ", ",").into()
        }
        _ => label.into(),
    };
    let choices = reader.label(&text, span)?;
    let input = text.split('/').next().unwrap_or_default();
    let is_leftover = |part: &str| part.len() > 1 && part.contains(|sign| "<>=:".contains(sign) && !reader.uses(sign));
    let has_leftover =
        input.split(',').any(is_leftover) || input.contains(" -") && !input.contains('Σ') && !reader.uses('-');
    if has_leftover && !input.starts_with(['"', '\'', '[']) { Err(unreadable(label, span)) } else { Ok(choices) }
}
