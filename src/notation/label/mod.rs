//! What is written on an arrow, in any format. This file splits a label into items, and `item` reads each.

mod dialect;
mod item;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

pub use super::vocabulary::{EMPTY_SIGNS, spells_empty};
pub use dialect::Dialect;

use super::Reader;
use super::class::is_plainly_class;
use super::names::{inside, pieces, unquoted};
use super::vocabulary::{Meaning, Sureness};
use crate::automata::{Symbol, Word};
use crate::diagnostic::{Diagnostic, Span, quoted};

/// One way to take an arrow.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Choice {
    pub word: Word,
    /// What a Mealy machine writes.
    pub output: Option<String>,
}

impl From<Word> for Choice {
    fn from(word: Word) -> Self {
        Self { word, output: None }
    }
}

impl From<Symbol> for Choice {
    fn from(symbol: Symbol) -> Self {
        Self { word: smallvec![symbol], output: None }
    }
}

pub type Choices = SmallVec<[Choice; 2]>;

impl Reader<'_> {
    /// Reads a label in plain text (see [`Reader::plain`]): a symbol, a word, a spelling of ε or nothing at all, a
    /// `"quoted"` symbol, `Σ`, `Σ \ a`, a class, a negation, or a list of these, each perhaps with an output (`a/1`).
    ///
    /// # Errors
    /// Regexes, and the labels of pushdown automata and Turing machines, are unsupported.
    #[inline]
    pub fn label(&mut self, text: &str, dialect: &Dialect, span: Span) -> Result<Choices, Diagnostic> {
        if let Some(symbol) = self.evident_symbol(text, dialect, span) {
            return Ok(smallvec![symbol.into()]);
        }
        if text.is_empty() || text == dialect.blank {
            return Ok(smallvec![Word::new().into()]);
        }
        let listed = self.with_commas(self.unraised(text, dialect), dialect);
        let choices = self.choices(&listed, dialect, span)?;
        if self.has_leftovers(&listed, dialect) {
            return Err(unreadable(text, span));
        }
        self.budget.spend(choices.iter().map(|choice| 32 + choice.word.len()).sum())?;
        Ok(choices)
    }

    /// The symbol of a label that is plainly one symbol, as most are.
    #[inline]
    pub fn evident_symbol(&mut self, text: &str, dialect: &Dialect, span: Span) -> Option<Symbol> {
        let is_evident = match text.as_bytes() {
            [byte] if dialect.is_for_people => self.known().is_none() && byte.is_ascii_alphanumeric(),
            [byte] => byte.is_ascii_graphic(),
            _ => false,
        };
        (is_evident || self.knows(text)).then(|| self.symbol(text, span))
    }

    /// A label may be raised to stand on its arrow, as in `p ^{a}→ q`.
    fn unraised<'t>(&self, text: &'t str, dialect: &Dialect) -> &'t str {
        let group = text.strip_prefix('^').filter(|_| dialect.is_for_people && !self.uses('^'));
        group.and_then(|group| inside(group, '{')).unwrap_or(text)
    }

    /// Turns `a or b` into `a,b`.
    fn with_commas<'t>(&self, text: &'t str, dialect: &Dialect) -> Cow<'t, str> {
        if !text.contains(' ') || text.contains('"') || dialect.joiners.iter().any(|word| self.knows(word)) {
            return text.into();
        }
        dialect.joiners.iter().fold(text.into(), |text, word| text.replace(&format!(" {word} "), ",").into())
    }

    fn has_leftovers(&self, text: &str, dialect: &Dialect) -> bool {
        if dialect.leftovers.is_empty() || text.starts_with(['"', '\'', '[']) {
            return false;
        }
        let input = text.split('/').next().unwrap_or_default();
        let is_leftover = |part: &str| {
            let part = &part[Meaning::Negation.at_start(part, Sureness::Usual).map_or(0, str::len)..];
            part.len() > 1 && part.contains(|sign| dialect.leftovers.contains(sign) && !self.uses(sign))
        };
        input.split(',').any(is_leftover) || input.contains(" -") && !input.contains('Σ') && !self.uses('-')
    }

    fn choices(&mut self, text: &str, dialect: &Dialect, span: Span) -> Result<Choices, Diagnostic> {
        let is_spelt = || self.spelt(text).is_some() && (!text.contains(' ') || self.uses(' '));
        if dialect.partings.is_empty() || !dialect.is_for_people && is_spelt() {
            return self.item(text, dialect, span);
        }
        let text = text.trim();
        if text.chars().nth(1).is_none() || !dialect.is_for_people && text.trim_matches([',', ' ']).is_empty() {
            return self.item(text, dialect, span);
        }
        if dialect.is_for_people {
            self.refuse_other_machines(text, span)?;
            if let Some(choices) = self.part_of_alphabet(text, dialect, span)? {
                return Ok(choices);
            }
        }
        self.list(text, dialect, span)
    }

    fn list(&mut self, text: &str, dialect: &Dialect, span: Span) -> Result<Choices, Diagnostic> {
        let has_sets = dialect.is_for_people && !self.knows("{");
        let has_outputs = dialect.is_for_people && !self.uses('/');
        let members = |set| inside(set, '{').filter(|_| has_sets).unwrap_or(set);
        let partings: SmallVec<[char; 4]> =
            dialect.partings.iter().copied().filter(|&sign| sign == ',' || !self.uses(sign)).collect();
        let is_parting = |sign| partings.contains(&sign);
        let items = pieces(text, is_parting).flat_map(|set| pieces(members(set), is_parting));
        let mut items = items.filter(|item| !item.is_empty()).peekable();
        let (mut choices, mut settled) = (Choices::new(), 0);
        while let Some(item) = items.next() {
            let mut sides = pieces(item, |sign| sign == '/' && has_outputs && item != "/");
            let (input, output) = (sides.next().unwrap_or_default(), sides.next());
            // In `not a, b` the negation may or may not take in the `b`.
            let goes_on = output.is_none() && items.peek().is_some();
            if sides.next().is_some() || goes_on && self.negated(input, span).is_some() {
                return Err(unreadable(text, span));
            }
            choices.extend(self.item(input, dialect, span)?);
            if let Some(output) = output {
                // In `a,b/1` the output belongs to both.
                choices[settled..].iter_mut().for_each(|choice| choice.output = Some(output_text(output)));
                settled = choices.len();
            }
        }
        if choices.is_empty() && dialect.is_for_people || (1..choices.len()).contains(&settled) {
            return Err(unreadable(text, span));
        }
        Ok(choices)
    }

    fn refuse_other_machines(&self, text: &str, span: Span) -> Result<(), Diagnostic> {
        let count = |sign: char| if self.uses(sign) || text.contains('"') { 0 } else { text.matches(sign).count() };
        let rewrites = count('→') > 0 || count('>') > 0 && text.contains("->");
        let last = text.rsplit([',', ';', '/', ' ', '→', '>']).next().unwrap_or_default();
        let moves_head = matches!(last, "L" | "R" | "S") && !self.knows(last);
        let stacks = text.split([',', ';']).skip(1).any(|top| top.trim().starts_with(['Z', '$']) && !self.uses('Z'));
        let kind = if moves_head && (rewrites || count(',') > 0 && count('/') + count(';') == 1) {
            "Turing machine"
        } else if rewrites || stacks && count('/') + count(';') > 0 {
            "pushdown automaton"
        } else {
            return Ok(());
        };
        let error = Diagnostic::unsupported(format!("the label {} belongs to a {kind}", quoted(text)));
        Err(error.at(span).help("only finite automata can be read"))
    }

    /// Reads `Σ`, `x ∈ Σ`, `Σ \ a` and `Σ - {a, b}`.
    fn part_of_alphabet(&mut self, text: &str, dialect: &Dialect, span: Span) -> Result<Option<Choices>, Diagnostic> {
        let set =
            text.split_once('∈').filter(|(name, _)| name.trim().chars().count() == 1).map_or(text, |(_, set)| set);
        let Some(rest) = set.trim().strip_prefix('Σ').filter(|_| !self.uses('Σ')) else { return Ok(None) };
        let left_out = match rest.trim().strip_prefix(['\\', '∖', '-']) {
            Some(list) if !list.contains('Σ') => self.choices(list, dialect, span)?,
            None if rest.is_empty() => Choices::new(),
            _ => return Ok(None),
        };
        self.other_symbols(&left_out, text, span).map(Some)
    }

    /// The symbols that a label does not read, if it reads only single ones.
    fn other_symbols(&mut self, left_out: &Choices, text: &str, span: Span) -> Result<Choices, Diagnostic> {
        if left_out.iter().any(|choice| choice.word.len() != 1 || choice.output.is_some()) {
            return Err(unreadable(text, span));
        }
        let others = self.all_but(left_out.iter().map(|choice| choice.word[0]).collect(), span)?;
        Ok(others.into_iter().map(Choice::from).collect())
    }
}

/// Whether a text looks like a label that stands for several symbols: `0-9`, `[^a]`, `\d`, `!a`.
pub fn is_set_of_symbols(text: &str) -> bool {
    let negation = Meaning::Negation.at_start(text, Sureness::Usual);
    is_plainly_class(text) || negation.is_some_and(|sign| text[sign.len()..].contains(char::is_alphanumeric))
}

/// An output as it is written out: without quotes, and empty for ε.
pub fn output_text(text: &str) -> String {
    unquoted(text).unwrap_or(if text.strip_prefix(EMPTY_SIGNS) == Some("") { "" } else { text }.into()).into_owned()
}

pub fn read_as_empty(text: &str, span: Span) -> Diagnostic {
    Diagnostic::guess(format!("{} was read as ε", quoted(text))).at(span).help("write the empty word as `ε` or `eps`")
}

fn unreadable(text: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::unsupported(format!("the label {} cannot be read", quoted(text)));
    error.at(span).help("write a symbol, ε, a list such as `a,b`, or `a/1` for a symbol with its output")
}
