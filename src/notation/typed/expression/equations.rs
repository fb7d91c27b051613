//! A system of equations as a linear grammar. Its least solution is the grammar's language, which
//! is the one that Arden's rule gives.

use super::{Parser, Statement};
use crate::automata::Alphabet;
use crate::budget::{Budget, deeper};
use crate::diagnostic::{Code, Diagnostic, Span, quoted};
use crate::grammar::{Grammar, Item, Nonterminal, Rule, Side};
use crate::language::Object;
use crate::notation::Syntax;
use crate::regex::{Node, NodeId, Regex};

pub struct System {
    names: Vec<String>,
    /// The node that stands for each unknown. Their ids are consecutive.
    unknowns: Vec<NodeId>,
    bodies: Vec<NodeId>,
    /// Whether an unknown depends on no cycle, and so may stand in a coefficient.
    is_constant: Vec<bool>,
    first_span: Span,
}

impl System {
    pub(super) fn new<'r>(
        parser: &mut Parser<'r, '_>,
        equations: &[&'r Statement],
        constants: &[usize],
    ) -> Result<Self, Diagnostic> {
        let unknowns: Vec<NodeId> = equations.iter().map(|one| parser.regex.add(Node::Nothing, one.span)).collect();
        parser.values.clone_from(&unknowns);
        let bodies = equations.iter().map(|one| parser.parse(one)).collect::<Result<_, _>>()?;
        let mut is_constant = vec![false; equations.len()];
        constants.iter().for_each(|&place| is_constant[place] = true);
        let names = equations.iter().map(|one| one.name.unwrap_or("<answer>").to_owned()).collect();
        Ok(Self { names, unknowns, bodies, is_constant, first_span: equations[0].span })
    }

    /// Unless one is `chosen`, a right system is solved for its first unknown, and a left one for
    /// the last of those that are `unused`.
    pub fn into_grammar(self, parser: Parser, chosen: Option<usize>, unused: &[usize]) -> Result<Object, Diagnostic> {
        let Parser { reader, regex, .. } = parser;
        reader.syntax = Syntax::Equations;
        let universe = reader.universe();
        let mut attempt = |side, inlines| {
            self.grammar(&regex, &universe, side, inlines, reader.budget).map(|grammar| (grammar, side))
        };
        // Constants are substituted only as a last resort: `S1 = S0 a` with `S0 = ε` is a left system.
        let mut outcome = attempt(Side::Right, false);
        for (side, inlines) in [(Side::Left, false), (Side::Right, true), (Side::Left, true)] {
            if outcome.as_ref().is_err_and(|error| error.code != Code::Limit) {
                outcome = attempt(side, inlines);
            }
        }
        let (mut grammar, side) = outcome?;
        let first_variable = self.is_constant.iter().position(|constant| !constant).unwrap_or(0);
        let (start, is_plain) = match (side, unused) {
            (Side::Left, [.., last]) => (*last, unused.len() == 1),
            (Side::Left, []) => (first_variable, self.names.len() == 1),
            (Side::Right, _) => (first_variable, unused.iter().all(|&place| place == first_variable)),
        };
        if chosen.is_none() && !is_plain {
            let doubt = format!("the system was solved for {}", quoted(&self.names[start]));
            reader.report(
                Diagnostic::guess(doubt).at(self.first_span).help("name the unknown in a line such as `start: S`"),
            );
        }
        grammar.set_start(Nonterminal::new(chosen.unwrap_or(start)));
        Ok(Object::Grammar(grammar))
    }

    fn grammar(
        &self,
        regex: &Regex,
        universe: &Alphabet,
        side: Side,
        inlines: bool,
        budget: &mut Budget,
    ) -> Result<Grammar, Diagnostic> {
        let mut grammar = Grammar::new(universe.clone());
        for name in &self.names {
            grammar.add_nonterminal(name);
        }
        let mut linker = Linker { system: self, regex, side, inlines, grammar, budget };
        for (place, &body) in self.bodies.iter().enumerate() {
            linker.link(Nonterminal::new(place), Vec::new(), body, None)?;
        }
        Ok(linker.grammar)
    }
}

/// Writes right-linear rules. For a left system it reads each product backwards and mirrors each rule.
struct Linker<'s> {
    system: &'s System,
    regex: &'s Regex,
    side: Side,
    /// Whether a constant may be replaced by its regex.
    inlines: bool,
    grammar: Grammar,
    budget: &'s mut Budget,
}

impl Linker<'_> {
    fn rule(
        &mut self,
        left: Nonterminal,
        mut right: Vec<Item>,
        next: Option<Nonterminal>,
        span: Span,
    ) -> Result<(), Diagnostic> {
        right.extend(next.map(Item::Nonterminal));
        if self.side == Side::Left {
            right.reverse();
        }
        self.budget.spend(100 + 8 * right.len())?;
        self.grammar.add_rule(Rule { left, right, span });
        Ok(())
    }

    fn fresh(&mut self) -> Nonterminal {
        self.grammar
            .add_nonterminal(format!("<part-{}>", self.grammar.nonterminal_count() - self.system.names.len() + 1))
    }

    /// Lets `from` derive `word`, then any word of `id`, then `next`.
    fn link(
        &mut self,
        from: Nonterminal,
        mut word: Vec<Item>,
        id: NodeId,
        next: Option<Nonterminal>,
    ) -> Result<(), Diagnostic> {
        self.budget.spend(100 + 8 * word.len())?;
        let (regex, span) = (self.regex, self.regex.span(id));
        let place = id.index().wrapping_sub(self.system.unknowns[0].index());
        if let Some(&body) = self.system.bodies.get(place) {
            return match next {
                None => self.rule(from, word, Some(Nonterminal::new(place)), span),
                Some(_) if self.inlines && self.system.is_constant[place] => {
                    deeper(|| self.link(from, word, body, next))
                }
                Some(_) => Err(not_linear(span)),
            };
        }
        match *regex.node(id) {
            Node::Nothing => Ok(()),
            Node::Empty => self.rule(from, word, next, span),
            Node::Symbol(symbol) => {
                word.push(Item::Terminal(symbol));
                self.rule(from, word, next, span)
            }
            Node::Any => self
                .grammar
                .alphabet()
                .symbols()
                .try_for_each(|symbol| self.rule(from, [&word[..], &[Item::Terminal(symbol)]].concat(), next, span)),
            Node::Union(ref parts) => {
                parts.iter().try_for_each(|&part| deeper(|| self.link(from, word.clone(), part, next)))
            }
            Node::Concat(ref parts) if self.side == Side::Left => {
                self.product(from, word, parts.iter().rev().copied(), next)
            }
            Node::Concat(ref parts) => self.product(from, word, parts.iter().copied(), next),
            Node::Repeat { inner, min, max } => self.repeat(from, word, inner, (min, max), next),
            _ => {
                let error = Diagnostic::unsupported("equations may use only union, concatenation and star");
                Err(error.at(span).help("write this part without `&`, `~`, `\\` and `^R`"))
            }
        }
    }

    fn product(
        &mut self,
        mut from: Nonterminal,
        mut word: Vec<Item>,
        parts: impl Iterator<Item = NodeId>,
        next: Option<Nonterminal>,
    ) -> Result<(), Diagnostic> {
        let mut parts = parts.peekable();
        while let Some(part) = parts.next() {
            match *self.regex.node(part) {
                _ if parts.peek().is_none() => return deeper(|| self.link(from, word, part, next)),
                Node::Symbol(symbol) => word.push(Item::Terminal(symbol)),
                _ => {
                    let middle = self.fresh();
                    deeper(|| self.link(from, std::mem::take(&mut word), part, Some(middle)))?;
                    from = middle;
                }
            }
        }
        Ok(())
    }

    fn repeat(
        &mut self,
        from: Nonterminal,
        word: Vec<Item>,
        inner: NodeId,
        (min, max): (u32, Option<u32>),
        next: Option<Nonterminal>,
    ) -> Result<(), Diagnostic> {
        let (mut current, span) = (self.fresh(), self.regex.span(inner));
        self.rule(from, word, Some(current), span)?;
        for count in 0..max.unwrap_or(min) {
            if count >= min {
                self.rule(current, Vec::new(), next, span)?;
            }
            let after = self.fresh();
            deeper(|| self.link(current, Vec::new(), inner, Some(after)))?;
            current = after;
        }
        if max.is_none() {
            deeper(|| self.link(current, Vec::new(), inner, Some(current)))?;
        }
        self.rule(current, Vec::new(), next, span)
    }
}

fn not_linear(span: Span) -> Diagnostic {
    let error = Diagnostic::unsupported("the unknowns must all be at the right end of their terms, or all at the left");
    error.at(span).help("to write a grammar that is not linear, use `->` in place of `=`")
}
