//! A name for a language that does not depend on how the language was written.

use std::fmt;

use sha2::{Digest as _, Sha256};

use crate::automata::{Alphabet, MinimalDfa, Symbol};

/// A SHA-256 hash. It is shown in hexadecimal.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Digest([u8; 32]);

impl Digest {
    pub fn of(bytes: &[u8]) -> Self {
        Self(Sha256::digest(bytes).into())
    }

    /// A short form for a cell of a sheet. It starts with a letter, so that no program takes it for a number.
    pub fn label(&self) -> String {
        format!("h{:016x}", self.number())
    }

    /// The first eight bytes, as a big-endian number.
    pub fn number(&self) -> u64 {
        self.0[..8].iter().fold(0, |number, &byte| number << 8 | u64::from(byte))
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

/// Version 1 of the fingerprint. Published copies store it, so these bytes must never change.
///
/// The hash covers the salt and then the minimal DFA without its dead state, walked breadth first
/// with symbols in code point order. So neither the alphabet's order nor unused symbols count.
/// Numbers are 32 bits, little-endian; a text is its length in bytes and then its UTF-8.
pub fn fingerprint(dfa: &MinimalDfa, alphabet: &Alphabet, salt: &str) -> Digest {
    let number = |value: usize| (value as u32).to_le_bytes();
    let add_text = |bytes: &mut Vec<u8>, text: &str| {
        bytes.extend(number(text.len()));
        bytes.extend(text.as_bytes());
    };
    let mut bytes = Vec::with_capacity(512);
    bytes.extend(b"regrade language 1\n");
    add_text(&mut bytes, salt);

    let mut symbols: Vec<Symbol> = alphabet.symbols().collect();
    symbols.sort_unstable_by_key(|&symbol| alphabet.name(symbol));
    let (dead, mut queue, mut places) = (dfa.dead_state(), vec![dfa.start()], vec![None; dfa.state_count()]);
    places[dfa.start().index()] = Some(0);
    let mut done = 0;
    while let Some(&state) = queue.get(done) {
        let live =
            symbols.iter().map(|&on| (alphabet.name(on), dfa.step(state, on))).filter(|&(_, to)| Some(to) != dead);
        bytes.push(u8::from(dfa.is_accepting(state)));
        bytes.extend(number(live.clone().count()));
        for (name, to) in live {
            let place = *places[to.index()].get_or_insert_with(|| {
                queue.push(to);
                queue.len() - 1
            });
            add_text(&mut bytes, name);
            bytes.extend(number(place));
        }
        done += 1;
    }
    Digest::of(&bytes)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::{alphabet, config, dfa, words};
    use crate::automata::{Dfa, StateId};
    use crate::budget::Budget;

    #[test]
    fn version_1_is_these_bytes() {
        let [p, q, dead] = [0, 1, 2].map(StateId::new);
        let one_a_then_bs = Dfa::new(2, p, vec![q, dead, dead, q, dead, dead], vec![false, true, false]);
        let minimal = one_a_then_bs.minimise(&mut Budget::default()).unwrap();
        let expected = b"regrade language 1\n\x01\0\0\0s\
                         \0\x01\0\0\0\x01\0\0\0a\x01\0\0\0\
                         \x01\x01\0\0\0\x01\0\0\0b\x01\0\0\0";
        assert_eq!(fingerprint(&minimal, &alphabet(), "s"), Digest::of(expected));
        assert!(Digest::of(b"abc").to_string().starts_with("ba7816bf8f01cfea"));
        assert_eq!(Digest::of(b"abc").number(), 0xba78_16bf_8f01_cfea);
    }

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn fingerprints_are_equal_exactly_when_languages_are(a in dfa(3), b in dfa(3)) {
            let (budget, wider): (_, Alphabet) = (&mut Budget::default(), "b,c,a".parse().unwrap());
            let widened = b.widened(&alphabet().places_in(&wider), 3, budget)?.minimise(budget)?;
            let same = fingerprint(&a.minimise(budget)?, &alphabet(), "") == fingerprint(&widened, &wider, "");
            prop_assert_eq!(same, words(6).all(|word| a.accepts(&word) == b.accepts(&word)));
        }
    }
}
