//! What every format needs while it reads: options, budget, the alphabet so far, and diagnostics.

use super::vocabulary::{Meaning, Sureness};
use super::{Alternative, Layout, Options, Reading, Refusal, Syntax};
use crate::automata::{Alphabet, Symbol, Word};
use crate::budget::Budget;
use crate::diagnostic::{Code, Diagnostic, Span, quoted};
use crate::language::Object;
use crate::tidy;

/// Errors kept for one text, and as many remarks.
const MOST_DIAGNOSTICS: usize = 20;

/// The state of one reading.
///
/// Symbols come from [`Reader::symbol`] and keep their ids until the end. An object may therefore be
/// begun with [`Reader::universe`] and filled with any of them: its alphabet is put right afterwards.
pub struct Reader<'a> {
    pub options: &'a Options,
    pub budget: &'a mut Budget,
    /// A format may set something more exact than what it was recognised as.
    pub syntax: Syntax,
    pub layout: Layout,
    pub assumes_start: bool,
    pub(super) alternatives: Vec<Alternative>,
    /// The symbols that were given or declared, with the same ids as in `seen`.
    known: Option<Alphabet>,
    seen: Alphabet,
    errors: Vec<Diagnostic>,
    remarks: Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    pub fn new(options: &'a Options, budget: &'a mut Budget) -> Self {
        let known = options.alphabet.clone();
        let seen = known.clone().unwrap_or_default();
        let (errors, remarks) = (Vec::new(), Vec::new());
        Self {
            options,
            budget,
            syntax: Syntax::Regex,
            layout: Layout::Other,
            assumes_start: false,
            alternatives: Vec::new(),
            known,
            seen,
            errors,
            remarks,
        }
    }

    /// The symbols that were given, or that the text declares. What they can spell is seldom a sign.
    #[inline]
    pub fn known(&self) -> Option<&Alphabet> {
        self.known.as_ref()
    }

    /// Whether a text is one symbol of [`Reader::known`].
    pub fn knows(&self, name: &str) -> bool {
        self.known().is_some_and(|known| known.get(name).is_some())
    }

    /// Whether some known symbol holds this character.
    pub fn uses(&self, character: char) -> bool {
        self.known().is_some_and(|known| known.uses(character))
    }

    /// Whether a text is one symbol that is known, or that has been read already.
    pub fn has_seen(&self, name: &str) -> bool {
        self.seen.get(name).is_some()
    }

    /// The known symbols that spell a text.
    pub fn spelt(&self, text: &str) -> Option<Word> {
        self.known()?.spell(text)
    }

    /// Whether a text is the empty word here: what the alphabet can spell is symbols, and with no
    /// alphabet `e` and `E` are too.
    pub fn is_empty_word(&self, text: &str) -> bool {
        text.is_empty() || Meaning::EmptyWord.fits(text, self.least_sureness()) && self.spelt(text).is_none()
    }

    /// Whether a text is what some people type for want of an ε, and no symbol. Reading it so is a guess.
    pub fn stands_in_for_empty(&self, text: &str) -> bool {
        self.known().is_some() && Meaning::EmptyWord.of(text) == Some(Sureness::Guess) && self.spelt(text).is_none()
    }

    /// The least sure spellings that can be read without a guess.
    pub fn least_sureness(&self) -> Sureness {
        if self.known.is_some() { Sureness::WithAlphabet } else { Sureness::Usual }
    }

    /// [`tidy::plain`], keeping the characters of the known alphabet.
    pub fn plain(&self, fragment: &str) -> String {
        tidy::plain(fragment, self.known())
    }

    /// What `Σ` stands for: the given alphabet, else the declared one, else nothing.
    pub fn universe(&self) -> Alphabet {
        self.options.alphabet.as_ref().or(self.known()).cloned().unwrap_or_default()
    }

    /// Takes the alphabet that a text declares. Call this before any symbol is read.
    pub fn declare<S: AsRef<str>>(&mut self, names: impl IntoIterator<Item = S>, span: Span) -> Result<(), Diagnostic> {
        let mut distinct = Alphabet::default();
        for name in names {
            self.budget.spend(100)?;
            distinct.intern(name.as_ref());
        }
        if distinct.is_empty() {
            return Ok(());
        }
        let declared = Alphabet::new(distinct.names()).map_err(|why| Diagnostic::syntax(why.to_string()).at(span))?;
        if self.seen.is_empty() {
            self.seen = declared;
        } else {
            for name in declared.names() {
                self.symbol(name, span);
            }
        }
        self.known = Some(self.seen.clone());
        Ok(())
    }

    /// Finds or adds a symbol. The first use of one outside a known alphabet is reported.
    #[inline]
    pub fn symbol(&mut self, name: &str, span: Span) -> Symbol {
        self.seen.get(name).unwrap_or_else(|| self.new_symbol(name, span))
    }

    fn new_symbol(&mut self, name: &str, span: Span) -> Symbol {
        let twin = name.parse().ok().and_then(tidy::twin).map(String::from);
        if let Some(symbol) = twin.and_then(|twin| self.known()?.get(&twin)) {
            self.report(Diagnostic::note("a letter was read as the symbol that it looks like").at(span));
            return symbol;
        }
        let has_room =
            self.remarks.len() < MOST_DIAGNOSTICS || self.remarks.iter().all(|old| old.code != Code::UnknownSymbol);
        if self.known.is_some() && has_room {
            let stray = Diagnostic::new(Code::UnknownSymbol, format!("{} is not in the alphabet", quoted(name)));
            self.report(stray.at(span).help(format!("the alphabet is {}", self.universe())));
        }
        self.seen.intern(name)
    }

    /// Reads every character as part of a symbol: the longest known one, else one character.
    pub fn word(&mut self, mut text: &str, span: Span) -> Word {
        let mut word = Word::new();
        while let Some(first) = text.chars().next() {
            let found = self.known().and_then(|known| known.longest_prefix(text));
            let length = found.map_or(first.len_utf8(), |(_, length)| length);
            word.push(self.symbol(&text[..length], span));
            text = &text[length..];
        }
        word
    }

    /// What stands between quotes: symbols that the alphabet spells, else one symbol.
    pub fn quoted_word(&mut self, text: &str, span: Span) -> Word {
        match self.known() {
            Some(_) => self.word(text, span),
            None if text.is_empty() || text.chars().count() > 64 => self.word(text, span),
            None => Word::from_slice(&[self.symbol(text, span)]),
        }
    }

    /// Keeps a diagnostic and carries on. Any error refuses the text in the end.
    ///
    /// A remark that repeats an earlier one is dropped, as is anything past the first twenty,
    /// unless it is the first of its kind: the kind decides what becomes of the answer.
    pub fn report(&mut self, found: Diagnostic) {
        let is_error = found.code.is_error();
        let kept = if is_error { &mut self.errors } else { &mut self.remarks };
        let repeats = |old: &Diagnostic| old.message == found.message && (!is_error || old.span == found.span);
        let has_room = kept.len() < MOST_DIAGNOSTICS || kept.iter().all(|old| old.code != found.code);
        if has_room && !kept.iter().any(repeats) {
            kept.push(found);
        }
    }

    /// Reports the error of a step that need not end the reading, such as one line.
    ///
    /// # Errors
    /// Passes the error on if it is a limit, or if there are enough errors already.
    pub fn recover<T>(&mut self, step: Result<T, Diagnostic>) -> Result<Option<T>, Diagnostic> {
        match step {
            Ok(value) => Ok(Some(value)),
            Err(error) if error.code == Code::Limit || self.errors.len() >= MOST_DIAGNOSTICS => Err(error),
            Err(error) => {
                self.report(error);
                Ok(None)
            }
        }
    }

    /// Whether an error has been reported.
    pub fn has_failed(&self) -> bool {
        !self.errors.is_empty()
    }

    /// Moves the spans of all diagnostics and other readings so far.
    pub fn map_spans(&mut self, map: &dyn Fn(Span) -> Span) {
        self.errors.iter_mut().chain(&mut self.remarks).for_each(|found| found.span = found.span.map(map));
        self.alternatives.iter_mut().for_each(|other| other.span = map(other.span));
    }

    pub fn finish(mut self, outcome: Result<Object, Diagnostic>, text: String) -> Result<Reading, Refusal> {
        let object = outcome.map_err(|error| self.report(error)).ok().filter(|_| !self.has_failed());
        self.errors.sort_by_key(|error| error.span.map_or(usize::MAX, Span::start));
        let diagnostics = self.errors.into_iter().chain(self.remarks).map(|found| found.located(&text)).collect();
        let Some(mut object) = object else { return Err(Refusal { text, diagnostics }) };
        let ordered = self.seen.union(&self.seen);
        if *object.alphabet() != ordered || ordered != self.seen {
            relabel(&mut object, &self.seen, ordered);
        }
        let Self { syntax, layout, assumes_start, alternatives, .. } = self;
        Ok(Reading { object, text, syntax, layout, assumes_start, alternatives, diagnostics, condition: None })
    }
}

fn relabel(object: &mut Object, seen: &Alphabet, ordered: Alphabet) {
    let places = seen.places_in(&ordered);
    match object {
        Object::Regex(regex) => regex.relabel(ordered, &places),
        Object::Grammar(grammar) => grammar.relabel(ordered, &places),
        Object::Automaton(machine) => machine.relabel(ordered, &places),
        Object::Transducer(transducer) => transducer.machine_mut().relabel(ordered, &places),
    }
}
