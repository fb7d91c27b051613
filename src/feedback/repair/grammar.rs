//! Repairs of linear grammars. A left-linear one is repaired in the mirror.

use super::graph::{Edit, Graph, Part};
use super::splice::{Splice, fresh_name, line_around};
use super::{Change, Search, Task};
use crate::automata::Word;
use crate::budget::Budget;
use crate::diagnostic::{Span, quoted};
use crate::grammar::{Grammar, Item, Nonterminal, Rule, Side};
use crate::language::Object;
use crate::notation::Layout;

pub fn search(task: &Task, grammar: &Grammar, budget: &mut Budget) -> Search {
    let Some(side) = [Side::Right, Side::Left].into_iter().find(|&side| grammar.is_linear(side)) else { return Ok(()) };
    let mirrored;
    let key = match side {
        Side::Right => task.key,
        Side::Left => {
            mirrored = task.key.to_nfa(budget)?.reversed(budget)?.determinise(budget)?.minimise(budget)?;
            &mirrored
        }
    };
    let linear = Linear { grammar, side, end: grammar.nonterminal_count() };
    let mut offer = |edits: &[Edit], budget: &mut Budget| {
        let edited = linear.edited(edits);
        let spliced = (task.layout() == Layout::Grammar).then(|| linear.splice(&task.reading.text, &edited, edits));
        let changes = edits.iter().map(|edit| linear.change(&edited, edit)).collect();
        task.offer(Object::Grammar(edited), spliced, changes, budget)
    };
    linear.graph().search(key, &mut offer, budget)
}

/// A grammar seen as an automaton: a state for each nonterminal, then `end`, then any new ones.
struct Linear<'a> {
    grammar: &'a Grammar,
    side: Side,
    end: usize,
}

impl Linear<'_> {
    fn graph(&self) -> Graph {
        let marks = [Part::Start(self.grammar.start().index()), Part::Accept(self.end)];
        let parts = self.grammar.rules().iter().map(|rule| self.part(rule)).chain(marks).collect();
        Graph { states: self.end + 1, parts, end: Some(self.end), own_symbols: self.grammar.alphabet().own_symbols() }
    }

    fn part(&self, rule: &Rule) -> Part {
        if rule.right.is_empty() {
            return Part::Accept(rule.left.index());
        }
        let mut label: Word = rule.right.iter().filter_map(|item| item.terminal()).collect();
        if self.side == Side::Left {
            label.reverse();
        }
        Part::Arrow(rule.left.index(), label, rule.nonterminals().next().map_or(self.end, Nonterminal::index))
    }

    fn nonterminal(&self, state: usize) -> Nonterminal {
        Nonterminal::new(state - usize::from(state > self.end))
    }

    fn rule(&self, part: &Part) -> Rule {
        let mut right = Vec::new();
        if let Part::Arrow(_, label, to) = part {
            right.extend(label.iter().copied().map(Item::Terminal));
            right.extend((*to != self.end).then(|| Item::Nonterminal(self.nonterminal(*to))));
        }
        if self.side == Side::Left {
            right.reverse();
        }
        Rule { left: self.nonterminal(part.state()), right, span: Span::default() }
    }

    /// What becomes of each rule as written. Of a repeated rule, one copy is changed and the rest go.
    fn fates(&self, edits: &[Edit]) -> Vec<Option<Rule>> {
        let mut used = vec![false; edits.len()];
        let fate = |rule: &Rule| {
            let part = self.part(rule);
            let Some(at) = edits.iter().position(|edit| edit.removed() == Some(&part)) else {
                return Some(rule.clone());
            };
            edits[at].added().filter(|_| !std::mem::replace(&mut used[at], true)).map(|new| self.rule(new))
        };
        self.grammar.rules().iter().map(fate).collect()
    }

    fn additions(&self, edits: &[Edit]) -> impl Iterator<Item = Rule> {
        edits.iter().filter_map(|edit| if let Edit::Add(part) = edit { Some(self.rule(part)) } else { None })
    }

    fn edited(&self, edits: &[Edit]) -> Grammar {
        let (old, mut new) = (self.grammar, Grammar::new(self.grammar.alphabet().clone()));
        old.nonterminals().for_each(|name| _ = new.add_nonterminal(old.name(name)));
        new.set_start(old.start());
        for rule in self.fates(edits).into_iter().flatten().chain(self.additions(edits)) {
            while rule.nonterminals().chain([rule.left]).any(|name| name.index() >= new.nonterminal_count()) {
                let names =
                    "ABCDFGHJKLMNPQRTVWXYZ".chars().map(String::from).chain((1..).map(|number| format!("N{number}")));
                let taken = |name: &str| {
                    new.alphabet().longest_prefix(name).is_some() && name.len() == 1
                        || new.nonterminals().any(|other| new.name(other) == name)
                };
                new.add_nonterminal(fresh_name(names, taken));
            }
            new.add_rule(rule);
        }
        new
    }

    fn change(&self, edited: &Grammar, edit: &Edit) -> Change {
        let show = |part: &Part| quoted(&edited.show_rule(&self.rule(part)));
        let (part, solution) = match edit {
            Edit::Add(new) => (new, format!("Add the rule {}.", show(new))),
            Edit::Remove(old) => (old, format!("Remove the rule {}.", show(old))),
            Edit::Replace(old, new) => (old, format!("Change the rule {} to {}.", show(old), show(new))),
            Edit::NewState(_) => unreachable!("a nonterminal comes with its alternatives"),
        };
        let left = self.nonterminal(part.state());
        let hint = match part.state() < self.end {
            true => format!("Look at the rules for {}.", quoted(edited.name(left))),
            false => "Ask whether your nonterminals can tell apart all the cases that matter.".into(),
        };
        let span = self.grammar.rules().iter().filter(|rule| rule.left == left).map(|rule| rule.span).reduce(Span::to);
        Change { hint, solution, span, ..Change::default() }
    }

    fn splice(&self, text: &str, edited: &Grammar, edits: &[Edit]) -> String {
        let (rules, style) = (self.grammar.rules(), Style::of(self.grammar, text));
        let mut splice = Splice::new(text);
        let mut fates = self.fates(edits).into_iter();
        for run in rules.chunk_by(|one, next| style.parting(one, next).is_some()) {
            let mut any_kept = false;
            for (at, (rule, fate)) in run.iter().zip(&mut fates).enumerate() {
                match &fate {
                    Some(new) if new.right == rule.right => {}
                    Some(new) => splice.replace(rule.span.range(), style.body(edited, &new.right)),
                    None if any_kept => splice.replace(run[at - 1].span.end()..rule.span.end(), ""),
                    None if at + 1 < run.len() => splice.replace(rule.span.start()..run[at + 1].span.start(), ""),
                    None => splice.remove(head_start(text, run[0].span.start())..rule.span.end()),
                }
                any_kept |= fate.is_some();
            }
        }
        let mut additions: Vec<Rule> = self.additions(edits).collect();
        additions.sort_by_key(|rule| rule.left);
        for new in additions.chunk_by(|one, next| one.left == next.left) {
            let bodies = Vec::from_iter(new.iter().map(|rule| style.body(edited, &rule.right))).join(style.or);
            match rules.iter().rfind(|rule| rule.left == new[0].left) {
                Some(last) => splice.insert(last.span.end(), format!("{}{bodies}", style.or)),
                None => {
                    let line = format!("{} {} {bodies}", style.name(edited, new[0].left), style.arrow);
                    splice.add_line(rules.last().map_or(text.len(), |last| last.span.end()), &line);
                }
            }
        }
        splice.finish()
    }
}

/// Where the rule begins whose first alternative is at `body`, with any sign that parts it from the one before.
fn head_start(text: &str, body: usize) -> usize {
    let line = line_around(text, body).start;
    line + text[line..body].rfind([';', ',']).unwrap_or(0)
}

const ARROWS: [&str; 4] = ["-->", "->", "→", "::="];

/// How the author writes rules.
struct Style<'a> {
    text: &'a str,
    arrow: &'a str,
    or: &'a str,
    empty: &'a str,
    spaced: bool,
}

impl<'a> Style<'a> {
    fn of(grammar: &Grammar, text: &'a str) -> Self {
        let (rules, written) = (grammar.rules(), |rule: &Rule| &text[rule.span.range()]);
        let empty = rules.iter().filter(|rule| rule.right.is_empty()).map(written).find(|sign| !sign.is_empty());
        let spaced = grammar.alphabet().has_long_symbols() || rules.iter().any(|rule| written(rule).contains(' '));
        let arrow = ARROWS.into_iter().find(|arrow| text.contains(arrow)).unwrap_or("->");
        let style = Self { text, arrow, or: " | ", empty: empty.unwrap_or("ε"), spaced };
        Self { or: rules.windows(2).find_map(|pair| style.parting(&pair[0], &pair[1])).unwrap_or(style.or), ..style }
    }

    /// What stands between two rules, if they are alternatives behind one arrow.
    fn parting(&self, one: &Rule, next: &Rule) -> Option<&'a str> {
        let gap = self.text.get(one.span.end()..next.span.start())?;
        (one.left == next.left && gap.trim().chars().count() == 1).then_some(gap)
    }

    fn name(&self, grammar: &Grammar, nonterminal: Nonterminal) -> String {
        let name = grammar.name(nonterminal);
        let (stem, number) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let lowered: String =
            number.bytes().filter_map(|digit| char::from_u32(0x2080 + u32::from(digit - b'0'))).collect();
        let marked = [format!("{stem}_{{{number}}}"), format!("{stem}_{number}"), format!("{stem}{lowered}")];
        let mut spellings = [format!("<{name}>")].into_iter().chain(marked.into_iter().filter(|_| !number.is_empty()));
        spellings.find(|spelling| self.text.contains(spelling)).unwrap_or_else(|| name.to_owned())
    }

    fn body(&self, grammar: &Grammar, items: &[Item]) -> String {
        let spelt = |item: &Item| match *item {
            Item::Terminal(symbol) => grammar.alphabet().name(symbol).to_owned(),
            Item::Nonterminal(name) => self.name(grammar, name),
        };
        let words: Vec<String> = items.iter().map(spelt).collect();
        if words.is_empty() { self.empty.to_owned() } else { words.join(if self.spaced { " " } else { "" }) }
    }
}
