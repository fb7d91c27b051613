//! A sheet with a row for each student: a class list, or a platform's gradebook.

mod columns;
mod enrol;
mod pairing;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

pub use self::columns::Platform;
use self::columns::{Role, role};
use super::Key;
use super::identity::{bare_id, spellings};
use crate::diagnostic::{Diagnostic, Span};
use crate::sections::Words;
use crate::sheet::{self, Row};

/// The list of who takes a course.
#[derive(Clone, Debug)]
pub struct Roster(Arc<Table>);

#[derive(Debug)]
struct Table {
    separator: char,
    platform: Option<Platform>,
    headings: Vec<String>,
    roles: Vec<Role>,
    /// Canvas's row of the points that each assignment is worth.
    points: Option<Row>,
    rows: Vec<Row>,
    /// The rows under the headings that name no student.
    nameless: Vec<Row>,
    /// Every spelling of every id.
    ids: OnceLock<FxHashSet<String>>,
}

/// The header is looked for in this many rows, since a title may stand above it.
const HEADER_WITHIN: usize = 20;

impl Roster {
    /// Reads a table with commas, semicolons, tabs or bars between its cells, or a plain list of ids.
    ///
    /// # Errors
    /// Fails if no column holds ids or names, or if a quotation mark is left open.
    pub fn parse(text: &str) -> Result<Roster, Diagnostic> {
        let (separator, header) = find_header(text);
        let mut rows: Vec<Row> = sheet::rows(text, separator).collect::<Result<_, _>>()?;
        let header = header.or_else(|| columns::platform(rows.first()?, rows.get(1)).map(|_| 0));
        let Some(header) = header.and_then(|at| rows.drain(..=at).next_back()) else {
            return Self::list(rows, text);
        };
        let platform = columns::platform(&header, rows.first());
        let (headings, roles) = (header.texts().map(str::to_owned).collect(), columns::roles(&header, platform));
        let points = rows.extract_if(.., |row| row.text(0).eq_ignore_ascii_case("points possible")).last();
        let has_keys = roles.iter().any(|role| matches!(role, Role::Key(_)));
        let identifies = |role: &Role| matches!(role, Role::Key(_)) || (*role != Role::Other && !has_keys);
        let is_header = |row: &Row| row.texts().eq(header.texts());
        let is_test_student = |row: &Row| {
            let name = [row.text(0), row.text(1)];
            platform == Some(Platform::Canvas) && (name[0] == "Student, Test" || name == ["Student", "Test"])
        };
        rows.retain(|row| !is_header(row) && !is_test_student(row));
        // No id or name runs over two lines, unless it has swallowed the next student's row.
        for (row, column) in rows.iter().flat_map(|row| (0..roles.len()).map(move |column| (row, column))) {
            let later_lines = row.text(column).split_once(['\r', '\n']).map_or("", |(_, rest)| rest);
            if later_lines.contains(separator) && roles[column] != Role::Other {
                return Err(sheet::unclosed(text, row.place(column).start));
            }
        }
        let (rows, nameless) = rows.into_iter().partition(|row| {
            let cells = || row.texts().zip(&roles).filter(|(cell, _)| cell.contains(char::is_alphanumeric));
            let is_named = platform.is_none() && row.width() > 1 && cells().any(|(_, role)| *role != Role::Other);
            is_named || cells().any(|(_, role)| identifies(role))
        });
        Ok(Roster(Arc::new(Table {
            separator,
            platform,
            headings,
            roles,
            points,
            rows,
            nameless,
            ids: OnceLock::new(),
        })))
    }

    /// Whether a text has a heading that says who the students are.
    pub(super) fn has_headings(text: &str) -> bool {
        find_header(text).1.is_some()
    }

    /// A list of ids, one a line, with no heading.
    fn list(rows: Vec<Row>, text: &str) -> Result<Roster, Diagnostic> {
        let is_id = |row: &Row| row.width() == 1 && !row.text(0).contains(|sign: char| " ;\t".contains(sign));
        let has_digit = |row: &Row| row.text(0).contains(|sign: char| sign.is_ascii_digit());
        let has_unknown_heading = rows.len() > 1 && !has_digit(&rows[0]) && rows[1..].iter().all(has_digit);
        if rows.is_empty() || has_unknown_heading || !rows.iter().all(is_id) {
            let place = Span::new(rows.first().map_or(0..0, |row| row.place(0)));
            let found = Diagnostic::syntax("no column has a heading that says who the students are").at(place);
            return Err(found
                .help("give the columns the headings `id` and `name`, and save the sheet as CSV")
                .located(text));
        }
        let (headings, roles) = (vec!["id".to_owned()], vec![Role::Key(Key::Id)]);
        Ok(Roster(Arc::new(Table {
            separator: ',',
            platform: None,
            headings,
            roles,
            points: None,
            rows,
            nameless: Vec::new(),
            ids: OnceLock::new(),
        })))
    }

    pub(crate) fn separator(&self) -> char {
        self.0.separator
    }

    pub(crate) fn platform(&self) -> Option<Platform> {
        self.0.platform
    }

    pub(crate) fn headings(&self) -> &[String] {
        &self.0.headings
    }

    pub(crate) fn points(&self) -> Option<&Row> {
        self.0.points.as_ref()
    }

    /// The rows that are students.
    pub(crate) fn rows(&self) -> &[Row] {
        &self.0.rows
    }

    pub(super) fn nameless_rows(&self) -> &[Row] {
        &self.0.nameless
    }

    /// The column under a heading, however that is spelled.
    pub(crate) fn column(&self, heading: &str) -> Option<usize> {
        let exact = self.headings().iter().position(|known| known == heading);
        exact.or_else(|| {
            let wanted = Words::new(heading);
            self.headings().iter().position(|known| Words::new(known).folded() == wanted.folded())
        })
    }

    /// Whether a column says who a student is.
    pub(crate) fn identifies(&self, column: usize) -> bool {
        self.0.roles[column] != Role::Other
    }

    /// What to call the student in a row.
    pub(crate) fn label(&self, row: usize) -> String {
        self.name(row).or_else(|| self.keys(row).next().map(|(_, value)| value)).unwrap_or_default()
    }

    pub(super) fn lists(&self, id: &str) -> bool {
        let all = || (0..self.rows().len()).flat_map(|row| self.keys(row)).flat_map(|(_, id)| spellings(&id)).collect();
        spellings(id).any(|spelling| self.0.ids.get_or_init(all).contains(&spelling))
    }

    pub(super) fn keys(&self, row: usize) -> impl Iterator<Item = (Key, String)> {
        let keys = self.key_columns().map(move |(column, key)| (key, self.id(row, column).to_owned()));
        keys.filter(|(_, value)| !value.is_empty())
    }

    fn key_columns(&self) -> impl Iterator<Item = (usize, Key)> {
        let key = |(column, role): (usize, &Role)| if let Role::Key(key) = role { Some((column, *key)) } else { None };
        self.0.roles.iter().enumerate().filter_map(key)
    }

    /// A cell as an id, without Moodle's `Participant`.
    fn id(&self, row: usize, column: usize) -> &str {
        let cell = self.rows()[row].text(column);
        match self.0.roles[column] {
            Role::Key(Key::Moodle) => cell.trim_start_matches(|sign: char| !sign.is_ascii_digit()),
            _ => bare_id(cell),
        }
    }

    pub(super) fn name(&self, row: usize) -> Option<String> {
        let cell = |wanted| self.0.roles.iter().position(|role| *role == wanted).map(|at| self.rows()[row].text(at));
        let name = match (cell(Role::FirstName), cell(Role::LastName), cell(Role::Name)) {
            (Some(first), Some(last), _) => format!("{first} {last}"),
            // Beside a column of first names, `Name` is the family name.
            (Some(first), None, Some(last)) if !last.contains(first) => format!("{first} {last}"),
            (first, last, whole) => whole.or(last).or(first)?.to_owned(),
        };
        Some(name.trim().to_owned()).filter(|name| !name.is_empty())
    }
}

/// The separator and the row that give the most known headings.
fn find_header(text: &str) -> (char, Option<usize>) {
    let rated = sheet::SEPARATORS.into_iter().flat_map(|separator| {
        let rows = sheet::rows(text, separator).take(HEADER_WITHIN).flatten().enumerate();
        rows.map(move |(at, row)| {
            // A heading that is known only once its separators are dropped does not count.
            let is_known = |cell: &&str| !cell.contains(sheet::SEPARATORS) && role(cell) != Role::Other;
            (row.texts().filter(is_known).count(), std::cmp::Reverse(at), row.width(), separator)
        })
    });
    match rated.max_by_key(|&(known, at, width, _)| (known, at, width)) {
        Some((known, at, _, separator)) => (separator, (known > 0).then_some(at.0)),
        None => (',', None),
    }
}
