//! One row of the overrides, and how rows are put into the file's text without touching the rest.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Overrides;
use super::table::{COLUMNS, Column, Table};
use crate::diagnostic::Diagnostic;
use crate::sheet::Row;

/// What a person has decided about one answer, or about one file that is in no student's folder.
#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct Decision {
    /// The id. For a loose file, an empty one says that it is nobody's.
    pub student: String,
    /// For a loose file, it may be empty.
    pub problem: String,
    pub score: Option<f64>,
    pub comment: Option<String>,
    /// A text to be graded in place of what was handed in.
    pub answer: Option<String>,
    /// Who gave that text.
    pub entered_by: Option<String>,
    pub loose_file: Option<String>,
    /// The start of the hash of the work that was looked at.
    pub work_hash: Option<String>,
}

/// What a decision is about.
#[derive(Clone, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Subject {
    LooseFile(String),
    Answer { student: String, problem: String },
}

impl Decision {
    pub fn subject(&self) -> Subject {
        let answer = || Subject::Answer { student: self.student.clone(), problem: self.problem.clone() };
        self.loose_file.clone().map_or_else(answer, Subject::LooseFile)
    }

    /// As it will be read back from its cells.
    pub fn tidied(mut self) -> Self {
        for text in [&mut self.comment, &mut self.answer, &mut self.entered_by] {
            *text = text
                .as_deref()
                .map(|text| crate::sheet::trimmed(text).replace('\r', ""))
                .filter(|text| !text.is_empty());
        }
        self
    }

    fn cell(&self, column: Column) -> Option<String> {
        let text = |text: &Option<String>| Some(quoted_cell(text.as_deref().unwrap_or_default()));
        match column {
            Column::Student => Some(plain_cell(&self.student)),
            Column::Problem => Some(plain_cell(&self.problem)),
            Column::Score => Some(self.score.map(|score| score.to_string()).unwrap_or_default()),
            Column::Comment => text(&self.comment),
            Column::Answer => text(&self.answer),
            Column::EnteredBy => text(&self.entered_by),
            Column::LooseFile => text(&self.loose_file),
            Column::WorkHash => Some(plain_cell(self.work_hash.as_deref().unwrap_or_default())),
            Column::Name => None,
        }
    }
}

fn plain_cell(text: &str) -> String {
    if text.chars().all(char::is_alphanumeric) { text.to_owned() } else { quoted_cell(text) }
}

/// A space keeps a spreadsheet from taking the text for a formula, and is dropped when the cell is read.
fn quoted_cell(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@']) { " " } else { "" };
    if text.is_empty() { String::new() } else { format!("\"{guard}{}\"", text.replace('"', "\"\"")) }
}

impl Overrides {
    /// The text from which these overrides were read, with the row on each subject replaced, added or taken out.
    pub fn rewritten(&self, text: &str, changes: &[(Subject, Option<Decision>)]) -> Result<String, Diagnostic> {
        let text = if text.trim_matches(['\u{feff}', ' ', '\r', '\n']).is_empty() {
            "student,problem,score,comment\n"
        } else {
            text
        };
        let mut table = Table::parse(text)?.ok_or_else(|| Diagnostic::syntax("the overrides have no headings"))?;
        let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
        let is_needed = |&column: &Column| {
            changes.iter().filter_map(|(_, new)| new.as_ref()?.cell(column)).any(|cell| !cell.is_empty())
        };
        let mut splices = vec![table.add_columns(COLUMNS.into_iter().filter(is_needed))];
        let mut added = String::new();
        for (subject, new) in changes {
            let old = self.rows.get(subject).and_then(|row| table.row_at(row.start));
            match (old, table.written(text, old, new.as_ref())) {
                (Some(old), Some(row)) => splices.push((old.span().range(), row)),
                (Some(old), None) => splices.push((with_line_end(text, old.span().range()), String::new())),
                (None, row) => added.extend(row.map(|row| row + line_end)),
            }
        }
        splices.sort_by_key(|(range, _)| std::cmp::Reverse(range.start));
        let mut text = text.to_owned();
        splices.into_iter().for_each(|(range, new)| text.replace_range(range, &new));
        let is_open = !added.is_empty() && !text.ends_with(['\r', '\n']);
        Ok(text + if is_open { line_end } else { "" } + &added)
    }
}

fn with_line_end(text: &str, row: Range<usize>) -> Range<usize> {
    let end = ["\r\n", "\n", "\r"].into_iter().find(|end| text[row.end..].starts_with(end));
    row.start..row.end + end.map_or(0, str::len)
}

impl Table<'_> {
    /// A row that holds a decision, and whatever else the old row holds. None if it would hold nothing.
    fn written(&self, text: &str, old: Option<&Row>, new: Option<&Decision>) -> Option<String> {
        let names_answer = |column: Column| matches!(column, Column::Student | Column::Problem);
        let is_loose = new.is_some_and(|new| new.loose_file.is_some());
        let cell = |at: usize| {
            let column = self.column_at(at).filter(|&column| old.is_none() || is_loose || !names_answer(column));
            let own = column.and_then(|column| new.unwrap_or(&Decision::default()).cell(column));
            own.or_else(|| Some(text[old?.place(at)].to_owned())).unwrap_or_default()
        };
        let has_more =
            old.is_some_and(|old| (0..self.width()).any(|at| self.column_at(at).is_none() && !old.text(at).is_empty()));
        (new.is_some() || has_more)
            .then(|| (0..self.width()).map(cell).collect::<Vec<_>>().join(&self.separator.to_string()))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::collection::vec;
    use proptest::option;
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::automata::testing::config;
    use crate::grading::Ledger;
    use crate::grading::testing::assignment;
    use crate::submissions::Student;

    const IDS: [&str; 3] = ["-x", "s01", "s02"];

    fn parsed(text: &str) -> Overrides {
        let student = |id: &str| {
            let mut student = Student::default();
            student.id = id.into();
            student
        };
        Overrides::parse(text, &assignment("reference = 'a'"), &IDS.map(student), &Ledger::default()).unwrap()
    }

    fn on(student: &str) -> Decision {
        Decision { student: student.into(), problem: "p1".into(), ..Decision::default() }
    }

    #[test]
    fn other_rows_and_columns_stay_as_they_are_written() {
        let text = "Title\nID;Why;Question;Marks\ns01;my note;P1;0,5\n s02 ;;p1;1";
        let entered = Decision { answer: Some("=a".into()), ..on("s01") };
        let changed = parsed(text).rewritten(text, &[(entered.subject(), Some(entered.clone()))]).unwrap();
        assert_eq!(changed, "Title\nID;Why;Question;Marks;answer\ns01;my note;P1;;\" =a\"\n s02 ;;p1;1");
        let cleared = parsed(&changed).rewritten(&changed, &[(entered.subject(), None), (on("s02").subject(), None)]);
        assert_eq!(cleared.unwrap(), "Title\nID;Why;Question;Marks;answer\ns01;my note;P1;;\n");
    }

    fn change() -> impl Strategy<Value = (Subject, Option<Decision>)> {
        let text = || option::of("[-=5a\",;ε \n]{0,6}");
        (select(&IDS[..]), option::of(select(vec![0.0, 0.25, 1.0])), text(), text()).prop_map(
            |(id, score, comment, answer)| {
                let decision = Decision { score, comment, answer, ..on(id) }.tidied();
                (decision.subject(), Some(decision).filter(|decision| *decision != on(id)))
            },
        )
    }

    proptest! {
        #![proptest_config(config())]

        #[test]
        fn the_text_holds_what_a_plain_map_does(
            start in select(vec!["", "student\tproblem\tcomment\tmine\n", "name,score,note,problem,student"]),
            changes in vec(change(), 1..8),
        ) {
            let (mut text, mut plain) = (start.to_owned(), BTreeMap::new());
            for (subject, new) in changes {
                text = parsed(&text).rewritten(&text, &[(subject.clone(), new.clone())]).unwrap();
                plain.insert(subject, new);
                prop_assert!(parsed(&text).decisions().eq(plain.values().flatten()), "{text}");
            }
        }
    }
}
