//! One step of a problem's number: the `2`, `b` or `iv` of `2(b)(iv)`.

use std::fmt;

use crate::document::roman_value;

/// The letters with which lists count, in several scripts.
const ALPHABETS: [&str; 3] = ["abcdefghijklmnopqrstuvwxyz", "абвгдежзик", "αβγ"];
const CHINESE_NUMBERS: &str = "一二三四五六七八九十";

/// A step may be counted in two ways: `i` is a letter, and a Roman numeral too.
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Numeral {
    text: String,
    /// Its value as a number, as a letter and as a Roman numeral.
    values: [Option<u32>; 3],
}

impl Numeral {
    pub fn new(written: &str) -> Option<Self> {
        let text = (1..=6).contains(&written.len()).then(|| written.to_lowercase())?;
        let only_sign: Option<char> = text.parse().ok();
        let place =
            |list: &str| only_sign.and_then(|only| list.chars().position(|sign| sign == only)).map(|at| at as u32 + 1);
        let number = text.parse().ok().filter(|_| !text.starts_with('+')).or_else(|| place(CHINESE_NUMBERS));
        let values = [number, ALPHABETS.into_iter().find_map(place), roman_value(&text)];
        let text = number.map_or(text, |number: u32| number.to_string());
        values.iter().any(Option::is_some).then_some(Self { text, values })
    }

    pub fn number(&self) -> Option<u32> {
        self.values[0]
    }

    pub fn is_number(&self) -> bool {
        self.number().is_some()
    }

    pub fn is_letter(&self) -> bool {
        self.values[1].is_some()
    }

    /// How far this comes after another that is counted in the same way.
    pub fn distance_from(&self, earlier: &Self) -> Option<u32> {
        let pairs = self.values.iter().zip(&earlier.values);
        pairs.filter_map(|(own, other)| own.as_ref()?.checked_sub((*other)?)).min()
    }

    /// Where it stands in its list, however that counts. A lone `i` is taken for the first.
    pub fn place(&self) -> Option<u32> {
        self.values.iter().flatten().min().copied()
    }

    /// Whether it begins a list in Roman numerals, unless it follows `h`.
    pub fn is_roman_one(&self) -> bool {
        self.values[2] == Some(1)
    }
}

impl fmt::Display for Numeral {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// A whole number as ids write it: `2a`, `1.18`, `3a.2`.
pub fn written(path: &[Numeral]) -> String {
    let mut text = String::new();
    for (at, step) in path.iter().enumerate() {
        let needs_dot = at > 0 && (step.is_number() || !path[at - 1].is_number());
        text += &format!("{}{step}", if needs_dot { "." } else { "" });
    }
    text
}
