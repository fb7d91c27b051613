//! Whose file is whose: one file for each way in which a class is handed over.

mod autolab;
mod blackboard;
mod brightspace;
mod canvas;
mod files;
mod folders;
mod gradescope;
mod groupings;
mod ilias;
mod moodle;
mod pattern;
mod prairielearn;
mod problems;
mod repositories;
mod sakai;
mod sheet;
#[cfg(test)]
mod tests;
mod versions;
mod wrapper;

use std::fmt;

use schemars::JsonSchema;
use serde::Serialize;

pub use self::pattern::NamePattern;
pub(super) use self::versions::original_id;
use super::naming::{Fit, Named};
use super::store::Entry;
use super::student::Upload;
use super::{Key, Search};
use crate::diagnostic::Diagnostic;

/// How the files of a class are arranged.
#[derive(Clone, Copy, Debug, Eq, JsonSchema, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Layout {
    /// Canvas's download of all submissions.
    Canvas,
    /// Moodle's download of all submissions, with folders or without.
    Moodle,
    /// Blackboard's assignment file download.
    Blackboard,
    /// Brightspace's download of submissions.
    Brightspace,
    /// Gradescope's export of submissions.
    Gradescope,
    /// ILIAS's download of an exercise.
    Ilias,
    /// Sakai's download of all submissions.
    Sakai,
    /// Autolab's download of all submissions.
    Autolab,
    /// PrairieLearn's download of submitted files.
    Prairielearn,
    /// A CSV or xlsx file with a row for each student and a column for each problem.
    Sheet,
    /// Whatever `--pattern` describes.
    #[cfg_attr(feature = "cli", value(skip))]
    Pattern,
    /// Cloned repositories, whose names start the same way.
    Repositories,
    /// One folder per problem, with one file per student in it.
    Problems,
    /// One file per student, or one file per answer with the student in its name.
    Files,
    /// One folder or zip file per student.
    Folders,
}

/// What is known of one layout.
struct Scheme {
    description: &'static str,
    example: &'static str,
    recognises: fn(&Level) -> bool,
    share_out: fn(Level) -> Result<Shares, Diagnostic>,
}

const PLATFORMS: [Layout; 9] = [
    Layout::Gradescope,
    Layout::Moodle,
    Layout::Blackboard,
    Layout::Brightspace,
    Layout::Prairielearn,
    Layout::Autolab,
    Layout::Canvas,
    Layout::Sakai,
    Layout::Ilias,
];

impl Layout {
    fn scheme(self) -> Scheme {
        match self {
            Layout::Canvas => canvas::SCHEME,
            Layout::Moodle => moodle::SCHEME,
            Layout::Blackboard => blackboard::SCHEME,
            Layout::Brightspace => brightspace::SCHEME,
            Layout::Gradescope => gradescope::SCHEME,
            Layout::Ilias => ilias::SCHEME,
            Layout::Sakai => sakai::SCHEME,
            Layout::Autolab => autolab::SCHEME,
            Layout::Prairielearn => prairielearn::SCHEME,
            Layout::Sheet => sheet::SCHEME,
            Layout::Pattern => pattern::SCHEME,
            Layout::Repositories => repositories::SCHEME,
            Layout::Problems => problems::SCHEME,
            Layout::Files => files::SCHEME,
            Layout::Folders => folders::SCHEME,
        }
    }

    pub(super) fn example(self) -> &'static str {
        self.scheme().example
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.scheme().description)
    }
}

/// The folder in which the students stand side by side.
pub struct Level<'a> {
    pub name: String,
    pub entries: Vec<Entry>,
    pub search: &'a Search,
}

impl Level<'_> {
    /// Says whose each entry is, starting from the top of a download.
    pub fn share_out(self) -> Result<(Layout, Shares), Diagnostic> {
        let search = self.search;
        let (mut level, wrapping) = self.unwrapped();
        let told = search.pattern.as_ref().map(|_| Layout::Pattern).or(search.layout);
        let mut layout = told.or_else(|| level.first_of(&[Layout::Sheet])).unwrap_or_else(|| level.layout());
        let is_plain =
            |layout| matches!(layout, Layout::Folders | Layout::Files | Layout::Repositories | Layout::Problems);
        if told.is_none() && is_plain(layout) && layout != Layout::Problems && level.open_groupings() {
            layout = level.layout();
        }
        let mut shares = (layout.scheme().share_out)(level)?;
        if is_plain(layout) {
            versions::join(&mut shares, layout, search);
        }
        shares.set_aside.extend(wrapping.into_iter().map(|entry| (entry, "it is outside the folder of the class")));
        Ok((layout, shares))
    }

    fn layout(&self) -> Layout {
        let plain = || self.first_of(&[Layout::Problems, Layout::Files, Layout::Repositories, Layout::Folders]);
        self.first_of(&PLATFORMS).or_else(plain).unwrap_or(Layout::Folders)
    }

    fn first_of(&self, layouts: &[Layout]) -> Option<Layout> {
        layouts.iter().copied().find(|layout| (layout.scheme().recognises)(self))
    }

    /// Whether at least half of the entries, and at least one, pass a test.
    fn mostly(&self, test: impl Fn(&Entry) -> bool) -> bool {
        let passing = self.entries.iter().filter(|entry| test(entry)).count();
        passing > 0 && 2 * passing >= self.entries.iter().filter(|entry| !folders::is_clutter(entry)).count()
    }
}

/// A file or folder, and whose it is.
#[derive(Clone)]
pub struct Claim {
    pub id: String,
    pub name: Option<String>,
    pub late: bool,
    /// Greater for a later attempt.
    pub attempt: Option<u64>,
    /// What this attempt replaces of the earlier ones: the claims with the same part, or with none, all of them.
    pub part: Option<String>,
    pub keys: Vec<(Key, String)>,
    pub group: Vec<String>,
    /// See [`super::Identity::return_to`].
    pub return_to: Option<String>,
    pub upload: Upload,
}

impl Claim {
    fn new(id: &str, entry: &Entry, own: &str) -> Self {
        let (name, late, attempt, part, keys, group, return_to) = Default::default();
        let upload = Upload::new(entry.clone(), own.to_owned());
        Self { id: id.to_owned(), name, late, attempt, part, keys, group, return_to, upload }
    }

    /// A folder or a zip whose name fits no pattern is still somebody's.
    fn of_folder(entry: &Entry) -> Option<Self> {
        entry.holds_files().then(|| Self::new(entry.stem(), entry, ""))
    }

    /// A claim for each file.
    fn into_files(self) -> impl Iterator<Item = Claim> {
        self.upload.clone().into_files().into_iter().map(move |upload| Claim { upload, ..self.clone() })
    }

    /// Where each file may be uploaded by itself, a file for one problem replaces only that problem's earlier ones.
    fn by_problem(self, search: &Search) -> Self {
        let part = match search.problems.named(&self.upload.own) {
            Named::One(problem, fit) if fit < Fit::Loose => Some(search.problems.id(problem).to_owned()),
            _ => folders::is_clutter(&self.upload.entry).then(|| format!("/{}", self.upload.own)),
        };
        Self { part, ..self }
    }

    /// Keeps a file that the platform made from being graded.
    fn set_aside(&mut self, why: &str) {
        self.upload.entry = Entry::refused(self.upload.entry.path.clone(), Diagnostic::note(why));
    }

    /// Records what kind of id the id is.
    fn keyed(self, key: Key) -> Self {
        Self { keys: vec![(key, self.id.clone())], ..self }
    }
}

/// The entries of a level, each with its owner or with the reason why it has none.
#[derive(Default)]
pub struct Shares {
    pub claims: Vec<Claim>,
    pub set_aside: Vec<(Entry, &'static str)>,
    pub warnings: Vec<String>,
}

impl Shares {
    fn by(entries: Vec<Entry>, otherwise: &'static str, claim: impl Fn(&Entry) -> Option<Claim>) -> Self {
        let mut shares = Self::default();
        for entry in entries {
            match claim(&entry) {
                Some(claim) => shares.claims.push(claim),
                None => shares.set_aside.push((entry, otherwise)),
            }
        }
        shares
    }

    /// Goes over the claimed files one by one.
    fn each_file(self, revise: impl Fn(Claim) -> Claim) -> Self {
        // An empty folder still shows that its student is in the class.
        let files = |claim: Claim| {
            let files: Vec<Claim> = claim.clone().into_files().map(&revise).collect();
            if files.is_empty() { vec![Claim { attempt: None, ..claim }] } else { files }
        };
        Self { claims: self.claims.into_iter().flat_map(files).collect(), ..self }
    }
}

const NOT_THE_PLATFORMS: &str = "its name does not follow the platform's pattern for students' work";

/// The email address that a name starts with, and what follows its `_`.
fn after_address(name: &str) -> Option<(&str, &str)> {
    let at = name.find('@')?;
    let end = at + name[at..].find('_')?;
    Some((&name[..end], &name[end + 1..]))
}

/// A time written from the year down to the second, as a number that orders such times.
fn moment(time: &str) -> Option<u64> {
    let digits: String = time.chars().filter(char::is_ascii_digit).take(14).collect();
    digits.parse().ok().filter(|_| digits.len() == 14)
}
