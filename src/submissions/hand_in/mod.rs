//! Sorts one student's files to the problems that they answer.

mod documents;
mod leftovers;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::documents::may_be_divided;
use self::leftovers::{Leftover, Reach};
use super::file_type::{FileType, file_name};
use super::gather::Allowance;
use super::naming::{Fit, Named};
use super::student::Upload;
use super::{Content, HandIn, Search, Section, Slot, Student, Work, explained};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::pdf;
use crate::sections::Outline;

/// Each rival is graded in full, so their number bounds the work that one student can cause.
const MOST_RIVALS: usize = 12;

impl Student {
    /// Lists, matches and reads this student's files.
    pub fn hand_in(&self, search: &Search) -> HandIn {
        let count = search.problems.count();
        let mut allowance = Allowance::new(search.limits, count);
        let files = allowance.files(&self.uploads);
        let mut sorter = Sorter {
            search,
            allowance,
            files: &files,
            divided: Vec::new(),
            included: Vec::new(),
            slots: (0..count).map(|_| Slot::default()).collect(),
            reserves: Vec::new(),
            leftovers: Vec::new(),
        };
        for file in files.iter() {
            match file.problem {
                Some(problem) => sorter.take(file, problem, Fit::Id),
                None => sorter.sort(file),
            }
        }
        let mut hand_in = sorter.finish();
        self.strays.weigh(&mut hand_in.answers);
        hand_in
    }
}

struct Sorter<'a> {
    search: &'a Search,
    allowance: Allowance,
    files: &'a [Upload],
    /// The documents that were cut into sections, each with its file.
    divided: Vec<(String, Arc<Outline>)>,
    /// The files that a document asked for, each with the reason why it is no answer of its own.
    included: Vec<(String, String)>,
    slots: Vec<Slot>,
    /// Less likely answers, each used only if its problem gets no likelier one that can be read.
    reserves: Vec<(usize, Work)>,
    leftovers: Vec<Leftover>,
}

impl Sorter<'_> {
    fn sort(&mut self, file: &Upload) {
        if let Some(remark) = file.entry.refusal().filter(|cause| cause.code == Code::Note).map(explained) {
            return self.leave(file.clone(), &remark, Reach::None);
        }
        match self.search.problems.named(&file.own) {
            _ if file.is_superseded => {
                self.leave(file.clone(), "it is from an earlier attempt, and only the last attempt counts", Reach::Hint)
            }
            _ if file.file_type() == FileType::ByProduct => {
                self.leave(file.clone(), "it is a hidden file, a backup, or a file that a compiler made", Reach::Hint)
            }
            Named::One(problem, fit) if fit <= Fit::Number => self.take(file, problem, fit),
            named => {
                let bytes = self.content(file);
                if self.take_saved(file, &bytes) {
                    return;
                }
                match bytes.as_ref().map(|bytes| (self.outline(file, bytes), pdf::recognises(bytes))) {
                    Ok((Ok(outline), _)) if self.take_sections(file, &outline) => {}
                    // Any other file may still be read as one bare answer.
                    Ok((Err(cause), true)) => self.sort_whole(file.clone(), named, Err(cause)),
                    _ => self.sort_whole(file.clone(), named, bytes),
                }
            }
        }
    }

    /// Takes a file that is clearly named for its problem. Only titles can give parts of it to others.
    fn take(&mut self, file: &Upload, problem: usize, fit: Fit) {
        let bytes = self.content(file);
        if self.take_saved(file, &bytes) {
            return;
        }
        let divisible = bytes.as_ref().ok().filter(|bytes| self.slots.len() > 1 && may_be_divided(file, bytes));
        if let Some(outline) = divisible.and_then(|bytes| self.outline(file, bytes).ok()) {
            let titled = || outline.entries.iter().filter(|entry| entry.is_titled).filter_map(|entry| entry.problem);
            if titled().any(|own| own == problem) && titled().any(|other| other != problem) {
                self.take_sections(file, &outline);
                return;
            }
        }
        let work = self.whole(file, bytes, self.note(file, problem, fit));
        self.slots[problem].works.push(work);
    }

    /// All of a file, as the answer to one problem.
    fn whole(&mut self, file: &Upload, bytes: Result<Vec<u8>, Diagnostic>, note: Option<Diagnostic>) -> Work {
        let asks_for_files = |bytes: &[u8]| {
            memchr::memchr(b'\\', bytes).is_some()
                && [&b"\\input{"[..], b"\\include{"]
                    .iter()
                    .any(|command| memchr::memmem::find(bytes, command).is_some())
        };
        let content = bytes.and_then(|bytes| match asks_for_files(&bytes) || pdf::recognises(&bytes) {
            true => Ok(Content::Section(Section { outline: self.outline(file, &bytes)?, problem: None })),
            false => Ok(Content::File(bytes)),
        });
        Work { file: file.entry.path.clone(), content, notes: note.into_iter().collect() }
    }

    /// Places a file that has neither a clear name nor headings.
    fn sort_whole(&mut self, file: Upload, named: Named, content: Result<Vec<u8>, Diagnostic>) {
        match (named, content) {
            (Named::Shared(problems), content) => {
                let work = self.whole(&file, content, None);
                problems.into_iter().for_each(|problem| self.slots[problem].works.push(work.clone()));
            }
            _ if file.file_type() == FileType::Aside => {
                self.leave(file, "its name does not match any problem", Reach::None)
            }
            (Named::One(problem, fit), content) => {
                let work = self.whole(&file, content, self.note(&file, problem, fit));
                self.reserves.push((problem, work));
                let why = format!("the name of another file matches {} better", self.id(problem));
                self.leave(file, &why, Reach::None);
            }
            (Named::Several(problems), _) => {
                self.leave(
                    file,
                    "its name matches several problems, and it has no heading for any of them",
                    Reach::These(problems),
                );
            }
            (Named::Nothing, Err(cause)) => self.leftovers.push(Leftover {
                file,
                why: cause.message.clone(),
                remedy: cause.help.clone(),
                reach: Reach::Unread,
            }),
            (Named::Nothing, Ok(bytes)) => {
                let reach = if bytes.trim_ascii().is_empty() { Reach::Hint } else { Reach::Unnamed };
                self.leave(file, "neither its name nor a heading in it says which problem it answers", reach);
            }
        }
    }

    fn content(&mut self, file: &Upload) -> Result<Vec<u8>, Diagnostic> {
        match file.file_type() {
            FileType::Opaque(what) => Err(for_a_person(&format!("it is {what}, which a person must look at"))),
            FileType::Pdf => match self.allowance.read(&file.entry)? {
                bytes if pdf::recognises(&bytes) => pdf::pages(&bytes, &self.search.limits).map(|_| bytes),
                _ => Err(for_a_person("its name ends in .pdf but it is not a PDF, and a person must look at it")),
            },
            _ => self.allowance.read(&file.entry),
        }
    }

    /// Says why a file was taken for a problem whose id its name does not plainly hold.
    fn note(&self, file: &Upload, problem: usize, fit: Fit) -> Option<Diagnostic> {
        let (code, reason) = match fit {
            Fit::Id => return None,
            Fit::Number => (Code::Note, "it has that problem's number"),
            Fit::Folder => (Code::Note, "the name of its folder matches that problem"),
            Fit::Loose => (Code::Guess, "no other name matches better"),
        };
        let (name, id) = (quoted(file_name(&file.own)), self.id(problem));
        Some(Diagnostic::new(code, format!("{name} was read as the answer to {id}, since {reason}")))
    }

    fn id(&self, problem: usize) -> String {
        quoted(self.search.problems.id(problem))
    }

    fn leave(&mut self, file: Upload, why: &str, reach: Reach) {
        self.leftovers.push(Leftover { file, why: why.to_owned(), remedy: None, reach });
    }
}

fn for_a_person(cause: &str) -> Diagnostic {
    Diagnostic::unsupported(cause).help("to have it graded by regrade, hand in text, a typed PDF or a JFLAP file")
}
