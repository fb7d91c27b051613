//! Products of two DFAs: Boolean operations, and the search for words that tell them apart.

use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::subset::PROBE_COST;
use super::{Dfa, StateId, Symbol, Word};
use crate::budget::{Budget, Exhausted};

type Pair = (StateId, StateId);

/// Which pairs of states accept in a product.
#[derive(Clone, Copy, Debug, Default, Deserialize, Eq, JsonSchema, PartialEq, Serialize)]
#[serde(rename = "Operation", rename_all = "kebab-case")]
pub enum Acceptance {
    /// Those of which both accept.
    #[default]
    Intersection,
    /// Those of which either accepts.
    Union,
    /// Those of which only the first accepts.
    Difference,
}

impl Acceptance {
    pub fn rule(self) -> fn(bool, bool) -> bool {
        match self {
            Self::Intersection => |left, right| left && right,
            Self::Union => |left, right| left || right,
            Self::Difference => |left, right| left && !right,
        }
    }
}

/// The first words that only one of two automata accepts: shortest first, then in alphabet order.
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct Differences {
    pub only_left: Vec<Word>,
    pub only_right: Vec<Word>,
}

impl Differences {
    pub fn is_empty(&self) -> bool {
        self.only_left.is_empty() && self.only_right.is_empty()
    }
}

/// The queue of a breadth-first search. Each entry remembers the word that led to it.
pub struct Trail<T> {
    entries: Vec<(T, u32, Symbol)>,
}

impl<T: Copy> Trail<T> {
    pub fn starting_at(node: T) -> Self {
        let mut entries = Vec::with_capacity(64);
        entries.push((node, 0, Symbol::default()));
        Self { entries }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, visit: usize) -> Option<T> {
        self.entries.get(visit).map(|entry| entry.0)
    }

    pub fn push(&mut self, node: T, parent: usize, on: Symbol) {
        self.entries.push((node, parent as u32, on));
    }

    pub fn word_to(&self, mut visit: usize) -> Word {
        let mut word = Word::new();
        while visit > 0 {
            let (_, parent, on) = self.entries[visit];
            word.push(on);
            visit = parent as usize;
        }
        word.reverse();
        word
    }
}

/// A number for each pair of states: a table while that is small, else a map.
enum PerPair {
    Dense(Vec<u32>, usize),
    Sparse(FxHashMap<Pair, u32>),
}

impl PerPair {
    fn new(left: &Dfa, right: &Dfa) -> Self {
        match left.state_count().saturating_mul(right.state_count()) {
            size @ ..=4096 => Self::Dense(vec![0; size], right.state_count()),
            _ => Self::Sparse(FxHashMap::default()),
        }
    }

    #[inline]
    fn at(&mut self, pair: Pair) -> &mut u32 {
        match self {
            Self::Dense(table, columns) => &mut table[pair.0.index() * *columns + pair.1.index()],
            Self::Sparse(map) => map.entry(pair).or_default(),
        }
    }
}

impl Dfa {
    /// The reachable product, which accepts where `rule` holds: `&&` is intersection, and so on.
    pub fn product(&self, other: &Dfa, rule: fn(bool, bool) -> bool, budget: &mut Budget) -> Result<Dfa, Exhausted> {
        assert_eq!(self.width(), other.width());
        let mut pairs = vec![(self.start(), other.start())];
        // Holds each pair's id plus one, so that zero means unseen.
        let mut ids = PerPair::new(self, other);
        *ids.at(pairs[0]) = 1;
        let (mut targets, mut accepting) = (Vec::new(), Vec::new());
        while let Some(&(p, q)) = pairs.get(accepting.len()) {
            budget.allow_states(pairs.len())?;
            budget.spend(40 + PROBE_COST * self.width())?;
            accepting.push(rule(self.is_accepting(p), other.is_accepting(q)));
            for (&left, &right) in self.row(p).iter().zip(other.row(q)) {
                let id = ids.at((left, right));
                if *id == 0 {
                    pairs.push((left, right));
                    *id = pairs.len() as u32;
                }
                targets.push(StateId::new(*id as usize - 1));
            }
        }
        Ok(Dfa::new(self.width(), StateId::new(0), targets, accepting))
    }

    /// Searches the product of each DFA with the other's complement for its first `most` words.
    /// An empty result proves the languages equal. `most` is at least 1.
    ///
    /// Invariant: the trail lists words in order, and holds only the first `most` words that reach
    /// each pair. A later one is never needed, since those `most` extend by the same suffixes.
    /// Cost: O(most·k·m·n). If the budget ends after a word was found, the words so far are given.
    pub fn differences(&self, other: &Dfa, most: usize, budget: &mut Budget) -> Result<Differences, Exhausted> {
        assert!(most > 0 && self.width() == other.width());
        let mut found = Differences::default();
        let start = (self.start(), other.start());
        let (mut trail, mut arrivals) = (Trail::starting_at(start), PerPair::new(self, other));
        *arrivals.at(start) = 1;
        let mut visit = 0;
        while found.only_left.len().min(found.only_right.len()) < most
            && let Some((p, q)) = trail.get(visit)
        {
            let (side, mut cost) = (if self.is_accepting(p) { &mut found.only_left } else { &mut found.only_right }, 0);
            if self.is_accepting(p) != other.is_accepting(q) && side.len() < most {
                side.push(trail.word_to(visit));
                cost += 4 * side[side.len() - 1].len();
            }
            for ((&left, &right), symbol) in self.row(p).iter().zip(other.row(q)).zip(Symbol::all(self.width())) {
                let count = arrivals.at((left, right));
                cost += PROBE_COST;
                if (*count as usize) < most {
                    *count += 1;
                    cost += 40;
                    trail.push((left, right), visit, symbol);
                }
            }
            if let Err(exhausted) = budget.spend(cost) {
                return if found.is_empty() { Err(exhausted) } else { Ok(found) };
            }
            visit += 1;
        }
        Ok(found)
    }

    /// The first `most` words of the language.
    pub fn first_words(&self, most: usize, budget: &mut Budget) -> Result<Vec<Word>, Exhausted> {
        let nothing = Dfa::everything(self.width()).complement();
        Ok(self.differences(&nothing, most, budget)?.only_left)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::{config, dfa, words};
    use crate::budget::Limits;

    const LONGEST: usize = 8;

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn differences_agree_with_enumeration(a in dfa(4), b in dfa(4), most in 1..4usize) {
            let found = a.differences(&b, most, &mut Budget::default())?;
            // DFAs of m and n states that differ do so on a word shorter than m + n.
            prop_assert_eq!(found.is_empty(), words(LONGEST).all(|word| a.accepts(&word) == b.accepts(&word)));
            for (mut side, x, y) in [(found.only_left, &a, &b), (found.only_right, &b, &a)] {
                let only = |word: &Word| x.accepts(word) && !y.accepts(word);
                prop_assert!(side.iter().all(only));
                side.retain(|word| word.len() <= LONGEST);
                prop_assert_eq!(side, words(LONGEST).filter(only).take(most).collect::<Vec<_>>());
            }
        }

        #[test]
        fn first_words_agree_with_enumeration(dfa in dfa(3)) {
            let expected: Vec<Word> = words(LONGEST).filter(|word| dfa.accepts(word)).take(3).collect();
            prop_assert_eq!(dfa.first_words(3, &mut Budget::default())?, expected);
        }

        #[test]
        fn products_follow_their_rule(a in dfa(90), b in dfa(90)) {
            let rules: [fn(bool, bool) -> bool; 3] = [|x, y| x && y, |x, y| x || y, |x, y| x && !y];
            for rule in rules {
                let product = a.product(&b, rule, &mut Budget::default())?;
                prop_assert!(words(5).all(|word| product.accepts(&word) == rule(a.accepts(&word), b.accepts(&word))));
            }
        }
    }

    #[test]
    fn a_spent_budget_is_never_taken_for_equality() {
        let (all, budget) = (Dfa::everything(2), || Budget::new(Limits { work: 1, ..Limits::default() }));
        assert!(all.differences(&all, 3, &mut budget()).is_err());
        assert_eq!(all.differences(&all.complement(), 3, &mut budget()).unwrap().only_left, [Word::new()]);
    }
}
