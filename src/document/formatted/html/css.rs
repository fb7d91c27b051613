//! The few properties of CSS that bear on what a text means.

use std::collections::HashMap;

use crate::document::Counting;
use crate::document::formatted::style::{Font, Level, Style};

/// What some declarations set.
#[derive(Clone, Copy, Default)]
pub(super) struct Css {
    level: Option<Level>,
    font: Option<Font>,
    is_struck: bool,
    is_emphasised: bool,
    is_boxed: bool,
    pub counting: Option<Counting>,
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
                    self.is_emphasised |= lines.contains("underline");
                }
                ("font-weight", "bold" | "600" | "700" | "800" | "900") | ("font-style", "italic") => {
                    self.is_emphasised = true
                }
                ("border", look) => self.is_boxed = look.contains("solid") && !look.starts_with('0'),
                ("list-style" | "list-style-type", name) => self.counting = counting(name),
                ("display", "none") => self.is_struck = true,
                ("font-family", names) => self.font = names.split(',').next().map(Font::named),
                ("white-space", "pre" | "pre-wrap" | "pre-line") => self.keeps_lines = true,
                _ => {}
            }
        }
    }

    pub fn over(self, style: Style) -> Style {
        Style {
            level: self.level.unwrap_or(style.level),
            font: self.font.unwrap_or(style.font),
            is_struck: style.is_struck || self.is_struck,
            is_emphasised: style.is_emphasised || self.is_emphasised,
            is_boxed: style.is_boxed || self.is_boxed,
            ..style
        }
    }
}

/// The counting that a list's style or `type` names.
pub(super) fn counting(name: &str) -> Option<Counting> {
    match name {
        "decimal" => Some(Counting::Decimal),
        "lower-alpha" | "lower-latin" => Some(Counting::LowerLetter),
        "upper-alpha" | "upper-latin" => Some(Counting::UpperLetter),
        "lower-roman" => Some(Counting::LowerRoman),
        "upper-roman" => Some(Counting::UpperRoman),
        "disc" | "circle" | "square" | "none" => Some(Counting::Bullet),
        _ => Counting::beginning_with(name),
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
