//! A wrong key would give a whole class wrong grades, so it is held against all else that the spec says.

use super::Inputs;
use crate::assignment::{Key, Requirement, Rules, Task};
use crate::automata::{Dfa, MinimalDfa, Symbol};
use crate::diagnostic::{Diagnostic, Span, counted, quoted};
use crate::language::{Form, Language, first_output_difference};
use crate::notation::read_word;

/// Two ways of giving one key agree.
pub fn equal(inputs: &Inputs, (first, name): (&Key, &str), other: &Key, place: Span) -> Result<(), Diagnostic> {
    let (budget, undecided) = (&mut inputs.budget(), |why| Diagnostic::from(why).at(place));
    let word = match (first, other) {
        (Key::Language(first), Key::Language(other)) => {
            let comparison = other.compare(first, 1, budget).map_err(undecided)?;
            comparison.only_left().into_iter().chain(comparison.only_right()).next()
        }
        (Key::Transducer(first), Key::Transducer(other)) => {
            first_output_difference(other, first, budget).map_err(undecided)?.map(|difference| difference.input)
        }
        // It was checked before it was sealed.
        (Key::Sealed(_), _) => None,
        _ => Some(String::new()),
    };
    word.map_or(Ok(()), |word| {
        let word = if word.is_empty() { "ε" } else { &word };
        Err(Diagnostic::syntax(format!("this differs from {name} on {}", quoted(word)))
            .at(place)
            .help("fix the one that is wrong on that word"))
    })
}

/// The key agrees with `accepts` and `rejects`.
pub fn examples(inputs: &Inputs, key: &Key) -> Result<(), Diagnostic> {
    let spec = &inputs.settings.spec;
    for (example, wanted) in
        spec.accepts.iter().map(|word| (word, true)).chain(spec.rejects.iter().map(|word| (word, false)))
    {
        let (text, place) = (example.get_ref(), Span::new(example.span()));
        let Key::Language(language) = key else {
            return Err(Diagnostic::syntax(
                "this problem's reference answer is not a language, so it cannot accept or reject words",
            )
            .at(place)
            .help("remove `accepts` and `rejects`"));
        };
        let accepted = match read_word(text, language.alphabet()) {
            Ok(word) => language
                .object()
                .accepts(&word, &mut inputs.budget())
                .map_err(|limit| Diagnostic::from(limit).at(place))?,
            Err(fault) if spec.alphabet.is_some() => return Err(fault.at(place)),
            Err(_) => false,
        };
        if accepted != wanted {
            let (does, list) = if accepted { ("accepts", "rejects") } else { ("rejects", "accepts") };
            let word = quoted(if text.is_empty() { "ε" } else { text });
            return Err(Diagnostic::syntax(format!(
                "the reference answer {does} {word}, but that word is listed in `{list}`"
            ))
            .at(place)
            .help("fix the reference answer or the list"));
        }
    }
    Ok(())
}

/// Some answer can earn the points.
pub fn can_be_met(inputs: &Inputs, key: &Key, rules: &Rules) -> Result<(), Diagnostic> {
    let (settings, writes) = (inputs.settings, |form: &Form| matches!(form, Form::Moore | Form::Mealy));
    if rules.max_states == Some(0) {
        return Err(settings.fault("max_states", "every machine has a start state").help("give 1 or more"));
    }
    match key {
        Key::Transducer(_) if *inputs.task != Task::Language => Err(settings
            .fault("task", "this task is about a language, but the reference answer is a machine with outputs")
            .help("remove `task`")),
        Key::Transducer(_) if !rules.forms.is_empty() && !rules.forms.iter().any(writes) => Err(settings
            .fault("form", "the reference answer has outputs, but this form has none")
            .help("write \"moore\" or \"mealy\"")),
        Key::Language(_) if !rules.forms.is_empty() && rules.forms.iter().all(writes) => Err(settings
            .fault("form", "this form has outputs, but the reference answer has none")
            .help("make the reference a machine with outputs: `regrade convert --to moore` builds one from a regex")),
        Key::Language(language) => language.minimal().map_or(Ok(()), |dfa| {
            size_can_be_met(inputs, dfa, rules).and_then(|()| task_can_be_met(inputs, language, dfa))
        }),
        _ => Ok(()),
    }
}

fn size_can_be_met(inputs: &Inputs, dfa: &MinimalDfa, rules: &Rules) -> Result<(), Diagnostic> {
    let only = |forms: &[Form]| !rules.forms.is_empty() && rules.forms.iter().all(|form| forms.contains(form));
    let requires = |requirement| rules.require.contains(&requirement);
    let (kind, least) = if requires(Requirement::Complete) {
        ("complete DFA", dfa.state_count())
    } else {
        ("DFA", dfa.live_state_count())
    };
    let is_deterministic = only(&[Form::Dfa]) || only(&[Form::Dfa, Form::Nfa]) && requires(Requirement::Minimal);
    if is_deterministic && rules.max_states.is_some_and(|most| most < least) {
        let message = format!("the smallest {kind} of this language has {}", counted(least, "state"));
        return Err(inputs
            .settings
            .fault("max_states", message)
            .help(format!("raise `max_states` to {least} or more")));
    }
    if only(&[Form::RightLinear, Form::LeftLinear]) && requires(Requirement::Reduced) && dfa.is_empty() {
        let message = "the language is empty, so in every grammar for it the start symbol derives no word";
        return Err(inputs.settings.fault("require", message).help("do not require \"reduced\""));
    }
    Ok(())
}

fn task_can_be_met(inputs: &Inputs, language: &Language, dfa: &Dfa) -> Result<(), Diagnostic> {
    let settings = inputs.settings;
    match inputs.task {
        &Task::Words { inside, outside } => {
            for (key, wanted, side) in [("words_in", inside, dfa), ("words_out", outside, &dfa.complement())] {
                let found = side.first_words(wanted.max(1), &mut inputs.budget())?.len();
                if found < wanted {
                    let message = format!("the problem asks for {wanted} such words, but there are only {found}");
                    return Err(settings.fault(key, message).help(format!("lower `{key}`")));
                }
            }
            Ok(())
        }
        Task::Pumping { word, length } => {
            let word = read_word(word, language.alphabet()).map_err(|fault| fault.at(settings.place("word")))?;
            match has_split(inputs, dfa, &word, length.unwrap_or(usize::MAX).min(word.len()))? {
                true => Ok(()),
                false => Err(settings.fault("word", "no split of this word can be pumped").help(
                    "choose a word of the language that has at least the pumping length, which `regrade info` gives",
                )),
            }
        }
        _ => Ok(()),
    }
}

fn has_split(inputs: &Inputs, dfa: &Dfa, word: &[Symbol], length: usize) -> Result<bool, Diagnostic> {
    let budget = &mut inputs.budget();
    for (start, end) in (1..=length).flat_map(|end| (0..end).map(move |start| (start, end))) {
        if dfa.first_unpumpable(&word[..start], &word[start..end], &word[end..], budget)?.is_none() {
            return Ok(true);
        }
    }
    Ok(false)
}
