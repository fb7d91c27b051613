//! Random automata over `{a, b}` and brute-force enumeration, for property tests.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Alphabet, Dfa, Machine, State, StateId, Symbol, Word};

/// Seeded, so that a failure repeats, and small enough to stay quick.
pub fn config() -> ProptestConfig {
    ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() }
}

pub fn alphabet() -> Alphabet {
    "ab".parse().unwrap()
}

/// Every word of at most `longest` symbols, in order.
pub fn words(longest: usize) -> impl Iterator<Item = Word> {
    (0..=longest).flat_map(|length| {
        (0..1usize << length).map(move |bits| (0..length).rev().map(|at| Symbol::new(bits >> at & 1)).collect())
    })
}

pub fn dfa(most_states: usize) -> impl Strategy<Value = Dfa> {
    (1..=most_states).prop_flat_map(|count| {
        let state = move || (0..count).prop_map(StateId::new);
        (state(), vec(state(), 2 * count), vec(any::<bool>(), count))
            .prop_map(|(start, targets, accepting)| Dfa::new(2, start, targets, accepting))
    })
}

/// Machines with ε-moves, words on arrows and several start states.
pub fn machine(most_states: usize) -> impl Strategy<Value = Machine> {
    (1..=most_states).prop_flat_map(|count| {
        let state = move || (0..count).prop_map(StateId::new);
        let length = prop_oneof![1 => Just(0usize), 6 => Just(1), 1 => Just(2)];
        let label = length.prop_flat_map(|length| vec((0..2usize).prop_map(Symbol::new), length));
        let marks = vec((prop::bool::weighted(0.1), prop::bool::weighted(0.4)), count);
        (marks, vec((state(), label, state()), 0..=3 * count)).prop_map(|(marks, moves)| {
            let mut machine = Machine::new(alphabet());
            for (at, (start, accepting)) in marks.into_iter().enumerate() {
                machine.add_state(&format!("q{at}"), State { start: start || at == 0, accepting, ..State::default() });
            }
            moves.into_iter().for_each(|(from, label, to)| machine.connect(from, &label, to));
            machine
        })
    })
}
