//! The desk, at which an instructor settles the answers that are listed for review.
//!
//! The overrides file is its only memory. A page asks for rows of it to be changed, and says what it takes them to be
//! now, so that two tabs never undo each other. To undo is to ask for the opposite change.

mod assets;
mod decisions;
mod files;
mod item;
mod list;
mod options;
mod routes;
mod server;

use std::path::{Path, PathBuf};

use rayon::iter::{IntoParallelRefIterator, ParallelIterator};
use serde::{Deserialize, Serialize};

use self::decisions::DecisionFile;
use self::list::Standing;
pub use self::server::Server;
use crate::assignment::Assignment;
use crate::error::Error;
use crate::grading::{Decision, Detail, Grader, Ledger, Overrides, Subject};
use crate::submissions::Class;

/// Earlier comments and likely owners are offered up to this number.
const MOST_OFFERED: usize = 30;

/// All that a desk works on.
pub struct Setup<'a> {
    pub assignment: &'a Assignment,
    pub grader: Grader<'a>,
    pub submissions: &'a Path,
    pub overrides: PathBuf,
    /// Who sits at it.
    pub name: Option<String>,
    /// Reads the ledger of the last run.
    pub ledger: &'a (dyn Fn() -> Result<Ledger, Error> + Sync),
    /// Whether the assignment's file is no longer the one that was loaded.
    pub has_new_spec: &'a (dyn Fn() -> bool + Sync),
    /// Grades the class and writes every output. Gives what the instructor is told.
    pub finish: &'a (dyn Fn() -> Result<String, Error> + Sync),
    /// Whether those outputs include a file for a course platform.
    pub makes_uploads: bool,
}

pub struct Desk<'a> {
    setup: Setup<'a>,
    file: DecisionFile,
    ledger: Ledger,
    class: Class,
    /// By student, and then by problem.
    standings: Vec<Vec<Standing>>,
}

/// One row of the overrides, as a page has seen it and as it is to be.
#[derive(Deserialize)]
struct Change {
    before: Option<Decision>,
    after: Option<Decision>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Outcome {
    Saved,
    /// One of the rows is no longer as the page has seen it, so nothing was saved.
    Overtaken,
}

impl Setup<'_> {
    /// Reads everything afresh. The grader takes the overrides only if all of it can be read.
    fn load(&mut self) -> Result<(DecisionFile, Ledger, Class), Error> {
        let (file, ledger) = (DecisionFile::read(&self.overrides)?, (self.ledger)()?);
        let mut class = self.grader.find(self.submissions)?;
        self.grader.follow(self.parse(file.text(), &class, &ledger)?, &mut class);
        Ok((file, ledger, class))
    }

    fn parse(&self, text: &str, class: &Class, ledger: &Ledger) -> Result<Overrides, Error> {
        Overrides::parse(text, self.assignment, &class.students, ledger)
            .map_err(|faults| Error::in_file(self.overrides.display(), faults))
    }
}

impl<'a> Desk<'a> {
    pub fn open(mut setup: Setup<'a>) -> Result<Self, Error> {
        (setup.grader.hashes_work, setup.grader.detail) = (true, Detail::Score);
        let (file, ledger, class) = setup.load()?;
        let mut desk = Self { setup, file, ledger, class, standings: Vec::new() };
        desk.grade_class();
        Ok(desk)
    }

    /// Answers requests until the program is stopped.
    pub fn serve(mut self, server: Server) {
        server.serve(|request| self.respond(request));
    }

    fn reload(&mut self) -> Result<(), Error> {
        (self.file, self.ledger, self.class) = self.setup.load()?;
        self.grade_class();
        Ok(())
    }

    fn grade_class(&mut self) {
        self.standings.resize_with(self.class.students.len(), Vec::new);
        self.grade((0..self.class.students.len()).collect());
    }

    fn grade(&mut self, students: Vec<usize>) {
        let (grader, class) = (&self.setup.grader, &self.class);
        let graded: Vec<_> =
            students.par_iter().map(|&at| Standing::of(grader.student(&class.students[at]).0)).collect();
        students.into_iter().zip(graded).for_each(|(at, standings)| self.standings[at] = standings);
    }

    /// Takes in whatever another program has written to the overrides file.
    fn catch_up(&mut self) -> Result<(), Error> {
        if self.file.has_changed()? { self.reload() } else { Ok(()) }
    }

    /// Makes all of some changes or none, and has them on disk before it returns.
    fn change(&mut self, changes: Vec<Change>) -> Result<Outcome, Error> {
        self.catch_up()?;
        let (old, mut rows) = (&self.setup.grader.overrides, Vec::<(Subject, Option<Decision>)>::new());
        for Change { before, after } in changes {
            let Some(subject) = after.as_ref().or(before.as_ref()).map(Decision::subject) else { continue };
            if old.get(&subject) != before.map(Decision::tidied).as_ref() {
                return Ok(Outcome::Overtaken);
            }
            rows.push((subject, after.map(Decision::tidied)));
        }
        rows.sort_by(|a, b| a.0.cmp(&b.0));
        rows.dedup_by(|a, b| a.0 == b.0);
        let unfit = || Error::usage("this decision cannot be written to the overrides, so nothing was saved");
        let text = old.rewritten(self.file.text(), &rows).map_err(|_| unfit())?;
        let new = self.setup.parse(&text, &self.class, &self.ledger)?;
        if !rows.iter().all(|(subject, wanted)| new.get(subject) == wanted.as_ref()) {
            return Err(unfit());
        }
        self.file.replace(text)?;
        let student = |(subject, _): &(Subject, _)| match subject {
            Subject::Answer { student, .. } => self.class.place_of(student),
            Subject::LooseFile(_) => None,
        };
        match rows.iter().map(student).collect() {
            Some(students) => {
                self.setup.grader.overrides = new;
                self.grade(students);
            }
            // A loose file bears on everyone who may have lost it.
            None => self.reload()?,
        }
        Ok(Outcome::Saved)
    }
}
