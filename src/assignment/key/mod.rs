//! Building a question's key from its reference, its inputs or the problem that it follows.

mod checks;

use std::borrow::Cow;
use std::sync::Arc;

use super::layers::Settings;
use super::source::{Quoted, Source};
use super::spec::{AlphabetSpec, MistakeSpec, SealSpec};
use super::warnings::KeyOptions;
use super::{Key, Mistake, Question, Rules, Seal, Task, task};
use crate::automata::Acceptance;
use crate::automata::{Alphabet, Machine};
use crate::budget::{Budget, Limits};
use crate::condition::Condition;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::language::{Form, Language, Object, Undecided, fingerprint};
use crate::notation::{Options, OtherReading, Reading};

/// All that a key is made from.
pub struct Inputs<'a> {
    pub settings: &'a Settings,
    pub task: &'a Task,
    /// The question that this one follows.
    pub before: Option<&'a Question>,
    pub source: &'a Source,
    pub limits: Limits,
}

/// A key that has passed every check, and what was read along with it.
pub struct Checked {
    pub key: Key,
    pub alternatives: Vec<Key>,
    pub given: Vec<Reading>,
    pub options: Options,
    pub mistakes: Vec<Mistake>,
}

impl Inputs<'_> {
    /// A problem that holds together only as the first release read it keeps that reading, with a warning.
    pub fn check(&self, rules: &Rules, points: f64) -> Result<Checked, Error> {
        let earlier = self.source.warnings.borrow().len();
        self.check_as(None, rules, points).or_else(|error| {
            self.source.warnings.borrow_mut().truncate(earlier);
            let checked = self.check_as(Some(OtherReading::SignAsSymbol), rules, points).map_err(|_| error)?;
            let doubt = Diagnostic::guess(
                "this problem only works if its operators and ranges are read as symbols, so regrade read them that \
                 way; answers are not read that way",
            );
            let help = "if a symbol looks like an operator, put it in double quotes, and give the alphabet as a list";
            let doubt = doubt.at(self.settings.place("reference")).help(help);
            self.source.warn(&self.source.path, [doubt.located(&self.source.text)]);
            Ok(checked)
        })
    }

    fn check_as(&self, other: Option<OtherReading>, rules: &Rules, points: f64) -> Result<Checked, Error> {
        let (spec, located) = (&self.settings.spec, |fault| self.source.error(fault));
        let declared = self.alphabet(other.is_none()).map_err(located)?;
        let (notation, labels) = (spec.notation.unwrap_or_default(), spec.labels.unwrap_or_default());
        let mut how = KeyOptions {
            options: Options { alphabet: declared.clone(), notation, labels, other },
            literal_alphabet: self.alphabet(false).ok().filter(|literal| *literal != declared).flatten(),
            limits: self.limits,
        };
        let mut references = self.source.objects("reference", &spec.reference, &spec.reference_file, &how)?;
        let mut given = self.source.objects("given", &spec.given, &spec.given_file, &how)?;
        let own_symbols = references.iter().chain(&given).map(|quoted| quoted.reading.object.alphabet());
        let alphabet = own_symbols.fold(declared.unwrap_or_default(), |all, more| all.union(more));
        references.iter_mut().chain(&mut given).for_each(|quoted| quoted.reading.object.widen(&alphabet));
        how.options.alphabet = Some(alphabet.clone()).filter(|alphabet| !alphabet.is_empty());

        self.check_given(&given).map_err(located)?;
        let key = self.key(references, &given, &alphabet).map_err(located)?;
        checks::examples(self, &key).and_then(|()| checks::can_be_met(self, &key, rules)).map_err(located)?;
        let alternatives = self.alternatives(&key, &how)?;
        let keys: Vec<&Key> = std::iter::once(&key).chain(&alternatives).collect();
        let mistakes =
            spec.mistake.iter().map(|mistake| self.mistake(mistake, &keys, &how, points)).collect::<Result<_, _>>()?;
        let options = Options { other: None, ..how.options };
        Ok(Checked {
            key,
            alternatives,
            given: given.into_iter().map(|quoted| quoted.reading).collect(),
            options,
            mistakes,
        })
    }

    fn budget(&self) -> Budget {
        Budget::new(self.limits)
    }

    fn alphabet(&self, has_ranges: bool) -> Result<Option<Alphabet>, Diagnostic> {
        let declared = match &self.settings.spec.alphabet {
            None => return Ok(self.before.and_then(|question| question.options.alphabet.clone())),
            Some(AlphabetSpec::Text(text)) if has_ranges => text.parse(),
            Some(AlphabetSpec::Text(text)) => Alphabet::without_ranges(text),
            Some(AlphabetSpec::List(names)) => Alphabet::new(names),
        };
        let help = "list each symbol once, as in \"ab\" or [\"u0\", \"u1\"]";
        declared.map(Some).map_err(|cause| self.settings.fault("alphabet", cause.to_string()).help(help))
    }

    /// Each task works on inputs of its own kind and number.
    fn check_given(&self, given: &[Quoted]) -> Result<(), Diagnostic> {
        let (count, kind, fits): (usize, &str, fn(&Object) -> bool) = match self.task {
            Task::Choice(_) | Task::Number | Task::Manual => return Ok(()),
            Task::Language | Task::Words { .. } | Task::Pumping { .. } if given.len() < 2 => return Ok(()),
            Task::Language | Task::Words { .. } | Task::Pumping { .. } => (1, "one input", |_| true),
            Task::Subset | Task::EpsilonRemoval => (
                1,
                "one NFA with no words on its arrows",
                |object| matches!(object, Object::Automaton(machine) if machine.has_only_short_labels()),
            ),
            Task::Product(_) => (2, "two DFAs", |object| object.form() == Form::Dfa),
            Task::Minimisation | Task::Partitions => (1, "one DFA", |object| object.form() == Form::Dfa),
            Task::ChomskyType => (1, "one grammar", |object| matches!(object, Object::Grammar(_))),
        };
        let misfit = given.iter().find(|quoted| !fits(&quoted.reading.object)).map(|quoted| quoted.place);
        let uses_previous = given.is_empty() && count == 1 && self.before.is_some();
        if misfit.is_none() && (given.len() == count || uses_previous) {
            return Ok(());
        }
        Err(Diagnostic::syntax(format!("this task works on {kind}"))
            .at(misfit.unwrap_or(self.settings.place("task")))
            .help("put that in `given` or `given_file`"))
    }

    fn key(&self, references: Vec<Quoted>, given: &[Quoted], alphabet: &Alphabet) -> Result<Key, Diagnostic> {
        match (self.task, &self.settings.spec.sealed) {
            (Task::Partitions | Task::ChomskyType | Task::Manual, _) => return Ok(Key::None),
            (Task::Choice(_) | Task::Number, None) => return task::short_key(self.settings, self.task),
            (Task::Choice(_) | Task::Number, Some(sealed)) => return self.unseal(sealed, alphabet),
            _ => {}
        }
        let mut keys = Vec::new();
        for Quoted { reading, place } in references {
            keys.push((
                self.compile(reading.object, reading.condition).map_err(|why| Diagnostic::from(why).at(place))?,
                place,
            ));
        }
        // In a plain problem the key may be anything that is to be made from the input, such as its complement.
        let has_other = !keys.is_empty() || self.settings.spec.sealed.is_some() || self.before.is_some();
        if let Some(first) = given.first().filter(|_| *self.task != Task::Language || !has_other) {
            keys.push((self.derive(given).map_err(|why| Diagnostic::from(why).at(first.place))?, first.place));
        }
        // Credit for following through makes sense only where the language stays the same.
        let inherited =
            self.before.map(|before| (before.key.clone(), "the reference answer of the problem that it follows"));
        let mut keys = keys.into_iter();
        match (
            inherited.or_else(|| keys.next().map(|(key, _)| (key, "the first reference"))),
            &self.settings.spec.sealed,
        ) {
            (Some((key, name)), _) => {
                keys.try_for_each(|(other, place)| checks::equal(self, (&key, name), &other, place)).map(|()| key)
            }
            (None, Some(sealed)) => self.unseal(sealed, alphabet),
            (None, None) => Err(self
                .settings
                .fault("reference", "this problem has no reference answer")
                .help("add a `reference` or a `reference_file`, or say which problem it `follows`")),
        }
    }

    fn unseal(&self, sealed: &SealSpec, alphabet: &Alphabet) -> Result<Key, Diagnostic> {
        let seal = Seal::open(sealed, alphabet).map_err(|fault| fault.at(self.settings.place("sealed")))?;
        Ok(Key::Sealed(Arc::new(seal)))
    }

    /// A problem that follows another has that one's too.
    fn alternatives(&self, key: &Key, how: &KeyOptions) -> Result<Vec<Key>, Error> {
        let (spec, located) = (&self.settings.spec, |fault| self.source.error(fault));
        let is_plain = *self.task == Task::Language && matches!(key, Key::Language(_)) && self.before.is_none();
        if !spec.alternatives.is_empty() && !is_plain {
            let fault = self
                .settings
                .fault("alternatives", "only a problem that asks for a language of its own has alternatives");
            return Err(located(
                fault.help("remove them here; a problem that `follows` another one takes them from that problem"),
            ));
        }
        let mut keys = self
            .before
            .filter(|_| self.task.yields_object())
            .map(|before| before.alternatives.clone())
            .unwrap_or_default();
        let alphabet = how.options.alphabet.clone().unwrap_or_default();
        for Quoted { mut reading, place } in self.source.objects("alternatives", &spec.alternatives, &[], how)? {
            reading.object.widen(&alphabet.union(reading.object.alphabet()));
            let language = Language::new(Cow::Borrowed(&reading.object), &mut self.budget()).map(drop);
            let compiled = language.and_then(|()| self.compile(reading.object, reading.condition));
            keys.push(compiled.map_err(|why| located(Diagnostic::from(why).at(place)))?);
        }
        for sealed in &spec.sealed_alternatives {
            keys.push(self.unseal(sealed, &alphabet).map_err(located)?);
        }
        Ok(keys)
    }

    fn derive(&self, given: &[Quoted]) -> Result<Key, Undecided> {
        match (self.task, given) {
            (&Task::Product(operation), [left, right]) => {
                self.compile(product(operation, &left.reading.object, &right.reading.object, &mut self.budget())?, None)
            }
            _ => self.compile(given[0].reading.object.clone(), given[0].reading.condition.clone()),
        }
    }

    fn compile(&self, object: Object, condition: Option<Arc<Condition>>) -> Result<Key, Undecided> {
        if let Object::Transducer(transducer) = object {
            return Ok(Key::Transducer(Arc::new(transducer)));
        }
        let budget = &mut self.budget();
        let mut language = Language::new(Cow::Owned(object), budget)?.stated_as(condition);
        match language.minimise(budget) {
            // Answers can still be compared with a key whose DFA is too large.
            Ok(_) | Err(Undecided::Limit(_)) => Ok(Key::Language(Arc::new(language))),
            Err(why) => Err(why),
        }
    }

    fn mistake(&self, spec: &MistakeSpec, keys: &[&Key], how: &KeyOptions, points: f64) -> Result<Mistake, Error> {
        let Quoted { reading, place } = self.source.inline(&spec.language, how)?;
        let fault = |message: &str, help: &str| self.source.error(Diagnostic::syntax(message).at(place).help(help));
        let undecided = |why| self.source.error(Diagnostic::from(why).at(place));
        let budget = &mut self.budget();
        let mut language = Language::new(Cow::Borrowed(&reading.object), budget).map_err(undecided)?;
        let digest = fingerprint(language.minimise(budget).map_err(undecided)?, reading.object.alphabet(), "");
        for key in keys.iter().filter_map(|key| key.language()) {
            if language.compare(key, 1, budget).map_err(undecided)?.is_equal() {
                return Err(fault(
                    "this mistake has the same language as the reference answer",
                    "change one of the two",
                ));
            }
        }
        if spec.score.is_some_and(|score| !(0.0..=points).contains(&score)) {
            return Err(fault("this mistake's score is out of range", &format!("give a number from 0 to {points}")));
        }
        Ok(Mistake { language: digest, comment: spec.comment.clone(), score: spec.score })
    }
}

fn product(operation: Acceptance, left: &Object, right: &Object, budget: &mut Budget) -> Result<Object, Undecided> {
    let mut dfa = |object| Language::new(Cow::Borrowed(object), budget)?.minimise(budget).cloned();
    let (first, second) = (dfa(left)?, dfa(right)?);
    Ok(Object::Automaton(Machine::from_dfa(&first.product(&second, operation.rule(), budget)?, left.alphabet(), false)))
}
