//! Parts of pages as PNG pictures.

use hayro::hayro_interpret::{InterpreterSettings, TransformExt};
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::{Pixmap, RasterizerSettings, RenderContext, Resources, TargetInit};
use hayro::{RenderCache, RenderSettings, render_into};
use kurbo::{Affine, Rect};

use super::file::{Fault, with_pdf};
use super::{Crop, Place};

/// Pixels for each point, which keeps a subscript legible.
const SCALE: f64 = 2.0;
const LONGEST_SIDE: f64 = 1400.0;

/// In points, on each side.
const MARGIN: f64 = 6.0;

/// Each colour has so many levels, and the rest of the palette is greys.
const LEVELS: u8 = 6;
const GREYS: u8 = 16;

pub fn crops(bytes: &[u8], places: &[Place]) -> Result<Vec<Crop>, Fault> {
    with_pdf(bytes, |pdf| {
        let (cache, settings, mut crops) = (RenderCache::new(), InterpreterSettings::default(), Vec::new());
        for &place in places {
            let page = pdf.pages().get((place.page as usize).wrapping_sub(1)).ok_or(Fault::Damaged)?;
            let (width, height) = page.render_dimensions();
            let area = place.area.inflate(MARGIN, MARGIN).intersect(Rect::new(0.0, 0.0, width.into(), height.into()));
            let place = Place { area, ..place };
            let scale = SCALE.min(LONGEST_SIDE / place.area.size().max_side());
            let [width, height] = [place.area.width(), place.area.height()].map(|side| ((side * scale) as u16).max(1));
            let shift = Affine::scale(scale) * Affine::translate(-place.area.origin().to_vec2());
            let (mut canvas, mut pixels) = (RenderContext::new(width, height), Pixmap::new(width, height));
            let transform = shift * page.initial_transform(true).to_kurbo();
            render_into(page, &cache, &settings, &RenderSettings::default(), &mut canvas, transform);
            canvas.flush();
            let on_paper = RasterizerSettings { target_init: TargetInit::Clear(WHITE), ..Default::default() };
            canvas.render_with(&mut pixels, &mut Resources::default(), on_paper);
            crops.push(Crop { place, png: encoded(&pixels).map_err(|_| Fault::Damaged)? });
        }
        Ok(crops)
    })
}

/// A fixed palette makes a page of print several times smaller than true colour does.
fn encoded(pixels: &Pixmap) -> Result<Vec<u8>, png::EncodingError> {
    let level = |part: u8, levels: u8| ((u32::from(part) * u32::from(levels - 1) + 127) / 255) as u8;
    let index = |red: u8, green: u8, blue: u8| match red.max(green).max(blue) - red.min(green).min(blue) {
        0..24 => level(green, GREYS),
        _ => GREYS + (level(red, LEVELS) * LEVELS + level(green, LEVELS)) * LEVELS + level(blue, LEVELS),
    };
    let greys = (0..GREYS).map(|grey| [grey * (255 / (GREYS - 1)); 3]);
    let colours = (0..LEVELS.pow(3))
        .map(|at| [at / LEVELS / LEVELS, at / LEVELS % LEVELS, at % LEVELS].map(|part| part * (255 / (LEVELS - 1))));
    let indices: Vec<u8> = pixels.data().iter().map(|pixel| index(pixel.r, pixel.g, pixel.b)).collect();
    let mut png = Vec::new();
    let mut encoder = png::Encoder::new(&mut png, pixels.width().into(), pixels.height().into());
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(greys.chain(colours).flatten().collect::<Vec<_>>());
    encoder.set_deflate_compression(png::DeflateCompression::Level(3));
    encoder.set_filter(png::Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&indices)?;
    writer.finish()?;
    Ok(png)
}
