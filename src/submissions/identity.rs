//! What a student is called, and the other ways in which people and spreadsheets write that.

use crate::sections::Words;
use crate::text::is_among;

/// A kind of id.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Key {
    /// Of no known kind.
    Id,
    /// The number that the institution gives.
    Number,
    Login,
    Email,
    /// Canvas's own user id.
    Canvas,
    /// Moodle's participant id, which holds for one assignment.
    Moodle,
    /// The number in a Brightspace download, which its gradebook lacks.
    Brightspace,
    /// What Canvas calls a student while grading is anonymous.
    Anonymous,
}

impl Key {
    /// Whether a platform made the id up, so that the same number elsewhere is someone else's.
    pub fn is_platforms(self) -> bool {
        matches!(self, Key::Canvas | Key::Moodle | Key::Brightspace | Key::Anonymous)
    }
}

/// All that a student is called.
#[derive(Clone, Debug, Default)]
pub struct Identity {
    pub id: String,
    pub name: Option<String>,
    pub keys: Vec<(Key, String)>,
    /// Whether this is a team, whose id on the platform may also be some person's.
    pub is_team: bool,
    /// How a file's path has to start for the platform to hand the file back to this student.
    pub return_to: Option<String>,
}

impl Identity {
    pub fn key(&self, wanted: Key) -> Option<&str> {
        self.keys.iter().find(|(key, _)| *key == wanted).map(|(_, value)| value.as_str())
    }
}

/// A cell without what Brightspace or a spreadsheet adds to an id: `#`, `'`, `="…"` or `.0`.
pub fn bare_id(cell: &str) -> &str {
    let id = cell.trim_start_matches(['#', '\'', '=', '"']).trim_end_matches('"');
    id.strip_suffix(".0").filter(|number| number.parse::<u64>().is_ok()).unwrap_or(id)
}

/// An id as written, then as it may also be written: spreadsheets drop leading zeros, and logins lack the domain.
pub fn spellings(id: &str) -> impl Iterator<Item = String> + use<> {
    let id = id.to_lowercase();
    let short = match id.split_once('@') {
        Some((login, _)) => login,
        None if id.bytes().all(|byte| byte.is_ascii_digit()) => id.trim_start_matches('0'),
        None => &id,
    };
    let short = (short != id).then(|| short.to_owned());
    std::iter::once(id).chain(short)
}

/// A name as folded from each of its words on, so that `One, Synthetic` meets `Synthetic One`.
pub fn rotations(name: &str) -> Vec<String> {
    let words = Words::new(name);
    let rotated = |first| words.iter().skip(first).chain(words.iter().take(first)).collect();
    (0..words.count().min(8)).map(rotated).collect()
}

/// Whether two names have a word in common. None if they are in different scripts, and so cannot be compared.
pub fn share_a_word(first: &str, second: &str) -> Option<bool> {
    let (first, second) = (Words::new(first), Words::new(second));
    let is_latin = |name: &Words| name.folded().contains(|letter: char| letter.is_ascii_alphabetic());
    // Canvas runs the words of a name together.
    let holds = |name: &Words, other: &Words| other.iter().any(|word| word.len() > 1 && name.folded().contains(word));
    (is_latin(&first) == is_latin(&second)).then(|| holds(&first, &second) || holds(&second, &first))
}

/// Whether a folded word or heading means a team of students.
pub fn means_team(word: &str) -> bool {
    is_among(word, "group groups groupname team teamname gruppe grupo groupe gruppo groep equipe equipo группа")
}
