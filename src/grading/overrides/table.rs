//! The overrides file as a table: its headings, and the slips that would move text into the wrong cell.

use crate::diagnostic::{Diagnostic, Span, quoted};
use crate::sheet::{self, Row};
use crate::submissions::Words;

/// The spellings of the headings, the likeliest first: student, problem, score, comment, and the student's name.
const HEADINGS: [&str; 5] = [
    "student studentid id studentnumber studentno sid sisuserid idnumber userid username login netid identifier email \
     emailaddress matrikelnummer name studentname fullname",
    "problem problemid question questionid exercise task problemnumber questionnumber aufgabe",
    "score points grade mark marks pts newscore newgrade override punkte",
    "comment comments note feedback notes remark remarks reason kommentar",
    "name studentname fullname",
];

/// A title may stand above the headings.
const HEADER_WITHIN: usize = 5;

pub struct Table<'t> {
    text: &'t str,
    separator: char,
    header: Row,
    /// In the order of [`HEADINGS`].
    columns: [Option<usize>; 5],
    rows: Vec<Row>,
}

pub struct Cells<'r> {
    pub student: &'r str,
    pub problem: &'r str,
    pub score: &'r str,
    pub comment: &'r str,
    pub name: &'r str,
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

    pub fn unknown_columns(&self) -> Vec<String> {
        let is_used = |at: &usize| self.rows.iter().any(|row| !row.text(*at).is_empty());
        let unknown = (0..self.header.width()).filter(|at| !self.columns.contains(&Some(*at))).filter(is_used);
        let warning = |at: usize| {
            let heading = quoted(self.header.text(at));
            format!(
                "the column {heading} of the overrides has no effect; the headings are student, problem, score and comment"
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
                .help("put a cell that holds the separator in double quotes"));
        }
        let is_row = |line: &str| {
            let problem = self.columns[1].and_then(|at| line.split(self.separator).nth(at));
            line.matches(self.separator).count() > 1 && problem.is_some_and(|id| is_problem(id.trim()))
        };
        if row.texts().flat_map(|cell| cell.lines().skip(1)).any(is_row) {
            return Err(Diagnostic::syntax(
                "a quotation mark is left open, so the next row has become a part of this one",
            )
            .help("close it at the end of the cell"));
        }
        let [student, problem, score, comment, name] = self.columns.map(|column| column.map_or("", |at| row.text(at)));
        Ok(Cells { student, problem, score, comment, name })
    }

    /// A score such as `2,5`, whose decimals have slipped into the comment or out of the table.
    fn split_number(&self, row: &Row) -> Option<&'t str> {
        let at = self.columns[2].filter(|_| self.separator == ',')?;
        let written = &self.text[row.place(at).start..row.place(at + 1).end];
        let (whole, decimals) = written.trim().split_once(',')?;
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let has_slipped = self.columns[3] == Some(at + 1) || at + 1 == self.header.width();
        (has_slipped && is_digits(whole) && is_digits(decimals)).then_some(written.trim())
    }
}

fn columns(row: &Row) -> Option<[Option<usize>; 5]> {
    let headings: Vec<Words> = row.texts().map(Words::new).collect();
    let mut found = HEADINGS.map(|spellings| {
        spellings
            .split_whitespace()
            .find_map(|spelling| headings.iter().position(|heading| heading.folded() == spelling))
    });
    found[4] = found[4].filter(|&name| Some(name) != found[0]);
    matches!(found, [Some(_), Some(_), Some(_), ..] | [Some(_), Some(_), _, Some(_), _]).then_some(found)
}
