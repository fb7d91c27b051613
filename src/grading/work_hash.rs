//! The hash that ties a decision to the work that it was made on.

use super::{Decision, Facts, Grader};
use crate::language::Digest;
use crate::submissions::{Entry, HandIn, Student};

impl Grader<'_> {
    /// It covers the text of the answer, and the files that only a person can read and that may hold it.
    pub(super) fn hash_of_work(&self, student: &Student, hand_in: &HandIn, problem: usize, facts: &Facts) -> Digest {
        let works = &hand_in.answers[problem].works;
        let is_unread = |file: &Entry| match works.iter().find(|work| work.file == file.path) {
            Some(work) => work.needs_eyes(),
            None => {
                let is_left = hand_in.unmatched.iter().any(|left| left.file == file.path);
                is_left && file.may_be_work() && (works.is_empty() || file.is_printed())
            }
        };
        let has_unread = !hand_in.unmatched.is_empty() || works.iter().any(|work| work.needs_eyes());
        let files = if has_unread { student.files(&self.search) } else { Vec::new() };
        let unread = files.iter().filter(|file| is_unread(file)).map(|file| self.hash_of_file(file));
        Digest::of(
            facts.content.into_iter().chain(unread).map(|digest| digest.to_string()).collect::<String>().as_bytes(),
        )
    }

    /// Whether a decision on a loose file was made on the file as it is now.
    pub fn is_about(&self, decision: &Decision, file: &Entry) -> bool {
        decision.work_hash.as_ref().is_none_or(|then| *then == self.hash_of_file(file).label())
    }

    /// A file that cannot be read goes by its name.
    pub fn hash_of_file(&self, file: &Entry) -> Digest {
        Digest::of(&file.read(&self.assignment.limits).unwrap_or_else(|_| file.path.clone().into_bytes()))
    }
}
