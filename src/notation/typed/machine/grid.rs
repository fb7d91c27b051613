//! Lines to the cells of a table, if that is what they are.

use hashbrown::HashSet;

use super::builder::{is_plain, with_output};
use super::heading::{Column, column, is_corner, is_filler, is_label, parts_of_move};
use super::marks::{is_nothing, marks_alone, unmarked};
use super::shape::plain_move;
use super::words::words;
use crate::notation::Reader;
use crate::notation::names::{items, pieces};
use crate::notation::typed::Outline;
use crate::notation::typed::part::is_ruler;

/// Lines that may stand above the headings: rulers, and the upper half of a heading.
const TOP_LINES: usize = 8;
/// Rows that are looked at to tell a table from other text.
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
    /// Whether the states stood across the top.
    pub is_transposed: bool,
    /// What stands above the states, if anything does.
    corner: Option<&'t str>,
}

impl Delimiter {
    fn of(header: &str, reader: &Reader) -> Self {
        let parts = |&sign: &char| !reader.uses(sign) && pieces(header, |found| found == sign).nth(1).is_some();
        // In `state a,b c` the comma belongs to one heading.
        let is_csv =
            || words(header).len() == 1 || pieces(header, |sign| sign == ',').next().is_some_and(ends_with_corner);
        let sign = ['|', '&', '\t', ';', ','].into_iter().filter(parts).find(|&sign| sign != ',' || is_csv());
        sign.map_or(Delimiter::Spaces, Delimiter::Sign)
    }

    fn cells(self, line: &str) -> Vec<&str> {
        if let Delimiter::Sign(parting) = self {
            let is_exported = matches!(parting, ',' | ';' | '\t');
            let cells = pieces(line, |sign| sign == parting);
            return cells.map(|cell| if is_exported { without_quotes(cell) } else { cell }).collect();
        }
        // One bar may set off the states, with only spaces between the other cells.
        // A `(final)` at the end speaks of the row's state, not of the last target.
        let note = line
            .trim_end()
            .strip_suffix(')')
            .and_then(|open| open.rfind(" ("))
            .filter(|&at| marks_alone(line[at..].trim()).is_some());
        let (line, note) = line.split_at(note.unwrap_or(line.len()));
        let cells = words(line).into_iter().flat_map(|word| pieces(word, |sign| sign == '|')).chain([note.trim()]);
        cells.filter(|cell| !cell.is_empty()).collect()
    }
}

/// A spreadsheet may quote any cell. Only a lone sign such as `","` needs its quotes as a symbol.
fn without_quotes(cell: &str) -> &str {
    let inner = cell.strip_prefix('"').and_then(|inner| inner.strip_suffix('"'));
    inner
        .filter(|inner| !matches!(inner.as_bytes(), [sign] if sign.is_ascii_punctuation() && *sign != b'-'))
        .unwrap_or(cell)
}

fn ends_with_corner(text: &str) -> bool {
    text.rsplit(' ').next().is_some_and(is_corner)
}

fn is_blank(line: &str) -> bool {
    is_ruler(line) || line.bytes().all(|byte| b"|;,& \t".contains(&byte))
}

/// Whether a line is the upper half of a heading, such as "Present state | Next state".
fn is_caption(line: &str) -> bool {
    line.split(|sign: char| !sign.is_alphanumeric()).all(|word| is_filler(word) || is_corner(word))
}

/// Whether a row in any language only groups the headings under it, which leave the corner empty.
fn is_upper_half_of(line: &str, below: &[&str], reader: &Reader) -> bool {
    let headings = below[0].strip_prefix('\t').filter(|_| line.contains('\t'));
    headings.is_some_and(|headings| headings.split('\t').all(|cell| is_label(reader, cell.trim())))
}

/// A quick test that spares most other texts the splitting.
fn could_head(reader: &Reader, outline: &Outline, line: &str) -> bool {
    if let Some((first, _, last)) = plain_move(line).filter(|_| !outline.start.is_empty()) {
        return is_corner(first) || is_label(reader, last) && !outline.start.contains(&first);
    }
    let first = line.split([' ', '\t', '|', ',', ';']).find(|word| !word.is_empty()).unwrap_or_default();
    let starts_with_corner = line.starts_with(['\t', '|', ',', ';']) || is_corner(first) && !first.contains('(');
    let is_statement = ["->", " = ", ")=", ") ="].iter().any(|sign| line.contains(sign));
    (starts_with_corner || !is_statement) && parts_of_move(line).is_none()
}

impl<'t> Grid<'t> {
    pub fn find(reader: &Reader, outline: &Outline<'t>) -> Option<Self> {
        for (at, &line) in outline.body.iter().enumerate().take(TOP_LINES).filter(|(_, line)| !is_blank(line)) {
            let below = Some(&outline.body[at + 1..]).filter(|below| !below.is_empty())?;
            let is_upper_half = is_caption(line) && below.len() > 1;
            if could_head(reader, outline, line)
                && let Some(delimiter) = Self::delimiter(reader, outline, line, &below[..below.len().min(SAMPLE)])
                && let Some(grid) = Self::new(reader, outline, delimiter, line, below)
                && (grid.is_even() || !is_upper_half)
            {
                return Some(grid);
            }
            if !is_upper_half && !is_upper_half_of(line, below, reader) {
                break;
            }
        }
        None
    }

    fn is_even(&self) -> bool {
        let has_gap = self.columns.iter().rev().skip(1).any(|(column, _)| *column == Column::Unheaded);
        !has_gap && self.rows.iter().all(|row| row.cells.len() == self.columns.len() + 1)
    }

    /// The delimiter by which some lines are a table. Tabs and bars may only be there for the look.
    fn delimiter(reader: &Reader, outline: &Outline<'t>, header: &'t str, lines: &[&'t str]) -> Option<Delimiter> {
        let first = Delimiter::of(header, reader);
        let is_even = |delimiter| {
            let grid = Self::new(reader, outline, delimiter, header, lines)?;
            grid.is_plausible(reader, outline).then(|| grid.is_even())
        };
        match is_even(first) {
            Some(true) => Some(first),
            _ if matches!(first, Delimiter::Sign('\t' | '|')) && is_even(Delimiter::Spaces) == Some(true) => {
                Some(Delimiter::Spaces)
            }
            uneven => uneven.map(|_| first),
        }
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
            // "Current state" and "Input a" are one heading each.
            top.retain(|word| reader.knows(word) || !is_filler(word));
            let takes_noun =
                |word: &str| is_corner(word) || matches!(column(reader, word), Some(Column::Accept | Column::Start));
            top.dedup_by(|word, before| is_corner(word) && takes_noun(before));
        }
        let rows = lines.iter().filter(|line| !is_blank(line)).map(|&line| Row { line, cells: delimiter.cells(line) });
        let mut rows: Vec<Row> = rows.collect();
        trim_left(outline, &mut top, &mut rows);
        trim_right(&mut top, &mut rows);
        let is_transposed = has_states_on_top(reader, &top, &rows);
        if is_transposed {
            let down = |at: usize| std::iter::once(top[at]).chain(rows.iter().map(|row| row.cells[at])).collect();
            (top, rows) = (down(0), (1..top.len()).map(|at| Row { line: header, cells: down(at) }).collect());
        }
        let (&first, width) = (top.first()?, rows.first()?.cells.len());
        // A first row that is too short does not make a corner of a symbol.
        let width =
            if reader.knows(first) { rows.iter().map(|row| row.cells.len()).fold(width, usize::max) } else { width };
        let could_be_label = |label| reader.known().is_none() || is_label(reader, label);
        let is_heading = matches!(column(reader, first), Some(Column::Moves(label)) if could_be_label(label));
        let corner = (is_corner(first) || width <= top.len() || !is_heading).then_some(first);
        let headings = top.iter().skip(usize::from(corner.is_some()));
        let mut columns: Vec<_> = headings.map(|&cell| Some((column(reader, cell)?, cell))).collect::<Option<_>>()?;
        if rows.iter().all(|row| row.cells.len() == columns.len() + 2) {
            columns.push((Column::Unheaded, header));
        }
        Some(Self { delimiter, columns, rows, is_transposed, corner })
    }

    fn labels(&self) -> impl Iterator<Item = &'t str> {
        self.columns
            .iter()
            .filter_map(|&(column, _)| if let Column::Moves(label) = column { Some(label) } else { None })
    }

    /// Tells a table from lines that only look like one, above all from `p a q`.
    fn is_plausible(&self, reader: &Reader, outline: &Outline) -> bool {
        let has_marks = self.rows.iter().any(|row| unmarked(row.cells[0]).1.any());
        let is_headed = self.corner.is_some_and(|corner| if corner.is_empty() { has_marks } else { is_corner(corner) });
        if is_headed || self.labels().next().is_none() {
            return self.labels().next().is_some();
        }
        let heads: HashSet<&str> = self.rows.iter().map(|row| unmarked(row.cells[0]).0.trim_end_matches(':')).collect();
        let declared = outline.start.iter().chain(&outline.accept).flat_map(|list| items(list)).take(SAMPLE);
        let states: HashSet<&str> = heads.iter().copied().chain(declared).collect();
        let first_cells = || self.rows.iter().filter_map(|row| row.cells.get(1).copied());
        let is_target = |cell: &&str| heads.contains(cell) || is_nothing(cell) || cell.contains(['{', '[', ',', '/']);
        let targets = first_cells().filter(is_target).count();
        let has_any = self.rows.iter().flat_map(|row| row.cells.iter().skip(1).copied()).any(|cell| is_target(&cell));
        let holds_states = 2 * targets >= self.rows.len() || has_any && (has_marks || self.corner == Some(""));

        // A heading such as `u0` could as well be a state, and so counts only with no word in the corner.
        let corner = self.corner.filter(|corner| !corner.is_empty());
        let looks_like_symbol = |label: &str| is_label(reader, label) || corner.is_none() && label.len() <= 2;
        let is_symbol = |label: &str| {
            reader.knows(label) || label.parse::<u8>().is_ok() || !states.contains(label) && looks_like_symbol(label)
        };
        let starts_move = |corner: &str| {
            let has_labels = self.columns.len() == 2 && first_cells().all(|cell| is_label(reader, cell));
            let is_state = states.contains(corner) || self.rows.iter().any(|row| row.cells.contains(&corner));
            let is_word = !is_plain(corner) && !corner.contains(['/', '\\', '∖']) || reader.knows(corner);
            // Above marked rows that all fit, anything may stand in the corner.
            let is_beyond_doubt = has_marks
                && self.is_even()
                && self.labels().all(|label| is_label(reader, label))
                && !unmarked(corner).1.any()
                && !reader.knows(corner);
            is_state || is_word && !is_beyond_doubt || has_labels && !outline.start.is_empty() && corner != "Q"
        };
        holds_states && self.labels().all(is_symbol) && !corner.is_some_and(starts_move)
    }
}

/// Drops empty columns on the left, and joins a column of marks to the names after it.
fn trim_left<'t>(outline: &Outline<'t>, top: &mut Vec<&'t str>, rows: &mut [Row<'t>]) {
    for _ in 0..4 {
        if rows.is_empty() || !rows.iter().all(|row| row.cells.len() > 1 && unmarked(row.cells[0]).0.is_empty()) {
            return;
        }
        let is_aligned = top.len() >= rows[0].cells.len() || top.get(1).is_some_and(|next| is_corner(next));
        if top.first() == Some(&"") && is_aligned {
            top.remove(0);
        }
        for row in rows.iter_mut() {
            let marks = row.cells.remove(0);
            if !marks.is_empty() {
                row.cells[0] = outline.between(marks, row.cells[0]);
            }
        }
    }
}

/// Drops the empty cells on the right that stand under no heading.
fn trim_right(top: &mut Vec<&str>, rows: &mut [Row]) {
    let used = |cells: &[&str]| cells.iter().rposition(|cell| !cell.is_empty()).map_or(1, |last| last + 1);
    top.truncate(used(top));
    let width = rows.iter().map(|row| used(&row.cells)).fold(top.len(), usize::max);
    rows.iter_mut().for_each(|row| row.cells.truncate(used(&row.cells).max(width.min(top.len() + 1))));
}

fn has_states_on_top(reader: &Reader, top: &[&str], rows: &[Row]) -> bool {
    if !top.first().is_some_and(|corner| is_corner(corner)) || rows.iter().any(|row| row.cells.len() != top.len()) {
        return false;
    }
    let states: HashSet<&str> = top[1..].iter().map(|cell| unmarked(cell).0).collect();
    let heads: HashSet<&str> = rows.iter().map(|row| row.cells[0]).collect();
    let cells = || rows.iter().take(1).flat_map(|row| &row.cells[1..]);
    cells().any(|cell| states.contains(with_output(cell).0))
        && cells().all(|cell| states.contains(with_output(cell).0) || is_nothing(cell) || cell.starts_with('{'))
        && !top[1..]
            .iter()
            .any(|cell| *cell != "F" && matches!(column(reader, cell), Some(Column::Accept | Column::Output)))
        && !cells().any(|cell| heads.contains(cell) && !reader.knows(cell))
        && !top[1..].iter().all(|cell| reader.knows(cell))
        && rows.iter().all(|row| column(reader, row.cells[0]).is_some())
}
