//! JSON, and the part of YAML that automata are written in, as one tree with spans.
//!
//! Every scalar is text, so that the symbols `0`, `01` and `n` stay as they are. Repeated keys are kept.

use std::borrow::Cow;

use crate::budget::{Budget, deeper};
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::drawn::scan::Scanner;

pub(super) struct Value<'a> {
    pub content: Content<'a>,
    pub span: Span,
}

pub(super) enum Content<'a> {
    Null,
    Text(Cow<'a, str>),
    List(Vec<Value<'a>>),
    Map(Vec<(Value<'a>, Value<'a>)>),
}

/// JSON has none, but people add them.
pub(super) const COMMENTS: &[&str] = &["#", "//", "/*"];

/// No format here nests nearly so deep, and a shallow tree is safe to drop.
const DEEPEST: usize = 64;

impl<'a> Value<'a> {
    fn mismatch(&self, what: &str) -> Diagnostic {
        Diagnostic::unsupported(format!("expected {what} here")).at(self.span).help("save the file again from its tool")
    }

    pub fn text(&self) -> Result<&str, Diagnostic> {
        if let Content::Text(text) = &self.content { Ok(text) } else { Err(self.mismatch("a name or symbol")) }
    }

    /// The items of a list. A lone value is a list of one.
    pub fn items(&self) -> &[Value<'a>] {
        match &self.content {
            Content::Null => &[],
            Content::List(items) => items,
            Content::Text(_) | Content::Map(_) => std::slice::from_ref(self),
        }
    }

    pub fn entries(&self) -> Result<&[(Value<'a>, Value<'a>)], Diagnostic> {
        match &self.content {
            Content::Map(entries) => Ok(entries),
            _ if self.items().is_empty() => Ok(&[]),
            _ => Err(self.mismatch("keys with values")),
        }
    }

    pub fn get(&self, key: &str) -> Option<&Value<'a>> {
        let Content::Map(entries) = &self.content else { return None };
        entries.iter().rfind(|(name, _)| name.text() == Ok(key)).map(|(_, value)| value)
    }

    pub fn field(&self, key: &str) -> Result<&Value<'a>, Diagnostic> {
        self.get(key).ok_or_else(|| self.mismatch(&format!("the key {}", quoted(key))))
    }

    /// The text under a key; empty if there is none.
    pub fn word(&self, key: &str) -> &str {
        self.get(key).and_then(|value| value.text().ok()).unwrap_or_default()
    }

    pub fn list(&self, key: &str) -> &[Value<'a>] {
        self.get(key).map_or(&[], Value::items)
    }
}

pub(super) struct Parser<'a, 'b> {
    text: &'a str,
    scanner: Scanner<'a>,
    budget: &'b mut Budget,
}

/// Reads a whole text, which is `part` of `text`.
pub(super) fn parse<'a>(text: &'a str, part: &'a str, budget: &mut Budget) -> Result<Value<'a>, Diagnostic> {
    let mut parser = Parser { text, scanner: Scanner::new(text, part, COMMENTS), budget };
    parser.scanner.eat("---");
    let value = parser.block(0)?;
    if parser.scanner.peek().is_some() {
        return Err(parser.scanner.expected("the end of the data, or a line indented like those above"));
    }
    Ok(value)
}

impl<'a> Parser<'a, '_> {
    fn enter(&mut self, depth: usize) -> Result<Span, Diagnostic> {
        self.budget.spend(80)?;
        if depth > DEEPEST {
            return Err(
                Diagnostic::unsupported("the data is nested too deeply to be an automaton").at(self.scanner.here())
            );
        }
        Ok(self.scanner.here())
    }

    /// The indentation of the next token, if it is the first on its line.
    fn indentation(&mut self) -> Option<usize> {
        self.scanner.peek()?;
        let before = &self.text[..self.scanner.here().start()];
        let line_end = before.trim_end_matches([' ', '\t']);
        (line_end.is_empty() || line_end.ends_with('\n')).then_some(before.len() - line_end.len())
    }

    fn is_at_dash(&mut self) -> bool {
        self.scanner.peek() == Some('-') && self.scanner.rest[1..].starts_with(char::is_whitespace)
    }

    /// A value whose shape may be given by indentation.
    fn block(&mut self, depth: usize) -> Result<Value<'a>, Diagnostic> {
        let (start, indentation) = (self.enter(depth)?, self.indentation());
        let goes_on = |parser: &mut Self| indentation.is_some() && parser.indentation() == indentation;
        if indentation.is_some() && self.is_at_dash() {
            let mut items = Vec::new();
            while goes_on(self) && self.is_at_dash() {
                self.scanner.take(1);
                items.push(self.flow(depth + 1, false)?);
            }
            return Ok(Value { content: Content::List(items), span: start });
        }
        let mut key = self.flow(depth, false)?;
        if indentation.is_none() || !self.scanner.eat(":") {
            return Ok(key);
        }
        let mut entries = Vec::new();
        loop {
            // A list may stand flush with its key.
            let has_value = self.scanner.peek().is_some()
                && (self.indentation().is_none()
                    || self.indentation() > indentation
                    || goes_on(self) && self.is_at_dash());
            let value =
                if has_value { self.block(depth + 1)? } else { Value { content: Content::Null, span: key.span } };
            entries.push((key, value));
            if !goes_on(self) {
                return Ok(Value { content: Content::Map(entries), span: start });
            }
            key = self.flow(depth + 1, false)?;
            self.scanner.expect(":")?;
        }
    }

    /// A scalar, or a value in brackets or braces.
    fn flow(&mut self, depth: usize, is_enclosed: bool) -> Result<Value<'a>, Diagnostic> {
        let start = self.enter(depth)?;
        let content = if self.scanner.eat("[") {
            Content::List(self.sequence("]", |parser| parser.flow(depth + 1, true))?)
        } else if self.scanner.eat("{") {
            let entries = self.sequence("}", |parser| {
                let key = parser.flow(depth + 1, true)?;
                let value = parser.scanner.eat(":").then(|| parser.flow(depth + 1, true));
                Ok((key, value.transpose()?))
            })?;
            self.braced(entries)?
        } else if let Some(text) = self.scanner.quoted('"')? {
            Content::Text(self.unescaped(text)?)
        } else if let Some(text) = self.scanner.quoted('\'')? {
            Content::Text(text.into())
        } else {
            self.bare(is_enclosed)?
        };
        Ok(Value { content, span: self.scanner.since(start) })
    }

    /// Braces without any colon hold a set.
    fn braced(&mut self, entries: Vec<(Value<'a>, Option<Value<'a>>)>) -> Result<Content<'a>, Diagnostic> {
        if entries.iter().all(|(_, value)| value.is_none()) {
            return Ok(Content::List(entries.into_iter().map(|(item, _)| item).collect()));
        }
        let bare = |key: &Value| Diagnostic::syntax("this key has no value").at(key.span).help("add `:` and a value");
        let entries = entries.into_iter().map(|(key, value)| value.ok_or_else(|| bare(&key)).map(|value| (key, value)));
        entries.collect::<Result<_, _>>().map(Content::Map)
    }

    fn sequence<T>(
        &mut self,
        close: &str,
        item: impl Fn(&mut Self) -> Result<T, Diagnostic>,
    ) -> Result<Vec<T>, Diagnostic> {
        let mut items = Vec::new();
        while !self.scanner.eat(close) {
            items.push(deeper(|| item(self))?);
            if !self.scanner.eat(",") && !self.scanner.rest.starts_with(close) {
                return Err(self.scanner.expected(&format!("`,` or `{close}`")));
            }
        }
        Ok(items)
    }

    fn unescaped(&self, text: &'a str) -> Result<Cow<'a, str>, Diagnostic> {
        if !text.contains('\\') {
            return Ok(text.into());
        }
        let error = |_| Diagnostic::syntax("this text has a broken escape").help("write `\\\\` for a backslash");
        let unescaped = serde_json::from_str::<String>(&format!("\"{text}\"")).map_err(error);
        unescaped.map(Cow::from).map_err(|error| error.at(self.scanner.span(text)))
    }

    fn bare(&mut self, is_enclosed: bool) -> Result<Content<'a>, Diagnostic> {
        let rest = self.scanner.rest;
        let ends = |&(at, sign): &(usize, char)| match sign {
            ',' | ']' | '}' => is_enclosed,
            ':' => is_enclosed || rest[at + 1..].chars().next().is_none_or(char::is_whitespace),
            '#' => rest[..at].ends_with(char::is_whitespace),
            _ => sign == '\n',
        };
        let text = self.scanner.take(rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at)).trim_end();
        match text {
            "" => Err(self.scanner.expected("a value")),
            "null" | "~" => Ok(Content::Null),
            _ if text.starts_with(['&', '*', '!', '|', '>', '<']) && text.len() > 1 => {
                let error = Diagnostic::unsupported("YAML's anchors, aliases and tags cannot be read");
                Err(error.at(self.scanner.span(text)).help("write the value out, or put it in quotes"))
            }
            _ => Ok(Content::Text(text.into())),
        }
    }
}
