//! The two readings of a label: as JFLAP runs it, and as its author meant it.

use smallvec::smallvec;

use super::machine::Model;
use crate::automata::Word;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::Reader;
use crate::notation::label::{Choice, Choices, Dialect, is_set_of_symbols};

/// What the rest of the file says about its labels.
#[derive(Clone, Copy)]
pub(super) struct Style {
    pub model: Model,
    pub is_version_8: bool,
    /// Where punctuation is read, a blank may well be a symbol too.
    pub is_lexer: bool,
}

impl Style {
    #[inline]
    pub fn choices(self, reader: &mut Reader, label: &str, span: Span) -> Result<Choices, Diagnostic> {
        if label.len() < 2 && !label.starts_with(char::is_whitespace) {
            return reader.label(label, &Dialect::JFLAP, span);
        }
        reader.budget.spend(64 * label.len())?;
        let label = &if self.is_version_8 { label.replace(' ', "") } else { label.to_owned() };
        if reader.is_literal() { self.literal(reader, label, span) } else { self.intended(reader, label, span) }
    }

    /// JFLAP 7 takes the first and third character after a `[` for a range, and ignores all else.
    fn literal(self, reader: &mut Reader, label: &str, span: Span) -> Result<Choices, Diagnostic> {
        let has_ranges = self.model == Model::Acceptor && !self.is_version_8;
        let mut inside = label.split_once('[').filter(|_| has_ranges).map_or("", |(_, inside)| inside).chars();
        match (inside.next(), inside.nth(1)) {
            (Some(first), Some(last)) => Ok(reader.range(first..=last, span)?.into_iter().map(Choice::from).collect()),
            _ => Ok(smallvec![reader.word(label, span).into()]),
        }
    }

    fn intended(self, reader: &mut Reader, label: &str, span: Span) -> Result<Choices, Diagnostic> {
        if label.trim().is_empty() {
            if label.is_empty() || self.is_lexer || label.chars().all(|blank| reader.uses(blank)) {
                return Ok(smallvec![reader.word(label, span).into()]);
            }
            let doubt = "a label of blank space was read as ε, but JFLAP itself reads the space as a symbol";
            reader.report(Diagnostic::guess(doubt).at(span).help("for ε, leave the label empty"));
            return Ok(smallvec![Word::new().into()]);
        }
        let choices = reader.label(label, &Dialect::JFLAP, span)?;
        let is_plain_range = matches!(label.as_bytes(), [b'[', _, b'-', _, b']']) && !self.is_version_8;
        let bare = label.trim_matches(|sign: char| (sign == ',' || sign.is_whitespace()) && !reader.uses(sign));
        match &choices[..] {
            _ if is_plain_range => {}
            [only] if only.word.is_empty() => reader.jflap_differs(label, "the empty word", span),
            [_] if bare != label && !bare.is_empty() => reader.jflap_differs(label, &quoted(bare), span),
            [only] if only.word.len() > 1 || !is_set_of_symbols(label) => {}
            _ => reader.jflap_differs(label, "a choice of symbols", span),
        }
        Ok(choices)
    }
}
