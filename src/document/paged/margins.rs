//! Page numbers, running heads and logos, which would otherwise stand in the middle of an answer.

use super::{Content, Item, Sheet, joined};
use crate::budget::{Budget, Exhausted};
use crate::document::roman_value;
use crate::figure::has_word;

/// The shares of a page's height, at its top and at its bottom, in which they may stand.
const TOP: f64 = 0.16;
const BOTTOM: f64 = 0.2;

pub(super) fn clear(sheets: &mut [Sheet], budget: &mut Budget) -> Result<(), Exhausted> {
    let outer: Vec<(usize, usize)> =
        sheets.iter().enumerate().flat_map(|(page, sheet)| outermost(sheet).map(move |at| (page, at))).collect();
    budget.spend(100 * outer.len() * outer.len())?;
    let forms: Vec<Option<String>> =
        outer.iter().map(|&(page, at)| form(&sheets[page].items[at], &sheets[page])).collect();
    let is_furniture = |&(own, &(page, at)): &(usize, &(usize, usize))| {
        let item = &sheets[page].items[at];
        let is_alike = |(other, &(page, at)): (usize, &(usize, usize))| {
            let bounds = sheets[page].items[at].bounds;
            let is_same_picture = (bounds.x0 - item.bounds.x0).abs() + (bounds.area() - item.bounds.area()).abs() < 1.0;
            forms[other] == forms[own]
                && (bounds.y1 - item.bounds.y1).abs() < 3.0
                && (item.line().is_some() || is_same_picture)
        };
        let count = outer.iter().enumerate().filter(|&other| is_alike(other)).count();
        let is_own_number = item.line().is_some_and(|line| line.text == (page + 1).to_string())
            && item.bounds.y0 > sheets[page].size.height / 2.0;
        forms[own].is_some() && (is_own_number || count > 1 && 3 * count >= sheets.len())
    };
    let gone: Vec<(usize, usize)> = outer.iter().enumerate().filter(is_furniture).map(|(_, &place)| place).collect();
    gone.into_iter().rev().for_each(|(page, at)| drop(sheets[page].items.remove(at)));
    Ok(())
}

/// The items in a margin that have a clear space between them and the rest of the page, in order.
fn outermost(sheet: &Sheet) -> impl Iterator<Item = usize> {
    let spans = joined(sheet.items.iter().map(|item| (item.bounds.y0, item.bounds.y1)).collect(), 9.0);
    let height = sheet.size.height;
    let head = spans.first().map(|span| span.1).filter(|&end| end < TOP * height).unwrap_or(f64::NEG_INFINITY);
    let foot =
        spans.last().map(|span| span.0).filter(|&start| start > (1.0 - BOTTOM) * height).unwrap_or(f64::INFINITY);
    (0..sheet.items.len()).filter(move |&at| sheet.items[at].bounds.y1 <= head || sheet.items[at].bounds.y0 >= foot)
}

/// What has to recur for an item to be no part of the work. None if it may be a label or an answer, however often it
/// recurs.
fn form(item: &Item, sheet: &Sheet) -> Option<String> {
    let text = match &item.content {
        Content::Drawing(_) => return None,
        Content::Picture => return (item.bounds.height() < 50.0).then(String::new),
        Content::Line(line) => &line.text,
    };
    let without_numbers = text.replace(|sign: char| sign.is_ascii_digit(), "") + "#";
    let is_inset = item.bounds.x0 > 0.4 * sheet.size.width;
    let is_number =
        text.len() < 12 && text.split([' ', '-', '–', '/']).all(|part| part.bytes().all(|byte| byte.is_ascii_digit()));
    let is_roman_number = is_inset && item.bounds.y0 > sheet.size.height / 2.0 && roman_value(text).is_some();
    let is_spread = text.contains("  ") && item.bounds.width() > 0.45 * sheet.size.width;
    match () {
        _ if is_roman_number => Some("#".into()),
        _ if is_number => (is_inset || item.bounds.y0 > sheet.size.height / 2.0).then_some(without_numbers),
        _ if !has_word(text) || text.contains(['*', '∗', '^', '∪', '→', '=']) => None,
        // `Problem 1` and `Problem 2` may head a page each.
        _ if is_spread || text.to_lowercase().starts_with("page ") => Some(without_numbers),
        _ => (text.split(' ').count() > 1).then(|| text.clone()),
    }
}
