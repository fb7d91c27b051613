//! Sets that grow round by round until nothing more joins: reachable states, productive symbols and the like.

use super::model::{Work, set, subscript};
use crate::automata::Groups;
use crate::budget::Exhausted;

/// The round in which each item joins the set, if it does.
pub struct Growth(Vec<Option<usize>>);

impl Growth {
    /// Each reason says that an item joins in the round after all that it needs. Cost: linear.
    pub fn new(items: usize, reasons: impl Iterator<Item = (usize, Vec<usize>)>) -> Self {
        let reasons: Vec<_> = reasons.collect();
        let needs = reasons.iter().enumerate().flat_map(|(at, (_, needs))| needs.iter().map(move |&item| (item, at)));
        let waiting = Groups::new(items, needs);
        let mut lacking: Vec<usize> = reasons.iter().map(|(_, needs)| needs.len()).collect();
        let mut ready: Vec<usize> = (0..reasons.len()).filter(|&at| lacking[at] == 0).collect();
        let (mut rounds, mut round) = (vec![None; items], 0);
        while !ready.is_empty() {
            for item in std::mem::take(&mut ready).into_iter().map(|at| reasons[at].0) {
                if rounds[item].is_none() {
                    rounds[item] = Some(round);
                    for &at in waiting.get(item) {
                        lacking[at] -= 1;
                        ready.extend((lacking[at] == 0).then_some(at));
                    }
                }
            }
            round += 1;
        }
        Self(rounds)
    }

    pub fn has(&self, item: usize) -> bool {
        self.0[item].is_some()
    }

    /// Shows `C₀`, `C₁`, … up to the first that repeats. The first is `∅` if the set grows `from_nothing`.
    pub fn show<'a>(
        &self,
        from_nothing: bool,
        name: impl Fn(usize) -> &'a str,
        work: &mut Work,
    ) -> Result<(), Exhausted> {
        if !work.is_recording() {
            return Ok(());
        }
        let shift = usize::from(from_nothing);
        let last = self.0.iter().flatten().max().map_or(0, |round| round + shift);
        for shown in 0..=last {
            work.budget.spend(self.0.len())?;
            let members = (0..self.0.len()).filter(|&item| self.0[item].is_some_and(|round| round + shift <= shown));
            work.formula(|| format!("C{} = {}", subscript(shown), set(members.map(&name))))?;
        }
        work.formula(|| format!("C{} = C{}", subscript(last + 1), subscript(last)))
    }
}
