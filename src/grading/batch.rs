//! A class in parallel, handed on in order.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use rayon::iter::{ParallelBridge, ParallelIterator};

use super::cache::Cache;
use super::{Detail, FORMAT, GradedStudent, Overrides, Results, StudentResult};
use crate::assignment::Assignment;
use crate::budget::Limits;
use crate::diagnostic::quoted;
use crate::error::Error;
use crate::submissions::{self, Class, Layout, Owner, Roster, Search, Unmatched, Wanted};

/// Grades students against one assignment.
pub struct Grader<'a> {
    pub(super) assignment: &'a Assignment,
    pub search: Search,
    pub overrides: Overrides,
    pub detail: Detail,
    /// Whether each answer gets the hash of its work, and not only those that an override asks about.
    pub hashes_work: bool,
    /// One variant for everyone, whatever the roster or their id would give.
    pub variant: Option<String>,
    pub(super) cache: Cache,
}

impl<'a> Grader<'a> {
    pub fn new(assignment: &'a Assignment, layout: Option<Layout>, roster: Option<Roster>) -> Self {
        let wanted =
            assignment.problems.iter().map(|problem| Wanted { id: problem.id.clone(), files: problem.files.clone() });
        let alphabets = assignment
            .problems
            .iter()
            .flat_map(|problem| &problem.questions)
            .filter_map(|question| question.options.alphabet.clone());
        let mut search = Search::new(
            wanted.collect(),
            layout,
            roster,
            assignment.limits,
            alphabets.reduce(|all, next| all.union(&next)),
        );
        search.title = Some(assignment.title.clone());
        Self {
            assignment,
            search,
            overrides: Overrides::default(),
            detail: Detail::Record,
            hashes_work: false,
            variant: None,
            cache: Cache::default(),
        }
    }

    pub fn limits(&self) -> &Limits {
        &self.assignment.limits
    }

    pub fn find(&self, path: &Path) -> Result<Class, Error> {
        submissions::find(path, &self.search)
    }

    /// Takes the overrides, and gives each loose file to the student whom they name.
    pub fn follow(&mut self, overrides: Overrides, class: &mut Class) {
        self.overrides = overrides;
        let mut owners = Vec::new();
        for decision in self.overrides.decisions() {
            let Some(file) = &decision.loose_file else { continue };
            let fault = match class.loose_file(file) {
                None => "there is no such file outside the students' folders",
                Some(entry) if !self.is_about(decision, entry) => {
                    "the file has changed since; say again who it belongs to"
                }
                _ => {
                    let problem = self.assignment.problems.iter().position(|problem| problem.id == decision.problem);
                    owners.push(Owner { file, student: &decision.student, problem });
                    continue;
                }
            };
            class.warnings.push(format!("the override for {} has no effect: {fault}", quoted(file)));
        }
        class.give(&owners, &self.search);
    }

    /// Grades every student, and gives the files that were not graded, sorted.
    ///
    /// `prepare` runs on each result in parallel; `collect` then gets them in the class's order.
    /// A slow student holds up nobody's grading, only the collecting.
    pub fn class<T: Send>(
        &self,
        class: &Class,
        prepare: impl Fn(usize, &GradedStudent) -> Result<T, Error> + Sync,
        collect: impl FnMut(GradedStudent, T) -> Result<(), Error> + Send,
    ) -> Result<Vec<Unmatched>, Error> {
        let queue =
            Mutex::new(Queue { waiting: BTreeMap::new(), next: 0, collect, unmatched: class.unmatched.clone() });
        class.students.iter().enumerate().par_bridge().try_for_each(|(place, student)| {
            let (result, unmatched) = self.student(student);
            let prepared = prepare(place, &result)?;
            let mut queue = queue.lock().unwrap_or_else(PoisonError::into_inner);
            queue.unmatched.extend(unmatched);
            queue.push(place, result, prepared)
        })?;
        let mut unmatched = queue.into_inner().unwrap_or_else(PoisonError::into_inner).unmatched;
        unmatched.sort();
        unmatched.dedup_by(|later, first| later.file == first.file);
        Ok(unmatched)
    }
}

/// Results that finished before their turn.
struct Queue<T, F> {
    waiting: BTreeMap<usize, (GradedStudent, T)>,
    next: usize,
    collect: F,
    unmatched: Vec<Unmatched>,
}

impl<T, F: FnMut(GradedStudent, T) -> Result<(), Error>> Queue<T, F> {
    fn push(&mut self, place: usize, result: GradedStudent, prepared: T) -> Result<(), Error> {
        self.waiting.insert(place, (result, prepared));
        while let Some((result, prepared)) = self.waiting.remove(&self.next) {
            (self.collect)(result, prepared)?;
            self.next += 1;
        }
        Ok(())
    }
}

impl Assignment {
    /// Checks one student's files, each given by its name and its bytes. No file is opened or written.
    ///
    /// This is the full record, whatever `feedback` says. With variants, `student` is the id that chooses among them.
    ///
    /// ```
    /// use regrade::{Assignment, Verdict};
    ///
    /// let assignment = Assignment::from_toml("quiz", "[[problem]]\nid = 'p1'\nreference = 'a*'")?;
    /// let result = assignment.check("s01", &[("p1.txt", b"aa*")]);
    /// assert_eq!(result.answers[0].verdict, Verdict::Incorrect);
    /// assert_eq!(result.answers[0].wrongly_rejected, [""]);
    /// # Ok::<(), regrade::Error>(())
    /// ```
    pub fn check(&self, student: &str, files: &[(&str, &[u8])]) -> StudentResult {
        let grader = Grader::new(self, None, None);
        let mut own = submissions::in_memory(files, &grader.search);
        own.id = student.to_owned();
        grader.student(&own).0.result
    }

    /// Grades a folder or zip file of submissions, in any layout that `regrade grade` knows. Nothing is written.
    ///
    /// # Errors
    /// Fails if the submissions cannot be listed. A file that cannot be read is a result, not an error.
    pub fn grade(&self, submissions: impl AsRef<Path>) -> Result<Results, Error> {
        let (grader, mut students) = (Grader::new(self, None, None), Vec::new());
        let collect = |graded: GradedStudent, ()| {
            students.push(graded.result);
            Ok(())
        };
        let unmatched = grader.class(&grader.find(submissions.as_ref())?, |_, _| Ok(()), collect)?;
        Ok(Results { format: FORMAT, assignment: self.name.clone(), students, unmatched })
    }
}
