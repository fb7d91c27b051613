//! The marks on a state's name: `->q0`, `*q1`, `q2 (final)`.

use crate::notation::typed::keys::{Key, key};

#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub struct Marks {
    pub start: bool,
    pub accepting: bool,
}

impl Marks {
    pub fn any(self) -> bool {
        self.start || self.accepting
    }
}

/// Each mark before a name, and whether it starts and accepts.
const LEADING: [(&str, bool, bool); 10] = [
    ("<->", true, true),
    ("-->", true, false),
    ("->", true, false),
    (">", true, false),
    ("<-", false, true),
    ("*", false, true),
    ("±", true, true),
    ("+", false, true),
    ("◎", false, true),
    ("⊙", false, true),
];

/// A name without its marks, and what they say.
pub fn unmarked(mut name: &str) -> (&str, Marks) {
    let mut marks = Marks::default();
    loop {
        name = name.trim();
        // Markdown's bold is no mark.
        name = name.strip_prefix("**").and_then(|inner| inner.strip_suffix("**")).unwrap_or(name);
        let in_words = || {
            let (rest, note) = name.strip_suffix(')')?.rsplit_once('(')?;
            let key = key(&note.replace(',', " ")).or((note == "F").then_some(Key::Accept))?;
            let (start, accepting) =
                (matches!(key, Key::Start | Key::StartAndAccept), matches!(key, Key::Accept | Key::StartAndAccept));
            (start || accepting).then_some((rest, start, accepting))
        };
        let leading =
            LEADING.iter().find_map(|&(mark, start, accepting)| Some((name.strip_prefix(mark)?, start, accepting)));
        let star = || ["^{*}", "^*", "*"].iter().find_map(|star| Some((name.strip_suffix(star)?, false, true)));
        let Some((rest, start, accepting)) = leading.or_else(star).or_else(in_words) else { return (name, marks) };
        (name, marks) = (rest, Marks { start: marks.start || start, accepting: marks.accepting || accepting });
    }
}

/// Whether a cell or a list says that there is no state.
pub fn is_nothing(text: &str) -> bool {
    matches!(text, "∅" | "{}" | "{ }" | "{∅}" | "[]" | "_" | "/")
        || text.bytes().all(|byte| byte == b'-')
        || ["none", "null", "empty", "n/a", "phi"].iter().any(|word| word.eq_ignore_ascii_case(text))
}
