//! The marks on a state's name: `->q0`, `*q1`, `q2 (final)`.

use crate::notation::typed::keys::{Key, key};
use crate::notation::vocabulary::{Meaning, Sureness};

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
const LEADING: [(Meaning, bool, bool); 3] =
    [(Meaning::StartAndAcceptMark, true, true), (Meaning::StartMark, true, false), (Meaning::AcceptMark, false, true)];

/// The marks that `final` or `start, accept` give.
fn worded(note: &str) -> Option<Marks> {
    let key = key(&note.replace(',', " ")).or((note == "F").then_some(Key::Accept))?;
    let (start, accepting) =
        (matches!(key, Key::Start | Key::StartAndAccept), matches!(key, Key::Accept | Key::StartAndAccept));
    Some(Marks { start, accepting }).filter(|marks| marks.any())
}

/// What a cell says, if it holds only marks: `*`, `(start)`, `final`.
pub fn marks_alone(cell: &str) -> Option<Marks> {
    match unmarked(cell) {
        ("", marks) if marks.any() => Some(marks),
        _ if cell.len() > 1 => worded(cell),
        _ => None,
    }
}

/// A name without its marks, and what they say.
pub fn unmarked(mut name: &str) -> (&str, Marks) {
    let mut marks = Marks::default();
    loop {
        name = name.trim();
        let is_bare = |end: Option<&u8>| end.is_some_and(u8::is_ascii_alphanumeric);
        if is_bare(name.as_bytes().first()) && is_bare(name.as_bytes().last()) {
            return (name, marks);
        }
        // Markdown's bold is no mark.
        name = name.strip_prefix("**").and_then(|inner| inner.strip_suffix("**")).unwrap_or(name);
        let in_words = || {
            let after = || {
                name.strip_suffix([')', ']'])?
                    .rsplit_once(['(', '['])
                    .filter(|(rest, _)| name.ends_with(')') || rest.ends_with(' '))
            };
            let before = || name.strip_prefix('(')?.split_once(')').map(|(note, rest)| (rest, note));
            let says = |(rest, note)| worded(note).map(|marks| (rest, marks.start, marks.accepting));
            after().and_then(says).or_else(|| before().and_then(says))
        };
        let in_rings = || {
            let inner = name.strip_prefix("((")?.strip_suffix("))")?;
            (!inner.contains([',', '('])).then_some((inner, false, true))
        };
        let leading = LEADING.iter().find_map(|&(mark, start, accepting)| {
            Some((&name[mark.at_start(name, Sureness::Guess)?.len()..], start, accepting))
        });
        let star = || Some((name.strip_suffix(Meaning::TrailingAcceptMark.at_end(name)?)?, false, true));
        let Some((rest, start, accepting)) = leading.or_else(star).or_else(in_words).or_else(in_rings) else {
            return (name, marks);
        };
        (name, marks) = (rest, Marks { start: marks.start || start, accepting: marks.accepting || accepting });
    }
}

/// Whether a cell or a list says that there is no state.
pub fn is_nothing(text: &str) -> bool {
    Meaning::NoState.of(text).is_some() || text.bytes().all(|byte| byte == b'-')
}

/// Such a word may also be the name of a state.
pub fn is_word_for_nothing(text: &str) -> bool {
    Meaning::NoState.of(text) == Some(Sureness::Guess)
}
