//! Which files a run writes, and when: a student's own as they are graded, the class's at the end.

use std::cell::LazyCell;
use std::collections::HashSet;
use std::fs::File;
use std::io::BufWriter;
use std::path::PathBuf;

use super::platforms::{self, Feedback, Uploads};
use crate::assignment::Assignment;
use crate::error::Error;
use crate::grading::{Detail, GradedStudent, Summary};
use crate::report::folder::Folder;
use crate::report::json::{ResultsWriter, student_json};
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
    pub(super) gradebook: Option<PathBuf>,
    /// The gradebook's column for this assignment [default: the one with its title]
    #[arg(long, value_name = "HEADING", requires = "gradebook")]
    pub(super) column: Option<String>,
}

#[derive(Clone, Copy, Debug, Eq, PartialEq, clap::ValueEnum)]
pub(super) enum OutputFormat {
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
    /// canvas-feedback.zip, with each student's page
    CanvasFeedback,
    /// brightspace-feedback.zip, with each student's page
    BrightspaceFeedback,
    /// Each student's report, in the filled copy of Blackboard's --gradebook
    BlackboardFeedback,
}

impl OutputArgs {
    pub(super) fn has(&self, kind: OutputFormat) -> bool {
        self.write.contains(&kind)
    }

    pub fn detail(&self) -> Detail {
        use OutputFormat::{BlackboardFeedback, Html, Json, Text};
        match () {
            _ if [Html, Text, BlackboardFeedback].into_iter().any(|kind| self.has(kind)) || self.zips_pages() => {
                Detail::Page
            }
            _ if self.has(Json) => Detail::Record,
            _ => Detail::Score,
        }
    }

    fn zips_pages(&self) -> bool {
        platforms::ZIPS.into_iter().any(|(kind, ..)| self.has(kind))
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
    feedback: Vec<Feedback>,
}

/// One student's part of the class's files.
pub struct Prepared {
    json: Option<Vec<u8>>,
    feedback: Feedback,
}

impl<'a> Outputs<'a> {
    pub fn begin(
        args: &'a OutputArgs,
        assignment: &'a Assignment,
        class: &'a Class,
        folder: &'a Folder,
    ) -> Result<(Self, Sink), Error> {
        if args.has(OutputFormat::BlackboardFeedback) && args.gradebook.is_none() {
            return Err(Error::usage("Blackboard can only import the reports inside its own gradebook file")
                .help("download the assignment's column with its comments, and give it as --gradebook"));
        }
        let results =
            args.has(OutputFormat::Json).then(|| ResultsWriter::new(folder.create(RESULTS)?, &assignment.name));
        let sink = Sink {
            results: results.transpose().map_err(|cause| folder.failed(RESULTS, &cause))?,
            feedback: Vec::new(),
        };
        let page_names = names::page_names(class.students.iter().map(|student| student.id.as_str()));
        Ok((Self { args, title: &assignment.title, class, folder, page_names }, sink))
    }

    pub fn prepare(&self, place: usize, graded: &GradedStudent) -> Result<Prepared, Error> {
        let (args, name) = (self.args, &self.page_names[place]);
        let disclosed = LazyCell::new(|| graded.disclosed());
        let page = (args.has(OutputFormat::Html) || args.zips_pages())
            .then(|| pages::student_html(self.title, &disclosed).into_bytes());
        if let Some(page) = page.as_ref().filter(|_| args.has(OutputFormat::Html)) {
            self.folder.write(&format!("students/{name}.html"), page)?;
        }
        let in_sheet = args.has(OutputFormat::BlackboardFeedback);
        let text = (args.has(OutputFormat::Text) || in_sheet).then(|| pages::student_text(self.title, &disclosed));
        if let Some(text) = text.as_ref().filter(|_| args.has(OutputFormat::Text)) {
            self.folder.write(&format!("students/{name}.txt"), text.as_bytes())?;
        }
        let feedback = Feedback { page: page.filter(|_| args.zips_pages()), text: text.filter(|_| in_sheet) };
        Ok(Prepared { json: args.has(OutputFormat::Json).then(|| student_json(&graded.result)), feedback })
    }

    pub fn collect(&self, prepared: Prepared, sink: &mut Sink) -> Result<(), Error> {
        sink.feedback.push(prepared.feedback);
        let added = sink.results.as_mut().zip(prepared.json).map_or(Ok(()), |(results, json)| results.add(&json));
        added.map_err(|cause| self.folder.failed(RESULTS, &cause))
    }

    /// Writes the files of the whole class, and gives what the instructor should know about them.
    pub fn finish(&self, sink: Sink, summary: &Summary) -> Result<Uploads, Error> {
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
        let run = platforms::Run { args: self.args, class: self.class, summary, folder: self.folder };
        run.write(sink.feedback)
    }

    /// Tells which files of earlier runs stay: all but the reports of students who are gone, and a
    /// filled gradebook that this run was asked for and could not write.
    pub fn into_keeper(self) -> impl Fn(&str) -> bool + use<> {
        let present: HashSet<String> = self.page_names.into_iter().collect();
        let fills = self.args.gradebook.is_some();
        move |name| match name.strip_prefix("students/").and_then(|page| page.rsplit_once('.')) {
            Some((stem, _)) => present.contains(stem),
            None => !(fills && name.starts_with("upload.")),
        }
    }
}
