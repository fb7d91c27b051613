//! Lines to the cells of a table, if that is what they are.

use hashbrown::HashSet;

use super::edges::is_heading;
use super::heading::{Column, column, is_corner, is_filler, is_label};
use super::marks::{is_nothing, unmarked};
use super::moves::words;
use crate::notation::Reader;
use crate::notation::names::{items, pieces};
use crate::notation::typed::Outline;
use crate::notation::typed::prose::{is_prose, is_rule};

/// Lines that may stand above the headings, and rows that are looked at to tell a table from a list.
const TITLE_LINES: usize = 8;
const SAMPLE: usize = 64;

/// What parts the cells of a row.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Delimiter {
    Sign(char),
    Spaces,
}

pub struct Row<'t> {
    pub line: &'t str,
    /// The state with its marks, then one cell for each column.
    pub cells: Vec<&'t str>,
}

pub struct Grid<'t> {
    pub delimiter: Delimiter,
    /// Each column after the first, with its heading.
    pub columns: Vec<(Column<'t>, &'t str)>,
    pub rows: Vec<Row<'t>>,
    /// Titles and remarks.
    pub skipped: Vec<&'t str>,
    /// Whether the states stand across the top.
    pub is_transposed: bool,
}

impl Delimiter {
    fn of(header: &str, reader: &Reader) -> Self {
        let parts = |&sign: &char| {
            !reader.uses(sign) && header.contains(sign) && pieces(header, |found| found == sign).nth(1).is_some()
        };
        let is_csv = || words(header).len() == 1 || header.contains("tate,");
        let sign = ['|', '&', '\t', ';', ','].into_iter().filter(parts).find(|&sign| sign != ',' || is_csv());
        sign.map_or(Delimiter::Spaces, Delimiter::Sign)
    }

    fn cells(self, line: &str) -> Vec<&str> {
        match self {
            Delimiter::Sign(parting) => pieces(line, |sign| sign == parting).collect(),
            // One bar may set off the states, with only spaces between the other cells.
            Delimiter::Spaces => words(line)
                .into_iter()
                .flat_map(|word| pieces(word, |sign| sign == '|'))
                .filter(|cell| !cell.is_empty())
                .collect(),
        }
    }
}

fn is_blank(line: &str) -> bool {
    is_rule(line) || line.bytes().all(|byte| b"|;,& \t".contains(&byte))
}

impl<'t> Grid<'t> {
    pub fn find(reader: &Reader, outline: &Outline<'t>) -> Option<Self> {
        let mut skipped = Vec::new();
        for (at, &line) in outline.body.iter().enumerate().take(TITLE_LINES) {
            let below = Some(&outline.body[at + 1..]).filter(|below| !below.is_empty())?;
            if is_blank(line) {
                continue;
            }
            if could_head(reader, outline, line) {
                let first = Delimiter::of(line, reader);
                let second = matches!(first, Delimiter::Sign('\t' | '|')).then_some(Delimiter::Spaces);
                let fits = |&delimiter: &Delimiter| {
                    Self::new(reader, outline, delimiter, line, &below[..below.len().min(SAMPLE)])
                        .is_some_and(|grid| grid.is_even())
                };
                let delimiter = second.filter(|second| !fits(&first) && fits(second)).unwrap_or(first);
                let is_table =
                    below.len() <= SAMPLE || Self::new(reader, outline, delimiter, line, &below[..SAMPLE]).is_some();
                if let Some(mut grid) = is_table.then(|| Self::new(reader, outline, delimiter, line, below)).flatten() {
                    grid.skipped.extend(skipped);
                    return Some(grid);
                }
            }
            let mut title = line.split(|sign: char| !sign.is_alphanumeric()).filter(|word| !word.is_empty());
            if !title.all(|word| is_filler(word) || is_corner(word)) {
                skipped.push(is_prose(reader, line).then_some(line)?);
            }
        }
        None
    }

    fn is_even(&self) -> bool {
        self.rows.iter().all(|row| row.cells.len() == self.columns.len() + 1)
    }

    fn new(
        reader: &Reader,
        outline: &Outline<'t>,
        delimiter: Delimiter,
        header: &'t str,
        lines: &[&'t str],
    ) -> Option<Self> {
        let mut top = delimiter.cells(header);
        if delimiter == Delimiter::Spaces {
            top.retain(|word| reader.knows(word) || !is_filler(word));
            top.dedup_by(|word, before| {
                is_corner(word) && (is_corner(before) || column(reader, before) == Some(Column::Accept))
            });
        }
        let rows = lines.iter().filter(|line| !is_blank(line)).map(|&line| Row { line, cells: delimiter.cells(line) });
        let (remarks, mut rows): (Vec<Row>, Vec<Row>) = rows.partition(|row| {
            let is_misfit = if delimiter == Delimiter::Spaces {
                row.cells.len().abs_diff(top.len()) > 1
            } else {
                row.cells.len() == 1
            };
            is_misfit && is_prose(reader, row.line)
        });
        trim_margins(outline, &mut top, &mut rows);
        let is_transposed = has_states_on_top(reader, &top, &rows);
        if is_transposed {
            let line = header;
            let down = |(at, state): (usize, &'t str)| Row {
                line,
                cells: std::iter::once(state).chain(rows.iter().map(|row| row.cells[at])).collect(),
            };
            let turned = top.iter().copied().enumerate().skip(1).map(down).collect();
            top = std::iter::once(top[0]).chain(rows.iter().map(|row| row.cells[0])).collect();
            rows = turned;
        }
        let (&corner, width) = (top.first()?, rows.first()?.cells.len());
        let has_corner =
            is_corner(corner) || width <= top.len() || !is_label(reader, corner) && reader.known().is_some();
        let headings = &top[usize::from(has_corner)..];
        let mut columns =
            headings.iter().map(|&cell| Some((column(reader, cell)?, cell))).collect::<Option<Vec<_>>>()?;
        if rows.iter().all(|row| row.cells.len() == columns.len() + 2) {
            columns.push((Column::Unheaded, header));
        }
        let grid =
            Self { delimiter, columns, rows, skipped: remarks.iter().map(|row| row.line).collect(), is_transposed };
        grid.is_plausible(reader, outline, has_corner.then_some(corner)).then_some(grid)
    }

    /// Tells a table from lines that only look like one, above all from `p a q`.
    fn is_plausible(&self, reader: &Reader, outline: &Outline, corner: Option<&str>) -> bool {
        let labels = || {
            self.columns
                .iter()
                .filter_map(|&(column, _)| if let Column::Moves(label) = column { Some(label) } else { None })
        };
        if labels().next().is_none() {
            return false;
        }
        let rows = &self.rows[..self.rows.len().min(SAMPLE)];
        let has_marks = rows.iter().any(|row| unmarked(row.cells[0]).1.any());
        if corner.is_some_and(|corner| is_corner(corner) && !corner.is_empty()) || corner == Some("") && has_marks {
            return true;
        }
        let heads: HashSet<&str> = rows.iter().map(|row| unmarked(row.cells[0]).0).collect();
        let cells = || rows.iter().filter_map(|row| row.cells.get(1).copied());
        let fitting =
            cells().filter(|cell| heads.contains(cell) || is_nothing(cell) || cell.starts_with(['{', '['])).count();
        let holds_states = has_marks || 2 * fitting >= rows.len() || corner == Some("");
        let is_state = |name: &str| {
            heads.contains(name)
                || outline
                    .start
                    .iter()
                    .chain(&outline.accept)
                    .any(|list| items(list).take(SAMPLE).any(|item| item == name))
        };
        let is_symbol = |label: &str| {
            reader.knows(label)
                || label.parse::<u8>().is_ok()
                || !is_state(label) && (is_label(reader, label) || label.len() <= 2 && corner.is_none_or(str::is_empty))
        };
        let is_move = |corner: &str| {
            let repeats_labels =
                self.columns.len() == 2 && cells().all(|cell| is_label(reader, cell)) && !outline.start.is_empty();
            repeats_labels
                || is_state(corner)
                || unmarked(corner).1.any()
                || rows.iter().any(|row| row.cells.contains(&corner))
        };
        holds_states && labels().all(is_symbol) && !corner.is_some_and(|corner| !corner.is_empty() && is_move(corner))
    }
}

/// A quick test that spares most other texts the splitting.
fn could_head(reader: &Reader, outline: &Outline, line: &str) -> bool {
    let has_sign = |sign: char| line.contains(sign) && !reader.uses(sign) && !line.contains('"');
    let starts_with_state = |list: &&str| line.strip_prefix(list).is_some_and(|rest| rest.starts_with(' '));
    !outline.start.iter().any(|list| starts_with_state(list) && !list.is_empty())
        && !line.contains("->")
            | line.trim_start().starts_with(['s', 'S', '|']) & !line.trim_start().starts_with("S ->")
        && !has_sign('+')
        && !is_heading(line)
}

/// Drops columns that hold nothing at all, and joins a column of marks to the names after it.
fn trim_margins<'t>(outline: &Outline<'t>, top: &mut Vec<&'t str>, rows: &mut [Row<'t>]) {
    let is_mark = |cell: &str| unmarked(cell).0.is_empty();
    for _ in 0..4 {
        let is_margin = rows.iter().all(|row| row.cells.len() > 1 && is_mark(row.cells[0]));
        if !is_margin || rows.is_empty() {
            break;
        }
        let width = rows[0].cells.len();
        if top.first().is_some_and(|first| first.is_empty())
            && (top.len() >= width || top.get(1).is_some_and(|next| is_corner(next)))
        {
            top.remove(0);
        }
        for row in rows.iter_mut() {
            let marks = row.cells.remove(0);
            if !marks.is_empty() {
                row.cells[0] = outline.between(marks, row.cells[0]);
            }
        }
    }
    let used = |cells: &[&str]| cells.iter().rposition(|cell| !cell.is_empty()).map_or(1, |last| last + 1);
    let width = rows
        .iter()
        .map(|row| used(&row.cells))
        .fold(used(top) + usize::from(top.first().is_some_and(|first| !is_corner(first))), usize::max);
    top.truncate(used(top));
    rows.iter_mut().for_each(|row| row.cells.truncate(width.min(used(&row.cells).max(top.len()))));
}

fn has_states_on_top(reader: &Reader, top: &[&str], rows: &[Row]) -> bool {
    if !top.first().is_some_and(|corner| is_corner(corner)) || rows.iter().any(|row| row.cells.len() != top.len()) {
        return false;
    }
    let states: HashSet<&str> = top[1..].iter().map(|cell| unmarked(cell).0).collect();
    let heads: HashSet<&str> = rows.iter().map(|row| row.cells[0]).collect();
    let cells = || rows.iter().take(1).flat_map(|row| &row.cells[1..]);
    rows.iter().all(|row| column(reader, row.cells[0]).is_some())
        && cells().any(|cell| states.contains(cell))
        && !cells().any(|cell| heads.contains(cell) && !reader.knows(cell))
        && !top[1..].iter().all(|cell| reader.knows(cell))
}
