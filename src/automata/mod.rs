//! The engine: automata over dense ids and flat tables. It knows nothing of syntax.

mod alphabet;
mod antichain;
mod count;
mod dfa;
mod machine;
mod minimise;
mod nfa;
mod product;
mod pumping;
mod simulation;
mod subset;
mod table;
#[cfg(test)]
pub mod testing;
mod transducer;
mod walker;

pub use alphabet::{Alphabet, Symbol, Word, leading_range};
pub use antichain::first_words_only_in;
pub use dfa::Dfa;
pub use machine::{Machine, Move, Point, State};
pub use minimise::MinimalDfa;
pub use nfa::{Nfa, NfaBuilder};
pub use product::{Acceptance, Differences, Trail};
pub use table::Groups;
pub use transducer::{Outputs, Transducer};
pub use walker::Walker;

/// A row in one automaton's tables. The names that students typed are kept in [`Machine`].
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct StateId(u32);

impl StateId {
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The first `count` ids.
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = StateId> + Clone {
        (0..count as u32).map(Self)
    }
}
