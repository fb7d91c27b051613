//! What one student is asked in one problem, and what the answer is held against.

use std::sync::{Arc, OnceLock};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::Seal;
use super::spec::ProblemSpec;
use crate::automata::Transducer;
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
    /// The inputs that the task works on. Where there are none, it works on the student's previous answer.
    pub given: Vec<Reading>,
    /// How answers are read.
    pub options: Options,
    pub rules: Rules,
    pub points: f64,
    pub partial: Partial,
    /// Words to find each way.
    pub counterexamples: usize,
    pub wrong_form_credit: f64,
    pub follow_through_credit: f64,
    pub mistakes: Vec<Mistake>,
    pub(super) spec: ProblemSpec,
    pub(super) key_fingerprint: OnceLock<Option<Digest>>,
}

impl Question {
    /// The unsalted fingerprint of the key's language, if its minimal DFA is known.
    pub fn key_fingerprint(&self) -> Option<Digest> {
        *self.key_fingerprint.get_or_init(|| match &self.key {
            Key::Language(key) => Some(fingerprint(key.minimal()?, key.alphabet(), "")),
            _ => None,
        })
    }
}

/// The part of a question that the student may see.
#[derive(Debug, Default)]
pub struct Brief {
    pub prompt: Option<String>,
    /// The inputs of the task, as text.
    pub given: Vec<String>,
    pub feedback: Feedback,
}

/// What an answer is held against.
#[derive(Clone, Debug)]
pub enum Key {
    Language(Arc<Language<'static>>),
    Transducer(Arc<Transducer>),
    /// What a students' copy holds in place of a reference.
    Sealed(Arc<Seal>),
    /// The task's input settles the answer.
    None,
}

/// What the student has to do.
#[derive(Clone, Debug, PartialEq)]
pub enum Task {
    /// Describe the key's language, or build its transducer.
    Language,
    Subset,
    Product(Operation),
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
}

impl Task {
    /// Whether the answer is a regex, grammar or machine, on which a later problem could build.
    pub fn yields_object(&self) -> bool {
        !matches!(self, Task::Partitions | Task::Words { .. } | Task::ChomskyType | Task::Pumping { .. })
    }
}

/// Which pairs of states accept in a product.
#[derive(Clone, Copy, Debug, Default, Deserialize, Eq, JsonSchema, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Operation {
    /// Those of which both accept.
    #[default]
    Intersection,
    /// Those of which either accepts.
    Union,
    /// Those of which only the first accepts.
    Difference,
}

impl Operation {
    pub fn rule(self) -> fn(bool, bool) -> bool {
        match self {
            Operation::Intersection => |left, right| left && right,
            Operation::Union => |left, right| left || right,
            Operation::Difference => |left, right| left && !right,
        }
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
    /// Every state has a move on every symbol.
    Complete,
    /// A deterministic machine with no state to spare. The dead state may be drawn or left out.
    Minimal,
    /// No ε-move; no ε-rule, but for a start symbol that stands on no right side.
    EpsilonFree,
    /// Exactly one start state.
    SingleStart,
    /// Some word leads to every state.
    Reachable,
    /// No barren or unreachable nonterminal.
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

/// How an incorrect answer may earn part of the points.
#[derive(Clone, Copy, Debug, Default, Deserialize, Eq, JsonSchema, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Partial {
    /// It earns nothing.
    #[default]
    None,
    /// By the share of words on which it agrees with the reference.
    Density,
    /// By the number of edits that repair it, against its size.
    Edit,
    /// By whichever of `density` and `edit` gives more.
    Best,
}

/// A wrong language that the instructor has foreseen.
#[derive(Debug)]
pub struct Mistake {
    /// The unsalted fingerprint.
    pub language: Digest,
    pub comment: String,
    pub score: Option<f64>,
}
