//! Symbols, words, and the order in which words are listed.

use std::collections::HashMap;
use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::diagnostic::{quoted, shortened};

/// A place in one [`Alphabet`].
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Symbol(u32);

impl Symbol {
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The first `count` symbols.
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Symbol> + Clone {
        (0..count as u32).map(Self)
    }
}

/// A sequence of symbols; short ones need no allocation.
pub type Word = SmallVec<[Symbol; 4]>;

/// An ordered set of symbols, each of one or more characters. Clones are cheap.
///
/// Declared symbols keep their order; any others follow by code point.
#[derive(Clone, Debug, Default)]
pub struct Alphabet(Arc<Symbols>);

#[derive(Clone, Debug)]
struct Symbols {
    names: Vec<String>,
    by_name: HashMap<String, Symbol>,
    by_ascii: [Option<Symbol>; 128],
    declared: usize,
    longest: usize,
}

impl Default for Symbols {
    fn default() -> Self {
        Self { names: Vec::new(), by_name: HashMap::new(), by_ascii: [None; 128], declared: 0, longest: 0 }
    }
}

/// Why a list of names is no alphabet.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct AlphabetError(String);

impl fmt::Display for AlphabetError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for AlphabetError {}

/// Characters in one symbol. The bound keeps the search for the longest match cheap.
const LONGEST_SYMBOL: usize = 64;

impl Alphabet {
    /// Declares an alphabet, in the order given.
    ///
    /// # Errors
    /// Fails if there is no symbol, or if one is empty, repeated or over 64 characters long.
    pub fn new<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> Result<Self, AlphabetError> {
        let mut alphabet = Self::default();
        for name in names {
            let name = name.as_ref();
            if !(1..=LONGEST_SYMBOL).contains(&name.chars().count()) {
                return Err(AlphabetError(format!("a symbol has 1 to {LONGEST_SYMBOL} characters")));
            }
            if alphabet.get(name).is_some() {
                return Err(AlphabetError(format!("{} is in the alphabet twice", quoted(name))));
            }
            alphabet.intern(name);
        }
        if alphabet.is_empty() {
            return Err(AlphabetError("the alphabet has no symbols".into()));
        }
        Arc::make_mut(&mut alphabet.0).declared = alphabet.len();
        Ok(alphabet)
    }

    /// As [`str::parse`], but `0-9` is three symbols.
    ///
    /// # Errors
    /// As [`Alphabet::new`].
    pub fn without_ranges(text: &str) -> Result<Self, AlphabetError> {
        Self::from_text(text, false)
    }

    fn from_text(text: &str, has_ranges: bool) -> Result<Self, AlphabetError> {
        let (mut text, mut names) = (text.trim(), Vec::new());
        let range_in = |text| leading_range(text).filter(|_| has_ranges);
        if text.contains([',', ' ']) {
            let list = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
            for name in list.split([',', ' ']).filter(|name| !name.is_empty()) {
                match range_in(name) {
                    Some((range, "")) => names.extend(range.map(String::from)),
                    _ => names.push(name.to_owned()),
                }
            }
            return Self::new(names);
        }
        while let Some(first) = text.chars().next() {
            let (range, rest) = range_in(text).unwrap_or((first..=first, &text[first.len_utf8()..]));
            names.extend(range.map(String::from));
            text = rest;
        }
        Self::new(names)
    }

    /// The symbols' names, in order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.names.iter().map(String::as_str)
    }

    pub fn len(&self) -> usize {
        self.0.names.len()
    }

    /// How many symbols are the problem's own. They come first; the rest are an answer's strays.
    pub fn own_symbols(&self) -> usize {
        if self.0.declared == 0 { self.len() } else { self.0.declared }
    }

    pub fn is_empty(&self) -> bool {
        self.0.names.is_empty()
    }

    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = Symbol> + Clone + use<> {
        Symbol::all(self.len())
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.0.names[symbol.index()]
    }

    #[inline]
    pub fn get(&self, name: &str) -> Option<Symbol> {
        match name.as_bytes() {
            &[byte] => self.0.by_ascii[usize::from(byte & 0x7f)],
            _ => self.0.by_name.get(name).copied(),
        }
    }

    /// Whether some symbol holds this character.
    pub fn uses(&self, character: char) -> bool {
        self.get(character.encode_utf8(&mut [0; 4])).is_some()
            || self.has_long_symbols() && self.names().any(|name| name.contains(character))
    }

    pub fn has_long_symbols(&self) -> bool {
        self.0.longest > 1
    }

    /// Finds or appends a symbol. [`Alphabet::union`] restores the order afterwards.
    pub fn intern(&mut self, name: &str) -> Symbol {
        if let Some(symbol) = self.get(name) {
            return symbol;
        }
        let symbols = Arc::make_mut(&mut self.0);
        let symbol = Symbol::new(symbols.names.len());
        symbols.names.push(name.to_owned());
        symbols.by_name.insert(name.to_owned(), symbol);
        symbols.longest = symbols.longest.max(name.chars().count());
        if let &[byte] = name.as_bytes() {
            symbols.by_ascii[usize::from(byte)] = Some(symbol);
        }
        symbol
    }

    /// The longest symbol with which `text` starts, and its length in bytes.
    #[inline]
    pub fn longest_prefix(&self, text: &str) -> Option<(Symbol, usize)> {
        let ends = text.char_indices().take(self.0.longest).map(|(at, first)| at + first.len_utf8());
        ends.filter_map(|end| Some((self.get(&text[..end])?, end))).last()
    }

    /// Splits a text into symbols by longest match. Spaces that are no symbol only part them.
    pub fn spell(&self, mut text: &str) -> Option<Word> {
        let mut word = Word::new();
        while !text.is_empty() {
            text = match self.longest_prefix(text) {
                Some((symbol, length)) => {
                    word.push(symbol);
                    &text[length..]
                }
                None => text.strip_prefix(' ')?,
            };
        }
        Some(word)
    }

    /// A word as data: symbols side by side, or parted by spaces where some are long.
    pub fn write(&self, word: &[Symbol]) -> String {
        let mut text = String::with_capacity(word.len());
        for (at, &symbol) in word.iter().enumerate() {
            if at > 0 && self.has_long_symbols() {
                text.push(' ');
            }
            text.push_str(self.name(symbol));
        }
        text
    }

    /// A word for people, who need to see the empty one.
    pub fn show(&self, word: &[Symbol]) -> String {
        if word.is_empty() { "ε".into() } else { self.write(word) }
    }

    /// The symbols of both, in order: those that `self` declares, then the rest by code point.
    pub fn union(&self, other: &Alphabet) -> Alphabet {
        let (declared, found) = self.0.names.split_at(self.0.declared);
        let known = |name| self.get(name).is_some();
        if found.is_sorted() && (self == other || other.names().all(known)) {
            return self.clone();
        }
        let mut rest: Vec<&str> = found.iter().map(String::as_str).chain(other.names()).collect();
        rest.sort_unstable();
        let mut union = Self::default();
        for name in declared.iter().map(String::as_str).chain(rest) {
            union.intern(name);
        }
        Arc::make_mut(&mut union.0).declared = declared.len();
        union
    }

    /// Where each symbol stands in an alphabet that holds them all.
    pub fn places_in(&self, wider: &Alphabet) -> Vec<Symbol> {
        self.names().map(|name| wider.get(name).expect("the wider alphabet holds every symbol")).collect()
    }

    /// Respells a word of another alphabet, if this one has its symbols.
    pub fn translate(&self, word: &[Symbol], from: &Alphabet) -> Option<Word> {
        if self == from {
            return Some(word.into());
        }
        word.iter().map(|&symbol| self.get(from.name(symbol))).collect()
    }
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.names == other.0.names
    }
}

impl Eq for Alphabet {}

impl FromStr for Alphabet {
    type Err = AlphabetError;

    /// Reads `ab`, `a-z0-9`, or a list such as `a,b`, `u0 u1` or `{a-f, x}`. A range that would repeat a symbol is none.
    fn from_str(text: &str) -> Result<Self, AlphabetError> {
        Self::from_text(text, true).or_else(|error| Self::without_ranges(text).map_err(|_| error))
    }
}

/// The range with which a text starts, and what follows it. Its ends are digits, or letters of one case, and rise.
#[inline]
pub fn leading_range(text: &str) -> Option<(RangeInclusive<char>, &str)> {
    let mut rest = text.chars();
    let (first, _, last) = (rest.next()?, rest.next().filter(|&sign| sign == '-')?, rest.next()?);
    let sorts: [fn(char) -> bool; 3] = [|sign| sign.is_ascii_digit(), char::is_lowercase, char::is_uppercase];
    let is_range = first < last && sorts.into_iter().any(|is_of_sort| (first..=last).all(is_of_sort));
    is_range.then_some((first..=last, rest.as_str()))
}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{}}}", shortened(&self.0.names.join(", "), 300))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn declared_symbols_come_first_and_the_rest_by_code_point() {
        let (declared, other): (Alphabet, Alphabet) = ("z,b".parse().unwrap(), "c,a,b".parse().unwrap());
        assert_eq!(declared.union(&other).to_string(), "{z, b, a, c}");
        assert_eq!(Alphabet::default().union(&other).to_string(), "{a, b, c}");
    }

    #[test]
    fn long_symbols_are_matched_longest_first_and_written_apart() {
        let alphabet: Alphabet = "u u1 1".parse().unwrap();
        assert_eq!(alphabet.write(&alphabet.spell("u1u 1").unwrap()), "u1 u 1");
        assert_eq!(alphabet.spell("u2"), None);
    }

    #[test]
    fn a_range_rises_among_digits_or_letters_of_one_case() {
        for (text, symbols) in [
            ("x-z7-9+-", "x y z 7 8 9 + -"),
            ("{A-C, go, α-γ}", "A B C go α β γ"),
            ("9-7", "9 - 7"),
            ("Z-a", "Z - a"),
            ("+-/", "+ - /"),
            ("x-zy", "x - z y"),
        ] {
            assert_eq!(text.parse::<Alphabet>().unwrap().names().collect::<Vec<_>>().join(" "), symbols);
        }
    }

    #[test]
    fn repeated_and_missing_symbols_are_refused() {
        assert!("aba".parse::<Alphabet>().is_err());
        assert!("".parse::<Alphabet>().is_err());
    }
}
