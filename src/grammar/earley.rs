//! The plain simulator for grammars: Earley's recogniser, on the rules as written.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Grammar, Item, Nonterminal};
use crate::automata::Symbol;
use crate::budget::{Budget, Exhausted};

/// A rule that was begun at `origin` and is read up to `dot`.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
struct Progress {
    rule: u32,
    dot: usize,
    origin: usize,
}

impl Progress {
    fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }
}

impl Grammar {
    /// Whether the start symbol derives the word. Cost: at most cubic in its length.
    pub fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool, Exhausted> {
        budget.spend(self.rules.len())?;
        let alternatives = self.alternatives();
        let begin = |name: Nonterminal, origin| {
            alternatives.get(name.index()).iter().map(move |&rule| Progress { rule, dot: 0, origin })
        };
        let mut waiting: FxHashMap<(Nonterminal, usize), Vec<Progress>> = FxHashMap::default();
        let mut agenda: Vec<Progress> = begin(self.start, 0).collect();
        let mut derived = FxHashSet::default();
        for at in 0..=word.len() {
            let (mut seen, mut scanned) = (FxHashSet::default(), Vec::new());
            derived.clear();
            while let Some(progress) = agenda.pop() {
                budget.spend(48)?;
                if !seen.insert(progress) {
                    continue;
                }
                let rule = &self.rules[progress.rule as usize];
                match rule.right.get(progress.dot) {
                    Some(Item::Terminal(symbol)) => {
                        scanned.extend((word.get(at) == Some(symbol)).then(|| progress.advanced()))
                    }
                    Some(&Item::Nonterminal(name)) => {
                        let callers = waiting.entry((name, at)).or_default();
                        if callers.is_empty() {
                            agenda.extend(begin(name, at));
                        }
                        callers.push(progress);
                        // It may have derived ε here before this caller came.
                        agenda.extend(derived.contains(&(name, at)).then(|| progress.advanced()));
                    }
                    None if derived.insert((rule.left, progress.origin)) => {
                        agenda.extend(
                            waiting
                                .get(&(rule.left, progress.origin))
                                .into_iter()
                                .flatten()
                                .map(|caller| caller.advanced()),
                        );
                    }
                    None => {}
                }
            }
            agenda = scanned;
        }
        Ok(derived.contains(&(self.start, 0)))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::{config, words};
    use crate::grammar::testing::{derived_words, grammar};

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn parsing_agrees_with_generation(grammar in grammar()) {
            let expected = derived_words(&grammar, 4);
            for word in words(4) {
                prop_assert_eq!(grammar.accepts(&word, &mut Budget::default())?, expected.contains(&word));
            }
        }
    }
}
