//! The clauses that compare numbers: `1 <= count("a") - 2*length < 5`, `value(2) mod 3 = 0`, `length is even`.

use super::parser::{OPENERS, Parser};
use super::tokens::{LARGEST, Token, too_large};
use crate::condition::{Comparison, Condition, Count, Measure, Term};
use crate::diagnostic::{Diagnostic, Span, quoted};

/// One side of a comparison.
#[derive(Default)]
struct Side {
    parts: Vec<(i64, Quantity)>,
    constant: i64,
    modulus: Option<i64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Quantity {
    Measure(Measure),
    Value { base: u32 },
}

impl Side {
    fn add(&mut self, factor: i64, other: Side, span: Span) -> Result<(), Diagnostic> {
        self.constant += factor * other.constant;
        for (own, quantity) in other.parts {
            match self.parts.iter_mut().find(|(_, known)| *known == quantity) {
                Some((sum, _)) => *sum += factor * own,
                None => self.parts.push((factor * own, quantity)),
            }
        }
        let is_small = self.parts.len() <= 100
            && self.parts.iter().map(|part| part.0).chain([self.constant]).all(|number| number.abs() <= LARGEST);
        if is_small { Ok(()) } else { Err(too_large(span)) }
    }
}

impl Parser<'_, '_> {
    /// Whether the bracket here is that of `(count("a") + 1) mod 3`, and not one around a clause.
    pub fn opens_term(&mut self) -> Result<bool, Diagnostic> {
        let mut depth = 0;
        let closing = self.ahead().position(|token| {
            depth += i32::from(token == Token::Sign('(')) - i32::from(token == Token::Sign(')'));
            depth == 0
        });
        self.budget.spend(closing.unwrap_or_else(|| self.ahead().count()))?;
        let after = closing.and_then(|at| self.ahead().nth(at + 1));
        Ok(matches!(after, Some(Token::Compare(_) | Token::Sign('+' | '-' | '*') | Token::Word("mod" | "is"))))
    }

    pub fn count(&mut self) -> Result<Count, Diagnostic> {
        let start = self.span();
        let (mut side, mut bounds) = (self.side()?, Vec::new());
        if side.parts.is_empty() {
            let comparison = self.comparison().ok_or_else(|| self.lacks_comparison())?;
            bounds.push((comparison.flipped(), side.constant));
            side = self.side()?;
        }
        let term_span = self.since(start);
        if side.modulus.is_none() && bounds.is_empty() && self.eat_word("is") {
            let parity = ["even", "odd"].iter().position(|word| self.eat_word(word));
            let parity = parity.ok_or_else(|| {
                self.expected("`even` or `odd`", &["even", "odd"], "compare with `=`, or write `mod 3 = 0`")
            })?;
            (side.modulus, bounds) = (Some(2), vec![(Comparison::Equal, parity as i64)]);
        } else if let Some(comparison) = self.comparison() {
            let (other_start, other) = (self.span(), self.side()?);
            if other.modulus.is_some() || !other.parts.is_empty() && (side.modulus.is_some() || !bounds.is_empty()) {
                return Err(Diagnostic::syntax("only a number is allowed here")
                    .at(self.since(other_start))
                    .help(r#"move the counts to one side, as in `(count("a") - count("b")) mod 3 = 0`"#));
            }
            bounds.push((comparison, other.constant));
            side.add(-1, Side { constant: 0, ..other }, term_span)?;
        } else if bounds.is_empty() {
            return Err(self.lacks_comparison());
        }
        let count = count(side, bounds, term_span, self.since(start))?;
        self.counts.push((count.clone(), self.since(start)));
        Ok(count)
    }

    fn comparison(&mut self) -> Option<Comparison> {
        let Token::Compare(comparison) = self.peek() else { return None };
        self.eat(Token::Compare(comparison)).then_some(comparison)
    }

    fn lacks_comparison(&self) -> Diagnostic {
        self.expected("a comparison", &["mod", "is"], "continue as in `>= 2`, `mod 3 = 1` or `is even`")
    }

    fn side(&mut self) -> Result<Side, Diagnostic> {
        let sum = self.sum()?;
        let modulus =
            self.eat_word("mod").then(|| self.number(2, "the number to divide by", "give a number of 2 or more"));
        Ok(Side { modulus: modulus.transpose()?, ..sum })
    }

    fn sum(&mut self) -> Result<Side, Diagnostic> {
        let (mut sum, mut is_first) = (Side::default(), true);
        loop {
            let sign = match self.eat(Token::Sign('-')) {
                true => -1,
                false if self.eat(Token::Sign('+')) || is_first => 1,
                false => return Ok(sum),
            };
            let (start, (factor, part)) = (self.span(), self.product()?);
            sum.add(sign * factor, part, self.since(start))?;
            is_first = false;
        }
    }

    fn product(&mut self) -> Result<(i64, Side), Diagnostic> {
        if let Token::Number(number) = self.peek() {
            self.next += 1;
            let multiplies = self.eat(Token::Sign('*'))
                || matches!(self.peek(), Token::Sign('(') | Token::Word("length" | "count" | "runs"));
            return Ok((number, if multiplies { self.quantity()? } else { Side { constant: 1, ..Side::default() } }));
        }
        let quantity = self.quantity()?;
        let factor = self
            .eat(Token::Sign('*'))
            .then(|| self.number(0, "a number", "a count can be multiplied only by a number"));
        Ok((factor.transpose()?.unwrap_or(1), quantity))
    }

    fn quantity(&mut self) -> Result<Side, Diagnostic> {
        let alone = |quantity| Side { parts: vec![(1, quantity)], ..Side::default() };
        let side = if self.eat_word("length") {
            return Ok(alone(Quantity::Measure(Measure::Length)));
        } else if self.eat(Token::Sign('(')) {
            self.nested(Self::sum)?
        } else if self.eat_word("count") {
            self.open(r#"`count("a")`"#)?;
            alone(Quantity::Measure(Measure::Matches(self.pattern()?)))
        } else if self.eat_word("runs") {
            self.open(r#"`runs("a")`"#)?;
            alone(Quantity::Measure(Measure::Runs(self.symbols()?)))
        } else if self.eat_word("value") {
            self.open("`value(2)`")?;
            alone(Quantity::Value { base: self.base()? })
        } else {
            let help = r#"a clause looks like `contains "ab"`, `length >= 2` or `count("a") is even`"#;
            return Err(self.expected("a clause of a condition", &OPENERS, help));
        };
        self.close(')').map(|()| side)
    }

    fn base(&mut self) -> Result<u32, Diagnostic> {
        let (span, base) =
            (self.span(), self.number(2, "a base", "give 2 for binary numbers, or 10 for decimal ones")? as u32);
        let misfit = self
            .alphabet
            .symbols()
            .find(|&symbol| Condition::digit(self.alphabet, symbol).is_none_or(|digit| digit >= base));
        misfit.map_or(Ok(base), |symbol| {
            let message = format!("the symbol {} is not a digit in base {base}", quoted(self.alphabet.name(symbol)));
            Err(Diagnostic::syntax(message).at(span).help("give this problem an alphabet of digits only"))
        })
    }
}

fn count(side: Side, mut bounds: Vec<(Comparison, i64)>, term_span: Span, span: Span) -> Result<Count, Diagnostic> {
    let fault = |span, message: &str, help: &str| Err(Diagnostic::syntax(message).at(span).help(help));
    let measure = |&(factor, quantity): &_| {
        if let Quantity::Measure(measure) = quantity { Some((factor, measure)) } else { None }
    };
    let term = match (&side.parts[..], side.parts.iter().map(measure).collect::<Option<Vec<_>>>()) {
        ([], _) => {
            return fault(
                span,
                "this compares two numbers, and says nothing about the word",
                "use `length` or `count(…)`",
            );
        }
        (_, Some(parts)) => Term::Sum(parts),
        (&[(1, Quantity::Value { base })], _) => Term::Value(base),
        _ => return fault(term_span, "`value` cannot be added or multiplied", "compare it by itself"),
    };
    let is_exact = |(comparison, _): &(Comparison, i64)| matches!(comparison, Comparison::Equal | Comparison::Unequal);
    match side.modulus {
        None => bounds.iter_mut().for_each(|(_, bound)| *bound -= side.constant),
        Some(modulus) if bounds.iter().any(|bound| is_exact(bound) && !(0..modulus).contains(&bound.1)) => {
            return fault(
                span,
                "no remainder is equal to this",
                &format!("compare it with a number from 0 to {}", modulus - 1),
            );
        }
        Some(_) if side.constant != 0 && !bounds.iter().all(is_exact) => {
            return fault(term_span, "a number is added before `mod`", "compare the remainder with `=` or `!=`");
        }
        Some(modulus) if side.constant != 0 => {
            bounds.iter_mut().for_each(|(_, bound)| *bound = (*bound - side.constant).rem_euclid(modulus))
        }
        Some(_) => {}
    }
    Ok(Count { term, modulus: side.modulus, bounds })
}
