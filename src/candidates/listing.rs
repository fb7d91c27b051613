//! All that a document holds, for anyone who wonders why it was graded as it was.

use kurbo::Rect;

use super::fragments::Standing;
use super::shapes::Shape;
use super::survey::{Nature, Survey};
use super::{outline, read_bare};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, Whereabouts, line_of};
use crate::document::Source;
use crate::notation::{Options, Reading, Refusal};
use crate::sections::Entry;

/// An object, or something that may be one and could not be read.
pub struct Found {
    /// Its number in the outline, such as `2a`.
    pub section: Option<String>,
    pub whereabouts: Whereabouts,
    /// Where it is printed on its first page.
    pub area: Option<Rect>,
    pub outcome: Result<Reading, Refusal>,
}

/// # Errors
/// Fails if the file cannot be opened as a document.
pub fn list(bytes: &[u8], options: &Options, budget: &mut Budget) -> Result<Vec<Found>, Diagnostic> {
    list_in(&Source::open(bytes, options.alphabet.as_ref(), budget)?, options, budget)
}

pub fn list_in(source: &Source, options: &Options, budget: &mut Budget) -> Result<Vec<Found>, Diagnostic> {
    if let Some(outcome) = read_bare(source, options, budget).filter(super::is_settled) {
        let text = source.plain().map_or("", |decoded| &decoded.text);
        let whereabouts = Whereabouts { line: line_of(text, text.len() - text.trim_start().len()), page: None };
        return Ok(vec![Found { section: None, whereabouts, area: None, outcome }]);
    }
    let outline = outline(source, options, budget)?;
    let mut found = Vec::new();
    for section in outline.entries.chunk_by(|first, second| first.section() == second.section()) {
        let passage: Vec<&Entry> = section.iter().collect();
        found.extend(Found::in_passage(&passage, options, budget)?);
    }
    Ok(found)
}

impl Found {
    /// Mentions of words and symbols are left out, unless the passage holds nothing else.
    pub fn in_passage(passage: &[&Entry], options: &Options, budget: &mut Budget) -> Result<Vec<Self>, Diagnostic> {
        let mut survey = Survey::new(passage, options, budget)?;
        let candidates = std::mem::take(&mut survey.candidates);
        let at = |members: &[usize], outcome| Self {
            section: passage[survey.fragments[members[0]].entry].section(),
            whereabouts: survey.whereabouts(members[0]),
            area: survey.places(members).first().map(|place| place.area),
            outcome,
        };
        let is_alone = candidates.len() == 1;
        let objects = candidates.into_iter().filter(|candidate| match candidate.nature {
            Nature::Object | Nature::Unclear => true,
            Nature::Word => is_alone && survey.main(candidate).standing >= Standing::Conclusion,
            Nature::Mention => false,
        });
        let mut found: Vec<Self> = objects.map(|candidate| at(&candidate.members, candidate.outcome)).collect();
        for picture in (0..survey.fragments.len()).filter(|&at| survey.fragments[at].shape == Shape::Picture) {
            found.push(at(
                &[picture],
                Err(Refusal::without_text(Diagnostic::unsupported("this is a picture, which regrade cannot read"))),
            ));
        }
        found.sort_by_key(|one| one.whereabouts.line);
        Ok(found)
    }
}
