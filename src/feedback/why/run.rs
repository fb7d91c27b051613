//! The run of a machine: one accepting path, or else all the states that it can be in.

use super::explore::{Exploration, Visit};
use super::{Step, Trace, TraceKind};
use crate::automata::{Groups, Machine, StateId, Symbol};
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::{quoted, shortened};

/// States named in one set.
const MOST_NAMED: usize = 12;

pub struct Runner<'a> {
    machine: &'a Machine,
    /// Whether the machine writes, so that accepting means nothing.
    has_outputs: bool,
    outgoing: Groups<u32>,
}

impl<'a> Runner<'a> {
    pub fn new(machine: &'a Machine, has_outputs: bool) -> Self {
        Self { machine, has_outputs, outgoing: machine.outgoing() }
    }

    pub fn trace(&self, word: &[Symbol], budget: &mut Budget) -> Result<Trace, Exhausted> {
        let mut found = Exploration::of(self.machine, &self.outgoing, word, budget)?;
        if let Some(last) = found.success {
            let ending =
                format!("the run ends in {}, which accepts", quoted(self.machine.name(found.visits[last].state)));
            let steps = found.path_to(last).into_iter().map(|visit| self.single(visit));
            return Ok(Trace::new(TraceKind::Run, true, steps, ending));
        }
        found.visits.sort_by_key(|visit| (visit.read, visit.state));
        let ending = self.failure(&found, word);
        let fronts = || found.visits.chunk_by(|a, b| a.read == b.read);
        let reads = std::iter::once(0).chain(fronts().map(|front| front[0].read));
        let mut steps: Vec<Step> = fronts()
            .zip(reads)
            .take(super::MOST_STEPS + 1)
            .map(|(front, before)| self.together(front, &word[before..front[0].read]))
            .collect();
        self.add_moves(&mut steps, word);
        Ok(Trace::new(TraceKind::Run, false, steps, ending))
    }

    fn single(&self, visit: Visit) -> Step {
        let moves: Vec<usize> = visit.came.iter().map(|&(_, place)| place).collect();
        let label = moves.first().map_or(&[][..], |&place| &self.machine.moves()[place].label);
        let step = self.together(&[visit], label);
        Step { by: if label.is_empty() && !moves.is_empty() { "ε".into() } else { step.by }, moves, ..step }
    }

    fn together(&self, front: &[Visit], by: &[Symbol]) -> Step {
        let states: Vec<StateId> = front.iter().map(|visit| visit.state).collect();
        let by = shortened(&self.machine.alphabet().write(by), 60);
        Step { subject: self.set(&states), by, read: front[0].read, states, ..Step::default() }
    }

    /// Gives each step every move that can be taken into it, which is more than the first way found.
    fn add_moves(&self, steps: &mut [Step], word: &[Symbol]) {
        for at in 0..steps.len() {
            let (read, states) = (steps[at].read, std::mem::take(&mut steps[at].states));
            for &place in states.iter().flat_map(|state| self.outgoing.get(state.index())) {
                let label = &self.machine.moves()[place as usize].label;
                if word[read..].starts_with(label)
                    && let Ok(into) = steps.binary_search_by_key(&(read + label.len()), |step| step.read)
                {
                    steps[into].moves.push(place as usize);
                }
            }
            steps[at].states = states;
        }
    }

    fn set(&self, states: &[StateId]) -> String {
        let name = |&state: &StateId| shortened(self.machine.name(state), 60);
        if let [only] = states {
            return name(only);
        }
        let names: Vec<String> = states.iter().take(MOST_NAMED).map(name).collect();
        format!("{{{}{}}}", names.join(", "), if states.len() > MOST_NAMED { ", …" } else { "" })
    }

    fn failure(&self, found: &Exploration, word: &[Symbol]) -> String {
        let (alphabet, front): (_, Vec<StateId>) = (self.machine.alphabet(), found.front().collect());
        let (states, rest) = (quoted(&self.set(&front)), &word[found.furthest..]);
        if front.is_empty() {
            return "there is no start state, so no run begins".into();
        }
        if let Some(&next) = rest.first() {
            let mut moves = front.iter().flat_map(|state| self.outgoing.get(state.index()));
            let lack = if moves.any(|&place| self.machine.moves()[place as usize].label.first() == Some(&next)) {
                format!("transition that fits the rest, {}", quoted(&alphabet.write(rest)))
            } else {
                format!("transition on {}", quoted(alphabet.name(next)))
            };
            return match front.len() {
                1 => format!("the run gets stuck in {states}, which has no {lack}"),
                _ => format!("every run gets stuck: no state of {states} has a {lack}"),
            };
        }
        match (self.has_outputs, front.len()) {
            (true, _) => format!("the run ends in {states}"),
            (false, 1) => format!("the run ends in {states}, which does not accept"),
            (false, _) => format!("the runs end in {states}, and none of these accepts"),
        }
    }
}
