//! Edits to a text, all given as places in the original.

use std::ops::Range;

pub struct Splice<'a> {
    text: &'a str,
    patches: Vec<(Range<usize>, String)>,
}

impl<'a> Splice<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, patches: Vec::new() }
    }

    pub fn replace(&mut self, range: Range<usize>, new: impl Into<String>) {
        self.patches.push((range, new.into()));
    }

    pub fn insert(&mut self, at: usize, new: impl Into<String>) {
        self.replace(at..at, new);
    }

    /// Adds a line below the one that holds `at`, indented alike.
    pub fn add_line(&mut self, at: usize, new: &str) {
        let line = line_around(self.text, at);
        let old = &self.text[line.clone()];
        self.insert(line.end, format!("\n{}{new}", &old[..old.len() - old.trim_start().len()]));
    }

    /// Removes a range, and its line if nothing else stands there.
    pub fn remove(&mut self, range: Range<usize>) {
        let line = line_around(self.text, range.start).start..line_around(self.text, range.end).end;
        let alone =
            [line.start..range.start, range.end..line.end].into_iter().all(|side| self.text[side].trim().is_empty());
        // A line goes with the break before it, so that another may still be added below it.
        let whole = if line.start > 0 { line.start - 1..line.end } else { 0..self.text.len().min(line.end + 1) };
        self.replace(if alone { whole } else { range }, "");
    }

    /// The edited text. What two patches both cover goes once.
    pub fn finish(mut self) -> String {
        self.patches.sort_by_key(|(range, _)| (range.start, range.end));
        let (mut edited, mut done) = (String::with_capacity(self.text.len() + 32), 0);
        for (range, new) in &self.patches {
            edited.extend([&self.text[done..range.start.max(done)], new]);
            done = done.max(range.end);
        }
        edited + &self.text[done..]
    }
}

/// The line that holds a place, without its break.
pub fn line_around(text: &str, at: usize) -> Range<usize> {
    text[..at].rfind('\n').map_or(0, |end| end + 1)..text[at..].find('\n').map_or(text.len(), |end| at + end)
}

/// The first of some names that is not `taken`.
pub fn fresh_name(mut names: impl Iterator<Item = String>, taken: impl Fn(&str) -> bool) -> String {
    names.find(|name| !taken(name)).expect("there is no end to the names")
}
