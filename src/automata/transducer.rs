//! Moore and Mealy machines.

use super::{Machine, Move, Symbol};

/// What a transducer writes.
#[derive(Clone, Debug)]
pub enum Outputs {
    /// One text for each move, by its place in [`Machine::moves`].
    Mealy(Vec<String>),
    /// One text for each state, written on arrival. The start state's comes first.
    Moore(Vec<String>),
}

/// A deterministic machine with outputs. Moves may be missing, and no state accepts.
#[derive(Clone, Debug)]
pub struct Transducer {
    machine: Machine,
    outputs: Outputs,
}

impl Transducer {
    /// Joins a machine that has one start state to its outputs.
    ///
    /// # Errors
    /// Gives a move that leaves the machine a choice, or that does not read exactly one symbol.
    pub fn new(machine: Machine, outputs: Outputs) -> Result<Self, Move> {
        if let Some(arrow) = machine.nondeterministic_moves().next() {
            return Err(arrow.clone());
        }
        if let Outputs::Mealy(texts) = &outputs {
            let mut written = std::collections::HashMap::new();
            for (arrow, text) in machine.moves().iter().zip(texts) {
                if *written.entry((arrow.from, arrow.label[0])).or_insert(text) != text {
                    return Err(arrow.clone());
                }
            }
        }
        Ok(Self { machine, outputs })
    }

    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// For relabelling and moving spans; states and moves must stay as they are.
    pub fn machine_mut(&mut self) -> &mut Machine {
        &mut self.machine
    }

    pub fn outputs(&self) -> &Outputs {
        &self.outputs
    }

    /// The texts written while reading a word, or nothing if a move is missing.
    pub fn run(&self, word: &[Symbol]) -> Option<Vec<&str>> {
        let (outgoing, moves) = (self.machine.outgoing(), self.machine.moves());
        let mut state = self.machine.starts().next()?;
        let mut written = Vec::new();
        if let Outputs::Moore(texts) = &self.outputs {
            written.push(texts[state.index()].as_str());
        }
        for &symbol in word {
            let taken =
                *outgoing.get(state.index()).iter().find(|&&at| moves[at as usize].label[0] == symbol)? as usize;
            state = moves[taken].to;
            written.push(match &self.outputs {
                Outputs::Mealy(texts) => &texts[taken],
                Outputs::Moore(texts) => &texts[state.index()],
            });
        }
        Some(written)
    }
}
