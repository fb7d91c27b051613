//! What a problem asks for, and the settings that belong to just one task.

use super::layers::Settings;
use super::spec::{AnswerSpec, TaskName};
use super::{Choices, Key, Task};
use crate::diagnostic::{Diagnostic, quoted, suggestion};

pub fn task(settings: &Settings) -> Result<Task, Diagnostic> {
    let (spec, name) = (&settings.spec, settings.spec.task.unwrap_or_default());
    let particular = [
        ("operation", spec.operation.is_some(), TaskName::Product, "product"),
        ("words_in", spec.words_in.is_some(), TaskName::Words, "words"),
        ("words_out", spec.words_out.is_some(), TaskName::Words, "words"),
        ("choices", !spec.choices.is_empty(), TaskName::Choice, "choice"),
        ("answer", spec.answer.is_some() && name != TaskName::Number, TaskName::Choice, "choice\" or task = \"number"),
        ("rubric", !spec.rubric.is_empty(), TaskName::Manual, "manual"),
        ("word", spec.word.is_some(), TaskName::Pumping, "pumping"),
        ("pumping_length", spec.pumping_length.is_some(), TaskName::Pumping, "pumping"),
    ];
    if let Some((key, .., owner)) = particular.into_iter().find(|&(_, is_set, owner, _)| is_set && owner != name) {
        return Err(settings
            .fault(key, format!("`{key}` belongs to another task"))
            .help(format!("add task = \"{owner}\"")));
    }
    let of_languages = [
        ("reference", !spec.reference.is_empty()),
        ("reference_file", !spec.reference_file.is_empty()),
        ("follows", spec.follows.is_some()),
        ("mistake", !spec.mistake.is_empty()),
    ];
    let is_keyless = matches!(name, TaskName::Choice | TaskName::Number | TaskName::Manual);
    if let Some((key, _)) = of_languages.into_iter().find(|&(_, is_set)| is_set && is_keyless) {
        return Err(settings
            .fault(key, format!("this task does not ask for a language, so it cannot have `{key}`"))
            .help("remove it"));
    }
    Ok(match name {
        TaskName::Choice => Task::Choice(choices(settings)?),
        TaskName::Number => Task::Number,
        TaskName::Manual => Task::Manual,
        TaskName::Language => Task::Language,
        TaskName::Subset => Task::Subset,
        TaskName::Product => Task::Product(spec.operation.unwrap_or_default()),
        TaskName::EpsilonRemoval => Task::EpsilonRemoval,
        TaskName::Minimisation => Task::Minimisation,
        TaskName::Partitions => Task::Partitions,
        TaskName::Words => Task::Words { inside: spec.words_in.unwrap_or(1), outside: spec.words_out.unwrap_or(1) },
        TaskName::ChomskyType => Task::ChomskyType,
        TaskName::Pumping => {
            let lacking =
                || settings.fault("task", "a pumping problem needs a word to split").help("add a line word = \"...\"");
            Task::Pumping { word: spec.word.clone().ok_or_else(lacking)?, length: spec.pumping_length }
        }
    })
}

fn choices(settings: &Settings) -> Result<Choices, Diagnostic> {
    let (spec, texts) = (&settings.spec, &settings.spec.choices);
    let is_unusable = |(at, text): (usize, &String)| {
        text.trim().is_empty() || texts[..at].iter().any(|other| other.trim() == text.trim())
    };
    if !(2..=26).contains(&texts.len()) || texts.iter().enumerate().any(is_unusable) {
        let fault = settings.fault("choices", "this task needs from 2 to 26 choices, all different");
        return Err(fault.help(r#"add a line such as choices = ["regular", "not regular"]"#));
    }
    let takes_several = matches!(spec.answer, Some(AnswerSpec::Several(_)))
        || spec.sealed.as_ref().is_some_and(|seal| seal.several == Some(true));
    Ok(Choices { texts: texts.clone(), takes_several })
}

/// The key of a choice or a number, where the spec has its `answer`.
pub fn short_key(settings: &Settings, task: &Task) -> Result<Key, Diagnostic> {
    let fault = |message: &str, help: &str| settings.fault("answer", message).help(help);
    let numbers = match (task, &settings.spec.answer) {
        (Task::Choice(choices), Some(answer)) => {
            let texts: Vec<&str> = choices.texts.iter().map(String::as_str).collect();
            let place = |text: &String| {
                let place = texts.iter().position(|choice| choice == text).map(|place| place as i64);
                place.ok_or_else(|| {
                    fault(&format!("{} is not one of the choices", quoted(text)), &suggestion(text, &texts))
                })
            };
            match answer {
                AnswerSpec::Number(number) => vec![place(&number.to_string())?],
                AnswerSpec::One(text) => vec![place(text)?],
                AnswerSpec::Several(texts) => texts.iter().map(place).collect::<Result<_, _>>()?,
            }
        }
        (Task::Choice(_), None) => {
            return Err(fault("this problem has no `answer`", "give the text of the right choice"));
        }
        (_, Some(AnswerSpec::Number(number))) => vec![*number],
        _ => {
            return Err(fault(
                "this problem needs a whole number as its `answer`",
                "write it without quotes: answer = 4",
            ));
        }
    };
    Ok(Key::Short(Task::canonical(numbers)))
}
