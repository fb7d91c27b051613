//! What each request asks of the desk. Students, problems and files go by their places in lists, and never by a path.

use serde::Deserialize;
use serde_json::{Value, json};

use super::item::unknown;
use super::server::{Request, Response};
use super::{Change, Desk, assets, files};
use crate::assignment::Question;
use crate::budget::Budget;
use crate::error::Error;
use crate::report::pages::sentence;
use crate::worksheet::{self, Drawing};

/// `protocol.d.ts` has the replies.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Call {
    List {},
    Answer { student: usize, problem: usize },
    Loose { loose: usize },
    Change { changes: Vec<Change> },
    Preview { student: usize, problem: usize, text: String },
    Write { student: usize, problem: usize, drawing: Drawing },
    Tidy { student: usize, problem: usize, drawing: Drawing },
    Finish {},
}

impl<'a> Desk<'a> {
    pub(super) fn respond(&mut self, request: Request) -> Response {
        match request {
            Request::Get(address) => {
                assets::get(&address).or_else(|| self.download(&address)).unwrap_or_else(Response::not_found)
            }
            Request::Post(body) => {
                let call = serde_json::from_slice(&body).map_err(|cause| Error::usage(cause.to_string()));
                Response::json(&call.and_then(|call| self.call(call)).map_or_else(told, |value| json!({ "ok": value })))
            }
        }
    }

    fn call(&mut self, call: Call) -> Result<Value, Error> {
        match call {
            Call::List {} => self.catch_up().map(|()| self.list()),
            Call::Answer { student, problem } => self.answer(student, problem),
            Call::Loose { loose } => self.loose_file(loose),
            Call::Change { changes } => self.change(changes).map(|()| self.list()),
            Call::Preview { student, problem, text } => {
                let (question, budget) =
                    (self.question(student, problem)?, &mut Budget::new(self.setup.assignment.limits));
                let mut preview = match question.task.yields_object() {
                    true => worksheet::preview_of(question, &text, budget),
                    false => json!({ "summary": null, "notes": [], "drawing": null }),
                };
                let result = self.setup.grader.try_text(question, &text);
                (preview["verdict"], preview["score"]) = (json!(result.verdict), json!(result.score));
                Ok(preview)
            }
            Call::Write { student, problem, mut drawing } => {
                let text = drawing.write(self.question(student, problem)?).map_err(Error::usage)?;
                Ok(json!({ "text": text, "drawing": drawing }))
            }
            Call::Tidy { student, problem, mut drawing } => {
                drawing.tidy(self.question(student, problem)?).map_err(Error::usage).map(|()| json!(drawing))
            }
            Call::Finish {} => {
                let summary = (self.setup.finish)()?;
                self.reload().map(|()| json!({ "summary": summary, "list": self.list() }))
            }
        }
    }

    fn question(&self, student: usize, problem: usize) -> Result<&'a Question, Error> {
        let (student, problem) =
            self.class.students.get(student).zip(self.setup.assignment.problems.get(problem)).ok_or_else(unknown)?;
        self.setup.grader.question(student, problem).map_err(|cause| Error::usage(cause.message))
    }

    /// `student/N/FILE` or `loose/FILE`, and after either perhaps `/PAGE`.
    fn download(&self, address: &str) -> Option<Response> {
        let (kind, numbers) = address.split_once('/')?;
        let numbers: Vec<usize> = numbers.split('/').map(|number| number.parse().ok()).collect::<Option<_>>()?;
        let (file, page) = match (kind, &numbers[..]) {
            ("student", [student, file, page @ ..]) => {
                (self.class.students.get(*student)?.files(&self.setup.grader.search).into_iter().nth(*file)?, page)
            }
            ("loose", [file, page @ ..]) => (self.class.loose_work().nth(*file)?.clone(), page),
            _ => return None,
        };
        let page = page.first().map(|&page| u32::try_from(page)).transpose().ok()?;
        files::download(&file, page, &self.setup.assignment.limits)
    }
}

fn told(error: Error) -> Value {
    let sentences = error.diagnostics().take(3).flat_map(|(file, found)| {
        let cause = file.map_or_else(|| sentence(&found.to_string()), |file| format!("`{file}`, {found}."));
        [Some(cause), found.help.as_deref().map(sentence)]
    });
    json!({ "error": sentences.flatten().collect::<Vec<_>>().join(" ") })
}
