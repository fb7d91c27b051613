//! Kleene's construction: the languages L(p,q) of the paths between two states.

use super::algebra::{Algebra, Term};
use crate::automata::Machine;
use crate::budget::Exhausted;
use crate::derivation::machines::trimmed;
use crate::derivation::model::Work;
use crate::regex::Regex;

/// Invariant: after state `k`, `paths[p][q]` spells the paths from `p` to `q` that pass only through
/// states up to `k`. Cost: n³ operations on regexes.
pub fn build(machine: &Machine, work: &mut Work) -> Result<Regex, Exhausted> {
    let machine = trimmed(machine, work)?;
    let (count, mut algebra) = (machine.state_count(), Algebra::new(machine.alphabet()));
    work.budget.spend(count.saturating_pow(3).saturating_add(8 * count * count))?;
    let mut paths = vec![vec![Term::NOTHING; count]; count];
    (0..count).for_each(|state| paths[state][state] = Term::EMPTY);
    for arrow in machine.moves() {
        let (cell, word) = (&mut paths[arrow.from.index()][arrow.to.index()], algebra.word(&arrow.label, work.budget)?);
        *cell = algebra.union(&[*cell, word], work.budget)?;
    }
    work.step("Paths with no state in between")?;
    work.say("The cell in row p and column q is L(p,q), the words that lead from p to q.")?;
    show(&machine, &paths, &algebra, work)?;

    for id in machine.ids() {
        let (via, name) = (id.index(), machine.name(id));
        let (onward, around) = (paths[via].clone(), algebra.star(paths[via][via], work.budget)?);
        for row in paths.iter_mut().filter(|row| row[via] != Term::NOTHING) {
            let there = row[via];
            for (cell, &rest) in row.iter_mut().zip(&onward).filter(|&(_, &rest)| rest != Term::NOTHING) {
                let through = algebra.concat(&[there, around, rest], work.budget)?;
                *cell = algebra.union(&[*cell, through], work.budget)?;
            }
        }
        work.step(format_args!("Paths that may also pass through {name}"))?;
        work.formula(|| format!("L'(p,q) = L(p,q) + L(p,{name}) L({name},{name})* L({name},q)"))?;
        show(&machine, &paths, &algebra, work)?;
    }

    work.step("From the start to acceptance")?;
    work.say("The language is the union of L(p,q) over the start states p and the accepting states q.")?;
    let mut wanted = Vec::new();
    for (start, end) in machine.starts().flat_map(|start| machine.accepting().map(move |end| (start, end))) {
        let term = paths[start.index()][end.index()];
        wanted.push(term);
        if work.is_recording() {
            let text = algebra.show(term, work.budget)?;
            work.formula(|| format!("L({},{}) = {text}", machine.name(start), machine.name(end)))?;
        }
    }
    let language = algebra.union(&wanted, work.budget)?;
    algebra.regex(language, work.budget)
}

fn show(machine: &Machine, paths: &[Vec<Term>], algebra: &Algebra, work: &mut Work) -> Result<(), Exhausted> {
    if !work.is_recording() {
        return Ok(());
    }
    work.table(["L"].into_iter().chain(machine.ids().map(|id| machine.name(id))))?;
    for (id, row) in machine.ids().zip(paths) {
        let cells = row.iter().map(|&term| algebra.show(term, work.budget)).collect::<Result<Vec<_>, _>>()?;
        work.row(|| [machine.name(id).to_owned()].into_iter().chain(cells))?;
    }
    Ok(())
}
