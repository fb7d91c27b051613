//! Regexes, with or without named parts, and systems of equations.

mod clashes;
mod definitions;
mod delimiters;
mod equations;
mod escapes;
mod exponent;
mod lexer;
mod parser;
mod plus;
mod set_builder;
mod signs;
mod statements;
#[cfg(test)]
mod tests;

use crate::notation::Syntax;
use lexer::Lexer;
use parser::Parser;

use super::Outline;
use super::dictionary::Dictionary;
use crate::automata::Symbol;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::language::Object;
use crate::notation::{Layout, Reader};
use crate::regex::Regex;

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
enum Token {
    Symbol(Symbol),
    /// A named part or an unknown, by its place among the definitions.
    Name(u32),
    Empty,
    Nothing,
    Any,
    /// A bracket, by its opening sign.
    Open(char),
    Close(char),
    Or,
    /// Union or one-or-more: the parser decides.
    Plus,
    And,
    Minus,
    Not,
    Dot,
    Reverse,
    Power(Power),
}

/// The exponents `step · n + offset`, for `n` from `min` to `max`.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
struct Power {
    min: u32,
    max: Option<u32>,
    step: u16,
    offset: u16,
}

impl Token {
    fn repeat(min: u32, max: Option<u32>) -> Self {
        Token::Power(Power { min, max, step: 1, offset: 0 })
    }

    fn starts_operand(self) -> bool {
        use Token::*;
        matches!(self, Symbol(_) | Name(_) | Empty | Nothing | Any | Open(_) | Not)
    }

    fn ends_operand(self) -> bool {
        use Token::*;
        matches!(self, Symbol(_) | Name(_) | Empty | Nothing | Any | Close(_) | Reverse | Power(_))
    }
}

type Tokens = Vec<(Token, Span)>;

/// One regex of a text, and the name that it is given.
struct Statement<'t> {
    name: Option<&'t str>,
    tokens: Tokens,
    span: Span,
}

pub fn read(reader: &mut Reader, outline: &Outline) -> Result<Object, Diagnostic> {
    let parts = statements::split(reader, outline)?;
    let mut names = Dictionary::default();
    for name in parts.iter().filter_map(|part| part.name) {
        if names.len() > names.insert(name) {
            let error = Diagnostic::unsupported(format!("{} is defined twice", quoted(name)));
            return Err(error.at(outline.span(name)).help("keep one definition, and join alternatives with `+`"));
        }
    }
    (reader.syntax, reader.layout) = (Syntax::Regex, Layout::Regex);
    let mut lexer = Lexer::new(reader, outline, &names);
    let statements = statements::lex(&mut lexer, &parts)?;
    let has_union_sign = lexer.has_union_sign;
    let regex = Regex::new(reader.universe());
    if reader.has_failed() {
        return Ok(Object::Regex(regex));
    }
    let mut parser = Parser::new(reader, outline.text, regex, has_union_sign);
    match &statements[..] {
        [only] if !only.tokens.iter().any(|(token, _)| matches!(token, Token::Name(_))) && outline.start.is_empty() => {
            let root = parser.parse(only)?;
            parser.regex.set_root(root);
            Ok(Object::Regex(parser.regex))
        }
        _ => definitions::read(parser, outline, &names, &statements),
    }
}
