//! JFLAP's regexes, in which `+` is always union and `!` is the empty word.

use super::{File, part};
use crate::decode::xml::Element;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::language::Object;
use crate::notation::Reader;
use crate::notation::vocabulary::{Meaning, Sureness};
use crate::regex::{Node, NodeId, Regex};

/// What has been read since a bracket opened.
#[derive(Default)]
struct Group {
    opened: Span,
    choices: Vec<NodeId>,
    factors: Vec<NodeId>,
}

struct Parser {
    regex: Regex,
    group: Group,
    outer: Vec<Group>,
    /// The last factor with its brackets, which its own span leaves out.
    last: Span,
}

pub(super) fn read(reader: &mut Reader, file: File, body: Element) -> Result<Object, Diagnostic> {
    let holder = body.child("expression").or_else(|| part(body, "exp").next());
    let (holder, mut rest) = holder.map_or((body, ""), |holder| (holder, holder.text()));
    reader.budget.spend(64 * rest.len())?;
    let regex = Regex::new(reader.universe());
    let mut parser = Parser { regex, group: Group::default(), outer: Vec::new(), last: file.span(holder) };
    while !rest.is_empty() {
        let token = token(reader, rest);
        parser.take(reader, token, file.span_in(holder, token))?;
        rest = &rest[token.len()..];
    }
    if !parser.outer.is_empty() {
        return Err(Diagnostic::syntax("this bracket is never closed").at(parser.group.opened).help("add a `)`"));
    }
    let root = parser.close_group(parser.last)?;
    parser.regex.set_root(root);
    Ok(Object::Regex(parser.regex))
}

fn token<'t>(reader: &Reader, rest: &'t str) -> &'t str {
    let class = || {
        let may_open = rest.starts_with('[') && !reader.knows("[");
        let end = 1 + may_open.then(|| rest[1..].find(['[', ']']))??;
        (end > 1 && rest[end..].starts_with(']')).then(|| &rest[..=end])
    };
    let meant = || reader.typed_empty_word(rest).or_else(class);
    (!reader.is_literal()).then(meant).flatten().unwrap_or_else(|| reader.first_symbol(rest))
}

impl Parser {
    fn take(&mut self, reader: &mut Reader, token: &str, span: Span) -> Result<(), Diagnostic> {
        match token {
            "(" => {
                self.outer.push(std::mem::replace(&mut self.group, Group { opened: span, ..Group::default() }));
                reader.budget.limits().allow_depth(self.outer.len())?;
            }
            ")" => {
                let stray = || {
                    Diagnostic::syntax("this bracket has no opening bracket").at(span).help("remove it, or add a `(`")
                };
                let outer = self.outer.pop().ok_or_else(stray)?;
                let inner = self.close_group(span)?;
                self.last = std::mem::replace(&mut self.group, outer).opened.to(span);
                self.group.factors.push(inner);
            }
            "+" => self.close_choice(span)?,
            "*" => {
                let bare = || Diagnostic::syntax("this `*` repeats nothing").at(span).help("put it after a symbol");
                let inner = self.group.factors.pop().ok_or_else(bare)?;
                // A second star changes nothing, and a long row of them would make a deep tree.
                if matches!(self.regex.node(inner), Node::Repeat { .. }) {
                    self.group.factors.push(inner);
                } else {
                    self.push(Node::star(inner), self.last.to(span));
                }
            }
            "!" if reader.is_literal() && !self.group.factors.is_empty() => {
                return Err(Diagnostic::syntax("JFLAP does not allow `!` after a symbol")
                    .at(span)
                    .help("leave it out"));
            }
            "!" | "λ" if !reader.knows(token) => self.push(Node::Empty, span),
            _ if reader.is_literal() || reader.knows(token) => {
                self.push(Node::Symbol(reader.symbol(token, span)), span)
            }
            _ => self.take_as_meant(reader, token, span)?,
        }
        Ok(())
    }

    /// Reads what JFLAP takes for a symbol, but people often do not.
    fn take_as_meant(&mut self, reader: &mut Reader, token: &str, span: Span) -> Result<(), Diagnostic> {
        let meant = match token {
            _ if token.trim().is_empty() => "blank space",
            _ if Meaning::Union.fits(token, Sureness::Certain) => {
                self.close_choice(span)?;
                "union"
            }
            _ if Meaning::EmptySet.fits(token, Sureness::Usual) => {
                self.push(Node::Nothing, span);
                "the empty set"
            }
            _ if reader.typed_empty_word(token).is_some() => {
                self.push(Node::Empty, span);
                "the empty word"
            }
            _ if token.len() > 2 && token.starts_with('[') => {
                let members = reader.class(token, span)?;
                let members: Vec<_> = members.into_iter().map(|one| self.regex.add(Node::Symbol(one), span)).collect();
                self.push(if members.is_empty() { Node::Nothing } else { Node::Union(members) }, span);
                "a choice of symbols"
            }
            _ => {
                if "?^.·{,Σ".contains(token) {
                    let doubt = format!("{} is not an operator in JFLAP, so it was read as a symbol", quoted(token));
                    reader.report(Diagnostic::guess(doubt).at(span).help("JFLAP has only `+`, `*` and brackets"));
                }
                self.push(Node::Symbol(reader.symbol(token, span)), span);
                return Ok(());
            }
        };
        reader.jflap_differs(token, meant, span);
        Ok(())
    }

    fn push(&mut self, node: Node, span: Span) {
        self.group.factors.push(self.regex.add(node, span));
        self.last = span;
    }

    fn join(&mut self, parts: Vec<NodeId>, node: fn(Vec<NodeId>) -> Node) -> Option<NodeId> {
        let (first, last) = (*parts.first()?, *parts.last()?);
        let span = self.regex.span(first).to(self.regex.span(last));
        Some(if parts.len() == 1 { first } else { self.regex.add(node(parts), span) })
    }

    fn close_choice(&mut self, at: Span) -> Result<(), Diagnostic> {
        let factors = std::mem::take(&mut self.group.factors);
        let choice = self.join(factors, Node::Concat).ok_or_else(|| missing(at))?;
        self.group.choices.push(choice);
        self.last = at;
        Ok(())
    }

    fn close_group(&mut self, at: Span) -> Result<NodeId, Diagnostic> {
        self.close_choice(at)?;
        let choices = std::mem::take(&mut self.group.choices);
        self.join(choices, Node::Union).ok_or_else(|| missing(at))
    }
}

fn missing(at: Span) -> Diagnostic {
    let error = Diagnostic::syntax("an expression is missing here").at(at);
    error.help("in JFLAP, `+` is union and needs something on both sides; write `!` for the empty word")
}
