//! Bytes as the marks on the pages of a PDF, so that the fuzzer need not get past the PDF's own syntax.

use std::f64::consts::FRAC_PI_2;

use kurbo::{Point, Rect, Size, Vec2};

use crate::figure::testing::{shape_from, stroked};
use crate::figure::{Colour, Shape};
use crate::pdf::{Glyph, Mark, Meaning, Page};

const PAPER: Size = Size::new(612.0, 792.0);
const MARGIN: Point = Point::new(72.0, 72.0);

/// Text is typeset as it stands. A control character moves the pen, changes the font, or paints something else.
pub fn pages(bytes: &[u8]) -> Vec<Page> {
    bytes.split(|&byte| byte == b'\x0c').map(page).collect()
}

fn page(mut bytes: &[u8]) -> Page {
    let (mut marks, mut pen) = (Vec::new(), first_glyph());
    while let Some((&code, rest)) = bytes.split_first() {
        let sign = bytes[..bytes.len().min(4)].utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        let amount = f64::from(rest.first().map_or(0, |byte| byte.cast_signed())) / 4.0;
        match code {
            b'\n' => pen.origin = Point::new(MARGIN.x, pen.origin.y + 12.0),
            b'\t' => pen.origin.x = (pen.origin.x / 40.0 + 1.0).floor() * 40.0,
            b' ' => pen.origin.x += pen.em / 3.0,
            1 => pen.origin.x += 4.0 * amount,
            2 => pen.origin.y += amount,
            3 => pen.em = amount.abs().max(0.1),
            4 => (pen.angle, pen.weight) = (FRAC_PI_2 * (amount / 16.0).trunc(), amount.fract().abs() as f32 / 4.0),
            5 | 6 => {
                let reach = 8.0 * amount * if code == 5 { Vec2::new(1.0, 0.0) } else { Vec2::new(0.0, 1.0) };
                marks.extend(stroked(vec![pen.origin, pen.origin + reach], 0.4, Colour::BLACK).and_then(painted));
            }
            7 => marks.extend(rest.first_chunk().and_then(shape_from).and_then(painted)),
            _ => {
                let ink = Rect::new(0.0, -0.7 * pen.em, 0.45 * pen.em, 0.0);
                let (meaning, advance) = (sign.map_or(Meaning::Unknown, Meaning::Sign), pen.em / 2.0);
                marks.push(Mark::Glyph(Glyph { meaning, advance, ink, ..pen }));
                pen.origin += advance * Vec2::from_angle(pen.angle);
            }
        }
        let length = match code {
            1..=6 => 2,
            7 => 8,
            _ => sign.map_or(1, char::len_utf8),
        };
        bytes = bytes.get(length..).unwrap_or_default();
    }
    Page { size: PAPER, marks, is_incomplete: false }
}

fn first_glyph() -> Glyph {
    let (meaning, colour) = (Meaning::Unknown, Colour::BLACK);
    Glyph { meaning, origin: MARGIN, angle: 0.0, advance: 0.0, em: 10.0, ink: Rect::ZERO, weight: 0.0, colour }
}

fn painted(shape: Shape) -> Option<Mark> {
    match shape {
        Shape::Path(path) => Some(Mark::Path(path)),
        Shape::Image(area) => Some(Mark::Image(area)),
        Shape::Text(_) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::pages;
    use crate::budget::Budget;
    use crate::document::{NO_FILES, Source};

    #[test]
    fn the_marks_reach_the_reader_as_text() {
        let pages = pages("Problem 1\nε + ab\x0cSecond page".as_bytes());
        let blocks = Source::Pages(&pages).read(None, NO_FILES, &mut Budget::default()).unwrap().blocks;
        assert_eq!(blocks.iter().map(|block| &block.text).collect::<Vec<_>>(), ["Problem 1", "ε + ab", "Second page"]);
    }
}
