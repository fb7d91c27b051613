//! The ids of an assignment's problems, as names and as numbers.

use super::Words;
use super::numeral::Numeral;

struct Id {
    words: Words,
    /// From its first number on: `2`, `a` for `q2a`. Empty if it has no number.
    path: Vec<Numeral>,
    /// The word before its first number.
    prefix: Option<String>,
}

#[derive(Default)]
pub struct Ids(Vec<Id>);

/// Words in the longest id that a label is searched for.
const LONGEST_NAME: usize = 8;

impl Ids {
    pub fn new<'a>(ids: impl IntoIterator<Item = &'a str>) -> Self {
        let id = |id| {
            let words = Words::new(id);
            let first = (0..words.count()).find(|&at| words.is_number(at));
            let path: Option<_> = words.iter().skip(first.unwrap_or(0)).map(Numeral::new).collect();
            let prefix = first.and_then(|at| at.checked_sub(1)).map(|at| words.word(at).to_owned());
            Id { path: path.unwrap_or_default(), prefix, words }
        };
        Self(ids.into_iter().map(id).collect())
    }

    fn only(&self, fits: impl Fn(&Id) -> bool) -> Option<usize> {
        let mut found = (0..self.0.len()).filter(|&at| fits(&self.0[at]));
        found.next().filter(|_| found.next().is_none())
    }

    /// The problem whose id a text begins with, and the id's length there. An id that is only a number is no name.
    pub(super) fn named_in(&self, text: &str) -> Option<(usize, usize)> {
        if self.0.is_empty() {
            return None;
        }
        let words = Words::new(&text[..text.floor_char_boundary(64)]);
        let is_name =
            |count: &usize| !words.is_number(0) && words.run(0..*count).len() > 1 && words.source(0..1).start == 0;
        let find =
            |count| Some((self.only(|id| id.words.folded() == words.run(0..count))?, words.source(0..count).end));
        (1..=words.count().min(LONGEST_NAME)).rev().filter(is_name).find_map(find)
    }

    pub(super) fn numbered(&self, path: &[Numeral]) -> Option<usize> {
        self.only(|id| !path.is_empty() && id.path == path)
    }

    /// The problem whose parts stand at the same places, though they are counted in another way: `1a` for `1`, `1`.
    pub(super) fn placed(&self, path: &[Numeral]) -> Option<usize> {
        let is_alike = |(own, other): (&Numeral, &Numeral)| own.place() == other.place();
        self.only(|id| {
            id.path.len() == path.len()
                && (id.path.first() == path.first() || path[0].is_roman_one() || !path[0].is_letter())
                && id.path.iter().zip(path).all(is_alike)
        })
    }

    pub(super) fn path(&self, problem: usize) -> &[Numeral] {
        &self.0[problem].path
    }

    pub(super) fn has_prefix(&self, word: &str) -> bool {
        self.0.iter().any(|id| id.prefix.as_deref() == Some(word))
    }

    pub(super) fn has_part(&self, part: &Numeral) -> bool {
        self.0.iter().any(|id| id.path.last() == Some(part))
    }

    /// The number that all ids begin with, if they are the parts of one problem.
    pub(super) fn common_number(&self) -> Option<&Numeral> {
        let first = self.0.first()?.path.first()?;
        self.0.iter().all(|id| id.path.len() > 1 && id.path[0] == *first).then_some(first)
    }
}
