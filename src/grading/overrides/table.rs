//! The overrides file as a table: its headings, and the slips that would move text into the wrong cell.

use std::ops::Range;

use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::sections::Words;
use crate::sheet::{self, Row};
use crate::text::is_number;

#[derive(Clone, Copy, Eq, PartialEq)]
pub enum Column {
    Student,
    Problem,
    Score,
    Comment,
    /// The student's, as a check on their id.
    Name,
    Answer,
    EnteredBy,
    LooseFile,
    WorkHash,
}

pub const COLUMNS: [Column; 9] = {
    use Column::*;
    [Student, Problem, Score, Comment, Name, Answer, EnteredBy, LooseFile, WorkHash]
};

impl Column {
    /// The spellings of its heading, the likeliest first.
    fn headings(self) -> impl Iterator<Item = &'static str> {
        let spellings = match self {
            Self::Student => {
                "student studentid id studentnumber studentno sid sisuserid idnumber userid username login netid \
                 identifier email emailaddress matrikelnummer name studentname fullname"
            }
            Self::Problem => "problem problemid question questionid exercise task problemnumber questionnumber aufgabe",
            Self::Score => "score points grade mark marks pts newscore newgrade override punkte",
            Self::Comment => "comment comments note feedback notes remark remarks reason kommentar",
            Self::Name => "name studentname fullname",
            Self::Answer => "answer",
            Self::EnteredBy => "entered_by",
            Self::LooseFile => "loose_file",
            Self::WorkHash => "work_hash",
        };
        spellings.split_whitespace()
    }
}

/// A title may stand above the headings.
const HEADER_WITHIN: usize = 5;

pub struct Table<'t> {
    text: &'t str,
    pub separator: char,
    header: Row,
    /// The place of each of [`COLUMNS`].
    columns: [Option<usize>; COLUMNS.len()],
    rows: Vec<Row>,
}

/// The texts of one row.
pub struct Cells<'r>([&'r str; COLUMNS.len()]);

impl<'r> Cells<'r> {
    pub fn get(&self, column: Column) -> &'r str {
        self.0[column as usize]
    }

    pub fn filled(&self, column: Column) -> Option<String> {
        Some(self.get(column).replace('\r', "")).filter(|text| !text.is_empty())
    }
}

impl<'t> Table<'t> {
    /// The separator is the one that shows the headings. An empty file is no table, and no error.
    pub fn parse(text: &'t str) -> Result<Option<Self>, Diagnostic> {
        for separator in sheet::SEPARATORS.into_iter().rev() {
            let mut rows = sheet::rows(text, separator);
            let found = rows.by_ref().take(HEADER_WITHIN).flatten().find_map(|row| Some((columns(&row)?, row)));
            if let Some((columns, header)) = found {
                return Ok(Some(Self { text, separator, header, columns, rows: rows.collect::<Result<_, _>>()? }));
            }
        }
        if text.trim().is_empty() {
            return Ok(None);
        }
        let first_line = Span::of(text.trim_start().lines().next().unwrap_or_default(), text);
        Err(Diagnostic::syntax("the overrides have no headings")
            .at(first_line)
            .help("make the first line: student,problem,score,comment"))
    }

    /// Each row with its line.
    pub fn rows(&self) -> impl Iterator<Item = (&Row, u32)> {
        self.rows.iter().zip(sheet::lines(self.text, &self.rows))
    }

    /// The row that starts at a byte of the text.
    pub fn row_at(&self, start: usize) -> Option<&Row> {
        self.rows.binary_search_by_key(&start, |row| row.span().start()).ok().map(|at| &self.rows[at])
    }

    fn place(&self, column: Column) -> Option<usize> {
        self.columns[column as usize]
    }

    pub fn column_at(&self, place: usize) -> Option<Column> {
        COLUMNS.into_iter().find(|&column| self.place(column) == Some(place))
    }

    pub fn width(&self) -> usize {
        self.columns.iter().flatten().map(|at| at + 1).fold(self.header.width(), usize::max)
    }

    /// Adds those of some columns that it lacks, and says where in the text their headings go.
    pub fn add_columns(&mut self, wanted: impl Iterator<Item = Column>) -> (Range<usize>, String) {
        let mut headings = String::new();
        for column in wanted {
            if self.place(column).is_none() {
                self.columns[column as usize] = Some(self.width());
                headings.push(self.separator);
                headings.extend(column.headings().next());
            }
        }
        (self.header.place(self.header.width()), headings)
    }

    pub fn unknown_columns(&self) -> Vec<String> {
        let is_used = |at: &usize| self.rows.iter().any(|row| !row.text(*at).is_empty());
        let unknown = (0..self.header.width()).filter(|at| !self.columns.contains(&Some(*at))).filter(is_used);
        let warning = |at: usize| {
            let heading = quoted(self.header.text(at));
            format!(
                "the column {heading} of the overrides has no effect; the headings are student, problem, score and \
                 comment"
            )
        };
        unknown.map(warning).collect()
    }

    pub fn cells<'r>(&self, row: &'r Row, is_problem: impl Fn(&str) -> bool) -> Result<Cells<'r>, Diagnostic> {
        if let Some(number) = self.split_number(row) {
            let (written, meant) = (quoted(number), number.replace(',', "."));
            return Err(Diagnostic::syntax(format!("the comma in {written} ends the score's cell"))
                .help(format!("write {meant} if that is the score, or put words in the comment")));
        }
        if row.texts().skip(self.header.width()).any(|cell| !cell.is_empty()) {
            return Err(Diagnostic::syntax("this row has more cells than there are headings")
                .help("if a cell contains the separator, put it in double quotes"));
        }
        let is_row = |line: &str| {
            let problem = self.place(Column::Problem).and_then(|at| line.split(self.separator).nth(at));
            line.matches(self.separator).count() > 1 && problem.is_some_and(|id| is_problem(id.trim()))
        };
        if row.texts().flat_map(|cell| cell.lines().skip(1)).any(is_row) {
            return Err(Diagnostic::syntax(
                "a quotation mark is not closed, so the next row has become a part of this one",
            )
            .help("close it at the end of the cell"));
        }
        Ok(Cells(self.columns.map(|column| column.map_or("", |at| row.text(at)))))
    }

    /// A score such as `2,5`, whose decimals have slipped into the comment or out of the table.
    fn split_number(&self, row: &Row) -> Option<&'t str> {
        let at = self.place(Column::Score).filter(|_| self.separator == ',')?;
        let written = &self.text[row.place(at).start..row.place(at + 1).end];
        let (whole, decimals) = written.trim().split_once(',')?;

        let has_slipped = self.place(Column::Comment) == Some(at + 1) || at + 1 == self.header.width();
        (has_slipped && is_number(whole) && is_number(decimals)).then_some(written.trim())
    }
}

fn columns(row: &Row) -> Option<[Option<usize>; COLUMNS.len()]> {
    let headings: Vec<Words> = row.texts().map(Words::new).collect();
    let place = |column: Column| {
        let is_spelt = |heading: &Words, spelling: &str| heading.folded() == spelling.replace('_', "");
        column.headings().find_map(|spelling| headings.iter().position(|heading| is_spelt(heading, spelling)))
    };
    let has = |column: Column| place(column).is_some();
    let is_header = has(Column::Student)
        && has(Column::Problem)
        && [Column::Score, Column::Comment, Column::Answer].into_iter().any(has);
    let own_place = |column| place(column).filter(|&at| column != Column::Name || Some(at) != place(Column::Student));
    is_header.then(|| COLUMNS.map(own_place))
}
