//! The instructor's last word: a table of scores and comments that regrade reads and never writes.

mod table;

use std::collections::BTreeMap;

use self::table::{Cells, Table};
use super::ledger::Ledger;
use super::{AnswerResult, Facts, Overridden};
use crate::assignment::{Assignment, Problem};
use crate::diagnostic::{Diagnostic, nearest, quoted, suggestion};
use crate::submissions::{Directory, Student, Words, share_a_word};

/// Looking for a near id takes time in proportion to the class, so only the first few unknown ids get one.
const MOST_SUGGESTIONS: usize = 10;

#[derive(Debug, Default)]
pub struct Overrides {
    /// By student, and then by problem.
    rows: BTreeMap<String, BTreeMap<String, Row>>,
    /// Each names a row or a column that has no effect.
    pub warnings: Vec<String>,
}

#[derive(Debug)]
struct Row {
    score: Option<f64>,
    comment: Option<String>,
    line: u32,
    /// The hash of the answer to which this very row was first applied.
    first_answer: Option<String>,
}

/// What the rows are read against.
struct Setting<'a> {
    assignment: &'a Assignment,
    class: &'a [Student],
    directory: Directory,
    ledger: &'a Ledger,
}

impl Overrides {
    /// Reads the table. The ledger tells which answers its rows were written for.
    pub fn parse(
        text: &str,
        assignment: &Assignment,
        class: &[Student],
        ledger: &Ledger,
    ) -> Result<Self, Vec<Diagnostic>> {
        let Some(table) = Table::parse(text).map_err(|fault| vec![fault.located(text)])? else {
            return Ok(Self::default());
        };
        let setting = Setting { assignment, class, directory: Directory::new(class), ledger };
        let (mut overrides, mut faults) = (Self { warnings: table.unknown_columns(), ..Self::default() }, Vec::new());
        for (row, line) in table.rows() {
            let cells = table.cells(row, |id| setting.problem(id).is_ok());
            let added = cells.and_then(|cells| overrides.add(&cells, line, &setting));
            faults.extend(added.err().map(|fault| fault.at(row.span()).located(text)));
        }
        if faults.is_empty() { Ok(overrides) } else { Err(faults) }
    }

    fn add(&mut self, cells: &Cells, line: u32, setting: &Setting) -> Result<(), Diagnostic> {
        let problem = setting.problem(cells.problem)?;
        let score = cells.score.replace(',', ".").parse().ok().filter(|number| (0.0..=problem.points).contains(number));
        if score.is_none() && !cells.score.is_empty() {
            return Err(Diagnostic::syntax(format!("{} is no score for {}", quoted(cells.score), problem.id))
                .help(format!("give a number from 0 to {}, or nothing to keep regrade's score", problem.points)));
        }
        let comment = Some(cells.comment.to_owned()).filter(|comment| !comment.is_empty());
        if score.is_none() && comment.is_none() {
            return Ok(());
        }
        let student = match setting.student(cells, self.warnings.len() < MOST_SUGGESTIONS) {
            Ok(student) => &student.id,
            Err(cause) => {
                self.warnings.push(format!("the override on line {line} reaches nobody: {cause}"));
                return Ok(());
            }
        };
        let first_answer = setting.ledger.first_answer(student, &problem.id, score, comment.as_deref());
        let row = Row { score, comment, line, first_answer };
        match self.rows.entry(student.clone()).or_default().insert(problem.id.clone(), row) {
            None => Ok(()),
            Some(earlier) => Err(Diagnostic::syntax(format!("line {} overrides the same answer", earlier.line))
                .help("keep one of the two")),
        }
    }

    /// A score settles the review, unless the answer has changed since it was given.
    pub(super) fn apply(&self, student: &str, answer: &mut AnswerResult, facts: &Facts) {
        let Some(row) = self.rows.get(student).and_then(|rows| rows.get(&answer.problem)) else { return };
        let stale = row.first_answer.as_ref().is_some_and(|first| !Ledger::is_hash_of(first, facts));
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
}

impl Setting<'_> {
    /// The problem with this id, or else the only one that has it in another spelling.
    fn problem(&self, id: &str) -> Result<&Problem, Diagnostic> {
        let (problems, words) = (&self.assignment.problems, Words::new(id));
        let mut alike = problems.iter().filter(|known| Words::new(&known.id).folded() == words.folded());
        let found =
            problems.iter().find(|known| known.id == id).or_else(|| alike.next().filter(|_| alike.next().is_none()));
        found.ok_or_else(|| {
            let ids: Vec<&str> = problems.iter().map(|known| known.id.as_str()).collect();
            Diagnostic::syntax(format!("there is no problem {}", quoted(id))).help(suggestion(id, &ids))
        })
    }

    fn student(&self, cells: &Cells, suggests: bool) -> Result<&Student, String> {
        let written = quoted(cells.student);
        match self.directory.find(cells.student)[..] {
            [only] => match self.class[only].name.as_ref().filter(|_| !cells.name.is_empty()) {
                Some(name) if share_a_word(name, cells.name) == Some(false) => {
                    Err(format!("{written} is the id of {}, and the row says {}", quoted(name), quoted(cells.name)))
                }
                _ => Ok(&self.class[only]),
            },
            [first, second, ..] => {
                let [first, second] = [first, second].map(|at| quoted(&self.class[at].id));
                Err(format!("{written} may mean {first} or {second}"))
            }
            [] => {
                let ids = self.class.iter().take(if suggests { 5000 } else { 0 }).map(|student| student.id.as_str());
                let hint = nearest(cells.student, &ids.collect::<Vec<_>>())
                    .map(|id| format!("; did you mean {}?", quoted(id)));
                Err(format!("no student has the id {written}{}", hint.unwrap_or_default()))
            }
        }
    }
}
