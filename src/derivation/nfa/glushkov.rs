//! Glushkov's position automaton: a start state, and one state for each symbol of the regex.

use std::collections::BTreeSet;

use crate::automata::{Machine, StateId};
use crate::budget::{Budget, Exhausted};
use crate::derivation::machines::{PIECE_COST, marks};
use crate::derivation::model::{Work, set, subscript};
use crate::derivation::parts::{Part, Parts};

pub fn build(parts: &Parts, work: &mut Work) -> Result<Machine, Exhausted> {
    let machine = positions(parts, "q", work)?;
    work.step("What can follow what")?;
    let outgoing = machine.outgoing();
    let after = |id: StateId| {
        set(outgoing.get(id.index()).iter().map(|&at| machine.moves()[at as usize].to.index().to_string()))
    };
    work.say("First has the positions at which a word can begin, and Last has those at which one can end.")?;
    work.formula(|| format!("First = {}", after(StateId::new(0))))?;
    let last = machine.accepting().filter(|id| id.index() > 0);
    work.formula(|| format!("Last = {}", set(last.map(|id| id.index().to_string()))))?;
    work.table(["position", "can be followed by"])?;
    for (id, symbol) in machine.ids().skip(1).zip(parts.positions()) {
        work.row(|| [format!("{}{}", parts.alphabet().name(symbol), subscript(id.index())), after(id)])?;
    }
    work.step("The position automaton")?;
    work.say("Each position is a state, entered on its own symbol. The start state q0 leads to First.")?;
    work.say("The states of Last accept, and q0 does too if the regex matches ε.")?;
    work.machine(&machine)?;
    Ok(machine)
}

/// Where the words of one part begin and end.
#[derive(Default)]
struct Ends {
    has_empty_word: bool,
    first: Vec<StateId>,
    last: Vec<StateId>,
}

/// The automaton whose state `i`, named with `prefix`, is position `i`. Cost: quadratic at worst.
pub fn positions(parts: &Parts, prefix: &str, work: &mut Work) -> Result<Machine, Exhausted> {
    work.step("Number the symbols")?;
    work.formula(|| parts.indexed())?;
    let symbols: Vec<_> = parts.positions().collect();
    work.budget.allow_states(symbols.len() + 1)?;
    let mut machine = Machine::new(parts.alphabet().clone());
    let mut add_state = |start| machine.add_state(&format!("{prefix}{}", machine.state_count()), marks(start, false));
    let start = add_state(true);
    let mut follows = BTreeSet::new();
    let whole = parts.fold(|_, part: Part<Ends>| match part {
        Part::Nothing => Ok(Ends::default()),
        Part::Empty => Ok(Ends { has_empty_word: true, ..Ends::default() }),
        Part::Symbol(_) => {
            let position = add_state(false);
            Ok(Ends { has_empty_word: false, first: vec![position], last: vec![position] })
        }
        Part::Union(left, right) => left.joined(right.has_empty_word, &right.first, &right.last, work.budget),
        Part::Concat(mut left, right) => {
            follow(&left.last, &right.first, &mut follows, work.budget)?;
            let first = if left.has_empty_word { &right.first[..] } else { &[] };
            if !right.has_empty_word {
                (left.has_empty_word, left.last) = (false, Vec::new());
            }
            left.joined(false, first, &right.last, work.budget)
        }
        Part::Star(inner) => {
            follow(&inner.last, &inner.first, &mut follows, work.budget)?;
            Ok(Ends { has_empty_word: true, ..inner })
        }
    })?;
    follow(&[start], &whole.first, &mut follows, work.budget)?;
    machine.state_mut(start).accepting = whole.has_empty_word;
    whole.last.iter().for_each(|&position| machine.state_mut(position).accepting = true);
    follows.into_iter().for_each(|(from, to)| machine.connect(from, &[symbols[to.index() - 1]], to));
    Ok(machine)
}

impl Ends {
    fn joined(
        mut self,
        empty: bool,
        first: &[StateId],
        last: &[StateId],
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        budget.spend(first.len() + last.len())?;
        self.has_empty_word |= empty;
        self.first.extend(first);
        self.last.extend(last);
        Ok(self)
    }
}

fn follow(
    earlier: &[StateId],
    later: &[StateId],
    follows: &mut BTreeSet<(StateId, StateId)>,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    budget.spend(2 * PIECE_COST * earlier.len() * later.len() + earlier.len())?;
    follows.extend(earlier.iter().flat_map(|&from| later.iter().map(move |&to| (from, to))));
    Ok(())
}
