//! Whatever a text describes, as one type, and the comparison of two such things.

mod compare;
mod context_free;
mod fingerprint;
mod object;
mod outputs;

use std::borrow::Cow;
use std::sync::{Arc, PoisonError, RwLock};

use hashbrown::HashMap;

pub use compare::Undecided;
pub use fingerprint::{Digest, fingerprint};
pub use object::{Form, Object};
pub use outputs::{OutputDifference, first_output_difference};

use crate::automata::{Alphabet, MinimalDfa, Nfa, Symbol, Word};
use crate::budget::{Budget, Exhausted};
use crate::condition::Condition;

/// The share of the budget for a first try at a DFA. It is ample for any answer made by hand.
const FIRST_TRY: u64 = 64;

/// An object together with the automata that could be built from it.
#[derive(Debug)]
pub struct Language<'a> {
    object: Cow<'a, Object>,
    /// Lacking only for a self-embedding grammar.
    nfa: Option<Nfa>,
    minimal: Option<MinimalDfa>,
    /// What the object was compiled from, if it was.
    condition: Option<Arc<Condition>>,
    /// A key is asked about the same few counterexamples by the whole class.
    replayed: RwLock<HashMap<Word, bool>>,
}

impl<'a> Language<'a> {
    /// Builds the NFA, and the minimal DFA if that is cheap.
    pub fn of(object: &'a Object, budget: &mut Budget) -> Result<Self, Undecided> {
        let mut language = Self::new(Cow::Borrowed(object), budget)?;
        // A comparison has other ways than a DFA, so this failure is not final.
        let _ = budget.attempt(FIRST_TRY, |budget| language.minimise(budget).map(drop));
        Ok(language)
    }

    /// Builds the NFA alone.
    pub fn new(object: Cow<'a, Object>, budget: &mut Budget) -> Result<Self, Undecided> {
        if !object.is_acceptor() {
            return Err(Undecided::NoAcceptor(object.form()));
        }
        Ok(Self { nfa: object.to_nfa(budget)?, object, minimal: None, condition: None, replayed: RwLock::default() })
    }

    /// Has words replayed on the condition that the object was compiled from, and not on the object.
    pub fn stated_as(self, condition: Option<Arc<Condition>>) -> Self {
        Self { condition, ..self }
    }

    pub fn condition(&self) -> Option<&Condition> {
        self.condition.as_deref()
    }

    /// The minimal DFA, built now if it was not before.
    pub fn minimise(&mut self, budget: &mut Budget) -> Result<&MinimalDfa, Undecided> {
        let minimal = match self.minimal.take() {
            Some(minimal) => minimal,
            None => self.minimal_over(self.alphabet(), budget)?.into_owned(),
        };
        Ok(self.minimal.insert(minimal))
    }

    pub fn object(&self) -> &Object {
        &self.object
    }

    pub fn alphabet(&self) -> &Alphabet {
        self.object.alphabet()
    }

    pub fn nfa(&self) -> Option<&Nfa> {
        self.nfa.as_ref()
    }

    /// The minimal DFA, if it has been built.
    pub fn minimal(&self) -> Option<&MinimalDfa> {
        self.minimal.as_ref()
    }

    /// The minimal DFA over an alphabet that holds all of this language's symbols.
    pub fn minimal_over(&self, alphabet: &Alphabet, budget: &mut Budget) -> Result<Cow<'_, MinimalDfa>, Undecided> {
        let dfa = match &self.minimal {
            Some(minimal) if alphabet == self.alphabet() => return Ok(Cow::Borrowed(minimal)),
            Some(minimal) => minimal.widened(&self.alphabet().places_in(alphabet), alphabet.len(), budget)?,
            None => self.nfa_over(alphabet).ok_or(Undecided::SelfEmbedding)?.determinise(budget)?,
        };
        Ok(Cow::Owned(dfa.minimise(budget)?))
    }

    fn nfa_over(&self, alphabet: &Alphabet) -> Option<Cow<'_, Nfa>> {
        self.nfa.as_ref().map(|nfa| match alphabet == self.alphabet() {
            true => Cow::Borrowed(nfa),
            false => Cow::Owned(nfa.widened(&self.alphabet().places_in(alphabet), alphabet.len())),
        })
    }

    /// Runs a word of any alphabet on the object as written, by the plain simulator.
    pub fn accepts(&self, word: &[Symbol], alphabet: &Alphabet, budget: &mut Budget) -> Result<bool, Exhausted> {
        match &self.condition {
            Some(condition) => {
                condition.alphabet.translate(word, alphabet).map_or(Ok(false), |word| condition.accepts(&word, budget))
            }
            None => {
                self.alphabet().translate(word, alphabet).map_or(Ok(false), |word| self.object.accepts(&word, budget))
            }
        }
    }

    /// As [`Language::accepts`], but remembered. Each word has a budget of its own, so that the
    /// outcome does not depend on who asked first.
    fn recalls(&self, word: &[Symbol], alphabet: &Alphabet, budget: &Budget) -> Result<bool, Exhausted> {
        let Some(word) = self.alphabet().translate(word, alphabet) else { return Ok(false) };
        if let Some(&known) = self.replayed.read().unwrap_or_else(PoisonError::into_inner).get(&word) {
            return Ok(known);
        }
        let accepted = self.accepts(&word, self.alphabet(), &mut budget.renewed())?;
        self.replayed.write().unwrap_or_else(PoisonError::into_inner).insert(word, accepted);
        Ok(accepted)
    }
}
