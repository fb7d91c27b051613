//! Files that hold the answers to several problems.

use std::cell::RefCell;
use std::sync::Arc;

use super::Sorter;
use super::leftovers::Reach;
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, quoted};
use crate::document::{Element, Source};
use crate::pdf;
use crate::sections::Words;
use crate::sections::{Outline, may_be_labelled};
use crate::submissions::file_type::{FileType, file_name};
use crate::submissions::student::Upload;
use crate::submissions::{Content, Saved, Section, Work};

/// Lines of a file that are searched for a label, when an answer is missing.
const MOST_LINES: usize = 500;

fn lines(bytes: &[u8]) -> impl Iterator<Item = &str> {
    let start = &bytes[..bytes.len().min(1 << 16)];
    let text = start.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    text.trim_start_matches('\u{feff}').lines().map(str::trim).filter(|line| !line.is_empty())
}

/// Whether a file that is named for one problem may be more than that one answer. Few are, so this is quick.
pub fn may_be_divided(file: &Upload, bytes: &[u8]) -> bool {
    let begins_document =
        |line: &str| line.starts_with(['#', '\\', '%']) || line.starts_with("**") || may_be_labelled(line);
    let first_line = bytes.trim_ascii_start().split(|&byte| byte == b'\n').next().unwrap_or_default();
    matches!(file.file_type(), FileType::Document | FileType::Pdf)
        || pdf::recognises(bytes)
        || lines(first_line).next().is_some_and(begins_document)
}

impl Sorter<'_> {
    /// The outline of a file, with the files that it asks for.
    pub(super) fn outline(&mut self, file: &Upload, bytes: &[u8]) -> Result<Arc<Outline>, Diagnostic> {
        let (search, included) = (self.search, RefCell::new(Vec::new()));
        let folder = &file.own[..file.own.len() - file_name(&file.own).len()];
        let files = |name: &str| {
            let name = name.trim_start_matches("./");
            let others =
                || self.files.iter().filter(|other| !other.is_superseded && other.entry.path != file.entry.path);
            // Some platforms put all of a student's files into one folder.
            let found = others().find(|other| other.own.strip_prefix(folder) == Some(name));
            let found = found.or_else(|| others().find(|other| file_name(&other.own) == file_name(name)))?;
            included.borrow_mut().push(found.entry.path.clone());
            found.entry.read(&search.limits).ok()
        };
        let (budget, alphabet) = (&mut Budget::taking_turns(search.limits), search.alphabet.as_ref());
        let document = Source::open(bytes, alphabet, budget)?.read(alphabet, &files, budget)?;
        let why = format!("it is read as a part of {}", quoted(file.entry.name()));
        self.included.extend(included.into_inner().into_iter().map(|path| (path, why.clone())));
        Ok(Arc::new(Outline::new(document, &search.ids, search.problems.parent(&file.own).as_deref())))
    }

    /// Takes the answers in a file that the student's page has saved, and says whether it is one.
    pub(super) fn take_saved(&mut self, file: &Upload, bytes: &Result<Vec<u8>, Diagnostic>) -> bool {
        let Some(saved) = bytes.as_deref().ok().and_then(Saved::read) else { return false };
        let problem = |id: &str| (0..self.slots.len()).find(|&problem| self.search.problems.id(problem) == id);
        let problems: Option<Vec<usize>> = saved.answers.iter().map(|(id, _)| problem(id)).collect();
        let Some(problems) = problems else {
            let why = format!("it was saved for {}, which has other problems", quoted(&saved.title));
            self.leave(file.clone(), &why, Reach::Unread);
            return true;
        };
        self.leave(file.clone(), "no answer was saved in it", Reach::Empty);
        let is_foreign = self
            .search
            .title
            .as_ref()
            .is_some_and(|title| Words::new(title).folded() != Words::new(&saved.title).folded());
        let doubt = is_foreign.then(|| Diagnostic::guess(format!("this file was saved for {}", quoted(&saved.title))));
        for (problem, (_, answer)) in
            problems.into_iter().zip(saved.answers).filter(|(_, (_, answer))| !answer.is_empty())
        {
            let content = Ok(Content::File((answer + "\n").into_bytes()));
            self.slots[problem].works.push(Work {
                file: file.entry.path.clone(),
                content,
                notes: doubt.iter().cloned().collect(),
            });
        }
        true
    }

    /// Takes the answers under a file's labels, and says whether it has a label for any problem.
    pub(super) fn take_sections(&mut self, file: &Upload, outline: &Arc<Outline>) -> bool {
        let problems = outline.problems();
        if problems.is_empty() {
            return false;
        }
        self.leave(file.clone(), "no answer was found under its headings", Reach::None);
        self.divided.push((file.entry.path.clone(), outline.clone()));
        for problem in problems {
            let entries = outline.section(problem);
            if entries.iter().all(|entry| entry.block.text.is_empty() && entry.block.element != Element::Picture) {
                continue;
            }
            let notes =
                vec![Diagnostic::note(format!("this problem's section starts on {}", entries[0].block.whereabouts()))];
            let content = Ok(Content::Section(Section { outline: outline.clone(), problem: Some(problem) }));
            let work = Work { file: file.entry.path.clone(), content, notes };
            if file.file_type() == FileType::Aside {
                self.reserves.push((problem, work))
            } else {
                self.slots[problem].works.push(work)
            }
        }
        true
    }

    /// Gives each problem without an answer the documents in which a label may have been missed.
    pub(super) fn offer_documents(&mut self) {
        if self.slots.iter().all(|slot| !slot.works.is_empty()) {
            return;
        }
        let wholes: Vec<Work> = self.slots.iter().flat_map(|slot| &slot.works).cloned().collect();
        for Work { file, content, .. } in wholes {
            let outline = match content {
                Ok(Content::Section(Section { outline, problem: None })) => Some(outline),
                Ok(Content::File(bytes)) if lines(&bytes).take(MOST_LINES).any(may_be_labelled) => {
                    let upload = self.files.iter().find(|upload| upload.entry.path == file).cloned();
                    upload.and_then(|upload| self.outline(&upload, &bytes).ok())
                }
                _ => None,
            };
            for (outline, problem) in
                outline.iter().flat_map(|outline| outline.problems().into_iter().map(move |problem| (outline, problem)))
            {
                let slot = &mut self.slots[problem];
                let has_text =
                    outline.section(problem).iter().any(|entry| entry.block.element != Element::Heading { level: 1 });
                if has_text && slot.works.is_empty() && slot.doubt.is_none() {
                    let place = outline.section(problem)[0].block.whereabouts();
                    slot.doubt = Some(format!(
                        "the answer may be on {place} of {}, whose name matches another problem",
                        quoted(file_name(&file))
                    ));
                }
            }
        }
        for slot in self.slots.iter_mut().filter(|slot| slot.works.is_empty()) {
            slot.documents.clone_from(&self.divided);
        }
    }
}
