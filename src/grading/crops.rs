//! The parts of a PDF that a report shows beside what was read.

use std::sync::Arc;

use super::Graded;
use super::student::Judged;
use crate::budget::Limits;
use crate::pdf::{self, Place};
use crate::submissions::Section;

/// The most pages that are shown for one answer.
const MOST_CROPS: usize = 4;

/// An answer that was read and is not listed is shown alone. For any other, a person needs all of its section.
pub fn choose_places(section: &Section, Graded { result, exhibit, .. }: &mut Graded) {
    if result.form.is_none() || !result.review.is_empty() {
        exhibit.places = Place::by_page(section.entries().iter().filter_map(|entry| entry.block.place));
    }
    exhibit.places.truncate(MOST_CROPS);
}

/// Each PDF is opened once, for all of its answers.
pub fn add<'a, 'w: 'a>(judged: impl Iterator<Item = &'a mut Judged<'w>>, limits: &Limits) {
    let mut shown: Vec<(&Arc<[u8]>, &mut Graded)> =
        judged.filter_map(|Judged { graded, work, .. }| Some(((*work)?.pdf()?, graded))).collect();
    shown.sort_by_key(|(file, _)| Arc::as_ptr(file).addr());
    for answers in shown.chunk_by_mut(|a, b| Arc::ptr_eq(a.0, b.0)) {
        let places: Vec<Place> = answers.iter().flat_map(|(_, graded)| &graded.exhibit.places).copied().collect();
        let mut crops = pdf::crops(answers[0].0, &places, limits).into_iter();
        for (_, Graded { exhibit, .. }) in answers {
            exhibit.crops = crops.by_ref().take(exhibit.places.len()).collect();
        }
    }
}
