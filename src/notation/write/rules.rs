//! A grammar as rules, or as a system of equations.

use std::borrow::Cow;

use super::names;
use crate::grammar::{Grammar, Item, Nonterminal};
use crate::notation::label::EMPTY_SIGNS;

/// One line for each nonterminal, the start symbol first.
pub fn write(grammar: &Grammar) -> String {
    let spelling = Spelling::new(grammar);
    let mut text = spelling.alphabet_line() + &spelling.lines(" -> ", " | ", false);
    for rule in grammar.context_rules() {
        text.extend([&spelling.side(&rule.left), " -> ", &spelling.side(&rule.right), "\n"]);
    }
    text
}

/// A linear grammar as one equation for each nonterminal, or as rules if `=` is a symbol.
pub fn equations(grammar: &Grammar) -> String {
    if grammar.alphabet().uses('=') {
        return write(grammar);
    }
    let spelling = Spelling::new(grammar);
    let union = ['+', '|'].into_iter().find(|&sign| !grammar.alphabet().uses(sign)).unwrap_or('∪');
    let start = &spelling.names[grammar.start().index()];
    format!("{}start: {start}\n{}", spelling.alphabet_line(), spelling.lines(" = ", &format!(" {union} "), true))
}

struct Spelling<'a> {
    grammar: &'a Grammar,
    names: Vec<String>,
    /// What stands between the items of a side.
    gap: &'static str,
}

impl<'a> Spelling<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let (alphabet, alternatives) = (grammar.alphabet(), grammar.alternatives());
        // Underscores go, since `S_1` and `S1` are one name to a reader.
        let tidy = |name: Nonterminal| {
            let kept =
                grammar.name(name).chars().filter(|&c| c.is_alphanumeric() && !EMPTY_SIGNS.contains(&c) || c == '\'');
            let kept: String = kept.map(plain_digit).collect();
            Cow::Owned(if kept.starts_with(char::is_alphanumeric) { kept } else { format!("N{kept}") })
        };
        let spelt = |(at, name): (usize, Cow<str>)| {
            let mut letters = name.chars();
            let bare = letters.next().is_some_and(|c| c.is_ascii_uppercase() && !alphabet.uses(c))
                && letters.all(|c| c.is_ascii_digit() || c == '\'')
                && (name.len() == 1 || !alternatives.get(at).is_empty() || at == grammar.start().index());
            if bare { name.into_owned() } else { format!("<{}>", name.replace('_', "-")) }
        };
        let names = names::distinct(grammar.nonterminals().map(tidy).collect());
        let names: Vec<String> = names.into_iter().enumerate().map(spelt).collect();
        let all_in = |class: fn(&u8) -> bool| alphabet.names().all(|name| matches!(name.as_bytes(), [c] if class(c)));
        let close = all_in(u8::is_ascii_lowercase)
            || all_in(u8::is_ascii_alphanumeric) && names.iter().all(|name| name.len() == 1);
        // On the left of an arrow, `Tb` would be one name.
        Self { grammar, names, gap: if close && grammar.context_rules().is_empty() { "" } else { " " } }
    }

    fn alphabet_line(&self) -> String {
        let alphabet = self.grammar.alphabet();
        names::alphabet_line(alphabet, alphabet.names().any(|name| name.contains(char::is_uppercase)))
    }

    fn side(&self, items: &[Item]) -> String {
        let spelt = |item: &Item| match *item {
            Item::Terminal(symbol) => names::symbol(self.grammar.alphabet().name(symbol)),
            Item::Nonterminal(name) => Cow::from(&self.names[name.index()]),
        };
        if items.is_empty() {
            return names::empty_word(self.grammar.alphabet()).to_owned();
        }
        items.iter().map(spelt).collect::<Vec<_>>().join(self.gap)
    }

    /// Nonterminals without rules get a line only if they start, or if `every` one is to have one.
    fn lines(&self, arrow: &str, or: &str, every: bool) -> String {
        let (grammar, alternatives) = (self.grammar, self.grammar.alternatives());
        let others = grammar.nonterminals().filter(|&name| name != grammar.start());
        let mut text = String::new();
        for name in std::iter::once(grammar.start()).chain(others) {
            let rules = alternatives.get(name.index()).iter().map(|&at| &grammar.rules()[at as usize]);
            let sides: Vec<String> = rules.map(|rule| self.side(&rule.right)).collect();
            if !sides.is_empty() {
                text.extend([&self.names[name.index()], arrow, &sides.join(or), "\n"]);
            } else if every || name == grammar.start() {
                text.extend([&self.names[name.index()], arrow, "∅\n"]);
            }
        }
        text
    }
}

fn plain_digit(c: char) -> char {
    if ('₀'..='₉').contains(&c) { char::from(b'0' + (c as u32 - '₀' as u32) as u8) } else { c }
}
