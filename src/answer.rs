//! Single answers, for users of the library.

use std::fmt;

use crate::budget::{Budget, Limits};
use crate::candidates;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::language::{Form, Language, Undecided};
use crate::notation::{self, Notation, Options, Reading};

/// A regex, grammar or automaton, in any notation that regrade reads.
///
/// It is displayed in regrade's plain notation, which reads back as the same language.
#[derive(Clone, Debug)]
pub struct Answer {
    reading: Reading,
    limits: Limits,
}

/// How an [`Answer`] is read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The symbols, as `ab` or `u0,u1`. Without them, single Latin letters and digits are symbols.
    pub alphabet: Option<String>,
    /// What `+` and `.` mean in a regex.
    pub notation: Notation,
    /// They hold for reading the answer, and for all that is asked of it later.
    pub limits: Limits,
}

/// The first words, shortest first, that only one of two answers accepts. None is a proof of equality.
#[derive(Clone, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    /// Up to three words that only the first accepts.
    pub only_left: Vec<String>,
    /// Up to three words that only the second accepts.
    pub only_right: Vec<String>,
}

impl Comparison {
    /// Whether the languages were proved equal.
    pub fn is_equivalent(&self) -> bool {
        self.only_left.is_empty() && self.only_right.is_empty()
    }
}

impl Answer {
    /// Reads a text, or the bytes of a file, with the default settings.
    ///
    /// # Errors
    /// Lists each fault, with its line and column.
    pub fn parse(source: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::parse_with(source, &Settings::default())
    }

    /// Reads a text, or the bytes of a file.
    ///
    /// ```
    /// let mut settings = regrade::Settings::default();
    /// settings.alphabet = Some("u0,u1".into());
    /// assert!(regrade::Answer::parse_with("Σ* u1", &settings)?.accepts("u0 u1")?);
    /// # Ok::<(), regrade::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Answer::parse`]; and if the alphabet is empty or repeats a symbol.
    pub fn parse_with(source: impl AsRef<[u8]>, settings: &Settings) -> Result<Self, Error> {
        let alphabet = settings
            .alphabet
            .as_deref()
            .map(str::parse)
            .transpose()
            .map_err(|cause| Error::usage(format!("{cause}")))?;
        let options = Options { alphabet, notation: settings.notation, ..Options::default() };
        let reading = candidates::read_sole(source.as_ref(), &options, &mut Budget::new(settings.limits));
        Ok(Self {
            reading: reading.map_err(|refusal| Error::in_file("", refusal.diagnostics))?,
            limits: settings.limits,
        })
    }

    /// What kind of thing it is.
    pub fn form(&self) -> Form {
        self.reading.form()
    }

    /// Every guess that was made in reading it.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.reading.diagnostics
    }

    /// Whether a word is in the language. One with a symbol outside the alphabet is not.
    ///
    /// # Errors
    /// Fails at a limit, and for an answer that accepts no language, such as a Mealy machine.
    pub fn accepts(&self, word: &str) -> Result<bool, Error> {
        let object = &self.reading.object;
        if !object.is_acceptor() {
            return Err(Diagnostic::from(Undecided::NoAcceptor(object.form())).into());
        }
        let Ok(word) = notation::read_word(word, object.alphabet()) else { return Ok(false) };
        Ok(object.accepts(&word, &mut Budget::new(self.limits))?)
    }

    /// Proves two languages equal, or finds words on which they differ.
    ///
    /// # Errors
    /// Fails where that cannot be decided: at a limit, or for a grammar that may not be regular.
    pub fn compare(&self, other: &Answer) -> Result<Comparison, Error> {
        let budget = &mut Budget::new(self.limits);
        let mut compare = || {
            Language::of(&self.reading.object, budget)?.compare(
                &Language::of(&other.reading.object, budget)?,
                3,
                budget,
            )
        };
        let found = compare().map_err(Diagnostic::from)?;
        Ok(Comparison { only_left: found.only_left(), only_right: found.only_right() })
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&notation::write::text(&self.reading.object))
    }
}
