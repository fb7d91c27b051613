//! Names that match no problem, yet look meant for one.

use super::{Problem, Problems, first_number};
use crate::diagnostic::likeness;
use crate::sections::Words;
use crate::sections::vocabulary::means_other;
use crate::submissions::file_type::{file_name, stem};

impl Problems {
    /// The problems that a file looks meant for, or `None` if its name gives no clue.
    ///
    /// The list is empty for a file that is named for a problem which the assignment lacks.
    pub fn resembled(&self, path: &str) -> Option<Vec<usize>> {
        let words = Words::new(stem(file_name(path)));
        let label = self.label(&words);
        let is_free = |at: &usize| words.is_number(*at) && (*at == 0 || !means_other(words.word(at - 1)));
        let numbers: Vec<usize> = label.map_or_else(|| (0..words.count()).filter(is_free).collect(), |at| vec![at]);
        let is_near = |problem: &Problem| {
            numbers.iter().any(|&at| problem.has_number(&words, at)) || (label.is_none() && problem.hides_in(&words))
        };
        let near: Vec<usize> = (0..self.count()).filter(|&at| is_near(&self.list[at])).collect();
        (label.is_some() || !near.is_empty()).then_some(near)
    }

    /// The number of the problem that a file is named for, whose parts it may hold: `2` for `q2.txt`.
    pub fn parent(&self, path: &str) -> Option<String> {
        let words = Words::new(stem(file_name(path)));
        let at = self.label(&words).or((words.count() == 1 && words.is_number(0)).then_some(0))?;
        Some(words.word(at).to_owned())
    }
}

impl Problem {
    /// Whether a name has this problem's number at a place, and no other part's letter or number after it.
    fn has_number(&self, name: &Words, at: usize) -> bool {
        first_number(&self.words).is_some_and(|number| {
            let part = self.words.word(number + 1);
            let has_part = if self.words.is_number(number + 1) { name.is_number(at + 1) } else { name.is_part(at + 1) };
            name.word(at) == self.words.word(number) && (part.is_empty() || !has_part || name.word(at + 1) == part)
        })
    }

    /// Whether the id is run into other words or mistyped: `myevenas` or `evnas` for `even-as`, `ql` for `q1`.
    fn hides_in(&self, name: &Words) -> bool {
        let (id, name) = (self.words.folded(), name.folded());
        if first_number(&self.words).is_some() {
            return name.len() == id.len() && name.replace(['l', 'i'], "1") == id.replace(['l', 'i'], "1");
        }
        let is_like = || name.len() <= 2 * id.len() && likeness(id, name) >= 0.75;
        id.len() >= 3 && (name.contains(id) || is_like())
    }
}
