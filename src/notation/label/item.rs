//! One item of a label: a word, a class, or a negation.

use smallvec::smallvec;

use super::{Choice, Choices, Dialect, is_set_of_symbols, read_as_empty, unreadable};
use crate::automata::Word;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::OtherReading::{SignAsOperator, SignAsSymbol, WordAsChoice};
use crate::notation::Reader;
use crate::notation::class::{is_plainly_class, leading_escape};
use crate::notation::names::{inside, pieces, unquoted};
use crate::notation::vocabulary::{Meaning, Sureness};
use crate::tidy::unknown_command;

impl Reader<'_> {
    pub(super) fn item(&mut self, text: &str, dialect: &Dialect, span: Span) -> Result<Choices, Diagnostic> {
        if self.knows(text) {
            return Ok(smallvec![self.symbol(text, span).into()]);
        }
        let spelt = self.spelt(text);
        if spelt.is_none()
            && let Some(choices) = self.spelling(text, dialect, span)?
        {
            return Ok(choices);
        }
        if !dialect.has_classes {
            if spelt.is_none() && is_set_of_symbols(text) && !self.reads_as(SignAsSymbol, span) {
                let error = Diagnostic::unsupported(format!("the label {} stands for several symbols", quoted(text)));
                return Err(error.at(span).help("in this format, give each symbol its own transition"));
            }
            return Ok(smallvec![spelt.unwrap_or_else(|| self.word(text, span)).into()]);
        }
        if let Some(operand) = self.negated(text, span) {
            if text.starts_with('^') && dialect.is_for_people {
                self.report(caret_as_negation(text, span));
            }
            return self.negation(operand, text, dialect, span);
        }
        if self.is_class(text, spelt.is_some(), dialect, span) {
            return self.class_item(text, span);
        }
        let word = match spelt {
            Some(word) => self.doubt_spelt_word(text, span, word),
            None if dialect.is_for_people => self.written_word(text, dialect, span)?,
            None => self.letter_for_letter(text, dialect, span)?,
        };
        if word.len() > 1 && !text.contains(['"', '\'']) && self.reads_as(WordAsChoice, span) {
            return Ok(word.into_iter().map(Choice::from).collect());
        }
        Ok(smallvec![word.into()])
    }

    /// Reads a spelling of ε or of `Σ`, and refuses a word such as `else`.
    fn spelling(&mut self, text: &str, dialect: &Dialect, span: Span) -> Result<Option<Choices>, Diagnostic> {
        let least = if self.known().is_some() { Sureness::Guess } else { Sureness::Usual };
        let as_empty = Meaning::EmptyWord.of(text).filter(|&sureness| sureness <= least.min(dialect.empty_word));
        if as_empty == Some(Sureness::Guess) {
            self.report(read_as_empty(text, span));
        }
        if as_empty.is_some() || text.is_empty() {
            return Ok(Some(smallvec![Word::new().into()]));
        }
        if dialect.is_for_people && Meaning::AnySymbol.fits(text, least) {
            return Ok(Some(self.every_symbol(span)?.map(Choice::from).collect()));
        }
        if dialect.is_for_people && Meaning::CatchAll.fits(text, least) {
            let error = Diagnostic::unsupported(format!("it is not clear which symbols {} stands for", quoted(text)));
            return Err(error.at(span).help("list them, as in `a,b`, or write `Σ` for every symbol"));
        }
        Ok(None)
    }

    /// What follows the `!` or `not` with which an item starts.
    pub(super) fn negated<'t>(&mut self, text: &'t str, span: Span) -> Option<&'t str> {
        let sign = Meaning::Negation.at_start(text, Sureness::Usual).filter(|_| !self.knows(text))?;
        let operand = Some(text[sign.len()..].trim()).filter(|operand| !operand.is_empty())?;
        let is_negation = match self.known() {
            // A machine that reads operators may well have a word such as `!~`.
            None if !operand.contains(char::is_alphanumeric) => false,
            Some(_) if !sign.ends_with(' ') && self.spelt(sign).is_some() => self.reads_as(SignAsOperator, span),
            _ => !self.reads_as(SignAsSymbol, span),
        };
        is_negation.then_some(operand)
    }

    fn negation(&mut self, operand: &str, text: &str, dialect: &Dialect, span: Span) -> Result<Choices, Diagnostic> {
        let in_brackets = ['(', '{'].into_iter().find_map(|open| inside(operand, open).filter(|_| !self.uses(open)));
        let mut left_out = Choices::new();
        for item in pieces(in_brackets.unwrap_or(operand), |sign| in_brackets.is_some() && matches!(sign, ',' | '|')) {
            // One negation inside another is refused, so that this recursion ends.
            if Meaning::Negation.at_start(item, Sureness::Usual).is_some() && !self.knows(item) {
                return Err(unreadable(text, span));
            }
            left_out.extend(self.item(item, dialect, span)?);
        }
        self.other_symbols(&left_out, text, span)
    }

    /// Whether an item is a class. What is plainly one stays so even if the alphabet spells it.
    fn is_class(&mut self, text: &str, is_spelt: bool, dialect: &Dialect, span: Span) -> bool {
        if is_spelt || text.starts_with('\\') {
            return is_plainly_class(text) && !self.reads_as(SignAsSymbol, span);
        }
        let mut signs = text.chars();
        match (signs.next(), signs.next(), signs.next_back(), signs.next()) {
            (Some('['), Some(_), Some(']'), _) => true,
            (Some(first), Some('-'), Some(last), None) => {
                dialect.is_for_people || first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric()
            }
            _ => false,
        }
    }

    fn class_item(&mut self, text: &str, span: Span) -> Result<Choices, Diagnostic> {
        let is_several = text.starts_with('[') && self.class_length(text) != Some(text.len());
        if is_several && !self.reads_as(SignAsSymbol, span) {
            return Err(regex_on_arrow(text, span));
        }
        if self.knows("|") && text.trim_matches(['[', ']', '^', '|']).contains('|') && !text.contains("\\|") {
            let doubt = Diagnostic::guess(format!("the `|` in {} was read as a symbol", quoted(text)));
            self.report(doubt.at(span).help("a class needs no bar between its members; write the symbol as `\\|`"));
        }
        Ok(self.class(text, span)?.into_iter().map(Choice::from).collect())
    }

    fn doubt_spelt_word(&mut self, text: &str, span: Span, word: Word) -> Word {
        if text.contains(' ') && !self.uses(' ') && self.known().is_some_and(|known| !known.has_long_symbols()) {
            self.report(spaced_word(text, span));
        } else if Meaning::CatchAll.of(text).is_some() {
            self.report(taken_literally(text, span));
        }
        word
    }

    /// Reads symbols that may be quoted, escaped or parted by spaces.
    fn written_word(&mut self, text: &str, dialect: &Dialect, span: Span) -> Result<Word, Diagnostic> {
        if let Some(sign) = leading_escape(text).filter(|sign| text.len() == 2 && self.knows(sign)) {
            return Ok(smallvec![self.symbol(sign, span)]);
        }
        if let Some(command) = self.command_in(text) {
            return Err(unknown_command(command).at(span));
        }
        if (text == "[]" || self.holds_negation(text)) && !self.reads_as(SignAsSymbol, span) {
            return Err(unreadable(text, span));
        }
        let is_operator = |sign| dialect.operators.contains(sign);
        let mut word = Word::new();
        for part in pieces(text, |sign| sign == ' ').filter(|part| !part.is_empty()) {
            match unquoted(part) {
                Some(name) => word.extend(self.quoted_word(&name, span)),
                None if part.chars().count() > 1 && part.contains(|sign| is_operator(sign) && !self.uses(sign))
                    || part != text && !self.knows(part) && (part.starts_with(is_operator) || part == "or") =>
                {
                    return Err(regex_on_arrow(text, span));
                }
                None => word.extend(self.word(part, span)),
            }
        }
        if text.contains(' ') && !text.contains('"') {
            self.report(spaced_word(text, span));
        }
        Ok(word)
    }

    /// Reads every character as a symbol, as the tool that saved the label does.
    fn letter_for_letter(&mut self, text: &str, dialect: &Dialect, span: Span) -> Result<Word, Diagnostic> {
        let is_operator = |sign| dialect.operators.contains(sign) && !self.uses(sign);
        if text.contains(is_operator) && text.contains(char::is_alphanumeric) {
            return Err(regex_on_arrow(text, span));
        }
        if self.holds_negation(text) && !self.reads_as(SignAsSymbol, span) {
            return Err(unreadable(text, span));
        }
        if text.chars().count() > 1 && text.contains(|sign: char| !sign.is_alphanumeric()) {
            self.report(taken_literally(text, span));
        }
        Ok(self.word(text, span))
    }

    /// Whether a negation stands further on in an item, as in `x != a`.
    fn holds_negation(&self, text: &str) -> bool {
        let stands_in = |(sign, _): (&str, _)| text.contains(sign) && self.spelt(sign).is_none();
        !text.contains(['"', '\'']) && text.contains(char::is_alphanumeric) && Meaning::Negation.each().any(stands_in)
    }

    /// The LaTeX command that tidying left in a label. In `Σ\ab` the backslash is a difference.
    fn command_in<'t>(&self, text: &'t str) -> Option<&'t str> {
        let at = text.find('\\').filter(|_| !self.uses('\\') && !text.contains(['"', 'Σ']))?;
        let letters = text[at + 1..].bytes().take_while(u8::is_ascii_alphabetic).count();
        (letters > 0).then(|| &text[at..=at + letters])
    }
}

fn regex_on_arrow(text: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::unsupported(format!(
        "the label {} is a regex, but an arrow cannot have a regex as its label",
        quoted(text)
    ));
    error.at(span).help("put one symbol on each arrow, or a list such as `a,b`")
}

fn caret_as_negation(text: &str, span: Span) -> Diagnostic {
    let doubt = Diagnostic::guess(format!("the `^` in {} was read as \"not\"", quoted(text)));
    doubt.at(span).help("write `!a` for every symbol except `a`, and `p -a-> q` for a transition on `a`")
}

fn spaced_word(text: &str, span: Span) -> Diagnostic {
    let doubt = Diagnostic::guess(format!("the label {} was read as one word, not as a choice", quoted(text)));
    doubt.at(span).help("put commas between symbols to choose from")
}

fn taken_literally(text: &str, span: Span) -> Diagnostic {
    let doubt = Diagnostic::guess(format!("the label {} was read as one word, character by character", quoted(text)));
    doubt.at(span).help("for a choice, give each symbol its own arrow")
}
