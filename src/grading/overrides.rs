//! The instructor's last word: a table of scores and comments that regrade reads and never writes.

use std::collections::BTreeMap;

use super::ledger::Ledger;
use super::{AnswerResult, Overridden};
use crate::assignment::Assignment;
use crate::diagnostic::{Diagnostic, Span, line_of, nearest, quoted, suggestion};

/// The spellings of the headings: student, problem, score, comment.
const HEADINGS: [&[&str]; 4] = [
    &["student", "studentid", "id"],
    &["problem", "problemid", "question"],
    &["score", "points", "grade", "mark"],
    &["comment", "comments", "note", "feedback"],
];

/// Rows by student, and then by problem.
#[derive(Debug, Default)]
pub struct Overrides(BTreeMap<String, BTreeMap<String, Row>>);

#[derive(Debug)]
struct Row {
    score: Option<f64>,
    comment: Option<String>,
    line: u32,
    /// The hash of the answer to which this very row was first applied.
    first_answer: Option<String>,
}

impl Overrides {
    /// Reads the table. The ledger tells which answers its rows were written for.
    pub fn parse(text: &str, assignment: &Assignment, ledger: &Ledger) -> Result<Self, Vec<Diagnostic>> {
        let Some(Table { columns, width, rows }) = table(text).map_err(|fault| vec![fault.located(text)])? else {
            return Ok(Self::default());
        };
        let (mut overrides, mut faults) = (Self::default(), Vec::new());
        for (record, place) in rows {
            let cells = columns.map(|column| column.and_then(|at| record.get(at)).unwrap_or_default());
            let added = match record.iter().skip(width).any(|cell| !cell.is_empty()) {
                true => Err(Diagnostic::syntax("this row has more cells than there are headings")
                    .help("put a cell that holds the separator in double quotes")),
                false => overrides.add(cells, line_of(text, place.start()), assignment, ledger),
            };
            faults.extend(added.err().map(|fault| fault.at(place).located(text)));
        }
        if faults.is_empty() { Ok(overrides) } else { Err(faults) }
    }

    fn add(
        &mut self,
        [student, problem, score, comment]: [&str; 4],
        line: u32,
        assignment: &Assignment,
        ledger: &Ledger,
    ) -> Result<(), Diagnostic> {
        let Some(problem) = assignment.problems.iter().find(|known| known.id.to_lowercase() == problem.to_lowercase())
        else {
            let ids: Vec<&str> = assignment.problems.iter().map(|known| known.id.as_str()).collect();
            return Err(
                Diagnostic::syntax(format!("there is no problem {}", quoted(problem))).help(suggestion(problem, &ids))
            );
        };
        let number = score.replace(',', ".").parse().ok().filter(|number| (0.0..=problem.points).contains(number));
        if number.is_none() && !score.is_empty() {
            return Err(Diagnostic::syntax(format!("{} is no score for {}", quoted(score), problem.id))
                .help(format!("give a number from 0 to {}, or nothing to keep regrade's score", problem.points)));
        }
        let comment = Some(comment.to_owned()).filter(|comment| !comment.is_empty());
        if number.is_none() && comment.is_none() {
            return Ok(());
        }
        let first_answer = ledger.first_answer(student, &problem.id, number, comment.as_deref());
        match self
            .0
            .entry(student.into())
            .or_default()
            .insert(problem.id.clone(), Row { score: number, comment, line, first_answer })
        {
            None => Ok(()),
            Some(earlier) => Err(Diagnostic::syntax(format!("line {} overrides the same answer", earlier.line))
                .help("keep one of the two")),
        }
    }

    /// A score settles the review, unless the answer has changed since it was given.
    pub(super) fn apply(&self, student: &str, answer: &mut AnswerResult) {
        let Some(row) = self.0.get(student).and_then(|rows| rows.get(&answer.problem)) else { return };
        let stale = row.first_answer.as_ref().is_some_and(|first| !Ledger::is_hash_of(first, answer));
        answer.overridden =
            Some(Overridden { score: row.score, comment: row.comment.clone(), computed_score: answer.score, stale });
        answer.score = row.score.or(answer.score);
        if stale {
            let reason = format!(
                "the answer has changed since the override on line {} was written; edit that row to confirm it",
                row.line
            );
            answer.review.insert(0, reason);
        } else if row.score.is_some() {
            answer.review.clear();
        }
    }

    /// A warning for each student who has overrides but is not in the class.
    pub fn unused(&self, class: &[&str]) -> Vec<String> {
        let strangers = self.0.iter().filter(|(student, _)| !class.contains(&student.as_str()));
        let warning = |(student, rows): (&String, &BTreeMap<String, Row>)| {
            let line = rows.values().map(|row| row.line).min().unwrap_or_default();
            let hint =
                nearest(student, &class[..class.len().min(5000)]).map(|id| format!("; did you mean {}?", quoted(id)));
            format!(
                "the override on line {line} reaches nobody: no student has the id {}{}",
                quoted(student),
                hint.unwrap_or_default()
            )
        };
        strangers.map(warning).collect()
    }
}

/// The rows under the headings, each with its place.
struct Table {
    columns: [Option<usize>; 4],
    width: usize,
    rows: Vec<(csv::StringRecord, Span)>,
}

/// The separator is the one that shows the headings.
fn table(text: &str) -> Result<Option<Table>, Diagnostic> {
    for separator in *b",;\t|" {
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(separator)
            .has_headers(false)
            .flexible(true)
            .trim(csv::Trim::All)
            .from_reader(text.as_bytes());
        let mut rows = reader.records().flatten().filter(|row| row.iter().any(|cell| !cell.is_empty()));
        let Some((columns, width)) = rows.by_ref().take(5).find_map(|row| Some((columns(&row)?, row.len()))) else {
            continue;
        };
        let record = |cells: csv::StringRecord| {
            let after_blanks =
                text[cells.position().map_or(0, |position| position.byte() as usize)..].trim_start_matches('\n');
            (cells, Span::of(after_blanks.lines().next().unwrap_or_default(), text))
        };
        return Ok(Some(Table { columns, width, rows: rows.map(record).collect() }));
    }
    if text.trim().is_empty() {
        return Ok(None);
    }
    let first_line = Span::of(text.trim_start().lines().next().unwrap_or_default(), text);
    Err(Diagnostic::syntax("the overrides have no headings")
        .at(first_line)
        .help("make the first line: student,problem,score,comment"))
}

fn columns(row: &csv::StringRecord) -> Option<[Option<usize>; 4]> {
    let plain = |heading: &str| heading.to_lowercase().replace(|character: char| !character.is_alphanumeric(), "");
    let found = HEADINGS.map(|spellings| {
        spellings.iter().find_map(|&spelling| row.iter().position(|heading| plain(heading) == spelling))
    });
    matches!(found, [Some(_), Some(_), Some(_), _] | [Some(_), Some(_), _, Some(_)]).then_some(found)
}
