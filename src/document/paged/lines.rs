//! A printed line as text.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::letters::Letter;
use super::runs::Run;
use super::spelling::spelt;

/// One printed line, once it is spelt.
pub(super) struct Line {
    /// Tabs stand between the cells of a row.
    pub text: String,
    pub baseline: f64,
    /// The size of most of its letters.
    pub em: f64,
    /// How thick its letters are: the first few, and all.
    pub weights: [f32; 2],
    /// The width of its first word.
    pub first_word: f64,
    pub is_boxed: bool,
    pub has_struck_text: bool,
    pub has_likely_sign: bool,
}

/// In TeX's usual font for text, `|` prints as a long dash. After the last word of a line, it is taken for one.
fn with_bars(line: &Run) -> Cow<'_, Run> {
    if line.letters.iter().all(|letter| letter.sign != '—') {
        return Cow::Borrowed(line);
    }
    let mut line = line.clone();
    let is_word = |run: &[Letter]| run.iter().map(|letter| letter.sign).collect::<BTreeSet<_>>().len() > 2;
    let is_in_word =
        |a: &Letter, b: &Letter| a.sign.is_lowercase() && b.sign.is_lowercase() && b.left - a.right < 0.1 * a.em;
    let count: usize = line.letters.chunk_by(is_in_word).rev().take_while(|run| !is_word(run)).map(<[_]>::len).sum();
    let start = line.letters.len() - count;
    let notation = &mut line.letters[start..];
    if notation.iter().any(|letter| "*∗→".contains(letter.sign)) {
        for dash in notation[..count - 1].iter_mut().skip(1).filter(|letter| letter.sign == '—') {
            (dash.sign, dash.is_likely) = ('|', true);
        }
    }
    Cow::Owned(line)
}

impl Line {
    /// `cuts` are the places at which one cell ends and the next begins, from left to right.
    pub fn new(run: &Run, cuts: &[f64], is_boxed: bool) -> Self {
        let run = with_bars(run);
        let mut cells = vec![Vec::new(); cuts.len() + 1];
        for letter in &run.letters {
            cells[cuts.partition_point(|&cut| cut < letter.middle())].push(*letter);
        }
        let weight = |most: usize| {
            let letters = run.letters.iter().filter(|letter| letter.sign.is_alphanumeric()).take(most);
            let (count, sum) = letters.fold((0.0, 0.0), |(count, sum), letter| (count + 1.0, sum + letter.weight));
            sum / f32::max(count, 1.0)
        };
        let first_word = run.letters.chunk_by(|a, b| b.left - a.right < 0.2 * a.em).next().unwrap_or_default();
        Self {
            text: cells.iter().map(|cell| spelt(cell, &run.base)).collect::<Vec<_>>().join("\t"),
            baseline: run.base.baseline,
            em: run.base.em,
            weights: [weight(first_word.len().min(6)), weight(usize::MAX)],
            first_word: first_word.last().map_or(0.0, |last| last.right - run.extent.x0),
            is_boxed,
            has_struck_text: run.letters.iter().any(|letter| letter.is_struck),
            has_likely_sign: run.has_likely_sign(),
        }
    }

    pub fn is_row(&self) -> bool {
        self.text.contains('\t')
    }
}
