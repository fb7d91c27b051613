//! From a regex to an NFA with about one state for each symbol written.

use super::{Node, NodeId, Regex};
use crate::automata::{Dfa, Nfa, NfaBuilder, StateId};
use crate::budget::{Budget, Exhausted, deeper};

impl Regex {
    /// Builds top down: each node is laid between two states that already exist.
    ///
    /// Invariant: laying a node between two different states adds no move into the first and none
    /// out of the second, so alternatives can share both. Only loops need ε-moves.
    /// Cost: linear in the regex with its powers written out; `&`, `\` and `~` determinise.
    pub fn to_nfa(&self, budget: &mut Budget) -> Result<Nfa, Exhausted> {
        self.spend_on_depth(budget)?;
        self.part_to_nfa(self.root, budget)
    }

    /// The NFA of one subexpression.
    pub fn part_to_nfa(&self, id: NodeId, budget: &mut Budget) -> Result<Nfa, Exhausted> {
        let mut nfa = NfaBuilder::new(self.alphabet.len(), 2);
        let (start, end) = (StateId::new(0), StateId::new(1));
        nfa.start(start);
        nfa.accept(end);
        let mut layer = Layer { regex: self, nfa, budget };
        layer.lay(start, id, end)?;
        Ok(layer.nfa.build())
    }
}

struct Layer<'a> {
    regex: &'a Regex,
    nfa: NfaBuilder,
    budget: &'a mut Budget,
}

impl Layer<'_> {
    fn lay(&mut self, from: StateId, id: NodeId, to: StateId) -> Result<(), Exhausted> {
        self.budget.spend(4)?;
        let regex = self.regex;
        match *regex.node(id) {
            Node::Nothing => Ok(()),
            Node::Empty => self.skip(from, to),
            Node::Symbol(symbol) => self.nfa.add_path(from, &[symbol], to, self.budget),
            Node::Any => regex.universe.iter().try_for_each(|&on| self.nfa.add_path(from, &[on], to, self.budget)),
            Node::Union(ref parts) => deeper(|| parts.iter().try_for_each(|&part| self.lay(from, part, to))),
            Node::Concat(ref parts) => deeper(|| match parts.split_last() {
                Some((&last, before)) => {
                    let state = before.iter().try_fold(from, |state, &part| self.append(state, part))?;
                    self.lay(state, last, to)
                }
                None => self.skip(from, to),
            }),
            Node::Repeat { inner, min, max } => deeper(|| self.repeat(from, inner, min, max, to)),
            Node::Reverse(inner) => {
                let mirror = deeper(|| regex.part_to_nfa(inner, self.budget))?.reversed(self.budget)?;
                self.nfa.embed(from, &mirror, to, self.budget)
            }
            Node::Intersection(left, right) => {
                let left = self.dfa(left)?;
                self.combine(from, &left, |x, y| x && y, right, to)
            }
            Node::Difference(left, right) => {
                let left = self.dfa(left)?;
                self.combine(from, &left, |x, y| x && !y, right, to)
            }
            Node::Complement(inner) => {
                let all = Dfa::everything(regex.universe.len()).widened(
                    &regex.universe,
                    regex.alphabet.len(),
                    self.budget,
                )?;
                self.combine(from, &all, |x, y| x && !y, inner, to)
            }
        }
    }

    fn skip(&mut self, from: StateId, to: StateId) -> Result<(), Exhausted> {
        self.nfa.add_path(from, &[], to, self.budget)
    }

    /// Lays a node from `from` to a new state.
    fn append(&mut self, from: StateId, id: NodeId) -> Result<StateId, Exhausted> {
        let next = self.nfa.add_state(self.budget)?;
        self.lay(from, id, next)?;
        Ok(next)
    }

    fn repeat(
        &mut self,
        mut from: StateId,
        inner: NodeId,
        min: u32,
        max: Option<u32>,
        to: StateId,
    ) -> Result<(), Exhausted> {
        if let Some(max) = max {
            for done in 0..max {
                if done >= min {
                    self.skip(from, to)?;
                }
                from = self.append(from, inner)?;
            }
            return self.skip(from, to);
        }
        for _ in 1..min {
            from = self.append(from, inner)?;
        }
        let hub = self.nfa.add_state(self.budget)?;
        self.skip(from, hub)?;
        if min == 0 {
            self.lay(hub, inner, hub)?;
            return self.skip(hub, to);
        }
        let end = self.append(hub, inner)?;
        self.skip(end, hub)?;
        self.skip(end, to)
    }

    fn dfa(&mut self, id: NodeId) -> Result<Dfa, Exhausted> {
        deeper(|| self.regex.part_to_nfa(id, self.budget))?.determinise(self.budget)
    }

    fn combine(
        &mut self,
        from: StateId,
        left: &Dfa,
        rule: fn(bool, bool) -> bool,
        right: NodeId,
        to: StateId,
    ) -> Result<(), Exhausted> {
        let product = left.product(&self.dfa(right)?, rule, self.budget)?;
        let inner = product.minimise(self.budget)?.to_nfa(self.budget)?;
        self.nfa.embed(from, &inner, to, self.budget)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::{config, words};
    use crate::regex::testing::extended_regex;

    #[test]
    fn a_deep_tree_pays_for_its_stack() {
        let mut regex = Regex::new(crate::automata::testing::alphabet());
        let root = (0..700_000).fold(regex.root(), |inner, _| regex.add(Node::star(inner), Default::default()));
        regex.set_root(root);
        assert!(regex.to_nfa(&mut Budget::default()).is_err());
    }

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn the_nfa_agrees_with_the_plain_matcher(regex in extended_regex()) {
            let budget = &mut Budget::default();
            let dfa = regex.to_nfa(budget)?.determinise(budget)?;
            for word in words(5) {
                prop_assert_eq!(dfa.accepts(&word), regex.accepts(&word, budget)?, "{} on {:?}", regex, word);
            }
        }
    }
}
