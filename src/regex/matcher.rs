//! The plain simulator for regexes: each operator's definition, applied to places in one word.
//! It builds no automaton, so it can vouch for the engine's counterexamples.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::{Node, NodeId, Regex};
use crate::automata::Symbol;
use crate::budget::{Budget, Exhausted, deeper};

/// Places in the word, ascending.
type Places = SmallVec<[u32; 8]>;

impl Regex {
    /// Whether the regex matches the whole word.
    pub fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool, Exhausted> {
        self.part_accepts(self.root, word, budget)
    }

    /// Where the matches that begin at `start` end, in rising order.
    pub fn match_ends(&self, word: &[Symbol], start: usize, budget: &mut Budget) -> Result<Vec<usize>, Exhausted> {
        let mut matcher = Matcher { regex: self, word, known: FxHashMap::default(), budget };
        Ok(matcher.ends(self.root, start as u32)?.into_iter().map(|end| end as usize).collect())
    }

    fn part_accepts(&self, id: NodeId, word: &[Symbol], budget: &mut Budget) -> Result<bool, Exhausted> {
        let mut matcher = Matcher { regex: self, word, known: FxHashMap::default(), budget };
        Ok(matcher.ends(id, 0)?.last() == Some(&(word.len() as u32)))
    }
}

struct Matcher<'a> {
    regex: &'a Regex,
    word: &'a [Symbol],
    /// Remembering each repetition's results keeps nested stars polynomial.
    known: FxHashMap<(NodeId, u32), Places>,
    budget: &'a mut Budget,
}

impl Matcher<'_> {
    /// Where a match of the node that begins at `start` can end.
    fn ends(&mut self, id: NodeId, start: u32) -> Result<Places, Exhausted> {
        let (regex, rest) = (self.regex, &self.word[start as usize..]);
        let one_if = |matches: bool| if matches { smallvec![start + 1] } else { Places::new() };
        let ends = match *regex.node(id) {
            Node::Nothing => Places::new(),
            Node::Empty => smallvec![start],
            Node::Symbol(symbol) => one_if(rest.first() == Some(&symbol)),
            Node::Any => one_if(rest.first().is_some_and(|next| regex.universe.contains(next))),
            _ => deeper(|| self.ends_of_operator(id, start))?,
        };
        self.budget.spend(8 + 8 * ends.len())?;
        Ok(ends)
    }

    fn ends_of_operator(&mut self, id: NodeId, start: u32) -> Result<Places, Exhausted> {
        let (regex, rest) = (self.regex, &self.word[start as usize..]);
        let mut ends = Places::new();
        match *regex.node(id) {
            Node::Nothing | Node::Empty | Node::Symbol(_) | Node::Any => return self.ends(id, start),
            Node::Concat(ref parts) => {
                ends.push(start);
                for &part in parts {
                    ends = self.ends_from_any(part, &ends)?;
                    if ends.is_empty() {
                        break;
                    }
                }
            }
            Node::Union(ref parts) => {
                for &part in parts {
                    ends.extend(self.ends(part, start)?);
                }
            }
            Node::Repeat { inner, min, max } => {
                if let Some(known) = self.known.get(&(id, start)) {
                    return Ok(known.clone());
                }
                self.budget.spend(96)?;
                ends = sorted(self.repeat(inner, min, max, start)?);
                self.known.insert((id, start), ends.clone());
            }
            Node::Intersection(left, right) | Node::Difference(left, right) => {
                let (wanted, other) = (matches!(regex.node(id), Node::Intersection(..)), self.ends(right, start)?);
                ends = self.ends(left, start)?;
                ends.retain(|end| other.binary_search(end).is_ok() == wanted);
            }
            Node::Complement(inner) => {
                let (taken, reach) =
                    (self.ends(inner, start)?, rest.iter().take_while(|on| regex.universe.contains(on)).count());
                ends.extend((start..=start + reach as u32).filter(|end| taken.binary_search(end).is_err()));
            }
            Node::Reverse(inner) => {
                for length in 0..=rest.len() {
                    self.budget.spend(4 * length)?;
                    let mirrored: Vec<Symbol> = rest[..length].iter().rev().copied().collect();
                    if regex.part_accepts(inner, &mirrored, self.budget)? {
                        ends.push(start + length as u32);
                    }
                }
            }
        }
        Ok(sorted(ends))
    }

    fn ends_from_any(&mut self, id: NodeId, starts: &[u32]) -> Result<Places, Exhausted> {
        let mut ends = Places::new();
        for &start in starts {
            ends.extend(self.ends(id, start)?);
        }
        Ok(sorted(ends))
    }

    fn repeat(&mut self, inner: NodeId, min: u32, max: Option<u32>, start: u32) -> Result<Places, Exhausted> {
        let mut frontier: Places = smallvec![start];
        for _ in 0..min {
            self.budget.spend(1)?;
            frontier = self.ends_from_any(inner, &frontier)?;
        }
        let mut seen: FxHashSet<u32> = frontier.iter().copied().collect();
        let mut copies = min;
        while !frontier.is_empty() && max.is_none_or(|max| copies < max) {
            frontier = self.ends_from_any(inner, &frontier)?;
            frontier.retain(|end| seen.insert(*end));
            copies = copies.saturating_add(1);
        }
        Ok(seen.into_iter().collect())
    }
}

fn sorted(mut places: Places) -> Places {
    places.sort_unstable();
    places.dedup();
    places
}
