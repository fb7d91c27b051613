//! Exponents and counts, whose digits must be told from symbols.

use super::{Lexer, Token};
use crate::diagnostic::{Diagnostic, quoted, shortened};

/// Bytes in the longest exponent or count.
const LONGEST: usize = 40;

/// What stands in the brackets with which a text starts, if they close soon.
fn bracketed(text: &str, open: char, close: u8) -> Option<&str> {
    let inner = text.strip_prefix(open)?;
    inner.bytes().take(LONGEST).position(|byte| byte == close).map(|length| &inner[..length])
}

fn digits(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_digit).count()]
}

/// A number too large to hold is still a number: the work limit will refuse it.
pub fn number(text: &str) -> Option<u32> {
    (!text.is_empty() && digits(text) == text).then(|| text.parse().unwrap_or(u32::MAX))
}

/// Reads `3`, `2,5`, `2..5`, `2-5`, `2,` and `,5`.
fn bounds(text: &str) -> Option<(u32, Option<u32>)> {
    let range = || text.split_once("..").or_else(|| text.split_once('-')).filter(|(min, _)| !min.is_empty());
    match text.split_once(',').or_else(range).map(|(min, max)| (min.trim(), max.trim())) {
        None => number(text.trim()).map(|count| (count, Some(count))),
        Some((min, "")) => Some((number(min)?, None)),
        Some(("", max)) => Some((0, Some(number(max)?))),
        Some((min, max)) => Some((number(min)?, Some(number(max)?))),
    }
}

/// Whether a text starts with a count such as `{2,5}`.
pub fn starts_with_count(text: &str) -> bool {
    bracketed(text, '{', b'}').and_then(bounds).is_some()
}

fn bits(digits: &str) -> u16 {
    digits.chars().filter_map(|digit| digit.to_digit(10)).fold(0, |bits, digit| bits | 1 << digit)
}

/// The digits that stand anywhere but in what could be an exponent or a count, one bit each.
fn digit_symbols(mut text: &str) -> u16 {
    let (mut last, mut found) = ('(', 0);
    while let Some(first) = text.chars().next() {
        let may_count = last == '^' || last.is_alphanumeric() || ")]}*".contains(last);
        let length = match bracketed(text, '{', b'}') {
            Some(inner) if may_count && bounds(inner).is_some() => inner.len() + 2,
            _ => {
                found |= if last == '^' { 0 } else { bits(digits(text)) };
                digits(text).len().max(first.len_utf8())
            }
        };
        last = if first == ' ' { last } else { first };
        text = &text[length..];
    }
    found
}

impl Lexer<'_, '_, '_> {
    fn digit_symbols(&mut self) -> u16 {
        let body = &self.outline.body;
        *self.digit_symbols.get_or_insert_with(|| body.iter().fold(0, |found, line| found | digit_symbols(line)))
    }

    fn could_be_symbols(&mut self, digits: &str) -> bool {
        match self.reader.known() {
            Some(known) => known.spell(digits).is_some(),
            None => number(digits).is_some() && self.digit_symbols() != 0,
        }
    }

    /// Reads what starts with `^`.
    pub(super) fn exponent(&mut self) -> Result<(), Diagnostic> {
        let after = self.rest[1..].trim_start();
        let lead = self.rest.len() - after.len();
        let (written, length) = match bracketed(after, '{', b'}').or_else(|| bracketed(after, '(', b')')) {
            Some(inner) => (inner.trim(), lead + inner.len() + 2),
            None => {
                let count = digits(after).len();
                let is_factor = count > 0 && self.variables.as_ref().is_some_and(|known| known.starts(&after[count..]));
                let next = after[count..].chars().next().filter(|_| count == 0 || is_factor);
                let written = &after[..count + next.map_or(0, char::len_utf8)];
                if count > 1 && !is_factor && self.could_be_symbols(&written[count - 1..]) {
                    return Err(self.runs_on(written, lead));
                }
                (written, lead + written.len())
            }
        };
        match written {
            "*" => self.push(Token::repeat(0, None), length),
            "+" => self.push(Token::repeat(1, None), length),
            "?" => self.push(Token::repeat(0, Some(1)), length),
            _ if let Some((min, max)) = bounds(written) => self.count(min, max, length),
            _ if let Some(power) = self.variable_power(written, length)? => self.push(Token::Power(power), length),
            "R" | "r" | "rev" => self.push(Token::Reverse, length),
            _ if written.len() > 1 || written.contains(char::is_alphabetic) => {
                let error = Diagnostic::unsupported(format!("the exponent {} is not a number", quoted(written)));
                Err(error.at(self.take(length)).help("write `*` for any number of times, or `^{3}` for three"))
            }
            _ => {
                let error = Diagnostic::syntax("no exponent follows this `^`").at(self.take(1));
                Err(error.help("write `^*`, `^+` or a number such as `^{3}`"))
            }
        }
    }

    fn runs_on(&mut self, written: &str, lead: usize) -> Diagnostic {
        let error = Diagnostic::unsupported(format!(
            "it is not clear where the exponent {} ends, because its last digit may be a symbol",
            quoted(written)
        ));
        let written = shortened(written, 20);
        let help = format!("put it in braces: `^{{{written}}}` or `^{{{}}}{}`", &written[..1], &written[1..]);
        error.at(self.take(lead + digits(&self.rest[lead..]).len())).help(help)
    }

    fn count(&mut self, min: u32, max: Option<u32>, length: usize) -> Result<(), Diagnostic> {
        if max.is_some_and(|max| max < min) {
            let error = Diagnostic::syntax("the numbers of this count are in the wrong order").at(self.take(length));
            return Err(error.help("put the smaller number first"));
        }
        self.push(Token::repeat(min, max), length)
    }

    /// Reads what starts with `{`: a count, a set-builder language or a set of words.
    pub(super) fn brace(&mut self) -> Result<(), Diagnostic> {
        let follows = self.follows_operand() || matches!(self.tokens.last(), Some((Token::Plus, _))) && self.is_posix();
        if let Some(inner) = bracketed(self.rest, '{', b'}').filter(|_| follows)
            && let Some((min, max)) = bounds(inner)
        {
            let length = inner.len() + 2;
            let is_posix = self.is_posix();
            let is_word = |part: &str| !part.trim().is_empty() && self.could_be_symbols(part.trim());
            if is_posix || !inner.split(',').all(is_word) {
                return self.count(min, max, length);
            }
            if !self.rest[length..].starts_with(['*', '^']) && max.is_some_and(|max| min <= max) {
                // With no alphabet, the `3` of `(0+1){3}` stands nowhere else, and so is no symbol.
                let is_count = self.reader.known().is_none() && bits(inner) & !(self.digit_symbols() | bits("01")) != 0;
                let written = &self.rest[..length];
                let reading =
                    if is_count { "a count, not as a set of words" } else { "a set of words, not as a count" };
                let doubt = Diagnostic::guess(format!("{} was read as {reading}", quoted(written)));
                let help = format!("write a count as `^{written}`, and a set after a `·`");
                self.reader.report(doubt.at(self.outline.span(written)).help(help));
                if is_count {
                    return self.count(min, max, length);
                }
            }
        }
        if self.set_builder()? { Ok(()) } else { self.open('{', 1) }
    }
}
