//! Which nonterminals are of any use, and which call each other. All in linear time.

use super::{Grammar, Item, Nonterminal, Rule};
use crate::automata::Groups;

impl Grammar {
    /// Which nonterminals derive some word.
    pub fn productive(&self) -> Vec<bool> {
        let uses = self
            .rules
            .iter()
            .enumerate()
            .flat_map(|(at, rule)| rule.nonterminals().map(move |name| (name.index(), at)));
        let uses = Groups::new(self.names.len(), uses);
        let mut lacking: Vec<usize> = self.rules.iter().map(|rule| rule.nonterminals().count()).collect();
        let mut ready: Vec<usize> = (0..self.rules.len()).filter(|&at| lacking[at] == 0).collect();
        let mut productive = vec![false; self.names.len()];
        while let Some(at) = ready.pop() {
            let left = self.rules[at].left.index();
            if !std::mem::replace(&mut productive[left], true) {
                for &user in uses.get(left) {
                    lacking[user] -= 1;
                    ready.extend((lacking[user] == 0).then_some(user));
                }
            }
        }
        productive
    }

    /// Which nonterminals the start symbol leads to.
    pub fn reachable(&self) -> Vec<bool> {
        spread(&self.calls(self.rules.iter(), false), vec![self.start], self.names.len())
    }

    /// The rules that take part in deriving some word, without the nonterminals that derive only ε.
    pub(super) fn essential_rules(&self) -> Vec<Rule> {
        let productive = self.productive();
        let usable = self.rules.iter().filter(|rule| rule.nonterminals().all(|name| productive[name.index()]));
        let reached = spread(&self.calls(usable.clone(), false), vec![self.start], self.names.len());
        let useful = usable.filter(|rule| reached[rule.left.index()]);

        let writers = useful.clone().filter(|rule| rule.right.iter().any(|item| item.terminal().is_some()));
        let writes =
            spread(&self.calls(useful.clone(), true), writers.map(|rule| rule.left).collect(), self.names.len());
        let shows = |item: &Item| item.nonterminal().is_none_or(|name| writes[name.index()]);
        useful.map(|rule| Rule { right: rule.right.iter().copied().filter(shows).collect(), ..*rule }).collect()
    }

    /// For each nonterminal those on its right sides or, `backwards`, those that use it.
    fn calls<'a>(&self, rules: impl Iterator<Item = &'a Rule> + Clone, backwards: bool) -> Groups<Nonterminal> {
        let pair = move |left: Nonterminal, used: Nonterminal| {
            if backwards { (used.index(), left) } else { (left.index(), used) }
        };
        Groups::new(
            self.names.len(),
            rules.flat_map(move |rule| rule.nonterminals().map(move |used| pair(rule.left, used))),
        )
    }

    /// A number for each nonterminal, shared by those that lead to each other (Kosaraju).
    pub(super) fn recursive_groups(&self, rules: &[Rule]) -> Vec<usize> {
        let (forwards, backwards) = (self.calls(rules.iter(), false), self.calls(rules.iter(), true));
        let (mut seen, mut finished) = (vec![false; self.names.len()], Vec::new());
        let mut stack: Vec<(Nonterminal, bool)> = self.nonterminals().map(|name| (name, false)).collect();
        while let Some((name, leaving)) = stack.pop() {
            if leaving {
                finished.push(name);
            } else if !std::mem::replace(&mut seen[name.index()], true) {
                stack.push((name, true));
                stack.extend(forwards.get(name.index()).iter().map(|&used| (used, false)));
            }
        }
        let mut group = vec![None; self.names.len()];
        for &root in finished.iter().rev() {
            let mut stack = vec![root];
            while let Some(name) = stack.pop() {
                if group[name.index()].is_none() {
                    group[name.index()] = Some(root.index());
                    stack.extend(backwards.get(name.index()));
                }
            }
        }
        group.into_iter().flatten().collect()
    }
}

fn spread(links: &Groups<Nonterminal>, mut stack: Vec<Nonterminal>, count: usize) -> Vec<bool> {
    let mut seen = vec![false; count];
    while let Some(name) = stack.pop() {
        if !std::mem::replace(&mut seen[name.index()], true) {
            stack.extend(links.get(name.index()));
        }
    }
    seen
}
