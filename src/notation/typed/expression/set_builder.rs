//! Languages such as `{a^n b^m | n ≥ 1, m ≥ 0}`, which are regexes when no exponent depends on another.

use super::exponent::number;
use super::{Lexer, Power, Token};
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::Layout;
use crate::notation::names::{group_length, outside_brackets, pieces};
use crate::notation::typed::prose::is_wordy;

struct Variable<'t> {
    name: &'t str,
    min: u32,
    max: Option<u32>,
    is_used: bool,
}

/// The variables of one language. Each is one letter, so there are few.
#[derive(Default)]
pub struct Variables<'t>(Vec<Variable<'t>>);

impl<'t> Variables<'t> {
    /// Whether a text starts with a variable.
    pub fn starts(&self, text: &str) -> bool {
        self.0.iter().any(|variable| text.starts_with(variable.name))
    }

    /// Reads conditions such as `k, l >= 0` and `1 <= n < 5`.
    fn read(conditions: &'t str) -> Option<Self> {
        let (mut variables, mut waiting) = (Self::default(), Vec::new());
        let clauses = conditions.split([',', ';', '∧', '&']).flat_map(|clause| clause.split(" and "));
        for clause in clauses.map(str::trim).filter(|clause| !clause.is_empty()) {
            let Some((name, min, max)) = range(clause) else {
                waiting.push(is_variable(clause).then_some(clause)?);
                continue;
            };
            for name in waiting.drain(..).chain([name]) {
                variables.narrow(name, min, max);
            }
        }
        let is_possible = variables.0.iter().all(|variable| variable.max.is_none_or(|max| variable.min <= max));
        (waiting.is_empty() && is_possible).then_some(variables)
    }

    fn narrow(&mut self, name: &'t str, min: u32, max: Option<u32>) {
        match self.0.iter_mut().find(|variable| variable.name == name) {
            Some(old) => (old.min, old.max) = (old.min.max(min), old.max.into_iter().chain(max).min()),
            None => self.0.push(Variable { name, min, max, is_used: false }),
        }
    }
}

fn is_variable(text: &str) -> bool {
    matches!(text.as_bytes(), [letter] if letter.is_ascii_alphabetic())
}

/// The variable of one comparison, and its least and greatest value.
fn range(clause: &str) -> Option<(&str, u32, Option<u32>)> {
    if let Some((name, set)) = clause.split_once('∈').or_else(|| clause.split_once(" in ")) {
        let min = match set.trim() {
            "N" | "N0" | "N^0" => 0,
            "N+" | "N^+" | "N^{+}" | "N1" | "Z+" | "Z^+" | "Z^{+}" => 1,
            _ => return None,
        };
        return is_variable(name.trim()).then_some((name.trim(), min, None));
    }
    let terms: Vec<&str> =
        clause.split(['<', '>', '=']).map(str::trim).filter(|term| !term.is_empty()).take(4).collect();
    let signs: Vec<&str> = clause.split(|sign| !"<>=".contains(sign)).filter(|sign| !sign.is_empty()).take(3).collect();
    let place = terms.iter().position(|term| is_variable(term))?;
    if signs.len() + 1 != terms.len() || !matches!((terms.len(), place), (2, _) | (3, 1)) {
        return None;
    }
    let (mut min, mut max) = (0, None);
    for (at, sign) in signs.into_iter().enumerate() {
        let is_on_left = at == place;
        let bound = number(terms[if is_on_left { at + 1 } else { at }])?;
        match (sign, is_on_left) {
            (">=", true) | ("<=", false) => min = min.max(bound),
            (">", true) | ("<", false) => min = min.max(bound.saturating_add(1)),
            ("<=", true) | (">=", false) => max = Some(bound),
            ("<", true) | (">", false) => max = Some(bound.checked_sub(1)?),
            ("=", _) => (min, max) = (bound, Some(bound)),
            _ => return None,
        }
    }
    Some((terms[place], min, max))
}

/// Splits `2n+1` into 2, `n` and 1.
fn linear(exponent: &str) -> Option<(u16, &str, u16)> {
    let (first, second) =
        exponent.split_once('+').map_or((exponent, "0"), |(first, second)| (first.trim(), second.trim()));
    let (term, offset) = if number(second).is_some() { (first, second) } else { (second, first) };
    let (factor, name) = term.split_at(term.find(|sign: char| sign.is_alphabetic())?);
    let factor = factor.trim_end_matches([' ', '*', '·']);
    Some((if factor.is_empty() { 1 } else { factor.parse().ok()? }, name, offset.parse().ok()?))
}

fn dependent(span: Span) -> Diagnostic {
    let error = Diagnostic::unsupported("this exponent is used more than once, so the language need not be regular");
    error.at(span).help("give each exponent a letter of its own, or write a regex")
}

impl<'t> Lexer<'_, '_, 't> {
    /// Reads a set-builder language, if one starts here.
    pub(super) fn set_builder(&mut self) -> Result<bool, Diagnostic> {
        if self.brackets.contains(&'{') {
            return Ok(false);
        }
        let whole = &self.rest[..group_length(self.rest).unwrap_or(self.rest.len())];
        self.reader.budget.spend(whole.len())?;
        let Some(inner) = whole.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')) else { return Ok(false) };
        let is_free = |sign| !self.reader.uses(sign);
        let Some((at, _)) = outside_brackets(inner).find(|&(_, sign)| matches!(sign, '|' | ':') && is_free(sign))
        else {
            return Ok(false);
        };
        let (patterns, conditions) = (&inner[..at], inner[at + 1..].trim());
        let is_sentence =
            || conditions.split(' ').any(|word| word.chars().all(char::is_alphabetic) && is_wordy(self.reader, word));
        if !conditions.contains(|sign| "<>=≠".contains(sign) && is_free(sign))
            && !inner.contains(" ∈ ")
            && !conditions.contains("∈N")
            && !is_sentence()
        {
            return Ok(false);
        }
        let after = &self.rest[whole.len()..];
        let outcome = self.patterns(whole, patterns, conditions);
        (self.rest, self.variables) = (after, None);
        (self.reader.format, self.reader.layout) = ("set-builder", Layout::Other);
        outcome.map(|()| true)
    }

    fn patterns(&mut self, whole: &'t str, patterns: &'t str, conditions: &'t str) -> Result<(), Diagnostic> {
        let (span, at_conditions) = (self.outline.span(whole), self.outline.span(conditions));
        self.variables = Some(Variables::read(conditions).ok_or_else(|| {
            let error = Diagnostic::unsupported(format!("the condition {} cannot be read", quoted(conditions)));
            error.at(at_conditions).help("compare each exponent with a number, as in `n >= 1`, or write a regex")
        })?);
        if conditions.ends_with('N') || conditions.contains("N,") {
            self.reader.report(Diagnostic::guess("the natural numbers were taken to start at 0").at(at_conditions));
        }
        self.open('{', 1)?;
        for (at, pattern) in pieces(patterns, |sign| sign == ',').enumerate() {
            self.tokens.extend((at > 0).then_some((Token::Or, span)));
            self.variables.iter_mut().flat_map(|known| &mut known.0).for_each(|variable| variable.is_used = false);
            let first = self.tokens.len();
            self.lex_all(pattern)?;
            self.refuse_repeated_variables(first)?;
        }
        self.brackets.pop();
        self.tokens.push((Token::Close('{'), span));
        Ok(())
    }

    /// In `(a^n b)^m` every copy has the same `n`, which no regex can ask for.
    fn refuse_repeated_variables(&self, first: usize) -> Result<(), Diagnostic> {
        let (mut outer, mut in_group, mut in_operand) = (Vec::new(), false, false);
        for &(token, span) in &self.tokens[first..] {
            match token {
                Token::Power(_) | Token::Plus if in_operand => return Err(dependent(span)),
                Token::Power(_) => in_operand = self.outline.text[span.range()].contains(char::is_alphabetic),
                Token::Open(_) => {
                    outer.push(std::mem::take(&mut in_group));
                    in_operand = false;
                }
                Token::Close(_) => (in_operand, in_group) = (in_group, outer.pop().unwrap_or(false)),
                Token::Reverse => {}
                _ => in_operand = false,
            }
            in_group |= in_operand;
        }
        Ok(())
    }

    /// The values of an exponent that holds a variable.
    pub(super) fn variable_power(&mut self, exponent: &str, length: usize) -> Result<Option<Power>, Diagnostic> {
        let Some((variables, (step, name, offset))) = self.variables.as_mut().zip(linear(exponent)) else {
            return Ok(None);
        };
        let Some(variable) = variables.0.iter_mut().find(|variable| variable.name == name) else { return Ok(None) };
        let power = Power { min: variable.min, max: variable.max, step, offset };
        if std::mem::replace(&mut variable.is_used, true) { Err(dependent(self.take(length))) } else { Ok(Some(power)) }
    }
}
