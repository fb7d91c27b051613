//! Repairs of regexes.
//!
//! Likely kinds of edit are tried first. The last of a repair has to mend every known counterexample by
//! itself, which rules out most; the rest face sample words, and only then the exact comparison,
//! whose counterexamples join the sample. If these few edits will not do, `descent` and `replacement` go on.

mod catalogue;
mod descent;
mod edits;
mod replacement;
mod screen;
mod spelling;
#[cfg(test)]
mod tests;
mod tokens;
mod words;

use edits::{Edit, Repertoire};
use screen::Screen;
use spelling::Spelling;
use tokens::{Source, Token, TokenKind};

use super::{Change, DEEPER_SHARE, Repair, Search, Stop, Task, round};
use crate::budget::{Budget, Exhausted};
use crate::language::Object;
use crate::notation::{self, Layout, Notation, Options};
use crate::regex::Regex;

/// The rounds in which every repair is tried: how many edits, of which kinds, and up to how many tokens.
const ROUNDS: [(usize, Repertoire, usize); 6] = [
    (1, Repertoire::Everything, usize::MAX),
    (2, Repertoire::Slips, usize::MAX),
    (2, Repertoire::Omissions, usize::MAX),
    (2, Repertoire::Everything, usize::MAX),
    (3, Repertoire::Slips, 24),
    (3, Repertoire::Omissions, 10),
];

/// A repair of more single edits than this is hard to follow, so it gives way to one replaced part of no more.
const MOST_FOLLOWED: usize = 4;

/// Words of each verdict with which the sample begins, beside the first counterexamples.
const FIRST_WORDS: usize = 5;
/// As many as it has when more than two edits are looked for.
const MORE_WORDS: usize = 20;
/// An edit brings in one of at most this many symbols.
const MOST_SYMBOLS: usize = 128;
/// Work for listing one edit.
const EDIT_COST: usize = 4;
/// Work for each token of a regex that is listed or sifted.
const TOKEN_COST: usize = 16;
/// Work for each token of a regex that is compared exactly, beside what the engine counts.
const COMPARISON_COST: usize = 200;

pub fn search(task: &Task, regex: &Regex, budget: &mut Budget) -> Search {
    let own_text = (task.layout() == Layout::Regex).then(|| Source::new(regex, &task.reading.text)).flatten();
    if let Some(source) = own_text
        && is_faithful(&source, regex, budget)?
    {
        return Mender::new(task, &source, true).search(budget);
    }
    if !tokens::fits(regex) {
        return Ok(());
    }
    if let Some(text) = written_out(task, budget)
        && let Some(reading) = task.read(&text, budget)?
        && let Object::Regex(regex) = &reading.object
        && let Some(source) = Source::new(regex, &reading.text)
    {
        return Mender::new(task, &source, false).search(budget);
    }
    Ok(())
}

/// The answer without its names and classes, in the problem's notation.
fn written_out(task: &Task, budget: &mut Budget) -> Option<String> {
    let text = notation::write::text(&task.reading.object);
    if task.options.notation == Notation::Textbook {
        return Some(text);
    }
    let textbook = Options { notation: Notation::Textbook, ..task.options.clone() };
    let reading = notation::read_text(&text, &textbook, budget).ok()?;
    let Object::Regex(regex) = &reading.object else { return None };
    Some(spelling::in_posix(&Source::new(regex, &reading.text)?.tokens, regex.alphabet()))
}

/// Whether the tokens found in a text have the language that the text was read as.
fn is_faithful(source: &Source, regex: &Regex, budget: &mut Budget) -> Result<bool, Exhausted> {
    let found = tokens::to_regex(&source.tokens, regex.alphabet(), regex.alphabet().own_symbols());
    let (found, read) = (found.to_nfa(budget)?.determinise(budget)?, regex.to_nfa(budget)?.determinise(budget)?);
    Ok(found.differences(&read, 1, budget)?.is_empty())
}

struct Mender<'a> {
    task: &'a Task<'a>,
    source: &'a Source<'a>,
    /// Whether the source is the author's text, and not one written out for them.
    is_own_text: bool,
    own_symbols: usize,
    /// What an edit may bring in.
    atoms: Vec<TokenKind>,
    screen: Screen,
    /// The edits that lead to the candidate in hand.
    path: Vec<Edit>,
}

impl<'a> Mender<'a> {
    fn new(task: &'a Task, source: &'a Source, is_own_text: bool) -> Self {
        let (alphabet, key) = (task.reading.object.alphabet(), task.key);
        let (own_symbols, dead) = (alphabet.own_symbols(), key.dead_state());
        let useful = alphabet.symbols().filter(|&on| key.states().any(|state| Some(key.step(state, on)) != dead));
        let any = source.tokens.iter().map(|token| token.kind).find(|&kind| kind == TokenKind::Any);
        let atoms = useful.take(MOST_SYMBOLS).map(TokenKind::Symbol).chain(any).chain([TokenKind::Empty]).collect();
        Self {
            task,
            source,
            is_own_text,
            own_symbols,
            atoms,
            screen: Screen::new(key.width(), own_symbols),
            path: Vec::new(),
        }
    }

    fn search(&mut self, budget: &mut Budget) -> Search {
        let (written, key) = (&self.source.tokens, self.task.key);
        if self.is_right(written, 2, budget)? {
            return Ok(());
        }
        key.first_words(FIRST_WORDS, budget)?.iter().for_each(|word| self.screen.add(word, true));
        key.complement().first_words(FIRST_WORDS, budget)?.iter().for_each(|word| self.screen.add(word, false));
        for (edits, repertoire, _) in ROUNDS.into_iter().filter(|&(.., longest)| written.len() <= longest) {
            if !round(edits, budget, |budget| self.extend(written, edits, repertoire, budget))? {
                break;
            }
        }
        self.widen_sample(budget)?;
        let found = |search: Search| if let Err(Stop::Found(repair)) = search { Some(repair) } else { None };
        let edited = found(budget.attempt(DEEPER_SHARE, |budget| self.descend(budget)));
        let most = edited.as_ref().map_or(usize::MAX, |repair| repair.edits);
        let replace = |budget: &mut Budget| self.replace_part(most, budget);
        let replaced = (most > MOST_FOLLOWED).then(|| found(budget.attempt(DEEPER_SHARE, replace))).flatten();
        replaced.or(edited).map_or(Ok(()), |repair| Err(Stop::Found(repair)))
    }

    /// Adds enough words of both verdicts to tell a better regex from a worse one.
    fn widen_sample(&mut self, budget: &mut Budget) -> Result<(), Exhausted> {
        let key = self.task.key;
        for (language, wanted) in [(&**key, true), (&key.complement(), false)] {
            let words = language.first_words(MORE_WORDS, budget)?;
            words.iter().skip(FIRST_WORDS).for_each(|word| self.screen.add(word, wanted));
        }
        Ok(())
    }

    /// Tries every way to make `left` more edits.
    fn extend(&mut self, tokens: &[Token], left: usize, repertoire: Repertoire, budget: &mut Budget) -> Search {
        let (mut edits, mut edited) = (Vec::with_capacity(16 * tokens.len()), Vec::with_capacity(tokens.len() + 4));
        edits::list(tokens, &self.atoms, repertoire, &mut edits);
        budget.spend(TOKEN_COST * tokens.len() + EDIT_COST * edits.len())?;
        if left == 1 {
            self.screen.sift(tokens, &mut edits, budget)?;
        }
        for edit in edits {
            edit.apply(tokens, &mut edited);
            self.path.push(edit);
            if left > 1 {
                self.extend(&edited, left - 1, repertoire, budget)?;
            } else if self.screen.passes(&edited, budget)? && self.is_right(&edited, 1, budget)? {
                self.offer(&edited, budget)?;
            }
            self.path.pop();
        }
        Ok(())
    }

    /// Compares exactly. Up to `most` counterexamples each way join the sample.
    fn is_right(&mut self, tokens: &[Token], most: usize, budget: &mut Budget) -> Result<bool, Exhausted> {
        budget.spend(COMPARISON_COST * tokens.len())?;
        let regex = tokens::to_regex(tokens, self.task.reading.object.alphabet(), self.own_symbols);
        let differences = regex.to_nfa(budget)?.determinise(budget)?.differences(self.task.key, most, budget)?;
        differences.only_left.iter().for_each(|word| self.screen.add(word, false));
        differences.only_right.iter().for_each(|word| self.screen.add(word, true));
        Ok(differences.is_empty())
    }

    /// Ends the search if the edits in hand lead to a text that is right.
    fn offer(&self, tokens: &[Token], budget: &mut Budget) -> Search {
        self.offer_as(tokens, self.path.len(), &|spelling| self.changes(spelling), budget)
    }

    fn offer_as(
        &self,
        tokens: &[Token],
        edits: usize,
        changes: &dyn Fn(&Spelling) -> Vec<Change>,
        budget: &mut Budget,
    ) -> Search {
        let (alphabet, notation) = (self.task.reading.object.alphabet(), self.task.options.notation);
        for guarded in [false, true] {
            let spelling = Spelling { source: self.source, alphabet, notation, guarded };
            let text = spelling.text(tokens);
            if self.task.proves(&text, budget)? {
                let mut changes = changes(&spelling);
                changes.iter_mut().for_each(|change| change.span = change.span.filter(|_| self.is_own_text));
                return Err(Stop::Found(Repair { edits, before: self.source.text.to_owned(), text, changes }));
            }
        }
        Ok(())
    }

    fn changes(&self, spelling: &Spelling) -> Vec<Change> {
        let (mut old, mut new) = (self.source.tokens.clone(), Vec::new());
        let describe = |&edit: &Edit| {
            edit.apply(&old, &mut new);
            let change = words::change(edit, &old, &new, spelling);
            std::mem::swap(&mut old, &mut new);
            change
        };
        self.path.iter().map(describe).collect()
    }
}
