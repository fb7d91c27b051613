//! Where the headings, lists, tables and listings of a Markdown text begin.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use crate::diagnostic::Span;

/// What begins at one place. `length` counts the bytes of the sign that says so.
pub enum Mark {
    Heading {
        level: u8,
        length: usize,
    },
    Item {
        depth: u8,
        number: Option<u64>,
        length: usize,
    },
    Quotation,
    Row,
    /// The line under the headings of a table.
    Ruler,
    Listing {
        code: String,
        end: usize,
    },
}

/// The marks by their offsets, in order.
pub struct Structure(Vec<(usize, Mark)>);

/// The last item of an open list: its number as written, and as printed.
type LastItem = Option<(u64, u64)>;

impl Structure {
    pub fn of(text: &str) -> Self {
        let (mut marks, mut lists, mut is_fenced) = (Vec::new(), Vec::<LastItem>::new(), false);
        let mut quoted_to = 0;
        for (event, range) in Parser::new_ext(text, Options::ENABLE_TABLES).into_offset_iter() {
            let source = text[range.clone()].trim_start();
            let start = range.end - source.len();
            match event {
                // A line with dashes under it is more often an answer or the top of a table than a heading.
                Event::Start(Tag::Heading { level, .. }) if source.starts_with('#') => {
                    let length = source.len() - source.trim_start_matches('#').len();
                    marks.push((start, Mark::Heading { level: level as u8, length }));
                }
                Event::Start(Tag::List(_)) => lists.push(None),
                Event::End(TagEnd::List(_)) => _ = lists.pop(),
                Event::Start(Tag::Item) => marks.push((start, item(source, &mut lists))),
                // A quotation within another has had its lines marked already.
                Event::Start(Tag::BlockQuote(_)) if start >= quoted_to => {
                    quoted_to = range.end;
                    let quoted = lines(text, start..range.end).filter(|(_, line)| line.starts_with('>'));
                    let is_single = !source.starts_with("> >") && !source.starts_with(">>");
                    marks.extend(quoted.filter(|_| is_single).map(|(at, _)| (at, Mark::Quotation)));
                }
                Event::Start(Tag::Table(_)) => {
                    // To the parser, a sentence right under a table is one more row.
                    let rows = lines(text, start..range.end).enumerate().filter(|(_, (_, line))| line.contains('|'));
                    marks.extend(rows.map(|(row, (at, _))| (at, if row == 1 { Mark::Ruler } else { Mark::Row })));
                }
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) => {
                    is_fenced = true;
                    marks.push((start, Mark::Listing { code: String::new(), end: start + source.trim_end().len() }));
                }
                Event::End(TagEnd::CodeBlock) => is_fenced = false,
                Event::Text(part) if is_fenced && let Some((_, Mark::Listing { code, .. })) = marks.last_mut() => {
                    *code += &part
                }
                _ => {}
            }
        }
        marks.sort_by_key(|(at, _)| *at);
        Self(marks)
    }

    pub fn within(&self, line: Range<usize>) -> &[(usize, Mark)] {
        let from = |offset: usize| self.0.partition_point(|(at, _)| *at < offset);
        &self.0[from(line.start)..from(line.end)]
    }
}

/// The lines in a range without their indentation, each with its offset.
fn lines(text: &str, range: Range<usize>) -> impl Iterator<Item = (usize, &str)> {
    text[range].lines().map(str::trim_start).map(move |line| (Span::of(line, text).start(), line))
}

/// `1.` `1.` `1.` is printed as 1, 2, 3. Any other numbers are meant as they stand, though a gap would not be printed.
fn item(source: &str, lists: &mut [LastItem]) -> Mark {
    let (digits, depth) = (source.bytes().take_while(u8::is_ascii_digit).count(), lists.len().min(255) as u8);
    let number = source[..digits].parse().ok().zip(lists.last_mut()).map(|(written, last): (u64, _)| {
        let printed = last.filter(|(before, _)| *before == written).map_or(written, |(_, printed)| printed + 1);
        *last = Some((written, printed));
        printed
    });
    Mark::Item { depth, number, length: digits + 1 }
}
