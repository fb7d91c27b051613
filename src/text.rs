//! Small tests on words, which readers at every level share.

/// Whether a word is in a list that has a space between its words.
pub fn is_among(word: &str, list: &str) -> bool {
    members(list).any(|known| known == word.as_bytes())
}

/// As [`is_among`], in capitals or in small letters.
pub fn is_among_in_any_case(word: &str, list: &str) -> bool {
    members(list).any(|known| known.eq_ignore_ascii_case(word.as_bytes()))
}

/// A word with its ASCII letters made small, if it fits the buffer. Matching it so needs no allocation.
pub fn lowered<'b>(word: &str, buffer: &'b mut [u8]) -> Option<&'b str> {
    let lower = buffer.get_mut(..word.len())?;
    lower.copy_from_slice(word.as_bytes());
    lower.make_ascii_lowercase();
    str::from_utf8(lower).ok()
}

fn members(list: &str) -> impl Iterator<Item = &[u8]> {
    list.as_bytes().split(|&byte| byte == b' ')
}

/// Whether a text is one or more digits, and nothing else.
pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
