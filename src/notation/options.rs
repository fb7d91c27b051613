//! What a course may settle about how texts are read.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::OtherReading;
use crate::automata::Alphabet;

/// How to read a text.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The symbols. Without them, the text's own letters and digits are taken.
    pub alphabet: Option<Alphabet>,
    /// The dialect of typed regexes.
    pub notation: Notation,
    /// How JFLAP's labels are read.
    pub labels: Labels,
    /// A reading to take in place of the usual one.
    pub other: Option<OtherReading>,
}

/// The dialect of typed regexes.
#[derive(Clone, Copy, Debug, Default, Deserialize, Eq, JsonSchema, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Notation {
    /// `+` between two operands is union, unless the text uses another union sign.
    #[default]
    Textbook,
    /// `+` is always one-or-more, and `.` is any symbol.
    Posix,
}

/// How the labels of a JFLAP file are read.
#[derive(Clone, Copy, Debug, Default, Deserialize, Eq, JsonSchema, PartialEq, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Labels {
    /// As their author meant them: `0,1` is a choice, and a typed `λ` is the empty word.
    #[default]
    Intended,
    /// As JFLAP runs them: every character is a symbol.
    Literal,
}
