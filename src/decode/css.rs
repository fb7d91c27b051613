//! The few properties of CSS that bear on what a text means.

use std::collections::HashMap;

use super::page::{Font, Level, Style};

/// What some declarations set.
#[derive(Clone, Copy, Default)]
pub(super) struct Css {
    level: Option<Level>,
    font: Option<Font>,
    is_struck: bool,
    pub is_overlined: bool,
    pub keeps_lines: bool,
}

impl Css {
    pub fn parse(declarations: &str) -> Self {
        let mut css = Self::default();
        css.add(declarations);
        css
    }

    fn add(&mut self, declarations: &str) {
        for (property, value) in declarations.to_ascii_lowercase().split(';').filter_map(|rule| rule.split_once(':')) {
            match (property.trim(), value.trim().trim_end_matches("!important").trim_end()) {
                ("vertical-align", "super") => self.level = Some(Level::Raised),
                ("vertical-align", "sub") => self.level = Some(Level::Lowered),
                ("text-decoration" | "text-decoration-line", lines) => {
                    self.is_struck |= lines.contains("line-through");
                    self.is_overlined |= lines.contains("overline");
                }
                ("display", "none") => self.is_struck = true,
                ("font-family", names) => self.font = names.split(',').next().map(Font::named),
                ("white-space", "pre" | "pre-wrap" | "pre-line") => self.keeps_lines = true,
                _ => {}
            }
        }
    }

    pub fn over(self, style: Style) -> Style {
        let (level, font) = (self.level.unwrap_or(style.level), self.font.unwrap_or(style.font));
        Style { level, font, struck: style.struck || self.is_struck }
    }
}

/// The rules of style sheets that name just a class, which is how Google Docs marks an exponent.
#[derive(Default)]
pub(super) struct Classes<'a>(HashMap<&'a str, Css>);

impl<'a> Classes<'a> {
    pub fn learn(&mut self, sheet: &'a str) {
        // Rules such as `@media print` hold only sometimes.
        let usual = sheet.split("@media").next().unwrap_or_default();
        for (selector, declarations) in usual.split('}').filter_map(|rule| rule.split_once('{')) {
            if let Some(name) = selector.trim().trim_start_matches("span").strip_prefix('.') {
                self.0.entry(name).or_default().add(declarations);
            }
        }
    }

    pub fn of(&self, names: &str) -> impl Iterator<Item = Css> {
        names.split_ascii_whitespace().filter_map(|name| self.0.get(name)).copied()
    }
}
