//! Union, concatenation and star with a set of start states and no ε-move.

use std::mem::take;

use rustc_hash::FxHashSet;

use super::fragment::{Edge, Fragment, Workshop};
use crate::automata::Machine;
use crate::budget::{Budget, Exhausted};
use crate::derivation::machines::PIECE_COST;
use crate::derivation::model::Work;
use crate::derivation::parts::{Part, Parts};

pub fn build(parts: &Parts, work: &mut Work) -> Result<Machine, Exhausted> {
    let mut shop = Workshop::new(parts.alphabet());
    let whole = parts.fold_in_steps(work, |_, part, work| {
        let built = match part {
            Part::Nothing => shop.pair(&[], work.budget)?,
            Part::Empty => or_empty_word(Fragment::default(), &mut shop, work.budget)?,
            Part::Symbol(symbol) => shop.pair(&[Some(symbol)], work.budget)?,
            Part::Concat(left, right) => concatenation(left, right, work)?,
            Part::Union(left, right) => union(left, right, work)?,
            Part::Star(inner) => star(inner, &mut shop, work)?,
        };
        shop.shown(built, work)
    })?;
    Ok(shop.machine(&whole))
}

pub fn union(left: Fragment, right: Fragment, work: &mut Work) -> Result<Fragment, Exhausted> {
    work.say("Put the two automata side by side. Keep the start states of both.")?;
    left.beside(right, work.budget)
}

pub fn concatenation(mut left: Fragment, mut right: Fragment, work: &mut Work) -> Result<Fragment, Exhausted> {
    work.say("Each accepting state of the first automaton gets the transitions of the second one's start states.")?;
    left.edges.extend(first_moves(&right, &left.ends, work.budget)?);
    let starts: FxHashSet<usize> = take(&mut right.starts).into_iter().collect();
    if right.ends.iter().any(|end| starts.contains(end)) {
        work.say("The second accepts ε, so the accepting states of both accept.")?;
    } else {
        work.say("The second does not accept ε, so only its own accepting states accept.")?;
        left.ends.clear();
    }
    left.beside(right, work.budget)
}

pub fn star(mut inner: Fragment, shop: &mut Workshop, work: &mut Work) -> Result<Fragment, Exhausted> {
    work.say("Each accepting state gets the transitions of the start states. One more start state accepts ε.")?;
    inner.edges.extend(first_moves(&inner, &inner.ends, work.budget)?);
    inner.edges.sort_unstable();
    inner.edges.dedup();
    or_empty_word(inner, shop, work.budget)
}

/// The moves that leave a fragment's start states, copied to each of `sources`.
fn first_moves(fragment: &Fragment, sources: &[usize], budget: &mut Budget) -> Result<Vec<Edge>, Exhausted> {
    let starts: FxHashSet<usize> = fragment.starts.iter().copied().collect();
    let first: Vec<&Edge> = fragment.edges.iter().filter(|(from, ..)| starts.contains(from)).collect();
    budget.spend(16 * (starts.len() + fragment.edges.len()) + PIECE_COST * first.len() * sources.len())?;
    Ok(first.iter().flat_map(|&&(_, label, to)| sources.iter().map(move |&from| (from, label, to))).collect())
}

fn or_empty_word(mut fragment: Fragment, shop: &mut Workshop, budget: &mut Budget) -> Result<Fragment, Exhausted> {
    let state = shop.add_state(&mut fragment, budget)?;
    fragment.starts.push(state);
    fragment.ends.push(state);
    Ok(fragment)
}
