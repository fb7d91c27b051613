//! Languages such as `{a^n b^m | n ≥ 1, m ≥ 0}`, which are regexes when no exponent depends on another.

use super::exponent::number;
use super::{Lexer, Power, Token};
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::Layout;
use crate::notation::Syntax;
use crate::notation::names::{group_length, inside, items, outside_brackets, pieces};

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
        let clauses = pieces(conditions, |sign| ",;∧&".contains(sign)).flat_map(|clause| clause.split(" and "));
        let mut clauses = clauses.map(without_lead).filter(|clause| !clause.is_empty()).peekable();
        while let Some(clause) = clauses.next() {
            if clause.split_once('∈').is_some_and(|(name, set)| is_variable(name.trim()) && set.trim() == "Σ") {
                // `a, b ∈ Σ` only says that they are symbols.
                waiting.clear();
                continue;
            }
            let Some((name, min, max)) = range(clause) else {
                waiting.push(is_variable(clause).then_some(clause)?);
                continue;
            };
            // In `n = 0, 1, 2, …` the list goes on past the clause.
            let more = std::iter::from_fn(|| clauses.next_if(|next| number(next).is_some() || is_dots(next)));
            let more: Vec<&str> = more.collect();
            let max = if more.is_empty() { max } else { counts_on(min, &more).then_some(None)? };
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

/// Takes off `∀`, `for all` or `where`, in any language.
fn without_lead(clause: &str) -> &str {
    let mut clause = clause.trim().trim_start_matches('∀').trim_start();
    let is_lead = |word: &str| {
        ["for", "all", "any", "where", "with", "and"].contains(&word)
            || word.chars().count() > 2 && word.chars().all(|letter| letter.is_alphabetic() && !letter.is_ascii())
    };
    while let Some((_, rest)) = clause.split_once(' ').filter(|(word, _)| is_lead(word)) {
        clause = rest.trim_start();
    }
    clause
}

fn is_dots(text: &str) -> bool {
    matches!(text, "..." | "…" | "..")
}

/// Whether a list counts on by ones from `first`, without end.
fn counts_on(first: u32, more: &[&str]) -> bool {
    let follows = |(at, next): (usize, &&str)| number(next).map(u64::from) == Some(u64::from(first) + at as u64 + 1);
    let [numbers @ .., last] = more else { return false };
    is_dots(last) && !numbers.is_empty() && numbers.iter().enumerate().all(follows)
}

/// The variable of one comparison, and its least and greatest value.
fn range(clause: &str) -> Option<(&str, u32, Option<u32>)> {
    if let Some((name, set)) = clause.split_once('∈').or_else(|| clause.split_once(" in ")) {
        let min = match set.trim() {
            "N" | "N0" | "N^0" | "N^{0}" | "Z" => 0,
            "N+" | "N^+" | "N^{+}" | "N1" | "Z+" | "Z^+" | "Z^{+}" => 1,
            set => {
                let listed: Vec<&str> = items(inside(set, '{')?).collect();
                number(listed.first()?).filter(|&first| counts_on(first, &listed[1..]))?
            }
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
fn linear(exponent: &str) -> Option<(u16, &str, i64)> {
    let (term, offset) = match exponent.split_once(['+', '-']).map(|(first, second)| (first.trim(), second.trim())) {
        None => (exponent, 0),
        Some((term, less)) if exponent.contains('-') => (term, -i64::from(number(less)?)),
        Some((term, more)) if let Some(more) = number(more) => (term, more.into()),
        Some((more, term)) => (term, number(more)?.into()),
    };
    let (factor, name) = term.split_at(term.find(|sign: char| sign.is_alphabetic())?);
    let factor = factor.trim_end_matches([' ', '*', '·']);
    Some((if factor.is_empty() { 1 } else { factor.parse().ok()? }, name, offset))
}

/// The words and the conditions of a set, if something parts them.
fn halves<'t>(inner: &'t str, is_free: &dyn Fn(char) -> bool) -> Option<(&'t str, &'t str)> {
    let by_sign = |signs: &str| {
        let (at, _) = outside_brackets(inner).find(|&(_, sign)| signs.contains(sign) && is_free(sign))?;
        Some((&inner[..at], &inner[at + 1..]))
    };
    let by_word = || [" where ", " such that ", " s.t. ", " for "].iter().find_map(|word| inner.split_once(word));
    // In `{a^n, b^m, n, m >= 0}` the conditions start after the last exponent.
    let by_comma = || {
        let (at, _) = outside_brackets(inner).filter(|&(_, sign)| sign == '^').last()?;
        let comma = at + inner[at..].find(',')?;
        Some((&inner[..comma], &inner[comma + 1..]))
    };
    by_sign("|:").or_else(by_word).or_else(|| by_sign(";/")).or_else(by_comma)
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
        let Some((patterns, conditions)) = halves(inner, &is_free) else { return Ok(false) };
        let conditions = conditions.trim();
        let is_sentence = || {
            conditions.split(' ').any(|word| {
                word.len() > 2
                    && word.chars().all(char::is_alphabetic)
                    && word.chars().filter(|&letter| is_free(letter)).count() > 1
            })
        };
        if !conditions.contains(|sign| "<>=≠".contains(sign) && is_free(sign))
            && ![" ∈ ", "∈N", "∈Z", "∈Σ", "∈{"].iter().any(|part| inner.contains(part))
            && !is_sentence()
        {
            return Ok(false);
        }
        let after = &self.rest[whole.len()..];
        let outcome = self.patterns(whole, patterns, conditions);
        (self.rest, self.variables) = (after, None);
        (self.reader.syntax, self.reader.layout) = (Syntax::SetBuilder, Layout::Other);
        outcome.map(|()| true)
    }

    fn patterns(&mut self, whole: &'t str, patterns: &'t str, conditions: &'t str) -> Result<(), Diagnostic> {
        let (span, at_conditions) = (self.outline.span(whole), self.outline.span(conditions));
        self.variables = Some(Variables::read(conditions).ok_or_else(|| {
            let error = Diagnostic::unsupported(format!("the condition {} cannot be read", quoted(conditions)));
            error.at(at_conditions).help("compare each exponent with a number, as in `n >= 1`, or write a regex")
        })?);
        if conditions.ends_with('N') || conditions.contains("N,") {
            self.reader.report(
                Diagnostic::guess("the natural numbers were assumed to start at 0")
                    .at(at_conditions)
                    .help("write `n >= 0` or `n >= 1`"),
            );
        }
        if let [low, high] = conditions.split(',').map(str::trim).collect::<Vec<_>>()[..]
            && low.starts_with(char::is_numeric)
            && low.ends_with(char::is_alphabetic)
            && low.contains('<')
            && high.starts_with(char::is_alphabetic)
            && high.contains('<')
        {
            let doubt =
                Diagnostic::guess(format!("{} was read as two conditions, each on one exponent", quoted(conditions)));
            self.reader.report(
                doubt.at(at_conditions).help("give each exponent a lower and an upper bound, as in `1 <= n <= 3`"),
            );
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
        // `n-1` from 1 on is `n` from 0 on.
        let shift = if offset < 0 { variable.min } else { 0 };
        let Ok(offset) = u16::try_from(offset + i64::from(step) * i64::from(shift)) else { return Ok(None) };
        let power = Power { min: variable.min - shift, max: variable.max.map(|max| max - shift), step, offset };
        if std::mem::replace(&mut variable.is_used, true) { Err(dependent(self.take(length))) } else { Ok(Some(power)) }
    }
}
