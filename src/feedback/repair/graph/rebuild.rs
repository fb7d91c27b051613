//! Repairs that give one state of an automaton new moves, with as few new states as those need.
//!
//! The words that lead to the state say which state of the key it has to be. Each of its moves then goes to a state
//! that already accepts the right words, or else to a new one, which is treated in the same way.

use smallvec::smallvec;

use super::{Edit, Graph, Part};
use crate::automata::{MinimalDfa, Nfa, NfaBuilder, StateId, Symbol};
use crate::budget::{Budget, Exhausted};

/// Each state is tried, and each try looks at the language of every state.
const MOST_STATES: usize = 32;

/// The repairs, fewest edits first. A complete DFA needs moves on the first
/// `required` symbols.
pub fn repairs(
    graph: &Graph,
    key: &MinimalDfa,
    required: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<Edit>>, Exhausted> {
    if graph.states.max(key.state_count()) > MOST_STATES {
        return Ok(Vec::new());
    }
    let residuals: Vec<MinimalDfa> =
        key.states().map(|state| key.with_start(state).minimise(budget)).collect::<Result<_, _>>()?;
    let mut found = Vec::new();
    for state in 0..graph.states {
        let is_own = |part: &&Part| part.state() == state && !matches!(part, Part::Start(_));
        let (own, rest): (Vec<&Part>, Vec<&Part>) = graph.parts.iter().partition(is_own);
        let cut = builder(graph, &rest, key.width(), budget)?.build();
        for role in roles_of(state, &cut, key, budget)? {
            let mut joined = builder(graph, &rest, key.width(), budget)?;
            let end = joined.add_state(budget)?;
            joined.accept(end);
            joined.embed(StateId::new(state), &residuals[role.index()].to_nfa(budget)?, end, budget)?;
            let joined = joined.build();
            if joined.determinise(budget)?.minimise(budget)? != *key {
                continue;
            }
            let mut roles = Vec::new();
            for other in StateId::all(graph.states) {
                let language = joined.with_start(other).determinise(budget)?.minimise(budget)?;
                roles.push(residuals.iter().position(|residual| *residual == language).map(StateId::new));
            }
            let added = Rebuilder { graph, key, required, own: &own, roles: &mut roles }.parts(state);
            let removed = own.iter().copied().filter(|part| !added.contains(part)).cloned().collect();
            let added = added.into_iter().filter(|part| !own.contains(&part)).collect();
            found.push(graph.edits(removed, added, roles.len()));
        }
    }
    found.sort_by_key(Vec::len);
    Ok(found)
}

fn builder(graph: &Graph, parts: &[&Part], width: usize, budget: &mut Budget) -> Result<NfaBuilder, Exhausted> {
    let mut nfa = NfaBuilder::new(width, graph.states);
    for &part in parts {
        match *part {
            Part::Start(state) => nfa.start(StateId::new(state)),
            Part::Accept(state) => nfa.accept(StateId::new(state)),
            Part::Arrow(from, ref word, to) => nfa.add_path(StateId::new(from), word, StateId::new(to), budget)?,
        }
    }
    Ok(nfa)
}

/// The states of the key for the words that lead to a state. There are none if a wrong word is accepted without it.
fn roles_of(state: usize, cut: &Nfa, key: &MinimalDfa, budget: &mut Budget) -> Result<Vec<StateId>, Exhausted> {
    budget.spend(cut.state_count() * key.state_count())?;
    let mut seen = vec![false; cut.state_count() * key.state_count()];
    let mut pending: Vec<_> = cut.starts().iter().map(|&start| (start, key.start())).collect();
    while let Some((own, meant)) = pending.pop() {
        budget.spend(8)?;
        if cut.is_accepting(own) && !key.is_accepting(meant) {
            return Ok(Vec::new());
        }
        if !std::mem::replace(&mut seen[own.index() * key.state_count() + meant.index()], true) {
            pending.extend(cut.empty_moves(own).iter().map(|&to| (to, meant)));
            pending.extend(cut.moves(own).iter().map(|&(on, to)| (to, key.step(meant, on))));
        }
    }
    Ok(key.states().filter(|role| seen[state * key.state_count() + role.index()]).collect())
}

struct Rebuilder<'a> {
    graph: &'a Graph,
    key: &'a MinimalDfa,
    required: usize,
    /// The mark and the moves that the state has as drawn.
    own: &'a [&'a Part],
    /// By state, new ones too: the state of the key that accepts the same words.
    roles: &'a mut Vec<Option<StateId>>,
}

impl Rebuilder<'_> {
    /// The marks and moves of a state, and of the new states that it comes to need.
    fn parts(self, state: usize) -> Vec<Part> {
        let (mut parts, dead) = (Vec::new(), self.key.dead_state());
        for from in [state].into_iter().chain(self.graph.states..) {
            let Some(&Some(role)) = self.roles.get(from) else { break };
            parts.extend(self.key.is_accepting(role).then_some(Part::Accept(from)));
            for on in Symbol::all(self.graph.own_symbols.min(self.key.width())) {
                let (wanted, arrow) = (Some(self.key.step(role, on)), |to| Part::Arrow(from, smallvec![on], to));
                let players = || (0..self.roles.len()).filter(|&to| self.roles[to] == wanted);
                let kept = players().find(|&to| self.own.contains(&&arrow(to)));
                if kept.is_some() || wanted != dead || on.index() < self.required {
                    let to = kept.or_else(|| players().next()).unwrap_or(self.roles.len());
                    self.roles.extend((to == self.roles.len()).then_some(wanted));
                    parts.push(arrow(to));
                }
            }
        }
        parts
    }
}
