//! The keys of a spec, as they are written. Their doc comments become the JSON Schema.

use schemars::{JsonSchema, Schema};
use serde::{Deserialize, Serialize};
use toml::Spanned;

use super::{Feedback, Requirement};
use crate::automata::Acceptance;
use crate::budget::Limits;
use crate::feedback::credit::Partial;
use crate::language::Form;
use crate::notation::{Labels, Notation};

/// The format that this version writes, and the newest that it reads.
pub const FORMAT: u32 = 1;

/// The settings of a problem that may also stand at the top, as the default of all problems.
pub const DEFAULTS: [&str; 13] = [
    "alphabet",
    "notation",
    "labels",
    "points",
    "form",
    "require",
    "max_states",
    "extended",
    "partial",
    "feedback",
    "counterexamples",
    "wrong_form_credit",
    "follow_through_credit",
];

/// The settings that all variants of a problem share.
pub const SHARED: [&str; 5] = ["id", "points", "bonus", "files", "follows"];

/// The settings whose single value stands for a list of one.
pub const LISTS: [&str; 10] = [
    "files",
    "reference",
    "reference_file",
    "alternatives",
    "accepts",
    "rejects",
    "form",
    "require",
    "given",
    "given_file",
];

/// An assignment for regrade.
#[derive(Debug, Default, Deserialize, JsonSchema, Serialize)]
#[serde(default, deny_unknown_fields)]
#[schemars(rename = "Assignment")]
pub struct Header {
    /// The version of this format.
    #[schemars(range(min = 1, max = 1))]
    pub format: Option<u32>,
    /// The heading of every report.
    pub title: Option<String>,
    /// The roster's column that names each student's variant. Without it, a hash of their id chooses.
    pub variant_column: Option<String>,
    /// How large and how hard one answer may be.
    pub limits: Limits,
}

/// One problem.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema, Serialize)]
#[serde(default, deny_unknown_fields)]
#[schemars(rename = "Problem")]
pub struct ProblemSpec {
    /// A short name, which students put in the name of their file.
    pub id: Option<String>,
    /// The name of a variant. By default they are numbered from 1.
    pub name: Option<String>,
    /// The question, as it is shown in reports: Markdown, with maths between `$` signs.
    pub prompt: Option<String>,
    /// The full score. The default is 1.
    pub points: Option<f64>,
    /// Whether the points count toward the score, but not toward the maximum.
    pub bonus: Option<bool>,
    /// Patterns for the answer's file name, with `*` and `?`. By default the name must contain the id.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub files: Vec<String>,
    /// The id of an earlier problem whose answer this one works on.
    pub follows: Option<String>,
    /// The symbols: a list, or a text such as "ab" or "a-z0-9". By default, those of the reference.
    pub alphabet: Option<AlphabetSpec>,
    /// What `+` and `.` mean in a regex.
    pub notation: Option<Notation>,
    /// How labels such as `0,1` in JFLAP files are read.
    pub labels: Option<Labels>,
    /// The reference answer, in any notation or as a condition. If there are several, they must all be equivalent.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schemars(with = "Vec<String>")]
    pub reference: Vec<Spanned<String>>,
    /// A file with the reference answer, relative to the spec.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schemars(with = "Vec<String>")]
    pub reference_file: Vec<Spanned<String>>,
    /// Further languages that are also correct, where the prompt allows several readings.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schemars(with = "Vec<String>")]
    pub alternatives: Vec<Spanned<String>>,
    /// Words that the reference answer must accept.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schemars(with = "Vec<String>")]
    pub accepts: Vec<Spanned<String>>,
    /// Words that the reference answer must reject.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schemars(with = "Vec<String>")]
    pub rejects: Vec<Spanned<String>>,
    /// The kinds of answer that are allowed. By default, any.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub form: Vec<FormSpec>,
    /// Properties that the answer must have.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub require: Vec<Requirement>,
    /// The most states that a machine may have, as drawn.
    pub max_states: Option<usize>,
    /// Whether a regex may use `&`, `\`, `~` and `^R`.
    pub extended: Option<bool>,
    /// How an incorrect answer may earn part of the points.
    pub partial: Option<Partial>,
    /// How much a student is told about a wrong answer.
    pub feedback: Option<Feedback>,
    /// How many wrongly accepted and wrongly rejected words to find. The default is 3.
    #[schemars(range(min = 1, max = 100))]
    pub counterexamples: Option<usize>,
    /// The share of the points for the right language in the wrong form. The default is 0.
    #[schemars(range(min = 0, max = 1))]
    pub wrong_form_credit: Option<f64>,
    /// The share of the points for a correct step from the student's own wrong answer. The default is 1.
    #[schemars(range(min = 0, max = 1))]
    pub follow_through_credit: Option<f64>,
    /// What the student has to do.
    pub task: Option<TaskName>,
    /// The input of the task, in any notation; two for a product. Students see it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schemars(with = "Vec<String>")]
    pub given: Vec<Spanned<String>>,
    /// A file with the input of the task, relative to the spec.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schemars(with = "Vec<String>")]
    pub given_file: Vec<Spanned<String>>,
    /// For `product`: which pairs accept.
    pub operation: Option<Acceptance>,
    /// For `words`: how many words of the language are asked for. The default is 1.
    pub words_in: Option<usize>,
    /// For `words`: how many words outside the language are asked for. The default is 1.
    pub words_out: Option<usize>,
    /// For `pumping`: the word to split.
    pub word: Option<String>,
    /// For `pumping`: the most symbols that x and y may have together.
    pub pumping_length: Option<usize>,
    /// For `choice`: what the student chooses from.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<String>,
    /// For `choice`: the right choice, or a list of all the right ones. For `number`: a whole number.
    pub answer: Option<AnswerSpec>,
    /// For `manual`: what the points are given for. Students do not see it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rubric: Vec<RubricItem>,
    /// Wrong languages that get a comment of their own.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub mistake: Vec<MistakeSpec>,
    /// What `regrade publish` writes in place of the reference.
    pub sealed: Option<SealSpec>,
    /// What `regrade publish` writes in place of the alternatives.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub sealed_alternatives: Vec<SealSpec>,
}

/// The right answer to a choice or a number.
#[derive(Clone, Debug, Deserialize, JsonSchema, Serialize)]
#[serde(untagged, expecting = "an answer is a whole number, a text or a list of texts")]
#[schemars(inline)]
pub enum AnswerSpec {
    Number(i64),
    One(String),
    Several(Vec<String>),
}

/// One thing for which a person gives points.
#[derive(Clone, Debug, Deserialize, JsonSchema, Serialize)]
#[serde(deny_unknown_fields)]
pub struct RubricItem {
    /// What the answer has to show.
    pub text: String,
    /// What that earns. Negative points are a deduction.
    pub points: f64,
}

/// The symbols of a problem.
#[derive(Clone, Debug, Deserialize, JsonSchema, Serialize)]
#[serde(untagged, expecting = "an alphabet is a text or a list of texts")]
#[schemars(inline)]
pub enum AlphabetSpec {
    Text(String),
    List(Vec<String>),
}

/// A kind of answer. `grammar` means right- or left-linear.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema, Serialize)]
#[serde(rename_all = "kebab-case")]
#[schemars(rename = "Form")]
pub enum FormSpec {
    Any,
    Regex,
    Grammar,
    RightLinear,
    LeftLinear,
    Nfa,
    Dfa,
    Moore,
    Mealy,
    Equations,
    SetBuilder,
}

impl FormSpec {
    /// The forms that this name allows; none stands for all.
    pub fn forms(self) -> &'static [Form] {
        match self {
            FormSpec::Any => &[],
            FormSpec::Regex => &[Form::Regex],
            FormSpec::Grammar => &[Form::RightLinear, Form::LeftLinear],
            FormSpec::RightLinear => &[Form::RightLinear],
            FormSpec::LeftLinear => &[Form::LeftLinear],
            FormSpec::Nfa => &[Form::Nfa],
            FormSpec::Dfa => &[Form::Dfa],
            FormSpec::Moore => &[Form::Moore],
            FormSpec::Mealy => &[Form::Mealy],
            FormSpec::Equations => &[Form::Equations],
            FormSpec::SetBuilder => &[Form::SetBuilder],
        }
    }
}

/// What the student has to do.
#[derive(Clone, Copy, Debug, Default, Deserialize, Eq, JsonSchema, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[schemars(rename = "Task")]
pub enum TaskName {
    /// Describe the reference's language, or build its Moore or Mealy machine.
    #[default]
    Language,
    /// Apply the subset construction to an NFA.
    Subset,
    /// Build the product of two DFAs.
    Product,
    /// Remove the ε-transitions of an NFA, keeping its states.
    EpsilonRemoval,
    /// Minimise a DFA.
    #[serde(alias = "minimization")]
    Minimisation,
    /// List the partitions R(0), R(1), … of a DFA's states.
    Partitions,
    /// Name words in and out of a language.
    Words,
    /// Name the Chomsky type of a grammar.
    ChomskyType,
    /// Split a word as xyz so that xy*z lies in the language.
    Pumping,
    /// Pick one of the `choices`, or all that apply.
    Choice,
    /// Give a whole number.
    Number,
    /// Write a proof or an essay, which a person scores.
    Manual,
}

/// A wrong language, and what to say to everyone who hands it in.
#[derive(Clone, Debug, Deserialize, JsonSchema, Serialize)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Mistake")]
pub struct MistakeSpec {
    /// The language, in any notation.
    #[schemars(with = "String")]
    pub language: Spanned<String>,
    /// The comment in the student's report.
    pub comment: String,
    /// The points that it earns, in place of any partial credit.
    pub score: Option<f64>,
}

/// What a students' copy knows of a key.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema, Serialize)]
#[serde(default, deny_unknown_fields)]
#[schemars(rename = "Seal")]
pub struct SealSpec {
    /// The version of the fingerprint.
    pub version: u32,
    /// Hashed with the key, so that no table of known languages gives it away.
    pub salt: Option<String>,
    /// The SHA-256 of the salt and the key's minimal DFA, or its choices or number.
    pub fingerprint: Option<String>,
    /// Whether the key is a Moore or Mealy machine.
    pub transducer: Option<bool>,
    /// Whether a choice may have several right answers.
    pub several: Option<bool>,
    /// What a Moore machine writes before any input.
    pub first_output: Option<String>,
    /// Whether each of the first words is in the language: one bit each, in hexadecimal.
    pub first_words: Option<String>,
    /// Further words of the language.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub accepts: Vec<String>,
    /// Further words outside it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub rejects: Vec<String>,
}

/// The JSON Schema of a spec. It undoes what the layers do: defaults, variants and lists of one.
pub fn schema() -> Schema {
    let mut generator = schemars::generate::SchemaSettings::draft07().into_generator();
    let mut problem = ProblemSpec::json_schema(&mut generator).to_value();
    let mut root = generator.into_root_schema_for::<Header>().to_value();
    for key in LISTS {
        let list = &mut problem["properties"][key];
        let one_or_many = [list["items"].clone(), serde_json::json!({ "type": "array", "items": list["items"] })];
        *list = serde_json::json!({ "description": list["description"], "anyOf": one_or_many });
    }
    for key in DEFAULTS {
        root["properties"][key] = problem["properties"][key].clone();
    }
    problem["properties"]["variant"] = serde_json::json!({
        "description": "Versions of the problem. Each student gets one, and its settings replace the problem's own.",
        "type": "array",
        "items": problem,
    });
    problem["required"] = serde_json::json!(["id"]);
    root["properties"]["problem"] = serde_json::json!({ "type": "array", "minItems": 1, "items": problem });
    root.try_into().expect("an object is a schema")
}
