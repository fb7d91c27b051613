//! A leftmost derivation of a word, or of as much of it as a grammar allows.
//!
//! This is Earley's parser with a note of how each entry first arose. Those notes point only
//! backwards, so following them ends even where rules form cycles.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{MOST_STEPS, Step, Trace, TraceKind, shortfall};
use crate::automata::{Groups, Symbol};
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::{quoted, shortened};
use crate::grammar::{Grammar, Item, Nonterminal, Rule};

/// Items shown of one sentential form.
const LONGEST_FORM: usize = 60;

pub struct Deriver<'a> {
    grammar: &'a Grammar,
    alternatives: Groups<u32>,
}

/// A rule that was begun at `origin` and is matched up to `dot`.
#[derive(Clone, Copy)]
struct Entry {
    rule: u32,
    dot: usize,
    origin: usize,
    /// The entry one item back, or with the dot at the front, the one that called for this rule.
    before: Option<usize>,
    /// The finished entry for the nonterminal just passed.
    child: Option<usize>,
}

/// All entries, in order of how many symbols they have read.
struct Chart {
    entries: Vec<Entry>,
    /// The most symbols read, and the first entry that has read so many.
    read: usize,
    front: usize,
    success: Option<usize>,
}

impl<'a> Deriver<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, alternatives: grammar.alternatives() }
    }

    pub fn trace(&self, word: &[Symbol], budget: &mut Budget) -> Result<Trace, Exhausted> {
        let grammar = self.grammar;
        if !grammar.context_rules().is_empty() {
            let ending = "a rule has more than one nonterminal on its left, so regrade did not look for a derivation";
            return Ok(Trace::new(TraceKind::Derivation, false, [], ending.into()));
        }
        let chart = self.parse(word, budget)?;
        let last = chart.success.or((chart.read > 0).then_some(chart.front));
        let mut steps = self.forms(&leftmost_rules(&chart.entries, last), budget)?;
        // The last rule of a failed attempt may bring symbols that the word lacks.
        steps.iter_mut().for_each(|step| step.read = step.read.min(chart.read));
        let ending = match chart.success {
            Some(_) => format!("{} derives the whole word", quoted(grammar.name(grammar.start()))),
            None => {
                let next = chart.entries[chart.front..].iter().filter_map(|&entry| self.next(entry)?.terminal());
                shortfall("grammar", grammar.alphabet(), word, chart.read, next.collect())
            }
        };
        Ok(Trace::new(TraceKind::Derivation, chart.success.is_some(), steps, ending))
    }

    fn rule(&self, place: u32) -> &'a Rule {
        &self.grammar.rules()[place as usize]
    }

    fn next(&self, entry: Entry) -> Option<Item> {
        self.rule(entry.rule).right.get(entry.dot).copied()
    }

    fn parse(&self, word: &[Symbol], budget: &mut Budget) -> Result<Chart, Exhausted> {
        let begin = |name: Nonterminal, origin, before| {
            let rules = self.alternatives.get(name.index()).iter();
            rules.map(move |&rule| Entry { rule, dot: 0, origin, before, child: None })
        };
        let mut waiting: FxHashMap<(Nonterminal, usize), Vec<usize>> = FxHashMap::default();
        let (mut entries, mut read) = (Vec::<Entry>::new(), 0);
        let mut agenda: VecDeque<Entry> = begin(self.grammar.start(), 0, None).collect();
        loop {
            let (front, mut seen, mut finished) = (entries.len(), FxHashSet::default(), FxHashMap::default());
            while let Some(entry) = agenda.pop_front() {
                budget.spend(96)?;
                if !seen.insert((entry.rule, entry.dot, entry.origin)) {
                    continue;
                }
                let (at, derived) = (entries.len(), (self.rule(entry.rule).left, entry.origin));
                entries.push(entry);
                match self.next(entry) {
                    Some(Item::Nonterminal(name)) => {
                        let callers = waiting.entry((name, read)).or_default();
                        if callers.is_empty() {
                            agenda.extend(begin(name, read, Some(at)));
                        }
                        callers.push(at);
                        agenda.extend(finished.get(&(name, read)).map(|&child| advanced(&entries, at, Some(child))));
                    }
                    None if *finished.entry(derived).or_insert(at) == at => {
                        let callers = waiting.get(&derived).into_iter().flatten();
                        agenda.extend(callers.map(|&caller| advanced(&entries, caller, Some(at))));
                    }
                    _ => {}
                }
            }
            let fits =
                |&at: &usize| word.get(read).is_some_and(|&on| self.next(entries[at]) == Some(Item::Terminal(on)));
            agenda.extend((front..entries.len()).filter(fits).map(|at| advanced(&entries, at, None)));
            if agenda.is_empty() {
                let success = finished.get(&(self.grammar.start(), 0)).copied().filter(|_| read == word.len());
                return Ok(Chart { entries, read, front, success });
            }
            read += 1;
        }
    }

    /// The start symbol, and what each rule in turn makes of the leftmost nonterminal.
    fn forms(&self, rules: &[u32], budget: &mut Budget) -> Result<Vec<Step>, Exhausted> {
        let mut form = vec![Item::Nonterminal(self.grammar.start())];
        let terminals = |form: &[Item]| form.iter().take_while(|item| item.terminal().is_some()).count();
        let mut steps = vec![Step { subject: self.show(&form), ..Step::default() }];
        for rule in rules.iter().map(|&place| self.rule(place)) {
            budget.spend(8 * (form.len() + rule.right.len()))?;
            let at = terminals(&form);
            form.splice(at..=at, rule.right.iter().copied());
            let by = format!("{} → {}", shortened(self.grammar.name(rule.left), 60), self.show(&rule.right));
            steps.push(Step {
                subject: self.show(&form),
                by,
                read: terminals(&form),
                span: Some(rule.span),
                ..Step::default()
            });
        }
        Ok(steps)
    }

    fn show(&self, items: &[Item]) -> String {
        let shown = shortened(&self.grammar.show_items(&items[..items.len().min(LONGEST_FORM)]), 4 * LONGEST_FORM);
        if items.len() > LONGEST_FORM { shown + "…" } else { shown }
    }
}

fn advanced(entries: &[Entry], at: usize, child: Option<usize>) -> Entry {
    Entry { dot: entries[at].dot + 1, before: Some(at), child, ..entries[at] }
}

/// The first rules of the leftmost derivation that leads to an entry.
fn leftmost_rules(entries: &[Entry], last: Option<usize>) -> Vec<u32> {
    // The way back from `last` runs through its callers; that from a child stops at its own front.
    let back = |from: Option<usize>| std::iter::successors(from, |&at| entries[at].before).map(|at| entries[at]);
    let (mut pending, mut rules): (Vec<Entry>, _) = (back(last).collect(), Vec::new());
    while let Some(entry) = pending.pop().filter(|_| rules.len() < MOST_STEPS) {
        if entry.dot == 0 {
            rules.push(entry.rule);
        } else if let Some(child) = entry.child {
            pending.extend(back(Some(child)).take(entries[child].dot + 1));
        }
    }
    rules
}
