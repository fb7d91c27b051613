//! The smallest repair of a wrong answer, spliced into its author's own text.
//!
//! Each search deepens an edit at a time and is only trusted to propose: a repair stands once its
//! text has been read afresh and shown equal to the key.

mod automaton;
mod grammar;
mod graph;
mod regex;
mod splice;
#[cfg(test)]
mod tests;

use crate::automata::{MinimalDfa, StateId, Word};
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::Span;
use crate::language::Object;
use crate::notation::{self, Layout, Options, Reading};

/// A few edits that make an answer right.
#[derive(Clone, Debug)]
pub struct Repair {
    /// How many there are.
    pub edits: usize,
    /// The author's own text, or how it was read where that cannot be edited in place.
    pub before: String,
    /// `before` with the edits made.
    pub text: String,
    /// One for each edit, or one for a part of a regex that is replaced whole.
    pub changes: Vec<Change>,
}

/// One edit. `hint`, `span` and `state` say only where to look; the rest gives the edit away.
#[derive(Clone, Debug, Default)]
pub struct Change {
    /// A sentence. Edits that lie close together may share one.
    pub hint: String,
    /// The edit, as a sentence.
    pub solution: String,
    /// A place in [`Reading::text`].
    pub span: Option<Span>,
    /// One of the states as drawn.
    pub state: Option<StateId>,
    /// A place in the machine's moves.
    pub removed: Option<usize>,
    /// A move. New states are numbered on from the drawn ones.
    pub added: Option<(StateId, Word, StateId)>,
}

/// All searches together get this fraction of the budget.
const SHARE: u64 = 6;
/// A search for this many edits may use up that share.
const ASSURED_EDITS: usize = 2;
/// A search for more gets this fraction of what is left of it.
const DEEPER_SHARE: u64 = 10;
/// Bytes in the longest text that is edited in place. Splicing looks names up by scanning.
const LONGEST_SPLICED: usize = 64 << 10;
/// Work for writing a repair and reading it back, for each byte of its text.
const PROOF_COST: usize = 200;

/// The smallest repair that the budget finds. `key` is over the alphabet of the reading.
pub fn smallest(
    reading: &Reading,
    options: &Options,
    key: &MinimalDfa,
    keeps_form: &dyn Fn(&Object) -> bool,
    budget: &mut Budget,
) -> Option<Repair> {
    if key.width() == 0 || key.width() != reading.object.alphabet().len() {
        return None;
    }
    let task = Task { reading, options, key, keeps_form };
    let search = budget.attempt(SHARE, |budget| match &reading.object {
        Object::Regex(regex) => regex::search(&task, regex, budget),
        Object::Grammar(grammar) => grammar::search(&task, grammar, budget),
        Object::Automaton(machine) => automaton::search(&task, machine, budget),
        Object::Transducer(_) => Ok(()),
    });
    if let Err(Stop::Found(repair)) = search { Some(repair) } else { None }
}

/// Why a search ends before it has tried everything.
enum Stop {
    Found(Repair),
    Exhausted,
}

impl From<Exhausted> for Stop {
    fn from(_: Exhausted) -> Self {
        Stop::Exhausted
    }
}

/// `Ok` means that nothing was found, and the search may go on.
type Search = Result<(), Stop>;

/// Runs one round of a deepening search, and says whether the budget saw it through.
fn round(edits: usize, budget: &mut Budget, run: impl FnOnce(&mut Budget) -> Search) -> Result<bool, Stop> {
    match budget.attempt(if edits <= ASSURED_EDITS { 1 } else { DEEPER_SHARE }, run) {
        Ok(()) => Ok(true),
        Err(Stop::Exhausted) => Ok(false),
        found => found.map(|()| true),
    }
}

/// What is to be repaired, and what the result must satisfy.
struct Task<'a> {
    reading: &'a Reading,
    options: &'a Options,
    key: &'a MinimalDfa,
    keeps_form: &'a dyn Fn(&Object) -> bool,
}

impl Task<'_> {
    fn layout(&self) -> Layout {
        if self.reading.text.len() <= LONGEST_SPLICED { self.reading.layout } else { Layout::Other }
    }

    /// Reads a text over the alphabet of the answer.
    fn read(&self, text: &str, budget: &mut Budget) -> Result<Option<Reading>, Exhausted> {
        budget.spend(PROOF_COST * text.len())?;
        let alphabet = self.reading.object.alphabet();
        let Ok(mut reading) = notation::read_text(text, self.options, budget) else { return Ok(None) };
        if reading.object.alphabet().names().any(|name| alphabet.get(name).is_none()) {
            return Ok(None);
        }
        reading.object.widen(alphabet);
        Ok(Some(reading))
    }

    /// Whether a text reads as the language of the key, in a form that is allowed.
    fn proves(&self, text: &str, budget: &mut Budget) -> Result<bool, Exhausted> {
        let Some(Reading { object, .. }) = self.read(text, budget)? else { return Ok(false) };
        if std::mem::discriminant(&object) != std::mem::discriminant(&self.reading.object)
            || !(self.keeps_form)(&object)
        {
            return Ok(false);
        }
        let Some(nfa) = object.to_nfa(budget)? else { return Ok(false) };
        Ok(nfa.determinise(budget)?.differences(self.key, 1, budget)?.is_empty())
    }

    /// Ends the search if `edited` is a repair: as the author's own text where `spliced` reads back,
    /// else written out.
    fn offer(&self, edited: Object, spliced: Option<String>, changes: Vec<Change>, budget: &mut Budget) -> Search {
        let (before, text) = match spliced {
            Some(text) if self.proves(&text, budget)? => (self.reading.text.clone(), text),
            _ => {
                let text = notation::write::text(&edited);
                if !self.proves(&text, budget)? {
                    return Ok(());
                }
                (notation::write::text(&self.reading.object), text)
            }
        };
        found(before, text, changes)
    }
}

fn found(before: String, text: String, changes: Vec<Change>) -> Search {
    Err(Stop::Found(Repair { edits: changes.len(), before, text, changes }))
}
