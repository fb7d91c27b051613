//! What one student is asked in one problem, and what the answer is held against.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Seal;
use super::spec::{ProblemSpec, RubricItem};
use crate::automata::Acceptance;
use crate::automata::{MinimalDfa, Transducer};
use crate::budget::{Budget, Limits};
use crate::candidates::Asked;
use crate::condition::NearMiss;
use crate::diagnostic::quoted;
use crate::feedback::credit::Partial;
use crate::language::{Digest, Form, Language, fingerprint};
use crate::notation::{Options, Reading};

/// A problem, or one variant of it, with every default filled in.
#[derive(Debug)]
pub struct Question {
    pub problem: String,
    pub variant: Option<String>,
    pub brief: Arc<Brief>,
    pub task: Task,
    pub key: Key,
    /// Further keys that are just as right.
    pub alternatives: Vec<Key>,
    /// The inputs that the task works on. Where there are none, it works on the student's previous answer.
    pub given: Vec<Reading>,
    /// How answers are read.
    pub options: Options,
    pub rules: Rules,
    pub points: f64,
    pub is_bonus: bool,
    pub partial: Partial,
    /// Words to find each way.
    pub counterexamples: usize,
    pub wrong_form_credit: f64,
    pub follow_through_credit: f64,
    pub mistakes: Vec<Mistake>,
    pub(super) spec: ProblemSpec,
    pub(super) key_fingerprints: OnceLock<Vec<Digest>>,
    pub(super) near_misses: OnceLock<HashMap<Digest, (usize, NearMiss)>>,
}

impl Question {
    /// The key, and then its alternatives.
    pub fn keys(&self) -> impl Iterator<Item = &Key> {
        std::iter::once(&self.key).chain(&self.alternatives)
    }

    /// All that may bear on which text is taken for the answer.
    pub fn asked(&self) -> Asked<'_> {
        Asked {
            options: &self.options,
            forms: &self.rules.forms,
            prompt: self.brief.prompt.as_deref(),
            given: &self.given,
        }
    }

    /// Whether the answer is a Moore or Mealy machine.
    pub fn has_outputs(&self) -> bool {
        matches!(&self.key, Key::Transducer(_)) || matches!(&self.key, Key::Sealed(seal) if seal.is_of_transducer())
    }

    pub fn rubric(&self) -> &[RubricItem] {
        &self.spec.rubric
    }

    /// Whether an unsalted fingerprint is that of a key whose minimal DFA is known.
    pub fn is_key(&self, language: Digest) -> bool {
        let of_key = |key: &Language| Some(fingerprint(key.minimal()?, key.alphabet(), ""));
        self.key_fingerprints
            .get_or_init(|| self.keys().filter_map(|key| of_key(key.language()?)).collect())
            .contains(&language)
    }

    /// Says what a wrong language is, if it is a near miss of a key's condition. The first call works them all out.
    pub fn name_near_miss(&self, language: Digest, limits: Limits) -> Option<String> {
        let conditions = || self.keys().filter_map(|key| key.language()?.condition());
        let all = self.near_misses.get_or_init(|| {
            let mut all = HashMap::new();
            for (at, condition) in conditions().enumerate() {
                let add = |dfa: &MinimalDfa, miss| {
                    // Of these two, plainer things are said.
                    if !dfa.is_empty() && !dfa.is_everything() {
                        all.entry(fingerprint(dfa, &condition.alphabet, "")).or_insert((at, miss));
                    }
                };
                Budget::new(limits).attempt(4, |budget| condition.near_misses(add, budget));
            }
            all
        });
        let (at, miss) = all.get(&language)?;
        Some(conditions().nth(*at)?.contrast(miss))
    }
}

/// The part of a question that the student may see.
#[derive(Debug, Default)]
pub struct Brief {
    pub prompt: Option<String>,
    /// The inputs of the task, as text.
    pub given: Vec<String>,
    pub choices: Option<Choices>,
    /// Whether `$` is a symbol, and so starts no maths.
    pub has_dollar: bool,
    pub feedback: Feedback,
}

/// What an answer is held against.
#[derive(Clone, Debug)]
pub enum Key {
    Language(Arc<Language<'static>>),
    Transducer(Arc<Transducer>),
    /// What a students' copy holds in place of a reference.
    Sealed(Arc<Seal>),
    /// A number, or the places of the right choices, as [`Task::canonical`] writes them.
    Short(String),
    /// The task's input settles the answer, or a person does.
    None,
}

impl Key {
    pub fn language(&self) -> Option<&Language<'static>> {
        if let Key::Language(language) = self { Some(language) } else { None }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Choices {
    pub texts: Vec<String>,
    /// Whether the student picks all that apply, and not just one.
    pub takes_several: bool,
}

impl Choices {
    /// How many to pick, and each choice with its letter.
    pub fn listed(&self) -> (&'static str, Vec<String>) {
        let lettered =
            |(at, text): (usize, &String)| self.letter(at).map_or(text.clone(), |letter| format!("({letter}) {text}"));
        (
            if self.takes_several { "Choose all that apply" } else { "Choose one" },
            self.texts.iter().enumerate().map(lettered).collect(),
        )
    }

    /// The choices at the places that [`Task::canonical`] has written, as a message names them.
    pub fn named(&self, canonical: &str) -> String {
        let texts: Vec<String> =
            canonical.split(',').flat_map(str::parse).map(|at: usize| quoted(&self.texts[at])).collect();
        if texts.is_empty() { "none".to_owned() } else { texts.join(" and ") }
    }

    /// The letter by which a student may name a choice. Choices that are letters themselves have none.
    pub fn letter(&self, at: usize) -> Option<char> {
        let is_letter = |text: &String| {
            text.trim_matches(|sign: char| !sign.is_alphanumeric()).parse::<char>().is_ok_and(char::is_alphabetic)
        };
        ('a'..='z').nth(at).filter(|_| !self.texts.iter().any(is_letter))
    }
}

/// What the student has to do.
#[derive(Clone, Debug, PartialEq)]
pub enum Task {
    /// Describe the key's language, or build its transducer.
    Language,
    Subset,
    Product(Acceptance),
    EpsilonRemoval,
    Minimisation,
    Partitions,
    Words {
        inside: usize,
        outside: usize,
    },
    ChomskyType,
    Pumping {
        word: String,
        length: Option<usize>,
    },
    Choice(Choices),
    Number,
    Manual,
}

impl Task {
    /// Whether the answer is a regex, grammar or machine, on which a later problem could build.
    pub fn yields_object(&self) -> bool {
        matches!(self, Task::Language | Task::Subset | Task::Product(_) | Task::EpsilonRemoval | Task::Minimisation)
    }

    /// The one way of writing a set of numbers. Sealed copies hold its hash, so it never changes.
    pub fn canonical(numbers: impl IntoIterator<Item = i64>) -> String {
        let numbers: std::collections::BTreeSet<i64> = numbers.into_iter().collect();
        numbers.iter().map(i64::to_string).collect::<Vec<_>>().join(",")
    }
}

/// What is asked of an answer besides its language.
#[derive(Clone, Debug, Default)]
pub struct Rules {
    /// Empty allows every form.
    pub forms: Vec<Form>,
    pub require: Vec<Requirement>,
    pub max_states: Option<usize>,
    /// Whether regexes may use `&`, `\`, `~` and `^R`.
    pub extended: bool,
}

/// A property that binds only the kind of answer that it speaks of.
#[derive(Clone, Copy, Debug, Deserialize, Eq, JsonSchema, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Requirement {
    /// Every state has a transition on every symbol.
    Complete,
    /// A deterministic machine with the fewest possible states. The dead state may be drawn or left out.
    Minimal,
    /// No ε-transition. No ε-rule, except for a start symbol that is not on the right side of any rule.
    EpsilonFree,
    /// Exactly one start state.
    SingleStart,
    /// Some word leads to every state.
    Reachable,
    /// Every nonterminal is reachable and derives some word.
    Reduced,
    /// No rule `A -> B`.
    ChainFree,
}

/// How much a student is told about a wrong answer. Each level includes those before it.
#[derive(Clone, Copy, Debug, Default, Deserialize, Eq, JsonSchema, Ord, PartialEq, PartialOrd, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Feedback {
    /// Only that it is wrong.
    Verdict,
    /// Words on which it is wrong, and why it treats them so.
    Counterexample,
    /// The size of the mistake, and where to look.
    #[default]
    Hint,
    /// The smallest change that makes it right.
    Solution,
}

/// A wrong language that the instructor has foreseen.
#[derive(Debug)]
pub struct Mistake {
    /// The unsalted fingerprint.
    pub language: Digest,
    pub comment: String,
    pub score: Option<f64>,
}
