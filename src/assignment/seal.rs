//! What a students' copy holds in place of a key: a fingerprint, and words that are known to be in or out.

use super::samples;
use super::spec::SealSpec;
use crate::automata::{Alphabet, MinimalDfa, Symbol, Word};
use crate::diagnostic::Diagnostic;
use crate::language::{Digest, fingerprint};

/// The version of [`fingerprint`] and of the way that the words are stored.
pub const VERSION: u32 = 1;

/// How many of the first words get a bit. Over two symbols, that is all words of up to 12.
const FIRST_WORDS: usize = 8192;

/// Over one symbol the nth word is n symbols long, so fewer are worth as much.
const FIRST_UNARY_WORDS: usize = 256;

/// What is known of a key that is not there.
#[derive(Debug)]
pub struct Seal {
    pub alphabet: Alphabet,
    /// Words with whether the key accepts them, shortest first and then in alphabet order.
    pub examples: Vec<(Word, bool)>,
    spec: SealSpec,
}

impl Seal {
    pub(super) fn open(spec: &SealSpec, alphabet: &Alphabet) -> Result<Self, Diagnostic> {
        if spec.version != VERSION {
            let message = format!(
                "this copy was sealed in version {} of the format, but this regrade reads only version {VERSION}",
                spec.version
            );
            return Err(Diagnostic::syntax(message).help("install a newer regrade"));
        }
        let damaged = || {
            Diagnostic::syntax("the sealed data of this problem is damaged").help("download the published copy again")
        };
        let is_digest =
            |text: &String| text.len() == 64 && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'));
        if !spec.fingerprint.as_ref().is_none_or(is_digest) || spec.fingerprint.is_some() && spec.salt.is_none() {
            return Err(damaged());
        }
        let digits = spec.first_words.iter().flat_map(|text| text.chars()).map(|digit| digit.to_digit(16));
        let digits = digits.collect::<Option<Vec<u32>>>().ok_or_else(damaged)?;
        let bits = digits.into_iter().flat_map(|digit| (0..4).rev().map(move |at| digit >> at & 1 == 1));
        let mut examples: Vec<(Word, bool)> = first_words(alphabet.len()).zip(bits).collect();
        for (texts, accepted) in [(&spec.accepts, true), (&spec.rejects, false)] {
            for text in texts {
                examples.push((alphabet.spell(text).ok_or_else(damaged)?, accepted));
            }
        }
        examples.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
        Ok(Self { alphabet: alphabet.clone(), examples, spec: spec.clone() })
    }

    /// Whether a language is the key's, if this copy can tell.
    pub fn matches(&self, dfa: &MinimalDfa, alphabet: &Alphabet) -> Option<bool> {
        let (known, salt) = self.spec.fingerprint.as_ref().zip(self.spec.salt.as_ref())?;
        Some(fingerprint(dfa, alphabet, salt).to_string() == *known)
    }

    /// Whether a choice or a number is the key, if this copy can tell.
    pub fn matches_short(&self, canonical: &str) -> Option<bool> {
        let (known, salt) = self.spec.fingerprint.as_ref().zip(self.spec.salt.as_ref())?;
        Some(short_fingerprint(canonical, salt).to_string() == *known)
    }

    /// Whether the fingerprint is that of a transducer's runs.
    pub fn is_of_transducer(&self) -> bool {
        self.spec.transducer == Some(true)
    }

    pub fn first_output(&self) -> Option<&str> {
        self.spec.first_output.as_deref()
    }
}

pub(super) fn short_fingerprint(canonical: &str, salt: &str) -> Digest {
    Digest::of(format!("regrade answer {VERSION}\n{salt}\n{canonical}").as_bytes())
}

/// Labels the first words, and further ones chosen to catch slips, in about `room` bytes of TOML.
pub(super) fn labelled_words(dfa: &MinimalDfa, alphabet: &Alphabet, room: usize) -> SealSpec {
    let first: Vec<Word> = first_words(alphabet.len()).take(room / 4 * 4).collect();
    let digit = |four: &[Word]| {
        (0..4).fold(0, |digit, at| digit << 1 | u8::from(four.get(at).is_some_and(|word| dfa.accepts(word))))
    };
    let bits: String = first.chunks(4).map(|four| format!("{:x}", digit(four))).collect();
    let mut left = room - bits.len();
    let mut spec = SealSpec { version: VERSION, first_words: Some(bits), ..SealSpec::default() };
    let is_later = |word: &Word| first.last().is_none_or(|last| (word.len(), word) > (last.len(), last));
    for word in samples::telling_words(dfa).filter(is_later) {
        let text = alphabet.write(&word);
        // A symbol may need escaping, and a word has a comma and a space after it.
        let Some(rest) = left.checked_sub(toml::Value::from(text.as_str()).to_string().len() + 2) else { continue };
        left = rest;
        if dfa.accepts(&word) { &mut spec.accepts } else { &mut spec.rejects }.push(text);
    }
    spec
}

/// The words that get a bit, in order.
fn first_words(width: usize) -> impl Iterator<Item = Word> {
    let next = move |word: &Word| {
        let mut next = word.clone();
        let raised = word.iter().rposition(|symbol| symbol.index() + 1 < width);
        next[raised.unwrap_or(0)..].fill(Symbol::new(0));
        match raised {
            Some(at) => next[at] = Symbol::new(word[at].index() + 1),
            None => next.push(Symbol::new(0)),
        }
        (width > 0).then_some(next)
    };
    std::iter::successors(Some(Word::new()), next).take(if width == 1 { FIRST_UNARY_WORDS } else { FIRST_WORDS })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::automata::testing::{alphabet, config, dfa, words};
    use crate::budget::Budget;

    #[test]
    fn the_first_words_come_in_order() {
        assert!(first_words(2).take(127).eq(words(6)));
        assert_eq!(first_words(0).count(), 1);
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 30, ..config() })]

        #[test]
        fn every_example_is_true_and_all_fit_their_room(dfa in dfa(12), room in 100..3000usize) {
            let minimal = dfa.minimise(&mut Budget::default())?;
            let spec = labelled_words(&minimal, &alphabet(), room);
            prop_assert!(toml::to_string(&spec).unwrap().len() <= room + 60);
            let seal = Seal::open(&spec, &alphabet()).unwrap();
            prop_assert!(seal.examples.len() >= 100);
            prop_assert!(seal.examples.iter().all(|(word, accepted)| dfa.accepts(word) == *accepted));
        }
    }
}
