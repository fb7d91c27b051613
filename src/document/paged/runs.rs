//! Letters that are painted one after the other, side by side.

use kurbo::{Affine, Point, Rect};

use super::letters::{Letter, letters, overlaid};
use super::spelling::spelt;
use crate::figure::{Colour, Path, Shape, Stroke, Text};
use crate::pdf::Mark;

/// A space of so many ems stands between columns, and not between words.
pub(super) const WIDE: f64 = 0.95;

#[derive(Clone, Debug)]
pub(super) struct Run {
    /// Never empty.
    pub letters: Vec<Letter>,
    pub angle: f64,
    /// Its last letter that is neither raised nor lowered.
    pub base: Letter,
    /// On the page as it is turned for its letters.
    pub extent: Rect,
    /// Its place among the shapes.
    pub painted: usize,
}

impl Run {
    fn new(letter: Letter, angle: f64, painted: usize) -> Self {
        Self { letters: vec![letter], angle, base: letter, extent: letter.bounds(), painted }
    }

    pub fn bounds(&self) -> Rect {
        Affine::rotate(self.angle).transform_rect_bbox(self.extent)
    }

    pub fn is_upright(&self) -> bool {
        self.angle.abs() < 0.01
    }

    pub fn has_likely_sign(&self) -> bool {
        self.letters.iter().any(|letter| letter.is_likely)
    }

    /// Adds a sign that is painted as something other than one glyph.
    pub fn insert(&mut self, sign: char, ink: Rect) {
        let place = self.letters.iter().position(|letter| letter.middle() > ink.center().x);
        let letter = Letter { sign, left: ink.x0, right: ink.x1, ink, is_struck: false, ..self.base };
        self.letters.insert(place.unwrap_or(self.letters.len()), letter);
        self.extent = self.extent.union(ink);
    }

    /// A bar is a rule, even if it is built from glyphs as in Word.
    fn as_bar(&self) -> Option<Path> {
        let bars = self.letters.iter().take_while(|letter| letter.is_bar());
        let ink = bars.map(|letter| letter.ink).reduce(|all, one| all.union(one))?;
        let ends = [ink.x0, ink.x1].map(|x| Affine::rotate(self.angle) * Point::new(x, ink.center().y));
        Path::new(ends.into(), Some(Stroke { width: ink.height(), colour: Colour::BLACK }), None)
    }

    /// The letters to the left of a place, and the others.
    pub fn split(&self, place: f64) -> (Option<Self>, Option<Self>) {
        let run = |letters: Vec<Letter>| {
            let extent = letters.iter().map(Letter::bounds).reduce(|all, one| all.union(one))?;
            Some(Self { letters, extent, ..*self })
        };
        let (left, right) = self.letters.iter().partition(|letter| letter.left < place);
        (run(left), run(right))
    }

    /// Whether a letter is on the same line, or is raised or lowered from it.
    pub fn is_level_with(&self, letter: &Letter) -> bool {
        let (base, offset) = (&self.base, (letter.baseline - self.base.baseline).abs());
        let reach = match letter.em / base.em {
            ..0.9 => (0.8 * base.em).max(0.6 * base.ink.height()),
            1.1.. => 0.6 * letter.em,
            _ => 0.25 * base.em,
        };
        offset < reach
    }

    /// Adds a letter if it goes on from the last, and says whether it does.
    fn take(&mut self, letter: Letter) -> bool {
        let last = self.letters.len() - 1;
        if letter.is_bar() != self.letters[last].is_bar() {
            return false;
        }
        let is_close = (letter.baseline - self.letters[last].baseline).abs() < 0.5 * letter.em;
        if let Some(both) = overlaid(&self.letters[last], &letter).filter(|_| is_close && !letter.is_bar()) {
            (self.letters[last], self.extent) = (both, self.extent.union(letter.bounds()));
            self.base = if last == 0 { both } else { self.base };
            return true;
        }
        let em = self.base.em.max(letter.em);
        let goes_on = letter.left > self.base.left - 0.3 * em && letter.left < self.extent.x1 + WIDE * em;
        if !goes_on || !self.is_level_with(&letter) {
            return false;
        }
        if letter.em > 0.9 * self.base.em || (letter.baseline - self.base.baseline).abs() < 0.03 * em {
            self.base = letter;
        }
        self.extent = self.extent.union(letter.bounds());
        self.letters.push(letter);
        true
    }
}

/// The marks with their glyphs joined into texts, and for each text its run.
pub(super) fn shapes(marks: &[&Mark]) -> (Vec<Shape>, Vec<Option<Run>>) {
    let mut parts: Vec<Result<Run, Shape>> = Vec::new();
    for mark in marks {
        match mark {
            Mark::Path(path) => parts.push(Err(Shape::Path(path.clone()))),
            Mark::Image(area) => parts.push(Err(Shape::Image(*area))),
            Mark::Glyph(glyph) => {
                for letter in letters(glyph) {
                    let open = parts.last_mut().and_then(|last| last.as_mut().ok());
                    if !open.is_some_and(|run| (run.angle - glyph.angle).abs() < 0.01 && run.take(letter)) {
                        parts.push(Ok(Run::new(letter, glyph.angle, parts.len())));
                    }
                }
            }
        }
    }
    let text = |run: &Run| Text { text: spelt(&run.letters, &run.base), bounds: run.bounds(), em: run.base.em };
    let shape = |part: Result<Run, Shape>| match part {
        Ok(run) if let Some(bar) = run.as_bar() => (Shape::Path(bar), None),
        Ok(run) => (Shape::Text(text(&run)), Some(run)),
        Err(shape) => (shape, None),
    };
    parts.into_iter().map(shape).unzip()
}
