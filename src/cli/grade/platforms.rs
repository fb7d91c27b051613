//! The files that go back to a course platform, and the steps that take them there.

use std::path::Path;

use super::outputs::{OutputArgs, OutputFormat};
use crate::diagnostic::{counted, quoted};
use crate::error::Error;
use crate::grading::Summary;
use crate::report::folder::Folder;
use crate::report::lms::{self, Filling, Grade, Platform};
use crate::submissions::Class;

const SHEETS: [(OutputFormat, Platform, &str); 4] = [
    (OutputFormat::Canvas, Platform::Canvas, "canvas.csv"),
    (OutputFormat::Moodle, Platform::Moodle, "moodle.csv"),
    (OutputFormat::Blackboard, Platform::Blackboard, "blackboard.csv"),
    (OutputFormat::Brightspace, Platform::Brightspace, "brightspace.csv"),
];

pub const ZIPS: [(OutputFormat, Platform, &str); 3] = [
    (OutputFormat::MoodleFeedback, Platform::Moodle, "moodle-feedback.zip"),
    (OutputFormat::CanvasFeedback, Platform::Canvas, "canvas-feedback.zip"),
    (OutputFormat::BrightspaceFeedback, Platform::Brightspace, "brightspace-feedback.zip"),
];

/// One student's report, in the forms that a platform is to get.
pub struct Feedback {
    pub page: Option<Vec<u8>>,
    pub text: Option<String>,
}

/// What the instructor should know about the files, and do with them.
#[derive(Default)]
pub struct Uploads {
    pub notes: Vec<String>,
    pub steps: Vec<String>,
}

impl Uploads {
    fn note(&mut self, file: &str, notes: impl IntoIterator<Item = String>) {
        self.notes.extend(notes.into_iter().map(|note| format!("{file}: {note}")));
    }
}

impl OutputArgs {
    /// Whether any file for a platform is asked for.
    pub fn makes_uploads(&self) -> bool {
        self.gradebook.is_some() || SHEETS.iter().chain(&ZIPS).any(|(kind, ..)| self.has(*kind))
    }
}

/// A class that has been graded.
pub struct Run<'a> {
    pub args: &'a OutputArgs,
    pub class: &'a Class,
    pub summary: &'a Summary,
    pub folder: &'a Folder,
}

impl Run<'_> {
    /// Sheets come before zips: Moodle skips the rows of a sheet that is older than the feedback files.
    pub fn write(&self, mut feedback: Vec<Feedback>) -> Result<Uploads, Error> {
        let mut uploads = Uploads::default();
        let wanted = |(kind, ..): &(OutputFormat, Platform, &str)| self.args.has(*kind);
        if !self.args.makes_uploads() {
            return Ok(uploads);
        }
        let rows = self.class.students.iter().zip(&self.summary.students).zip(&mut feedback);
        let grades: Vec<Grade> = rows
            .map(|((student, row), feedback)| Grade {
                student: student.identity(),
                score: row.score,
                max_score: row.max_score,
                report: feedback.text.take(),
            })
            .collect();
        if let Some(path) = &self.args.gradebook {
            self.fill(path, &grades, &mut uploads)?;
        }
        for (_, platform, name) in SHEETS.into_iter().filter(wanted) {
            let sheet = lms::fresh(platform, &self.summary.title, &grades);
            self.folder.write(name, &sheet.bytes)?;
            uploads.note(name, [self.standing()].into_iter().chain(sheet.warnings));
            uploads.steps.push(lms::sheet_step(platform, name));
        }
        for (_, platform, name) in ZIPS.into_iter().filter(wanted) {
            let pages =
                grades.iter().zip(&feedback).filter_map(|(grade, own)| Some((&grade.student, own.page.as_deref()?)));
            let zip = lms::feedback_zip(platform, &pages.collect::<Vec<_>>())
                .map_err(|cause| self.folder.failed(name, &cause))?;
            self.folder.write(name, &zip.bytes)?;
            uploads.note(name, zip.warnings);
            uploads.steps.push(lms::zip_step(platform, name));
        }
        if !uploads.steps.is_empty() && !self.summary.review.is_empty() {
            let listed = counted(self.summary.review.len(), "open answer");
            uploads.steps.insert(
                0,
                format!("decide on {listed} with `regrade review`, or in the overrides file, and grade again"),
            );
        }
        Ok(uploads)
    }

    fn fill(&self, path: &Path, grades: &[Grade], uploads: &mut Uploads) -> Result<(), Error> {
        let sheet = std::fs::read(path).map_err(|cause| Error::io("read", path, &cause))?;
        let name = format!("upload.{}", path.extension().and_then(|kind| kind.to_str()).unwrap_or("csv"));
        let filling = lms::fill(&sheet, self.args.column.as_deref(), &self.summary.title, grades);
        match filling.map_err(|fault| Error::in_file(path.display(), [fault]))? {
            Filling::Done(filled) => {
                self.folder.write(&name, &filled.bytes)?;
                let platform = filled.platform.map(|platform| format!(", ready for {platform}")).unwrap_or_default();
                let done = format!("filled in the column `{}`{platform}; {}", filled.column, self.standing());
                uploads.note(&name, [done].into_iter().chain(filled.warnings));
                uploads.steps.extend(filled.platform.map(|platform| lms::sheet_step(platform, &name)));
            }
            Filling::Unsure { column } => uploads.notes.push(format!(
                "warning: {name} was not written, since the column {} may not be for {}; if it is, name it with \
                 --column",
                quoted(&column),
                quoted(&self.summary.title)
            )),
        }
        Ok(())
    }

    fn standing(&self) -> String {
        let cells = self.summary.review.iter().map(|item| self.summary.students[item.student].cells[item.problem]);
        match cells.filter(|cell| cell.score.is_some()).count() {
            0 => "no score in it is waiting for review".to_owned(),
            1 => "1 score in it is still waiting for review".to_owned(),
            count => format!("{count} scores in it are still waiting for review"),
        }
    }
}
