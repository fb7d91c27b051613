//! From settings to questions: filling in defaults, and refusing what makes no sense.

use std::sync::{Arc, OnceLock};

use super::key::Inputs;
use super::layers::{self, Settings};
use super::source::Source;
use super::spec::{FormSpec, ProblemSpec};
use super::{Assignment, Brief, Key, Problem, Question, Requirement, Rules, Task};
use crate::budget::Limits;
use crate::diagnostic::{Diagnostic, quoted, suggestion};
use crate::error::Error;
use crate::language::{Digest, Form};

const MOST_POINTS: f64 = 1e6;

pub fn assignment(source: &Source, adjust: &dyn Fn(Limits) -> Limits) -> Result<Assignment, Error> {
    let mut error = Error::default();
    let (header, tables) = layers::flatten(&source.text).map_err(|faults| {
        faults.into_iter().for_each(|fault| error.append(source.error(fault)));
        std::mem::take(&mut error)
    })?;
    if tables.is_empty() {
        let fault =
            Diagnostic::syntax("the spec has no problems").help("add a [[problem]] with an `id` and a `reference`");
        return Err(source.error(fault));
    }
    let limits = adjust(header.limits);
    let (mut problems, mut broken) = (Vec::new(), Vec::new());
    for variants in tables {
        let ProblemSpec { id, follows, .. } = variants[0].spec.clone();
        // A problem that follows a broken one has no fault of its own to report yet.
        let outcome = match follows.is_some() && broken.contains(&follows) {
            true => Err(Error::default()),
            false => problem(variants, &problems, source, limits),
        };
        match outcome {
            Ok(problem) => problems.push(problem),
            Err(faults) => {
                error.append(faults);
                broken.push(id);
            }
        }
    }
    if !error.is_empty() {
        return Err(error);
    }
    let name = source.path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    Ok(Assignment {
        title: header.title.unwrap_or_else(|| name.clone()),
        name,
        limits,
        problems,
        variant_column: header.variant_column,
        warnings: source.warnings.take(),
        source: Digest::of(source.text.as_bytes()),
    })
}

fn problem(
    mut variants: Vec<Settings>,
    earlier: &[Problem],
    source: &Source,
    limits: Limits,
) -> Result<Problem, Error> {
    let mut problem = outline(&variants, earlier).map_err(|fault| source.error(fault))?;
    let followed = problem.follows.map_or(&[][..], |at| &earlier[at].questions);
    if let [only] = &variants[..]
        && followed.len() > 1
    {
        let named = |question: &Question| {
            let mut settings = only.clone();
            settings.spec.name.clone_from(&question.variant);
            settings
        };
        variants = followed.iter().map(named).collect();
    }
    let names = || variants.iter().map(|settings| &settings.spec.name);
    if followed.len() > 1 && variants.len() > 1 && !names().eq(followed.iter().map(|question| &question.variant)) {
        let fault = variants[0].fault("follows", "this problem and the one that it follows have different variants");
        return Err(source.error(fault.help("give both the same names, in the same order")));
    }
    for (at, settings) in variants.iter().enumerate() {
        let before = followed.get(at).or(followed.first());
        problem.questions.push(question(settings, before, problem.points, source, limits)?);
    }
    Ok(problem)
}

/// What all variants share.
fn outline(variants: &[Settings], earlier: &[Problem]) -> Result<Problem, Diagnostic> {
    let settings = &variants[0];
    let Some(id) = settings.spec.id.clone().filter(|id| id.contains(char::is_alphanumeric)) else {
        return Err(settings
            .fault("id", "this problem needs an id with a letter or a digit")
            .help("add a line such as id = \"p1\""));
    };
    if earlier.iter().any(|other| other.id.to_lowercase() == id.to_lowercase()) {
        return Err(settings
            .fault("id", format!("two problems have the id {}", quoted(&id)))
            .help("give each one a different id"));
    }
    let name_of = |variant: &Settings| variant.spec.name.as_ref().map(|name| name.to_lowercase());
    if let Some(twin) =
        (1..variants.len()).find(|&at| variants[..at].iter().any(|other| name_of(other) == name_of(&variants[at])))
    {
        return Err(variants[twin].fault("name", "two variants have this name").help("give each one a different id"));
    }
    let follows = settings.spec.follows.as_ref().map(|name| followed(name, settings, earlier)).transpose()?;
    let points = within(settings, "points", settings.spec.points.unwrap_or(1.0), MOST_POINTS)?;
    Ok(Problem {
        id,
        points,
        is_bonus: settings.spec.bonus == Some(true),
        files: settings.spec.files.clone(),
        follows,
        questions: Vec::new(),
    })
}

fn followed(name: &str, settings: &Settings, earlier: &[Problem]) -> Result<usize, Diagnostic> {
    let ids: Vec<&str> = earlier.iter().map(|problem| problem.id.as_str()).collect();
    let Some(at) = ids.iter().position(|&id| id == name) else {
        return Err(settings
            .fault("follows", format!("no earlier problem has the id {}", quoted(name)))
            .help(suggestion(name, &ids)));
    };
    if !earlier[at].questions.iter().all(|question| question.task.yields_object()) {
        return Err(settings
            .fault("follows", format!("the answer to {} is not a regex, a grammar or a machine", quoted(name)))
            .help("set `follows` to the problem whose answer this one starts from"));
    }
    Ok(at)
}

fn within(settings: &Settings, key: &str, value: f64, most: f64) -> Result<f64, Diagnostic> {
    match (0.0..=most).contains(&value) {
        true => Ok(value),
        false => {
            Err(settings.fault(key, format!("`{key}` is out of range")).help(format!("give a number from 0 to {most}")))
        }
    }
}

fn question(
    settings: &Settings,
    before: Option<&Question>,
    points: f64,
    source: &Source,
    limits: Limits,
) -> Result<Question, Error> {
    let (spec, located) = (&settings.spec, |fault| source.error(fault));
    let task = super::task::task(settings).map_err(located)?;
    let rules = rules(spec, &task);
    let checked = Inputs { settings, task: &task, before, source, limits }.check(&rules, points)?;
    if let Key::Language(_) = checked.key {
        source.warn(&source.path, unbound_requirements(settings, &rules).map(|warning| warning.located(&source.text)));
    }
    let share =
        |key, value: Option<f64>, default| within(settings, key, value.unwrap_or(default), 1.0).map_err(located);
    let counterexamples = spec.counterexamples.unwrap_or(3);
    if !(1..=100).contains(&counterexamples) {
        let fault = settings.fault("counterexamples", "`counterexamples` is out of range");
        return Err(located(
            fault.help("give a number from 1 to 100; feedback = \"verdict\" hides them from students"),
        ));
    }
    if spec.rubric.iter().any(|item| !(-points..=points).contains(&item.points)) {
        let fault = settings.fault("rubric", "a rubric item is worth more than the whole problem");
        return Err(located(fault.help(format!("give each item at most {points} points"))));
    }
    let choices = if let Task::Choice(choices) = &task { Some(choices.clone()) } else { None };
    let has_dollar = checked.options.alphabet.as_ref().is_some_and(|alphabet| alphabet.uses('$'));
    let given = checked.given.iter().map(|given| super::given::shown(given, &checked.options, limits)).collect();
    Ok(Question {
        problem: spec.id.clone().unwrap_or_default(),
        variant: spec.name.clone(),
        brief: Arc::new(Brief {
            prompt: spec.prompt.clone(),
            given,
            choices,
            has_dollar,
            feedback: spec.feedback.unwrap_or_default(),
        }),
        task,
        key: checked.key,
        alternatives: checked.alternatives,
        is_bonus: spec.bonus == Some(true),
        given: checked.given,
        options: checked.options,
        rules,
        points,
        partial: spec.partial.unwrap_or_default(),
        counterexamples,
        wrong_form_credit: share("wrong_form_credit", spec.wrong_form_credit, 0.0)?,
        follow_through_credit: share("follow_through_credit", spec.follow_through_credit, 1.0)?,
        mistakes: checked.mistakes,
        spec: spec.clone(),
        key_fingerprints: OnceLock::new(),
        near_misses: OnceLock::new(),
    })
}

/// A requirement binds only automata, so a student who hands in a regex escapes it.
fn unbound_requirements(settings: &Settings, rules: &Rules) -> Option<Diagnostic> {
    use Requirement::{Complete, Minimal, Reachable, SingleStart};
    let is_for_machines = rules.max_states.is_some()
        || rules.require.iter().any(|required| matches!(required, Complete | Minimal | Reachable | SingleStart));
    let admits_regex = settings.spec.form.is_empty() && rules.forms.is_empty() || rules.forms.contains(&Form::Regex);
    let place = settings.place(if settings.spec.require.is_empty() { "max_states" } else { "require" });
    (is_for_machines && admits_regex).then(|| {
        Diagnostic::guess("this requirement is only for automata, but `form` allows a regex, which need not meet it")
            .at(place)
            .help("add a line such as form = \"dfa\", or form = \"any\" if that is what you mean")
    })
}

/// The spec's rules, and those that go with a named construction.
fn rules(spec: &ProblemSpec, task: &Task) -> Rules {
    let is_open = spec.form.iter().any(|form| matches!(form, FormSpec::Any));
    let named = spec.form.iter().filter(|_| !is_open).flat_map(|form| form.forms()).copied().collect();
    let (forms, implied) = match task {
        Task::Subset | Task::Product(_) => (vec![Form::Dfa], None),
        Task::Minimisation => (vec![Form::Dfa], Some(Requirement::Minimal)),
        Task::EpsilonRemoval => (vec![Form::Nfa], Some(Requirement::EpsilonFree)),
        _ => (named, None),
    };
    let require =
        spec.require.iter().copied().chain(implied.filter(|implied| !spec.require.contains(implied))).collect();
    Rules { forms, require, max_states: spec.max_states, extended: spec.extended.unwrap_or(false) }
}
