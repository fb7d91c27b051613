//! A machine parted into its shape, which decides the layout, and the words written on it.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::geometry::CHARACTER;
use crate::automata::{Machine, Outputs, StateId};

/// Characters shown of a name and of a label. The rest appears on hovering.
pub const LONGEST_NAME: usize = 14;
pub const LONGEST_LABEL: usize = 24;

/// All that a layout depends on. States are numbered breadth first, so their names play no part.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct Shape {
    pub states: usize,
    /// The start states come first.
    pub starts: usize,
    pub radius: u8,
    /// In order of source, then target.
    pub arrows: Vec<Arrow>,
    /// The author's own places, if every state has one.
    pub positions: Option<Vec<(i32, i32)>>,
}

/// All the moves from one state to another.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    /// The length of the label.
    pub characters: u8,
}

/// A machine with its shape, and the way between the two.
pub struct Sketch<'a> {
    pub machine: &'a Machine,
    outputs: Option<&'a Outputs>,
    pub shape: Shape,
    /// Each state's number in the shape.
    pub numbers: Vec<usize>,
    /// The moves that each arrow's label lists, without repeats.
    pub moves_of_arrow: Vec<SmallVec<[usize; 2]>>,
    pub arrow_of_move: Vec<usize>,
}

impl<'a> Sketch<'a> {
    pub fn of(machine: &'a Machine, outputs: Option<&'a Outputs>) -> Self {
        let moves = machine.moves();
        let mut sorted: Vec<usize> = (0..moves.len()).collect();
        sorted.sort_by_key(|&at| (moves[at].from, &moves[at].label));
        let order = breadth_first(machine, &sorted);
        let mut numbers = vec![0; order.len()];
        order.iter().enumerate().for_each(|(number, state)| numbers[state.index()] = number);

        let place = |&state: &StateId| machine.state(state).position.map(|at| (at.x as i32, at.y as i32));
        let (starts, positions) = (machine.starts().count(), order.iter().map(place).collect());
        let shape = Shape { states: order.len(), starts, radius: 0, arrows: Vec::new(), positions };
        let arrow_of_move = vec![0; moves.len()];
        let mut sketch = Self { machine, outputs, shape, numbers, moves_of_arrow: Vec::new(), arrow_of_move };
        sketch.gather_arrows(sorted);
        let longest = machine.ids().map(|state| sketch.name(state).chars().count()).max().unwrap_or(0);
        sketch.shape.radius = (longest.clamp(3, LONGEST_NAME + 1) as f32 * CHARACTER / 2.0) as u8 + 8;
        sketch
    }

    fn gather_arrows(&mut self, mut sorted: Vec<usize>) {
        let moves = self.machine.moves();
        let ends = |at: usize| (self.numbers[moves[at].from.index()], self.numbers[moves[at].to.index()]);
        sorted.sort_by_key(|&at| ends(at));
        for parallel in sorted.chunk_by(|&a, &b| ends(a) == ends(b)) {
            parallel.iter().for_each(|&at| self.arrow_of_move[at] = self.moves_of_arrow.len());
            let mut listed: SmallVec<[usize; 2]> = SmallVec::from_slice(parallel);
            listed.dedup_by_key(|at| &moves[*at].label);
            let length: usize = listed.iter().map(|&at| self.label(at).chars().count() + 1).sum();
            let (from, to) = ends(parallel[0]);
            self.shape.arrows.push(Arrow { from, to, characters: (length - 1).min(LONGEST_LABEL + 1) as u8 });
            self.moves_of_arrow.push(listed);
        }
    }

    pub fn name(&self, state: StateId) -> Cow<'a, str> {
        let name = self.machine.name(state);
        match self.outputs {
            Some(Outputs::Moore(texts)) => format!("{name}/{}", or_epsilon(&texts[state.index()])).into(),
            _ => name.into(),
        }
    }

    pub fn label(&self, place: usize) -> Cow<'a, str> {
        let alphabet = self.machine.alphabet();
        let read: Cow<str> = match self.machine.moves()[place].label[..] {
            [symbol] => alphabet.name(symbol).into(),
            ref word => alphabet.show(word).into(),
        };
        match self.outputs {
            Some(Outputs::Mealy(texts)) => format!("{read}/{}", or_epsilon(&texts[place])).into(),
            _ if read == " " => "␣".into(),
            _ => read,
        }
    }
}

fn or_epsilon(text: &str) -> &str {
    if text.is_empty() { "ε" } else { text }
}

/// The states as a search from the start states meets them, then those that it does not reach.
fn breadth_first(machine: &Machine, sorted_moves: &[usize]) -> Vec<StateId> {
    let mut order: Vec<StateId> = machine.starts().collect();
    for visit in 0..machine.state_count() {
        if visit == order.len() {
            order.extend(machine.ids().find(|state| !order.contains(state)));
        }
        for arrow in sorted_moves.iter().map(|&at| &machine.moves()[at]) {
            if arrow.from == order[visit] && !order.contains(&arrow.to) {
                order.push(arrow.to);
            }
        }
    }
    order
}
