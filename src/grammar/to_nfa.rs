//! From a grammar to an NFA, for every grammar that is not self-embedding.

use std::collections::HashMap;

use super::{Grammar, Item, Nonterminal, Rule, Side};
use crate::automata::{Groups, Nfa, NfaBuilder, StateId};
use crate::budget::{Budget, Exhausted};

impl Grammar {
    /// The NFA of the language, or nothing if some `A` derives `uAv` with neither `u` nor `v` empty.
    ///
    /// Without such an `A`, each group of mutually recursive nonterminals is left- or right-linear
    /// in its own members, and becomes an automaton wherever it is used (Nederhof, 2000). A linear
    /// grammar is one such group, so it costs linear time; nesting groups can multiply the size.
    pub fn to_nfa(&self, budget: &mut Budget) -> Result<Option<Nfa>, Exhausted> {
        if self.is_linear(Side::Right) || self.is_linear(Side::Left) {
            return Expansion::new(self, &self.rules, vec![0; self.names.len()]).map(|all| all.run(budget)).transpose();
        }
        let rules = self.essential_rules();
        Expansion::new(self, &rules, self.recursive_groups(&rules)).map(|all| all.run(budget)).transpose()
    }
}

struct Expansion<'a> {
    grammar: &'a Grammar,
    rules: &'a [Rule],
    group_of: Vec<usize>,
    rules_of_group: Groups<usize>,
    /// By group: the end at which its rules recurse.
    sides: Vec<Side>,
}

impl<'a> Expansion<'a> {
    fn new(grammar: &'a Grammar, rules: &'a [Rule], group_of: Vec<usize>) -> Option<Self> {
        let by_group = rules.iter().enumerate().map(|(at, rule)| (group_of[rule.left.index()], at));
        let rules_of_group = Groups::new(group_of.len(), by_group);
        let side_of = |group: usize| {
            let member = |item: &Item| item.nonterminal().is_some_and(|name| group_of[name.index()] == group);
            let mut bodies = rules_of_group.get(group).iter().map(|&at| &rules[at].right);
            if bodies.clone().all(|body| !body.iter().rev().skip(1).any(member)) {
                Some(Side::Right)
            } else {
                bodies.all(|body| !body.iter().skip(1).any(member)).then_some(Side::Left)
            }
        };
        let sides = (0..group_of.len()).map(side_of).collect::<Option<_>>()?;
        Some(Self { grammar, rules, group_of, rules_of_group, sides })
    }

    fn run(self, budget: &mut Budget) -> Result<Nfa, Exhausted> {
        let mut nfa = NfaBuilder::new(self.grammar.alphabet.len(), 2);
        let (start, end) = (StateId::new(0), StateId::new(1));
        nfa.start(start);
        nfa.accept(end);
        let mut pending = vec![(start, self.grammar.start, end)];
        while let Some((from, entry, to)) = pending.pop() {
            let group = self.group_of[entry.index()];
            let member = |item: &Item| item.nonterminal().filter(|name| self.group_of[name.index()] == group);
            let mut states: HashMap<Nonterminal, StateId> = HashMap::new();
            let mut state_of = |name, nfa: &mut NfaBuilder, budget: &mut Budget| match states.get(&name) {
                Some(&state) => Ok(state),
                None => nfa.add_state(budget).inspect(|&state| _ = states.insert(name, state)),
            };
            let door = state_of(entry, &mut nfa, budget)?;
            match self.sides[group] {
                Side::Right => nfa.add_path(from, &[], door, budget)?,
                Side::Left => nfa.add_path(door, &[], to, budget)?,
            }
            for rule in self.rules_of_group.get(group).iter().map(|&at| &self.rules[at]) {
                let (own, body) = (state_of(rule.left, &mut nfa, budget)?, &rule.right[..]);
                let (mut here, items, last) = match self.sides[group] {
                    Side::Right => match body.last().and_then(member) {
                        Some(next) => (own, &body[..body.len() - 1], state_of(next, &mut nfa, budget)?),
                        None => (own, body, to),
                    },
                    Side::Left => match body.first().and_then(member) {
                        Some(before) => (state_of(before, &mut nfa, budget)?, &body[1..], own),
                        None => (from, body, own),
                    },
                };
                if items.is_empty() {
                    nfa.add_path(here, &[], last, budget)?;
                }
                for (at, &item) in items.iter().enumerate() {
                    budget.spend(24)?;
                    let next = if at + 1 == items.len() { last } else { nfa.add_state(budget)? };
                    match item {
                        Item::Terminal(symbol) => nfa.add_path(here, &[symbol], next, budget)?,
                        Item::Nonterminal(name) => pending.push((here, name, next)),
                    }
                    here = next;
                }
            }
        }
        Ok(nfa.build())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::{config, words};
    use crate::grammar::testing::{grammar, linear_grammar};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn the_nfa_agrees_with_parsing(grammar in prop_oneof![grammar(), linear_grammar()]) {
            let budget = &mut Budget::default();
            let Some(nfa) = grammar.to_nfa(budget)? else {
                prop_assert!(!grammar.is_linear(Side::Left) && !grammar.is_linear(Side::Right));
                return Ok(());
            };
            let dfa = nfa.determinise(budget)?;
            for word in words(5) {
                prop_assert_eq!(dfa.accepts(&word), grammar.accepts(&word, budget)?);
            }
        }
    }
}
