//! Which problem a name speaks of.

mod near;
mod pattern;
#[cfg(test)]
mod tests;

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use self::pattern::{Pattern, without_copy_mark};
use super::Wanted;
use super::file_type::{file_name, stem};
use crate::sections::Words;
use crate::sections::vocabulary::{may_mean_problem, means_other, means_problem};

/// The problems of an assignment, indexed so that matching a name costs the same however many there are.
#[derive(Default)]
pub struct Problems {
    list: Vec<Problem>,
    by_id: FxHashMap<String, Vec<usize>>,
    /// Keyed by the id from its first number on: `2a` for `q2a`.
    by_number: FxHashMap<String, Vec<usize>>,
    /// What ids have before their first number: `q`.
    prefixes: FxHashSet<String>,
    /// The length of the longest key.
    longest: usize,
}

struct Problem {
    id: String,
    words: Words,
    patterns: Vec<Pattern>,
}

/// How surely a name means a problem, the surest first.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub enum Fit {
    /// It holds the id, or fits a pattern.
    Id,
    /// It gives the problem's number: `Question 1` for `q1`.
    Number,
    /// A folder around the file is named for the problem.
    Folder,
    /// It may mean something else: `q2b` for `q2`, `kim_1` for `1`, `kimq1` for `q1`.
    Loose,
}

/// What a file's path says of its problem.
#[derive(Debug, Eq, PartialEq)]
pub enum Named {
    Nothing,
    One(usize, Fit),
    /// The patterns of each of these problems take it.
    Shared(Vec<usize>),
    /// It holds the ids of all these.
    Several(Vec<usize>),
}

struct Mention {
    problem: usize,
    words: Range<usize>,
    fit: Fit,
}

impl Problems {
    pub fn new(wanted: Vec<Wanted>) -> Self {
        let mut all = Self::default();
        for (at, Wanted { id, files }) in wanted.into_iter().enumerate() {
            let words = Words::new(&id);
            all.longest = all.longest.max(words.folded().len());
            all.by_id.entry(words.folded().to_owned()).or_default().push(at);
            if let Some(number) = first_number(&words) {
                all.by_number.entry(words.run(number..words.count()).to_owned()).or_default().push(at);
                all.prefixes.extend((number > 0).then(|| words.word(number - 1).to_owned()));
            }
            all.list.push(Problem { id, words, patterns: files.iter().map(|file| Pattern::new(file)).collect() });
        }
        all
    }

    pub fn count(&self) -> usize {
        self.list.len()
    }

    pub fn id(&self, problem: usize) -> &str {
        &self.list[problem].id
    }

    pub fn has_patterns(&self, problem: usize) -> bool {
        !self.list[problem].patterns.is_empty()
    }

    /// The one problem with this folded id.
    pub fn with_id(&self, key: &str) -> Option<usize> {
        only(self.by_id.get(key)?)
    }

    /// Whether some id has this word before its number.
    pub fn is_prefix(&self, word: &str) -> bool {
        self.prefixes.contains(word)
    }

    /// Matches a path within a student's work.
    pub fn named(&self, path: &str) -> Named {
        let by_pattern = self.by_pattern(path);
        if !by_pattern.is_empty() {
            return only(&by_pattern).map_or(Named::Shared(by_pattern), |problem| Named::One(problem, Fit::Id));
        }
        let name = stem(file_name(path));
        // Most files are named for their problem and nothing else.
        if let Some(problem) = self.with_id(name).filter(|&at| self.id(at) == name && !self.has_patterns(at)) {
            return Named::One(problem, Fit::Id);
        }
        let words = Words::new(name);
        let mut mentions = self.mentions(&words);
        // Ids may differ in spelling alone, as `A` and `a` do.
        if mentions.len() > 1 && mentions.iter().any(|mention| self.id(mention.problem) == name) {
            mentions.retain(|mention| self.id(mention.problem) == name);
        }
        if mentions.is_empty() && path.contains('/') && self.label(&words).is_none() {
            let innermost = self.mentions(&Words::new(stem(path))).pop();
            mentions.extend(innermost.map(|mention| Mention { fit: mention.fit.max(Fit::Folder), ..mention }));
        }
        mentions.retain(|mention| !self.has_patterns(mention.problem));
        match mentions.as_slice() {
            [] => Named::Nothing,
            [first, rest @ ..] if rest.iter().all(|other| other.problem == first.problem) => {
                Named::One(first.problem, first.fit)
            }
            several => Named::Several(several.iter().map(|mention| mention.problem).collect()),
        }
    }

    /// A name without the mark of a second upload, if only then it names a problem: `1.txt` for `1-1.txt`.
    pub fn original_name(&self, path: &str) -> Option<String> {
        let is_clear = |path: &str| matches!(self.named(path), Named::One(_, fit) if fit < Fit::Loose);
        without_copy_mark(path).filter(|original| !is_clear(path) && is_clear(original))
    }

    /// The part of a name that speaks of a problem, even of one that the assignment lacks.
    pub fn problem_part(&self, name: &str) -> Option<Range<usize>> {
        let words = Words::new(name);
        let mention = self.mentions(&words).into_iter().find(|mention| mention.fit < Fit::Loose);
        let labelled = || self.label(&words).map(|at| at - 1..at + 1 + usize::from(words.is_part(at + 1)));
        mention.map(|mention| mention.words).or_else(labelled).map(|part| words.source(part))
    }

    /// Whether a pattern spells out this whole name, which then says nothing of whose file it is.
    pub fn is_prescribed(&self, name: &str) -> bool {
        self.list.iter().flat_map(|problem| &problem.patterns).any(|pattern| pattern.matches_plainly(name))
    }

    /// The problems whose patterns take a path.
    pub fn by_pattern(&self, path: &str) -> Vec<usize> {
        let takers = |path: &str| -> Vec<usize> {
            let takes = |problem: &usize| self.list[*problem].patterns.iter().any(|pattern| pattern.matches(path));
            (0..self.count()).filter(takes).collect()
        };
        let exact = takers(path);
        if exact.is_empty() { without_copy_mark(path).map_or(exact, |original| takers(&original)) } else { exact }
    }

    /// The surest mentions in a name, from left to right. The longest id wins, so `q2a` is not `q2`.
    fn mentions(&self, words: &Words) -> SmallVec<[Mention; 2]> {
        let mut found: SmallVec<[Mention; 2]> = SmallVec::new();
        let mut at = 0;
        while at < words.count() {
            let index = if words.is_number(at) { &self.by_number } else { &self.by_id };
            let ends = (at + 1..=words.count()).take_while(|end| words.run(at..*end).len() <= self.longest);
            let Some((end, problems)) = ends.filter_map(|end| Some((end, index.get(words.run(at..end))?))).last()
            else {
                at += 1;
                continue;
            };
            for &problem in problems {
                let Some(fit) = self.fit(problem, words, at..end) else { continue };
                let start = at - usize::from(words.is_number(at) && at > 0 && fit < Fit::Loose);
                let has_part = words.is_number(end - 1) && words.is_part(end);
                found.push(Mention { problem, words: start..end, fit: if has_part { Fit::Loose } else { fit } });
            }
            at = end;
        }
        let best = found.iter().map(|mention| mention.fit).min();
        found.retain(|mention| Some(mention.fit) == best);
        found
    }

    /// A bare number means a problem only in the right company: not in `hw1`, `L01` or `q3 (1)`.
    fn fit(&self, problem: usize, words: &Words, run: Range<usize>) -> Option<Fit> {
        if !words.is_number(run.start) {
            return Some(Fit::Id);
        }
        let id = &self.list[problem].words;
        let before = run.start.checked_sub(1).map_or("", |at| words.word(at));
        let stands_free = !words.is_glued(run.start) && !means_other(before);
        if id.is_number(0) {
            let follows_problem = run.start > 0
                && words.is_number(run.start - 1)
                && !(run.start > 1 && means_other(words.word(run.start - 2)));
            let is_sure = before.is_empty() || may_mean_problem(before);
            return if is_sure { Some(Fit::Id) } else { (stands_free && !follows_problem).then_some(Fit::Loose) };
        }
        if means_problem(before) || run.len() == words.count() {
            return Some(Fit::Number);
        }
        // `kimq1` has lost its separator, and `kim_4e` its letter.
        let is_run_together = id.is_number(1) && before.ends_with(id.word(0)) && !means_other(before);
        let is_distinctive = stands_free && words.is_part(run.end - 1) && self.label(words).is_none();
        (is_run_together || is_distinctive).then_some(Fit::Loose)
    }

    /// Where a name has a number that is surely a problem's: the `7` of `kim_q7`.
    fn label(&self, words: &Words) -> Option<usize> {
        let is_label = |word: &str| self.is_prefix(word) || means_problem(word) || word == "q";
        (1..words.count()).rfind(|&at| words.is_number(at) && is_label(words.word(at - 1)))
    }
}

fn first_number(words: &Words) -> Option<usize> {
    (0..words.count()).find(|&at| words.is_number(at))
}

fn only(problems: &[usize]) -> Option<usize> {
    if let [problem] = problems { Some(*problem) } else { None }
}
