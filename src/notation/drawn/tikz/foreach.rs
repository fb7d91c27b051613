//! `\foreach`, over a list that is written out or a range of whole numbers.

use super::picture::Picture;
use super::{command, unbraced};
use crate::budget::{Budget, deeper};
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::names::pieces;

/// The macros that a loop sets in each round.
#[derive(Default)]
struct Variables<'a> {
    names: Vec<&'a str>,
    counter: Option<&'a str>,
}

fn unclear(span: Span) -> Diagnostic {
    let error = Diagnostic::unsupported("this `\\foreach` cannot be read").at(span);
    error.help("loop over a list such as `{p/q, q/r}` or `{1,...,4}`, or write out each repetition")
}

impl<'a> Picture<'a, '_, '_> {
    /// Reads what follows `\foreach`, and its body once for each value.
    pub fn repeat(&mut self, span: Span) -> Result<(), Diagnostic> {
        let Variables { names, counter } = self.variables(span)?;
        let list = self.scanner.group('{', '}')?.ok_or_else(|| unclear(span))?;
        let list = self.expanded(list, span)?;
        let values = values(&list, self.reader.budget)?.ok_or_else(|| unclear(span))?;
        let body = self.scanner;
        for (round, value) in values.iter().enumerate() {
            let parts: Vec<&str> = pieces(value, |sign| sign == '/' && names.len() > 1).map(unbraced).collect();
            if parts.len() > names.len() {
                return Err(unclear(span));
            }
            // The last part also goes to any variables that are left over.
            let part = |at: usize| parts[at.min(parts.len() - 1)].to_owned();
            let bound = names.iter().enumerate().map(|(at, &name)| (name, part(at)));
            self.reader.budget.spend(names.iter().map(|name| 400 + name.len() + value.len()).sum())?;
            let hidden = self.macros.bind(bound.chain(counter.map(|name| (name, (round + 1).to_string()))));
            self.scanner = body;
            deeper(|| self.round())?;
            self.macros.restore(hidden);
            // Comments and blank space are read again in each round too.
            self.reader.budget.spend(16 * (body.rest.len() - self.scanner.rest.len()) + counter.map_or(0, str::len))?;
        }
        Ok(())
    }

    /// Reads up to and including the word `in`.
    fn variables(&mut self, span: Span) -> Result<Variables<'a>, Diagnostic> {
        let mut variables = Variables::default();
        loop {
            if let Some(option) = self.scanner.group('[', ']')? {
                let name = option.split_once('=').filter(|(key, _)| key.trim() == "count");
                let name = name.and_then(|(_, name)| name.trim().strip_prefix('\\'));
                let name = name.filter(|name| name.bytes().all(|byte| byte.is_ascii_alphabetic()));
                variables.counter = Some(name.ok_or_else(|| unclear(span))?);
            } else if let Some(name) = command(&mut self.scanner) {
                variables.names.push(name);
                self.scanner.eat("/");
            } else {
                return if self.scanner.eat("in") { Ok(variables) } else { Err(unclear(span)) };
            }
        }
    }

    /// Reads a body in braces, or else one statement.
    fn round(&mut self) -> Result<(), Diagnostic> {
        let depth = self.depth();
        self.open_scope()?;
        if let Some(statements) = self.scanner.group('{', '}')? {
            let after = std::mem::replace(&mut self.scanner.rest, statements);
            while self.scanner.peek().is_some() {
                self.statement(depth)?;
            }
            self.scanner.rest = after;
        } else if ["\\node", "\\path", "\\draw", "\\foreach"].iter().any(|name| self.scanner.rest.starts_with(name)) {
            self.statement(depth)?;
        } else {
            return Err(unclear(self.scanner.here()));
        }
        self.close_scopes(depth);
        Ok(())
    }
}

/// The items of a list, with its dots filled in; `None` if there are none, or if dots stand among other things.
fn values(list: &str, budget: &mut Budget) -> Result<Option<Vec<String>>, Diagnostic> {
    budget.spend(64 * list.len())?;
    let mut values = Vec::new();
    let mut items = pieces(list, |sign| sign == ',').filter(|item| !item.is_empty());
    while let Some(item) = items.next() {
        if !item.contains("...") {
            values.push(item.to_owned());
            continue;
        }
        let Some(range) = items.next().filter(|_| item == "...").and_then(|last| range(&values, last)) else {
            return Ok(None);
        };
        for number in range {
            budget.spend(400)?;
            values.push(number.to_string());
        }
    }
    Ok(Some(values).filter(|values| !values.is_empty()))
}

/// The numbers that dots stand for, up to `last`. The two before the dots give the step, if there are two.
fn range(before: &[String], last: &str) -> Option<impl Iterator<Item = i64> + use<>> {
    let number = |text: &str| text.parse::<i32>().ok().map(i64::from);
    let (first, last) = (number(before.last()?)?, number(last)?);
    let step = match before {
        [.., earlier, _] => first - number(earlier)?,
        _ if last < first => -1,
        _ => 1,
    };
    Some((1..=(last - first).checked_div(step)?).map(move |steps| first + steps * step))
}
