//! What the author of a typed move put around its label.

use crate::diagnostic::Diagnostic;
use crate::notation::OtherReading::SignAsSymbol;
use crate::notation::Reader;
use crate::notation::typed::Outline;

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

/// In `p != a q` the line was split at the `=`, which leaves a `!` that would pass for the empty word.
pub fn refuse_half_negation(reader: &mut Reader, outline: &Outline, label: &str) -> Result<(), Diagnostic> {
    let span = outline.span(label);
    if label != "!"
        || !outline.text[span.end()..].starts_with('=')
        || reader.knows(label)
        || reader.reads_as(SignAsSymbol, span)
    {
        return Ok(());
    }
    Err(Diagnostic::unsupported("`!=` cannot be read in this transition")
        .at(span)
        .help("write `!a` for every symbol except `a`"))
}
