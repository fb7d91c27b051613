//! Grammars: `S -> aA | b | ε`.

mod classes;
mod left;
mod side;
mod statements;
#[cfg(test)]
mod tests;

use crate::notation::Syntax;
use side::Sides;

use super::Outline;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::grammar::{ContextRule, Item, Nonterminal, Rule};
use crate::language::Object;
use crate::notation::names::{inside, items};
use crate::notation::vocabulary::{Meaning, Sureness};
use crate::notation::{Layout, Reader};

/// A left side with some of its alternatives.
struct Statement<'t> {
    left: &'t str,
    right: &'t str,
}

/// Whether a text has an arrow. Where the alphabet spells `->`, only one between spaces counts.
pub fn has_rules(reader: &Reader, outline: &Outline) -> bool {
    let arrow = if reader.uses('-') && reader.uses('>') { " -> " } else { "->" };
    outline.body.iter().any(|line| line.contains(arrow))
}

pub fn read(reader: &mut Reader, outline: &Outline, subscripts: &[Span]) -> Result<Object, Diagnostic> {
    (reader.syntax, reader.layout) = (Syntax::Grammar, Layout::Grammar);
    let statements = statements::split(reader, outline)?;
    declare_terminals(reader, outline, &statements)?;
    let names = left::nonterminals(reader, outline, &statements)?;
    let mut sides = Sides::new(reader, outline, subscripts, names);
    for statement in &statements {
        let left = sides.defined(statement.left);
        for alternative in statements::alternatives(sides.reader, outline, statement.right) {
            let step = add_rule(&mut sides, left, statement.left, alternative);
            sides.reader.recover(step)?;
        }
    }
    if sides.grammar.nonterminal_count() == 0 && !sides.reader.has_failed() {
        let error = Diagnostic::syntax("no line of this grammar has a nonterminal on the left of its arrow");
        return Err(error.at(outline.span(outline.body[0])).help("write each rule as `S -> aS | b`"));
    }
    let start = start(&mut sides, outline)?;
    sides.grammar.set_start(start);
    if outline.start.is_empty() && outline.tuple.is_empty() {
        doubt_start(&mut sides);
        sides.reader.offer_other_starts(&mut sides.grammar);
    }
    Ok(Object::Grammar(sides.grammar))
}

fn add_rule<'t>(
    sides: &mut Sides<'_, '_, 't>,
    left: Option<Nonterminal>,
    left_text: &'t str,
    alternative: &'t str,
) -> Result<(), Diagnostic> {
    if Meaning::EmptySet.fits(alternative, Sureness::Certain) && !sides.reader.knows(alternative) {
        return Ok(());
    }
    let span = sides.outline.span(alternative);
    for right in sides.rows(alternative)? {
        match left {
            Some(left) => sides.grammar.add_rule(Rule { left, right, span }),
            None => {
                for left in sides.rows(left_text)? {
                    sides.reader.budget.spend(8 * right.len())?;
                    sides.grammar.add_context_rule(ContextRule { left, right: right.clone(), span });
                }
            }
        }
    }
    Ok(())
}

/// Declares the alphabet of a tuple: the one of its first two sets that holds no left side.
fn declare_terminals(reader: &mut Reader, outline: &Outline, statements: &[Statement]) -> Result<(), Diagnostic> {
    let Some(first) = statements.first() else { return Ok(()) };
    let mut sets = outline.tuple.iter().take(2).filter_map(|part| inside(part, '{'));
    match sets.find(|set| items(set).all(|name| name != first.left)) {
        Some(set) => reader.declare(items(set).filter(|name| !matches!(*name, "ε" | "λ")), outline.span(set)),
        None => Ok(()),
    }
}

fn start(sides: &mut Sides, outline: &Outline) -> Result<Nonterminal, Diagnostic> {
    let Some(&declared) = outline.start.first() else {
        let in_tuple = outline.tuple.iter().skip(2).rev().find_map(|part| sides.defined(part));
        return Ok(in_tuple.unwrap_or_default());
    };
    let name = inside(declared, '{').unwrap_or(declared);
    sides.defined(name).or_else(|| sides.defined(&format!("<{name}>"))).ok_or_else(|| {
        let error = Diagnostic::syntax(format!("the start symbol {} has no rule", quoted(name)));
        error.at(outline.span(declared)).help("name one nonterminal that is on the left of an arrow")
    })
}

/// The first rule gives the start symbol, but an `S` further down that no other rule leads to was likely meant.
fn doubt_start(sides: &mut Sides) {
    let Some(usual) = sides.defined("S").filter(|&usual| usual != sides.grammar.start()) else { return };
    let (rules, item) = (sides.grammar.rules(), Item::Nonterminal(usual));
    if !rules.iter().any(|rule| rule.left != usual && rule.right.contains(&item)) {
        let first = quoted(sides.grammar.name(sides.grammar.start()));
        let doubt =
            Diagnostic::guess(format!("{first} has the first rule, so it was read as the start symbol, not `S`"));
        let span = rules.first().map(|rule| rule.span).unwrap_or_default();
        sides.reader.report(doubt.at(span).help("put the rules of the start symbol first, or add a line `start: S`"));
    }
}
