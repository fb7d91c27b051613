//! Reads a condition, such as `{w | count("0") is even}`. Only an instructor writes one.

mod counts;
mod parser;
mod tokens;

use std::sync::Arc;

use self::parser::Parser;
use super::{Layout, Options, Reading, Refusal, Syntax};
use crate::automata::Machine;
use crate::budget::Budget;
use crate::condition::Failure;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::Object;

/// Gives nothing unless the text starts like a condition. The object of the reading is the minimal DFA.
pub fn read_condition(text: &str, options: &Options, budget: &mut Budget) -> Option<Result<Reading, Refusal>> {
    let (brace, body) = head(text)?;
    let refusal = |fault: Diagnostic| {
        // The text may be a sound description in words, which only we cannot read.
        let code = if fault.code == Code::Limit { Code::Limit } else { Code::Unsupported };
        Refusal { text: text.to_owned(), diagnostics: vec![Diagnostic { code, ..fault }.located(text)] }
    };
    Some(read(text, brace, body, options, budget).map_err(refusal))
}

/// Where the `{` of `L = {w ∈ Σ* |` stands, and where the clause starts. Comments may come first.
fn head(text: &str) -> Option<(usize, usize)> {
    let mut rest = text.trim_start();
    while rest.starts_with('#') {
        rest = rest.split_once('\n')?.1.trim_start();
    }
    let (name, inner) = rest.split_once('{')?;
    let is_name =
        |name: &str| name.trim().strip_suffix('=').is_some_and(|name| name.trim().chars().all(char::is_alphanumeric));
    let (variable, body) = inner.split_once(['|', ':']).filter(|_| name.is_empty() || is_name(name))?;
    let variable: String = variable.split_whitespace().collect();
    let domain = variable.strip_prefix(char::is_alphabetic)?;
    let has_word = body.split(|sign: char| !sign.is_alphabetic()).any(|word| word.len() > 1) || body.contains("|w|");
    (["", "∈Σ*", "inΣ*"].contains(&domain) && has_word).then(|| (text.len() - inner.len() - 1, text.len() - body.len()))
}

fn read(text: &str, brace: usize, body: usize, options: &Options, budget: &mut Budget) -> Result<Reading, Diagnostic> {
    budget.limits().allow_size(text.len())?;
    budget.spend(32 * text.len())?;
    let alphabet = options.alphabet.clone().filter(|alphabet| !alphabet.is_empty()).ok_or_else(|| {
        Diagnostic::syntax("a condition needs an alphabet, to know which words there are")
            .at(Span::new(brace..body))
            .help("set `alphabet` in the spec, or give --alphabet")
    })?;
    let mut parser = Parser::new(text, tokens::tokens(text, body)?, &alphabet, options, budget);
    let condition = parser.condition(brace)?;
    let Parser { counts, remarks, .. } = parser;
    let dfa = condition.compile(budget).map_err(|failure| match failure {
        Failure::Limit(limit) => Diagnostic::from(limit),
        Failure::Unbounded(count) => {
            let span = counts.iter().find(|(own, _)| *own == count).map(|(_, span)| *span).unwrap_or_default();
            Diagnostic::syntax("this count has no upper or lower limit, so the language may not be regular")
                .at(span)
                .help("use `mod` on it, or limit it with `every prefix (…)`")
        }
    })?;
    Ok(Reading {
        object: Object::Automaton(Machine::from_dfa(&dfa, &alphabet, false)),
        text: text.to_owned(),
        syntax: Syntax::Condition,
        layout: Layout::Other,
        assumes_start: false,
        alternatives: Vec::new(),
        diagnostics: remarks.into_iter().map(|remark| remark.located(text)).collect(),
        condition: Some(Arc::new(condition)),
    })
}
