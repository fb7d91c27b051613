//! A key, or the input of a command: one object, perhaps with a title and prose around it. Nothing is chosen.

use super::bare::has_doubts;
use super::choice::Asked;
use super::fragments::Standing;
use super::set_aside::Reason;
use super::shapes::Shape;
use super::survey::{Nature, Survey};
use super::{add_remarks, outline, read_as_it_stands, read_bare};
use crate::budget::Budget;
use crate::decode::Decoded;
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::document::Source;
use crate::notation::{self, Options, Reading, Refusal, Syntax};
use crate::sections::Entry;

/// Reads the one object in a file of any encoding, container and notation.
pub fn read_sole(bytes: &[u8], options: &Options, budget: &mut Budget) -> Result<Reading, Refusal> {
    let source = Source::open(bytes, options.alphabet.as_ref(), budget).map_err(Refusal::without_text)?;
    read(&source, options, budget)
}

/// Reads the one object in a text.
pub fn read_sole_text(text: &str, options: &Options, budget: &mut Budget) -> Result<Reading, Refusal> {
    budget.limits().allow_size(text.len()).map_err(Refusal::without_text)?;
    read(&Source::Text(Decoded::from(text.replace("\r\n", "\n").replace('\r', "\n"))), options, budget)
}

/// `{a | bb}` starts like a condition, but is a regex.
fn read(source: &Source, options: &Options, budget: &mut Budget) -> Result<Reading, Refusal> {
    match source.plain().and_then(|decoded| notation::read_condition(&decoded.text, options, budget)) {
        Some(Err(refusal)) => {
            read_object(source, options, budget).ok().filter(|reading| !has_doubts(reading)).ok_or(refusal)
        }
        outcome => outcome.unwrap_or_else(|| read_object(source, options, budget)),
    }
}

fn read_object(source: &Source, options: &Options, budget: &mut Budget) -> Result<Reading, Refusal> {
    let bare = match read_bare(source, options, budget).or_else(|| read_undivided(source, options, budget)) {
        Some(Ok(reading)) => return Ok(reading),
        Some(Err(refusal)) if refusal.diagnostics.iter().any(|found| found.code == Code::Limit) => return Err(refusal),
        Some(Err(refusal)) => Some(refusal),
        None => None,
    };
    let outline = outline(source, options, budget).map_err(Refusal::without_text)?;
    let mut outcome = among_prose(&outline.entries.iter().collect::<Vec<_>>(), options, budget)
        .unwrap_or_else(|error| Err(Refusal::without_text(error)));
    add_remarks(&mut outcome, &outline.remarks);
    outcome.or_else(|refusal| read_as_it_stands(source, options, budget).ok_or(bare.unwrap_or(refusal)))
}

/// Reads what a document would only spoil: a single token, which has no room for prose, or a picture that regrade
/// wrote, which gives its alphabet in a comment.
fn read_undivided(source: &Source, options: &Options, budget: &mut Budget) -> Option<Result<Reading, Refusal>> {
    let text = &source.plain()?.text;
    let is_token = !text.trim().contains(char::is_whitespace) && !text.contains('<');
    let is_own_picture = text.starts_with('%') && notation::saved_syntax(text) == Some(Syntax::Tikz);
    (is_token || is_own_picture).then(|| notation::read_text(text, options, budget))
}

fn among_prose(
    passage: &[&Entry],
    options: &Options,
    budget: &mut Budget,
) -> Result<Result<Reading, Refusal>, Diagnostic> {
    let (survey, asked) =
        (Survey::new(passage, options, budget)?, Asked { options, forms: &[], prompt: None, given: &[] });
    let ranks = survey.ranks();
    let objections = survey.objections(asked, &ranks);
    let is_object = |&at: &usize| {
        let main = survey.main(&survey.candidates[at]);
        survey.candidates[at].nature == Nature::Object
            && main.shape != Shape::Step
            && objections[at].is_none_or(|reason| reason == Reason::Working)
    };
    let mut objects: Vec<usize> = (0..ranks.len()).filter(is_object).collect();
    let count = objects.len();
    // `L(G) = a*` only tells what the grammar above it generates.
    let describes = |at: usize| {
        survey.fragments[..survey.candidates[at].members[0]]
            .iter()
            .rev()
            .take(2)
            .any(|before| before.plain.starts_with("L("))
    };
    objects.retain(|&at| count == 1 || !describes(at));
    let standing = |at: usize| survey.main(&survey.candidates[at]).standing;
    let foremost = objects.iter().map(|&at| standing(at)).max().unwrap_or(Standing::Aside);
    let mut plain = objects.iter().copied().filter(|&at| standing(at) == foremost);
    let first = plain.next();
    if let Some(second) = plain.next() {
        let error = Diagnostic::unsupported("this is a second regex, grammar or automaton, and only one can be read");
        return Err(error
            .help("keep only one in each file")
            .on(survey.whereabouts(survey.candidates[second].members[0])));
    }
    if let Some(text) =
        first.or((ranks.len() == 1).then_some(0)).and_then(|at| survey.with_label(&survey.candidates[at]))
    {
        // Nobody asked for a problem here, so there is no reason to expect its label.
        let label = text.split(' ').next().unwrap_or_default();
        let doubt = Diagnostic::guess(format!("{} was read as a part of the regex, not as its number", quoted(label)));
        let mut outcome = notation::read_text(&text, options, budget);
        add_remarks(&mut outcome, &[doubt.help("leave the problem's number out")]);
        return Ok(outcome);
    }
    if let Some(at) = first.filter(|_| count > 1) {
        return Ok(survey.candidates[at].outcome.clone());
    }
    let choice = survey.choose(asked, budget)?;
    let mut outcome = choice.answer.unwrap_or_else(|| notation::read_text("", options, budget));
    let unread = choice.unread.map(|cause| Diagnostic { code: Code::Guess, ..cause });
    if outcome.is_ok() {
        add_remarks(&mut outcome, &Vec::from_iter(choice.caution.or(unread)));
    }
    Ok(outcome)
}
