//! What each request asks of the desk. Students and problems go by their places, and files by ids, never by a path.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::item::unknown;
use super::server::{Request, Response};
use super::{Change, Desk, assets, files};
use crate::budget::Budget;
use crate::error::Error;
use crate::grading::Attempts;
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
                call.and_then(|call| self.call(call)).unwrap_or_else(|error| Response::json(&told(error)))
            }
        }
    }

    fn call(&mut self, call: Call) -> Result<Response, Error> {
        Ok(match call {
            Call::List {} => self.catch_up().map(|()| ok(self.list()))?,
            Call::Answer { student, problem } => ok(self.answer(student, problem)?),
            Call::Loose { loose } => ok(self.loose_file(loose)?),
            Call::Change { changes } => ok((self.change(changes)?, self.list())),
            Call::Preview { student, problem, text } => {
                let (attempts, budget) =
                    (self.attempts(student, problem)?, &mut Budget::new(self.setup.assignment.limits));
                let mut preview = match attempts.question.task.yields_object() {
                    true => worksheet::preview_of(attempts.question, &text, budget),
                    false => json!({ "summary": null, "notes": [], "drawing": null }),
                };
                let result = attempts.result_of(&text);
                (preview["verdict"], preview["score"]) = (json!(result.verdict), json!(result.score));
                ok(preview)
            }
            Call::Write { student, problem, mut drawing } => {
                let text = drawing.write(self.attempts(student, problem)?.question).map_err(Error::usage)?;
                ok(json!({ "text": text, "drawing": drawing }))
            }
            Call::Tidy { student, problem, mut drawing } => {
                drawing.tidy(self.attempts(student, problem)?.question).map_err(Error::usage)?;
                ok(drawing)
            }
            Call::Finish {} => {
                let summary = (self.setup.finish)()?;
                self.reload().map(|()| ok((summary, self.list())))?
            }
        })
    }

    fn attempts(&self, student: usize, problem: usize) -> Result<Attempts<'a>, Error> {
        let (student, problem) =
            self.class.students.get(student).zip(self.setup.assignment.problems.get(problem)).ok_or_else(unknown)?;
        self.setup.grader.attempts(student, problem).map_err(|cause| Error::usage(cause.message))
    }

    /// `student/N/FILE` or `loose/FILE`, and after either perhaps `/PAGE`.
    fn download(&self, address: &str) -> Option<Response> {
        let (files, id, page) = match address.split('/').collect::<Vec<_>>()[..] {
            ["student", student, id, ref page @ ..] => {
                let student = self.class.students.get(student.parse::<usize>().ok()?)?;
                (student.files(&self.setup.grader.search), id, page.first().copied())
            }
            ["loose", id, ref page @ ..] => (self.class.loose_work().cloned().collect(), id, page.first().copied()),
            _ => return None,
        };
        let file = files.iter().find(|file| files::id_of(file) == id)?;
        files::download(file, page.map(str::parse).transpose().ok()?, &self.setup.assignment.limits)
    }
}

fn ok(reply: impl Serialize) -> Response {
    Response::json(&BTreeMap::from([("ok", reply)]))
}

fn told(error: Error) -> Value {
    let sentences = error.diagnostics().take(3).flat_map(|(file, found)| {
        let cause = file.map_or_else(|| sentence(&found.to_string()), |file| format!("`{file}`, {found}."));
        [Some(cause), found.help.as_deref().map(sentence)]
    });
    json!({ "error": sentences.flatten().collect::<Vec<_>>().join(" ") })
}
