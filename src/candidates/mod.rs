//! Each regex, grammar and automaton in a passage, and which of them is the answer.
//!
//! Nothing here knows of containers or keys. `docs/architecture.md` says which file holds which rule.

mod bare;
mod cautions;
mod choice;
mod cues;
mod cuts;
mod doubts;
mod expressions;
mod fragments;
mod groups;
mod lexicon;
mod line;
mod listing;
mod notes;
mod omissions;
mod ranking;
mod run_on;
mod set_aside;
mod shapes;
mod sole;
mod survey;
#[cfg(test)]
mod tests;

pub use self::choice::{Asked, Choice};
pub use self::doubts::may_be_in_picture;
#[cfg(any(fuzzing, test))]
pub use self::listing::list_in;
pub use self::listing::{Found, list};
pub use self::set_aside::{Reason, SetAside};
pub use self::sole::{read_sole, read_sole_text};
use self::survey::Survey;
use crate::budget::Budget;
use crate::diagnostic::{Code, Diagnostic, Whereabouts};
use crate::document::{NO_FILES, Source};
use crate::notation::{self, Options, Reading, Refusal, Syntax};
use crate::sections::{Entry, Ids, Outline};

/// Chooses the answer in a file that is all for one problem.
pub fn choose_in_file(bytes: &[u8], asked: Asked, budget: &mut Budget) -> Choice {
    let mut choose = || {
        let source = Source::open(bytes, asked.options.alphabet.as_ref(), budget)?;
        let mut bare = read_bare(&source, asked.options, budget);
        if let Some(outcome) = bare.take_if(|outcome| is_settled(outcome)) {
            return Ok(choice_of_whole(outcome, asked.options, budget));
        }
        let outline = outline(&source, asked.options, budget)?;
        let choice = choose(&outline.entries.iter().collect::<Vec<_>>(), &outline.remarks, asked, budget);
        let has_others = !choice.rivals.is_empty() || !choice.cuts.is_empty();
        // Where a closer look at a bare text finds nothing better, the reader's own messages are the clearest.
        let is_better = choice.answer.as_ref().is_some_and(|answer| answer.is_ok() || has_others);
        Ok::<_, Diagnostic>(match bare {
            Some(outcome) if !is_better => choice_of_whole(outcome, asked.options, budget),
            None if !is_better && let Some(reading) = read_as_it_stands(&source, asked.options, budget) => {
                choice_of_whole(Ok(reading), asked.options, budget)
            }
            _ => Choice {
                answer: choice.answer.or_else(|| Some(notation::read_text("", asked.options, budget))),
                ..choice
            },
        })
    };
    choose().unwrap_or_else(|error| Err(Refusal::without_text(error)).into())
}

/// Chooses the answer in some blocks of a document. `remarks` are those on the whole document.
pub fn choose(passage: &[&Entry], remarks: &[Diagnostic], asked: Asked, budget: &mut Budget) -> Choice {
    let chosen = Survey::new(passage, asked.options, budget).and_then(|survey| survey.choose(asked, budget));
    let mut choice = chosen.unwrap_or_else(|error| Err(Refusal::without_text(error)).into());
    if let Some(answer) = &mut choice.answer {
        add_remarks(answer, remarks);
    }
    choice
}

/// The choice of a whole text. A regex may still have a note beside it that is not a part of it.
fn choice_of_whole(outcome: Result<Reading, Refusal>, options: &Options, budget: &mut Budget) -> Choice {
    let regex = outcome.as_ref().ok().filter(|reading| reading.syntax == Syntax::Regex);
    let cuts = regex.into_iter().flat_map(|reading| notes::without_notes(&reading.text, false)).filter_map(|text| {
        let place = Whereabouts { line: u32::try_from(text.lines().count()).ok()?, page: None };
        Some((place, notation::read_text(text, options, budget).ok()?))
    });
    Choice { cuts: cuts.collect(), answer: Some(outcome), ..Choice::default() }
}

fn outline(source: &Source, options: &Options, budget: &mut Budget) -> Result<Outline, Diagnostic> {
    Ok(Outline::new(source.read(options.alphabet.as_ref(), NO_FILES, budget)?, &Ids::default(), None))
}

fn read_bare(source: &Source, options: &Options, budget: &mut Budget) -> Option<Result<Reading, Refusal>> {
    let decoded = source.plain()?;
    let mut outcome = bare::read(&decoded.text, options, budget)?;
    add_remarks(&mut outcome, &decoded.diagnostics);
    Some(outcome)
}

/// A text that looks like prose may be an answer all the same, if its symbols or states are words.
fn read_as_it_stands(source: &Source, options: &Options, budget: &mut Budget) -> Option<Reading> {
    let text = &source.plain()?.text;
    let reading = notation::read_text(text, options, budget).ok()?;
    let may_be_sentence = reading.syntax == Syntax::Regex
        && options.alphabet.is_none()
        && text.trim().contains(' ')
        && !text.contains(['*', '+', '|', ':']);
    (!may_be_sentence && !bare::has_doubts(&reading)).then_some(reading)
}

/// Whether a bare text is surely one answer. With a doubt or an error, its paragraphs may be several.
fn is_settled(outcome: &Result<Reading, Refusal>) -> bool {
    match outcome {
        Ok(reading) => !reading.syntax.is_typed() || !bare::has_doubts(reading) || !reading.text.trim().contains('\n'),
        Err(refusal) => {
            refusal.diagnostics.iter().any(|found| found.code == Code::Limit)
                || notation::saved_syntax(&refusal.text).is_some()
        }
    }
}

fn add_remarks(outcome: &mut Result<Reading, Refusal>, remarks: &[Diagnostic]) {
    match outcome {
        Ok(Reading { diagnostics, .. }) | Err(Refusal { diagnostics, .. }) => diagnostics.extend_from_slice(remarks),
    }
}
