//! The commands that a document defines for itself, as far as they only stand for text.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::{argument, command};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::drawn::scan::Scanner;

/// Macros that use macros, before one is taken to use itself.
const DEEPEST: usize = 16;

/// Stands for the outcome of any arithmetic, which is never worked out.
pub(super) const COMPUTED: &str = "\\pgfmathresult";

/// The number of arguments, and the text.
type Body<'a> = (usize, Cow<'a, str>);

/// What some names meant before they were bound.
pub(super) struct Hidden<'a>(Vec<(&'a str, Option<Body<'a>>)>);

#[derive(Default)]
pub(super) struct Macros<'a> {
    bodies: HashMap<&'a str, Body<'a>>,
}

impl<'a> Macros<'a> {
    /// Reads a definition, if the command that was just read begins one.
    pub fn define(&mut self, definer: &str, scanner: &mut Scanner<'a>) -> Result<bool, Diagnostic> {
        let is_latex = ["newcommand", "renewcommand", "providecommand", "DeclareMathOperator"].contains(&definer);
        let computes = ["pgfmathsetmacro", "pgfmathtruncatemacro"].contains(&definer);
        if !is_latex && !computes && !["def", "gdef", "let"].contains(&definer) {
            return Ok(false);
        }
        scanner.eat("*");
        let name = match scanner.group('{', '}')? {
            Some(name) => name.trim().trim_start_matches('\\'),
            None => command(scanner).unwrap_or_default(),
        };
        let count = match definer {
            _ if is_latex => scanner.group('[', ']')?.map_or(Some(0), |count| count.trim().parse().ok()),
            "let" => Some(0),
            _ => {
                let parameters = scanner.take_while(|sign| sign != '{').trim();
                "#1#2#3#4#5#6#7#8#9".starts_with(parameters).then_some(parameters.len() / 2)
            }
        };
        let has_optional = is_latex && scanner.group('[', ']')?.is_some();
        scanner.eat("=");
        let body = if scanner.peek() == Some('{') { argument(scanner)? } else { token(scanner) };
        // What is not kept stays an unknown command, and is refused where it matters.
        match count.filter(|&count| count < 10 && !has_optional) {
            Some(count) => self.bodies.insert(name, (count, if computes { COMPUTED } else { body }.into())),
            None => self.bodies.remove(name),
        };
        Ok(true)
    }

    /// The text of a macro without arguments.
    pub fn body(&self, name: &str) -> Option<&str> {
        self.bodies.get(name).filter(|(count, _)| *count == 0).map(|(_, body)| &**body)
    }

    /// Lets names stand for texts until [`Macros::restore`].
    pub fn bind(&mut self, texts: impl Iterator<Item = (&'a str, String)>) -> Hidden<'a> {
        Hidden(texts.map(|(name, text)| (name, self.bodies.insert(name, (0, text.into())))).collect())
    }

    pub fn restore(&mut self, hidden: Hidden<'a>) {
        for (name, old) in hidden.0.into_iter().rev() {
            match old {
                Some(body) => self.bodies.insert(name, body),
                None => self.bodies.remove(name),
            };
        }
    }

    pub fn expand(&self, text: &str, span: Span, budget: &mut Budget) -> Result<String, Diagnostic> {
        let mut text = text.to_owned();
        for _ in 0..DEEPEST {
            match self.expand_once(&text, budget).map_err(|error| error.at(span))? {
                Some(expanded) => text = expanded,
                None => return Ok(text),
            }
        }
        Err(Diagnostic::unsupported("a macro here is defined in terms of itself").at(span).help("write its text out"))
    }

    fn expand_once(&self, text: &str, budget: &mut Budget) -> Result<Option<String>, Diagnostic> {
        budget.spend(16 * text.len())?;
        let (mut scanner, mut expanded, mut has_changed) = (Scanner::new(text, text, &[]), String::new(), false);
        while let Some(at) = scanner.rest.find('\\') {
            expanded += scanner.take(at);
            let name = command(&mut scanner).unwrap_or_default();
            // ε stays ε, though a document may well prefer one shape of it to the other.
            let Some((count, body)) = self.bodies.get(name).filter(|_| !name.ends_with("epsilon")) else {
                expanded.extend(["\\", name]);
                continue;
            };
            let mut filled = body.to_string();
            for number in 1..=*count {
                let value = scanner.group('{', '}')?.unwrap_or_else(|| token(&mut scanner));
                budget.spend(16 * filled.len() + filled.matches('#').count() * value.len())?;
                filled = filled.replace(&format!("#{number}"), value);
            }
            budget.spend(64 + 8 * filled.len())?;
            expanded += &filled;
            // A command at the end must not run on into the letters that follow.
            if filled.contains('\\') && scanner.rest.starts_with(char::is_alphabetic) {
                expanded += "{}";
            }
            has_changed = true;
        }
        Ok(has_changed.then(|| expanded + scanner.rest))
    }
}

/// One command or one character.
fn token<'a>(scanner: &mut Scanner<'a>) -> &'a str {
    scanner.peek();
    let start = scanner.rest;
    if command(scanner).is_none() {
        scanner.take(start.ceil_char_boundary(1));
    }
    &start[..start.len() - scanner.rest.len()]
}
