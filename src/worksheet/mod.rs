//! The student's page. Its scripts hold no grading logic: they send each question here, as JSON.

mod drawing;
mod outline;
#[cfg(feature = "cli")]
pub mod page;
mod preview;
#[cfg(test)]
mod tests;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::Deserialize;
use serde_json::{Value, json};

pub use self::drawing::{Drawing, as_text};
pub use self::outline::asked;
use self::preview::Export;
pub use self::preview::of as preview_of;
use crate::assignment::{Assignment, Question};
use crate::budget::Budget;
use crate::grading::{Detail, Grader};
use crate::report::pages;
use crate::submissions::{self, Saved};

/// One student at work on a published copy. The requests are the page's own, and may change with it.
#[derive(Default)]
pub struct Worksheet {
    assignment: Option<Assignment>,
    student: Option<String>,
    variant: Option<String>,
}

/// Problems go by their place in the spec, and files come in Base64.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Request {
    Open {
        name: String,
        spec: String,
        student: Option<String>,
        variant: Option<String>,
    },
    Check {
        files: Vec<(String, String)>,
    },
    /// As the file that `Save` gives would be graded.
    CheckAnswers {
        answers: Vec<String>,
    },
    Save {
        answers: Vec<String>,
    },
    Import {
        problem: Option<usize>,
        file: String,
    },
    Preview {
        problem: usize,
        text: String,
    },
    TryWord {
        problem: usize,
        text: String,
        word: String,
    },
    Export {
        problem: usize,
        text: String,
        format: Export,
    },
    Write {
        problem: usize,
        drawing: Drawing,
    },
    Tidy {
        problem: usize,
        drawing: Drawing,
    },
}

/// A result, or a sentence for the student.
type Reply = Result<Value, String>;

impl Worksheet {
    /// Answers one request with `{"ok": …}` or `{"error": …}`.
    pub fn respond(&mut self, request: &[u8]) -> String {
        let reply =
            serde_json::from_slice(request).map_err(|cause| cause.to_string()).and_then(|request| self.answer(request));
        reply
            .map_or_else(|error| json!({ "error": pages::sentence(&error) }), |value| json!({ "ok": value }))
            .to_string()
    }

    fn answer(&mut self, request: Request) -> Reply {
        if let Request::Open { name, spec, student, variant } = &request {
            self.assignment = Some(Assignment::from_toml(name, spec).map_err(|error| error.to_string())?);
            (self.student, self.variant) = (student.clone(), variant.clone());
        }
        let assignment = self.assignment.as_ref().ok_or("no assignment is open")?;
        let budget = &mut Budget::new(assignment.limits);
        let question = |problem| self.question(assignment, problem);
        match request {
            Request::Open { .. } => Ok(outline::of(assignment, |problem| question(problem).ok())),
            Request::Check { files } => {
                let files = files
                    .into_iter()
                    .map(|(name, file)| Ok((name, bytes(&file)?)))
                    .collect::<Result<Vec<_>, String>>()?;
                self.check(assignment, &files)
            }
            Request::CheckAnswers { answers } => {
                self.check(assignment, &[("your answers".to_owned(), saved(assignment, answers).into_bytes())])
            }
            Request::Save { answers } => Ok(saved(assignment, answers).into()),
            Request::Import { problem, file } => {
                let bytes = bytes(&file)?;
                match (Saved::read(&bytes), problem) {
                    (Some(saved), _) => reopened(assignment, saved),
                    (None, Some(problem)) => preview::import(question(problem)?, &bytes, budget),
                    (None, None) => {
                        Err("this file was not saved by this page. To use it as one answer, open it under its problem"
                            .into())
                    }
                }
            }
            Request::Preview { problem, text } => Ok(preview::of(question(problem)?, &text, budget)),
            Request::TryWord { problem, text, word } => preview::try_word(question(problem)?, &text, &word, budget),
            Request::Export { problem, text, format } => preview::export(question(problem)?, &text, format, budget),
            Request::Write { problem, mut drawing } => {
                let text = drawing.write(question(problem)?)?;
                Ok(json!({ "text": text, "drawing": drawing }))
            }
            Request::Tidy { problem, mut drawing } => drawing.tidy(question(problem)?).map(|()| json!(drawing)),
        }
    }

    /// Checking against somebody else's variant would give verdicts that are true and useless.
    fn question<'a>(&self, assignment: &'a Assignment, problem: usize) -> Result<&'a Question, String> {
        let problem = assignment.problems.get(problem).ok_or("there is no such problem")?;
        let is_chosen = self.variant.is_some() || self.student.is_some() && assignment.variant_column.is_none();
        if problem.questions.len() > 1 && !is_chosen {
            return Err("this assignment has several variants, so first say which is yours".into());
        }
        problem
            .question(self.student.as_deref().unwrap_or_default(), self.variant.as_deref())
            .map_err(|fault| fault.message)
    }

    fn check(&self, assignment: &Assignment, files: &[(String, Vec<u8>)]) -> Reply {
        (0..assignment.problems.len()).try_for_each(|problem| self.question(assignment, problem).map(drop))?;
        let mut grader = Grader::new(assignment, None, None);
        (grader.detail, grader.variant) = (Detail::Page, self.variant.clone());
        let files: Vec<(&str, &[u8])> = files.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect();
        let mut student = submissions::in_memory(&files, &grader.search);
        student.id = self.student.clone().unwrap_or(student.id);
        let (graded, _) = grader.student(&student);
        let disclosed = graded.disclosed();
        Ok(
            json!({ "result": disclosed.student(), "reports": disclosed.answers().map(pages::result_html).collect::<Vec<_>>() }),
        )
    }
}

fn bytes(file: &str) -> Result<Vec<u8>, String> {
    STANDARD.decode(file).map_err(|cause| cause.to_string())
}

fn saved(assignment: &Assignment, answers: Vec<String>) -> String {
    let ids = assignment.problems.iter().map(|problem| problem.id.clone());
    Saved { title: assignment.title.clone(), answers: ids.zip(answers).collect() }.text()
}

fn reopened(assignment: &Assignment, saved: Saved) -> Reply {
    let ids = || assignment.problems.iter().map(|problem| &problem.id);
    if !saved.answers.iter().all(|(id, _)| ids().any(|known| known == id)) {
        return Err(format!("this file has the answers to `{}`, which has other problems", saved.title));
    }
    let answer = |id: &String| {
        saved.answers.iter().filter(|(own, _)| own == id).map(|(_, text)| text.as_str()).collect::<Vec<_>>().join("\n")
    };
    Ok(json!({ "title": saved.title, "answers": ids().map(answer).collect::<Vec<_>>() }))
}
