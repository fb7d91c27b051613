//! Reading a state's name as a list of the input's states: `{q0,q1}`, `[S1S3]`, `(p,r)`, `q0q1` or `∅`.

use std::collections::HashMap;

use crate::automata::{Machine, StateId};
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::quoted;
use crate::notation::canonical_name;

/// Longer names are not taken apart.
const LONGEST: usize = 400;

/// The states of one machine by their names, without brackets and commas.
pub struct Names(HashMap<String, Option<StateId>>);

impl Names {
    pub fn of(machine: &Machine) -> Self {
        let mut states = HashMap::new();
        for id in machine.ids() {
            // A name that two states share stands for neither.
            states.entry(pieces(machine.name(id)).concat()).and_modify(|known| *known = None).or_insert(Some(id));
        }
        Self(states)
    }

    /// Pays for taking apart all the names of an answer.
    pub fn charge(answer: &Machine, budget: &mut Budget) -> Result<(), Exhausted> {
        answer
            .ids()
            .map(|id| answer.name(id).len())
            .try_for_each(|length| budget.spend(8 * length * length.min(LONGEST)))
    }

    pub fn state(&self, name: &str) -> Option<StateId> {
        *self.0.get(&pieces(name).concat())?
    }

    /// The set that a name spells, sorted, if it spells exactly one.
    pub fn set(&self, name: &str) -> Option<Vec<StateId>> {
        if matches!(name, "∅" | "{}" | "[]" | "Ø" | "ø") {
            return Some(Vec::new());
        }
        let members: Option<Vec<Vec<StateId>>> = pieces(name).iter().map(|piece| self.split(piece)).collect();
        let mut members = members?.concat();
        members.sort_unstable();
        members.dedup();
        Some(members).filter(|members| !members.is_empty())
    }

    /// One name, or else several run together in just one way.
    fn split(&self, text: &str) -> Option<Vec<StateId>> {
        if let Some(&state) = self.0.get(text) {
            return Some(vec![state?]);
        }
        // For each prefix: in how many ways it splits (up to 2), and its last name in one of them.
        let mut ways = vec![(0u8, 0, StateId::default()); text.len().min(LONGEST) + 1];
        ways[0].0 = 1;
        for (start, end) in (1..ways.len()).flat_map(|end| (0..end).map(move |start| (start, end))) {
            if let Some(&Some(state)) =
                text.get(start..end).filter(|_| ways[start].0 > 0).and_then(|name| self.0.get(name))
            {
                ways[end] = ((ways[end].0 + ways[start].0).min(2), start, state);
            }
        }
        let last = ways.get(text.len()).filter(|way| way.0 == 1)?;
        Some(std::iter::successors(Some(last), |way| (way.1 > 0).then(|| &ways[way.1])).map(|way| way.2).collect())
    }

    /// The pair that a name spells. Names in braces may have been sorted, so they say nothing of order.
    pub fn pair(&self, second: &Names, name: &str) -> Option<(StateId, StateId)> {
        let both = |left: &str, right: &str| self.state(left).zip(second.state(right));
        match &pieces(name)[..] {
            _ if name.starts_with('{') || name.len() > LONGEST => None,
            [left, right] => both(left, right),
            [joined] => {
                let mut pairs = joined.char_indices().filter_map(|(at, _)| both(&joined[..at], &joined[at..]));
                pairs.next().filter(|_| pairs.next().is_none())
            }
            _ => None,
        }
    }
}

fn pieces(name: &str) -> Vec<String> {
    let pieces = name.split(|character: char| "{}[]()<>⟨⟩,;".contains(character) || character.is_whitespace());
    pieces.filter(|piece| !piece.is_empty()).map(|piece| canonical_name(piece).replace('_', "")).collect()
}

/// A set of a machine's states, as it stands in a message.
pub fn show(machine: &Machine, set: &[StateId]) -> String {
    let names: Vec<&str> = set.iter().map(|&state| machine.name(state)).collect();
    quoted(&if names.is_empty() { "∅".into() } else { format!("{{{}}}", names.join(",")) })
}
