//! JFLAP's grammars, in which each capital letter is a nonterminal.

use hashbrown::{HashMap, HashSet};

use super::{File, part};
use crate::decode::xml::Element;
use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::grammar::{ContextRule, Grammar, Item, Nonterminal, Rule};
use crate::language::Object;
use crate::notation::Reader;

struct Rules<'a> {
    file: File<'a>,
    grammar: Grammar,
    names: HashMap<&'a str, Nonterminal>,
    first_uses: Vec<Span>,
    defined: HashSet<Nonterminal>,
}

pub(super) fn read<'a>(reader: &mut Reader, file: File<'a>, body: Element<'a>) -> Result<Object, Diagnostic> {
    let grammar = Grammar::new(reader.universe());
    let mut rules = Rules { file, grammar, names: HashMap::new(), first_uses: Vec::new(), defined: HashSet::new() };
    // The first nonterminal starts. Only JFLAP 8 names one before the rules do.
    let named_start = part(body, "start_var").find(|&start| !start.text().trim().is_empty());
    if let Some(start) = named_start {
        rules.nonterminal(start.text().trim(), file.span(start));
    }
    for production in body.children().chain(part(body, "production_set")).filter(|&node| node.name() == "production") {
        rules.production(reader, production)?;
    }
    if rules.defined.is_empty() {
        let error = Diagnostic::syntax("the grammar has no rule for any nonterminal").at(file.span(body));
        return Err(error.help("put one capital letter on the left of each rule"));
    }
    for bare in rules.grammar.nonterminals().filter(|name| !rules.defined.contains(name)) {
        let doubt = Diagnostic::guess(format!("the nonterminal {} has no rules", quoted(rules.grammar.name(bare))));
        reader
            .report(doubt.at(rules.first_uses[bare.index()]).help("JFLAP reads every capital letter as a nonterminal"));
    }
    if named_start.is_none() {
        reader.offer_other_starts(&mut rules.grammar);
    }
    Ok(Object::Grammar(rules.grammar))
}

impl<'a> Rules<'a> {
    fn nonterminal(&mut self, name: &'a str, span: Span) -> Nonterminal {
        *self.names.entry(name).or_insert_with(|| {
            self.first_uses.push(span);
            self.grammar.add_nonterminal(name)
        })
    }

    fn production(&mut self, reader: &mut Reader, production: Element<'a>) -> Result<(), Diagnostic> {
        let side = |names: [&str; 2]| names.iter().find_map(|name| production.child(name));
        let (left, right) = (side(["left", "lhs"]).map_or("", Element::text), side(["right", "rhs"]));
        let (holder, right) = right.map_or((production, ""), |right| (right, right.text()));
        reader.budget.spend(64 * (left.len() + right.len()))?;
        let left = self.items(reader, left, self.file.span(production));
        if left.is_empty() {
            if !right.trim().is_empty() {
                let doubt = Diagnostic::guess("this rule has no left side, so it was left out, as in JFLAP");
                reader.report(doubt.at(self.file.span(holder)));
            }
            return Ok(());
        }
        self.defined.extend(left.iter().filter_map(|item| item.nonterminal()));
        let has_choices = right.contains('|') && right != "|" && !reader.is_literal() && !reader.knows("|");
        if has_choices {
            reader.jflap_differs("|", "a choice of rules", self.file.span(holder));
        }
        for alternative in right.split(|sign| has_choices && sign == '|') {
            reader.budget.spend(8 * left.len())?;
            let span = self.file.span_in(holder, alternative);
            let right = self.items(reader, alternative, span);
            match left[..] {
                [Item::Nonterminal(left)] => self.grammar.add_rule(Rule { left, right, span }),
                _ => self.grammar.add_context_rule(ContextRule { left: left.clone(), right, span }),
            }
        }
        Ok(())
    }

    fn items(&mut self, reader: &mut Reader, mut rest: &'a str, span: Span) -> Vec<Item> {
        let mut items = Vec::new();
        while !rest.is_empty() {
            let empty_word = reader.typed_empty_word(rest).filter(|_| !reader.is_literal());
            let token = empty_word.unwrap_or_else(|| reader.first_symbol(rest));
            rest = &rest[token.len()..];
            if empty_word.is_some() {
                reader.jflap_differs(token, "the empty word", span);
            } else if token.trim().is_empty() && !reader.is_literal() && !reader.knows(token) {
                reader.jflap_differs(token, "blank space", span);
            } else if token.strip_prefix(char::is_uppercase) == Some("") {
                items.push(Item::Nonterminal(self.nonterminal(token, span)));
            } else {
                items.push(Item::Terminal(reader.symbol(token, span)));
            }
        }
        items
    }
}
