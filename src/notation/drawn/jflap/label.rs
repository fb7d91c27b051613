//! The two readings of a label: as JFLAP runs it, and as its author meant it.

use smallvec::{SmallVec, smallvec};

use super::machine::Kind;
use crate::automata::Word;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::Reader;
use crate::notation::names::pieces;

type Words = SmallVec<[Word; 1]>;

/// What the rest of the file says about its labels.
#[derive(Clone, Copy)]
pub(super) struct Style {
    pub kind: Kind,
    pub is_version_8: bool,
    /// Where punctuation is read, a blank may well be a symbol too.
    pub is_lexer: bool,
}

impl Style {
    #[inline]
    pub fn words(self, reader: &mut Reader, label: &str, span: Span) -> Result<Words, Diagnostic> {
        match label.as_bytes() {
            [] => Ok(smallvec![Word::new()]),
            [sign] if sign.is_ascii_graphic() => Ok(smallvec![smallvec![reader.symbol(label, span)]]),
            _ => {
                reader.budget.spend(64 * label.len())?;
                let label = &if self.is_version_8 { label.replace(' ', "") } else { label.to_owned() };
                if reader.is_literal() { self.literal(reader, label, span) } else { self.intended(reader, label, span) }
            }
        }
    }

    /// JFLAP 7 takes the first and third character after a `[` for a range, and ignores all else.
    fn literal(self, reader: &mut Reader, label: &str, span: Span) -> Result<Words, Diagnostic> {
        let has_ranges = self.kind == Kind::Acceptor && !self.is_version_8;
        let mut inside = label.split_once('[').filter(|_| has_ranges).map_or("", |(_, inside)| inside).chars();
        let (Some(first), Some(last)) = (inside.next(), inside.nth(1)) else {
            return Ok(smallvec![reader.word(label, span)]);
        };
        if last < first {
            return Ok(Words::new());
        }
        class(reader, &format!("{first}-{last}"), span)
    }

    fn intended(self, reader: &mut Reader, label: &str, span: Span) -> Result<Words, Diagnostic> {
        let text = label.trim();
        if label.is_empty() || text.is_empty() && self.is_lexer || is_spelt(reader, label) {
            return Ok(smallvec![reader.word(label, span)]);
        }
        if text.is_empty() {
            let doubt = "a label of blank space was read as ε, but JFLAP itself takes the space for a symbol";
            reader.report(Diagnostic::guess(doubt).at(span).help("for ε, leave the label empty"));
            return Ok(smallvec![Word::new()]);
        }
        let mut items: Vec<&str> = pieces(text, |sign| sign == ',').filter(|item| !item.is_empty()).collect();
        if items.is_empty() {
            items.push(text);
        }
        let mut words = Words::new();
        for item in &items {
            words.extend(choice(reader, item, span)?);
        }
        let is_plain_range = matches!(label.as_bytes(), [b'[', _, b'-', _, b']']) && !self.is_version_8;
        match &words[..] {
            _ if is_plain_range => {}
            [word] if word.is_empty() => reader.jflap_differs(label, "the empty word", span),
            [_] if items[0] == label => {}
            [_] => reader.jflap_differs(label, &quoted(items[0]), span),
            _ => reader.jflap_differs(label, "a choice of symbols", span),
        }
        Ok(words)
    }
}

/// Whether the alphabet spells a text, spaces and all.
fn is_spelt(reader: &Reader, text: &str) -> bool {
    (!text.contains(' ') || reader.uses(' ')) && reader.known().is_some_and(|known| known.spell(text).is_some())
}

fn class(reader: &mut Reader, members: &str, span: Span) -> Result<Words, Diagnostic> {
    Ok(reader.class(members, span)?.into_iter().map(|symbol| smallvec![symbol]).collect())
}

/// The words of one item between commas.
fn choice(reader: &mut Reader, item: &str, span: Span) -> Result<Words, Diagnostic> {
    let long_symbols = reader.known().filter(|known| known.has_long_symbols());
    if let Some(word) = long_symbols.and_then(|known| known.spell(item)) {
        return Ok(smallvec![word]);
    }
    if reader.typed_empty_word(item) == Some(item) {
        return Ok(smallvec![Word::new()]);
    }
    if is_spelt(reader, item) || item.chars().count() == 1 {
        return Ok(smallvec![reader.word(item, span)]);
    }
    let members = item.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    if let Some(members) = members.filter(|members| !members.is_empty() && !members.contains(['[', ']'])) {
        return class(reader, members, span);
    }
    if matches!(item.as_bytes(), [first, b'-', last] if first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric()) {
        return class(reader, item, span);
    }
    let is_operator = |sign| "*+|∪()[]{}^".contains(sign) && !reader.uses(sign);
    if item.contains(is_operator) && item.contains(char::is_alphanumeric) {
        let error = Diagnostic::unsupported(format!("the label {} is a regex", quoted(item))).at(span);
        return Err(error.help("JFLAP takes it letter for letter; give each symbol its own arrow"));
    }
    if item.contains(|sign: char| !sign.is_alphanumeric()) {
        let doubt = Diagnostic::guess(format!("the label {} was read as one word, letter for letter", quoted(item)));
        reader.report(doubt.at(span).help("for a choice, give each symbol its own arrow"));
    }
    Ok(smallvec![reader.word(item, span)])
}
