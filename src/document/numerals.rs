//! Letters and Roman numerals, as lists count with them.

const ROMAN_UNITS: [&str; 10] = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];

/// `a` for 1, up to `z`.
pub fn letter(value: u32) -> Option<String> {
    ('a'..='z').nth(value.checked_sub(1)? as usize).map(String::from)
}

/// `i` for 1, up to `xxxix`.
pub fn roman(value: u32) -> Option<String> {
    (1..40).contains(&value).then(|| "x".repeat(value as usize / 10) + ROMAN_UNITS[value as usize % 10])
}

/// The value of a Roman numeral in small letters.
pub fn roman_value(numeral: &str) -> Option<u32> {
    let units = numeral.trim_start_matches('x');
    let value = 10 * (numeral.len() - units.len()) + ROMAN_UNITS.iter().position(|known| *known == units)?;
    (1..40).contains(&value).then_some(value as u32)
}
