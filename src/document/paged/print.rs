//! Lines, drawings and pictures to blocks: headings by their size, and paragraphs by their spacing.

use std::collections::BTreeMap;

use kurbo::Rect;

use super::letters::{UNKNOWN, UNNAMED_SIGNS};
use super::lines::Line;
use super::{Content, Item, Sheet};
use crate::diagnostic::Diagnostic;
use crate::document::Element;
use crate::document::writer::Writer;
use crate::figure::Drawing;
use crate::pdf::Place;

/// What most of a document looks like.
struct Habits {
    em: f64,
    weight: f32,
    /// The distance between two lines of a paragraph.
    leading: f64,
    left: f64,
    right: f64,
    /// The sizes of the headings, the largest first.
    headings: Vec<f64>,
}

/// The commonest value to a quarter of a point, and how often it occurs.
fn commonest(values: impl Iterator<Item = f64>) -> Option<(f64, usize)> {
    let mut counts = BTreeMap::<i64, usize>::new();
    values.for_each(|value| *counts.entry((4.0 * value).round() as i64).or_default() += 1);
    counts.into_iter().rev().max_by_key(|&(_, count)| count).map(|(value, count)| (value as f64 / 4.0, count))
}

impl Habits {
    fn of(sheets: &[Sheet]) -> Self {
        let items = || sheets.iter().flat_map(|sheet| &sheet.items);
        let lines: Vec<(&Line, Rect)> = items().filter_map(|item| Some((item.line()?, item.bounds))).collect();
        // Each line counts once, since long headings may hold more letters than short answers do.
        let em = commonest(lines.iter().map(|(line, _)| line.em)).map_or(10.0, |(em, _)| em.max(1.0));
        let mut weights: Vec<f32> =
            lines.iter().map(|(line, _)| line.weights[1]).filter(|&weight| weight > 0.0).collect();
        weights.sort_by(f32::total_cmp);
        let steps = lines.windows(2).map(|pair| pair[1].0.baseline - pair[0].0.baseline);
        let leading = commonest(steps.filter(|step| (em..2.1 * em).contains(step)));
        let left = lines.iter().map(|(_, bounds)| bounds.x0).fold(f64::INFINITY, f64::min);
        let mirrored = sheets.first().map_or(0.0, |sheet| sheet.size.width) - left;
        let ends = lines.iter().map(|(_, bounds)| bounds.x1).filter(|&end| end > 0.8 * mirrored);
        let mut headings: Vec<f64> = lines.iter().map(|(line, _)| line.em).filter(|&size| size > 1.08 * em).collect();
        headings.sort_by(|a, b| b.total_cmp(a));
        headings.dedup_by(|next, kept| *kept - *next < 0.3);
        Self {
            em,
            weight: weights.get(weights.len() / 3).copied().unwrap_or(f32::INFINITY),
            leading: leading.map_or(1.2 * em, |(step, _)| step),
            left,
            right: commonest(ends).filter(|&(_, count)| count > 3).map_or(mirrored, |(end, _)| end),
            headings,
        }
    }

    fn element(&self, line: &Line) -> Element {
        let rank = self.headings.iter().position(|&size| line.em > size - 0.3).filter(|_| line.em > 1.08 * self.em);
        match rank {
            _ if line.is_row() => Element::Row,
            // The first level is for what may be a comment.
            Some(rank) => Element::Heading { level: 2 + rank.min(8) as u8 },
            None if line.text.starts_with('•') => Element::Item { depth: 1 },
            None => Element::Line,
        }
    }

    /// Whether a line only begins because its first word had no room on the one before.
    fn wraps(&self, (above, over): (&Line, Rect), (line, bounds): (&Line, Rect)) -> bool {
        let first_word = line.text.split(' ').next().unwrap_or_default();
        let may_be_label =
            first_word.ends_with(['.', ')', ':']) && first_word.len() < 6 && !first_word.contains(['+', '*'])
                || first_word.starts_with('•');
        over.x1 + 0.3 * line.em + line.first_word > self.right
            && over.width() > 0.5 * (self.right - self.left)
            && bounds.x0 < over.x0 + 5.0 * line.em
            && (above.em - line.em).abs() < 0.3
            && (line.baseline - above.baseline) / line.em < 1.2 * self.leading / self.em
            && line.baseline > above.baseline
            && !(may_be_label || above.is_row() || line.is_row())
    }
}

pub(super) fn print(sheets: Vec<Sheet>, writer: &mut Writer) {
    let habits = Habits::of(&sheets);
    let mut printer = Printer { writer, habits, above: None, numbers: Vec::new() };
    for (page, sheet) in (1..).zip(sheets) {
        for Item { bounds, content, .. } in sheet.items {
            let place = Place { page, area: bounds };
            match content {
                Content::Line(line) if !is_illegible(&line) => {
                    printer.line(line, place, !sheet.size.to_rect().contains_rect(bounds))
                }
                Content::Drawing(drawing) => printer.drawing(drawing, place),
                _ => printer.whole(place, |writer| writer.picture("")),
            }
        }
    }
    writer.end_paragraph();
}

/// Whether a line is a few words, none of which can be read.
fn is_illegible(line: &Line) -> bool {
    line.text.contains(UNKNOWN) && !line.text.contains(char::is_alphanumeric) && line.text.contains(' ')
}

/// A line without the number of its equation, or the square that ends a proof.
fn without_tag(text: &str) -> &str {
    let is_number = |tag: &str| {
        let number = tag.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        number.is_some_and(|number| number.split('.').all(|part| part.parse::<u8>().is_ok()))
    };
    text.rsplit_once("  ")
        .filter(|(_, tag)| is_number(tag) || ["□", "∎", "•"].contains(tag))
        .map_or(text, |(rest, _)| rest)
}

struct Printer<'w> {
    writer: &'w mut Writer,
    habits: Habits,
    above: Option<(Line, Place)>,
    /// The numbers of the headings so far, such as `2.1`.
    numbers: Vec<String>,
}

impl Printer<'_> {
    fn whole(&mut self, place: Place, write: impl FnOnce(&mut Writer)) {
        self.writer.end_paragraph();
        (self.writer.line, self.above) = (self.writer.line + 1, None);
        self.writer.place = Some(place);
        write(self.writer);
    }

    fn drawing(&mut self, drawing: Drawing, place: Place) {
        let figure = drawing.figure.map_err(|unclear| unclear.cause).and_then(|figure| {
            let is_known = figure.arrows.iter().all(|arrow| !arrow.label.contains(UNKNOWN));
            if is_known { Ok(figure) } else { Err("a label contains an unknown character") }
        });
        let refusal = |cause| {
            Diagnostic::unsupported(format!("this drawing cannot be read, since {cause}"))
                .help("also hand in its source file, or a JFLAP file")
        };
        self.whole(place, |writer| writer.figure(figure.map_err(refusal)));
    }

    fn line(&mut self, mut line: Line, place: Place, is_cut_off: bool) {
        if place.area.x1 > self.habits.right - line.em {
            line.text.truncate(without_tag(&line.text).len());
        }
        let above = self.above.take();
        let above = above.as_ref().map(|(above, over)| (above, over.page == place.page, over.area));
        let mut text = line.text.as_str();
        if above.is_some_and(|(above, is_same, over)| is_same && self.habits.wraps((above, over), (&line, place.area)))
        {
            let block = self.writer.block();
            let is_broken_word = block.text.strip_suffix('-').is_some_and(|start| start.ends_with(char::is_lowercase));
            match is_broken_word && text.starts_with(char::is_lowercase) {
                true => drop(block.text.pop()),
                false => block.text.push(' '),
            }
            block.place = block.place.map(|own| Place { area: own.area.union(place.area), ..own });
        } else {
            let goes_on = |(above, is_same, _): (&Line, bool, Rect)| {
                let most = if line.is_row() { 4.0 * line.em } else { 1.4 * self.habits.leading };
                above.is_row() == line.is_row() && (!is_same || (0.0..most).contains(&(line.baseline - above.baseline)))
            };
            if !above.is_some_and(goes_on) {
                self.writer.end_paragraph();
            }
            text = self.begin(&line, place);
        }
        self.write(&line, text, is_cut_off);
        self.above = Some((line, place));
    }

    /// Gives the text without its bullet, or the number of its heading.
    fn begin<'t>(&mut self, line: &'t Line, place: Place) -> &'t str {
        let element = self.habits.element(line);
        self.writer.end_line();
        self.writer.line += u32::from(self.writer.place.replace(place).is_some());
        self.writer.is_emphasising = line.weights[0] > 1.35 * self.habits.weight;
        self.writer.begin(element);
        let block = self.writer.block();
        block.indent = if line.is_row() {
            0
        } else {
            (2.0 * (place.area.x0 - self.habits.left) / self.habits.em).min(200.0) as u32
        };
        if let Element::Item { .. } = element {
            return line.text.trim_start_matches(['•', ' ']);
        }
        let numbered = line.text.split_once("  ").filter(|_| matches!(element, Element::Heading { .. }));
        let Some((number, title)) = numbered else { return &line.text };
        let (outer, own) = number.rsplit_once('.').unwrap_or(("0", number));
        if own.parse::<u16>().is_err() || outer != "0" && !self.numbers.iter().rev().take(50).any(|seen| seen == outer)
        {
            return &line.text;
        }
        self.numbers.push(number.to_owned());
        block.number = Some(own.to_owned());
        title
    }

    fn write(&mut self, line: &Line, text: &str, is_cut_off: bool) {
        let cause = match is_cut_off {
            true => "this line runs off the page",
            false => "the PDF has an unknown character here, or a character with a bar or something else above it",
        };
        for (at, part) in text.split(UNKNOWN).enumerate() {
            if at > 0 {
                self.writer.gap(
                    Diagnostic::unsupported(cause)
                        .help("also hand in its source file, or type the answer as plain text"),
                );
            }
            self.writer.prose(part);
        }
        if line.has_struck_text {
            self.writer.struck_text();
        }
        let (block, doubt) = (self.writer.block(), Diagnostic::guess(UNNAMED_SIGNS));
        block.is_boxed |= line.is_boxed;
        block.remarks.extend((line.has_likely_sign && !block.remarks.contains(&doubt)).then_some(doubt));
    }
}
