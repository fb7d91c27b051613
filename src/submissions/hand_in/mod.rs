//! Sorts one student's files to the problems that they answer.

mod leftovers;
#[cfg(test)]
mod tests;

use self::leftovers::{Leftover, Reach};
use super::gather::Allowance;
use super::kind::{Kind, file_name};
use super::naming::{Fit, Named};
use super::sections::{split, starts_with_heading};
use super::student::Upload;
use super::{Candidate, HandIn, Search, Slot, Student, explained};
use crate::diagnostic::{Code, Diagnostic, quoted};

/// Each rival is graded in full, so their number bounds the work that one student can cause.
const MOST_RIVALS: usize = 12;

impl Student {
    /// Lists, matches and reads this student's files.
    pub fn hand_in(&self, search: &Search) -> HandIn {
        let count = search.problems.count();
        let mut sorter = Sorter {
            search,
            allowance: Allowance::new(search.limits, count),
            slots: (0..count).map(|_| Slot::default()).collect(),
            reserves: Vec::new(),
            leftovers: Vec::new(),
        };
        for file in sorter.allowance.files(&self.uploads) {
            if self.any_name_fits { sorter.take(&file, 0, Fit::Id) } else { sorter.sort(file) }
        }
        sorter.finish(self.doubt.as_deref())
    }
}

struct Sorter<'a> {
    search: &'a Search,
    allowance: Allowance,
    slots: Vec<Slot>,
    /// Less likely answers, each used only if its problem gets no likelier one that can be read.
    reserves: Vec<(usize, Candidate)>,
    leftovers: Vec<Leftover>,
}

impl Sorter<'_> {
    fn sort(&mut self, file: Upload) {
        if let Some(remark) = file.entry.refusal().filter(|cause| cause.code == Code::Note).map(explained) {
            return self.leave(file, &remark, Reach::None);
        }
        let (kind, named) = (file.kind(), self.search.problems.named(&file.own));
        match named {
            _ if file.is_superseded => {
                self.leave(file, "it is from an earlier attempt, and the last counts", Reach::Hint)
            }
            _ if kind == Kind::ByProduct => {
                self.leave(file, "it is a hidden file, a backup or a by-product", Reach::Hint)
            }
            Named::One(problem, fit) if fit <= Fit::Number => self.take(&file, problem, fit),
            named => {
                let content = self.content(&file);
                if !content.as_ref().is_ok_and(|bytes| self.take_sections(&file, bytes)) {
                    self.sort_whole(file, named, content);
                }
            }
        }
    }

    /// Takes a file that is clearly named for its problem.
    fn take(&mut self, file: &Upload, problem: usize, fit: Fit) {
        let content = self.content(file);
        let is_headed = |bytes: &&Vec<u8>| starts_with_heading(bytes, problem, &self.search.problems);
        if !content.as_ref().ok().filter(is_headed).is_some_and(|bytes| self.take_sections(file, bytes)) {
            let notes = self.note(file, problem, fit).into_iter().collect();
            self.slots[problem].candidates.push(Candidate { file: file.entry.path.clone(), content, notes });
        }
    }

    /// Takes the answers under a file's headings, and says whether it has such headings.
    fn take_sections(&mut self, file: &Upload, bytes: &[u8]) -> bool {
        let Search { problems, limits, decode, .. } = self.search;
        let Some(text) = decode(bytes, limits) else { return false };
        let sections = split(&text, problems.parent(&file.own), problems);
        let is_divided = !sections.is_empty();
        if is_divided {
            self.leave(file.clone(), "no answer was taken from under its headings", Reach::None);
        }
        for (problem, section) in sections {
            let content = match section.text {
                Ok(text) if !text.is_empty() => Ok(text.into_bytes()),
                Ok(_) if file.kind() != Kind::Document => continue,
                Ok(_) => Err(for_a_person("there is no text under the heading, so the answer may be a picture")),
                Err(cause) => Err(cause),
            };
            let mut candidate = Candidate { file: file.entry.path.clone(), content, notes: section.notes };
            if file.kind() == Kind::Aside {
                candidate.notes.push(Diagnostic::guess("the file may hold remarks or the questions, not answers"));
                self.reserves.push((problem, candidate));
            } else {
                self.slots[problem].candidates.push(candidate);
            }
        }
        is_divided
    }

    /// Places a file that has neither a clear name nor headings.
    fn sort_whole(&mut self, file: Upload, named: Named, content: Result<Vec<u8>, Diagnostic>) {
        let whole = |content, notes| Candidate { file: file.entry.path.clone(), content, notes };
        match (named, content) {
            (Named::Shared(problems), content) => {
                for problem in problems {
                    self.slots[problem].candidates.push(whole(content.clone(), Vec::new()));
                }
            }
            _ if file.kind() == Kind::Aside => self.leave(file, "it is not named for a problem", Reach::None),
            (Named::One(problem, fit), content) => {
                self.reserves.push((problem, whole(content, self.note(&file, problem, fit).into_iter().collect())));
                let why = format!("another file is more clearly named for {}", self.id(problem));
                self.leave(file, &why, Reach::None);
            }
            (Named::Several(problems), _) => {
                self.leave(
                    file,
                    "it is named for several problems, and has no heading for any",
                    Reach::These(problems),
                );
            }
            (Named::Nothing, Err(cause)) => self.leave(file, &explained(&cause), Reach::Unread),
            (Named::Nothing, Ok(bytes)) => {
                let reach = if bytes.trim_ascii().is_empty() { Reach::Hint } else { Reach::Unnamed };
                self.leave(file, "neither its name nor a heading in it says which problem it answers", reach);
            }
        }
    }

    fn content(&mut self, file: &Upload) -> Result<Vec<u8>, Diagnostic> {
        match file.kind() {
            Kind::Opaque(what) => Err(for_a_person(&format!("it is {what}, which a person must look at"))),
            _ => self.allowance.read(&file.entry),
        }
    }

    /// Says why a file was taken for a problem whose id its name does not plainly hold.
    fn note(&self, file: &Upload, problem: usize, fit: Fit) -> Option<Diagnostic> {
        let (code, reason) = match fit {
            Fit::Id => return None,
            Fit::Number => (Code::Note, "it has that problem's number"),
            Fit::Folder => (Code::Note, "the folder around it is named for that problem"),
            Fit::Loose => (Code::Guess, "no name fits better"),
        };
        let (name, id) = (quoted(file_name(&file.own)), self.id(problem));
        Some(Diagnostic::new(code, format!("{name} was taken for {id}, since {reason}")))
    }

    fn id(&self, problem: usize) -> String {
        quoted(self.search.problems.id(problem))
    }

    fn leave(&mut self, file: Upload, why: &str, reach: Reach) {
        self.leftovers.push(Leftover { file, why: why.to_owned(), reach });
    }
}

fn for_a_person(cause: &str) -> Diagnostic {
    Diagnostic::unsupported(cause).help("to have it graded by regrade, hand in text or a JFLAP file")
}
