//! Tokens to a syntax tree. Tightest first: postfix signs, `~`, concatenation, `&` and `\`, union.

use super::plus::Pluses;
use super::{Power, Statement, Token};
use crate::budget::deeper;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::notation::{Notation, Reader};
use crate::regex::{Node, NodeId, Regex};

/// A node, and its span with any brackets around it.
type Parsed = (NodeId, Span);

pub struct Parser<'r, 'a> {
    pub reader: &'r mut Reader<'a>,
    pub regex: Regex,
    /// What each name stands for.
    pub values: Vec<NodeId>,
    text: &'r str,
    tokens: &'r [(Token, Span)],
    /// The token before `tokens`.
    last: Option<(Token, Span)>,
    pluses: Pluses,
}

impl<'r, 'a> Parser<'r, 'a> {
    pub fn new(reader: &'r mut Reader<'a>, text: &'r str, regex: Regex, has_union_sign: bool) -> Self {
        Self { reader, regex, values: Vec::new(), text, tokens: &[], last: None, pluses: Pluses::new(has_union_sign) }
    }

    pub(super) fn parse(&mut self, statement: &'r Statement) -> Result<NodeId, Diagnostic> {
        if statement.tokens.is_empty() {
            let error = Diagnostic::syntax("a regex is missing here").at(statement.span);
            return Err(error.help("write ε for the empty word, or ∅ for the empty set"));
        }
        (self.tokens, self.last) = (&statement.tokens, None);
        let (root, _) = self.union()?;
        while let Some((_, span)) = self.next() {
            self.fault(span, "has no opening bracket", "remove it, or add the opening one")?;
            while self.peek().is_some_and(|token| !token.starts_operand() && !matches!(token, Token::Close(_))) {
                self.next();
            }
            if self.peek().is_some_and(Token::starts_operand) {
                self.union()?;
            }
        }
        Ok(root)
    }

    fn peek(&self) -> Option<Token> {
        self.tokens.first().map(|&(token, _)| token)
    }

    fn next(&mut self) -> Option<(Token, Span)> {
        self.last = Some(*self.tokens.split_off_first()?);
        self.last
    }

    fn next_if(&mut self, wanted: impl Fn(Token) -> bool) -> Option<(Token, Span)> {
        self.peek().filter(|&token| wanted(token)).and_then(|_| self.next())
    }

    /// Reports what is wrong with a sign, and carries on.
    fn fault(&mut self, span: Span, what: &str, help: &str) -> Result<(), Diagnostic> {
        let sign = &self.text[span.range()];
        let error = Diagnostic::syntax(format!("this {} {what}", quoted(sign)));
        let help =
            if self.reader.knows(sign) { format!("{help}; for the symbol, write `\\{sign}`") } else { help.into() };
        self.reader.recover::<()>(Err(error.at(span).help(help))).map(drop)
    }

    fn add(&mut self, node: Node, span: Span) -> Parsed {
        (self.regex.add(node, span), span)
    }

    /// Parses operands for as long as `goes_on`, and joins them if there are several.
    fn list(
        &mut self,
        operand: fn(&mut Self) -> Result<Parsed, Diagnostic>,
        goes_on: fn(&mut Self) -> bool,
        join: fn(Vec<NodeId>) -> Node,
    ) -> Result<Parsed, Diagnostic> {
        let (first, mut span) = operand(self)?;
        let mut parts = Vec::new();
        while goes_on(self) {
            parts.extend(parts.is_empty().then_some(first));
            let (part, end) = operand(self)?;
            parts.push(part);
            span = span.to(end);
        }
        Ok(if parts.is_empty() { (first, span) } else { self.add(join(parts), span) })
    }

    fn union(&mut self) -> Result<Parsed, Diagnostic> {
        let goes_on = |parser: &mut Self| parser.next_if(|token| matches!(token, Token::Or | Token::Plus)).is_some();
        self.list(Self::intersection, goes_on, Node::Union)
    }

    fn intersection(&mut self) -> Result<Parsed, Diagnostic> {
        let (mut left, mut span) = self.concatenation()?;
        while let Some((sign, _)) = self.next_if(|token| matches!(token, Token::And | Token::Minus)) {
            let (right, end) = self.concatenation()?;
            let node = if sign == Token::And { Node::Intersection(left, right) } else { Node::Difference(left, right) };
            (left, span) = self.add(node, span.to(end));
        }
        Ok((left, span))
    }

    fn concatenation(&mut self) -> Result<Parsed, Diagnostic> {
        let goes_on = |parser: &mut Self| {
            parser.next_if(|token| token == Token::Dot).is_some() || parser.peek().is_some_and(Token::starts_operand)
        };
        self.list(Self::complement, goes_on, Node::Concat)
    }

    fn complement(&mut self) -> Result<Parsed, Diagnostic> {
        let Some((_, start)) = self.next_if(|token| token == Token::Not) else { return self.postfix() };
        let (inner, end) = deeper(|| self.complement())?;
        self.reader.budget.spend(1000)?;
        Ok(self.add(Node::Complement(inner), start.to(end)))
    }

    fn postfix(&mut self) -> Result<Parsed, Diagnostic> {
        let (mut inner, mut span) = self.atom()?;
        while let Some(&(token, end)) = self.tokens.first() {
            let node = match token {
                Token::Power(power) => self.power(inner, power, span.to(end)),
                Token::Plus if self.is_one_or_more(end) => Node::Repeat { inner, min: 1, max: None },
                Token::Reverse => Node::Reverse(inner),
                _ => break,
            };
            self.next();
            (inner, span) = self.add(node, span.to(end));
        }
        Ok((inner, span))
    }

    /// Decides what the next token, a `+`, means.
    fn is_one_or_more(&mut self, span: Span) -> bool {
        if !self.tokens.get(1).is_some_and(|(next, _)| next.starts_operand()) {
            self.pluses.add_postfix(self.reader);
            return true;
        }
        let is_spaced = self.text[..span.start()].ends_with(char::is_whitespace);
        !self.pluses.is_union(self.reader, is_spaced, span)
    }

    fn power(&mut self, base: NodeId, Power { min, max, step, offset }: Power, span: Span) -> Node {
        let mut times =
            |count: u16| self.regex.add(Node::Repeat { inner: base, min: count.into(), max: Some(count.into()) }, span);
        let repeat = Node::Repeat { inner: if step == 1 { base } else { times(step) }, min, max };
        if offset == 0 { repeat } else { Node::Concat(vec![times(offset), self.regex.add(repeat, span)]) }
    }

    fn atom(&mut self) -> Result<Parsed, Diagnostic> {
        let Some((token, span)) = self.next_if(Token::starts_operand) else { return self.missing_operand() };
        let node = match token {
            Token::Symbol(symbol) => Node::Symbol(symbol),
            Token::Name(place) => return Ok((self.values[place as usize], span)),
            Token::Open(bracket) => return deeper(|| self.group(bracket, span)),
            Token::Nothing => Node::Nothing,
            Token::Any => Node::Any,
            _ => Node::Empty,
        };
        Ok(self.add(node, span))
    }

    fn group(&mut self, bracket: char, start: Span) -> Result<Parsed, Diagnostic> {
        if let Some((_, end)) = self.next_if(|token| token == Token::Close(bracket)) {
            return Ok(self.add(if bracket == '(' { Node::Empty } else { Node::Nothing }, start.to(end)));
        }
        let outer = std::mem::take(&mut self.pluses.in_group);
        let (inner, span) = if self.tokens.is_empty() { self.add(Node::Empty, start) } else { self.union()? };
        self.pluses.in_group = outer;
        match self.next() {
            Some((Token::Close(closed), end)) if closed == bracket => return Ok((inner, start.to(end))),
            Some((_, end)) => {
                self.fault(end, &format!("does not match the `{bracket}` before it"), "use brackets of one kind")?
            }
            None => self.fault(start, "is never closed", "add the closing bracket, or remove this one")?,
        }
        Ok((inner, span))
    }

    /// Carries on as if an ε stood here. Next to a `|` in brackets, that is what people mean.
    fn missing_operand(&mut self) -> Result<Parsed, Diagnostic> {
        let (last, next) = (self.last, self.tokens.first().copied());
        let is_bar = |(token, span): &(Token, Span)| *token == Token::Or && &self.text[span.range()] == "|";
        let is_posix = self.reader.options.notation == Notation::Posix;
        let is_edge = |side: Option<(Token, Span)>| {
            side.map_or(is_posix, |(token, _)| {
                matches!(token, Token::Open(_) | Token::Close(_)) || is_posix && token == Token::Or
            })
        };
        let bar =
            last.filter(|sign| is_bar(sign) && is_edge(next)).or(next.filter(|sign| is_bar(sign) && is_edge(last)));
        let help = "add what is missing, or remove the operator; the empty word is written ε";
        let span = match (bar, last, next) {
            (Some((_, span)), ..) => {
                self.reader.report(Diagnostic::note("an empty alternative was read as ε").at(span));
                Span::new(span.end()..span.end())
            }
            (_, Some((token, span)), _) if !matches!(token, Token::Open(_)) => {
                self.fault(span, "has nothing after it", help).map(|()| span)?
            }
            (_, _, Some((Token::Close(_), span))) => span,
            (_, _, Some((_, span))) => self.fault(span, "has nothing before it", help).map(|()| span)?,
            (_, _, None) => Span::default(),
        };
        Ok(self.add(Node::Empty, span))
    }
}
