//! Grammars as data.

mod analysis;
mod earley;
mod intersect;
#[cfg(test)]
pub mod testing;
mod to_nfa;

use crate::automata::{Alphabet, Groups, Symbol};
use crate::diagnostic::Span;

/// A place in one grammar's list of names.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Nonterminal(u32);

impl Nonterminal {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One place on a side of a rule.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub enum Item {
    Terminal(Symbol),
    Nonterminal(Nonterminal),
}

impl Item {
    pub fn terminal(self) -> Option<Symbol> {
        if let Item::Terminal(symbol) = self { Some(symbol) } else { None }
    }

    pub fn nonterminal(self) -> Option<Nonterminal> {
        if let Item::Nonterminal(name) = self { Some(name) } else { None }
    }
}

/// One alternative of one nonterminal. The span covers the alternative alone.
#[derive(Clone, Debug)]
pub struct Rule {
    pub left: Nonterminal,
    pub right: Vec<Item>,
    pub span: Span,
}

impl Rule {
    pub fn nonterminals(&self) -> impl Iterator<Item = Nonterminal> + Clone {
        self.right.iter().filter_map(|item| item.nonterminal())
    }

    /// Whether no nonterminal stands anywhere but at the given end.
    pub fn is_linear(&self, side: Side) -> bool {
        let inner = match side {
            Side::Left => self.right.split_first(),
            Side::Right => self.right.split_last(),
        };
        inner.is_none_or(|(_, rest)| rest.iter().all(|item| item.terminal().is_some()))
    }
}

/// A rule such as `aB -> ab`, whose left side is more than one nonterminal.
#[derive(Clone, Debug)]
pub struct ContextRule {
    pub left: Vec<Item>,
    pub right: Vec<Item>,
    pub span: Span,
}

/// The end of its rules at which a linear grammar keeps the nonterminal.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Side {
    Left,
    Right,
}

/// A grammar with its author's names. Algorithms see only the context-free rules, so callers
/// check [`Grammar::context_rules`] first.
#[derive(Clone, Debug)]
pub struct Grammar {
    alphabet: Alphabet,
    names: Vec<String>,
    start: Nonterminal,
    rules: Vec<Rule>,
    context_rules: Vec<ContextRule>,
}

impl Grammar {
    /// Begins a grammar. The first nonterminal added starts, unless another is chosen.
    pub fn new(alphabet: Alphabet) -> Self {
        Self { alphabet, names: Vec::new(), start: Nonterminal(0), rules: Vec::new(), context_rules: Vec::new() }
    }

    pub fn add_nonterminal(&mut self, name: impl Into<String>) -> Nonterminal {
        self.names.push(name.into());
        Nonterminal::new(self.names.len() - 1)
    }

    pub fn add_rule(&mut self, rule: Rule) {
        self.rules.push(rule);
    }

    pub fn add_context_rule(&mut self, rule: ContextRule) {
        self.context_rules.push(rule);
    }

    pub fn set_start(&mut self, start: Nonterminal) {
        self.start = start;
    }

    pub fn start(&self) -> Nonterminal {
        self.start
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn nonterminal_count(&self) -> usize {
        self.names.len()
    }

    pub fn nonterminals(&self) -> impl Iterator<Item = Nonterminal> + Clone + use<> {
        (0..self.names.len()).map(Nonterminal::new)
    }

    pub fn name(&self, nonterminal: Nonterminal) -> &str {
        &self.names[nonterminal.index()]
    }

    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    pub fn context_rules(&self) -> &[ContextRule] {
        &self.context_rules
    }

    /// The places in [`Grammar::rules`] of each nonterminal's rules.
    pub fn alternatives(&self) -> Groups<u32> {
        Groups::new(self.names.len(), self.rules.iter().enumerate().map(|(at, rule)| (rule.left.index(), at as u32)))
    }

    pub fn is_linear(&self, side: Side) -> bool {
        self.context_rules.is_empty() && self.rules.iter().all(|rule| rule.is_linear(side))
    }

    /// One side of a rule for people, with spaces only where names could run together.
    pub fn show_items(&self, items: &[Item]) -> String {
        let name = |item: &Item| match *item {
            Item::Terminal(symbol) => self.alphabet.name(symbol),
            Item::Nonterminal(nonterminal) => self.name(nonterminal),
        };
        let names: Vec<&str> = items.iter().map(name).collect();
        let apart = self.alphabet.has_long_symbols()
            || names.iter().rev().skip(1).any(|name| name.chars().count() > 1)
            || items
                .last()
                .is_some_and(|last| name(last).chars().count() > 1 && !name(last).starts_with(char::is_uppercase));
        if names.is_empty() { "ε".into() } else { names.join(if apart { " " } else { "" }) }
    }

    pub fn show_rule(&self, rule: &Rule) -> String {
        format!("{} -> {}", self.name(rule.left), self.show_items(&rule.right))
    }

    /// Moves to another alphabet, in which symbol `i` stands at `places[i]`.
    pub fn relabel(&mut self, alphabet: Alphabet, places: &[Symbol]) {
        let contexts = self.context_rules.iter_mut().flat_map(|rule| rule.left.iter_mut().chain(&mut rule.right));
        for item in self.rules.iter_mut().flat_map(|rule| &mut rule.right).chain(contexts) {
            if let Item::Terminal(symbol) = item {
                *symbol = places[symbol.index()];
            }
        }
        self.alphabet = alphabet;
    }

    pub fn map_spans(&mut self, map: &dyn Fn(Span) -> Span) {
        self.rules.iter_mut().for_each(|rule| rule.span = map(rule.span));
        self.context_rules.iter_mut().for_each(|rule| rule.span = map(rule.span));
    }
}
