//! What each spelling means, and how surely. Regexes, rules, labels and the names of states all look here.
//!
//! Whether the alphabet claims a spelling for its own is for the caller to ask. Look-alike signs and LaTeX's names
//! are gone by now: see `tidy`.

/// What a spelling may stand for.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Meaning {
    EmptyWord,
    EmptySet,
    AnySymbol,
    Union,
    /// Before a label: every other symbol.
    Negation,
    /// As a label: some symbols, but it does not say which.
    CatchAll,
    /// In place of a target.
    NoState,
    StartMark,
    AcceptMark,
    StartAndAcceptMark,
    /// The marks above stand before a state's name, and this one after it.
    TrailingAcceptMark,
}

/// How surely a spelling has its meaning, surest first.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Sureness {
    /// Even in the file of a tool that takes every character for a symbol.
    Certain,
    /// Wherever a person typed it.
    Usual,
    /// Only if an alphabet is given, since it could well be symbols.
    WithAlphabet,
    /// It may mean something else, so reading it this way leaves a doubt.
    Guess,
}

use {Meaning::*, Sureness::*};

impl Meaning {
    const ALL: [Self; 11] = [
        EmptyWord,
        EmptySet,
        AnySymbol,
        Union,
        Negation,
        CatchAll,
        NoState,
        StartMark,
        AcceptMark,
        StartAndAcceptMark,
        TrailingAcceptMark,
    ];

    /// The table. A word of several letters may be written in any case, but is then never `Certain`.
    #[inline]
    const fn spellings(self) -> &'static [(Sureness, &'static [&'static str])] {
        match self {
            EmptyWord => &[
                (Certain, &["ε", "ϵ", "ɛ", "λ", "Λ", "epsilon", "lambda"]),
                (Usual, &["Ɛ", "∈", "є", "Є", "varepsilon", "eps", "<eps>", "!", "()", "\"\"", "''"]),
                (WithAlphabet, &["e", "E"]),
                (Guess, &["_", "$", "&", "^", "€", "-", "null", "nil", "empty", "empty string", "empty word", "lamda"]),
            ],
            EmptySet => &[(Certain, &["∅", "{}"]), (Usual, &["ø", "Ø"]), (WithAlphabet, &["emptyset", "phi"])],
            AnySymbol => &[(Usual, &["Σ"]), (WithAlphabet, &["sigma"])],
            Union => &[
                (Certain, &["|", "∪"]),
                (Usual, &["∨"]),
                (WithAlphabet, &["U", "union", "or"]),
                (Guess, &[",", "/", "u", "v", "V"]),
            ],
            Negation => &[(Usual, &["!", "¬", "~", "^", "≠", "!=", "not ", "except ", "all but ", "anything but "])],
            CatchAll => &[(
                WithAlphabet,
                &["*", "any", "anything", "all", "else", "other", "otherwise", "default", "letter", "digit"],
            )],
            NoState => &[
                (Usual, &["∅", "{}", "{ }", "{∅}", "[]", "_", "/", "×", "✗"]),
                (Guess, &["none", "null", "empty", "n/a", "phi", "undefined"]),
            ],
            StartMark => &[(Usual, &["-->", "->", ">"])],
            AcceptMark => &[(Usual, &["<-", "*", "^*", "◎", "⊙"]), (Guess, &["+"])],
            StartAndAcceptMark => &[(Usual, &["<->", "±"])],
            TrailingAcceptMark => &[(Usual, &["^{*}", "^*", "*", "✓", "✔", " (end)"])],
        }
    }

    /// Each spelling, with how sure it is.
    #[inline]
    pub fn each(self) -> impl Iterator<Item = (&'static str, Sureness)> {
        self.spellings().iter().flat_map(|&(sureness, all)| all.iter().map(move |&spelling| (spelling, sureness)))
    }

    /// Whether some spelling starts as a text does. Most symbols and names are spared the search by it.
    #[inline]
    fn may_start(self, text: &str) -> bool {
        matches!(text.as_bytes(), [first, ..] if INITIALS[*first as usize] & 1 << self as u16 != 0)
    }

    /// How surely a whole text has this meaning, if it can have it at all.
    #[inline]
    pub fn of(self, text: &str) -> Option<Sureness> {
        self.may_start(text).then_some(())?;
        self.each().find_map(|(spelling, sureness)| matches(text, spelling, sureness))
    }

    /// Whether a whole text has this meaning, at least so surely.
    #[inline]
    pub fn fits(self, text: &str, least: Sureness) -> bool {
        self.of(text).is_some_and(|sureness| sureness <= least)
    }

    /// The longest spelling with which a text starts, among those that are at least so sure.
    #[inline]
    pub fn at_start(self, text: &str, least: Sureness) -> Option<&str> {
        self.may_start(text).then_some(())?;
        let found = self.each().filter_map(|(spelling, sureness)| {
            let start = text.get(..spelling.len())?;
            (matches(start, spelling, sureness)? <= least).then_some(start)
        });
        found.max_by_key(|start| start.len())
    }

    /// The first spelling with which a text ends.
    #[inline]
    pub fn at_end(self, text: &str) -> Option<&'static str> {
        self.each().map(|(spelling, _)| spelling).find(|spelling| text.ends_with(spelling))
    }
}

/// For each byte, one bit for each meaning that has a spelling which starts with it, in either case.
static INITIALS: [u16; 256] = {
    let (mut initials, mut meanings) = ([0; 256], Meaning::ALL.as_slice());
    while let [meaning, later_meanings @ ..] = meanings {
        let mut rows = meaning.spellings();
        while let [(_, spellings), later_rows @ ..] = rows {
            let mut spellings = *spellings;
            while let [spelling, later_spellings @ ..] = spellings {
                let first = spelling.as_bytes()[0];
                initials[first.to_ascii_lowercase() as usize] |= 1 << *meaning as u16;
                initials[first.to_ascii_uppercase() as usize] |= 1 << *meaning as u16;
                spellings = later_spellings;
            }
            rows = later_rows;
        }
        meanings = later_meanings;
    }
    initials
};

#[inline]
fn matches(text: &str, spelling: &str, sureness: Sureness) -> Option<Sureness> {
    match text.eq_ignore_ascii_case(spelling) {
        true if text == spelling => Some(sureness),
        true if text.len() > 1 => Some(sureness.max(Usual)),
        _ => None,
    }
}

/// The letters among the table's spellings of the empty word, for those who go through a text by character.
pub const EMPTY_SIGNS: [char; 9] = ['ε', 'ϵ', 'ɛ', 'λ', 'Λ', 'Ɛ', '∈', 'є', 'Є'];

/// Whether a text is some spelling of the empty word, whatever the alphabet.
pub fn spells_empty(text: &str) -> bool {
    text.is_empty() || EmptyWord.fits(text, WithAlphabet)
}

/// The word with which a text starts, if it may stand amid symbols as in `a(b or eps)`, and is at least so sure.
#[inline]
pub fn keyword(text: &str, least: Sureness) -> Option<(Meaning, &str)> {
    const BITS: u16 = 1 << EmptyWord as u16 | 1 << EmptySet as u16 | 1 << AnySymbol as u16 | 1 << Union as u16;
    let &[first, second, ..] = text.as_bytes() else { return None };
    if INITIALS[first as usize] & BITS == 0 || !first.is_ascii_alphabetic() || !second.is_ascii_alphabetic() {
        return None;
    }
    let word = |meaning: Meaning| meaning.at_start(text, least).filter(|word| word.len() > 1);
    [EmptyWord, EmptySet, AnySymbol, Union].into_iter().find_map(|meaning| Some((meaning, word(meaning)?)))
}

/// The characters that belong to a class with a name.
pub type Membership = fn(char) -> bool;

/// The class `[:name:]`.
pub fn named_class(name: &str) -> Option<Membership> {
    Some(match name {
        "alpha" => char::is_alphabetic,
        "digit" => |sign| sign.is_ascii_digit(),
        "alnum" => char::is_alphanumeric,
        "upper" => char::is_uppercase,
        "lower" => char::is_lowercase,
        "xdigit" => |sign| sign.is_ascii_hexdigit(),
        "punct" => |sign| sign.is_ascii_punctuation(),
        "space" => char::is_whitespace,
        "blank" => |sign| matches!(sign, ' ' | '\t'),
        "word" => |sign| sign.is_alphanumeric() || sign == '_',
        _ => return None,
    })
}

/// The class that a letter names after a backslash. Its capital stands for all other symbols.
pub fn shorthand_class(letter: char) -> Option<Membership> {
    named_class(match letter.to_ascii_lowercase() {
        'd' => "digit",
        'w' => "word",
        's' => "space",
        _ => return None,
    })
}

/// Whether a symbol must be escaped in a regex of the `posix` notation.
pub fn is_posix_operator(symbol: &str) -> bool {
    matches!(symbol, "*" | "+" | "?" | "|" | "(" | ")" | "[" | "]" | "{" | "}" | "." | "\\" | "^" | "$")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_empty_signs_are_those_of_the_table() {
        let sure = EmptyWord.each().filter(|&(spelling, sureness)| sureness <= Usual && !spelling.is_ascii());
        assert_eq!(sure.map(|(spelling, _)| spelling).collect::<String>(), String::from_iter(EMPTY_SIGNS));
    }

    #[test]
    fn only_words_may_change_case() {
        assert_eq!(["lambda", "LAMBDA", "Nil"].map(|text| EmptyWord.of(text)), [Certain, Usual, Guess].map(Some));
        assert_eq!(["U", "u"].map(|text| Union.of(text)), [WithAlphabet, Guess].map(Some));
    }

    #[test]
    fn the_longest_keyword_wins() {
        assert_eq!(keyword("Epsilonx", Usual), Some((EmptyWord, "Epsilon")));
        assert_eq!(keyword("emptyset", WithAlphabet), Some((EmptySet, "emptyset")));
        assert_eq!(keyword("emptyset", Usual), None);
    }
}
