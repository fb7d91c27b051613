//! Union, concatenation and star with ε-moves, and Thompson's construction from them.

use std::mem::take;

use super::fragment::{Fragment, Workshop};
use crate::automata::Machine;
use crate::budget::Exhausted;
use crate::derivation::model::Work;
use crate::derivation::parts::{Part, Parts};

/// Invariant: each part has one start state that no move enters, and one accepting state that none leaves.
/// Cost: linear.
pub fn build(parts: &Parts, work: &mut Work) -> Result<Machine, Exhausted> {
    let mut shop = Workshop::new(parts.alphabet());
    let whole = parts.fold_in_steps(work, |_, part, work| {
        let built = match part {
            Part::Nothing => shop.pair(&[], work.budget)?,
            Part::Empty => shop.pair(&[None], work.budget)?,
            Part::Symbol(symbol) => shop.pair(&[Some(symbol)], work.budget)?,
            Part::Concat(left, right) => concatenation(left, right, work)?,
            Part::Star(inner) => star(inner, &mut shop, work)?,
            Part::Union(left, right) => {
                let both = union(left, right, &mut shop, work)?;
                work.say("The two accepting states lead by ε to a new one, which replaces them.")?;
                with_new_end(both, &mut shop, work)?
            }
        };
        shop.shown(built, work)
    })?;
    Ok(shop.machine(&whole))
}

pub fn union(left: Fragment, right: Fragment, shop: &mut Workshop, work: &mut Work) -> Result<Fragment, Exhausted> {
    work.say("A new start state leads by ε into both automata.")?;
    with_new_start(left.beside(right, work.budget)?, shop, work)
}

pub fn concatenation(mut left: Fragment, mut right: Fragment, work: &mut Work) -> Result<Fragment, Exhausted> {
    work.say("Where the first automaton would accept, an ε-transition leads to the start of the second.")?;
    let (ends, starts) = (take(&mut left.ends), take(&mut right.starts));
    left.link(&ends, &starts, work.budget)?;
    left.beside(right, work.budget)
}

pub fn star(mut inner: Fragment, shop: &mut Workshop, work: &mut Work) -> Result<Fragment, Exhausted> {
    work.say(
        "Add a new start state and a new accepting state. Add ε-transitions that skip the automaton, and that \
              run it again.",
    )?;
    inner.link(&inner.ends.clone(), &inner.starts.clone(), work.budget)?;
    let mut outer = with_new_end(with_new_start(inner, shop, work)?, shop, work)?;
    outer.link(&outer.starts.clone(), &outer.ends.clone(), work.budget)?;
    Ok(outer)
}

fn with_new_start(mut fragment: Fragment, shop: &mut Workshop, work: &mut Work) -> Result<Fragment, Exhausted> {
    let (old, new) = (take(&mut fragment.starts), vec![shop.add_state(&mut fragment, work.budget)?]);
    fragment.link(&new, &old, work.budget)?;
    Ok(Fragment { starts: new, ..fragment })
}

fn with_new_end(mut fragment: Fragment, shop: &mut Workshop, work: &mut Work) -> Result<Fragment, Exhausted> {
    let (old, new) = (take(&mut fragment.ends), vec![shop.add_state(&mut fragment, work.budget)?]);
    fragment.link(&old, &new, work.budget)?;
    Ok(Fragment { ends: new, ..fragment })
}
