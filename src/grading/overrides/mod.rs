//! The instructor's last word: a table of scores, comments and answers, which they write by hand or at the desk.

mod decision;
mod table;

use std::collections::BTreeMap;

pub use self::decision::{Decision, Subject};
use self::table::{Cells, Column, Table};
use super::ledger::Ledger;
use super::{AnswerResult, Facts, Overridden};
use crate::assignment::{Assignment, Problem};
use crate::diagnostic::{Diagnostic, nearest, quoted, suggestion};
use crate::sections::Words;
use crate::submissions::{Directory, Student, share_a_word};

/// Looking for a near id takes time in proportion to the class, so only the first few unknown ids get one.
const MOST_SUGGESTIONS: usize = 10;

#[derive(Debug, Default)]
pub struct Overrides {
    rows: BTreeMap<Subject, Row>,
    /// Each names a row or a column that has no effect.
    pub warnings: Vec<String>,
}

#[derive(Debug)]
struct Row {
    decision: Decision,
    line: u32,
    /// Where it starts in the text.
    start: usize,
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
            let added = cells.and_then(|cells| overrides.add(&cells, line, row.span().start(), &setting));
            faults.extend(added.err().map(|fault| fault.at(row.span()).located(text)));
        }
        if faults.is_empty() { Ok(overrides) } else { Err(faults) }
    }

    fn add(&mut self, cells: &Cells, line: u32, start: usize, setting: &Setting) -> Result<(), Diagnostic> {
        let Some(mut decision) = setting.decision(cells)? else { return Ok(()) };
        if decision.loose_file.is_none() || !cells.get(Column::Student).is_empty() {
            match setting.student(cells, self.warnings.len() < MOST_SUGGESTIONS) {
                Ok(student) => decision.student.clone_from(&student.id),
                Err(cause) => {
                    self.warnings.push(format!("the override on line {line} does not match any student: {cause}"));
                    return Ok(());
                }
            }
        }
        let (subject, first_answer) = (decision.subject(), setting.ledger.first_answer(&decision));
        match self.rows.insert(subject, Row { decision, line, start, first_answer }) {
            None => Ok(()),
            Some(earlier) => Err(Diagnostic::syntax(format!("line {} overrides the same answer", earlier.line))
                .help("keep one of the two")),
        }
    }

    pub fn get(&self, subject: &Subject) -> Option<&Decision> {
        self.rows.get(subject).map(|row| &row.decision)
    }

    pub fn decisions(&self) -> impl Iterator<Item = &Decision> {
        self.rows.values().map(|row| &row.decision)
    }

    pub fn on_answer(&self, student: &str, problem: &str) -> Option<&Decision> {
        self.row(student, problem).map(|row| &row.decision)
    }

    fn row(&self, student: &str, problem: &str) -> Option<&Row> {
        let subject = || Subject::Answer { student: student.to_owned(), problem: problem.to_owned() };
        (!self.rows.is_empty()).then(subject).and_then(|subject| self.rows.get(&subject))
    }

    /// A score settles the review, unless the answer has changed since it was given.
    pub(super) fn apply(&self, student: &str, answer: &mut AnswerResult, facts: &Facts) {
        let Some(Row { decision, line, first_answer, .. }) = self.row(student, &answer.problem) else { return };
        let (stale, remedy) = match &decision.work_hash {
            Some(hash) => (
                facts.work.is_none_or(|work| work.label() != *hash),
                "confirm it with `regrade review`, or empty its cell `work_hash`",
            ),
            None => (
                first_answer.as_ref().is_some_and(|first| !Ledger::is_hash_of(first, facts)),
                "edit that row to confirm it",
            ),
        };
        let Decision { score, comment, answer: text, entered_by, .. } = decision.clone();
        answer.overridden =
            Some(Overridden { score, comment, answer: text, entered_by, computed_score: answer.score, stale });
        answer.score = score.or(answer.score);
        if stale {
            answer
                .review
                .insert(0, format!("the answer has changed since the override on line {line} was written; {remedy}"));
        } else if score.is_some() {
            answer.review.clear();
        }
    }
}

impl Setting<'_> {
    /// What a row decides, but not yet for whom. None if it decides nothing.
    fn decision(&self, cells: &Cells) -> Result<Option<Decision>, Diagnostic> {
        let [comment, answer, entered_by, loose_file, work_hash] =
            [Column::Comment, Column::Answer, Column::EnteredBy, Column::LooseFile, Column::WorkHash]
                .map(|column| cells.filled(column));
        let mut decision = Decision { comment, answer, entered_by, loose_file, work_hash, ..Decision::default() };
        let (id, score) = (cells.get(Column::Problem), cells.get(Column::Score));
        let says_nothing = score.is_empty() && decision.comment.is_none() && decision.answer.is_none();
        if decision.loose_file.is_some() && !says_nothing {
            return Err(Diagnostic::syntax(
                "this row says who a file belongs to, but it has a score, a comment or an answer too",
            )
            .help("put those in a row of their own"));
        }
        if id.is_empty() && says_nothing {
            return Ok(Some(decision).filter(|decision| decision.loose_file.is_some()));
        }
        let problem = self.problem(id)?;
        decision.problem.clone_from(&problem.id);
        decision.score = score.replace(',', ".").parse().ok().filter(|number| (0.0..=problem.points).contains(number));
        if decision.score.is_none() && !score.is_empty() {
            return Err(Diagnostic::syntax(format!("{} is not a valid score for {}", quoted(score), problem.id))
                .help(format!("give a number from 0 to {}, or nothing to keep regrade's score", problem.points)));
        }
        Ok(Some(decision).filter(|decision| !says_nothing || decision.loose_file.is_some()))
    }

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
        let (id, given_name) = (cells.get(Column::Student), cells.get(Column::Name));
        let written = quoted(id);
        match self.directory.find(id)[..] {
            [only] => match self.class[only].name.as_ref().filter(|_| !given_name.is_empty()) {
                Some(name) if share_a_word(name, given_name) == Some(false) => {
                    Err(format!("{written} is the id of {}, and the row says {}", quoted(name), quoted(given_name)))
                }
                _ => Ok(&self.class[only]),
            },
            [first, second, ..] => {
                let [first, second] = [first, second].map(|at| quoted(&self.class[at].id));
                Err(format!("{written} may mean {first} or {second}"))
            }
            [] => {
                let ids = self.class.iter().take(if suggests { 5000 } else { 0 }).map(|student| student.id.as_str());
                let hint = nearest(id, &ids.collect::<Vec<_>>()).map(|id| format!("; did you mean {}?", quoted(id)));
                Err(format!("no student has the id {written}{}", hint.unwrap_or_default()))
            }
        }
    }
}
