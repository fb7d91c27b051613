//! A graph with regexes on its arrows. Removing a state and solving for an unknown are one operation on it.

use std::collections::{BTreeMap, BTreeSet};

use super::algebra::{Algebra, Term};
use crate::automata::{Alphabet, Symbol};
use crate::budget::{Budget, Exhausted};
use crate::regex::Regex;

/// The nodes `0..count`, a source that nothing enters and a sink that nothing leaves.
///
/// Invariant: the paths from source to sink spell the same language after every operation.
pub struct Graph {
    pub algebra: Algebra,
    leaving: Vec<BTreeMap<usize, Term>>,
    entering: Vec<BTreeMap<usize, Term>>,
    /// The nodes yet to go, cheapest first, and the cost under which each stands there.
    queue: BTreeSet<(usize, usize)>,
    costs: Vec<usize>,
    /// The nodes whose arrows changed since their cost was worked out.
    stale: BTreeSet<usize>,
}

impl Graph {
    pub fn new(count: usize, alphabet: &Alphabet) -> Self {
        Self {
            algebra: Algebra::new(alphabet),
            leaving: vec![BTreeMap::new(); count + 2],
            entering: vec![BTreeMap::new(); count + 2],
            queue: (0..count).map(|node| (0, node)).collect(),
            costs: vec![0; count + 2],
            stale: BTreeSet::new(),
        }
    }

    pub fn source(&self) -> usize {
        self.leaving.len() - 2
    }

    pub fn sink(&self) -> usize {
        self.leaving.len() - 1
    }

    pub fn leaving(&self, node: usize) -> &BTreeMap<usize, Term> {
        &self.leaving[node]
    }

    pub fn entering(&self, node: usize) -> &BTreeMap<usize, Term> {
        &self.entering[node]
    }

    pub fn label(&self, from: usize, to: usize) -> Term {
        self.leaving[from].get(&to).copied().unwrap_or(Term::NOTHING)
    }

    pub fn add_word(&mut self, from: usize, word: &[Symbol], to: usize, budget: &mut Budget) -> Result<(), Exhausted> {
        let term = self.algebra.word(word, budget)?;
        self.add(from, term, to, budget)
    }

    fn add(&mut self, from: usize, term: Term, to: usize, budget: &mut Budget) -> Result<(), Exhausted> {
        budget.spend(200)?;
        let label = self.algebra.union(&[self.label(from, to), term], budget)?;
        self.leaving[from].insert(to, label);
        self.entering[to].insert(from, label);
        self.stale.extend([from, to]);
        Ok(())
    }

    /// Leaves a node out of those that [`Graph::next`] offers.
    pub fn hold_back(&mut self, node: usize) {
        self.queue.remove(&(self.costs[node], node));
    }

    /// The node whose removal adds least to the labels, by the weights of Delgado and Morais.
    pub fn next(&mut self, budget: &mut Budget) -> Result<Option<usize>, Exhausted> {
        for node in std::mem::take(&mut self.stale) {
            if self.queue.remove(&(self.costs[node], node)) {
                budget.spend(4 * (self.entering[node].len() + self.leaving[node].len()))?;
                self.costs[node] = self.cost(node);
                self.queue.insert((self.costs[node], node));
            }
        }
        Ok(self.queue.pop_first().map(|(_, node)| node))
    }

    fn cost(&self, node: usize) -> usize {
        let tally = |arrows: &BTreeMap<usize, Term>| {
            let sizes = arrows.iter().filter(|&(&other, _)| other != node).map(|(_, &term)| self.algebra.size(term));
            sizes.fold((0u128, 0u128), |(count, total), size| (count + 1, total + size as u128))
        };
        let ((ins, in_size), (outs, out_size)) = (tally(&self.entering[node]), tally(&self.leaving[node]));
        let own = self.leaving[node].get(&node).map_or(0, |&term| self.algebra.size(term)) as u128;
        let added =
            in_size * outs.saturating_sub(1) + out_size * ins.saturating_sub(1) + own * (ins * outs).saturating_sub(1);
        // Among equals, short labels go first, so that a long chain is joined in halves.
        usize::try_from((added << 20) + (in_size + out_size).min((1 << 20) - 1)).unwrap_or(usize::MAX)
    }

    /// Removes a node's loop, and gives its star.
    pub fn take_loop(&mut self, node: usize, budget: &mut Budget) -> Result<Term, Exhausted> {
        self.entering[node].remove(&node);
        let own = self.leaving[node].remove(&node).unwrap_or(Term::NOTHING);
        self.algebra.star(own, budget)
    }

    /// Removes a node whose loop was `starred`, and joins each arrow into it to each arrow out of it.
    pub fn bypass(&mut self, node: usize, starred: Term, budget: &mut Budget) -> Result<(), Exhausted> {
        let (entering, leaving) = (std::mem::take(&mut self.entering[node]), std::mem::take(&mut self.leaving[node]));
        entering.keys().for_each(|&from| _ = self.leaving[from].remove(&node));
        leaving.keys().for_each(|&to| _ = self.entering[to].remove(&node));
        self.stale.extend(entering.keys().chain(leaving.keys()));
        for (&from, &first) in &entering {
            for (&to, &last) in &leaving {
                let path = self.algebra.concat(&[first, starred, last], budget)?;
                self.add(from, path, to, budget)?;
            }
        }
        Ok(())
    }

    /// The language, once every node is gone.
    pub fn answer(&self, budget: &mut Budget) -> Result<Regex, Exhausted> {
        self.algebra.regex(self.label(self.source(), self.sink()), budget)
    }
}
