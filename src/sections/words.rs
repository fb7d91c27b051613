//! Names as runs of words, whatever their case, accents, separators and leading zeros.

use std::ops::Range;

use smallvec::SmallVec;
use unicode_normalization::char::{decompose_compatible, is_combining_mark};

/// A name cut into words of letters and words of digits: `KimL01_Q2(a)` is `kim l 1 q 2 a`.
#[derive(Default)]
pub struct Words {
    /// The words side by side, with a dot between two numbers so that `1-1` is not `11`.
    text: String,
    words: SmallVec<[Word; 8]>,
}

struct Word {
    folded: Range<usize>,
    source: Range<usize>,
}

impl Words {
    pub fn new(name: &str) -> Self {
        let mut words = Self { text: String::with_capacity(name.len()), ..Self::default() };
        let mut previous = ' ';
        for (at, written) in name.char_indices() {
            let source = at..at + written.len_utf8();
            decompose_compatible(written, |next| {
                if next.is_ascii() || !is_combining_mark(next) {
                    if next.is_alphanumeric() {
                        words.push(next, previous, source.clone());
                    }
                    previous = next;
                }
            });
        }
        words
    }

    fn push(&mut self, next: char, previous: char, source: Range<usize>) {
        let is_digit = next.is_ascii_digit();
        let runs_on = previous.is_alphanumeric()
            && previous.is_ascii_digit() == is_digit
            && !(previous.is_lowercase() && next.is_uppercase());
        if !runs_on {
            if is_digit && self.text.ends_with(|last: char| last.is_ascii_digit()) {
                self.text.push('.');
            }
            self.words.push(Word { folded: self.text.len()..self.text.len(), source: source.clone() });
        }
        let Some(word) = self.words.last_mut() else { return };
        if &self.text[word.folded.clone()] == "0" {
            self.text.pop();
        }
        if next.is_ascii() {
            self.text.push(next.to_ascii_lowercase())
        } else {
            self.text.extend(next.to_lowercase())
        }
        (word.folded.end, word.source.end) = (self.text.len(), source.end);
    }

    pub fn count(&self) -> usize {
        self.words.len()
    }

    /// All the words as one key: two names that differ only in spelling have the same.
    pub fn folded(&self) -> &str {
        &self.text
    }

    /// One word, or nothing past the last.
    pub fn word(&self, at: usize) -> &str {
        self.words.get(at).map_or("", |word| &self.text[word.folded.clone()])
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.count()).map(|at| self.word(at))
    }

    /// The key of some neighbouring words, at least one.
    pub fn run(&self, words: Range<usize>) -> &str {
        &self.text[self.words[words.start].folded.start..self.words[words.end - 1].folded.end]
    }

    /// Where some neighbouring words, at least one, stand in the name as written.
    pub fn source(&self, words: Range<usize>) -> Range<usize> {
        self.words[words.start].source.start..self.words[words.end - 1].source.end
    }

    pub fn is_number(&self, at: usize) -> bool {
        self.word(at).starts_with(|first: char| first.is_ascii_digit())
    }

    /// Whether a word is a lone letter, as in `2a`, and not the start of something like `v2`.
    pub fn is_part(&self, at: usize) -> bool {
        self.word(at).len() == 1 && !self.is_number(at) && !(self.is_number(at + 1) && self.is_glued(at + 1))
    }

    /// Whether nothing stands between a word and the one before it.
    pub fn is_glued(&self, at: usize) -> bool {
        at > 0 && self.words.get(at).is_some_and(|word| word.source.start <= self.words[at - 1].source.end)
    }
}
