//! The front end for PDFs: marks on pages to the lines, drawings and pictures that a reader sees.
//!
//! `hidden` drops what cannot be seen, `letters` and `runs` make words of glyphs, and the drawings are taken out.
//! The paths that are left are `rules`, perhaps `bars` on letters, or `ink`. The words that are left `gather` into
//! `lines` and `tables`, which lose their `margins`, are put in `order`, and become blocks in `print`.

mod bars;
mod gather;
mod hidden;
mod ink;
mod letters;
mod lines;
mod margins;
mod order;
mod print;
mod rules;
mod runs;
mod spelling;
mod tables;
#[cfg(test)]
mod tests;

use kurbo::{Rect, Size};

use self::lines::Line;
use self::rules::Rules;
use self::runs::Run;
use super::writer::Writer;
use crate::budget::{Budget, Exhausted};
use crate::diagnostic::Diagnostic;
use crate::figure::{self, Drawing, Figure, Shape, Unclear};
use crate::pdf::Page;

/// One page, taken apart.
struct Sheet {
    size: Size,
    items: Vec<Item>,
}

/// Something that has a place of its own in the order of reading.
struct Item {
    bounds: Rect,
    /// Its place in the order of painting.
    painted: usize,
    content: Content,
}

enum Content {
    Line(Line),
    Drawing(Drawing),
    Picture,
}

impl Item {
    fn line(&self) -> Option<&Line> {
        if let Content::Line(line) = &self.content { Some(line) } else { None }
    }
}

pub(super) fn read(pages: &[Page], writer: &mut Writer, budget: &mut Budget) -> Result<(), Diagnostic> {
    let mut sheets = pages.iter().map(|page| sheet(page, budget)).collect::<Result<Vec<_>, _>>()?;
    if sheets.iter().all(|sheet| sheet.items.is_empty()) {
        // A form or an attachment may hold what the pages do not.
        return Err(Diagnostic::unsupported("the pages of the PDF show nothing").help("print it to a new PDF"));
    }
    margins::clear(&mut sheets, budget)?;
    for sheet in &mut sheets {
        sheet.items = order::for_reading(std::mem::take(&mut sheet.items), budget)?;
    }
    print::print(sheets, writer);
    Ok(())
}

fn sheet(page: &Page, budget: &mut Budget) -> Result<Sheet, Exhausted> {
    budget.spend(300 * page.marks.len())?;
    let (shapes, mut runs) = runs::shapes(&hidden::visible(&page.marks, budget)?);
    let (paper, mut items) = (page.size.to_rect(), Vec::new());
    let is_seen = |shape: &&Shape| shape.is_visible() && shape.bounds().overlaps(paper);
    let mut rest: Vec<Option<&Shape>> = shapes.iter().map(|shape| Some(shape).filter(is_seen)).collect();
    for mut drawing in figure::find(&shapes, budget)? {
        let says_start = |at: usize| shapes[at].text().is_some_and(|text| figure::says_start(&text.text));
        let is_likely =
            drawing.shapes.iter().any(|&at| runs[at].as_ref().is_some_and(Run::has_likely_sign) && !says_start(at));
        if let Some(figure) = drawing.figure.as_mut().ok().filter(|_| is_likely) {
            figure.doubts.push(letters::UNNAMED_SIGNS);
        }
        let is_cut_off = |figure: &Figure| figure.states.iter().any(|state| !paper.contains(state.centre));
        if drawing.figure.as_ref().is_ok_and(is_cut_off) {
            drawing.figure = Err(Unclear { cause: "it runs off the page", shape: drawing.shapes[0] });
        }
        drawing.shapes.iter().for_each(|&at| (rest[at], runs[at]) = (None, None));
        items.push(Item { bounds: drawing.bounds, painted: drawing.shapes[0], content: Content::Drawing(drawing) });
    }
    let rules = Rules::take(&mut rest, budget)?;
    let patches = ink::patches(&rest, &mut runs, budget)?;
    // The rules and the order of text that runs sideways are not followed, so it is for a person.
    for run in runs.iter_mut().filter_map(|run| run.take_if(|run| !run.is_upright())) {
        items.push(Item { bounds: run.bounds(), painted: run.painted, content: Content::Picture });
    }
    let mut lines = gather::lines(runs, budget)?;
    bars::mark(&rules, &mut lines, budget)?;
    gather::take_in_stacks(&mut lines, budget)?;
    items.extend(ink::pictures(patches, &mut lines, budget)?);
    items.extend(tables::items(&lines, &rules, budget)?);
    items.extend(page.is_incomplete.then_some(Item { bounds: paper, painted: 0, content: Content::Picture }));
    items.sort_by_key(|item| item.painted);
    Ok(Sheet { size: page.size, items })
}

/// Joins the stretches that have less than some gap between them, and sorts them.
fn joined(mut stretches: Vec<(f64, f64)>, gap: f64) -> Vec<(f64, f64)> {
    stretches.sort_by(|a, b| a.0.total_cmp(&b.0));
    stretches.dedup_by(|next, kept| {
        let is_close = next.0 - kept.1 < gap;
        kept.1 = if is_close { kept.1.max(next.1) } else { kept.1 };
        is_close
    });
    stretches
}
