//! What the files that were not taken mean for the problems that got no answer.

use rustc_hash::FxHashSet;

use super::{MOST_RIVALS, Sorter};
use crate::diagnostic::{Code, Diagnostic, quoted};
use crate::submissions::file_type::{FileType, Opaque, file_name, is_readme, stem};
use crate::submissions::naming::Named;
use crate::submissions::student::Upload;
use crate::submissions::{HandIn, Role, Slot, Unmatched, Unused, Work};

/// A file that is unmatched, unless some answer comes to be taken from it.
pub struct Leftover {
    pub file: Upload,
    pub why: String,
    /// What the student can do about it.
    pub remedy: Option<String>,
    pub reach: Reach,
}

/// How far a leftover bears on missing answers.
#[derive(PartialEq)]
pub enum Reach {
    /// It is known to hold nothing more.
    Empty,
    None,
    /// It is pointed out beside those that it looks meant for.
    Hint,
    /// It is readable, and may answer any problem.
    Unnamed,
    /// It could not be read, and may hold anything.
    Unread,
    /// It surely holds answers to these.
    These(Vec<usize>),
}

const MOST_HINTS: usize = 3;

/// Each is searched for each answer that loses points. Any further ones are left to a person.
const MOST_UNUSED: usize = 50;

impl Sorter<'_> {
    pub(super) fn finish(mut self) -> HandIn {
        for leftover in &mut self.leftovers {
            if let Some((_, why)) = self.included.iter().find(|(path, _)| *path == leftover.file.entry.path) {
                (leftover.why, leftover.remedy, leftover.reach) = (why.clone(), None, Reach::None);
            }
        }
        self.call_on_reserves();
        self.take_lone_file();
        self.offer_documents();
        let mut unmatched: Vec<Unmatched> = self.slots.iter_mut().flat_map(prefer_text).collect();
        unmatched.extend(self.turn_away_crowds());
        let taken = self.slots.iter().flat_map(|slot| &slot.works).map(|work| &work.file);
        if !self.leftovers.is_empty() {
            let taken: FxHashSet<&String> = taken.chain(unmatched.iter().map(|turned| &turned.file)).collect();
            self.leftovers.retain(|leftover| !taken.contains(&leftover.file.entry.path));
        }
        let has_answers = self.slots.iter().any(|slot| !slot.works.is_empty());
        let unused = self.unused();
        self.doubt_beside_unread_documents();
        for leftover in std::mem::take(&mut self.leftovers) {
            self.weigh(&leftover, has_answers);
            let why = [Some(leftover.why), leftover.remedy].into_iter().flatten().collect::<Vec<_>>().join("; ");
            unmatched.push(Unmatched { file: leftover.file.entry.path, why });
        }
        unmatched.sort();
        unmatched.dedup_by(|a, b| a.file == b.file);
        HandIn { answers: self.slots, unmatched, unused }
    }

    fn unused(&mut self) -> Vec<Unused> {
        let mut files: Vec<Upload> = self
            .leftovers
            .iter()
            .filter(|leftover| leftover.reach != Reach::Empty)
            .map(|leftover| leftover.file.clone())
            .collect();
        files.retain(|file| self.may_hold_answer(file));
        let unused = |(place, file): (usize, Upload)| Unused {
            bytes: (place < MOST_UNUSED).then(|| self.content(&file).ok()).flatten(),
            role: match file.file_type() {
                _ if file.is_superseded => Role::EarlierWork,
                FileType::Aside => Role::Notes,
                _ => Role::Work,
            },
            file: file.entry.path,
        };
        files.into_iter().enumerate().map(unused).collect()
    }

    fn may_hold_answer(&self, file: &Upload) -> bool {
        let is_source = |work: &Work| work.content.is_ok() && stem(&work.file) == stem(&file.entry.path);
        let is_printed_copy =
            file.file_type().is_printed() && self.slots.iter().flat_map(|slot| &slot.works).any(is_source);
        file.file_type() != FileType::ByProduct
            && !is_printed_copy
            && file.entry.refusal().is_none_or(|cause| cause.code != Code::Note)
            && self.included.iter().all(|(path, _)| *path != file.entry.path)
    }

    /// Whatever its name, a PDF or an office file may go on to the other problems. A picture seldom does.
    fn doubt_beside_unread_documents(&mut self) {
        let is_document = |work: &&Work| {
            FileType::of(&work.file).is_printed() && FileType::of(&work.file) != FileType::Opaque(Opaque::Picture)
        };
        let mut unread = self.slots.iter().flat_map(|slot| &slot.works).filter(|work| work.may_hide_answers());
        let Some(name) = unread.find(is_document).map(|work| quoted(file_name(&work.file))) else { return };
        for slot in self.slots.iter_mut().filter(|slot| slot.works.is_empty() && slot.doubt.is_none()) {
            slot.doubt = Some(format!("the answer may be in {name}, which a person must look at"));
        }
    }

    fn call_on_reserves(&mut self) {
        let mut reserves = std::mem::take(&mut self.reserves);
        reserves.retain(|(problem, _)| self.slots[*problem].works.iter().all(Work::is_unread));
        let has_other_answers = self.slots.iter().any(|slot| !slot.works.is_empty());
        for (problem, mut work) in reserves {
            if has_other_answers && FileType::of(&work.file) == FileType::Aside {
                work.notes.push(Diagnostic::guess("the file may contain comments or the questions, and not answers"));
            }
            self.slots[problem].works.push(work);
        }
    }

    /// Where there is one problem, a student's one file needs no particular name.
    fn take_lone_file(&mut self) {
        let unnamed = || self.leftovers.iter().filter(|leftover| leftover.reach == Reach::Unnamed);
        // A PDF beside one other file is most likely made from it.
        let has_source = unnamed().any(|leftover| leftover.file.file_type() != FileType::Pdf);
        let mut unnamed = unnamed().filter(|leftover| !has_source || leftover.file.file_type() != FileType::Pdf);
        let is_readme = |leftover: &&Leftover| is_readme(&leftover.file.own) && self.divided.is_empty();
        let first =
            unnamed.next().or_else(|| self.leftovers.iter().find(is_readme).filter(|_| self.leftovers.len() == 1));
        let (Some(file), None, [slot]) = (first.map(|lone| lone.file.clone()), unnamed.next(), &self.slots[..]) else {
            return;
        };
        let is_for_another = self.search.problems.resembled(&file.own).is_some_and(|problems| problems.is_empty());
        let needs_name = self.search.problems.has_patterns(0) && !file.own.is_empty();
        if slot.works.is_empty() && !is_for_another && !needs_name {
            let (note, bytes) = (
                Diagnostic::note("the only file that was handed in was read as the answer to the only problem"),
                self.allowance.read(&file.entry),
            );
            let work = self.whole(&file, bytes, Some(note));
            self.slots[0].works.push(work);
        }
    }

    fn turn_away_crowds(&mut self) -> Vec<Unmatched> {
        let mut unmatched = Vec::new();
        for problem in 0..self.slots.len() {
            let count = self.slots[problem].works.len();
            if count > MOST_RIVALS {
                let why = format!("{count} files answer {}, and a person must choose", self.id(problem));
                let slot = &mut self.slots[problem];
                unmatched.extend(slot.works.drain(..).map(|rival| Unmatched { file: rival.file, why: why.clone() }));
                slot.doubt = Some(why);
            }
        }
        unmatched
    }

    /// Points a leftover out beside the missing answers that it may hold, and doubts those that it well may.
    fn weigh(&mut self, Leftover { file, why, reach, .. }: &Leftover, has_answers: bool) {
        let problems = &self.search.problems;
        let meant = match (reach, problems.named(&file.own)) {
            (Reach::Empty | Reach::None, _) => return,
            (Reach::These(these), _) => Some(these.clone()),
            (_, Named::One(problem, _)) => Some(vec![problem]),
            _ => problems.resembled(&file.own),
        };
        let is_doubt = match reach {
            Reach::Empty | Reach::None | Reach::Hint => false,
            Reach::Unread | Reach::These(_) => true,
            // A document may hold drawings, and `q2.txt` may hold `q2a` and `q2b` in a way that was not understood.
            Reach::Unnamed if matches!(file.file_type(), FileType::Document | FileType::Pdf) => true,
            Reach::Unnamed => meant.as_ref().map_or(!has_answers, |meant| meant.len() > 1),
        };
        // The numbers in the name of a photograph are seldom a problem's.
        let meant = meant.filter(|_| *reach != Reach::Unread || problems.parent(&file.own).is_some());
        if meant.is_none() && file.file_type() == FileType::ByProduct {
            return;
        }
        for problem in meant.unwrap_or_else(|| (0..problems.count()).collect()) {
            let slot = &mut self.slots[problem];
            if !slot.works.is_empty() {
                continue;
            }
            if is_doubt && slot.doubt.is_none() {
                slot.doubt = Some(format!("the answer may be in {}: {why}", quoted(file.entry.name())));
            } else if slot.perhaps.len() < MOST_HINTS {
                slot.perhaps.push(file.entry.path.clone());
            }
        }
    }
}

/// A picture or a damaged PDF beside a readable answer is no rival, but is worth a look if that answer is wrong.
fn prefer_text(slot: &mut Slot) -> Vec<Unmatched> {
    if slot.works.len() < 2 || slot.works.iter().all(|rival| rival.content.is_err()) {
        return Vec::new();
    }
    let is_opaque = |rival: &mut Work| rival.content.is_err() && FileType::of(&rival.file).is_printed();
    let opaque: Vec<Work> = slot.works.extract_if(.., is_opaque).collect();
    if let Some(first) = opaque.first() {
        let note =
            format!("{} answers this problem too, and only a person can read it", quoted(file_name(&first.file)));
        slot.works.iter_mut().for_each(|readable| readable.notes.push(Diagnostic::guess(&note)));
    }
    let why = "only a person can read it, and another file answers the same problem";
    opaque.into_iter().map(|rival| Unmatched { file: rival.file, why: why.to_owned() }).collect()
}
