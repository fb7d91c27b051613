//! A glyph as the signs that it shows, and signs that are built from several glyphs.

use kurbo::{Affine, Rect};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{compose, is_combining_mark};

use crate::document::formatted::Font;
pub(super) use crate::document::writer::UNKNOWN;
use crate::pdf::{Glyph, Meaning};

pub(super) const UNNAMED_SIGNS: &str = "the PDF does not say what some of these characters are, so they were guessed";

/// One sign. Its places are on a page that is turned so that it stands upright.
#[derive(Clone, Copy, Debug)]
pub(super) struct Letter {
    pub sign: char,
    pub left: f64,
    pub right: f64,
    pub baseline: f64,
    pub em: f64,
    pub ink: Rect,
    pub weight: f32,
    pub is_likely: bool,
    pub is_struck: bool,
}

impl Letter {
    pub fn middle(&self) -> f64 {
        self.left.midpoint(self.right)
    }

    pub fn is_bar(&self) -> bool {
        matches!(self.sign, '\u{305}' | '‾')
    }

    /// Its ink, and the space that any small letter takes.
    pub fn bounds(&self) -> Rect {
        self.ink.union(Rect::new(self.left, self.baseline - 0.45 * self.em, self.right, self.baseline))
    }
}

/// A space gives none, and a ligature several.
pub(super) fn letters(glyph: &Glyph) -> impl Iterator<Item = Letter> {
    let mut signs: Vec<char> = match &glyph.meaning {
        Meaning::Sign(sign) | Meaning::Likely(sign) => vec![*sign],
        Meaning::Signs(signs) if !signs.is_empty() => signs.chars().take(8).collect(),
        _ => vec![UNKNOWN],
    };
    // Word says of each letter in a formula that it is two.
    signs.dedup_by(|second, first| first == second && is_styled(*first));
    if signs.iter().any(|&sign| is_styled(sign)) {
        signs = signs.into_iter().nfkc().collect();
    }
    let (origin, width) = (Affine::rotate(-glyph.angle) * glyph.origin, glyph.advance / signs.len() as f64);
    let ink = glyph.ink + origin.to_vec2();
    // TeX's large brackets and operators hang from their origin, and are centred on the line.
    let hangs = glyph.ink.y0 > -0.1 * glyph.em && ink.height() > 0.8 * glyph.em;
    let baseline = if hangs { ink.center().y + 0.25 * glyph.em } else { origin.y };
    let (em, weight, is_likely) = (glyph.em, glyph.weight, matches!(glyph.meaning, Meaning::Likely(_)));
    let letter = move |(at, sign): (usize, char)| {
        let left = origin.x + at as f64 * width;
        Letter { sign, left, right: left + width, baseline, em, ink, weight, is_likely, is_struck: false }
    };
    signs.into_iter().map(shown).enumerate().filter(|(_, sign)| !sign.is_whitespace()).map(letter)
}

/// Whether it is a ligature, or a letter in one of the styles of mathematics.
fn is_styled(sign: char) -> bool {
    matches!(sign, '\u{fb00}'..='\u{fb06}' | 'ℎ' | '\u{1d400}'..='\u{1d7ff}')
}

fn shown(sign: char) -> char {
    match Font::Plain.sign(sign) {
        _ if "●○▪■\u{f0b7}\u{f0a7}".contains(sign) => '•',
        _ if sign == '\u{f020}' || sign == '\u{200b}' => ' ',
        // The pieces of a tall brace only hold some lines together.
        _ if matches!(sign, '⎧'..='⎭' | '\u{f8f1}'..='\u{f8f4}' | '\u{f8fc}'..='\u{f8fe}') => ' ',
        Some(sign) if sign.is_whitespace() || !sign.is_control() && !matches!(sign, '\u{e000}'..='\u{f8ff}') => sign,
        _ => UNKNOWN,
    }
}

/// The one sign that two make, if the second is painted over the first.
pub(super) fn overlaid(first: &Letter, second: &Letter) -> Option<Letter> {
    let covers = |base: &Letter, mark: &Letter| (base.left..base.right).contains(&mark.ink.center().x);
    let accented = |base: &Letter, mark: &Letter| {
        let accent = accent(mark.sign).filter(|_| covers(base, mark))?;
        let sign = compose(if base.sign == 'ı' { 'i' } else { base.sign }, accent).unwrap_or(UNKNOWN);
        Some(Letter { sign, ..*base })
    };
    let overlap = (first.right - second.left) / first.em;
    let is_level = (first.baseline - second.baseline).abs() < 0.08 * first.em;
    match (first.sign, second.sign) {
        // Some programs make bold type by painting it twice.
        (a, b) if a == b && is_level && (first.left - second.left).abs() < 0.08 * first.em => Some(*first),
        ('−' | '↦', '→') | ('=', '⇒') if overlap > 0.1 || first.sign == '↦' => {
            Some(Letter { left: first.left, ..*second })
        }
        ('/', '∈') | ('∈', '/') if overlap > 0.2 => Some(Letter { sign: '∉', ..*second }),
        // In TeX's usual font for text, `>` prints as `¿`.
        ('-' | '–', '¿') if overlap > -0.1 => Some(Letter { sign: '→', left: first.left, ..*second }),
        _ => accented(first, second).or_else(|| accented(second, first)),
    }
}

fn accent(sign: char) -> Option<char> {
    const COMBINING: &str = "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{327}";
    let place = "`´ˆ˜¯˘˙¨˚˝ˇ¸".chars().position(|spacing| spacing == sign);
    place.and_then(|at| COMBINING.chars().nth(at)).or(is_combining_mark(sign).then_some(sign))
}
