//! An answer while it is written: how it is read, what it does with a word, and its other formats. No key is involved.

use serde::Deserialize;
use serde_json::{Value, json};

use super::Reply;
use super::drawing::{self, Drawing};
use crate::assignment::Question;
use crate::budget::Budget;
use crate::decode::decode;
use crate::diagnostic::{Diagnostic, counted, shortened};
use crate::feedback::why::Tracer;
use crate::language::Object;
use crate::notation::{Reading, read_word, write};
use crate::report::pages::sentence;
use crate::{candidates, diagram};

/// More of them would only push the answer out of sight.
const MOST_NOTES: usize = 3;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Export {
    Jflap,
    Tikz,
    Svg,
}

/// The reading that grading would take, with all that it would remark.
fn read(question: &Question, bytes: &[u8], budget: &mut Budget) -> (Option<Reading>, Vec<Diagnostic>) {
    let choice = candidates::choose_in_file(bytes, question.asked(), budget);
    let (reading, mut notes) = match choice.answer {
        Some(Ok(mut reading)) => {
            let notes = std::mem::take(&mut reading.diagnostics);
            (Some(reading), notes)
        }
        Some(Err(refusal)) => (None, refusal.diagnostics),
        None => (None, Vec::new()),
    };
    notes.extend(choice.caution.into_iter().chain(choice.unread));
    (reading, notes)
}

fn object(question: &Question, text: &str, budget: &mut Budget) -> Result<Object, String> {
    read(question, text.as_bytes(), budget)
        .0
        .map(|reading| reading.object)
        .ok_or("your answer cannot be read yet".into())
}

fn shown(notes: &[Diagnostic]) -> Vec<Value> {
    let note = |found: &Diagnostic| {
        let excerpt = found.excerpt.as_ref().map(|excerpt| {
            let (text, mark) = (&excerpt.text, &excerpt.mark);
            [&text[..mark.start], &text[mark.clone()], &text[mark.end..]]
        });
        let (message, help) = (sentence(&found.message), found.help.as_deref().map(sentence));
        json!({ "isError": found.code.is_error(), "message": message, "help": help, "excerpt": excerpt })
    };
    notes.iter().take(MOST_NOTES).map(note).collect()
}

pub fn of(question: &Question, text: &str, budget: &mut Budget) -> Value {
    let (reading, notes) =
        if text.trim().is_empty() { (None, Vec::new()) } else { read(question, text.as_bytes(), budget) };
    let summary = reading.as_ref().map(|reading| match &reading.object {
        Object::Regex(regex) => format!("Read as {}: `{}`", reading.form(), shortened(&regex.to_string(), 300)),
        object => {
            let states = object.machine().map(|machine| format!(" with {}", counted(machine.state_count(), "state")));
            format!("Read as {}{}.", reading.form(), states.unwrap_or_default())
        }
    });
    json!({ "summary": summary, "notes": shown(&notes), "drawing": reading.as_ref().and_then(Drawing::of) })
}

/// The answer in any file, as text that the page can edit.
pub fn import(question: &Question, bytes: &[u8], budget: &mut Budget) -> Reply {
    let (reading, notes) = read(question, bytes, budget);
    let plain = || decode(bytes, question.options.alphabet.as_ref()).map(|decoded| decoded.text);
    let text = match reading.filter(|_| question.task.yields_object()) {
        Some(reading) if reading.syntax.is_typed() && !reading.text.contains('\\') => reading.text.trim().to_owned(),
        Some(mut reading) => drawing::as_text(&mut reading)?,
        None => plain().map_err(|fault| notes.first().unwrap_or(&fault).message.clone())?,
    };
    let doubts: Vec<Diagnostic> = notes.into_iter().filter(|found| found.code.is_doubt()).collect();
    Ok(json!({ "text": text, "notes": shown(&doubts) }))
}

pub fn try_word(question: &Question, text: &str, word: &str, budget: &mut Budget) -> Reply {
    let object = object(question, text, budget)?;
    let word = read_word(word, object.alphabet()).map_err(|fault| fault.message)?;
    let trace = Tracer::new(&object, budget).and_then(|mut tracer| tracer.trace(&word, budget));
    let trace = trace.map_err(|limit| Diagnostic::from(limit).message)?;
    let outcome = match &object {
        Object::Transducer(machine) => {
            machine.run(&word).map_or("No output".to_owned(), |written| format!("Writes `{}`", written.concat()))
        }
        _ => if trace.accepted { "Accepted" } else { "Rejected" }.to_owned(),
    };
    let path = object.machine().map(|machine| {
        let (steps, name) = (&trace.steps, |state| machine.name(state));
        let moves = steps.iter().flat_map(|step| &step.moves).map(|&at| &machine.moves()[at]);
        json!({
            "states": steps.iter().flat_map(|step| &step.states).copied().map(name).collect::<Vec<_>>(),
            "ends": steps.last().into_iter().flat_map(|step| &step.states).copied().map(name).collect::<Vec<_>>(),
            "arrows": moves.map(|arrow| [name(arrow.from), name(arrow.to)]).collect::<Vec<_>>(),
        })
    });
    Ok(json!({ "outcome": outcome, "steps": trace.steps_line(), "ending": sentence(&trace.ending), "path": path }))
}

pub fn export(question: &Question, text: &str, format: Export, budget: &mut Budget) -> Reply {
    let object = object(question, text, budget)?;
    let written = match format {
        Export::Jflap => write::write(&object, write::Format::Jflap),
        Export::Tikz => write::write(&object, write::Format::Tikz),
        Export::Svg => {
            let svg = object.machine().and_then(|machine| diagram::svg(machine, object.outputs(), "automaton"));
            svg.ok_or_else(|| {
                Diagnostic::unsupported(format!(
                    "only an automaton of up to {} states can be drawn",
                    diagram::MOST_STATES
                ))
            })
        }
    };
    written.map(Value::from).map_err(|fault| fault.message)
}
