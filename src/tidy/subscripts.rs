//! One spelling for subscripts: `q_{10}` and `q_10` are `q10`, and `q_{even}` is `q_even`.

use super::Rewriter;

const LONGEST_SUBSCRIPT: usize = 64;

pub fn unmark(text: &mut Rewriter) {
    if text.alphabet.is_some_and(|alphabet| alphabet.get("_").is_some()) {
        return;
    }
    let keeps_marks = text.is_symbol('_');
    while text.seek(|byte| byte == b'_').is_some() {
        let after = &text.rest()[1..];
        let run = |text: &'_ str, belongs: fn(char) -> bool| -> usize {
            text.chars().take(LONGEST_SUBSCRIPT).take_while(|&next| belongs(next)).map(char::len_utf8).sum()
        };
        let braced = after.strip_prefix('{').and_then(|inner| {
            let length = run(inner, char::is_alphanumeric);
            inner[length..].starts_with('}').then(|| &inner[..length])
        });
        let subscript = braced.unwrap_or(&after[..run(after, |next| next.is_ascii_digit())]);
        let length = 1 + subscript.len() + if braced.is_some() { 2 } else { 0 };
        // After a digit the mark must stay, or `q1_12` and `q11_2` would be one name.
        let follows_letter = text.before().ends_with(|last: char| last.is_alphabetic() || last == '\'');
        let drops_mark = follows_letter && !keeps_marks && subscript.bytes().all(|byte| byte.is_ascii_digit());
        match (subscript, drops_mark) {
            ("", _) => text.keep(1),
            (_, true) => text.replace(length, subscript),
            (_, false) if braced.is_some() => text.replace(length, &format!("_{subscript}")),
            (_, false) => text.keep(length),
        }
    }
}
