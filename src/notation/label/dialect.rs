//! All that sets one format's labels apart from another's.

use crate::notation::vocabulary::Sureness;

/// How the labels of one format are written.
pub struct Dialect {
    /// Whether only people read them. They may then hold quotes, sets, `Σ`, outputs and blank space. To a tool,
    /// all of these are symbols.
    pub is_for_people: bool,
    /// The signs between the items of a list.
    pub partings: &'static [char],
    /// The words between them.
    pub joiners: &'static [&'static str],
    /// The least sure spelling that is taken for the empty word.
    pub empty_word: Sureness,
    /// What stands for a label that is left empty.
    pub blank: &'static str,
    /// Whether classes and negations are read. If not, they are refused.
    pub has_classes: bool,
    /// The signs that show a label to be a regex.
    pub operators: &'static str,
    /// The signs that show it to be what is left of a line that was split wrongly.
    pub leftovers: &'static str,
}

impl Dialect {
    /// On an arrow in a picture, or above a column.
    pub const DRAWN: Self = Self {
        is_for_people: true,
        partings: &[',', ';', '|', '\n'],
        joiners: &[],
        empty_word: Sureness::Guess,
        blank: "",
        has_classes: true,
        operators: "*+()∪∨^?·∘∅Σ\\∖¬~≠",
        leftovers: "",
    };

    /// Between two states in a line of text.
    pub const TYPED: Self = Self { joiners: &["or", "and"], blank: "_", leftovers: "<>=:", ..Self::DRAWN };

    /// In a JFLAP file, as its author meant them.
    pub const JFLAP: Self = Self {
        is_for_people: false,
        partings: &[','],
        empty_word: Sureness::Certain,
        operators: "*+|∪()[]{}^",
        ..Self::DRAWN
    };

    /// In a program's list of moves, where a label is one word.
    pub const DATA: Self =
        Self { partings: &[], empty_word: Sureness::Usual, has_classes: false, operators: "", ..Self::JFLAP };
}
