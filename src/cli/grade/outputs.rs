//! Which files a run writes, and when: a student's own as they are graded, the class's at the end.

use std::collections::HashSet;
use std::fs::File;
use std::io::BufWriter;
use std::path::PathBuf;

use crate::assignment::Assignment;
use crate::error::Error;
use crate::grading::{StudentResult, Summary};
use crate::report::folder::Folder;
use crate::report::json::{ResultsWriter, student_json};
use crate::report::lms::{self, Grade, Platform};
use crate::report::{gradebook, names, pages};
use crate::submissions::Class;

const RESULTS: &str = "results.json";

#[derive(clap::Args, Debug)]
#[command(next_help_heading = "What is written")]
pub struct OutputArgs {
    /// The kinds of file to write
    #[arg(long, value_enum, value_name = "KINDS", value_delimiter = ',', default_value = "html,text,json,csv")]
    write: Vec<OutputFormat>,
    /// A gradebook downloaded from your platform; a copy with the grades filled in is written as upload.*
    #[arg(long, value_name = "FILE", requires = "spec")]
    gradebook: Option<PathBuf>,
    /// The gradebook's column for this assignment [default: the one with its title]
    #[arg(long, value_name = "HEADING", requires = "gradebook")]
    column: Option<String>,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq, clap::ValueEnum)]
enum OutputFormat {
    /// index.html and students/ID.html
    Html,
    /// students/ID.txt
    Text,
    /// results.json
    Json,
    /// gradebook.csv
    Csv,
    /// canvas.csv, to import
    Canvas,
    /// moodle.csv, to import
    Moodle,
    /// blackboard.csv, to import
    Blackboard,
    /// brightspace.csv, to import
    Brightspace,
    /// moodle-feedback.zip, with each student's page
    MoodleFeedback,
}

const SHEETS: [(OutputFormat, Platform, &str); 4] = [
    (OutputFormat::Canvas, Platform::Canvas, "canvas.csv"),
    (OutputFormat::Moodle, Platform::Moodle, "moodle.csv"),
    (OutputFormat::Blackboard, Platform::Blackboard, "blackboard.csv"),
    (OutputFormat::Brightspace, Platform::Brightspace, "brightspace.csv"),
];

impl OutputArgs {
    fn has(&self, kind: OutputFormat) -> bool {
        self.write.contains(&kind)
    }

    pub fn has_pages(&self) -> bool {
        [OutputFormat::Html, OutputFormat::Text, OutputFormat::MoodleFeedback].into_iter().any(|kind| self.has(kind))
    }
}

/// What all threads share.
pub struct Outputs<'a> {
    args: &'a OutputArgs,
    title: &'a str,
    class: &'a Class,
    folder: &'a Folder,
    page_names: Vec<String>,
}

/// What gathers the students in order.
pub struct Sink {
    results: Option<ResultsWriter<BufWriter<File>>>,
    feedback: Vec<Vec<u8>>,
}

/// One student's part of the class's files.
pub struct Prepared {
    json: Option<Vec<u8>>,
    feedback: Option<Vec<u8>>,
}

impl<'a> Outputs<'a> {
    pub fn begin(
        args: &'a OutputArgs,
        assignment: &'a Assignment,
        class: &'a Class,
        folder: &'a Folder,
    ) -> Result<(Self, Sink), Error> {
        let results =
            args.has(OutputFormat::Json).then(|| ResultsWriter::new(folder.create(RESULTS)?, &assignment.name));
        let sink = Sink {
            results: results.transpose().map_err(|cause| folder.failed(RESULTS, &cause))?,
            feedback: Vec::new(),
        };
        let page_names = names::page_names(class.students.iter().map(|student| student.id.as_str()));
        Ok((Self { args, title: &assignment.title, class, folder, page_names }, sink))
    }

    pub fn prepare(&self, place: usize, result: &StudentResult) -> Result<Prepared, Error> {
        let (args, name) = (self.args, &self.page_names[place]);
        let page = (args.has(OutputFormat::Html) || args.has(OutputFormat::MoodleFeedback))
            .then(|| pages::student_html(self.title, result).into_bytes());
        if let Some(page) = page.as_ref().filter(|_| args.has(OutputFormat::Html)) {
            self.folder.write(&format!("students/{name}.html"), page)?;
        }
        if args.has(OutputFormat::Text) {
            self.folder.write(&format!("students/{name}.txt"), pages::student_text(self.title, result).as_bytes())?;
        }
        Ok(Prepared {
            json: args.has(OutputFormat::Json).then(|| student_json(result)),
            feedback: page.filter(|_| args.has(OutputFormat::MoodleFeedback)),
        })
    }

    pub fn collect(&self, prepared: Prepared, sink: &mut Sink) -> Result<(), Error> {
        sink.feedback.extend(prepared.feedback);
        let added = sink.results.as_mut().zip(prepared.json).map_or(Ok(()), |(results, json)| results.add(&json));
        added.map_err(|cause| self.folder.failed(RESULTS, &cause))
    }

    /// Writes the files of the whole class, and gives what the instructor should know about them.
    pub fn finish(&self, sink: Sink, summary: &Summary) -> Result<Vec<String>, Error> {
        if let Some(results) = sink.results {
            results.finish(&summary.unmatched).map_err(|cause| self.folder.failed(RESULTS, &cause))?;
            self.folder.close(RESULTS)?;
        }
        if self.args.has(OutputFormat::Csv) {
            self.folder.write("gradebook.csv", &gradebook::gradebook(summary))?;
        }
        if self.args.has(OutputFormat::Html) {
            self.folder.write("index.html", pages::index_html(summary, &self.page_names).as_bytes())?;
        }
        self.for_platforms(sink.feedback, summary)
    }

    fn for_platforms(&self, pages: Vec<Vec<u8>>, summary: &Summary) -> Result<Vec<String>, Error> {
        let rows = self.class.students.iter().zip(&summary.students);
        let grades = std::cell::LazyCell::new(|| {
            rows.map(|(student, row)| Grade { student: student.identity(), score: row.score, max_score: row.max_score })
                .collect::<Vec<_>>()
        });
        let mut notes = Vec::new();
        let mut write = |name: &str, bytes: &[u8], warnings: Vec<String>| {
            notes.extend(warnings.into_iter().map(|warning| format!("{name}: {warning}")));
            self.folder.write(name, bytes)
        };
        for (_, platform, name) in SHEETS.into_iter().filter(|&(kind, ..)| self.args.has(kind)) {
            let sheet = lms::fresh(platform, self.title, &grades);
            write(name, &sheet.bytes, sheet.warnings)?;
        }
        if self.args.has(OutputFormat::MoodleFeedback) {
            let name = "moodle-feedback.zip";
            let zip = lms::moodle_feedback(grades.iter().map(|grade| &grade.student).zip(pages))
                .map_err(|cause| self.folder.failed(name, &cause))?;
            write(name, &zip.bytes, zip.warnings)?;
        }
        if let Some(path) = &self.args.gradebook {
            let sheet = std::fs::read(path).map_err(|cause| Error::io("read", path, &cause))?;
            let mut filled = lms::fill(&sheet, self.args.column.as_deref(), self.title, &grades)
                .map_err(|fault| Error::in_file(path.display(), [fault]))?;
            let platform = filled.platform.map(|platform| format!(", ready for {platform}")).unwrap_or_default();
            filled.warnings.insert(0, format!("filled in the column `{}`{platform}", filled.column));
            write(
                &format!("upload.{}", path.extension().and_then(|kind| kind.to_str()).unwrap_or("csv")),
                &filled.bytes,
                filled.warnings,
            )?;
        }
        Ok(notes)
    }

    /// Tells which files of earlier runs stay: all but the reports of students who are gone.
    pub fn into_keeper(self) -> impl Fn(&str) -> bool + use<> {
        let present: HashSet<String> = self.page_names.into_iter().collect();
        move |name| {
            name.strip_prefix("students/")
                .and_then(|page| page.rsplit_once('.'))
                .is_none_or(|(stem, _)| present.contains(stem))
        }
    }
}
