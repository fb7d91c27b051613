//! Other ways to read the same text.
//!
//! Where a reader has a choice, it asks [`Reader::reads_as`]. That lists the other way in the [`Reading`], and takes
//! it only when the text is read again for that purpose. So the first reading never depends on a key.

use super::{Options, Reader, Reading, read_text};
use crate::budget::Budget;
use crate::diagnostic::{Code, Span};
use crate::grammar::{Grammar, Item, Nonterminal};

/// One way in which the author may have meant a text, other than the way that it is read.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum OtherReading {
    /// Each `+` between two operands has the meaning that it would otherwise not have.
    PlusOtherWay,
    /// In `a+b + ba`, only the `+` after a space is union.
    PlusBySpacing,
    /// The label `ab` means `a,b`.
    WordAsChoice,
    StartSymbol(Nonterminal),
    /// A sign that is in the alphabet is an operator all the same, wherever one can stand.
    SignAsOperator,
    /// Operators, ranges, classes and defined names give way to the symbols that spell them.
    SignAsSymbol,
    /// The `.` of `^a.b$` joins its neighbours.
    DotAsConcatenation,
    /// `Σ*\eps` is `Σ*ε`.
    BackslashAsLatex,
    /// `+1` is the accepting state `1`.
    PlusAsAcceptMark,
    /// The target `empty` is no state, though the accepting states list it.
    TargetAsNoState,
    /// TikZ's `double distance` draws no second ring.
    SingleRing,
}

impl OtherReading {
    /// Whether specs of the first release were read this way. Such readings are all taken together, so that any of
    /// them gives just the language that a key had then.
    pub fn is_former(self) -> bool {
        use OtherReading::*;
        !matches!(self, PlusOtherWay | PlusBySpacing | WordAsChoice | StartSymbol(_) | SignAsOperator)
    }

    /// Words that may follow "it would be right".
    pub fn condition(self) -> &'static str {
        match self {
            Self::PlusOtherWay => "under the other meaning of `+` (union, or one or more)",
            Self::PlusBySpacing => "if `+` meant union after a space, and one or more elsewhere",
            Self::WordAsChoice => "if a word on an arrow meant a choice among its symbols",
            Self::StartSymbol(_) => "with another start symbol",
            Self::SignAsOperator => "if a symbol of the alphabet were read as an operator",
            Self::SignAsSymbol => "if operators, ranges and names were read character by character, as symbols",
            Self::DotAsConcatenation => "if `.` meant concatenation",
            Self::BackslashAsLatex => "if the backslash began a LaTeX command",
            Self::PlusAsAcceptMark => "if the `+` before a number marked an accepting state",
            Self::TargetAsNoState => "if a target such as `empty` meant that there is no transition",
            Self::SingleRing => "if `double distance` did not mark an accepting state",
        }
    }

    /// How to write a text so that it has only one reading.
    pub fn help(self) -> &'static str {
        match self {
            Self::PlusOtherWay | Self::PlusBySpacing => "write union as `|`, and one or more as `^+`",
            Self::WordAsChoice => "write a choice as `a,b`, and give each symbol of a word its own arrow",
            Self::StartSymbol(_) => "add a line such as `start: S`",
            Self::SignAsOperator | Self::SignAsSymbol => {
                "if a symbol looks like an operator, put it in double quotes, and write out what an operator or a \
                 range stands for"
            }
            Self::DotAsConcatenation => "write `Σ` for any symbol, and nothing for concatenation",
            Self::BackslashAsLatex => "write a difference as `∖ ε`",
            Self::PlusAsAcceptMark | Self::TargetAsNoState => "give the state another name",
            Self::SingleRing => "mark each accepting state with `accepting`",
        }
    }
}

/// Another reading that applies to a text.
#[derive(Clone, Copy, Debug)]
pub struct Alternative {
    pub reading: OtherReading,
    /// The first place that it changes.
    pub span: Span,
    /// Whether the text itself gives cause for doubt. A plain `a+b` does not: it just follows the notation.
    pub is_hinted: bool,
}

/// Start symbols that are tried besides the first.
const MOST_OTHER_STARTS: usize = 3;

impl Reader<'_> {
    /// Lists another reading, and tells whether it is the one to take now.
    #[inline]
    pub fn reads_as(&mut self, reading: OtherReading, span: Span) -> bool {
        self.offer(Alternative { reading, span, is_hinted: true })
    }

    /// As [`Reader::reads_as`], for a reading that the text may not hint at.
    pub fn offer(&mut self, new: Alternative) -> bool {
        match self.alternatives.iter_mut().find(|old| old.reading == new.reading) {
            Some(old) => old.is_hinted |= new.is_hinted,
            None => self.alternatives.push(new),
        }
        self.options.other.is_some_and(|other| other == new.reading || other.is_former() && new.reading.is_former())
    }

    /// For a grammar that does not name its start symbol: any `S`, and whatever no other rule leads to, may be meant.
    pub fn offer_other_starts(&mut self, grammar: &mut Grammar) {
        if grammar.nonterminal_count() < 2 {
            return;
        }
        let mut is_used = vec![false; grammar.nonterminal_count()];
        for rule in grammar.rules() {
            let others = rule.right.iter().filter(|&&item| item != Item::Nonterminal(rule.left));
            others.filter_map(|item| item.nonterminal()).for_each(|used| is_used[used.index()] = true);
        }
        let mut others: Vec<(Nonterminal, Span)> = Vec::new();
        for rule in grammar.rules().iter().filter(|rule| rule.left != grammar.start()) {
            let is_possible = !is_used[rule.left.index()] || matches!(grammar.name(rule.left), "S" | "S'" | "S0");
            if is_possible && others.len() < MOST_OTHER_STARTS && others.iter().all(|&(old, _)| old != rule.left) {
                others.push((rule.left, rule.span));
            }
        }
        for (start, span) in others {
            let is_hinted = !is_used[start.index()];
            if self.offer(Alternative { reading: OtherReading::StartSymbol(start), span, is_hinted }) {
                grammar.set_start(start);
            }
        }
    }
}

impl Reading {
    /// The same text read another way, unless it then makes no sense or leaves the alphabet.
    pub fn reread(&self, other: OtherReading, options: &Options, budget: &mut Budget) -> Option<Reading> {
        let again = read_text(&self.text, &Options { other: Some(other), ..options.clone() }, budget).ok()?;
        again.diagnostics.iter().all(|remark| remark.code != Code::UnknownSymbol).then_some(again)
    }
}
