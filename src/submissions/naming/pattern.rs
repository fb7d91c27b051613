//! A spec's `files` patterns: `*` is any run of characters and `?` any one.

use crate::sections::Words;
use crate::submissions::file_type::{file_name, stem};

pub struct Pattern {
    signs: Vec<char>,
    /// How many parts of a path it speaks of.
    depth: usize,
    /// For a pattern such as `p1.*`, the stem's words and the pattern of the ending.
    plain: Option<(String, Vec<char>)>,
}

impl Pattern {
    pub fn new(pattern: &str) -> Self {
        let pattern = pattern.replace('\\', "/");
        let plain = pattern.rsplit_once('.').filter(|(stem, _)| !stem.contains(['*', '?', '/']));
        Self {
            signs: lowered(&pattern),
            depth: pattern.split('/').count(),
            plain: plain.map(|(stem, ending)| (Words::new(stem).folded().to_owned(), lowered(ending))),
        }
    }

    pub fn matches(&self, path: &str) -> bool {
        let start = path.rmatch_indices('/').nth(self.depth - 1).map_or(0, |(at, _)| at + 1);
        glob(&self.signs, &lowered(&path[start..])) || self.matches_plainly(file_name(path))
    }

    pub fn matches_plainly(&self, name: &str) -> bool {
        let Some((wanted, ending)) = &self.plain else { return false };
        let rest = lowered(name[stem(name).len()..].trim_start_matches('.'));
        glob(ending, &rest) && [stem(name), stem(stem(name))].iter().any(|stem| Words::new(stem).folded() == wanted)
    }
}

/// A path without the `-1` or ` (1)` that a second upload or download gains, if it has one.
pub fn without_copy_mark(path: &str) -> Option<String> {
    let (stem, ending) = path.split_at(stem(path).len());
    let bracketed = stem.strip_suffix(')').and_then(|stem| stem.rsplit_once('('));
    let (original, number) = bracketed.or_else(|| stem.rsplit_once('-'))?;
    number.parse::<u8>().is_ok().then(|| [original.trim_end(), ending].concat())
}

fn lowered(text: &str) -> Vec<char> {
    text.chars().flat_map(char::to_lowercase).collect()
}

/// A `*` never starts or ends inside a number, so `q1*` does not take `q10`. Cost: O(pattern · name).
fn glob(pattern: &[char], name: &[char]) -> bool {
    let is_edge = |at: usize| at == 0 || at == name.len() || !(name[at - 1].is_numeric() && name[at].is_numeric());
    // Whether the pattern so far matches the name up to each place.
    let mut reached: Vec<bool> = (0..=name.len()).map(|at| at == 0).collect();
    for &sign in pattern {
        if sign == '*' {
            let mut open = false;
            for (at, reached) in reached.iter_mut().enumerate() {
                open |= *reached && is_edge(at);
                *reached = open && is_edge(at);
            }
        } else {
            for at in (0..name.len()).rev() {
                reached[at + 1] = reached[at] && (sign == '?' || sign == name[at]);
            }
            reached[0] = false;
        }
    }
    reached[name.len()]
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn by_backtracking(pattern: &[char], name: &[char]) -> bool {
        match pattern {
            [] => name.is_empty(),
            ['*', rest @ ..] => (0..=name.len()).any(|at| by_backtracking(rest, &name[at..])),
            [sign, rest @ ..] => {
                name.first().is_some_and(|first| *sign == '?' || sign == first) && by_backtracking(rest, &name[1..])
            }
        }
    }

    proptest! {
        #![proptest_config(crate::automata::testing::config())]
        #[test]
        fn agrees_with_backtracking(pattern in "[ab*?]{0,6}", name in "[ab]{0,7}") {
            let (pattern, name) = (lowered(&pattern), lowered(&name));
            prop_assert_eq!(glob(&pattern, &name), by_backtracking(&pattern, &name));
        }
    }

    #[test]
    fn patterns_forgive_spelling_and_keep_numbers_whole() {
        let taken = [("p1.*", "hw/P_01.JFF"), ("p1.*", "p1"), ("q1*", "q1_final.txt"), ("dfa/*.jff", "hw/dfa/x.jff")];
        for (pattern, path) in taken {
            assert!(Pattern::new(pattern).matches(path), "{pattern} {path}");
        }
        for (pattern, path) in [("q1*", "q10.txt"), ("*1.txt", "q11.txt"), ("p1.jff", "p1.txt"), ("a/*", "b/x")] {
            assert!(!Pattern::new(pattern).matches(path), "{pattern} {path}");
        }
    }
}
