//! The two meanings of `+`: union, and one or more.

use crate::diagnostic::{Diagnostic, Span};
use crate::notation::OtherReading::{PlusBySpacing, PlusOtherWay};
use crate::notation::{Alternative, Notation, Reader};

/// Whether `+` has been seen between operands with a space before it, and without one.
#[derive(Clone, Copy, Default)]
pub struct Spacings {
    spaced: bool,
    tight: bool,
}

impl Spacings {
    fn add(&mut self, is_spaced: bool) {
        *(if is_spaced { &mut self.spaced } else { &mut self.tight }) = true;
    }

    fn are_mixed(self) -> bool {
        self.spaced && self.tight
    }
}

/// The uses of `+` in one text so far.
#[derive(Default)]
pub struct Pluses {
    /// Whether union is spelt some other way too.
    has_union_sign: bool,
    /// Whether some `+` can only mean one or more.
    has_postfix: bool,
    first_between_operands: Option<Span>,
    in_text: Spacings,
    /// Those inside the innermost open bracket.
    pub in_group: Spacings,
}

impl Pluses {
    pub fn new(has_union_sign: bool) -> Self {
        Self { has_union_sign, ..Self::default() }
    }

    /// Takes note of a `+` that no operand follows.
    pub fn add_postfix(&mut self, reader: &mut Reader) {
        self.has_postfix = true;
        self.offer_other_way(reader);
    }

    /// Decides whether a `+` between two operands is union.
    pub fn is_union(&mut self, reader: &mut Reader, is_spaced: bool, span: Span) -> bool {
        let is_textbook = reader.options.notation == Notation::Textbook;
        if self.first_between_operands.is_none() && is_textbook && self.has_union_sign {
            let note =
                Diagnostic::note("`+` was read as one-or-more, since union is written with another operator here");
            reader.report(note.at(span));
        }
        self.first_between_operands.get_or_insert(span);
        self.in_text.add(is_spaced);
        self.in_group.add(is_spaced);
        let is_flipped = self.offer_other_way(reader);
        if self.in_text.are_mixed() {
            // `(a+b)*a + b` is spaced for the eye alone, so only a mixture within one bracket is a hint.
            reader.offer(Alternative {
                reading: PlusBySpacing,
                span,
                is_hinted: is_textbook && self.in_group.are_mixed(),
            });
        }
        match reader.options.other {
            Some(PlusBySpacing) => is_spaced,
            _ => (is_textbook && !self.has_union_sign) != is_flipped,
        }
    }

    fn offer_other_way(&self, reader: &mut Reader) -> bool {
        let is_hinted = reader.options.notation == Notation::Textbook && (self.has_postfix || self.has_union_sign);
        self.first_between_operands
            .is_some_and(|span| reader.offer(Alternative { reading: PlusOtherWay, span, is_hinted }))
    }
}
