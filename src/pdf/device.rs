//! Notes down what a page paints, in place of painting it.

use hayro::hayro_interpret::font::{self, GlyphRun, PositionedGlyph};
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Device, DrawMode, DrawProps, Image, ImageDrawProps, Paint, SoftMask,
};
use hayro::hayro_syntax::object::{self, Dict};
use kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape as _, Vec2};
use rustc_hash::FxHashMap;

use super::file::Fault;
use super::{Glyph, Mark, Meaning};
use crate::figure::{Colour, Path, Stroke};

/// How far a flattened curve may be from the true one, in points.
const FLATNESS: f64 = 0.03;

/// A path counts once more towards the limit for each so many points.
const POINTS_IN_A_PATH: usize = 8;

const UNITS_IN_AN_EM: f64 = 1000.0;

/// A glyph that is wider than so many ems has been stretched into a bar, and then cut to its length.
const STRETCHED: f64 = 8.0;

/// In points. What is farther from the page than this has not just run off it.
const BEYOND_THE_PAGE: f64 = 2000.0;

pub struct Recorder {
    marks: Vec<Mark>,
    /// How many more marks the file may have.
    left: u64,
    page: Rect,
    /// The bounds to which the file itself cuts what it paints, the innermost last.
    clips: Vec<Rect>,
    opacities: Vec<f32>,
    /// For each open span of marked content, its first mark and the text that it says it stands for.
    spans: Vec<(usize, Option<String>)>,
    outlines: FxHashMap<u128, Outline>,
}

/// A glyph's looks, in the units of its font.
#[derive(Clone, Copy)]
struct Outline {
    ink: Rect,
    weight: f32,
}

pub fn marks_in(path: &[Point]) -> usize {
    1 + path.len() / POINTS_IN_A_PATH
}

impl Recorder {
    pub fn new(most_marks: u64) -> Self {
        let (marks, page, clips, opacities, spans, outlines) = Default::default();
        Self { marks, left: most_marks, page, clips, opacities, spans, outlines }
    }

    /// What runs off the page is kept, so that nobody takes the part on the page for the whole.
    pub fn begin_page(&mut self, bounds: Rect) {
        (self.page, self.clips) = (bounds, vec![bounds.inflate(BEYOND_THE_PAGE, BEYOND_THE_PAGE)]);
        (self.opacities, self.spans) = (Vec::new(), Vec::new());
    }

    pub fn end_page(&mut self) -> Vec<Mark> {
        choose_script(&mut self.marks);
        std::mem::take(&mut self.marks)
    }

    /// A device has no other way to stop the page than to unwind.
    fn count(&mut self, marks: usize) {
        let left = self.left.checked_sub(marks as u64);
        self.left = left.unwrap_or_else(|| std::panic::resume_unwind(Box::new(Fault::Paths)));
    }

    fn clip(&self) -> Rect {
        self.clips.last().copied().unwrap_or_default()
    }

    fn colour(&self, paint: &Paint, blend: BlendMode) -> Colour {
        let mut parts = match paint {
            Paint::Color(colour) => colour.to_rgba().to_rgba8(),
            Paint::Pattern(_) => [128; 4],
        };
        parts[3] = (f32::from(parts[3]) * self.opacities.last().unwrap_or(&1.0)) as u8;
        if blend != BlendMode::Normal {
            // A highlighter hides nothing.
            parts[3] = parts[3].min(254);
        }
        Colour(parts)
    }

    fn add_path(&mut self, points: Vec<Point>, stroke: Option<Stroke>, fill: Option<Colour>) {
        self.count(marks_in(&points));
        let clip = self.clip();
        let Some(path) = Path::new(points, stroke, fill).filter(|path| path.bounds().overlaps(clip)) else { return };
        let is_cut_patch = stroke.is_none() && path.is_upright() && !clip.contains_rect(path.bounds());
        let within = |point: &Point| Point::new(point.x.max(clip.x0).min(clip.x1), point.y.max(clip.y0).min(clip.y1));
        let seen =
            if is_cut_patch { Path::new(path.points().iter().map(within).collect(), None, fill) } else { Some(path) };
        self.marks.extend(seen.map(Mark::Path));
    }

    fn glyph(&mut self, placed: &PositionedGlyph, transform: Affine, colour: Colour) -> Option<Glyph> {
        let (advance, outline) = match &**placed {
            font::Glyph::Outline(glyph) => {
                let known = self.outlines.entry(glyph.identifier().cache_key());
                (glyph.advance_width(), Some(*known.or_insert_with(|| Outline::of(&glyph.outline()))))
            }
            font::Glyph::Type3(glyph) => (glyph.advance_width(), None),
        };
        let [xx, xy, yx, yy, x, y] = (transform * placed.transform()).as_coeffs();
        let (along, origin) = (Vec2::new(xx, xy), Point::new(x, y));
        let (across, up) = (along.length(), along.normalize().cross(Vec2::new(yx, yy)).abs());
        let advance = advance.map_or(UNITS_IN_AN_EM / 2.0, |width| f64::from(width).abs());
        let Outline { ink, weight } =
            outline.unwrap_or(Outline { ink: Rect::new(0.0, 0.0, advance, 650.0), weight: 0.0 });
        let meaning = match placed.as_unicode() {
            _ if ink.is_zero_area() && outline.is_some() => Meaning::Sign(' '),
            _ if !self.page.contains(origin + along * advance / 2.0) => Meaning::Unknown,
            Some(BfString::Char(sign)) => Meaning::Sign(sign),
            Some(BfString::String(signs)) => Meaning::Signs(signs),
            None if outline.is_none() => likely(placed.char_code()),
            None => Meaning::Unknown,
        };
        let ink = Rect::new(ink.x0 * across, -ink.y1 * up, ink.x1 * across, -ink.y0 * up);
        let (angle, advance, em) = (along.atan2(), advance * across, UNITS_IN_AN_EM * up);
        ((0.01..1e4).contains(&em) && ink.is_finite() && advance.is_finite()).then_some(Glyph {
            meaning,
            origin,
            angle,
            advance,
            em,
            ink,
            weight,
            colour,
        })
    }
}

/// TeX's fonts of pictures give no meanings, but have letters, digits and the commonest signs in their usual places.
fn likely(code: u32) -> Meaning {
    let is_usual =
        |sign: &char| sign.is_ascii_alphanumeric() || "()*+,-./:;=?[]".contains(*sign) || is_upper_half(*sign);
    let ligature = "ﬀﬁﬂﬃﬄ".chars().nth((code as usize).wrapping_sub(27));
    let bullet = (code == 136).then_some('•');
    ligature.or(bullet).or(char::from_u32(code).filter(is_usual)).map_or(Meaning::Unknown, Meaning::Likely)
}

fn is_upper_half(sign: char) -> bool {
    ('À'..='ÿ').contains(&sign)
}

/// The upper half of such a font holds either accented letters or the Russian alphabet, which then makes up the text.
fn choose_script(marks: &mut [Mark]) {
    let mut signs: Vec<&mut char> = marks
        .iter_mut()
        .filter_map(|mark| match mark {
            Mark::Glyph(Glyph { meaning: Meaning::Likely(sign), .. })
                if sign.is_alphabetic() || is_upper_half(*sign) =>
            {
                Some(sign)
            }
            _ => None,
        })
        .collect();
    let count = signs.len();
    signs.retain(|sign| is_upper_half(**sign));
    if 2 * signs.len() > count {
        for sign in signs {
            *sign = char::from_u32(u32::from(*sign) - u32::from('À') + u32::from('А')).unwrap_or(*sign);
        }
    }
}

impl Outline {
    fn of(path: &BezPath) -> Self {
        let thickness = 2.0 * path.area().abs() / path.perimeter(10.0).max(1.0);
        Self { ink: path.bounding_box(), weight: (thickness / UNITS_IN_AN_EM) as f32 }
    }
}

/// A string of a PDF, if it is in Unicode or in ASCII.
fn decoded(bytes: &[u8]) -> Option<String> {
    let (encoding, mark) = encoding_rs::Encoding::for_bom(bytes).unwrap_or((encoding_rs::UTF_8, 0));
    encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).map(Into::into)
}

impl<'a> Device<'a> for Recorder {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let (colour, scale) = (self.colour(&props.paint, props.blend_mode), props.transform.determinant().abs().sqrt());
        let stroke = |width: f32| Some(Stroke { width: f64::from(width) * scale, colour });
        let (stroke, fill) = match mode {
            DrawMode::Fill(_) => (None, Some(colour)),
            DrawMode::Stroke(pen) => (stroke(pen.line_width), None),
            DrawMode::FillAndStroke(_, pen) => (stroke(pen.line_width), Some(colour)),
            DrawMode::Invisible => return self.count(1),
        };
        let placed = props.transform * path;
        // A curve that is far larger than any page would flatten to endless points.
        let flatness = FLATNESS.max(placed.control_box().size().max_side() / 1e5);
        let mut points = Vec::new();
        kurbo::flatten(placed.iter().filter(PathEl::is_finite), flatness, |element| match element {
            PathEl::MoveTo(point) if points.len() < 2 => points = vec![point],
            PathEl::MoveTo(point) => self.add_path(std::mem::replace(&mut points, vec![point]), stroke, fill),
            PathEl::ClosePath => points.extend(points.first().copied()),
            _ => points.extend(element.end_point()),
        });
        self.add_path(points, stroke, fill);
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        self.count(run.glyphs().len());
        let colour =
            if matches!(mode, DrawMode::Invisible) { return } else { self.colour(&props.paint, props.blend_mode) };
        for placed in run.glyphs() {
            let Some(glyph) = self.glyph(placed, props.transform, colour) else { continue };
            let (ink, clip) = (glyph.ink + glyph.origin.to_vec2(), self.clip());
            if glyph.angle == 0.0 && ink.width() > STRETCHED * glyph.em {
                let height = if ink.overlaps(clip) { ink.intersect(clip) } else { ink }.center().y;
                let (top, bottom) = (height - 0.25, height + 0.25);
                let corners = [(ink.x0, top), (ink.x1, top), (ink.x1, bottom), (ink.x0, bottom), (ink.x0, top)];
                self.add_path(corners.map(Point::from).into(), None, Some(colour));
            } else if clip.inflate(glyph.em / 2.0, glyph.em / 2.0).contains(glyph.origin) {
                self.marks.push(Mark::Glyph(glyph));
            }
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        self.count(1);
        let whole =
            props.transform.transform_rect_bbox(Rect::new(0.0, 0.0, image.width().into(), image.height().into()));
        let seen = whole.intersect(self.clip()).intersect(self.page);
        self.marks.extend((seen.area() > 0.0).then_some(Mark::Image(seen)));
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.clips.push(self.clip().intersect(clip.path.bounding_box()));
    }

    fn pop_clip(&mut self) {
        self.clips.truncate((self.clips.len() - 1).max(1));
    }

    fn push_transparency_group(&mut self, opacity: f32, _: Option<SoftMask<'a>>, blend: BlendMode) {
        let own = if blend == BlendMode::Normal { opacity } else { opacity.min(0.99) };
        self.opacities.push(own * self.opacities.last().unwrap_or(&1.0));
    }

    fn pop_transparency_group(&mut self) {
        self.opacities.pop();
    }

    fn begin_marked_content(&mut self, _: &[u8], properties: Option<&Dict<'_>>) {
        let text = properties.and_then(|properties| properties.get::<object::String>(b"ActualText"));
        self.spans.push((self.marks.len(), text.and_then(|text| decoded(text.as_bytes()))));
    }

    /// What a span says of itself counts only for one glyph that has no meaning of its own, since the page decides.
    fn end_marked_content(&mut self) {
        let Some((first, Some(text))) = self.spans.pop() else { return };
        let is_private = |sign: char| matches!(sign, '\0' | '\u{e000}'..='\u{f8ff}' | '\u{fffd}');
        if let [Mark::Glyph(Glyph { meaning, .. })] = &mut self.marks[first..]
            && text.chars().count() <= 4
            && (matches!(meaning, Meaning::Unknown | Meaning::Likely(_))
                || matches!(meaning, Meaning::Sign(sign) if is_private(*sign)))
        {
            *meaning = Meaning::Signs(text);
        }
    }
}
